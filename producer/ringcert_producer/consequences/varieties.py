"""Points at which the polynomials of a basis vanish: the maximal ideals above its ideal."""

from collections.abc import Iterator, Sequence
from functools import reduce
from random import Random
from typing import Any, NamedTuple

from .bases import Basis, extended
from .polynomials import Monomial, Polynomial, by_dependent

MAX_DEGREE = 128  # of a point over its field of coefficients
_BRANCHES = 400
_TESTED_TERMS = 300  # a longer polynomial is tested for zero only at the finished point
_SMALL = (1, 0, -1, 2, -2, 3, -3, 4, 5)

# A linear relation: the keys are monomials, exponents of a chosen element, and None for one more.
_Row = dict[Any, Polynomial]


class Point(NamedTuple):
    """In terms of the spare indeterminate t, which is a root of the monic polynomial `minimal`."""

    minimal: Polynomial
    coordinates: dict[int, tuple[Polynomial, Polynomial]]  # numerator and denominator


def standard_monomials(basis: Basis, variables: Sequence[int], width: int) -> list[Monomial] | None:
    """Those that no leading monomial divides, if there are at most MAX_DEGREE."""
    leads = [divisor.lead for divisor in basis.divisors]
    found = [(0,) * width]
    for monomial in found:  # which grows on the way
        for i in variables:
            above = (*monomial[:i], monomial[i] + 1, *monomial[i + 1 :])
            if above not in found and not any(m.divides(m._replace(monomial=above)) for m in leads):
                found.append(above)
        if len(found) > MAX_DEGREE:
            return None
    return found


def free_variables(basis: Basis, variables: Sequence[int]) -> list[int]:
    """Those of which no power is a leading monomial. The ideal has no polynomial in one alone."""
    leads = [divisor.lead.monomial for divisor in basis.divisors]
    return [i for i in variables if not any(lead[i] == sum(lead) for lead in leads)]


class Variety:
    """The coefficients are in a field: of the indeterminates from `dependent` on, if any."""

    def __init__(self, basis: Basis, dependent: int, nonzero: Sequence[Polynomial]) -> None:
        self.basis, self.dependent, self.nonzero = basis, dependent, nonzero
        self.tested = [f for f in nonzero if len(f) <= _TESTED_TERMS]
        self.context, self.one = basis.arithmetic.context, basis.arithmetic.one
        self.random = Random(0)

    def points(self, variables: list[int]) -> Iterator[Point | None]:
        """With None for each dead end. The caller must still test the long ones of `nonzero`."""
        yield from self._search(self.basis, variables)
        if self.basis.elements and free_variables(self.basis, variables):
            # Rabinowitsch's trick removes the components that the search would be lost in.
            product = self.one
            for f in self.nonzero:
                product = self.basis.divide(product * f)[0].remainder
            saturated = extended(self.basis, 1 - self.context.gen(0) * product)
            yield from self._search(saturated, [0, *variables])

    def _search(self, basis: Basis, variables: list[int]) -> Iterator[Point | None]:
        stack: list[tuple[Basis, Polynomial]] = [(basis, None)]
        for _ in range(_BRANCHES if variables[:1] == [0] else _BRANCHES // 4 + 3 * len(variables)):
            if not stack:
                return
            basis = extended(*stack.pop())
            if basis.is_everything or not all(basis.divide(f)[0].remainder for f in self.tested):
                yield None
            elif free := free_variables(basis, variables):
                small = len(self.tested) == len(self.nonzero)
                values = _SMALL if small else self.random.sample(range(-20, 20), 2)
                stack += ((basis, self.context.gen(free[-1]) - n) for n in reversed(values))
            else:
                found = self._solve(basis, variables)
                stack += ((basis, f) for f in reversed(found)) if isinstance(found, list) else ()
                yield found if isinstance(found, Point) else None

    def _solve(self, basis: Basis, variables: list[int]) -> Point | list[Polynomial]:
        """For finitely many points: the one that there is, or polynomials that tell them apart."""
        width = len(basis.divisors[0].lead.monomial) if basis.elements else self.dependent
        monomials = standard_monomials(basis, variables, width)
        generators = [self.context.gen(i) for i in reversed(variables)]
        mixed = [sum(x * n**k for k, x in enumerate(generators)) for n in (1, 2, 3, 5)]
        for form in (
            [*generators, *mixed] if monomials and generators else [self.one] * bool(monomials)
        ):
            rows, minimal = self._powers(basis, form)
            factors = [(f, k) for f, k in minimal.factor()[1] if f.degrees()[0]]
            if len(factors) > 1 or factors[0][1] > 1:
                others = self.context.gens()[1:]
                factors.sort(key=lambda part: (part[0].degrees()[0], len(part[0]), str(part[0])))
                return [f.compose(form, *others) for f, _ in factors]
            if len(rows) == len(monomials or ()):
                return self._point(basis, variables, rows, factors[0][0])
        return []

    def _powers(self, basis: Basis, form: Polynomial) -> tuple[dict[Monomial, _Row], Polynomial]:
        """The independent powers of an element, in echelon form, and its minimal polynomial."""
        rows: dict[Monomial, _Row] = {}
        power, denominator = self.one, self.one
        while True:
            scale, content, power, _ = basis.divide(power)[0]
            common = (denominator * scale).gcd(content)
            power, denominator = power * (content / common), denominator * scale / common
            row = self._reduced(
                rows, by_dependent(power, self.dependent) | {len(rows): -denominator}
            )
            pivot = next((key for key in row if isinstance(key, tuple)), None)
            if pivot is None:
                return rows, sum(c * self.context.gen(0) ** k for k, c in row.items())
            rows[pivot], power = row, power * form

    def _reduced(self, rows: dict[Monomial, _Row], row: _Row) -> _Row:
        for pivot, other in rows.items():
            self.basis.arithmetic.deadline.check()
            if pivot in row:
                common = row[pivot].gcd(other[pivot])
                a, b = other[pivot] / common, row[pivot] / common
                row = {k: c for k in row | other if (c := a * row.get(k, 0) - b * other.get(k, 0))}
                common = reduce(lambda f, g: f.gcd(g), sorted(row.values(), key=len))
                row = {key: c / common for key, c in row.items()}
        return row

    def _point(
        self, basis: Basis, variables: list[int], rows: dict[Monomial, _Row], minimal: Polynomial
    ) -> Point:
        """The root is scaled by the leading coefficient, to make its polynomial monic."""
        t, degree = self.context.gen(0), len(rows)
        coefficients = {m[0]: c for m, c in by_dependent(minimal, 1).items()}
        lead = coefficients.pop(degree)
        monic = t**degree + sum(
            c * lead ** (degree - 1 - k) * t**k for k, c in coefficients.items()
        )
        coordinates = {}
        for i in variables:
            scale, content, rest, _ = basis.divide(self.context.gen(i))[0]
            row = self._reduced(rows, by_dependent(content * rest, self.dependent) | {None: -scale})
            below = -row.pop(None) * lead ** (degree - 1)
            above = sum((c * lead ** (degree - 1 - k) * t**k for k, c in row.items()), 0 * t)
            common = above.gcd(below) * (1 if int(below.leading_coefficient()) > 0 else -1)
            coordinates[i] = above / common, below / common
        return Point(monic, coordinates)
