"""Loops. If t rewrites to C[tσ], then that rewrites to C[Cσ[tσσ]] by the same rules, and so on."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .. import decoding
from ..errors import CheckError, Rejected
from ..limits import Budget
from ..terms import Node
from .systems import Symbol, System, Terms, arguments, show


class RewriteStep(NamedTuple):
    rule: int
    at: tuple[int, ...]  # arguments are counted from 0
    to: int


@dataclass(frozen=True, eq=False, repr=False)
class Loop:
    """Steps from `start` to a term with an instance of it at `at`. Numbers refer to `terms`."""

    symbols: tuple[Symbol, ...]
    terms: tuple[Node, ...]  # those of the system, and then more
    start: int
    steps: tuple[RewriteStep, ...]
    at: tuple[int, ...]

    def __str__(self) -> str:
        first, last = (
            show(self.symbols, self.terms, term, limit=300)
            for term in (self.start, self.steps[-1].to)
        )
        steps = f"{len(self.steps):,} step{'s' * (len(self.steps) > 1)}"
        return f"a loop: {first} rewrites in {steps} to {last}, which holds an instance of it"


def replay(system: System, value: object, budget: Budget) -> Loop:
    """Check the `proof` of a certificate that refutes termination."""
    found = decoding.fields(value, "proof", ("model", "terms", "start", "steps", "at"))
    decoding.choice(found["model"], "proof.model", ("loop",))
    terms, numbers = Terms(system.symbols, system.terms), list(system.numbers)
    terms.read(found["terms"], "proof.terms", numbers)
    start = numbers[decoding.index(found["start"], "proof.start", len(numbers))]
    at = _read_position(found["at"], "proof.at")
    steps = []
    for count, entry in enumerate(decoding.array(found["steps"], "proof.steps")):
        place = f"proof.steps[{count}]"
        step = decoding.fields(entry, place, ("rule", "at", "to"))
        rule = decoding.index(step["rule"], f"{place}.rule", len(system.rules))
        to = numbers[decoding.index(step["to"], f"{place}.to", len(numbers))]
        steps.append(RewriteStep(rule, _read_position(step["at"], f"{place}.at"), to))

    if not any(step.rule < system.strict for step in steps):
        raise Rejected("the loop has no step by a strict rule")
    term = start
    for count, (rule, position, to) in enumerate(steps):
        try:
            parts = _rewritten(terms, term, to, position, budget)
            _require_instance(terms, list(zip(system.rules[rule], parts, strict=True)), budget)
        except CheckError as error:
            raise error.within(f"step {count}: rule {rule} at {list(position[:20])}") from None
        term = to
    try:
        _require_instance(terms, [(start, _rewritten(terms, term, term, at, budget)[0])], budget)
    except CheckError as error:
        raise error.within(f"the loop does not close at {list(at[:20])}") from None
    return Loop(system.symbols, tuple(terms.nodes), start, tuple(steps), at)


def _read_position(value: object, place: str) -> tuple[int, ...]:
    return tuple(decoding.count(turn, place) for turn in decoding.array(value, place))


def _rewritten(
    terms: Terms, old: int, new: int, at: Sequence[int], budget: Budget
) -> tuple[int, int]:
    """The subterms at the position, of two terms that are the same elsewhere."""
    for turn in at:
        before, after = terms.nodes[old], terms.nodes[new]
        if turn >= len(arguments(before)):
            raise Rejected(f"the position leads outside {terms.brief(old)}")
        budget.spend(len(arguments(before)), "a position")
        rest = [(n[:2], arguments(n)[:turn], arguments(n)[turn + 1 :]) for n in (before, after)]
        if rest[0] != rest[1]:
            change = f"{terms.brief(old)} became {terms.brief(new)}"
            raise Rejected(f"something changed outside the position: {change}")
        old, new = before[2][turn], after[2][turn]
    return old, new


def _require_instance(terms: Terms, pending: list[tuple[int, int]], budget: Budget) -> None:
    """One substitution turns each pair's pattern into its term."""
    found: dict[int, int] = {}
    for pattern, term in pending:  # which grows on the way
        want, have = terms.nodes[pattern], terms.nodes[term]
        if pattern not in found and want[0] == "fun":
            if want[:2] != have[:2]:
                raise Rejected(f"{terms.brief(term)} is no instance of {terms.brief(pattern)}")
            budget.spend(50 * (1 + len(want[2])), "matching")
            pending += zip(want[2], have[2], strict=True)
        if found.setdefault(pattern, term) != term:
            both = f"{terms.brief(found[pattern])} and {terms.brief(term)}"
            raise Rejected(f"{terms.brief(pattern)} cannot stand for both {both}")
