"""The rows of a table, whatever its format."""

from typing import NamedTuple

REQUIRED = ("input", "output")
COLUMNS = (*REQUIRED, "operation", "name", "over", "system")


class Cell(NamedTuple):
    text: str
    column: int = 1  # of its first character, in the line


class Row(NamedTuple):
    line: int
    cells: dict[str, Cell]  # by the names in COLUMNS
    damage: Cell | None = None  # why and where it cannot be read


def heading(text: str) -> str:
    return text.strip("\ufeff\u200b").strip().casefold()
