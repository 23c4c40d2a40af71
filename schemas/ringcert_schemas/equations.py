"""Proofs of equations."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictInt

from .fields import Index, Model, Name, ProofTerm, StructureName

Rule = Literal[
    "*-assoc",
    "*-identity-left",
    "*-identity-right",
    "*-comm",
    "+-assoc",
    "+-identity-left",
    "+-identity-right",
    "+-comm",
    "distrib-left",
    "distrib-right",
    "zero-left",
    "zero-right",
    "inverse-left",
    "inverse-right",
    "subtract",
    "neg-neg",
    "neg-sum",
    "neg-product-left",
    "neg-product-right",
    "literal-comm",
    "power-zero",
    "power-one",
    "power-two",
    "power-step-left",
    "power-step-right",
    "power-add",
    "power-mul",
    "power-product",
    "arithmetic",
    "normal-form",
]


class Step(Model):
    """A rule, or the earlier lemma of that index, used at one position to give the term `to`."""

    by: Rule | Index
    reverse: StrictBool = False
    at: tuple[Annotated[StrictInt, Field(ge=0, le=1)], ...] = ()
    to: Index


class Lemma(Model):
    """An equation, with the steps that lead from its left side to its right."""

    name: Name = Field(default_factory=str)
    left: Index
    right: Index
    steps: list[Step]


class Proof(Model):
    """Lemmas in `structure`, the last of which is the statement.

    `terms` continues the table of the statement.
    """

    structure: StructureName
    terms: list[ProofTerm]
    lemmas: Annotated[list[Lemma], Field(min_length=1)]
