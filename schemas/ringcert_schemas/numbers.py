"""Integers as the format writes them: decimal strings, which no JSON library rounds."""

from decimal import Decimal

MAX_DIGITS = 100_000
MAX_EXPONENT_DIGITS = 40


# Long numbers go through Decimal: int() and str() can be set to refuse more than 640 digits.
def from_digits(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def to_digits(number: int) -> str:
    return str(number) if number.bit_length() < 1900 else str(Decimal(number))
