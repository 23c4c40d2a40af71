"""Witnesses that a polynomial has no factor, or that two have no common one.

Several variables are brought down to one along a curve. Over a small field the curve needs a higher
degree, as there may be too few lines. Over ℚ the degrees of the factors modulo some primes usually
leave no degree for a true factor. Where they cannot, as for x^4 + 1, a prime value does.
Those of long cyclotomic polynomials are too large to prove prime, so these are named instead.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from random import Random
from typing import Any

import flint

from ..effort import GaveUp
from .cases import Case, Term, signed
from .fractions import Polynomial
from .primes import prove_prime

Curve = dict[int, list[int]]  # by the index of the variable

_PRIMES = [p for p in range(2, 1000) if flint.fmpz(p).is_prime()]
_PATTERNS = 40  # primes to try
_LONG = 9  # the degree from which a cyclotomic polynomial is named as one
_CURVES = 400
_VALUES = 20_000
_VALUE_EFFORTS = (24, 48)
_MODEST = 280  # bits of a prime that is worth the second effort


def factorise(f: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    try:
        constant, found = f.factor()
    except OverflowError:  # python-flint 0.9 sorts modular factors by coefficients, as C ints
        constant, found = _factorise_densely(f)
    return constant, sorted(found, key=lambda p: (p[0].total_degree(), len(p[0]), str(p[0])))


def _factorise_densely(f: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    context = f.context()
    x, *others = (context.gen(i) for i, degree in enumerate(f.degrees()) if degree)
    if others:
        raise GaveUp("in several variables, modulo a prime past 2^31, the factors were not found")
    dense = [f[(x**k).monomial(0)] for k in range(f.total_degree() + 1)]
    constant, found = _modulo(dense, context.modulus()).factor()
    sparse = [(sum(int(c) * x**i for i, c in enumerate(g.coeffs())), k) for g, k in found]
    return int(constant), sparse


def _curves(case: Case, *polynomials: Polynomial) -> Iterator[Curve]:
    indices, random, p = (
        sorted(case.ring.indeterminates(*polynomials)),
        Random(0),
        case.over.modulus,
    )
    if len(indices) == 1:
        yield {indices[0]: [0, 1]}
        return
    for tries in range(_CURVES):
        case.deadline.check()
        size, curve = 2 + tries // 4, Curve()
        least = 1 + tries // 40 if p else 1
        for i in indices:
            degree = least + (random.randrange(2) if p and tries % 40 >= 20 else 0)
            draws = [
                random.randrange(p) if p else random.randint(-size, size) for _ in range(degree)
            ]
            curve[i] = [*draws, random.randrange(1, p or size)]
        yield curve


def _image(case: Case, f: Polynomial, curve: Curve) -> tuple[Any, bool, int]:
    """Over ℤ; whether it has the full degree there; and the least weight."""
    weights = {i: len(curve[i]) - 1 for i in case.ring.indeterminates(f)}
    line = flint.fmpz_mpoly_ctx.get(("t",), "lex")
    path = [
        line.from_dict({(k,): c for k, c in enumerate(curve.get(i, []))})
        for i in range(f.context().nvars())
    ]
    whole = flint.fmpz_mpoly_ctx.get(f.context().names(), "lex").from_dict(
        {m: int(c) for m, c in f.terms()}
    )
    image = (whole if case.over.modulus else whole.primitive()[1]).compose(*path, ctx=line)
    degree = max((sum(int(m[i]) * w for i, w in weights.items()) for m in f.monoms()), default=0)
    dense = flint.fmpz_poly([image[(k,)] for k in range(degree + 1)])
    return dense, dense.degree() == degree, min(weights.values(), default=1)


def _modulo(f: Any, p: int) -> Any:
    return flint.fmpz_mod_poly_ctx(p)(f)


def _possible(f: Any, p: int) -> int:
    """Bit d is set if f has a factor of degree d modulo p."""
    sums = 1
    for factor, exponent in _modulo(f, p).factor()[1]:
        for _ in range(exponent):
            sums |= sums << factor.degree()
    return sums


def _written(case: Case, curve: Curve) -> list[dict[str, Any]]:
    return [
        {"term": Term(case.ring.leaves[i]), "coefficients": [*map(signed, c)]}
        for i, c in curve.items()
    ]


def cyclotomic(case: Case, term: int, f: Polynomial) -> dict[str, Any] | None:
    """The witness for a cyclotomic polynomial, if this is one."""
    if case.over.modulus or f.total_degree() < _LONG or len(case.having([term], ("var",))) > 1:
        return None
    image = _image(case, f, next(_curves(case, f)))[0]
    if not (n := (image * image.leading_coefficient()).is_cyclotomic()):
        return None
    primes = [signed(int(p)) for p, k in flint.fmpz(n).factor() for _ in range(k)]
    return {"term": Term(term), "primes": primes}


def irreducible(case: Case, term: int, f: Polynomial) -> dict[str, Any]:
    """The witness, for a polynomial that is irreducible."""
    modulus, stubborn = case.over.modulus, []
    for curve in _curves(case, f):
        image, full, least = _image(case, f, curve)
        if not full or not (modulus or [e for _, e in image.factor()[1]] == [1]):
            continue
        possible = sum(1 << d for d in range(least, image.degree() - least + 1))
        good = (p for p in ([modulus] if modulus else _PRIMES) if image.leading_coefficient() % p)
        patterns, primes = {}, []
        for p in islice(good, _PATTERNS):
            case.deadline.check()
            patterns[p] = _possible(image, p)
            if not patterns[p] & possible:
                break
        while (
            patterns
            and possible
            & (best := min(patterns.items(), key=lambda kv: (kv[1] & possible).bit_count()))[1]
            != possible
        ):
            possible &= best[1]
            primes.append(signed(best[0]))
        witness = {"term": Term(term), "curve": _written(case, curve), "primes": primes}
        if not possible:
            return witness | {"values": []}
        if not modulus:
            stubborn.append((image, possible, witness))
            if len(stubborn) == 3:
                break
    for image, possible, witness in sorted(stubborn, key=lambda s: s[0].height_bits()):
        with suppress(StopIteration):
            lowest = (possible & -possible).bit_length() - 1
            return witness | {"values": [next(_prime_values(case, image, lowest))]}
    raise GaveUp(f"no certificate was found that {case.text(f)} is irreducible")


def _prime_values(case: Case, f: Any, lowest: int) -> Iterator[dict[str, str]]:
    *tail, lead = (abs(c) for c in f.coeffs())
    cauchy, bound = flint.fmpz_poly([*(-c for c in tail), lead]), 1
    while cauchy(bound) <= 0:
        bound += 1 + bound // 16
    for at in islice(count(bound + 1), _VALUES):
        case.deadline.check()
        value = abs(f(at))
        prime = max((q for q, _ in value.factor_smooth(15)), default=value)
        if value // prime <= (at - bound) ** lowest and prime.is_probable_prime():
            efforts = _VALUE_EFFORTS[: 1 + (prime.bit_length() < _MODEST)]
            proofs = prove_prime(int(prime), efforts, case.deadline)
            if proofs is not None:
                case.primes |= proofs
                yield {"at": signed(at), "bound": signed(bound), "prime": signed(int(prime))}


def coprime(case: Case, a: Polynomial, b: Polynomial) -> dict[str, Any]:
    """The witness, for two coprime polynomials that are not constant."""
    for curve in _curves(case, a, b):
        (f, full, least), (g, _, _) = _image(case, a, curve), _image(case, b, curve)
        lines = len(curve) > 1
        for p in [case.over.modulus] if case.over.modulus else _primes(10 if lines else 10_000):
            if (
                full
                and f.leading_coefficient() % p
                and _modulo(f, p).gcd(_modulo(g, p)).degree() < least
            ):
                return {"curve": _written(case, curve), "prime": signed(p)}
    raise GaveUp("no certificate was found that the cofactors are coprime")


def _primes(most: int) -> Iterator[int]:
    return islice((p for p in count(101, 2) if flint.fmpz(p).is_prime()), most)


def splitting(case: Case, term: int) -> dict[str, Term] | None:
    """Two factors of a polynomial that is not constant, if it has them."""
    ring, value = case.ring, case.ring.value(term)
    constant, found = factorise(value.top)
    if sum(exponent for _, exponent in found) > 1:
        first = found[0][0]
    elif case.whole and abs(constant) != 1:
        first = ring.unit * abs(constant)
    else:
        return None
    other = ring.divide(value, ring.whole(first))
    return {"term": Term(term), "left": case.term(ring.whole(first)), "right": case.term(other)}


def factorisation_text(case: Case, f: Polynomial) -> str:
    constant, found = factorise(f)
    texts = [
        (f"({case.text(g)})" if len(g) > 1 else case.text(g)) + f"^{k}" * (k > 1) for g, k in found
    ]
    sign = {1: [], -1: ["-1"]}.get(int(constant), [case.text(case.ring.unit * constant)])
    return "*".join(sign + texts).replace("-1*", "-", sign == ["-1"]) or "1"
