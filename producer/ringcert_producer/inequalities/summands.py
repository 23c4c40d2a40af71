"""Facts about signs, and sums that those facts show are not negative."""

from collections.abc import Iterable, Sequence
from math import gcd, lcm
from typing import Any, NamedTuple


class Sign(NamedTuple):
    polynomial: Any  # fmpz_mpoly; all in one context, which may have unused variables
    relation: str  # "=", "!=", ">" or ">=", against 0


class Summand(NamedTuple):
    """weight * root^2 * the facts. Until a search ends, weights and roots may be rational."""

    weight: int  # positive
    root: Any
    facts: tuple[int, ...]  # indices, with repeats: never an "=", and a "!=" evenly often


class Contradiction(NamedTuple):
    """The summands, of which one is evidently positive, and cofactor * fact add up to 0."""

    summands: list[Summand]
    cofactors: dict[int, Any]  # by the index of an "=" fact


def all_strict(indices: Iterable[int], facts: Sequence[Sign]) -> bool:
    return all(facts[index].relation in (">", "!=") for index in indices)


def evidently_positive(summands: Iterable[Summand], facts: Sequence[Sign]) -> bool:
    return any(s.root.is_constant() and all_strict(s.facts, facts) for s in summands)


def total(summands: Iterable[Summand], facts: Sequence[Sign]) -> Any:
    result = facts[0].polynomial * 0
    for weight, root, indices in summands:
        value = weight * root * root
        for index in indices:
            value *= facts[index].polynomial
        result += value
    return result


def times(first: Iterable[Summand], second: Sequence[Summand]) -> list[Summand]:
    return [
        Summand(a.weight * b.weight, a.root * b.root, tuple(sorted(a.facts + b.facts)))
        for a in first
        for b in second
    ]


def content(numbers: Sequence[Any]) -> Any:
    """The greatest rational number of which all are whole multiples."""
    from flint import fmpq

    return fmpq(gcd(*(int(n.p) for n in numbers)), lcm(*(int(n.q) for n in numbers)))


def collected(summands: Iterable[Summand]) -> list[Summand]:
    """The same sum with primitive roots, and like summands added."""
    found: dict[tuple[Any, ...], Summand] = {}
    for weight, root, indices in summands:
        if weight and not root.is_zero():
            scale = content(root.coeffs()) * (1 if root.leading_coefficient() > 0 else -1)
            root = root / scale
            key = (indices, *root.terms())
            earlier = found[key].weight if key in found else 0
            found[key] = Summand(earlier + weight * scale * scale, root, indices)
    return [*found.values()]
