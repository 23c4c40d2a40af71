"""Decoding of the `proof` of an operation. Each field but `terms` may be left out."""

from collections.abc import Sequence
from typing import Any

from .. import decoding

_CURVE = [{"term": "term", "coefficients": ["integer"]}]
_SUM = [{"term": "term", "cofactor": "term"}]
_MEMBERS = [{"term": "term", "sum": _SUM}]
_VALUES = [{"at": "natural", "bound": "natural", "prime": "natural"}]

# A list stands for any number of its entry, and an object is decoded as the tuple of its fields.
FIELDS: dict[str, Any] = {
    "primes": [{"prime": "natural", "factors": [{"prime": "natural", "base": "natural"}]}],
    "point": "point",
    "precision": "count",
    "logarithms": [{"term": "term", "real": "integer", "imaginary": "integer"}],
    "relations": [{"term": "term", "degree": "count", "value": "term", "cofactor": "term"}],
    "right": ["term"],
    "cofactors": ["term"],
    "coprime": {"curve": _CURVE, "prime": "natural"},
    "irreducible": [{"term": "term", "curve": _CURVE, "primes": ["natural"], "values": _VALUES}],
    "cyclotomic": [{"term": "term", "primes": ["natural"]}],
    "splitting": {"term": "term", "left": "term", "right": "term"},
    "multiplicities": ["count"],
    "rest": "term",
    "element": "term",
    "members": _MEMBERS,
    "basis": ["term"],
    "inclusion": _MEMBERS,
    "pairs": [_SUM],
    "remainder": "term",
}


def read(value: object, shape: Any, place: str, numbers: Sequence[int]) -> Any:
    """`numbers` has the checker's term for each entry of the certificate's table."""
    if shape == "term":
        return numbers[decoding.index(value, place, len(numbers))]
    if type(shape) is list:
        items = enumerate(decoding.array(value, place))
        return [read(item, shape[0], f"{place}[{i}]", numbers) for i, item in items]
    if type(shape) is dict:
        found = decoding.fields(value, place, shape)
        return tuple(read(found[key], shape[key], f"{place}.{key}", numbers) for key in shape)
    if shape == "point":
        point = decoding.mapping(value, place).items()
        return {decoding.name(x, place): decoding.integer(n, f"{place}.{x}") for x, n in point}
    numerals = {"count": decoding.count, "natural": decoding.natural, "integer": decoding.integer}
    return numerals[shape](value, place)
