"""The arithmetic of points in fields, against FLINT."""

import random
from fractions import Fraction

import pytest
from certificate_builder import Terms
from flint import arb, fmpq, fmpq_mpoly_ctx, fmpq_poly, nmod_poly
from statement_oracle import values

from ringcert_checker.evaluation import Program
from ringcert_checker.extensions import Extension, Fractions, FreePolynomials, Scalars
from ringcert_checker.limits import Budget
from ringcert_checker.terms import read_nodes


def rational(x):
    return fmpq(*x.as_integer_ratio())


def random_numbers(rng, ring, count):
    return [ring.literal(rng.randrange(-3, 4)) for _ in range(count)]


@pytest.mark.parametrize("modulus", [0, 2, 5])
def test_one_root_is_polynomials_modulo_its_own(modulus):
    rng, scalars = random.Random(modulus), Scalars(modulus, Budget())
    seen = set()

    def theirs(x):
        return nmod_poly([*map(int, x)], modulus) if modulus else fmpq_poly([*map(rational, x)])

    for _ in range(60):
        tail = random_numbers(rng, scalars, rng.randrange(2, 5))
        ring, f = Extension(scalars, "t", tail, None, Budget()), theirs([*tail, 1])
        a, b = (random_numbers(rng, scalars, rng.randrange(1, 7)) for _ in "ab")
        x, y = ring.element(a), ring.element(b)
        ours = ring.sum([ring.product([x, y, ring.root]), ring.power(y, 5)], [x, ring.literal(7)])
        a, b = theirs(a), theirs(b)
        assert theirs(ours) == (a * b * theirs([0, 1]) + b**5 - a - 7) % f
        seen.add(unit := a.gcd(f) == 1)
        if unit:
            assert theirs(ring.inverse(x)) * a % f == 1
        else:
            with pytest.raises(ZeroDivisionError):
                ring.inverse(x)
    assert seen == {True, False}


@pytest.mark.parametrize("modulus", [4, 6])
def test_an_inverse_is_right_for_a_composite_modulus_too(modulus):
    rng, scalars = random.Random(modulus), Scalars(modulus, Budget())
    inverted = 0
    for _ in range(100):
        tail, x = random_numbers(rng, scalars, 3), random_numbers(rng, scalars, 3)
        try:
            inverse = Extension(scalars, "t", tail, None, Budget()).inverse(x)
        except ZeroDivisionError:
            continue
        a, b, f = (fmpq_poly([*map(int, p)]) for p in (x, inverse, [*tail, 1]))
        assert all(int(c) % modulus == 0 for c in ((a * b - 1) % f).coeffs())
        inverted += 1
    assert inverted > 5


def tower(between=(None, None)):
    """t² = 2 and s³ = t + 1."""
    budget = Budget()
    lower = Extension(Scalars(0, budget), "t", [Fraction(-2), Fraction()], between[0], budget)
    tail = [lower.element([Fraction(-1)] * 2), lower.literal(0), lower.literal(0)]
    return Extension(lower, "s", tail, between[1], budget)


def tower_element(rng, ring):
    return tuple(tuple(random_numbers(rng, ring.base.base, 2)) for _ in range(3))


def at(x, t, s):
    return sum(rational(c) * t**i * s**j for j, row in enumerate(x) for i, c in enumerate(row))


def test_a_tower_is_polynomials_modulo_both_roots():
    rng, ring = random.Random(0), tower()
    s, t = fmpq_mpoly_ctx.get(("s", "t"), "lex").gens()
    for _ in range(15):
        x, y = tower_element(rng, ring), tower_element(rng, ring)
        quotient = ring.product([ring.power(x, 3), ring.inverse(y)])
        error = at(quotient, t, s) * at(y, t, s) - at(x, t, s) ** 3
        assert error % (s**3 - t - 1) % (t**2 - 2) == 0


@pytest.mark.parametrize("sign", [1, -1])
def test_an_enclosure_holds_the_value_and_narrows_with_the_intervals(sign):
    rng, t = random.Random(sign), sign * arb(2).sqrt()
    s = sign * abs(t + 1).root(3)
    for width in (3, Fraction(1, 2), Fraction(1, 1000)):
        for _ in range(20):
            lows = [Fraction(float(x)) - width * Fraction(rng.randint(1, 9), 10) for x in (t, s)]
            ring = tower([(low, low + width) for low in lows])
            x = tower_element(rng, ring)
            low, high = ring.enclose(x)
            assert arb(rational(low)) <= at(x, t, s) <= arb(rational(high))
            assert width == 3 or high - low < 100 * width


@pytest.mark.parametrize("names", ["u", "uv"])
def test_fractions_of_polynomials_agree_with_evaluation(names):
    rng = random.Random(names)
    point = dict(zip(names, (fmpq(101, 7), fmpq(-37, 11)), strict=False))
    polynomials = FreePolynomials(names, Budget())
    free = {
        ("var", name): (polynomials.indeterminate(i), polynomials.literal(1))
        for i, name in enumerate(names)
    }
    context = fmpq_mpoly_ctx.get(tuple(names), "lex")

    def value(f):
        words = ((dict(polynomials.monomials.word(m)), c) for m, c in f.items())
        terms = {tuple(word.get(i, 0) for i in range(len(names))): c for word, c in words}
        return context.from_dict(terms)(*point.values())

    for _ in range(40):
        terms = Terms()
        terms.parse(f"({names[0]} + 2)/({names[-1]} - 3)")
        for _ in range(6):
            a, b = (rng.randrange(len(terms.entries)) for _ in "ab")
            terms.add(*rng.choice([(op, a, b) for op in "+-*/"] + [("^", a, "2"), ("neg", a)]))
        try:
            expected = values(terms.entries, point, fmpq(1))
        except ZeroDivisionError:
            continue
        program = Program(read_nodes(terms.entries, "", 0, ("var", "/")), range(len(expected)))
        ours = program.run(Fractions(polynomials), free)
        assert [value(top) / value(bottom) for top, bottom in ours] == expected
