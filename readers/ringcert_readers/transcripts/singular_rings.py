"""Singular's ring declarations."""

import re
from dataclasses import dataclass, field

from ringcert_schemas.numbers import from_digits

from .formulas import Formulas
from .values import Coefficients, Lost, Ring, Value

MAX_VARIABLES = 1_000

_ORDERS = {"lp": "lex", "Dp": "grlex", "dp": "grevlex"}
_NAMES = r"[\w(),.@]+"
_BRACKETS = re.compile(rf"(QQ|ZZ|\(?ZZ/[0-9]+\)?)\[({_NAMES})\]")
_CLASSIC = re.compile(r"(\([^()]*(?:\([^()]*\)[^()]*)*\)|[\w/]+),(.*)")


@dataclass
class BaseRing:
    """A ring, with the names that are defined in it."""

    ring: Ring
    letters: dict[str, int]  # its variables and parameters
    integral: bool = False
    bindings: dict[str, Value | Lost] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)


def declared_ring(declaration: str, terms: Formulas) -> BaseRing:
    """From what follows the equals sign. Raises `Lost`."""
    text = re.sub(r"\s", "", declaration) or "32003,(x,y,z),dp"
    if match := _BRACKETS.fullmatch(text):
        text = f"{match[1]},({match[2]}),dp"
    if not (match := _CLASSIC.fullmatch(text)):
        raise Lost("this form of ring declaration is not read")
    ground, *parameters = _unbracketed(match[1]).split(",")
    variables, order = _first_group(match[2])
    modulus, integral = 0, ground in ("integer", "ZZ")
    if ground.lower() in ("real", "complex"):
        raise Lost("the ring has floating-point coefficients, which are not judged")
    if integral and len(parameters) == 1 and re.fullmatch("[0-9]{1,40}", parameters[0]):
        modulus, integral = from_digits(parameters.pop()), False
    elif digits := re.fullmatch("(?:ZZ/)?([1-9][0-9]{0,9})", ground):
        modulus = int(digits[1])
        if not _is_prime(modulus) or modulus >= 2**31:
            raise Lost(f"Singular does not take the characteristic {modulus} as it is written")
    elif not (integral or ground in ("0", "QQ")):
        raise Lost("the coefficients of the ring are not Q, Z or Z/n")
    names, others = _expanded(_unbracketed(variables).split(",")), _expanded(parameters)
    letters = {name: terms.variable(name) for name in (*names, *others)}
    if len(letters) < len(names) + len(others) or modulus == 1:
        raise Lost("the ring has one name twice, or the modulus 1")
    kind = Coefficients.INTEGERS if integral else Coefficients.RATIONALS
    listed = (*(letters[name] for name in names),)
    return BaseRing(Ring(kind, modulus, listed, _order(order, len(names))), letters, integral)


def _is_prime(n: int) -> bool:
    return n > 1 and all(n % d for d in range(2, min(n, int(n**0.5) + 2)))


def _first_group(text: str) -> tuple[str, str]:
    depth = 0
    for index, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character == "," and not depth:
            return text[:index], text[index + 1 :]
    raise Lost("the ring declaration has no order")


def _unbracketed(text: str) -> str:
    return text[1:-1] if text.startswith("(") else text


def _expanded(names: list[str]) -> list[str]:
    """x(1..3) is x(1), x(2) and x(3)."""
    found = []
    for name in names:
        if match := re.fullmatch(r"([A-Za-z]\w*)\(([0-9]{1,6})\.\.([0-9]{1,6})\)", name):
            first, last = int(match[2]), int(match[3])
            step = 1 if first <= last else -1
            found += [
                f"{match[1]}({k})" for k in range(first, last + step, step)[: MAX_VARIABLES + 1]
            ]
        elif re.fullmatch(r"[A-Za-z]\w*(?:\([0-9]+\))*", name):
            found.append(name)
        else:
            raise Lost(f"{name[:40]!r} is not read as a variable of the ring")
        if len(found) > MAX_VARIABLES:
            raise Lost(f"the ring is past the limit of {MAX_VARIABLES:,} variables")
    return found


def _order(text: str, count: int) -> str:
    """Empty for any other than the three. c and C only order the components of vectors."""
    blocks = [block for block in _unbracketed(text).split(",") if block not in ("c", "C")]
    return _ORDERS.get(blocks[0].removesuffix(f"({count})"), "") if len(blocks) == 1 else ""
