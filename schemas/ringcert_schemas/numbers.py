"""Integers as the format writes them: decimal strings, which no JSON library rounds."""

from decimal import Decimal

MAX_DIGITS = 100_000
MAX_EXPONENT_DIGITS = 40


# Through Decimal, because int() and str() refuse to convert more than 4,300 digits.
def from_digits(text: str) -> int:
    return int(Decimal(text))


def to_digits(number: int) -> str:
    return str(Decimal(number))
