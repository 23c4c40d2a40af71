"""The words and signs of the claims language."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

from ringcert_schemas.fields import MAX_NAME
from ringcert_schemas.numbers import MAX_DIGITS

from .sources import ReadError

# Kind, text and offset. The kind is "name", "number", "decimal", "superscript", "end", or a sign
# in its plain spelling.
Token = tuple[str, str, int]

_SPELLINGS = {
    "-": ("−", "–"),
    "*": ("·", "×", "⋅", "∙", "∗"),
    "/": ("÷",),
    "^": ("**",),
    "=": ("==",),
    "!=": ("≠",),
    ">=": ("≥", "⩾"),
    "<=": ("≤", "⩽"),
    "|-": ("⊢",),
    **dict.fromkeys("+()[],:<>", ()),
}
_SIGNS = {text: sign for sign, others in _SPELLINGS.items() for text in (sign, *others)}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
_PLAIN = str.maketrans(_RAISED + "⁻’′", "0123456789-''")

_TOKEN = re.compile(
    rf"""(?:\s|\#[^\n]*)*+
    (?: (?P<sign>{"|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})
      | (?P<decimal>[0-9]*\.[0-9]+)
      | (?P<number>[0-9]+)
      | (?P<superscript>⁻?[{_RAISED}]+)
      | (?P<name>[^\W_{_RAISED}](?:[^\W{_RAISED}]|['’′])*)
      | (?P<other>.)
      | \Z )""",
    re.VERBOSE,
)
# What other languages read as the rest of a number, and this one would read as a variable.
_FOREIGN_NUMBER = re.compile(r"[eE][-+]?[0-9]+|(?<![0-9]0)(?<=0)[xXbo][0-9][0-9a-fA-F]*")


def tokens(text: str, start: int, end: int) -> Iterator[Token]:
    """The tokens of text[start:end], and then "end" tokens for ever."""
    last = start
    for match in _TOKEN.finditer(text, start, end):
        kind = match.lastgroup
        if kind is None:
            break
        offset, last = match.span(kind)
        word = match[kind]
        if kind == "sign":
            kind = _SIGNS[word]
        elif kind == "name":
            if not word.isascii() or len(word) > MAX_NAME:
                word = _checked_name(word.translate(_PLAIN), offset)
        elif kind == "other":
            raise _unexpected(word, offset)
        else:
            word = word.translate(_PLAIN) if kind == "superscript" else word
            if len(word) > MAX_DIGITS:
                raise ReadError(f"the number is past the limit of {MAX_DIGITS:,} digits", offset)
            if foreign := _FOREIGN_NUMBER.match(text, last, end):
                whole = f"{word}{foreign[0]}"[:40]
                cause = f"{whole} is ambiguous: write {word[:20]}*{foreign[0][:20]} for a product"
                raise ReadError(f"{cause}, or the number in plain digits", offset)
        yield kind, word, offset
    while True:
        yield "end", "", last


def is_name_character(character: str) -> bool:
    """Raised letters are left out: `xⁿ` is not meant as a name."""
    if character.isalpha():
        return not unicodedata.decomposition(character).startswith("<super>")
    return character in f"0123456789{_LOWERED}_'"


def _checked_name(word: str, offset: int) -> str:
    if len(word) > MAX_NAME:
        raise ReadError(f"the name is past the limit of {MAX_NAME} characters", offset)
    for position, character in enumerate(word):
        if not is_name_character(character) or not (position or character.isalpha()):
            raise _unexpected(character, offset + position)
    return word


def _unexpected(character: str, offset: int) -> ReadError:
    shown = f"'{character}'" if character.isprintable() else ""
    if not character.isascii() or not shown:
        shown += f" (U+{ord(character):04X} {unicodedata.name(character, 'control character')})"
    return ReadError(f"unexpected character {shown.strip()}", offset)


class Cursor:
    """Tokens, read one at a time."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self.text, self.end = text, end
        self._rest = tokens(text, start, end)
        self.token = next(self._rest)

    def take(self) -> Token:
        token, self.token = self.token, next(self._rest)
        return token

    def _ahead(self) -> Iterator[Token]:
        return tokens(self.text, self.token[2], self.end)

    def peek(self) -> Token:
        """The token after this one."""
        return next(islice(self._ahead(), 1, None))

    def at_pair(self) -> bool:
        """Whether a bracket opens here that holds a comma of its own."""
        depth = 0
        for kind, _, _ in self._ahead() if "," in self.text[self.token[2] : self.end] else ():
            depth += (kind == "(") - (kind == ")")
            if depth < 1 or kind == "end" or (kind == "," and depth == 1):
                return kind == "," and depth == 1
        return False

    def accept(self, kind: str) -> bool:
        found = self.token[0] == kind
        if found:
            self.take()
        return found

    def expect(self, kind: str, what: str) -> Token:
        if self.token[0] != kind:
            raise self.expected(what)
        return self.take()

    def expected(self, what: str) -> ReadError:
        kind, word, offset = self.token
        found = "the end of the line" if kind == "end" else f"'{word[:40]}'"
        return ReadError(f"expected {what}, found {found}", offset)
