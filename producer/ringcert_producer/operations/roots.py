"""Roots of polynomials, and minimal polynomials."""

from collections.abc import Sequence
from functools import reduce

from ringcert_schemas.terms import ATOMS

from ..effort import GaveUp
from .cases import Case, Term
from .factors import are_irreducible, from_coefficients, long_division
from .fractions import Value
from .irreducibility import factorisation_text, factorise

MAX_TRIED = 100_000  # residues of a modulus that is not prime
_FEW = 1000  # residues, which it is simplest to try


def _at(case: Case, coefficients: Sequence[Value], a: Value) -> Value:
    ring = case.ring
    return reduce(lambda s, c: ring.add(ring.multiply(s, a), c), coefficients[::-1], ring.zero)


def _points(case: Case, terms: Sequence[int], x: int) -> list[Value]:
    case.require_free(terms, [x], f"a root cannot depend on {case.terms[x][1]} itself")
    return case.ring.values(terms)


def _vanishes(case: Case, coefficients: Sequence[Value], points: Sequence[Value]) -> bool:
    return case.agree((_at(case, coefficients, a), case.ring.zero) for a in points)


def _tell_factors(case: Case, f: int) -> bool:
    """For a wrong answer."""
    top = case.ring.value(f).top
    plain = not case.ring.indeterminates(top) & case.ring.atoms.keys()
    if plain and not case.over.modulus and len(factorise(top)[1]) > 1:
        case.remark = f"up to a number, the polynomial is {factorisation_text(case, top)}"
    return False


def minpoly(case: Case, a: int, x: int, p: int) -> bool:
    case.polynomials([p])
    if not (coefficients := case.coefficients(p, x)):
        return False
    [point] = _points(case, [a], x)
    if not _vanishes(case, coefficients, [point]):
        return False
    if are_irreducible(case, [p]):
        return True
    ring, possible = case.ring, []
    for factor, _ in factorise(ring.value(p).top)[1]:
        value = _at(case, ring.coefficients(ring.whole(factor), x), point)
        possible += [] if value.top and case.points.differs(value, anywhere=True) else [factor]
    if len(possible) == 1:
        case.remark = f"the minimal polynomial is {case.text(*possible)}"
    return False


def multiplicities(case: Case, f: int, x: int, pairs: Sequence[Sequence[int]]) -> bool:
    ring = case.ring
    if not case.over.numbers:
        raise GaveUp("multiplicities are decided only for complex roots")
    if not (coefficients := case.coefficients(f, x)):
        raise GaveUp("the roots of the zero polynomial have no multiplicities")
    product = coefficients[-1]
    for a, (_, m) in zip(_points(case, [a for a, _ in pairs], x), pairs, strict=True):
        product = ring.multiply(
            product, ring.power(ring.subtract(ring.known[x], a), case.terms[m][1])
        )
    return case.agree([(ring.value(f), product)]) or _tell_factors(case, f)


def roots(case: Case, f: int, x: int, answer: Sequence[int]) -> bool:
    if not case.over.numbers:
        return rational_roots(case, f, x, answer)
    ring, rest, points = case.ring, case.coefficients(f, x), _points(case, answer, x)
    if not (rest and _vanishes(case, rest, points)):
        return _tell_factors(case, f)
    counts = [0] * len(points)
    for place, a in enumerate(points):
        while len(rest) > 1:
            quotient, [remainder] = long_division(case, rest, [ring.negate(a), ring.one])
            if remainder.top:
                break
            rest, counts[place] = quotient, counts[place] + 1
    case.witnesses["multiplicities"] = counts
    if len(rest) == 1:
        return True
    for a in points:  # this raises unless the rest is seen not to be zero there
        case.agree([(_at(case, rest, a), ring.zero)])
    case.witnesses["rest"] = case.term(from_coefficients(case, rest, x))
    root = ring.negate(ring.divide(rest[0], rest[-1]))
    if len(rest) == 2 and not ring.indeterminates(*root) & ring.atoms.keys():
        case.remark = f"the missing root is {case.text(*root)}"
    return False


def rational_roots(case: Case, f: int, x: int, answer: Sequence[int]) -> bool:
    ring, modulus = case.ring, case.over.modulus
    if (
        ring.variables != [x]
        or case.having([f, *answer], ATOMS)
        or not (modulus or case.over.numbers)
    ):
        raise GaveUp(
            "these roots are decided only in one variable, over Q or Z/n, without radicals"
        )
    coefficients, points = case.coefficients(f, x), _points(case, answer, x)
    if not _vanishes(case, coefficients, points):
        return _tell_factors(case, f)
    if not coefficients and not 0 < modulus <= len(points):
        found = [ring.literal(a) for a in range(len(points) + 1)]
    elif modulus and (modulus <= _FEW or not ring.context.is_prime()):
        found = _residues(case, coefficients)
    else:
        return _by_factors(case, f, x, points)
    if _names_missing(case, found, points):
        return False
    if modulus > MAX_TRIED:
        limit = f"a composite modulus is past the limit of {MAX_TRIED:,}"
        raise GaveUp(f"each is a root, but others are not ruled out: {limit}")
    return True


def _residues(case: Case, coefficients: Sequence[Value]) -> list[Value]:
    modulus = case.over.modulus
    numbers = [(k, int(c.top.leading_coefficient())) for k, c in enumerate(coefficients) if c.top]
    found = []
    for a in range(min(modulus, MAX_TRIED)):
        case.deadline.check()
        if sum(c * pow(a, k, modulus) for k, c in numbers) % modulus == 0:
            found.append(case.ring.literal(a))
    return found


def _names_missing(case: Case, found: Sequence[Value], points: Sequence[Value]) -> bool:
    for root in found:
        if not any(case.ring.equal(root, a) for a in points):
            case.witnesses["element"] = case.term(root)
            return True
    return False


def _by_factors(case: Case, f: int, x: int, points: Sequence[Value]) -> bool:
    case.require_domain()
    ring, value = case.ring, case.ring.value(f)
    constant, found = factorise(value.top)
    lines = (ring.coefficients(ring.whole(g), x) for g, _ in found if g.total_degree() == 1)
    if _names_missing(case, [ring.negate(ring.divide(*line)) for line in lines], points):
        return False
    terms = [ring.term(g) for g, _ in found]
    powers = (ring.raised(term, int(k)) for term, (_, k) in zip(terms, found, strict=True))
    case.witnesses["right"] = [
        Term(ring.times(ring.term(ring.unit * constant, value.bottom), *powers))
    ]
    return are_irreducible(case, terms)
