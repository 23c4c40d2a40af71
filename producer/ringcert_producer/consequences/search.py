"""Deciding a claim that is no plain identity: provers and refuters take turns.

Each is a generator that yields None when it has had its turn. Turns are counts of work, so the
same claim gets the same certificate.
"""

from collections import deque
from collections.abc import Generator
from contextlib import ExitStack, suppress
from random import Random
from typing import Any

from ringcert_schemas.certificates import FORMAT, Certificate, Proved, Refuted
from ringcert_schemas.refutations import Refutation
from ringcert_schemas.statements import Statement

from ..chains import Chain
from ..effort import Deadline, GaveUp, ZeroDenominator
from ..fingerprints import evaluate, random_prime, residues
from ..inequalities.number_fields import field_point
from ..problems import Problem
from .clearing import Clearing
from .derivations import Contradiction, Derivation
from .equational import Equational
from .polynomials import Polynomials
from .small_points import Trial, finite_rings, integer_point, whole_numbers
from .words import Rewriter

_TRIES_A_TURN = 4  # at a sum of squares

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
            turns.append(self._by_squares())
        if over.ordered and not problem.statement.generic:
            turns.append(self._by_real_points())
        if not over.domain:
            turns.insert(over.commutative and over.negatives, finite_rings(self.trial))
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
        clearing.learn_conditions()
        orders = Orders(clearing)
        for tries, fact in enumerate(orders.proofs(), 1):
            if fact:
                yield (not self.trial.met_hypotheses and orders.emptiness()) or fact
            elif tries % _TRIES_A_TURN == 0:
                yield None

    def _by_real_points(self) -> Attempts:
        from ..inequalities.real_points import real_points

        yield from real_points(self.problem)

    def _by_ideals(self) -> Attempts:
        yield from Equational(self.derivation, self.trial).attempts()
