"""The older notation for term rewriting: `(VAR x) (RULES f(x) -> x)`."""

import re

from ringcert_schemas.termination import System

from ..sources import ReadError, Unsupported
from . import refusals
from .refusals import refusal
from .sections import Tokens, contents
from .table import Table, read_arity, shown

# As in `f -> 1 : a || 2 : b`. In `f -> 1  :(x, y) -> x`, the colon begins the next rule.
_WEIGHT = re.compile(r"[0-9./]+[ \t]*:[ \t]*(?!->)[^\s(),:]")
_THEORIES = dict.fromkeys(("A", "C", "AC"), refusals.EQUATIONAL)


def _variables(tokens: Tokens, table: Table) -> None:
    while tokens.token:
        if tokens.token == ":":  # as in `x : nat`
            raise Unsupported(refusals.MANY_SORTED)
        table.declare_variable(*tokens.name("a variable"))
        tokens.take(",")


def _signature(tokens: Tokens, table: Table) -> None:
    while tokens.token:
        if not tokens.take("("):
            raise tokens.expected("a symbol with its arity, as in (f 2)")
        name, offset = tokens.name("a symbol")
        arity = tokens.name("an arity")
        if not tokens.take(")"):
            raise refusal(_THEORIES, "symbol attribute", tokens.name("')'")[0])
        table.declare_symbol(name, read_arity(*arity), offset)


def _term(tokens: Tokens, table: Table, *, declared_only: bool) -> int:
    unfinished: list[tuple[str, int, list[int]]] = []
    while True:
        name, offset = tokens.name("a term")
        if name in table.variables:
            if tokens.token == "(":
                raise ReadError(f"the variable {shown(name)} cannot have arguments", offset)
            term = table.variable(name, offset)
        elif declared_only and name not in table.symbols:
            raise ReadError(f"{shown(name)} is declared in neither VAR nor SIG", offset)
        elif tokens.take("(") and not tokens.take(")"):
            unfinished.append((name, offset, []))
            continue
        else:
            term = table.apply(name, (), offset)
        while unfinished:
            unfinished[-1][2].append(term)
            if tokens.take(","):
                break
            if not tokens.take(")"):
                raise tokens.expected("',' or ')'")
            name, offset, arguments = unfinished.pop()
            term = table.apply(name, tuple(arguments), offset)
        else:
            return term


def read(text: str) -> System:
    """A name that no VAR lists is a symbol. VAR holds for the whole file, wherever it stands."""
    sections = contents(text, ("VAR", "SIG", "RULES"))
    table = Table()
    for section in sections["VAR"]:
        _variables(Tokens(text, section), table)
    for section in sections["SIG"]:
        if text.find("->", section.start, section.end) >= 0:
            raise Unsupported(refusals.MANY_SORTED)
        _signature(Tokens(text, section), table)
    declared_only = bool(sections["SIG"])
    for section in sections["RULES"]:
        tokens = Tokens(text, section)
        while tokens.token:
            left = _term(tokens, table, declared_only=declared_only)
            if tokens.token == "==":
                raise Unsupported(refusals.EQUATIONAL)
            weak = tokens.arrow()
            if _WEIGHT.match(text, tokens.offset):
                raise Unsupported(refusals.PROBABILISTIC)
            right = _term(tokens, table, declared_only=declared_only)
            tokens.refuse_bars()
            table.add_rule(left, right, weak=weak)
            tokens.take(",")
    return table.system()
