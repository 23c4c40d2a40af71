"""Buchberger's algorithm, with the criteria of Gebauer and Möller and the sugar strategy.

Each element remembers how it came from earlier ones. Over ℤ the basis is a strong one: two leading
coefficients also give a polynomial with their greatest common divisor.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from operator import sub
from typing import Any, NamedTuple

from .polynomials import Polynomial
from .reductions import Division, Divisor, Integral, Lead, degree_first


@dataclass(eq=False)
class Element:
    """`scale` times the polynomial is the sum of `parts`, each a cofactor and an element."""

    divisor: Divisor
    sugar: int
    scale: Polynomial = None
    parts: dict["Element", Polynomial] = field(default_factory=dict)


class _Pair(NamedTuple):
    order: Any
    lead: Lead
    elements: tuple[Element, ...]  # two for an S-polynomial, or one that is yet to be reduced


class Basis:
    def __init__(self, arithmetic: Integral) -> None:
        self.arithmetic = arithmetic
        self.elements: list[Element] = []  # those whose leading term no other divides
        self._pairs: list[_Pair] = []
        self._ages = count()

    def copy(self) -> "Basis":
        other = Basis(self.arithmetic)
        other.elements, other._pairs, other._ages = [*self.elements], [*self._pairs], self._ages
        return other

    def add(self, f: Polynomial) -> Element:
        """Another generator, which must not be zero."""
        divisor = self.arithmetic.divisor(f)
        element = Element(divisor, sum(divisor.lead.monomial))
        self._pairs.append(self._pair(divisor.lead, element))
        return element

    @property
    def divisors(self) -> list[Divisor]:
        return [element.divisor for element in self.elements]

    @property
    def is_everything(self) -> bool:
        return any(d.lead.number == 1 and not any(d.lead.monomial) for d in self.divisors)

    def divide(self, f: Polynomial) -> tuple[Division, dict[Element, Polynomial]]:
        division = self.arithmetic.divide(f, self.divisors)
        return division, {self.elements[i]: q for i, q in division.quotients.items() if q}

    def grow(self) -> Iterator[bool]:
        """Treat one pair at a time, saying whether it gave a new element, until none is left."""
        while self._pairs and not self.is_everything:
            pair = min(self._pairs, key=lambda pair: pair.order)
            self._pairs.remove(pair)
            yield self._treat(pair)

    def _pair(self, lead: Lead, *elements: Element) -> _Pair:
        sugar = max(e.sugar - sum(e.divisor.lead.monomial) for e in elements) + sum(lead.monomial)
        order = sugar, degree_first(lead.monomial), lead.number, next(self._ages)
        return _Pair(order, lead, elements)

    def _raised(self, element: Element, lead: Lead) -> Polynomial:
        shift = map(sub, lead.monomial, element.divisor.lead.monomial)
        return self.arithmetic.monomial(tuple(shift))

    def _treat(self, pair: _Pair) -> bool:
        first, *others = pair.elements
        parts = {first: self.arithmetic.one}
        for second in others:
            a, b = first.divisor.initial, second.divisor.initial
            common = a.gcd(b)
            parts[first] = b / common * self._raised(first, pair.lead)
            parts[second] = -a / common * self._raised(second, pair.lead)
        f = _total(parts)
        if not f or (self.elements and self.arithmetic.surely_zero(f, self.divisors)):
            return False
        division, quotients = self.divide(f)
        if not division.remainder:
            return False
        if quotients or others:
            parts = {element: cofactor * division.scale for element, cofactor in parts.items()}
            parts |= {element: parts.get(element, 0) - q for element, q in quotients.items()}
            divisor = self.arithmetic.divisor(division.remainder)
            first = Element(divisor, pair.order[0], division.content, parts)
        self._insert(first)
        return True

    def _insert(self, new: Element) -> None:
        lead = new.divisor.lead
        fresh = [(lead.lcm(old.divisor.lead), old) for old in self.elements]
        self._pairs = [pair for pair in self._pairs if not _chained(pair, lead)]
        minimal: dict[Lead, list[Element]] = {}
        for joint, old in sorted(fresh, key=lambda item: (sum(item[0].monomial), item[0].number)):
            if joint in minimal or not any(other.divides(joint) for other in minimal):
                minimal.setdefault(joint, []).append(old)
        for joint, olds in minimal.items():
            if not any(_coprime(old.divisor.lead, lead, joint) for old in olds):
                self._pairs.append(self._pair(joint, min(olds, key=_length), new))
        for joint, old in fresh:
            if joint.number not in (lead.number, old.divisor.lead.number):
                self._queue_divisor(old, new, joint)
        self.elements = [old for old in self.elements if not lead.divides(old.divisor.lead)]
        self.elements.append(new)
        self.elements.sort(key=lambda element: degree_first(element.divisor.lead.monomial))

    def _queue_divisor(self, first: Element, second: Element, joint: Lead) -> None:
        """Bézout's combination, whose leading coefficient is the gcd of the two."""
        a, b = (int(e.divisor.initial.leading_coefficient()) for e in (first, second))
        common = abs(a * b) // joint.number
        s = pow(a // common, -1, abs(b) // common)
        multipliers = {first: s, second: (common - s * a) // b}
        parts = {element: k * self._raised(element, joint) for element, k in multipliers.items()}
        sugar = self._pair(joint, first, second).order[0]
        element = Element(self.arithmetic.divisor(_total(parts)), sugar, self.arithmetic.one, parts)
        self._pairs.append(self._pair(element.divisor.lead, element))


def extended(basis: Basis, *more: Polynomial) -> Basis:
    """A complete basis, of the ideal with these in it too."""
    basis = basis.copy()
    for f in filter(None, more):
        basis.add(f)
    for _ in basis.grow():
        pass
    return basis


def _total(parts: dict[Element, Polynomial]) -> Polynomial:
    return sum(cofactor * element.divisor.polynomial for element, cofactor in parts.items())


def _length(element: Element) -> int:
    return len(element.divisor.polynomial)


def _coprime(a: Lead, b: Lead, joint: Lead) -> bool:
    """Buchberger's first criterion."""
    return joint.number == a.number * b.number and not any(map(min, a.monomial, b.monomial))


def _chained(pair: _Pair, lead: Lead) -> bool:
    """Buchberger's second criterion: the pairs with a new element make this one needless."""
    return (
        len(pair.elements) == 2
        and lead.divides(pair.lead)
        and all(lead.lcm(element.divisor.lead) != pair.lead for element in pair.elements)
    )
