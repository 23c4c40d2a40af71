"""Normal forms, and the step that brings an operation on normal forms closer to one.

A normal form is 0 or a sum of terms, bracketed to the left, with their monomials in order. A term
is a numeral, m, -m or numeral*m. A monomial m is a product of variables and their powers, also
bracketed to the left, and sorted if they commute. Modulo n, numerals lie between 0 and n - 1.
"""

from collections.abc import Callable
from enum import Enum
from typing import Any

from ringcert_schemas.structures import Structure

from . import lemmas
from .chains import Chain, Workspace, require_literal

CONSTANT = -1  # the monomial of a numeral


class Order(Enum):
    """Of the monomials in a sum. Multiplication keeps the two lexicographic ones."""

    DESCENDING = 1
    ASCENDING = -1
    AS_MET = 0  # which lets a short proof keep to the order of the claim


class Rules:
    """Each rule takes a chain whose last term has normal operands, and adds steps unless that
    term is itself normal.
    """

    def __init__(self, space: Workspace, structure: Structure, order: Order) -> None:
        self.space = space
        self.nodes = space.terms.nodes
        self.structure = structure
        self.order = order
        self._ranks: dict[int, int] = {}
        self._keys: dict[int, Any] = {}

    def value(self, term: int) -> int | None:
        """That of a numeral."""
        node = self.nodes[term]
        sign, node = (-1, self.nodes[node[1]]) if node[0] == "neg" else (1, node)
        return sign * node[1] if node[0] == "lit" else None

    def parts(self, term: int) -> tuple[int, int]:
        """A term's coefficient and monomial."""
        node = self.nodes[term]
        if (value := self.value(term)) is not None:
            return value, CONSTANT
        if node[0] == "neg":
            return -1, node[1]
        if node[0] == "*" and (value := self.value(node[1])) is not None:
            return value, node[2]
        return 1, term

    def split(self, op: str, term: int) -> tuple[int | None, int]:
        """All but the last operand, if there is more than one, and the last."""
        node = self.nodes[term]
        return (node[1], node[2]) if node[0] == op else (None, term)

    def operands(self, op: str, term: int) -> list[int]:
        found = []
        while (node := self.nodes[term])[0] == op:
            found.append(node[2])
            term = node[1]
        return [term, *reversed(found)]

    def power_parts(self, factor: int) -> tuple[int, int]:
        node = self.nodes[factor]
        return (node[1], node[2]) if node[0] == "^" else (factor, 1)

    def rank(self, factor: int) -> int:
        return self._ranks.setdefault(self.power_parts(factor)[0], len(self._ranks))

    def key(self, term: int) -> Any:
        """Where a term goes in a sum."""
        monomial = self.parts(term)[1]
        if monomial not in self._keys:
            as_met = self.order is Order.AS_MET
            self._keys[monomial] = len(self._keys) if as_met else self._lex(monomial)
        return self._keys[monomial]

    def _lex(self, monomial: int) -> tuple[float, ...]:
        """Descending: higher powers of earlier variables first. Words go by degree before that."""
        factors = [] if monomial == CONSTANT else self.operands("*", monomial)
        key: list[float] = []
        direction = self.order.value  # ascending, the first variable is the one that rises first
        for factor in factors[::direction]:
            key += direction * self.rank(factor), -self.power_parts(factor)[1]
        key = [0 if self.structure.commutative else sum(key[1::2]), *key, float("inf")]
        return tuple(key if self.order is Order.DESCENDING else [-part for part in key])

    def arithmetic(self, chain: Chain) -> bool:
        """Work out an operation on numerals, if it is one."""
        op, *operands = self.nodes[chain.right]
        modulus = self.structure.modulus
        x = operands[0] if op == "lit" else self.value(operands[0])
        y = self.value(operands[1]) if op in "+-*" else operands[-1]
        if x is None or y is None:
            return False
        if op == "^":
            require_literal(0 if modulus else (x.bit_length() - 1) * y)
            x = pow(x, y, modulus or None)
        elif op != "lit":
            x = x + y if op == "+" else x * y if op == "*" else x - y if op == "-" else -x
        new = self.space.numeral(x % modulus if modulus else x)
        if new != chain.right:
            chain.step("arithmetic", new)
        return True

    def negation(self, chain: Chain) -> None:
        operand = self.nodes[chain.right][1]
        op = self.nodes[operand][0]
        if op == "neg":
            chain.law("neg-neg")
        elif op == "+":
            chain.law("neg-sum")
        elif self.parts(operand)[0] != 1:
            chain.law("neg-product-left", reverse=True)
        elif self.structure.modulus:
            lemmas.use(chain, "minus_one")

    def sum(self, chain: Chain) -> None:
        _, left, right = self.nodes[chain.right]
        if self.nodes[left] == ("lit", 0):
            chain.law("+-identity-left")
        elif self.nodes[right] == ("lit", 0):
            chain.law("+-identity-right")
        else:
            self._merge(chain, "+", self.key, self._like_terms)

    def _merge(
        self, chain: Chain, op: str, key: Callable[[int], Any], join: Callable[[Chain], None]
    ) -> None:
        """Of two sorted lists, bring what must come last to the outside."""
        _, left, right = self.nodes[chain.right]
        (front, last), (other_front, other_last) = self.split(op, left), self.split(op, right)
        first, second = key(last), key(other_last)
        if first < second:
            if other_front is not None:
                chain.law(f"{op}-assoc", reverse=True)
        elif front is None and other_front is None and first == second:
            join(chain)
        elif front is None:
            chain.law(f"{op}-comm")
        elif first > second:
            lemmas.use(chain, lemmas.SWAP[op])
        elif other_front is None:
            chain.law(f"{op}-assoc")
        else:
            lemmas.use(chain, lemmas.INTERCHANGE[op])

    def _like_terms(self, chain: Chain) -> None:
        coefficients = [self.parts(term)[0] for term in self.nodes[chain.right][1:]]
        if coefficients in ([1, 1], [-1, -1]):
            lemmas.use(chain, "double")
        elif coefficients in ([1, -1], [-1, 1]):
            chain.law("inverse-right" if coefficients[0] == 1 else "inverse-left")
        else:
            for turn, coefficient in enumerate(coefficients):
                if coefficient == 1:
                    chain.law("*-identity-left", (turn,), reverse=True)
                elif coefficient == -1:
                    lemmas.use(chain, "minus_one", (turn,))
            chain.law("distrib-right", reverse=True)

    def unit_factor(self, chain: Chain) -> bool:
        """Drop a factor 1, or all else beside a factor 0. The operands need not be normal."""
        for factor, side in zip(self.nodes[chain.right][1:], ("left", "right"), strict=True):
            if self.nodes[factor] in (("lit", 0), ("lit", 1)):
                chain.law(f"*-identity-{side}" if self.nodes[factor][1] else f"zero-{side}")
                return True
        return False

    def product_of_terms(self, chain: Chain) -> None:
        """Signs and numerals go to the front, and then the monomials are merged."""
        _, left, right = self.nodes[chain.right]
        (c, m), (d, n) = self.parts(left), self.parts(right)
        commutative = self.structure.commutative
        if c == -1:
            chain.law("neg-product-left")
        elif d == -1:
            chain.law("neg-product-right")
        elif m == CONSTANT:
            if d != 1:
                chain.law("*-assoc", reverse=True)
        elif c != 1 and d != 1 and n != CONSTANT and commutative:
            lemmas.use(chain, lemmas.INTERCHANGE["*"])
        elif c != 1:
            chain.law("*-assoc")
        elif n == CONSTANT:
            chain.law("*-comm" if commutative else "literal-comm" if d > 0 else "neg-product-right")
        elif d != 1:
            chain.law("*-assoc", reverse=True)
        elif commutative:
            self._merge(chain, "*", self.rank, self._like_factors)
        else:
            self._concatenate(chain, left, right)

    def _concatenate(self, chain: Chain, left: int, right: int) -> None:
        front, last = self.split("*", left)
        if self.nodes[right][0] == "*":
            chain.law("*-assoc", reverse=True)
        elif self.rank(last) == self.rank(right) and front is None:
            self._like_factors(chain)
        elif self.rank(last) == self.rank(right):
            chain.law("*-assoc")

    def _like_factors(self, chain: Chain) -> None:
        left, right = (self.nodes[factor][0] == "^" for factor in self.nodes[chain.right][1:])
        if left:
            chain.law("power-add" if right else "power-step-right")
        elif right:
            chain.law("power-step-left")
        else:
            chain.law("power-two", reverse=True)
