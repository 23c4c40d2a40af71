import subprocess
import sys
from itertools import islice
from math import prod
from random import Random

import pytest
from flint import fmpq, fmpz_mpoly_ctx

from ringcert_producer.effort import Deadline, GaveUp
from ringcert_producer.inequalities.simplex import vanishing_combination
from ringcert_producer.inequalities.squares import Sign, contradictions

RING = fmpz_mpoly_ctx.get(("a", "b", "c", "d", "unused", "x", "y", "z"), "lex")
a, b, c, d, _, x, y, z = RING.gens()
ONE = RING.constant(1)


def zero(*polynomials):
    return [Sign(p, "=") for p in polynomials]


def nonzero(*polynomials):
    return [Sign(p, "!=") for p in polynomials]


def positive(*polynomials):
    return [Sign(p, ">") for p in polynomials]


def nonnegative(*polynomials):
    return [Sign(p, ">=") for p in polynomials]


def search(facts, attempts=None):
    return next(filter(None, islice(contradictions(facts, Deadline(120)), attempts)), None)


def contradiction(facts, attempts=None):
    """One that keeps every promise of the interface."""
    found = search(facts, attempts)
    assert found is not None
    total = sum(cofactor * facts[i].polynomial for i, cofactor in found.cofactors.items())
    assert all(facts[i].relation == "=" for i in found.cofactors)
    for weight, root, indices in found.summands:
        assert type(weight) is int and weight > 0 and root.context() is RING
        assert not any(facts[i].relation == "=" for i in indices)
        assert not any(facts[i].relation == "!=" and indices.count(i) % 2 for i in indices)
        total += weight * root**2 * prod(facts[i].polynomial for i in indices)
    assert total == 0
    assert any(
        root == 1 and all(facts[i].relation in (">", "!=") for i in indices)
        for _, root, indices in found.summands
    )
    return found


def schur(power):
    return sum(p**power * (p - q) * (p - r) for p, q, r in ((x, y, z), (y, z, x), (z, x, y)))


SIDES = (a + b) * (b + c) * (c + a)
NESBITT = 2 * (a * (a + b) * (a + c) + b * (b + a) * (b + c) + c * (c + a) * (c + b)) - 3 * SIDES
MOTZKIN = x**4 * y**2 + x**2 * y**4 + 1 - 3 * x**2 * y**2
ROBINSON = schur(1).compose(a, b, c, d, _, x**2, y**2, z**2)

# Hypotheses, and what they show not to be negative.
NOT_NEGATIVE = {
    "linear": (nonnegative(3 - x - y, 1 - x + y, z - 5), 2 - x),
    "interval": (nonnegative(x, 1 - x), x - x**3),
    "disc": (nonnegative(1 - x**2 - y**2), 141422 - 100000 * (x + y)),
    "circles": (zero(x**2 + y**2 - 1, a**2 + b**2 - 1), 1 - a * x - b * y),
    "simplex": (nonnegative(a, b, c) + zero(a + b + c - 1), 1 - 27 * a * b * c),
    "unit product": (positive(a, b, c) + zero(a * b * c - 1), a + b + c - 3),
    "discriminant": (zero(a * x**2 + b * x + c), b**2 - 4 * a * c),
    "cube root": (nonnegative(x**3), x),
    "AM-GM": (nonnegative(a, b, c, d), (a + b + c + d) ** 4 - 256 * a * b * c * d),
    "Cauchy-Schwarz": (
        [],
        (a**2 + b**2 + c**2) * (x**2 + y**2 + z**2) - (a * x + b * y + c * z) ** 2,
    ),
    "Schur": (nonnegative(x, y, z), schur(1)),
    "Nesbitt": (positive(a, b, c), NESBITT * SIDES),
    "Motzkin": ([], MOTZKIN),
    "Robinson": ([], ROBINSON),
    "Choi-Lam": ([], (x * y) ** 2 + (y * z) ** 2 + (z * x) ** 2 + a**4 - 4 * x * y * z * a),
    "irrational zeros": ([], (a**2 + b**2 + c**2) ** 2 - 3 * (a**3 * b + b**3 * c + c**3 * a)),
    "nearly singular": ([], 10**12 * (x**4 - x) + 472470393711),
    "badly scaled": (nonnegative(x, y, z), (x + 20 * y + 300 * z) ** 3 - 162000 * x * y * z),
    "square factor": ([], (1234567 * x - 89 * y) ** 4 * (1 + z**2)),
    "sparse": ([], x**1000000 + y**1000000 - x**500000 * y**500000),
    "unrelated contradiction": (positive(a, -a), x),
}

OTHERS = {
    "constant": nonnegative(-ONE),
    "zero": nonzero(0 * ONE),
    "inconsistent equations": zero(x * y - 1, x),
    "no real root": zero(x**2 + 1),
    "square": nonnegative(-(x**2)) + nonzero(x),
    "antisymmetry": nonnegative(x - y, y - x) + nonzero(x - y),
    "one real point": zero((x - 1) ** 2 + (y - 2) ** 2) + nonzero(x * y - 2),
    "product": positive(x, y) + nonnegative(-x * y),
    "increasing": positive(x - y) + nonnegative(y**3 - x**3),
    "infimum not attained": nonnegative(-((x * y - 1) ** 2) - x**2),
}


@pytest.mark.parametrize("name", NOT_NEGATIVE)
def test_inequalities(name):
    hypotheses, goal = NOT_NEGATIVE[name]
    contradiction(hypotheses + positive(-goal))


@pytest.mark.parametrize("name", OTHERS)
def test_other_relations(name):
    contradiction(OTHERS[name])


def test_roots_are_those_that_a_person_would_give():
    found = contradiction(positive(2 * x * y - x**2 - y**2))
    assert found.summands == [(1, 1, (0,)), (1, x - y, ())]
    found = contradiction(positive(x * y + y * z + z * x - x**2 - y**2 - z**2))
    assert [root for _, root, _ in found.summands] == [1, x - y, x - z, y - z]


def test_facts_that_are_not_needed_are_not_used():
    found = contradiction(nonnegative(x + z, x - y, 9 - x, y - z) + positive(z - x))
    assert sorted(i for summand in found.summands for i in summand.facts) == [1, 3, 4]


@pytest.mark.parametrize("seed", range(8))
def test_random_sums_of_squares(seed):
    random = Random(seed)
    monomials = [ONE, x, y, x * x, x * y, y * y]
    roots = [sum(random.randint(-5, 5) * m for m in monomials) for _ in range(2 + seed % 4)]
    contradiction(positive(-sum(root**2 for root in roots)))


@pytest.mark.parametrize(
    "facts",
    [
        nonnegative(2 * x * y - x**2 - y**2),
        positive((2 * 10**12 + 1) * x * y - 10**12 * (x**2 + y**2)),
        positive(1 - 10**9 * MOTZKIN),
        positive(472470393710 * -ONE - 10**12 * (x**4 - x)),
        nonnegative(x, y) + nonnegative(-x * y),
        zero(x**2 - 2) + nonzero(x - 1),
        nonzero(x) + positive(-x),
        zero(0 * ONE),
        [],
    ],
)
def test_facts_that_have_a_real_point_are_not_contradictory(facts):
    assert search(facts, attempts=16) is None


def test_the_first_two_attempts_reach_every_group_of_facts_and_their_products():
    contradiction(
        positive(a, b) + nonnegative(-a * b - a**2) + positive(x) + positive(y), attempts=2
    )


def test_the_search_ends():
    assert search(nonnegative(x) + positive(1 - x)) is None


def test_the_same_facts_give_the_same_identity():
    assert search(positive(-MOTZKIN)) == search(positive(-MOTZKIN))


def test_the_deadline_stops_the_search():
    with pytest.raises(GaveUp):
        next(contradictions(positive(-MOTZKIN), Deadline(-1)))


def test_linear_and_quadratic_claims_load_no_numerical_library():
    script = """
import sys, flint
from ringcert_producer.effort import Deadline
from ringcert_producer.inequalities.squares import Sign, contradictions
x, y = flint.fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
for facts in ([x - y, y - 1, -x], [-(3*x - 7*y + 2)**2 - (5*y - 1)**2], [-x**4 - y**2]):
    assert any(contradictions([Sign(p, ">") for p in facts], Deadline(None)))
assert not {"numpy", "clarabel"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("seed", range(20))
def test_the_simplex_method_finds_a_combination_that_was_planted(seed):
    random = Random(seed)
    vectors = [[random.randint(-2, 2) for _ in range(6)] for _ in range(9)]
    vectors.append([-3 * p - q - 2 * r for p, q, r in zip(*vectors[:3], strict=True)])
    columns = [{row: fmpq(n, 3) for row, n in enumerate(vector) if n} for vector in vectors]
    weights = vanishing_combination(columns, [False] * 9 + [True], Deadline(None))
    assert 9 in weights and min(weights.values()) > 0
    assert not any(sum(w * vectors[i][row] for i, w in weights.items()) for row in range(6))
