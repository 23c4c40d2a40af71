"""Exact values of terms: quotients of FLINT polynomials in the variables, radicals and functions.

The indeterminate of a k-th root r of n/d is r*d, so that its relation has no denominator.
"""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

from ringcert_schemas.terms import ATOMS, Terms

from ..effort import Deadline, GaveUp
from ..expansion import Flint, Limits, balanced, expand

Polynomial = Any

MAX_DEGREE = 10_000
MAX_INDETERMINATES = 200
_SHARE = 1 / 16  # of the limits for identities; the checker could not follow more


class Value(NamedTuple):
    top: Polynomial
    bottom: Polynomial


class Atom(NamedTuple):
    op: str
    argument: Value
    degree: int  # of a root


class DividesByZero(Exception):
    def __init__(self, term: int) -> None:
        super().__init__(term)
        self.term = term


class Fractions:
    """The later an atom, the lower its index, and the variables come last: FLINT's `lex` order."""

    def __init__(self, terms: Terms, modulus: int, deadline: Deadline) -> None:
        self.terms, self.modulus, self.deadline = terms, modulus, deadline
        self.variables = [t for t in range(len(terms)) if terms[t][0] == "var"]
        self.first = sum(1 + (n[0] in ("sin", "cos", "tan")) for n in terms.nodes if n[0] in ATOMS)
        if self.first + len(self.variables) > MAX_INDETERMINATES:
            raise GaveUp(
                f"the claim is past the limit of {MAX_INDETERMINATES} variables and radicals"
            )
        self.flint = Flint(self.first + len(self.variables), modulus, Limits(deadline, _SHARE))
        self.context = self.flint.context
        self.unit = self.context.constant(1)
        self.zero, self.one = self.literal(0), self.literal(1)
        self.index = {x: i for i, x in enumerate(self.variables, self.first)}
        self.leaves = {i: x for x, i in self.index.items()}  # a term for each indeterminate
        self.atoms: dict[int, Atom] = {}
        self.rules: dict[int, Polynomial] = {}  # zero, and led by a power of that indeterminate
        self.known = {x: self.generator(i) for x, i in self.index.items()}
        self._monomials: dict[tuple[int, ...], int] = {}

    def load(self, on_root: Callable[[int, int], None]) -> None:
        """Evaluate the quotients and atoms. `on_root` gets each new root's term and index."""
        for term, node in enumerate([*self.terms.nodes]):
            self.deadline.check()
            if node[0] == "/":
                top, bottom = self.values(node[1:])
                if not bottom.top:
                    raise DividesByZero(term)
                self.known[term] = self.divide(top, bottom)
            elif node[0] == "diff":
                self.known[term] = self.derivative(self.value(node[1]), node[2])
            elif node[0] in ("sin", "cos", "tan"):
                sin, cos = (self._atom(term, op, on_root) for op in ("sin", "cos"))
                self.known[term] = {"sin": sin, "cos": cos}.get(node[0]) or self.divide(sin, cos)
            elif node[0] in ATOMS:
                self.known[term] = self._atom(term, node[0], on_root)

    def _atom(self, term: int, op: str, on_root: Callable[[int, int], None]) -> Value:
        _, inner, *degrees = self.terms[term]
        argument, degree = self.value(inner), sum(degrees)
        if op == "root" and not argument.top:
            return self.zero
        for i, atom in self.atoms.items():
            if (atom.op, atom.degree) == (op, degree) and self.equal(atom.argument, argument):
                return self._of_atom(i)
        i = self.first - 1 - len(self.atoms)
        self.atoms[i], self.leaves[i] = Atom(op, argument, degree), term
        if op == "root":
            self.leaves[i] = self.times(term, self.term(argument.bottom))
            radicand = self.multiply(
                self.whole(argument.top), self.power(self.whole(argument.bottom), degree - 1)
            )
            self.rules[i] = (
                radicand.bottom * self._bounded(self.context.gen(i) ** degree) - radicand.top
            )
            on_root(term, i)
        elif op == "cos":
            self.rules[i] = self.context.gen(i) ** 2 + self.context.gen(i + 1) ** 2 - 1
        if op in ("sin", "cos"):  # a witness can name only the functions that the statement has
            self.leaves[i] = self.terms.make(op, inner)
        return self._of_atom(i)

    def _of_atom(self, i: int) -> Value:
        atom = self.atoms[i]
        return self.make(self.context.gen(i), atom.argument.bottom if atom.degree else self.unit)

    def values(self, roots: Sequence[int]) -> list[Value]:
        found = expand(self.terms, roots, self, self.known)
        self.known.update(zip(roots, found, strict=True))
        return [self.make(*value) for value in found]

    def value(self, term: int) -> Value:
        return self.values([term])[0]

    def make(self, top: Polynomial, bottom: Polynomial) -> Value:
        """Reduced by the rules, and in lowest terms."""
        self.deadline.check()
        for i, rule in sorted(self.rules.items()):
            excess = max(top.degrees()[i], bottom.degrees()[i]) - rule.degrees()[i]
            if excess >= 0:
                scale = rule.leading_coefficient() ** (excess + 1)
                top, bottom = top * scale % rule, bottom * scale % rule
        if not bottom:
            raise GaveUp("a denominator is zero by the relations of the radicals and functions")
        if not bottom.is_one():
            common, lead = top.gcd(bottom), bottom.leading_coefficient()
            common *= lead if self.modulus else -1 if lead < 0 else 1
            top, bottom = top / common, bottom / common
        return Value(top, bottom)

    def whole(self, f: Polynomial) -> Value:
        return Value(f, self.unit)

    def generator(self, i: int) -> Value:
        return self.whole(self.context.gen(i))

    def literal(self, n: int) -> Value:
        return self.whole(self.context.constant(n))

    def negate(self, a: Value) -> Value:
        return Value(-a.top, a.bottom)

    def add(self, a: Value, b: Value) -> Value:
        if a.bottom == b.bottom:
            return self.make(a.top + b.top, a.bottom)
        times = self.product
        return self.make(times(a.top, b.bottom) + times(b.top, a.bottom), times(a.bottom, b.bottom))

    def subtract(self, a: Value, b: Value) -> Value:
        return self.add(a, self.negate(b))

    def equal(self, a: Value, b: Value) -> bool:
        return not self.subtract(a, b).top

    def multiply(self, a: Value, b: Value) -> Value:
        return self.make(self.product(a.top, b.top), self.product(a.bottom, b.bottom))

    def divide(self, a: Value, b: Value) -> Value:
        return self.multiply(a, Value(b.bottom, b.top))

    def power(self, a: Value, n: int) -> Value:
        if not self.rules or n < 2:
            return Value(*(self._bounded(self.flint.power(f, n)) for f in a))
        half = self.power(a, n // 2)
        square = self.multiply(half, half)
        return self.multiply(square, a) if n % 2 else square

    def total(self, values: Sequence[Value]) -> Value:
        return Value(*balanced(self.add, [self.zero, *values]))

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return g if f.is_one() else f if g.is_one() else self._bounded(self.flint.multiply(f, g))

    def _bounded(self, f: Polynomial) -> Polynomial:
        """FLINT divides, factors and takes gcds densely, and cannot be interrupted."""
        if f.total_degree() > MAX_DEGREE:
            raise GaveUp(f"in operations, the degree limit is {MAX_DEGREE:,}")
        return f

    def derivative(self, a: Value, x: int) -> Value:
        slopes = {self.index[x]: self.one}

        def of(value: Value) -> Value:
            top, bottom = (
                self.total(
                    [self.multiply(self.whole(f.derivative(i)), s) for i, s in slopes.items()]
                )
                for f in value
            )
            return self.divide(
                self.subtract(top, self.multiply(value, bottom)), self.whole(value.bottom)
            )

        for i, (op, u, degree) in self.atoms.items():
            own, du = self.generator(i), of(u)
            if op == "root":
                slope = self.divide(du, self.multiply(self.literal(degree), u))
                slope = self.add(slope, self.divide(of(self.whole(u.bottom)), self.whole(u.bottom)))
                slopes[i] = self.multiply(own, slope)
            elif op in ("log", "atan"):
                slopes[i] = self.divide(
                    du, u if op == "log" else self.add(self.one, self.power(u, 2))
                )
            else:
                other = self.generator(i + {"exp": 0, "sin": -1, "cos": 1}[op])
                slopes[i] = self.multiply(self.negate(du) if op == "cos" else du, other)
        return of(a)

    def indeterminates(self, *polynomials: Polynomial) -> set[int]:
        return {i for f in polynomials for i, degree in enumerate(f.degrees()) if degree > 0}

    def depends_on(self, value: Value) -> set[int]:
        """The indeterminates in it, and those in the arguments of its atoms."""
        found = self.indeterminates(*value)
        for i in sorted(self.atoms):
            if i in found:
                found |= self.indeterminates(*self.atoms[i].argument)
        return found

    def coefficients(self, a: Value, x: int) -> list[Value]:
        """From the lowest, of a polynomial in x."""
        i = self.index[x]
        parts: list[dict[Any, Any]] = [{} for _ in range(a.top.degrees()[i] + 1)]
        for monomial, c in a.top.terms():
            parts[monomial[i]][(*monomial[:i], 0, *monomial[i + 1 :])] = c
        return [self.make(self.context.from_dict(part), a.bottom) for part in parts]

    def times(self, *factors: int) -> int:
        one = self.terms.number(1)
        return reduce(partial(self.terms.make, "*"), [t for t in factors if t != one] or [one])

    def raised(self, base: int, n: int) -> int:
        return base if n == 1 else self.terms.make("^", base, n)

    def term(self, f: Polynomial, bottom: Polynomial | None = None) -> int:
        make, result = self.terms.make, None
        for monomial, coefficient in zip(f.monoms(), map(int, f.coeffs()), strict=True):
            if (product := self._monomials.get(monomial)) is None:
                powers = (self.raised(self.leaves[i], int(k)) for i, k in enumerate(monomial) if k)
                product = self._monomials[monomial] = self.times(*powers)
            if abs(coefficient) != 1:
                size = make("lit", abs(coefficient))
                product = make("*", size, product) if any(monomial) else size
            if result is None:
                result = make("neg", product) if coefficient < 0 else product
            else:
                result = make("-" if coefficient < 0 else "+", result, product)
        result = self.terms.number(0) if result is None else result
        return result if bottom is None or bottom.is_one() else make("/", result, self.term(bottom))
