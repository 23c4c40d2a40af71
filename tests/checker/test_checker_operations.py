"""Honest certificates for each operation, and what the checker says of them."""

import pytest
from certificate_builder import checked, text_of
from operation_builder import coprime, operation, patterns, wrong

from ringcert_checker import Rejected
from ringcert_checker.operations.statements import SIGNATURES
from ringcert_schemas import operations as schema
from ringcert_schemas.validation import validate

MERSENNE = 2**61 - 1
POCKLINGTON = [(MERSENNE, [(q, 37) for q in (2, 3, 5, 7, 11, 13, 31, 41, 61, 151)])]
# The leading terms are x*y, x*z and y*z, so two pairs link the third.
TRIANGLE = "[x*y, x*z, y*z]"
LINKS = [[("x*y", "z"), ("x*z", "-y")], [("x*z", "y"), ("y*z", "-x")]]
ROOT_SIX = [("sqrt(6)", 1, "sqrt(2)*sqrt(3)", "sqrt(6) + sqrt(2)*sqrt(3)")]

RIGHT = [
    operation("expand([[(x + 1)^2, x^0]]) = [[x^2 + 2*x + 1, 1]]", over="commutative-ring"),
    operation("expand(f*f) = x^2 + 2*x + 1", lets={"f": "x + 1"}),
    operation("simplify(sin(x)^2 + cos(x)^2) = 1"),
    operation("simplify(tan(x)*cos(x)) = sin(x)"),
    operation("simplify(log(2*x) + sqrt(x - x)) = log(x + x)", point={"x": 1}),
    operation("simplify(sqrt(2)*sqrt(3)) = sqrt(6)", relations=ROOT_SIX),
    operation("simplify(sqrt(2)^2) = 2", relations=[("sqrt(2)", 2, "2", "0")]),
    operation("simplify(root(1/x, 3)^7) = root(1/x, 3)/x^2", point={"x": 2}),
    operation("cancel((x^2 - 1)/(x - 1)) = x + 1", over="Z/7"),
    operation("together(1/x + 1/y - 1/2) = (2*x + 2*y - x*y)/(2*x*y)", point={"x": 1, "y": 1}),
    operation("apart(2/(x^2 - 1)) = 1/(x - 1) - 1/(x + 1)"),
    operation("diff(-x^3*y - x^0, x) = -3*x^2*y", over="commutative-ring"),
    operation("diff(diff(exp(2*x), x), x) = 4*exp(2*x)"),
    operation("diff(sin(x)*cos(x), x) = 1 - 2*sin(x)^2"),
    operation("diff(root(x, 3), x) = 1/(3*root(x, 3)^2)", point={"x": 8}),
    operation("integrate(1/x + 1/(x^2 + 1), x) = log(x) + atan(x) + y", point={"x": 1}),
    operation("det([[a, b, 0], [c, d, 1], [0, 2, e]]) = a*d*e - 2*a - b*c*e", over="Z/6"),
    operation("inverse([[1, x], [0, 2]]) = [[1, -x/2], [0, 1/2]]"),
    operation("resultant(x - a, x^3 - b, x) = a^3 - b"),
    operation("resultant(0, x + 1, x) = 0"),
    operation("resultant(3, x^2 + 1, x) = 9"),
    operation("discriminant(a*x^2 + b*x + c, x) = b^2 - 4*a*c", point={"a": 1}),
    operation("discriminant(x^3 + x + 1, x) = 2", over="Z/3"),
    operation(
        "divide(x^2, a*x + 1, x) = [x/a - 1/a^2, 1/a^2]",
        point={"a": 1},
        right=["(a*x - 1)/a^2", "1/a^2"],
    ),
    operation("quotient(x^2 + 1, x + 1, x) = x - 1", over="Z", right=["x - 1", "2"]),
    operation("remainder(x^2, x - sqrt(2), x) = 2", right=["x + sqrt(2)", "2"]),
    operation("factor(x - x^3) = -x*(x - 1)*(x + 1)*(x^2 - 1)^0"),
    operation(
        "factor((x^2 + 1)/(2*x^2)) = (x^2 + 1)/(2*x^2)",
        point={"x": 1},
        irreducible=patterns("x^2 + 1", 3),
    ),
    operation("factor(6*x + 6) = 6*(x + 1)", over="Z"),
    operation(
        "factor(x^4 + 1) = x^4 + 1", irreducible=patterns("x^4 + 1", 3, values=[(4, 2, 257)])
    ),
    operation(
        "factor(x^5 + x^2 + 1) = x^5 + x^2 + 1",
        over="Z/2",
        irreducible=patterns("x^5 + x^2 + 1", 2),
    ),
    operation("factor(x*y + 1) = x*y + 1", irreducible=patterns("x*y + 1", 3, x=[0, 1], y=[0, 1])),
    operation(
        "factor(x^2 + 1) = x^2 + 1",
        over=f"Z/{MERSENNE}",
        primes=POCKLINGTON,
        irreducible=patterns("x^2 + 1", MERSENNE),
    ),
    operation(
        "factor((x^2 + 1)*(2*x^4 - 2*x^2 + 2)) = (x^2 + 1)*(2*x^4 - 2*x^2 + 2)",
        cyclotomic=[("x^2 + 1", [2, 2]), ("2*x^4 - 2*x^2 + 2", [2, 3, 2])],
    ),
    operation("factors(2*x^2 - 2) = (x - 1)*(x + 1)"),
    operation(
        "gcd(x^2 - 1, x^2 + x) = 2*x + 2",
        right=["x + 1"],
        cofactors=["x - 1", "x"],
        coprime=coprime(2),
    ),
    operation("gcd(4*x, 6) = -2", over="Z", right=["2"], cofactors=["2*x", "3"]),
    operation("gcd(0, 0) = 0", right=["0"], cofactors=["1", "1"]),
    operation(
        "lcm(x, y) = x*y",
        right=["x*y"],
        cofactors=["y", "x"],
        coprime=coprime(2, x=[0, 1], y=[1, 1]),
    ),
    operation("minpoly(sqrt(2), x) = x^2 - 2", irreducible=patterns("x^2 - 2", 3)),
    operation("roots(x^3 + x, x) = [0, sqrt(-1), -sqrt(-1), 0]", multiplicities=[1, 1, 1, 0]),
    operation("roots(a*x - 1, x) = [1/a]", point={"a": 1}, multiplicities=[1]),
    operation("roots(x^2 - 1, x) = [1, 3, 5, 7]", over="Z/8"),
    operation("roots(x^2 - 1, x) = [1, 6]", over="Z/7", right=["(x - 1)*(x + 1)"]),
    operation(
        "rational_roots(2*x^3 - x^2 + 2*x - 1, x) = [1/2]",
        right=["(2*x - 1)*(x^2 + 1)"],
        irreducible=patterns("x^2 + 1", 3),
    ),
    operation("multiplicities(2*x^3 - 2*x^2, x) = [[0, 2], [1, 1]]"),
    operation(f"groebner({TRIANGLE}, [x, y, z], grlex) = {TRIANGLE}", pairs=LINKS),
    operation(
        "groebner([x - y, x + y], [x, y], lex) = [x - y, y, 0]",
        members=[("y", [("x + y", "1/2"), ("x - y", "-1/2")]), ("0", [])],
        inclusion=[("x + y", [("x - y", "1"), ("y", "2")])],
    ),
    operation(
        "groebner([2*x, 3*y], [x, y], grevlex) = [2*x, 3*y, x*y]",
        over="Z",
        members=[("x*y", [("3*y", "x"), ("2*x", "-y")])],
        pairs=[[("2*x", "y"), ("x*y", "-2")], [("3*y", "x"), ("x*y", "-3")]],
    ),
    operation(
        "member(x, [a*x]) = true", generic="a", point={"a": 1}, members=[("x", [("a*x", "1/a")])]
    ),
    operation("member(x, [x^2]) = false", basis=["x^2"], remainder="x", inclusion=[("x - x", [])]),
    operation(
        "member(x, [2*x]) = false",
        over="Z",
        basis=["2*x"],
        remainder="x",
        inclusion=[("x - x", [])],
    ),
    operation(
        "reduce(x^2, [x - y], [x, y], lex) = y^2", members=[("x^2 - y^2", [("x - y", "x + y")])]
    ),
]

WRONG = [
    (
        wrong("expand([x, y]) = [x, 2*y]", point={"y": 3}),
        "the input is not the answer (entry 2) at y = 3: left 3, right 6",
    ),
    (
        wrong("expand((x + 1)^2) = x^2 + 1", over="Z/4"),
        "the input is not the answer: left x^2 + 2*x + 1, right x^2 + 1",
    ),
    (
        wrong("simplify(sqrt(x^2)) = x", point={"x": -1}),
        "the input is not the answer at x = -1: left about 1, right -1",
    ),
    (wrong("simplify(root(-8, 3)) = -2"), "left about 1 + 1.732050807569*sqrt(-1), right -2"),
    (
        wrong("simplify(atan(1)) = -sqrt(-4)"),
        "left about 0.785398163397, right about 0 - 2*sqrt(-1)",
    ),
    (wrong("simplify(log(2)) = exp(-1)"), "left about 0.69314718056, right about 0.367879441171"),
    (
        wrong("integrate(sin(x), x) = cos(x)", point={"x": 1}),
        "the answer's derivative is not the integrand at x = 1: left about -0.841470984808",
    ),
    (wrong("integrate(1/x, x) = log(x^2)", point={"x": 1}), "at x = 1: left 2, right 1"),
    (
        wrong("resultant(x, x - 1, x) = 1"),
        "the Sylvester determinant is not the answer: left -1, right 1",
    ),
    (wrong("factor(x^2 - 1) = x*x"), "the input is not the product at x = 0: left -1, right 0"),
    (
        wrong("factor(x^2 - 1) = x^2 - 1", splitting=("x^2 - 1", "x - 1", "x + 1")),
        "a factor is reducible: left x^2 - 1, right (x - 1)*(x + 1)",
    ),
    (
        wrong("factor(2*x + 2) = 2*x + 2", over="Z", splitting=("2*x + 2", "2", "x + 1")),
        "a factor is reducible",
    ),
    (wrong("factors(x^2 - 1) = x - 1"), "the input is no number times the product"),
    (
        wrong("gcd(x, x) = 1", right=["x"], cofactors=["1", "1"]),
        "the answer is not the greatest common divisor times a unit: left 1, right x",
    ),
    (
        wrong("lcm(2, x) = 4*x", over="Z", right=["2*x"], cofactors=["x", "2"]),
        "not the least common multiple times a unit",
    ),
    (
        wrong("divide(x, x, x) = [0, x]", right=["1", "0"]),
        "the answer is not what division gives (entry 1): left 0, right 1",
    ),
    (wrong("minpoly(1, x) = 0"), "the zero polynomial is not irreducible"),
    (
        wrong("minpoly(1, x) = x^2 - 1", splitting=("x^2 - 1", "x - 1", "x + 1")),
        "a factor is reducible",
    ),
    (wrong("roots(0, x) = [1]"), "every number is a root"),
    (wrong("roots(x - 1, x) = [2]"), "the value at a root is not 0: left 1, right 0"),
    (
        wrong("roots(x^3 + x, x) = [0]", multiplicities=[1], rest="x^2 + 1"),
        "the roots of x^2 + 1 are missing",
    ),
    (wrong("rational_roots(x, x) = [1]"), "the value at a root is not 0"),
    (wrong("roots(x^2 - 1, x) = [1, 7]", over="Z/8", element="3"), "the root 3 is missing"),
    (
        wrong("groebner([x, y], [x, y], lex) = [x]", element="y"),
        "y is in the ideal, and no leading term of the answer divides its own",
    ),
    (
        wrong(
            "groebner([x^2], [x], lex) = [x]",
            element="x",
            basis=["x^2"],
            remainder="x",
            inclusion=[("x - x", [])],
        ),
        "x is not in the ideal",
    ),
    (wrong("member(x, [x]) = false"), "the polynomial is in the ideal"),
    (wrong("reduce(x, [x], [x], lex) = x"), "the answer can be reduced further, by x"),
    (
        wrong(
            "reduce(x, [x], [x], lex) = 1",
            basis=["x"],
            remainder="-1",
            inclusion=[("x - 1 - -1", [("x", "1")])],
        ),
        "the input less the answer is not in the ideal",
    ),
]


def name_of(value):
    return value["statement"]["operation"] if isinstance(value, dict) else ""


def test_the_schema_has_the_checkers_operations():
    assert {name: " ".join(kinds) for name, kinds in schema.SIGNATURES.items()} == SIGNATURES
    assert {name_of(certificate) for certificate in RIGHT} == set(SIGNATURES)


@pytest.mark.parametrize("certificate", RIGHT, ids=name_of)
def test_right_answers(certificate):
    theorem = checked(certificate)
    assert (theorem.outcome, theorem.trust, theorem.empty) == ("proved", "computed", False)
    assert validate(text_of(certificate)) == []
    with pytest.raises(Rejected, match="the claim is not refuted: every promise is kept"):
        checked(certificate | {"outcome": "refuted"})


@pytest.mark.parametrize(("certificate", "said"), WRONG, ids=name_of)
def test_wrong_answers(certificate, said):
    assert said in str(checked(certificate).proof)
    assert validate(text_of(certificate)) == []
    with pytest.raises(Rejected, match="the claim is not proved"):
        checked(certificate | {"outcome": "proved"})


@pytest.mark.parametrize(
    ("certificate", "statement", "conditions"),
    [
        (RIGHT[1], "over Q: let f = x + 1; expand(f*f) = x^2 + 2*x + 1", ()),
        (RIGHT[7], "over Q: simplify(((1/x)^(1/3))^7) = (1/x)^(1/3)/x^2", ("x != 0", "x^2 != 0")),
        (RIGHT[12], "over Q: diff(diff(exp(2*x), x), x) = 4*exp(2*x)", ()),
        (RIGHT[17], "over Q: inverse([[1, x], [0, 2]]) = [[1, -x/2], [0, 1/2]]", ()),
        (
            operation("remainder(1, a*x + 1, x) = 1", point={"a": 1}, right=["0", "1"]),
            "over Q: remainder(1, a*x + 1, x) = 1",
            ("a != 0",),
        ),
        (RIGHT[-4], "over Q: generic a: member(x, [a*x]) = true", ("a != 0",)),
        (
            operation(
                "member(1, [a*x + 1]) = false",
                generic="a",
                basis=["a*x + 1"],
                remainder="1",
                inclusion=[("1 - 1", [])],
            ),
            "over Q: generic a: member(1, [a*x + 1]) = false",
            ("a != 0",),
        ),
        (
            operation("simplify(0*diff(sqrt(sqrt(x^2) + x), x) + sqrt(x^2)) = x", point={"x": 1}),
            "over Q: simplify(0*diff(sqrt(sqrt(x^2) + x), x) + sqrt(x^2)) = x",
            ("x^2 != 0", "sqrt(x^2) + x != 0"),
        ),
        (
            operation("resultant(2*x + 1, -x, x) = 1", over="field"),
            "over field: resultant(2*x + 1, -x, x) = 1",
            ("2 != 0",),
        ),
        (
            operation("multiplicities(a*x, x) = [[0, 1]]", point={"a": 1}),
            "over Q: multiplicities(a*x, x) = [[0, 1]]",
            ("a != 0",),
        ),
    ],
    ids=name_of,
)
def test_what_is_printed(certificate, statement, conditions):
    theorem = checked(certificate)
    assert (str(theorem.statement), theorem.conditions) == (statement, conditions)


def test_statements_are_the_same_only_if_every_part_is():
    claims = [
        operation("diff(x - x, x) = 0"),
        operation("integrate(x - x, x) = 0"),
        operation("diff(x - x, x) = 0", over="Z"),
        operation("diff(x - x, y) = 0"),
        operation("member(x, [x]) = true"),
        operation("member(x, [x]) = true", generic="x"),
        wrong("member(x, [x]) = false"),
        operation("expand([x, x]) = [x, x]"),
        operation("expand([[x], [x]]) = [[x], [x]]"),
        operation("groebner([x], [x], lex) = [x]"),
        operation("groebner([x], [x], grlex) = [x]"),
    ]
    meanings = [[checked(claim).statement.meaning() for claim in claims] for _ in range(2)]
    assert meanings[0] == meanings[1]
    assert len(set(meanings[0])) == len(claims)


@pytest.mark.parametrize("count", [3, 25], ids=["outgrown fields", "too many to pack"])
def test_no_exponent_spills_into_another_variable(count):
    others, degree = "*".join(f"y{i}" for i in range(1, count)), 2 ** (60 // count)
    claim = f"expand(x^{degree}*{others}) = y1*{others}"
    point = {"x": -1, "y1": 2} | {f"y{i}": 1 for i in range(2, count)}
    assert checked(wrong(claim, point=point)).outcome == "refuted"
