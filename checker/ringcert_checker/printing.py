"""Terms as text, in the syntax of claims: what is printed reads back as the same term."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from .terms import ARITY, Node

# How tightly each operation binds. An operand that binds less tightly than asked gets brackets.
_ATOM = 5
_LEVEL = dict.fromkeys(ARITY, _ATOM) | {"+": 1, "-": 1, "*": 2, "neg": 3, "^": 4}
_INFIX = {"+": (1, " + ", 2), "-": (1, " - ", 2), "*": (2, "*", 4)}


def digits(number: int) -> str:
    """Python can be set to refuse str() of more than 640 digits, but not by way of Decimal."""
    return str(Decimal(number) if number >> 2000 else number)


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
    pending: list[tuple[str, int | None, int]] = [("", term, 0)]  # text, then a term at a level
    while pending:
        text, part, level = pending.pop()
        while part is not None:  # down the left edge, leaving the rest for later
            node = ("let", names[part]) if names and part in names else nodes[part]
            op, part = node[0], node[1]
            if _LEVEL[op] < level:
                text += "("
                pending.append((")", None, 0))
            if op in _INFIX:
                level, sign, right_level = _INFIX[op]
                pending.append((sign, node[2], right_level))
            elif op == "^" and nodes[node[1]][0] == "var":  # most of a large statement
                text += f"{nodes[node[1]][1]}^{node[2]}"
                part = None
            elif op == "^":
                level = _ATOM
                pending.append((f"^{node[2]}", None, 0))
            elif op == "neg":
                text += "-"
                level = _LEVEL["^"]
            else:
                text += leaf(node)
                part = None
        pieces.append(text)
        length += len(text)
        if 0 < limit < length:
            return "".join(pieces)[:limit] + "..."
    return "".join(pieces)


def leaf(node: Node) -> str:
    """The number or the name at the end of a node. A law has letters for some numbers."""
    last = node[-1]
    if type(last) is int:
        return digits(last)
    return f"?{last}" if node[0] == "param" else str(last)
