"""Lemmas that follow from an identity and signs, and the proof that they make."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial, reduce

from ringcert_schemas.equations import Proof
from ringcert_schemas.statements import Relation
from ringcert_schemas.structures import NAMED
from ringcert_schemas.terms import map_children

from ..chains import Chain, Fact, Step, Workspace, cited
from ..effort import TooLong
from ..identities import MAX_STEPS
from ..normal_forms import Normaliser
from ..problems import Problem
from ..proofs import write_proof
from ..rewriting import Order

OPPOSITE = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


class Contradiction(Exception):
    """Raised with the lemma `0 != 0` or `1 = 0`, after which there is nothing left to do."""

    def __init__(self, fact: Fact) -> None:
        super().__init__()
        self.fact = fact


class Derivation:
    """Makes terms and lemmas. Only those that the last lemma rests on are written."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.terms = problem, problem.terms
        self.over = NAMED["Z"] if problem.over == NAMED["N"] else problem.over
        self.space = Workspace(self.terms, MAX_STEPS, problem.deadline)
        self.zero, self.one = (self.terms.make("lit", n) for n in (0, 1))
        self.absurd: Relation = ("!=", self.zero, self.zero)
        self.built: set[int] = set()  # terms that an identity may need to have multiplied out
        # The terms that a fact is about, or may yet be.
        self.closed = {self.terms[quotient][2] for quotient in problem.having("/")}
        self.hypotheses = [self.given(said, "hypothesis") for said in problem.hypotheses]
        relation, left, right = problem.goal
        self.contrary = self.given((OPPOSITE[relation], left, right), "contrary")  # type: ignore[arg-type]
        self._general: set[Chain] = set()  # the inferences that hold in every ring

    def given(self, said: Relation, rule: str, *premises: Chain) -> Fact:
        _, left, right = said
        self.closed.add(right if left == self.zero else self.minus(left, right))
        return Fact(self.space, said, rule, premises)

    def infer(
        self,
        said: Relation,
        identity: tuple[int, int],
        facts: Iterable[Fact],
        atoms: Sequence[int] | None = None,
        in_every_ring: bool = False,
    ) -> Fact:
        """By the rule `signs`, from two terms that are the same polynomial."""
        facts = list(facts)
        for fact in facts:  # one of them may say it already
            if (fact.relation, fact.left, fact.right) == said and fact is not self.contrary:
                return fact
            same = (fact.relation, self.difference(fact)) == (said[0], self.minus(*said[1:]))
            if same and fact.rule == "signs":
                return self.given(said, "signs", *fact.premises)
        chain = Chain(self.space, identity[0])
        chain.right = identity[1]
        if identity[0] != identity[1]:
            opaque = None if atoms is None else tuple(atoms)
            chain.steps.append(Step("normal-form", False, (), identity[1], opaque))
        fact = self.given(said, "signs", chain, *facts)
        if in_every_ring:
            self._general.add(fact)
        return fact

    def false_number(self) -> Chain | None:
        """A last lemma, if a literal is supposed to have a wrong sign. That would hide its own."""
        if self.problem.goal == ("=", self.zero, self.zero):
            return Chain(self.space, self.zero)
        for fact in (*self.hypotheses, self.contrary):
            relation: str = fact.relation
            side = fact.left
            if side == self.zero:
                relation, side = relation.translate(str.maketrans("<>", "><")), fact.right
            op, n = self.terms[side][:2]
            if op != "lit" or self.zero not in (fact.left, fact.right):
                continue
            if n == 0 and relation in ("!=", "<", ">"):
                return fact if relation == "!=" else self.infer(self.absurd, (side, side), [fact])
            if n > 0 and relation in ("=", "<", "<=") and self.over.numbers:
                identity = self.space.numeral(2 * n), self.make("+", side, side)
                return self.infer(self.absurd, identity, [fact])
            if n == 1 and relation == "=" and self.over.domain:
                return self.infer(self.absurd, (self.make("^", side, 0), side), [fact])
        return None

    def make(self, op: str, *operands: int) -> int:
        self.built.add(term := self.terms.make(op, *operands))
        return term

    def minus(self, left: int, right: int) -> int:
        return left if right == self.zero else self.make("-", left, right)

    def difference(self, fact: Fact) -> int:
        """The term that the fact gives a sign."""
        return self.minus(fact.left, fact.right)

    def opened(self, op: str, first: int, *rest: int) -> int:
        """A term whose sign is to be read from its operands.

        The rule `signs` does not open a term that a fact is about. A factor 1 makes it another.
        """
        while True:
            term = self.make(op, first, *rest)
            mirrored = self.terms.positions.get((op, *rest, first)) if op == "-" else term
            if self.closed.isdisjoint((term, mirrored)):
                return term
            first = self.make("*", self.one, first)

    def times(self, *factors: int) -> int:
        if self.zero in factors:
            return self.zero
        rest = [factor for factor in factors if factor != self.one] or [self.one]
        return reduce(partial(self.opened, "*"), rest)

    def plus(self, summands: Iterable[int]) -> int:
        rest = [summand for summand in summands if summand != self.zero] or [self.zero]
        return reduce(self._add, rest)

    def _add(self, total: int, summand: int) -> int:
        op, *operands = self.terms[summand]
        if op == "neg" and summand not in self.closed:
            return self.opened("-", total, *operands)
        return self.opened("+", total, summand)

    def power(self, base: int, exponent: int) -> int:
        if exponent == 0 or base == self.one:
            return self.one
        return base if exponent == 1 else self.opened("^", base, exponent)

    def negative(self, term: int) -> int:
        return term if term == self.zero else self.opened("neg", term)

    def proof(self, last: Chain, strict: bool) -> Proof:
        """`last` is the conclusion, `0 != 0`, or `1 = 0`."""
        last = self._concluded(last)
        lemmas = cited(last)
        facts = [lemma for lemma in lemmas if isinstance(lemma, Fact)]
        general = not self.problem.having("/") and all(
            fact in self._general or (fact.rule == "hypothesis" and fact.relation == "=")
            for fact in facts
        )
        if strict and self.problem.goal[0] == "=":
            self._spell_out(lemmas)
        elif strict:
            with suppress(TooLong):
                self._spell_out(lemmas)
        through_integers = self.over != self.problem.over
        structure = self.over.equational if general and not through_integers else self.over
        return write_proof(last, self.problem.written, structure)

    def _concluded(self, last: Chain) -> Chain:
        if not isinstance(last, Fact):
            return last
        goal, said = self.problem.goal, (last.relation, last.left, last.right)
        if said == ("=", self.one, self.zero) != goal:
            if goal[0] == "=":
                difference = self.minus(*goal[1:])
                identity = difference, self.opened("*", difference, self.one)
                return self.infer(goal, identity, [last], in_every_ring=True)
            raise ValueError("1 = 0 is no contradiction in a ring")
        if said == self.absurd and self.contrary in last.premises:
            # The rule supposes the opposite of its own lemma, so that can be the conclusion.
            rest = [premise for premise in last.premises if premise is not self.contrary]
            return Fact(self.space, goal, "signs", rest)
        return last

    def _spell_out(self, lemmas: list[Chain]) -> None:
        """Put chains of laws in the place of the `normal-form` steps."""
        normaliser = Normaliser(self.space, self.over.equational, Order.DESCENDING)
        quotients = self.problem.having("/")
        for lemma in lemmas:
            stations = lemma.terms()
            for count, step in enumerate(lemma.steps):
                if step.by == "normal-form":
                    atoms = {*quotients, *(step.atoms or ())}
                    left, right = self._abstracted(stations[count : count + 2], atoms)
                    lemma.steps[count] = Step(normaliser.equate(left, right), False, (), step.to)

    def _abstracted(self, roots: list[int], atoms: set[int]) -> list[int]:
        """With a parameter for each atom."""
        new: dict[int, int] = {}
        parameters = 0
        for term in self.terms.below(roots, atoms):
            if term in atoms:
                parameters += 1
                new[term] = self.terms.make("param", f"a{parameters}")
            else:
                new[term] = self.terms.make(*map_children(self.terms[term], new.__getitem__))
        return [new[root] for root in roots]
