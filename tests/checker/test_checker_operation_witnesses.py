"""The rules under the operations: irreducibility, primes, radicals, enclosures and decoding."""

import random
import re
from math import prod

import mpmath
import pytest
import sympy
from certificate_builder import checked
from operation_builder import PRECISION, coprime, operation, patterns, wrong

from ringcert_checker import Declined, Rejected
from ringcert_checker.limits import MAX_PRECISION, MAX_WORK, Budget
from ringcert_checker.operations.enclosures import Disc, Discs
from ringcert_checker.operations.irreducibility import Residues

BIG = 2**32 + 15  # a prime, of which 131 and 364289 divide the number before it
CARMICHAEL = prod(k * 1515 + 1 for k in (6, 12, 18))


def irreducible(f, *primes, over="Q", **rest):
    return operation(f"factor({f}) = {f}", over=over, irreducible=patterns(f, *primes, **rest))


def cyclotomic(f, *primes, over="Q"):
    return operation(f"factor({f}) = {f}", over=over, cyclotomic=[(f, primes)])


def modulo(n, *factors):
    return operation("factor(x) = x", over=f"Z/{n}", primes=[(n, factors)])


def with_logarithm(claim, term, real, imaginary, **rest):
    scaled = (int(t * 2**PRECISION) for t in (real, imaginary))
    return wrong(claim, logarithms=[(term, *scaled)], **rest)


def with_statement(certificate, **changes):
    return certificate | {"statement": certificate["statement"] | changes}


LOG_4, PI = mpmath.log(4), mpmath.pi
FORGED = {
    "patterns leave a degree": (irreducible("x^4 + 3*x^2 + 2", 3, 5, 7), "is not ruled out"),
    "patterns count repeated factors": (irreducible("x^4 + 2*x^2 + 1", 3), "is not ruled out"),
    "no patterns": (irreducible("x^2 - 1"), "is not ruled out"),
    "a pattern modulo a prime": (irreducible("x^2 - 1", 9), "9 is not shown to be prime"),
    "a pattern modulo 1": (irreducible("x^2 - 1", 1), "1 is not shown to be prime"),
    "a prime that keeps the degree": (irreducible("2*x^2 + 3*x + 1", 2), "the degree drops"),
    "the modulus itself": (irreducible("x^2 + 1", 3, over="Z/5"), "the only prime is the modulus"),
    "a curve that keeps the degree": (
        irreducible("x^2 - y^2", 5, x=[1, 1], y=[0, 1]),
        "the degree drops",
    ),
    "a curve without constants": (irreducible("x*y + y", 5, x=[0, 1], y=[1]), "degree 1 or more"),
    "a curve for each variable": (irreducible("x*y + y", 5, x=[0, 1]), "degree 1 or more"),
    "the least weight": (irreducible("x*y + y", 5, x=[1, 0, 1], y=[0, 1]), "is not ruled out"),
    "a value's argument is past the roots": (
        irreducible("x^2 - 1", values=[(2, 2, 3)]),
        "within a bound",
    ),
    "a bound holds the roots": (irreducible("x^2 - 9", values=[(4, 1, 7)]), "within a bound"),
    "a value only over Q": (
        irreducible("x^2 + 1", over="Z/5", values=[(4, 2, 17)]),
        "within a bound",
    ),
    "a value's prime divides it": (
        irreducible("x^2 - 1", values=[(4, 2, 13)]),
        "no small multiple",
    ),
    "a value's cofactor is small": (
        irreducible("x^2 - 1", values=[(4, 2, 5)]),
        "no small multiple",
    ),
    "a value's prime is one": (irreducible("x^2 - 1", values=[(4, 2, 15)]), "15 is not shown"),
    "the cyclotomic polynomial itself": (
        cyclotomic("x^3 + x^2 + x + 1", 2, 2),
        "is not that cyclotomic",
    ),
    "cyclotomic by primes": (cyclotomic("x^3 + x^2 + x + 1", 4), "4 is not shown to be prime"),
    "cyclotomic only over Q": (cyclotomic("x^2 + 1", 2, 2, over="Z/5"), "is over Q"),
    "cyclotomic of a bounded order": (cyclotomic("x^2 + 1", *[2] * 31), "60 bits of primes"),
    "cyclotomic in one variable": (cyclotomic("x*y + y", 2), "in one variable"),
    "coprime at the full degree": (
        operation(
            "gcd(2*x + 1, 2*x + 1) = 1", right=["1"], cofactors=["2*x + 1"] * 2, coprime=coprime(2)
        ),
        "the degree drops",
    ),
    "a large prime has a proof": (
        operation("factor(x) = x", over=f"Z/{BIG}"),
        "is not shown to be prime",
    ),
    "Pocklington from 3": (modulo(2), "numbers from 3"),
    "Pocklington with enough factors": (modulo(BIG, (131, 2)), "too little of"),
    "Pocklington with each factor once": (modulo(BIG, *[(131, 2)] * 3), "fails Pocklington's test"),
    "Pocklington with prime factors": (modulo(BIG, (BIG - 1, 2)), "is not shown to be prime"),
    "Pocklington with Fermat's test": (modulo(15, (7, 2)), "fails Pocklington's test"),
    "Pocklington with Fermat's test alone": (modulo(15, (7, 3)), "fails Pocklington's test"),
    "Pocklington with a common divisor": (
        modulo(CARMICHAEL, *((q, 2) for q in sympy.factorint(CARMICHAEL - 1))),
        "fails Pocklington's test",
    ),
    "a relation follows": (
        operation("simplify(sqrt(2)) = 1", relations=[("sqrt(2)", 1, "1", "1")]),
        "does not follow",
    ),
    "a relation picks the right root": (
        operation("simplify(sqrt(4)) = -2", relations=[("sqrt(4)", 1, "-2", "sqrt(4) - 2")]),
        "is not seen to differ",
    ),
    "a relation is of numbers": (
        operation(
            "simplify(sqrt(x^2)) = x",
            point={"x": 1},
            relations=[("sqrt(x^2)", 1, "x", "sqrt(x^2) + x")],
        ),
        "between numbers",
    ),
    "a relation has a degree": (
        operation("simplify(sqrt(2)) = 1", relations=[("sqrt(2)", 0, "1", "1")]),
        "a degree of at least 1",
    ),
    "roots of different degrees differ": (
        operation("simplify(sqrt(2)) = root(2, 3)"),
        "is not the answer",
    ),
    "a logarithm is near": (
        with_logarithm("simplify(sqrt(4)) = 2", "sqrt(4)", 0, 0),
        "not near its value",
    ),
    "a logarithm's error counts": (
        with_logarithm("simplify(sqrt(4)) = 2", "sqrt(4)", LOG_4 + 0.3, 0),
        "or to differ",
    ),
    "a logarithm is principal": (
        with_logarithm("simplify(sqrt(4)) = 2", "sqrt(4)", LOG_4, 2 * PI),
        "not the principal one",
    ),
    "a negative number's angle is pi": (
        with_logarithm("simplify(sqrt(-4)) = 2*sqrt(-1)", "sqrt(-4)", LOG_4, -PI),
        "not the principal one",
    ),
    "no logarithm of zero": (operation("simplify(log(x - x)) = log(0)"), "is not seen to differ"),
    "no atan at its poles": (
        operation("simplify(atan(sqrt(-1))) = atan(sqrt(-1))"),
        "is not seen to differ",
    ),
    "no derivative that is nowhere defined": (
        operation("diff(sqrt(x), x) = sqrt(x)/(2*x)"),
        "is not seen to differ",
    ),
    "a derivative's own denominators": (
        operation("diff(sqrt(x)^2, x) = 1"),
        "2*x is not seen to differ",
    ),
    "no entry outside the claim": (
        operation("expand(x) = x", lets={"f": "1/x"}, point={"x": 1}),
        "is no part of the claim",
    ),
    "no division by zero": (
        operation("simplify(sqrt(1/(x - x))) = 0"),
        "a denominator is zero everywhere",
    ),
    "no division by a disc around zero": (
        operation(
            "simplify(sqrt(4)) = 2", relations=[("sqrt(4)", 1, "2", "(sqrt(4) + 2)/(sqrt(4) - 2)")]
        ),
        "at the point a denominator is not seen to differ from zero",
    ),
    "nor within atan": (
        wrong("simplify(atan(x)) = 1", precision=0),
        "a denominator is not seen to differ",
    ),
    "a relation's denominators are not zero": (
        operation(
            "simplify(sqrt(4)) = 2",
            relations=[("sqrt(4)", 1, "(2*sqrt(4) - 4)/(sqrt(4) - 2)", "sqrt(4) + 2")],
        ),
        "sqrt(4) - 2 is not seen to differ",
    ),
    "the kinds of the arguments": (operation("diff(x, 1) = 1"), "must be: term, variable, term"),
    "their number": (operation("factor(x, x) = x"), "must be: term, term"),
    "a square matrix": (operation("det([[1, 1]]) = 1"), "must be: matrix, term"),
    "distinct variables": (
        operation("groebner([x], [x, x], lex) = [x]"),
        "must be: list, variables",
    ),
    "literal multiplicities": (
        operation("multiplicities(x, x) = [[0, x]]"),
        "must be: term, variable, counts",
    ),
    "one shape": (operation("expand([x, y]) = [x]"), "must have the shape of its argument"),
    "one size": (
        operation("inverse([[1]]) = [[1, 0], [0, 1]]"),
        "must have the shape of its argument",
    ),
    "lists are two deep": (operation("expand([[[x]]]) = [[[x]]]"), "an argument or the answer"),
    "generic variables only in ideals": (
        operation("factor(a*x) = a*x", generic="a"),
        "has no generic variables",
    ),
    "a commutative ring": (
        operation("expand(x*y) = y*x", over="ring"),
        "they need a commutative ring",
    ),
    "radicals only of numbers": (
        operation("simplify(sqrt(x)^2) = x", over="Z/5"),
        "has no radicals",
    ),
    "a root's degree": (operation("simplify(root(x, 0)) = 1"), "at least 2"),
    "a derivative by a variable": (operation("simplify(diff(x, 1)) = 0"), "by a variable"),
    "a known operation": (
        with_statement(operation("factor(x) = x"), operation="split"),
        "statement.operation",
    ),
    "known witnesses": (
        operation("factor(x) = x") | {"proof": {"terms": [], "lemmas": []}},
        "lemmas",
    ),
    "no new variables in witnesses": (operation("gcd(x, x) = x", right=["y"]), "proof.terms"),
    "no new radicals in witnesses": (operation("gcd(x, x) = x", right=["sqrt(2)"]), "proof.terms"),
}


@pytest.mark.parametrize("name", FORGED)
def test_a_forgery_is_rejected(name):
    certificate, reason = FORGED[name]
    with pytest.raises(Rejected, match=re.escape(reason)):
        checked(certificate)


@pytest.mark.parametrize(
    ("certificate", "reason"),
    [
        (wrong("simplify(sqrt(2)) = 1", precision=MAX_PRECISION + 1), "the precision is past"),
        (wrong("simplify(sqrt(sqrt(-1)^2)) = 1"), "too near its branch cut"),
        (wrong("simplify(exp(exp(exp(5)))) = 1"), "limit"),
        (operation("roots(x, x) = [0]", over=f"Z/{10**30}"), "trying each residue"),
        (operation(f"resultant(x^{10**12}, x, x) = 0"), "taking coefficients"),
        (irreducible(f"x^{10**12} + 1", 3), "a curve"),
        (
            operation("groebner({0}, [x], lex) = {0}".format("[2^600000*a*x]"), generic="a"),
            "writing a condition",
        ),
        (operation(f"inverse({[[0] * 80] * 80}) = {[[0] * 80] * 80}"), "a product of matrices"),
        (
            operation("groebner({0}, [], lex) = {0}".format([*range(300)])),
            "comparing leading terms",
        ),
    ],
)
def test_what_is_past_a_limit_is_declined(certificate, reason):
    with pytest.raises(Declined, match=reason):
        checked(certificate, work=10**7)


def test_a_large_prime():
    assert checked(modulo(BIG, (364289, 2))).outcome == "proved"


@pytest.mark.parametrize("p", [2, 3, 101])
def test_degree_patterns_are_those_of_sympy(p):
    draw = random.Random(p)
    for _ in range(60):
        f = [draw.randrange(p) for _ in range(draw.randint(1, 9))] + [draw.randrange(1, p)]
        _, factors = sympy.Poly(f[::-1], sympy.Symbol("t"), modulus=p).factor_list()
        found = Residues(p, Budget(MAX_WORK)).degrees(f)
        assert sorted(filter(None, found)) == sorted(
            g.degree() for g, k in factors for _ in range(k)
        )


@pytest.mark.parametrize("bits", [12, 30, 100])
@pytest.mark.parametrize("name", ["exp", "log", "root", "sin", "cos", "atan", "inverse", "cube"])
def test_a_disc_holds_the_value_at_each_point_of_its_argument(name, bits):
    """At a low precision the radius is small beside the rounding, which must then be right."""
    draw, discs, unit, seen = random.Random(bits), Discs(bits, Budget(MAX_WORK)), 2**bits, 0
    exact = {
        "root": lambda z: mpmath.root(z, 3),
        "inverse": lambda z: 1 / z,
        "cube": lambda z: z**3,
    }
    with mpmath.workprec(400):
        for _ in range(60):
            real, radius = draw.random() < 0.3, draw.choice([0, 1, unit // 1000])
            re, im = (draw.randint(-2 * unit, 2 * unit) for _ in range(2))
            disc = Disc(re, 0 if real else im, radius, real)
            edge = draw.choice([1, -1]) if real else mpmath.expj(draw.random() * 7)
            z = (mpmath.mpc(disc.re, disc.im) + radius * edge) / unit
            value = exact.get(name, getattr(mpmath, name, None))(z)
            near = (2j * value if name == "atan" else mpmath.log(z)) * unit
            try:
                if name in ("inverse", "cube"):
                    found = discs.inverse(disc) if name == "inverse" else discs.power(disc, 3)
                else:
                    found = discs.function(name, disc, Disc(int(near.real), int(near.imag)), 3)
            except (Rejected, Declined):
                continue
            seen += 1
            assert abs(value * unit - mpmath.mpc(found.re, found.im)) <= found.radius
            assert not found.real or abs(value.imag) < 2**-300
    assert seen > 40 or bits < 30
