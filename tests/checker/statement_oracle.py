"""Whether a statement is true, by FLINT, SymPy and mpmath and with none of the checker's code."""

import operator
import random
from fractions import Fraction
from itertools import product

import mpmath
import sympy
from flint import fmpz, fmpz_mpoly_ctx, fq_default_ctx, fq_default_poly_ctx, nmod, nmod_mat

_PRIME = 2**61 - 1
_SIZE = 10  # k×k matrices satisfy no identity of degree below 2k (Amitsur and Levitzki)


def is_zero(value):
    if isinstance(value, float | complex):
        return abs(value) < 1e-9
    return abs(value) < 1e-40 if isinstance(value, mpmath.mpc) else value == value * 0


def values(entries, point, one):
    """The value of each entry of a table, in the ring whose unit is `one`."""
    result = []
    for op, *arguments in entries:
        match op, *arguments:
            case "var" | "param", name:
                value = point[name]
            case "lit", n:
                value = one * int(n)
            case "let", a, _:
                value = result[a]
            case "neg", a:
                value = -result[a]
            case "^", a, n:
                value = result[a] ** int(n)
            case "+", a, b:
                value = result[a] + result[b]
            case "-", a, b:
                value = result[a] - result[b]
            case "*", a, b:
                value = result[a] * result[b]
            case "/", a, b:
                if is_zero(result[b]):
                    raise ZeroDivisionError
                value = result[a] / result[b]
        result.append(value)
    return result


def matrix_point(names, seed=0):
    """Random matrices for the names, and the identity matrix."""
    rng = random.Random(seed)
    point = {
        name: nmod_mat(_SIZE, _SIZE, [rng.randrange(_PRIME) for _ in range(_SIZE**2)], _PRIME)
        for name in names
    }
    identity = [int(i == j) for i in range(_SIZE) for j in range(_SIZE)]
    return point, nmod_mat(_SIZE, _SIZE, identity, _PRIME)


def is_true(statement):
    over, entries = statement["over"], statement["terms"]
    _, left, right = statement["conclusion"]
    names = sorted({entry[1] for entry in entries if entry[0] == "var"})
    if over in ("monoid", "semiring", "ring"):
        result = values(entries, *matrix_point(names))
        return result[left] == result[right]
    context = fmpz_mpoly_ctx.get(("x", len(names) + 1), "lex")
    result = values(entries, dict(zip(names, context.gens(), strict=False)), context.constant(1))
    difference = result[left] - result[right]
    if over.startswith("Z/"):
        return all(c % int(over[2:]) == 0 for c in difference.coeffs())
    return difference == 0


COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def holds(relation, difference):
    if relation in ("=", "!="):
        return is_zero(difference) == (relation == "=")
    return COMPARISONS[relation](0 if is_zero(difference) else difference.real, 0)


def fails_at(statement, point, one):
    """Whether the hypotheses hold there, no denominator is zero, and the conclusion fails."""
    try:
        found = values(statement["terms"], point, one)
    except ZeroDivisionError:
        return False
    relations = [*statement.get("hypotheses", []), statement["conclusion"]]
    *hypotheses, conclusion = (holds(r, found[a] - found[b]) for r, a, b in relations)
    return all(hypotheses) and not conclusion


def residues(modulus):
    return [nmod(n, modulus) for n in (1, 0, *range(2, modulus))]


# Some elements of each algebra, its unit first.
ELEMENTS = {
    "N": [1, 0, 2, 3],
    "Z": [1, 0, -1, 2, -2],
    "Q": [*map(Fraction, ["1", "0", "-1", "2", "-2", "1/2"])],
    "R": [1.0, 0.0, -1.0, 2**0.5, -(2**0.5)],
    "C": [1 + 0j, 0j, -1 + 0j, 1j],
    **{f"Z/{n}": residues(n) for n in (2, 3, 4, 6, 7)},
    "matrices": [nmod_mat(2, 2, [*map(int, m)], 5) for m in ("1001", "0000", "0100", "0010")],
}
_WITHIN = {"N": "N", "Z": "NZ", "Q": "NZQ", "R": "NZQR", "C": "NZQRC"}


def is_model(algebra, over):
    """Whether the algebra is, or lies within, one of the structure. F/p is a finite field."""
    if over in _WITHIN:
        return algebra in list(_WITHIN[over])
    modulus = int(algebra[2:]) if "/" in algebra else 0
    if over.startswith("Z/"):
        return modulus and int(over[2:]) % modulus == 0
    if algebra == "matrices":
        return over in ("monoid", "semiring", "ring")
    return over != "field" or not modulus or fmpz(modulus).is_prime()


def small_counterexample(certificate):
    """A point at which a proved statement fails, though the proof's condition holds."""
    statement, body = certificate["statement"], certificate["proof"]
    conditions = [m for m in body["lemmas"] if m.get("by") == "generic"]
    entries = statement["terms"] + (body["terms"] if conditions else [])
    names = sorted({entry[1] for entry in entries if entry[0] in ("var", "param")})
    for lemma in conditions:
        symbols = {name: sympy.Symbol(name) for name in names}
        condition = values(entries, symbols, sympy.Integer(1))[lemma["left"]]
        polynomial = sympy.Poly(condition, *map(symbols.get, statement["generic"]), domain="ZZ")
        assert polynomial.content() == 1 if statement["over"] == "field" else polynomial != 0
    extra = [["!=", lemma["left"], lemma["right"]] for lemma in conditions]
    claim = statement | {"terms": entries, "hypotheses": statement.get("hypotheses", []) + extra}
    divides = any(entry[0] == "/" for entry in entries)
    for algebra, elements in ELEMENTS.items():
        if is_model(algebra, statement["over"]) and not (divides and algebra in "NZ"):
            for point in product(elements, repeat=len(names)):
                if fails_at(claim, dict(zip(names, point, strict=True)), elements[0]):
                    return algebra, point
    return None


def _field_point(body, one, known, roots_of):
    def evaluate(terms):
        """Entries that these terms do not need may have no value."""
        needed = set(terms)
        for index, (op, *parts) in reversed([*enumerate(body["terms"])]):
            if index in needed and op not in ("var", "lit"):
                needed.update(part for part in parts if isinstance(part, int))
        entries = [e if i in needed else ["lit", "0"] for i, e in enumerate(body["terms"])]
        return [*map(values(entries, known, one).__getitem__, terms)]

    for root in body.get("roots", []):
        found = roots_of([*evaluate(root["coefficients"]), one])
        if "between" in root:
            low, high = sorted(end.real for end in evaluate(root["between"]))
            found = [t for t in found if abs(t.imag) < 1e-40 and low < t.real < high]
        known[root["name"]] = found[0]
    return known | dict(zip(body["point"], evaluate([*body["point"].values()]), strict=True))


@mpmath.workdps(120)
def is_counterexample(certificate):
    """For a point in numbers or matrices. Generic variables are moved off their sample."""
    statement, body = certificate["statement"], certificate["proof"]
    modulus = int(body.get("modulus", 0))
    if body["model"] == "matrices":
        size, modulus = len(next(iter(body["point"].values()))), modulus or _PRIME
        point = {
            name: nmod_mat([[*map(int, row)] for row in rows], modulus)
            for name, rows in body["point"].items()
        }
        one = nmod_mat([[int(i == j) for i in range(size)] for j in range(size)], modulus)
        commute = all(a * b == b * a for a, b in product(point.values(), repeat=2))
        algebra = f"Z/{modulus}" if commute else "matrices"
        assert statement["over"] != "field"
    elif body["model"] != "field":
        one = nmod(1, modulus) if modulus else 1
        point = {name: one * int(n) for name, n in body["point"].items()}
        algebra = "N" if all(int(n) >= 0 for n in body["point"].values()) else "Z"
        algebra = f"Z/{modulus}" if modulus else algebra
        assert not statement.get("generic")
    elif modulus:
        prime = int(fmpz(modulus).factor()[0][0])
        field = fq_default_ctx(prime, 12)
        one, algebra, polynomial = field(1), f"F/{prime}", fq_default_poly_ctx(field)
        point = _field_point(body, one, {}, lambda c: [t for t, _ in polynomial(c).roots()])
        assert not statement.get("generic")
    else:

        def roots_of(coefficients):
            found = mpmath.polyroots(coefficients[::-1], maxsteps=2000, extraprec=2000)
            return [*map(mpmath.mpc, found)]

        one, roots = mpmath.mpc(1), body.get("roots", [])
        free = {
            name: one * int(body["sample"][name]) + mpmath.exp(mpmath.mpf(k) / 3 - 12)
            for k, name in enumerate(statement.get("generic", []))
        }
        assert not free.keys() & body["point"].keys()
        point = _field_point(body, one, free, roots_of)
        algebra = "C" if any("between" not in root for root in roots) else "R" if roots else "Q"
    return is_model(algebra, statement["over"]) and fails_at(statement, point, one)
