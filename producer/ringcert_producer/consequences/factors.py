"""The polynomials that are known not to be zero, each with its lemma, and products of them."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from math import lcm

from ..chains import Fact
from .polynomials import Polynomial, Polynomials, by_dependent, exact_quotient

_FACTORED_DEGREE = 200  # above these, factoring can take longer than any time limit
_FACTORED_TERMS = 20_000


@dataclass(frozen=True, eq=False)
class Factor:
    polynomial: Polynomial
    term: int
    fact: Fact


@dataclass(frozen=True)
class Product:
    """Evidently not zero. In any characteristic, `number` is ±1 and primes are factors."""

    number: int = 1
    powers: Counter[Factor] = field(default_factory=Counter)

    def __mul__(self, other: "Product") -> "Product":
        return Product(self.number * other.number, self.powers + other.powers)

    def __floordiv__(self, other: "Product") -> "Product":
        return Product(self.number // other.number, self.powers - other.powers)

    def lcm(self, other: "Product") -> "Product":
        return Product(lcm(self.number, other.number), self.powers | other.powers)

    @property
    def facts(self) -> list[Fact]:
        return [factor.fact for factor in self.powers]


def irreducible_factors(f: Polynomial) -> list[tuple[Polynomial, int]]:
    """As far as they can be found in reasonable time. The content is left out."""
    if f.total_degree() > _FACTORED_DEGREE or len(f) > _FACTORED_TERMS:
        parts = f.factor_squarefree()[1]
    else:
        parts = f.factor()[1]
    return sorted(((g, int(k)) for g, k in parts), key=lambda part: (len(part[0]), str(part[0])))


class Factors:
    def __init__(self, ring: Polynomials) -> None:
        self.ring, self.derivation = ring, ring.derivation
        self.known: list[Factor] = []
        self.cancels_numbers = self.derivation.over.numbers

    def polynomial(self, product: Product) -> Polynomial:
        powers = (self.ring.flint.power(f.polynomial, k) for f, k in product.powers.items())
        return reduce(self.ring.multiply, powers, self.ring.constant(product.number))

    def term(self, product: Product) -> int:
        derivation = self.derivation
        size = derivation.space.numeral(abs(product.number))
        powers = (derivation.power(factor.term, k) for factor, k in product.powers.items())
        return derivation.times(derivation.negative(size) if product.number < 0 else size, *powers)

    def split(self, f: Polynomial) -> tuple[Product, Polynomial]:
        """As much of a nonzero polynomial as is known not to vanish, and the rest."""
        if not self.derivation.over.domain:
            return Product(), f
        number = int(f.content()) if self.cancels_numbers else 1
        number *= 1 if f.leading_coefficient() > 0 else -1
        f, powers = f / number, Counter[Factor]()
        for factor in self.known:
            while (quotient := exact_quotient(f, factor.polynomial)) is not None:
                f = quotient
                powers[factor] += 1
        return Product(number, powers), f

    def learn(self, f: Polynomial, reason: Callable[[int, int], Fact]) -> Product:
        """Take f to be nonzero. `reason` proves it of a factor, given that and its cofactor."""
        product, rest = self.split(f)
        parts = irreducible_factors(rest)
        parts += ((self.ring.constant(p), k) for p, k in rest.content().factor_smooth(16))
        terms, powers = [self.ring.term(g) for g, _ in parts], Counter[Factor]()
        exponents = dict(zip(terms, (k for _, k in parts), strict=True))
        for term, (g, k) in zip(terms, parts, strict=True):
            others = (self.derivation.power(t, n - (t == term)) for t, n in exponents.items())
            cofactor = self.derivation.times(self.term(product), *others)
            self.known.append(Factor(g, term, reason(term, cofactor)))
            powers[self.known[-1]] = k
        return product * Product(1, powers)

    def assume(self, f: Polynomial) -> Product:
        """A polynomial in the generic variables is not zero: its new factors are conditions."""
        zero = self.derivation.zero
        return self.learn(f, lambda term, _: self.derivation.given(("!=", term, zero), "generic"))

    def split_generic(self, f: Polynomial) -> tuple[Product, Polynomial]:
        """Like `split`, taking out the factors in generic variables too."""
        product, rest = self.split(f)
        if self.ring.dependent == self.ring.context.nvars():
            return product, rest
        coefficients = sorted(by_dependent(rest, self.ring.dependent).values(), key=len)
        common = reduce(lambda a, b: a.gcd(b), coefficients).primitive()[1]
        return product * self.assume(common), rest / common
