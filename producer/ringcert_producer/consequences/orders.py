"""Inequalities as signs of polynomials, and a sum of squares as the lemma that it proves."""

from collections import Counter
from collections.abc import Generator, Iterator
from itertools import islice
from typing import NamedTuple

from ringcert_schemas.statements import Relation
from ringcert_schemas.structures import NAMED

from ..chains import Fact
from ..inequalities.squares import Contradiction, Sign, contradictions
from .clearing import Clearing, Value
from .factors import Factor, Product

_QUICK_ATTEMPTS = 2


class _Signed(NamedTuple):
    """`term` is the polynomial of `sign`, and has that sign by `fact`."""

    sign: Sign
    term: int
    fact: Fact


class Orders:
    def __init__(self, clearing: Clearing) -> None:
        self.clearing, self.ring, self.derivation = clearing, clearing.ring, clearing.derivation
        self.signed: list[_Signed] = []
        self._signs: dict[Factor, _Signed | None] = {}
        derivation = self.derivation
        if derivation.problem.over == NAMED["N"]:
            for x in self.ring.variables:
                self.signed += self._cleared(
                    derivation.given((">=", x, derivation.zero), "natural")
                )
        for fact in derivation.hypotheses:
            if fact.relation != "!=":
                self.signed += self._cleared(fact)

    def emptiness(self) -> Fact | None:
        """`0 != 0`, if the hypotheses quickly contradict each other."""
        facts = [*self._nonzero(), *self.signed]
        attempts = self._attempts(facts, self.derivation.absurd) if self.signed else ()
        return next(filter(None, islice(attempts, _QUICK_ATTEMPTS)), None)

    def proofs(self) -> Iterator[Fact | None]:
        """Attempts at `0 != 0`, from the opposite of the conclusion."""
        opposite = self._cleared(self.derivation.contrary)
        return self._attempts([*self._nonzero(), *self.signed, *opposite], self.derivation.absurd)

    def _nonzero(self) -> list[_Signed]:
        known = self.clearing.factors.known
        return [
            _Signed(Sign(f.polynomial, "!="), f.term, f.fact)
            for f in known
            if not self._signs.get(f)
        ]

    def _attempts(self, facts: list[_Signed], said: Relation) -> Generator[Fact | None, None, None]:
        deadline = self.derivation.problem.deadline
        for found in contradictions([signed.sign for signed in facts], deadline):
            yield found and self._lemma(found, facts, said)

    def _lemma(self, found: Contradiction, facts: list[_Signed], said: Relation) -> Fact:
        """What has the last fact in it goes to the left, negated, so that it reads as the goal."""
        derivation, term = self.derivation, self.ring.term
        left, right, used = list[int](), list[int](), [*found.cofactors]
        for weight, root, numbers in found.summands:
            powers = (derivation.power(facts[i].term, k) for i, k in Counter(numbers).items())
            square = derivation.power(term(root), 2)
            product = derivation.times(derivation.space.numeral(weight), square, *powers)
            (left if len(facts) - 1 in numbers else right).append(product)
            used += numbers
        right += (self.ring.multiple(c, facts[i].term) for i, c in found.cofactors.items())
        identity = (
            derivation.negative(derivation.plus(left)),
            derivation.plus(right),
        )
        reasons = [facts[i].fact for i in used]
        return derivation.infer(said, identity, reasons)

    def _cleared(self, fact: Fact) -> list[_Signed]:
        """The fact as the sign of a polynomial."""
        derivation, relation = self.derivation, fact.relation.replace("<", ">")
        sides = (fact.right, fact.left) if "<" in fact.relation else (fact.left, fact.right)
        value = self.clearing.value(derivation.minus(*sides))
        if self.derivation.terms[value.term][0] == "lit" and value.numerator:
            return []  # it says nothing, and would hide the sign of that literal
        signed = _Signed(Sign(value.numerator, relation), value.term, fact)
        if value.facts:
            signed = self._without_denominator(value, relation, fact)
        if relation == ">" and not derivation.over.division:
            term = signed.term
            positive = derivation.infer((">", term, derivation.zero), (term, term), [fact])
            stronger = derivation.given((">=", term, derivation.one), "integer", positive)
            return [
                _Signed(Sign(value.numerator - 1, ">="), derivation.difference(stronger), stronger)
            ]
        return [signed]

    def _without_denominator(self, value: Value, relation: str, fact: Fact) -> _Signed:
        """D*t = N, so with a multiplier M for which M*D is evidently positive, M*N has t's sign."""
        derivation, factors = self.derivation, self.clearing.factors
        multiplier, reasons = Product(1 if value.denominator.number > 0 else -1), [fact]
        for factor, k in value.denominator.powers.items() if ">" in relation else ():
            if k % 2 and (known := self._sign_of(factor)):
                multiplier *= Product(1 if known.sign.polynomial == factor.polynomial else -1)
                reasons.append(known.fact)
            elif k % 2:
                multiplier *= Product(1, Counter([factor]))
        polynomial = self.ring.multiply(factors.polynomial(multiplier), value.numerator)
        term, positive = self.ring.term(polynomial), multiplier * value.denominator
        excess = derivation.times(factors.term(multiplier), value.excess)
        identity = (
            term,
            derivation.minus(derivation.times(factors.term(positive), value.term), excess),
        )
        said: Relation = (relation, term, derivation.zero)  # type: ignore[assignment]
        lemma = self.clearing.infer(said, identity, value, positive, *reasons)
        return _Signed(Sign(polynomial, relation), term, lemma)

    def _sign_of(self, factor: Factor) -> _Signed | None:
        """That a factor of a denominator is positive, or is negative, if that is quickly shown."""
        if factor not in self._signs:
            derivation, self._signs[factor] = self.derivation, None
            for sign, relation in ((1, ">"), (-1, "<")):
                # The opposite is strict as the factor is not zero, and needs no lemma of its own.
                term = derivation.negative(factor.term) if sign > 0 else factor.term
                opposite = _Signed(Sign(-sign * factor.polynomial, ">"), term, factor.fact)
                said: Relation = (relation, factor.term, derivation.zero)  # type: ignore[assignment]
                attempts = islice(self._attempts([*self.signed, opposite], said), _QUICK_ATTEMPTS)
                if fact := next(filter(None, attempts), None):
                    self._signs[factor] = _Signed(Sign(sign * factor.polynomial, ">"), term, fact)
                    break
        return self._signs[factor]
