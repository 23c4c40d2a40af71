"""That numbers are prime: by trial division, or by Pocklington's theorem."""

from collections.abc import Iterable, Sequence
from math import gcd, isqrt

from ..errors import Rejected
from ..evaluation import Integers
from ..limits import Budget, division_cost
from ..printing import brief_number

_SMALL = 2**32


class Primes:
    def __init__(
        self, proofs: Iterable[tuple[int, Sequence[tuple[int, int]]]], budget: Budget
    ) -> None:
        self.budget, self.known = budget, set[str]()  # as text, whose hash cannot be chosen
        for n, factors in proofs:
            self._pocklington(n, factors)

    def require(self, n: int) -> None:
        if hex(n) not in self.known:
            self.budget.spend(4 * isqrt(min(n, _SMALL)), "trial division")
            if not 1 < n < _SMALL or any(n % d == 0 for d in range(2, isqrt(n) + 1)):
                raise Rejected(f"{brief_number(n)} is not shown to be prime")
            self.known.add(hex(n))

    def _pocklington(self, n: int, factors: Sequence[tuple[int, int]]) -> None:
        """Each prime factor of n is 1 modulo the part of n - 1 that the factors account for."""
        ring, rest, bits = Integers(n, self.budget), n - 1, n.bit_length()
        if n < 3:
            raise Rejected("Pocklington's theorem is for numbers from 3")
        for q, base in factors:
            self.require(q)
            part = ring.power(ring.literal(base), (n - 1) // q)
            if rest % q or ring.power(part, q) != 1 or gcd(part - 1, n) != 1:
                raise Rejected(f"{brief_number(n)} fails Pocklington's test for {brief_number(q)}")
            while rest % q == 0:
                self.budget.spend(2 * division_cost(bits, q.bit_length()), "a prime")
                rest //= q
        if ((n - 1) // rest + 1) ** 2 <= n:
            raise Rejected(f"too little of {brief_number(n)} - 1 is factored")
        self.known.add(hex(n))
