"""Indexed variables, such as Maxima's x[1] and Singular's x(1), which are read as x₁."""

from collections.abc import Container

from ..sources import Unsupported
from ..tokens import LOWERED, Rule, Token

_TO_LOWERED = str.maketrans("0123456789", LOWERED)


def indexed(opener: str, closer: str, name: str = "[A-Za-z][A-Za-z0-9]{0,40}") -> Rule:
    """The arguments are patterns."""

    def read(word: str, offset: int, defined: Container[str]) -> list[Token]:
        base, _, index = word[:-1].partition(opener[-1])
        if base in defined:
            raise Unsupported("entries of lists")
        return [("name", base + (index.lstrip("0") or "0").translate(_TO_LOWERED), offset)]

    return Rule(rf"{name}{opener}[0-9]{{1,9}}{closer}", read)
