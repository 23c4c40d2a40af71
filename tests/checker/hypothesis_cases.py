"""Valid certificates with hypotheses, fractions, inequalities and generic variables."""

from certificate_builder import (
    derivation,
    field_point,
    given,
    identity,
    infer,
    proof,
    refutation,
    step,
)

ROOT_TWO, IMAGINARY = ("t", [-2, 0], 1, 2), ("t", [1, 0])
FREE = "the generic variables are free, and the sides are shown for"


def halve(over, **options):
    lemmas = given("2*x = 0"), infer("x = 0", "signs", 0)
    return derivation("2*x = 0 |- x = 0", *lemmas, over=over, **options)


def square_root(over):
    return derivation("x^2 = 0 |- x = 0", given("x^2 = 0"), infer("x = 0", "signs", 0), over=over)


def cancel(condition, over="Q", generic="generic u: "):
    """From `condition*x = 0`, where the condition is not zero."""
    product = f"({condition})*x = 0"
    lemmas = given(product), infer(f"{condition} != 0", "generic"), infer("x = 0", "signs", 0, 1)
    return derivation(f"{generic}{product} |- x = 0", *lemmas, over=over)


def by_squares(claim, equation, *facts, over="R"):
    lemmas = [identity(equation), *map(given, facts)]
    last = infer(claim.split("|-")[-1], "signs", *range(len(lemmas)))
    return derivation(claim, *lemmas, last, over=over)


FRACTION = derivation(
    "(x^2 - 1)/(x - 1) = x + 1",
    infer("(x^2 - 1)/(x - 1)*(x - 1) = x^2 - 1", "quotient"),
    infer("x - 1 != 0", "denominator"),
    identity(
        "((x^2 - 1)/(x - 1) - (x + 1))*(x - 1) = (x^2 - 1)/(x - 1)*(x - 1) - (x^2 - 1)", atoms=[]
    ),
    infer("(x^2 - 1)/(x - 1) = x + 1", "signs", 2, 0, 1),
    over="field",
)
AM_GM = by_squares("x^2 + y^2 >= 2*x*y", "x^2 + y^2 - 2*x*y = (x - y)^2")
SUCCESSOR = derivation(
    "x + 1 > 0",
    infer("x >= 0", "natural"),
    identity("x + 1 - x = 1"),
    infer("x + 1 > 0", "signs", 1, 0),
    over="N",
    structure="Z",
)
DISCRETE = derivation("x > 0 |- x >= 1", given("x > 0"), infer("x >= 1", "integer", 0), over="Z")
INDIRECT = derivation(
    "x*y = 1 |- x != 0",
    given("x*y = 1"),
    infer("x = 0", "contrary"),
    infer("0 != 0", "signs", 0, 1),
    over="field",
)
REWRITE = proof(
    "x*y = 1 |- x*y*z = z",
    step(0, "1*z", [0]),
    step("*-identity-left", "z"),
    lemmas=[given("x*y = 1")],
    over="monoid",
)
PROOFS = [
    *(halve("Z"), square_root("field"), cancel("u"), cancel("2*u - 3", "field")),
    *(FRACTION, AM_GM, SUCCESSOR, DISCRETE, INDIRECT, REWRITE),
    by_squares("x > y, y >= 0 |- x > 0", "x = (x - y) + y", "x > y", "y >= 0", over="Q"),
    by_squares("x*y != 0 |- x != 0", "x*y = y*x", "x*y != 0", over="commutative-ring"),
]


# Each with the text of its counterexample.
REFUTATIONS = [
    (
        refutation("2*x = 0 |- x = 0", {"x": 1}, modulus=2),
        "x = 1: left 1, right 0 (in Z/2)",
    ),
    (
        refutation("x < y, x != 0 |- x^2 <= y^2", {"x": -2, "y": 1}, over="R"),
        "x = -2, y = 1: left 4, right 1 (in Z)",
    ),
    (refutation("x >= 0 |- x > 0", {"x": 0}, over="N"), "x = 0: left 0, right 0 (in N)"),
    (refutation("x != 1", {"x": 1}, over="field"), "x = 1: left 1, right 1 (in Z)"),
    (
        field_point("x > 0 |- 1/x <= x", {"x": "2/3"}, over="Q"),
        "x = 2/3: left 3/2, right 2/3 (in Q)",
    ),
    (
        field_point("x^2 = 2 |- 1/x > 0", {"x": "-t"}, ROOT_TWO, over="R"),
        "x = -t: left -1/2*t, right 0 (in R; t is a root of t^2 - 2 between 1 and 2)",
    ),
    (
        field_point("x^4 = 2 |- x < 0", {"x": "s"}, ROOT_TWO, ("s", ["-t", 0], 2, "1/2"), over="R"),
        "x = s: left s, right 0 (in R; t is a root of t^2 - 2 between 1 and 2; "
        "s is a root of s^2 - t between 2 and 1/2)",
    ),
    (
        field_point("x^2 + 1 != 0", {"x": "t"}, IMAGINARY, over="C"),
        "x = t: left 0, right 0 (in C; t is a root of t^2 + 1)",
    ),
    (
        field_point("x^2 = x + 1 |- 1/x = x", {"x": "t"}, ("t", [1, 1]), modulus=2),
        "x = t: left t + 1, right t (in a field in which 2 = 0; t is a root of t^2 + t + 1)",
    ),
    (
        field_point("6*x = 0 |- x = 0", {"x": "1/5"}, over="Z/6", modulus=6),
        "x = 1/5: left 5, right 0 (in a field in which 6 = 0)",
    ),
    (
        field_point("generic u: u*x = 1 |- x = u", {"x": "1/u"}, sample={"u": 2}, over="Q"),
        f"x = 1/u: left 1/2, right 2 (in Q; {FREE} u = 2)",
    ),
    (
        field_point(
            "generic u, v: x^2*v = u/v |- x >= 0",
            {"x": "-t/v"},
            ("t", ["-u", 0], 1, 2),
            sample={"u": 2, "v": 1},
            over="R",
        ),
        f"x = -t/v: left -t, right 0 (in R; t is a root of t^2 - u between 1 and 2; "
        f"{FREE} u = 2, v = 1)",
    ),
    (
        field_point("generic u: x != 0 |- u/x = 1", {"x": "u + 1"}, sample={"u": 0}),
        f"x = u + 1: left 0, right 1 (in Q; {FREE} u = 0)",
    ),
]
