"""Linear programs in exact arithmetic, whose vertices make short identities."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

from ..effort import Deadline
from .summands import content

_MAX_WORK = 10**7  # products of machine words, roughly


def vanishing_combination(
    columns: Sequence[Mapping[int, Any]], wanted: Sequence[bool], deadline: Deadline
) -> dict[int, Any] | None:
    """Positive weights for some of the sparse columns, a wanted one among them, that add up to 0.

    This is the first phase of the revised simplex method. The inverse of the basis is kept as
    whole numbers over its determinant, by Bareiss's exact divisions.
    """
    from flint import fmpq, fmpz_mat

    rows = {row: count for count, row in enumerate(dict.fromkeys(r for c in columns for r in c))}
    height = len(rows) + 1  # the last equation is that the wanted weights add up to 1
    scales = [content([*column.values()]) or fmpq(1) for column in columns]
    transposed, norms = fmpz_mat(len(columns), height), []
    for count, column in enumerate(columns):
        entries = {rows[row]: int((value / scales[count]).p) for row, value in column.items()}
        entries[height - 1] = int(wanted[count])
        norms.append(sum(map(abs, entries.values())) or 1)
        for row, value in entries.items():
            transposed[count, row] = value

    inverse, determinant = fmpz_mat(height, height), 1
    for row in range(height):
        inverse[row, row] = 1
    # All but one right-hand side is 0. An infinitesimal second one breaks the ties.
    random = Random(0)
    nudges = fmpz_mat(height, 1, [random.randrange(2**20, 2**21) for _ in range(height)])
    basis: list[int | None] = [None] * height  # None is the row's artificial variable
    work = 0
    while work < _MAX_WORK:
        deadline.check()
        work += height * (4 * height + len(columns) + 50) * (1 + determinant.bit_length() // 60)
        values = [inverse[row, height - 1] for row in range(height)]
        if not any(value for value, column in zip(values, basis, strict=True) if column is None):
            return {
                column: fmpq(value, determinant) / scales[column]
                for value, column in zip(values, basis, strict=True)
                if value and column is not None
            }
        prices = fmpz_mat(1, height, [int(column is None) for column in basis]) * inverse
        gains = [*map(int, (transposed * prices.transpose()).entries())]
        if max(gains) <= 0:
            break
        entering = max(
            range(len(gains)), key=lambda j: gains[j] > 0 and 1 + (gains[j] << 8) // norms[j]
        )
        step = inverse * fmpz_mat(height, 1, [transposed[entering, row] for row in range(height)])
        slopes, nudged = step.entries(), (inverse * nudges).entries()
        leaving = min(
            (row for row in range(height) if slopes[row] > 0),
            key=lambda row: (fmpq(values[row], slopes[row]), fmpq(nudged[row], slopes[row])),
        )
        pivot_row = fmpz_mat(1, height, [inverse[leaving, row] for row in range(height)])
        step[leaving, 0] -= determinant  # so that the pivot's row stays as it is
        inverse = (inverse * slopes[leaving] - step * pivot_row) / determinant
        determinant, basis[leaving] = int(slopes[leaving]), entering
    return None
