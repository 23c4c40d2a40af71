"""Upper bounds on what terms would be, multiplied out. They steer the search and prove nothing."""

from math import exp, lgamma, log2

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms

_HUGE = 1e30


def multisets(kinds: float, size: float) -> float:
    """The monomials of degree `size` in `kinds` variables."""
    if kinds <= 1 or size < 1:
        return 1.0
    if max(kinds, size) > 1e9:  # lgamma would lose the difference
        return min(_HUGE, max(kinds, size + 1) ** min(kinds - 1, size, 4))
    return exp(min(69.0, lgamma(kinds + size) - lgamma(kinds) - lgamma(size + 1)))


def expanded_sizes(terms: Terms, structure: Structure) -> list[float]:
    """For each term, about how many machine words its normal form could take."""
    variables = sum(node[0] == "var" for node in terms.nodes)
    bounds: list[tuple[float, float, float]] = []  # terms, bits of their sum, degree
    sizes = []
    for node in terms.nodes:
        op = node[0]
        if op in ("+", "-", "*"):
            (n, b, d), (m, c, e) = bounds[node[1]], bounds[node[2]]
            if op == "*":
                count, bits, degree = n * m, b + c, d + e
            else:
                count, bits, degree = n + m, max(b, c) + log2(1 + 2 ** -abs(b - c)), max(d, e)
        elif op == "^":
            (n, b, d), k = bounds[node[1]], node[2]
            words = 2 ** min(100, k * log2(n))
            count, bits, degree = multisets(n, k) if structure.commutative else words, b * k, d * k
        elif op == "neg":
            count, bits, degree = bounds[node[1]]
        else:
            count, bits, degree = (1, node[1].bit_length(), 0) if op == "lit" else (1, 0, 1)
        if count > 64 and op in ("*", "^") and (structure.commutative or variables == 1):
            count = min(count, multisets(variables + 1, degree))
        bounds.append((min(count, _HUGE), min(bits, _HUGE), min(degree, _HUGE)))
        sizes.append(count * (1 + (0 if structure.modulus else bits // 256)))
    return sizes
