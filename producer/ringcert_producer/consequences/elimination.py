"""Hypotheses as polynomials, and Wu's triangular sets where they are linear.

An equation that is linear in a variable, with a coefficient that cannot vanish, defines that
variable. It is then a quotient like any other, so its pseudo-divisions are cancelled step by step.
"""

from typing import NamedTuple

from ..chains import Fact
from .clearing import Clearing
from .derivations import Contradiction
from .factors import Product
from .polynomials import Polynomial


class Equation(NamedTuple):
    """`term` is the polynomial, and is zero by `fact`."""

    polynomial: Polynomial
    term: int
    fact: Fact


def equation(clearing: Clearing, fact: Fact) -> Equation | None:
    """Without denominators and factors that cannot vanish. None if nothing is left of it."""
    derivation = clearing.derivation
    value = clearing.value(derivation.difference(fact))
    if not value.numerator:
        return None
    scale, rest = clearing.factors.split_generic(value.numerator)
    is_absurd = rest.is_one() and derivation.over.domain
    if not (value.facts or scale.powers or is_absurd):
        return Equation(value.numerator, value.term, fact)
    term = clearing.ring.term(rest)
    left = derivation.times(clearing.factors.term(scale), term)
    identity = left, clearing.numerator_of(value)
    if is_absurd:
        raise Contradiction(clearing.infer(derivation.absurd, identity, value, scale, fact))
    said = clearing.infer(("=", term, derivation.zero), identity, value, scale, fact)
    return Equation(rest, term, said)


def eliminate(clearing: Clearing, facts: list[Fact]) -> list[Equation]:
    """Solve what can be solved, and give the other equations."""
    terms, pending = clearing.terms, list(facts)
    dependent = set(clearing.ring.variables[: clearing.ring.dependent - 1])
    mentioned = {f: dependent.intersection(terms.below([f.left, f.right])) for f in facts}
    while True:
        pending.sort(key=lambda fact: len(mentioned[fact] - clearing.solved.keys()))
        left = []
        for fact in list(pending):
            found = equation(clearing, fact)
            if found is None:
                pending.remove(fact)
            elif _solve(clearing, found):
                pending.remove(fact)
                break
            else:
                left.append(found)
        else:
            return left


def _solve(clearing: Clearing, found: Equation) -> bool:
    ring, derivation, factors = clearing.ring, clearing.derivation, clearing.factors
    f, degrees = found.polynomial, found.polynomial.degrees()
    initials = {i: f.derivative(i) for i in range(1, ring.dependent) if degrees[i] == 1}
    for i in sorted(initials, key=lambda i: (initials[i].total_degree(), len(initials[i]), -i)):
        rest = factors.split(initials[i])[1]
        if ring.is_generic(rest) and rest.content() == 1:
            break
    else:
        return False
    initial: Product = factors.split_generic(initials[i])[0]
    variable, divisor = ring.variables[i - 1], factors.term(initial)
    left = derivation.times(divisor, variable)
    right = ring.collected(initials[i] * ring.context.gen(i) - f)
    solution = derivation.infer(
        ("=", left, right), (derivation.minus(left, right), found.term), [found.fact]
    )
    nonzero = derivation.infer(("!=", divisor, derivation.zero), (divisor, divisor), initial.facts)
    clearing.solve(variable, solution, nonzero)
    return True
