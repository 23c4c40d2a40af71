"""What came of a claim. `proved` and `refuted` are made from a `Theorem` and from nothing else."""

from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, Literal

from ringcert_checker import Theorem
from ringcert_checker.refutations import Refutation
from ringcert_checker.statements import Statement

Status = Literal["proved", "refuted", "invalid", "error", "unknown"]

# In order of precedence.
EXIT_CODES: dict[Status, int] = {"error": 2, "refuted": 1, "invalid": 1, "unknown": 3, "proved": 0}


@dataclass(frozen=True)
class Counterexample:
    """A point of `algebra`, and the values of the two sides there, all as text."""

    algebra: str
    point: dict[str, str]
    left: str
    right: str


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """True only if the claim is proved."""

    name: str | None
    status: Status
    source: str | None = None
    line: int | None = None
    message: str = ""
    trust: str | None = None
    needs: str | None = None  # the structure in which the proof was checked
    conditions: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    path: str | None = None  # of the certificate's file
    certificate: str | None = field(default=None, repr=False)  # the text that `prove` made
    theorem: Theorem | None = field(default=None, repr=False, compare=False)
    _statement: Statement | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.status == "proved"

    @cached_property
    def statement(self) -> str | None:
        return None if self._statement is None else str(self._statement)

    @property
    def over(self) -> str | None:
        return None if self._statement is None else self._statement.over.name

    def as_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "source": self.source,
            "line": self.line,
            "status": self.status,
            "statement": self.statement,
            "over": self.over,
            "needs": self.needs,
            "trust": self.trust,
            "conditions": list(self.conditions),
            "counterexample": self.counterexample and asdict(self.counterexample),
            "certificate": self.path,
            "message": self.message,
        }


def verdict_of(theorem: Theorem, strict: bool) -> Verdict:
    proof = theorem.proof
    common: dict[str, Any] = {"name": theorem.name, "_statement": theorem.statement}
    if isinstance(proof, Refutation):
        point = Counterexample(proof.algebra, dict(proof.values), proof.left, proof.right)
        common |= {"counterexample": point, "message": str(proof)}
        return Verdict(status="refuted", trust=theorem.trust, theorem=theorem, **common)
    if strict and theorem.trust != "axioms":
        message = "the proof rests on computed normal forms, and a strict one was asked for"
        return Verdict(status="unknown", message=message, **common)
    needs = proof.structure.name
    return Verdict(status="proved", trust=theorem.trust, needs=needs, theorem=theorem, **common)


def exit_code(statuses: Collection[Status]) -> int:
    return next((code for status, code in EXIT_CODES.items() if status in statuses), 0)
