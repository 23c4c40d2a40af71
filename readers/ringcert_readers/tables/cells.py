"""The rows of a table, whatever its format."""

import re
import unicodedata
from typing import NamedTuple

from ..sources import tidy

REQUIRED = ("input", "output")
COLUMNS = (*REQUIRED, "operation", "name", "variable", "over", "system")
# A line that is no row: a comment, or the fence around a table that was copied from a page.
REMARK = re.compile(r"\s*(?:# |// |```\w*\s*$)")


class Cell(NamedTuple):
    text: str
    column: int = 1  # of its first character, in the line


class Row(NamedTuple):
    line: int
    cells: dict[str, Cell]  # by the names in COLUMNS
    damage: Cell | None = None  # why and where it cannot be read


def heading(text: str) -> str:
    return unicodedata.normalize("NFKC", tidy(text)).strip().casefold()
