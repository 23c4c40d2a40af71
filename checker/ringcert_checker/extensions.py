"""The rings in which a point of a field is evaluated: ℚ or ℤ/n, roots adjoined, and fractions."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import chain, product
from math import gcd
from typing import Any

from .errors import Declined, Rejected
from .evaluation import Integers, Ring, by_squaring
from .limits import MAX_FREE_DEGREE_BITS, Budget, division_cost, storage_cost
from .polynomials import Polynomial, Polynomials
from .printing import brief_number, show_polynomial

Interval = tuple[Fraction, Fraction]


class Scalars:
    """ℚ, or ℤ/modulus."""

    def __init__(self, modulus: int, budget: Budget) -> None:
        self.residues, self.budget = Integers(modulus, budget), budget

    def literal(self, n: int) -> Fraction:
        return Fraction(self.residues.literal(n))

    def sum(self, added: list[Fraction], subtracted: list[Fraction]) -> Fraction:
        result = Fraction()
        for x in chain(added, (-x for x in subtracted)):
            result = self._reduced(self._charged(result, x) + x)
        return result

    def product(self, factors: list[Fraction]) -> Fraction:
        return reduce(lambda x, y: self._reduced(self._charged(x, y) * y), factors)

    def power(self, base: Fraction, exponent: int) -> Fraction:
        return by_squaring(self, base, exponent)

    def inverse(self, x: Fraction) -> Fraction:
        modulus = self.residues.modulus
        bits = modulus.bit_length()
        self.budget.spend(20 * (bits + division_cost(bits, bits)), "an inverse")
        self._charged(x, x)
        if not x or (modulus and gcd(x.numerator, modulus) != 1):
            raise ZeroDivisionError
        return Fraction(pow(x.numerator, -1, modulus)) if modulus else Fraction(1, x)

    def enclose(self, x: Fraction) -> Interval:
        return x, x

    def show(self, x: Fraction) -> str:
        return brief_number(x.numerator) + f"/{brief_number(x.denominator)}" * (x.denominator > 1)

    def _reduced(self, x: Fraction) -> Fraction:
        return self.literal(x.numerator) if self.residues.modulus else x

    def _charged(self, x: Fraction, y: Fraction) -> Fraction:
        bits = sum(n.bit_length() for z in (x, y) for n in z.as_integer_ratio())
        self.budget.spend(150 + division_cost(bits, bits) + storage_cost(bits), "a fraction")
        return x


class Extension:
    """base[t]/(t^k + tail), where the tail has k coefficients. So has an element, the lowest first.

    With `between`, t is a real root in that interval, and elements can be enclosed.
    """

    def __init__(
        self, base: Any, name: str, tail: Sequence[Any], between: Interval | None, budget: Budget
    ) -> None:
        self.base, self.name, self.tail, self.between = base, name, tail, between
        self.budget, self.zero, self.one = budget, base.literal(0), base.literal(1)
        self.root = self.element([self.zero, self.one])

    def element(self, coefficients: list[Any]) -> tuple[Any, ...]:
        """The remainder of a polynomial in t."""
        self.budget.spend(50 * len(self.tail), "an algebraic number")
        while len(coefficients) > len(self.tail):
            coefficients = self._less(coefficients[:-1], coefficients[-1], self.tail)
        return (*coefficients, *[self.zero] * (len(self.tail) - len(coefficients)))

    def literal(self, n: int) -> tuple[Any, ...]:
        return self.element([self.base.literal(n)])

    def sum(self, added: list[Any], subtracted: list[Any]) -> tuple[Any, ...]:
        return tuple(
            self.base.sum([x[i] for x in added], [x[i] for x in subtracted])
            for i in range(len(self.tail))
        )

    def product(self, factors: list[Any]) -> Any:
        return reduce(self._times, factors)

    def power(self, base: Any, exponent: int) -> Any:
        return by_squaring(self, base, exponent)

    def inverse(self, x: Any) -> Any:
        """Euclid's algorithm: r = s*x and next_r = next_s*x throughout."""
        r, s, next_r, next_s = [*self.tail, self.one], self.literal(0), list(x), self.literal(1)
        while True:
            while next_r[-1] == self.zero and len(next_r) > 1:
                next_r.pop()
            scale = self.base.inverse(next_r[-1])
            if len(next_r) == 1:
                return self._times(next_s, [scale])
            while len(r) >= len(next_r):
                factor = [self.zero] * (len(r) - len(next_r)) + [self.base.product([r[-1], scale])]
                r = self._less(r[:-1], factor[-1], next_r[:-1])
                s = self.sum([s], [self._times(next_s, factor)])
            r, s, next_r, next_s = next_r, next_s, r, s

    def enclose(self, x: Sequence[Any], t: Interval | None = None) -> Interval:
        """Bounds on a polynomial in t, by Horner's rule."""
        numbers, low, high = Scalars(0, self.budget), Fraction(), Fraction()
        for coefficient in reversed(x):
            ends = [numbers.product([*ab]) for ab in product((low, high), t or self.between or ())]
            lowest, highest = self.base.enclose(coefficient)
            low, high = numbers.sum([min(ends), lowest], []), numbers.sum([max(ends), highest], [])
        return low, high

    def require_real_root(self, low: Fraction, high: Fraction) -> None:
        """A polynomial that changes its sign has a root, wherever the earlier roots lie."""
        below, above = sorted(self.enclose([*self.tail, self.one], (t, t)) for t in (low, high))
        if not below[1] < 0 < above[0]:
            raise Rejected(f"the polynomial of {self.name} is not seen to change its sign")

    def show(self, x: Sequence[Any]) -> str:
        return show_polynomial([*map(self.base.show, x)], self.name)

    def _less(self, f: list[Any], factor: Any, g: Sequence[Any]) -> list[Any]:
        """f minus a multiple of g, with their highest coefficients aligned."""
        base, start = self.base, len(f) - len(g)
        pairs = zip(f[start:], g, strict=True)
        return f[:start] + [base.sum([a], [base.product([factor, b])]) for a, b in pairs]

    def _times(self, x: Sequence[Any], y: Sequence[Any]) -> tuple[Any, ...]:
        self.budget.spend(10 * len(x) * len(y), "an algebraic number")
        sums: list[list[Any]] = [[] for _ in range(len(x) + len(y) - 1)]
        for (i, a), (j, b) in product(enumerate(x), enumerate(y)):
            if a != self.zero and b != self.zero:
                sums[i + j].append(self.base.product([a, b]))
        return self.element([self.base.sum(terms, []) for terms in sums])


class FreePolynomials(Polynomials):
    """Polynomials whose degree has no bound in advance, and so is watched as it grows."""

    def __init__(self, names: Sequence[str], budget: Budget, modulus: int = 0) -> None:
        super().__init__(names, 2**MAX_FREE_DEGREE_BITS - 1, True, modulus, budget)

    def product(self, factors: list[Polynomial]) -> Polynomial:
        self._watch(factors, 1)
        return super().product(factors)

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        self._watch([base], exponent)
        return super().power(base, exponent)

    def _watch(self, factors: list[Polynomial], exponent: int) -> None:
        degree = 0
        for f in factors:
            self.budget.spend(50 * len(f) + self.monomials.weight(f) // 8, "polynomial arithmetic")
            degree += max((sum(k for _, k in self.monomials.word(m)) for m in f), default=0)
        if (degree * exponent) >> MAX_FREE_DEGREE_BITS:
            raise Declined(f"a polynomial is past the degree limit of 2^{MAX_FREE_DEGREE_BITS}")


class Fractions:
    """Numerators and denominators, never cancelled. A value is zero if its numerator is."""

    def __init__(self, base: Ring[Any]) -> None:
        self.base = base

    def literal(self, n: int) -> tuple[Any, Any]:
        return self.base.literal(n), self.base.literal(1)

    def sum(self, added: list[Any], subtracted: list[Any]) -> tuple[Any, Any]:
        base, zero = self.base, self.base.literal(0)
        top, bottom = self.literal(0)
        for n, d in (*added, *((base.sum([], [n]), d) for n, d in subtracted)):
            if base.sum([d], [bottom]) != zero:
                top, n, bottom = (base.product(x) for x in ([top, d], [n, bottom], [bottom, d]))
            top = base.sum([top, n], [])
        return top, bottom

    def product(self, factors: list[Any]) -> tuple[Any, ...]:
        return tuple(self.base.product([x[part] for x in factors]) for part in (0, 1))

    def power(self, base: Any, exponent: int) -> tuple[Any, ...]:
        return tuple(self.base.power(part, exponent) for part in base)

    def inverse(self, x: tuple[Any, Any]) -> tuple[Any, Any]:
        return x[1], x[0]
