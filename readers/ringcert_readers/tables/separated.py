"""CSV and its kin.

The standard library's reader gives no columns, has one limit on cells for the whole process, and
lets a stray quotation mark swallow the rows below it.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from ..sources import Fault
from .cells import COLUMNS, REMARK, REQUIRED, Cell, Row, heading

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_MOST_TITLE_ROWS = 50


class _Record(NamedTuple):
    line: int
    cells: list[Cell]
    damage: Cell | None

    @property
    def headings(self) -> list[str]:
        return [heading(cell.text) for cell in self.cells]


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    sign = re.escape(separator)
    padding = rf"[^\S\n{sign}]*+"
    quoted, bare = rf'"((?:[^"]++|"")*+)"{padding}', rf'(?!")([^{sign}\n]*+)'
    return re.compile(rf"{padding}(?:{quoted}|{bare})({sign}|\n|\Z)")


def _records(text: str, separator: str) -> Iterator[_Record]:
    """After a damaged cell, reading goes on at the next line."""
    pattern, position, line = _cell_pattern(separator), 0, 1
    while position < len(text):
        start, cells, damage = position, list[Cell](), None
        while match := pattern.match(text, position):
            group = 2 if match[1] is None else 1
            content = match[2] if match[1] is None else match[1].replace('""', '"')
            cells.append(Cell(content, match.start(group) - start + 1))
            position = match.end()
            if match[3] != separator:
                break
        else:
            cause = "this cell begins with a quotation mark, and does not end with one"
            damage = Cell(cause, position - start + 1)
            position = text.find("\n", position) + 1 or len(text)
        yield _Record(line, cells, damage)
        line += text.count("\n", start, position)


def find_header(text: str) -> tuple[_Record, Iterator[_Record]] | None:
    """The first row that names the columns, and the rows below. Those above it are a title."""
    declared = _DECLARED.match(text)
    found = []
    for separator in declared[1] + _SEPARATORS if declared else _SEPARATORS:
        records = _records(text, separator)
        for record in islice(records, _MOST_TITLE_ROWS):
            if set(REQUIRED) <= set(record.headings):
                found.append((record, records))
                break
    return min(found, key=lambda pair: pair[0].line, default=None)


def rows(text: str) -> Iterator[Row | Fault]:
    found = find_header(text)
    if found is None:
        yield Fault(1, 1, "a table needs a header row with the columns input and output")
        return
    header, records = found
    names = header.headings
    for name, cell in zip(names, header.cells, strict=True):
        if name in COLUMNS and names.count(name) > 1:
            yield Fault(header.line, cell.column, f"there are two columns named {name}")
            return
    for record in records:
        line, cells, damage = record
        filled = [cell.text.strip() for cell in cells if cell.text.strip()]
        is_comment = len(filled) == 1 and REMARK.match(filled[0])
        if not damage and (not filled or is_comment or record.headings == names):
            continue
        for extra in cells[len(names) :]:
            if extra.text.strip() and not damage:
                cause = f"this row has {len(cells)} cells, and the header has {len(names)}"
                advice = "put quotation marks around a cell that holds the separator"
                damage = Cell(f"{cause}; {advice}", extra.column)
        yield Row(line, {n: c for n, c in zip(names, cells, strict=False) if n in COLUMNS}, damage)
