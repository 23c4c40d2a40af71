"""How a Python session gets its names: imports, and SymPy's ways of making symbols."""

import re
from functools import partial
from itertools import product
from string import ascii_letters
from typing import TYPE_CHECKING

from .interpreters import GREEK, Command
from .values import Items, Lost, Value, Word

if TYPE_CHECKING:
    from .sympy import SymPy

MAX_SYMBOLS = 1_000

ABC = (*ascii_letters, *GREEK.replace("lambda|", "").split("|"), "omicron", "pi", "upsilon")
# What isympy and init_session define. The first are plain, and the second are integers.
SESSION_SYMBOLS, SESSION_INTEGERS, SESSION_FUNCTIONS = "xyzt", "kmn", "fgh"

_RANGE = re.compile("([0-9]{0,6}:[0-9]{1,6}|[a-zA-Z]?:[a-zA-Z])")


def _make(command: str, s: "SymPy", text: Value, /, **options: Value) -> Value:
    if not isinstance(text, Word):
        raise Lost("symbols are followed only if they are named by one string")
    if "cls" in options or options.get("commutative", Word("true")) != Word("true"):
        raise Lost("only symbols that commute are followed")
    names, several = _names(text.text)
    if command == "Symbol" and (several or names != [text.text]):
        raise Lost("symbols are followed only if they have plain names")
    made = [s.symbol(name, bool(options.keys() - {"commutative", "complex"})) for name in names]
    if command == "var":
        for name, symbol in zip(names, made, strict=True):
            s.bind(name, symbol)
    return Items("tuple", (*made,)) if several else made[0]


SYMBOL_MAKERS: dict[str, Command] = {
    name: partial(_make, name) for name in ("symbols", "Symbol", "var")
}


def _names(text: str) -> tuple[list[str], bool]:
    """The names that `symbols` makes, and whether it gives a tuple even if there is only one."""
    names: list[str] = []
    for word in text.replace(",", " ").split():
        pieces = [_range(p) if k % 2 else [p] for k, p in enumerate(_RANGE.split(word))]
        for parts in product(*pieces):
            names.append("".join(parts))
            if len(names) > MAX_SYMBOLS or not re.fullmatch(r"[^\W\d]\w*", names[-1]):
                raise Lost(
                    "symbols are followed only if they have plain names, and are not too many"
                )
    return names, len(names) != 1 or ":" in text or text.rstrip().endswith(",")


def _range(text: str) -> list[str]:
    first, last = text.split(":")
    if last.isdigit():
        return [*map(str, range(int(first or 0), int(last))[: MAX_SYMBOLS + 1])]
    return [*ascii_letters[ascii_letters.index(first or "a") : ascii_letters.index(last) + 1]]


def imported(statement: str) -> list[tuple[str, str]]:
    """Each name that an import binds, with the dotted path of what it stands for."""
    match = re.match(r"\s*(?:from\s+([\w.]+)\s+)?import\b(.*)", statement, re.DOTALL)
    found: list[tuple[str, str]] = []
    for item in re.sub(r"[()\\]", " ", match[2]).split(",") if match else ():
        if match and (words := item.split()):
            path = f"{match[1]}.{words[0]}" if match[1] else words[0]
            package = path.partition(".")[0]
            found.append((words[-1], path) if match[1] or words[1:] else (package, package))
    return found
