"""The most definite solution of a system, in floating point."""

from math import ldexp, sqrt
from typing import Any, NamedTuple

import clarabel
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr

from ..effort import Deadline
from .grams import System

_TOLERANCE = 1e-11
_EVEN_BITS = 7  # coefficients within this range of each other are left unscaled

# For each block and each element of its basis, the power of 2 that the solver sees it times.
Scales = list[list[int]]


class Solution(NamedTuple):
    grams: list[Any]  # for the scaled bases; their eigenvalues have the mean 1
    margin: float  # the least eigenvalue
    error: float


def _bits(number: Any) -> int:
    return int(number.p.bit_length() - number.q.bit_length())


def balanced(system: System) -> Scales:
    """Scales that bring the coefficients near 1, by least squares on their logarithms.

    Scaling the variables or the facts is a special case.
    """
    starts = np.cumsum([system.height, *(len(block.basis) for block in system.blocks)])
    places, sizes = [], []
    for (b, i, j), column in system.columns.items():
        for row, value in column.items():
            places += [row, starts[b] + i, starts[b] + j]
            sizes.append(_bits(value) - (i < j))
    found = np.zeros(starts[-1])
    if sizes and max(sizes) - min(sizes) > _EVEN_BITS:
        entries = (np.ones(len(places)), (np.arange(len(places)) // 3, places))
        matrix = sparse.csr_matrix(entries, shape=(len(sizes), starts[-1]))
        found = lsqr(matrix, -np.array(sizes, dtype=float), atol=1e-9, btol=1e-9)[0]
    return [[round(x) for x in part] for part in np.split(found, starts)[1:-1]]


def scaled_matrix(system: System, scales: Scales) -> Any:
    """The equations in the scaled entries, each with a greatest coefficient of about 1."""
    rows, columns, mantissas, exponents = [], [], [], []
    for count, ((b, i, j), column) in enumerate(system.columns.items()):
        for row, value in column.items():
            top, bottom = int(value.p), int(value.q)
            bits = top.bit_length() - bottom.bit_length()
            rows.append(row)
            columns.append(count)
            mantissas.append(top / (bottom << bits) if bits >= 0 else (top << -bits) / bottom)
            exponents.append(bits + scales[b][i] + scales[b][j])
    greatest: dict[int, int] = {}
    for row, exponent in zip(rows, exponents, strict=True):
        greatest[row] = max(exponent, greatest.get(row, exponent))
    values = [ldexp(m, e - greatest[r]) for m, e, r in zip(mantissas, exponents, rows, strict=True)]
    return sparse.csr_matrix((values, (rows, columns)), shape=(system.height, len(system.columns)))


def most_definite(system: System, matrix: Any, deadline: Deadline) -> Solution | None:
    """Maximises t, where the Gram matrices Q solve the equations and Q - t*I is semidefinite.

    Clarabel is given the dual, which has a variable for each equation and not for each entry:
    minimise λ, where S = Aᵀy + λI is semidefinite and has trace 1. Its multipliers are -t and
    Q - t*I. It packs upper triangles by columns, with √2 times the entries off the diagonal.
    """
    sizes = [len(block.basis) for block in system.blocks]
    identity = np.array([float(i == j) for _, i, j in system.columns])
    unpack = np.where(identity, 1, sqrt(0.5))
    slack = sparse.hstack([sparse.diags(unpack) @ matrix.T, identity[:, None]]).tocsr()
    constraints = sparse.vstack([sparse.csr_matrix(identity @ slack), -slack]).tocsc()
    height, width = constraints.shape
    cost, bounds = np.zeros(width), np.zeros(height)
    cost[-1] = bounds[0] = sum(sizes)
    cones = [clarabel.PSDTriangleConeT(n) if n > 1 else clarabel.NonnegativeConeT(1) for n in sizes]

    settings = clarabel.DefaultSettings()
    settings.verbose = settings.chordal_decomposition_enable = False
    settings.direct_solve_method = "faer"
    settings.max_threads, settings.max_iter = 1, 60
    settings.time_limit = deadline.milliseconds_left() / 1000
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = _TOLERANCE
    quadratic = sparse.csc_matrix((width, width))
    cones = [clarabel.ZeroConeT(1), *cones]
    try:
        answer = clarabel.DefaultSolver(
            quadratic, cost, constraints, bounds, cones, settings
        ).solve()
    except BaseException as error:
        # When LAPACK fails on a degenerate iterate, Rust panics. The class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        return None
    deadline.check()
    multipliers = np.array(answer.z)
    if "Infeasible" in str(answer.status) or not np.isfinite(multipliers).all():
        return None
    margin = -float(multipliers[0])
    entries = multipliers[1:] * unpack + margin * identity
    grams = [np.zeros((n, n)) for n in sizes]
    for (b, i, j), value in zip(system.columns, entries, strict=True):
        grams[b][i, j] = grams[b][j, i] = value
    gap = abs(answer.obj_val - answer.obj_val_dual) / sum(sizes) ** 2
    return Solution(grams, margin, max(np.abs(matrix @ entries).max(initial=0), gap, 1e-14))
