from itertools import combinations, permutations

import pytest

import ringcert


def refuted(text):
    [verdict] = ringcert.prove(text)
    assert verdict.status == "refuted", verdict
    return verdict


def test_values_are_small_and_the_differing_term_is_named():
    verdict = refuted("(x + y)^2 = x^2 + y^2")
    assert verdict.message.startswith("x = 1, y = 1: left 4, right 2")
    assert "differ in 1 term:\n  x*y: left 2, right 0" in verdict.message


def test_a_polynomial_that_vanishes_at_all_small_points():
    product = "*".join(f"(x - {n})*(x + {n})" for n in range(21))
    assert refuted(f"{product} = 0").counterexample.point == {"x": "21"}


def test_points_over_the_naturals_are_natural():
    point = refuted("over N\nx*x*x + 2*x = 3*x*x").counterexample
    assert (point.algebra, point.point) == ("N", {"x": "3"})


@pytest.mark.parametrize("number", [2**64, 2**61 - 1, 2**127 - 1, 10**60])
def test_no_coefficient_is_lost_to_a_modulus(number):
    assert refuted(f"{number}*x = 0").counterexample.left == str(number)


def test_monoids_get_words():
    point = refuted("over monoid\nx*y*x = x*x*y").counterexample
    assert (point.algebra, point.left, point.right) == ("words", "x*y*x", "x^2*y")


def standard_polynomial(n):
    def sign(order):
        return "+-"[sum(a > b for a, b in combinations(order, 2)) % 2]

    return " ".join(sign(p) + "*".join(f"x{i}" for i in p) for p in permutations(range(n)))


@pytest.mark.parametrize(
    ("claim", "size"),
    [
        ("x*y = y*x", 2),
        ("w*(u*v - v*u)^2 = (u*v - v*u)^2*w", 3),
        ("w*(u*v - v*u)^200 = (u*v - v*u)^200*w", 3),
        (standard_polynomial(4) + " = 0", 3),
        (standard_polynomial(6) + " = 0", 4),
    ],
    ids=["commutator", "Hall", "Hall-unexpandable", "Amitsur-Levitzki-2", "Amitsur-Levitzki-3"],
)
def test_matrices_are_as_large_as_the_identity_needs(claim, size):
    assert refuted(f"over ring\n{claim}").counterexample.algebra.startswith(f"{size}x{size} matr")


@pytest.mark.parametrize(
    ("claim", "algebra"),
    [
        ("over Z/5\nx^5 = x", "polynomials over Z/5"),
        ("over Z/2\nx^(2^64) = x", "polynomials over Z/2"),
        ("over Z/6\nx*(x + 1)*(x + 2) = 0", "polynomials over Z/6"),
        ("over Z/6\n3*x = 0", "Z/6"),
        (f"over Z/{2**80}\n{2**79}*x = 0", f"Z/{2**80}"),
    ],
)
def test_modular_claims_are_about_polynomials_and_not_functions(claim, algebra):
    assert refuted(claim).counterexample.algebra == algebra


def test_values_too_large_to_compute_are_taken_modulo_a_prime():
    assert refuted("9^9^9 + x = x + 1").counterexample.algebra == "Z/3"


def test_a_power_too_large_to_expand_is_refuted_at_a_small_point():
    point = refuted("over Z\n(x + y + z)^100000 = 0").counterexample
    assert (point.left, point.right) == ("1", "0")


def test_one_wrong_coefficient_among_many_is_found():
    verdict = refuted("(a + b + c + d)^12 = (a + b + c + d)^6*(d + c + b + a)^6 + a^3*b^4*d^5")
    assert "differ in 1 term:\n  a^3*b^4*d^5: left 27720, right 27721" in verdict.message
