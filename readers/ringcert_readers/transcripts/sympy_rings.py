"""The ring in which one of SymPy's polynomial functions works: its domain and its generators."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ringcert_schemas.operations import ORDERS

from .shapes import items, ring_of, scalar
from .values import Coefficients, Items, Lost, Ring, Value, Word

if TYPE_CHECKING:
    from .sympy import SymPy

_ALPHABET = "xyzpqrstuvwabcdefghijklmno"  # the order in which SymPy takes generators
_DOMAINS = {
    r"ZZ(?:\[[\w,]*\])?": Coefficients.INTEGERS,
    r"(?:QQ|ZZ)(?:[\[(][\w,]*[\])])?": Coefficients.RATIONALS,
    r"(?:QQ|ZZ)(?:_I|<.*>)|EX": Coefficients.EXTENSION,
}


def stated_ring(
    s: "SymPy", values: Sequence[Value], gens: Sequence[Value], options: dict[str, Value]
) -> Ring:
    """From the generators and options of a polynomial function. Any other option is refused."""
    gens = items(gens[0]) if len(gens) == 1 and isinstance(gens[0], Items) else gens
    ring = ring_of(*values).join(Ring())
    ring = replace(ring, variables=(*(s.as_variable(x).term for x in gens),) or ring.variables)
    for name, value in options.items():
        text = value.text.replace(" ", "") if isinstance(value, Word) else ""
        if name == "modulus":
            ring = ring.join(Ring(modulus=s.modulus(value)))
        elif name == "domain":
            ring = _with_domain(s, ring, text)
        elif name in ("extension", "gaussian"):
            ring = replace(ring, coefficients=Coefficients.EXTENSION)
        elif name == "order" and text in ORDERS:
            ring = replace(ring, order=text)
        elif name not in ("symmetric", "polys", "method"):
            raise Lost(f"the option {name} is not modelled with this value")
    return ring


def _with_domain(s: "SymPy", ring: Ring, domain: str) -> Ring:
    if finite := re.fullmatch(r"(?:GF|FF)\(([0-9]+)\)(?:\[[\w,]*\])?", domain):
        return ring.join(Ring(modulus=s.modulus(s.digits(finite[1], s.offset))))
    for pattern, coefficients in _DOMAINS.items():
        if re.fullmatch(pattern, domain) and not ring.modulus:
            return replace(ring, coefficients=coefficients)
    raise Lost(f"the domain {domain[:40]} is not modelled")


def ordered_generators(s: "SymPy", ring: Ring, *values: Value) -> tuple[int, ...]:
    def place(x: int) -> tuple[int, str, int]:
        name = s.terms.spellings[x]
        stem = name.rstrip("0123456789")
        rank = _ALPHABET.index(stem) if len(stem) == 1 and stem in _ALPHABET else len(_ALPHABET)
        return rank, stem, int(name[len(stem) :][:600] or 0)

    if ring.variables:
        return ring.variables
    found = s.variables(*values)
    if not found or not s.terms.is_polynomial(*(scalar(value).term for value in values)):
        raise Lost("the generators are not given, and are not plain variables")
    if not all(any(s.terms.depends(scalar(v).term, x) for v in values) for x in found):
        raise Lost("the generators are not given, and a variable cancels")
    return (*sorted(found, key=place),)
