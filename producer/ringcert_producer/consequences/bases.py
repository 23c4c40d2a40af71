"""Buchberger's algorithm, with the criteria of Gebauer and Möller and the sugar strategy.

Each element remembers how it came from earlier ones. Over ℤ the basis is a strong one: two leading
coefficients also give a polynomial with their greatest common divisor.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from math import gcd
from operator import sub
from typing import Any, NamedTuple

from .polynomials import Polynomial
from .reductions import Division, Divisor, Integral, Lead, Rational, degree_first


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

    def grow(self) -> Iterator[Element | None]:
        """Treat one pair at a time, until none is left. Yields the new element, if it gave one."""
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

    def _treat(self, pair: _Pair) -> Element | None:
        first, *others = pair.elements
        parts = {first: self.arithmetic.one}
        for second in others:
            a, b = first.divisor.initial, second.divisor.initial
            common = a.gcd(b)
            parts[first] = b / common * self._raised(first, pair.lead)
            parts[second] = -a / common * self._raised(second, pair.lead)
        f = _total(parts)
        quick = self.elements and isinstance(self.arithmetic, Rational)
        if not f or (quick and not self.arithmetic.remainder(f, self.divisors)):
            return None
        division, quotients = self.divide(f)
        if not division.remainder:
            return None
        if quotients or others:
            parts = {element: cofactor * division.scale for element, cofactor in parts.items()}
            parts |= {element: parts.get(element, 0) - q for element, q in quotients.items()}
            divisor = self.arithmetic.divisor(division.remainder)
            first = Element(divisor, pair.order[0], division.content, parts)
        self._insert(first)
        return first

    def _insert(self, new: Element) -> None:
        lead = new.divisor.lead
        fresh = [(lead.lcm(old.divisor.lead), old) for old in self.elements]
        self._pairs = [pair for pair in self._pairs if not _chained(pair, lead)]
        # Of the new pairs only those with a minimal lcm count, and coprime ones need no treating.
        minimal = [joint for joint, old in fresh if _coprime(old.divisor.lead, lead, joint)]
        fresh.sort(key=lambda pair: (sum(pair[0].monomial), pair[0].number, _length(pair[1])))
        for joint, old in fresh:
            needless = _coprime(old.divisor.lead, lead, joint)
            if not (needless or any(other.divides(joint) for other in minimal)):
                minimal.append(joint)
                self._pairs.append(self._pair(joint, old, new))
        for joint, old in fresh:
            if joint.number not in (lead.number, old.divisor.lead.number):
                self._queue_divisor(old, new, joint)
        self._keep(new)

    def _keep(self, new: Element) -> None:
        lead = new.divisor.lead
        self.elements = [old for old in self.elements if not lead.divides(old.divisor.lead)]
        self.elements.append(new)
        self.elements.sort(key=lambda element: degree_first(element.divisor.lead.monomial))

    def _queue_divisor(self, first: Element, second: Element, joint: Lead) -> None:
        """Bézout's combination, whose leading coefficient is the gcd of the two."""
        a, b = (int(e.divisor.initial.leading_coefficient()) for e in (first, second))
        multipliers = dict(zip((first, second), bezout(a, b), strict=True))
        parts = {element: k * self._raised(element, joint) for element, k in multipliers.items()}
        sugar = self._pair(joint, first, second).order[0]
        element = Element(self.arithmetic.divisor(_total(parts)), sugar, self.arithmetic.one, parts)
        self._pairs.append(self._pair(element.divisor.lead, element))


class GradedBasis(Basis):
    """Over ℚ, with the sugar made exact: the pairs are those of the homogenised polynomials.

    Then no element is divided by one of more sugar. Doing so can double the length of the
    coefficients at each step, as it does on the cyclic 6-roots.
    """

    def __init__(self, arithmetic: Rational) -> None:
        super().__init__(arithmetic)
        self._context = arithmetic.context.append_gens("h")
        self._graded = Basis(Rational(self._context, arithmetic.deadline))
        self._affine: dict[Element, Element] = {}

    def add(self, f: Polynomial) -> Element:
        degree, element = f.total_degree(), Element(self.arithmetic.divisor(f), 0)
        homogeneous = self._context.from_dict({(*m, degree - sum(m)): c for m, c in f.terms()})
        self._affine[self._graded.add(homogeneous)] = element
        return element

    def grow(self) -> Iterator[Element | None]:
        for new in () if self.is_everything else self._graded.grow():
            self.arithmetic.work += self._graded.arithmetic.work
            self._graded.arithmetic.work = 0
            if new and new not in self._affine:
                divisor = self.arithmetic.divisor(self._without_h(new.divisor.polynomial))
                parts = {self._affine[e]: self._without_h(c) for e, c in new.parts.items()}
                self._affine[new] = Element(divisor, 0, self._without_h(new.scale), parts)
            element = new and self._affine[new]
            if element and not any(d.lead.divides(element.divisor.lead) for d in self.divisors):
                self._keep(element)
                yield element
            else:
                yield None
            if self.is_everything:
                return

    def _without_h(self, f: Polynomial) -> Polynomial:
        return f.subs({"h": 1}).project_to_context(self.arithmetic.context)


def extended(basis: Basis, *more: Polynomial) -> Basis:
    """A complete basis, of the ideal with these in it too."""
    deque(basis.grow(), 0)
    basis = basis.copy()
    for f in filter(None, more):
        basis.add(f)
    deque(basis.grow(), 0)
    return basis


def ancestors(elements: list[Element]) -> list[Element]:
    """These and all that they come from, each after its parts."""
    ordered: dict[Element, None] = {}
    stack = list(elements)
    while stack:
        missing = [e for e, cofactor in stack[-1].parts.items() if e not in ordered]
        if missing and stack[-1] not in ordered:
            stack += missing
        else:
            ordered[stack.pop()] = None
    return list(ordered)


def bezout(a: int, b: int) -> tuple[int, int]:
    """The multipliers of a and b that give their greatest common divisor."""
    common = gcd(a, b)
    s = pow(a // common, -1, abs(b) // common)
    return s, (common - s * a) // b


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
