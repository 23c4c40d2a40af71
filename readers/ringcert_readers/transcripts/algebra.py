"""Arithmetic on expressions and matrices, as all systems share it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from ringcert_schemas.terms import FUNCTIONS

from ..exponents import NotRational, exponent_value
from ..sources import ReadError
from .formulas import Formulas
from .shapes import exact, is_matrix, mapped, matrix, ring_of, rows, scalar
from .values import NATIVE, Coefficients, Items, Lost, Ring, Scalar, Task, Value

MAX_EXPANDED_MATRIX = 8
MAX_MATRIX_PRODUCTS = 20_000

ELEMENTARY = (*FUNCTIONS, "sqrt", "cot", "sec", "csc", "sinh", "cosh", "tanh")


class Algebra:
    def __init__(self) -> None:
        self.terms = Formulas()
        self.offset = 0  # of the expression at hand, for errors
        self.products = 0  # of entries of matrices, in the statement at hand
        self._rationals: dict[int, Fraction] = {}

    def number(self, n: int) -> Scalar:
        return Scalar(self.terms.number(n), NATIVE)

    def variable(self, spelling: str) -> Scalar:
        return Scalar(self.terms.variable(spelling))

    def as_variable(self, value: Value) -> Scalar:
        if not isinstance(value, Scalar) or self.terms[value.term][0] != "var":
            raise Lost("only a plain variable is judged as the variable of an operation")
        return Scalar(value.term)

    def constant(self, name: str) -> Scalar:
        """i, e or pi."""
        make, one = self.terms.make, self.terms.one
        if name == "pi":
            return Scalar(make("*", self.terms.number(4), make("atan", one)))
        return Scalar(make("exp", one) if name == "e" else make("root", make("neg", one), 2))

    def rational(self, value: Value) -> Fraction | None:
        found = scalar(value)
        try:
            number = exponent_value(self.terms, found.term, self._rationals, self.offset)
        except NotRational:
            return None
        return None if found.ring.modulus else number

    def integer(self, value: Value) -> int:
        try:
            number = self.rational(value)
        except ReadError:
            number = None
        if number is None or number.denominator != 1:
            raise Lost("a count, an index or a modulus is no integer of at most 40 digits")
        return number.numerator

    def modulus(self, value: Value) -> int:
        node = self.terms[scalar(value).term]
        if (number := node[1] if node[0] == "lit" else self.integer(value)) < 2:
            raise Lost("a modulus is less than 2")
        return int(number)

    def combine(self, operator: str, *operands: Value) -> Scalar:
        parts = [*map(scalar, operands)]
        ring = parts[0].ring.join(parts[-1].ring)
        if operator == "/":
            ring = ring.join(Ring(Coefficients.RATIONALS))
        return Scalar(self.terms.make(operator, *(part.term for part in parts)), ring)

    def total(self, operator: str, operands: Sequence[Value]) -> Scalar:
        term = self.terms.fold(operator, (scalar(operand).term for operand in operands))
        return Scalar(term, ring_of(*operands))

    def power(self, base: Value, exponent: Value) -> Scalar:
        base, make = scalar(base), self.terms.make
        if (number := self.rational(exponent)) is None:
            if base.term != self.constant("e").term:
                raise Lost("a power whose exponent is not a rational number is not judged")
            return self.function("exp", exponent)
        if number.denominator == 1:
            ring = base.ring.join(Ring(Coefficients.RATIONALS)) if number < 0 else base.ring
            return Scalar(make("^", base.term, number.numerator), ring)
        term = make("root", base.term, number.denominator)
        term = term if number.numerator == 1 else make("^", term, number.numerator)
        return Scalar(term, base.ring.join(Ring()))

    def function(self, name: str, argument: Value) -> Scalar:
        given, make, one = scalar(argument), self.terms.make, self.terms.one
        a = given.term
        match name:
            case "sqrt":
                term = make("root", a, 2)
            case "cot":
                term = make("/", make("cos", a), make("sin", a))
            case "sec" | "csc":
                term = make("/", one, make("cos" if name == "sec" else "sin", a))
            case "sinh" | "cosh" | "tanh":
                both = make("exp", a), make("exp", make("neg", a))
                below = make("+", *both) if name == "tanh" else self.terms.number(2)
                term = make("/", make("+" if name == "cosh" else "-", *both), below)
            case _:
                term = make(name, a)
        return Scalar(term, given.ring.join(Ring()))

    def substitute(self, value: Value, new: Mapping[int, Value]) -> Value:
        terms = {x: scalar(replacement).term for x, replacement in new.items()}
        ring = ring_of(*new.values())

        def change(part: Scalar) -> Scalar:
            joint = replace(part.ring, variables=(), order="").join(ring)
            return Scalar(self.terms.substituted(part.term, terms), joint)

        return mapped(value, change)

    def entrywise(self, combine: Callable[[Value, Value], Value], a: Value, b: Value) -> Value:
        """A lone expression goes with every entry."""
        a, b = exact(a), exact(b)
        if isinstance(a, Items) and isinstance(b, Items):
            if (a.kind, len(a.items)) != (b.kind, len(b.items)):
                raise Lost("arithmetic on lists or matrices of two shapes is not judged")
            pairs = zip(a.items, b.items, strict=True)
            return Items(a.kind, (*(self.entrywise(combine, x, y) for x, y in pairs),))
        if isinstance(a, Items):
            return mapped(a, lambda entry: combine(entry, b))
        if isinstance(b, Items):
            return mapped(b, lambda entry: combine(a, entry))
        return combine(a, b)

    def linear(self, operator: str, a: Value, b: Value) -> Value:
        """One of + - * / ^, on expressions and on matrices as in linear algebra."""
        a, b = exact(a), exact(b)
        match operator, is_matrix(a), is_matrix(b):
            case "^", False, False:
                return self.power(a, b)
            case "^", True, False:
                return self.matrix_power(a, self.integer(b))
            case "*", True, True:
                return self.product(a, b)
            case "+" | "-", True, True:
                return self.entrywise(partial(self.combine, operator), a, b)
            case "*" | "/", True, False:
                return mapped(a, lambda entry: self.combine(operator, entry, b))
            case "*", False, True:
                return mapped(b, partial(self.combine, operator, a))
        return self.combine(operator, a, b)

    def product(self, a: Value, b: Value) -> Items:
        left, right = rows(a), rows(b)
        if not (left and right) or len(left[0]) != len(right):
            raise Lost("the shapes of two matrices do not fit")
        self.products += len(left) * len(right) * len(right[0])
        if self.products > MAX_MATRIX_PRODUCTS:
            raise Lost(f"matrices take more than {MAX_MATRIX_PRODUCTS:,} products of entries")
        return matrix(
            [
                self.total("+", [self.combine("*", x, y) for x, y in zip(row, column, strict=True)])
                for column in zip(*right, strict=True)
            ]
            for row in left
        )

    def transposed(self, value: Value) -> Items:
        return matrix(zip(*rows(value), strict=True))

    def identity(self, size: int) -> Items:
        if not 0 < size <= 100:
            raise Lost("an identity matrix is empty, or has more than 100 rows")
        one, zero = Scalar(self.terms.one), Scalar(self.terms.zero)
        return matrix([one if i == j else zero for j in range(size)] for i in range(size))

    def matrix_power(self, base: Value, exponent: int) -> Value:
        if exponent == -1:
            return self.inverse(base)
        factor = exact(self.inverse(base)) if exponent < 0 else base
        result = factor if exponent else self.identity(len(self._square(base)))
        for _ in range(abs(exponent) - 1):
            result = self.product(result, factor)
        return result

    def determinant(self, value: Value) -> Task:
        entries = self._square(value)
        small = len(entries) <= MAX_EXPANDED_MATRIX
        return Task("det", (exact(value),), ring_of(value), self._minor(entries) if small else None)

    def inverse(self, value: Value) -> Task:
        entries, adjugate = self._square(value), None
        size = len(entries)

        def entry(i: int, j: int) -> Scalar:
            rest = [row[:i] + row[i + 1 :] for row in entries[:j] + entries[j + 1 :]]
            quotient = self.combine("/", self._minor(rest), whole)
            return self.combine("neg", quotient) if (i + j) % 2 else quotient

        if size <= MAX_EXPANDED_MATRIX // 2:
            whole = self._minor(entries)
            adjugate = matrix([entry(i, j) for j in range(size)] for i in range(size))
        return Task("inverse", (exact(value),), ring_of(value), adjugate)

    def characteristic(self, value: Value, x: Value, monic: bool) -> Task:
        """det(x - M), or else det(M - x)."""
        diagonal = self.linear("*", self.as_variable(x), self.identity(len(self._square(value))))
        sides = (diagonal, value) if monic else (value, diagonal)
        return self.determinant(self.linear("-", *sides))

    def _square(self, value: Value) -> list[list[Scalar]]:
        entries = rows(value)
        if not entries or len(entries) != len(entries[0]):
            raise Lost("a matrix is empty, or is not square")
        return entries

    def _minor(self, entries: list[list[Scalar]]) -> Scalar:
        """Laplace's expansion, in which each minor is written once."""

        @cache
        def expand(columns: tuple[int, ...]) -> Scalar:
            if len(columns) < 2:
                return entries[-1][columns[0]] if columns else self.number(1)
            row = entries[-len(columns)]
            total, *others = (
                self.combine("*", row[j], expand(columns[:k] + columns[k + 1 :]))
                for k, j in enumerate(columns)
            )
            for k, product in enumerate(others):
                total = self.combine("+" if k % 2 else "-", total, product)
            return total

        return expand((*range(len(entries)),))
