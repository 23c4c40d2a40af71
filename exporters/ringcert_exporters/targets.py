"""The targets to which theorems can be exported."""

from collections.abc import Mapping, Sequence

from ringcert_checker import Theorem

from .exports import Export, Parts

TARGETS = ("agda", "agda-stdlib")


def export(
    theorems: Sequence[Theorem], target: str, parts: Mapping[int, Parts] | None = None
) -> Export:
    """The files of a folder that proves the theorems in the target. Nothing is written.

    A theorem about an operation needs its `parts`, under its position.
    """
    parts = parts or {}
    equations = [theorem for own in parts.values() for _, theorem in own.equations]
    if target not in TARGETS:
        raise ValueError(f"unknown target {target!r}: the targets are {', '.join(TARGETS)}")
    if not all(isinstance(theorem, Theorem) for theorem in (*theorems, *equations)):
        raise TypeError("only a Theorem from ringcert_checker.check can be exported")
    from .agda.folders import folder  # a run that exports nothing does not pay for loading it

    return folder(theorems, parts, stdlib=target == "agda-stdlib")
