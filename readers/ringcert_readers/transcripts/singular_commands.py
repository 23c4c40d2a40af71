"""What Singular's commands promise."""

from dataclasses import replace
from typing import TYPE_CHECKING

from .interpreters import commands
from .shapes import exact, is_matrix, items, matrix, ring_of, rows, scalar, scalars, within
from .values import MAX_ITEMS, NATIVE, Items, Lost, Scalar, Task, Value

if TYPE_CHECKING:
    from .singular import Singular


def generators(s: "Singular", *values: Value) -> Items:
    """All the polynomials in the values, as an ideal of the ring."""
    return Items("ideal", (*(within(part, s.ring()) for v in values for part in scalars(v)),))


def converted(s: "Singular", value: Value, kind: str, shape: tuple[int, int] | None) -> Value:
    """To the type that a name is declared with. A matrix is filled by rows, and then with 0."""
    task = value if isinstance(value, Task) else None
    form = value.kind if isinstance(value, Items) else ""
    if kind in ("int", "bigint") and (task.ring if task else scalar(value).ring) == NATIVE:
        return value
    if kind in ("poly", "number"):
        return task if task and task.ring == s.ring() else within(scalar(value), s.ring())
    if kind == "ideal":
        return task if task and task.operation == "groebner" else generators(s, value)
    if kind == "matrix" and shape and form != "matrix":
        height, width = shape
        given = [*generators(s, value).items]
        if 0 < len(given) <= height * width <= MAX_ITEMS:
            given += [within(s.number(0), s.ring())] * (height * width - len(given))
            return matrix(given[k : k + width] for k in range(0, len(given), width))
    if (
        kind == "matrix"
        and not shape
        and (form == "matrix" or (task and task.operation == "inverse"))
    ):
        return value
    if kind == "list" and form in ("tuple", "list"):
        return Items("list", items(value))
    if (kind == "list" and task and task.layout) or (kind == "def" and form != "tuple"):
        return value
    raise Lost(f"this value of type {kind or 'unknown'} is not followed")


def _is_integral(s: "Singular") -> bool:
    base = s.current()
    return bool(base and base.integral)


def _ring_variables(s: "Singular", *values: Value) -> list[int]:
    return [x for x in s.variables(*values) if x in (s.ring().variables or [x])]


def _require_field(s: "Singular", what: str) -> None:
    if _is_integral(s):
        raise Lost(f"{what} over the integers is not judged")


def _univariate(s: "Singular", f: Value, g: Value) -> Items | None:
    """In a global order, division in one variable is Euclid's."""
    found = _ring_variables(s, f, g)
    if len(found) != 1 or (s.ring().variables and not s.ring().order):
        return None
    return s.division(f, g, Scalar(found[0]), s.ring())


def quotient(s: "Singular", operator: str, f: Value, g: Value) -> Value:
    """A division drops its remainder, unless it is by a coefficient."""
    if ring_of(f, g) == NATIVE:
        raise Lost("division of ints is not judged")
    _require_field(s, "division")
    if operator == "/" and not _ring_variables(s, g):
        return s.linear("/", f, g)
    if operator != "div" and _ring_variables(s, g) and (pair := _univariate(s, f, g)):
        return pair.items[operator != "/"]
    if operator != "/":
        raise Lost(f"{operator} is judged only for polynomials in one variable")
    dropped = "Singular's / drops the remainder"
    return Task("expand", (s.combine("/", f, g),), ring_of(f, g), if_refuted=dropped)


def _factorize(s: "Singular", f: Value, mode: Value | None = None) -> Task:
    """Mode 0 has the constant first, 2 leaves it out, and 1 also leaves out the exponents."""
    _require_field(s, "factorize")
    f, kind = scalar(within(f, s.ring())), 0 if mode is None else s.integer(mode)
    if not _ring_variables(s, f):
        raise Lost("the factors of a coefficient are not judged")

    def product(printed: Value) -> Value:
        if kind == 1:
            return s.total("*", items(printed))
        factors, exponents = items(printed, 2)
        counts = items(exponents) if isinstance(exponents, Items) else (exponents,)
        return s.factor_table([*zip(items(factors, len(counts)), counts, strict=True)])

    task = Task("factors" if kind else "factor", (f,), s.ring(), layout=product)
    return replace(task, if_refuted="a factor may occur more than once") if kind == 1 else task


def _sqrfree(s: "Singular", f: Value) -> Value:
    missing = "the factors are not shown to be square-free"
    return replace(_factorize(s, f), operation="expand", if_proved=missing)


def _inverse(s: "Singular", m: Value) -> Value:
    def found(printed: Value) -> Value:
        if all(entry.term == s.terms.zero for entry in scalars(printed)):
            raise Lost("that a matrix has no inverse in the ring is not judged")
        return printed

    return replace(s.inverse(m), value=None, layout=found)


def _bigint(s: "Singular", n: Value) -> Value:
    if ring_of(n) != NATIVE:
        raise Lost("bigint is followed only for an int")
    return n


def _division(s: "Singular", f: Value, g: Value) -> Value:
    """The answer is a matrix of quotients, an ideal of remainders, and a matrix of units."""
    _require_field(s, "division")
    divisors = generators(s, g).items

    def listed(printed: Value) -> Value:
        quotients, remainders, units = items(printed, 3)
        if [[unit.term for unit in row] for row in rows(units)] != [[s.terms.one]]:
            raise Lost("division is judged only if its unit is 1")
        return Items("list", (*scalars(quotients), *items(remainders, 1)))

    f = within(scalar(f), s.ring())
    if len(divisors) == 1 and _univariate(s, f, divisors[0]):
        x = Scalar(_ring_variables(s, f, g)[0])
        return Task("divide", (f, divisors[0], x), s.ring(), layout=listed)
    return s.loose_division(f, divisors, listed)


def _require_unbounded(s: "Singular") -> None:
    for setting in sorted(s.bounded):
        raise Lost(f"the setting {setting} may cut this computation short, and is not modelled")


def _std(s: "Singular", ideal: Value) -> Value:
    _require_unbounded(s)
    if isinstance(ideal, Task) and ideal.operation == "groebner":
        return ideal
    if is_matrix(exact(ideal)):
        raise Lost("a standard basis of a module is not judged")
    return s.basis(generators(s, ideal), s.ring(), _is_integral(s))


def _reduce(s: "Singular", f: Value, ideal: Value) -> Value:
    _require_unbounded(s)
    _require_field(s, "reduce")
    divisors = ideal if isinstance(ideal, Task) and not ideal.value else generators(s, ideal)
    return s.remainder_modulo(f, divisors, s.ring())


def _common(name: str, s: "Singular", f: Value, g: Value) -> Value:
    ring = NATIVE if ring_of(f, g) == NATIVE else s.ring()
    task = s.common(name, f, g, ring, content=_is_integral(s))
    if not _ring_variables(s, f, g) and ring != NATIVE:
        raise Lost(f"the {name} of coefficients is not judged")
    used = {*s.variables(f, g)} <= {*ring.variables}
    return replace(task, if_refuted="") if used else task


def _diff(s: "Singular", f: Value, x: Value) -> Value:
    return s.derivative(f, [(x, 1)])


def _jacob(s: "Singular", f: Value) -> Value:
    if not s.ring().variables:
        raise Lost("jacob needs the variables of the ring")
    return Items("ideal", (*(_diff(s, scalar(f), Scalar(x)) for x in s.ring().variables),))


def _subst(s: "Singular", f: Value, *pairs: Value) -> Value:
    """The pairs are substituted one after another."""
    if len(pairs) % 2:
        raise Lost("subst takes each variable with its value")
    for x, new in zip(pairs[::2], pairs[1::2], strict=True):
        f = within(s.substitute(f, {s.as_variable(x).term: new}), s.ring())
    return f


def _var(s: "Singular", place: Value) -> Value:
    return s.entry(Items("list", (*(Scalar(x, s.ring()) for x in s.ring().variables),)), [place])


COMMANDS = commands(
    {
        "poly number": lambda s, f: within(scalar(f), s.ring()),
        "bigint": _bigint,
        "ideal": generators,
        "var": _var,
        "factorize": _factorize,
        "gcd": lambda s, f, g: _common("gcd", s, f, g),
        "lcm": lambda s, f, g: _common("lcm", s, f, g),
        "sqrfree": _sqrfree,
        "inverse": _inverse,
        "division": _division,
        "diff": _diff,
        "jacob": _jacob,
        "subst": _subst,
        "resultant": lambda s, f, g, x: s.eliminant([f, g], x, s.ring()),
        "det": lambda s, m: s.determinant(m),
        "transpose": lambda s, m: s.transposed(m),
        "std groebner slimgb stdfglm stdhilb": _std,
        "reduce NF": _reduce,
    }
)
