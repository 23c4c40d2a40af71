"""Refutations: an algebra of the statement's structure, and a point at which the claim fails."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from types import MappingProxyType
from typing import Any, NamedTuple

from . import decoding
from .errors import Rejected
from .evaluation import Integers, Program, Ring
from .limits import Budget
from .matrices import Matrices, Matrix
from .points import FieldPoint
from .polynomials import Polynomials, degree_bound
from .printing import brief_number
from .signs import RELATIONS
from .statements import Statement
from .structures import (
    COMMUTATIVE_RING,
    FIELD,
    INTEGERS,
    NAMED,
    NATURALS,
    RING,
    Structure,
    read_modulus,
)

Coordinate = int | str | Matrix  # a string is the name of an indeterminate


@dataclass(frozen=True)
class Refutation:
    """A checked counterexample. `algebra`, `values`, `left` and `right` are for a person."""

    model: str  # one of MODELS, or "field"
    modulus: int  # 0 for none
    point: Mapping[str, Coordinate]  # empty for a field
    algebra: str
    values: Mapping[str, str]
    left: str
    right: str

    def __str__(self) -> str:
        point = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        return (
            f"{point}{': ' * bool(point)}left {self.left}, right {self.right} (in {self.algebra})"
        )


class _Model(NamedTuple):
    name: str
    structure: Structure  # all that is known of it
    ring: Ring[Any]
    values: dict[str, Any]
    show: Callable[[Any], str]


class _Request(NamedTuple):
    """What a model is built from."""

    kind: str
    modulus: int
    point: dict[str, Any]
    over: Structure
    program: Program
    budget: Budget

    @property
    def scalars(self) -> str:
        return f"Z/{brief_number(self.modulus)}" if self.modulus else "Z"


def refute(statement: Statement, value: object, budget: Budget) -> Refutation:
    """Check the `proof` of a certificate whose outcome is `refuted`."""
    kind = decoding.mapping(value, "proof").get("model")
    more = (("terms",), ("roots", "sample")) if kind == "field" else ((), ())
    found = decoding.fields(value, "proof", ("model", "point", *more[0]), ("modulus", *more[1]))
    kind = decoding.choice(kind, "proof.model", (*MODELS, "field"))
    modulus = read_modulus(found["modulus"], "proof.modulus") if "modulus" in found else 0
    table, numbers = statement.table()
    program = Program(table.nodes, [numbers[side] for side in statement.sides])
    if kind == "field":
        try:
            return _in_field(statement, FieldPoint(statement, found, modulus, budget), program)
        except ZeroDivisionError:
            raise Rejected("at the point a denominator vanishes, or has no inverse") from None

    read_coordinate, build = MODELS[kind]
    point = {
        decoding.name(name, "proof.point"): read_coordinate(coordinate, f"proof.point.{name}")
        for name, coordinate in decoding.mapping(found["point"], "proof.point").items()
    }
    _require_variables(statement, point)
    if statement.generic or statement.denominators:
        raise Rejected("a claim with fractions or generic variables needs the model `field`")
    model = build(_Request(kind, modulus, point, statement.over, program, budget))
    # The integers lie in every field of numbers, and so in some field.
    _require_model(statement, model.name, model.structure, ["Z"] * statement.over.division)
    sides = program.run(model.ring, {("var", name): x for name, x in model.values.items()})
    zero = model.ring.literal(0)
    differences = _differences(model.ring, sides)
    signs = [(d > 0) - (d < 0) if statement.over.ordered else d != zero for d in differences]
    shown = _require_failure(statement, sides, signs, model.show)
    values = MappingProxyType({name: model.show(model.values[name]) for name in point})
    return Refutation(kind, modulus, MappingProxyType(point), model.name, values, *shown)


def _in_field(statement: Statement, point: FieldPoint, program: Program) -> Refutation:
    _require_variables(statement, point.values)
    subfields = {"R": ["Q"], "C": ["Q", "R"]}.get(statement.over.name, [])
    structure = NAMED.get(point.name) or replace(FIELD, modulus=point.modulus)
    _require_model(statement, point.name, structure, subfields)
    sides = program.run(point.ring, {("var", name): x for name, x in point.values.items()})
    signs = [*map(point.sign, _differences(point.ring, sides))]
    shown = _require_failure(statement, sides, signs, point.ring.show)
    equal = [term for i, term in enumerate(program.roots) if not signs[i // 2]]
    if statement.generic and equal and not point.stay_equal(program.nodes, equal):
        raise Rejected("an equation holds at the sample, but not with the generic variables free")
    field, values = point.shown()
    empty: Mapping[str, Coordinate] = MappingProxyType({})
    return Refutation("field", point.modulus, empty, field, MappingProxyType(values), *shown)


def _require_variables(statement: Statement, point: Mapping[str, Any]) -> None:
    if strays := point.keys() ^ set(statement.variables):
        raise Rejected(
            f"the point must give the statement's variables and no others: {min(strays)}"
        )


def _require_model(statement: Statement, name: str, structure: Structure, parts: list[str]) -> None:
    """`parts` are the algebras that lie within one of the statement's structure."""
    if not (structure.extends(statement.over) or structure.name in parts):
        raise Rejected(f"the point lies in {name}, which is not a model of {statement.over.name}")


def _differences(ring: Ring[Any], sides: list[Any]) -> Iterator[Any]:
    """Subtracting is charged for, as comparing the same large values again and again is not."""
    return (ring.sum([a], [b]) for a, b in zip(sides[::2], sides[1::2], strict=True))


def _require_failure(
    statement: Statement, sides: list[Any], signs: list[int], show: Callable[[Any], str]
) -> tuple[str, str]:
    """Each hypothesis holds and the conclusion does not. Gives the sides of the conclusion."""
    for count, ((relation, _, _), sign) in enumerate(zip(statement.relations, signs, strict=True)):
        holds = sign in RELATIONS[relation]
        if holds != (count < len(statement.hypotheses)):
            left, right = map(show, sides[2 * count : 2 * count + 2])
            found = f"the sides are {left} and {right}" if sign else f"both sides are {left}"
            fault = "is no counterexample" if holds else f"misses hypothesis {count}"
            raise Rejected(f"the point {fault}: {found}")
    return show(sides[-2]), show(sides[-1])


def _integers(request: _Request) -> _Model:
    """ℤ/n, ℤ, or ℕ: a statement over ℕ has no subtraction, so from a point in ℕ it stays there."""
    if request.modulus:
        name, structure = request.scalars, replace(COMMUTATIVE_RING, modulus=request.modulus)
    elif request.over == NATURALS and all(n >= 0 for n in request.point.values()):
        name, structure = "N", NATURALS
    else:
        name, structure = "Z", INTEGERS
    ring = Integers(request.modulus, request.budget)
    values = {variable: ring.literal(n) for variable, n in request.point.items()}
    return _Model(name, structure, ring, values, brief_number)


def _matrices(request: _Request) -> _Model:
    """The ring that the point's matrices generate. It is commutative if they commute in pairs."""
    matrices = request.point.values()
    sizes = {len(row) for matrix in matrices for row in (matrix, *matrix)}
    if len(sizes) != 1 or 0 in sizes:
        raise Rejected("the point's matrices must be square, of one size, and not empty")
    [size] = sizes
    ring = Matrices(size, request.modulus, request.budget)
    values = {variable: ring.sum([matrix], []) for variable, matrix in request.point.items()}
    commutative = request.over.commutative and all(
        ring.product([a, b]) == ring.product([b, a]) for a, b in combinations(values.values(), 2)
    )
    name = f"{'commuting ' * commutative}{size}x{size} matrices over {request.scalars}"
    structure = replace(RING, commutative=commutative, modulus=request.modulus)
    return _Model(name, structure, ring, values, _show_matrix)


def _polynomials(request: _Request) -> _Model:
    """Polynomials in the indeterminates that the point names; as `words`, these do not commute."""
    commutative = request.kind == "polynomials"
    names = list(dict.fromkeys(c for c in request.point.values() if isinstance(c, str)))
    # Each coordinate has degree 0 or 1, so the bound for the statement's own variables holds.
    degree = degree_bound(request.program)
    ring = Polynomials(names, degree, commutative, request.modulus, request.budget)
    indeterminates = {name: ring.indeterminate(number) for number, name in enumerate(names)}
    values = {
        variable: indeterminates[c] if isinstance(c, str) else ring.literal(c)
        for variable, c in request.point.items()
    }
    name = f"{'non-commutative ' * (not commutative)}polynomials over {request.scalars}"
    constants = any(type(c) is int for c in request.point.values())
    if not (request.over.additive or commutative or constants):
        name = "words"
    structure = replace(RING, commutative=commutative, modulus=request.modulus)
    return _Model(name, structure, ring, values, ring.show)


def _read_matrix(value: object, place: str) -> Matrix:
    return tuple(
        tuple(decoding.integer(entry, place) for entry in decoding.array(row, place))
        for row in decoding.array(value, place)
    )


def _read_indeterminate(value: object, place: str) -> int | str:
    """The name of an indeterminate, or a constant."""
    if type(value) is str and value.startswith(tuple("-0123456789")):
        return decoding.integer(value, place)
    return decoding.name(value, place)


def _show_matrix(matrix: Matrix) -> str:
    return "[" + ", ".join("[" + ", ".join(map(brief_number, row)) + "]" for row in matrix) + "]"


MODELS: dict[str, tuple[Callable[[object, str], Coordinate], Callable[[_Request], _Model]]] = {
    "integers": (decoding.integer, _integers),
    "matrices": (_read_matrix, _matrices),
    "polynomials": (_read_indeterminate, _polynomials),
    "words": (_read_indeterminate, _polynomials),
}
