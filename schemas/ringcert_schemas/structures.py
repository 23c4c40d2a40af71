"""What the name of a structure means, for the readers and the producer."""

from dataclasses import dataclass, replace

from .numbers import from_digits, to_digits


@dataclass(frozen=True)
class Structure:
    additive: bool = False
    negatives: bool = False
    commutative: bool = False
    modulus: int = 0
    numbers: bool = False  # one algebra of numbers, not a class of algebras
    division: bool = False
    ordered: bool = False
    complete: bool = False  # R or C

    @property
    def domain(self) -> bool:
        return self.numbers or self.division

    @property
    def equational(self) -> "Structure":
        """The class of all algebras that have the same identities."""
        return Structure(self.additive, self.negatives, self.commutative, self.modulus)

    @property
    def name(self) -> str:
        if self.modulus:
            return f"Z/{to_digits(self.modulus)}"
        return next(name for name, structure in NAMED.items() if structure == self)


_RING = Structure(additive=True, negatives=True, commutative=True)

NAMED = {
    "monoid": Structure(),
    "commutative-monoid": Structure(commutative=True),
    "semiring": Structure(additive=True),
    "commutative-semiring": Structure(additive=True, commutative=True),
    "ring": Structure(additive=True, negatives=True),
    "commutative-ring": _RING,
    "field": replace(_RING, division=True),
    "N": replace(_RING, negatives=False, numbers=True, ordered=True),
    "Z": replace(_RING, numbers=True, ordered=True),
    "Q": replace(_RING, numbers=True, division=True, ordered=True),
    "R": replace(_RING, numbers=True, division=True, ordered=True, complete=True),
    "C": replace(_RING, numbers=True, division=True, complete=True),
}


def modular(modulus: int) -> Structure:
    return replace(_RING, modulus=modulus)


def structure_named(name: str) -> Structure:
    """For a name that the schema allows."""
    return NAMED.get(name) or modular(from_digits(name.removeprefix("Z/")))
