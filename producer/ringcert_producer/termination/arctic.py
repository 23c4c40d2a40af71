"""Arctic matrices for string rules, found by SAT.

A number is in unary: its literal at k says that it is at least k. With none true it is -∞.
"""

from collections.abc import Iterable
from itertools import pairwise, zip_longest

from ringcert_schemas.termination import ArcticMatrices, Removal

from .circuits import FALSE, TRUE, Circuit, Number
from .problems import Attempt, Problem
from .words import word_values

Matrix = list[list[Number]]


def _dot(circuit: Circuit, row: Iterable[Number], column: Iterable[Number]) -> Number:
    """The greatest of the sums."""
    reasons: list[list[int]] = [[] for _ in range(circuit.width)]
    for a, b in zip(row, column, strict=True):
        for i, x in enumerate(a):
            for j, y in enumerate(b[: circuit.width + 1 - i]):
                if i + j < circuit.width:
                    reasons[i + j].append(circuit.both(x, y))
                else:
                    circuit.require(-x, -y)
    return tuple(circuit.either(found) for found in reasons if found)


def arctic(problem: Problem, dimension: int, greatest: int, width: int) -> Attempt:
    """Entries go up to `greatest`, and those of products stay below `width`."""
    circuit, indices = Circuit(width), range(dimension)

    def unknown(finite: bool) -> Number:
        number = (TRUE if finite else circuit.fresh(), *circuit.unknown(greatest))
        for lower, higher in pairwise(number):
            circuit.require(lower, -higher)
        return number

    unknowns = {
        f: [[unknown(i == j == 0) for j in indices] for i in indices] for f in problem.symbols
    }
    identity: Matrix = [[(TRUE,) if i == j else () for j in indices] for i in indices]

    def times(a: Matrix, b: Matrix) -> Matrix:
        return [[_dot(circuit, row, column) for column in zip(*b, strict=True)] for row in a]

    values = yield from word_values(problem, circuit, unknowns, identity, times)
    strict = {number: circuit.fresh() for number in problem.rules}
    for number, (left, right) in problem.rules.items():
        for rows in zip(values[left], values[right], strict=True):
            for a, b in zip(*rows, strict=True):
                for x, higher, y in zip_longest(a, a[1:], b, fillvalue=FALSE):
                    circuit.require(-y, x)
                    circuit.require(-strict[number], -y, higher)
    circuit.require(*strict.values())
    if not (yield from circuit.solve()):
        return None

    def entry(number: Number) -> str:
        return str(sum(map(circuit.holds, number)) - 1).replace("-1", "-inf")

    symbols = {
        problem.name(f): [[entry(number) for number in row] for row in matrix]
        for f, matrix in unknowns.items()
    }
    order = ArcticMatrices(kind="arctic", dimension=dimension, symbols=symbols)
    removed = [number for number, literal in strict.items() if circuit.holds(literal)]
    return Removal(by="remove-rules", order=order, rules=removed)
