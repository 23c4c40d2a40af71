"""The value of a constant expression that stands as an exponent."""

from fractions import Fraction

from ringcert_schemas.numbers import MAX_EXPONENT_DIGITS
from ringcert_schemas.terms import Node, Terms

from .sources import ReadError

LIMIT = 10**MAX_EXPONENT_DIGITS
_MAX_BITS = 4096  # for the values on the way, which may be larger than the result
_TOO_LARGE = f"the exponent is past the limit of {MAX_EXPONENT_DIGITS} digits"


class NotRational(ReadError):
    """The exponent makes sense, but not in a polynomial or a radical."""


def exponent_value(terms: Terms, term: int, known: dict[int, Fraction], offset: int) -> Fraction:
    """`known` holds the values found so far, and is added to."""
    if term not in known:
        for part in terms.below([term], known):
            if part not in known:
                value = _value(terms[part], known, offset)
                if _bits(value) > _MAX_BITS:
                    raise ReadError(_TOO_LARGE, offset)
                known[part] = value
    value = known[term]
    if max(abs(value.numerator), value.denominator) >= LIMIT:
        raise ReadError(_TOO_LARGE, offset)
    return value


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _value(node: Node, known: dict[int, Fraction], offset: int) -> Fraction:
    try:
        match node:
            case ("lit", n):
                return Fraction(n)
            case ("let", a, _):
                return known[a]
            case ("neg", a):
                return -known[a]
            case ("+", a, b):
                return known[a] + known[b]
            case ("-", a, b):
                return known[a] - known[b]
            case ("*", a, b):
                return known[a] * known[b]
            case ("/", a, b):
                return known[a] / known[b]
            case ("^", a, n):
                if (_bits(known[a]) - 1) * abs(n) > _MAX_BITS:
                    raise ReadError(_TOO_LARGE, offset)
                return known[a] ** int(n)
            case ("var", name):
                raise NotRational(f"an exponent must be constant, and {name} is a variable", offset)
            case _:
                raise NotRational("an exponent must be an integer or a fraction", offset)
    except ZeroDivisionError:
        raise ReadError("the exponent divides by zero", offset) from None
