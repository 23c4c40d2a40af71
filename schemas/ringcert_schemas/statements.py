"""What is claimed."""

from typing import Literal

from .fields import Index, Model, StatementTerm, StructureName


class Statement(Model):
    """Two terms are equal, for all values of their variables, in every algebra of a structure."""

    kind: Literal["algebra"]
    over: StructureName
    terms: list[StatementTerm]
    conclusion: tuple[Literal["="], Index, Index]
