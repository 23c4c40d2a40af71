"""Forged loops. Unless a case says otherwise, its system terminates."""

import pytest
from termination_builder import VALID, checked, loop, rejection

FORGED = {
    "no steps": (loop("a -> b", "a"), "the loop has no step by a strict rule"),
    "only weak steps": (loop("a -> b; c ->= c", "c", (1, [], "c")), "no step by a strict rule"),
    "no such rule": (loop("a -> b", "a", (1, [], "a")), "rule: 1 does not refer to an earlier"),
    "a negative rule": (loop("a -> b; c ->= c", "c", (-1, [], "c")), "rule: expected an index"),
    "a negative position": (loop("a -> b", "f(a)", (0, [-1], "f(b)")), "at: expected an index"),
    "another left side": (
        loop("a -> b", "b", (0, [], "b")),
        "step 0: rule 0 at []: b is no instance of a",
    ),
    "another right side": (loop("a -> b", "a", (0, [], "a")), "a is no instance of b"),
    "a step backwards": (
        loop("a -> b", "a", (0, [], "b"), (0, [], "a")),
        "step 1: rule 0 at []: b is no instance of a",
    ),
    "narrowing for rewriting": (
        loop("f(a) -> f(b)", "f(x)", (0, [], "f(b)")),
        "x is no instance of a",
    ),
    "a repeated variable": (
        loop("f(x, x) -> f(a, b)", "f(a, b)", (0, [], "f(a, b)")),
        "x cannot stand for both a and b",
    ),
    "a repeated subterm": (
        loop("f(g(x), g(x)) -> f(g(a), b)", "f(g(a), b)", (0, [], "f(g(a), b)")),
        "g(x) cannot stand for both g(a) and b",
    ),
    "a substitution for each side": (
        loop("f(x) -> x", "f(a)", (0, [], "f(a)")),
        "x cannot stand for both f(a) and a",
    ),
    "a position below a constant": (loop("a -> b", "a", (0, [0], "a")), "leads outside a"),
    "a position below a variable": (loop("a -> b", "x", (0, [0], "x")), "leads outside x"),
    "a position past the arity": (loop("a -> b", "f(a)", (0, [1], "f(b)")), "leads outside f(a)"),
    "a change to the right": (
        loop("a -> b", "f(a, b)", (0, [0], "f(b, f(a, b))"), at=[1]),
        "something changed outside the position: f(a, b) became f(b, f(a, b))",
    ),
    "a change to the left": (
        loop("a -> b", "f(b, a)", (0, [1], "f(f(b, a), b)"), at=[0]),
        "something changed outside the position",
    ),
    "a change above": (
        loop("a -> b; g(b) -> f(a)", "f(a)", (0, [0], "g(b)"), (1, [], "f(a)")),
        "something changed outside the position: f(a) became g(b)",
    ),
    "a change to a variable": (loop("a -> b", "f(a)", (0, [0], "x")), "f(a) became x"),
    "an open end": (
        loop("a -> b", "a", (0, [], "b")),
        "the loop does not close at []: b is no instance of a",
    ),
    "an end outside the term": (
        loop("a -> b", "a", (0, [], "b"), at=[0]),
        "the loop does not close at [0]: the position leads outside b",
    ),
    "an end that is more general": (
        loop("f(s(x)) -> f(x)", "f(s(x))", (0, [], "f(x)")),
        "does not close at []: x is no instance of s(x)",
    ),
    "an end that only unifies": (
        loop(
            "f(x, x) -> f(x, a)", "f(x, x)", (0, [], "f(x, a)")
        ),  # f(a, a) loops, but this does not
        "does not close at []: x cannot stand for both x and a",
    ),
}


@pytest.mark.parametrize("name", FORGED)
def test_forged_loops(name):
    certificate, reason = FORGED[name]
    assert reason in rejection(certificate)


def test_a_loop_is_no_proof_and_a_proof_no_loop():
    assert 'proof: unknown field "model"' in rejection(VALID["loop"] | {"outcome": "proved"})
    assert '"model" is missing' in rejection(VALID["lpo"] | {"outcome": "refuted"})


def test_the_end_may_be_a_proper_instance():
    theorem = checked(loop("f(x) -> f(g(x))", "f(x)", (0, [], "f(g(x))")))
    assert str(theorem.proof) == (
        "a loop: f(x) rewrites in 1 step to f(g(x)), which holds an instance of it"
    )
