"""Whole certificates, their text, and their JSON Schema."""

import json
from collections.abc import Iterator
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


_one_line = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def dumps(model: Model) -> str:
    """JSON with one term or step a line, so that it can be read and compared."""
    return "".join(_layout(model, "\n")) + "\n"


def _layout(value: object, newline: str) -> Iterator[str]:
    inner = newline + " "
    if isinstance(value, Model):
        fields = {k: v for k, v in vars(value).items() if k in value.model_fields_set}
        if not any(isinstance(field, Model | list | dict) for field in fields.values()):
            yield _one_line(fields)
            return
        for count, (key, field) in enumerate(fields.items()):
            yield f'{"," if count else "{"}{inner}"{key}": '
            yield from _layout(field, inner)
        yield newline + "}"
    elif isinstance(value, list) and value:
        lines = (
            "".join(_layout(item, inner)) if isinstance(item, Model) else _one_line(item)
            for item in value
        )
        yield "[" + inner + f",{inner}".join(lines) + newline + "]"
    else:
        yield _one_line(value)
