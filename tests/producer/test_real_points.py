from contextlib import closing
from itertools import islice

import pytest

import ringcert_checker
from ringcert_producer.effort import Deadline, GaveUp
from ringcert_producer.inequalities.real_points import real_points
from ringcert_producer.inequalities.z3_process import Z3Process
from ringcert_producer.problems import Problem
from ringcert_readers.claims import read_claims
from ringcert_schemas.certificates import Refuted, dumps


def problem(over, claim, seconds=60):
    return Problem(next(read_claims(f"over {over}\n{claim}", "c")).statement, Deadline(seconds))


def refuted(over, claim):
    """The checker's view of the point."""
    posed = problem(over, claim)
    point = next(filter(None, real_points(posed)))
    certificate = Refuted(
        format="ringcert/1", name="c", statement=posed.statement, outcome="refuted", proof=point
    )
    return ringcert_checker.check(dumps(certificate)).proof


@pytest.mark.parametrize(
    ("over", "claim", "values"),
    [
        ("N", "x*x + 41 > 13*x", {"x": "6"}),
        ("Z", "x > 100, y > x |- x*y != 10403", {"x": "101", "y": "103"}),
        ("R", "x^2 + y^2 > 2*x*y", {"x": "0", "y": "0"}),
        ("Q", "7*x = 3, x*y = -5 |- y = 0", {"x": "3/7", "y": "-35/3"}),
        ("R", "x > 0 |- x^2 >= x", {"x": "1/2"}),
        ("R", "1000000*(x^2 + y^2) >= 2000001*x*y", {"x": "1", "y": "1"}),
        ("R", "1/2 > 2/3", {}),
    ],
)
def test_points_are_simple(over, claim, values):
    assert refuted(over, claim).values == values


def test_whole_points_need_a_field_only_for_quotients():
    assert refuted("R", "x < 10^700").model == "integers"
    assert refuted("Q", "1/x + 1/y = 1/(x + y)").model == "field"


@pytest.mark.parametrize(
    "claim",
    [
        "y^2 = x, x > 5, x < 6 |- y < 0",
        "x^2 + y^2 = 1, x > 0, y > 0 |- x + y < 1.414",
        "x^2 + y^2 + z^2 = 3, x + y + z = 1, x > 1.2 |- y > 0",
        "x^2 + y^2 = 1, a^2 + b^2 = 1, x*y*a*b > 0 |- a*x + b*y < 0.3",
    ],
)
def test_rational_points_are_preferred(claim):
    assert refuted("R", claim).algebra == "Q"


@pytest.mark.parametrize(
    ("claim", "polynomial"),
    [
        ("x^2 = 2 |- 1/x > 0", "t is a root of t^2 - 2 "),
        ("4*x^2 = 3, t*x = 1 |- x < 0", "t1 is a root of t1^2 - 3 "),
        ("x^2 = 2, y^2 = 3 |- x*y > 0", "t^4 - 10*t^2 + 1 "),
        ("x^2 = 2, y^2 = x |- y < 0", "t^4 - 2 "),
        ("x^2 = 2, x > 0 |- x > 1.41421356237309505", "t^2 - 2 "),
    ],
)
def test_algebraic_points_have_one_root(claim, polynomial):
    assert polynomial in refuted("R", claim).algebra


@pytest.mark.parametrize(
    ("over", "claim"),
    [("N", "x + y >= x"), ("Z", "2*x + 1 != 2*y"), ("Q", "x/x = 1"), ("R", "x^2 + y^2 >= 2*x*y")],
)
def test_the_search_ends_at_once_for_a_true_claim(over, claim):
    assert list(real_points(problem(over, claim))) == []


def test_an_irrational_point_refutes_nothing_over_the_rationals():
    assert list(real_points(problem("Q", "x^2 != 2"))) == []
    assert not any(islice(real_points(problem("Q", "x^2 + y^2 != 3")), 1))


def test_huge_powers_are_not_computed():
    assert refuted("R", "x^(10^30) >= 1").values == {"x": "0"}
    assert not any(real_points(problem("R", "x > 1 |- x^(10^30) < 1")))


def test_shared_terms_are_not_unfolded():
    lets = "".join(f"let f{i + 1} = f{i} + 2*f{i}\n" for i in range(60))
    assert refuted("R", f"let f0 = x - 5\n{lets}f60^2 > 0").values == {"x": "5"}


def test_the_deadline_stops_the_search():
    with pytest.raises(GaveUp):
        next(real_points(problem("R", "x > 0", seconds=-1)))


def test_a_failure_of_z3_costs_only_one_answer():
    with closing(Z3Process(Deadline(60))) as z3:
        assert z3.ask("(not a formula", "nlsat", 20_000) == ("unknown", {})
        formula = "(declare-const t0 Real) (assert (= (* 2 t0) 1))"
        assert z3.ask(formula, "nlsat", 20_000) == ("sat", {"t0": ["1/2"]})
