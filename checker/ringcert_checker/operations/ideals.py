"""Membership in ideals, and Gröbner bases: over a field, or strong ones over ℤ."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from math import gcd, lcm
from operator import add, le
from typing import Any, NamedTuple

from ..errors import Rejected
from ..evaluation import widest
from ..limits import division_cost
from ..structures import INTEGERS
from .inquiries import Inquiry

Sum = Sequence[tuple[int, int]]  # terms, each with its cofactor

_ORDERS: dict[str, Callable[[tuple[int, ...]], Any]] = {
    "lex": lambda m: m,
    "grlex": lambda m: (sum(m), m),
    "grevlex": lambda m: (sum(m), [-k for k in reversed(m)]),
}


class Lead(NamedTuple):
    """A term of a polynomial, up to a unit. Over a field the number is 1."""

    exponents: tuple[int, ...]
    number: int

    def divides(self, other: "Lead") -> bool:
        return all(map(le, self.exponents, other.exponents)) and other.number % self.number == 0

    def times(self, other: "Lead") -> "Lead":
        return Lead((*map(add, self.exponents, other.exponents),), self.number * other.number)

    def lcm(self, other: "Lead") -> "Lead":
        return Lead((*map(max, self.exponents, other.exponents),), lcm(self.number, other.number))


class Ideals:
    """In the polynomials in these variables, of which the first is the largest."""

    def __init__(self, inquiry: Inquiry, variables: Sequence[int], order: str) -> None:
        self.inquiry, self.table, self.key = inquiry, inquiry.table, _ORDERS[order]
        self.numbers = [inquiry.leaves[x] for x in variables]
        self.whole, generic = inquiry.over == INTEGERS, inquiry.statement.generic
        if {*variables} != {x for x in inquiry.variables if inquiry.nodes[x][1] not in generic}:
            raise Rejected("each variable must be either in the order or generic")
        if generic and self.whole:
            raise Rejected("generic variables need a field")
        inquiry.require_polynomials(range(len(inquiry.nodes)), variables)
        for node in [*inquiry.nodes] if generic else ():
            if node[0] == "/":
                inquiry.assume(node[2])

    def terms(self, f: int) -> list[Lead]:
        """From the largest, whose coefficient must not vanish for the generic variables."""
        parts = self.inquiry.quotients.collect(self.inquiry.value(f)[0], self.numbers)
        ordered = sorted(parts, key=self.key, reverse=True)
        if ordered and self.inquiry.statement.generic:
            self.inquiry.assume(self.inquiry.term(parts[ordered[0]]))
        return [Lead(m, abs(*parts[m].values()) if self.whole else 1) for m in ordered]

    def leads(self, polynomials: Iterable[int]) -> dict[int, Lead]:
        """Zero has none."""
        return {f: lead for f in polynomials for lead in self.terms(f)[:1]}

    def divisors(self, term: Lead, leads: dict[int, Lead]) -> set[int]:
        bits = term.number.bit_length()
        each = 15 + 2 * len(self.numbers) + division_cost(bits, bits)
        self.inquiry.budget.spend(100 + each * len(leads), "comparing leading terms")
        return {f for f, lead in leads.items() if lead.divides(term)}

    def is_reduced(self, f: int, basis: Iterable[int]) -> bool:
        """Whether f is not zero, and no leading term of the basis divides f's."""
        return any(not self.divisors(lead, self.leads(basis)) for lead in self.terms(f)[:1])

    def _totals(self, sums: Sequence[Sum]) -> list[int]:
        self.inquiry.remember([term for summands in sums for pair in summands for term in pair])
        return [self.table.plus(self.table.times(c, f) for f, c in summands) for summands in sums]

    def require_members(self, wanted: Iterable[int], generators: Iterable[int], key: str) -> None:
        """Each step of this witness is a sum of multiples of generators and of earlier steps."""
        known, steps = set(generators), self.inquiry.given.get(key, [])
        for (term, summands), total in zip(steps, self._totals([s for _, s in steps]), strict=True):
            if not known.issuperset(f for f, _ in summands):
                raise Rejected(f"{key}: a summand is not known to be in the ideal")
            self.inquiry.require_equal("a polynomial lies in the ideal", term, total)
            known.add(term)
        for term in sorted({*wanted} - known):
            raise Rejected(f"{key}: nothing shows that {self.inquiry.brief(term)} is in the ideal")

    def require_basis(self, basis: Sequence[int]) -> None:
        """Buchberger's criterion: each S-polynomial is a sum of multiples below the pair's lcm.

        It is so if the two leading terms are coprime, or if the pair is linked by such pairs whose
        leading terms divide its lcm. Over ℤ, the gcd of two leading coefficients must occur too.
        """
        leads, sums = self.leads(basis), self.inquiry.given.get("pairs", [])
        links: dict[int, set[int]] = {f: set() for f in leads}
        bits = widest(lead.number for lead in leads.values())
        each = 150 + 20 * len(self.numbers) + 4 * division_cost(bits, bits)
        self.inquiry.budget.spend(each * (len(leads) ** 2 + len(sums)), "comparing leading terms")
        for summands, total in zip(sums, self._totals(sums), strict=True):
            own = self.leads(c for _, c in summands)
            if len(summands) < 2 or not all(f in leads and c in own for f, c in summands):
                raise Rejected("pairs: each is a sum of two or more nonzero multiples of the basis")
            (f, _), (g, _), *_ = summands
            joint, tops = leads[f].lcm(leads[g]), [leads[h].times(own[c]) for h, c in summands[:2]]
            others = ((*map(add, leads[h].exponents, own[c].exponents),) for h, c in summands[2:])
            below = all(self.key(top) < self.key(joint.exponents) for top in others)
            if tops != [joint, joint] or not below:
                raise Rejected("pairs: just the first two multiples must reach the pair's lcm")
            self.inquiry.require_equal("an S-polynomial reduces to 0", total, self.table.zero)
            links[f].add(g)
            links[g].add(f)
        for f, g in combinations(leads, 2):
            joint, common = leads[f].lcm(leads[g]), gcd(leads[f].number, leads[g].number)
            if self.whole and not self.divisors(joint._replace(number=common), leads):
                raise Rejected("the basis is not a strong one")
            if joint == leads[f].times(leads[g]):
                links[f].add(g)
                links[g].add(f)
        for f, g in combinations(leads, 2):
            if g not in links[f]:
                reached, rest = [f], self.divisors(leads[f].lcm(leads[g]), leads) - {f}
                for h in reached:  # which grows on the way
                    self.inquiry.budget.spend(20 + 2 * len(rest), "linking pairs")
                    reached += rest & links[h]
                    rest -= links[h]
                if g in rest:
                    pair = " and ".join(map(self.inquiry.brief, (f, g)))
                    raise Rejected(f"pairs: nothing reduces the S-polynomial of {pair}")


def is_member(
    inquiry: Inquiry, f: int, generators: Sequence[int], variables: Sequence[int]
) -> bool:
    """With a witness `basis` it is not: that spans an ideal with the generators and without f."""
    ideals = Ideals(inquiry, variables, "grevlex")
    if "basis" not in inquiry.given:
        ideals.require_members([f], generators, "members")
        return True
    basis, remainder = inquiry.given["basis"], inquiry.witness("remainder")
    ideals.require_members([*generators, inquiry.table.make("-", f, remainder)], basis, "inclusion")
    ideals.require_basis(basis)
    if not ideals.is_reduced(remainder, basis):
        raise Rejected("the remainder is zero, or can be reduced by the basis")
    return False
