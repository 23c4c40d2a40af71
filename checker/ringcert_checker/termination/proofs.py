"""Proofs of termination. A step takes a problem and leaves others. If they terminate, it does.

A problem is the rules that remain, by their numbers in the system. One without a strict rule
terminates, and needs no step.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from types import MappingProxyType
from typing import Any

from .. import decoding
from ..errors import CheckError, Malformed, Rejected
from ..limits import Budget
from ..terms import Node
from .interpretations import read_arctic, read_matrices, read_polynomials
from .orders import Order
from .path_orders import read_kbo, read_lpo
from .systems import Rule, Symbol, System, Terms

Problem = Mapping[int, Rule]

_ORDERS: dict[str, Callable[[object, str, Sequence[Symbol]], Order]] = {
    "polynomials": read_polynomials,
    "matrices": read_matrices,
    "arctic": read_arctic,
    "lpo": read_lpo,
    "kbo": read_kbo,
}


@dataclass(frozen=True)
class Removal:
    problem: Problem
    order: Order
    removed: frozenset[int]
    leaves: tuple[Problem, ...]


@dataclass(frozen=True)
class Reversal:
    problem: Problem
    leaves: tuple[Problem, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Termination:
    """A replayed proof. Its rules refer to `terms`: those of the system, and then more."""

    terms: tuple[Node, ...]
    steps: tuple[Removal | Reversal, ...]  # each before those for the problems that it leaves


def replay(system: System, value: object, budget: Budget) -> Termination:
    """Check the `proof` of a certificate of termination."""

    def unsolved(problems: Sequence[Problem]) -> list[Problem]:
        return [p for p in reversed(problems) if any(number < system.strict for number in p)]

    terms = Terms(system.symbols, system.terms)
    pending = unsolved([MappingProxyType(dict(enumerate(system.rules)))])
    steps: list[Removal | Reversal] = []
    for entry in decoding.array(
        decoding.fields(value, "proof", ("steps",))["steps"], "proof.steps"
    ):
        place = f"proof.steps[{len(steps)}]"
        kind = decoding.choice(decoding.mapping(entry, place).get("by"), f"{place}.by", _STEPS)
        if not pending:
            raise Rejected(f"{place}: no problem is left for this step")
        budget.spend(100 * len(pending[-1]) + 10 * len(system.symbols), "a step")
        steps.append(_STEPS[kind](entry, place, pending.pop(), terms, budget))
        pending += unsolved(steps[-1].leaves)
    if pending:
        raise Rejected(f"the proof ends, and {_rule(terms, pending[-1], min(pending[-1]))} remains")
    return Termination(tuple(terms.nodes), tuple(steps))


def _rule(terms: Terms, problem: Problem, number: int) -> str:
    return f"rule {number}, {' -> '.join(map(terms.brief, problem[number]))},"


def _remove_rules(
    value: Any, place: str, problem: Problem, terms: Terms, budget: Budget
) -> Removal:
    """If l ≥ r for all rules, strict and weak, then those with l > r are used finitely often."""
    found = decoding.fields(value, place, ("by", "order", "rules"))
    listed = decoding.array(found["rules"], f"{place}.rules")
    removed = frozenset(decoding.count(number, f"{place}.rules") for number in listed)
    if not removed:
        raise Malformed(f"{place}.rules: the step removes no rule")
    at = f"{place}.order"
    kind = decoding.choice(decoding.mapping(found["order"], at).get("kind"), f"{at}.kind", _ORDERS)
    order = _ORDERS[kind](found["order"], at, terms.symbols)
    if absent := removed - problem.keys():
        raise Rejected(f"{place}: rule {min(absent)} is not among those that remain")
    try:
        comparison = order.on(terms.nodes, chain.from_iterable(problem.values()), budget)
        for number, rule in problem.items():
            relation = comparison.relation(*rule)
            if relation != ">" and (relation is None or number in removed):
                fault = "does not decrease strictly" if relation else "is not shown to decrease"
                values = " against ".join(filter(None, (comparison.show(s)[:200] for s in rule)))
                raise Rejected(
                    f"{_rule(terms, problem, number)} {fault}{': ' * bool(values)}{values}"
                )
    except CheckError as error:
        raise error.within(f"{place}: {kind}") from None
    rest = {number: rule for number, rule in problem.items() if number not in removed}
    return Removal(problem, order, removed, (MappingProxyType(rest),))


def _reverse_strings(
    value: Any, place: str, problem: Problem, terms: Terms, budget: Budget
) -> Reversal:
    """Where terms are strings, the mirror image of a derivation is one by the mirrored rules."""
    decoding.fields(value, place, ("by",))
    if any(symbol.arity != 1 for symbol in terms.symbols):
        raise Rejected(f"{place}: terms are strings only if all symbols are unary")

    def mirrored(term: int) -> tuple[int, int]:
        """The side's variable, and the side read backwards."""
        letters = []
        while (node := terms.nodes[term])[0] == "fun":
            budget.spend(200, "reversal")
            letters.append(node[1])
            [term] = node[2]
        variable = term
        for letter in letters:
            term = terms.add(("fun", letter, (term,)))
        return variable, term

    rules = {}
    for number, rule in problem.items():
        (x, left), (y, right) = map(mirrored, rule)
        if x != y:
            raise Rejected(f"{place}: {_rule(terms, problem, number)} has two variables")
        rules[number] = left, right
    return Reversal(problem, (MappingProxyType(rules),))


_STEPS: dict[str, Callable[[Any, str, Problem, Terms, Budget], Removal | Reversal]] = {
    "remove-rules": _remove_rules,
    "reverse-strings": _reverse_strings,
}
