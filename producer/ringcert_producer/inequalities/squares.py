"""The search for an identity that shows some facts about signs to be contradictory.

By the Positivstellensatz there is one whenever no real point has all the facts: squares times
products of the inequalities, one of them evidently positive, add up to 0 modulo the equations.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, TypeVar

from ..effort import Deadline
from .identities import Means, Solver
from .quotients import Quotient
from .shapes import Block, Shapes
from .summands import (
    Contradiction,
    Sign,
    Summand,
    all_strict,
    collected,
    content,
    evidently_positive,
    times,
    total,
)

__all__ = ["Contradiction", "Sign", "Summand", "contradictions"]

_EXTRA_DEGREES = 8  # above the highest of the facts
_MAX_DEGREE = 200
_MAX_FACTORED = 3000  # terms
_SIDE_ATTEMPTS = 30

_Found = TypeVar("_Found")
_Attempts = Iterator[list[Summand] | None]


def contradictions(facts: Sequence[Sign], deadline: Deadline) -> Iterator[Contradiction | None]:
    """Attempts of growing cost, with None for each that fails.

    The last fact is taken to be the negated goal. The first two attempts are exact and cheap.
    """
    searches = [_of_group(facts, group, deadline) for group in _groups(facts)]
    cheap = (next(filter(None, (next(s, None) for s in searches)), None) for _ in range(2))
    for found in chain(cheap, _in_turns(searches)):
        yield found
        if found:
            return


def _in_turns(searches: Iterable[Iterator[_Found]]) -> Iterator[_Found]:
    waiting = deque(searches)
    while waiting:
        search = waiting.popleft()
        for found in islice(search, 1):
            yield found
            waiting.append(search)


def _groups(facts: Sequence[Sign]) -> list[list[int]]:
    """The facts, in groups that share no variable. The goal's comes first."""
    groups: list[tuple[set[int], list[int]]] = []
    for index, fact in enumerate(facts):
        variables = {x for x, degree in enumerate(fact.polynomial.degrees()) if degree > 0}
        joined = [group for group in groups if group[0] & variables]
        groups = [group for group in groups if not group[0] & variables]
        members = sorted(member for _, others in joined for member in others)
        groups.append((variables.union(*(group[0] for group in joined)), [*members, index]))
    return [members for _, members in reversed(groups)]


def _of_group(
    given: Sequence[Sign], group: list[int], deadline: Deadline
) -> Iterator[Contradiction | None]:
    """Searches over ℚ, in just the variables that occur, and brings the answers back."""
    from flint import fmpq_mpoly_ctx

    context = given[0].polynomial.context()
    degrees = zip(*(given[index].polynomial.degrees() for index in group), strict=True)
    used = [x for x, column in enumerate(degrees) if max(column) > 0]
    ring = fmpq_mpoly_ctx.get(("x", len(used) or 1), "degrevlex")

    def inward(polynomial: Any) -> Any:
        return ring.from_dict({tuple(m[x] for x in used) or (0,): c for m, c in polynomial.terms()})

    def outward(polynomial: Any) -> Any:
        places = [(dict(zip(used, m, strict=False)), c.p) for m, c in polynomial.terms()]
        everywhere = range(context.nvars())
        return context.from_dict({tuple(m.get(x, 0) for x in everywhere): c for m, c in places})

    facts = [Sign(inward(given[index].polynomial), given[index].relation) for index in group]
    equations = {count: p for count, (p, relation) in enumerate(facts) if relation == "="}
    quotient = Quotient(ring, equations, deadline)
    # What is too large to divide is left out, as the empty fact 0 = 0.
    remainders = [
        Sign(quotient.remainder(p), relation)
        if relation != "=" and quotient.affords(p)
        else Sign(p * 0, "=")
        for p, relation in facts
    ]
    for found in _with_factors(facts[-1].polynomial, remainders, quotient):
        summands, cofactors = collected(found or ()), dict[int, Any]()
        # A product of identities has the remainder 0 only if the Gröbner basis was completed.
        if not summands or not quotient.remainder(total(summands, facts), cofactors).is_zero():
            yield None
            continue
        numbers = [c for cofactor in cofactors.values() for c in cofactor.coeffs()]
        scale = content([*numbers, *(summand.weight for summand in summands)])
        yield Contradiction(
            [
                Summand(int((weight / scale).p), outward(root), tuple(group[i] for i in indices))
                for weight, root, indices in summands
            ],
            {group[i]: outward(c / scale) for i, c in cofactors.items() if not c.is_zero()},
        )


def _with_factors(goal: Any, facts: list[Sign], quotient: Quotient) -> _Attempts:
    """After the cheapest attempts, the goal without its factors of known sign takes every
    other turn. Clearing denominators makes such factors."""
    direct = _attempts(facts, quotient)
    yield from islice(direct, 2)
    yield from _in_turns([_factored(goal, facts, quotient), direct])


def _attempts(facts: list[Sign], quotient: Quotient, outermost: bool = True) -> _Attempts:
    goal = len(facts) - 1
    solver = Solver(quotient, goal if outermost and facts[goal].relation == ">" else None)
    for blocks, means in _schedule(Shapes(facts, quotient)):
        for found in solver.identities(blocks, means):
            summands = collected(found or ())
            if not summands or evidently_positive(summands, facts):
                yield summands or None
            elif solver.needed is not None and means != Means.EXACT:
                yield from _where_multiplier_vanishes(summands, facts, quotient)


def _schedule(shapes: Shapes) -> Iterator[tuple[list[Block], Means]]:
    yield shapes.linear(), Means.EXACT
    sparse = shapes.sparse() or []
    yield sparse, Means.EXACT
    lowest = shapes.degrees.get(shapes.goal, 0)
    highest = max([shapes.highest, *shapes.degrees.values()])
    for degree in range(max(1, lowest), min(highest + _EXTRA_DEGREES, _MAX_DEGREE) + 1):
        for multiplied in (False, True):
            widest = (shapes.dense(degree, width, multiplied) for width in (degree, 2, 1))
            yield next((blocks for blocks in widest if blocks is not None), []), Means.SEMIDEFINITE
            if not multiplied and degree > 2:
                yield shapes.products(degree), Means.LINEAR
        if degree == lowest:  # for when the dense shapes are too large
            yield sparse, Means.SEMIDEFINITE
    yield sparse, Means.SEMIDEFINITE


def _where_multiplier_vanishes(
    identity: list[Summand], facts: list[Sign], quotient: Quotient
) -> _Attempts:
    """From m*f + s = 0, where f > 0 is the last fact and m may vanish, as x² + y² does.

    That shows m <= 0, which is a strong fact to search with.
    """
    goal = len(facts) - 1
    multiplier = [_without(s, goal) for s in identity if s.facts.count(goal) % 2]
    rest = [s for s in identity if s.facts.count(goal) % 2 == 0]
    if not multiplier:
        return
    bound = Sign(-quotient.remainder(total(multiplier, facts)), ">=")
    more, by_goal = [*facts[:goal], bound, facts[goal]], Summand(1, bound.polynomial**0, (goal,))
    for found in islice(_attempts(more, quotient, outermost=False), _SIDE_ATTEMPTS):
        # That is p - t*m = 0, and f times it is f*p + t*s = 0.
        summands = []
        for summand in found or ():
            indices = tuple(min(index, goal) for index in summand.facts if index != goal)
            factor = rest if goal in summand.facts else [by_goal]
            summands += times([summand._replace(facts=indices)], factor)
        yield summands or None


def _without(summand: Summand, index: int) -> Summand:
    place = summand.facts.index(index)
    return summand._replace(facts=summand.facts[:place] + summand.facts[place + 1 :])


def _factored(polynomial: Any, facts: list[Sign], quotient: Quotient) -> _Attempts:
    """Writes the last fact as u*q, where u is a sum of summands, and searches with q for it."""
    goal, relation, one = len(facts) - 1, facts[-1].relation, quotient.ring.constant(1)
    if relation not in (">", ">=") or len(polynomial) > _MAX_FACTORED:
        return
    if not 1 < polynomial.total_degree() <= _MAX_DEGREE:
        return
    constant, factors = polynomial.factor()
    if sum(exponent for _, exponent in factors) < 2:
        return
    known, rest = [Summand(1, one, ())], one * constant
    for factor, exponent in factors:
        square = _as_square(factor, facts[:goal], quotient)
        for _ in range(exponent // 2):
            known = times(known, [square])
        if exponent % 2:
            sign, summands = _as_sum(factor, facts[:goal], quotient)
            known, rest = collected(times(known, summands)), rest * sign
    if rest.total_degree() == polynomial.total_degree():
        return
    known_square = [Summand(1, total(known, facts), ())]
    for found in _attempts([*facts[:goal], Sign(quotient.remainder(rest), relation)], quotient):
        # Times the power of u that turns each q into the fact itself.
        most = max((s.facts.count(goal) for s in found or ()), default=0)
        summands = []
        for summand in found or ():
            missing, part = most - summand.facts.count(goal), [summand]
            for factor in [known] * (missing % 2) + [known_square] * (missing // 2):
                part = times(part, factor)
            summands += part
        yield summands if evidently_positive(summands, facts) else None


def _as_square(factor: Any, facts: list[Sign], quotient: Quotient) -> Summand:
    """The square of a factor, evidently positive if a fact says that the factor is not 0."""
    remainder = quotient.remainder(factor)
    for index, (polynomial, _) in enumerate(facts):
        if all_strict([index], facts) and not polynomial.is_zero() and not remainder.is_zero():
            ratio = remainder.leading_coefficient() / polynomial.leading_coefficient()
            if remainder == ratio * polynomial:
                return Summand(ratio * ratio, quotient.ring.constant(1), (index, index))
    return Summand(1, factor, ())


def _as_sum(factor: Any, facts: list[Sign], quotient: Quotient) -> tuple[Any, list[Summand]]:
    """A factor as ±1 times a sum of summands, if exact methods show that, and else times 1."""
    index = len(facts)
    for relation in (">=", ">"):  # the first shows that the sum is positive
        for sign in (1, -1):
            more = [*facts, Sign(quotient.remainder(-sign * factor), relation)]
            shapes, solver = Shapes(more, quotient), Solver(quotient, None)
            degree = shapes.degrees[index]
            for blocks in (shapes.sparse(), shapes.dense(degree, degree, False)):
                attempt = next(solver.identities(blocks or [], Means.EXACT))
                found = collected(attempt or ())
                weight: Any = sum(s.weight for s in found if index in s.facts)
                if weight:
                    others = (s for s in found if index not in s.facts)
                    return sign, [s._replace(weight=s.weight / weight) for s in others]
    return factor, [Summand(1, quotient.ring.constant(1), ())]
