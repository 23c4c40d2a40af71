"""Hypotheses as rewrite rules on normal forms, for structures without a Gröbner basis here.

The search goes from both sides of the goal, the smallest polynomial first, until the two meet.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, groupby
from typing import NamedTuple

from ..chains import Chain, Fact
from ..expansion import Limits, Word, Words, expand
from .derivations import Derivation

_STATES = 20_000
_LONGEST = 200  # letters in a word

Sum = dict[Word, int]


class _Move(NamedTuple):
    """From `rest + before*side*after` to the same with the hypothesis's other side."""

    rest: Sum
    before: Sum
    after: Sum
    fact: Fact
    reverse: bool


def _letters(word: Word) -> list[int]:
    return [letter for letter, k in word for _ in range(min(k, _LONGEST + 1))]


def _word(letters: list[int]) -> Word:
    return tuple((letter, len(list(run))) for letter, run in groupby(letters))


class Rewriter:
    def __init__(self, derivation: Derivation) -> None:
        problem = derivation.problem
        self.derivation, self.over = derivation, problem.over
        self.ring = Words(problem.over, Limits(problem.deadline, 1 / 64))
        self.variables = problem.having("var")
        self.rules = []
        for fact in derivation.hypotheses:
            if fact.relation == "=":
                left, right = self._expand(fact.left, fact.right)
                self.rules += [(left, right, fact, False), (right, left, fact, True)]

    def _expand(self, *roots: int) -> list[Sum]:
        known = {term: self.ring.variable(i) for i, term in enumerate(self.variables)}
        return expand(self.derivation.terms, roots, self.ring, known)

    def chains(self, left: int, right: int) -> Iterator[Chain | None]:
        ring, (start, end) = self.ring, self._expand(left, right)
        # In a ring the search is from the difference to zero, and the right side is carried along.
        shift = end if self.over.negatives else {}
        sides = [ring.add(f, ring.negate(shift)) for f in (start, end)]
        reached: list[dict[object, list[_Move]]] = [{frozenset(f.items()): []} for f in sides]
        ages = count()
        queue = [
            (0, next(ages), turn, f) for turn, f in enumerate(sides) if f or not self.over.negatives
        ]
        for tries in range(_STATES):
            if not queue and sides[0] != sides[1]:
                return
            _, _, turn, f = heappop(queue) if queue else (0, 0, 0, sides[0])
            key = frozenset(f.items())
            if key in reached[not turn]:
                back = [
                    move._replace(reverse=not move.reverse) for move in reversed(reached[1][key])
                ]
                yield self._chain(left, right, reached[0][key] + back, shift)
                return
            for move, g in self._moves(f):
                if (new := frozenset(g.items())) not in reached[turn]:
                    path = reached[turn][new] = [*reached[turn][key], move]
                    size = sum(1 + sum(k for _, k in word) for word in g) + len(path) // 2
                    heappush(queue, (0 if new in reached[not turn] else size, next(ages), turn, g))
            if tries % 100 == 99:
                yield None

    def _moves(self, f: Sum) -> Iterator[tuple[_Move, Sum]]:
        ring = self.ring
        for old, new, fact, reverse in self.rules:
            for (word, number), (part, unit) in ((a, b) for a in f.items() for b in old.items()):
                for before, after in (
                    self._contexts(word, part)
                    if number % unit == 0 or not self.over.negatives
                    else ()
                ):
                    u, v = {before: number // unit if self.over.negatives else 1}, {after: 1}
                    rest = ring.add(f, ring.negate(ring.multiply(ring.multiply(u, old), v)))
                    if self.over.negatives or all(c > 0 for c in rest.values()):
                        g = ring.add(rest, ring.multiply(ring.multiply(u, new), v))
                        yield _Move(rest, u, v, fact, reverse), g

    def _contexts(self, word: Word, part: Word) -> Iterator[tuple[Word, Word]]:
        """What stands before and after each occurrence of the part."""
        if self.over.commutative:
            left = dict(word) | {x: dict(word).get(x, 0) - k for x, k in part}
            if min(left.values(), default=0) >= 0:
                yield tuple((x, k) for x, k in sorted(left.items()) if k), ()
        elif len(letters := _letters(word)) <= _LONGEST:
            wanted = _letters(part)
            for i in range(len(letters) - len(wanted) + 1):
                if letters[i : i + len(wanted)] == wanted:
                    yield _word(letters[:i]), _word(letters[i + len(wanted) :])

    def _term(self, f: Sum) -> int:
        derivation = self.derivation
        return derivation.plus(
            derivation.times(
                derivation.space.numeral(number),
                *(derivation.power(self.variables[x], k) for x, k in word),
            )
            for word, number in sorted(f.items())
        )

    def _chain(self, left: int, right: int, moves: list[_Move], shift: Sum) -> Chain:
        derivation, make = self.derivation, self.derivation.terms.make
        chain = Chain(derivation.space, left)
        for rest, before, after, fact, reverse in moves:
            term, at = fact.right if reverse else fact.left, list[int]()
            for op, other, turn in (
                ("*", before, 1),
                ("*", after, 0),
                ("+", self.ring.add(rest, shift), 0),
            ):
                if other != ({(): 1} if op == "*" else {}):
                    term = (
                        make(op, self._term(other), term)
                        if turn
                        else make(op, term, self._term(other))
                    )
                    at.insert(0, turn)
            if chain.right != term:
                chain.step("normal-form", term)
            chain.step(fact, fact.left if reverse else fact.right, tuple(at), reverse)
        if chain.right != right:
            chain.step("normal-form", right)
        return chain
