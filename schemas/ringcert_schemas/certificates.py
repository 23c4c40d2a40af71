"""Whole certificates, their text, and their JSON Schema."""

from typing import Any, Final, Literal

from pydantic import TypeAdapter

from .equations import Proof
from .fields import Model, Name
from .operations import Operation, Witnesses
from .refutations import Refutation
from .statements import Statement
from .termination import Loop, System, Termination
from .terms import FUNCTIONS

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


class Terminating(Model):
    """A rewrite system and a proof that it terminates."""

    format: Literal["ringcert/1"]
    name: Name
    statement: System
    outcome: Literal["proved"]
    proof: Termination


class Looping(Model):
    """A rewrite system and a loop in it."""

    format: Literal["ringcert/1"]
    name: Name
    statement: System
    outcome: Literal["refuted"]
    proof: Loop


class Decided(Model):
    """An operation, and the witnesses that show its answer to be right or wrong."""

    format: Literal["ringcert/1"]
    name: Name
    statement: Operation
    outcome: Literal["proved", "refuted"]
    proof: Witnesses


Certificate = Proved | Refuted | Terminating | Looping | Decided


def generate_schema() -> dict[str, Any]:
    """The content of `certificate.schema.json`."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A {FORMAT} certificate",
        **TypeAdapter(Certificate).json_schema(),
    }


_TAGS = ("var", "param", "let", "lit", "+", "-", "*", "/", "neg", "^", "fun", "root")
# A quote within a JSON string follows a backslash, so these match only between strings, except
# that a symbol could end in `],[` or `},{`. Hence the letters that follow in those patterns.
_LINE_BREAKS = (
    (',"statement":{', ',\n"statement":{'),
    ('"terms":[[', '"terms":[\n['),
    *((f'],["{tag}",', f'],\n["{tag}",') for tag in _TAGS),
    (',"hypotheses":[', ',\n"hypotheses":['),
    (',"conclusion":[', ',\n"conclusion":['),
    (',"outcome":"', ',\n"outcome":"'),
    (',"lemmas":[{', ',\n"lemmas":[\n{'),
    *((f'}},{{"{key}":', f'}},\n{{"{key}":') for key in ("by", "name", "left", "rule")),
    ('{"by":', ' {"by":'),
    ('"steps":[ ', '"steps":[\n '),
)
_IN_OPERATIONS = (
    *((f'],["{tag}",', f'],\n["{tag}",') for tag in ("diff", *FUNCTIONS)),
    (',"operation":"', ',\n"operation":"'),
    *((f'],"{key}":', f'],\n"{key}":') for key in Witnesses.model_fields if key != "primes"),
    (']},{"term":', ']},\n{"term":'),
    ("}],[{", "}],\n[{"),
)


def dumps(certificate: Certificate) -> str:
    """JSON with one term or step a line, so that it can be read and compared."""
    text = certificate.model_dump_json(exclude_unset=True, serialize_as_any=True)
    for joined, broken in _LINE_BREAKS + _IN_OPERATIONS * isinstance(certificate, Decided):
        text = text.replace(joined, broken)
    return text + "\n"
