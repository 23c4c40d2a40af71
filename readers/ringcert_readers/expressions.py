"""Expressions, by operator precedence with explicit stacks, so that depth costs no recursion."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ringcert_schemas.numbers import from_digits
from ringcert_schemas.terms import Terms

from .calls import CALLABLE, Call, Value, apply, nested
from .exponents import exponent_value
from .geometry import FORMULAS
from .sources import ReadError, Unsupported
from .statements import Relation
from .tokens import Cursor, Token

MAX_DEPTH = 100_000

_RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
_BINDING = {"(": 0, "+": 1, "-": 1, "*": 2, "/": 2, "neg": 3, "^": 4}
_CLOSERS = {"(": ")", "[": "]"}
_BINARY = frozenset("+-*/^")
_OPERANDS = frozenset({"name", "number", "decimal", "("})
_FACTOR = re.compile(r"\([^()\n]{0,40}\)|[\w']{1,40}")


class _Group(NamedTuple):
    """An open bracket: of a list, of a call, or else around one expression."""

    opener: str
    first: int  # the position of its first item among the values
    function: Token | None = None


class Parser:
    """Adds the expressions of one line to a table. Its exponents may be negative."""

    def __init__(
        self,
        cursor: Cursor,
        terms: Terms,
        resolve: Callable[[Token], int | list[Any]],
        point: Callable[[Token], list[int]],
    ) -> None:
        self.cursor = cursor
        self.terms = terms
        self.resolve = resolve
        self.point = point
        self.geometric = False  # whether a formula of geometry was used
        self.offsets: dict[int, int] = {}  # where each term was written
        self.rewritings: list[Call] = []  # such as expand(f), which were read as f
        self._constants: dict[int, Fraction] = {}
        self._values: list[Value] = []
        self._pending: list[tuple[str, int]] = []  # operators and open brackets, with offsets
        self._groups: list[_Group] = []
        self._in_point = False
        self._answer = range(0)  # the offsets of an operation's answer

    def relation(self) -> list[Relation | Call]:
        """One relation, an operation with its answer, or the two equations that a midpoint has."""
        cursor = self.cursor
        offset = cursor.token[2]
        negated = cursor.token[1] == "not" and cursor.peek()[1] in FORMULAS
        if negated:
            cursor.take()
        if self._at_formula("relation") or negated:
            parts = self._formula(cursor.take(), "relation")
            if negated and len(parts) > 1:
                raise ReadError("this is two equations, and only one can be denied", offset)
            zero = self.terms.make("lit", 0)
            return [Relation("!=" if negated else "=", part, zero, offset) for part in parts]
        left = self.value()
        middle = cursor.token[2]
        if cursor.token[0] not in _RELATIONS:
            raise cursor.expected("an operator or '='")
        sign, _, offset = cursor.take()
        right = self.value()
        if cursor.token[0] in _RELATIONS:
            cause = "a claim has two sides; is a new claim indented, or is this a chain to split?"
            raise ReadError(cause, cursor.token[2])
        self._answer = range(middle, cursor.end)
        if isinstance(right, Call) and not isinstance(left, Call):
            left, right, self._answer = right, left, range(middle)
        if not isinstance(left, Call):
            return [Relation(sign, self._term(left, offset), self._term(right, offset), offset)]
        if sign != "=":
            raise Unsupported(f"operations with {sign}")
        return [left._replace(parts=[*left.parts, self._plain(right)])]

    def rewrites_answer(self, rewritings: list[Call]) -> bool:
        return any(call.offset in self._answer for call in rewritings)

    def definition(self) -> tuple[Any, ...]:
        """One term or list, or two coordinates."""
        cursor = self.cursor
        if self._at_formula("point"):
            return tuple(self._formula(cursor.take(), "point"))
        if not cursor.at_pair():
            return (self._plain(self.value()),)
        self._in_point = True
        cursor.take()
        first = self.expression()
        cursor.expect(",", "an operator or ','")
        second = self.expression()
        cursor.expect(")", "an operator or ')', as a point has two coordinates")
        return first, second

    def _at_formula(self, kind: str) -> bool:
        formulas = FORMULAS.get(self.cursor.token[1], {}).values()
        return any(f.kind == kind for f in formulas) and self.cursor.peek()[0] == "("

    def _formula(self, token: Token, kind: str) -> list[int]:
        """The terms of a formula of geometry, whose name has just been read."""
        _, name, offset = token
        cursor, points = self.cursor, list[list[int]]()
        cursor.expect("(", "'('")
        while not points or cursor.accept(","):
            points.append(self.point(cursor.expect("name", "the name of a point")))
        cursor.expect(")", "',' or ')'")
        formula = FORMULAS[name].get(len(points))
        if formula is None:
            raise ReadError(f"{name} takes {' or '.join(map(str, FORMULAS[name]))} points", offset)
        if formula.kind != kind:
            cause = f"{name} of {len(points)} points is a {formula.kind}, and a {kind} belongs here"
            raise ReadError(cause, offset)

        def coordinate(word: Token) -> int:
            return points["abcd".index(word[1][0])]["xy".index(word[1][1])]

        self.geometric, parts = True, []
        for text in formula.terms:
            inner = Parser(Cursor(text, 0, len(text)), self.terms, coordinate, self.point)
            parts.append(inner.expression())
            self.offsets = dict.fromkeys(inner.offsets, offset) | self.offsets
        return parts

    def expression(self) -> int:
        offset = self.cursor.token[2]
        return self._term(self.value(), offset)

    def value(self) -> Value:
        cursor = self.cursor
        while True:
            last = self._postfixes(self._operand())
            kind, _, offset = cursor.token
            if kind in _BINARY:
                cursor.take()
                self._reduce(_BINDING[kind] + (kind == "^"))  # only ^ groups to the right
            elif kind in _OPERANDS:
                self._juxtaposition(last, cursor.token)
                kind = "*"
            elif kind == "," and self._takes_items():
                cursor.take()
                self._reduce(1)
                continue
            else:
                break
            self._pending.append((kind, offset))
        self._reduce(1)
        if self._groups:
            if cursor.token[0] in (",", ":", "["):
                raise self._unclosed()
            raise ReadError("this bracket is never closed", self._pending[-1][1])
        return self._values.pop()

    def _takes_items(self) -> bool:
        return any(group.opener != "(" or group.function for group in self._groups[-1:])

    def _unclosed(self) -> ReadError:
        comma = ", ','" * self._takes_items()
        return self.cursor.expected(f"an operator{comma} or '{_CLOSERS[self._groups[-1].opener]}'")

    def _operand(self) -> Token:
        """Read signs and what opens a group, and then a name or a number."""
        cursor = self.cursor
        while True:
            token = kind, word, offset = cursor.token
            if kind not in _OPERANDS and kind not in ("-", "+", "["):
                raise cursor.expected("a name, a number or '('")
            cursor.take()
            if kind == "-":
                self._pending.append(("neg", offset))
            elif kind in _CLOSERS:
                self._open(token)
                if kind == "[" and cursor.token[0] == "]":
                    return token
            elif kind == "name" and cursor.token[0] == "(" and word not in FORMULAS:
                if word not in CALLABLE:
                    raise self._application(token)
                self._open(cursor.take(), token)
            elif kind != "+":
                break
        if kind == "name" and cursor.token[0] == "(":
            self._values += self._formula(token, "number")
        elif kind == "name":
            self._values.append(self.resolve(token))
        elif kind == "number":
            self._push(offset, "lit", from_digits(word))
        else:
            self._decimal(word, offset)
        return token

    def _open(self, bracket: Token, function: Token | None = None) -> None:
        if len(self._groups) >= MAX_DEPTH:
            raise ReadError(f"brackets are past the depth limit of {MAX_DEPTH:,}", bracket[2])
        self._pending.append(("(", bracket[2]))
        self._groups.append(_Group(bracket[0], len(self._values), function))

    def _close(self) -> Token:
        if not self._groups:
            raise ReadError("this bracket closes nothing", self.cursor.token[2])
        if self.cursor.token[0] != _CLOSERS[self._groups[-1].opener]:
            raise self._unclosed()
        self._reduce(1)
        (opener, first, function), (_, offset) = self._groups.pop(), self._pending.pop()
        if function or opener != "(":
            items = [*map(self._plain, self._values[first:])]
            if function:
                call = Call(function[1], items, function[2])
                self._values[first:] = [apply(call, self.terms, partial(self._make, call.offset))]
            elif any(isinstance(x, list) for row in items if isinstance(row, list) for x in row):
                raise ReadError("a list holds expressions, or rows of them", offset)
            else:
                self._values[first:] = [items]
        return self.cursor.take()

    def _plain(self, value: Value) -> Any:
        """A term or a list."""
        if not isinstance(value, Call):
            return value
        if value.name != "diff":
            self.rewritings.append(value)
        return nested(value, partial(self._make, value.offset))

    def _term(self, value: Value, offset: int) -> int:
        term = value if type(value) is int else self._plain(value)
        if not isinstance(term, int):
            raise ReadError("a list can only be an argument or the answer of an operation", offset)
        return term

    def _decimal(self, word: str, offset: int) -> None:
        whole, _, places = word.rstrip("0").partition(".")
        self._push(offset, "lit", from_digits(f"0{whole}{places}"))
        if places:
            self._push(offset, "/", self._values.pop(), self.terms.make("lit", 10 ** len(places)))

    def _postfixes(self, last: Token) -> Token:
        """Read closing brackets and raised exponents, and give the last token read."""
        while (kind := self.cursor.token[0]) in (")", "]", "superscript"):
            if kind == "superscript":
                last = _, word, offset = self.cursor.take()
                self._power(self.terms.make("lit", from_digits(word)), offset)
            elif self._in_point and not self._groups:
                break
            else:
                last = self._close()
        return last

    def _juxtaposition(self, last: Token, following: Token) -> None:
        """Allow a product without a sign only where it has one reading."""
        kind, word, offset = following
        if kind in ("number", "decimal") or last[0] == "name":
            before, after = last[1][:20], word[:20]
            cause = f"an operator is missing between '{before}' and '{after}'"
            raise ReadError(f"{cause}; for a product write {before}*{after}", offset)
        self._reduce(_BINDING["neg"])
        if self._pending and self._pending[-1][0] == "/":
            text, slash = self.cursor.text, self._pending[-1][1]
            top = re.split(r"[^\w'.]", text[max(slash - 40, 0) : slash].rstrip())[-1] or "(...)"
            bottom, factor = text[slash + 1 : offset].strip()[:40], self._factor_at(offset)
            spellings = f"({top}/{bottom})*{factor} or {top}/({bottom}*{factor})"
            raise ReadError(f"{top}/{bottom}{factor} is ambiguous: write {spellings}", offset)
        self._reduce(_BINDING["*"])

    def _application(self, token: Token) -> Exception:
        _, name, offset = token
        argument = self._factor_at(self.cursor.token[2])
        return ReadError(
            f"{name}{argument} is ambiguous: write {name}*{argument} for a product; "
            f"{name}{argument} would apply a function, and no function {name} is declared",
            offset,
        )

    def _factor_at(self, offset: int) -> str:
        match = _FACTOR.match(self.cursor.text, offset)
        return match[0] if match else "(...)"

    def _reduce(self, binding: int) -> None:
        """Apply the pending operators that bind at least this tightly."""
        pending, values = self._pending, self._values
        while pending and _BINDING[pending[-1][0]] >= binding:
            operator, offset = pending.pop()
            right = values.pop()
            if operator == "^":
                self._power(self._term(right, offset), offset)
            elif operator == "neg":
                values.append(self._combine(offset, "neg", right))
            elif type(right) is int and type(values[-1]) is int:
                self._push(offset, operator, values.pop(), right)
            else:
                values.append(self._combine(offset, operator, values.pop(), right))

    def _combine(self, offset: int, operator: str, *values: Value) -> Value:
        """Of arithmetic on lists, there is only a matrix times or divided by an expression."""

        def make(*operands: Value) -> int:
            return self._make(offset, operator, *(self._term(x, offset) for x in operands))

        match operator, [*map(self._plain, values)]:
            case "neg", [[[*_], *_] as rows] if _is_matrix(rows):
                return [[make(entry) for entry in row] for row in rows]
            case ("*", [int(factor), [[*_], *_] as rows]) | (
                "*" | "/",
                [[[*_], *_] as rows, int(factor)],
            ) if _is_matrix(rows):
                return [[make(entry, factor) for entry in row] for row in rows]
            case _, operands:
                return make(*operands)
        raise AssertionError

    def _power(self, exponent: int, offset: int) -> None:
        value = exponent_value(self.terms, exponent, self._constants, offset)
        base = self._term(self._values.pop(), offset)
        if value.denominator > 1:
            base = self._make(offset, "root", base, value.denominator)
        if value.denominator > 1 and value.numerator == 1:
            self._values.append(base)
        else:
            self._push(offset, "^", base, value.numerator)

    def _make(self, offset: int, *node: object) -> int:
        term = self.terms.make(*node)
        self.offsets.setdefault(term, offset)
        return term

    def _push(self, offset: int, *node: object) -> None:
        self._values.append(self._make(offset, *node))


def _is_matrix(rows: list[Any]) -> bool:
    return all(isinstance(row, list) for row in rows)
