"""Points at which two sides differ, with values as small as can readily be found."""

from collections.abc import Callable, Iterator
from itertools import count, islice
from random import Random
from typing import Any, Literal

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.refutations import IntegerPoint, MatrixPoint, PolynomialPoint
from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms

from .effort import Deadline, GaveUp
from .fingerprints import Ring, evaluate, residues

MAX_VALUE_BITS = 2**22
MAX_MATRIX_SIZE = 12
_READABLE_BITS = 256
_EVALUATIONS = 3_000_000  # of nodes, in making one point small

_Test = Callable[[list[int]], bool]


class _TooLarge(Exception):
    pass


def _bounded(bits: int, size: int) -> Ring:
    """Integers or integer matrices, as long as they stay within this many bits."""

    def width(x: Any) -> int:
        return int((max(map(abs, x.entries())) if size > 1 else abs(x)).bit_length())

    def multiply(x: Any, y: Any) -> Any:
        if width(x) + width(y) > bits:
            raise _TooLarge
        return x * y

    def power(x: Any, exponent: int) -> Any:
        result = literal(1)
        for bit in bin(exponent)[2:]:
            result = multiply(multiply(result, result), x if bit == "1" else literal(1))
        return result

    def literal(n: int) -> Any:
        return matrix(size, [n * (i % (size + 1) == 0) for i in range(size * size)], 0)

    return Ring(literal, lambda x, y: x + y, lambda x: -x, multiply, power, Random.random)


def matrix(size: int, entries: list[int], modulus: int) -> Any:
    """A matrix of size 1 is a number."""
    if size == 1:
        return entries[0] % modulus if modulus else entries[0]
    from flint import fmpz_mat, nmod_mat

    return nmod_mat(size, size, entries, modulus) if modulus else fmpz_mat(size, size, entries)


def modular(modulus: int, size: int) -> Ring:
    if size == 1:
        return residues(modulus)
    identity = matrix(size, [int(i % (size + 1) == 0) for i in range(size * size)], modulus)

    def power(x: Any, exponent: int) -> Any:  # FLINT takes exponents of one machine word
        high, low = divmod(exponent, 2**62)
        return x**low * power(x ** (2**62), high) if high else x**low

    return Ring(
        lambda n: identity * (n % modulus),
        lambda x, y: x + y,
        lambda x: -x,
        lambda x, y: x * y,
        power,
        Random.random,
    )


class Search:
    """A point is a flat list: the entries of each variable's matrix, or one number for each."""

    def __init__(
        self,
        terms: Terms,
        sides: tuple[int, int],
        over: Structure,
        prime: int,
        random: Random,
        deadline: Deadline,
    ) -> None:
        self.terms, self.sides, self.over = terms, sides, over
        self.prime, self.random, self.deadline = prime, random, deadline
        self.order = terms.below(sides)
        self.variables = [term for term in self.order if terms[term][0] == "var"]
        self.names: list[str] = [terms[term][1] for term in self.variables]

    def numbers(self) -> IntegerPoint | None:
        if not (found := self._point(1)):
            return None
        point = dict(zip(self.names, map(to_digits, found[0]), strict=True))
        return IntegerPoint(model="integers", point=point, **modulus_field(found[1]))

    def matrices(self) -> MatrixPoint | None:
        """The smallest size that will do. Those of size k satisfy identities of degree 2k."""
        for size in range(2, MAX_MATRIX_SIZE + 1):
            if found := self._point(size):
                return matrix_point(self.names, found[0], size, found[1])
        return None

    def indeterminates(self) -> PolynomialPoint:
        """The free algebra, in which the sides differ if they do anywhere."""
        model: Literal["polynomials", "words"] = "polynomials" if self.over.commutative else "words"
        point = {name: name for name in self.names}
        return PolynomialPoint(model=model, point=point, **modulus_field(self.over.modulus))

    def _differ(self, point: list[int], size: int, modulus: int, bits: int = 0) -> bool:
        self.deadline.check()
        ring, area = modular(modulus, size) if modulus else _bounded(bits, size), size * size
        values = {
            variable: matrix(size, point[i * area : (i + 1) * area], modulus)
            for i, variable in enumerate(self.variables)
        }
        evaluate(self.terms, self.order, ring, values)
        return bool(values[self.sides[0]] != values[self.sides[1]])

    def _point(self, size: int) -> tuple[list[int], int] | None:
        """A small point, and the modulus at which to evaluate there, or 0."""
        modulus = self.over.modulus or self.prime
        length = len(self.variables) * size * size

        def differ(point: list[int]) -> bool:
            return self._differ(point, size, modulus)

        span = min(modulus, 2**30)
        tries = min(200, 2 + _EVALUATIONS // 10 // len(self.order)) if self.over.modulus else 1
        draws = ([self.random.randrange(span) for _ in range(length)] for _ in range(tries))
        if (start := next(filter(differ, draws), None)) is None:
            return None
        favourites = [(1, 0), (0,), (0, 1), *[(-1, 0)] * self.over.negatives][size > 1 :]
        if self.over.modulus:
            return [n % modulus for n in self._shrink(start, differ, favourites[0])], modulus

        points: list[list[int]] = []
        for favourite in favourites:
            points.append(self._shrink(start, differ, favourite))
            if self._within(_READABLE_BITS, points[-1], size):
                return points[-1], 0
        for point in points:
            if self._within(MAX_VALUE_BITS // size**3, point, size):
                return point, 0
        if self.over.numbers:
            limit = f"the limit of {MAX_VALUE_BITS:,} bits"
            raise GaveUp(f"the sides seem to differ, but their values would pass {limit}")
        moduli = (2, 3, 5, 7, 11, 13, 101, 10007, self.prime)
        return points[0], next(m for m in moduli if self._differ(points[0], size, m))

    def _within(self, bits: int, point: list[int], size: int) -> bool:
        try:
            return self._differ(point, size, 0, bits)
        except _TooLarge:
            return False

    def _shrink(self, point: list[int], differ: _Test, favourites: tuple[int, ...]) -> list[int]:
        """Give whole stretches of coordinates one favourite value, or else halve the stretch."""
        allowed = 8 + _EVALUATIONS // len(self.order)
        stretches = [(0, len(point))]
        while stretches and allowed > 0:
            start, end = stretches.pop()
            values = list(favourites)
            if end - start == 1:
                values = list(dict.fromkeys([*favourites, 1, *self._small_numbers()]))
            for value in values[:allowed]:
                allowed -= 1
                if differ(trial := point[:start] + [value] * (end - start) + point[end:]):
                    point = trial
                    break
            else:
                if end - start > 1:
                    stretches += ((start + end) // 2, end), (start, (start + end) // 2)
        return point

    def _small_numbers(self) -> Iterator[int]:
        signs = (1, -1) if self.over.negatives and not self.over.modulus else (1,)
        return islice((n if s > 0 else 1 - n for n in count(2) for s in signs), 200)


def matrix_point(names: list[str], flat: list[int], size: int, modulus: int) -> MatrixPoint:
    entries = map(to_digits, flat)
    point = {name: [list(islice(entries, size)) for _ in range(size)] for name in names}
    return MatrixPoint(model="matrices", point=point, **modulus_field(modulus))


def modulus_field(modulus: int) -> dict[str, Any]:
    return {"modulus": to_digits(modulus)} if modulus else {}
