"""Values of terms at a random point. Different values show that terms differ; equal ones are
only a guess that they agree, which a normal form has yet to confirm.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random
from typing import Any

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms


@dataclass(frozen=True)
class Ring:
    """The operations that `evaluate` needs, and a way to draw an element."""

    literal: Callable[[int], Any]
    add: Callable[[Any, Any], Any]
    negate: Callable[[Any], Any]
    multiply: Callable[[Any, Any], Any]
    power: Callable[[Any, int], Any]
    draw: Callable[[Random], Any]


def evaluate(terms: Terms, order: Iterable[int], ring: Ring, values: dict[int, Any]) -> None:
    """Add to `values`, which has those of the variables, those of the terms in `order`."""
    nodes, add, multiply = terms.nodes, ring.add, ring.multiply
    for term in order:
        if term in values:
            continue
        node = nodes[term]
        op = node[0]
        if op == "*":
            values[term] = multiply(values[node[1]], values[node[2]])
        elif op == "+":
            values[term] = add(values[node[1]], values[node[2]])
        elif op == "lit":
            values[term] = ring.literal(node[1])
        elif op == "^":
            values[term] = ring.power(values[node[1]], node[2])
        elif op == "/":
            values[term] = multiply(values[node[1]], ring.power(values[node[2]], -1))
        elif op == "-":
            values[term] = add(values[node[1]], ring.negate(values[node[2]]))
        else:
            values[term] = ring.negate(values[node[1]])


def random_prime(random: Random) -> int:
    """Drawn for each statement, so that no claim can be written to vanish modulo it."""
    while True:
        candidate = random.getrandbits(60) | 2**60 | 1
        if candidate % 3 and candidate % 5 and pow(2, candidate - 1, candidate) == 1:
            return candidate


def residues(modulus: int) -> Ring:
    return Ring(
        lambda n: n % modulus,
        lambda x, y: (x + y) % modulus,
        lambda x: -x % modulus,
        lambda x, y: x * y % modulus,
        lambda x, n: pow(x, n, modulus),
        lambda random: random.randrange(modulus),
    )


def _two_by_two(modulus: int) -> Ring:
    """Matrices as four numbers, which spares a small claim the loading of FLINT."""

    def multiply(x: tuple[int, ...], y: tuple[int, ...]) -> tuple[int, ...]:
        (a, b, c, d), (e, f, g, h), m = x, y, modulus
        return (a * e + b * g) % m, (a * f + b * h) % m, (c * e + d * g) % m, (c * f + d * h) % m

    def power(x: tuple[int, ...], n: int) -> tuple[int, ...]:
        result: tuple[int, ...] = (1, 0, 0, 1)
        while n:
            result, x, n = multiply(result, x) if n & 1 else result, multiply(x, x), n >> 1
        return result

    return Ring(
        lambda n: (n % modulus, 0, 0, n % modulus),
        lambda x, y: tuple([(a + b) % modulus for a, b in zip(x, y, strict=True)]),
        lambda x: tuple([-a % modulus for a in x]),
        multiply,
        power,
        lambda random: tuple([random.randrange(modulus) for _ in range(4)]),
    )


def _extension(modulus: int, random: Random) -> Ring:
    """Polynomials over Z/n modulo a random one. Z/n itself is too small: there x^7 = x."""
    from flint import fmpz_mod_poly_ctx

    least_factor = next((p for p in range(2, 2**12) if modulus % p == 0), 2**12)
    degree = 1 + 48 // (least_factor.bit_length() - 1)
    polynomial: Any = fmpz_mod_poly_ctx(modulus)

    def draw(random: Random) -> Any:
        return polynomial([random.randrange(modulus) for _ in range(degree)])

    monic = draw(random) + polynomial([0] * degree + [1])
    return Ring(
        lambda n: polynomial([n]),
        lambda x, y: x + y,
        lambda x: -x,
        lambda x, y: x.mul_mod(y, monic),
        lambda x, n: x.pow_mod(n, monic) if n else polynomial([1]),
        draw,
    )


class Fingerprints:
    """Guesses at equality in one structure, for the terms that a table has now."""

    def __init__(self, terms: Terms, structure: Structure, prime: int, random: Random) -> None:
        self.terms = terms
        self.random = random
        if structure.modulus:
            self.ring = _extension(structure.modulus, random)
        else:
            self.ring = residues(prime) if structure.commutative else _two_by_two(prime)
        self.values = self._at_random_point(range(len(terms)), ())

    def agree(self, left: int, right: int) -> bool:
        return bool(self.values[left] == self.values[right])

    def agree_for_any(self, left: int, right: int, atoms: set[int]) -> bool:
        """Whether the two would agree, whatever stood in the place of the atoms."""
        values = self._at_random_point(self.terms.below((left, right), atoms), atoms)
        return bool(values[left] == values[right])

    def _at_random_point(self, order: range | list[int], atoms: set[int] | tuple[()]) -> Any:
        nodes, draw = self.terms.nodes, self.ring.draw
        values = {t: draw(self.random) for t in order if t in atoms or nodes[t][0] == "var"}
        evaluate(self.terms, order, self.ring, values)
        return values
