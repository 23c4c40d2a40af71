"""Identities of one shape: by exact methods where they suffice, and then by Clarabel."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import TYPE_CHECKING

from .binomials import binomial_squares
from .grams import (
    System,
    completed_squares,
    equations,
    gram_matrices,
    pruned,
    solutions,
)
from .quotients import Quotient
from .shapes import Block
from .summands import Summand

if TYPE_CHECKING:
    from .faces import Face

_MAX_COST = 6e9  # of one program, in operations for each step of the solver
_MAX_PROGRAMS = 16  # for one shape
_MAX_DEPTH = 7


class Means(IntEnum):
    """What an attempt may use. Each level includes those below it."""

    EXACT = 0  # no numerical library is loaded
    LINEAR = 1
    SEMIDEFINITE = 2


class Solver:
    """An identity is of use if it has an evidently positive summand or, failing that, has the
    fact `needed`."""

    def __init__(self, quotient: Quotient, needed: int | None) -> None:
        self.quotient, self.deadline, self.needed = quotient, quotient.deadline, needed
        self.means, self.programs = Means.EXACT, 0
        self.tried: set[tuple[object, ...]] = set()

    def identities(self, blocks: Sequence[Block], means: Means) -> Iterator[list[Summand] | None]:
        """Gives None between programs, and at the end."""
        self.deadline.check()
        self.means, self.programs = means, _MAX_PROGRAMS * (means == Means.SEMIDEFINITE)
        if self._wanted(blocks):
            system = pruned(equations(blocks, self.quotient), self.deadline)
            shape = (means, *((b.facts, *(x.monomial(0) for x in b.basis)) for b in system.blocks))
            if shape not in self.tried:
                self.tried.add(shape)
                yield from self._search(system, None, 0)
        yield None

    def _wanted(self, blocks: Sequence[Block]) -> list[list[bool]] | None:
        """Marks on the elements of the bases: an identity needs the square of one."""
        strict = [[block.strict and x.is_constant() for x in block.basis] for block in blocks]
        weak = [[self.needed in block.facts] * len(block.basis) for block in blocks]
        return next((marks for marks in (strict, weak) if any(map(any, marks))), None)

    def _search(
        self, system: System, face: "Face | None", depth: int
    ) -> Iterator[list[Summand] | None]:
        if not (wanted := self._wanted(system.blocks)):
            return
        determined = solutions(system)
        if determined == []:
            return
        if found := binomial_squares(system, wanted, self.means == Means.EXACT, self.deadline):
            yield found
        if determined:
            grams = gram_matrices(system.blocks, determined[0])
            squares = [*map(completed_squares, system.blocks, grams)]
            if None not in squares:
                yield [summand for part in squares for summand in part or ()]
        elif self.programs > 0 and depth < _MAX_DEPTH and (cost := _cost(system)) <= _MAX_COST:
            self.programs -= 1 + int(4 * cost / _MAX_COST)
            yield from self._numerically(system, face, depth)

    def _numerically(
        self, system: System, face: "Face | None", depth: int
    ) -> Iterator[list[Summand] | None]:
        from .faces import echelon, faces, key
        from .rounding import rounded
        from .semidefinite import balanced, most_definite, scaled_matrix

        if face is None:
            scales = balanced(system)
        else:
            scales = [[face.scales[key(block, x)] for x in block.basis] for block in system.blocks]
        matrix = scaled_matrix(system, scales)
        if face is not None and face.magnified:
            system = echelon(system, matrix)
            matrix = scaled_matrix(system, scales)
        solution = most_definite(system, matrix, self.deadline)
        if solution is None or solution.margin < -max(1e-7, 100 * solution.error):
            return
        definite = solution.margin > max(1e-7, 100 * solution.error)
        if definite and (found := rounded(system, scales, matrix, solution, self.deadline)):
            yield found
            return
        for smaller in faces(system, scales, solution):
            if self._wanted(smaller.blocks):
                if depth:
                    yield None
                system = pruned(equations(smaller.blocks, self.quotient), self.deadline)
                yield from self._search(system, smaller, depth + 1)
            if self.programs <= 0:
                return


def _cost(system: System) -> float:
    """Clarabel factors a dense matrix for each cone, with a row for each entry."""
    entries = (len(block.basis) * (len(block.basis) + 1) // 2 for block in system.blocks)
    return sum(n**3 for n in entries) + system.height**2 * len(system.columns)
