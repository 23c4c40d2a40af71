"""The ARI format: `(format TRS) (fun f 1) (rule (f x) x)`."""

import re
from collections.abc import Iterator

from ringcert_schemas.termination import System

from ..sources import ReadError, Unsupported
from . import refusals
from .refusals import refusal
from .table import Table, read_arity, shown

# A `|` or `"` that is never closed is a token by itself.
_TOKEN = re.compile(r'[()]|[^\s()|";]+|\|[^|]*\||"[^"]*"|;[^\n\x85\u2028\u2029]*|\S')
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


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    """Each with its offset, and last an empty one."""
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token in ("|", '"'):
            raise ReadError(f"this {token} is never closed", match.start())
        if token[0] != ";":
            yield token, match.start()
    yield "", len(text.rstrip())


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)
        self.token, self.offset = next(self.tokens)
        self.table = Table()

    def advance(self) -> None:
        self.token, self.offset = next(self.tokens)

    def expected(self, what: str) -> ReadError:
        found = shown(self.token) if self.token else "the end of the file"
        return ReadError(f"expected {what}, found {found}", self.offset)

    def skip(self, token: str) -> None:
        if self.token != token:
            raise self.expected(repr(token))
        self.advance()

    def name(self, what: str) -> str:
        token = self.token
        if token[:1] in '()"' or _KEYWORD.match(token):  # the empty token too
            raise self.expected(what)
        end = self.offset + len(token)
        self.advance()
        # `a|b|` is one name in Lisp, and two in SMT-LIB.
        if self.offset == end and self.token[:1] not in "()":
            raise self.expected("a space after a name")
        return token[1:-1] if token[0] == "|" else token

    def close(self) -> None:
        if _KEYWORD.match(self.token):
            raise refusal(_ATTRIBUTES, "attribute", self.token)
        self.skip(")")

    def system(self) -> System:
        has_format = False
        while self.token or not has_format:
            start = self.offset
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
        offset = self.offset
        name = self.name("the name of a symbol")
        if self.token == "(":
            raise Unsupported(refusals.MANY_SORTED)
        if not self.token:
            raise self.expected("an arity")
        self.table.declare_symbol(name, read_arity(self.token, self.offset), offset)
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
            raise ReadError("the rule has two costs", self.offset)
        if self.token == "(" and self.text.startswith("(= ", self.offset):
            raise Unsupported(refusals.CONDITIONAL)
        self.close()
        self.table.add_rule(left, right, weak=weak)

    def term(self) -> int:
        """A name that no `fun` declares is a variable."""
        table = self.table
        unfinished: list[tuple[str, int, list[int]]] = []
        while True:
            if self.token == "(":
                self.advance()
                offset = self.offset
                name = self.name("a function symbol")
                if name not in table.symbols:
                    cause = "is a variable, since no fun declares it, and cannot have arguments"
                    raise ReadError(f"{shown(name)} {cause}", offset)
                unfinished.append((name, offset, []))
                continue
            if self.token == ")" and unfinished:
                self.advance()
                name, offset, arguments = unfinished.pop()
                term = table.apply(name, tuple(arguments), offset)
            else:
                offset = self.offset
                name = self.name("a term")
                declared = name in table.symbols
                term = table.apply(name, (), offset) if declared else table.variable(name, offset)
            if not unfinished:
                return term
            unfinished[-1][2].append(term)


def read(text: str) -> System:
    return _Reader(text).system()
