"""Small certificates that ask for endless work are declined, and large honest ones are not."""

import json
import os
import subprocess
import sys

import pytest
from certificate_builder import (
    Terms,
    assert_proved,
    assert_refused,
    checked,
    normal_form,
    one_step,
    proof,
    refutation,
    step,
    table_proof,
)
from flint import nmod_poly

from ringcert_checker import Declined, decoding

HUGE = 10**30
HASH_MODULUS = 2**61 - 1
SQUARES = {"a0": "x"} | {f"a{k + 1}": f"a{k}*a{k}" for k in range(59)}


def binomials(exponents):
    return "*".join(f"(1 + x^{n})" for n in exponents)


ENDLESS = {
    "power": one_step(f"2^{HUGE} = 0", "arithmetic"),
    "power in a normal form": normal_form(f"2^{HUGE} = 0"),
    "power at a point": refutation(f"x^{HUGE} = 0", {"x": 2}),
    "power of a matrix": refutation(f"x^{HUGE} = 0", {"x": [[2]]}, "matrices"),
    "squares of a number": refutation("a59 = 0", {"x": 3}, lets=SQUARES),
    "squares of a polynomial": normal_form("a59 = 0", lets=SQUARES | {"a0": "x + 1"}),
    "squares of a word": normal_form("a59 = 1", lets=SQUARES | {"a0": "x*y"}, over="monoid"),
    "trinomial": normal_form("(x + y + z)^100000 = 0"),
    "trinomial modulo a prime": normal_form("(x + y + z)^100000 = 0", over="Z/99991"),
    "binomial modulo a prime": normal_form(f"(x + 1)^{10**15} = 0", over="Z/99991"),
    "long word": normal_form(f"(x*y)^{HUGE} = 1", over="monoid"),
    "many words": normal_form("(x + y)^100 = 0", over="ring"),
    "many terms": normal_form(binomials(3**k for k in range(36)) + " = 0"),
    "equal hashes": normal_form(binomials(HASH_MODULUS << k for k in range(40)) + " = 0"),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_endless_work_is_declined(name):
    reason = "would pass the work limit of 5,000,000 units"
    assert_refused(ENDLESS[name], reason, Declined, work=5_000_000)


@pytest.mark.skipif(sys.platform != "linux", reason="RLIMIT_AS is enforced only on Linux")
def test_the_default_limit_comes_before_a_gigabyte(tmp_path):
    import resource

    for name in ("power", "long word", "squares of a word", "many terms"):
        (tmp_path / f"{name}.cert.json").write_text(json.dumps(ENDLESS[name]))
    result = subprocess.run(
        [sys.executable, "-m", "ringcert_checker", tmp_path],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
        timeout=300,
    )
    assert result.stdout.count("would pass the work limit of 400,000,000 units") == 4
    assert (result.returncode, result.stderr) == (3, "")


def test_exponents_whose_hashes_may_collide_pay_for_it():
    def claim(unit):
        f = binomials(unit << k for k in range(11))
        return normal_form(f"{f} + 1 = 1 + {f}")

    assert_proved(claim(2**40), "computed", work=5_000_000)
    assert_refused(claim(HASH_MODULUS), "polynomial arithmetic would", Declined, work=5_000_000)


def test_the_limit_on_degrees():
    tower = "(" * 11 + "x" + f")^{HUGE}" * 11
    assert_refused(normal_form(f"{tower} = 1"), "past the degree limit of 2^1024", Declined)


def test_running_out_of_memory_is_no_verdict(monkeypatch):
    def exhausted(text):
        raise MemoryError

    monkeypatch.setattr(decoding, "load", exhausted)
    assert_refused(proof("x = x"), "the memory limit of this process", Declined)


LONG = "*".join(["{0}"] * 150)


def test_short_steps_pay_for_matching_a_long_lemma():
    lemma = (f"{LONG.format('?a')} = {LONG.format('?a')}",)
    term = LONG.format("x")
    certificate = proof(f"{term} = {term}", *[step(0, term)] * 20, lemmas=[lemma])
    assert_proved(certificate)
    assert_refused(certificate, "matching would pass", Declined, work=50_000)


def test_short_steps_pay_for_the_normal_form_of_a_long_term():
    term = LONG.format("x")
    certificate = proof(f"{term} = {term}", *[step("normal-form", term)] * 20)
    assert_refused(certificate, "a normal form would pass", Declined, work=50_000)


def test_comparing_many_small_matrices_is_charged():
    names = [f"x{k}" for k in range(100)]
    certificate = refutation("+".join(names) + " = 0", dict.fromkeys(names, [[1]]), "matrices")  # noqa: RUF024
    assert checked(certificate).outcome == "refuted"
    assert_refused(certificate, "matrix arithmetic would pass", Declined, work=1_000_000)


def test_laws_and_small_lemmas_cost_nothing_however_many_steps_use_them():
    there_and_back = [step(0, "y*x"), step("*-comm", "x*y")]
    swap = ("?a*?b = ?b*?a", step("*-comm", "?b*?a"))
    assert_proved(proof("x*y = x*y", *there_and_back * 2000, lemmas=[swap]), work=0)


@pytest.mark.parametrize("op", ["+", "*"])
def test_many_variables_cost_in_proportion(op):
    """At this rate, 400,000 variables are within the default limit."""
    terms = Terms()
    variables = [terms.add("var", f"x{k}") for k in range(10_000)]
    left, right = terms.fold(op, variables), terms.fold(op, variables[::-1])
    assert_proved(table_proof(terms, left, right), "computed", work=10_000_000)


def test_a_dense_power_modulo_a_prime_is_well_within_the_limit():
    terms = Terms()
    left, x = terms.parse("(x + 1)^16384"), terms.parse("x")
    summands = [
        terms.add("*", terms.number(int(c)), terms.add("^", x, str(k)))
        for k, c in enumerate((nmod_poly([1, 1], 99991) ** 16384).coeffs())
    ]
    certificate = table_proof(terms, left, terms.fold("+", summands), "Z/99991")
    assert_proved(certificate, "computed", work=40_000_000)


def test_a_tower_of_shared_terms_costs_its_height():
    assert_proved(normal_form(f"a59 = x^{2**59}", lets=SQUARES), "computed", work=100_000)


def test_depth_needs_no_recursion():
    depth = 6000
    terms = Terms()
    sides = terms.equation("x*y = y*x")
    for level in range(depth):
        sides = [terms.add(*(("neg", t), ("^", t, "1"))[level % 2]) for t in sides]
    by_law = table_proof(terms, *sides, steps=[step("*-comm", sides[1], [0] * depth)])
    statement = checked(by_law).statement
    assert str(statement).count("^1") == depth
    assert len(statement.meaning()[1]) == len(terms.entries)
    assert_proved(table_proof(terms, *sides), "computed")
