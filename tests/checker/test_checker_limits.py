"""Small certificates that ask for endless work are declined, and large honest ones are not."""

import json
import os
import subprocess
import sys
from fractions import Fraction

import pytest
from certificate_builder import (
    Terms,
    assert_proved,
    assert_refused,
    checked,
    field_point,
    given,
    identity,
    infer,
    normal_form,
    one_step,
    proof,
    refutation,
    step,
    table_proof,
)
from flint import nmod_poly

from ringcert_checker import Declined, decoding, packing
from ringcert_checker.evaluation import Integers
from ringcert_checker.extensions import Extension, Fractions, FreePolynomials, Scalars
from ringcert_checker.limits import Budget
from ringcert_checker.matrices import Matrices
from ringcert_checker.monomials import Words
from ringcert_checker.polynomials import Polynomials
from ringcert_checker.terms import Table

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
    "power of a fraction": field_point(f"x^{HUGE} = 0", {"x": "2/3"}),
    "power of a root": field_point(f"x^{HUGE} = 0", {"x": "t"}, ("t", [-(10**99), 0])),
    "power of a generic variable": field_point(
        "generic u: (u + 1)^10000000 != (1 + u)^10000000", {}, sample={"u": 0}
    ),
    "condition": proof(
        "generic x: x = x", lemmas=[infer(f"(x + 1)^{10**15} != 0", "generic")], over="Q"
    ),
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


def test_atoms_whose_hashes_may_collide_pay_for_it():
    def claim(unit):
        atoms = [f"{k * unit}" for k in range(1, 101)] + [f"x^{k * unit}" for k in range(1, 101)]
        return proof("x = x", lemmas=[identity("x = x", atoms)])

    assert_proved(claim(2**40), "computed", work=50_000)
    assert_refused(claim(HASH_MODULUS), "a normal form would pass", Declined, work=50_000)


def test_chosen_literals_do_not_share_a_hash_in_the_table():
    table = Table()
    for k in range(1, 101):
        table.add(("lit", k * HASH_MODULUS))
    assert len({hash(key) for key in table._numbers}) == 100


BIG = 2**100_000 - 1
LONG_WORD = ((0, 1), (1, 1)) * 5000


def polynomials(budget, modulus=0, commutative=True):
    return Polynomials("xy", 10**6, commutative, modulus, budget)


def terms_of(count, stride=1, coefficient=1):
    return {stride * k: coefficient for k in range(count)}


def extension(degree, budget):
    return Extension(Integers(0, Budget()), "t", [1] * degree, None, budget)


# name: an operation with a budget, and units that are too few for what makes it expensive
OPERATIONS = {
    "remainder": (lambda b: Integers(BIG // 3, b).literal(BIG), 10**5),
    "sum of numbers": (lambda b: Integers(0, b).sum([BIG] * 1000, []), 10**5),
    "modular power": (lambda b: Integers(2**2000 + 1, b).power(3, HUGE), 10**4),
    "scalar matrix": (lambda b: Matrices(100, 0, b).literal(1), 10**5),
    "sum of matrices": (lambda b: Matrices(100, 0, b).sum([((1,) * 100,) * 100], []), 10**5),
    "product of words": (lambda b: Words(False, b).product([LONG_WORD] * 2), 10**5),
    "power of a monomial": (lambda b: Words(True, b).power(LONG_WORD, 2), 10**5),
    "sum of many terms": (lambda b: polynomials(b).sum([terms_of(5000)], []), 10**5),
    "sum of wide terms": (lambda b: polynomials(b).sum([terms_of(100, 1, BIG)], []), 10**5),
    "sum of long words": (lambda b: polynomials(b, 0, False).sum([{LONG_WORD: 1}], []), 10**4),
    "reduction": (lambda b: polynomials(b, BIG // 3).sum([{0: BIG}], []), 10**5),
    "many small products": (lambda b: polynomials(b).product([terms_of(2)] + [{}] * 999), 10**5),
    "pairs of terms": (lambda b: polynomials(b).product([terms_of(300, 9)] * 2), 5 * 10**5),
    "room for a product": (
        lambda b: polynomials(b).product([terms_of(100, 9), terms_of(100, 900)]),
        5 * 10**5,
    ),
    "room for unpacking": (lambda b: polynomials(b).product([terms_of(999)] * 2), 35 * 10**4),
    "sum of fractions": (lambda b: Scalars(0, b).sum([Fraction(1, BIG)], []), 10**5),
    "inverse of a fraction": (lambda b: Scalars(0, b).inverse(Fraction(BIG)), 10**5),
    "modular inverse": (lambda b: Scalars(2**10_000 + 1, b).inverse(Fraction(3)), 10**5),
    "algebraic number": (lambda b: extension(1000, b), 10**4),
    "product of algebraic numbers": (lambda b: extension(300, b).product([(0,) * 300] * 2), 10**5),
    "degree of a polynomial": (lambda b: FreePolynomials("u", b).power(terms_of(5000), 1), 10**5),
    "equal denominators": (
        lambda b: Fractions(Integers(0, b)).sum([(1, 1), (1, BIG), *[(1, BIG)] * 300], []),
        3 * 10**6,
    ),
}


@pytest.mark.parametrize("name", OPERATIONS)
def test_each_large_operation_is_charged(name):
    operation, units = OPERATIONS[name]
    with pytest.raises(Declined, match="would pass the work limit"):
        operation(Budget(units))


@pytest.mark.parametrize(("stage", "units"), [("dense_field", 10**5), ("pack", 10**6)])
def test_a_stage_of_packing_is_charged_before_it_starts(stage, units, monkeypatch):
    monkeypatch.delattr(packing, stage)
    with pytest.raises(Declined, match="would pass the work limit"):
        polynomials(Budget(units)).product([terms_of(999) | {0: BIG}, terms_of(999)])


def test_the_limit_on_degrees():
    tower = "(" * 11 + "x" + f")^{HUGE}" * 11
    assert_refused(normal_form(f"{tower} = 1"), "past the degree limit of 2^1024", Declined)


@pytest.mark.parametrize("names", ["u", "uv"])
@pytest.mark.parametrize("term", [f"u^{2**60}", f"u^{2**59}*u^{2**59}"])
def test_the_limit_on_degrees_in_generic_variables(names, term):
    def claim(term):
        text = f"generic {', '.join(names)}: {term} + {names[-1]} != {names[-1]} + {term}"
        return field_point(text, {}, sample=dict.fromkeys(names, 1))

    assert checked(claim(f"u^{2**60 - 1}")).outcome == "refuted"
    assert_refused(claim(term), "a polynomial is past the degree limit of 2^60", Declined)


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


def test_short_inferences_pay_for_the_signs_of_a_long_term():
    term = LONG.format("x")
    lemmas = [given("x = 0"), identity(f"{term} = x*x^149")]
    lemmas += [infer("x*x^149 = 0", "signs", 1, 0)] * 50
    certificate = proof("x = 0 |- x = x", lemmas=lemmas)
    assert_proved(certificate, "computed")
    assert_refused(certificate, "finding signs would pass", Declined, work=200_000)


def test_a_batch_shares_its_work_but_pays_for_comparing_again():
    def batch(count, atoms):
        sides = ["(x + y + 1)^20", "(1 + y + x)^20"]
        return proof("x*y = x*y", lemmas=[identity(" = ".join(sides), atoms)] * count)

    assert_proved(batch(10, []), "computed", work=800_000)
    assert_refused(batch(10, None), "would pass the work limit", Declined, work=800_000)
    assert_refused(batch(100, []), "would pass the work limit", Declined, work=800_000)


def test_each_normal_form_pays_for_the_quotients_that_it_must_not_open():
    total = " + ".join(f"x/{k}" for k in range(1, 201))
    certificate = proof("f = f", lemmas=[identity("1 = 1")] * 100, lets={"f": total}, over="Q")
    assert_refused(certificate, "a normal form would pass", Declined, work=30_000)


def test_many_hypotheses_pay_for_comparing_large_values():
    claim = ", ".join(["f = g"] * 100) + " |- x = 0"
    lets = {"f": "(x + 1)^200", "g": "(1 + x)^200"}
    certificate = refutation(claim, {"x": "t"}, "polynomials", lets=lets)
    assert checked(certificate).outcome == "refuted"
    assert_refused(certificate, "polynomial arithmetic would pass", Declined, work=2_000_000)


def test_the_common_divisor_of_a_condition_is_charged():
    lemmas = [infer("3^300000*u + 2^400000 != 0", "generic")]
    certificate = proof("generic u: u = u", lemmas=lemmas, over="field")
    assert_refused(certificate, "a common divisor would pass", Declined, work=20_000_000)


def test_each_root_pays_for_walking_the_terms_of_its_polynomial():
    certificate = field_point("x = 0", {"x": 1}, ("t", ["+".join("1" * 200), 0]))
    assert_refused(certificate, "a point would pass", Declined, work=10_000)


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
    doubles = {name: text.replace("*", "+") for name, text in SQUARES.items()}
    assert_proved(normal_form(f"a59 = {2**59}*x", lets=doubles), "computed", work=100_000)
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
    assert len(statement.canonical()[0]) == len(terms.entries)
    assert_proved(table_proof(terms, *sides), "computed")
