"""Checked proofs, told step by step."""

from collections.abc import Iterator

from ringcert_checker import Theorem
from ringcert_checker.equations import Proof
from ringcert_checker.operations.promises import Decision
from ringcert_checker.operations.statements import Operation
from ringcert_checker.statements import Statement
from ringcert_checker.termination.loops import Loop
from ringcert_checker.termination.proofs import Termination
from ringcert_checker.termination.systems import System

from . import equations, operations, termination


def explain(theorem: Theorem) -> Iterator[str]:
    """The lines of a proof. A counterexample has none: its verdict says it all."""
    match theorem.statement, theorem.proof:
        case Statement() as statement, Proof() as proof:
            yield from equations.lines(statement, proof)
        case Operation() as operation, Decision() as decision:
            yield from operations.lines(operation, decision)
        case System() as system, Termination() as steps:
            yield from termination.proof_lines(system, steps)
        case System() as system, Loop() as loop:
            yield from termination.loop_lines(system, loop)
