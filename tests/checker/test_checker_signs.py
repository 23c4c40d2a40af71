"""The sign that a term has at a point is among those that the checker allows it."""

import random
from fractions import Fraction
from itertools import product

import pytest
from certificate_builder import Terms
from flint import nmod
from statement_oracle import ELEMENTS, holds, is_zero, values
from sympy import ZZ_I

from ringcert_checker.limits import Budget
from ringcert_checker.signs import OPPOSITE, RELATIONS, Knowledge
from ringcert_checker.structures import read_structure
from ringcert_checker.terms import read_nodes

GAUSSIAN = [ZZ_I(1), ZZ_I(0), ZZ_I(-1), ZZ_I(0, 1), ZZ_I(1, -1)]
RINGS = [
    ("R", ELEMENTS["Q"]),
    ("Z", ELEMENTS["Z"]),
    ("C", GAUSSIAN),
    ("field", GAUSSIAN),
    ("field", ELEMENTS["Z/2"]),
    ("field", ELEMENTS["Z/3"]),
    ("commutative-ring", ELEMENTS["Z/4"]),
    ("commutative-ring", [nmod(0, 1)]),
    ("Z/6", ELEMENTS["Z/6"]),
    ("ring", ELEMENTS["matrices"]),
]


def random_entries(rng):
    entries = [["lit", "0"], ["lit", "1"], ["lit", rng.choice("236")], ["var", "x"], ["var", "y"]]
    for _ in range(8):
        a, b = rng.randrange(len(entries)), rng.randrange(len(entries))
        power = ["^", a, rng.choice("012345")]
        entries.append(rng.choice([["+", a, b], ["-", a, b], ["*", a, b], ["neg", a], power]))
    return entries


@pytest.mark.parametrize(("over", "elements"), RINGS, ids=lambda x: x if type(x) is str else "")
def test_signs_agree_with_evaluation(over, elements):
    rng, structure = random.Random(over), read_structure(over, "")
    relations = list(RELATIONS) if structure.ordered else ["=", "!="]
    informative = 0
    for _ in range(200):
        entries = random_entries(rng)
        found = values(entries, {name: rng.choice(elements) for name in "xy"}, elements[0])
        terms = range(len(entries))
        pairs = [(3, 0), (0, 4), rng.choices(terms, k=2), (rng.choice(terms), 0)]
        pairs += [entry[1:] for entry in entries if entry[0] == "-"]
        candidates = [(rng.choice(relations), *rng.sample(pair, 2)) for pair in pairs]
        facts = [(r, a, b) for r, a, b in candidates if holds(r, found[a] - found[b])]
        nodes = read_nodes(entries, "", 0, ("var",))
        for term, signs in Knowledge(nodes, structure, facts).signs(terms, Budget()).items():
            if is_zero(found[term]):
                assert 0 in signs, (entries, facts, term)
            elif structure.ordered:
                assert (1 if found[term] > 0 else -1) in signs, (entries, facts, term)
            else:
                assert {-1, 1} <= signs, (entries, facts, term)
            informative += term > 4 and len(signs) < 3
    assert informative > 200


def test_relations_and_their_opposites_are_pythons():
    for relation, sign in product(RELATIONS, (-1, 0, 1)):
        assert (sign in RELATIONS[relation]) == holds(relation, Fraction(sign))
        assert (sign in RELATIONS[OPPOSITE[relation]]) != (sign in RELATIONS[relation])


@pytest.mark.parametrize(
    ("over", "facts", "term", "signs"),
    [
        ("ring", ["x = 0"], "y*x - x^3", {0}),
        ("ring", ["x != y"], "-(y - x) + 0", {-1, 1}),
        ("field", ["x != 0"], "1*x^2*y^0", {-1, 1}),
        ("C", ["x != 0"], "2*x", {-1, 1}),
        ("Z", ["x < y"], "(y - x) + 2*z^4", {1}),
        ("Q", ["0 < x", "y <= 0"], "x*y^3", {-1, 0}),
        ("R", ["x >= 0", "x != 0"], "x", {1}),
        ("R", ["x > 0", "x < 0"], "x + 1", set()),
        ("R", ["x^2 != 0"], "x^2", {-1, 1}),
        ("R", [], "1/2", {-1, 0, 1}),
    ],
)
def test_signs_are_as_sharp_as_the_manual_says(over, facts, term, signs):
    terms = Terms()
    known, root = [*map(terms.relation, facts)], terms.parse(term)
    nodes = read_nodes(terms.entries, "", 0, ("var", "/"))
    assert Knowledge(nodes, read_structure(over, ""), known).signs([root], Budget())[root] == signs
