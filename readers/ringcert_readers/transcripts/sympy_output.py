"""The input and the output of one exchange with Python or IPython."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from .drawings import linear
from .exchanges import Exchange, Line, Passage, joined, paragraph
from .values import Lost

STRING = r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+\""""

BLOCK = re.compile(r"\s*(?:(?:for|while|if|elif|else|with|try|class|def|async)\b|@)")

_COMMENTS = re.compile(rf"(?P<kept>{STRING}|['\"].*)|#[^\n]*")
_GOES_ON = re.compile(r"\s|(?:else|elif|except|finally)\b")
_CONTINUATION = re.compile(r"\s*\.\.\.+:?(?: |$)")
_OUT = re.compile(r"Out ?\[[0-9]+\]:")
_WARNING = re.compile(r"\S*:[0-9]+: \w*Warning|CPU times|Wall time")
_SIGNS = str.maketrans(
    {"ⅈ": "I", "ℯ": "E", "π": "pi", "∞": "oo", "∅": "EmptySet", "ℤ": "ZZ", "ℚ": "QQ"}
)


def statements(exchange: Exchange) -> tuple[list[Passage], Sequence[Line]]:
    """An indented block stays with the line that opens it. Also gives the lines of output."""
    more = [*takewhile(lambda line: _CONTINUATION.match(line.text), exchange.rest)]
    lines = [line.after(match.end()) for line in more if (match := _CONTINUATION.match(line.text))]
    typed = joined([exchange.first, *lines], "\n").without(_COMMENTS)
    typed = replace(typed, text=typed.text.replace("\\\n", "  "))
    starts: list[int] = []
    index = 0
    for part in typed.split("\n"):
        if part.text.strip() and not (starts and _GOES_ON.match(part.text)):
            starts.append(index)
        index += len(part.text) + 1
    found: list[Passage] = []
    for start, end in pairwise([*starts, len(typed.text)]):
        block = typed.part(start, end)
        found += [block] if BLOCK.match(block.text) else block.split(";")
    return [part for part in found if part.text.strip()], exchange.rest[len(more) :]


def result_lines(output: Sequence[Line]) -> tuple[list[Line], bool]:
    """Also says whether IPython has labelled them as a result."""
    for place, line in enumerate(output):
        if match := _OUT.match(line.text):
            return paragraph([line.after(match.end() + 1), *output[place + 1 :]]), True
    lines = [*output]
    while lines and _WARNING.match(lines[0].text):
        lines = lines[1 + (lines[1:2] != [] and lines[1].text.startswith("  ")) :]
    return paragraph([line for line in lines if not _WARNING.match(line.text)]), False


def one_line(lines: Sequence[Line]) -> Passage:
    """The answer as `str` would print it, whether it is wrapped or drawn."""
    passage, texts = joined(lines), [line.text.rstrip() for line in lines]
    broken = all(text.endswith((",", "[", "(")) for text in texts[:-1])
    if passage.text.isascii() and ("**" in passage.text or broken):
        return passage
    if "↪" in passage.text:
        texts = _unwrapped([line.text for line in lines])
    if not all(texts):
        raise Lost("a drawing that is wrapped without marks is not read")
    if (
        len(texts) > 1
        and passage.text.isascii()
        and len({*map(len, texts[:-1])}) == 1
        and len(texts[0]) >= 60
    ):
        return passage
    return passage.rewritten(linear(texts).translate(_SIGNS))


def _unwrapped(texts: Sequence[str]) -> list[str]:
    """A wide drawing is cut into strips of one height, with an arrow at each cut."""
    strips = [strip.split("\n") for strip in re.split(r"\n *\n(?=↪)", "\n".join(texts))]
    if len({*map(len, strips)}) > 1:
        raise Lost("the strips of a wrapped drawing differ in height")
    rows = zip(*strips, strict=True)
    return ["".join(re.sub("^↪ ?| ↪ *$", "", part) for part in row).rstrip() for row in rows]
