"""Refutations from the points of a variety: in number fields, finite fields and quotient rings."""

import operator
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice, product
from typing import Any

from flint import ctx, fmpq, fmpq_poly, nmod_mpoly_ctx, nmod_poly

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.refutations import FieldPoint, MatrixPoint, Refutation
from ringcert_schemas.terms import Node, map_children, to_entry

from ..counterexamples import matrix_point, modulus_field
from ..fingerprints import Ring, evaluate
from ..inequalities.number_fields import Interval, field_point, may_vanish
from .bases import Basis, extended
from .clearing import Clearing
from .polynomials import Polynomial, by_dependent
from .reductions import Parametric
from .small_points import HOLDS, MAX_BITS, Trial, small_numbers
from .varieties import Point, Variety, free_variables, standard_monomials

_SAMPLES = 40
_LARGEST_MATRIX = 32


def number_field(minimal: Any) -> Ring:
    """Univariate polynomials modulo one of them. Long values raise OverflowError."""

    def power(x: Any, exponent: int) -> Any:
        if exponent < 0:
            common, x, _ = x.xgcd(minimal)
            if common != 1:
                raise ZeroDivisionError
        result = minimal * 0 + 1
        for bit in bin(abs(exponent))[2:]:
            result = multiply(result * result, x if bit == "1" else 1)
        return result

    def multiply(x: Any, y: Any) -> Any:
        result = x * y % minimal
        if isinstance(result, fmpq_poly) and _bits(result) > MAX_BITS:
            raise OverflowError
        return result

    return Ring(lambda n: minimal * 0 + n, operator.add, operator.neg, multiply, power, id)


def _bits(f: Any) -> int:
    return int(len(f) * f.numer().height_bits() + f.denom().bit_length())


def _sign(f: Any, interval: Interval) -> int:
    """Raises if the interval is too wide for the checker to see it."""
    if f != 0 and may_vanish(f, interval):
        raise OverflowError
    return int(f(interval[0]) > 0) - int(f(interval[0]) < 0)


def _intervals(minimal: Any) -> Iterator[Interval]:
    """Round each real root, first wide and then narrow."""
    for bits in (0, 4, 16, 64, 256):
        with ctx.workprec(2 * bits + 64):
            roots = [z.real for z, _ in minimal.complex_roots() if z.imag == 0]
            floors = [(root.mid() * 2**bits).floor().unique_fmpz() for root in roots]
        for n in floors:
            low, high = fmpq(n, 2**bits), fmpq(n + 1, 2**bits)
            if minimal(low) * minimal(high) < 0:
                yield low, high


class Points:
    """The variables that elimination has solved for follow from the others."""

    def __init__(self, clearing: Clearing, equations: Sequence[Polynomial]) -> None:
        self.clearing, self.ring, self.terms = clearing, clearing.ring, clearing.terms
        self.derivation, self.problem = clearing.derivation, clearing.derivation.problem
        self.equations, self.trial = equations, Trial(self.problem)
        dependent = enumerate(self.ring.variables[: self.ring.dependent - 1], 1)
        self.unsolved = [i for i, x in dependent if x not in clearing.solved]
        self.generic = range(self.ring.dependent, self.ring.context.nvars())
        if self.generic:  # an equality at the sample could be an accident
            *given, (relation, left, right) = self.trial.relations
            strict = [(r.rstrip("=") if r in ("<=", ">=") else r, a, b) for r, a, b in given]
            weak = relation + "=" * (relation in ("<", ">"))
            self.trial.relations = [*strict, (weak, left, right)]  # type: ignore[list-item]

    def in_characteristic_zero(
        self, basis: Basis, nonzero: list[Polynomial]
    ) -> Iterator[Refutation | None]:
        for point in Variety(basis, self.ring.dependent, nonzero).points(self.unsolved):
            yield point and self._refutation(point, 0)

    def in_finite_fields(
        self, prime: int, nonzero: list[Polynomial]
    ) -> Iterator[Refutation | None]:
        basis, nonzero = self._modulo(prime, nonzero)
        for point in Variety(basis, self.ring.dependent, nonzero).points(self.unsolved):
            yield point and self._refutation(point, prime)

    def in_quotient_ring(self, prime: int, nonzero: list[Polynomial]) -> MatrixPoint | None:
        """Powers of x - c are added until the quotient is finite. It acts on itself by matrices."""
        basis, nonzero = self._modulo(prime, nonzero)
        context = basis.arithmetic.context

        def separates(basis: Basis) -> bool:
            return not basis.is_everything and all(basis.divide(f)[0].remainder for f in nonzero)

        for i in self.unsolved if separates(basis) else ():
            powers = ((context.gen(i) - c) ** k for k, c in product(range(1, 7), (0, 1, -1, 2)))
            basis = next(filter(separates, map(partial(extended, basis), powers)), basis)
        monomials = standard_monomials(basis, self.unsolved, self.ring.dependent)
        if not separates(basis) or free_variables(basis, self.unsolved) or not self.unsolved:
            return None
        if monomials is None or len(monomials) > _LARGEST_MATRIX:
            return None
        entries: list[int] = []
        for x, monomial in product(self.trial.variables, monomials):
            f = context.gen(1 + self.ring.variables.index(x)) * context.term(1, monomial)
            scale, content, rest, _ = basis.divide(f)[0]
            entries += (int((rest * content / scale)[other]) for other in monomials)
        return matrix_point(self.trial.names, entries, len(monomials), prime)

    def _modulo(self, prime: int, nonzero: list[Polynomial]) -> tuple[Basis, list[Polynomial]]:
        own = self.ring.context
        context = nmod_mpoly_ctx.get(own.names(), modulus=prime, ordering="degrevlex")

        def reduced(f: Polynomial) -> Polynomial:
            return context.from_dict({m: r for m, c in f.terms() if (r := int(c) % prime)})

        basis = Basis(Parametric(context, self.problem.deadline, self.ring.dependent))
        return extended(basis, *map(reduced, self.equations)), [*map(reduced, nonzero)]

    def _refutation(self, point: Point, prime: int) -> FieldPoint | None:
        """If the claim fails there, as the checker will evaluate it."""
        over, degree = self.problem.over, point.minimal.degrees()[0]
        if over.ordered and not over.complete and degree > 1:
            return None
        for numbers in islice(small_numbers(len(self.generic), True), _SAMPLES):
            sample = dict(zip(self.generic, numbers, strict=True))
            minimal = _univariate(point.minimal, sample, prime)
            field = number_field(minimal)
            try:
                values = self._values(point, sample, prime, field)
            except (ZeroDivisionError, OverflowError):
                continue
            intervals: Any = _intervals(minimal) if over.ordered and degree > 1 else [None]
            for interval in intervals:
                holds = {name: partial(self._holds, field, interval, name) for name in HOLDS}
                if self.trial.fails(field, [values[x] for x in self.trial.variables], holds):
                    if sample:
                        return self._with_generic(point, sample, interval)
                    return self._in_numbers(values, minimal, interval, prime)
        return None

    def _holds(self, field: Ring, interval: Interval | None, relation: str, a: Any, b: Any) -> bool:
        if self.problem.over.ordered:
            return HOLDS[relation](_sign(a - b, interval or (0, 0)), 0)
        if a != b:
            field.power(a - b, -1)  # only a unit is sure not to be zero
        return HOLDS[relation](a, b)

    def _values(
        self, point: Point, sample: dict[int, int], prime: int, field: Ring
    ) -> dict[int, Any]:
        variables = self.ring.variables
        values = {variables[i - 1]: field.literal(n) for i, n in sample.items()}
        for i in self.unsolved:
            above, below = (_univariate(f, sample, prime) for f in point.coordinates[i])
            values[variables[i - 1]] = field.multiply(above, field.power(below, -1))
        solved = {x: self._solution(x) for x in self.clearing.solved}
        evaluate(self.terms, self.terms.below(solved.values()), field, values)
        return values | {x: values[term] for x, term in solved.items()}

    def _solution(self, variable: int) -> int:
        value = self.clearing.value(variable)
        return self._quotient(
            self.clearing.written(value), self.clearing.factors.term(value.denominator)
        )

    def _quotient(self, above: int, below: int) -> int:
        return above if below == self.derivation.one else self.terms.make("/", above, below)

    def _fraction(self, above: Polynomial, below: Polynomial) -> int:
        return self._quotient(self.ring.term(above), self.ring.term(below))

    def _in_numbers(
        self, values: dict[int, Any], minimal: Any, interval: Interval | None, prime: int
    ) -> FieldPoint:
        def lifted(f: Any) -> Any:
            return fmpq_poly([*map(int, f.coeffs())]) if prime else f

        point = {self.terms[x][1]: lifted(values[x]) for x in self.trial.variables}
        found = field_point(point, lifted(minimal) if minimal.degree() > 1 else None, interval)
        return found.model_copy(update=modulus_field(prime))

    def _with_generic(
        self, point: Point, sample: dict[int, int], interval: Interval | None
    ) -> FieldPoint:
        ring, terms = self.ring, self.terms
        given = {
            ring.variables[i - 1]: self._fraction(*point.coordinates[i]) for i in self.unsolved
        }
        given |= {x: self._solution(x) for x in self.clearing.solved}
        parts = by_dependent(point.minimal, 1)
        tail = [ring.term(parts.get((k,), ring.constant(0))) for k in range(max(parts)[0])]
        ends = [self._fraction(ring.constant(x.p), ring.constant(x.q)) for x in interval or ()]
        entries: list[Node] = []
        places: dict[int, int] = {}

        def place(root: int) -> int:
            for term in terms.below([root], places):
                if term not in places:
                    places[term] = len(entries)
                    entries.append(to_entry(map_children(terms[term], places.__getitem__)))
            return places[root]

        for x, term in given.items():  # the solved ones come last, and use the others
            places[x] = place(term)
        numbers = {terms[ring.variables[i - 1]][1]: to_digits(n) for i, n in sample.items()}
        fields: dict[str, Any] = {"sample": numbers}
        if len(tail) > 1:
            root = {"name": ring.spare_name, "coefficients": [*map(place, tail)]}
            fields["roots"] = [root | {"between": [*map(place, ends)]} if ends else root]
        named = {terms[x][1]: places[x] for x in self.trial.variables if x in given}
        return FieldPoint(model="field", terms=entries, point=named, **fields)


def _univariate(f: Polynomial, sample: dict[int, int], prime: int) -> Any:
    coefficients = [0] * (1 + max(0, f.degrees()[0]))
    for monomial, coefficient in (f.subs(sample) if sample else f).terms():
        coefficients[monomial[0]] = int(coefficient)
    return nmod_poly(coefficients, prime) if prime else fmpq_poly(coefficients)
