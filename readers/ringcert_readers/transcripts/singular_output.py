"""How Singular lays out lists, ideals and matrices."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from .exchanges import Line, Passage, joined
from .shapes import items, matrix
from .values import Items, Lost, Value

_ITEM = re.compile(r"\[([0-9]{1,9})\]:\s*$")
_ENTRY = re.compile(r"[\w@()]+\[([0-9]{1,9})(?:,([0-9]{1,9}))?\]=")

Read = Callable[[Passage], Value]


def read_output(lines: Sequence[Line], read: Read, by_print: bool) -> Value:
    """A line without a label goes on with the one before, which a terminal has wrapped."""
    margin = len(lines[0].text) - len(lines[0].text.lstrip())
    lines = [line.after(margin) if line.text[:margin].isspace() else line for line in lines]
    if _ITEM.match(lines[0].text):
        starts = [n for n, line in enumerate(lines) if _ITEM.match(line.text)]
        parts = [lines[start + 1 : end] for start, end in pairwise([*starts, len(lines)])]
        if not all(parts):
            raise Lost("an item of the printed list is empty")
        return Items("list", (*(read_output(part, read, False) for part in parts),))
    if _ENTRY.match(lines[0].text):
        return _entries(lines, read)
    if not (by_print and lines[1:] and lines[0].text.rstrip().endswith(",")):
        return read(joined(lines))
    found = [read(joined([line])) for line in lines]
    listed = [items(row) if isinstance(row, Items) else (row,) for row in found]
    return (
        matrix(listed) if listed[0][1:] else Items("ideal", (*(x for row in listed for x in row),))
    )


def _entries(lines: Sequence[Line], read: Read) -> Value:
    labels = {n: match for n, line in enumerate(lines) if (match := _ENTRY.match(line.text))}
    entries = [
        (
            labels[start],
            read(joined([lines[start].after(labels[start].end()), *lines[start + 1 : end]])),
        )
        for start, end in pairwise([*labels, len(lines)])
    ]
    if labels[0][2] is None:
        return Items("ideal", (*(value for _, value in entries),))
    return matrix([value for _, value in row] for _, row in groupby(entries, lambda e: e[0][1]))
