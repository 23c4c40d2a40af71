"""What FriCAS's operations promise. That depends on the types of their arguments."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from .interpreters import ELEMENTARY_COMMANDS, commands
from .shapes import equation, items, mapped, matrix, ring_of, scalar, scalars
from .tasks import partly, rewritten
from .values import Coefficients, Equation, Items, Lost, Ring, Scalar, Task, Value

if TYPE_CHECKING:
    from .fricas import FriCAS

_FIELD = Ring(Coefficients.EXPRESSIONS)


def euclidean(s: "FriCAS", f: Value, g: Value, x: Value | None = None) -> Items:
    if not s.variables(g):
        raise Lost("division with remainder is judged only by a polynomial")
    return Items("record", s.division(f, g, x or s.only_variable(f, g)).items)


def right_sides(s: "FriCAS", value: Value) -> Value:
    """An equation that solve leaves unsolved has the right side 0, which need not be a root."""
    if not (isinstance(value, Task) and value.operation == "roots"):
        return Items("list", (*(equation(item).right for item in items(value)),))
    f, x = map(scalar, value.arguments)
    at_zero = s.terms.sample(s.terms.substituted(f.term, {x.term: s.terms.zero}))

    def solved(printed: Value) -> Value:
        if [scalar(item).term for item in items(printed)].count(s.terms.zero) > (at_zero == 0):
            raise Lost("a 0 may be the right side of an equation that was left unsolved")
        return printed

    return replace(value, layout=solved)


def _in_field(s: "FriCAS", value: Value) -> Value:
    if isinstance(value := rewritten(value), Task) and value.value is None:
        return value
    return mapped(value, lambda part: replace(part, ring=part.ring.join(_FIELD)))


def _derivative(s: "FriCAS", f: Value, x: Value | None = None, count: Value | None = None) -> Value:
    xs = items(x) if isinstance(x, Items) else [x or s.only_variable(f)]
    counts = items(count) if isinstance(count, Items) else [count or s.number(1)] * len(xs)
    if len(counts) != len(xs) or (x is None and not ring_of(f).variables):
        raise Lost("a derivative is judged only if each variable is named and has its order")
    return s.derivative(f, [(v, s.integer(n)) for v, n in zip(xs, counts, strict=True)])


def _solve(s: "FriCAS", f: Value, x: Value | None = None) -> Task:
    side = s.side(f)
    if side.ring.modulus:
        raise Lost("solve is not judged modulo a number")
    return s.roots(side, x or s.only_variable(side))


def _radical_solve(s: "FriCAS", f: Value, x: Value | None = None) -> Value:
    task = _solve(s, f, x)
    if s.terms.degree_bound(*(scalar(part).term for part in task.arguments)) > 4:
        return replace(task, if_refuted="beyond degree 4, roots without radicals are left out")
    return task


def _groebner(s: "FriCAS", generators: Value) -> Value:
    """In Polynomial, the order is lex, and the variable that is last in the alphabet is largest."""
    ring, found = ring_of(generators), s.variables(generators)
    if not ring.variables and all(re.fullmatch("[a-z][0-9]?", s.terms.spellings[x]) for x in found):
        listed = sorted(found, key=s.terms.spellings.__getitem__, reverse=True)
        return s.basis(generators, replace(ring, variables=(*listed,), order="lex"))
    orders = {part.ring.variables for part in scalars(generators)}
    if len(orders) > 1 or {*found} - {*ring.variables}:
        raise Lost("the type of the generators does not show the order of the variables")
    return s.basis(generators, ring)


def _eval(s: "FriCAS", f: Value, first: Value, second: Value | None = None) -> Value:
    """Several substitutions are followed only where their order cannot matter."""
    given = [items(v) if isinstance(v, Items) else (v,) for v in (first, second) if v is not None]
    if given[1:] and len(given[0]) == len(given[1]):
        given = [(*map(Equation, *given),)]
    elif given[1:]:
        raise Lost("eval is followed only for variables with their values")
    equations = [*map(equation, given[0])]
    if equations[1:] and s.variables(*(e.right for e in equations)):
        raise Lost("eval is followed for several variables only if their values are numbers")
    return s.substitute(f, {s.as_variable(e.left).term: e.right for e in equations})


def _partial_fraction(s: "FriCAS", f: Value, x: Value) -> Value:
    s.as_variable(x)
    return _in_field(s, f)


def _power(s: "FriCAS", base: Value, exponent: Value) -> Scalar:
    return s.widened(s.power(base, exponent))


def _complex(s: "FriCAS", real: Value, imaginary: Value) -> Value:
    return s.combine("+", real, s.combine("*", imaginary, s.constant("i")))


COMMANDS = ELEMENTARY_COMMANDS | commands(
    {
        "expand": lambda s, f: rewritten(f),
        "simplify normalize ratDenom rootSimp": _in_field,
        "partialFraction": _partial_fraction,
        "factor": lambda s, f: s.factor(f),
        "squareFree": lambda s, f: partly(f, "the factors are not shown to be square-free"),
        "primeFactor": lambda s, f, n: s.factor_table([(f, n)]),
        "gcd": lambda s, f, g: s.common("gcd", f, g, Ring(), content=True),
        "lcm": lambda s, f, g: s.common("lcm", f, g, Ring(), content=True),
        "divide": lambda s, f, g: euclidean(s, f, g),
        "monicDivide": euclidean,
        "D differentiate": _derivative,
        "integrate": lambda s, f, x: s.antiderivative(f, x),
        "resultant": lambda s, f, g, x=None: s.eliminant([f, g], x or s.only_variable(f, g)),
        "discriminant": lambda s, f, x=None: s.eliminant([f], x or s.only_variable(f)),
        "solve": _solve,
        "radicalSolve radicalRoots zerosOf": _radical_solve,
        "groebner": _groebner,
        "matrix": lambda s, listed: matrix(map(items, items(listed))),
        "determinant": lambda s, m: s.determinant(m),
        "inverse": lambda s, m: s.inverse(m),
        "transpose": lambda s, m: s.transposed(m),
        "eval subst": _eval,
        "rhs": lambda s, e: equation(e).right,
        "equation": lambda s, left, right: Equation(left, right),
        "first": lambda s, listed: s.entry(listed, [s.number(1)]),
        "nthRoot": lambda s, f, n: _power(s, f, s.combine("/", s.number(1), n)),
        "complex": _complex,
        "pi": lambda s: s.constant("pi"),
        "%%": lambda s, step: s.recall(s.integer(step)),
    }
)
