"""What the name of a structure means, for the readers and the producer."""

from dataclasses import dataclass

from .numbers import from_digits, to_digits


@dataclass(frozen=True)
class Structure:
    additive: bool = False
    negatives: bool = False
    commutative: bool = False
    modulus: int = 0
    numbers: bool = False  # N or Z itself, not a class of algebras

    @property
    def name(self) -> str:
        if self.modulus:
            return f"Z/{to_digits(self.modulus)}"
        return next(name for name, structure in NAMED.items() if structure == self)


NAMED = {
    "monoid": Structure(),
    "commutative-monoid": Structure(commutative=True),
    "semiring": Structure(additive=True),
    "commutative-semiring": Structure(additive=True, commutative=True),
    "ring": Structure(additive=True, negatives=True),
    "commutative-ring": Structure(additive=True, negatives=True, commutative=True),
    "N": Structure(additive=True, commutative=True, numbers=True),
    "Z": Structure(additive=True, negatives=True, commutative=True, numbers=True),
}


def modular(modulus: int) -> Structure:
    return Structure(additive=True, negatives=True, commutative=True, modulus=modulus)


def structure_named(name: str) -> Structure:
    """For a name that the schema allows."""
    return NAMED.get(name) or modular(from_digits(name.removeprefix("Z/")))
