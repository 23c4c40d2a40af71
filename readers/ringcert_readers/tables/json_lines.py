"""JSON Lines: an object on each line, with a key for each column."""

import json
import re
from collections.abc import Iterator
from typing import Any

from .cells import COLUMNS, Cell, Row, heading

_FIRST_ROW = re.compile(r'\s*\{(?=.*"\s*input\s*"\s*:)(?=.*"\s*output\s*"\s*:)', re.IGNORECASE)


def begins_with_row(text: str) -> bool:
    return bool(_FIRST_ROW.match(text))


def rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                yield Row(number, _cells(line.lstrip("\ufeff")))
            except json.JSONDecodeError as error:
                yield Row(number, {}, Cell(f"this line is not JSON: {error.msg}", error.colno))
            except RecursionError:
                yield Row(number, {}, Cell("this line is nested too deeply"))
            except ValueError as error:
                yield Row(number, {}, Cell(str(error)))


def _cells(line: str) -> dict[str, Cell]:
    """Numbers keep their digits, and an object its pairs, so that a repeated key is seen."""
    pairs = json.loads(line, object_pairs_hook=tuple, parse_int=str, parse_float=str)
    if not isinstance(pairs, tuple):
        raise ValueError('each line must be one object, as in {"input": "x + x", "output": "2*x"}')
    cells: dict[str, Cell] = {}
    for key, value in pairs:
        if (name := heading(key)) in cells:
            raise ValueError(f"the key {name} is given twice")
        if name in COLUMNS:
            written = re.search(rf'"{re.escape(key)}"\s*:\s*"?', line)
            text = "" if value is None else _text(value, name)
            cells[name] = Cell(text, written.end() + 1 if written else 1)
    return cells


def _text(value: Any, name: str) -> str:
    match value:
        case str():
            return value
        case bool():
            return str(value).lower()
        case list():
            return f"[{', '.join(_text(item, name) for item in value)}]"
    raise ValueError(f"{name} must be a string, a finite number, true, false or a list of them")
