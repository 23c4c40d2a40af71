"""One parser for the expressions of every system, led by a table of its operators."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from ..sources import ReadError
from .exchanges import Passage

MAX_DEPTH = 120


class Binds(IntEnum):
    """How tightly an operator binds. With the same number on both sides, it groups to the left."""

    ASSIGNMENT = 2
    ARROW = 4
    RELATION = 6
    SUM = 8
    PRODUCT = 10
    SIGN = 12
    POWER = 14
    CAST = 16
    APPLICATION = 18
    SUFFIX = 20


ARITHMETIC = {
    "+": (Binds.SUM, Binds.SUM),
    "-": (Binds.SUM, Binds.SUM),
    "*": (Binds.PRODUCT, Binds.PRODUCT),
    "/": (Binds.PRODUCT, Binds.PRODUCT),
}
RAISING = Binds.POWER, Binds.POWER - 1

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_COLLECTIONS = {"(": "tuple", "[": "list", "{": "set"}


class Foreign(ReadError):
    """Perhaps good syntax in its own system, but none that is read here."""


class Tree(NamedTuple):
    """`kind` is that of a token, or call, index, binary, prefix, postfix, a collection, or empty.

    A list with semicolons is `rows` of lists. The first part of a call or an index is its head.
    """

    kind: str
    text: str
    parts: tuple["Tree", ...]
    offset: int

    def is_binary(self, *operators: str) -> bool:
        return self.kind == "binary" and self.text in operators

    @property
    def name(self) -> str:
        return self.text if self.kind == "name" else ""

    @property
    def head(self) -> str:
        return self.parts[0].name if self.kind == "call" else ""


@dataclass(frozen=True)
class Grammar:
    name: str
    binary: Mapping[str, tuple[int, int]]
    prefix: Mapping[str, int] = field(default_factory=lambda: {"-": Binds.SIGN, "+": Binds.SIGN})
    postfix: tuple[str, ...] = ()
    number: str = "[0-9]+"
    decimal: str = r"(?:[0-9]+\.(?!\.)[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+"
    string: str = r'"(?:[^"\\]|\\.)*+"'
    reference: str = "(?!)"  # a name, but only where an operand may begin
    refused: str = "(?!)"  # signs that would be misread as two of the others
    juxtaposition: bool = False  # f x is f(x)

    @cached_property
    def tokens(self) -> re.Pattern[str]:
        signs = sorted({*self.binary, *self.prefix, *self.postfix}, key=len, reverse=True)
        sign = "|".join([self.refused, *map(re.escape, signs), r"\S"])
        return re.compile(
            rf"\s*+(?:(?P<float>{self.decimal})|(?P<name>{self.name})|(?P<number>{self.number})"
            rf"|(?P<string>{self.string})|(?P<sign>{sign})|(?P<end>\Z))"
        )

    @cached_property
    def references(self) -> re.Pattern[str]:
        return re.compile(rf"\s*+(?P<name>{self.reference})")


def subtrees(tree: Tree) -> list[Tree]:
    found = [tree]
    for part in found:
        found += part.parts
    return found


def parse(passage: Passage, grammar: Grammar) -> Tree:
    """Several expressions with commas between them are a tuple. Raises `ReadError`."""
    parser = _Parser(passage, grammar)
    return parser.collection("(", passage.offset(), "")


class _Parser:
    def __init__(self, passage: Passage, grammar: Grammar) -> None:
        self.passage, self.grammar = passage, grammar
        self.position = self.depth = 0
        self.token = Tree("sign", "", (), 0)
        self.advance()

    def advance(self) -> Tree:
        taken, text, grammar = self.token, self.passage.text, self.grammar
        opens = taken.kind == "sign" and taken.text not in (")", "]", "}", *grammar.postfix)
        reference = grammar.references.match(text, self.position) if opens else None
        match = reference or grammar.tokens.match(text, self.position)
        assert match and match.lastgroup
        kind, self.position = match.lastgroup, match.end()
        word, offset = match[kind], self.passage.offset(match.start(kind))
        is_operator = word in grammar.binary and not reference
        self.token = Tree("sign" if is_operator else kind, word, (), offset)
        return taken

    def accept(self, sign: str) -> bool:
        found = self.token.kind in ("sign", "end") and self.token.text == sign
        if found:
            self.advance()
        return found

    def unexpected(self, wanted: str) -> ReadError:
        kind, text, _, offset = self.token
        if kind == "end":
            return ReadError(f"expected {wanted}, but the text ends here", offset)
        error = ReadError if text in _CLOSERS.values() else Foreign
        return error(f"expected {wanted}, found {text[:40]!r}", offset)

    def expression(self, power: int) -> Tree:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ReadError(f"this is nested past the limit of {MAX_DEPTH}", self.token.offset)
        tree = self.operand()
        while longer := self.extend(tree, power):
            tree = longer
        self.depth -= 1
        return tree

    def operand(self) -> Tree:
        kind, text, _, offset = self.token
        if kind not in ("sign", "end"):
            return self.advance()
        if text in _CLOSERS:
            self.advance()
            return self.collection(text, offset, _CLOSERS[text])
        if text not in self.grammar.prefix:
            raise self.unexpected("an expression")
        self.advance()
        return Tree("prefix", text, (self.expression(self.grammar.prefix[text]),), offset)

    def extend(self, tree: Tree, power: int) -> Tree | None:
        (kind, text, _, offset), grammar = self.token, self.grammar
        if kind == "sign" and text in grammar.binary:
            left, right = grammar.binary[text]
            if left <= power:
                return None
            self.advance()
            return Tree("binary", text, (tree, self.expression(right)), offset)
        if power >= Binds.SUFFIX:
            return None
        if grammar.juxtaposition and (kind in ("name", "number", "float", "string") or text == "["):
            return Tree("call", "", (tree, self.expression(Binds.APPLICATION)), tree.offset)
        if kind == "sign" and text in grammar.postfix:
            return Tree("postfix", self.advance().text, (tree,), offset)
        if kind == "sign" and text in "([":
            self.advance()
            parts = (tree, *self.items(_CLOSERS[text])[0])
            return Tree("call" if text == "(" else "index", "", parts, tree.offset)
        return None

    def items(self, closer: str, rows: bool = False) -> tuple[list[Tree], str]:
        """Up to the closing bracket. Also gives the last separator, or the one that ends a row."""
        items, separator = list[Tree](), ""
        while not self.accept(closer):
            if rows and self.accept(";"):
                return items, ";"
            if self.token.text == "," and self.token.kind == "sign":
                items.append(Tree("empty", "", (), self.token.offset))
            else:
                items.append(self.expression(0))
            if self.accept(","):
                separator = ","
            elif self.token.text not in (closer, ";" if rows else closer):
                raise self.unexpected(f"an operator or {closer!r}" if closer else "an operator")
        return items, separator

    def collection(self, opener: str, offset: int, closer: str) -> Tree:
        rows = []
        while True:
            items, separator = self.items(closer, rows=opener == "[")
            rows.append(Tree(_COLLECTIONS[opener], "", (*items,), offset))
            if separator != ";":
                break
        if len(rows) > 1:
            return Tree("rows", "", (*rows,), offset)
        return items[0] if opener == "(" and len(items) == 1 and not separator else rows[0]
