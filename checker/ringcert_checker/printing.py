"""Terms as text, in the syntax of claims: what is printed reads back as the same term."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from .terms import Node

# How tightly each operation binds, and how tightly its operands must, to go without brackets.
_LEVEL = {"+": 1, "-": 1, "*": 2, "neg": 3, "^": 4}
_ATOM = 5


def digits(number: int) -> str:
    return str(Decimal(number))  # str() alone refuses more than 4,300 digits


def brief_number(number: int) -> str:
    """The number, or only its size and its last digits if it would fill a screen."""
    if number.bit_length() <= 2000:
        return str(number)
    return f"{'-' * (number < 0)}...{abs(number) % 10**20:020} ({number.bit_length():,} bits)"


def show(
    nodes: Sequence[Node], term: int, names: Mapping[int, str] | None = None, limit: int = 0
) -> str:
    """The term, with `names` for the subterms that have one, cut short after `limit` characters.

    A shared table can hold terms of exponential length, so give either names or a limit.
    """
    pieces: list[str] = []
    length = 0
    pending: list[str | tuple[int, int]] = [(term, 0)]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
            length += len(item)
            if limit and length > limit:
                return "".join(pieces)[:limit] + "..."
        elif names and item[0] in names:
            pending.append(names[item[0]])
        else:
            node = nodes[item[0]]
            parts = _parts(node)
            if _LEVEL.get(node[0], _ATOM) < item[1]:
                parts = ["(", *parts, ")"]
            pending.extend(reversed(parts))
    return "".join(pieces)


def _parts(node: Node) -> list[str | tuple[int, int]]:
    match node:
        case ("*", a, b):
            return [(a, 2), "*", (b, 4)]
        case ("+" | "-" as op, a, b):
            return [(a, 1), f" {op} ", (b, 2)]
        case ("^", a, n):
            return [(a, _ATOM), f"^{n}"]
        case ("neg", a):
            return ["-", (a, 4)]
        case ("lit", n):
            return [n if isinstance(n, str) else digits(n)]  # a law's literal can be a letter
        case ("param", name):
            return [f"?{name}"]
        case _:
            return [node[-1]]
