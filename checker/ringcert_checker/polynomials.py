"""Exact sparse polynomials over ℤ or ℤ/n, in indeterminates that commute or do not.

Only `normal-form` steps and refutations by polynomials or words rest on this module, on
`monomials` and on `packing`. They make a theorem's trust `computed`.
"""

from collections.abc import Sequence
from typing import Any

from . import packing
from .errors import Declined
from .evaluation import Integers, evaluate, widest
from .limits import MAX_DEGREE_BITS, Budget, division_cost, product_cost, storage_cost
from .monomials import Packed, Words
from .printing import brief_number, show
from .structures import Structure
from .terms import Node, subterms

Polynomial = dict[Any, int]  # monomials with their coefficients, none of which is 0

_PACKED_BITS = 2048  # with more indeterminates, words take less room than packed exponents
_ENTRY = 100  # the charge for one more entry in a dictionary


def degree_bound(nodes: Sequence[Node], terms: Sequence[int]) -> int:
    """A bound on the total degree of all that `evaluate` computes for these subterms.

    Each partial product of a run of factors, and each power on the way to a higher one, has a
    bound no greater than that of the whole.
    """
    degrees: dict[int, int] = {}
    for term in terms:
        node = nodes[term]
        match node[0]:
            case "*":
                degree = degrees[node[1]] + degrees[node[2]]
            case "+" | "-":
                degree = max(degrees[node[1]], degrees[node[2]])
            case "^":
                degree = degrees[node[1]] * node[2]
            case "neg":
                degree = degrees[node[1]]
            case op:
                degree = 0 if op == "lit" else 1
        if degree >> MAX_DEGREE_BITS:
            raise Declined(f"a term is past the degree limit of 2^{MAX_DEGREE_BITS}")
        degrees[term] = degree
    return max(degrees.values())


class Polynomials:
    """The polynomials in `names`, for a computation that stays within total degree `degree`."""

    def __init__(
        self, names: Sequence[str], degree: int, commutative: bool, modulus: int, budget: Budget
    ) -> None:
        self.names = names
        self.budget = budget
        self.coefficients = Integers(modulus, budget)
        self.monomials: Any = Words(commutative, budget)
        if commutative and len(names) * degree.bit_length() <= _PACKED_BITS:
            self.monomials = Packed(len(names), degree)

    def indeterminate(self, number: int) -> Polynomial:
        return {self.monomials.indeterminate(number): 1}

    def literal(self, n: int) -> Polynomial:
        return self._term(self.monomials.one, self.coefficients.literal(n))

    def sum(self, added: list[Polynomial], subtracted: list[Polynomial]) -> Polynomial:
        result: Polynomial = {}
        operands = added + subtracted
        self.budget.spend(_ENTRY * sum(map(len, operands)), "a sum of polynomials")
        size = storage_cost(widest(c for f in operands for c in f.values()))
        size += self.monomials.weight(m for f in operands for m in f)
        self.budget.spend(size * sum(map(len, operands)), "a sum of polynomials")
        for sign, polynomials in ((1, added), (-1, subtracted)):
            for f in polynomials:
                for monomial, coefficient in f.items():
                    result[monomial] = result.get(monomial, 0) + sign * coefficient
        return self._reduced(result)

    def product(self, factors: list[Polynomial]) -> Polynomial:
        if all(len(f) == 1 for f in factors):
            monomial = self.monomials.product([m for f in factors for m in f])
            coefficient = self.coefficients.product([c for f in factors for c in f.values()])
            return self._term(monomial, coefficient)
        result = factors[0]
        for factor in factors[1:]:
            result = self._times(result, factor)
        return result

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        if exponent == 0:
            return self.literal(1)
        if len(base) == 1:
            [(monomial, coefficient)] = base.items()
            coefficient = self.coefficients.power(coefficient, exponent)
            return self._term(self.monomials.power(monomial, exponent), coefficient)
        result, reached = base, 1
        for bit in bin(exponent)[3:]:
            # Doubling the exponent: a square, unless the base is so short that it is less work
            # to multiply by it again and again.
            if 8 * reached * len(base) < len(result):
                result = self.product([result] + [base] * reached)
            else:
                result = self._times(result, result)
            if bit == "1":
                result = self._times(result, base)
            reached = 2 * reached + int(bit)
        return result

    def show(self, f: Polynomial, most: int = 6) -> str:
        """For a person: the first few terms."""
        terms = [self.show_term(monomial, f[monomial]) for monomial in sorted(f)[::-1][:most]]
        text = " + ".join(terms + [f"... ({len(f):,} terms)"] * (len(f) > most)) or "0"
        return text.replace("+ -", "- ")

    def show_term(self, monomial: Any, coefficient: int) -> str:
        word = self.monomials.word(monomial)
        factors = [self.names[i] + f"^{k}" * (k > 1) for i, k in word[:20]] + ["..."] * (
            len(word) > 20
        )
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, brief_number(abs(coefficient)))
        return "-" * (coefficient < 0) + "*".join(factors)

    def _term(self, monomial: Any, coefficient: int) -> Polynomial:
        return {monomial: coefficient} if coefficient else {}

    def _reduced(self, f: Polynomial) -> Polynomial:
        modulus = self.coefficients.modulus
        if not modulus:
            return {monomial: c for monomial, c in f.items() if c}
        bits = modulus.bit_length()
        cost = division_cost(widest(f.values()), bits) + storage_cost(bits)
        self.budget.spend(len(f) * cost, "reducing coefficients")
        return {monomial: r for monomial, c in f.items() if (r := c % modulus)}

    def _times(self, f: Polynomial, g: Polynomial) -> Polynomial:
        monomials = self.monomials
        if isinstance(monomials, Packed) and min(len(f), len(g)) >= 8 * (monomials.count + 1):
            self.budget.spend(4 * monomials.count * (len(f) + len(g)), "a product of polynomials")
            shift = packing.dense_field(f, g, monomials)
            if shift is not None:
                return self._reduced(self._times_packed(f, g, shift))
        return self._reduced(self._term_by_term(f, g))

    def _times_packed(self, f: Polynomial, g: Polynomial, shift: int) -> Polynomial:
        size = packing.slot_size(f, g)
        slot = 1 + storage_cost(8 * size)
        self.budget.spend(4 * (len(f) + len(g)) * slot, "a product of polynomials")
        rows = self._term_by_term(
            *(packing.pack(h, shift, self.monomials.mask, size) for h in (f, g))
        )
        slots = sum(packing.slots_in(row, size) for row in rows.values())
        self.budget.spend(slots * (_ENTRY + slot), "a product of polynomials")
        return packing.unpack(rows, shift, size)

    def _term_by_term(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Σ a·m × Σ b·n = Σ ab·mn, with m to the left of n. Zero coefficients are left in."""
        bits = widest(f.values()), widest(g.values())
        weight = self.monomials.weight(f) + self.monomials.weight(g)
        entry = _ENTRY + storage_cost(sum(bits)) + 8 * weight
        work = len(f) * len(g) * (product_cost(*bits) + weight)
        # Room for one row is paid for in advance, and each row then pays for the room that it took.
        self.budget.spend(work + len(g) * entry, "a product of polynomials")
        result: Polynomial = {}
        get, times = result.get, self.monomials.times
        for m, a in f.items():
            before = len(result)
            for n, b in g.items():
                monomial = times(m, n)
                result[monomial] = get(monomial, 0) + a * b
            self.budget.spend((len(result) - before) * entry, "a product of polynomials")
        return result


def first_difference(
    nodes: Sequence[Node], left: int, right: int, structure: Structure, budget: Budget
) -> str | None:
    """None if the two terms have one normal form in the structure, else where they differ.

    The free monoid and the free semiring lie within the free ring, and likewise with commutativity,
    so integer coefficients serve for all structures.
    """
    terms = subterms(nodes, (left, right))
    atoms = [term for term in terms if nodes[term][0] in ("var", "param")]
    names = [show(nodes, atom) for atom in atoms]
    degree = degree_bound(nodes, terms)
    ring = Polynomials(names, degree, structure.commutative, structure.modulus, budget)
    point = {nodes[atom]: ring.indeterminate(number) for number, atom in enumerate(atoms)}
    f, g = evaluate(nodes, (left, right), ring, point)
    if f == g:
        return None
    monomial = next(m for m in (*f, *g) if f.get(m) != g.get(m))
    a, b = (brief_number(h.get(monomial, 0)) for h in (f, g))
    return f"the coefficient of {ring.show_term(monomial, 1)} is {a} in one and {b} in the other"
