"""Each term as a fraction in lowest terms, with the lemmas that say so.

A term t has a numerator N and a denominator D, and D*t - N multiplies out to a sum of multiples of
earlier equations. Wherever something cancels or N is long, `D*t = N` becomes a lemma, and t is an
atom from there on. So no identity is larger than one step of the calculation.
"""

from collections import Counter
from dataclasses import dataclass, replace
from functools import reduce
from math import gcd
from operator import add

from ringcert_schemas.statements import Relation
from ringcert_schemas.terms import children

from ..chains import Fact
from ..expansion import balanced
from .derivations import Contradiction
from .factors import Factor, Factors, Product
from .polynomials import Polynomial, Polynomials, exact_quotient

_LONG = 24  # terms in a numerator
_MANY = 12  # equations in one identity


@dataclass(frozen=True)
class Value:
    """`denominator*term - numerator` multiplies out to `excess`, which is evidently zero."""

    term: int
    numerator: Polynomial
    denominator: Product
    excess: int
    facts: tuple[Fact, ...] = ()
    atoms: tuple[int, ...] = ()
    written: int | None = None  # a term for the numerator


class Clearing:
    def __init__(self, ring: Polynomials) -> None:
        self.ring, self.derivation, self.terms = ring, ring.derivation, ring.terms
        self.factors = Factors(ring)
        self.values: dict[int, Value] = {}
        self.solved: dict[int, Fact] = {}  # each has the form x*d = n, with later ones in n and d
        self._divisors: dict[int, Fact] = {}  # that d is not zero

    def solve(self, variable: int, equation: Fact, nonzero: Fact) -> None:
        """From now on the variable stands for n/d, given `variable*d = n` and `d != 0`."""
        self.solved[variable], self._divisors[variable] = equation, nonzero
        changed = set()
        for x in reversed(self.solved):
            changed.add(x)
            sides = self.solved[x].left, self.solved[x].right
            if x != variable and changed.isdisjoint({*self.terms.below(sides)} - {x}):
                changed.remove(x)
        for term in self.terms.below(self.values):
            if term in changed or not changed.isdisjoint(children(self.terms[term])):
                changed.add(term)
                self.values.pop(term, None)
        for x, fact in reversed(self.solved.items()):
            if x not in self.values:
                self.values[x] = self._quotient(x, fact, self._divisors[x])

    def value(self, root: int) -> Value:
        values, terms, derivation = self.values, self.terms, self.derivation
        order = [term for term in terms.below([root], values) if term not in values]
        fractional = {t for term in order for t in children(terms[term]) if self._has_lemmas(t)}
        for term in order:
            if terms[term][0] == "/" or not fractional.isdisjoint(children(terms[term])):
                fractional.add(term)
        order = [term for term in order if term in fractional]
        needed = [root, *(child for term in order for child in children(terms[term]))]
        whole = [t for t in dict.fromkeys(needed) if t not in fractional and t not in values]
        for term, polynomial in zip(whole, self.ring.expand(whole), strict=True):
            values[term] = Value(term, polynomial, Product(), derivation.zero, written=term)
        uses, sums = Counter(needed), {term for term in order if terms[term][0] in ("+", "-")}
        inner = {a for term in sums if (a := terms[term][1]) in sums and uses[a] == 1}
        for term in order:
            derivation.problem.deadline.check()
            if term not in inner:
                values[term] = self._run_of_sums(term) if term in sums else self._operation(term)
        return values[root]

    def _has_lemmas(self, term: int) -> bool:
        return term in self.values and bool(self.values[term].facts)

    def _operation(self, term: int) -> Value:
        derivation, values = self.derivation, self.values
        op, a, *rest = self.terms[term]
        if op == "/":
            product = derivation.make("*", term, rest[0])
            meaning = derivation.given(("=", product, a), "quotient")
            return self._quotient(term, meaning, self._denominator(term))
        if op == "neg":
            value = values[a]
            excess = derivation.negative(value.excess)
            return replace(
                value, term=term, numerator=-value.numerator, excess=excess, written=None
            )
        if op == "^":
            return self._tidied(self._power(term, values[a], rest[0]))
        if op == "*":
            return self._tidied(self._product(term, values[a], values[rest[0]]))
        return self._tidied(self._sum(term, [term]))

    def _run_of_sums(self, top: int) -> Value:
        """In one step if it divides only by numbers, or else a long polynomial would cost n²."""
        run = [top]
        while self.terms[run[-1]][1] not in self.values:
            run.append(self.terms[run[-1]][1])
        run.reverse()
        summands = [self.terms[run[0]][1], *(self.terms[term][2] for term in run)]
        if not any(self.values[summand].denominator.powers for summand in summands):
            return self._tidied(self._sum(top, run))
        for term in run:
            self.derivation.problem.deadline.check()
            self.values[term] = self._operation(term)
        return self.values[top]

    def _sum(self, term: int, run: list[int]) -> Value:
        """Each sum or difference of the run is the left operand of the next."""
        derivation, factors = self.derivation, self.factors
        signed = [("+", self.terms[run[0]][1]), *(self.terms[sum_][::2] for sum_ in run)]
        parts = [self.values[summand] for _, summand in signed]
        common = reduce(Product.lcm, (part.denominator for part in parts))
        numerators, excesses = [], []
        for (op, _), part in zip(signed, parts, strict=True):
            multiplier = common // part.denominator
            numerator = self.ring.multiply(factors.polynomial(multiplier), part.numerator)
            excess = derivation.times(factors.term(multiplier), part.excess)
            numerators.append(-numerator if op == "-" else numerator)
            excesses.append(derivation.negative(excess) if op == "-" else excess)
        return Value(
            term, balanced(add, numerators), common, derivation.plus(excesses), *_joined(*parts)
        )

    def _product(self, term: int, a: Value, b: Value) -> Value:
        derivation = self.derivation
        if len(a.numerator) > len(b.numerator):
            a, b = b, a
        excess = [derivation.times(a.excess, self._scaled(b))]
        if b.facts:
            excess.append(derivation.times(self.written(a), b.excess))
        numerator = self.ring.multiply(a.numerator, b.numerator)
        denominator = a.denominator * b.denominator
        return Value(term, numerator, denominator, derivation.plus(excess), *_joined(a, b))

    def _power(self, term: int, base: Value, exponent: int) -> Value:
        result = base if exponent else self.value(self.derivation.one)
        for bit in bin(exponent)[3:]:
            for other in (result, *[base] * int(bit)):
                result = self._product(self.terms.make("*", result.term, other.term), result, other)
        return replace(result, term=term)

    def _quotient(self, term: int, equation: Fact, nonzero: Fact) -> Value:
        """For q with q*b = a: Da*Nb*q - Db*Na = Da*Db*(q*b - a) - Da*q*Eb + Db*Ea."""
        derivation, as_term = self.derivation, self.factors.term
        a, b = self.value(equation.right), self.value(nonzero.left)
        divisor = self.nonzero(nonzero)
        common = Product(1, a.denominator.powers & b.denominator.powers)
        da, db = a.denominator // common, b.denominator // common
        summands = (
            derivation.times(as_term(da * b.denominator), derivation.difference(equation)),
            derivation.negative(derivation.times(as_term(da), term, b.excess)),
            derivation.times(as_term(db), a.excess),
        )
        numerator = self.ring.multiply(self.factors.polynomial(db), a.numerator)
        facts, atoms = _joined(a, b)
        facts += (equation,)
        value = Value(term, numerator, da * divisor, derivation.plus(summands), facts, atoms)
        return self._tidied(value)

    def _scaled(self, value: Value) -> int:
        return self.derivation.times(self.factors.term(value.denominator), value.term)

    def written(self, value: Value) -> int:
        return self.ring.term(value.numerator) if value.written is None else value.written

    def _tidied(self, value: Value) -> Value:
        """In lowest terms and with a lemma of its own, if either is worth while."""
        derivation, numerator, cancelled = self.derivation, value.numerator, Counter[Factor]()
        for factor, k in value.denominator.powers.items():
            while cancelled[factor] < k:
                if (quotient := exact_quotient(numerator, factor.polynomial)) is None:
                    break
                numerator = quotient
                cancelled[factor] += 1
        number = gcd(value.denominator.number, int(numerator.content()))
        scale = Product(number if value.denominator.number > 0 else -number, +cancelled)
        small = len(numerator) <= _LONG and len(value.facts) <= _MANY
        if small and not scale.powers and value.term not in self.solved:
            return value
        numerator, denominator = numerator / scale.number, value.denominator // scale
        left = derivation.times(self.factors.term(denominator), value.term)
        right = self.ring.term(numerator)
        excess = derivation.minus(left, right)
        derivation.closed.add(excess)
        if value.excess == value.term:  # such as a sum of terms that are zero
            value = replace(value, excess=derivation.opened(*self.terms[value.term]))
        identity = derivation.times(self.factors.term(scale), excess), value.excess
        fact = self.infer(("=", left, right), identity, value, scale)
        return Value(value.term, numerator, denominator, excess, (fact,), (value.term,), right)

    def infer(
        self, said: Relation, identity: tuple[int, int], value: Value, *others: Product | Fact
    ) -> Fact:
        """With the value's lemmas and atoms."""
        more = (f for x in others for f in (x.facts if isinstance(x, Product) else [x]))
        compound = (atom for atom in value.atoms if self.terms[atom][0] not in ("var", "/"))
        atoms = [atom for atom in compound if atom not in self.derivation.built]
        return self.derivation.infer(said, identity, [*value.facts, *more], atoms or None)

    def numerator_of(self, value: Value) -> int:
        """A term that multiplies out to the numerator, and evidently has the sign of D*t."""
        return self.derivation.minus(self._scaled(value), value.excess)

    def learn_conditions(self) -> None:
        """All that the statement says is not zero."""
        derivation = self.derivation
        for fact in derivation.hypotheses:
            if fact.relation in ("!=", "<", ">"):
                self.nonzero(fact)
        for quotient in derivation.problem.having("/"):
            self.nonzero(self._denominator(quotient))

    def _denominator(self, quotient: int) -> Fact:
        said: Relation = "!=", self.terms[quotient][2], self.derivation.zero
        return self.derivation.given(said, "denominator")

    def nonzero(self, fact: Fact) -> Product:
        """Learn the factors of a term that is not zero. Gives its numerator."""
        derivation = self.derivation
        value = self.value(derivation.difference(fact))
        right = self.numerator_of(value)
        if not value.numerator:
            identity = derivation.zero, right
            raise Contradiction(
                self.infer(derivation.absurd, identity, value, value.denominator, fact)
            )

        def reason(term: int, cofactor: int) -> Fact:
            if term == value.term and fact.relation == "!=":
                return fact
            identity = derivation.times(cofactor, term), right
            return self.infer(
                ("!=", term, derivation.zero), identity, value, value.denominator, fact
            )

        return self.factors.learn(value.numerator, reason)


def _joined(*values: Value) -> tuple[tuple[Fact, ...], tuple[int, ...]]:
    facts = dict.fromkeys(fact for value in values for fact in value.facts)
    return (*facts,), (*dict.fromkeys(atom for value in values for atom in value.atoms),)
