"""The shapes of identity that are tried: products of facts, times unknown sums of squares."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import sub
from typing import Any, NamedTuple

from .quotients import Monomial, Quotient
from .summands import Sign, all_strict

_MAX_PRODUCTS = 700
_MAX_POWERS = 100
_MAX_SHORT_DEGREE = 6  # up to which products are cheap enough for the first attempts
_MAX_MONOMIALS = 2000
_MAX_ENTRIES = 30_000  # of all Gram matrices, before any are pruned


class Block(NamedTuple):
    """The product of some facts, times a sum of squares of combinations of the basis."""

    facts: tuple[int, ...]
    product: Any
    basis: list[Any]  # a constant comes last
    strict: bool  # whether the product is evidently positive


class Shapes:
    """For facts that are remainders in the quotient. The last is the negated goal."""

    def __init__(self, facts: Sequence[Sign], quotient: Quotient) -> None:
        self.facts, self.quotient, self.ring = facts, quotient, quotient.ring
        self.goal = len(facts) - 1
        # A factor is an inequality, or the square of what is not zero.
        self.factors = {
            index: (index,) * (1 + (fact.relation == "!="))
            for index, fact in enumerate(facts)
            if fact.relation != "="
        }
        self.degrees = {
            index: len(factor) * max(0, int(facts[index].polynomial.total_degree()))
            for index, factor in self.factors.items()
        }
        equations = [equation.polynomial for equation in quotient.equations]
        self.supports = [_support(fact.polynomial) for fact in facts] + [*map(_support, equations)]
        self.homogeneous = all(len({*map(sum, support)}) < 2 for support in self.supports)
        self.highest = max((sum(m) for support in self.supports for m in support), default=0)
        self._parities = self._invariant_parities()
        self._products: dict[tuple[int, ...], Any] = {(): self.ring.constant(1)}

    def linear(self) -> list[Block]:
        """Constants times the facts."""
        one = [self.ring.constant(1)]
        return [self._block(factor, one) for factor in [(), *self.factors.values()]]

    def sparse(self) -> list[Block] | None:
        """Only the monomials whose squares show in the facts, and a few products of facts."""
        seen = {monomial for support in self.supports for monomial in support}
        if len(seen) * sum(map(len, self.supports)) > 10 * _MAX_ENTRIES:
            return None
        blocks = []
        for factor in [(), *self.factors.values()]:
            halves = {(0,) * self.ring.nvars()}
            for term in _support(self._product(factor)) if self.goal not in factor else ():
                differences = ([*map(sub, monomial, term)] for monomial in seen)
                even = (d for d in differences if all(n >= 0 and n % 2 == 0 for n in d))
                halves |= {tuple(n // 2 for n in d) for d in even}
            blocks += self._split(factor, filter(self.quotient.is_standard, halves))
        if self.highest <= _MAX_SHORT_DEGREE:
            products = self.products(max(2, self.highest), _MAX_POWERS)
            blocks += [block for block in products if len({*block.facts}) > 1]
        return _bounded(blocks)

    def dense(self, degree: int, width: int, multiplied: bool) -> list[Block] | None:
        """All summands up to this degree, with at most `width` facts in each.

        The goal has a constant beside it, unless it is `multiplied` like any other fact.
        """
        usable = [
            index
            for index in self.factors
            if self.facts[index].relation != "!=" and (multiplied or index != self.goal)
        ]
        products = self._choices(usable, degree, width, False, _MAX_PRODUCTS)
        bounds, blocks = self._newton_box(degree), []
        for factor in products:
            self.quotient.deadline.check()
            room = degree - sum(self.degrees[index] for index in factor)
            if self.homogeneous and room % 2:
                continue
            used = map(int, self._product(factor).degrees())
            most = [(bound - n) // 2 for bound, n in zip(bounds, used, strict=True)]
            found = _monomials(most, room // 2, self.homogeneous)
            monomials = [*islice(found, 10 * _MAX_MONOMIALS)]
            monomials = [*filter(self.quotient.is_standard, monomials)]
            blocks += self._split(factor, monomials)
            if len(monomials) > _MAX_MONOMIALS or _bounded(blocks) is None:
                return None

        # A square is not evidently positive, so powers of strict facts are summands of their own.
        strict = [index for index in self.factors if all_strict([index], self.facts)]
        if not multiplied:
            strict = [index for index in strict if index != self.goal]
        powers = self._choices(strict, degree, degree, True, _MAX_POWERS)
        powers += [(i,) * (degree // self.degrees[i]) for i in strict if self.degrees[i]]
        constants = self._constants([*powers, (self.goal,)], degree)
        return blocks + [block for block in constants if block.facts not in products]

    def products(self, degree: int, limit: int = _MAX_MONOMIALS) -> list[Block]:
        """Constants times the goal, and times products of the other facts with any repeats."""
        others = [index for index in self.factors if index != self.goal]
        choices = self._choices(others, degree, degree, True, limit)
        return self._constants([*choices, (self.goal,)], degree)

    def _constants(self, choices: Iterable[tuple[int, ...]], degree: int) -> list[Block]:
        blocks, terms = [], 0
        for choice in dict.fromkeys(choices):
            if choice == (self.goal,) and self.goal not in self.factors:
                continue
            if not self.homogeneous or sum(self.degrees[i] for i in choice) == degree:
                self.quotient.deadline.check()
                factor = tuple(index for i in choice for index in self.factors[i])
                blocks.append(self._block(factor, [self.ring.constant(1)]))
                if (terms := terms + len(blocks[-1].product)) > 3 * _MAX_ENTRIES:
                    return []
        return blocks

    def _choices(
        self, indices: list[int], degree: int, width: int, repeats: bool, limit: int
    ) -> list[tuple[int, ...]]:
        """Sorted tuples of facts within the degree: all those up to the length that fits."""
        indices = [index for index in indices if self.degrees[index]]
        found: list[tuple[int, ...]] = [()]
        level = [*found]
        for length in range(width):
            longer = (
                (*choice, index)
                for choice in level
                for index in indices
                if not choice or index > choice[-1] - repeats
                if sum(self.degrees[i] for i in (*choice, index)) <= degree
            )
            level = [*islice(longer, limit)]
            if not level or (length and len(found) + len(level) > limit):
                break
            found += level
        return found

    def _newton_box(self, degree: int) -> list[int]:
        """Bounds on each variable's degree in a summand.

        Where the hypotheses are monomials, highest terms cannot cancel, and so each summand lies
        in the Newton polytope of the goal's. `grams.pruned` removes the rest of what lies outside.
        """
        others = self.supports[: self.goal]
        if self.quotient.equations or any(len(support) > 1 for support in others):
            return [degree] * int(self.ring.nvars())
        goal = self._product(self.factors.get(self.goal, ()))
        return [int(n + degree - goal.total_degree()) for n in goal.degrees()]

    def _invariant_parities(self) -> list[int]:
        """A basis of the parities of monomials that are fixed by each change of signs that fixes
        the facts. An equation or a `!=` may be negated."""
        basis: list[int] = []
        for index, support in enumerate(self.supports):
            signed = index <= self.goal and self.facts[index].relation in (">", ">=")
            for monomial in support:
                parity = _parity(monomial) ^ (0 if signed else _parity(support[0]))
                if rest := _reduced(parity, basis):
                    basis.append(rest)
        return basis

    def _split(self, factor: tuple[int, ...], monomials: Iterable[Monomial]) -> list[Block]:
        """The average of an identity over the changes of signs has no terms across these blocks."""
        classes: dict[int, list[Any]] = {}
        for monomial in sorted(monomials, key=lambda m: (sum(m), m), reverse=True):
            parity = _reduced(_parity(monomial), self._parities)
            classes.setdefault(parity, []).append(self.ring.term(1, monomial))
        return [self._block(factor, basis) for basis in classes.values()]

    def _block(self, factor: tuple[int, ...], basis: list[Any]) -> Block:
        return Block(factor, self._product(factor), basis, all_strict(factor, self.facts))

    def _product(self, factor: tuple[int, ...]) -> Any:
        if factor not in self._products:
            product = self._product(factor[:-1]) * self.facts[factor[-1]].polynomial
            self._products[factor] = self.quotient.remainder(product)
        return self._products[factor]


def _bounded(blocks: list[Block]) -> list[Block] | None:
    entries = sum(
        len(b.basis) * (len(b.basis) + 1) // 2 * (1 + len(b.product) // 8) for b in blocks
    )
    return blocks if entries <= _MAX_ENTRIES else None


def _support(polynomial: Any) -> list[Monomial]:
    return [tuple(map(int, monomial)) for monomial in polynomial.monoms()]


def _parity(monomial: Monomial) -> int:
    return sum((n & 1) << place for place, n in enumerate(monomial))


def _reduced(parity: int, basis: Sequence[int]) -> int:
    """Elimination over GF(2): no vector of the basis has the highest bit of an earlier one."""
    for vector in basis:
        parity = min(parity, parity ^ vector)
    return parity


def _monomials(most: Sequence[int], degree: int, exactly: bool) -> Iterator[Monomial]:
    """Those of this degree, or up to it, with no exponent above its bound."""
    pending = [((0,) * len(most), 0)] if min(most, default=0) >= 0 else []
    while pending:
        monomial, first = pending.pop()
        left = degree - sum(monomial)
        if not (exactly and left):
            yield monomial
        if left and not (exactly and sum(most[first:]) - sum(monomial[first:]) < left):
            for place in range(first, len(most)):
                if monomial[place] < most[place]:
                    raised = (*monomial[:place], monomial[place] + 1, *monomial[place + 1 :])
                    pending.append((raised, place))
