"""Formulas drawn in two dimensions, as FriCAS and SymPy print them, put on one line.

Every character must find its place in exactly one way. Otherwise the drawing is not read.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from .values import Lost

MAX_ROWS = 2_000
_DEEPEST_DENOMINATOR = 12

Grid = dict[int, dict[int, str]]  # by column and then by row, without the blanks

_GLYPHS = str.maketrans("─│┌┐└┘╲╱⋅", "-|++++\\/*")
_TALL = {"⎛": ("⎞", "()"), "⎡": ("⎤", "[]"), "⎧": ("⎫", "{}")}
_RAISED_FUNCTION = re.compile(r"\b(sinh?|cosh?|tanh?|cot|sec|csc|log|atan)(\^\([0-9]+\))\(")


class Box(NamedTuple):
    text: str
    row: int  # of its baseline
    end: int  # its last column


def _unreadable() -> Lost:
    return Lost("the two-dimensional layout of the answer has no single reading")


def linear(lines: Sequence[str]) -> str:
    """Products that have no sign in the drawing get none here. Raises `Lost`."""
    if len(lines) > MAX_ROWS:
        raise _unreadable()
    drawn = [line.expandtabs().translate(_GLYPHS).rstrip() for line in lines]
    text = re.sub(r"√(\w+)", r"sqrt(\1)", _wrapped_list(drawn))
    while match := _RAISED_FUNCTION.search(text):
        depth, end = 1, match.end()
        while depth and end < len(text):
            depth, end = depth + (text[end] == "(") - (text[end] == ")"), end + 1
        text = f"{text[: match.start()]}{match[1]}({text[match.end() : end]}{match[2]}{text[end:]}"
    return text


def _wrapped_list(lines: list[str]) -> str:
    """A list may be broken after a comma, below which some rows still belong to its line."""
    commas = [row for row, line in enumerate(lines) if line.endswith(",")]
    if not commas:
        return _wrapped(lines)
    opening = next((row for row, line in enumerate(lines) if line.lstrip()[:1] == "["), None)
    closing = next((row for row in reversed(range(len(lines))) if lines[row][-1:] == "]"), None)
    if opening is None or closing is None or not opening <= commas[0] <= commas[-1] < closing:
        raise _unreadable()
    lines = [line[:-1] if row in (*commas, closing) else line for row, line in enumerate(lines)]
    lines[opening] = lines[opening].replace("[", " ", 1)

    readings: dict[int, set[str]] = {0: {""}}  # of all the rows before each possible break
    for comma, following in pairwise([*commas, closing, None]):
        assert comma is not None
        last = min(following or 0, comma + _DEEPEST_DENOMINATOR)
        later: dict[int, set[str]] = {}
        for end in range(comma + 1, last + 1) if following else [len(lines)]:
            for start, before in readings.items():
                try:
                    item = _wrapped(lines[start:end])
                except Lost:
                    continue
                later.setdefault(end, set()).update(f"{text},{item}" for text in [*before][:2])
        readings = later
    if len(found := readings.get(len(lines), set())) != 1:
        raise _unreadable()
    return f"[{found.pop()[1:]}]"


def _wrapped(lines: Sequence[str]) -> str:
    """A long formula is broken at an operator, which stands alone and furthest to the left."""
    margins = [len(line) - len(line.lstrip()) for line in lines if line.strip()]
    if not margins:
        raise _unreadable()
    margin = min(margins)
    outer = {line.strip() for line in lines if line[margin : margin + 1].strip()}
    first = next(row for row, line in enumerate(lines) if line.strip())
    if outer == {"-"} and margins.count(margin) == 1 and margins[0] == margin:
        return f"-({_wrapped(lines[first + 1 :])})"
    if len(outer) > 1 or not outer <= {"+", "*", "/", "="}:
        return _line(_grid(lines)).text
    [operator] = outer
    cuts = [row for row, line in enumerate(lines) if line[margin : margin + 1] == operator]
    parts = [_wrapped(lines[a + 1 : b]) for a, b in pairwise([-1, *cuts, len(lines)])]
    return operator.join(part if operator == "=" else f"({part})" for part in parts)


def _grid(lines: Sequence[str]) -> Grid:
    grid: Grid = {}
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            if not character.isspace():
                grid.setdefault(column, {})[row] = character
    return grid


def _within(grid: Grid, left: int, right: int, top: int = 0, bottom: int = MAX_ROWS) -> Grid:
    """All four bounds are included."""
    kept = (
        (column, {row: c for row, c in grid.get(column, {}).items() if top <= row <= bottom})
        for column in range(left, right + 1)
    )
    return {column: cells for column, cells in kept if cells}


def _size(grid: Grid) -> int:
    return sum(map(len, grid.values()))


def _at(grid: Grid, column: int, row: int) -> str:
    return grid.get(column, {}).get(row, " ")


def _run(grid: Grid, column: int, row: int, character: str) -> int:
    """The last column of a run of the character."""
    while _at(grid, column + 1, row) == character:
        column += 1
    return column


def _line(grid: Grid) -> Box:
    if not grid:
        raise _unreadable()
    boxes: list[Box] = []
    for column in sorted(grid):
        if not boxes or column > boxes[-1].end:
            box = _box(grid, column)
            spaced = boxes and column > boxes[-1].end + 1
            boxes.append(box._replace(text=f" {box.text}") if spaced else box)
    return Box(_raised(boxes), boxes[0].row, boxes[-1].end)


def _raised(boxes: Sequence[Box]) -> str:
    """What stands above the first box is an exponent."""
    baseline, texts = boxes[0].row, []
    for above, group in groupby(boxes, lambda box: box.row < baseline):
        run = [*group]
        if any(box.row > baseline for box in run) or (above and run[0].text[0] == " "):
            raise _unreadable()
        texts.append(f"^({_raised(run)})" if above else "".join(box.text for box in run))
    return "".join(texts)


def _box(grid: Grid, column: int) -> Box:
    cells = grid[column]
    drawn = "".join(cells[row] for row in sorted(cells))
    if box := _fraction(grid, column):
        return box
    if drawn[-1] == "\\":
        return _radical(grid, column)
    if drawn[0] in _TALL or re.fullmatch(r"\+\|*\+", drawn):
        return _bracketed(grid, column, drawn)
    if len(cells) > 1:
        raise _unreadable()
    return Box(drawn, min(cells), column)


def _fraction(grid: Grid, column: int) -> Box | None:
    """The bar is as wide as all that is above and below it."""
    bars = sorted((_run(grid, column, r, "-"), r) for r, c in grid[column].items() if c == "-")
    if not bars or (bars[-1][0] == column and len(grid[column]) == 1):
        return None
    end, row = bars[-1]
    if bars[1:] and bars[-2][0] == end:
        raise _unreadable()
    top = _line(_within(grid, column, end, bottom=row - 1))
    bottom = _line(_within(grid, column, end, top=row + 1))
    return Box(f"(({top.text})/({bottom.text}))", row, end)


def _radical(grid: Grid, column: int) -> Box:
    """An upright stroke under +--+, or a slanting one before a row of underscores."""
    *above, bottom = sorted(grid[column])
    slant = _at(grid, column + 1, bottom) == "/"
    strokes = (_at(grid, column + 1 + k * slant, bottom - k) for k in range(bottom + 1))
    height = len([*takewhile(lambda stroke: stroke == "|/"[slant], strokes)])
    top, left = bottom - height, column + 1 + (height if slant else 1)
    end = _run(grid, left - 1, top, "-_"[slant]) + (not slant)
    inside = _within(grid, left, end, top + 1, bottom)
    degree = "".join(grid[column][row] for row in above)
    frame = len(grid[column]) + height + end - left + 1 + (not slant)
    if not height or _size(_within(grid, column, end)) != frame + _size(inside):
        raise _unreadable()
    if above and (above[1:] or not degree.isdigit() or _at(grid, column - 1, above[0]).isdigit()):
        raise _unreadable()
    radicand = _line(inside)
    return Box(f"(({radicand.text})^(1/{degree or 2}))", radicand.row, end)


def _bracketed(grid: Grid, column: int, drawn: str) -> Box:
    top, bottom = min(grid[column]), max(grid[column])
    closer, pair = _TALL.get(drawn[0], ("+", "[]"))
    depth = 0
    for end in sorted(other for other in grid if other > column):
        if drawn[0] == "+":
            if grid[end] == grid[column]:
                break
        elif (
            depth := depth + (_at(grid, end, top) == drawn[0]) - (_at(grid, end, top) == closer)
        ) < 0:
            break
    else:
        raise _unreadable()
    inside = _within(grid, column + 1, end - 1)
    if pair == "[]" and not any("," in cells.values() for cells in inside.values()):
        entries = [[_line(entry).text for entry in row] for row in _entries(inside)]
        if drawn[0] == "+" or entries[1:] or any(row[1:] for row in entries):
            listed = ",".join(f"[{','.join(row)}]" for row in entries)
            return Box(f"matrix([{listed}])", (top + bottom) // 2, end)
    content = _line(inside)
    return Box(pair[0] + content.text + pair[1], content.row, end)


def _entries(grid: Grid) -> Iterator[list[Grid]]:
    """Of a matrix: a blank row is between its rows, and two blank columns between its columns."""
    columns = _spans(sorted(grid), 2)
    for top, bottom in _spans(sorted({row for cells in grid.values() for row in cells}), 1):
        yield [_within(grid, left, right, top, bottom) for left, right in columns]


def _spans(filled: Sequence[int], gap: int) -> list[tuple[int, int]]:
    spans: list[tuple[int, int]] = []
    for place in filled:
        start = spans.pop()[0] if spans and place - spans[-1][1] <= gap else place
        spans.append((start, place))
    return spans
