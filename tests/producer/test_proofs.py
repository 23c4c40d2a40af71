import json
import math
import os
import subprocess
import sys
from itertools import pairwise

import pytest

import ringcert
import ringcert_checker
from ringcert_producer import identities, laws
from ringcert_schemas.equations import Rule


def proved(text, **options):
    [verdict] = ringcert.prove(text, timeout=600, **options)
    assert verdict.status == "proved", verdict
    return verdict


def lemmas(text, **options):
    return proved(text, **options).theorem.proof.lemmas


def rules(text, **options):
    return [step.rule for lemma in lemmas(text, **options) for step in lemma.steps]


def tower(name, base, step, height=40):
    lets = (f"let {name}{i + 1} = {step.replace('@', f'{name}{i}')}\n" for i in range(height))
    return f"let {name}0 = {base}\n" + "".join(lets)


def test_the_producer_knows_every_law_of_the_format():
    assert {*laws.LAWS, "arithmetic", "normal-form"} == set(Rule.__args__)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("x = x", []),
        ("x*y = y*x", ["*-comm"]),
        ("x + y + z = z + y + x", ["+-assoc", "+-comm", "+-comm"]),
        ("x + x = 2*x", ["*-identity-left", "*-identity-left", "distrib-right", "arithmetic"]),
        ("a*b + a*c = a*(b + c)", ["distrib-left"]),
        ("(a + b)^90 + x*y = (a + b)^90 + y*x", ["*-comm"]),
        ("(a + b)^90*(x + y) = (y + x)*(a + b)^90", ["*-comm", "+-comm"]),
        ("0*(a + b)^90 + x = x", ["zero-left", "+-identity-left"]),
        ("123456789*987654321 = 121932631112635269", ["arithmetic"]),
        ("x^(10^30)*x = x^(10^30 + 1)", ["power-step-right"]),
    ],
)
def test_small_claims_get_the_obvious_proof(claim, expected):
    assert rules(claim) == expected


def test_the_square_of_a_sum_takes_at_most_twelve_steps():
    assert len(lemmas("(x + y)^2 = x^2 + 2*x*y + y^2")[-1].steps) <= 12


def test_a_common_part_is_left_alone_wherever_it_stands():
    used = rules("(a + b)^9*(x + 1) + y = y + x*(a + b)^9 + (a + b)^9")
    assert len(used) < 12
    assert not any(str(rule).startswith("power") for rule in used)


def test_a_step_is_not_undone_later():
    assert rules("x*1 + (y + z) - w = x + y + z - w").count("subtract") == 0
    assert rules("(x*y + 0) + (z - w)*1 + 0 = x*y + (z - w)").count("subtract") == 0
    assert rules("x + (a - b*c) + x = 2*x + (a - c*b)").count("subtract") == 0


@pytest.mark.parametrize(
    ("claim", "needs"),
    [
        ("over Z\nx*(y*1) = x*y", "monoid"),
        ("over Z/5\nx*y = y*x", "commutative-monoid"),
        ("over N\n(x + 1)^2 = x^2 + 2*x + 1", "semiring"),
        ("(x + y)^2 = x^2 + 2*x*y + y^2", "commutative-semiring"),
        ("(1 - x)*(1 + x) = 1 - x^2", "ring"),
        ("over Z\n(x - y)*(x + y) = x^2 - y^2", "commutative-ring"),
        ("over Z/3\n(x + 1)^3 = x^3 + 1", "Z/3"),
    ],
)
def test_a_certificate_names_the_weakest_structure(claim, needs):
    assert proved(claim).needs == needs


@pytest.mark.parametrize(
    "claim",
    [
        "a40 = b40",
        "a40*(z + 1) = a40 + z*a40",
        "a40 = a0^(2^40)",
        "a40*z + w = w + z*b40",
        "c40 = 2^40*x",
        "a40 - b40 = 0",
    ],
)
def test_towers_of_lets_are_never_multiplied_out(claim):
    lets = tower("a", "x + y", "@*@") + tower("b", "y + x", "@*@") + tower("c", "x", "@ + @")
    assert len(proved(lets + claim, strict=True).certificate) < 100_000


def test_a_long_proof_compares_normal_forms_unless_strict():
    claim = "(x + y + z)^3*(x - y)^3 = (x^2 - y^2 + x*z - y*z)^3"
    assert rules(claim) == ["normal-form"]
    assert proved(claim).trust == "computed"
    assert len(rules(claim, strict=True)) > identities.READABLE_STEPS


def test_a_costly_common_part_is_left_out_of_normal_forms():
    claim = "let p = (a + b + c)^100000\n(p + y + z)^3*(p - y)^3 = (p^2 - y^2 + p*z - y*z)^3"
    assert "normal-form" in rules(claim)
    assert proved(claim, strict=True).trust == "axioms"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(
    "claim",
    [
        "(" * 1000 + "x" + " + 1)" * 1000 + " = x + 1000",
        "(y + " * 1000 + "x" + ")" * 1000 + " = x + 1000*y",
        "-(" * 1000 + "x" + ")" * 1000 + " = x",
        "over monoid\n" + "x*(y*(" * 500 + "1" + "))" * 500 + " = (x*y)^500",
        " - ".join(f"x{i}" for i in range(300))
        + " = x0 - ("
        + " + ".join(f"x{i * 7 % 299 + 1}" for i in range(299))
        + ")",
    ],
    ids=["left", "right", "signs", "words", "shuffled"],
)
def test_depth_costs_no_recursion(claim, strict):
    assert len(rules(claim, strict=strict)) < 40_000


def test_sorting_a_long_sum_is_not_quadratic():
    def steps(n):
        names = [f"x{i}" for i in range(n)]
        shuffled = [names[i * 37 % n] for i in range(n)]
        return len(rules(f"{' + '.join(names)} = {' + '.join(shuffled)}", strict=True))

    assert steps(1024) < 6 * steps(256)


def polynomial(coefficients):
    return " + ".join(f"({c})*x^{k}" for k, c in coefficients.items())


def product_claim(f, g, over):
    product = {}
    for i, c in f.items():
        for j, d in g.items():
            product[i + j] = product.get(i + j, 0) + c * d
    return f"over {over}\n({polynomial(f)})*({polynomial(g)}) = {polynomial(product)}"


def coefficients(exponents, seed):
    return {k: (k * k + seed) % 23 - 11 or 1 for k in exponents}


@pytest.mark.parametrize(
    ("left", "right", "over", "used"),
    [
        (range(40), range(40), "Z", True),
        (range(40), range(40), "Z/12", True),
        (range(90), range(30), "Z", True),
        (range(500, 4500, 100), range(7, 4007, 100), "Z", True),
        ([k for k in range(60) if k % 7], [k for k in range(60) if k % 5], "Z", True),
        ([k**3 for k in range(24)], [k**3 + k for k in range(24)], "Z", False),
        (range(8), range(8), "Z", False),
    ],
    ids=["dense", "composite", "unequal", "strided", "gaps", "scattered", "short"],
)
def test_karatsuba_is_one_lemma_and_used_where_it_saves(left, right, over, used):
    claim = product_claim(coefficients(left, 1), coefficients(right, 2), over)
    assert [lemma.name for lemma in lemmas(claim, strict=True)].count("karatsuba") == used


def test_karatsuba_needs_subtraction():
    expansion = " + ".join(f"{math.comb(48, k)}*x^{k}" for k in range(49))
    found = lemmas(f"over N\n(x + 1)^48 = {expansion}", strict=True)
    assert "karatsuba" not in [lemma.name for lemma in found]


def test_no_chain_comes_back_to_a_term():
    for lemma in lemmas("(a - b)^3 = a^3 - b^3 - 3*a*b*(a - b)"):
        stations = [lemma.left, *(step.to for step in lemma.steps)]
        assert len(set(stations)) == len(stations)
        assert all(a != b for a, b in pairwise(stations))


def test_the_same_input_gives_the_same_bytes(tmp_path):
    claims = "a: (u + v - w)^3 = (w - v - u)^2*(v + u - w)\nb: u*v = w\nover ring\nc: u*v = v*u"
    for seed in "12":
        command = [sys.executable, "-m", "ringcert", "prove", claims, "--out", tmp_path / seed]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True)
    first, second = ({p.name: p.read_bytes() for p in (tmp_path / s).iterdir()} for s in "12")
    assert len(first) == 3
    assert first == second
    assert json.loads(first["a.cert.json"])["outcome"] == "proved"


def test_a_lemma_cited_as_it_stands_costs_the_checker_no_matching():
    names = ["(a + b)^900", *(f"x{i}" for i in range(200))]
    claim = f"{' + '.join(names)} = {' + '.join(names[::2] + names[1::2])}"
    assert (
        ringcert_checker.check(proved(claim, strict=True).certificate, work=200_000).trust
        == "axioms"
    )
