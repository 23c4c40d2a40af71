"""Proofs that numbers are prime, by Pocklington's theorem."""

from itertools import count
from math import gcd

import flint

from ..effort import Deadline

SMALL = 2**32  # the checker tries all divisors of these

Proofs = dict[int, list[tuple[int, int]]]  # each after those that it uses


def prove_prime(n: int, efforts: tuple[int, ...], deadline: Deadline) -> Proofs | None:
    """For a probable prime. An effort is the size, in bits, of the factors that are looked for."""
    if n < SMALL:
        return {}
    for bits in efforts:
        deadline.check()
        proofs: Proofs = {}
        factors, part = list[tuple[int, int]](), 1
        for factor, exponent in sorted(flint.fmpz(n - 1).factor_smooth(bits)):
            q = int(factor)
            inner = prove_prime(q, efforts, deadline) if factor.is_probable_prime() else None
            if inner is not None:
                base = next(a for a in count(2) if gcd(pow(a, (n - 1) // q, n) - 1, n) == 1)
                proofs, part = proofs | inner, part * q**exponent
                factors.append((q, base))
                if (part + 1) ** 2 > n:
                    return proofs | {n: factors}
    return None
