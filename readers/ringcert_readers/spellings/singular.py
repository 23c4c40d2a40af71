"""Singular's short monomials. Each is one token there, so `2x^2` is the square of 2x."""

import re
from collections.abc import Container

from ..calls import KEYWORDS
from ..sources import ReadError
from ..tokens import RAISED, Rule, Token, checked_number, refused
from .indices import indexed

_POWER = re.compile("([A-Za-z])([0-9]*)")
_COEFFICIENT = re.compile("(?:([0-9]+)(?:/([0-9]+))?)?")


def _monomial(word: str, offset: int, defined: Container[str]) -> list[Token]:
    if word in defined or word in KEYWORDS:
        return [("name", word, offset)]
    coefficient = _COEFFICIENT.match(word)
    assert coefficient
    factors: list[list[Token]] = []
    if coefficient[1]:
        factors.append([checked_number(coefficient[1], offset)])
    if coefficient[2]:
        factors[0] += ("ratio", "/", offset), checked_number(coefficient[2], offset)
    powers = _POWER.findall(word, coefficient.end())
    if len(dict(powers)) < len(powers) or any(k == "1" or k[:1] == "0" for _, k in powers):
        cause = f"{word[:40]} may be a monomial or a name; write * and ^, or x(1) for a variable"
        raise ReadError(cause, offset)
    for letter, exponent in powers:
        factors.append([("name", letter, offset)])
        if exponent:
            factors[-1] += ("^", "^", offset), checked_number(exponent, offset)
    product = [token for factor in factors for token in (("*", "*", offset), *factor)][1:]
    return product if len(product) == 1 else [("(", word, offset), *product, (")", ")", offset)]


def _exponent(word: str, offset: int, _: Container[str]) -> list[Token]:
    """Singular rejects x^4/2, in which it sees the number 4/2. That leaves one reading."""
    return [("^", "^", offset), checked_number(word.lstrip("*^").strip(), offset)]


RULES = (
    indexed(r"\(", r"\)", "[A-Za-z]"),
    Rule(r"(?:\^|\*\*)\s*[0-9]++(?![\w.])", _exponent),
    refused(f"[A-Za-z0-9]{{2,40}}[{RAISED}]", "{} has two readings; write * and ^"),
    Rule(r"(?:[0-9]++(?:/[0-9]++)?+|[A-Za-z])[A-Za-z0-9]*+(?![\w.]|\s*\()", _monomial),
)
