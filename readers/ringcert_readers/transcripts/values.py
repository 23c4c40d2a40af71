"""What an expression in a transcript can stand for."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import IntEnum

from .syntax import Tree

MAX_ITEMS = 100_000
FLOATS = "floating-point numbers are not exact, and are not judged"


class Lost(Exception):
    """A value that is not known, and why. It is raised, and it is what such a name is bound to."""

    def __init__(self, reason: str, origin: str = "") -> None:
        super().__init__(reason)
        self.origin = origin or reason  # the first cause, however many names it went through


class Coefficients(IntEnum):
    """Arithmetic on two kinds gives the later."""

    NATIVE = 0  # integers of the system's language, which may divide in their own way
    INTEGERS = 1
    RATIONALS = 2
    EXTENSION = 3  # with algebraic numbers, or with integers that are not divided
    EXPRESSIONS = 4  # a field in which every polynomial is a unit


@dataclass(frozen=True)
class Ring:
    """Where a value lives. If `variables` are named, any others belong to the coefficients."""

    coefficients: Coefficients = Coefficients.INTEGERS
    modulus: int = 0
    variables: tuple[int, ...] = ()
    order: str = ""

    def join(self, other: "Ring") -> "Ring":
        if self == other:
            return self
        for mine, theirs, what in (
            (self.modulus, other.modulus, "moduli"),
            (self.variables, other.variables, "lists of variables"),
            (self.order, other.order, "monomial orders"),
        ):
            if mine and theirs and mine != theirs:
                raise Lost(f"this mixes two {what}")
        return Ring(
            max(self.coefficients, other.coefficients),
            self.modulus or other.modulus,
            self.variables or other.variables,
            self.order or other.order,
        )


NATIVE = Ring(Coefficients.NATIVE)


@dataclass(frozen=True)
class Scalar:
    term: int
    ring: Ring = Ring()


@dataclass(frozen=True, eq=False)
class Items:
    """A list, tuple, set, dict of equations, column, ideal, or matrix of lists."""

    kind: str
    items: tuple["Value", ...]
    size: int = field(init=False)

    def __post_init__(self) -> None:
        """A list may hold another many times, so its size is counted as it is made."""
        object.__setattr__(self, "size", 1 + sum(map(_size, self.items)))
        if self.size > MAX_ITEMS:
            raise Lost(f"a list is past the limit of {MAX_ITEMS:,} items")


@dataclass(frozen=True)
class Equation:
    left: "Value"
    right: "Value"

    def __post_init__(self) -> None:
        if isinstance(self.left, Equation) or isinstance(self.right, Equation):
            raise Lost("an equation between equations is not judged")


@dataclass(frozen=True)
class Word:
    """A string, a truth value, or the name of an option."""

    text: str


@dataclass(frozen=True)
class Function:
    parameters: tuple[str, ...]
    body: Tree


@dataclass(frozen=True, eq=False)
class Task:
    """An operation whose answer has not been printed yet."""

    operation: str
    arguments: tuple["Value", ...]
    ring: Ring
    value: "Value | None" = None  # if the arguments fix it, and it can be written as terms
    # From the answer as the system prints it to the answer as the operation takes it.
    layout: Callable[["Value"], "Value"] | None = None
    integral: bool = False  # over the integers, and not over their fractions
    if_proved: str = ""
    if_refuted: str = ""


Value = Scalar | Items | Equation | Word | Function | Task


def _size(value: Value | None) -> int:
    match value:
        case Items():
            return value.size
        case Equation(left, right):
            return _size(left) + _size(right)
        case Task():
            return _size(value.value)
    return 1


def exact(value: Value) -> Value:
    """The value of an operand."""
    if not isinstance(value, Task):
        return value
    if value.value is None:
        raise Lost(f"this needs the result of {value.operation}, which was not printed")
    return value.value


def scalar(value: Value) -> Scalar:
    if not isinstance(found := exact(value), Scalar):
        raise Lost(f"{describe(found)} stands where only an expression is judged")
    return found


def items(value: Value, count: int | None = None) -> tuple[Value, ...]:
    if not isinstance(found := exact(value), Items) or found.kind == "matrix":
        raise Lost(f"{describe(found)} stands where only a list is judged")
    if count not in (None, len(found.items)):
        raise Lost(f"a list of {len(found.items)} stands where one of {count} is expected")
    return found.items


def equation(value: Value) -> Equation:
    if not isinstance(found := exact(value), Equation):
        raise Lost(f"{describe(found)} stands where only an equation is followed")
    return found


def alone(value: Value) -> Value:
    """The item of a list that has only one, or else the value itself."""
    is_single = isinstance(value, Items) and value.kind != "matrix" and len(value.items) == 1
    return items(value)[0] if is_single else value


def rows(value: Value) -> list[list[Scalar]]:
    if not is_matrix(found := exact(value)):
        raise Lost(f"{describe(found)} stands where only a matrix is judged")
    assert isinstance(found, Items)
    return [[*map(scalar, items(row))] for row in found.items]


def matrix(entries: Iterable[Iterable[Value]]) -> Items:
    found = [Items("list", (*map(scalar, row),)) for row in entries]
    if len({len(row.items) for row in found}) > 1:
        raise Lost("the rows of a matrix differ in length")
    return Items("matrix", (*found,))


def is_matrix(value: Value) -> bool:
    return isinstance(value, Items) and value.kind == "matrix"


def describe(value: Value) -> str:
    if isinstance(value, Items):
        return "a matrix" if is_matrix(value) else "a list"
    kinds = {Scalar: "an expression", Equation: "an equation", Function: "a function"}
    return kinds.get(type(value), "a string or a truth value")


def scalars(value: Value) -> Iterator[Scalar]:
    """All that are in it."""
    match exact(value):
        case Scalar() as found:
            yield found
        case Items(_, parts):
            for part in parts:
                yield from scalars(part)
        case Equation(left, right):
            yield from (*scalars(left), *scalars(right))


def mapped(value: Value, change: Callable[[Scalar], Value]) -> Value:
    match found := exact(value):
        case Items(kind, parts):
            return Items(kind, (*(mapped(part, change) for part in parts),))
        case Equation(left, right):
            return Equation(mapped(left, change), mapped(right, change))
    return change(scalar(found))


def ring_of(*values: Value) -> Ring:
    ring = NATIVE
    for value in values:
        for part in scalars(value):
            ring = ring.join(part.ring)
    return ring


def within(value: Value, ring: Ring) -> Value:
    return mapped(value, lambda part: replace(part, ring=ring))
