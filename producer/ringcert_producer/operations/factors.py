"""Factorisations, common divisors and multiples, and division with a remainder."""

from collections.abc import Sequence
from contextlib import suppress

from ringcert_schemas.terms import ATOMS, children

from ..effort import GaveUp
from .cases import Case, Term
from .fractions import Value
from .irreducibility import coprime, cyclotomic, factorisation_text, irreducible, splitting


def written_factors(case: Case, product: int) -> list[int]:
    """Those that are not constant."""
    parts = {product}
    for term in reversed(case.terms.below([product])):
        node = case.terms[term]
        if term in parts and node[0] in ("*", "/", "neg", "^"):
            parts.remove(term)
            parts.update(() if node[0] == "^" and not node[2] else children(node))
    values = case.polynomials(ordered := sorted(parts))
    return [
        term for term, value in zip(ordered, values, strict=True) if not value.top.is_constant()
    ]


def are_irreducible(case: Case, terms: Sequence[int]) -> bool:
    for term in terms:
        if split := splitting(case, term):
            case.witnesses["splitting"] = split
            return False
    for term in terms:
        if (f := case.ring.value(term).top).total_degree() > 1:
            known = cyclotomic(case, term, f)
            key, witness = (
                ("cyclotomic", known) if known else ("irreducible", irreducible(case, term, f))
            )
            case.witnesses.setdefault(key, []).append(witness)
    return True


def _proportional(case: Case, a: Value, b: Value, whole: bool) -> bool:
    if not (a.top and b.top):
        return not (a.top or b.top)
    ratio = case.ring.divide(a, b)
    return all(f.is_constant() and (not whole or f * f == 1) for f in ratio)


def factor(case: Case, f: int, product: int) -> bool:
    case.require_domain()
    given, claimed = case.ring.values([f, product])
    if case.statement.operation == "factor":
        right = case.agree([(given, claimed)])
    elif case.having([f, product], ATOMS):
        raise GaveUp("factors are decided only without radicals or functions")
    else:
        right = _proportional(case, given, claimed, whole=False)
    if right:
        try:
            if are_irreducible(case, written_factors(case, product)):
                return True
        except GaveUp as limit:
            raise GaveUp(
                f"the product is right, but irreducibility is not shown: {limit}"
            ) from None
    if not case.ring.indeterminates(*given) & case.ring.atoms.keys():
        with suppress(GaveUp):
            top, bottom = (factorisation_text(case, part) for part in given)
            below = "" if bottom == "1" else f"/{bottom}" if bottom.isalnum() else f"/({bottom})"
            case.remark = f"the factorisation is {top}{below}"
    return False


def common(case: Case, f: int, g: int, answer: int) -> bool:
    ring, greatest = case.ring, case.statement.operation == "gcd"
    a, b, claimed = case.polynomials([f, g, answer])
    divisor = a.top.gcd(b.top)
    if divisor and not (case.whole or case.over.modulus):
        divisor = divisor.primitive()[1]
    right = ring.whole(divisor if greatest or not divisor else ring.product(a.top / divisor, b.top))
    if agrees := _proportional(case, claimed, right, case.whole):
        right = claimed
    pairs = [(value, right) if greatest else (right, value) for value in (a, b)]
    cofactors = [ring.divide(*pair) if pair[1].top else ring.one for pair in pairs]
    case.witnesses["right"] = [Term(answer) if agrees else case.term(right)]
    case.witnesses["cofactors"] = [*map(case.term, cofactors)]
    if not any(c.top and c.top.is_constant() for c in cofactors):
        case.witnesses["coprime"] = coprime(case, *(c.top for c in cofactors))
    return agrees


def long_division(
    case: Case, f: Sequence[Value], g: Sequence[Value]
) -> tuple[list[Value], list[Value]]:
    """The coefficients of the quotient and of the remainder, from the lowest."""
    ring, rest, quotient = case.ring, list(f), list[Value]()
    tail = [(k, c) for k, c in enumerate(g[:-1]) if c.top]
    while len(rest) >= len(g):
        quotient.append(ring.divide(rest.pop(), g[-1]))
        shift = len(rest) - len(g) + 1
        for k, c in tail:
            rest[shift + k] = ring.subtract(rest[shift + k], ring.multiply(quotient[-1], c))
    return quotient[::-1], rest


def from_coefficients(case: Case, coefficients: Sequence[Value], x: int) -> Value:
    ring = case.ring
    return ring.total(
        [ring.multiply(c, ring.power(ring.known[x], k)) for k, c in enumerate(coefficients)]
    )


def divide(case: Case, f: int, g: int, x: int, answer: int | list[int]) -> bool:
    ring, name = case.ring, case.statement.operation
    case.require_domain()
    atoms = case.having(range(len(case.terms)), ATOMS)
    case.require_free(atoms, ring.variables, f"{name} takes radicals and functions only of numbers")
    case.polynomials([f, g] if case.whole else [])
    if not (divisor := case.coefficients(g, x)):
        raise GaveUp("there is no division by the zero polynomial")
    right = [
        from_coefficients(case, c, x) for c in long_division(case, case.coefficients(f, x), divisor)
    ]
    if case.whole and not all(value.bottom.is_one() for value in right):
        raise GaveUp("over Z this division has no result, as it needs fractions")
    for value in filter(lambda value: value.top, right):
        case.points.require(ring.coefficients(value, x)[-1])
    case.witnesses["right"] = [*map(case.term, right)]
    named = {"quotient": right[0], "remainder": right[1]}
    wanted = named if name == "divide" else {name: named[name]}
    claimed = ring.values(answer if isinstance(answer, list) else [answer])
    pairs = zip(wanted.items(), claimed, strict=True)
    return all(case.agree([(value, said)], f"the {what} is") for (what, value), said in pairs)
