"""The bracketed sections, such as `(VAR x y)`, of which `.trs` and `.srs` files are made."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from ..sources import ReadError, Unsupported
from . import refusals
from .refusals import refusal
from .table import shown

ARROWS = ("->", "->=")
PUNCTUATION = ("(", ")", ",", "", *ARROWS)

# An arrow takes in the characters of other arrows, so that `a --> b` gains no symbol `-`.
_TOKEN = re.compile(r'[(),"]|[-<]?->(?:<-|[>=]*)|\|+|(?:(?![-<]?->)[^\s(),"|])+')
_OPENING = re.compile(r'\(\s*([^\s(),"]+)')
_VISIBLE = re.compile(r"\S")
_BRACKET = re.compile("[()]")
_BRACKET_OR_STRING = re.compile(r'[()]|"[^"]*"')

_READ = ("VAR", "RULES", "SIG", "STRATEGY", "GOAL")
_REFUSED = {
    "THEORY": refusals.EQUATIONAL,
    "EQUATIONS": refusals.EQUATIONAL,
    "CONDITIONTYPE": refusals.CONDITIONAL,
    "CONTEXTSENSITIVE": refusals.CONTEXT_SENSITIVE,
    "REPLACEMENT-MAP": refusals.CONTEXT_SENSITIVE,
    "STARTTERM": refusals.COMPLEXITY,
    "FUN": refusals.HIGHER_ORDER,
    "SORTS": refusals.MANY_SORTED,
    "CONDITION": refusals.INFEASIBILITY,
    "PAIRS": "dependency pair problems",
    **refusals.STRATEGIES,
}
_MEANINGFUL = (*_READ, *_REFUSED, "PROBLEM", "FORMAT", "TYPES", "RELATIVE", "WEAK")
_REMARKS = ("COMMENT", "COMMENTS", "FROM", "AUTHOR", "DATE", "SOURCE", "STATUS", "ANSWER", "PROOF")
_SECTION = re.compile(rf"\(\s*(?:{'|'.join(_MEANINGFUL)})\b")
_FORMAL = re.compile("->|==|(?i:innermost|outermost|context-?sensitive)")


@dataclass(frozen=True)
class Section:
    """`start` and `end` enclose what stands between the name and the closing bracket."""

    name: str
    start: int
    end: int


class Tokens:
    """Those of one section, and last an empty one at its closing bracket."""

    def __init__(self, text: str, section: Section) -> None:
        self._matches = _TOKEN.finditer(text, section.start, section.end)
        self._section = section
        self.token, self.offset = "", section.end
        self.advance()

    def advance(self) -> None:
        match = next(self._matches, None)
        self.token, self.offset = (match[0], match.start()) if match else ("", self._section.end)

    def take(self, token: str) -> bool:
        found = self.token == token
        if found:
            self.advance()
        return found

    def expected(self, what: str) -> ReadError:
        found = shown(self.token) if self.token else f"the end of {self._section.name}"
        return ReadError(f"expected {what}, found {found}", self.offset)

    def name(self, what: str) -> tuple[str, int]:
        token, offset = self.token, self.offset
        if token in PUNCTUATION or token[0] in '"|' or "->" in token:
            raise self.expected(what)
        self.advance()
        return token, offset

    def arrow(self) -> bool:
        """Whether it is that of a weak rule."""
        token = self.token
        if token not in ARROWS:
            raise self.expected("-> or ->=")
        self.advance()
        return token == "->="

    def refuse_bars(self) -> None:
        """After a right side, `|` begins conditions and `||` another outcome."""
        if self.token in ("|", "||"):
            raise Unsupported(refusals.CONDITIONAL if self.token == "|" else refusals.PROBABILISTIC)


def _closing(text: str, opening: re.Match[str]) -> int:
    pattern = _BRACKET if opening[1] in _READ else _BRACKET_OR_STRING
    depth = 0
    for match in pattern.finditer(text, opening.start()):
        depth += (match[0] == "(") - (match[0] == ")")
        if not depth:
            return match.start()
        # Stray quotation marks in two comments would hide the sections between them.
        if match[0][0] == '"' and (hidden := _SECTION.search(match[0])):
            raise ReadError(f'this " is not closed before the section {hidden[0]}', match.start())
    raise ReadError(f"the section {shown(opening[1])} is never closed", opening.start())


def split(text: str) -> Iterator[Section]:
    position = 0
    while visible := _VISIBLE.search(text, position):
        opening = _OPENING.match(text, visible.start())
        if not opening:
            cause = f"expected a section such as (RULES ...), found {shown(visible[0])}"
            raise ReadError(cause, visible.start())
        end = _closing(text, opening)
        yield Section(opening[1], opening.end(), end)
        position = end + 1


def _is_remark(text: str, section: Section) -> bool:
    """The notation lets a tool skip sections that it does not know. A misspelt one is not such."""
    name = section.name.upper()
    if name in _REMARKS:
        return True
    return not (
        not name.isascii()
        or name.startswith(_MEANINGFUL)
        or get_close_matches(name[:40], _MEANINGFUL, 1, 0.65)
        or _FORMAL.search(text, section.start - len(section.name), section.end)
        or _SECTION.search(text, section.start, section.end)
    )


def _require(text: str, section: Section, word: str, what: str, others: dict[str, str]) -> None:
    tokens = Tokens(text, section)
    if tokens.take(word) and not tokens.token:
        return
    raise refusal(others, what, tokens.name(f"a {what}")[0])


def contents(text: str, wanted: Collection[str]) -> dict[str, list[Section]]:
    """The wanted sections, if the others leave the problem one of plain termination."""
    found: dict[str, list[Section]] = {name: [] for name in wanted}
    for section in split(text):
        if section.name in found:
            found[section.name].append(section)
        elif section.name == "STRATEGY":
            _require(text, section, "FULL", "strategy", refusals.STRATEGIES)
        elif section.name == "GOAL":
            _require(text, section, "TERMINATION", "goal", {"COMPLEXITY": refusals.COMPLEXITY})
        elif not _is_remark(text, section):
            raise refusal(_REFUSED, "section", section.name)
    if not found["RULES"]:
        raise ReadError("expected a section (RULES ...)", len(text.rstrip()))
    return found
