"""The hierarchy of structures, and what can be written in each."""

from itertools import product

import pytest
from certificate_builder import (
    assert_proved,
    assert_refused,
    normal_form,
    one_step,
    proof,
    refutation,
    step,
)

from ringcert_checker.errors import Malformed

PARENTS = {
    "monoid": [],
    "commutative-monoid": ["monoid"],
    "semiring": ["monoid"],
    "commutative-semiring": ["semiring", "commutative-monoid"],
    "ring": ["semiring"],
    "commutative-ring": ["ring", "commutative-semiring"],
    "N": ["commutative-semiring"],
    "Z": ["commutative-ring"],
    "field": ["commutative-ring"],
    "Q": ["field"],
    "R": ["field"],
    "C": ["field"],
    "Z/12": ["commutative-ring"],
    "Z/6": ["Z/12"],
    "Z/4": ["Z/12"],
    "Z/2": ["Z/4", "Z/6"],
    "Z/7": ["commutative-ring"],
}


def ancestors(name):
    return {name}.union(*map(ancestors, PARENTS[name]))


def test_a_proof_holds_in_just_the_structures_that_extend_its_own():
    for over, structure in product(PARENTS, repeat=2):
        certificate = proof("x = x", over=over, structure=structure)
        if structure in ancestors(over):
            assert_proved(certificate)
        else:
            assert_refused(certificate, f"a proof in {structure} does not hold in {over}")


def test_a_proof_has_only_the_laws_of_the_structure_that_it_names():
    assert_refused(one_step("x*y = y*x", "*-comm", structure="ring"), "not a law of ring")
    assert_refused(one_step("7 = 0", "arithmetic", over="Z/7", structure="ring"), "7 is not 0")
    assert_refused(normal_form("x*y = y*x", structure="ring"), "different normal forms")


@pytest.mark.parametrize(
    ("term", "over", "reason"),
    [
        ("x - x", "N", "N has no subtraction"),
        ("-x", "commutative-semiring", "commutative-semiring has no subtraction"),
        ("-x", "monoid", "monoid has no subtraction"),
        ("x + x", "commutative-monoid", "commutative-monoid has no addition"),
        ("0", "monoid", "monoid has no literal but 1"),
        ("2", "monoid", "monoid has no literal but 1"),
    ],
)
def test_a_term_must_mean_something_in_the_structure(term, over, reason):
    assert_refused(proof(f"{term} = {term}", over=over), reason)
    assert_refused(refutation(f"{term} = y", {"x": 1, "y": 5}, over=over), reason)
    detour = (f"{term} = x", step("normal-form", "x"))
    assert_refused(proof("x = x", over=over, lemmas=[detour]), reason)


@pytest.mark.parametrize(
    "name",
    ["Z/0", "Z/1", "Z/07", "Z/-7", "Z/", "Z/7\n", "Z/1_0", "Z/７", "H", "Q/7", "Ring", "", 7, []],
)
def test_other_names_are_no_structures(name):
    assert_refused(proof("0 = 0", over=name, structure="ring"), "statement.over: exp", Malformed)
