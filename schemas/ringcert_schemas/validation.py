"""Validation of a certificate's text against the JSON Schema that ships with the package."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from jsonschema import Draft202012Validator, ValidationError, validators


@dataclass(frozen=True)
class Fault:
    path: str
    message: str


def schema_text() -> str:
    return files(__package__).joinpath("certificate.schema.json").read_text(encoding="utf-8")


def validate(text: str | bytes) -> list[Fault]:
    """Everything that keeps the text from being a well-formed certificate."""
    repeated: list[Fault] = []

    def collect(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        seen: dict[str, Any] = {}
        for key, value in pairs:
            if key in seen:
                repeated.append(Fault("$", f"the key {_brief(key)} occurs twice in one object"))
            seen[key] = value
        return seen

    try:
        value = json.loads(text, object_pairs_hook=collect)
        errors = [cause for error in _validator().iter_errors(value) for cause in _causes(error)]
    except json.JSONDecodeError as error:
        return [Fault(f"line {error.lineno}, column {error.colno}", f"not JSON: {error.msg}")]
    except UnicodeDecodeError as error:
        return [Fault(f"byte {error.start}", f"not {error.encoding} text")]
    except ValueError:
        return [Fault("$", "a JSON number is too long to be an index")]
    except RecursionError:
        return [Fault("$", "the JSON is nested too deeply")]
    return list(dict.fromkeys(repeated + [Fault(_path(e), _message(e)) for e in errors]))


@cache
def _validator() -> Any:
    # JSON Schema counts 1.0 as an integer. The format does not.
    types = Draft202012Validator.TYPE_CHECKER.redefine("integer", lambda _, x: type(x) is int)
    strict = validators.extend(Draft202012Validator, type_checker=types)  # type: ignore[no-untyped-call]
    return strict(json.loads(schema_text()))


def _causes(error: ValidationError) -> Iterator[ValidationError]:
    """For a value that fits no alternative: its faults as the alternative that it was meant to be.

    That is the one whose tag (`outcome`, `model`, or a term's first entry) and type it has.
    """
    alternatives: dict[object, list[ValidationError]] = {}
    for cause in error.context or ():
        alternatives.setdefault(cause.relative_schema_path[0], []).append(cause)
    meant = [causes for causes in alternatives.values() if not any(map(_wrong_kind, causes))]
    if meant:
        for cause in min(meant, key=len):
            yield from _causes(cause)
    elif tags := [c for c in error.context or () if _wrong_kind(c) and c.relative_path]:
        yield tags[0]
    else:
        yield error


def _wrong_kind(error: ValidationError) -> bool:
    path = list(error.relative_path)
    if error.validator in ("const", "enum"):
        return path in (["outcome"], ["model"], [0])
    return error.validator == "type" and not path


def _path(error: ValidationError) -> str:
    steps = (f"[{key}]" if isinstance(key, int) else f".{key}" for key in error.absolute_path)
    return "$" + "".join(steps)


def _message(error: ValidationError) -> str:
    found = _brief(error.instance)
    if error.validator == "pattern" and isinstance(error.schema, dict):
        return f"{found} is no valid {error.schema['title'].lower()}"
    if error.validator == "anyOf" or _wrong_kind(error):
        return f"{found} is none of the things allowed here"
    # jsonschema starts most messages with the whole value, and lists every pattern and option.
    message = error.message.replace(repr(error.instance), found, 1)
    return message.split(" any of the regexes")[0].replace(" not match", " not name a variable")[
        :200
    ]


def _brief(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 60 else text[:57] + "..."
