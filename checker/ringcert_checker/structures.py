"""The structures in which claims hold, and which of them extends which."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from . import decoding
from .errors import Rejected
from .limits import MAX_DIGITS
from .terms import Node


@dataclass(frozen=True)
class Structure:
    """A class of algebras, all of which have an associative `*` with a unit."""

    name: str
    additive: bool = False  # a semiring
    negatives: bool = False  # a ring
    commutative: bool = False
    modulus: int = 0  # this literal equals 0; for 0 that says nothing
    concrete: bool = False  # one algebra of numbers alone
    division: bool = False  # a field
    ordered: bool = False

    @property
    def domain(self) -> bool:
        """Whether 1 is not 0, and nor is any product of elements that are not."""
        return self.concrete or self.division

    def extends(self, other: "Structure") -> bool:
        """Whether each algebra of this class is one of the other, and so has its theorems."""
        if other.concrete:
            return self == other
        return (
            self.additive >= other.additive
            and self.negatives >= other.negatives
            and self.commutative >= other.commutative
            and self.division >= other.division
            and (other.modulus == 0 or (self.modulus != 0 and other.modulus % self.modulus == 0))
        )

    def require_signature(self, nodes: Iterable[Node]) -> None:
        """Reject a term that means nothing in this structure."""
        for node in () if self.division else nodes:
            if node[0] == "/":
                raise Rejected(f"{self.name} has no division")
            if node[0] in ("-", "neg") and not self.negatives:
                raise Rejected(f"{self.name} has no subtraction")
            if node[0] == "+" and not self.additive:
                raise Rejected(f"{self.name} has no addition")
            if node[0] == "lit" and node[1] != 1 and not self.additive:
                raise Rejected(f"{self.name} has no literal but 1")

    def require_relation(self, relation: str) -> None:
        if relation not in ("=", "!=") and not self.ordered:
            raise Rejected(f"{self.name} has no order")


MONOID = Structure("monoid")
COMMUTATIVE_MONOID = Structure("commutative-monoid", commutative=True)
SEMIRING = Structure("semiring", additive=True)
COMMUTATIVE_SEMIRING = Structure("commutative-semiring", additive=True, commutative=True)
RING = Structure("ring", additive=True, negatives=True)
COMMUTATIVE_RING = Structure("commutative-ring", additive=True, negatives=True, commutative=True)
FIELD = replace(COMMUTATIVE_RING, name="field", division=True)
NATURALS = replace(COMMUTATIVE_SEMIRING, name="N", concrete=True, ordered=True)
INTEGERS = replace(NATURALS, name="Z", negatives=True)
RATIONALS = replace(INTEGERS, name="Q", division=True)
REALS = replace(RATIONALS, name="R")
COMPLEX = replace(REALS, name="C", ordered=False)

_ABSTRACT = (MONOID, COMMUTATIVE_MONOID, SEMIRING, COMMUTATIVE_SEMIRING, RING, COMMUTATIVE_RING)
_NUMBERS = (NATURALS, INTEGERS, RATIONALS, REALS, COMPLEX)
NAMED = {structure.name: structure for structure in (*_ABSTRACT, FIELD, *_NUMBERS)}


def read_modulus(value: object, place: str) -> int:
    modulus = decoding.natural(value, place)
    if modulus < 2:
        raise decoding.expected("a modulus of at least 2", value, place)
    return modulus


def read_structure(value: object, place: str) -> Structure:
    if type(value) is str and value in NAMED:
        return NAMED[value]
    if type(value) is str and re.fullmatch(f"Z/[0-9]{{1,{MAX_DIGITS}}}", value):
        modulus = read_modulus(value[2:], place)
        return Structure(value, additive=True, negatives=True, commutative=True, modulus=modulus)
    raise decoding.expected("a structure", value, place)
