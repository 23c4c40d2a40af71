"""The words and signs of the claims language."""

import re
import unicodedata
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, repeat
from typing import NamedTuple

from ringcert_schemas.fields import MAX_NAME
from ringcert_schemas.numbers import MAX_DIGITS

from .sources import ReadError, Unsupported

# Kind, text and offset. The kind is "name", "number", "decimal", "superscript", "end", or a sign
# in its plain spelling. Where "(" may begin a product, "of" and "end of" enclose arguments.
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
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED = "₀₁₂₃₄₅₆₇₈₉"
LETTERS = rf"[^\W0-9_{RAISED}]"
_PLAIN = str.maketrans(RAISED + "⁻’′", "0123456789-''")

_NUMBERS = ("number", "decimal", "superscript")
# What other languages read as the rest of a number, and this one would read as a variable.
_FOREIGN_NUMBER = re.compile(r"[eE][-+]?[0-9]+|(?<![0-9]0)(?<=0)[xXbo][0-9][0-9a-fA-F]*")


class Rule(NamedTuple):
    """`read` makes tokens from the text of a match, its offset, and the names of the `let`s."""

    pattern: str
    read: Callable[[str, int, Container[str]], Iterable[Token]]


def skipped(pattern: str) -> Rule:
    return Rule(pattern, lambda *_: ())


def reads_as(pattern: str, kind: str, word: str = "") -> Rule:
    return Rule(pattern, lambda text, offset, _: [(kind, word or text, offset)])


def refused(pattern: str, cause: str) -> Rule:
    """In the cause, {} stands for the text."""

    def read(text: str, offset: int, _: object) -> Iterable[Token]:
        raise ReadError(cause.format(text), offset)

    return Rule(pattern, read)


def unsupported(pattern: str, what: str) -> Rule:
    def read(*_: object) -> Iterable[Token]:
        raise Unsupported(what)

    return Rule(pattern, read)


@dataclass(frozen=True)
class Lexicon:
    """How a spelling's tokens differ from ours. Its rules are tried first, in order."""

    rules: tuple[Rule, ...] = ()
    signs: Mapping[str, str] = field(default_factory=dict)  # the kind of each
    name: str = rf"[^\W_{RAISED}](?:[^\W{RAISED}]|['’′])*"
    rewrite: Callable[[Iterator[Token], Container[str]], Iterable[Token]] | None = None

    @cached_property
    def _signs(self) -> dict[str, str]:
        return {**_SIGNS, **self.signs}

    @cached_property
    def _token(self) -> re.Pattern[str]:
        kinds = {f"rule{number}": rule.pattern for number, rule in enumerate(self.rules)} | {
            "sign": "|".join(map(re.escape, sorted(self._signs, key=len, reverse=True))),
            "decimal": r"[0-9]*\.[0-9]+",
            "number": "[0-9]+",
            "superscript": f"⁻?[{RAISED}]+",
            "name": self.name,
            "other": ".",
        }
        choices = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items())
        return re.compile(rf"(?:\s|#[^\n]*)*+(?:{choices}|\Z)")

    def tokens(self, text: str, start: int, end: int, defined: Container[str]) -> Iterator[Token]:
        """The tokens of text[start:end], and then "end" tokens for ever."""
        last = start

        def scan() -> Iterator[Token]:
            nonlocal last
            signs = self._signs
            for match in self._token.finditer(text, start, end):
                kind = match.lastgroup
                if kind is None:
                    break
                offset, last = match.span(kind)
                word = match[kind]
                if kind == "sign":
                    yield signs[word], word, offset
                elif kind == "name":
                    if not word.isascii() or len(word) > MAX_NAME:
                        word = _checked_name(word.translate(_PLAIN), offset)
                    yield kind, word, offset
                elif kind == "other":
                    raise _unexpected(word, offset)
                elif kind not in _NUMBERS:
                    yield from self.rules[int(kind.removeprefix("rule"))].read(
                        word, offset, defined
                    )
                else:
                    word = word.translate(_PLAIN) if kind == "superscript" else word
                    token = checked_number(word, offset, kind)
                    if foreign := _FOREIGN_NUMBER.match(text, last, end):
                        raise _ambiguous_number(word, foreign[0], offset)
                    yield token

        def ends() -> Iterator[Token]:
            yield from repeat(("end", "", last))

        return chain(self.rewrite(scan(), defined) if self.rewrite else scan(), ends())


WORDS = Lexicon()


def checked_number(word: str, offset: int, kind: str = "number") -> Token:
    if len(word) > MAX_DIGITS:
        raise ReadError(f"the number is past the limit of {MAX_DIGITS:,} digits", offset)
    return kind, word, offset


def _ambiguous_number(digits: str, rest: str, offset: int) -> ReadError:
    cause = f"{(digits + rest)[:40]} is ambiguous: write {digits[:20]}*{rest[:20]} for a product"
    return ReadError(f"{cause}, or the number in plain digits", offset)


def is_name_character(character: str) -> bool:
    """Raised letters are left out: `xⁿ` is not meant as a name."""
    if character.isalpha():
        return not unicodedata.decomposition(character).startswith("<super>")
    return character in f"0123456789{LOWERED}_'"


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

    def __init__(
        self,
        text: str,
        start: int,
        end: int,
        lexicon: Lexicon = WORDS,
        defined: Container[str] = (),
    ) -> None:
        self.text, self.end = text, end
        self._rest = lexicon.tokens(text, start, end, defined)
        self._seen: deque[Token] = deque()  # by looking ahead
        self.token = next(self._rest)

    @classmethod
    def standing_for(cls, text: str, offset: int) -> "Cursor":
        """For a formula of our own, all of which takes the place of one word of the input."""
        cursor = cls(text, 0, len(text))
        cursor.token = (*cursor.token[:2], offset)
        cursor._rest = ((kind, word, offset) for kind, word, _ in cursor._rest)
        return cursor

    def take(self) -> Token:
        token, self.token = self.token, self._seen.popleft() if self._seen else next(self._rest)
        return token

    def _ahead(self) -> Iterator[Token]:
        yield self.token
        yield from tuple(self._seen)
        while True:
            self._seen.append(next(self._rest))
            yield self._seen[-1]

    def peek(self) -> Token:
        """The token after this one."""
        return next(islice(self._ahead(), 1, None))

    def at_pair(self) -> bool:
        """Whether a bracket opens here that holds a comma of its own."""
        depth = 0
        if self.token[0] != "(":
            return False
        for kind, _, _ in self._ahead() if "," in self.text[self.token[2] : self.end] else ():
            depth += (kind in ("(", "[", "of")) - (kind in (")", "]", "end of"))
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
