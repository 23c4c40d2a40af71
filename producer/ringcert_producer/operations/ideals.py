"""Membership in ideals, and Gröbner bases.

Buchberger's algorithm runs only in the order `grevlex`, to derive members from the generators. In
the order that is claimed, it is enough to divide.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from operator import sub
from random import Random
from typing import Any, NamedTuple

import flint

from ringcert_schemas.operations import leaves

from ..consequences.bases import Basis, Element, GradedBasis, ancestors, bezout
from ..consequences.reductions import (
    Division,
    Divisor,
    Integral,
    Lead,
    Modular,
    Parametric,
    Rational,
    degree_first,
)
from ..effort import GaveUp
from .cases import Case, Term
from .fractions import Polynomial

_ORDERS: dict[str, tuple[Any, Any]] = {
    "lex": ("lex", tuple),
    "grlex": ("deglex", lambda m: (sum(m), m)),
    "grevlex": ("degrevlex", degree_first),
}
_POINTS = 200  # small ones, tried before a basis is computed


class Named(NamedTuple):
    """A polynomial that is `scale` times a term."""

    term: int
    polynomial: Polynomial
    scale: Polynomial


Sum = Sequence[tuple[Named, Polynomial]]


class Space:
    """Polynomials in one order, with the generic variables last."""

    def __init__(self, case: Case, variables: Sequence[int], order: str) -> None:
        self.case, ring, modulus = case, case.ring, case.over.modulus
        generic = [x for x in ring.variables if case.terms[x][1] in case.statement.generic]
        if {*variables} != {*ring.variables} - {*generic}:
            raise GaveUp("each variable must be either in the order's list, or declared `generic`")
        if generic and case.whole:
            raise GaveUp("generic variables need Q or a prime modulus")
        case.polynomials(sorted(set(leaves(case.parts))), variables)
        names = ring.context.names()
        names = tuple(names[ring.index[x]] for x in (*variables, *generic)) or names
        ordering, self.key = _ORDERS[order]
        self.context: Any = flint.fmpz_mpoly_ctx.get(names, ordering)
        if modulus:
            self.context = flint.fmpz_mod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)
        self.count = len(variables)
        self.arithmetic: Integral
        if generic:
            self.arithmetic = Parametric(self.context, case.deadline, self.count, self.key)
        else:
            kind = Modular if modulus else Integral if case.whole else Rational
            self.arithmetic = kind(self.context, case.deadline)
        self.one = self.arithmetic.one

    def named(self, terms: Sequence[int]) -> list[Named]:
        """Each once, and without those that are zero."""
        values = zip(terms := [*dict.fromkeys(terms)], self.case.ring.values(terms), strict=True)
        return [
            Named(t, *(f.project_to_context(self.context) for f in v)) for t, v in values if v.top
        ]

    def term(self, f: Polynomial, scale: Polynomial) -> Term:
        ring = self.case.ring
        top, bottom = (g.project_to_context(ring.context) for g in (f, scale))
        self.case.points.require(ring.whole(bottom))
        return Term(ring.term(top, bottom))

    def name(self, f: Polynomial) -> Named:
        return Named(self.term(f, self.one), f, self.one)

    def multiples(self, summands: Sum, scale: Polynomial) -> list[dict[str, Term]]:
        self.case.deadline.check()
        return [
            {"term": Term(f.term), "cofactor": self.term(c * f.scale, scale)}
            for f, c in summands
            if c
        ]

    def step(self, key: str, member: Named, scale: Polynomial, summands: Sum) -> None:
        """Write down that scale*member is the sum."""
        found = self.multiples(summands, scale * member.scale)
        self.case.witnesses.setdefault(key, []).append({"term": Term(member.term), "sum": found})

    def zeros(self, key: str, terms: Sequence[int]) -> None:
        for term, value in zip(terms, self.case.ring.values(terms), strict=True):
            if not value.top:
                self.step(key, Named(term, self.one * 0, self.one), self.one, [])


class Divisors:
    def __init__(self, space: Space, basis: Sequence[Named]) -> None:
        self.space, self.basis = space, basis
        self.divisors = [space.arithmetic.divisor(g.polynomial) for g in basis]

    def divide(self, f: Polynomial) -> tuple[Division, list[tuple[Named, Polynomial]]]:
        division = self.space.arithmetic.divide(f, self.divisors)
        return division, [(self.basis[k], q) for k, q in division.quotients.items()]

    def reaches(self, lead: Lead) -> set[int]:
        return {k for k, divisor in enumerate(self.divisors) if divisor.lead.divides(lead)}

    def _raised(self, divisor: Divisor, joint: Lead) -> Polynomial:
        return self.space.arithmetic.monomial(
            tuple(map(sub, joint.monomial, divisor.lead.monomial))
        )

    def obligations(self) -> Iterator[list[tuple[Named, Polynomial]]]:
        """The combinations that must reduce to zero.

        They are the S-polynomials that the checker cannot link by smaller ones. Over ℤ there are
        also those with the gcd of two leading coefficients, if no leading term divides that.
        """
        leads = [divisor.lead for divisor in self.divisors]
        links: list[set[int]] = [set() for _ in leads]
        pairs = [(leads[i].lcm(leads[j]), i, j) for i, j in combinations(range(len(leads)), 2)]
        for joint, i, j in sorted(pairs, key=lambda p: (sum(p[0].monomial), p[0].number)):
            self.space.case.deadline.check()
            both = self.basis[i], self.basis[j]
            a, b = self.divisors[i].initial, self.divisors[j].initial
            first, second = (self._raised(self.divisors[k], joint) for k in (i, j))
            common = leads[i].number * leads[j].number // joint.number
            if self.space.case.whole and not self.reaches(Lead(joint.monomial, common)):
                s, t = bezout(int(a.leading_coefficient()), int(b.leading_coefficient()))
                yield [*zip(both, (s * first, t * second), strict=True)]
            reached, rest = [i], self.reaches(joint) - {i}
            for k in reached:
                reached += rest & links[k]
                rest -= links[k]
            coprime = common == 1 and not any(map(min, leads[i].monomial, leads[j].monomial))
            if j in rest:
                links[i].add(j)
                links[j].add(i)
                if not coprime:
                    shared = a.gcd(b)
                    yield [*zip(both, (b / shared * first, -a / shared * second), strict=True)]

    def stray(self, generators: Sequence[Named]) -> tuple[Polynomial, Polynomial, Sum] | None:
        """A remainder that is left, as a scale, itself and a sum. If none is, witnesses say so."""
        space, found = self.space, []
        own = {g.term for g in self.basis}
        singles = ([(f, space.one)] for f in generators if f.term not in own)
        for source in (singles, self.obligations()):
            for start in source:
                division, quotients = self.divide(sum(c * f.polynomial for f, c in start))
                summands = [(f, c * division.scale) for f, c in start] + [
                    (g, -q) for g, q in quotients
                ]
                if division.remainder:
                    return division.content, division.remainder, summands
                found.append((start, division.scale, quotients, summands))
        for start, scale, quotients, summands in found:
            if len(start) == 1:
                space.step("inclusion", start[0][0], scale, quotients)
            else:
                space.case.witnesses.setdefault("pairs", []).append(
                    space.multiples(summands, space.one)
                )
        return None


class Ideal:
    """Grows a basis only as far as each question needs."""

    def __init__(self, case: Case, generators: Sequence[int], variables: Sequence[int]) -> None:
        self.case, self.space, self.terms = case, Space(case, variables, "grevlex"), generators
        arithmetic, self.generators = self.space.arithmetic, self.space.named(generators)
        self.basis = (
            GradedBasis(arithmetic) if isinstance(arithmetic, Rational) else Basis(arithmetic)
        )
        self.names = {self.basis.add(f.polynomial): f for f in self.generators}
        self.growth = self.basis.grow()

    def contains(self, f: Named) -> bool:
        if f.term in self.terms:
            return True
        while (
            self.space.arithmetic.remainder(f.polynomial, self.basis.divisors)
            if self.basis.elements
            else True
        ):
            if next(filter(None, self.growth), None) is None:
                return False
        return True

    def derive(self, f: Named) -> None:
        """Write the steps from the generators to a member."""
        if f.term in self.terms:
            return
        while (found := self.basis.divide(f.polynomial))[0].remainder:
            next(filter(None, self.growth))
        division, parts = found
        for element in ancestors([*parts]):
            if element not in self.names:
                self.names[element] = self.space.name(element.divisor.polynomial)
                self.space.step(
                    "members", self.names[element], element.scale, self._sum(element.parts)
                )
        self.space.step("members", f, division.scale, self._sum(parts))

    def _sum(self, parts: dict[Element, Polynomial]) -> Sum:
        return [(self.names[element], cofactor) for element, cofactor in parts.items()]

    def separating(self, f: Named) -> list[Polynomial] | None:
        """The basis of a small point at which the generators vanish, and f does not."""
        random, count = Random(0), self.space.count
        for tries in range(min(_POINTS, 4**count)):
            point = {i: random.choice((0, 0, 1, -1, 2)) if tries else 0 for i in range(count)}
            if not any(g.polynomial.subs(point) for g in self.generators) and f.polynomial.subs(
                point
            ):
                return [self.space.context.gen(i) - a for i, a in point.items()]
        return None

    def exclude(self, f: Named, polynomials: Sequence[Polynomial] | None = None) -> None:
        """Write why f is no member, by a basis of a larger ideal or by the complete one."""
        space, witnesses = self.space, self.case.witnesses
        if polynomials is None:
            polynomials = [divisor.polynomial for divisor in self.basis.divisors]
        basis = Divisors(space, [*map(space.name, polynomials)])
        if basis.stray(self.generators):
            raise GaveUp("the basis that was computed is not complete")
        space.zeros("inclusion", self.terms)
        (scale, content, remainder, _), quotients = basis.divide(f.polynomial)
        witnesses["basis"] = [Term(g.term) for g in basis.basis]
        witnesses["remainder"] = space.term(content * remainder, scale * f.scale)
        difference = self.case.terms.make("-", f.term, int(witnesses["remainder"]))
        space.step("inclusion", f._replace(term=difference), scale, quotients)


def is_member(case: Case, f: int, generators: Sequence[int], variables: Sequence[int]) -> bool:
    ideal = Ideal(case, generators, variables)
    for named in ideal.space.named([f]):
        if (point := ideal.separating(named)) is not None or not ideal.contains(named):
            ideal.exclude(named, point)
            return False
        ideal.derive(named)
    ideal.space.zeros("members", [f])
    return True


def member(case: Case, f: int, generators: Sequence[int], claimed: bool) -> bool:
    variables = [x for x in case.ring.variables if case.terms[x][1] not in case.statement.generic]
    return is_member(case, f, generators, variables) == claimed


def reduce(
    case: Case, f: int, divisors: list[int], variables: list[int], order: str, r: int
) -> bool:
    space = Space(case, variables, order)
    basis = Divisors(space, space.named(divisors))
    for named in space.named([r]):
        for monomial, c in named.polynomial.terms():
            exponents = tuple(
                map(int, monomial[: space.count] if case.statement.generic else monomial)
            )
            if basis.reaches(Lead(exponents, abs(int(c)) if case.whole else 1)):
                return False
    return is_member(case, case.terms.make("-", f, r), divisors, variables)


def groebner(
    case: Case, generators: list[int], variables: list[int], order: str, answer: list[int]
) -> bool:
    ideal, space = Ideal(case, generators, variables), Space(case, variables, order)
    basis = Divisors(space, space.named(answer))
    for f in space.named(generators):
        if not basis.reaches(space.arithmetic.divisor(f.polynomial).lead):
            case.witnesses["element"] = Term(f.term)
            return False
    claimed = {g.term: g for g in ideal.space.named(answer)}
    for g in claimed.values():
        if (point := ideal.separating(g)) is not None or not ideal.contains(g):
            ideal.exclude(g, point)
            case.witnesses["element"] = Term(g.term)
            return False
    stray = basis.stray(space.named(generators))
    for term in dict.fromkeys(g.term for g, _ in stray[2]) if stray else claimed:
        if term in claimed:
            ideal.derive(claimed[term])
    if stray:
        element = space.name(stray[1])
        space.step("members", element, stray[0], stray[2])
        case.witnesses["element"] = element.term
        return False
    space.zeros("members", answer)
    space.zeros("inclusion", generators)
    return True
