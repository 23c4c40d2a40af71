"""An identity of a given shape, as linear equations in the entries of Gram matrices.

A block with basis v stands for its product times vᵀQv, where Q is positive semidefinite.
The equations are homogeneous: they say that the blocks add up to 0.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..effort import Deadline
from .quotients import Quotient
from .shapes import Block
from .summands import Summand, content

_MAX_DETERMINED = 100_000  # rows times columns

Entry = tuple[int, int, int]  # a block, and a row and a column with row <= column
Column = dict[int, Any]  # what an entry adds to each equation


class System(NamedTuple):
    blocks: list[Block]
    columns: dict[Entry, Column]  # by block, then column, then row, as Clarabel has them
    height: int  # the number of equations


def equations(blocks: Sequence[Block], quotient: Quotient) -> System:
    rows: dict[Any, int] = {}
    columns = {}
    for count, block in enumerate(blocks):
        for j, right in enumerate(block.basis):
            quotient.deadline.check()
            factor = block.product * right
            for i, left in enumerate(block.basis[: j + 1]):
                terms = quotient.remainder(factor * left * (1 + (i < j))).terms()
                columns[count, i, j] = {rows.setdefault(m, len(rows)): c for m, c in terms}
    return System([*blocks], columns, len(rows))


def pruned(system: System, deadline: Deadline) -> System:
    """Without the elements of bases that an equation shows to be unused.

    If an equation has only diagonal entries, with one sign, they are all 0, and so are their rows.
    This removes at least the monomials outside half the Newton polytope.
    """
    columns = system.columns
    while True:
        deadline.check()
        positive, negative = set[int](), set[int]()
        for (_, i, j), column in columns.items():
            if i < j:
                positive.update(column)
                negative.update(column)
            else:
                for row, value in column.items():
                    (positive if value > 0 else negative).add(row)
        lopsided = positive ^ negative
        unused = {(b, i) for (b, i, _), c in columns.items() if not lopsided.isdisjoint(c)}
        if not unused:
            break
        columns = {
            (b, i, j): column
            for (b, i, j), column in columns.items()
            if (b, i) not in unused and (b, j) not in unused
        }
    kept: dict[int, dict[int, int]] = {}
    for b, i, j in columns:
        if i == j:
            places = kept.setdefault(b, {})
            places[i] = len(places)
    numbers = {b: count for count, b in enumerate(kept)}
    rows = {row: count for count, row in enumerate(sorted(positive))}
    blocks = [
        system.blocks[b]._replace(basis=[system.blocks[b].basis[i] for i in kept[b]]) for b in kept
    ]
    columns = {
        (numbers[b], kept[b][i], kept[b][j]): {rows[row]: value for row, value in column.items()}
        for (b, i, j), column in columns.items()
    }
    return System(blocks, columns, len(rows))


def whole_matrix(columns: Sequence[Column], height: int) -> Any:
    """The equations as an fmpz_mat, each cleared of its denominators."""
    from flint import fmpz_mat

    rows: dict[int, dict[int, Any]] = {}
    for count, column in enumerate(columns):
        for row, value in column.items():
            rows.setdefault(row, {})[count] = value
    matrix = fmpz_mat(height, len(columns))
    for row, entries in rows.items():
        scale = content([*entries.values()])
        for count, value in entries.items():
            matrix[row, count] = (value / scale).p
    return matrix


def solutions(system: System) -> list[dict[Entry, Any]] | None:
    """A basis of the solutions, semidefinite or not, if it has at most one element."""
    from flint import fmpq

    width = len(system.columns)
    if width > system.height + 1 or width * system.height > _MAX_DETERMINED:
        return None
    kernel, nullity = whole_matrix([*system.columns.values()], system.height).nullspace()
    if nullity != 1:
        return None if nullity else []
    found = {entry: fmpq(kernel[count, 0]) for count, entry in enumerate(system.columns)}
    sign = 1 if sum(value for (_, i, j), value in found.items() if i == j) > 0 else -1
    return [{entry: sign * value for entry, value in found.items()}]


def gram_matrices(
    blocks: Sequence[Block], values: Mapping[Entry, Any]
) -> Iterator[list[list[Any]]]:
    for b, block in enumerate(blocks):
        places = range(len(block.basis))
        yield [[values[b, min(i, j), max(i, j)] for j in places] for i in places]


def completed_squares(block: Block, gram: list[list[Any]]) -> list[Summand] | None:
    """The LDLᵀ decomposition, if the matrix is semidefinite. The last root can be a constant."""
    found, basis = [], block.basis
    while gram:
        first, pivot = gram[0], gram[0][0]
        if pivot < 0 or (not pivot and any(first)):
            return None
        if pivot:
            root = sum(c * element for c, element in zip(first, basis, strict=True))
            found.append(Summand(1 / pivot, root, block.facts))
            gram = [
                [c - row[0] * d / pivot for c, d in zip(row, first, strict=True)] for row in gram
            ]
        gram, basis = [row[1:] for row in gram[1:]], basis[1:]
    return found
