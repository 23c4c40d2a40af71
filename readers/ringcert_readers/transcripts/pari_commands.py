"""What the functions of PARI/GP promise."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from .interpreters import commands
from .shapes import exact, is_matrix, items, mapped, matrix, ring_of, rows, scalar, within
from .tasks import reduced, rewritten
from .values import Items, Lost, Ring, Task, Value, Word

if TYPE_CHECKING:
    from .pari import Pari


def _mod(s: "Pari", value: Value, modulus: Value) -> Value:
    if s.variables(modulus):
        raise Lost("arithmetic modulo a polynomial is not judged")
    return within(value, ring_of(value).join(Ring(modulus=s.modulus(modulus))))


def _lift(s: "Pari", value: Value) -> Value:
    """Which integers come out is known only once they are printed."""
    if isinstance(value, Task) and (value.value is None or value.operation == "inverse"):
        return replace(value, value=None) if value.ring.modulus else value
    return reduced(exact(value), ring_of(value)) if ring_of(value).modulus else value


def _factor(s: "Pari", f: Value, modulus: Value | None = None) -> Value:
    """The constant is left out, unless the argument is a number."""
    f = scalar(f if modulus is None else _mod(s, f, modulus))

    def product(printed: Value) -> Value:
        return s.factor_table(rows(printed))

    return Task("factors" if s.variables(f) else "factor", (f,), f.ring, layout=product)


def divrem(s: "Pari", f: Value, g: Value, x: Value | None = None) -> Items:
    if not s.variables(g):
        raise Lost("division with remainder is judged only by a polynomial")
    return s.division(f, g, x or s.main_variable(f, g))


def deriv(s: "Pari", f: Value, x: Value | None = None) -> Value:
    return mapped(f, lambda part: s.derivative(part, [(x or s.main_variable(part), 1)]))


def _roots(s: "Pari", f: Value) -> Value:
    return s.roots(f, s.only_variable(f), "rational_roots")


def _nfroots(s: "Pari", field: Value, f: Value) -> Value:
    if field != Word("") or ring_of(f).modulus:
        raise Lost("roots in a number field are not judged")
    return _roots(s, f)


def _polrootsmod(s: "Pari", f: Value, modulus: Value | None = None) -> Value:
    if not ring_of(f := f if modulus is None else _mod(s, f, modulus)).modulus:
        raise Lost("polrootsmod is judged only modulo a number")
    return _roots(s, f)


def _mat(s: "Pari", value: Value) -> Value:
    """Only as PARI prints a matrix of one row or one entry."""
    if not s.literal:
        raise Lost("Mat is not followed, as it treats rows and columns differently")
    return (
        value
        if is_matrix(value)
        else matrix([items(value) if isinstance(value, Items) else [value]])
    )


def _empty_matrix(s: "Pari", height: Value, width: Value) -> Value:
    if s.integer(height):
        raise Lost("matrix is outside the operations that are judged")
    return matrix([])


def _from_coefficients(
    lowest_first: bool, s: "Pari", listed: Value, x: Value | None = None
) -> Value:
    variable, total = s.as_variable(x or s.variable("x")), scalar(s.number(0))
    if s.variables(listed):
        raise Lost("Pol is followed only for a list of numbers")
    for coefficient in items(listed)[:: -1 if lowest_first else 1]:
        total = s.combine("+", s.combine("*", total, variable), coefficient)
    return total


COMMANDS = commands(
    {
        "Mod": _mod,
        "Mat": _mat,
        "matrix": _empty_matrix,
        "Pol": partial(_from_coefficients, False),
        "Polrev": partial(_from_coefficients, True),
        "lift centerlift liftint liftall": _lift,
        "simplify": lambda s, f: rewritten(f),
        "sqr": lambda s, f: s.linear("*", f, f),
        "factor": lambda s, f: _factor(s, f),
        "factormod factorcantor": _factor,
        "gcd": lambda s, f, g: s.common("gcd", f, g, Ring(), content=False),
        "lcm": lambda s, f, g: s.common("lcm", f, g, Ring(), content=False),
        "polisirreducible": lambda s, f: s.irreducibility(f),
        "divrem": divrem,
        "deriv": deriv,
        "intformal": lambda s, f, x=None: s.antiderivative(f, x or s.main_variable(f)),
        "polresultant": lambda s, f, g, x=None: s.eliminant([f, g], x or s.main_variable(f, g)),
        "poldisc": lambda s, f, x=None: s.eliminant([f], x or s.main_variable(f)),
        "nfroots": _nfroots,
        "polrootsmod": _polrootsmod,
        "matdet": lambda s, m: s.determinant(m),
        "matid": lambda s, size: s.identity(s.integer(size)),
        "mattranspose": lambda s, m: s.transposed(m),
        "charpoly": lambda s, m, x=None: s.characteristic(m, x or s.variable("x"), monic=True),
        "subst": lambda s, f, x, new: s.substitute(f, {s.as_variable(x).term: new}),
    }
)
