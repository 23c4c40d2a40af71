"""The signs that a term can have, by its shape and by what is known of its parts.

A set of signs holds some of -1, 0 and 1. Without an order, an element that is not zero has both
-1 and 1, and nothing here tells those two apart.
"""

from collections.abc import Iterable, Sequence

from .limits import Budget
from .structures import Structure
from .terms import Node, children

Signs = frozenset[int]
Relation = tuple[str, int, int]  # one of RELATIONS, and two terms

ANY, ZERO, NONZERO = Signs({-1, 0, 1}), Signs({0}), Signs({-1, 1})
# The signs of left - right for which each relation holds.
RELATIONS = {
    "=": ZERO,
    "!=": NONZERO,
    "<": Signs({-1}),
    "<=": Signs({-1, 0}),
    ">": Signs({1}),
    ">=": Signs({0, 1}),
}
OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
IN_WORDS = {signs: f"{relation} 0" for relation, signs in RELATIONS.items()} | {ANY: "of any sign"}


def _negated(signs: Signs) -> Signs:
    return Signs(-sign for sign in signs)


def _sum(first: Signs, second: Signs) -> Signs:
    return ANY & {sign for a in first for b in second for sign in (ANY if a * b < 0 else {a or b})}


class Knowledge:
    """Some relations that hold in a ring of the structure, and the signs that follow."""

    def __init__(
        self, nodes: Sequence[Node], structure: Structure, facts: Iterable[Relation]
    ) -> None:
        self.nodes, self.structure = nodes, structure
        self.known: dict[tuple[int, ...], Signs] = {}
        for relation, left, right in facts:
            signs = RELATIONS[relation]
            for a, b, allowed in ((left, right, signs), (right, left, _negated(signs))):
                key = self.key(a) if nodes[b] == ("lit", 0) else (a, b)
                self.known[key] = self.known.get(key, ANY) & allowed

    def key(self, term: int) -> tuple[int, ...]:
        """Both `a > b` and `a - b > 0` are about the term `a - b`."""
        return self.nodes[term][1:] if self.nodes[term][0] == "-" else (term,)

    def signs(self, roots: Sequence[int], budget: Budget) -> dict[int, Signs]:
        """Of the roots and their parts. A term of which something is known is not opened."""
        found: dict[int, Signs] = {}
        pending = list(roots)
        for term in pending:  # which grows on the way
            if term not in found:
                budget.spend(60, "finding signs")
                found[term] = self.known.get(self.key(term), ANY)
                if self.key(term) not in self.known and self.nodes[term][0] != "/":
                    pending += children(self.nodes[term])
        for term in sorted(found):  # children come first
            if self.key(term) not in self.known:
                found[term] = self._by_shape(self.nodes[term], found)
        return found

    def _by_shape(self, node: Node, found: dict[int, Signs]) -> Signs:
        match node:
            case ("+", a, b):
                return _sum(found[a], found[b])
            case ("-", a, b):
                return _sum(found[a], _negated(found[b]))
            case ("*", a, b):
                return self._product(Signs(s * t for s in found[a] for t in found[b]))
            case ("neg", a):
                return _negated(found[a])
            case ("^", a, n):
                return self._product(Signs(s ** min(n, 2 + n % 2) for s in found[a]))
            case ("lit", n) if n < 2 or self.structure.concrete:  # in a field, 2 can be 0
                return self._product(Signs({min(n, 1)}))
        return ANY

    def _product(self, signs: Signs) -> Signs:
        """What is left, in this structure, of the signs that a product would have in ℝ."""
        if self.structure.ordered or signs <= ZERO:
            return signs
        return signs | NONZERO if self.structure.domain else ANY
