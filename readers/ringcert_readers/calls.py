"""What a function or an operation means, once its arguments are read."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ringcert_schemas.operations import EQUATIONS, ORDERS, SIGNATURES
from ringcert_schemas.terms import FUNCTIONS, Terms

from .operations import Part
from .sources import ReadError, Unsupported

MAX_DERIVATIVES = 1000

CALLABLE = frozenset({"sqrt", *FUNCTIONS, *SIGNATURES})
KEYWORDS = frozenset({"true", "false", *ORDERS})
REAL_ROOT = "\\sqrt"  # with a radicand and a degree; no name is spelt so
# These change how a term is written, and not its value.
REWRITINGS = (*EQUATIONS, "factor")
_WORDS: dict[str, dict[str, Part]] = {
    "order": {order: order for order in ORDERS},
    "truth": {"true": True, "false": False},
}


class Call(NamedTuple):
    """An operation, of which it is not yet known whether it is claimed or is within a term."""

    name: str
    parts: list[Any]
    offset: int


Value = int | list[Any] | Call
Make = Callable[..., int]  # adds a node to the table


def has_arity(call: Call) -> bool:
    """Whether it is a function of ours, with as many arguments as that takes."""
    if call.name in ("diff", REAL_ROOT):
        return len(call.parts) > 1
    return call.name in CALLABLE and len(call.parts) + 1 == len(
        SIGNATURES.get(call.name, ("term", "term"))
    )


def apply(call: Call, terms: Terms, make: Make) -> Value:
    name, parts, offset = call
    if name == "diff":
        return _derivative(call, terms, make)
    if name in SIGNATURES or name == "=":
        return call
    if len(parts) != 1 or not isinstance(parts[0], int):
        raise ReadError(f"{name} takes one expression", offset)
    return make("root", parts[0], 2) if name == "sqrt" else make(name, parts[0])


def _derivative(call: Call, terms: Terms, make: Make) -> Call:
    """Each variable may be followed by a count. Only the last step is left as an operation."""
    usage = "write diff(f, x), or diff(f, x, 2) for the second derivative"
    if len(call.parts) < 2 or not all(isinstance(part, int) for part in call.parts):
        raise ReadError(usage, call.offset)
    term, steps, counted = call.parts[0], list[int](), True
    for part in call.parts[1:]:
        match terms[part]:
            case ("var", _):
                steps.append(part)
            case ("lit", count) if not counted:
                steps[-1:] *= min(count, MAX_DERIVATIVES + 1)
            case _:
                raise ReadError(f"diff needs a variable: {usage}", call.offset)
        counted = terms[part][0] == "lit"
        if len(steps) > MAX_DERIVATIVES:
            raise ReadError(
                f"this is past the limit of {MAX_DERIVATIVES:,} derivatives", call.offset
            )
    if len({*call.parts[1:]}) > 1 and _may_be_count(call.parts[2:], terms):
        raise ReadError("write a count after each variable, as in diff(f, x, 1, y, 1)", call.offset)
    if not steps:
        return Call("simplify", [term], call.offset)
    for variable in steps[:-1]:
        term = make("diff", term, variable)
    return Call("diff", [term, steps[-1]], call.offset)


def _may_be_count(later: list[int], terms: Terms) -> bool:
    """In diff(f, x, n), n could be a second variable or the order of the derivative."""
    return len(later) == 1 and terms[later[0]][0] == "var"


def nested(call: Call, make: Make) -> Any:
    """The term or the list for which an operation stands within another."""
    if call.name == "diff":
        return make("diff", *call.parts)
    if call.name == "=":
        raise Unsupported("equations within expressions")
    if call.name not in REWRITINGS:
        raise Unsupported(f"nested operations such as {call.name}")
    if len(call.parts) != 1:
        raise ReadError(f"{call.name} takes 1 argument", call.offset)
    return call.parts[0]


def with_words(call: Call, terms: Terms) -> list[Part]:
    """The parts, in which `lex` or `true` is a word only where the signature asks for one."""
    parts = list(call.parts)
    for place, (kind, part) in enumerate(zip(SIGNATURES[call.name], parts, strict=False)):
        if kind in _WORDS and type(part) is int and terms[part][0] == "var":
            parts[place] = _WORDS[kind].get(terms[part][1], part)
    return parts
