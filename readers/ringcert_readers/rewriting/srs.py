"""The older notation for string rewriting: `(RULES a b -> b a, c ->)`."""

from itertools import chain, count

from ringcert_schemas.termination import System

from .sections import ARROWS, Tokens, contents
from .table import Table

Word = list[tuple[str, int]]  # each letter with its offset


def _word(tokens: Tokens, table: Table) -> Word:
    word = []
    while tokens.token not in ("", ",", "|", "||", *ARROWS):
        letter, offset = tokens.name("a letter")
        table.declare_symbol(letter, 1, offset)
        word.append((letter, offset))
    return word


def _term(word: Word, variable: str, table: Table) -> int:
    term = table.variable(variable, 0)
    for letter, offset in reversed(word):
        term = table.apply(letter, (term,), offset)
    return term


def read(text: str) -> System:
    """The word `a b` is the term a(b(x))."""
    table = Table()
    rules = []
    sections = contents(text, ("VAR", "RULES"))
    for section in sections["VAR"]:
        tokens = Tokens(text, section)
        if tokens.token:
            raise tokens.expected("no variables in a string rewrite system")
    for section in sections["RULES"]:
        tokens = Tokens(text, section)
        while tokens.token:
            rules.append((_word(tokens, table), tokens.arrow(), _word(tokens, table)))
            tokens.refuse_bars()
            if tokens.token and not tokens.take(","):
                raise tokens.expected("a comma between two rules")
    names = chain("x", (f"x{number}" for number in count(1)))
    variable = next(name for name in names if name not in table.symbols)
    for left, weak, right in rules:
        table.add_rule(_term(left, variable, table), _term(right, variable, table), weak=weak)
    return table.system()
