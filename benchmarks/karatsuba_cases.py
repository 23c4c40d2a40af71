"""The size of strict certificates, for other thresholds of Karatsuba's identity than ours."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from unittest.mock import patch

import flint

import ringcert
from measure import Row
from ringcert_producer import karatsuba

_LENGTHS = (20, 28, 40, 56, 80)  # not only powers of 2, which would favour some thresholds


def _claim(length: int) -> str:
    random = Random(length)
    f, g = (flint.fmpz_poly([random.randrange(2, 100) for _ in range(length)]) for _ in "fg")
    return f"({f})*({g}) = {f * g}"


def _size(threshold: float) -> int:
    with patch.object(karatsuba, "THRESHOLD", threshold):
        verdicts = ringcert.prove("\n".join(map(_claim, _LENGTHS)), strict=True, timeout=600)
    if not all(verdicts):
        raise RuntimeError(f"not all proved: {verdicts}")
    return sum(len(verdict.certificate or "") for verdict in verdicts)


def rows(work: Path, repeats: int) -> Iterator[Row]:
    ours = _size(karatsuba.THRESHOLD)
    for threshold in (4, 8, 12, 16, 24, 32, float("inf")):
        if threshold != karatsuba.THRESHOLD:
            case = f"threshold {threshold:g}" if threshold < 1000 else "never used"
            what = f"certificate size / that at threshold {karatsuba.THRESHOLD}"
            yield Row("karatsuba", case, what, _size(threshold) / ours)
