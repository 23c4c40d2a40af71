"""Counterexamples over N, Z, Q and R. Z3 finds one, which is then made simple, and rational."""

from collections.abc import Iterator, Sequence
from typing import Any

import z3
from flint import fmpq, fmpq_poly, fmpz

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.refutations import IntegerPoint, Refutation
from ringcert_schemas.terms import children

from ..problems import Problem
from .formulas import Formula
from .number_fields import Algebraic, field_point, in_one_root, intervals, may_vanish

_FIRST_UNITS = 20_000  # of Z3's own count of work
_MAX_UNITS = 100_000_000
_MAX_QUERIES = 150  # in one round of simplifying a point

_Values = list[Any]  # Z3's numbers, one for each variable


def real_points(problem: Problem) -> Iterator[Refutation | None]:
    """Rounds of growing effort, with None for each that fails. No variable may be generic."""
    integral = not problem.over.division
    formula, units, values = Formula(problem, integral), _FIRST_UNITS, None
    while units <= _MAX_UNITS:
        for method in range(1 if integral else 2):
            if values is None:
                answer, values = formula.solve(formula.relations, units, method)
                if answer == z3.unsat:
                    return
            if values is not None:
                break
            yield None
        if values is not None:
            simpler = _Simplifier(formula, units, method)
            values = simpler.whole(values) if integral else simpler.rational(values)
            if problem.over.complete or _is_rational(values):
                yield _refutation(problem, values)
                return
            yield None
        units *= 3


class _Simplifier:
    """Asks for other models, with a bounded number of queries."""

    def __init__(self, formula: Formula, units: int, method: int) -> None:
        self.formula, self.units, self.method = formula, units, method
        self.variables, self.queries = formula.variables, _MAX_QUERIES

    def whole(self, values: _Values) -> _Values:
        """The smallest box that has a model, to within a factor of 2, and then plain values."""
        bound, largest = 1, max((abs(_near(value, 0)) for value in values), default=0)
        while bound < largest:
            box = [z3.And(-bound <= x, x <= bound) for x in self.variables]
            if found := self._model(box):
                return self._pinned(found, range(len(values)), box)
            bound = max(2 * bound, bound * bound // 64)
        return values

    def rational(self, values: _Values) -> _Values:
        """A point with as few irrational coordinates as can be found."""
        places = [*range(len(values))]
        best = self._pinned(values, places, [])
        # With y² = x, it is y that must be chosen.
        for first in places[1:]:
            if not _is_rational(best):
                best = min(best, self._pinned(best, places[first:] + places[:first], []), key=_cost)
        if _is_rational(best):
            return best
        self.queries = _MAX_QUERIES
        found = self._over_one_denominator(self.formula.relations)
        return found or min(best, self._by_chords(best), key=_cost)

    def _model(self, more: Sequence[Any]) -> _Values | None:
        self.queries -= 1
        if self.queries < 0:
            return None
        answer, values = self.formula.solve(
            [*self.formula.relations, *more], self.units, self.method
        )
        self.queries -= 9 * (answer == z3.unknown)
        return values

    def _pinned(self, values: _Values, order: Sequence[int], fixed: list[Any]) -> _Values:
        """Gives each variable in turn the simplest value that leaves a model."""
        for place in order:
            value = values[place]
            for candidate in _candidates(_near(value, 30), not z3.is_algebraic_value(value)):
                if self.formula.integral and candidate.q != 1:
                    continue
                pin = self.variables[place] == self._number(candidate)
                is_current = not z3.is_algebraic_value(value) and candidate == _near(value, 0)
                if found := values if is_current else self._model([*fixed, pin]):
                    values, fixed = found, [*fixed, pin]
                    break
        return values

    def _over_one_denominator(self, relations: Sequence[Any]) -> _Values | None:
        """Rational points of small height, as a problem about integers."""
        context, formula = self.formula.context, self.formula
        tops = [z3.Int(f"n{place}", context) for place in range(len(self.variables))]
        reach = (self.units // _FIRST_UNITS).bit_length()
        for denominator in range(1, 6 * reach + 1):
            pairs = zip(self.variables, tops, strict=True)
            grid = [x * denominator == z3.ToReal(top) for x, top in pairs]
            box = [
                z3.And(top >= -(8**reach) * denominator, top <= 8**reach * denominator)
                for top in tops
            ]
            if found := formula.solve([*relations, *grid, *box], self.units, method=1)[1]:
                return found
        return None

    def _by_chords(self, values: _Values) -> _Values:
        """A line with rational slopes through a rational point of a quadric meets it in another.

        So slopes near those of the real point give a rational point near that.
        """
        problem, formula = self.formula.problem, self.formula
        signs = [*(h[0] for h in problem.hypotheses), {"!=": "="}.get(problem.goal[0], "")]
        equations = [count for count, sign in enumerate(signs) if sign == "="]
        base = self._over_one_denominator([formula.relations[count] for count in equations])
        if base is None:
            return values
        offsets = [x - value for x, value in zip(self.variables, base, strict=True)]
        fixed: list[Any] = []
        for count in equations:
            terms = {*problem.terms.below([*problem.hypotheses, problem.goal][count][1:])}
            places = [i for i, term in enumerate(problem.having("var")) if term in terms]
            if _is_rational([values[place] for place in places]):
                continue
            pivot = max(places, key=lambda i: abs(_near(values[i], 30) - _near(base[i], 0)))
            for place in places:
                rise, run = (_near(values[i], 30) - _near(base[i], 0) for i in (place, pivot))
                for slope in _candidates(rise / run, False) if run and place != pivot else ():
                    chord = [
                        offsets[place] == self._number(slope) * offsets[pivot],
                        offsets[pivot] != 0,
                    ]
                    if found := self._model([*fixed, *chord]):
                        values, fixed = found, [*fixed, *chord]
                        break
        return self._pinned(values, range(len(values)), fixed)

    def _number(self, number: Any) -> Any:
        make = z3.IntVal if self.formula.integral else z3.RealVal
        return make(str(number), self.formula.context)


def _candidates(near: Any, exact: bool) -> list[Any]:
    """Small integers, and then ever closer fractions on either side of the number."""
    found = [fmpq(n) for n in (0, 1, -1, 2, -2)]
    (p, q), (last_p, last_q), rest = (1, 0), (0, 1), near
    for _ in range(10):
        whole = rest.floor()
        (p, q), (last_p, last_q) = (whole * p + last_p, whole * q + last_q), (p, q)
        found.append(fmpq(p, q))
        if rest == whole:
            break
        found.append(fmpq(p + last_p, q + last_q))
        rest = 1 / (rest - whole)
    return [*dict.fromkeys(found + [near] * exact)]


def _near(value: Any, digits: int) -> Any:
    """The value itself if it is rational."""
    if z3.is_int_value(value):
        return fmpq(fmpz(value.as_string()))
    rational = value.approx(digits) if z3.is_algebraic_value(value) else value
    return _near(rational.numerator(), 0) / _near(rational.denominator(), 0)


def _is_rational(values: _Values) -> bool:
    return not any(map(z3.is_algebraic_value, values))


def _cost(values: _Values) -> int:
    return sum(len(value.poly()) for value in values if z3.is_algebraic_value(value))


def _algebraic(value: Any) -> Algebraic:
    rational = not z3.is_algebraic_value(value)
    coefficients = [-_near(value, 0), 1] if rational else [_near(c, 0) for c in value.poly()]
    return Algebraic(fmpq_poly(coefficients), lambda digits: _near(value, digits))


def _refutation(problem: Problem, values: _Values) -> Refutation | None:
    if (found := in_one_root([*map(_algebraic, values)], problem.deadline)) is None:
        return None
    root, names = found[0], [problem.terms[term][1] for term in problem.having("var")]
    point = dict(zip(names, found[1], strict=True))
    if root.polynomial.degree() > 1:
        differences = [d for d in _differences(problem, point, root.polynomial) if d != 0]
        between = next(
            (low, high)
            for low, high in intervals(root, problem.deadline)
            if root.polynomial(low) * root.polynomial(high) < 0
            and not any(may_vanish(difference, (low, high)) for difference in differences)
        )
        return field_point(point, root.polynomial, between)
    if problem.having("/") or any(value.denom() != 1 for value in point.values()):
        return field_point(point)
    whole = {name: to_digits(int(value[0].p)) for name, value in point.items()}
    return IntegerPoint(model="integers", point=whole)


def _differences(problem: Problem, point: dict[str, Any], modulus: Any) -> list[Any]:
    """Of the sides of each relation, as remainders. The checker must be able to see their signs."""
    values: list[Any] = []
    for node in problem.terms.nodes[: problem.length]:
        problem.deadline.check()
        match node[0], [values[child] for child in children(node)]:
            case "var", []:
                value = point[node[1]]
            case "lit", []:
                value = fmpq_poly([node[1]])
            case "neg", [a]:
                value = -a
            case "^", [a]:
                value = fmpq_poly([1])
                for bit in bin(node[2])[2:]:
                    value = value * value * (a if bit == "1" else 1) % modulus
            case "/", [a, b]:
                value = a * b.xgcd(modulus)[1]
            case op, [a, b]:
                value = a + b if op == "+" else a - b if op == "-" else a * b
        values.append(value % modulus)
    return [values[a] - values[b] for _, a, b in (*problem.hypotheses, problem.goal)]
