"""Counterexamples: a model, and a value in it for each variable."""

from typing import Annotated, Literal

from pydantic import Field

from .fields import (
    ONLY_MATCHING_KEYS,
    Index,
    Integer,
    Model,
    Modulus,
    Name,
    NameOrInteger,
    PointTerm,
)


class IntegerPoint(Model):
    """A point in the integers, or in the integers modulo `modulus`."""

    model: Literal["integers"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, Integer], ONLY_MATCHING_KEYS]


class MatrixPoint(Model):
    """A point in the square matrices of one size, each given as its rows."""

    model: Literal["matrices"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, list[list[Integer]]], ONLY_MATCHING_KEYS]


class PolynomialPoint(Model):
    """A point whose coordinates are indeterminates or constants. Words do not commute."""

    model: Literal["polynomials", "words"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, NameOrInteger], ONLY_MATCHING_KEYS]


class Root(Model):
    """A root of the monic polynomial with these other coefficients, the lowest first."""

    name: Name
    coefficients: Annotated[list[Index], Field(min_length=2)]
    between: Annotated[list[Index], Field(min_length=2, max_length=2)] = Field(default_factory=list)


class FieldPoint(Model):
    """A point whose coordinates are terms in some roots and in the generic variables."""

    model: Literal["field"]
    modulus: Modulus = Field(default_factory=str)
    terms: list[PointTerm]
    roots: list[Root] = Field(default_factory=list)
    sample: Annotated[dict[Name, Integer], ONLY_MATCHING_KEYS] = Field(default_factory=dict)
    point: Annotated[dict[Name, Index], ONLY_MATCHING_KEYS]


Refutation = IntegerPoint | MatrixPoint | PolynomialPoint | FieldPoint
