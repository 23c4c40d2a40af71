"""Counterexamples: a model, and a value in it for each variable."""

from typing import Annotated, Literal

from pydantic import Field

from .fields import Integer, Model, Modulus, Name, NameOrInteger

# pydantic writes a pattern for keys as `patternProperties`, which leaves other keys free.
_ONLY_NAMES = Field(json_schema_extra={"additionalProperties": False})


class IntegerPoint(Model):
    """A point in the integers, or in the integers modulo `modulus`."""

    model: Literal["integers"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, Integer], _ONLY_NAMES]


class MatrixPoint(Model):
    """A point in the square matrices of one size, each given as its rows."""

    model: Literal["matrices"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, list[list[Integer]]], _ONLY_NAMES]


class PolynomialPoint(Model):
    """A point whose coordinates are indeterminates or constants. Words do not commute."""

    model: Literal["polynomials", "words"]
    modulus: Modulus = Field(default_factory=str)
    point: Annotated[dict[Name, NameOrInteger], _ONLY_NAMES]


Refutation = IntegerPoint | MatrixPoint | PolynomialPoint
