"""Rewrite systems, proofs that they terminate, and loops that show that they do not."""

from typing import Annotated, Literal

from pydantic import Field

from .fields import ONLY_MATCHING_KEYS, ArcticNumber, Exponent, Index, Model, Natural, Symbol

# A variable, or a symbol (by its index) with its arguments (by their positions in the table).
Term = Annotated[
    tuple[Literal["fun"], Index, tuple[Index, ...]] | tuple[Literal["var"], Symbol],
    Field(union_mode="left_to_right"),
]
Matrix = list[list[Natural]]


class System(Model):
    """No sequence of rewrite steps on terms over `symbols` uses `rules` infinitely often.

    Steps by the `weak` rules may come between. Rules are numbered from 0, the weak ones last.
    """

    kind: Literal["termination"]
    symbols: list[tuple[Symbol, Index]]
    terms: list[Term]
    rules: list[tuple[Index, Index]]
    weak: list[tuple[Index, Index]]


class Polynomials(Model):
    """For a symbol, its monomials: a coefficient, and an exponent for each argument.

    A symbol that is left out is the sum of its arguments.
    """

    kind: Literal["polynomials"]
    symbols: Annotated[dict[Symbol, list[tuple[Natural, list[Exponent]]]], ONLY_MATCHING_KEYS]


class AffineMap(Model):
    """A matrix for each argument, and a vector to add."""

    arguments: list[Matrix]
    constant: list[Natural]


class Matrices(Model):
    """Affine maps on vectors of natural numbers. A symbol left out is the sum of its arguments."""

    kind: Literal["matrices"]
    dimension: Index
    symbols: Annotated[dict[Symbol, AffineMap], ONLY_MATCHING_KEYS]


class ArcticMatrices(Model):
    """Matrices with max for sum and + for product. A symbol that is left out is the identity."""

    kind: Literal["arctic"]
    dimension: Index
    symbols: Annotated[dict[Symbol, list[list[ArcticNumber]]], ONLY_MATCHING_KEYS]


class LexicographicPathOrder(Model):
    """`precedence` descends. `arguments` has the order of comparison, where not left to right."""

    kind: Literal["lpo"]
    precedence: list[Symbol]
    arguments: Annotated[dict[Symbol, list[Index]], ONLY_MATCHING_KEYS]


class KnuthBendixOrder(Model):
    """`variables` is the weight of each variable, and of each symbol that `weights` leaves out."""

    kind: Literal["kbo"]
    precedence: list[Symbol]
    arguments: Annotated[dict[Symbol, list[Index]], ONLY_MATCHING_KEYS]
    variables: Natural
    weights: Annotated[dict[Symbol, Natural], ONLY_MATCHING_KEYS]


Order = Polynomials | Matrices | ArcticMatrices | LexicographicPathOrder | KnuthBendixOrder


class Removal(Model):
    """No rule increases in the order. Those listed decrease, and are removed."""

    by: Literal["remove-rules"]
    order: Order
    rules: Annotated[list[Index], Field(min_length=1)]


class Reversal(Model):
    """Both sides of each string rule are read backwards."""

    by: Literal["reverse-strings"]


class Termination(Model):
    """A tree of steps, each written before the steps for the problems that it leaves."""

    steps: list[Removal | Reversal]


class RewriteStep(Model):
    """A rule, used at a position, gives the term `to`."""

    rule: Index
    at: tuple[Index, ...]
    to: Index


class Loop(Model):
    """Steps from `start` to a term that has an instance of `start` at the position `at`.

    `terms` continues the table of the statement.
    """

    model: Literal["loop"]
    terms: list[Term]
    start: Index
    steps: list[RewriteStep]
    at: tuple[Index, ...]
