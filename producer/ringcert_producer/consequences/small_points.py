"""Counterexamples by trial: among small numbers, residues and matrices."""

import operator
from collections.abc import Callable, Generator, Iterator
from itertools import chain, count, islice, product
from random import Random
from typing import Any

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.refutations import IntegerPoint, Refutation

from ..counterexamples import matrix, matrix_point, modular, modulus_field
from ..fingerprints import Ring, evaluate
from ..problems import Problem

HOLDS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
MAX_BITS = 2**18  # of a value at a point
_EVALUATIONS = 20_000  # of nodes, for one ring
_MODULI = (2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 16, 25, 27, 32)


def rationals() -> Ring:
    """They raise OverflowError before a value grows too large."""
    from flint import fmpq

    def multiply(x: Any, y: Any) -> Any:
        if x.height_bits() + y.height_bits() > MAX_BITS:
            raise OverflowError
        return x * y

    def power(x: Any, exponent: int) -> Any:
        if x in (0, 1, -1) and exponent > 0:
            return x ** (2 - exponent % 2)
        if x.height_bits() * exponent > MAX_BITS:
            raise OverflowError
        return x**exponent

    return Ring(fmpq, operator.add, operator.neg, multiply, power, Random.random)


class Trial:
    """Whether the claim fails at a point. It stops at the first hypothesis that is missed."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.variables = problem, problem.having("var")
        self.names: list[str] = [problem.terms[term][1] for term in self.variables]
        self.relations = [*problem.hypotheses, problem.goal]
        self.orders: list[list[int]] = []
        seen: set[int] = set()
        for _, left, right in self.relations:
            self.orders.append(
                [t for t in problem.terms.below((left, right), seen) if t not in seen]
            )
            seen.update(self.orders[-1])
        self.work = 0
        self.moduli: list[int] = []  # more to try: the numbers that a basis could not cancel
        self.met_hypotheses = False  # whether some point has, so that the claim is not empty

    def fails(self, ring: Ring, point: list[Any], holds: Any = HOLDS) -> bool:
        self.problem.deadline.check()
        values = dict(zip(self.variables, point, strict=True))
        self.work += 5 * len(point)
        for number, (relation, left, right) in enumerate(self.relations):
            self.work += 10 + len(self.orders[number])
            try:
                evaluate(self.problem.terms, self.orders[number], ring, values)
                is_true = holds[relation](values[left], values[right])
            except (ZeroDivisionError, OverflowError):
                return False
            if number == len(self.relations) - 1:
                self.met_hypotheses = True
            elif not is_true:
                return False
        return not is_true

    def first(
        self, ring: Ring, points: Iterator[list[int]], make: Callable[[list[int]], Any]
    ) -> list[int] | None:
        limit = self.work + _EVALUATIONS
        for tries, point in enumerate(points):
            if self.fails(ring, make(point)):
                return point
            if self.work > limit and tries > 8:
                break
        return None


def small_numbers(length: int, signed: bool) -> Iterator[list[int]]:
    """A grid if that is small, and then random points of growing size."""
    values = [1, 0, 2, *[-1] * signed]
    grid = map(list, product(values, repeat=length)) if length <= 4 else iter([[1] * length])
    random = Random(0)
    spans = (2 + n // 2 + length // 3 for n in (count() if length else ()))
    return chain(grid, ([random.randint(-s * signed, s) for _ in range(length)] for s in spans))


def whole_numbers(trial: Trial) -> list[int] | None:
    ring, points = rationals(), small_numbers(len(trial.names), trial.problem.over.negatives)
    return trial.first(ring, points, lambda point: [*map(ring.literal, point)])


def integer_point(trial: Trial, point: list[int], modulus: int = 0) -> IntegerPoint:
    values = dict(zip(trial.names, map(to_digits, point), strict=True))
    return IntegerPoint(model="integers", point=values, **modulus_field(modulus))


def finite_rings(trial: Trial) -> Generator[Refutation | None, None, None]:
    """For a class of rings."""
    over, length, random = trial.problem.over, len(trial.names), Random(0)
    moduli = [
        n for n in dict.fromkeys([*_MODULI, *trial.moduli]) if n > 1 and over.modulus % n == 0
    ]
    for n in moduli:
        draws = ([random.randrange(n) for _ in range(length)] for _ in count())
        points = map(list, product(range(n), repeat=length)) if n**length <= 1024 else draws
        found = trial.first(modular(n, 1), points, list)
        if found is not None:
            yield integer_point(trial, found, n)
    for size, n in () if over.commutative or not length else [*product((2, 3, 4), (2, 3))] * 4:
        area = size * size

        def draw(n: int = n, area: int = area) -> list[int]:
            density = random.choice((0.15, 0.3, 0.6))
            return [
                random.randrange(1, n) * (random.random() < density) for _ in range(length * area)
            ]

        def make(point: list[int], size: int = size, n: int = n) -> list[Any]:
            entries = iter(point)
            return [matrix(size, [*islice(entries, size * size)], n) for _ in range(length)]

        found = trial.first(modular(n, size), iter(draw, None), make)
        yield None if found is None else matrix_point(trial.names, found, size, n)
