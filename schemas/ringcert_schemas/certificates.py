"""Whole certificates, their text, and their JSON Schema."""

from typing import Any, Final, Literal

from pydantic import TypeAdapter

from .equations import Proof
from .fields import Model, Name
from .refutations import Refutation
from .statements import Statement

FORMAT: Final = "ringcert/1"


class Proved(Model):
    """A statement and its proof."""

    format: Literal["ringcert/1"]
    name: Name
    statement: Statement
    outcome: Literal["proved"]
    proof: Proof


class Refuted(Model):
    """A statement and a counterexample to it."""

    format: Literal["ringcert/1"]
    name: Name
    statement: Statement
    outcome: Literal["refuted"]
    proof: Refutation


Certificate = Proved | Refuted


def generate_schema() -> dict[str, Any]:
    """The content of `certificate.schema.json`."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A {FORMAT} certificate",
        **TypeAdapter(Certificate).json_schema(),
    }


# No string in a certificate holds a quote, a comma or a bracket, so these match only its structure.
_LINE_BREAKS = (
    (',"statement":{', ',\n"statement":{'),
    ('"terms":[[', '"terms":[\n['),
    ('],["', '],\n["'),
    (',"conclusion":[', ',\n"conclusion":['),
    (',"outcome":"', ',\n"outcome":"'),
    (',"lemmas":[{', ',\n"lemmas":[\n{'),
    ('},{"', '},\n{"'),
    ('{"by":', ' {"by":'),
    ('"steps":[ ', '"steps":[\n '),
)


def dumps(certificate: Certificate) -> str:
    """JSON with one term or step a line, so that it can be read and compared."""
    text = certificate.model_dump_json(exclude_unset=True, serialize_as_any=True)
    for joined, broken in _LINE_BREAKS:
        text = text.replace(joined, broken)
    return text + "\n"
