"""Chains, positions, lemmas and arithmetic."""

import pytest
from certificate_builder import (
    assert_proved,
    assert_refused,
    changed,
    checked,
    normal_form,
    one_step,
    proof,
    step,
)

from ringcert_checker.errors import Malformed

SWAP = ("?a*?b = ?b*?a", step("*-comm", "?b*?a"))


def test_a_chain_of_laws():
    certificate = proof(
        "(x + 1)*y = y*x + y",
        step("distrib-right", "x*y + 1*y"),
        step("*-identity-left", "x*y + y", [1]),
        step("*-comm", "y*x + y", [0]),
    )
    assert_proved(certificate)
    [lemma] = checked(certificate).proof.lemmas
    assert [(link.rule, link.at) for link in lemma.steps] == [
        ("distrib-right", ()),
        ("*-identity-left", (1,)),
        ("*-comm", (0,)),
    ]


def test_a_rejection_names_lemma_step_rule_position_and_terms():
    certificate = proof(
        "z*(x + y) = z*(y + x)",
        step("*-identity-left", "1*(z*(x + y))", reverse=True),
        step("*-comm", "1*(z*(y + x))", [1, 1], reverse=True),
        lemmas=[SWAP],
    )
    assert_refused(
        certificate, "lemma 1, step 1: *-comm reversed at [1, 1]: expects a product, found y + x"
    )


def test_no_steps_prove_only_that_a_term_equals_itself():
    assert_proved(proof("x*y = x*y"))
    assert_refused(proof("x = y"), "lemma 0: the chain ends at x, not at y")


def test_an_unfinished_chain_is_no_proof():
    certificate = proof("x*y = y", step("*-comm", "y*x"))
    assert_refused(certificate, "the chain ends at y*x, not at y")


def test_no_lemmas_are_no_proof():
    assert_refused(changed(proof("x = y"), "proof.lemmas", []), "there is no lemma", Malformed)


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_valid_proof_of_another_equation_is_rejected(side):
    certificate = proof("x = y")
    lemma = certificate["proof"]["lemmas"][0]
    lemma["left"] = lemma["right"] = lemma[side]
    assert_refused(certificate, "which is not the statement")


def test_the_statement_must_be_the_last_lemma():
    certificate = one_step("x*y = y*x", "*-comm", lemmas=[SWAP])
    certificate["proof"]["lemmas"].reverse()
    assert_refused(certificate, "the last lemma is ?a*?b = ?b*?a, which is not the statement")


def test_an_unused_lemma_is_checked_too():
    assert_refused(proof("x = x", lemmas=[("0 = 1",)]), "lemma 0: the chain ends at 0, not at 1")


@pytest.mark.parametrize(
    ("claim", "at"),
    [
        ("x*y + z = y*x + w", [0]),
        ("z + x*y = w + y*x", [1]),
        ("x*y + z = y*x - z", [0]),
        ("(x*y)^2 = (y*x)^3", [0]),
        ("-(x*y) = (y*x)^1", [0]),
        ("-(x*y) = z", [0]),
        ("(x*y + z)*u = (y*x + z)*v", [0, 0]),
        ("(x*y + z)*u = (y*x + w)*u", [0, 0]),
        ("x*y + x*y = y*x + y*x", [0]),
    ],
)
def test_nothing_may_change_outside_the_position(claim, at):
    assert_refused(one_step(claim, "*-comm", at), "something changed outside the position")


@pytest.mark.parametrize(
    ("claim", "at"), [("x = y", [0]), ("2 = 3", [0]), ("-x = -x", [1]), ("x^0 = x^1", [1])]
)
def test_a_position_never_enters_a_leaf_or_an_exponent(claim, at):
    assert_refused(normal_form(claim, at=at), "the position leads outside")


def test_a_lemma_is_instantiated_in_both_directions_and_at_a_position():
    double = ("?a*(1 + 1) = ?a*2", step("arithmetic", "?a*2", [1]))
    assert_proved(one_step("(x - y)*(1 + 1) = (x - y)*2", 0, lemmas=[double]))
    assert_proved(one_step("-(x*2) = -(x*(1 + 1))", 0, [0], reverse=True, lemmas=[double]))
    assert_refused(one_step("x*2 = x*(1 + 1)", 0, lemmas=[double]), "expects 1 + 1, found 2")


def test_a_lemma_may_exchange_the_parameters_of_another():
    again = ("?b*?a = ?a*?b", step(0, "?a*?b"))
    assert_proved(one_step("x*y = y*x", 1, lemmas=[SWAP, again]))


def test_a_parameter_stands_for_one_term():
    assert_refused(one_step("x*y = y*z", 0, lemmas=[SWAP]), "lemma 0 at []: expects x, found z")


def test_a_variable_of_the_statement_is_never_instantiated():
    fixed = ("x*?b = ?b*x", step("*-comm", "?b*x"))
    assert_proved(one_step("x*y = y*x", 0, lemmas=[fixed]))
    assert_refused(one_step("y*x = x*y", 0, lemmas=[fixed]), "expects x, found y")


def test_a_lemma_keeps_its_literals_and_exponents():
    square = ("?a^2 = ?a*?a", step("power-two", "?a*?a"))
    assert_refused(one_step("x^3 = x*x", 0, lemmas=[square]), "exponent 2, found x^3")
    zero = ("0*?a = 0", step("zero-left", "0"))
    assert_refused(one_step("1*x = 0", 0, lemmas=[zero]), "expects 0, found 1")


def test_a_parameter_differs_from_the_variable_of_the_same_name():
    assert_refused(proof("x = x", lemmas=[("?x = x",)]), "the chain ends at ?x, not at x")
    same = ("?x = x", step("normal-form", "x"))
    assert_refused(proof("x = x", lemmas=[same]), "have different normal forms")


def test_a_lemma_cannot_use_itself_or_a_later_one():
    assert_refused(one_step("x = y", 0), "only an earlier lemma can be used")
    circle = one_step("x = y", 0, lemmas=[("x = y", step(1, "y"))])
    assert_refused(circle, "lemma 0, step 0: lemma 1 at []: only an earlier lemma")


def test_a_lemma_cannot_be_counted_from_the_end():
    certificate = one_step("x*y = y*x", -1, lemmas=[SWAP])
    assert_refused(certificate, "expected a rule or the index of a lemma, found -1", Malformed)


def test_the_name_of_a_lemma_is_only_a_label():
    certificate = changed(one_step("x*y = y*x", 0, lemmas=[SWAP]), "proof.lemmas.0.name", "swap")
    assert [lemma.name for lemma in checked(certificate).proof.lemmas] == ["swap", None]
    cited = changed(certificate, "proof.lemmas.1.steps.0.by", "swap")
    assert_refused(cited, "expected a rule or the index of a lemma", Malformed)


@pytest.mark.parametrize(
    ("claim", "over"),
    [
        ("6*7 = 42", "semiring"),
        ("42 = 6*7", "semiring"),
        ("2 + 3 = 5", "N"),
        ("2 - 5 = -3", "ring"),
        ("-2*(-3) = 6", "ring"),
        ("-2 + -2 = -4", "ring"),
        ("-(-3) = 3", "ring"),
        ("-0 = 0", "ring"),
        ("(-2)^3 = -8", "Z"),
        ("0^0 = 1", "semiring"),
        (f"(-1)^{10**30 + 1} = -1", "ring"),
        ("1^5 = 1", "monoid"),
        ("7 = 0", "Z/7"),
        ("-1 = 6", "Z/7"),
        ("2*3 = 0", "Z/6"),
        (f"3^{6 * 10**30} = 1", "Z/7"),
        (f"{10**60}*{10**60} = {10**120}", "semiring"),
    ],
)
def test_arithmetic_on_numerals(claim, over):
    assert_proved(one_step(claim, "arithmetic", over=over))
    assert_proved(one_step(claim, "arithmetic", over=over, reverse=True))


@pytest.mark.parametrize(
    ("claim", "over", "reason"),
    [
        ("6*7 = 43", "ring", "6*7 is not 43"),
        ("2 - 5 = 3", "ring", "2 - 5 is not 3"),
        ("7 = 0", "commutative-ring", "7 is not 0"),
        ("3 = 0", "Z/6", "3 is not 0"),
        ("0^0 = 0", "ring", "0^0 is not 0"),
        ("2^7 = 2^0", "Z/7", "expects one operation on numerals"),
        ("2*3 = 3*2", "ring", "expects one operation on numerals and its result, found 3*2"),
        ("1 + 1 + 1 = 3", "ring", "expects one operation on numerals"),
        ("0*x = 0", "ring", "expects one operation on numerals"),
        ("x = 0", "ring", "expects one operation on numerals and its result, found x"),
        ("0 = -x", "ring", "expects one operation on numerals"),
    ],
)
def test_arithmetic_does_nothing_else(claim, over, reason):
    assert_refused(one_step(claim, "arithmetic", over=over), reason)


def test_arithmetic_and_normal_forms_apply_at_a_position():
    assert_proved(one_step("x^2*(2 + 2) = x^2*4", "arithmetic", [1]))
    assert_proved(normal_form("z - (x + x) = z - 2*x", at=[1], reverse=True), "computed")


def test_a_normal_form_anywhere_makes_the_trust_computed():
    swap = ("?a*?b = ?b*?a", step("normal-form", "?b*?a"))
    assert_proved(one_step("x*y = y*x", 0, lemmas=[swap]), "computed")


def test_a_let_is_the_term_that_it_names():
    assert_proved(proof("f = x + 1", lets={"f": "x + 1"}))
    assert_proved(one_step("f*z = (y + x)*z", "+-comm", [0], lets={"f": "x + y"}))
    assert_refused(proof("f = x", lets={"f": "x + 1"}), "the chain ends at x + 1, not at x")


def test_equal_terms_need_not_share_an_entry():
    certificate = proof("x = y")
    certificate["statement"]["terms"][1] = ["var", "x"]
    assert_proved(certificate)


def test_literals_that_python_hashes_alike_stay_apart():
    assert_refused(proof(f"{2**61 - 1} = {2 * (2**61 - 1)}"), "the chain ends at")
    assert_proved(proof(f"f = {2**70}", lets={"f": str(2**70)}))
