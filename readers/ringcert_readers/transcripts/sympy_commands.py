"""What SymPy's functions promise. A method is the function with its object as first argument."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ringcert_schemas.numbers import to_digits

from .interpreters import ELEMENTARY_COMMANDS, commands
from .shapes import (
    alone,
    equation,
    exact,
    is_matrix,
    items,
    mapped,
    matrix,
    ring_of,
    scalar,
    within,
)
from .sympy_rings import ordered_generators, stated_ring
from .tasks import partly, reduced, rewritten
from .values import NATIVE, Coefficients, Equation, Items, Lost, Ring, Scalar, Task, Value, Word

if TYPE_CHECKING:
    from .sympy import SymPy


CONSTRUCTORS = (*ELEMENTARY_COMMANDS, "Poly", "PurePoly", "GroebnerBasis", "Matrix", "matrix", "Eq")
TAKE_STRINGS = ("S", "sympify", "parse_expr", "Rational")
TAKE_EQUATIONS = ("solve", "solveset", "roots", "groebner", "Poly", "subs", "expand")
_HINTS = {
    "deep",
    "trig",
    "func",
    "basic",
    "multinomial",
    "mul",
    "power_exp",
    "numer",
    "denom",
    "frac",
}


def has_equation(value: Value) -> bool:
    if isinstance(value, Items):
        return any(map(has_equation, value.items))
    return isinstance(value, Equation)


def _poly(s: "SymPy", f: Value, *gens: Value, **options: Value) -> Value:
    """A Poly is an expression in a ring that names its generators."""
    if isinstance(f, Items) and f.kind == "list" and len(gens) == 1:
        total = scalar(s.number(0))
        for coefficient in f.items:
            total = s.combine("+", s.combine("*", total, gens[0]), coefficient)
        f = total
    ring = stated_ring(s, [f := s.side(f)], gens, options)
    if (
        ring.coefficients == Coefficients.INTEGERS
        and "domain" not in options
        and s.terms.denominators(f.term)
    ):
        ring = replace(ring, coefficients=Coefficients.RATIONALS)
    return Scalar(f.term, replace(ring, variables=ordered_generators(s, ring, f)))


def _as_expr(s: "SymPy", f: Value) -> Value:
    if isinstance(f, Task) and (f.value is None or f.ring.modulus):
        return replace(f, value=None)
    return reduced(f, ring_of(f)) if ring_of(f).modulus else within(f, Ring())


def _expand(s: "SymPy", f: Value, modulus: Value | None = None, **hints: Value) -> Value:
    for hint in sorted(hints.keys() - _HINTS):
        raise Lost(f"the option {hint} is not modelled")
    return rewritten(f) if modulus is None else reduced(f, Ring(modulus=s.modulus(modulus)))


def _cancel(s: "SymPy", f: Value, *gens: Value, **options: Value) -> Value:
    if isinstance(f, Items) and not is_matrix(f):
        raise Lost("cancel is not judged for a pair")
    if not options:
        return rewritten(f)
    ring = stated_ring(s, [f], gens, options)
    return reduced(f, ring) if ring.modulus else rewritten(f)


def _factor(s: "SymPy", f: Value, *gens: Value, **options: Value) -> Value:
    options.pop("deep", None)
    if isinstance(f, Task) and f.value is None and not (gens or options):
        return s.factor(f)
    ring = stated_ring(s, [f], gens, options)
    if not s.variables(f):
        return rewritten(f) if not ring.modulus else reduced(f, ring)
    return s.factor(within(f, replace(ring_of(f), variables=())), ring)


def _factor_list(s: "SymPy", f: Value, *gens: Value, **options: Value) -> Value:
    def product(printed: Value) -> Value:
        constant, pairs = items(printed, 2)
        return s.factor_table([items(pair) for pair in items(pairs)], constant)

    return s.factor(within(f, Ring()), stated_ring(s, [f], gens, options), product)


def _square_free(s: "SymPy", f: Value, listed: bool) -> Value:
    missing = "the factors are not shown to be square-free"
    if not listed:
        return partly(f, missing)
    task = _factor_list(s, f)
    assert isinstance(task, Task)
    return replace(task, operation="expand", if_proved=missing)


def _factorint(s: "SymPy", n: Value) -> Value:
    def product(printed: Value) -> Value:
        return s.factor_table([items(pair) for pair in items(_pairs(printed))])

    return s.factor(n, layout=product)


def _pairs(printed: Value) -> Value:
    """Of a dict."""
    pairs = (Items("tuple", (e.left, e.right)) for e in map(equation, items(printed)))
    return Items("list", (*pairs,))


def _common(name: str, s: "SymPy", f: Value, g: Value, *gens: Value, **options: Value) -> Value:
    """A Poly keeps the domain that it has. An expression has the one that its coefficients need."""
    return s.common(name, f, g, stated_ring(s, [f, g], gens, options), content=True)


def _div(s: "SymPy", f: Value, g: Value, *gens: Value, **options: Value) -> Value:
    """With several generators, it stops at a leading coefficient that does not divide."""
    ring = stated_ring(s, [f, g], gens, options)
    listed = ordered_generators(s, ring, f, g)
    stops = "domain" in options and ring.coefficients == Coefficients.INTEGERS and not ring.modulus
    if stops or (listed[1:] and not _leads_with_number(s, scalar(g).term, listed[0])):
        return replace(s.loose_division(f, [g], lambda printed: printed), ring=ring)
    return Items("tuple", s.division(f, g, Scalar(listed[0]), ring).items)


def _leads_with_number(s: "SymPy", g: int, x: int) -> bool:
    """Whether the highest derivative in x that may be there is a number other than zero."""
    terms = s.terms
    if not 0 < (degree := terms.degree_bound(g, x)) <= 8:
        return False
    for _ in range(degree):
        g = terms.make("diff", g, x)
    return bool(terms.sample(g)) and not any(terms.depends(g, y) for y in terms.variables(g))


def _division_part(
    place: int, s: "SymPy", f: Value, g: Value, *gens: Value, **options: Value
) -> Value:
    if not isinstance(pair := _div(s, f, g, *gens, **options), Items):
        raise Lost("this division need not leave a remainder of lower degree, and is not judged")
    return pair.items[place]


def _reduced(s: "SymPy", f: Value, divisors: Value, *gens: Value, **options: Value) -> Value:
    def listed(printed: Value) -> Value:
        quotients, rest = items(printed, 2)
        return Items("list", (*(items(quotients) or [s.number(0)] * len(items(divisors))), rest))

    ring = stated_ring(s, [f, divisors], gens, options)
    return replace(s.loose_division(f, items(divisors), listed), ring=ring)


def _eliminant(count: int, s: "SymPy", *given: Value, **options: Value) -> Value:
    if len(given) < count:
        raise Lost("an argument is missing")
    ring = stated_ring(s, given[:count], given[count:], options)
    return s.eliminant(given[:count], Scalar(ordered_generators(s, ring, *given[:count])[0]), ring)


def _steps(s: "SymPy", f: Value, given: Sequence[Value]) -> list[tuple[Value, int]]:
    """Each variable is alone, before a count, or in a pair with one."""
    steps: list[tuple[Value, int]] = []
    counted = False
    for part in given:
        if isinstance(part, Items):
            x, count = items(part, 2)
            steps.append((x, s.integer(count)))
        elif s.variables(part):
            steps.append((part, 1))
        elif counted or not steps:
            raise Lost("a count in a derivative has no variable")
        else:
            steps[-1] = steps[-1][0], s.integer(part)
        counted = isinstance(part, Items) or not s.variables(part)
    return steps or [(s.only_variable(f), 1)]


def _integrate(s: "SymPy", f: Value, x: Value | None = None) -> Value:
    if isinstance(x, Items):
        raise Lost("a definite integral is not judged")
    return s.antiderivative(f, x or s.only_variable(f))


def _root_task(s: "SymPy", f: Value, x: Value | None) -> Task:
    side = s.side(f)
    if side.ring.modulus:
        raise Lost("SymPy's roots are not judged modulo a number")
    return s.roots(side, x or s.only_variable(side))


def _solve(s: "SymPy", f: Value, x: Value | None = None, **options: Value) -> Value:
    """The assumptions on a symbol leave out roots, or take back those on the parameters."""
    if isinstance(f, Items) or options.keys() - {"dict", "simplify"}:
        raise Lost("solve is judged only for one equation, without options")
    task = _root_task(s, f, x and alone(x))
    f, x = map(scalar, task.arguments)
    if x.term in s.constrained:
        raise Lost(f"the assumptions on {s.terms.spellings[x.term]} leave out some roots")

    def listed(printed: Value) -> Value:
        return Items("list", (*map(alone, items(printed)),))

    task = replace(task, layout=listed)
    if x.term in s.unsure and not s.alone:
        return replace(task, if_refuted="the assumptions on the variable are not in the transcript")
    numeric = s.variables(f) == [x.term] and not s.terms.atoms(f.term)
    if s.terms.degree_bound(f.term, x.term) > 4 and not numeric:
        return replace(
            task, if_refuted="beyond degree 4, SymPy may leave out roots that it cannot write"
        )
    return task


def _solveset(s: "SymPy", f: Value, x: Value | None = None, domain: Value | None = None) -> Value:
    if domain not in (None, Word("Complexes")):
        raise Lost("solveset is judged only over the complex numbers")
    return _root_task(s, f, x)


def _roots(s: "SymPy", f: Value, x: Value | None = None) -> Value:
    return replace(_root_task(s, f, x), operation="multiplicities", layout=_pairs)


def _groebner(s: "SymPy", generators: Value, *gens: Value, **options: Value) -> Value:
    """Over a ring of coefficients, SymPy works in its field of fractions."""
    sides = [*map(s.side, items(generators))]
    ring = stated_ring(s, sides, gens, options)
    ring = replace(ring, variables=ordered_generators(s, ring, *sides), order=ring.order or "lex")

    def listed(printed: Value) -> Value:
        stated = ring_of(printed)
        if (stated.variables or ring.variables, stated.order or ring.order) != (
            ring.variables,
            ring.order,
        ):
            raise Lost("the answer names other generators or another order than the command")
        return printed

    return replace(s.basis(Items("list", (*sides,)), ring), layout=listed)


def _printed_basis(s: "SymPy", basis: Value, *gens: Value, **options: Value) -> Value:
    if not s.literal:
        return _groebner(s, basis, *gens, **options)
    plain = within(basis, Ring())
    return Items("basis", items(within(plain, stated_ring(s, [plain], gens, options))))


def _listed(s: "SymPy", value: Value) -> Value:
    is_basis = isinstance(value, Task) and value.operation == "groebner"
    if not (is_basis or (isinstance(value, Items) and value.kind in ("list", "tuple", "basis"))):
        raise Lost("list is followed only for a sequence or a Gröbner basis")
    return value if is_basis else Items("list", (*(within(item, Ring()) for item in items(value)),))


def _contains(s: "SymPy", basis: Value, f: Value) -> Value:
    if isinstance(basis, Task) and basis.operation == "groebner":
        return Task("member", (scalar(f), basis.arguments[0]), basis.ring)
    if not isinstance(basis, Items) or basis.kind != "basis":
        raise Lost("contains is judged only for a Gröbner basis")
    return Task("member", (scalar(f), basis), ring_of(basis))


def _minpoly(
    s: "SymPy", number: Value, x: Value | None = None, polys: Value | None = None
) -> Value:
    if x is None or s.variables(number):
        raise Lost("a minimal polynomial is judged only for a number, in a named variable")
    return Task("minpoly", (scalar(number), s.as_variable(x)), Ring())


def _matrix(s: "SymPy", *given: Value) -> Value:
    if len(given) == 3:
        width, flat = s.integer(given[1]), items(given[2])
        if width < 1 or s.integer(given[0]) * width != len(flat):
            raise Lost("the entries do not fill the matrix")
        return matrix(flat[k : k + width] for k in range(0, len(flat), width))
    if len(given) != 1:
        raise Lost("a matrix is followed only if it is given by its rows or its entries")
    if is_matrix(exact(given[0])):
        return exact(given[0])
    return matrix(items(row) if isinstance(row, Items) else [row] for row in items(given[0]))


def _subs(s: "SymPy", f: Value, first: Value, second: Value | None = None) -> Value:
    """Pairs are substituted one after another. A dict has an order of SymPy's own."""
    unordered = isinstance(first, Items) and first.kind in ("dict", "set")
    listed = Items("list", (Items("tuple", (first, second)),)) if second else first
    pairs = [items(pair, 2) for pair in items(_pairs(listed) if unordered else listed)]
    olds = [s.as_variable(old).term for old, _ in pairs]
    if ring_of(f).variables or (
        unordered and olds[1:] and {*olds} & {*s.variables(*(new for _, new in pairs))}
    ):
        raise Lost("this substitution depends on an order or on generators, and is not followed")
    for old, (_, new) in zip(olds, pairs, strict=True):
        f = s.substitute(f, {old: within(new, Ring())})
    return f


def _sympify(s: "SymPy", value: Value) -> Value:
    if isinstance(value, Word):
        return s.sympified(value.text)
    return mapped(value, lambda part: replace(part, ring=part.ring.join(Ring())))


def _rational(s: "SymPy", top: Value, bottom: Value | None = None) -> Value:
    return _sympify(s, top) if bottom is None else s.combine("/", _sympify(s, top), bottom)


def _integer(s: "SymPy", n: Value) -> Value:
    if ring_of(n) != NATIVE:
        raise Lost("Integer may round, and is followed only for a literal")
    return _sympify(s, n)


def _finite_field(s: "SymPy", modulus: Value) -> Value:
    return Word(f"GF({to_digits(s.modulus(modulus))})")


def _evaluated(s: "SymPy", f: Value, *given: Value) -> Value:
    """Poly.eval, of the first generator or of the one that is named."""
    ring = scalar(f).ring
    if len(given) not in (1, 2) or not ring.variables or s.variables(given[-1]):
        raise Lost("eval is followed only for a Poly at a number")
    x = s.as_variable(given[0]).term if given[1:] else ring.variables[0]
    rest = replace(ring, variables=(*(y for y in ring.variables if y != x),))
    value = within(s.substitute(f, {x: given[-1]}), rest.join(ring_of(given[-1])))
    return reduced(value, rest) if ring.modulus and not rest.variables else value


def _arithmetic(operator: str, s: "SymPy", f: Value, g: Value) -> Value:
    if not scalar(f).ring.variables:
        raise Lost("this method is followed only for a Poly")
    return s.linear(operator, f, scalar(g))


COMMANDS = ELEMENTARY_COMMANDS | commands(
    {
        "ln": lambda s, f: s.function("log", f),
        "cbrt": lambda s, f: s.power(f, _rational(s, s.number(1), s.number(3))),
        "root": lambda s, f, n: s.power(f, _rational(s, s.number(1), n)),
        "Pow": lambda s, f, n: s.power(f, n),
        "S sympify parse_expr": _sympify,
        "Integer": _integer,
        "Rational": _rational,
        "Eq": lambda s, left, right: Equation(left, right),
        "GF FF": _finite_field,
        "Poly poly as_poly PurePoly": _poly,
        "as_expr": _as_expr,
        "expand": _expand,
        "simplify together ratsimp radsimp trigsimp powsimp expand_trig expand_mul sqrtdenest doit "
        "factor_terms expand_multinomial": lambda s, f: rewritten(f),
        "cancel apart": _cancel,
        "collect horner": lambda s, f, x=None: rewritten(f),
        "factor": _factor,
        "factor_list": _factor_list,
        "sqf": lambda s, f: _square_free(s, f, listed=False),
        "sqf_list": lambda s, f: _square_free(s, f, listed=True),
        "factorint": _factorint,
        "gcd": partial(_common, "gcd"),
        "lcm": partial(_common, "lcm"),
        "div": _div,
        "quo": partial(_division_part, 0),
        "rem": partial(_division_part, 1),
        "reduced": _reduced,
        "resultant": partial(_eliminant, 2),
        "discriminant": partial(_eliminant, 1),
        "diff Derivative": lambda s, f, *given: s.derivative(f, _steps(s, f, given)),
        "integrate Integral": _integrate,
        "solve": _solve,
        "solveset": _solveset,
        "roots": _roots,
        "groebner": _groebner,
        "GroebnerBasis": _printed_basis,
        "list": _listed,
        "equals": lambda s, a, b: s.comparison(a, b),
        "contains": _contains,
        "minimal_polynomial minpoly": _minpoly,
        "Matrix ImmutableMatrix matrix": _matrix,
        "eye": lambda s, size: s.identity(s.integer(size)),
        "det": lambda s, m, method=None: s.determinant(m),
        "inv": lambda s, m, method=None: s.inverse(m),
        "transpose": lambda s, m: s.transposed(m),
        "charpoly": lambda s, m, x: s.characteristic(m, x, monic=True),
        "subs": _subs,
    }
)

_SHARED = """apart as_expr as_poly cancel charpoly collect contains det diff discriminant div doit
    equals expand factor factor_list gcd integrate inv lcm powsimp quo radsimp ratsimp rem resultant
    simplify sqf_list subs together transpose trigsimp"""

METHODS = {name: COMMANDS[name] for name in _SHARED.split()} | commands(
    {
        "add add_ground": partial(_arithmetic, "+"),
        "sub sub_ground": partial(_arithmetic, "-"),
        "mul mul_ground": partial(_arithmetic, "*"),
        "pow": partial(_arithmetic, "^"),
        "sqr": lambda s, f: _arithmetic("*", s, f, f),
        "neg": lambda s, f: s.combine("neg", f),
        "eval": _evaluated,
    }
)
