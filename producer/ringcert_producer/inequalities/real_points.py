"""Counterexamples over N, Z, Q and R. Z3 finds one, which is then made simple, and rational."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.refutations import IntegerPoint, Refutation
from ringcert_schemas.terms import children

from ..problems import Problem
from .formulas import Formula
from .number_fields import by_bisection, field_point, in_one_root, intervals, may_vanish
from .z3_process import DIGITS, Z3Process

_FIRST_UNITS = 20_000  # of Z3's own count of work
_MAX_UNITS = 100_000_000
_MAX_QUERIES = 150  # in one way of simplifying a point


class _Value(NamedTuple):
    near: Any  # an fmpq, which is exact unless there is a polynomial
    polynomial: list[Any]


_Values = list[_Value]  # one for each variable


def real_points(problem: Problem) -> Iterator[Refutation | None]:
    """Rounds of growing effort, with None for each that fails. No variable may be generic."""
    formula, units, values = Formula(problem), _FIRST_UNITS, None
    methods = [*formula.methods]
    with closing(Z3Process(problem.deadline)) as z3:
        while units <= _MAX_UNITS:
            for method in methods:
                queries = _Queries(formula, z3, units, method)
                if values is None:
                    verdict, values = queries.ask(formula.relations, method)
                    if verdict == "unsat":
                        return
                if values is not None:
                    methods = [method]
                    values = queries.whole(values) if formula.integral else queries.rational(values)
                    if problem.over.complete or _is_rational(values):
                        z3.close()
                        yield _refutation(problem, values)
                        return
                    if queries.irrational(values):
                        return
                yield None
                if values is not None:
                    break
            units *= 3


class _Queries:
    """Asks for a model, and then a bounded number of times for simpler ones."""

    def __init__(self, formula: Formula, z3: Z3Process, units: int, method: str) -> None:
        self.formula, self.z3, self.units, self.method = formula, z3, units, method
        self.variables, self.left = formula.variables, _MAX_QUERIES

    def ask(
        self, assertions: Sequence[str], method: str, integers: Sequence[str] = ()
    ) -> tuple[str, _Values | None]:
        verdict, model = self.z3.ask(self.formula.text(assertions, integers), method, self.units)
        numbers = ([*map(fmpq, model.get(name, ["0"]))] for name in self.variables)
        return verdict, [
            _Value(near, rest) for near, *rest in numbers
        ] if verdict == "sat" else None

    def whole(self, values: _Values) -> _Values:
        """About the smallest box that has a model, and then plain values within it."""
        bound, largest = 1, max((abs(value.near) for value in values), default=0)
        while bound < largest:
            box = [f"(<= (- {to_digits(bound)}) {x} {to_digits(bound)})" for x in self.variables]
            if found := self._model(box):
                return self._pinned(found, range(len(values)), box)
            bound = max(2 * bound, bound * bound // 64)
        return self._pinned(values, range(len(values)), []) if largest == 1 else values

    def rational(self, values: _Values) -> _Values:
        """A point with as few irrational coordinates as can be found."""
        places = [*range(len(values))]
        best = self._pinned(values, places, [])
        if self.irrational(best):
            return best
        # With y² = x, it is y that must be chosen.
        for first in places[1:]:
            if not _is_rational(best):
                best = min(best, self._pinned(best, places[first:] + places[:first], []), key=_cost)
        if _is_rational(best):
            return best
        self.left = _MAX_QUERIES
        found = self._over_one_denominator(self.formula.relations)
        return found or min(best, self._by_chords(best), key=_cost)

    def irrational(self, values: _Values) -> bool:
        """Whether some variable is, in every model, a root of its polynomial in this one, and
        that has no rational root."""
        for x, (_, polynomial) in zip(self.variables, values, strict=True):
            if polynomial and not fmpq_poly(polynomial).roots():
                value = "0.0"
                for c in reversed(polynomial):
                    value = f"(+ (* {value} {x}) {self.formula.number(c)})"
                other = [*self.formula.relations, f"(distinct {value} 0.0)"]
                if self.ask(other, self.method)[0] == "unsat":
                    return True
        return False

    def _model(self, more: Sequence[str]) -> _Values | None:
        if self.left <= 0:
            return None
        verdict, values = self.ask([*self.formula.relations, *more], self.method)
        self.left -= 30 if verdict == "unknown" else 1
        return values

    def _pinned(self, values: _Values, order: Sequence[int], fixed: list[str]) -> _Values:
        """Gives each variable in turn the simplest value that leaves a model."""
        for place in order:
            near, polynomial = values[place]
            # If the value is forced, one query shows that, and not one for each candidate.
            if polynomial:
                low, high = (self.formula.number(near + fmpq(n, 10**30)) for n in (-1, 1))
                if not self._model([*fixed, f"(not (< {low} {self.variables[place]} {high}))"]):
                    continue
            for candidate in _candidates(near, not polynomial):
                pin = f"(= {self.variables[place]} {self.formula.number(candidate)})"
                is_current = not polynomial and candidate == near
                if found := values if is_current else self._model([*fixed, pin]):
                    values, fixed = found, [*fixed, pin]
                    break
        return values

    def _over_one_denominator(self, relations: Sequence[str]) -> _Values | None:
        """Rational points of small height, as a problem about integers."""
        tops = {x: f"n{x}" for x in self.variables}
        reach, unanswered = (self.units // _FIRST_UNITS).bit_length(), 0
        for denominator in range(1, 6 * reach + 1):
            bound = 8**reach * denominator
            grid = [f"(= (* {denominator}.0 {x}) (to_real {top}))" for x, top in tops.items()]
            box = [f"(<= (- {bound}) {top} {bound})" for top in tops.values()]
            verdict, found = self.ask([*relations, *grid, *box], "linearise", [*tops.values()])
            unanswered += verdict == "unknown"
            if found or unanswered > reach:
                return found
        return None

    def _by_chords(self, values: _Values) -> _Values:
        """A line with rational slopes through a rational point of a quadric meets it in another.

        So slopes near those of the real point give a rational point near that.
        """
        problem, number = self.formula.problem, self.formula.number
        relations = [*problem.hypotheses, problem.goal]
        equations = [count for count, (sign, _, _) in enumerate(problem.hypotheses) if sign == "="]
        equations += [len(problem.hypotheses)] * (problem.goal[0] == "!=")
        base = self._over_one_denominator([self.formula.relations[count] for count in equations])
        if base is None:
            return values
        offsets = [f"(- {x} {number(b.near)})" for x, b in zip(self.variables, base, strict=True)]
        fixed: list[str] = []
        for count in equations:
            terms = {*problem.terms.below(relations[count][1:])}
            places = [i for i, term in enumerate(problem.having("var")) if term in terms]
            if _is_rational([values[place] for place in places]):
                continue
            pivot = max(places, key=lambda i: abs(values[i].near - base[i].near))
            for place in places:
                rise, run = (values[i].near - base[i].near for i in (place, pivot))
                for slope in _candidates(rise / run, False) if run and place != pivot else ():
                    line = f"(= {offsets[place]} (* {number(slope)} {offsets[pivot]}))"
                    chord = [*fixed, line, f"(distinct {offsets[pivot]} 0.0)"]
                    if found := self._model(chord):
                        values, fixed = found, chord
                        break
        return self._pinned(values, range(len(values)), fixed)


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
    if near < 0 and near.q == 1:
        found.insert(5, -near)
    return [*dict.fromkeys(found + [near] * exact)]


def _is_rational(values: _Values) -> bool:
    return not _cost(values)


def _cost(values: _Values) -> int:
    return sum(len(value.polynomial) for value in values)


def _refutation(problem: Problem, values: _Values) -> Refutation | None:
    numbers = [by_bisection(fmpq_poly(p or [-near, 1]), near, DIGITS) for near, p in values]
    if (found := in_one_root(numbers, problem.deadline)) is None:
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
