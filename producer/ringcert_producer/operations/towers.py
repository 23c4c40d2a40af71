"""The relations among radicals of numbers, such as that sqrt(6) is sqrt(2)*sqrt(3).

Each new root is adjoined to the field of the earlier ones. The minimal polynomial of a primitive
element shows whether the result is a field, and if not, which factor has the root's value.
"""

from collections.abc import Sequence
from itertools import product
from math import lcm, prod
from random import Random
from typing import Any, NamedTuple

import flint

from .fractions import Fractions, Polynomial, Value
from .points import Numbers

MAX_DIMENSION = 128
_TRIES = 4  # at a primitive element


class Relation(NamedTuple):
    term: int
    degree: int
    value: int
    cofactor: int


class Tower:
    def __init__(self, ring: Fractions) -> None:
        self.ring, self.random = ring, Random(0)
        self.degrees: dict[int, int] = {}  # of each root in the field, by its index
        self.relations: list[Relation] = []
        self.cofactors: list[Value] = []

    def adjoin(self, term: int, i: int) -> None:
        ring, below = self.ring, prod(self.degrees.values())
        degree = ring.atoms[i].degree
        algebraic = ring.depends_on(ring.atoms[i].argument) <= self.degrees.keys()
        algebraic &= not set(ring.variables).intersection(ring.terms.below([term]))  # as written
        if not algebraic or below * degree > MAX_DIMENSION:
            return
        self.degrees[i] = degree
        for _ in range(_TRIES):
            if found := self._component():
                if found[0] < below * degree:
                    self._relate(term, i, found[0] // below, found[1])
                return
        del self.degrees[i]

    def _basis(self, degrees: dict[int, int]) -> list[tuple[int, ...]]:
        return [*product(*(range(degrees.get(i, 1)) for i in range(self.ring.context.nvars())))]

    def _dependence(self, values: Sequence[Value]) -> list[Any] | None:
        """The last value as a combination of the others, if those are independent."""
        rows = [
            [flint.fmpq(v.top[m], v.bottom.leading_coefficient()) for v in values]
            for m in self._basis(self.degrees)
        ]
        matrix, rank = flint.fmpq_mat(rows).rref()
        if rank != len(values) - 1 or matrix[rank - 1, rank - 1] != 1:
            return None
        return [matrix[row, rank] for row in range(rank)]

    def _combination(self, numbers: Sequence[Any], values: Sequence[Value]) -> Value:
        ring = self.ring
        scales = (Value(ring.unit * c.p, ring.unit * c.q) for c in numbers)
        return ring.total([*map(ring.multiply, scales, values)])

    def _component(self) -> tuple[int, Value] | None:
        """The degree of the true field, and an element that is zero in all the others."""
        ring = self.ring
        element: Polynomial = sum(
            self.random.randint(1, 9) * ring.context.gen(i) for i in self.degrees
        )
        powers = [ring.one]
        for _ in range(prod(self.degrees.values())):
            powers.append(ring.multiply(powers[-1], ring.whole(element)))
        if not (tail := self._dependence(powers)):
            return None
        minimal = flint.fmpq_poly([-c for c in tail] + [1])
        with flint.ctx.workprec(512 + 2 * minimal.numer().height_bits()):
            z = Numbers(ring, {}).of(element)
            own = [p for p, _ in minimal.factor()[1] if flint.acb_poly(p)(z).contains(0)]
        if len(own) != 1:
            return None
        return own[0].degree(), self._combination((minimal // own[0]).coeffs(), powers)

    def _relate(self, term: int, i: int, degree: int, selector: Value) -> None:
        ring, lower = self.ring, self.degrees | {i: degree}
        monomials = [ring.whole(ring.context.term(1, m)) for m in self._basis(lower)]
        power = ring.whole(ring.context.gen(i) ** degree)
        numbers = self._dependence([ring.multiply(selector, m) for m in (*monomials, power)])
        if numbers is None:  # the radicand is zero after all, so this is no product of fields
            del self.degrees[i]
            return
        scale = lcm(*(int(c.q) for c in numbers))
        tail = self._combination([c * scale for c in numbers], monomials).top
        rule = scale * power.top - tail
        cofactor = ring.make(ring.rules[i] * scale ** ring.atoms[i].degree // rule, ring.unit)
        value = ring.term(tail, scale * ring.atoms[i].argument.bottom ** degree)
        self.relations.append(Relation(term, degree, value, ring.term(cofactor.top)))
        self.cofactors.append(cofactor)
        ring.rules[i], self.degrees = rule, lower
