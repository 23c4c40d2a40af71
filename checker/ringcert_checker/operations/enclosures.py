"""Discs that hold complex numbers. Centre and radius are integers, in units of 2^-precision.

Rounding a centre down moves it by less than 2 units, and rounding a radius by less than 1: hence
the 3 that each operation adds.
"""

from functools import reduce
from typing import NamedTuple

from ..errors import Declined, Rejected
from ..evaluation import by_squaring
from ..limits import MAX_PRECISION, Budget, division_cost, storage_cost
from ..printing import brief_number


class Disc(NamedTuple):
    re: int
    im: int
    radius: int = 0
    real: bool = False  # whether the number itself is known to be real

    @property
    def most(self) -> int:
        """At least the number's absolute value."""
        return abs(self.re) + abs(self.im) + self.radius

    @property
    def least(self) -> int:
        """At most its absolute value."""
        return max(abs(self.re), abs(self.im)) - self.radius


class Discs:
    def __init__(self, precision: int, budget: Budget) -> None:
        if precision > MAX_PRECISION:
            raise Declined(f"the precision is past the limit of {MAX_PRECISION:,} bits")
        self.bits, self.budget = precision, budget
        self.one, self.i = self.literal(1), Disc(0, 1 << precision)

    def literal(self, n: int) -> Disc:
        self.budget.spend(storage_cost(self.bits), "an enclosure")
        return Disc(n << self.bits, 0, 0, True)

    def sum(self, added: list[Disc], subtracted: list[Disc]) -> Disc:
        discs = added + [Disc(-z.re, -z.im, *z[2:]) for z in subtracted]
        self.budget.spend(sum(40 + z.most.bit_length() // 16 for z in discs), "an enclosure")
        re, im, radius, real = zip(*discs, strict=True)
        return Disc(sum(re), sum(im), sum(radius), all(real))

    def product(self, factors: list[Disc]) -> Disc:
        return reduce(self._times, factors)

    def power(self, base: Disc, exponent: int) -> Disc:
        return by_squaring(self, base, exponent)

    def inverse(self, z: Disc) -> Disc:
        """|1/z - 1/c| = |z - c|/(|z||c|), for the centre c."""
        if z.least <= 0:
            raise ZeroDivisionError
        self._charge(z, self.one)
        norm, square = z.re**2 + z.im**2, 1 << 2 * self.bits
        radius = z.radius * square // z.least**2 + 3
        return Disc(z.re * square // norm, -z.im * square // norm, radius, z.real)

    def exp(self, z: Disc) -> Disc:
        """Taylor's series at z/2^k, which is below 2^-8, so that less than 1 unit is left out."""
        k = max(0, z.most.bit_length() - self.bits + 8)
        small, result = self._divided(z, 1 << k), self.one
        for n in range(self.bits // 8 + 1, 0, -1):
            result = self.sum([self.one, self._divided(self._times(small, result), n)], [])
        return self.power(result._replace(radius=result.radius + 1), 1 << k)

    def log(self, z: Disc, near: Disc) -> Disc:
        """The principal value. If z = exp(near)*(1 + e) and |e| ≤ 1/2, then |log(1 + e)| ≤ 2|e|."""
        error = self.sum([self._times(z, self.exp(self.sum([], [near])))], [self.one]).most
        if 2 * error > self.one.re:
            raise Rejected("a logarithm is not near its value")
        # That disc holds a logarithm. For a negative z the principal one has the angle pi.
        middle, half = (300_000, 300_000) if z.real and z.re < 0 else (0, 314_159)
        angle = abs(100_000 * near.im - (middle << self.bits))
        if angle > 320_000 << self.bits:
            raise Rejected("a logarithm is not the principal one")
        if angle + 200_000 * error >= half << self.bits:
            raise Declined("a radical or a logarithm is too near its branch cut")
        return Disc(near.re, near.im, 2 * error, z.real and z.re > 0)

    def function(self, name: str, z: Disc, near: Disc, degree: int) -> Disc:
        """`near` is for the logarithm that a root, `log` or `atan` is made of."""
        if name == "exp":
            return self.exp(z)
        if name in ("log", "root"):
            log = self.log(z, near)
            return log if name == "log" else self.exp(self._divided(log, degree))
        iz = self._times(self.i, z)
        if name == "atan":
            ratio = self._times(
                self.sum([self.one, iz], []), self.inverse(self.sum([self.one], [iz]))
            )
            twice = self.log(ratio, near)
        else:
            up, down = self.exp(iz), self.exp(self.sum([], [iz]))
            twice = (
                self.sum([up], [down])
                if name == "sin"
                else self._times(self.i, self.sum([up, down], []))
            )
        return self._divided(Disc(twice.im, -twice.re, twice.radius, z.real), 2)  # by 2i

    def show(self, z: Disc) -> str:
        def decimal(n: int) -> str:
            whole, places = divmod((abs(n) * 10**12 + self.one.re // 2) >> self.bits, 10**12)
            return f"{'-' * (n < 0)}{brief_number(whole)}.{places:012}".rstrip("0").rstrip(".")

        imaginary = f" + {decimal(z.im)}*sqrt(-1)" if abs(z.im) > z.radius else ""
        return f"about {decimal(z.re if abs(z.re) > z.radius else 0)}{imaginary}".replace(
            "+ -", "- "
        )

    def _divided(self, z: Disc, n: int) -> Disc:
        self._charge(z, self.one)
        return Disc(z.re // n, z.im // n, z.radius // n + 3, z.real)

    def _times(self, a: Disc, b: Disc) -> Disc:
        self._charge(a, b)
        re, im = a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re
        radius = a.most * b.radius + b.most * a.radius
        return Disc(re >> self.bits, im >> self.bits, (radius >> self.bits) + 3, a.real and b.real)

    def _charge(self, a: Disc, b: Disc) -> None:
        bits = a.most.bit_length() + b.most.bit_length()
        self.budget.spend(150 + 2 * division_cost(bits, bits), "an enclosure")
