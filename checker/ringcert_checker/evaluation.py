"""The value of a term in a ring, and the simplest rings: the integers, also modulo n."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeVar, cast

from .limits import Budget, division_cost, product_cost, storage_cost, sum_cost
from .terms import Node, children, references

Value = TypeVar("Value")


class Ring(Protocol[Value]):
    """Exact arithmetic, in which equal elements are equal Python values. Operands never change."""

    def literal(self, n: int) -> Value: ...
    def sum(self, added: list[Value], subtracted: list[Value]) -> Value: ...
    def product(self, factors: list[Value]) -> Value: ...
    def power(self, base: Value, exponent: int) -> Value: ...


_SUMS = ("+", "-", "neg")


class Program:
    """How to compute some terms: the operands of each subterm that needs a value of its own.

    A run of sums, or of products, is one operation with many operands. Taken two at a time, a
    sum of n terms would copy its partial results and cost n². A shared term ends a run, so that it
    is computed once. The `atoms` are not opened: like variables, they are given their values.
    """

    def __init__(
        self, nodes: Sequence[Node], roots: Sequence[int], atoms: Container[int] = ()
    ) -> None:
        self.nodes, self.roots = nodes, roots
        self.uses = references(nodes, roots, atoms)
        self.atoms = {term for term in self.uses if term in atoms} if atoms else set()
        self.uses.update(dict.fromkeys(self.atoms, 2))  # so that each ends a run
        operands: dict[int, tuple[Sequence[int], Sequence[int]]] = {}
        pending = list(roots)
        for term in pending:  # which grows on the way
            if term not in operands:
                node = nodes[term]
                if term in self.atoms:
                    operands[term] = (), ()
                elif node[0] == "*":
                    operands[term] = self._factors(term), ()
                elif node[0] in _SUMS:
                    operands[term] = self._summands(term)
                else:
                    operands[term] = children(node), ()
                pending += *operands[term][0], *operands[term][1]
        self.steps = sorted(operands.items())  # children come first

    def _factors(self, term: int) -> list[int]:
        """From left to right."""
        factors = []
        pending = [*self.nodes[term][1:]]
        while pending:
            term = pending.pop()
            if self.uses[term] == 1 and (node := self.nodes[term])[0] == "*":
                pending += node[1:]
            else:
                factors.append(term)
        return factors[::-1]

    def _summands(self, top: int) -> tuple[list[int], list[int]]:
        """Those under an even number of minus signs, and those under an odd number."""
        summands: tuple[list[int], list[int]] = ([], [])
        pending = [(top, False)]
        while pending:
            term, odd = pending.pop()
            node = self.nodes[term]
            if node[0] not in _SUMS or (self.uses[term] > 1 and term != top):
                summands[odd].append(term)
            elif node[0] == "neg":
                pending.append((node[1], not odd))
            else:
                pending += (node[2], odd != (node[0] == "-")), (node[1], odd)
        return summands

    def run(self, ring: Ring[Value], point: Mapping[Any, Value]) -> list[Value]:
        """The value of each root. `point` has those of atoms, and of the nodes of other leaves."""
        values: dict[int, Value] = {}
        value = values.__getitem__
        for term, (operands, subtracted) in self.steps:
            node = self.nodes[term]
            if term in self.atoms:
                values[term] = point[term]
            elif node[0] == "*":
                values[term] = ring.product([*map(value, operands)])
            elif node[0] in _SUMS:
                values[term] = ring.sum([*map(value, operands)], [*map(value, subtracted)])
            elif node[0] == "^":
                values[term] = ring.power(value(node[1]), node[2])
            elif node[0] == "/":  # only in the rings of `extensions`, which have inverses
                inverse = cast("Any", ring).inverse(value(node[2]))
                values[term] = ring.product([value(node[1]), inverse])
            else:
                values[term] = ring.literal(node[1]) if node[0] == "lit" else point[node]
        return [*map(value, self.roots)]


class Integers:
    """ℤ, or ℤ/modulus with the values 0 to modulus - 1."""

    def __init__(self, modulus: int, budget: Budget) -> None:
        self.modulus = modulus
        self.budget = budget

    def literal(self, n: int) -> int:
        if not self.modulus:
            return n
        self.budget.spend(division_cost(n.bit_length(), self.modulus.bit_length()), "a remainder")
        return n % self.modulus

    def sum(self, added: list[int], subtracted: list[int]) -> int:
        operands = added + subtracted
        bits = widest(operands)
        self.budget.spend(len(operands) * sum_cost(bits) + storage_cost(bits), "a sum of numbers")
        return self.literal(sum(added) - sum(subtracted))

    def product(self, factors: list[int]) -> int:
        result = factors[0]
        for factor in factors[1:]:
            if factor != 1:
                self._charge(result.bit_length(), factor.bit_length())
                result = self.literal(result * factor)
        return result

    def power(self, base: int, exponent: int) -> int:
        """0^0 is 1, as x^0 is for every x."""
        if self.modulus:
            bits = self.modulus.bit_length()
            self.budget.spend(3 * exponent.bit_length() * division_cost(bits, bits), "a power")
            return pow(base, exponent, self.modulus)
        if abs(base) > 1:
            bits = exponent * base.bit_length() // 2
            self._charge(bits, bits)
        return int(base**exponent)

    def _charge(self, bits: int, other_bits: int) -> None:
        cost = product_cost(bits, other_bits) + storage_cost(bits + other_bits)
        self.budget.spend(cost, "a product of numbers")


def by_squaring(ring: Ring[Value], base: Value, exponent: int) -> Value:
    result = ring.literal(1)
    for bit in bin(exponent)[2:]:
        result = ring.product([result, result] + [base] * int(bit))
    return result


def widest(numbers: Iterable[int]) -> int:
    """The bits in the longest of the numbers."""
    return max(map(int.bit_length, numbers), default=0)
