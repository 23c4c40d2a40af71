"""From the cells of a row to its claim. Each cell is read alone: none can complete another."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import Any

from ringcert_schemas.operations import SIGNATURES
from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms

from ..calls import Call, Value
from ..claims import Claim, Entry, UnsupportedClaim
from ..conclusions import conclude
from ..expressions import Parser
from ..sources import Fault, ReadError, Unsupported, locate, tidy
from ..spellings import Spelling, spelling_named, system_named
from ..structures import read_structure
from ..tokens import Cursor, Token
from ..values import Builder
from .cells import COLUMNS, REQUIRED, Cell, Row, heading

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
# What a spreadsheet makes of a formula that it takes for its own.
_SPOILED = {
    re.compile(r"\A#[A-Z/0]+[!?]?\Z"): "this is a spreadsheet's error; format the column as text",
    re.compile(rf"\A(?:\d\d?-{_MONTH}|{_MONTH}-\d\d|\d\d?/\d\d?/20\d\d|20\d\d-\d\d-\d\d)\Z"): (
        "this looks like a date that a spreadsheet made; format the column as text"
    ),
    re.compile("[ÂÃÎÏ][\x80-\xbf]|â[€ˆ]"): "this is UTF-8 that was opened as Windows-1252",
    re.compile("#"): "a cell cannot hold a comment",
}
# How a spreadsheet is told that a cell is text.
_GUARDED = re.compile(r"""'(?=[-+(\d])(.*)|="(.*)\"""", re.DOTALL)
# Exponents and fractions on lines of their own, which would pass for factors and differences.
_TWO_DIMENSIONAL = re.compile(r"(?m)^[\d ]++\n|^ *+-[- ]*+$|[\w)] *+\n\s*+[\w(%]")
_NO_ANSWER = re.compile(r"(?i)n/?a|nan|null|none|error|fail(?:ed)?|timeout|unknown|undefined")
_TRUTHS = {"TRUE": "true", "True": "true", "FALSE": "false", "False": "false"}
_OTHER_NAMES = {
    **dict.fromkeys(("equal", "equals", "identity", "=", "-"), ""),
    "factorize": "factor",
    "factorise": "factor",
    "differentiate": "diff",
    "derivative": "diff",
    "integral": "integrate",
    "determinant": "det",
}


def read_row(row: Row, name: str, system: str | None, over: Structure | str | None) -> Entry:
    """The row's own `over` and `system` come before those given."""
    if row.damage:
        return Fault(row.line, row.damage.column, row.damage.text, name=name)
    reader = _Reader(row, name)
    return reader.attempt(lambda: reader.claim(system, over))


def _content(cell: Cell) -> Cell:
    text = tidy(cell.text)
    column, text = cell.column + len(text) - len(text.lstrip()), text.strip()
    if guarded := _GUARDED.fullmatch(text):
        group = guarded.lastindex or 0
        column, text = column + guarded.start(group), guarded[group]
    return Cell(_TRUTHS.get(text, text), column)


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text))


def _no_point(token: Token) -> list[int]:
    raise ReadError("a table has no points", token[2])


class _Reader:
    """The cells are the lines of one text, so that an offset says which cell is meant."""

    def __init__(self, row: Row, name: str) -> None:
        self.name, self.line = name, row.line
        self.cells = {key: _content(row.cells.get(key, Cell(""))) for key in COLUMNS}
        self.printed = tidy(row.cells.get("output", Cell("")).text)  # with its indentation
        self.starts: dict[str, int] = {}
        self.text = ""
        for key, cell in self.cells.items():
            self.starts[key] = len(self.text)
            self.text += cell.text + "\n"

    def fault(self, error: ReadError) -> Fault:
        key = [key for key, start in self.starts.items() if start <= error.offset][-1]
        cell, offset = self.cells[key], error.offset - self.starts[key]
        fault = locate(cell.text, ReadError(f"in the {key} cell: {error}", offset), self.name)
        column = cell.column + offset * (fault.line == 1)
        return replace(fault, line=self.line, column=column, excerpt=cell.text and fault.excerpt)

    def attempt(self, read: Callable[[], Entry]) -> Entry:
        try:
            return read()
        except ReadError as error:
            return self.fault(error)
        except Unsupported as kind:
            return UnsupportedClaim(self.name, self.line, f"{kind} are not supported")

    def claim(self, system: str | None, over: Structure | str | None) -> Entry:
        for key in REQUIRED:
            self.require_formula(key)
        given, output = (self.cells[key].text for key in REQUIRED)
        if _NO_ANSWER.fullmatch(output) and not _words(output) <= _words(given):
            return UnsupportedClaim(self.name, self.line, f"the output is {output}, and no answer")
        if written := self.cells["over"].text:
            over = read_structure(written, self.starts["over"])
        if isinstance(over, str):
            raise Unsupported(f"claims over {over}")
        if written := self.cells["system"].text:
            with suppress(ValueError):  # then the column is about something else
                system = system_named(written)
        entry = self.attempt(partial(self.spelt, spelling_named(system), over))
        if isinstance(entry, Claim) or system is None:
            return entry
        return self.exchanged(system, over) or entry

    def exchanged(self, system: str, over: Structure | None) -> Claim | None:
        """The reader of transcripts knows more commands, and how their answers are laid out."""
        from ..transcripts import SYSTEMS, read_exchange

        command, operation = self.cells["input"].text, self.cells["operation"].text
        if system not in SYSTEMS or self.cells["variable"].text:
            return None
        if operation and not self.names_function(operation):
            depths = accumulate((c in "([") - (c in ")]") for c in command)
            if not operation.isidentifier() or min(depths) < 0:
                return None
            command = f"{operation}({command})"
        entry = read_exchange(command, self.printed, system, self.name, self.line, over)
        if not isinstance(entry, Claim):
            return None
        return replace(entry, name=self.name, quotients={})

    def require_formula(self, key: str) -> None:
        text = self.cells[key].text
        if not text:
            raise ReadError("it is empty or missing", self.starts[key])
        for pattern, cause in _SPOILED.items():
            if found := pattern.search(text):
                raise ReadError(cause, self.starts[key] + found.start())

    def parser(self, key: str, builder: Builder) -> Parser:
        start, spelling = self.starts[key], builder.spelling
        if found := _TWO_DIMENSIONAL.search(self.cells[key].text):
            cause = "this may be two-dimensional; break a line only beside an operator"
            raise ReadError(cause, start + found.start())
        cursor = Cursor(self.text, start, start + len(self.cells[key].text), spelling.lexicon)
        return Parser(cursor, builder, lambda _: None, _no_point, spelling)

    def values(self, parser: Parser, several: bool = False) -> list[Value]:
        values = [parser.value()]
        while several and parser.cursor.accept(","):
            values.append(parser.value())
        parser.cursor.expect("end", "an operator or the end of the cell")
        return values

    def spelt(self, spelling: Spelling, over: Structure | None) -> Claim:
        builder, operation = Builder(Terms(), spelling), self.operation(spelling)
        given = self.values(self.parser("input", builder), several=bool(operation))
        [answer] = self.values(parser := self.parser("output", builder))
        answer, question = builder.plain(answer), given[0]
        if operation and not self.is_whole_call(operation, given):
            question = parser.applied(self.call(operation, given, answer, parser))
        elif isinstance(question, list):
            question = Call("simplify", [question], 0)
        relation = parser.related(question, ("=", "", self.starts["output"]), answer)
        found, offsets, caveats = conclude(
            parser, over, None, [], [relation], lambda term: builder.offsets.get(term, 0)
        )
        quotients = {entry: self.fault(ReadError("", at)) for entry, at in offsets.items()}
        return Claim(self.name, self.line, found, quotients, *caveats)

    def operation(self, spelling: Spelling) -> str:
        written = self.cells["operation"].text
        if written in spelling.functions:
            return written
        name = _OTHER_NAMES.get(heading(written), heading(written))
        if name and name not in SIGNATURES and name not in spelling.functions:
            raise Unsupported(f"operations such as {written[:40]!r}")
        return name

    def is_whole_call(self, operation: str, given: list[Value]) -> bool:
        """Whether the input repeats the operation, and is not just its arguments."""
        match given:
            case [Call(name)]:
                return name == operation or self.names_function(operation)
        return False

    def names_function(self, name: str) -> bool:
        return bool(re.match(rf"{re.escape(name)}\s*[([]", self.cells["input"].text))

    def call(self, operation: str, given: list[Value], answer: Any, parser: Parser) -> Call:
        """The arguments may be in one list, and a last one that is a variable may be left out."""
        parts: list[Any] = [*map(parser.builder.plain, given)]
        kinds = SIGNATURES.get(operation, ("any", "any"))[:-1]
        if len(parts) == 1 and isinstance(parts[0], list) and kinds[0] == "term" and kinds[1:]:
            parts = parts[0]
        is_short = kinds[-1] == "variable" and len(parts) == len(kinds) - 1
        if self.cells["variable"].text and (is_short or operation not in SIGNATURES):
            variable = self.values(self.parser("variable", parser.builder))
            parts += map(parser.builder.plain, variable)
        elif is_short:
            parts.append(parser.only_variable(Call(operation, [*parts, answer], 0)))
        return Call(operation, parts, 0)
