"""Points in a field: rational, algebraic or finite, with the generic variables left free.

Roots of monic polynomials, adjoined to ℚ or ℤ/n, give a ring that is not zero. Its quotient by a
maximal ideal is a field in which 0 is still 0 and a unit is not. So a value counts as nonzero
only if it has an inverse, and no polynomial need be irreducible, nor n prime.

The generic variables u take the values of a sample. A unit there has a norm that is not zero
there, so it stays a unit for all u near the sample, and its inverse depends continuously on u.
Hence a sign that the intervals show holds near the sample too, and so does a change of sign. A
difference that is zero at the sample must be zero for free u. Then each rational u near the
sample gives a counterexample, and no nonzero polynomial vanishes at all of those.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from operator import mul
from typing import Any, NamedTuple

from . import decoding
from .errors import Declined, Rejected
from .evaluation import Program
from .extensions import Extension, Fractions, FreePolynomials, Scalars
from .limits import MAX_DIMENSION, Budget
from .printing import abbreviate, brief_number, show, show_polynomial
from .statements import Statement
from .terms import Node, read_nodes, references, subterms


class _Root(NamedTuple):
    name: str
    tail: list[int]
    between: list[int]


class FieldPoint:
    """The `proof` of a refutation whose model is `field`."""

    def __init__(
        self, statement: Statement, found: Mapping[str, Any], modulus: int, budget: Budget
    ) -> None:
        self.modulus, self.budget = modulus, budget
        self.nodes = read_nodes(found["terms"], "proof.terms", 0, ("var", "/"))
        self.point = {
            decoding.name(name, "proof.point"): self._term(term, f"proof.point.{name}")
            for name, term in decoding.mapping(found["point"], "proof.point").items()
        }
        self.sample = {
            decoding.name(name, "proof.sample"): decoding.integer(n, f"proof.sample.{name}")
            for name, n in decoding.mapping(found.get("sample", {}), "proof.sample").items()
        }
        roots = enumerate(decoding.array(found.get("roots", []), "proof.roots"))
        self.roots = [self._root(root, f"proof.roots[{count}]") for count, root in roots]

        names = [*statement.variables, *(root.name for root in self.roots)]
        if len(set(names)) < len(names):
            raise Rejected("a root must have a name of its own")
        if self.sample.keys() != set(statement.generic) or self.sample.keys() & self.point.keys():
            raise Rejected("the generic variables, and no others, must be left free and sampled")
        if any(n > MAX_DIMENSION for n in accumulate((len(root.tail) for root in self.roots), mul)):
            raise Declined(f"the roots are past the limit of {MAX_DIMENSION:,} on their degree")
        self.real = not modulus and all(root.between for root in self.roots)
        if modulus and self.sample:
            raise Rejected("generic variables are left free over Q, and not modulo a number")
        if not self.real and any(root.between for root in self.roots):
            raise Rejected("either all roots are real and have an interval, or none has")
        self.name = "C" if not self.real else "R" if self.roots else "Q"
        if modulus:
            self.name = f"a field in which {brief_number(modulus)} = 0"

        scalars = Scalars(modulus, budget)
        free = {name: scalars.literal(n) for name, n in self.sample.items()}
        self.ring, known = self._adjoin(scalars, free, self.real)
        self.values = self._coordinates(self.ring, known)

    def _term(self, value: object, place: str) -> int:
        return decoding.index(value, place, len(self.nodes))

    def _terms(self, value: object, place: str) -> list[int]:
        return [self._term(term, place) for term in decoding.array(value, place)]

    def _root(self, value: object, place: str) -> _Root:
        found = decoding.fields(value, place, ("name", "coefficients"), ("between",))
        tail = self._terms(found["coefficients"], f"{place}.coefficients")
        between = self._terms(found.get("between", []), f"{place}.between")
        if len(tail) < 2 or ("between" in found and len(between) != 2):
            raise decoding.expected("at least two coefficients, and two ends", value, place)
        return _Root(decoding.name(found["name"], f"{place}.name"), tail, between)

    def _evaluate(self, terms: Sequence[int], ring: Any, known: Mapping[str, Any]) -> list[Any]:
        program = Program(self.nodes, terms)
        self.budget.spend(100 * len(program.uses), "a point")
        for node in (self.nodes[term] for term in program.uses):
            if node[0] == "var" and node[1] not in known:
                raise Rejected(f"{node[1]} is neither a generic variable nor an earlier root")
        return program.run(ring, {("var", name): value for name, value in known.items()})

    def _adjoin(self, ring: Any, known: dict[str, Any], real: bool) -> tuple[Any, dict[str, Any]]:
        for name, tail, between in self.roots:
            if any(self.nodes[term][0] == "/" for term in subterms(self.nodes, tail)):
                raise Rejected(f"the polynomial of {name} may not divide")
            ends = sorted(self._evaluate(between, Scalars(0, self.budget), {}))
            interval = (ends[0], ends[1]) if real else None
            ring = Extension(ring, name, self._evaluate(tail, ring, known), interval, self.budget)
            if interval:
                ring.require_real_root(*interval)
            known = {other: ring.element([x]) for other, x in known.items()} | {name: ring.root}
        return ring, known

    def _coordinates(self, ring: Any, known: Mapping[str, Any]) -> dict[str, Any]:
        values = self._evaluate([*self.point.values()], ring, known)
        return {u: known[u] for u in self.sample} | dict(zip(self.point, values, strict=True))

    def sign(self, x: Any) -> int:
        """Without an order, 1 stands for "not zero"."""
        if x == self.ring.literal(0):
            return 0
        if self.real:
            low, high = self.ring.enclose(x)
            if low <= 0 <= high:
                raise Rejected(f"the intervals do not show the sign of {self.ring.show(x)}")
            return 1 if low > 0 else -1
        try:
            self.ring.inverse(x)
        except ZeroDivisionError:
            raise Rejected(f"{self.ring.show(x)} may be zero: no inverse is found") from None
        return 1

    def stay_equal(self, nodes: Sequence[Node], sides: Sequence[int]) -> bool:
        """Whether each two of the sides are equal when the generic variables are left free."""
        polynomials = FreePolynomials([*self.sample], self.budget)
        free = {name: polynomials.indeterminate(i) for i, name in enumerate(self.sample)}
        base, known = self._adjoin(polynomials, free, real=False)
        ring, zero = Fractions(base), base.literal(0)
        point = self._coordinates(ring, {name: (x, base.literal(1)) for name, x in known.items()})
        values = Program(nodes, sides).run(ring, {("var", name): x for name, x in point.items()})
        pairs = zip(values[::2], values[1::2], strict=True)
        return all(ring.sum([left], [right])[0] == zero for left, right in pairs)

    def shown(self) -> tuple[str, dict[str, str]]:
        """For a person: the field, and the coordinates."""
        terms = [*self.point.values(), *(t for r in self.roots for t in r.tail + r.between)]
        names, lines = abbreviate(self.nodes, references(self.nodes, terms), "$")

        def text(term: int) -> str:
            return show(self.nodes, term, names)

        parts = [self.name, *lines]
        for name, tail, between in self.roots:
            polynomial = show_polynomial([*map(text, tail), "1"], name)
            place = f" between {' and '.join(map(text, between))}" * bool(between)
            parts.append(f"{name} is a root of {polynomial}{place}")
        if self.sample:
            sample = ", ".join(f"{name} = {brief_number(n)}" for name, n in self.sample.items())
            parts.append(f"the generic variables are free, and the sides are shown for {sample}")
        return "; ".join(parts), {name: text(term) for name, term in self.point.items()}
