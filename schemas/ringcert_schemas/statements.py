"""What is claimed."""

from typing import Literal

from pydantic import Field

from .fields import Index, Model, Name, RelationName, StatementTerm, StructureName

Relation = tuple[RelationName, Index, Index]


class Statement(Model):
    """In every algebra of a structure, the conclusion holds wherever the hypotheses do.

    No denominator is zero there, and nor is some nonzero polynomial in the generic variables.
    """

    kind: Literal["algebra"]
    over: StructureName
    terms: list[StatementTerm]
    generic: list[Name] = Field(default_factory=list)
    hypotheses: list[Relation] = Field(default_factory=list)
    conclusion: Relation

    @property
    def is_identity(self) -> bool:
        plain = self.conclusion[0] == "=" and not (self.hypotheses or self.generic)
        return plain and not any(entry[0] == "/" for entry in self.terms)
