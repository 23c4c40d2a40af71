"""Polynomials modulo the equations among the facts, so that no program has cofactors to find."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush
from math import comb
from typing import Any, NamedTuple

from ..effort import Deadline

_MAX_PAIRS = 150
_MAX_TERMS = 300  # of a derived equation
_MAX_BITS = 500  # of its coefficients
_MAX_MONOMIALS = 10**6  # that a remainder might have

Monomial = tuple[int, ...]


class _Equation(NamedTuple):
    polynomial: Any  # monic
    leading: Monomial
    cofactors: dict[int, Any]  # which make it of the facts


class Quotient:
    """Division by a Gröbner basis, or by as much of one as comes cheaply.

    Either way the remainder is linear in the dividend, and differs from it by a known
    combination of the facts.
    """

    def __init__(self, ring: Any, equations: Mapping[int, Any], deadline: Deadline) -> None:
        self.ring, self.deadline = ring, deadline
        self.equations: list[_Equation] = []
        self._pairs: list[tuple[int, Monomial, int, int]] = []
        for index in sorted(equations, key=lambda index: equations[index].total_degree()):
            if self.affords(equations[index]):
                self._add(equations[index], {index: ring.constant(1)}, derived=False)
        for _ in range(_MAX_PAIRS):
            if not self._pairs:
                break
            _, multiple, *pair = heappop(self._pairs)
            difference, cofactors = ring.constant(0), dict[int, Any]()
            for sign, equation in zip((1, -1), (self.equations[i] for i in pair), strict=True):
                factor = ring.term(sign, multiple) / ring.term(1, equation.leading)
                difference += factor * equation.polynomial
                _accumulate(cofactors, factor, equation.cofactors)
            if self.affords(difference):
                self._add(difference, cofactors, derived=True)

    def affords(self, polynomial: Any) -> bool:
        """Whether the remainder is sure to be of a size that can be computed."""
        if all(map(self.is_standard, polynomial.monoms())):
            return True
        degrees = [equation.polynomial.degrees() for equation in self.equations]
        used = [x for x, column in enumerate(zip(*degrees, strict=True)) if any(column)]
        degree = max(sum(int(monomial[x]) for x in used) for monomial in polynomial.monoms())
        return degree <= 4 or (degree <= 1000 and comb(len(used) + degree, degree) < _MAX_MONOMIALS)

    def is_standard(self, monomial: Sequence[int]) -> bool:
        return not any(all(map(int.__le__, e.leading, map(int, monomial))) for e in self.equations)

    def remainder(self, polynomial: Any, cofactors: dict[int, Any] | None = None) -> Any:
        """Adds to `cofactors` the combination of facts that is added to the polynomial."""
        changed = True
        while changed:
            changed = False
            for equation in self.equations:
                factor, polynomial = divmod(polynomial, equation.polynomial)
                if not factor.is_zero():
                    self.deadline.check()
                    changed = len(self.equations) > 1
                    if cofactors is not None:
                        _accumulate(cofactors, -factor, equation.cofactors)
        return polynomial

    def _add(self, polynomial: Any, cofactors: dict[int, Any], derived: bool) -> None:
        polynomial = self.remainder(polynomial, cofactors)
        if polynomial.is_zero() or (derived and _is_large(polynomial)):
            return
        scale, leading = polynomial.leading_coefficient(), tuple(map(int, polynomial.monomial(0)))
        for count, other in enumerate(self.equations):
            if any(map(min, leading, other.leading)):  # Buchberger's first criterion
                multiple = tuple(map(max, leading, other.leading))
                heappush(self._pairs, (sum(multiple), multiple, count, len(self.equations)))
        cofactors = {index: cofactor / scale for index, cofactor in cofactors.items()}
        self.equations.append(_Equation(polynomial / scale, leading, cofactors))


def _is_large(polynomial: Any) -> bool:
    return len(polynomial) > _MAX_TERMS or any(
        c.height_bits() > _MAX_BITS for c in polynomial.coeffs()
    )


def _accumulate(cofactors: dict[int, Any], factor: Any, more: Mapping[int, Any]) -> None:
    for index, cofactor in more.items():
        cofactors[index] = cofactors.get(index, 0) + factor * cofactor
