"""Each law: where it applies, where it does not, and that it is true."""

from itertools import product

import pytest
from certificate_builder import assert_proved, assert_refused, one_step
from law_cases import CASES
from statement_oracle import is_true

from ringcert_checker.laws import LAWS, PATTERNS
from ringcert_checker.printing import show

_COMMUTATIVE_RINGS = {"commutative-ring", "Z", "Z/6"}
_COMMUTATIVE_SEMIRINGS = {"commutative-semiring", "N", *_COMMUTATIVE_RINGS}
HOLDS_IN = {
    "ring": {"ring", *_COMMUTATIVE_RINGS},
    "semiring": {"semiring", "ring", *_COMMUTATIVE_SEMIRINGS},
    "commutative-monoid": {"commutative-monoid", *_COMMUTATIVE_SEMIRINGS},
    "monoid": {"monoid", "commutative-monoid", "semiring", "ring", *_COMMUTATIVE_SEMIRINGS},
}

each_law = pytest.mark.parametrize("name", CASES)


def test_every_law_has_a_case():
    assert list(CASES) == list(LAWS)


@each_law
def test_a_law_applies_in_both_directions_and_at_a_position(name):
    over, instance, *_ = CASES[name]
    left, right = instance.split("=")
    assert_proved(one_step(instance, name, over=over))
    assert_proved(one_step(f"{right} = {left}", name, reverse=True, over=over))
    inside = "u*(({})*v)^2"
    assert_proved(
        one_step(f"{inside.format(left)} = {inside.format(right)}", name, [1, 0, 0], over=over)
    )
    assert_proved(one_step(f"({right})*u = ({left})*u", name, [0], reverse=True, over=over))


@each_law
def test_a_law_applies_to_compound_terms(name):
    over, instance, *_ = CASES[name]
    assert_proved(one_step(instance.replace("a", "(p*q^2)").replace("b", "p"), name, over=over))


@each_law
def test_a_near_miss_is_rejected(name):
    over, _, near_miss, reason = CASES[name]
    certificate = one_step(near_miss, name, over=over)
    assert not is_true(certificate["statement"])
    assert_refused(certificate, reason)


@each_law
def test_a_law_holds_in_just_the_structures_that_extend_its_own(name):
    weakest, instance, *_ = CASES[name]
    for over in HOLDS_IN["monoid"]:
        if over in HOLDS_IN[weakest]:
            assert_proved(one_step(instance, name, over=over))
        else:
            assert_refused(one_step("a = a", name, over=over), f"this is not a law of {over}")


@each_law
def test_the_checkers_own_pattern_is_true_for_all_small_numbers_that_it_allows(name):
    law = LAWS[name]
    text = " = ".join(show(PATTERNS.nodes, side) for side in (law.left, law.right))
    instances = {
        text.replace("?", "").translate(str.maketrans({"k": str(k), "m": str(m), "n": str(n)}))
        for k, m, n in product(range(10), range(4), range(4))
        if law.condition is None or law.condition[1]({"k": k, "m": m, "n": n})
    }
    assert instances
    for instance in instances:
        assert is_true(one_step(instance, name, over=law.structure.name)["statement"]), instance


@pytest.mark.parametrize("name", ["*-comm", "power-product"])
def test_the_commutative_laws_fail_for_matrices_and_are_refused_in_rings(name):
    certificate = one_step(CASES[name][1], name, over="ring")
    assert not is_true(certificate["statement"])
    assert_refused(certificate, "this is not a law of ring")


def test_a_law_is_not_read_backwards_unless_the_step_says_so():
    assert_refused(one_step("a = 1*a", "*-identity-left"), "expects a product, found a")
    assert_refused(one_step("1*a = a", "*-identity-left", reverse=True), "expects a product")


def test_a_letter_stands_for_one_literal():
    assert_refused(one_step("a*7 = 8*a", "literal-comm"), "expects 7, found 8")


def test_names_in_the_statement_are_not_confused_with_those_in_a_law():
    assert_proved(one_step("y*x = x*y", "*-comm"))
    assert_proved(one_step("n^2*n^3 = n^5", "power-add"))
    assert_refused(one_step("n^2*k^3 = n^5", "power-add"), "expects n, found k")


def test_exponents_are_not_reduced_by_the_modulus():
    assert_refused(one_step("a^3*a^4 = a^0", "power-add", over="Z/7"), "do not meet k = m + n")


def test_a_power_costs_its_digits():
    assert_proved(one_step(f"(a^{10**19})^{10**20} = a^{10**39}", "power-mul"), work=0)
