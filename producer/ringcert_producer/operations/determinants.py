"""Determinants, inverses, resultants and discriminants."""

from collections.abc import Sequence
from functools import reduce

from ringcert_schemas.operations import leaves

from ..effort import GaveUp
from ..expansion import Flint
from .cases import Case
from .fractions import Value

MAX_SIZE = 200


def _determinant(case: Case, rows: Sequence[Sequence[Value]]) -> Value:
    """By Bareiss's method over ℤ, where its divisions are exact whatever the modulus."""
    ring, size = case.ring, len(rows)
    case.points.degree += size
    whole = Flint(ring.context.nvars(), 0, ring.flint.limits)
    scale, matrix = ring.unit, []
    for row in rows:
        bottoms = (v.bottom for v in row if not v.bottom.is_one())
        common = reduce(lambda a, b: ring.product(a, b / a.gcd(b)), bottoms, ring.unit)
        scale = ring.product(scale, common)
        tops = (v.top if common.is_one() else ring.product(v.top, common / v.bottom) for v in row)
        matrix.append([whole.context.from_dict({m: int(c) for m, c in f.terms()}) for f in tops])
    sign, last = 1, whole.literal(1)
    while matrix:
        case.deadline.check()
        place = min(range(len(matrix)), key=lambda i: (not matrix[i][0], len(matrix[i][0])))
        (pivot, *top), sign = matrix.pop(place), sign * (-1) ** place
        if not pivot:
            return ring.zero
        matrix = [
            [
                (whole.multiply(pivot, a) - whole.multiply(first, b)) / last
                for a, b in zip(rest, top, strict=True)
            ]
            for first, *rest in matrix
        ]
        last = pivot
    terms = ((m, c % ring.modulus if ring.modulus else c) for m, c in (sign * last).terms())
    return ring.make(ring.context.from_dict({m: c for m, c in terms if c}), scale)


def det(case: Case, matrix: list[list[int]], d: int) -> bool:
    right = _determinant(case, [case.ring.values(row) for row in matrix])
    return case.agree([(right, case.ring.value(d))], "the determinant is")


def inverse(case: Case, matrix: list[list[int]], answer: list[list[int]]) -> bool:
    ring = case.ring
    if case.whole:
        case.polynomials([*leaves(answer)])
    rows, others = ([ring.values(row) for row in m] for m in (matrix, answer))
    return case.agree(
        (ring.total([*map(ring.multiply, row, column)]), ring.one if i == j else ring.zero)
        for i, row in enumerate(rows)
        for j, column in enumerate(zip(*others, strict=True))
    )


def _sylvester(case: Case, f: list[Value], g: list[Value]) -> list[list[Value]]:
    m, n, zero = len(f) - 1, len(g) - 1, [case.ring.zero]
    if m + n > MAX_SIZE:
        raise GaveUp(f"the Sylvester matrix is past the limit of {MAX_SIZE} rows")
    rows = [zero * i + f[::-1] + zero * (n - 1 - i) for i in range(n)]
    return rows + [zero * i + g[::-1] + zero * (m - 1 - i) for i in range(m)]


def resultant(case: Case, f: int, g: int, x: int, r: int) -> bool:
    a, b = case.coefficients(f, x), case.coefficients(g, x)
    if len(a) + len(b) == 1:
        raise GaveUp("conventions differ on the resultant of zero and a constant")
    right = _determinant(case, _sylvester(case, a, b)) if a and b else case.ring.zero
    return case.agree([(right, case.ring.value(r))], "the resultant is")


def discriminant(case: Case, f: int, x: int, d: int) -> bool:
    ring, a = case.ring, case.coefficients(f, x)
    if (n := len(a) - 1) < 1:
        raise GaveUp("conventions differ on the discriminant of a constant")
    rows = _sylvester(case, a, [ring.multiply(ring.literal(k), c) for k, c in enumerate(a)][1:])
    rows[0][0], rows[n - 1][0] = ring.one, ring.literal(n)
    right = _determinant(case, rows)
    right = ring.negate(right) if n * (n - 1) // 2 % 2 else right
    return case.agree([(right, ring.value(d))], "the discriminant is")
