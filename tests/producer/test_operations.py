"""The search for witnesses: against SymPy, on the hard cases, and what it says is right."""

import random

import pytest
import sympy

import ringcert
from random_operations import FAMILIES, claim, x


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_verdicts_agree_with_sympy(family):
    for seed in range(6):
        for text, right in family(random.Random(seed)):
            [verdict] = ringcert.prove(text)
            assert verdict.status == ("proved" if right else "refuted"), (text, verdict.message)


def irreducible(f, over="Q"):
    return f"over {over}\nfactor({f}) = {f}"


@pytest.mark.parametrize(
    "text",
    [
        irreducible("x^4 + 1"),
        irreducible(sympy.swinnerton_dyer_poly(4, x)),
        irreducible(sympy.cyclotomic_poly(255, x)),
        irreducible("x^8 + y^8"),
        irreducible("x^2*y + x*y^2 + 1", "Z/2"),
        irreducible("x^127 + x + 1", "Z/2"),
        irreducible("x^2 + 1", f"Z/{2**127 - 1}"),
        f"over Z/{2**61 - 1}\nroots(x^2 - 4, x) = [2, -2]",
        "over Z/2\ngcd(x^2*y + x*y^2, x^2 + x + y^2 + y + 1) = 1",
        "over Z\ngroebner([2*x, 3*y], [x, y], lex) = [2*x, 3*y, x*y]",
        "over Z\nmember(x, [2*x]) = false",
        "over Z\ngcd(4*x + 4, 6*x + 6) = -2*x - 2",
        "over Z/6\ndet([[x + 2, 0], [1, x + 4]]) = x^2 + 2",
        "generic a: groebner([a*x - 1, y - x], [x, y], lex) = [x - 1/a, a*y - 1]",
        "gcd(0, 0) = 0\nlcm(0, x) = 0\nfactor(0) = 0\nroots(5, x) = []\nmember(0, []) = true",
        "simplify(sqrt(2)*sqrt(3)) = sqrt(6)",
        "simplify(sqrt(3 + 2*sqrt(2))) = 1 + sqrt(2)",
        "minpoly((-8)^(1/3), x) = x^2 - 2*x + 4",
        claim("roots", x**3 + x + 1, x, list(sympy.roots(x**3 + x + 1))),
        "roots(a*x^2 + b*x + c, x) = [(-b + sqrt(b^2 - 4a*c))/(2a), (-b - sqrt(b^2 - 4a*c))/(2a)]",
        "integrate(1/(x^2 + 2), x) = atan(x/sqrt(2))/sqrt(2)",
        "diff(tan(x), x) = 1 + tan(x)^2",
    ],
    ids=lambda text: text[:50],
)
def test_hard_cases_are_proved(text):
    assert [v.message for v in ringcert.prove(text) if not v] == []


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("factor(x^4 - 1) = (x^2 - 1)*(x^2 + 1)", "is (x + 1)*(x - 1)*(x^2 + 1)"),
        ("factor(x^3 - x) = (x - 1)*(x + 1)", "the factorisation is x*(x + 1)*(x - 1)"),
        ("gcd(x^2 - 1, x^3 - 1) = 1", "right x - 1"),
        ("diff((x + 1)^3, x) = 3*x^2 + 5*x + 3", "the coefficient of x is 6, not 5"),
        ("discriminant(x^2 + a*x + 1, x) = a^2 + 4", "the constant term is -4, not 4"),
        ("resultant(x, x^3 + 2, x) = -2", "the resultant is 2"),
        ("divide(x^2, x + 1, x) = [x - 1, 0]", "the remainder is 1"),
        ("integrate(1/(x^2 + 4), x) = atan(x/2)", "lacks an integral of -1/(x^2 + 4)"),
        ("roots(2*x^2 - x, x) = [0]", "the missing root is 1/2"),
        ("simplify(sqrt(sqrt(0)) + sqrt(2)) = 1", "left about 1.414213562373"),
        ("minpoly(sqrt(4), x) = x^2 - 4", "the minimal polynomial is x - 2"),
        ("simplify(sqrt(3 - 2*sqrt(2))) = 1 - sqrt(2)", "left about 0.414213562373"),
    ],
)
def test_a_refutation_says_what_is_right(text, said):
    [verdict] = ringcert.prove(text)
    assert verdict.status == "refuted"
    assert said in verdict.message


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("simplify(sin(2*x)) = 2*sin(x)*cos(x)", "differ only in radicals or functions"),
        ("simplify(log(x*y)) = log(x) + log(y)", "differ only in radicals or functions"),
        ("simplify(sqrt(4*sin(x)^2 + 4*cos(x)^2)) = 2", "differ only in radicals or functions"),
        ("diff(sqrt(x^2), x) = 1", "differ only in radicals or functions"),
        (irreducible("x^2 + 1", "C"), "needs Z, Q or a prime modulus"),
        (irreducible("x", "Z/6"), "needs Z, Q or a prime modulus"),
        ("factor(x^2 - 2) = (x - sqrt(2))*(x + sqrt(2))", "the product is right, but"),
        ("groebner([x*y], [x], lex) = [x]", "in the order's list, or declared `generic`"),
        ("over Z\ninverse([[2]]) = [[1/2]]", "without fractions"),
        ("over Z\ndivide(x, 2*x, x) = [0, x]", "it needs fractions"),
        ("over Z/3\nmultiplicities(x^3 + x, x) = [[0, 1]]", "only for complex roots"),
        ("resultant(0, 2, x) = 0", "conventions differ"),
        ("gcd(x^20000, x) = x", "the degree limit is 10,000"),
    ],
)
def test_what_is_not_decided_is_unknown_with_its_reason(text, reason):
    [verdict] = ringcert.prove(text)
    assert verdict.status == "unknown"
    assert reason in verdict.message
