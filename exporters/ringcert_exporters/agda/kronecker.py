"""Whether Kronecker substitution beats sparse polynomials on an equation, and at which point.

Nothing here is trusted. A bad estimate makes Agda slow, and a bad point makes it refuse the proof.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb

from ringcert_checker.evaluation import Program
from ringcert_checker.terms import Node

# Costs are in products of two terms by the sparse solver, which take Agda about 50 µs each.
_LOADING = 5_000  # the Kronecker modules
_BITS_PER_UNIT = 10_000  # of the result of one operation on built-in numbers
_MOST_BITS = 2**31  # of all results together, which Agda may hold at once
_MOST_ATOMS = 8  # the point's length is exponential in their number
_HUGE = 2**62


class _Bits:
    """A bound on log₂ of a term's value, with every sign taken as plus."""

    def __init__(self) -> None:
        self.total = 0

    def literal(self, n: int) -> int:
        return n.bit_length() if n > 1 else 0

    def sum(self, added: list[int], subtracted: list[int]) -> int:
        operands = added + subtracted
        return self._result(max(operands) + (len(operands) - 1).bit_length(), len(operands))

    def product(self, factors: list[int]) -> int:
        return self._result(sum(factors), len(factors) - 1)

    def power(self, base: int, exponent: int) -> int:
        return self._result(base * exponent, 2)

    def _result(self, bits: int, operations: int) -> int:
        self.total += bits * operations
        return min(bits, _HUGE)


@dataclass(frozen=True)
class _Shape:
    terms: int
    degree: int


class _Sparse:
    """Bounds on the size of a normal form, and the products that the sparse solver takes."""

    def __init__(self, atoms: int) -> None:
        self.atoms = atoms
        self.total = 0

    def literal(self, n: int) -> _Shape:
        return _Shape(1, 0)

    def sum(self, added: list[_Shape], subtracted: list[_Shape]) -> _Shape:
        operands = added + subtracted
        return self._shape(sum(f.terms for f in operands), max(f.degree for f in operands))

    def product(self, factors: list[_Shape]) -> _Shape:
        result = factors[0]
        for factor in factors[1:]:
            self.total += result.terms * factor.terms
            result = self._shape(result.terms * factor.terms, result.degree + factor.degree)
        return result

    def power(self, base: _Shape, exponent: int) -> _Shape:
        half, result = (self._power(base, n) for n in (exponent // 2, exponent))
        self.total += min(half.terms**2, exponent * base.terms * result.terms // 2)
        return result

    def _power(self, base: _Shape, exponent: int) -> _Shape:
        few = min(base.terms - 1, exponent)
        choices = comb(base.terms - 1 + exponent, few) if few < 64 else _HUGE
        return self._shape(choices, base.degree * exponent)

    def _shape(self, terms: int, degree: int) -> _Shape:
        return _Shape(min(terms, comb(degree + self.atoms, self.atoms), _HUGE), min(degree, _HUGE))


def point(nodes: Sequence[Node], sides: tuple[int, int], atoms: Sequence[int]) -> list[int] | None:
    """For each atom the log₂ of its base, or None if sparse polynomials are likely to be faster."""
    if not 0 < len(atoms) <= _MOST_ATOMS:
        return None
    program = Program(nodes, sides, set(atoms))
    sparse = _Sparse(len(atoms))
    program.run(sparse, {atom: _Shape(1, 1) for atom in atoms})
    if sparse.total <= _LOADING:
        return None
    # Each base is above the sum of both sides, with the later atoms at their bases and the rest 1.
    bits = dict.fromkeys(atoms, 0)
    work = _Bits()
    for atom in reversed(atoms):
        bits[atom] = max(program.run(work, bits)) + 2
    program.run(work, bits)
    cost = _LOADING + len(program.uses) * len(atoms) + work.total // _BITS_PER_UNIT
    return list(bits.values()) if work.total <= _MOST_BITS and cost < sparse.total else None
