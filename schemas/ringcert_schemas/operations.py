"""Claims such as `factor(f) = g*h`, and the witnesses by which the checker decides them."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pydantic import Field, StrictBool

from .fields import (
    ONLY_MATCHING_KEYS,
    Index,
    Integer,
    Model,
    Name,
    Natural,
    OperationTerm,
    StructureName,
    WitnessTerm,
)

EQUATIONS = ("expand", "simplify", "cancel", "together", "apart")
FACTORINGS = ("factor", "factors")
ORDERS = ("lex", "grlex", "grevlex")

# The kinds of an operation's arguments, and last that of its answer.
SIGNATURES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(EQUATIONS, ("any", "any")),
    **dict.fromkeys(FACTORINGS, ("term", "term")),
    **dict.fromkeys(("gcd", "lcm"), ("term", "term", "term")),
    "divide": ("term", "term", "variable", "pair"),
    **dict.fromkeys(("quotient", "remainder", "resultant"), ("term", "term", "variable", "term")),
    **dict.fromkeys(("diff", "integrate", "discriminant", "minpoly"), ("term", "variable", "term")),
    "det": ("matrix", "term"),
    "inverse": ("matrix", "matrix"),
    "groebner": ("list", "variables", "order", "list"),
    "reduce": ("term", "list", "variables", "order", "term"),
    "member": ("term", "list", "truth"),
    **dict.fromkeys(("roots", "rational_roots"), ("term", "variable", "list")),
    "multiplicities": ("term", "variable", "counts"),
}

Part = Annotated[
    Index | StrictBool | Literal["lex", "grlex", "grevlex"] | list[Index | list[Index]],
    Field(union_mode="left_to_right"),
]


def leaves(parts: Sequence[Any]) -> Iterator[int]:
    """The terms in arguments and answers."""
    for part in parts:
        if isinstance(part, list):
            yield from leaves(part)
        elif type(part) is int:
            yield part


class Operation(Model):
    """That `answer` has all that the operation's name promises for these arguments."""

    kind: Literal["operation"]
    over: StructureName
    terms: list[OperationTerm]
    generic: list[Name] = Field(default_factory=list)
    operation: Literal[tuple(SIGNATURES)]  # type: ignore[valid-type]
    arguments: list[Part]
    answer: Part


class PrimeFactor(Model):
    """A prime factor of n - 1, and a base for Pocklington's test of n."""

    prime: Natural
    base: Natural


class Prime(Model):
    """A prime, with factors of the number before it that are small or stand earlier."""

    prime: Natural
    factors: list[PrimeFactor]


class Logarithm(Model):
    """Near the logarithm on which this root, `log` or `atan` rests, times 2^precision."""

    term: Index
    real: Integer
    imaginary: Integer


class RootRelation(Model):
    """term^degree = value, as their difference times the cofactor is zero."""

    term: Index
    degree: Index
    value: Index
    cofactor: Index


class Coordinate(Model):
    """A polynomial to put for the variable `term`, by its coefficients from the lowest."""

    term: Index
    coefficients: list[Integer]


class PrimeValue(Model):
    """The value at `at` is a small multiple of `prime`, and all roots lie within `bound`."""

    at: Natural
    bound: Natural
    prime: Natural


class Irreducible(Model):
    """On the curve, the term has no factor that these primes and values allow."""

    term: Index
    curve: list[Coordinate]
    primes: list[Natural]
    values: list[PrimeValue]


class Cyclotomic(Model):
    """The term is a number times the cyclotomic polynomial for the product of the primes."""

    term: Index
    primes: list[Natural]


class Coprime(Model):
    """On the curve and modulo the prime, the cofactors have too small a common divisor."""

    curve: list[Coordinate]
    prime: Natural


class Splitting(Model):
    """term = left*right, and neither is a unit."""

    term: Index
    left: Index
    right: Index


class Multiple(Model):
    """cofactor*term."""

    term: Index
    cofactor: Index


class Member(Model):
    """The term is a sum of multiples of generators and of earlier members."""

    term: Index
    sum: list[Multiple]


class Witnesses(Model):
    """What the checker cannot work out for itself. `terms` continues the statement's table."""

    terms: list[WitnessTerm]
    primes: list[Prime] = Field(default_factory=list)
    point: Annotated[dict[Name, Integer], ONLY_MATCHING_KEYS] = Field(default_factory=dict)
    precision: Index = 0
    logarithms: list[Logarithm] = Field(default_factory=list)
    relations: list[RootRelation] = Field(default_factory=list)
    right: list[Index] = Field(default_factory=list)
    cofactors: list[Index] = Field(default_factory=list)
    coprime: Coprime = Field(default_factory=lambda: Coprime(curve=[], prime="0"))
    irreducible: list[Irreducible] = Field(default_factory=list)
    cyclotomic: list[Cyclotomic] = Field(default_factory=list)
    splitting: Splitting = Field(default_factory=lambda: Splitting(term=0, left=0, right=0))
    multiplicities: list[Index] = Field(default_factory=list)
    rest: Index = 0
    element: Index = 0
    members: list[Member] = Field(default_factory=list)
    basis: list[Index] = Field(default_factory=list)
    inclusion: list[Member] = Field(default_factory=list)
    pairs: list[list[Multiple]] = Field(default_factory=list)
    remainder: Index = 0
