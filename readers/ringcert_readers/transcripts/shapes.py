"""Values taken as expressions, lists or matrices. A value of another shape raises `Lost`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from .values import NATIVE, Equation, Function, Items, Lost, Ring, Scalar, Task, Value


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
