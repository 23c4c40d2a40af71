"""The input and the output of one exchange with Maxima."""

import re
from collections.abc import Sequence
from itertools import accumulate

from .exchanges import Exchange, Line, Passage, joined, mentions, paragraph

NAME = r"(?:[^\W\d]|%)[\w%]*"

_COMMENTS = re.compile(r'(?P<kept>"(?:[^"\\]|\\.)*+"?)|/\*.*?(?:\*/|\Z)', re.DOTALL)
_LABEL = re.compile(rf"\(%o([0-9]{{1,9}})\)(?: ?/R/)?|\((?!%t){NAME}\)(?=\t)")
_NOISE = re.compile(r"Evaluation took |rat: replaced |\(%t[0-9]+\)")


def input_of(exchange: Exchange) -> tuple[Passage, Sequence[Line]]:
    """The input runs to a terminator. A batch echoes it without one, and indents what goes on."""
    lines = [exchange.first, *exchange.rest]
    limit = next((n for n in range(1, len(lines)) if _LABEL.match(lines[n].text)), len(lines))
    whole = joined(lines[:limit], "\n").without(_COMMENTS)
    texts = whole.text.split("\n")
    ends = (n for n, text in enumerate(texts, 1) if text.rstrip().endswith((";", "$")))
    unindented = (n for n in range(1, limit) if not texts[n].startswith(" "))
    end = next(ends, 0) or next(unindented, limit)
    return whole.part(0, len("\n".join(texts[:end]))), lines[end:]


def labelled(output: Sequence[Line], last: int) -> dict[int, list[Line]]:
    """The lines from each label on. wxMaxima labels an assignment with its name."""
    answers: dict[int, list[Line]] = {}
    lines: list[Line] = []
    for line in output:
        if match := _LABEL.match(line.text):
            lines = answers[int(match[1] or last)] = [line.after(match.end())]
        elif _NOISE.match(line.text):
            lines = []
        else:
            lines.append(line)
    return {label: paragraph(lines) or lines[:1] for label, lines in answers.items()}


def is_drawn(output: Sequence[Line], lines: Sequence[Line]) -> bool:
    """A drawing is centred, or has exponents and numerators in the rows above its label."""
    above = [line.text for line in output if line.offset < lines[0].offset][-2:-1]
    raised = any(text.startswith("     ") and text.strip() for text in above)
    return raised or mentions(lines, "---|──") or bool(re.match(r" {3,}\S", lines[0].text))


def sequence(statement: Passage) -> list[Passage]:
    """The steps of (a, b, c), which are evaluated in turn. Any other statement is one step."""
    text = statement.text.strip()
    if text[:1] + text[-1:] != "()":
        return [statement]
    inner = statement.part(statement.text.index("(") + 1, statement.text.rindex(")"))
    depths = accumulate((c == "(") - (c == ")") for c in inner.text)
    steps = inner.split(",")
    return steps if steps[1:] and min(depths) >= 0 else [statement]
