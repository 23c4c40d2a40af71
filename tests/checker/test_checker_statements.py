"""A statement, as printed and as compared, is the statement that was checked."""

import random
import re
from decimal import Decimal

import pytest
from certificate_builder import (
    Terms,
    assert_refused,
    changed,
    checked,
    proof,
    refutation,
    table_proof,
)

from ringcert_checker.printing import digits
from ringcert_checker.statements import read_statement
from ringcert_checker.terms import subterms


def statement(claim, **options):
    return read_statement(proof(claim, **options)["statement"])


def same_on_both_sides(terms, term):
    return checked(table_proof(terms, term, term, steps=[])).statement


@pytest.mark.parametrize(
    "term",
    [
        "x - (y - z)",
        "x - y - z",
        "x + (y + z)",
        "x*(y*z)",
        "(x + y)*(x - y)",
        "-x^2",
        "(-x)^2",
        "(x^2)^3",
        "2^3",
        "-(x*y)",
        "-x*y",
        "x*(-y)",
        "-(-x)",
        "x - -y",
        "-(x + y)",
    ],
)
def test_brackets_are_printed_where_they_matter(term):
    assert str(statement(f"{term} = 0", over="ring")) == f"over ring: {term} = 0"


def random_text(rng, depth):
    if depth == 0:
        return rng.choice(["x", "y", "0", "12"])
    a, b = (random_text(rng, rng.randrange(depth)) for _ in "ab")
    return rng.choice([f"({a})+({b})", f"({a})-({b})", f"({a})*({b})", f"-({a})", f"({a})^3"])


def test_what_is_printed_parses_as_the_same_term():
    rng = random.Random(1)
    for _ in range(500):
        original = statement(f"{random_text(rng, 5)} = {random_text(rng, 5)}")
        printed = str(original).removeprefix("over commutative-ring: ")
        assert statement(printed).terms == original.terms


def test_lets_are_printed_with_their_definitions():
    printed = str(statement("g^2 = f*x", over="Z/7", lets={"f": "x + 1", "g": "f*f"}))
    assert printed == "over Z/7: let f = x + 1; let g = f*f; g^2 = f*x"


def test_a_tower_of_shared_terms_is_printed_whole_and_short():
    terms = Terms()
    term = terms.parse("x")
    for _ in range(200):
        term = terms.add("+", term, term)
    printed = str(same_on_both_sides(terms, term))
    assert len(printed) < 400 * 200
    *definitions, conclusion = printed.removeprefix("over commutative-ring: ").split("; ")
    known = {"x": 1}
    for definition in definitions:
        name, text = definition.replace("@", "t").removeprefix("let ").split(" = ")
        known[name] = eval(text, {}, known)
    assert eval(conclusion.replace("@", "t").split(" = ")[0], {}, known) == 2**200


def test_a_long_term_that_is_used_once_needs_no_name():
    claim = " + ".join(["x*y"] * 150) + " = 0"
    assert str(statement(claim, over="ring")) == f"over ring: {claim}"


def test_long_names_do_not_multiply_the_printed_length():
    terms = Terms()
    shared = terms.fold("*", [terms.add("var", "x" * 200)] * 150)
    total = terms.fold("+", [shared] * 1000)
    assert len(str(same_on_both_sides(terms, total))) < 60_000


def test_a_term_in_a_message_is_cut_short():
    terms = Terms()
    x = term = terms.parse("x")
    for _ in range(200):
        term = terms.add("*", term, term)
    assert_refused(table_proof(terms, term, x, steps=[]), "..., not at x")


def test_every_entry_is_part_of_the_claim():
    certificate = proof("x = x")
    certificate["statement"]["terms"].append(["var", "hidden"])
    assert_refused(certificate, "statement.terms[1] is no part of the claim")


def test_a_name_has_one_meaning():
    certificate = proof("f*g = x*y", lets={"f": "x", "g": "y"})
    assert (
        str(checked(changed(certificate, "proof.lemmas.0.steps", [])).statement).count("let") == 2
    )
    for name in ("x", "g"):
        clash = changed(certificate, "statement.terms.1.2", name)
        assert_refused(clash, f"the name {name} is given to two things")


def test_subterms_come_once_and_after_their_children():
    terms = statement("x*x + y = z").terms
    assert [terms[term] for term in subterms(terms, [1, 1, 4])] == [
        ("var", "x"),
        ("*", 0, 0),
        ("var", "z"),
    ]


@pytest.mark.parametrize("sign", [1, -1])
def test_long_numbers_keep_their_sign_and_their_zeros(sign):
    for n in (0, 2**2000 - 1, 2**2000, 10**5000, 10**5000 - 1, 10**5000 + 7, 3**20000):
        assert digits(sign * n) == str(Decimal(sign * n))


def test_variables_are_listed_once_in_order():
    assert statement("y*x + y = z").variables == ("y", "x", "z")


def test_the_meaning_ignores_lets_and_the_order_of_the_table():
    plain = statement("(x + y)*(x + y) = z*z")
    assert statement("f*f = g", lets={"g": "z*z", "f": "x + y"}).meaning() == plain.meaning()


@pytest.mark.parametrize(
    ("claim", "over"),
    [
        ("x*y^2 + 3 = x", "ring"),
        ("x*y^2 + 3 = x", "Z/14"),
        ("x = x*y^2 + 3", "Z/7"),
        ("y^2*x + 3 = x", "Z/7"),
        ("x*y^3 + 3 = x", "Z/7"),
        ("x*y^2 + 10 = x", "Z/7"),
        ("x*y^2 - 3 = x", "Z/7"),
        ("x*z^2 + 3 = x", "Z/7"),
        ("x*y^2 + 3 = y", "Z/7"),
    ],
)
def test_any_other_difference_changes_the_meaning(claim, over):
    assert statement(claim, over=over).meaning() != statement("x*y^2 + 3 = x", over="Z/7").meaning()


@pytest.mark.parametrize(
    "claim",
    [
        "x/y/z = x/(y/z)",
        "x/y*z != x/(y*z)",
        "-x/y < -(x/y)",
        "x*(y/z) <= (x/y)^2",
        "x > 0, y >= x, y != 1 |- x/(-y) = 1",
        "generic v, u: u = v |- x = 0",
        "generic u: u = u",
    ],
)
def test_all_of_a_claim_is_printed(claim):
    assert str(statement(claim, over="R")) == f"over R: {claim}"


def test_each_part_of_a_claim_is_part_of_its_meaning():
    claims = [
        "x*y = x",
        "x*y != x",
        "x*y >= x",
        "x = x |- x*y = x",
        "x = y |- x*y = x",
        "y = x |- x*y = x",
        "x < y |- x*y = x",
        "x*y = x |- x = y",
        "x = y, x = y |- x*y = x",
        "generic x: x*y = x",
        "generic y: x*y = x",
        "generic x, y: x*y = x",
        "x/y = x",
    ]
    meanings = {statement(claim, over=over).meaning() for claim in claims for over in "QR"}
    assert len(meanings) == 2 * len(claims)
    assert statement("generic y, x: x*y = x", over="Q").meaning() in meanings


@pytest.mark.parametrize(
    ("claim", "over", "reason"),
    [
        ("x < y", "field", "field has no order"),
        ("x >= y |- x = y", "C", "C has no order"),
        ("x > y |- x = y", "Z/7", "Z/7 has no order"),
        ("x/y = 1 |- x = y", "commutative-ring", "commutative-ring has no division"),
        (
            "generic x: x = y",
            "commutative-ring",
            "has no generic variables: they need Z or a field",
        ),
        ("generic x: x = y", "N", "N has no generic variables"),
        ("generic z: x = y", "Q", "each must be a variable of the statement, and once"),
        ("generic x, x: x = y", "Q", "each must be a variable of the statement, and once"),
    ],
)
def test_a_claim_must_mean_something_in_its_structure(claim, over, reason):
    assert_refused(refutation(claim, {"x": 1, "y": 2}, over=over), reason)


def test_an_unused_quotient_is_no_hidden_condition():
    assert_refused(proof("x = x", lets={"f": "1/x"}, over="Q"), "is no part of the claim")


@pytest.mark.parametrize(
    ("term", "over", "denominators"),
    [
        ("x/1 + x/2", "Q", []),
        ("x/1 + x/2", "field", ["2"]),
        ("x/0", "Q", ["0"]),
        ("x/(1 - 1)", "Q", ["1 - 1"]),
        ("1/(1 + 1/x) + 2/x", "C", ["x", "1 + 1/x"]),
    ],
)
def test_the_conditions_are_the_denominators_that_could_be_zero(term, over, denominators):
    theorem = checked(proof(f"{term} = {term}", over=over))
    assert theorem.conditions == tuple(f"{denominator} != 0" for denominator in denominators)


def test_a_long_denominator_is_not_cut_short():
    long = "*".join(["x" * 200] * 100) + " - y"
    assert checked(proof("f = f", lets={"f": f"1/({long})"}, over="Q")).conditions == (
        f"{long} != 0",
    )


def test_a_continued_fraction_has_conditions_in_proportion():
    terms = Terms()
    x = term = terms.parse("x")
    for _ in range(2000):
        term = terms.add("/", x, term)
    theorem = checked(table_proof(terms, term, term, "Q", steps=[]))
    conditions, printed = " ".join(theorem.conditions), str(theorem.statement)
    assert len(theorem.conditions) == 2000
    assert len(conditions) < 400 * 2000
    assert all(f"let {name} = " in printed for name in set(re.findall(r"@\d+", conditions)))


def test_many_hypotheses_about_one_long_term_print_it_once():
    long = "*".join(["x" * 200] * 10)
    assert str(statement(", ".join([f"{long} = 1"] * 9) + " |- 1 = 1")).count(long) == 1


def test_an_identity_has_nothing_but_an_equation():
    claims = ["x = y", "x != y", "x = x |- x = y", "generic x: x = y", "x/1 = y"]
    assert [claim for claim in claims if statement(claim, over="Q").is_identity] == ["x = y"]
