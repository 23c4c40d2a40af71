"""Normal forms, against FLINT and against evaluation."""

import random
from itertools import pairwise, product

import pytest
from certificate_builder import Terms, assert_proved, assert_refused, normal_form, table_proof
from flint import fmpz_mpoly_ctx
from statement_oracle import matrix_point, values

from ringcert_checker import packing
from ringcert_checker.evaluation import Integers, Program
from ringcert_checker.limits import Budget
from ringcert_checker.monomials import Packed, Words
from ringcert_checker.polynomials import Polynomials, degree_bound

NAMES = ["x", "y", "z"]
FLINT = fmpz_mpoly_ctx.get(NAMES, "lex")


def random_entries(rng, count):
    """A table in which terms are shared at random, with degrees up to 8."""
    entries = [*(("var", name) for name in NAMES), ("lit", 0), ("lit", 2), ("lit", 2**64 - 1)]
    degrees = [1] * len(entries)
    while len(entries) < count:
        a = rng.choice([len(entries) - 1, rng.randrange(len(entries))])
        b, n = rng.randrange(len(entries)), rng.randrange(4)
        entry, degree = rng.choice(
            [
                ((rng.choice("+-"), a, b), max(degrees[a], degrees[b])),
                ((rng.choice("+-"), b, a), max(degrees[a], degrees[b])),
                (("*", a, b), degrees[a] + degrees[b]),
                (("*", b, a), degrees[a] + degrees[b]),
                (("neg", a), degrees[a]),
                (("^", a, n), max(1, degrees[a] * n)),
            ]
        )
        if degree <= 8:
            entries.append(entry)
            degrees.append(degree)
    return entries


def expand(entries, commutative=True, modulus=0, degree=None):
    """The checker's normal form of the last entry, with its monomials as words."""
    program = Program(entries, [len(entries) - 1])
    ring = Polynomials(NAMES, degree or degree_bound(program), commutative, modulus, Budget())
    [f] = program.run(ring, {("var", name): ring.indeterminate(i) for i, name in enumerate(NAMES)})
    return {ring.monomials.word(monomial): c for monomial, c in f.items()}


def as_words(f, modulus=0):
    reduced = {e: int(c) % modulus if modulus else int(c) for e, c in f.to_dict().items()}
    return {tuple((i, k) for i, k in enumerate(e) if k): c for e, c in reduced.items() if c}


@pytest.mark.parametrize("modulus", [0, 2, 7, 12, 2**64])
@pytest.mark.parametrize("degree", [None, 2**30], ids=["packed", "words"])
def test_random_terms_expand_as_in_flint(modulus, degree):
    rng = random.Random(modulus)
    for _ in range(150):
        entries = random_entries(rng, 24)
        expected = values(entries, dict(zip(NAMES, FLINT.gens(), strict=True)), FLINT.constant(1))
        assert expand(entries, True, modulus, degree) == as_words(expected[-1], modulus)


def test_non_commutative_normal_forms_have_the_terms_value_in_matrices():
    rng = random.Random(2)
    point, one = matrix_point(NAMES)
    for _ in range(150):
        entries = random_entries(rng, 20)
        total = one * 0
        for word, coefficient in expand(entries, commutative=False).items():
            assert all(a[0] != b[0] for a, b in pairwise(word))
            term = one * coefficient
            for i, k in word:
                term *= point[NAMES[i]] ** k
            total += term
        assert total == values(entries, point, one)[-1]


@pytest.mark.parametrize("modulus", [0, 12, 99991])
def test_random_terms_have_their_value_in_the_integers(modulus):
    rng = random.Random(modulus)
    for _ in range(200):
        entries = random_entries(rng, 30)
        point = {name: rng.randrange(-9, 10) for name in NAMES}
        ring = Integers(modulus, Budget())
        leaves = {("var", name): ring.literal(n) for name, n in point.items()}
        roots = [29, 28, 29, 15]
        expected = [values(entries, point, 1)[root] for root in roots]
        assert Program(entries, roots).run(ring, leaves) == [
            n % modulus if modulus else n for n in expected
        ]


@pytest.fixture
def packed_products(monkeypatch):
    """One entry for each product that went through big integers."""
    sizes, unpack = [], packing.unpack
    monkeypatch.setattr(packing, "unpack", lambda *a: sizes.append(a[2]) or unpack(*a))
    return sizes


def assert_product_as_in_flint(f, g, modulus=0):
    """f and g map triples of exponents to coefficients."""
    degree = max(map(sum, f)) + max(map(sum, g))
    ring = Polynomials(NAMES, degree, True, modulus, Budget())
    width = ring.monomials.width
    ours = [{i + (j << width) + (k << 2 * width): c for (i, j, k), c in h.items()} for h in (f, g)]
    result = {ring.monomials.word(m): c for m, c in ring.product(ours).items()}
    assert result == as_words(FLINT.from_dict(f) * FLINT.from_dict(g), modulus)


@pytest.mark.parametrize("length", [32, 63, 64, 127])
def test_coefficients_that_fill_their_slots(length, packed_products):
    """All terms have the greatest size, so the middle coefficient meets its bound."""
    signs = [lambda k: 1, lambda k: -1, lambda k: (-1) ** k]
    for bits, first, second in product(range(1, 10), signs, signs):
        f = {(k, 0, 0): first(k) * (2**bits - 1) for k in range(length)}
        g = {(k, 0, 0): second(k) * 255 for k in range(length)}
        assert_product_as_in_flint(f, g)
    assert len(packed_products) == 81


@pytest.mark.parametrize("modulus", [0, 6, 99991])
@pytest.mark.parametrize("shape", [(40, 2, 1), (2, 40, 1), (1, 2, 40), (8, 5, 3)])
def test_dense_products_with_gaps_and_mixed_sizes(shape, modulus, packed_products):
    rng = random.Random(sum(shape) + modulus)
    sizes = [1, 1, 127, 128, 255, 256, 2**63, 2**64 - 1]
    for _ in range(10):
        f, g = (
            {
                exponents: rng.choice(sizes) * rng.choice([1, -1])
                for exponents in product(*map(range, shape))
                if rng.random() < 0.8
            }
            for _ in "fg"
        )
        assert_product_as_in_flint(f, g, modulus)
    assert len(packed_products) == 10


def test_rows_and_digits_that_cancel(packed_products):
    f = {(k, j, 0): 1 for k in range(32) for j in (0, 1)}
    g = {(k, j, 0): (-1) ** (k + j) for k in range(32) for j in (0, 1)}
    assert_product_as_in_flint(f, g)
    assert len(packed_products) == 1


def test_sparse_polynomials_are_not_packed(packed_products):
    f = {(k**3, k**2, 100 * k): k + 1 for k in range(40)}
    assert_product_as_in_flint(f, f)
    assert packed_products == []


@pytest.mark.parametrize("size", [1, 2])
def test_unpacking_inverts_packing_at_the_edges_of_a_digit(size):
    edge = 256**size // 2 - 1
    for digits in product([-edge, -1, 0, 1, edge], repeat=4):
        terms = {k << 3: c for k, c in enumerate(digits) if c}
        assert packing.unpack(packing.pack(terms, 3, 7, size), 3, size) == terms


@pytest.mark.parametrize("bits", [1, 2, 3, 8, 29, 30, 31, 60, 61, 64, 100])
def test_an_exponent_never_overflows_into_the_next_variable(bits):
    n = 2**bits
    half = f"x^{n // 2}"
    for power in (f"x^{n}", f"x^{n - 1}*x", f"({half})^2", f"(-{half})^2", f"(0 - {half})^2"):
        assert_refused(normal_form(f"{power} = y"), "different normal forms")
    assert_proved(normal_form(f"(x^{n - 1} + y)*x = x^{n} + x*y"), "computed")


def test_exponents_that_agree_modulo_pythons_hash_differ():
    assert_refused(normal_form(f"x^{2**61} = x"), f"the coefficient of x^{2**61} is 1 in one")


def test_packed_monomials_stay_below_the_modulus_of_pythons_hash():
    assert type(Polynomials(NAMES, 2**20 - 1, True, 0, Budget()).monomials) is Packed
    assert type(Polynomials(NAMES, 2**20, True, 0, Budget()).monomials) is Words


@pytest.mark.parametrize(
    ("claim", "over"),
    [
        ("(x + y)^2 = x^2 + 2*x*y + y^2", "commutative-semiring"),
        ("(a + b)*(a - b) = a^2 - a*b + b*a - b^2", "ring"),
        ("(x*y)^3*x = x*(y*x)^3", "monoid"),
        ("(x*y*x)^2 = x*y*x^2*y*x", "monoid"),
        ("(x*y)^2 = x^2*y^2", "commutative-monoid"),
        ("(x + y)^7 = x^7 + y^7", "Z/7"),
        ("(2*x)*(3*y) = 0", "Z/6"),
        ("(2*x)^2 = 0", "Z/4"),
        (f"(1 + 2*x)^{2**100} = 1", "Z/4"),
        (f"(x + y)^{2**100} = x^{2**100} + y^{2**100}", "Z/2"),
        (f"(x*y)^{10**30} = y^{10**30}*x^{10**30}", "commutative-monoid"),
        (f"x^{10**30}*x*y = x^{10**30 + 1}*y", "monoid"),
        ("(x - x)^0 = 1", "ring"),
        (f"(x - x)^{10**30} = 0", "ring"),
        ("(x + 1)*0*(y + 1) = 0", "semiring"),
        ("3*(x + 2) = 3*x + 6", "N"),
        ("(2 + 3)*(2 - 3) = -5", "Z"),
    ],
)
def test_equal_normal_forms(claim, over):
    assert_proved(normal_form(claim, over=over), "computed")


@pytest.mark.parametrize(
    ("claim", "over", "reason"),
    [
        ("x*y = y*x", "ring", "the coefficient of x*y is 1 in one and 0 in the other"),
        ("x*y = y*x", "monoid", "the coefficient of x*y is 1"),
        ("(x*y)^2 = x^2*y^2", "semiring", "the coefficient of x*y*x*y is 1"),
        ("(x + y)^2 = x^2 + y^2", "Z", "the coefficient of x*y is 2 in one and 0"),
        ("x^2 + y^2 = (x + y)^2", "Z/4", "the coefficient of x*y is 0 in one and 2"),
        ("3*(x + 2) = 3*x + 2", "N", "the coefficient of 1 is 6 in one and 2"),
        ("x^7 = x", "Z/7", "the coefficient of x^7 is 1"),
        ("(x + y)^6 = x^6 + y^6", "Z/6", "different normal forms"),
        ("2*x = 0", "commutative-ring", "the coefficient of x is 2"),
        ("-x = x", "ring", "the coefficient of x is -1 in one and 1"),
        ("(x*y)^15 = 1", "monoid", "x*y*... is 1"),
        ("-2^3000 = 0", "ring", f"is -...{2**3000 % 10**20:020} (3,001 bits) in one"),
    ],
)
def test_different_normal_forms(claim, over, reason):
    assert_refused(normal_form(claim, over=over), reason)


@pytest.mark.parametrize(("error", "modulus"), [(0, 0), (1, 0), (0, 99991)])
def test_fatemans_product_against_flints_expansion(error, modulus, packed_products):
    context = fmpz_mpoly_ctx.get(["x", "y", "z", "t"], "lex")
    f = (1 + sum(context.gens())) ** 9
    expansion = (f * (f + 1) + error * context.gens()[1] ** 5).to_dict()
    terms = Terms()
    terms.let("f", "(1 + x + y + z + t)^9")
    left = terms.parse("f*(f + 1)")
    monomials = [
        [terms.add("^", terms.add("var", v), str(k)) for v, k in zip("xyzt", e, strict=True)]
        for e in expansion
    ]
    pairs = zip(expansion.values(), monomials, strict=True)
    right = terms.fold("+", [terms.fold("*", [terms.number(int(c)), *m]) for c, m in pairs])
    certificate = table_proof(terms, left, right, f"Z/{modulus}" if modulus else "Z")
    if error:
        assert_refused(certificate, "the coefficient of y^5 is 8694 in one and 8695 in the other")
    else:
        assert_proved(certificate, "computed")
    assert packed_products
