"""A counterexample must lie in a model of the statement's structure, and tell the sides apart."""

import random

import pytest
from certificate_builder import assert_refused, changed, checked, refutation
from flint import fmpz_mat

from ringcert_checker.errors import Malformed
from ringcert_checker.limits import Budget
from ringcert_checker.matrices import Matrices

UP, DOWN = [[0, 1], [0, 0]], [[0, 0], [1, 0]]
FREE = {"x": "x", "y": "y"}


@pytest.mark.parametrize(
    ("certificate", "trust", "shown"),
    [
        (
            refutation("(x + y)^2 = x^2 + y^2", {"x": 1, "y": 1}),
            "axioms",
            "x = 1, y = 1: left 4, right 2 (in Z)",
        ),
        (
            refutation("x = 0", {"x": [[1]]}, "matrices", "ring"),
            "axioms",
            "(in 1x1 matrices over Z)",
        ),
        (refutation("x = y", FREE, "polynomials", "monoid"), "computed", "(in polynomials over Z)"),
        (refutation("x = 1", {"x": 0}, over="N"), "axioms", "x = 0: left 0, right 1 (in N)"),
        (refutation("0 = 1", {}, over="N"), "axioms", "left 0, right 1 (in N)"),
        (refutation("x^2 = x", {"x": -1}, over="monoid"), "axioms", "left 1, right -1 (in Z)"),
        (refutation("x^2 = x", {"x": -1}, over="Z"), "axioms", "left 1, right -1 (in Z)"),
        (
            refutation("x^2 = x", {"x": -1}, over="Z/6", modulus=3),
            "axioms",
            "x = 2: left 1, right 2 (in Z/3)",
        ),
        (
            refutation("x*y = y*x", {"x": UP, "y": DOWN}, "matrices", "ring"),
            "axioms",
            "left [[1, 0], [0, 0]], right [[0, 0], [0, 1]] (in 2x2 matrices over Z)",
        ),
        (
            refutation("x^2 + 8 = x + 1", {"x": UP}, "matrices", "Z/7", 7),
            "axioms",
            "left [[1, 0], [0, 1]], right [[1, 1], [0, 1]] (in commuting 2x2 matrices over Z/7)",
        ),
        (
            refutation("x^7 = x", {"x": "t"}, "polynomials", "Z/7", 7),
            "computed",
            "x = t: left t^7, right t (in polynomials over Z/7)",
        ),
        (
            refutation("x*y - 1 = y - y", {"x": "t", "y": -2}, "polynomials"),
            "computed",
            "x = t, y = -2: left -2*t - 1, right 0 (in polynomials over Z)",
        ),
        (
            refutation("(x + 1)^9 = 1", {"x": "x"}, "polynomials"),
            "computed",
            "126*x^4 + ... (10 terms), right 1 (in polynomials over Z)",
        ),
        (
            refutation("x*y = y*x", FREE, "words", "monoid"),
            "computed",
            "x = x, y = y: left x*y, right y*x (in words)",
        ),
        (
            refutation("x*y = x", {"x": "x", "y": 2}, "words", "monoid"),
            "computed",
            "left 2*x, right x (in non-commutative polynomials over Z)",
        ),
        (
            refutation("x*y = y*x", FREE, "words", "ring", 2),
            "computed",
            "left x*y, right y*x (in non-commutative polynomials over Z/2)",
        ),
    ],
)
def test_counterexamples(certificate, trust, shown):
    theorem = checked(certificate)
    assert (theorem.outcome, theorem.trust) == ("refuted", trust)
    assert str(theorem.proof).endswith(shown)


@pytest.mark.parametrize(
    ("certificate", "algebra"),
    [
        (refutation("7 = 0", {}, over="Z/7"), "Z"),
        (refutation("6 = 0", {}, over="Z/6", modulus=4), "Z/4"),
        (refutation("6 = 0", {}, over="Z/6", modulus=12), "Z/12"),
        (refutation("x = 0", {"x": -1}, over="N"), "Z"),
        (refutation("x = 0", {"x": 1}, over="N", modulus=2), "Z/2"),
        (refutation("x = 0", {"x": 1}, over="Z", modulus=2), "Z/2"),
        (refutation("x = 0", {"x": "t"}, "polynomials", "Z"), "polynomials over Z"),
        (refutation("7*x = 0", {"x": "t"}, "polynomials", "Z/7"), "polynomials over Z"),
        (refutation("7*x = 0", {"x": UP}, "matrices", "Z/7"), "commuting 2x2 matrices over Z"),
        (refutation("x*y = y*x", {"x": UP, "y": DOWN}, "matrices"), "2x2 matrices over Z"),
        (
            refutation("x*z*y = y*z*x", {"x": UP, "z": [[1, 0], [0, 1]], "y": DOWN}, "matrices"),
            "2x2 matrices over Z",
        ),
        (
            refutation("x*y = y*x", FREE, "words", "commutative-monoid"),
            "words",
        ),
        (
            refutation("x*y = y*x", FREE, "words", "Z/7", 7),
            "non-commutative polynomials over Z/7",
        ),
    ],
)
def test_the_point_must_lie_in_a_model_of_the_structure(certificate, algebra):
    over = certificate["statement"]["over"]
    assert_refused(certificate, f"the point lies in {algebra}, which is not a model of {over}")


@pytest.mark.parametrize(
    ("certificate", "value"),
    [
        (refutation("x^2 = x", {"x": 1}), "1"),
        (refutation("x^7 = x", {"x": 3}, over="Z/7", modulus=7), "3"),
        (refutation("x = x + 0", {"x": 8}, over="Z/7", modulus=7), "1"),
        (refutation("8 = 1", {}, over="Z/7", modulus=7), "1"),
        (refutation("x^0 = 1", {"x": 0}), "1"),
        (refutation("x = x + 0", {"x": [[8]]}, "matrices", "Z/7", 7), "[[1]]"),
        (refutation("x*x = x*x + 0", {"x": [[3]]}, "matrices", "Z/7", 7), "[[2]]"),
        (refutation("8 = x^0", {"x": [[3]]}, "matrices", "Z/7", 7), "[[1]]"),
        (refutation("x = x + 0", {"x": 8}, "polynomials", "Z/7", 7), "1"),
        (refutation("7*x = 0", {"x": "t"}, "polynomials", "Z/7", 7), "0"),
        (refutation("x*y = y*x", {"x": "t", "y": "t"}, "words", "ring"), "t^2"),
        (refutation("x*y = y*x", FREE, "polynomials", "ring"), "x*y"),
        (refutation("x - x = 0", {"x": "t"}, "words", "ring"), "0"),
    ],
)
def test_the_sides_must_differ(certificate, value):
    assert_refused(certificate, f"the point is no counterexample: both sides are {value}")


@pytest.mark.parametrize(("point", "stray"), [({"x": 1}, "y"), ({"x": 1, "y": 2, "f": 3}, "f")])
def test_the_point_gives_each_variable_and_no_let(point, stray):
    certificate = refutation("f = y", point, lets={"f": "x"})
    assert_refused(certificate, f"the statement's variables and no others: {stray}")


@pytest.mark.parametrize(
    "point",
    [
        {"x": UP, "y": [[1]]},
        {"x": [[1, 0]], "y": [[0, 1]]},
        {"x": UP, "y": [[0, 0], [1]]},
        {"x": [], "y": []},
        {"x": [[]], "y": [[]]},
    ],
)
def test_matrices_are_square_and_of_one_size(point):
    assert_refused(refutation("x = y", point, "matrices", "ring"), "must be square, of one size")


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        ("proof.model", "reals", 'proof.model: expected "integers" or'),
        ("proof.model", [], "found a list"),
        ("proof", {"model": "words", "point": {"x": 1}}, "proof.point.x: expected a name"),
        ("proof.model", "matrices", "proof.point.x: expected a list"),
        ("proof.modulus", "1", "expected a modulus of at least 2"),
        ("proof.modulus", "0", "expected a modulus of at least 2"),
        ("proof.point", [], "proof.point: expected an object"),
        ("proof.point", {"x\nproved": "1"}, "proof.point: expected a name"),
        ("proof.point.x", "t", "proof.point.x: expected a string of digits"),
        ("proof.left", "5", 'unknown field "left"'),
    ],
)
def test_a_refutation_of_the_wrong_shape(path, value, reason):
    assert_refused(changed(refutation("x = 0", {"x": 1}), path, value), reason, Malformed)


@pytest.mark.parametrize("modulus", [0, 6])
def test_matrix_arithmetic_is_flints(modulus):
    rng = random.Random(modulus)
    for size in (1, 2, 3, 5):
        ring = Matrices(size, modulus, Budget())
        a, b, c = (
            tuple(tuple(rng.randrange(-99, 99) for _ in range(size)) for _ in range(size))
            for _ in "abc"
        )
        ours = ring.sum([ring.product([a, b, c]), ring.power(b, 11)], [ring.literal(5), c])
        a, b, c = (fmpz_mat([*map(list, matrix)]) for matrix in (a, b, c))
        expected = (a * b * c + b**11 - 5 * a**0 - c).tolist()
        assert [*map(list, ours)] == [[n % modulus if modulus else n for n in r] for r in expected]
