"""Verdicts on certificates."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import ringcert_checker
from ringcert_checker.limits import MAX_BYTES

from .files import Unreadable, find, read
from .timeouts import TimeUp, time_limit
from .verdicts import Verdict, verdict_of
from .workers import in_order

SUFFIX = ".cert.json"
WORKER_DIED = "the process that worked on it died, perhaps for lack of memory"


def find_certificates(given: Iterable[str | Path]) -> Iterator[Path | Verdict]:
    return find(given, lambda path: path.name.endswith(SUFFIX), f"*{SUFFIX} file", set())


def check_text(certificate: str | bytes, strict: bool, timeout: float, spent: float = 0) -> Verdict:
    try:
        with time_limit(timeout, spent):
            return verdict_of(ringcert_checker.check(certificate), strict)
    except ringcert_checker.Rejected as error:
        return Verdict(name=None, status="invalid", message=str(error))
    except (ringcert_checker.Declined, TimeUp) as error:
        return Verdict(name=None, status="unknown", message=str(error))


def check_file(path: Path, strict: bool, timeout: float) -> Verdict:
    try:
        return _placed(check_text(read(path, MAX_BYTES), strict, timeout), path)
    except Unreadable as error:
        return error.verdict


def _placed(verdict: Verdict, path: Path) -> Verdict:
    name = verdict.name or path.name.removesuffix(SUFFIX)
    return replace(verdict, name=name, source=str(path), path=str(path))


def _check_item(item: Path | Verdict, strict: bool, timeout: float, keep: bool) -> Verdict:
    verdict = check_file(item, strict, timeout) if isinstance(item, Path) else item
    return verdict if keep else replace(verdict, theorem=None)


def check_files(
    given: Iterable[str | Path], strict: bool, timeout: float, jobs: int, theorems: bool
) -> Iterator[Verdict]:
    """A `Theorem` cannot leave the process that checked it, so with `theorems` there is one job."""
    work = partial(_check_item, strict=strict, timeout=timeout, keep=theorems)
    for item, verdict in in_order(work, find_certificates(given), 1 if theorems else jobs):
        died = Verdict(name=None, status="unknown", message=WORKER_DIED)
        if verdict is None:
            verdict = _placed(died, item) if isinstance(item, Path) else item
        yield verdict
