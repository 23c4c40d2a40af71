"""The value of a term in a ring, and the simplest rings: the integers, also modulo n."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol, TypeVar

from .limits import Budget, division_cost, product_cost, storage_cost
from .terms import Node, children, subterms

Value = TypeVar("Value")


class Ring(Protocol[Value]):
    """Exact arithmetic, in which equal elements are equal Python values. Operands never change."""

    budget: Budget

    def literal(self, n: int) -> Value: ...
    def sum(self, added: list[Value], subtracted: list[Value]) -> Value: ...
    def product(self, factors: list[Value]) -> Value: ...
    def power(self, base: Value, exponent: int) -> Value: ...


_FAMILY = {"+": "sum", "-": "sum", "neg": "sum", "*": "product"}


def evaluate(
    nodes: Sequence[Node], roots: Sequence[int], ring: Ring[Value], point: Mapping[Node, Value]
) -> list[Value]:
    """The value of each root, where `point` has those of the variables and parameters.

    A run of sums, or of products, is one operation with many operands. Taken two at a time, a
    sum of n terms would copy its partial results and cost n².
    """
    order = subterms(nodes, roots)
    ring.budget.spend(20 * len(order), "evaluation")
    uses = Counter([child for term in order for child in children(nodes[term])] + list(roots))
    inner = {
        child
        for term in order
        if (family := _FAMILY.get(nodes[term][0]))
        for child in children(nodes[term])
        if uses[child] == 1 and _FAMILY.get(nodes[child][0]) == family
    }
    values: dict[int, Value] = {}
    for term in order:
        node = nodes[term]
        if term in inner:
            continue
        if node[0] == "lit":
            values[term] = ring.literal(node[1])
        elif node[0] == "^":
            values[term] = ring.power(values[node[1]], node[2])
        elif node[0] in _FAMILY:
            plus, minus = _operands(nodes, term, values)
            values[term] = ring.product(plus) if node[0] == "*" else ring.sum(plus, minus)
        else:
            values[term] = point[node]
    return [values[root] for root in roots]


def _operands(
    nodes: Sequence[Node], term: int, values: dict[int, Value]
) -> tuple[list[Value], list[Value]]:
    """A run's operands, left to right: those under an even and an odd number of minus signs."""
    operands: tuple[list[Value], list[Value]] = ([], [])
    pending = [(term, False)]
    while pending:
        term, negative = pending.pop()
        if term in values:
            operands[negative].append(values[term])
        elif (node := nodes[term])[0] == "neg":
            pending.append((node[1], not negative))
        else:
            pending += (node[2], negative != (node[0] == "-")), (node[1], negative)
    return operands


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
        self.budget.spend(len(operands) * (1 + storage_cost(widest(operands))), "a sum of numbers")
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
            self.budget.spend(4 * exponent.bit_length() * division_cost(bits, bits), "a power")
            return pow(base, exponent, self.modulus)
        if abs(base) > 1:
            bits = exponent * base.bit_length() // 2
            self._charge(bits, bits)
        return int(base**exponent)

    def _charge(self, bits: int, other_bits: int) -> None:
        cost = product_cost(bits, other_bits) + storage_cost(bits + other_bits)
        self.budget.spend(cost, "a product of numbers")


def widest(numbers: Iterable[int]) -> int:
    """The bits in the longest of the numbers."""
    return max(map(int.bit_length, numbers), default=0)
