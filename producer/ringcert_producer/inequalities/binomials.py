"""Identities whose roots are elements of the bases, or sums or differences of two.

Finding one is a linear program, and a vertex of it has few summands and short numbers. Linear
arithmetic, products of hypotheses and the inequalities of Muirhead's kind need no more.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..effort import Deadline
from .grams import Column, System, whole_matrix
from .simplex import vanishing_combination
from .summands import Summand, content

_MAX_EXACT = 8_000  # rows times columns
_MAX_EXACT_ALONE = 60_000  # where nothing else will be tried
_MAX_COLUMNS = 30_000
_MAX_PIVOTS = 6_000


def binomial_squares(
    system: System, wanted: Sequence[Sequence[bool]], exact: bool, deadline: Deadline
) -> list[Summand] | None:
    """The identity has the square of an element that is wanted. `exact` forbids floating point."""
    blocks, entries = system.blocks, system.columns
    singles = [(b, i, i, 0) for b, i, j in entries if i == j]
    pairs = [
        (b, i, j, sign)
        for b, block in enumerate(blocks)
        for i, j in combinations(range(len(block.basis)), 2)
        for sign in (-1, 1)
    ]

    def column(b: int, i: int, j: int, sign: int) -> Column:
        found = dict(entries[b, i, i])
        for scale, entry in ((1, (b, j, j)), (sign, (b, i, j))) if sign else ():
            for row, value in entries[entry].items():
                found[row] = found.get(row, 0) + scale * value
        return {row: value for row, value in found.items() if value}

    for roots in [singles, singles + pairs] if pairs else [singles]:
        small = len(roots) * system.height <= (_MAX_EXACT_ALONE if exact else _MAX_EXACT)
        if len(roots) > _MAX_COLUMNS or (exact and not small):
            break
        marks = [not sign and wanted[b][i] for b, i, _, sign in roots]
        solve = vanishing_combination if small else _from_floating_point
        if weights := solve([column(*root) for root in roots], marks, deadline):
            chosen = ((weights[count], *roots[count]) for count in sorted(weights))
            return [
                Summand(weight, blocks[b].basis[i] + sign * blocks[b].basis[j], blocks[b].facts)
                for weight, b, i, j, sign in chosen
            ]
    return None


def _from_floating_point(
    columns: Sequence[Column], wanted: Sequence[bool], deadline: Deadline
) -> dict[int, Any] | None:
    """HiGHS chooses a vertex. Its columns have just one dependency, which is found exactly."""
    from flint import fmpq
    from scipy import sparse
    from scipy.optimize import linprog

    height = 1 + max((row for column in columns for row in column), default=0)
    entries = [(height, count, 1.0) for count, mark in enumerate(wanted) if mark]
    for count, column in enumerate(columns):
        largest = max(map(abs, column.values()), default=1)
        entries += [(row, count, float(value / largest)) for row, value in column.items()]
    rows, places, values = zip(*entries, strict=True)
    answer = linprog(
        [1] * len(columns),
        A_eq=sparse.csc_matrix((values, (rows, places)), shape=(height + 1, len(columns))),
        b_eq=[0] * height + [1],
        method="highs-ds",
        options={"maxiter": _MAX_PIVOTS, "time_limit": deadline.milliseconds_left() / 1000},
    )
    deadline.check()
    if not answer.success:
        return None
    used = [count for count, weight in enumerate(answer.x) if weight > 1e-12]
    kernel, nullity = whole_matrix([columns[count] for count in used], height).nullspace()
    weights = {count: fmpq(kernel[i, 0]) for i, count in enumerate(used) if kernel[i, 0]}
    if nullity != 1 or len({weight > 0 for weight in weights.values()}) != 1:
        return None
    scale = content([*weights.values()])
    return {count: abs(weight) / scale for count, weight in weights.items()}
