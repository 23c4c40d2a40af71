"""The Python interface. The search and its libraries load only when `prove` is called."""

import os
from collections.abc import Iterable
from pathlib import Path

from ringcert_checker import Theorem

from .checking import check_file, check_text
from .exporting import Exported, export_theorems
from .timeouts import DEFAULT_TIMEOUT, require_timeout
from .verdicts import Verdict


def prove(
    claims: str | os.PathLike[str],
    *,
    over: str | None = None,
    strict: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    out: str | os.PathLike[str] | None = None,
    exportable: bool = False,
) -> list[Verdict]:
    """A verdict for each claim. A `str` is the text of claims; a `Path` is a file or a folder.

    What cannot be read gets a verdict too, so the list is never empty and `all(prove(...))` says
    that everything is proved. With `out`, the certificates are written into that folder.
    """
    from . import inputs, proving

    given: list[inputs.Source | Verdict]
    if isinstance(claims, str):
        given = [inputs.Source("<text>", "claim", text=claims)]
    else:
        given = inputs.sources([Path(claims)])
    found = inputs.claims(given, inputs.structure_option(over))
    folder = None if out is None else Path(out)
    options = proving.Options(strict, exportable, require_timeout(timeout))
    return list(proving.prove_claims(found, options, 1, folder))


def check(
    certificate: str | bytes | os.PathLike[str],
    *,
    strict: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
) -> Verdict:
    """Replay one certificate: its text, or the `Path` of its file."""
    if isinstance(certificate, str | bytes):
        return check_text(certificate, strict, require_timeout(timeout))
    return check_file(Path(certificate), strict, require_timeout(timeout))


def export(
    results: Iterable[Verdict | Theorem], to: str, out: str | os.PathLike[str]
) -> list[Exported]:
    """Write proofs for the target `to` into the folder `out`, and say what became of each.

    Raises `ValueError` for an unknown target, and `OSError` if the files cannot be written.
    """
    items = list(results)
    checked = [item.theorem if isinstance(item, Verdict) else item for item in items]
    theorems = [theorem for theorem in checked if theorem is not None]
    if not all(type(theorem) is Theorem for theorem in theorems):
        raise TypeError("only the results of prove and check can be exported")
    written = iter(export_theorems(theorems, to, Path(out)))
    return [
        next(written)
        if theorem
        else Exported(item.name or "", None, "it has no checked certificate")
        for item, theorem in zip(items, checked, strict=True)
    ]
