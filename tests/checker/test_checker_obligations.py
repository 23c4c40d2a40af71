"""For each obligation of each operation, a forged certificate that leaves it out.

The claims under `PROOFS` are false, and those under `REFUTATIONS` are true. Each certificate would
pass but for the one check whose reason is given.
"""

import re

import pytest
from certificate_builder import checked
from operation_builder import coprime, operation, patterns, wrong

from ringcert_checker import Rejected
from ringcert_checker.operations.statements import EQUATIONS, SIGNATURES

ONE = {"x": 1}
NOTHING = [("x - x", [])]
SPLIT = "x^2 - 1"
CIRCLE = ["x^2 - y", "x*y - 1"]
NO_BASIS = f"[{', '.join(CIRCLE)}]"
WITH_Z = NO_BASIS.replace("]", ", z]")

PROOFS = {
    **{
        f"{name}: equal": (
            operation(f"{name}([x, 2*x]) = [x, x]", point=ONE),
            "is not the answer (entry 2)",
        )
        for name in EQUATIONS
    },
    "simplify: equal, and not just at the point": (
        operation("simplify(x) = x^2", point=ONE),
        "are not seen to be equal, or to differ",
    ),
    "simplify: defined somewhere": (
        operation("simplify(0/(sqrt(4) - 2)) = 0"),
        "sqrt(4) - 2 is not seen to differ from zero",
    ),
    "diff: the derivative": (
        operation("diff(log(x^2), x) = 1/x", point=ONE),
        "the derivative is not the answer",
    ),
    "integrate: the derivative": (
        operation("integrate(1/(x^2 + 4), x) = atan(x/2)"),
        "is not the integrand",
    ),
    "det: the sign": (operation("det([[0, 1], [1, 0]]) = 1"), "the determinant is not the answer"),
    "inverse: the diagonal": (operation("inverse([[2]]) = [[2]]"), "is not the identity"),
    "inverse: off the diagonal": (
        operation("inverse([[1, 1], [0, 1]]) = [[1, 1], [0, 1]]"),
        "is not the identity (entry 2)",
    ),
    "inverse: within the ring": (
        operation("inverse([[2]]) = [[1/2]]", over="Z/4"),
        "4 is not shown to be prime",
    ),
    "inverse: whole entries": (
        operation("inverse([[2]]) = [[1/2]]", over="Z"),
        "is no polynomial over Z",
    ),
    "resultant: coefficients without the variable": (
        operation(
            "resultant(sqrt(2)^2, x + 1, x) = 2/x + 0*r", lets={"r": "sqrt(2*x/x)"}, point=ONE
        ),
        "x stands where only",
    ),
    "multiplicities: each is a root": (
        operation("multiplicities(x, x) = [[0, 1], [5, 0]]"),
        "are at least 1",
    ),
    "multiplicities: none is missing": (
        operation("multiplicities(x^2 - 1, x) = [[1, 1], [7, 1]]", over="Z/8"),
        "of roots among numbers",
    ),
    "resultant: the sign": (
        operation("resultant(x, x^3 + 1, x) = -1"),
        "the Sylvester determinant is not",
    ),
    "resultant: the true degree": (
        operation("resultant((sqrt(4) - 2)*x + 1, x + 1, x) = sqrt(4) - 3"),
        "is not seen to differ from zero",
    ),
    "resultant: polynomials": (
        operation("resultant(1/x, x, x) = 1/x", point=ONE),
        "x stands where only a coefficient may",
    ),
    "resultant: a matrix": (
        operation("resultant(0, 2, x) = 0"),
        "zero and a constant have no Sylvester matrix",
    ),
    "discriminant: the sign": (
        operation("discriminant(x^2 + 1, x) = 4"),
        "the discriminant is not the answer",
    ),
    "discriminant: less the leading coefficient": (
        operation("discriminant(2*x^2 + 1, x) = -16"),
        "the discriminant is not the answer",
    ),
    "discriminant: no constant": (
        operation("discriminant(2, x) = 1"),
        "a constant has no discriminant",
    ),
    **{
        f"{name}: {obligation}": (
            operation(f"{name}(x^2 + 1, 2*x, x) = {answer[name]}", over=over, right=right),
            reason,
        )
        for name in ("divide", "quotient", "remainder")
        for obligation, over, right, said, reason in [
            ("multiplying back", "Q", ["x", "2"], None, "f = q*g + r"),
            ("the remainder's degree", "Q", ["x/2 - 1", "2*x + 1"], None, "degree is not below"),
            (
                "a polynomial quotient",
                "Q",
                ["(x^2 + 1)/(2*x + 1)", "0"],
                None,
                "x stands where only",
            ),
            ("whole coefficients", "Z", ["x/2", "1"], None, "is no polynomial over Z"),
            ("the answer", "Q", ["x/2", "1"], ["x/2 + 1", "2"], "is not what division gives"),
        ]
        for q, r in [said or right]
        for answer in [{"divide": f"[{q}, {r}]", "quotient": q, "remainder": r}]
    },
    "divide: a prime modulus": (
        operation("divide(1, 2*x + 1, x) = [0, 1]", over="Z/4", right=["0", "1"]),
        "4 is not shown to be prime",
    ),
    "minpoly: the structure's coefficients": (
        operation("minpoly(sqrt(-1), x) = x^2 + 1", over="C", irreducible=patterns("x^2 + 1", 3)),
        "this needs Z, Q or a prime",
    ),
    "roots: of a polynomial, as it is written": (
        operation("roots(x + 0*log(x), x) = [0]", point=ONE, multiplicities=[1]),
        "x stands where only",
    ),
    "groebner: a pair has two multiples": (
        operation(f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}", pairs=[[(CIRCLE[0], "1")]]),
        "two or more nonzero multiples",
    ),
    "divide: a divisor": (
        operation("divide(0, 0, x) = [1, 0]", right=["1", "0"]),
        "degree is not below",
    ),
    "divide: no radicals of variables": (
        operation("divide(sqrt(a), 1, x) = [sqrt(a), 0]", right=["sqrt(a)", "0"]),
        "a stands where only",
    ),
    "factor: the product": (
        operation("factor(x^2 - 1) = (x - 1)*(x - 1)"),
        "the input is not the product",
    ),
    "factor: the constant": (operation("factor(2*x + 2) = x + 1"), "the input is not the product"),
    "factors: the product": (
        operation("factors(x^2 - 1) = (x - 1)*(x - 1)"),
        "no number times the product",
    ),
    "factors: a nonzero number": (operation("factors(0) = x"), "no number times the product"),
    "factors: no radicals": (operation("factors(sqrt(4)*x) = x"), "takes no radicals"),
    **{
        f"{name}: {obligation}": (operation(f"{name}({f}) = {f}", **rest), reason)
        for name in ("factor", "factors")
        for obligation, f, rest, reason in [
            ("irreducible", SPLIT, {}, "nothing shows that x^2 - 1 is irreducible"),
            (
                "each factor",
                f"(x^2 + 1)*({SPLIT})^2",
                {"irreducible": patterns("x^2 + 1", 3)},
                "nothing shows that x^2 - 1",
            ),
            ("in a denominator too", f"x/({SPLIT})", {}, "nothing shows that x^2 - 1"),
            ("polynomials", "1/x + 1", {"point": ONE}, "x stands where only a coefficient may"),
            ("the content", "2*x + 2", {"over": "Z"}, "have a common divisor"),
            (
                "the structure's coefficients",
                "x^2 + 1",
                {"over": "C", "irreducible": patterns("x^2 + 1", 3)},
                "this needs Z, Q or a prime",
            ),
            ("a prime modulus", "x", {"over": "Z/6"}, "6 is not shown to be prime"),
        ]
    },
    "gcd: divides the first": (
        operation("gcd(1, x) = x", right=["x"], cofactors=["1", "1"]),
        "one divides the other: 1 is not x",
    ),
    "gcd: divides the second": (
        operation("gcd(x, 1) = x", right=["x"], cofactors=["1", "1"]),
        "one divides the other: 1 is not x",
    ),
    "gcd: polynomial cofactors": (
        operation("gcd(x, 1) = x", point=ONE, right=["x"], cofactors=["1", "1/x"]),
        "x stands where only",
    ),
    "gcd: greatest": (
        operation("gcd(x^2, x^3) = x", right=["x"], cofactors=["x", "x^2"]),
        'needs the witness "coprime"',
    ),
    "gcd: greatest, by its witness": (
        operation("gcd(x^2, x^3) = x", right=["x"], cofactors=["x", "x^2"], coprime=coprime(5)),
        "a common factor of the cofactors",
    ),
    "gcd: greatest, with zero": (
        operation("gcd(x, 0) = 1", right=["1"], cofactors=["x", "0"], coprime=coprime(5)),
        "a common factor of the cofactors",
    ),
    "gcd: the content": (
        operation("gcd(2*x, 2) = 1", over="Z", right=["1"], cofactors=["2*x", "2"]),
        "cofactors have a common divisor",
    ),
    "gcd: whole cofactors": (
        operation("gcd(x, x) = 2*x", over="Z", right=["2*x"], cofactors=["1/2", "1/2"]),
        "is no polynomial over Z",
    ),
    "gcd: the answer": (
        operation("gcd(x, x) = 1", right=["x"], cofactors=["1", "1"]),
        "is not the greatest common divisor",
    ),
    "gcd: a unit": (
        operation("gcd(x, x) = 2*x", over="Z", right=["x"], cofactors=["1", "1"]),
        "is not the greatest common divisor",
    ),
    "gcd: both cofactors": (
        operation("gcd(x, 1) = x", right=["x"], cofactors=["1"]),
        '"cofactors", with 2 entries',
    ),
    "lcm: a multiple of the first": (
        operation("lcm(x, 1) = 1", right=["1"], cofactors=["1", "1"]),
        "one divides the other",
    ),
    "lcm: a multiple of the second": (
        operation("lcm(1, x) = 1", right=["1"], cofactors=["1", "1"]),
        "one divides the other",
    ),
    "lcm: least": (
        operation("lcm(x, x) = x^2", right=["x^2"], cofactors=["x", "x"], coprime=coprime(5)),
        "a common factor of the cofactors",
    ),
    "lcm: not zero": (
        operation("lcm(x, x) = 0", right=["0"], cofactors=["0", "0"], coprime=coprime(5)),
        "the degree drops",
    ),
    "lcm: the content": (
        operation("lcm(2, 2) = 4", over="Z", right=["4"], cofactors=["2", "2"]),
        "cofactors have a common divisor",
    ),
    "lcm: the answer": (
        operation("lcm(x, x) = x^2", right=["x"], cofactors=["1", "1"]),
        "is not the least common multiple",
    ),
    "minpoly: a root": (
        operation("minpoly(sqrt(2), x) = x^2 - 3", irreducible=patterns("x^2 - 3", 5)),
        "the value at a root is not 0",
    ),
    "minpoly: the principal root": (
        operation("minpoly(sqrt(4), x) = x + 2"),
        "the value at a root is not 0",
    ),
    "minpoly: irreducible": (
        operation("minpoly(sqrt(4), x) = x^2 - 4"),
        "nothing shows that x^2 - 4 is irreducible",
    ),
    "minpoly: not zero": (operation("minpoly(1, x) = 0"), "the zero polynomial is not irreducible"),
    "minpoly: rational coefficients": (
        operation("minpoly(sqrt(2), x) = x - sqrt(2)"),
        "is no polynomial over Q",
    ),
    "minpoly: of a number": (operation("minpoly(x - x, x) = x"), "x stands where only"),
    "roots: each is one": (
        operation("roots(x, x) = [0, 1]", multiplicities=[1, 0]),
        "the value at a root is not 0 (entry 2)",
    ),
    "roots: none is missing": (
        operation("roots(x^2 - 1, x) = [1]", multiplicities=[2]),
        "the product over its roots",
    ),
    "roots: none is missing, with a rest": (
        operation("roots(x^2 - 1, x) = [1]", multiplicities=[1], rest="x + 1"),
        "the roots of x + 1 are missing",
    ),
    "roots: of zero": (operation("roots(0, x) = []", multiplicities=[]), "every number is a root"),
    "roots: numbers": (
        operation("roots(x^2, x) = [x - x]", multiplicities=[2]),
        "x stands where only",
    ),
    "roots: none is missing modulo n": (
        operation("roots(x^2 - 1, x) = [1, 7]", over="Z/8"),
        "the root 3 is not in the answer",
    ),
    "roots: factors only modulo a prime": (
        operation("roots(x^2 - 1, x) = [1, 7]", over="Z/8", right=["(x - 1)*(x + 1)"]),
        "8 is not shown to be prime",
    ),
    "roots: one variable modulo n": (
        operation("roots(x^2 - a, x) = []", over="Z/2"),
        "for one variable",
    ),
    "rational_roots: each is one": (
        operation("rational_roots(x, x) = [0, 1]", right=["x"]),
        "the value at a root is not 0",
    ),
    "rational_roots: rational": (
        operation(
            "rational_roots(x^2 - 2, x) = [sqrt(2)]",
            right=["x^2 - 2"],
            irreducible=patterns("x^2 - 2", 3),
        ),
        "takes no radicals",
    ),
    "rational_roots: none is missing": (
        operation("rational_roots(x^2 - 1, x) = [1]", right=["(x - 1)*(x + 1)"]),
        "is not in the answer",
    ),
    "rational_roots: the product": (
        operation("rational_roots(x^2 - 1, x) = [1]", right=["x - 1"], point={"x": 2}),
        "no factorisation",
    ),
    "rational_roots: irreducible factors": (
        operation("rational_roots(x^2 - 1, x) = []", right=[SPLIT]),
        "nothing shows that",
    ),
    "rational_roots: not of zero": (
        operation("rational_roots(0, x) = []", right=["0"]),
        "no factorisation of a nonzero",
    ),
    "multiplicities: the counts": (
        operation("multiplicities(x^2*(x - 1), x) = [[0, 1], [1, 2]]", point={"x": 2}),
        "is not the product over its roots",
    ),
    "multiplicities: numbers": (
        operation("multiplicities(2*x, x) = [[x - x, 1]]"),
        "x stands where only",
    ),
    "multiplicities: not of zero": (
        operation("multiplicities(0, x) = []"),
        "the zero polynomial has no leading",
    ),
    "groebner: within the ideal": (
        operation("groebner([x^2], [x], lex) = [x]", inclusion=[("x^2", [("x", "x")])]),
        "members: nothing shows that x is in the ideal",
    ),
    "groebner: the whole ideal": (
        operation("groebner([x], [x], lex) = [x^2]", members=[("x^2", [("x", "x")])]),
        "inclusion: nothing shows that x is in the ideal",
    ),
    "groebner: the S-pairs": (
        operation(f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}"),
        "nothing reduces the S-polynomial",
    ),
    "groebner: in the order that is claimed": (
        operation("groebner([x - y^2, y^3], [x, y], grlex) = [x - y^2, y^3]"),
        "nothing reduces the S-polynomial",
    ),
    "groebner: grevlex is not grlex": (
        operation("groebner([x*z - y^2, y^3], [x, y, z], grevlex) = [x*z - y^2, y^3]"),
        "nothing reduces the S-polynomial",
    ),
    "groebner: a pair's sum is zero": (
        operation(
            f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}",
            pairs=[[*zip(CIRCLE, ["y", "-x"], strict=True)]],
        ),
        "an S-polynomial reduces to 0",
    ),
    "groebner: a pair's lcm": (
        operation(
            f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}",
            pairs=[[*zip(CIRCLE, [CIRCLE[1], "y - x^2"], strict=True)]],
        ),
        "must reach the pair's lcm",
    ),
    "groebner: the rest is below the lcm": (
        operation(
            f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}",
            pairs=[[*zip(CIRCLE * 2, ["y", "-x", "-y", "x"], strict=True)]],
        ),
        "must reach the pair's lcm",
    ),
    "groebner: a pair is of the basis": (
        operation(
            f"groebner({NO_BASIS}, [x, y], lex) = {NO_BASIS}",
            pairs=[[*zip([*CIRCLE, "y^2 - x"], ["y", "-x", "1"], strict=True)]],
        ),
        "nonzero multiples of the basis",
    ),
    "groebner: links below the lcm": (
        operation(f"groebner({WITH_Z}, [x, y, z], lex) = {WITH_Z}"),
        "nothing reduces the S-polynomial",
    ),
    "groebner: a strong basis": (
        operation("groebner([2*x, 3*y], [x, y], lex) = [2*x, 3*y]", over="Z"),
        "not a strong one",
    ),
    "groebner: every variable is in the order": (
        operation("groebner([x, y], [x], lex) = [x, y]"),
        "either in the order or generic",
    ),
    "member: a sum": (operation("member(x, [x^2]) = true"), "nothing shows that x is in the ideal"),
    "member: the sum's value": (
        operation("member(x, [x^2]) = true", members=[("x", [("x^2", "1")])]),
        "a polynomial lies in the ideal: x is not",
    ),
    "member: a sum of members": (
        operation("member(x, [x^2]) = true", members=[("x", [("x", "1")])]),
        "not known to be in the ideal",
    ),
    "member: polynomial cofactors": (
        operation("member(x, [x^2]) = true", point=ONE, members=[("x", [("x^2", "1/x")])]),
        "x stands where only",
    ),
    "member: whole cofactors": (
        operation("member(x, [2*x]) = true", over="Z", members=[("x", [("2*x", "1/2")])]),
        "no polynomial over Z",
    ),
    "member: generic variables need a field": (
        operation("member(x, [a]) = false", over="Z", generic="a"),
        "generic variables need a field",
    ),
    "member: the basis has the generators": (
        operation("member(x, [x]) = false", basis=["x^2"], remainder="x", inclusion=NOTHING),
        "nothing shows that x is in the ideal",
    ),
    "member: the remainder is the polynomial's": (
        operation("member(x, [x]) = false", basis=["x"], remainder="1"),
        "nothing shows that x - 1 is in the ideal",
    ),
    "member: the remainder is reduced": (
        operation("member(x, [x]) = false", basis=["x"], remainder="x", inclusion=NOTHING),
        "can be reduced",
    ),
    "member: the remainder is not zero": (
        operation(
            "member(x, [x]) = false",
            basis=["x"],
            remainder="0",
            inclusion=[("x - 0", [("x", "1")])],
        ),
        "the remainder is zero",
    ),
    "member: a Gröbner basis": (
        operation(
            "member(1, [x, x + 1]) = false",
            basis=["x", "x + 1"],
            remainder="1",
            inclusion=[("1 - 1", [])],
        ),
        "nothing reduces the S-polynomial",
    ),
    "reduce: congruent": (
        operation("reduce(x, [x], [x], lex) = 1"),
        "nothing shows that x - 1 is in the ideal",
    ),
    "reduce: each term is reduced": (
        operation("reduce(x + y, [y], [x, y], lex) = x + y", members=[("x + y - (x + y)", [])]),
        "can be reduced further",
    ),
}

REFUTATIONS = {
    "a difference at the point": (
        wrong("simplify(sin(2*x)) = 2*sin(x)*cos(x)", point=ONE),
        "not seen to be equal, or to differ",
    ),
    "a radical is no variable": (
        wrong("simplify(sqrt(4)) = 2"),
        "not seen to be equal, or to differ",
    ),
    "a point where all is defined": (
        wrong("simplify(x/x) = 1"),
        "x is not seen to differ from zero",
    ),
    "a point where the sides have values": (
        wrong("simplify(1/x) = 2"),
        "x is not seen to differ from zero",
    ),
    "a product is judged only in a domain": (
        wrong("factor(x) = 3*x", over="Z/4"),
        "4 is not shown to be prime",
    ),
    "a ratio is taken only in a domain": (
        wrong("factors(x) = x + 1", over="Z/4"),
        "4 is not shown to be prime",
    ),
    "a missing root is among numbers or residues": (
        wrong("roots(x^2 - 1, x) = [1]", over="field", element="-1"),
        "over numbers or modulo a number",
    ),
    "a splitting multiplies back": (
        wrong("factor(x^2 + 1) = x^2 + 1", splitting=("x^2 + 1", "x", "x")),
        "a factor splits",
    ),
    "a splitting has no unit": (
        wrong("factor(2*x + 2) = 2*x + 2", splitting=("2*x + 2", "2", "x + 1")),
        "has no unit",
    ),
    "over Z, a splitting has no unit": (
        wrong("factor(x) = x", over="Z", splitting=("x", "-x", "-1")),
        "has no unit",
    ),
    "over Z, a splitting has no fraction": (
        wrong("factor(x) = x", over="Z", splitting=("x", "2", "x/2")),
        "no polynomial over Z",
    ),
    "a splitting is into polynomials": (
        wrong("factor(x) = x", point=ONE, splitting=("x", "x^2/x^2", "x")),
        "x stands where only",
    ),
    "a splitting is of a factor": (
        wrong("factor(x^2) = x^2", splitting=("x^2", "x", "x")),
        "is of a factor of the answer",
    ),
    "the other gcd is right": (
        wrong("gcd(x, x) = x", right=["1"], cofactors=["x", "x"], coprime=coprime(3)),
        "a common factor",
    ),
    "the other division is right": (
        wrong("quotient(x, x, x) = 1", right=["0", "x"]),
        "degree is not below",
    ),
    "the rest is a factor": (
        wrong("roots(x, x) = [0]", multiplicities=[1], rest="x + 1"),
        "the product over its roots",
    ),
    "the rest has a root": (
        wrong("roots(2*x, x) = [0]", multiplicities=[1], rest="2"),
        "the rest is a constant",
    ),
    "the rest has another root": (
        wrong("roots(x^2, x) = [0]", multiplicities=[1], rest="x"),
        "is not seen to differ from zero",
    ),
    "a missing root is one": (wrong("rational_roots(x, x) = [0]", element="1"), "it is a root"),
    "a missing root is missing": (
        wrong("roots(x, x) = [0]", over="Z/5", element="5"),
        "is not seen to differ from zero",
    ),
    "an element is in the ideal": (
        wrong("groebner([x], [x], lex) = [x]", element="1"),
        "nothing shows that 1 is in the ideal",
    ),
    "an element is beyond the basis": (
        wrong("groebner([x], [x], lex) = [x]", element="x"),
        "neither a stranger",
    ),
    "a stranger is in the answer": (
        wrong(
            "groebner([x], [x], lex) = [x]",
            element="1",
            basis=["x"],
            remainder="1",
            inclusion=[("1 - 1", [])],
        ),
        "neither a stranger",
    ),
}


@pytest.mark.parametrize("name", PROOFS | REFUTATIONS)
def test_a_forgery_is_rejected(name):
    certificate, reason = (PROOFS | REFUTATIONS)[name]
    with pytest.raises(Rejected, match=re.escape(reason)):
        checked(certificate)


def test_every_operation_has_forgeries():
    assert {name.partition(":")[0] for name in PROOFS} == set(SIGNATURES)
