"""What Maxima's functions promise, and which of its settings bear on them."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ringcert_schemas.operations import ORDERS

from .interpreters import ELEMENTARY_COMMANDS, commands
from .shapes import alone, equation, items, matrix, ring_of, scalar
from .tasks import partly, reduced, rewritten
from .values import Coefficients, Equation, Items, Lost, Ring, Task, Value

if TYPE_CHECKING:
    from .maxima import Maxima

_PLAIN = (
    "expand xthru multthru distrib trigexpand trigreduce rootscontract logcontract exponentialize "
    "demoivre rectform ratdisrep totaldisrep"
)
_CANONICAL = "ratsimp fullratsimp rat ratexpand radcan trigsimp trigrat combine"
REWRITINGS = (*_PLAIN.split(), *_CANONICAL.split())

_GROEBNER = "poly_grobner poly_reduced_grobner poly_buchberger"
_FACTOR = "factor gfactor"
_MATRICES = "matrix determinant invert charpoly transpose"

# For each option: the values that leave all as it is, and the commands that others change. If no
# command is named, it is all of them. A dash is for an option that is modelled.
OPTIONS = {
    "modulus": ("false", "solve integrate partfrac lcm poly_discriminant " + _GROEBNER),
    "domain": ("real", "-"),
    "poly_monomial_order": ("lex", "-"),
    "gcd": ("spmod subres ez red mod algebraic", f"gcd lcm solve {_FACTOR}"),
    **dict.fromkeys(("ibase", "obase"), ("10", "")),
    **dict.fromkeys(("ratwtlvl", "globalsolve"), ("false", "")),
    **dict.fromkeys(("simp", "listarith"), ("true", "")),
    "dontfactor": ("", f"solve {_FACTOR}"),
    "berlefact": ("true", f"solve {_FACTOR}"),
    "factor_max_degree": ("0 1000", f"solve {_FACTOR}"),
    **dict.fromkeys(("solveexplicit", "realonly"), ("false", "solve")),
    **dict.fromkeys(("programmode", "solvefactors"), ("true", "solve")),
    "ratmx": ("false", "-"),
    "poly_coefficient_ring": ("expression_ring", _GROEBNER),
    "poly_return_term_list": ("false", _GROEBNER),
    **dict.fromkeys(("matrix_element_add", "matrix_element_mult"), ("", _MATRICES)),
    "matrix_element_transpose": ("false", _MATRICES),
}

RULES = {
    **dict.fromkeys(("assume", "declare"), "assumption"),
    **dict.fromkeys(("depends", "gradef", "dependencies"), "dependence"),
    **dict.fromkeys(("tellrat", "atvalue", "alias", "numerval", "define_variable"), "relation"),
    **dict.fromkeys(("infix", "prefix", "postfix", "nary", "nofix", "matchfix"), "relation"),
    **dict.fromkeys(("tellsimp", "tellsimpafter"), "rule"),
}

HARMLESS_PACKAGES = frozenset(
    {"grobner", "functs", "eigen", "linearalgebra", "nchrpl", "draw", "facexp", "sqdnst", "diag"}
    | {"to_poly_solve", "orthopoly", "stringproc", "lrats", "simplify_sum", "distrib", "gcdex"}
)


def _canonical(s: "Maxima", value: Value, *_: Value) -> Value:
    """Further arguments only order the variables."""
    ring = s.ring()
    return reduced(value, ring) if ring.modulus else rewritten(value)


def _factor(s: "Maxima", value: Value, coefficients: Coefficients = Coefficients.INTEGERS) -> Value:
    return s.factor(value, replace(s.ring(), coefficients=coefficients))


def _divide(s: "Maxima", f: Value, g: Value, *xs: Value) -> Value:
    """The last variable is the main one."""
    if xs or len(s.variables(f, g)) < 2:
        return s.division(f, g, xs[-1] if xs else s.only_variable(f, g), s.ring())
    return replace(s.loose_division(f, [g], lambda printed: printed), ring=s.ring())


def _resultant(s: "Maxima", f: Value, g: Value, x: Value) -> Value:
    task = s.eliminant([f, g], x, s.ring())
    if s.terms.denominators(scalar(f).term, scalar(g).term):
        return replace(task, if_refuted="Maxima first clears the denominators")
    return task


def _diff(s: "Maxima", f: Value, x: Value, *more: Value) -> Value:
    """With several variables, each has a count."""
    given = [x, *(more or [s.number(1)])]
    if len(given) % 2 or (s.dependent and s.dependent.intersection(s.variables(f))):
        raise Lost("a derivative is not judged after depends or gradef, or without its order")
    return s.derivative(
        f, [(x, s.integer(n)) for x, n in zip(given[::2], given[1::2], strict=True)]
    )


def _integrate(s: "Maxima", f: Value, x: Value, *limits: Value) -> Value:
    if limits or s.dependent.intersection(s.variables(f)):
        raise Lost("only an indefinite integral, without depends or gradef, is judged")
    return s.antiderivative(f, x)


def _solve(s: "Maxima", f: Value, x: Value | None = None) -> Value:
    side = s.side(alone(f))
    task = s.roots(side, alone(x) if x else s.only_variable(side))
    if s.constrained.intersection(s.variables(side)):
        return replace(task, if_refuted="there are assumptions, which the statement lacks")
    return task


def _basis(s: "Maxima", generators: Value, variables: Value) -> Value:
    chosen = s.option("poly_monomial_order")
    order = "lex" if chosen is None else s.spelt(chosen)
    listed = (*(s.as_variable(x).term for x in items(variables)),)
    return s.basis(generators, Ring(variables=listed, order=order * (order in ORDERS)))


def _subst(s: "Maxima", first: Value, second: Value, third: Value | None = None) -> Value:
    """Equations are substituted one after another."""
    value = second if third is None else third
    given = first if third is None else Equation(second, first)
    for item in items(given) if isinstance(given, Items) else [given]:
        value = s.substitute(value, {s.as_variable(equation(item).left).term: equation(item).right})
    return value


def _matrix_task(s: "Maxima", task: Task) -> Value:
    if "ratmx" in s.options and s.ring().modulus:
        raise Lost("with ratmx, a matrix may or may not be reduced by the modulus")
    return task


def _square_free(s: "Maxima", f: Value) -> Value:
    task = partly(f, "the factors are not shown to be square-free")
    return replace(
        task, ring=ring_of(f).join(s.ring()), value=None if s.ring().modulus else task.value
    )


COMMANDS = ELEMENTARY_COMMANDS | commands(
    {
        _PLAIN: lambda s, f: rewritten(f),
        _CANONICAL: _canonical,
        "partfrac": lambda s, f, x: rewritten(f),
        "horner facsum collectterms factorout": _canonical,
        "factor": lambda s, f: _factor(s, f),
        "gfactor": lambda s, f: _factor(s, f, Coefficients.EXTENSION),
        "sqfr": _square_free,
        "gcd": lambda s, f, g, *xs: s.common("gcd", f, g, s.ring(), content=True),
        "lcm": lambda s, f, g: s.common("lcm", f, g, s.ring(), content=False),
        "divide": _divide,
        "quotient": lambda s, f, g, *xs: items(_divide(s, f, g, *xs))[0],
        "remainder": lambda s, f, g, *xs: items(_divide(s, f, g, *xs))[1],
        "resultant": _resultant,
        "poly_discriminant": lambda s, f, x: s.eliminant([f], x),
        "diff": _diff,
        "integrate": _integrate,
        "solve": _solve,
        _GROEBNER: _basis,
        "matrix": lambda s, *rows: matrix(map(items, rows)),
        "ident": lambda s, size: s.identity(s.integer(size)),
        "transpose": lambda s, m: s.transposed(m),
        "determinant": lambda s, m: _matrix_task(s, s.determinant(m)),
        "invert": lambda s, m: _matrix_task(s, s.inverse(m)),
        "charpoly": lambda s, m, x: _matrix_task(s, s.characteristic(m, x, monic=False)),
        "subst substitute": _subst,
        "is": lambda s, e: s.comparison(equation(e).left, equation(e).right),
        "lhs": lambda s, e: equation(e).left,
        "rhs": lambda s, e: equation(e).right,
        "first": lambda s, listed: s.entry(listed, [s.number(1)]),
        "second": lambda s, listed: s.entry(listed, [s.number(2)]),
        "%th": lambda s, back: s.recall(-abs(s.integer(back))),
    }
)
