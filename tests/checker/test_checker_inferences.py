"""Proofs from hypotheses and conditions: what each inference gives, and what it must not."""

import pytest
from certificate_builder import (
    assert_proved,
    assert_refused,
    changed,
    checked,
    derivation,
    given,
    identity,
    infer,
    proof,
    step,
)
from hypothesis_cases import (
    AM_GM,
    DISCRETE,
    FRACTION,
    INDIRECT,
    REWRITE,
    SUCCESSOR,
    by_squares,
    cancel,
    halve,
    square_root,
)

from ringcert_checker.errors import Malformed

NO_CONTRADICTION = "signs: supposing the opposite is no contradiction"


@pytest.mark.parametrize(
    ("certificate", "trust", "conditions"),
    [
        (halve("Z"), "axioms", ()),
        (halve("C"), "axioms", ()),
        (square_root("field"), "axioms", ()),
        (cancel("u"), "computed", ("u != 0",)),
        (cancel("2*u", "Z"), "computed", ("2*u != 0",)),
        (cancel("2*u - 3", "field"), "computed", ("2*u - 3 != 0",)),
        (FRACTION, "computed", ("x - 1 != 0",)),
        (AM_GM, "computed", ()),
        (SUCCESSOR, "computed", ()),
        (DISCRETE, "axioms", ()),
        (INDIRECT, "axioms", ()),
        (REWRITE, "axioms", ()),
    ],
)
def test_a_proof_has_its_trust_and_its_conditions(certificate, trust, conditions):
    assert_proved(certificate, trust)
    theorem = checked(certificate)
    assert (theorem.conditions, theorem.empty) == (conditions, False)


@pytest.mark.parametrize("over", ["ring", "commutative-ring", "Z/4", "Z/7", "field"])
def test_two_is_not_cancelled_where_it_may_be_no_unit(over):
    assert_refused(halve(over), f"lemma 1: {NO_CONTRADICTION} in {over}: 2*x is of any sign")


@pytest.mark.parametrize("over", ["ring", "commutative-ring", "Z/4", "Z/7"])
def test_a_ring_may_have_nilpotents_and_zero_divisors(over):
    assert_refused(square_root(over), "x^2 is of any sign, and 0 is = 0")
    lemmas = given("x*y = 0"), given("y != 0"), infer("x = 0", "signs", 0, 1)
    assert_refused(derivation("x*y = 0, y != 0 |- x = 0", *lemmas, over=over), NO_CONTRADICTION)


def test_one_is_zero_in_the_zero_ring():
    lemmas = ("1 = 1",), infer("1 != 0", "signs", 0)
    assert_refused(derivation("1 != 0", *lemmas), NO_CONTRADICTION)
    lemmas = identity("1 + 0 = 1"), infer("1 + 0 != 0", "signs", 0)
    assert_refused(derivation("1 + 0 != 0", *lemmas), "and 1 is of any sign")
    assert_proved(derivation("1 + 0 != 0", *lemmas, over="field"), "computed")


def test_signs_are_those_of_the_proofs_structure():
    assert_refused(halve("Q", structure="field"), f"{NO_CONTRADICTION} in field")
    assert_refused(halve("Q", structure="Z"), "a proof in Z does not hold in Q")
    assert_refused(
        changed(DISCRETE, "proof.structure", "ring"), "lemma 0: hypothesis: ring has no o"
    )


@pytest.mark.parametrize("over", ["commutative-semiring", "N"])
def test_signs_need_subtraction(over):
    assert_refused(halve(over), f"signs: {over} has no subtraction")


@pytest.mark.parametrize("premises", [(), (0,)])
def test_signs_start_from_an_equation(premises):
    lemmas = given("1 != 0"), infer("x = 0", "signs", *premises)
    certificate = derivation("1 != 0 |- x = 0", *lemmas, over="Q")
    assert_refused(certificate, "the first lemma that it is from must be an equation")


@pytest.mark.parametrize(
    ("claim", "equation"),
    [
        ("x^2 - y^2 >= 0", "x^2 - y^2 = x^2 + -1*y^2"),
        ("x^2 >= y^2", "x^2 - y^2 = 1*x^2 - 1*y^2"),
        ("x*x*x >= 0", "x*x*x = x^3"),
        ("x*y >= 0", "x*y = y*x"),
    ],
)
def test_a_negative_weight_or_an_odd_power_shows_nothing(claim, equation):
    assert_refused(by_squares(claim, equation), "is of any sign")


def test_a_square_has_no_sign_in_c():
    claim, equation = "x*x + 1 != 0", "x*x + 1 = x^2 + 1"
    assert_proved(by_squares(claim, equation), "computed")
    assert_refused(by_squares(claim, equation, over="C"), "and x^2 + 1 is of any sign")
    assert_refused(changed(AM_GM, "statement.over", "C"), "C has no order")
    hidden = derivation("x = x", infer("x^2 >= 0", "signs", 0), ("x = x",), over="C")
    assert_refused(hidden, "lemma 0: signs: C has no order")


@pytest.mark.parametrize(
    ("claim", "equation", "facts"),
    [
        ("x*x > 0", "x*x = x^2", []),
        ("x*x != 0", "x*x = x^2", []),
        ("x >= 0 |- x + x > 0", "x + x = 2*x", ["x >= 0"]),
        ("x > 0, y >= 0 |- y*x > 0", "y*x = x*y", ["x > 0", "y >= 0"]),
        ("x <= y |- x < y", "x - y = -(y - x)", ["x <= y"]),
        ("y >= 0, x*y >= 0 |- x >= 0", "y*x = x*y", ["y >= 0", "x*y >= 0"]),
    ],
)
def test_a_weak_sign_is_not_a_strict_one(claim, equation, facts):
    assert_refused(by_squares(claim, equation, *facts), NO_CONTRADICTION)


def test_a_hypothesis_is_not_a_law():
    lemmas = [given("x*x = x")]
    assert_refused(proof("x*x = x |- y*y = y", step(0, "y"), lemmas=lemmas), "expects x*x, found")
    for instance in ("y*y = y", "?x*?x = ?x"):
        certificate = proof("x*x = x |- y*y = y", step(0, "y"), lemmas=[given(instance)])
        assert_refused(certificate, "lemma 0: hypothesis: the statement has no such hypothesis")


def test_a_parameter_beside_a_hypothesis_stands_for_every_term():
    scaled = ("x*?a = 0", step(0, "0*?a", [0]), step("zero-left", "0"))
    assert_proved(proof("x = 0 |- x*y = 0", step(1, "0"), lemmas=[given("x = 0"), scaled]))
    wishful = infer("?a = 0", "signs", 0)
    certificate = proof("x = 0 |- y = 0", step(1, "0"), lemmas=[given("x = 0"), wishful])
    assert_refused(certificate, NO_CONTRADICTION)


@pytest.mark.parametrize("hypotheses", ["", "x != 0 |-", "0 = x |-", "x = 1 |-", "y = 0 |-"])
def test_a_hypothesis_cannot_be_added_or_changed(hypotheses):
    certificate = derivation(f"{hypotheses} x = 0", given("x = 0"))
    assert_refused(certificate, "the statement has no such hypothesis")


@pytest.mark.parametrize("relation", ["!=", "<", "<=", ">", ">="])
def test_only_an_equation_is_cited_in_a_chain(relation):
    lemmas = [given(f"x {relation} y")]
    certificate = proof(f"x {relation} y |- x = y", step(0, "y"), lemmas=lemmas, over="R")
    assert_refused(certificate, "only an equation can be used in a chain")


@pytest.mark.parametrize("last", ["x >= 0", "0 < x", "x != 0", "0 = 0", "0 != x", "1 != 0"])
def test_the_last_lemma_is_the_conclusion_with_its_relation(last):
    certificate = derivation(f"{last} |- x > 0", given(last), over="R")
    assert_refused(certificate, f"the last lemma is {last}, which is not the statement")


def test_a_chain_gives_only_an_equation():
    assert_refused(proof("x != x"), "the last lemma is x = x, which is not the statement")


@pytest.mark.parametrize("premise", [1, 2])
def test_an_inference_cannot_use_itself_or_a_later_lemma(premise):
    certificate = changed(halve("Z"), "proof.lemmas.1.from", [0, premise])
    assert_refused(certificate, "lemma 1: signs: only an earlier lemma can be used")


@pytest.mark.parametrize(
    ("claim", "opposite"),
    [
        ("x = y", "x != y"),
        ("x != y", "x = y"),
        ("x < y", "x >= y"),
        ("x <= y", "x > y"),
        ("x > y", "x <= y"),
        ("x >= y", "x < y"),
    ],
)
def test_the_contrary_is_the_exact_opposite(claim, opposite):
    for supposed in [*(f"x {r} y" for r in ["=", "!=", "<", "<=", ">", ">="]), opposite + "*y"]:
        lemmas = infer(supposed, "contrary"), given(claim)
        certificate = derivation(f"{claim} |- {claim}", *lemmas, over="R")
        if supposed == opposite:
            assert_proved(certificate)
        else:
            assert_refused(certificate, "this is not the opposite of the conclusion")


def test_a_contradiction_without_the_contrary_makes_the_claim_empty():
    lemmas = given("x = 0"), given("x != 0"), infer("0 != 0", "signs", 0, 1)
    assert checked(derivation("x = 0, x != 0 |- y = 1", *lemmas)).empty
    assert checked(derivation("1/0 = 2", infer("0 != 0", "denominator"), over="Q")).empty
    assert checked(proof("1 = 0 |- x = x", lemmas=[given("1 = 0")])).empty
    assert not checked(proof("x = 0 |- x = x", lemmas=[given("x = 0"), ("0 = 0",)])).empty


@pytest.mark.parametrize(
    ("lemma", "reason"),
    [
        (infer("x != 0", "denominator"), "x is no denominator of the statement"),
        (infer("z != 0", "denominator"), "z is no denominator of the statement"),
        (infer("y > 0", "denominator"), "only lemmas of the form t != 0"),
        (infer("y != 1", "denominator"), "only lemmas of the form t != 0"),
        (infer("x/y*y != x", "quotient"), "only lemmas of the form a/b*b = a"),
        (infer("x/y + y = x", "quotient"), "only lemmas of the form a/b*b = a"),
        (infer("x/y*z = x", "quotient"), "only lemmas of the form a/b*b = a"),
        (infer("x/y*y = z", "quotient"), "only lemmas of the form a/b*b = a"),
        (infer("(x - y)*y = x", "quotient"), "only lemmas of the form a/b*b = a"),
        (infer("z != 0", "generic"), "has no generic variables, and allows no condition"),
        (infer("1 != 0", "generic"), "has no generic variables, and allows no condition"),
        (infer("z != 0", "hypothesis"), "no such hypothesis"),
    ],
)
def test_no_condition_is_hidden_in_a_proof(lemma, reason):
    assert_refused(proof("x/y + z = x/y + z", lemmas=[lemma], over="Q"), reason)


def test_a_proof_has_no_quotient_of_its_own():
    certificate = proof("x = x", lemmas=[infer("1/x*x = 1", "quotient")], over="Q")
    assert_refused(certificate, "proof.terms[1]: expected a term", Malformed)


def test_a_quotient_needs_a_field():
    assert_refused(proof("x/2 = x/2", over="Z"), "Z has no division")
    assert_refused(proof("x/2 = x/2", over="Q", structure="ring"), "ring has no division")


def test_a_quotient_is_opaque():
    inside = proof("x*y/z = y*x/z", step("*-comm", "y*x/z", [0]), over="Q")
    assert_refused(inside, "the position leads outside x*y/z")
    assert_refused(proof("6/2 = 3", step("arithmetic", "3"), over="Q"), "one operation on numerals")
    reason = "the coefficient of (x/x) is 1 in one and 0 in the other"
    assert_refused(derivation("x/x = 1", identity("x/x = 1"), over="Q"), reason)
    assert_proved(
        derivation("x/y + x/y = 2*(x/y)", identity("x/y + x/y = 2*(x/y)"), over="Q"), "computed"
    )


@pytest.mark.parametrize(
    ("condition", "over", "reason"),
    [
        ("u - u", "Q", "the condition u - u is the zero polynomial"),
        ("0*u", "Z", "is the zero polynomial"),
        ("u + x", "Q", "the condition mentions x, which is not generic"),
        ("u + 0*x", "Q", "the condition mentions x, which is not generic"),
        ("u/u - 1", "Q", "the condition mentions u/u, which is not generic"),
        ("2*u + 4", "field", "the condition 2*u + 4 is zero in some characteristic"),
    ],
)
def test_a_condition_is_a_nonzero_polynomial_in_the_generic_variables(condition, over, reason):
    assert_refused(cancel(condition, over), reason)


@pytest.mark.parametrize(
    ("lemma", "reason"),
    [
        ("?u != 0", "the condition mentions ?u, which is not generic"),
        ("u > 0", "only lemmas of the form t != 0"),
        ("u != x", "only lemmas of the form t != 0"),
    ],
)
def test_a_condition_has_no_parameter_and_no_sign(lemma, reason):
    assert_refused(
        proof("generic u: u*x = u*x", lemmas=[infer(lemma, "generic")], over="Q"), reason
    )


def test_the_statement_decides_whether_a_condition_may_have_content():
    lemmas = [infer("2*u != 0", "generic")]
    assert_proved(proof("generic u: u = u", lemmas=lemmas, over="Q", structure="ring"), "computed")


def test_every_factor_of_the_condition_is_listed():
    lemmas = [infer(f"{factor} != 0", "generic") for factor in ("u", "u - v", "u")]
    theorem = checked(proof("generic u, v: u/v = u/v", lemmas=lemmas, over="Q"))
    assert theorem.conditions == ("v != 0", "u*(u - v) != 0")


def test_a_long_condition_is_not_cut_short():
    long = "*".join(["u" * 200] * 100)
    lemmas = [infer(f"{long}*v != 0", "generic")]
    claim = f"generic {'u' * 200}, v: {'u' * 200}*v = {'u' * 200}*v"
    assert checked(proof(claim, lemmas=lemmas, over="Q")).conditions == (f"{long}*v != 0",)


def test_a_condition_with_a_tower_of_shared_terms_is_whole_and_short():
    lets = {"a0": "u"} | {f"a{k + 1}": f"a{k} + a{k}" for k in range(60)}
    lemmas = [infer("a60 != 0", "generic")]
    [text] = checked(proof("generic u: a60 = a60", lemmas=lemmas, lets=lets, over="Q")).conditions
    *definitions, condition = text.replace("$", "t").replace("let ", "").split("; ")
    known = {"u": 1}
    exec("\n".join(definitions), {}, known)
    assert eval(condition.removesuffix(" != 0"), {}, known) == 2**60
    assert len(text) < 20_000


@pytest.mark.parametrize(
    ("lemma", "over", "reason"),
    [
        ("x >= 0", "Z", "only for the variables of a statement over N"),
        ("?a >= 0", "N", "only for the variables of a statement over N"),
        ("-x >= 0", "N", "only for the variables of a statement over N"),
        ("x > 0", "N", "only lemmas of the form t >= 0"),
        ("x >= 1", "N", "only lemmas of the form t >= 0"),
    ],
)
def test_only_a_variable_over_n_is_natural(lemma, over, reason):
    lemmas = infer(lemma, "natural"), given("x > 2")
    assert_refused(derivation("x > 2 |- x > 2", *lemmas, over=over, structure="Z"), reason)


def test_only_n_is_proved_in_z_and_only_beyond_identities():
    assert_refused(proof("x = x", over="N", structure="Z"), "a proof in Z does not hold in N")
    assert_refused(halve("commutative-semiring", structure="Z"), "a proof in Z does not hold in")
    assert_refused(halve("N", structure="Z/3"), "a proof in Z/3 does not hold in N")
    assert_proved(halve("N", structure="Z"))


@pytest.mark.parametrize(
    ("hypothesis", "lemma", "premises", "over", "reason"),
    [
        ("x > 0", "x >= 1", [0], "Q", "in Q a positive element need not be at least 1"),
        ("x > 0", "x > 1", [0], "Z", "this gives only t >= 1 from t > 0"),
        ("x > 0", "x >= 2", [0], "Z", "this gives only t >= 1 from t > 0"),
        ("x > 0", "y >= 1", [0], "Z", "this gives only t >= 1 from t > 0"),
        ("x > 0", "x >= 1", [], "Z", "this gives only t >= 1 from t > 0"),
        ("x >= 0", "x >= 1", [0], "Z", "only lemmas of the form t > 0"),
        ("x > y", "x >= 1", [0], "Z", "only lemmas of the form t > 0"),
    ],
)
def test_only_a_positive_integer_is_at_least_one(hypothesis, lemma, premises, over, reason):
    lemmas = given(hypothesis), infer(lemma, "integer", *premises)
    assert_refused(derivation(f"{hypothesis} |- {lemma}", *lemmas, over=over), reason)


def test_an_atom_is_not_opened():
    huge = "(x + y + z)^100000"
    claim = f"x*{huge}*x + {huge} = {huge}*(x^2 + 1)"
    assert_proved(derivation(claim, identity(claim, [huge])), "computed", work=10_000)
    for claim, atom in [("x*y*z = x*(y*z)", "x*y"), ("x + y - y = x", "x + y"), ("2 = 1 + 1", "2")]:
        assert_refused(derivation(claim, identity(claim, [atom])), "have different normal forms")


def test_atoms_are_distinct_and_commute_only_where_the_ring_does():
    atoms = ["x + 1", "y + 1"]
    for claim in ("(x + 1)*(y + 1) = (y + 1)*(x + 1)", "x + 1 = y + 1", "(x + 1)^2 = y + 1"):
        certificate = derivation(claim, identity(claim, atoms), over="ring")
        assert_refused(certificate, "have different normal forms")
    claim = "(x + 1)^2 = y + 1"
    assert_refused(derivation(claim, identity(claim, atoms)), "have different normal forms")


@pytest.mark.parametrize("atoms", [None, [], ["z"]])
@pytest.mark.parametrize("false", ["x + x = 3*y", "x + x = 3*x"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_every_normal_form_of_a_batch_is_compared(atoms, false, place):
    equations = ["x + x = 2*x", "3*x = x*3"]
    equations.insert(place, false)
    certificate = proof("x*y*z = x*y*z", lemmas=[identity(e, atoms) for e in equations])
    assert_refused(certificate, f"lemma {place}, step 0: normal-form at []: x + x and 3*")


def test_a_batch_may_compare_the_same_forms_again():
    lemmas = [identity(e, []) for e in ("x + x = 2*x", "2*x = x + x")]
    assert_proved(proof("x = x", lemmas=lemmas), "computed")


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("relation", ..., 'the field "relation" is missing'),
        ("relation", "==", 'proof.lemmas[1].relation: expected "=" or'),
        ("by", "normal-form", 'proof.lemmas[1].by: expected "hypothesis" or'),
        ("by", 0, 'proof.lemmas[1].by: expected "hypothesis" or'),
        ("by", ..., 'the field "steps" is missing'),
        ("steps", [], 'unknown field "steps"'),
        ("from", 0, "proof.lemmas[1].from: expected a list"),
        ("from", [-1], "proof.lemmas[1].from: expected an index, found -1"),
        ("from", [False], "proof.lemmas[1].from: expected an index, found false"),
    ],
)
def test_an_inference_of_the_wrong_shape(key, value, reason):
    assert_refused(changed(halve("Z"), f"proof.lemmas.1.{key}", value), reason, Malformed)


def test_a_chain_has_no_relation():
    certificate = changed(proof("x != x"), "proof.lemmas.0.relation", "!=")
    assert_refused(certificate, 'unknown field "relation"', Malformed)
