"""Claims with hypotheses, fractions and generic variables, from their text to the checker."""

import itertools
import random

import pytest
import sympy

import ringcert
from ringcert_producer.consequences.bases import Basis, extended
from ringcert_producer.consequences.reductions import Integral, Parametric, Rational
from ringcert_producer.effort import Deadline


def verdict(over, claim, **options):
    [found] = ringcert.prove(claim.replace("; ", "\n"), over=over, **options)
    return found


TRUE = [
    ("commutative-ring", "x = y |- x + 1 = y + 1"),
    ("commutative-ring", "4*x = 0, 6*x = 0 |- 2*x = 0"),
    ("commutative-ring", "2*x = y, 3*x^2 = 0 |- x*y^2 = 4*x^3 + 3*y^2"),
    ("commutative-ring", "x*y != 0 |- x != 0"),
    # In these a term of the identity is also one that a fact is about.
    ("commutative-ring", "x = 0 |- x*x = 0"),
    ("commutative-ring", "x = 0, y = 0 |- x = y"),
    ("commutative-ring", "x = 1 |- 0 = 0"),
    ("Z", "2*x = 0 |- x = 0"),
    ("Q", "x*y != 0 |- y/y = x/x"),
    ("Q", "(1/x - 1/x) + (1/y - 1/y) = 0"),
    ("N", "0 >= 0"),
    ("Z/6", "5*x = 0 |- x = 0"),
    ("Z/7", "2*x = 1 |- x = 4"),
    ("field", "1 != 0"),
    ("field", "2 != 0, 2*x = 0 |- x = 0"),
    ("field", "x/2 + x/2 = x"),
    ("field", "x*y = 1 |- x != 0"),
    ("field", "(x + y)^2 = 0, x*y = 0 |- x = 0"),
    ("field", "generic u: u*x = 0 |- x = 0"),
    ("ring", "a*b = b*a |- (a + b)^2 = a^2 + 2*a*b + b^2"),
    ("ring", "a*b = 1, c*a = 1 |- b = c"),
    ("monoid", "a*b = b*a |- a^2*b^2 = (a*b)^2"),
    ("commutative-semiring", "x = y + 1 |- x^2 = y^2 + 2*y + 1"),
    ("semiring", "x != y |- x != y"),
    ("N", "x + y = x + z |- y = z"),
    ("N", "x + y = 0 |- x = 0"),
    ("N", "x < y |- x + 1 <= y"),
    ("Z", "x*y = 0, x != 0 |- y = 0"),
    ("Z", "x > 0, y > 0 |- x*y >= 1"),
    ("Q", "1/x^2 = x^-2"),
    ("Q", "0.25*x = x/4"),
    ("Q", "(1/x + 1/y)^3 = (x + y)^3/(x*y)^3"),
    ("Q", "x/y = 2 |- x = 2*y"),
    ("C", "2 != 0"),
    ("C", "x^2 = 0, y^3 = x |- y = 0"),
    ("C", "x*y = 0, x*z = 0, y + z != 0 |- x = 0"),
    ("C", "generic a, b: x^2 = a, y^2 = b, z = x*y |- z^2 = a*b"),
    ("C", "generic u: x^2 = u^2, x != u |- x = -u"),
    ("R", "2 > 0"),
    ("R", "2 >= 0 |- 2*x^2 + 2 > 0"),
    ("R", "x^2 <= 0 |- x = 0"),
    ("R", "x^2 + 1 != 0"),
    ("R", "x > 0 |- x + 1/x >= 2"),
    ("R", "1/(1 + x^2) <= 1"),
    ("R", "1/x > 0 |- x > 0"),
    ("R", "x < 0 |- 1/x < 0"),
]


@pytest.mark.parametrize(("over", "claim"), TRUE)
def test_a_true_claim_is_proved(over, claim):
    found = verdict(over, claim)
    assert (found.status, found.empty) == ("proved", False), found.message
    assert found.certificate == verdict(over, claim).certificate


@pytest.mark.parametrize(("over", "claim"), [case for case in TRUE if "generic" not in case[1]])
def test_a_strict_proof_has_laws_alone(over, claim):
    found = verdict(over, claim, strict=True)
    assert (found.status, found.trust) == ("proved", "axioms"), found.message


@pytest.mark.parametrize(
    ("over", "claim", "algebra"),
    [
        ("commutative-ring", "3*x = 0 |- x = 0", "Z/3"),
        ("commutative-ring", "1024*x = 0 |- 512*x = 0", "Z/1024"),
        ("commutative-ring", "x^3 = 0 |- x^2 = 0", "Z/8"),
        ("commutative-ring", "x != 0 |- x^2 != 0", "Z/4"),
        ("commutative-ring", "x^2 = 0, y^2 = 0 |- x*y = 0", "commuting 4x4 matrices"),
        ("Z/7", "x^2 = 3 |- x = 0", "a field in which 7 = 0; t is a root"),
        ("field", "1009*x = 0 |- x = 0", "a field in which 1009 = 0"),
        ("field", "x^2 + x + 1 = 0 |- 2 != 0", "a field in which 2 = 0; t is a root"),
        ("ring", "a*b = 0 |- b*a = 0", "2x2 matrices"),
        ("monoid", "a^2 = 1, b^2 = 1 |- a*b = b*a", "matrices"),
        ("N", "x^2 = y^2 + 9 |- x = 3", "N"),
        ("Q", "3*x = 1 |- x = 0", "Q"),
        ("Q", "1/x - 1/y = 1/(x - y)", "Q"),
        ("Q", "generic u: u*x = u |- x = 0", "Q; the generic variables are free"),
        ("R", "x^2 = 2 |- x > 0", "R; t is a root"),
        ("R", "generic u: x^2 = u |- x > 0", "R; t is a root of t^2 - u between"),
        ("C", "x^2 = 2, y^2 = 2 |- x = y", "C; t is a root of t^2 - 2"),
        ("C", "x^3 = 2, y^2 = x |- 1/y = x", "C; t is a root of t^6 - 2"),
        ("C", "generic u: x^2 = u, y^2 = u |- x = y", "C; t is a root of t^2 - u"),
    ],
)
def test_a_false_claim_is_refuted_in_an_algebra_of_its_structure(over, claim, algebra):
    found = verdict(over, claim)
    assert found.status == "refuted", found.message
    assert algebra in found.counterexample.algebra


@pytest.mark.parametrize(
    ("over", "claim"),
    [
        ("commutative-ring", "x = 0, x = 1 |- y = 5"),
        ("commutative-ring", "x = 0, x = 1 |- x = 0"),
        ("commutative-ring", "x = 0, x != 0 |- y = 5"),
        ("field", "x*y = 1, x = 0 |- x*y = 1"),
        ("C", "generic u: u = 0 |- x = 1"),
        ("Q", "x = 1 |- 1/(x - 1) = 2"),
        ("R", "x > 1, x < 0 |- x^2 >= 0"),
        ("R", "x^2 + 1 = 0 |- x = x"),
    ],
)
def test_contradictory_hypotheses_are_reported(over, claim):
    found = verdict(over, claim)
    assert (found.status, found.empty) == ("proved", True), found.message
    assert "the claim is empty" in found.message
    assert ringcert.check(found.certificate).empty


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        ("1/0 = 1", "1:2"),
        ("2*x/(y - y) = 2*x/(y - y)", "1:4"),
        ("(1/x - x^-1)^-2 > 0", "1:13"),
        ("let a = 1/x; let b = x/(a*x - 1); b = b", "2:10"),
    ],
)
def test_a_denominator_that_is_always_zero_is_an_error(claim, place):
    found = verdict(None, claim)
    assert found.status == "error"
    assert found.message.startswith(f"<text>:{place}: this divides by")
    assert "which is always zero" in found.message


def test_no_proof_is_no_refutation():
    assert verdict("Q", "x^2 != 2", timeout=1).status == "unknown"
    assert verdict("Q", "generic u: x^2 = u |- x = 1", timeout=1).status == "unknown"


def test_conditions_count_the_lets_that_are_used_and_show_the_generic_one_in_factors():
    found = verdict("Q", "let p = 1/a; let unused = 1/b; generic u: (u^2 - 1)*x = 0 |- p*x/2 = 0")
    assert found.conditions == ("a != 0", "(u + 1)*(u - 1) != 0")


def test_a_proof_without_cancelling_holds_in_every_commutative_ring():
    assert verdict("R", "x = 1 |- x^2 = 1").needs == "commutative-ring"
    assert verdict("R", "x^2 = 0 |- x = 0").needs == "R"


def test_a_chain_of_fractions_stays_small():
    """Without cancelling, the degree would double at each step."""

    def size(steps):
        lets = [f"let x{n + 2} = (1 + x{n + 1})/x{n}" for n in range(steps)]
        found = verdict("Q", "; ".join([*lets, f"x{steps} = x0"]))
        assert found.status == "proved", found.message
        return len(found.certificate)

    assert size(100) < 12 * size(10)


def test_a_long_polynomial_with_rational_coefficients_costs_its_length():
    def size(terms):
        summands = [f"{k + 1}/{k % 5 + 2}*x^{k}" for k in range(terms)]
        found = verdict("Q", f"{' + '.join(summands)} = {' + '.join(reversed(summands))}")
        assert found.status == "proved", found.message
        return len(found.certificate)

    assert size(500) < 15 * size(50)


def test_a_long_derivation_is_not_flattened_and_a_short_one_is():
    def inferences(claim):
        return sum(lemma.by == "signs" for lemma in verdict("Q", claim).theorem.proof.lemmas)

    assert inferences("x^2*y = 1, x*y^2 = 1 |- x^3 = 1") == 1
    x = sympy.symbols("a b c d e")
    cyclic = [sum(sympy.prod((x + x)[i : i + k]) for i in range(5)) for k in range(1, 5)]
    hypotheses = ", ".join(f"{f} = 0" for f in [*cyclic, sympy.prod(x) - 1])
    assert inferences(f"{hypotheses} |- e^15 + 122*e^10 - 122*e^5 = 1") > 10


def random_polynomial(generator, variables):
    return sum(
        generator.choice((-3, -2, -1, 1, 2, 4, 6)) * sympy.prod(generator.choices(variables, k=k))
        for k in generator.choices((0, 1, 1, 2, 2, 3), k=generator.randint(2, 3))
    )


@pytest.mark.parametrize("seed", range(25))
def test_verdicts_over_c_agree_with_sympys_radical_membership(seed):
    generator, (*variables, t) = random.Random(seed), sympy.symbols("x y z t")
    f, g, h, k = (random_polynomial(generator, variables) for _ in range(4))
    system, goal = generator.choice([([f * h, g], f), ([f**2, g - f], g * k), ([f, g], h * f + k)])
    true = sympy.groebner([*system, 1 - t * h * goal], *variables, t, order="grevlex") == [1]
    hypotheses = ", ".join(f"{sympy.expand(p)} = 0" for p in system)
    found = verdict("C", f"{hypotheses}, {h} != 0 |- {goal} = 0")
    assert found.status == ("proved" if true else "refuted"), found.message


@pytest.mark.parametrize("seed", range(20))
def test_integer_combinations_are_found_in_every_ring(seed):
    generator, variables = random.Random(seed), sympy.symbols("x y")
    f, g, a, b = (random_polynomial(generator, variables) for _ in range(4))
    found = verdict("commutative-ring", f"{f} = 0, {g} = 0 |- {sympy.expand(a * f + b * g)} = 0")
    assert found.status == "proved", found.message


@pytest.mark.parametrize("kind", [Integral, Rational, Parametric])
@pytest.mark.parametrize("seed", range(8))
def test_a_complete_basis_reduces_its_own_s_polynomials(kind, seed):
    from flint import fmpz_mpoly, fmpz_mpoly_ctx

    generator, context = random.Random(seed), fmpz_mpoly_ctx.get(("x", "y", "z"), "degrevlex")
    texts = (str(random_polynomial(generator, sympy.symbols("x y z"))) for _ in range(2))
    system = [fmpz_mpoly(text.replace("**", "^"), context) for text in texts]
    arithmetic = kind(context, Deadline(None), *[2] * (kind is Parametric))
    basis = extended(Basis(arithmetic), *system)
    for f, g in itertools.combinations(basis.divisors, 2):
        joint, common = f.lead.lcm(g.lead).monomial, f.initial.gcd(g.initial)
        m, n = (arithmetic.monomial(joint) / arithmetic.monomial(h.lead.monomial) for h in (f, g))
        system.append(g.initial / common * m * f.polynomial - f.initial / common * n * g.polynomial)
    for f in filter(None, system):
        (scale, _, remainder, _), parts = basis.divide(f)
        assert not remainder
        assert scale * f == sum(q * element.divisor.polynomial for element, q in parts.items())


def random_claim(generator, over):
    """Its relations are made of a few terms, so that facts often meet."""
    operations = (
        ["+", "*", "*"] + ["-"] * (over != "N") + ["/"] * (over in ("field", "Q", "R", "C"))
    )
    pool = ["x", "y", "x", "u", "0", "0", "1", "2"]
    for _ in range(5):
        a, b = generator.choices(pool, k=2)
        pool.append(generator.choice([f"({a})^2", *(f"({a} {op} {b})" for op in operations)]))
    signs = ["=", "=", "!="] + ["<", ">="] * (over in ("N", "Z", "Q", "R"))
    *hypotheses, goal = (
        f" {generator.choice(signs)} ".join(generator.choices(pool, k=2))
        for _ in range(generator.randint(2, 4))
    )
    return f"{'generic u: ' * (over == 'C')}{', '.join(hypotheses)} |- {goal}"


@pytest.mark.parametrize("over", ["commutative-ring", "Z/4", "field", "N", "Z", "Q", "R", "C"])
def test_the_checker_accepts_whatever_the_search_writes(over):
    generator = random.Random(over)
    claims = [random_claim(generator, over) for _ in range(40)]
    verdicts = [verdict(over, claim, timeout=2) for claim in claims]
    for claim, found in zip(claims, verdicts, strict=True):
        assert found.status != "invalid" and "fault" not in found.message, (claim, found.message)
    assert sum(found.theorem is not None for found in verdicts) >= 28
