"""Showing that a polynomial vanishes where others do, by the derivation of a Gröbner basis."""

from collections.abc import Generator, Sequence
from dataclasses import replace
from functools import reduce
from operator import ge
from random import Random
from typing import NamedTuple

from ringcert_schemas.statements import Relation

from ..chains import Fact
from ..effort import GaveUp
from .bases import Basis, Element, GradedBasis, ancestors, extended
from .elimination import Equation
from .factors import Factor, Factors
from .polynomials import Polynomial
from .reductions import Integral, Parametric, Rational

_FLAT_TERMS = 120  # cofactors of the hypotheses themselves are given up to this size
_SQUARINGS = 6
_SHORT = 40  # terms
_LARGEST_PRODUCT = 100_000  # pairs of terms, unless one factor is short
_LONGEST_COEFFICIENT = 20_000  # bits

Parts = dict[Element, Polynomial]


class _Link(NamedTuple):
    """scale * previous^exponent * factor = content * remainder + parts."""

    exponent: int
    factor: Factor | None
    scale: Polynomial
    content: Polynomial
    remainder: Polynomial
    parts: Parts


class Ideal:
    def __init__(self, factors: Factors, equations: Sequence[Equation]) -> None:
        self.factors, self.ring, self.derivation = factors, factors.ring, factors.derivation
        ring, over, deadline = self.ring, self.derivation.over, self.derivation.problem.deadline
        self.basis = Basis(Integral(ring.context, deadline))
        if over.numbers and ring.dependent < ring.context.nvars():
            self.basis = Basis(Parametric(ring.context, deadline, ring.dependent))
        elif over.numbers:
            self.basis = GradedBasis(Rational(ring.context, deadline))
        self._lemmas: dict[Element, tuple[int, list[Fact]]] = {
            self.basis.add(f): (term, [fact]) for f, term, fact in equations
        }
        if over.modulus:  # a multiple of the modulus is zero without a lemma
            self._lemmas[self.basis.add(ring.constant(over.modulus))] = self.derivation.zero, []
        self._generators = set(self._lemmas)

    def over_rationals(self) -> Basis:
        """A complete basis with ℚ, or ℚ(u), for its coefficients."""
        if self.derivation.over.numbers:
            return extended(self.basis)
        arithmetic = Parametric(
            self.ring.context, self.basis.arithmetic.deadline, self.ring.dependent
        )
        return extended(Basis(arithmetic), *(divisor.polynomial for divisor in self.basis.divisors))

    def show_zero(
        self, f: Polynomial, term: int, said: Relation, nonzero: Sequence[Factor], *facts: Fact
    ) -> Generator[int, None, Fact | None]:
        """The lemma `said`, which follows if `term` is zero. Yields the work done so far.

        Without zero divisors, it is enough that a power of f times `nonzero` is in the ideal.
        """
        arithmetic = self.basis.arithmetic
        # A pseudo-division costs too much to be tried before the basis is complete.
        rest = None if isinstance(arithmetic, Parametric) else f
        for new in self.basis.grow() if f else ():
            if new and rest and all(map(ge, rest.monomial(0), new.divisor.lead.monomial)):
                rest = arithmetic.remainder(rest, self.basis.divisors)
                if not rest:
                    [link] = self._links(self.basis, f, [])
                    if not link.remainder:
                        return self._conclude([link], term, said, facts)
                    rest = link.remainder
            yield arithmetic.work
        try:
            moves = (yield from self._plan(f, nonzero)) if f else []
        except GaveUp:  # the powers grow too large, and there may yet be a counterexample
            arithmetic.deadline.check()
            return None
        if moves is None or (links := self._links(self.basis, f, moves))[-1].remainder:
            return None
        return self._conclude(links, term, said, facts)

    def _plan(
        self, f: Polynomial, nonzero: Sequence[Factor]
    ) -> Generator[int, None, list[Factor | None] | None]:
        """By which factors to multiply, and when to square. It is found with numbers for u."""
        basis, random = self.basis, Random(0)
        generic = range(self.ring.dependent, self.ring.context.nvars())
        sample = {i: random.randrange(100, 10_000) for i in generic}
        if isinstance(basis.arithmetic, Parametric):
            basis = GradedBasis(Rational(self.ring.context, basis.arithmetic.deadline))
            for divisor in self.basis.divisors:
                basis.add(divisor.polynomial.subs(sample))
            yield from (0 for _ in basis.grow())
            f = f.subs(sample)
            nonzero = [
                replace(factor, polynomial=factor.polynomial.subs(sample)) for factor in nonzero
            ]
        rounds = _SQUARINGS if self.derivation.over.domain and basis.elements else 0
        moves: list[Factor | None] = [*nonzero, None] * rounds
        links = self._links(basis, f, moves)
        if links[-1].remainder:
            return None
        moves = moves[: len(links) - 1]
        for spare in [None, *sorted(nonzero, key=lambda factor: -len(factor.polynomial))]:
            fewer = [move for move in moves if move is not spare]
            if fewer != moves and not (links := self._links(basis, f, fewer))[-1].remainder:
                moves = fewer[: len(links) - 1]
            yield basis.arithmetic.work
        known = {factor.fact: factor for factor in self.factors.known}
        return [move and known[move.fact] for move in moves]

    def _links(self, basis: Basis, f: Polynomial, moves: list[Factor | None]) -> list[_Link]:
        """Divide f, and then the remainder after each move, until that is zero or too large."""
        links: list[_Link] = []
        for exponent, factor in [(1, None), *((1 if move else 2, move) for move in moves)]:
            if factor or exponent == 2:
                other = factor.polynomial if factor else f
                if min(len(f), len(other)) > _SHORT and len(f) * len(other) > _LARGEST_PRODUCT:
                    break
                if max(map(abs, f.coeffs())).bit_length() > _LONGEST_COEFFICIENT:
                    break
                f = self.ring.multiply(f, other)
            (scale, content, f, _), parts = basis.divide(f)
            links.append(_Link(exponent, factor, scale, content, f, parts))
            if not f:
                break
        return links

    def _conclude(
        self, links: list[_Link], term: int, said: Relation, facts: Sequence[Fact]
    ) -> Fact:
        derivation = self.derivation
        if len(links) > 1 and not links[0].parts and links[0].content == links[0].scale:
            links = links[1:]  # the first division changed nothing
        later, reasons = derivation.zero, list[Fact]()  # the remainder, known to be zero
        for count, link in reversed([*enumerate(links)]):
            first = not count
            own = term if first else self.ring.term(links[count - 1].remainder)
            scale, parts = link.scale, link.parts
            if len(links) == 1 and (flat := self._flattened(scale, parts)):
                scale, parts = flat
            self._prove(list(parts))
            left = derivation.power(own, link.exponent)
            if link.factor:
                left = derivation.times(link.factor.term, left)
                reasons.append(link.factor.fact)
            rest = derivation.times(self.ring.term(link.content), later)
            lemma = said if first else ("=", own, derivation.zero)
            reasons += facts if first else ()
            fact = self._combine(lemma, scale, left, parts, rest, reasons, left == own)
            later, reasons = own, [fact]
        return fact

    def _combine(
        self,
        said: Relation,
        scale: Polynomial,
        left: int,
        parts: Parts,
        rest: int,
        facts: list[Fact],
        linear: bool = True,
    ) -> Fact:
        """By the identity scale*left = parts + rest."""
        derivation = self.derivation
        if scale.leading_coefficient() < 0:
            scale, parts = -scale, {element: -cofactor for element, cofactor in parts.items()}
            rest = derivation.negative(rest)
        summands, facts = [rest], list(facts)
        for element, cofactor in parts.items():
            term, reasons = self._lemmas[element]
            if cofactor and reasons:
                summands.append(self.ring.multiple(cofactor, term))
                facts += reasons
        product = self.factors.assume(scale)
        identity = (
            derivation.times(self.factors.term(product), left),
            derivation.plus(summands),
        )
        general = linear and scale.is_one() and said[0] == "="
        return derivation.infer(said, identity, facts + product.facts, (), general)

    def _prove(self, elements: list[Element]) -> None:
        zero = self.derivation.zero
        for element in ancestors(elements):
            if element not in self._lemmas:
                self.derivation.problem.deadline.check()
                term = self.ring.term(element.divisor.polynomial)
                fact = self._combine(
                    ("=", term, zero), element.scale, term, element.parts, zero, []
                )
                self._lemmas[element] = term, [fact]

    def _flattened(self, scale: Polynomial, parts: Parts) -> tuple[Polynomial, Parts] | None:
        """The same combination of the generators themselves, if that is small."""
        one = self.basis.arithmetic.one
        flat: dict[Element, tuple[Polynomial, Parts]] = {
            g: (one, {g: one}) for g in self._generators
        }

        def substituted(scale: Polynomial, parts: Parts) -> tuple[Polynomial, Parts]:
            common = reduce(lambda a, b: a * b / a.gcd(b), (flat[e][0] for e in parts), one)
            total: Parts = {}
            for element, cofactor in parts.items():
                for generator, inner in flat[element][1].items():
                    part = common / flat[element][0] * cofactor * inner
                    total[generator] = total.get(generator, 0) + part
            shared = reduce(lambda a, b: a.gcd(b), total.values(), scale * common)
            return scale * common / shared, {g: part / shared for g, part in total.items() if part}

        def large(parts: Parts) -> bool:
            return sum(map(len, parts.values())) > _FLAT_TERMS

        for element in ancestors(list(parts)):
            if element not in flat:
                if large(element.parts):
                    return None
                flat[element] = substituted(element.scale, element.parts)
                if large(flat[element][1]):
                    return None
        return None if large(parts) or large((result := substituted(scale, parts))[1]) else result
