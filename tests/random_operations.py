"""Random claims about operations, with SymPy's answers and with spoiled ones."""

import sympy
from sympy import Matrix, Poly, Rational, cancel, expand, symbols
from sympy.polys.subresultants_qq_zz import sylvester

x, y, z = VARIABLES = symbols("x y z")
MODULI = (0, 0, 0, 2, 3, 7, 2**61 - 1)


def text(value):
    if isinstance(value, Matrix):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(text, value))}]"
    if isinstance(value, bool | str):
        return str(value).lower()
    return str(value).replace("I", "sqrt(-1)")


def claim(name, *parts, modulus=0):
    *arguments, answer = map(text, parts)
    over = f"Z/{modulus}" if modulus else "Q"
    return f"over {over}\n{name}({', '.join(arguments)}) = {answer}"


def field(modulus):
    return {"modulus": modulus} if modulus else {"domain": "QQ"}


def polynomial(random, variables, degree=2, modulus=0):
    """One that is not constant in the first variable."""
    while True:
        f = sum(
            random.randint(-4, 4)
            * sympy.prod(random.choices(variables, k=random.randint(0, degree)))
            for _ in range(random.randint(2, 4))
        )
        if Poly(f, *variables, **field(modulus)).degree() > 0:
            return Poly(f, *variables, **field(modulus)).as_expr()


def some_variables(random):
    return VARIABLES[: random.randint(1, 3)]


def factor(random):
    modulus = random.choice(MODULI)
    variables = (x,) if modulus else some_variables(random)
    f = expand(sympy.prod(polynomial(random, variables, 3, modulus) for _ in range(2)))
    lead, found = Poly(f, *variables, **field(modulus)).factor_list()
    first, second, *rest = [g.as_expr() for g, k in found for _ in range(k)]
    for right, factors in (
        (True, [first, second, *rest]),
        (first.is_Symbol and second.is_Symbol, [expand(first * second), *rest]),
        (False, [first, second + 1, *rest]),
    ):
        product = "*".join(f"({g})" for g in (lead, *factors))
        yield claim("factor", f, product, modulus=modulus), right


def common(random):
    modulus, variables = random.choice(MODULI), some_variables(random)
    a, b, c = (polynomial(random, variables, 2, modulus) for _ in range(3))
    f, g = (Poly(h * c, *variables, **field(modulus)) for h in (a, b))
    c = Poly(c, *variables, **field(modulus))
    for name, right in (("gcd", f.gcd(g)), ("lcm", (f * g).exquo(f.gcd(g)))):
        answers = -right, right * c, right.exquo(c)
        for answer in answers:
            parts = f.as_expr(), g.as_expr(), answer.as_expr()
            yield claim(name, *parts, modulus=modulus), answer is answers[0]


def divide(random):
    variables = some_variables(random)
    f, g = polynomial(random, variables, 4), polynomial(random, variables)
    q, r = (h.as_expr() for h in Poly(f, x).div(Poly(g, x)))
    yield claim("divide", f, g, x, [q, r]), True
    yield claim("divide", f, g, x, [q - 1, r + g]), False
    yield claim("quotient", f, g, x, q), True
    yield claim("remainder", f, g, x, r + g), False


def calculus(random):
    f = polynomial(random, (x, y)) / polynomial(random, (x, y))
    u, v = polynomial(random, (x, y)), polynomial(random, (x,))
    f += sympy.log(u) + random.randint(1, 3) * sympy.atan(v) + sympy.sqrt(v**2 + 1)
    slope = sympy.together(f.diff(x))
    yield claim("diff", f, x, slope), True
    yield claim("diff", f, x, slope + y), False
    yield claim("integrate", slope, x, f + y), True
    yield claim("integrate", slope, x, f + sympy.log(v)), False


def determinants(random):
    modulus, size = random.choice((0, 0, 6, 7)), random.randint(1, 3)
    matrix = Matrix(size, size, lambda *_: random.choice((0, 1, polynomial(random, (x, y), 1))))
    d = expand(matrix.det(method="berkowitz"))
    yield claim("det", matrix, d, modulus=modulus), True
    yield claim("det", matrix, d + x, modulus=modulus), False
    if d != 0:
        inverse = (matrix.adjugate() / d).applyfunc(cancel)
        yield claim("inverse", matrix, inverse), True
        yield claim("inverse", matrix, 2 * inverse), False


def resultants(random):
    variables = some_variables(random)
    f, g = (polynomial(random, variables, 3) for _ in range(2))
    r = expand(sylvester(f, g, x).det(method="berkowitz"))
    yield claim("resultant", f, g, x, r), True
    yield claim("resultant", f, g, x, -r), r == 0
    d = sympy.discriminant(f, x)
    yield claim("discriminant", f, x, d), True
    yield claim("discriminant", f, x, -d), d == 0


def ideals(random):
    modulus, order = random.choice(MODULI), random.choice(("lex", "grlex", "grevlex"))
    variables = random.sample(VARIABLES, 3)
    generators = [polynomial(random, random.sample(VARIABLES, 2), 2, modulus) for _ in range(2)]
    found = sympy.groebner(generators, *variables, order=order, **field(modulus))
    basis, f = found.exprs, polynomial(random, variables, 3, modulus)
    remainder = found.reduce(f)[1]
    for right, name, *parts in (
        (True, "groebner", generators, variables, order, basis),
        (True, "groebner", generators, variables, order, basis + generators),
        (False, "groebner", generators, variables, order, basis[1:]),
        (remainder == 0, "groebner", generators, variables, order, [*basis, f]),
        (True, "member", expand(f - remainder), generators, True),
        (remainder != 0, "member", f, generators, False),
        (True, "reduce", f, basis, variables, order, remainder),
        (False, "reduce", f, basis, variables, order, remainder + basis[0]),
    ):
        yield claim(name, *parts, modulus=modulus), right


def roots(random):
    f = expand(sympy.prod(polynomial(random, (x,)) for _ in range(2)))
    found = sympy.roots(f, x)
    every, rational = list(found), [a for a in found if a.is_rational]
    yield claim("roots", f, x, every), True
    yield claim("roots", f, x, every[1:]), False
    yield claim("roots", f, x, [*every, Rational(1, 11)]), False
    yield claim("multiplicities", f, x, list(found.items())), True
    yield claim("multiplicities", f, x, [(a, k + 1) for a, k in found.items()]), False
    yield claim("rational_roots", f, x, rational), True
    yield claim("rational_roots", f, x, rational[1:]), not rational


def residues(random):
    modulus = random.choice((2, 7, 12, 1009))
    f = polynomial(random, (x,), 4)
    every = [a for a in range(modulus) if Poly(f, x).eval(a) % modulus == 0]
    yield claim("roots", f, x, every, modulus=modulus), True
    yield claim("roots", f, x, every[1:], modulus=modulus), not every


def minpoly(random):
    radicals = (
        Rational(random.randint(-3, 12)) ** Rational(1, k) for k in (2, random.randint(2, 3))
    )
    a = sum(random.randint(1, 2) * r for r in radicals)
    p = sympy.minimal_polynomial(a, x)
    yield claim("minpoly", a, x, p), True
    yield claim("minpoly", a, x, expand(p * (x - 1))), False
    yield claim("minpoly", a, x, p + 1), False


FAMILIES = (
    *(factor, common, divide, calculus, determinants),
    *(resultants, ideals, roots, residues, minpoly),
)
