"""Facial reduction: where equality is attained, every Gram matrix that fits is singular.

Rounding then fails, so the bases must shrink to the range of those matrices. A vector u lies in
the range of Q just if uᵀQ⁻¹u stays bounded as the solver converges. Lattice reduction for that
quadratic form therefore gives a basis of short whole vectors in the range, followed by others
that can be dropped. The same basis, scaled and with nothing dropped, makes Q well conditioned,
which gains digits where Q is only nearly singular.
"""

from collections.abc import Iterator
from math import log2
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpz_mat

from .grams import System, whole_matrix
from .rounding import pivots
from .semidefinite import Scales, Solution
from .shapes import Block

_MAX_ECHELON = 150_000  # rows times columns


class _Element(NamedTuple):
    polynomial: Any
    scale: int  # at which Q has room for about one square of it
    typical: float  # the harmonic mean of Q's eigenvalues, weighted by its components
    stray: float  # the share of uᵀQ⁻¹u that comes from the numerical kernel


class Face(NamedTuple):
    blocks: list[Block]
    scales: dict[tuple[Any, ...], int]
    magnified: bool


def key(block: Block, element: Any) -> tuple[Any, ...]:
    return (block.facts, *element.terms())


def faces(system: System, scales: Scales, solution: Solution) -> Iterator[Face]:
    """Smaller bases, the likeliest first, and then the whole of them magnified."""
    noise = max(solution.error, abs(solution.margin), 1e-12)
    reduced = [
        _reduced(block, powers, gram, noise)
        for block, powers, gram in zip(system.blocks, scales, solution.grams, strict=True)
    ]
    size = sum(map(len, reduced))
    seen = {size}
    for least, stray in (
        (30 * noise**0.5, 1.0),
        (1000 * noise, 1.0),
        (30 * noise**0.5, 0.01),
        (0, 1.0),
    ):
        kept = [[e for e in es if e.typical > least and e.stray <= stray] for es in reduced]
        count = sum(map(len, kept))
        if count not in seen or not least:
            seen.add(count)
            pairs = [(block, es) for block, es in zip(system.blocks, kept, strict=True) if es]
            yield Face(
                [block._replace(basis=[e.polynomial for e in es]) for block, es in pairs],
                {key(block, e.polynomial): e.scale for block, es in pairs for e in es},
                not least,
            )


def _reduced(block: Block, powers: list[int], gram: Any, noise: float) -> list[_Element]:
    values, vectors = np.linalg.eigh(gram)
    values = np.maximum(values, noise)
    top, rows = max(powers), vectors / np.sqrt(values)
    lattice = fmpz_mat(
        [[round(x * 2**50) << (top - n) for x in row] for row, n in zip(rows, powers, strict=True)]
    )
    short, change = lattice.lll(transform=True)
    found = []
    for image, vector in zip(short.tolist(), change.tolist(), strict=True):
        bits = max(x.bit_length() for x in image)
        shares = np.array([int(x) / (1 << bits) for x in image]) ** 2
        length = shares.sum()
        found.append(
            _Element(
                sum(c * x for c, x in zip(vector, block.basis, strict=True) if c),
                round(top + 50 - bits - log2(length) / 2),
                float(shares @ values / length),
                float(shares[values < 1000 * noise].sum() / length),
            )
        )
    return sorted(found, key=lambda element: element.polynomial.is_constant())


def echelon(system: System, matrix: Any) -> System:
    """The same solutions, from equations that floating point can tell apart."""
    if not 0 < system.height * len(system.columns) <= _MAX_ECHELON:
        return system
    entries = [*system.columns]
    ordered = [entries[count] for count in pivots(matrix.toarray())[0]]
    reduced, _, rank = whole_matrix([system.columns[e] for e in ordered], system.height).rref()
    columns = {
        entry: {row: fmpq(value) for row, value in enumerate(column) if value}
        for entry, column in zip(ordered, reduced.transpose().tolist(), strict=True)
    }
    return System(system.blocks, {entry: columns[entry] for entry in entries}, rank)
