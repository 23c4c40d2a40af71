"""Dense polynomials as big integers, so that one machine product does the work of many.

Choose an indeterminate x. A row is all the terms that agree apart from their power of x, and it
becomes one integer by putting B = 256^size for x. Putting a value for x respects sums and
products. So the product of packed polynomials is the packed product, whose coefficients are its
digits in base B, provided that each lies strictly between -B/2 and B/2.
"""

from .evaluation import widest
from .monomials import Packed

Terms = dict[int, int]


def dense_field(f: Terms, g: Terms, monomials: Packed) -> int | None:
    """The bit at which the best x has its exponent, if any is worth it. Any would be right."""
    best, fewest = None, len(f) * len(g) // 4
    for shift in range(0, monomials.count * monomials.width, monomials.width):
        products = 1
        for terms in (f, g):
            rows = _rows(terms, shift, monomials.mask)
            slots = sum(max(row) + 1 for row in rows.values())
            products *= len(rows) if slots <= 4 * len(terms) else len(f) * len(g)
        if products < fewest:
            best, fewest = shift, products
    return best


def slot_size(f: Terms, g: Terms) -> int:
    """Bytes for a coefficient of f·g and its sign.

    A term of f meets at most one term of g in a given monomial, and the other way round, so a
    coefficient is a sum of at most min(len f, len g) products.
    """
    bits = min(len(f), len(g)).bit_length() + widest(f.values()) + widest(g.values())
    return bits // 8 + 1


def pack(terms: Terms, shift: int, mask: int, size: int) -> Terms:
    """For each row's monomial, the row's value at x = B."""
    half = 1 << (8 * size - 1)
    packed = {}
    for rest, row in _rows(terms, shift, mask).items():
        slots = max(row) + 1
        data = b"".join([(row.get(k, 0) + half).to_bytes(size, "little") for k in range(slots)])
        packed[rest] = int.from_bytes(data, "little") - _halves(slots, size)
    return packed


def slots_in(value: int, size: int) -> int:
    """Enough digits: if the last nonzero one is at B^k, the value exceeds B^k/2 in size."""
    return value.bit_length() // (8 * size) + 1


def unpack(packed: Terms, shift: int, size: int) -> Terms:
    """The inverse of `pack`. Adding B/2 to each digit makes it positive, so that none borrows."""
    half = 1 << (8 * size - 1)
    terms = {}
    for rest, value in packed.items():
        slots = slots_in(value, size)
        data = (value + _halves(slots, size)).to_bytes(slots * size, "little")
        for k in range(slots):
            coefficient = int.from_bytes(data[k * size : (k + 1) * size], "little") - half
            if coefficient:
                terms[rest + (k << shift)] = coefficient
    return terms


def _rows(terms: Terms, shift: int, mask: int) -> dict[int, Terms]:
    rows: dict[int, Terms] = {}
    for monomial, coefficient in terms.items():
        exponent = monomial >> shift & mask
        rows.setdefault(monomial - (exponent << shift), {})[exponent] = coefficient
    return rows


def _halves(slots: int, size: int) -> int:
    """The number whose digits are all B/2."""
    return int.from_bytes((bytes(size - 1) + b"\x80") * slots, "little")
