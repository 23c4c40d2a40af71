"""A counterexample meets the hypotheses, in a field that the statement's structure allows."""

import pytest
from certificate_builder import assert_refused, changed, checked, field_point, refutation
from hypothesis_cases import IMAGINARY, REFUTATIONS, ROOT_TWO

from ringcert_checker import Declined
from ringcert_checker.errors import Malformed

NO_INVERSE = "at the point a denominator vanishes, or has no inverse"
NOT_FREE = "an equation holds at the sample, but not with the generic variables free"


@pytest.mark.parametrize(("certificate", "shown"), REFUTATIONS)
def test_counterexamples(certificate, shown):
    theorem = checked(certificate)
    trust = "computed" if "generic" in certificate["statement"] else "axioms"
    assert (theorem.outcome, theorem.trust, theorem.empty) == ("refuted", trust, False)
    assert str(theorem.proof) == shown


def test_matrices_and_polynomials_serve_with_hypotheses():
    claim = "x^2 = 0 |- x = 0"
    assert checked(refutation(claim, {"x": [[0, 1], [0, 0]]}, "matrices")).outcome == "refuted"
    assert_refused(refutation(claim, {"x": "t"}, "polynomials"), "misses hypothesis 0")
    nilpotent = refutation(claim, {"x": [[0, 1], [0, 0]]}, "matrices", "field")
    assert_refused(nilpotent, "2x2 matrices over Z, which is not a model of field")
    assert_refused(
        refutation(claim, {"x": 2}, over="field", modulus=4), "Z/4, which is not a model"
    )


@pytest.mark.parametrize("build", [refutation, field_point])
@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("x = 2 |- x = 0", "misses hypothesis 0: the sides are 1 and 2"),
        ("x = 1, x != 1 |- x = 0", "misses hypothesis 1: both sides are 1"),
        ("x > 1 |- x = 0", "misses hypothesis 0: both sides are 1"),
        ("x <= 0 |- x = 0", "misses hypothesis 0: the sides are 1 and 0"),
        ("x >= 2 |- x = 0", "misses hypothesis 0: the sides are 1 and 2"),
        ("x = 1 |- x >= 1", "is no counterexample: both sides are 1"),
        ("x = 1 |- x < 2", "is no counterexample: the sides are 1 and 2"),
        ("x != 0", "is no counterexample: the sides are 1 and 0"),
    ],
)
def test_the_point_meets_each_hypothesis_and_misses_the_conclusion(build, claim, reason):
    assert_refused(build(claim, {"x": 1}, over="R"), f"the point {reason}")


@pytest.mark.parametrize(
    "certificate",
    [
        field_point("x/x = 1", {"x": 0}),
        field_point("(1/x)^0 = 0", {"x": 0}),
        field_point("0*f = 1", {"x": 0}, lets={"f": "1/x"}),
        field_point("1/x = 1/x |- x = 1", {"x": 0}),
        field_point("x = 0", {"x": "1/0"}),
        field_point("2/2 = 1", {}, modulus=2),
        field_point("2/2 = 1", {}, modulus=6),
        field_point("1/(x^2 - 2) = 1", {"x": "t"}, ROOT_TWO),
        field_point("1/(x - 1) = 1", {"x": "t"}, ("t", [-1, 0], 0, 2)),
        field_point("1/x = 1", {"x": "t"}, ("t", [0, 0])),
        field_point("generic u: x/u = 1", {"x": 1}, sample={"u": 0}),
        field_point("x = 0", {"x": "t"}, ("t", [-2, 0], 1, "1/0")),
    ],
)
def test_no_denominator_vanishes_or_divides_zero(certificate):
    assert_refused(certificate, NO_INVERSE)


@pytest.mark.parametrize(
    ("certificate", "value"),
    [
        (field_point("x^2 = 0 |- x = 0", {"x": 2}, modulus=4), "2"),
        (field_point("x^2 = 0 |- x = 0", {"x": "t"}, ("t", [0, 0]), over="C"), "t"),
        (field_point("x*y = 0, x != 0 |- y = 0", {"x": 2, "y": 3}, modulus=6), "2"),
        (field_point("x^2 = 1, x != 1 |- x = -1", {"x": "t"}, ("t", [-1, 0])), "t - 1"),
        (
            field_point(
                "x^2 = y^2, x != y |- x = -y", {"x": "t", "y": "s"}, IMAGINARY, ("s", [1, 0])
            ),
            "-s + t",
        ),
    ],
)
def test_a_zero_divisor_is_not_taken_for_nonzero(certificate, value):
    assert_refused(certificate, f"{value} may be zero: no inverse is found")


@pytest.mark.parametrize(
    ("claim", "root"),
    [
        ("x^2 = 1, x != 1 |- x = -1", ("t", [-1, 0], 0, 2)),
        ("x^2 = 2 |- 2*x > 3", ROOT_TWO),
        ("x^2 = 2 |- x < 1", ROOT_TWO),
        ("x^2 = 2 |- x > 2", ROOT_TWO),
    ],
)
def test_a_real_sign_must_show_on_the_whole_interval(claim, root):
    certificate = field_point(claim, {"x": "t"}, root, over="R")
    assert_refused(certificate, "the intervals do not show the sign of")


@pytest.mark.parametrize(
    "roots",
    [
        [("t", [1, 0], -5, 5)],
        [("t", [-2, 0], 2, 3)],
        [("t", [-2, 0], 0, 1)],
        [("t", [-1, 0], 1, 2)],
        [("t", [-1, 0], 0, 1)],
        [("s", [-2, 0], -1, 2), ("t", ["s", 0], 0, 9)],
    ],
)
def test_a_real_root_needs_a_change_of_sign(roots):
    certificate = field_point("x != x", {"x": "t"}, *roots, over="R")
    assert_refused(certificate, "the polynomial of t is not seen to change its sign")


@pytest.mark.parametrize(
    ("claim", "roots", "modulus", "over", "field"),
    [
        ("x^2 + 1 != 0", [IMAGINARY], None, "R", "C"),
        ("x^2 + 1 != 0", [IMAGINARY], None, "Q", "C"),
        ("x^2 != 2", [ROOT_TWO], None, "Q", "R"),
        ("x^2 != 2", [ROOT_TWO], None, "Z", "R"),
        ("2*x != 1", [], None, "Z", "Q"),
        ("2*x != 1", [], None, "N", "Q"),
        ("7*x = 0", [], None, "Z/7", "Q"),
        ("7*x = 0", [], 5, "Z/7", "a field in which 5 = 0"),
        ("7 != 0*x", [], 7, "C", "a field in which 7 = 0"),
    ],
)
def test_the_field_must_be_a_model_of_the_structure(claim, roots, modulus, over, field):
    point = {"x": "t" if roots else "1/2"}
    certificate = field_point(claim, point, *roots, over=over, modulus=modulus)
    assert_refused(certificate, f"the point lies in {field}, which is not a model of {over}")


@pytest.mark.parametrize(
    "certificate",
    [
        field_point("x^2 != -1", {"x": "s"}, ROOT_TWO, ("s", [1, 0]), over="R"),
        field_point("x = 0", {"x": "t"}, ROOT_TWO, modulus=5),
    ],
)
def test_real_roots_mix_with_no_others_and_no_modulus(certificate):
    assert_refused(certificate, "either all roots are real and have an interval, or none has")


@pytest.mark.parametrize(
    ("point", "roots", "reason"),
    [
        ({"x": 1}, [], "the statement's variables and no others: y"),
        ({"x": 1, "y": 2, "z": 3}, [], "the statement's variables and no others: z"),
        ({"x": 1, "y": "x"}, [], "x is neither a generic variable nor an earlier root"),
        ({"x": 1, "y": 2}, [("t", ["t", 0])], "t is neither a generic variable nor an earlier"),
        ({"x": 1, "y": 2}, [ROOT_TWO, ("s", [-2, 0], 1, "t")], "t is neither a generic variable"),
        ({"x": 1, "y": 2}, [IMAGINARY, IMAGINARY], "a root must have a name of its own"),
        ({"x": 1, "y": 2}, [("x", [1, 0])], "a root must have a name of its own"),
        ({"x": 1, "y": 2}, [("t", ["1 + 1/2", 0])], "the polynomial of t may not divide"),
    ],
)
def test_every_name_of_a_point_has_one_value(point, roots, reason):
    assert_refused(field_point("x = y", point, *roots), reason)


@pytest.mark.parametrize("claim", ["generic u: u*x = 0 |- x = 0", "x/u = 0"])
def test_other_models_serve_for_no_fraction_and_no_generic_variable(claim):
    certificate = refutation(claim, {"u": 0, "x": 1}, over="Q")
    assert_refused(certificate, "a claim with fractions or generic variables needs the model")


@pytest.mark.parametrize(
    ("claim", "point", "sample", "roots"),
    [
        ("u*x = 0 |- x = 0", {"x": 1}, 0, []),
        ("x = 1 |- u != x", {"x": 1}, 1, []),
        ("u^2 + x > x", {"x": 1}, 0, []),
        ("u^2 <= 0 |- x = 0", {"x": 1}, 0, []),
        ("x = 1, x*u = 1 |- x = 0", {"x": "1/u"}, 1, []),
        ("x^2 = 2, x^2 = u |- x = 0", {"x": "t"}, 2, [("t", ["-u", 0], 1, 2)]),
        ("x/u + 1/x = 2 |- x = 0", {"x": "u"}, 1, []),
    ],
)
def test_one_failing_point_does_not_refute_a_generic_claim(claim, point, sample, roots):
    certificate = field_point(f"generic u: {claim}", point, *roots, sample={"u": sample}, over="R")
    assert_refused(certificate, NOT_FREE)


def test_two_generic_variables_are_independent():
    assert_refused(field_point("generic u, v: u != v", {}, sample={"u": 1, "v": 1}), NOT_FREE)


@pytest.mark.parametrize(
    ("generic", "point", "sample"),
    [
        ("generic u:", {"u": 0, "x": 1}, None),
        ("generic u:", {"u": 0, "x": 1}, {"u": 0}),
        ("generic u:", {}, {"u": 0, "x": 1}),
        ("", {"x": 1}, {"u": 0}),
    ],
)
def test_just_the_generic_variables_are_free(generic, point, sample):
    certificate = field_point(f"{generic} u*x = 0 |- x = 0", point, sample=sample)
    assert_refused(certificate, "the generic variables, and no others, must be left free")


def test_generic_variables_are_not_sampled_in_a_finite_field():
    certificate = field_point("generic u: u = 0", {}, sample={"u": 1}, modulus=2)
    assert_refused(certificate, "generic variables are left free over Q, and not modulo a number")


def test_the_limit_on_the_degrees_of_roots():
    roots = [(f"t{k}", [1, 0]) for k in range(11)]
    assert_refused(field_point("x != 0", {"x": 0}, *roots), "past the limit of 1,024", Declined)
    assert checked(field_point("x != 0", {"x": 0}, ("t", [1] * 1024))).outcome == "refuted"


def test_a_coordinate_is_shown_whole_and_short():
    certificate = field_point("x = 0", {"x": 1})
    certificate["proof"]["terms"] += [["+", k, k] for k in range(60)]
    found = checked(changed(certificate, "proof.point.x", 60)).proof
    _, *definitions = found.algebra.replace("$", "t").replace("let ", "").split("; ")
    known = {}
    exec("\n".join(definitions), {}, known)
    assert eval(found.values["x"].replace("$", "t"), {}, known) == 2**60
    assert len(str(found)) < 20_000


@pytest.mark.parametrize(
    ("path", "value", "reason"),
    [
        ("terms", ..., 'proof: the field "terms" is missing'),
        ("model", "integers", "proof: unknown field"),
        ("terms.0", ["param", "t"], "proof.terms[0]: expected a term (var, /, lit,"),
        ("point.x", "1", "proof.point.x: expected an index"),
        ("sample", [], "proof.sample: expected an object"),
        ("sample", {"u": 1}, "proof.sample.u: expected a string of digits"),
        ("roots", {}, "proof.roots: expected a list"),
        ("roots.0.name", "1", "proof.roots[0].name: expected a name"),
        ("roots.0.coefficients", 0, "proof.roots[0].coefficients: expected a list"),
        ("roots.0.coefficients", [0], "proof.roots[0]: expected at least two coefficients"),
        ("roots.0.coefficients", [], "proof.roots[0]: expected at least two coefficients"),
        ("roots.0.between", [], "and two ends"),
        ("roots.0.between", [1, 1, 1], "and two ends"),
        ("roots.0.between", [1, -1], "proof.roots[0].between: expected an index"),
    ],
)
def test_a_point_of_the_wrong_shape(path, value, reason):
    certificate = field_point("x = 0", {"x": "t"}, ROOT_TWO)
    assert_refused(changed(certificate, f"proof.{path}", value), reason, Malformed)
