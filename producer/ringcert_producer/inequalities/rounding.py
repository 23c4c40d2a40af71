"""From definite Gram matrices in floating point to an exact identity with short numbers.

The entries are rounded, as coarsely as will do, and then some are solved for exactly.
"""

from itertools import combinations
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from scipy.linalg import qr

from ..effort import Deadline
from .grams import Entry, System, completed_squares, gram_matrices
from .semidefinite import Scales, Solution
from .shapes import Block
from .summands import Summand

# The digits of an exact LDLᵀ grow with each row, so larger blocks are factored before rounding.
_MAX_COMPLETED = 4
_DENOMINATORS = (1, 2, 3, 4, 6, 12, 24, 60, *(4**k for k in range(4, 23)))


def pivots(matrix: Any) -> tuple[list[int], int]:
    """The columns of a dense matrix, the most independent first, and its numerical rank."""
    triangle, order = qr(matrix, mode="r", pivoting=True)
    sizes = np.abs(np.diag(triangle))
    return order.tolist(), int((sizes > 1e-11 * sizes.max(initial=0)).sum())


def rounded(
    system: System, scales: Scales, matrix: Any, solution: Solution, deadline: Deadline
) -> list[Summand] | None:
    entries, dense = [*system.columns], matrix.toarray()
    order, rank = pivots(dense)
    deadline.check()
    solved = [entries[count] for count in order[:rank]]
    rows = {row: count for count, row in enumerate(pivots(dense[:, order[:rank]].T)[0][:rank])}
    square = fmpq_mat(rank, rank)
    for count, entry in enumerate(solved):
        for row in system.columns[entry].keys() & rows.keys():
            square[rows[row], count] = system.columns[entry][row]
    # The same correction in floating point shows at little cost which roundings are too coarse.
    correction = np.linalg.pinv(dense[:, order[:rank]])

    for denominator in _DENOMINATORS:
        deadline.check()
        parts = [_parts(gram, solution.margin, denominator) for gram in solution.grams]
        sums = [factor @ factor.T + rest for factor, rest in parts]
        shifts = correction @ (matrix @ np.array([float(sums[b][i, j]) for b, i, j in entries]))
        rests = [rest.astype(float) for _, rest in parts]
        for (b, i, j), shift in zip(solved, shifts, strict=True):
            rests[b][i, j] = rests[b][j, i] = rests[b][i, j] - shift
        if not all(map(_decomposable, rests)):
            continue

        unit = {(b, i, j): fmpq(2) ** (scales[b][i] + scales[b][j]) for b, i, j in entries}
        values = {(b, i, j): unit[b, i, j] * parts[b][1][i, j] for b, i, j in entries}
        excess = _excess(system, {(b, i, j): unit[b, i, j] * sums[b][i, j] for b, i, j in entries})
        exact = square.solve(fmpq_mat(rank, 1, [excess[row] for row in rows])).entries()
        if _excess(system, dict(zip(solved, exact, strict=True))) != excess:
            return None  # the numerical rank was too low
        for entry, shift in zip(solved, exact, strict=True):
            values[entry] -= shift
        grams = gram_matrices(system.blocks, {entry: values[entry] / unit[entry] for entry in unit})
        found: list[Summand] = []
        for block, powers, (factor, _), gram in zip(
            system.blocks, scales, parts, grams, strict=True
        ):
            basis = [fmpq(2) ** n * element for n, element in zip(powers, block.basis, strict=True)]
            roots = (sum(c * x for c, x in zip(row, basis, strict=True)) for row in factor.T)
            found += [Summand(1, root, block.facts) for root in roots]
            block = block._replace(basis=basis)
            squares = _dominant_squares(block, gram) or completed_squares(block, gram)
            if squares is None:
                break
            found += squares
        else:
            return found
    return None


def _parts(gram: Any, margin: float, denominator: int) -> tuple[Any, Any]:
    """Whole matrices F and R such that FFᵀ + R is near a multiple of the Gram matrix."""
    whole = np.vectorize(round, otypes=[object])
    size, scale = len(gram), float(denominator) ** 2
    if size <= _MAX_COMPLETED:
        return np.zeros((size, 0), dtype=object), whole(gram * denominator) * denominator
    spare = max(margin, np.linalg.eigvalsh(gram)[0]) * 0.9 * np.eye(size)
    return whole(np.linalg.cholesky(gram - spare) * denominator), whole(spare * scale)


def _decomposable(rest: Any) -> bool:
    if len(rest) <= _MAX_COMPLETED:
        return bool(np.linalg.eigvalsh(rest)[0] > 1e-13 * max(1e4, np.trace(rest)))
    return bool((2 * np.diag(rest) > np.abs(rest).sum(axis=1) + 1e-9).all())


def _excess(system: System, values: dict[Entry, Any]) -> list[Any]:
    found = [fmpq(0)] * system.height
    for entry, value in values.items():
        for row, coefficient in system.columns[entry].items() if value else ():
            found[row] += coefficient * value
    return found


def _dominant_squares(block: Block, gram: list[list[Any]]) -> list[Summand] | None:
    """A matrix with a dominant diagonal is a sum of squares of monomials and binomials."""
    spare = [2 * row[i] - sum(map(abs, row)) for i, row in enumerate(gram)]
    if min(spare) <= 0:
        return None
    basis, facts = block.basis, block.facts
    return [
        Summand(abs(gram[i][j]), basis[i] + basis[j] * (1 if gram[i][j] > 0 else -1), facts)
        for i, j in combinations(range(len(basis)), 2)
        if gram[i][j]
    ] + [Summand(weight, element, facts) for weight, element in zip(spare, basis, strict=True)]
