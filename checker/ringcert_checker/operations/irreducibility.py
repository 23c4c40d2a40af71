"""That a polynomial has no factor, or that two have no common one.

A curve puts for each variable a polynomial in t, whose degree is that variable's weight. If the
image of f has f's weighted degree, the same holds of each factor of f. So a factor that is not
constant has an image of at least the least weight, over ℤ and modulo a prime. By Gauss's lemma,
factors over ℚ are factors over ℤ.
"""

from collections.abc import Sequence
from math import gcd, prod

from ..errors import Rejected
from ..evaluation import Integers, Program
from ..extensions import FreePolynomials
from ..limits import Budget, division_cost
from ..polynomials import Polynomial
from ..structures import INTEGERS
from .inquiries import Inquiry

Dense = list[int]  # coefficients from the lowest, of which the last is not 0
Curve = Sequence[tuple[int, Sequence[int]]]

_PROOFS = ("cyclotomic", "irreducible")


class Residues:
    """Polynomials in one variable modulo a prime."""

    def __init__(self, p: int, budget: Budget) -> None:
        self.p, self.budget = p, budget
        self.cost = 1 + division_cost(2 * p.bit_length(), p.bit_length())

    def plus(self, f: Dense, c: int, g: Dense, shift: int = 0) -> Dense:
        """f + c*g*t^shift."""
        self.budget.spend(40 + len(f) // 4 + self.cost * len(g), "polynomials modulo a prime")
        p, end = self.p, shift + len(g)
        f = f + [0] * (end - len(f))
        f[shift:end] = [(a + c * b) % p for a, b in zip(f[shift:end], g, strict=True)]
        while f and not f[-1]:
            f.pop()
        return f

    def divide(self, f: Dense, g: Dense) -> tuple[Dense, Dense]:
        self.budget.spend(20 * self.cost, "polynomials modulo a prime")
        quotient, scale = [0] * (len(f) - len(g) + 1), pow(g[-1], -1, self.p)
        while (shift := len(f) - len(g)) >= 0:
            quotient[shift] = f[-1] * scale % self.p
            f = self.plus(f, -quotient[shift], g, shift)
        return quotient, f

    def gcd(self, f: Dense, g: Dense) -> Dense:
        while g:
            f, g = g, self.divide(f, g)[1]
        return f

    def times(self, a: Dense, b: Dense, modulo: Dense) -> Dense:
        result: Dense = []
        for shift, c in enumerate(a):
            result = self.plus(result, c, b, shift) if c else result
        return self.divide(result, modulo)[1]

    def degrees(self, f: Dense) -> list[int]:
        """Of f's prime factors. t^(p^k) - t is the product of those whose degree divides k."""
        power, powers = [1], [[1]]  # t^p, and its powers
        for bit in bin(self.p)[2:]:
            power = self.times(power, [0] * int(bit) + power, f)
        while len(powers) < len(f):
            powers.append(self.times(power, powers[-1], f))
        found, k, power = list[int](), 0, [0, 1]
        while 2 * (k := k + 1) < len(f):
            last, power = power, []
            for c, row in zip(last, powers, strict=False):  # as g(t)^p = g(t^p)
                power = self.plus(power, c, row)
            while len(common := self.gcd(f, self.plus(power, -1, [0, 1]))) > 1:
                found += [k] * ((len(common) - 1) // k)
                f = self.divide(f, common)[0]
        return [*found, len(f) - 1]


def content(inquiry: Inquiry, *polynomials: Polynomial) -> int:
    numbers = [c for f in polynomials for c in f.values()]
    bits = [0, *map(int.bit_length, numbers)]
    inquiry.budget.spend(division_cost(sum(bits), max(bits)), "a common divisor")
    return gcd(*numbers)


def total_degree(inquiry: Inquiry, term: int) -> int:
    """Of a polynomial, and -1 for zero."""
    everything = range(len(inquiry.variables))
    return max(map(sum, inquiry.quotients.collect(inquiry.value(term)[0], everything)), default=-1)


def _image(inquiry: Inquiry, term: int, curve: Curve) -> tuple[Dense, int, int]:
    """Of the primitive part; also its weighted degree, and the least weight."""
    f, table, path = inquiry.value(term)[0], inquiry.table, dict(curve)
    scale = 1 if inquiry.over.modulus else content(inquiry, f)
    program = Program(table.nodes, [inquiry.term({m: c // scale for m, c in f.items()})])
    weights = {t: len(path.get(t, ())) - 1 for t in program.uses if table.nodes[t][0] == "var"}
    if (least := min(weights.values(), default=1)) < 1:
        raise Rejected("the curve must give each variable a polynomial of degree 1 or more")
    parts = inquiry.quotients.collect(f, [inquiry.leaves[x] for x in weights])
    degree = max((sum(map(int.__mul__, m, weights.values())) for m in parts), default=0)
    inquiry.budget.spend(100 * degree + 200 * len(program.steps), "a curve")
    ring = FreePolynomials(["t"], inquiry.budget, inquiry.over.modulus)
    point = {table.nodes[x]: ring.sum([dict(enumerate(path[x]))], []) for x in weights}
    [image] = program.run(ring, point)
    return [image.get(k, 0) for k in range(degree + 1)], degree, least


def _modulo(inquiry: Inquiry, image: Dense, p: int) -> tuple[Residues, Dense]:
    inquiry.primes.require(p)
    if inquiry.over.modulus not in (0, p):
        raise Rejected(f"over {inquiry.over.name} the only prime is the modulus")
    if image[-1] % p == 0:
        raise Rejected("on the curve and modulo the prime, the degree drops")
    bits = sum(64 + c.bit_length() for c in image)
    inquiry.budget.spend(2 * division_cost(bits, p.bit_length()), "polynomials modulo a prime")
    ring = Residues(p, inquiry.budget)
    return ring, ring.plus([], 1, image)


def require_irreducible(inquiry: Inquiry, term: int) -> None:
    """For a polynomial that is not constant. Bit d of `possible` allows a factor of degree d."""
    if inquiry.over == INTEGERS and content(inquiry, inquiry.value(term)[0]) != 1:
        raise Rejected(f"the coefficients of {inquiry.brief(term)} have a common divisor")
    if total_degree(inquiry, term) == 1:
        return
    inquiry.budget.spend(3 * sum(len(inquiry.given.get(key, ())) for key in _PROOFS), "a factor")
    for other, primes in inquiry.given.get("cyclotomic", []):
        if other == term:
            _require_cyclotomic(inquiry, term, primes)
            return
    proofs = [proof for other, *proof in inquiry.given.get("irreducible", []) if other == term]
    if not proofs:
        raise Rejected(f"nothing shows that {inquiry.brief(term)} is irreducible")
    curve, primes, values = proofs[0]
    image, degree, least = _image(inquiry, term, curve)
    possible = (1 << degree - least + 1) - 1 >> least << least
    for p in primes:
        ring, f = _modulo(inquiry, image, p)
        sums = 1
        for d in ring.degrees(f):
            sums |= sums << d
        possible &= sums
    for at, bound, prime in values:
        _prime_value(inquiry, image, at, bound, prime, (possible & -possible).bit_length() - 1)
        possible = 0
    if possible:
        raise Rejected(f"a factor of {inquiry.brief(term)} is not ruled out")


def _require_cyclotomic(inquiry: Inquiry, term: int, primes: Sequence[int]) -> None:
    """Φ_n is irreducible over ℚ. It is the product of (x^(n/d) - 1)^μ(d), for d dividing n."""
    table, variables = inquiry.table, inquiry.mentioned([term], ("var",))
    if inquiry.over.modulus or len(variables) != 1 or sum(map(int.bit_length, primes)) > 60:
        raise Rejected("a cyclotomic polynomial is over Q, in one variable, by 60 bits of primes")
    for p in primes:
        inquiry.primes.require(p)
    [x], up, down = variables, [prod(primes)], list[int]()
    for p in set(primes):
        inquiry.budget.spend(1000 * len(up), "a cyclotomic polynomial")
        up, down = up + [d // p for d in down], down + [d // p for d in up]
    top, bottom = (
        table.times(*(table.make("-", table.power(x, d), table.one) for d in ds))
        for ds in (up, down)
    )
    if not inquiry.ratio(table.times(term, bottom), top):
        raise Rejected(f"{inquiry.brief(term)} is not that cyclotomic polynomial")


def _prime_value(inquiry: Inquiry, f: Dense, at: int, bound: int, prime: int, lowest: int) -> None:
    """Of two factors, one has a value that divides f(at)/prime. Yet its roots are too far away."""
    ring, value, excess = Integers(0, inquiry.budget), f[-1], abs(f[-1])
    for c in f[-2::-1]:
        value = ring.sum([ring.product([value, at]), c], [])
        excess = ring.sum([ring.product([excess, bound])], [abs(c)])
    if inquiry.over.modulus or excess <= 0 or at <= bound:  # Cauchy's bound
        raise Rejected("the roots are not seen to lie within a bound below the argument")
    inquiry.primes.require(prime)
    inquiry.budget.spend(2 * division_cost(value.bit_length(), prime.bit_length()), "a prime value")
    if value % prime or abs(value) // prime > ring.power(at - bound, max(lowest, 1)):
        raise Rejected("the value is no small multiple of the prime")


def require_coprime(inquiry: Inquiry, a: int, b: int) -> None:
    if inquiry.over == INTEGERS and content(inquiry, *(inquiry.value(t)[0] for t in (a, b))) != 1:
        raise Rejected("the coefficients of the cofactors have a common divisor")
    if 0 in (total_degree(inquiry, a), total_degree(inquiry, b)):
        return
    curve, p = inquiry.witness("coprime")
    (f, _, least), (g, _, _) = _image(inquiry, a, curve), _image(inquiry, b, curve)
    ring, f = _modulo(inquiry, f, p)
    if len(ring.gcd(f, ring.plus([], 1, g))) > least:
        raise Rejected("a common factor of the cofactors is not ruled out")
