"""The ARI format: `(format TRS) (fun f 1) (rule (f x) x)`."""

import re
from itertools import islice

from ringcert_schemas.termination import System

from ..sources import ReadError, Unsupported
from . import refusals
from .refusals import refusal
from .table import Table, read_arity, shown

# A `|` or `"` that is never closed is a token by itself.
_TOKEN = re.compile(r'[()]|(?:[^\s()|";]+|\|[^|]*\|)+|"[^"]*"|;[^\n\x85\u2028\u2029]*|\S')
_NAME = re.compile(r"[^|]+|\|[^|]*\|")
_KEYWORD = re.compile(":[A-Za-z]")
_COST = re.compile("[0-9]+")

_FORMATS = {
    "CTRS": refusals.CONDITIONAL,
    "CSTRS": refusals.CONTEXT_SENSITIVE,
    "CSCTRS": "context-sensitive conditional rewrite systems",
    "ETRS": refusals.EQUATIONAL,
    "MSTRS": refusals.MANY_SORTED,
    "LCTRS": refusals.CONSTRAINED,
    "PTRS": refusals.PROBABILISTIC,
    "higher-order": refusals.HIGHER_ORDER,
}
_ATTRIBUTES = {
    ":theory": refusals.EQUATIONAL,
    ":replacement-map": refusals.CONTEXT_SENSITIVE,
    ":guard": refusals.CONSTRAINED,
    ":var": refusals.CONSTRAINED,
    ":prob": refusals.PROBABILISTIC,
    ":number": refusals.SEVERAL_SYSTEMS,
    ":index": refusals.SEVERAL_SYSTEMS,
}
_COMMANDS = {
    "format": refusals.SEVERAL_SYSTEMS,
    "sort": refusals.MANY_SORTED,
    "theory": refusals.CONSTRAINED,
    "define-fun": refusals.CONSTRAINED,
    "entrypoint": refusals.CONSTRAINED,
    "prule": refusals.PROBABILISTIC,
    "infeasible?": refusals.INFEASIBILITY,
}


class _Reader:
    """Places are the numbers of tokens. Only that of a fault is turned into an offset."""

    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [token for token in _TOKEN.findall(text) if token[0] != ";"]
        self.tokens.append("")
        self.place = 0
        self.table = Table()
        self.heads: dict[str, str] = {}  # the name of each token that has been a symbol
        self.leaves: dict[str, int] = {}  # the term of each token that has been one

    @property
    def token(self) -> str:
        return self.tokens[self.place]

    def advance(self) -> None:
        self.place += 1

    def expected(self, what: str) -> ReadError:
        found = shown(self.token) if self.token else "the end of the file"
        return ReadError(f"expected {what}, found {found}", self.place)

    def skip(self, token: str) -> None:
        if self.token != token:
            raise self.expected(repr(token))
        self.advance()

    def name(self, what: str) -> str:
        token = self.token
        if token[:1] in '()"' or _KEYWORD.match(token):  # the empty token too
            raise self.expected(what)
        if not _NAME.fullmatch(token):  # `a|b|` is one name in Lisp, and two in SMT-LIB
            raise self.expected("a name that is quoted as a whole or not at all")
        self.advance()
        return token[1:-1] if token[0] == "|" else token

    def close(self) -> None:
        if _KEYWORD.match(self.token):
            raise refusal(_ATTRIBUTES, "attribute", self.token)
        self.skip(")")

    def system(self) -> System:
        for mark in '|"':
            if mark in self.tokens:
                raise ReadError(f"this {mark} is never closed", self.tokens.index(mark))
        has_format = False
        while self.token or not has_format:
            start = self.place
            if not self.token:
                raise self.expected("(format TRS)")
            self.skip("(")
            command = self.name("a command such as fun or rule")
            if command == "meta-info":
                self.meta_info(start)
            elif not has_format:
                if command != "format":
                    raise ReadError(f"expected (format TRS) before {shown(command)}", start)
                self.format()
                has_format = True
            elif command == "fun":
                self.fun()
            elif command == "rule":
                self.rule()
            elif command == "strategy":
                raise refusal(refusals.STRATEGIES, "strategy", self.name("a strategy").upper())
            else:
                raise refusal(_COMMANDS, "command", command)
        return self.table.system()

    def meta_info(self, start: int) -> None:
        depth = 1
        while depth:
            if not self.token:
                raise ReadError("this ( is never closed", start)
            depth += (self.token == "(") - (self.token == ")")
            self.advance()

    def format(self) -> None:
        name = self.name("the name of a format")
        if name != "TRS":
            raise refusal(_FORMATS, "format", name)
        if self.token == ":problem":
            self.advance()
            kinds = {"infeasibility": refusals.INFEASIBILITY}
            raise refusal(kinds, "goal", self.name("a kind of problem"))
        self.close()

    def fun(self) -> None:
        place = self.place
        name = self.name("the name of a symbol")
        if self.token == "(":
            raise Unsupported(refusals.MANY_SORTED)
        if not self.token:
            raise self.expected("an arity")
        self.table.declare_symbol(name, read_arity(self.token, self.place), place)
        self.advance()
        self.close()

    def rule(self) -> None:
        left, right = self.term(), self.term()
        weak = False
        if self.token == ":cost":
            self.advance()
            if not _COST.fullmatch(self.token):
                raise self.expected("a cost, which is 0 for a weak rule")
            weak = not self.token.strip("0")
            self.advance()
        if self.token == ":cost":
            raise ReadError("the rule has two costs", self.place)
        if self.tokens[self.place : self.place + 2] == ["(", "="]:
            raise Unsupported(refusals.CONDITIONAL)
        self.close()
        self.table.add_rule(left, right, weak=weak)

    def head(self, place: int) -> str:
        self.place = place
        name = self.name("a function symbol")
        if name not in self.table.symbols:
            cause = "is a variable, since no fun declares it, and cannot have arguments"
            raise ReadError(f"{shown(name)} {cause}", place)
        self.heads[self.tokens[place]] = name
        return name

    def leaf(self, place: int) -> int:
        """A name that no `fun` declares is a variable."""
        self.place = place
        name, table = self.name("a term"), self.table
        term = (
            table.apply(name, (), place) if name in table.symbols else table.variable(name, place)
        )
        self.leaves[self.tokens[place]] = term
        return term

    def term(self) -> int:
        tokens, place, heads, leaves = self.tokens, self.place, self.heads, self.leaves
        unfinished: list[tuple[str, int, list[int]]] = []
        while True:
            token = tokens[place]
            if token == "(":
                name = heads.get(tokens[place + 1]) or self.head(place + 1)
                unfinished.append((name, place + 1, []))
                place += 2
                continue
            if token == ")" and unfinished:
                name, start, arguments = unfinished.pop()
                term = self.table.apply(name, tuple(arguments), start)
            else:
                term = leaves[token] if token in leaves else self.leaf(place)
            place += 1
            if not unfinished:
                self.place = place
                return term
            unfinished[-1][2].append(term)


def read(text: str) -> System:
    try:
        return _Reader(text).system()
    except ReadError as error:
        starts = (match.start() for match in _TOKEN.finditer(text) if match[0][0] != ";")
        offset = next(islice(starts, error.offset, None), len(text.rstrip()))
        raise ReadError(str(error), offset) from None
