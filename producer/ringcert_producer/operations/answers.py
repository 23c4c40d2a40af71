"""Deciding a claim about an operation."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ringcert_schemas.certificates import FORMAT, Decided
from ringcert_schemas.operations import EQUATIONS, FACTORINGS, Operation, leaves

from ..effort import Deadline
from . import determinants, factors, ideals, roots
from .cases import Case
from .points import Undecided


def certify_operation(
    name: str, statement: Operation, any_branch: bool = False, timeout: float | None = None
) -> tuple[Decided, str]:
    """A certificate, and for a wrong answer perhaps a remark on what is right.

    With `any_branch`, an equation that holds on some branch of its radicals is not refuted.
    Raises `GaveUp` and `ZeroDenominator`.
    """
    deadline = Deadline(timeout)

    def attempt(relations: bool) -> tuple[Decided, str]:
        case = Case(statement, deadline, any_branch, relations)
        right = _OPERATIONS[statement.operation](case, *case.parts)
        outcome: Any = "proved" if right else "refuted"
        proof = case.proof()
        return Decided(
            format=FORMAT, name=name, statement=statement, outcome=outcome, proof=proof
        ), case.remark

    if any(entry[0] == "root" for entry in statement.terms):
        with suppress(Undecided):  # most radicals need no relation but their own
            return attempt(relations=False)
    return attempt(relations=True)


def _equal(case: Case, f: Any, g: Any) -> bool:
    left, right = (case.ring.values([*leaves([side])]) for side in (f, g))
    return case.agree(zip(left, right, strict=True), "the input is" * (len(left) == 1))


def _diff(case: Case, f: int, x: int, g: int) -> bool:
    ring = case.ring
    return case.agree([(ring.derivative(ring.value(f), x), ring.value(g))], "the derivative is")


def _integrate(case: Case, f: int, x: int, g: int) -> bool:
    ring = case.ring
    slope = ring.derivative(ring.value(g), x)
    if case.agree([(slope, ring.value(f))]):
        return True
    missing = ring.subtract(ring.value(f), slope)
    if not ring.indeterminates(*missing) & ring.atoms.keys():
        case.remark = f"the answer lacks an integral of {case.text(*missing)}"
    return False


_OPERATIONS: dict[str, Callable[..., bool]] = {
    **dict.fromkeys(EQUATIONS, _equal),
    "diff": _diff,
    "integrate": _integrate,
    **dict.fromkeys(FACTORINGS, factors.factor),
    **dict.fromkeys(("gcd", "lcm"), factors.common),
    **dict.fromkeys(("divide", "quotient", "remainder"), factors.divide),
    "det": determinants.det,
    "inverse": determinants.inverse,
    "resultant": determinants.resultant,
    "discriminant": determinants.discriminant,
    "minpoly": roots.minpoly,
    "roots": roots.roots,
    "rational_roots": roots.rational_roots,
    "multiplicities": roots.multiplicities,
    "groebner": ideals.groebner,
    "member": ideals.member,
    "reduce": ideals.reduce,
}
