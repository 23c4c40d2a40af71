"""Numerical values, in FLINT's ball arithmetic, and the point at which the checker will look."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from random import Random
from typing import Any, NamedTuple

import flint

from ringcert_schemas.terms import ATOMS

from ..effort import GaveUp
from .fractions import Fractions, Polynomial, Value

Point = Mapping[int, int | Fraction]

_PRECISIONS = (128, 1024)
_MAX_PRECISION = 20_000
_TRIES = 150
_PROBES = 24
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Undecided(GaveUp):
    """Two things have different normal forms, and cannot be told apart either."""


class Numbers:
    """The values of terms at one point, at FLINT's current precision."""

    def __init__(self, ring: Fractions, point: Point) -> None:
        self.ring, self.terms = ring, ring.terms
        self.known: dict[int, Any] = {
            x: flint.acb(flint.fmpq(*n.as_integer_ratio())) for x, n in point.items()
        }

    def of_term(self, root: int) -> Any:
        for term in self.terms.below([root], self.known) if root not in self.known else ():
            if term not in self.known:
                self.known[term] = self._step(term)
        return self.known[root]

    def _step(self, term: int) -> Any:
        op, a, *rest = self.terms[term]
        if op == "lit":
            return flint.acb(a)
        if op == "diff":
            return operator.truediv(*map(self.of, self.ring.known[term]))
        z = self.known[a]
        if op in _ARITHMETIC:
            return _ARITHMETIC[op](z, self.known[rest[0]])
        if op == "root":
            return z.root(rest[0]) if self.ring.value(a).top else flint.acb(0)
        return z ** rest[0] if op == "^" else -z if op == "neg" else getattr(z, op)()

    def of(self, f: Polynomial) -> Any:
        leaves = {i: self.of_term(self.ring.leaves[i]) for i in self.ring.indeterminates(f)}
        total = flint.acb(0)
        for monomial, coefficient in f.terms():
            part = flint.acb(coefficient)
            for i, z in leaves.items():
                part *= z ** monomial[i]
            total += part
        return total

    def logarithm(self, atom: int) -> Any:
        """The one on which the checker builds a root, `log` or `atan`."""
        if self.terms[atom][0] == "atan":
            return self.of_term(atom) * flint.acb(0, 2)
        return self.of_term(self.terms[atom][1]).log()


def is_nonzero(z: Any) -> bool:
    return bool(z.is_finite() and not z.contains(0))


class Chosen(NamedTuple):
    point: dict[int, int]
    precision: int
    logarithms: dict[int, tuple[int, int]]


class Points:
    """Gathers the polynomials that must not be zero, and finds a point at which none is."""

    def __init__(self, ring: Fractions) -> None:
        self.ring = ring
        self.needed: list[Polynomial] = []
        self.atoms = [
            t for t, node in enumerate(ring.terms.nodes) if node[0] in ATOMS and t in ring.known
        ]
        self.degree = 1  # of what the checker computes from the numbers, for the precision
        for term, node in enumerate([*ring.terms.nodes]):
            if term in ring.known and node[0] in ("/", *ATOMS):
                self._require_defined(
                    term, node[0], ring.value(node[2] if node[0] == "/" else node[1])
                )

    def _require_defined(self, term: int, op: str, u: Value) -> None:
        if op == "atan":
            u = self.ring.add(self.ring.one, self.ring.power(u, 2))
        elif op == "tan":
            u = self.ring.whole(self.ring.known[term].bottom)
        if op in ("/", "log", "atan", "tan") or (op == "root" and u.top):
            self.require(u)

    def require(self, value: Value) -> None:
        if not value.top:
            raise GaveUp("a function is taken where it has no value")
        self.needed += [f for f in value if not f.is_constant() and f not in self.needed[-20:]]

    def differs(self, value: Value, anywhere: bool) -> bool:
        """Whether it is seen not to be zero; if so, the point will show that.

        Unless `anywhere`, what is zero on some branch of its radicals does not count. That always
        goes for `log` and the other functions, which are often meant formally.
        """
        ring = self.ring
        if ring.indeterminates(value.top) & ring.atoms.keys():
            inner = [ring.atoms[i] for i in ring.depends_on(value) & ring.atoms.keys()]
            varying = {
                atom.op for atom in inner if ring.depends_on(atom.argument) - ring.atoms.keys()
            }
            if (
                varying
                and not (anywhere and varying == {"root"})
                and self._vanishes_somewhere(value.top)
            ):
                return False
            if not self._find([*self.needed, value.top], _TRIES if varying else 8):
                return False
        self.require(value)
        return True

    def _vanishes_somewhere(self, f: Polynomial) -> bool:
        random = Random(0)
        for probe in range(_PROBES):
            signs = (1,) if probe < _PROBES // 2 else (1, -1)
            sizes = [(1,), (16,), (200,), (1, 16, 200)][probe % 4]
            point = {
                x: Fraction(
                    random.choice(signs) * random.choice(sizes) * random.randrange(500, 1500),
                    10_007,
                )
                for x in self.ring.variables
            }
            with flint.ctx.workprec(_PRECISIONS[-1]):
                if (z := Numbers(self.ring, point).of(f)).is_finite() and z.contains(0):
                    return True
        return False

    def _candidates(self) -> Iterator[dict[int, int]]:
        variables, random = self.ring.variables, Random(0)
        if len(variables) < 3:
            for values in sorted(
                product((1, 2, 3, 0, -1, -2), repeat=len(variables)),
                key=lambda v: min(v, default=1) < 1,
            ):
                yield dict(zip(variables, values, strict=True))
        for tries in range(_TRIES * bool(variables)):
            low = 1 if tries % 3 < 2 else -2 - tries
            yield {x: random.randint(low, 2 + tries * (1 + tries // 20) ** 2) for x in variables}

    def _find(self, needed: Sequence[Polynomial], tries: int) -> tuple[dict[int, int], int] | None:
        ring = self.ring
        inexact = [f for f in needed if ring.indeterminates(f) & ring.atoms.keys()]
        exact = [f for f in needed if not ring.indeterminates(f) & ring.atoms.keys()]
        for point in self._candidates():
            ring.deadline.check()
            values = [point.get(ring.leaves.get(i, -1), 0) for i in range(ring.context.nvars())]
            if not all(f(*values) for f in exact):
                continue
            for precision in _PRECISIONS:
                with flint.ctx.workprec(precision):
                    numbers = Numbers(ring, point)
                    defined = all(numbers.of_term(atom).is_finite() for atom in self.atoms)
                    if defined and all(is_nonzero(numbers.of(f)) for f in inexact):
                        return point, precision
            if not (tries := tries - 1):
                break
        return None

    def choose(self) -> Chosen:
        if not (found := self._find(self.needed, _TRIES)):
            raise Undecided("no point was found at which every denominator is seen not to be zero")
        point, precision = found
        if not self.atoms:
            return Chosen(point, 0, {})
        with flint.ctx.workprec(precision):
            numbers = Numbers(self.ring, point)
            sizes = [*map(numbers.of, self.needed), *map(numbers.of_term, self.ring.known)]
            size = max(map(_bits, [*sizes, *numbers.known.values()]))
        # The checker has a fixed point where FLINT's floats, so it needs room for the sizes too.
        precision = min(128 + precision + (8 + 2 * self.degree) * size, _MAX_PRECISION)
        with flint.ctx.workprec(2 * precision):
            numbers = Numbers(self.ring, point)
            built = [a for a in self.atoms if self.ring.terms[a][0] in ("root", "log", "atan")]
            logarithms = {atom: numbers.logarithm(atom) for atom in built}
            near = {
                atom: (_fixed(z.real, precision), _fixed(z.imag, precision))
                for atom, z in logarithms.items()
                if z.is_finite()
            }
        return Chosen(point, precision, near)


def _bits(z: Any) -> int:
    """How far the binary point is from the first digit, either way."""
    if not is_nonzero(z):
        return 2
    mantissa, exponent = abs(z).mid().man_exp()
    return abs(int(mantissa.bit_length() + exponent)) + 2


def _fixed(x: Any, precision: int) -> int:
    mantissa, exponent = map(int, x.mid().man_exp())
    shift = exponent + precision
    return mantissa << shift if shift >= 0 else mantissa >> -shift
