"""Normal forms of terms with fractions and radicals: a numerator and a denominator, uncancelled.

Wherever the term's own denominators are not zero, nor is this one, and the quotient is its value.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from math import lcm
from operator import or_
from typing import Any

from ..errors import Rejected
from ..evaluation import by_squaring
from ..limits import Budget, division_cost
from ..polynomials import Polynomial, Polynomials

Quotient = tuple[Polynomial, Polynomial]

MOST_PACKED = 20  # indeterminates


class Overflow(Exception):
    """An exponent has outgrown its field in a packed monomial."""


class GuardedPolynomials(Polynomials):
    """Packed monomials, with no bound on the degree in advance.

    Two are multiplied only while the top bit of each field is clear, so that no sum overflows.
    """

    def __init__(self, names: Sequence[str], budget: Budget, modulus: int) -> None:
        width = 60 // max(len(names), 1)
        super().__init__(names, 2**width - 1, True, modulus, budget)
        self.guard = sum(1 << (width * (i + 1) - 1) for i in range(len(names)))

    def product(self, factors: list[Polynomial]) -> Polynomial:
        result = factors[0]
        for f in factors[1:]:
            if reduce(or_, chain(result, f), 0) & self.guard:
                raise Overflow
            result = super().product([result, f])
        return result

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        return by_squaring(self, base, exponent)


class Quotients:
    def __init__(self, ring: Polynomials) -> None:
        self.ring, self.one = ring, ring.literal(1)
        self.rules: dict[int, tuple[int, Quotient]] = {}  # an indeterminate's power, and its value

    def literal(self, n: int) -> Quotient:
        return self.ring.literal(n), self.one

    def sum(self, added: list[Quotient], subtracted: list[Quotient]) -> Quotient:
        """Denominators that are numbers get their lcm, and a shared one is taken once."""
        ring, unit, common = self.ring, self.ring.monomials.one, 1
        for _, d in (*added, *subtracted):
            if d.keys() == {unit} and d != self.one:
                bits = common.bit_length() + d[unit].bit_length()
                ring.budget.spend(3 * division_cost(bits, bits), "a common denominator")
                common = lcm(common, d[unit])
        scale, groups = ring.literal(common), dict[int, Any]()
        for side, values in ((1, added), (2, subtracted)):
            for n, d in values:
                if d.keys() == {unit}:
                    n, d = self.times(n, ring.literal(common // d[unit])), scale
                groups.setdefault(id(d), (d, [], []))[side].append(n)
        (top, bottom), *others = ((ring.sum(a, b), d) for d, a, b in groups.values())
        for n, d in others:
            top = ring.sum([self.times(top, d), self.times(n, bottom)], [])
            top, bottom = self.reduced((top, self.times(bottom, d)))
        return top, bottom

    def product(self, factors: list[Quotient]) -> Quotient:
        top, bottom = factors[0]
        for n, d in factors[1:]:
            top, bottom = self.reduced((self.times(top, n), self.times(bottom, d)))
        return top, bottom

    def power(self, base: Quotient, exponent: int) -> Quotient:
        self.ring.budget.spend(100 * exponent.bit_length(), "a power")
        return by_squaring(self, base, exponent)

    def inverse(self, x: Quotient) -> Quotient:
        if not x[0]:
            raise Rejected("a denominator is zero everywhere")
        return x[1], x[0]

    def times(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return g if f == self.one else f if g == self.one else self.ring.product([f, g])

    def collect(self, f: Polynomial, numbers: Sequence[int]) -> dict[tuple[int, ...], Polynomial]:
        """The coefficient of each monomial in these indeterminates, by its exponents."""
        monomials, parts = self.ring.monomials, dict[tuple[int, ...], Polynomial]()
        self.ring.budget.spend(len(f) * (100 + 20 * len(self.ring.names)), "taking coefficients")
        for monomial, coefficient in f.items():
            word = dict(monomials.word(monomial))
            exponents = tuple([word.pop(i, 0) for i in numbers])
            rest = [monomials.power(monomials.indeterminate(i), k) for i, k in word.items()]
            parts.setdefault(exponents, {})[monomials.product(rest)] = coefficient
        return parts

    def reduced(self, x: Quotient) -> Quotient:
        """By each rule r^k = n/d. Both parts are multiplied by the same power of d."""
        ring = self.ring
        for i in sorted(self.rules, reverse=True):
            (k, (n, d)), r = self.rules[i], ring.indeterminate(i)
            while True:
                parts = [self.collect(f, [i]) for f in x]
                if not (most := max((e // k for part in parts for (e,) in part), default=0)):
                    break
                top, bottom = (
                    [
                        ring.product(
                            [c, *map(ring.power, (r, n, d), (e % k, e // k, most - e // k))]
                        )
                        for (e,), c in part.items()
                    ]
                    for part in parts
                )
                x = ring.sum(top, []), ring.sum(bottom, [])
        return x
