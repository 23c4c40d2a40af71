"""Terms, as a table in which each entry refers to earlier ones.

A node is one of

    ("var", name)   ("param", name)   ("lit", n)
    ("+", a, b)     ("-", a, b)       ("*", a, b)      ("neg", a)      ("^", a, n)
    ("let", a, name)

where a and b are positions in the table and n is a natural number. A variable belongs to the
statement and is fixed throughout its proof. A parameter belongs to a law or a lemma, which holds
whatever is put in its place. A `let` only gives the term a a name for display.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from . import decoding
from .errors import Malformed
from .limits import MAX_EXPONENT_DIGITS

Node = tuple[Any, ...]

ARITY = {"var": 0, "param": 0, "lit": 0, "neg": 1, "^": 1, "let": 1, "+": 2, "-": 2, "*": 2}


def children(node: Node) -> tuple[int, ...]:
    return node[1 : 1 + ARITY[node[0]]]


def renumber(node: Node, new: Sequence[int] | dict[int, int]) -> Node:
    """The node with each child c replaced by new[c]."""
    arity = ARITY[node[0]]
    if arity == 2:
        return (node[0], new[node[1]], new[node[2]])
    return (node[0], new[node[1]], *node[2:]) if arity else node


def subterms(nodes: Sequence[Node], roots: Iterable[int]) -> list[int]:
    """The roots and all terms within them, each once and after its children."""
    seen = set(roots)
    pending = list(seen)
    while pending:
        for child in children(nodes[pending.pop()]):
            if child not in seen:
                seen.add(child)
                pending.append(child)
    return sorted(seen)


class Table:
    """Terms stored once each and without `let`s, so that equal terms have equal numbers."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.parametric: set[int] = set()  # the terms in which a parameter occurs
        self._numbers: dict[Node, int] = {}

    def add(self, node: Node) -> int:
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
            if node[0] == "param" or (self.parametric and self.parametric & set(children(node))):
                self.parametric.add(number)
        return number

    def extend(self, written: Iterable[Node], numbers: list[int]) -> None:
        """Add written entries. `numbers[i]` is, and becomes, the number here of entry i."""
        for node in written:
            numbers.append(
                numbers[node[1]] if node[0] == "let" else self.add(renumber(node, numbers))
            )


def read_nodes(value: object, place: str, first: int, named: Collection[str]) -> list[Node]:
    """Decode entries numbered from `first`. `named` is which of var, param and let may occur."""
    nodes: list[Node] = []
    for count, entry in enumerate(decoding.array(value, place), first):
        at = f"{place}[{count - first}]"
        match entry:
            case ["+" | "-" | "*" as op, a, b]:
                nodes.append((op, decoding.index(a, at, count), decoding.index(b, at, count)))
            case ["lit", n]:
                nodes.append(("lit", decoding.natural(n, at)))
            case ["^", a, n]:
                exponent = decoding.natural(n, at, MAX_EXPONENT_DIGITS)
                nodes.append(("^", decoding.index(a, at, count), exponent))
            case ["neg", a]:
                nodes.append(("neg", decoding.index(a, at, count)))
            case ["var" | "param" as op, name] if op in named:
                nodes.append((op, decoding.name(name, at)))
            case ["let", a, name] if "let" in named:
                nodes.append(("let", decoding.index(a, at, count), decoding.name(name, at)))
            case _:
                kinds = ", ".join([*named, "lit", "+", "-", "*", "neg", "^"])
                raise Malformed(f"{at}: expected a term ({kinds}) with its arguments")
    return nodes
