"""Deciding a claim that is no plain identity: provers and refuters take turns.

Each is a generator that yields None when it has had its turn. Turns are counts of work, so the
same claim gets the same certificate.
"""

from collections import deque
from collections.abc import Generator
from contextlib import ExitStack, suppress
from itertools import count
from random import Random
from typing import Any

from ringcert_schemas.certificates import FORMAT, Certificate, Proved, Refuted
from ringcert_schemas.refutations import Refutation
from ringcert_schemas.statements import Statement

from ..chains import Chain, Fact
from ..effort import Deadline, GaveUp, ZeroDenominator
from ..fingerprints import evaluate, random_prime, residues
from ..inequalities.number_fields import field_point
from ..problems import Problem
from .clearing import Clearing
from .derivations import Contradiction, Derivation
from .elimination import Equation, eliminate, equation
from .factors import Factor
from .ideals import Ideal
from .points import Points
from .polynomials import Polynomial, Polynomials
from .small_points import Trial, finite_rings, integer_point, whole_numbers
from .words import Rewriter

# Of a basis, in the units of its arithmetic: without an inequality in the claim, and with one.
_FIRST_TURNS = (20_000_000, 200_000)
_EMPTINESS = 20_000  # more of them, after a proof, in search of a contradiction
_SMALL_CLAIM = 40  # terms
_TRIES_A_TURN = 4  # at a sum of squares
_PRIMES = (2, 3, 5, 7, 11, 13, 101)

Attempts = Generator[Chain | Refutation | None, None, None]


def certify_consequence(
    name: str, statement: Statement, strict: bool = False, timeout: float | None = None
) -> Certificate:
    """Raises `GaveUp` if neither a proof nor a counterexample is found, and `ZeroDenominator`."""
    derivation = Derivation(Problem(statement, Deadline(timeout)))
    found = _Search(derivation).run()
    if isinstance(found, Chain):
        proof = derivation.proof(found, strict)
        return Proved(format=FORMAT, name=name, statement=statement, outcome="proved", proof=proof)
    return Refuted(format=FORMAT, name=name, statement=statement, outcome="refuted", proof=found)


class _Search:
    def __init__(self, derivation: Derivation) -> None:
        self.derivation, self.problem = derivation, derivation.problem
        self.over = derivation.over
        self.trial = Trial(self.problem)
        relations = {relation for relation, _, _ in self.trial.relations}
        self.has_order = bool(relations - {"=", "!="})
        self.hints: list[int] = []  # numbers that the search could not cancel

    def run(self) -> Chain | Refutation:
        problem, over = self.problem, self.over
        has_integers = not (problem.statement.generic or over.modulus)
        if has_integers and (point := whole_numbers(self.trial)) is not None:
            return self._whole_point(point)
        self._require_denominators()
        if fact := self.derivation.false_number():
            return fact
        turns: deque[Attempts] = deque()
        if over.commutative and over.negatives:
            turns.append(self._by_ideals())
        else:
            turns.append(self._by_rewriting())
        if over.ordered:
            turns += [
                self._by_squares(),
                *[self._by_real_points()] * (not problem.statement.generic),
            ]
        if not over.domain:
            turns.insert(over.commutative and over.negatives, finite_rings(self.trial, self.hints))
        with ExitStack() as stack:
            for attempts in turns:  # so that no child process outlives the search
                stack.callback(attempts.close)
            return self._in_turns(turns)

    def _in_turns(self, turns: deque[Attempts]) -> Chain | Refutation:
        limit = None
        while turns:
            try:
                if (found := next(turns[0])) is not None:
                    return found
                turns.rotate(-1)
            except Contradiction as contradiction:
                return contradiction.fact
            except StopIteration:
                turns.popleft()
            except GaveUp as error:  # another way may stay within the limits
                self.problem.deadline.check()
                limit = limit or error
                turns.popleft()
        raise limit or GaveUp("the search found neither a proof nor a counterexample")

    def _whole_point(self, point: list[int]) -> Refutation:
        if not self.problem.having("/"):
            return integer_point(self.trial, point)
        return field_point({name: [n] for name, n in zip(self.trial.names, point, strict=True)})

    def _require_denominators(self) -> None:
        """A denominator that is zero at a random point is multiplied out, to be sure."""
        problem, random = self.problem, Random(0)
        if not problem.having("/"):
            return
        ring, values = residues(random_prime(random)), dict[int, Any]()
        values.update((x, ring.draw(random)) for x in problem.having("var"))
        with suppress(ValueError):
            evaluate(problem.terms, range(problem.length), ring, values)
            return
        clearing = Clearing(Polynomials(self.derivation))
        for entry, written in enumerate(problem.statement.terms):
            if written[0] == "/" and not clearing.value(problem.written[written[2]]).numerator:
                raise ZeroDenominator(entry)

    def _by_rewriting(self) -> Attempts:
        derivation, (relation, left, right) = self.derivation, self.problem.goal
        for fact in derivation.hypotheses:
            if (fact.relation, fact.left, fact.right) == self.problem.goal:
                yield fact
        if relation == "=":
            yield from Rewriter(derivation).chains(left, right)

    def _by_squares(self) -> Attempts:
        from .orders import Orders

        clearing = Clearing(Polynomials(self.derivation))
        self._learn_nonzero(clearing)
        orders = Orders(clearing)
        for tries, fact in enumerate(orders.proofs(), 1):
            if fact:
                yield (not self.trial.met_hypotheses and orders.emptiness()) or fact
            elif tries % _TRIES_A_TURN == 0:
                yield None

    def _by_real_points(self) -> Attempts:
        from ..inequalities.real_points import real_points

        yield from real_points(self.problem)

    def _learn_nonzero(self, clearing: Clearing) -> list[Factor]:
        """The factors that do not vanish, of those in the unsolved dependent variables."""
        derivation, ring = self.derivation, clearing.ring
        for fact in derivation.hypotheses:
            if fact.relation in ("!=", "<", ">"):
                clearing.nonzero(fact)
        for term in self.problem.having("/"):
            said = "!=", derivation.terms[term][2], derivation.zero
            clearing.nonzero(derivation.given(said, "denominator"))  # type: ignore[arg-type]
        solved = [i for i, x in enumerate(ring.variables, 1) if x in clearing.solved]
        return [
            factor
            for factor in clearing.factors.known
            if not any(factor.polynomial.degrees()[i] > 0 for i in solved)
            and not (self.over.numbers and ring.is_generic(factor.polynomial))
        ]

    def _by_ideals(self) -> Attempts:
        derivation, goal = self.derivation, self.problem.goal
        clearing = Clearing(Polynomials(derivation))
        facts = [f for f in (*derivation.hypotheses, derivation.contrary) if f.relation == "="]
        unequal = [fact for fact in derivation.hypotheses if fact.relation == "!="]
        if self.over.domain:
            for fact in unequal:
                clearing.nonzero(fact)
        generic = self.problem.statement.generic
        # A basis alone gives a small claim the shorter proof, but over `field` no conditions.
        large = self.problem.length > _SMALL_CLAIM or (generic and not self.over.numbers)
        if large and (generic or (self.over.domain and unequal)):
            equations = eliminate(clearing, facts)
        else:
            equations = [found for fact in facts if (found := equation(clearing, fact))]
        nonzero = self._learn_nonzero(clearing) if self.over.domain and facts else []
        ideal = Ideal(clearing.factors, equations)

        if goal[0] == "=" and (
            last := (yield from self._paced(self._goal(clearing, ideal, nonzero)))
        ):
            with suppress(GaveUp):
                last = self._emptiness(clearing, ideal, nonzero) or last
            yield last
        if not self.over.domain or (equations and goal[0] != "="):
            yield (yield from self._paced(self._absurdity(clearing, ideal, nonzero)))
        self.hints += (int(d.lead.number) for d in ideal.basis.divisors)
        if not self.over.domain:
            yield None  # residues have their turn first, as they are the easiest to follow
        if self.over.division or not self.over.domain:
            yield from self._points(clearing, ideal, equations, nonzero)

    def _goal(
        self, clearing: Clearing, ideal: Ideal, nonzero: list[Factor]
    ) -> Generator[int, None, Fact | None]:
        derivation, goal = self.derivation, self.problem.goal
        value = clearing.value(derivation.minus(*goal[1:]))
        if not value.facts:
            return (yield from ideal.show_zero(value.numerator, value.term, goal, nonzero))
        left = derivation.times(clearing.factors.term(value.denominator), value.term)
        if not value.numerator:
            return clearing.infer(goal, (left, value.excess), value, value.denominator)
        scale, rest = clearing.factors.split(value.numerator)
        term = clearing.ring.term(rest)
        fact = yield from ideal.show_zero(rest, term, ("=", term, derivation.zero), nonzero)
        right = derivation.plus(
            [derivation.times(clearing.factors.term(scale), term), value.excess]
        )
        return fact and clearing.infer(goal, (left, right), value, value.denominator, fact)

    def _absurdity(
        self, clearing: Clearing, ideal: Ideal, nonzero: list[Factor]
    ) -> Generator[int, None, Fact | None]:
        """`0 != 0`: from all that is not zero, or with zero divisors from one hypothesis."""
        derivation = self.derivation
        if self.over.domain:
            one = clearing.ring.constant(1)
            return (yield from ideal.show_zero(one, derivation.one, derivation.absurd, nonzero))
        for fact in derivation.hypotheses:
            if fact.relation == "!=":
                f, term = clearing.ring.expand([term := derivation.difference(fact)])[0], term
                if found := (yield from ideal.show_zero(f, term, derivation.absurd, [], fact)):
                    return found
        return None

    def _emptiness(self, clearing: Clearing, ideal: Ideal, nonzero: list[Factor]) -> Fact | None:
        """A contradiction among the hypotheses, if a little more work shows one."""
        if self.trial.met_hypotheses:
            return None
        derivation, limit = self.derivation, ideal.basis.arithmetic.work + _EMPTINESS
        searches = [self._absurdity(clearing, ideal, nonzero)]
        if not self.over.domain:
            one, said = clearing.ring.constant(1), ("=", derivation.one, derivation.zero)
            searches.append(ideal.show_zero(one, derivation.one, said, []))  # type: ignore[arg-type]
        for search in searches:
            try:
                while next(search) <= limit:
                    pass
            except StopIteration as end:
                if isinstance(end.value, Fact):
                    return end.value
        if self.over.ordered and (self.has_order or self.problem.length <= _SMALL_CLAIM):
            from .orders import Orders

            return Orders(Clearing(clearing.ring)).emptiness()
        return None

    def _points(
        self, clearing: Clearing, ideal: Ideal, equations: list[Equation], factors: list[Factor]
    ) -> Attempts:
        derivation, over = self.derivation, self.over
        facts = [f for f in (*derivation.hypotheses, derivation.contrary) if f.relation == "!="]
        nonzero: list[Polynomial] = [factor.polynomial for factor in factors]
        nonzero += (clearing.value(derivation.difference(fact)).numerator for fact in facts)
        points = Points(clearing, [found.polynomial for found in equations])
        if not over.modulus:
            yield from points.in_characteristic_zero(ideal.over_rationals(), nonzero)
        if over.numbers or self.problem.statement.generic:
            return
        numbers = (clearing.ring.constant(n).content() for n in (over.modulus, *self.hints) if n)
        primes = [
            *_PRIMES,
            *(int(p) for n in numbers for p, _ in n.factor_smooth(32) if p.is_prime()),
        ]
        for prime in dict.fromkeys(p for p in primes if over.modulus % p == 0 and p < 2**63):
            yield from points.in_finite_fields(prime, nonzero)
            if not over.domain:
                yield points.in_quotient_ring(prime, nonzero)

    def _paced(self, work: Generator[int, None, Fact | None]) -> Generator[None, None, Fact | None]:
        """Gives up its turn each time that the work has doubled."""
        for turn in count():
            try:
                while next(work) <= _FIRST_TURNS[self.has_order] << turn:
                    pass
            except StopIteration as end:
                return end.value  # type: ignore[no-any-return]
            yield None
        return None
