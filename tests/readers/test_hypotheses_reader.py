"""Hypotheses, relations, fractions, generic variables and the words of geometry."""

import pytest

import ringcert
from ringcert_checker.statements import read_statement
from ringcert_readers.claims import read_claims

POINTS = "let A = (a, 0)\nlet B = (0, b)\nlet C = ((c), d^2)\n"


def read(text):
    *_, claim = read_claims(text, "c")
    return str(read_statement(claim.statement.model_dump(mode="json", exclude_unset=True)))


@pytest.mark.parametrize(
    ("text", "statement"),
    [
        ("x ≠ 0, x*y == 0 ⊢ y = 0", "over commutative-ring: x != 0, x*y = 0 |- y = 0"),
        ("x ≥ 0 |- x/2 < 1", "over R: x >= 0 |- x/2 < 1"),
        ("a/b/c = a/(b*c)", "over Q: a/b/c = a/(b*c)"),
        ("x^-1 = 0.50*y^(-3)", "over Q: 1/x = 5/10*(1/y^3)"),
        ("n: generic u, w, u: u*x = 0\n  |- x = 0", "over C: generic u: u*x = 0 |- x = 0"),
        ("over ℝ\ngeneric = not", "over R: generic = not"),
        ("over field\nmidpoint = dist2", "over field: midpoint = dist2"),
        (
            "let P = (u, 2*v)\ngeneric P: P_x = P_y*x",
            "over C: let P_x = u; let P_y = 2*v; generic u, v: P_x = P_y*x",
        ),
    ],
)
def test_a_claim_is_read_as_written(text, statement):
    assert read(text) == statement


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("over C\nx = 0 |- x < 1", 12, "C has no order"),
        ("over ring\nx > 0 |- x = x", 3, "ring has no order"),
        ("over Z\nx = 1 |- x/2 = 1", 11, "Z has no division"),
        ("over ring\ngeneric u: u = u", 1, "ring has no generic variables"),
        ("generic u v: u = v", 11, "expected ',' or ':'"),
        ("let u = 1\ngeneric u: u = 1", 9, "u is defined by a let"),
        ("x = 0, y = 0", 13, "expected '|-'"),
        ("x = 0 |- y = 0, z = 0", 15, "expected an operator or the end"),
        (POINTS + "A + 1 = 0", 1, "A is a point, with A_x and A_y"),
        (POINTS + "collinear(A, B, D)", 17, "D is no point"),
        (POINTS + "let A = 1\ncollinear(A, B, C)", 11, "A is no point"),
        (POINTS + "collinear(A, B)", 1, "collinear takes 3 points"),
        (POINTS + "midpoint(A, B) = 0", 1, "is a point, and a relation belongs here"),
        (POINTS + "1 = collinear(A, B, C)", 5, "is a relation, and a number belongs here"),
        (POINTS + "not midpoint(A, B, C)", 1, "only one can be denied"),
        (POINTS + "over C\nmidpoint(A, B, C)", 1, "a conclusion can only be one"),
        (POINTS + "let M = midpoint(A, B)\nover Z\nM_x = 0", 9, "Z has no division"),
        ("let A = (1, 2, 3)\nA_x = 1", 1, "A_x is defined on line 1, which could not be read"),
    ],
)
def test_a_fault_has_its_place_and_its_cause(text, column, cause):
    *_, fault = read_claims(text, "c")
    assert cause in fault.cause
    assert fault.column == column


SQUARE = "let A = (0, 0)\nlet B = (2, 0)\nlet C = (2, 2)\nlet D = (0, 2)\nlet E = (1, 1)\n"


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("collinear(A, E, C)", "collinear(A, E, B)"),
        ("not collinear(A, E, B)", "not collinear(A, E, C)"),
        ("parallel(A, B, C, D)", "parallel(A, C, B, D)"),
        ("perpendicular(A, C, B, D)", "perpendicular(A, B, C, D)"),
        ("concyclic(A, C, B, D)", "concyclic(A, B, C, E)"),
        ("midpoint(E, A, C)", "midpoint(E, A, B)"),
        ("dist2(B, D) = 8", "dist2(B, D) = 4"),
        *(
            (f"let P = {point}\ndist2(P, E) = 0", f"let P = {point}\ndist2(P, A) = 0")
            for point in (
                "midpoint(B, D)",
                "intersection(A, C, B, D)",
                "foot(B, C, A)",
                "circumcenter(D, B, C)",
            )
        ),
    ],
)
def test_each_word_of_geometry_means_what_it_says_of_a_square(true, false):
    verdicts = ringcert.prove(f"{SQUARE}{true}\n{false}")
    assert [(v.status, v.over) for v in verdicts] == [("proved", "R"), ("refuted", "R")]
