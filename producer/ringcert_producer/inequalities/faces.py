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

_BITS = 50  # of the lattice's entries
_MAX_ECHELON = 60_000  # rows times columns


class _Element(NamedTuple):
    polynomial: Any
    scale: int  # at which Q has room for about one square of it
    room: float  # 1/uᵀQ⁻¹u, which is small for long vectors too
    stray: float  # the share of uᵀQ⁻¹u that comes from the numerical kernel
    in_one: bool  # whether it is needed to write the constant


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
    # Eigenvalues that tend to 0 are near the noise or, in degenerate programs, near its root.
    # If the kernel is irrational, vectors of moderate length lie almost in the range.
    root = min(30 * noise**0.5, 0.01)
    seen = {sum(len(elements) for elements, _ in reduced)}
    for least, stray in ((root, 1.0), (300 * noise, 1.0), (root, 0.01), (0, 0.99), (0, 1.0)):
        face, count = Face([], {}, magnified=(least, stray) == (0, 1.0)), 0
        for block, (elements, one) in zip(system.blocks, reduced, strict=True):
            kept = [e for e in elements if e.room >= least and e.stray <= stray]
            count += len(kept)
            parts = [kept] if kept else []
            # The constant must stay in a basis, since its square is the evidently positive one.
            spanned = sum(e.in_one for e in kept) == sum(e.in_one for e in elements)
            if one and block.strict and spanned and not kept[-1].polynomial.is_constant():
                parts.append([one])
            for part in parts:
                face.blocks.append(block._replace(basis=[e.polynomial for e in part]))
                face.scales.update((key(block, e.polynomial), e.scale) for e in part)
        if face.magnified or count not in seen:
            seen.add(count)
            yield face


def _reduced(
    block: Block, powers: list[int], gram: Any, noise: float
) -> tuple[list[_Element], _Element | None]:
    """A reduced basis, and the constant if the old one has it."""
    values, vectors = np.linalg.eigh(gram)
    values = np.maximum(values, noise)
    top, rows = max(powers), vectors / np.sqrt(values) * 2.0**_BITS
    lattice = [[round(x) << (top - n) for x in row] for row, n in zip(rows, powers, strict=True)]
    short, change = fmpz_mat(lattice).lll(True)
    last = [0] * (len(powers) - 1) + [1]
    constant = change.transpose().solve(fmpz_mat(len(last), 1, last)).entries()

    def element(image: list[Any], vector: list[Any], in_one: Any) -> _Element:
        bits = max(x.bit_length() for x in image)
        shares = np.array([int(x) / (1 << bits) for x in image]) ** 2
        scale = top + _BITS - bits - log2(shares.sum()) / 2
        unit = min(n for n, c in zip(powers, vector, strict=True) if c)
        return _Element(
            sum(c * x for c, x in zip(vector, block.basis, strict=True) if c),
            round(scale),
            4.0 ** min(scale - unit, 0),
            min(1.0, shares[values < 300 * noise].sum() / shares.sum()),
            bool(in_one),
        )

    found = map(element, short.tolist(), change.tolist(), constant)
    one = element(lattice[-1], last, True) if block.basis[-1].is_constant() else None
    return sorted(found, key=lambda e: e.polynomial.is_constant()), one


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
