"""The signature, shared terms and rules of a system, gathered as a file is read."""

import unicodedata
from typing import Literal

from ringcert_schemas.fields import MAX_NAME
from ringcert_schemas.termination import System

from ..sources import ReadError

Node = tuple[Literal["fun"], int, tuple[int, ...]] | tuple[Literal["var"], str]

_ARITY_DIGITS = 6


def shown(text: str) -> str:
    """A piece of the input, fit for a message."""
    return repr(text if len(text) <= 40 else text[:40] + "...")


def _arguments(count: int) -> str:
    return "1 argument" if count == 1 else f"{count or 'no'} arguments"


def read_arity(text: str, offset: int) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= _ARITY_DIGITS):
        cause = f"expected an arity of at most {_ARITY_DIGITS} digits, found {shown(text)}"
        raise ReadError(cause, offset)
    return int(text)


class Table:
    """Each term is stored once. An `offset` is where to report a fault."""

    def __init__(self) -> None:
        self.symbols: dict[str, tuple[int, int]] = {}  # the index and the arity of each
        self.variables: set[str] = set()
        self._spellings: set[str] = set()
        self._terms: dict[Node, int] = {}
        self._strict: list[tuple[int, int]] = []
        self._weak: list[tuple[int, int]] = []

    def _admit(self, name: str, offset: int) -> None:
        """Check a name that is not known yet."""
        if name in self.symbols or name in self.variables:
            raise ReadError(f"{shown(name)} is both a variable and a function symbol", offset)
        if not 0 < len(name) <= MAX_NAME:
            raise ReadError(f"a name has 1 to {MAX_NAME} characters, not {len(name)}", offset)
        if not name.isprintable():
            code = next(ord(c) for c in name if not c.isprintable())
            raise ReadError(f"a name has the character U+{code:04X}, which does not print", offset)
        # To merge two such names or to keep them apart would each be a guess.
        spelling = unicodedata.normalize("NFC", name)
        if spelling in self._spellings:
            cause = f"{shown(name)} is written in two ways that look alike; use one Unicode form"
            raise ReadError(cause, offset)
        self._spellings.add(spelling)

    def declare_symbol(self, name: str, arity: int, offset: int) -> int:
        known = self.symbols.get(name)
        if known is None:
            self._admit(name, offset)
            known = self.symbols[name] = len(self.symbols), arity
        if known[1] != arity:
            counts = f"{_arguments(arity)} here, and {_arguments(known[1])} elsewhere"
            raise ReadError(f"{shown(name)} has two arities: {counts}", offset)
        return known[0]

    def declare_variable(self, name: str, offset: int) -> None:
        if name not in self.variables:
            self._admit(name, offset)
            self.variables.add(name)

    def variable(self, name: str, offset: int) -> int:
        self.declare_variable(name, offset)
        return self._terms.setdefault(("var", name), len(self._terms))

    def apply(self, name: str, arguments: tuple[int, ...], offset: int) -> int:
        symbol, arity = self.symbols.get(name, (0, -1))
        if arity != len(arguments):
            symbol = self.declare_symbol(name, len(arguments), offset)
        return self._terms.setdefault(("fun", symbol, arguments), len(self._terms))

    def add_rule(self, left: int, right: int, *, weak: bool) -> None:
        (self._weak if weak else self._strict).append((left, right))

    def system(self) -> System:
        return System(
            kind="termination",
            symbols=[(name, arity) for name, (_, arity) in self.symbols.items()],
            terms=list(self._terms),
            rules=self._strict,
            weak=self._weak,
        )
