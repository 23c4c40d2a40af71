"""Claims files: lines, `over`, `let`, and the statement of each claim."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count

from ringcert_schemas.fields import MAX_NAME
from ringcert_schemas.statements import Statement
from ringcert_schemas.structures import NAMED, Structure
from ringcert_schemas.termination import System
from ringcert_schemas.terms import Node, Terms, map_children, to_entry

from .expressions import Parser
from .sources import Fault, ReadError, Unsupported, locate, tidy
from .structures import is_fraction, lacks, read_structure
from .tokens import Cursor, Token, is_name_character

_LINE = re.compile(r"^([^\S\n]*+)[^#\n].*", re.MULTILINE)
_COMMENT = re.compile("#.*")
# `over` and `let` are keywords only where a claim could not begin, so they can still be variables.
_KEYWORD = re.compile(r"(over|let|theory)(?:(?:\s|#.*)++(?=\w)|(?:\s|#.*)*+\Z)")
_MISTYPED = re.compile(r"(?i:(over|let))\s+(\w[\w']*)")
_LABEL = re.compile(r"([^\s:#=]+)\s*:")
_GENERIC = re.compile(r"generic\s+\w")
_RELATIONS = ("=", "!=", "<", "<=", ">", ">=")


@dataclass(frozen=True)
class Claim:
    name: str
    line: int
    statement: Statement | System


@dataclass(frozen=True)
class UnsupportedClaim:
    """A claim of a kind for which there are no certificates."""

    name: str
    line: int
    reason: str


Entry = Claim | UnsupportedClaim | Fault


def read_claims(
    text: str, stem: str, over: Structure | str | None = None, first: int = 1
) -> Iterator[Entry]:
    """Each claim of the text in order, and a `Fault` for each line that cannot be read.

    `over` holds until the text has its own. A claim without a name is called `stem_n`, where n
    counts claims from `first`.
    """
    return _File(tidy(text), stem, over, first).entries()


def name_after(stem: str) -> str:
    """A legal name that is like that of a file."""
    name = "".join(c if is_name_character(c) else "_" for c in tidy(stem))[: MAX_NAME // 4]
    return name if name[:1].isalpha() else f"claim_{name}"


def _spans(text: str) -> list[tuple[int, int]]:
    """The start and end of each line, with the indented lines that continue it."""
    spans: list[tuple[int, int]] = []
    for match in _LINE.finditer(text):
        start = spans.pop()[0] if match[1] and spans else match.end(1)
        spans.append((start, match.end()))
    return spans


class _File:
    """What holds at the current line. A line that fails spoils what it would have defined."""

    def __init__(self, text: str, stem: str, over: Structure | str | None, first: int) -> None:
        self.text = text
        self.spans = _spans(text)
        self.stem = name_after(stem)
        self.count = first - 1
        self.labels = {m[1] for span in self.spans if (m := _LABEL.match(text, *span))}
        self.named: dict[str, int] = {}  # the line of each claim
        self.name: str | None = None  # of the claim being read
        self.line = 1
        self.over = over
        self.spoiled_over = 0  # the line of an `over` that could not be read
        self.theories: set[str] = set()
        self.terms = Terms()
        self.lets: dict[str, int] = {}
        self.spoiled_lets: dict[str, int] = {}
        self.let_offsets: dict[int, int] = {}

    def entries(self) -> Iterator[Entry]:
        previous, found = 0, False
        for start, end in self.spans:
            self.line += self.text.count("\n", previous, start)
            previous, self.name = start, None
            entry: Entry | None
            try:
                entry = self.read_line(start, end)
            except ReadError as error:
                entry = locate(self.text, error, self.name, (start, self.line))
            if entry:
                found = True
                yield entry
        if not found:
            yield Fault(1, 1, "there is no claim in this input")

    def read_line(self, start: int, end: int) -> Entry | None:
        keyword = _KEYWORD.match(self.text, start, end)
        if keyword and keyword[1] == "over":
            self.spoiled_over = self.line
            words = _COMMENT.sub("", self.text[keyword.end() : end]).strip()
            self.over = read_structure(words, keyword.end(), self.theories)
            self.spoiled_over = 0
        elif keyword and keyword[1] == "let":
            self.read_let(keyword.end(), end)
        elif keyword:
            self.theories.update(self.text[keyword.end() : end].split()[:1])
        elif mistyped := _MISTYPED.match(self.text, start, end):
            if mistyped[1].lower() == "over":
                self.spoiled_over = self.line
            else:
                self.spoiled_lets[mistyped[2]] = self.line
            raise ReadError(f"write {mistyped[1].lower()} in lower case", start)
        else:
            mark = len(self.terms)
            try:
                return self.read_claim(start, end)
            except Unsupported as kind:
                return UnsupportedClaim(self.name or "", self.line, f"{kind} are not supported")
            finally:
                self.terms.truncate(mark)
        return None

    def resolve(self, token: Token) -> int:
        _, name, offset = token
        if name in self.spoiled_lets:
            line = self.spoiled_lets[name]
            raise ReadError(f"{name} is defined on line {line}, which could not be read", offset)
        term = self.lets.get(name)
        return self.terms.make("var", name) if term is None else term

    def read_let(self, start: int, end: int) -> None:
        name = ""
        try:
            cursor = Cursor(self.text, start, end)
            name = cursor.token[1]
            cursor.expect("name", "a name after let")
            cursor.expect("=", "'='")
            parser = Parser(cursor, self.terms, self.resolve)
            body = parser.expression()
            cursor.expect("end", "an operator or the end of the line")
        except (ReadError, Unsupported) as error:
            self.spoiled_lets[name] = self.line
            if isinstance(error, Unsupported):
                raise ReadError(f"{error} cannot stand in a let", start) from None
            raise
        self.lets[name] = self.terms.make("let", body, name)
        self.spoiled_lets.pop(name, None)
        self.let_offsets.update(parser.offsets)

    def read_name(self, start: int, end: int) -> Cursor:
        """Name the claim, and give the rest of its line."""
        self.count += 1
        label = _LABEL.match(self.text, start, end)
        if label:
            cursor = Cursor(self.text, start, label.end())
            with suppress(ReadError):
                self.name = cursor.expect("name", "a name")[1]
            if not self.name or cursor.token[0] != ":":
                self.name = None
                cause = "a claim's name is a letter and then letters, digits, _ or '"
                raise ReadError(cause, cursor.token[2])
        else:
            self.name = f"{self.stem}_{self.count}"
            while self.name in self.labels:
                self.name += "'"
        line = self.named.setdefault(self.name, self.line)
        if line != self.line:
            raise ReadError(f"there is already a claim named {self.name}, on line {line}", start)
        return Cursor(self.text, label.end() if label else start, end)

    def read_claim(self, start: int, end: int) -> Claim:
        cursor = self.read_name(start, end)
        if self.spoiled_over:
            cause = f"the structure is given on line {self.spoiled_over}, which could not be read"
            raise ReadError(cause, start)
        if self.over in self.theories:
            raise Unsupported("declared theories")
        if _GENERIC.match(self.text, cursor.token[2], end):
            raise Unsupported("claims with generic variables")
        parser = Parser(cursor, self.terms, self.resolve)
        relation, left, right = _relation(parser)
        hypotheses = cursor.token[0] in (",", "|-")
        if hypotheses:
            while cursor.accept(","):
                _relation(parser)
            cursor.expect("|-", "'|-' and a conclusion after the hypotheses")
            _relation(parser)
        cursor.expect("end", "an operator or the end of the claim")
        if isinstance(self.over, str):
            raise Unsupported(f"claims over {self.over}")
        if hypotheses:
            raise Unsupported("claims with hypotheses")
        if relation[0] != "=":
            if relation[0] != "!=" and self.over and not self.over.numbers:
                raise ReadError(f"{self.over.name} has no order", relation[2])
            raise Unsupported("inequalities")
        statement = self.statement(self.over, left, right, parser.offsets)
        return Claim(self.name or "", self.line, statement)

    def statement(
        self, over: Structure | None, left: int, right: int, offsets: dict[int, int]
    ) -> Statement:
        """The part of the file's table that the two sides use, as a table of its own."""
        used = self.terms.below((left, right))
        nodes = [self.terms[term] for term in used]
        if over is None and any(map(is_fraction, nodes)):
            raise Unsupported("claims with fractions")
        over = over or NAMED["commutative-ring"]
        for term, node in zip(used, nodes, strict=True):
            if missing := lacks(over, node):
                offset = offsets.get(term, self.let_offsets.get(term, 0))
                raise ReadError(f"{over.name} has {missing}", offset)
        _rename_lets(nodes)
        new = {term: position for position, term in enumerate(used)}
        return Statement(
            kind="algebra",
            over=over.name,
            terms=[to_entry(map_children(node, new.__getitem__)) for node in nodes],
            conclusion=("=", new[left], new[right]),
        )


def _rename_lets(nodes: list[Node]) -> None:
    """Number the `let`s whose name is defined again later, or is also that of a variable."""
    taken = {node[1] for node in nodes if node[0] == "var"}
    written = taken | {node[2] for node in nodes if node[0] == "let"}
    suffixes = count(1)
    for position, node in reversed(list(enumerate(nodes))):
        if node[0] == "let" and node[2] in taken:
            names = (f"{node[2][: MAX_NAME - 20]}_{suffix}" for suffix in suffixes)
            nodes[position] = ("let", node[1], next(n for n in names if n not in written))
        elif node[0] == "let":
            taken.add(node[2])


def _relation(parser: Parser) -> tuple[Token, int, int]:
    cursor = parser.cursor
    left = parser.expression()
    if cursor.token[0] not in _RELATIONS:
        raise cursor.expected("an operator or '='")
    relation = cursor.take()
    right = parser.expression()
    if cursor.token[0] in _RELATIONS:
        cause = "a claim has two sides; is a new claim indented, or is this a chain to split?"
        raise ReadError(cause, cursor.token[2])
    return relation, left, right
