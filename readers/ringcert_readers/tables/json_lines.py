"""JSON Lines: an object on each line, with a key for each column. An array of them will do."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from .cells import COLUMNS, REMARK, REQUIRED, Cell, Row, heading

_ARRAY = re.compile(r"\s*\[\s*(?=\{)")
_BETWEEN = re.compile(r"\s*(?:(,)\s*|\]\s*\Z)")
_FIRST_OBJECT = re.compile(rf"(?:{REMARK.pattern}.*\n)*+\s*+(?:\[\s*)?\{{", re.MULTILINE)


def begins_with_row(text: str) -> bool:
    keys = (re.search(rf'(?i)"\s*{name}\s*"\s*:', text) for name in REQUIRED)
    return bool(_FIRST_OBJECT.match(text)) and all(keys)


def rows(text: str) -> Iterator[Row]:
    lines = (pair for pair in enumerate(text.split("\n"), 1) if not REMARK.match(pair[1]))
    for number, line in _items(text) or lines:
        if line.strip():
            try:
                yield Row(number, _cells(line.lstrip("\ufeff")))
            except json.JSONDecodeError as error:
                yield Row(number, {}, Cell(f"this line is not JSON: {error.msg}", error.colno))
            except RecursionError:
                yield Row(number, {}, Cell("this line is nested too deeply"))
            except ValueError as error:
                yield Row(number, {}, Cell(str(error)))


def _items(text: str) -> list[tuple[int, str]]:
    """If the whole text is one array, the line and the text of each item."""
    decoder, items = json.JSONDecoder(parse_int=str), []
    before, line, counted = _ARRAY.match(text), 1, 0
    with suppress(ValueError, RecursionError):
        while before:
            start = before.end()
            _, end = decoder.raw_decode(text, start)
            line, counted = line + text.count("\n", counted, start), start
            items.append((line, text[start:end]))
            if (before := _BETWEEN.match(text, end)) and not before[1]:
                return items
    return []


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
