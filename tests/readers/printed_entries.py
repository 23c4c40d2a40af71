"""What a reader gave, as text to compare."""

from ringcert_checker.theorems import read_any_statement
from ringcert_readers.claims import Claim, UnsupportedClaim


def printed(entry):
    """A claim as the checker prints it, or else the reason or the fault."""
    if isinstance(entry, Claim):
        statement = read_any_statement(entry.statement.model_dump(mode="json"))
        return str(statement).removeprefix("over commutative-ring: ").removeprefix("over Q: ")
    if isinstance(entry, UnsupportedClaim):
        return f"unknown: {entry.reason}"
    return f"error {entry.line}:{entry.column}: {entry.cause}"
