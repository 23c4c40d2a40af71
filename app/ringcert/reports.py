"""Verdicts on the terminal, or as JSON lines."""

import json
import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from ringcert_checker.operations.statements import Operation, written
from ringcert_checker.printing import show
from ringcert_checker.statements import Statement
from ringcert_checker.termination.systems import System

from .verdicts import EXIT_CODES, Status, Verdict, exit_code

_WIDTH = 200
_MOST_CONDITIONS = 8


def shorten(text: str) -> str:
    return text if len(text) <= _WIDTH else f"{text[: _WIDTH - 40]} ... {text[-35:]}"


def brief(statement: Statement | Operation | System) -> str:
    """For a terminal. A large statement is never spelt out, only to be cut short."""
    if len(statement.terms) < 5 * _WIDTH and len(text := str(statement)) <= _WIDTH:
        return text
    if isinstance(statement, System):
        weak = len(statement.rules) - statement.strict
        return f"termination of {statement.strict:,} rules" + f" and {weak:,} weak ones" * bool(
            weak
        )
    if isinstance(statement, Operation):
        terms, parts = statement.terms, statement.parts
        texts = [written(part, lambda term: show(terms, term, limit=_WIDTH // 3)) for part in parts]
        call, answer = (
            t if len(t) < _WIDTH // 2 else f"{t[: _WIDTH // 2]}..."
            for t in (", ".join(texts[:-1]), texts[-1])
        )
        return f"over {shorten(statement.over.name)}: {statement.operation}({call}) = {answer}"
    sides = (show(statement.terms, s, limit=_WIDTH // 3) for s in (statement.left, statement.right))
    count = len(statement.hypotheses)
    given = f"{count:,} hypothes{'e' if count > 1 else 'i'}s |- " * bool(count)
    generic = f"generic {shorten(', '.join(statement.generic))}: " * bool(statement.generic)
    conclusion = f" {statement.relation} ".join(sides)
    return f"over {shorten(statement.over.name)}: {generic}{given}{conclusion}"


def _say(lines: Iterable[str], stream: TextIO) -> None:
    """File names come from outside, and must not be able to steer the terminal."""
    for line in lines:
        if not line.isprintable():
            line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
        stream.write(line + "\n")
    stream.flush()


def _lines(verdict: Verdict, whole: bool) -> list[str]:
    first, *rest = verdict.message.split("\n")
    if verdict.status == "error":
        return [f"error {first}", *(f"  {line}" for line in rest)]
    head = f"{verdict.status} {verdict.name}"
    if verdict.status == "proved":
        head += f" ({verdict.trust})"
    if statement := verdict._statement:
        head += " " + (str(statement) if whole else brief(statement))
    notes = [f"where {c if whole else shorten(c)}" for c in verdict.conditions]
    if len(notes) > _MOST_CONDITIONS and not whole:
        more = len(notes) - _MOST_CONDITIONS + 1
        notes[_MOST_CONDITIONS - 2 : -1] = [f"and {more} more conditions, which explain lists"]
    if verdict.needs not in (None, verdict.over, "Z"):
        notes.append(f"the proof holds in every {verdict.needs}")
    if verdict.status != "proved" and verdict.source and not verdict.source.startswith("<"):
        first = f"{verdict.source}{f':{verdict.line}' if verdict.line else ''}: {first}"
    return [head, *(f"  {line}" for line in (*notes, first, *rest) if line)]


class Report:
    """Prints verdicts as they come, and keeps only their count."""

    def __init__(self, as_json: bool) -> None:
        self.as_json = as_json
        self.counts: Counter[Status] = Counter()
        self.others: set[Status] = set()

    def add(self, verdict: Verdict, explanation: Iterable[str] | None = None) -> None:
        self.counts[verdict.status] += 1
        if self.as_json:
            extra = {} if explanation is None else {"explanation": list(explanation)}
            _say([json.dumps(verdict.as_json() | extra)], sys.stdout)
        elif verdict.status == "error":
            _say(_lines(verdict, False), sys.stderr)
        else:
            _say(_lines(verdict, explanation is not None), sys.stdout)
            _say((f"  {line}" for line in explanation or ()), sys.stdout)

    def answer(self, verdict: Verdict) -> None:
        """The first line of an answer in the termination competition."""
        _say([{"proved": "YES", "refuted": "NO"}.get(verdict.status, "MAYBE")], sys.stdout)

    def form(self, path: Path, faults: list[tuple[str, str]]) -> None:
        """The places in a file at which it breaks the schema, each with the cause."""
        status = "invalid" if faults else "well-formed"
        self.others.add("invalid" if faults else "proved")
        if self.as_json:
            listed = [{"path": place, "message": cause} for place, cause in faults]
            _say(
                [json.dumps({"source": str(path), "status": status, "faults": listed})], sys.stdout
            )
        else:
            _say([f"{status} {path}", *(f"  {place}: {why}" for place, why in faults)], sys.stdout)

    def remark(self, text: str, status: Status = "proved") -> None:
        """Something that is no verdict, but counts like one for the exit code."""
        self.others.add(status)
        _say([text], sys.stderr if self.as_json or status == "error" else sys.stdout)

    def close(self) -> int:
        if self.counts.total() > 1 and not self.as_json:
            counts = (f"{self.counts[s]} {s}" for s in reversed(EXIT_CODES) if self.counts[s])
            _say([", ".join(counts)], sys.stdout)
        return exit_code({*self.counts, *self.others})
