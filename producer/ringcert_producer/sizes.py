"""Upper bounds on what terms would be, multiplied out. They steer the search and prove nothing."""

from math import exp, lgamma, log2

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms

_HUGE = 1e30
_COSTLY = 200  # terms


def multisets(kinds: float, size: float) -> float:
    """The monomials of degree `size` in `kinds` variables."""
    if kinds <= 1 or size < 1:
        return 1.0
    if max(kinds, size) > 1e9:  # lgamma would lose the difference
        return min(_HUGE, max(kinds, size + 1) ** min(kinds - 1, size, 4))
    return exp(min(69.0, lgamma(kinds + size) - lgamma(kinds) - lgamma(size + 1)))


def costly_terms(terms: Terms, structure: Structure) -> set[int]:
    """Those whose normal form could be large, and much larger than the whole table."""
    variables = sum(node[0] == "var" for node in terms.nodes)
    threshold = max(_COSTLY, 2 * len(terms))
    bounds: list[tuple[float, float, float]] = []  # terms, bits of their sum, degree
    costly = set()
    for node in terms.nodes:
        op = node[0]
        if op == "*":
            (n, b, d), (m, c, e) = bounds[node[1]], bounds[node[2]]
            count, bits, degree = n * m, b + c, d + e
        elif op in ("+", "-"):
            (n, b, d), (m, c, e) = bounds[node[1]], bounds[node[2]]
            count, bits, degree = n + m, max(b, c) + log2(1 + 2 ** -abs(b - c)), max(d, e)
        elif op == "^":
            (n, b, d), k = bounds[node[1]], node[2]
            count = multisets(n, k) if structure.commutative else 2 ** min(100, k * log2(n))
            bits, degree = b * k, d * k
        elif op == "neg":
            count, bits, degree = bounds[node[1]]
        else:
            count, bits, degree = (1, node[1].bit_length(), 0) if op == "lit" else (1, 0, 1)
        if count > 64 and op in ("*", "^") and (structure.commutative or variables == 1):
            count = min(count, multisets(variables + 1, degree))
        if count + bits + degree > _HUGE:
            count, bits, degree = min(count, _HUGE), min(bits, _HUGE), min(degree, _HUGE)
        if count * (1 if structure.modulus else 1 + bits // 256) > threshold:
            costly.add(len(bounds))
        bounds.append((count, bits, degree))
    return costly
