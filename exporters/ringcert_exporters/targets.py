"""The targets to which theorems can be exported."""

from collections.abc import Sequence

from ringcert_checker import Theorem

from .exports import Export

TARGETS = ("agda", "agda-stdlib")


def export(theorems: Sequence[Theorem], target: str) -> Export:
    """The files of a folder that proves the theorems in the target. Nothing is written."""
    if target not in TARGETS:
        raise ValueError(f"unknown target {target!r}: the targets are {', '.join(TARGETS)}")
    if not all(isinstance(theorem, Theorem) for theorem in theorems):
        raise TypeError("only a Theorem from ringcert_checker.check can be exported")
    from .agda.folders import folder  # a run that exports nothing does not pay for loading it

    return folder(theorems, stdlib=target == "agda-stdlib")
