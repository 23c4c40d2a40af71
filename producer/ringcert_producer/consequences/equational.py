"""The attempts on a commutative ring's equations: eliminate, grow a basis, and look for points."""

from collections.abc import Generator
from contextlib import suppress
from typing import Literal

from ringcert_schemas.refutations import Refutation

from ..chains import Fact
from ..effort import GaveUp
from .clearing import Clearing
from .derivations import Derivation
from .elimination import eliminate, equation
from .factors import Factor
from .ideals import Ideal
from .points import Points
from .polynomials import Polynomials
from .small_points import Trial

_SMALL_CLAIM = 40  # terms
# In the units of a basis's arithmetic: its first turn, without an inequality and with one.
_FIRST_TURNS = (20_000_000, 200_000)
_EMPTINESS = 20_000  # more of them, after a proof, in search of a contradiction
_PRIMES = (2, 3, 5, 7, 11, 13, 101)

_Work = Generator[int, None, Fact | None]  # yields the work done so far


class Equational:
    def __init__(self, derivation: Derivation, trial: Trial) -> None:
        self.derivation, self.trial = derivation, trial
        self.problem, self.over = derivation.problem, derivation.over
        self.clearing = clearing = Clearing(Polynomials(derivation))
        facts = [f for f in (*derivation.hypotheses, derivation.contrary) if f.relation == "="]
        self.unequal = [fact for fact in derivation.hypotheses if fact.relation == "!="]
        for fact in self.unequal if self.over.domain else ():
            clearing.nonzero(fact)
        generic = self.problem.statement.generic
        # A basis alone gives a small claim the shorter proof, but over `field` no conditions.
        large = self.problem.length > _SMALL_CLAIM or (generic and not self.over.numbers)
        if large and (generic or clearing.factors.known):
            self.equations = eliminate(clearing, facts)
        else:
            self.equations = [found for fact in facts if (found := equation(clearing, fact))]
        self.nonzero = self._nonzero() if self.over.domain and facts else []
        self.ideal = Ideal(clearing.factors, self.equations)

    def attempts(self) -> Generator[Fact | Refutation | None, None, None]:
        is_equation = self.problem.goal[0] == "="
        if is_equation and (last := (yield from self._paced(self._goal()))):
            with suppress(GaveUp):
                last = self._emptiness() or last
            yield last
        if not self.over.domain or (self.equations and not is_equation):
            last = yield from self._paced(self._absurdity())
            if last:
                yield last
        self.trial.moduli += (divisor.lead.number for divisor in self.ideal.basis.divisors)
        if not self.over.domain:
            yield None  # residues have their turn first, as they are the easiest to follow
        if self.over.division or not self.over.domain:
            yield from self._points()

    def _paced(self, work: _Work) -> Generator[None, None, Fact | None]:
        """Gives up its turn each time that the work has doubled."""
        limit = _FIRST_TURNS[self.problem.has_order]
        while (found := _within(work, limit)) is False:
            limit *= 2
            yield None
        return found

    def _nonzero(self) -> list[Factor]:
        """The factors that do not vanish, of those in the unsolved dependent variables."""
        clearing, ring = self.clearing, self.clearing.ring
        clearing.learn_conditions()
        solved = [i for i, x in enumerate(ring.variables, 1) if x in clearing.solved]
        return [
            factor
            for factor in clearing.factors.known
            if not any(factor.polynomial.degrees()[i] > 0 for i in solved)
            and not (self.over.numbers and ring.is_generic(factor.polynomial))
        ]

    def _goal(self) -> _Work:
        derivation, clearing, goal = self.derivation, self.clearing, self.problem.goal
        value = clearing.value(derivation.minus(*goal[1:]))
        if not value.facts:
            return (
                yield from self.ideal.show_zero(value.numerator, value.term, goal, self.nonzero)
            )
        left = derivation.times(clearing.factors.term(value.denominator), value.term)
        if not value.numerator:
            return clearing.infer(goal, (left, value.excess), value, value.denominator)
        scale, rest = clearing.factors.split(value.numerator)
        term = clearing.ring.term(rest)
        fact = yield from self.ideal.show_zero(
            rest, term, ("=", term, derivation.zero), self.nonzero
        )
        numerator = derivation.times(clearing.factors.term(scale), term)
        identity = left, derivation.plus([numerator, value.excess])
        return fact and clearing.infer(goal, identity, value, value.denominator, fact)

    def _absurdity(self) -> _Work:
        """`0 != 0`: from all that is not zero, or with zero divisors from one hypothesis."""
        derivation, ring, show_zero = self.derivation, self.clearing.ring, self.ideal.show_zero
        absurd = derivation.absurd
        if self.over.domain:
            return (yield from show_zero(ring.constant(1), derivation.one, absurd, self.nonzero))
        for fact in self.unequal:
            term = derivation.difference(fact)
            if found := (yield from show_zero(ring.expand([term])[0], term, absurd, [], fact)):
                return found
        return None

    def _emptiness(self) -> Fact | None:
        """A contradiction among the hypotheses, if a little more work shows one."""
        if self.trial.met_hypotheses:
            return None
        ring, one, zero = self.clearing.ring, self.derivation.one, self.derivation.zero
        limit = self.ideal.basis.arithmetic.work + _EMPTINESS
        if fact := _within(self._absurdity(), limit):
            return fact
        if not self.over.domain:
            trivial = self.ideal.show_zero(ring.constant(1), one, ("=", one, zero), [])
            return _within(trivial, limit) or None
        if self.over.ordered and (self.problem.has_order or self.problem.length <= _SMALL_CLAIM):
            from .orders import Orders

            return Orders(Clearing(ring)).emptiness()
        return None

    def _points(self) -> Generator[Refutation | None, None, None]:
        derivation, clearing, over = self.derivation, self.clearing, self.over
        facts = [f for f in (*self.unequal, derivation.contrary) if f.relation == "!="]
        nonzero = [factor.polynomial for factor in self.nonzero]
        nonzero += (clearing.value(derivation.difference(fact)).numerator for fact in facts)
        points = Points(clearing, [found.polynomial for found in self.equations])
        if not over.modulus:
            yield from points.in_characteristic_zero(self.ideal.over_rationals(), nonzero)
        if over.numbers or self.problem.statement.generic:
            return
        primes = list(_PRIMES)
        for n in filter(None, (over.modulus, *self.trial.moduli)):
            factors = clearing.ring.constant(n).content().factor_smooth(32)
            primes += (int(p) for p, _ in factors if p < 2**63 and p.is_prime())
        for prime in dict.fromkeys(p for p in primes if over.modulus % p == 0):
            yield from points.in_finite_fields(prime, nonzero)
            if not over.domain:
                yield points.in_quotient_ring(prime, nonzero)


def _within(work: _Work, limit: int) -> Fact | Literal[False] | None:
    """Its result, or False if the work passes the limit first."""
    try:
        while next(work) <= limit:
            pass
    except StopIteration as end:
        result: Fact | None = end.value
        return result
    return False
