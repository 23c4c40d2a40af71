"""The kinds of value that the models are made of."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictInt, StrictStr

from .numbers import MAX_DIGITS, MAX_EXPONENT_DIGITS
from .structures import NAMED

MAX_NAME = 200


class Model(BaseModel):
    # Python's own regular expressions, because the patterns need a lookahead.
    model_config = ConfigDict(extra="forbid", frozen=True, regex_engine="python-re")


def _whole(pattern: str) -> str:
    """In Python, though not in JSON Schema's own dialect, `$` also matches before a last newline."""
    return rf"^(?:{pattern})$(?!\n)"


def _digits(most: int) -> str:
    return f"0|[1-9][0-9]{{0,{most - 1}}}"


_MODULUS = f"[2-9]|[1-9][0-9]{{1,{MAX_DIGITS - 1}}}"
_INTEGER = f"0|-?[1-9][0-9]{{0,{MAX_DIGITS - 1}}}"
_NAME = rf"(?:[A-Za-z]|[^\x00-\x7f])(?:[A-Za-z0-9_']|[^\x00-\x7f]){{0,{MAX_NAME - 1}}}"

Index = Annotated[StrictInt, Field(ge=0)]
Natural = Annotated[StrictStr, Field(pattern=_whole(_digits(MAX_DIGITS)), title="natural number")]
Exponent = Annotated[
    StrictStr, Field(pattern=_whole(_digits(MAX_EXPONENT_DIGITS)), title="exponent")
]
Integer = Annotated[StrictStr, Field(pattern=_whole(_INTEGER), title="whole number")]
Modulus = Annotated[StrictStr, Field(pattern=_whole(_MODULUS), title="modulus of at least 2")]
Name = Annotated[StrictStr, Field(pattern=_whole(_NAME), title="name")]
NameOrInteger = Annotated[
    StrictStr, Field(pattern=_whole(f"{_NAME}|{_INTEGER}"), title="name or whole number")
]
StructureName = Annotated[
    StrictStr, Field(pattern=_whole("|".join([*NAMED, f"Z/(?:{_MODULUS})"])), title="structure")
]

Operation = (
    tuple[Literal["+", "-", "*"], Index, Index]
    | tuple[Literal["lit"], Natural]
    | tuple[Literal["^"], Index, Exponent]
    | tuple[Literal["neg"], Index]
)
StatementTerm = Annotated[
    Operation | tuple[Literal["var"], Name] | tuple[Literal["let"], Index, Name],
    Field(union_mode="left_to_right"),
]
ProofTerm = Annotated[Operation | tuple[Literal["param"], Name], Field(union_mode="left_to_right")]
