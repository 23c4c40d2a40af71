"""Expressions, by operator precedence with explicit stacks, so that depth costs no recursion."""

import re
from collections.abc import Callable
from fractions import Fraction

from ringcert_schemas.numbers import from_digits
from ringcert_schemas.terms import Terms

from .exponents import exponent_value
from .geometry import FORMULAS
from .sources import ReadError, Unsupported
from .statements import Relation
from .tokens import Cursor, Token

MAX_DEPTH = 100_000

OPERATIONS = frozenset(
    {"expand", "simplify", "cancel", "together", "apart", "factor", "gcd", "lcm", "divide", "diff"}
    | {"integrate", "resultant", "discriminant", "det", "inverse", "groebner", "member", "roots"}
    | {"minpoly"}
)

_RELATIONS = ("=", "!=", "<", "<=", ">", ">=")
_BINDING = {"(": 0, "+": 1, "-": 1, "*": 2, "/": 2, "neg": 3, "^": 4}
_BINARY = frozenset("+-*/^")
_OPERANDS = frozenset({"name", "number", "decimal", "("})
_FACTOR = re.compile(r"\([^()\n]{0,40}\)|[\w']{1,40}")


class Parser:
    """Adds the expressions of one line to a table. Its exponents may be negative."""

    def __init__(
        self,
        cursor: Cursor,
        terms: Terms,
        resolve: Callable[[Token], int],
        point: Callable[[Token], list[int]],
    ) -> None:
        self.cursor = cursor
        self.terms = terms
        self.resolve = resolve
        self.point = point
        self.geometric = False  # whether a formula of geometry was used
        self.offsets: dict[int, int] = {}  # where each term was written
        self._constants: dict[int, Fraction] = {}
        self._values: list[int] = []
        self._pending: list[tuple[str, int]] = []  # operators and open brackets, with offsets
        self._depth = 0
        self._in_point = False

    def relation(self) -> list[Relation]:
        """One relation, or the two equations that a midpoint has."""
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
        left = self.expression()
        if cursor.token[0] not in _RELATIONS:
            raise cursor.expected("an operator or '='")
        sign, _, offset = cursor.take()
        right = self.expression()
        if cursor.token[0] in _RELATIONS:
            cause = "a claim has two sides; is a new claim indented, or is this a chain to split?"
            raise ReadError(cause, cursor.token[2])
        return [Relation(sign, left, right, offset)]

    def number_or_point(self) -> list[int]:
        """One term, or two coordinates."""
        cursor = self.cursor
        if self._at_formula("point"):
            return self._formula(cursor.take(), "point")
        if not cursor.at_pair():
            return [self.expression()]
        self._in_point = True
        cursor.take()
        first = self.expression()
        cursor.expect(",", "an operator or ','")
        second = self.expression()
        cursor.expect(")", "an operator or ')', as a point has two coordinates")
        return [first, second]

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
            else:
                break
            self._pending.append((kind, offset))
        self._reduce(1)
        if self._pending:
            if cursor.token[0] in (",", ":", "[", "]"):
                raise cursor.expected("an operator or ')'")
            raise ReadError("this bracket is never closed", self._pending[-1][1])
        return self._values.pop()

    def _operand(self) -> Token:
        """Read signs and open brackets, and then a name or a number."""
        cursor = self.cursor
        while (kind := cursor.token[0]) in ("(", "-", "+"):
            offset = cursor.take()[2]
            self._depth += kind == "("
            if self._depth > MAX_DEPTH:
                raise ReadError(f"brackets are past the depth limit of {MAX_DEPTH:,}", offset)
            if kind != "+":
                self._pending.append(("(" if kind == "(" else "neg", offset))
        if kind not in _OPERANDS:
            raise cursor.expected("a name, a number or '('")
        token = _, word, offset = cursor.take()
        if word in FORMULAS and cursor.token[0] == "(":
            self._values += self._formula(token, "number")
        elif kind == "name":
            if cursor.token[0] == "(":
                raise self._application(token)
            self._values.append(self.resolve(token))
        elif kind == "number":
            self._push(offset, "lit", from_digits(word))
        else:
            self._decimal(word, offset)
        return token

    def _decimal(self, word: str, offset: int) -> None:
        whole, _, places = word.rstrip("0").partition(".")
        self._push(offset, "lit", from_digits(f"0{whole}{places}"))
        if places:
            self._push(offset, "/", self._values.pop(), self.terms.make("lit", 10 ** len(places)))

    def _postfixes(self, last: Token) -> Token:
        """Read closing brackets and raised exponents, and give the last token read."""
        while self.cursor.token[0] in (")", "superscript"):
            if self._in_point and not self._depth and self.cursor.token[0] == ")":
                break
            last = kind, word, offset = self.cursor.take()
            if kind == "superscript":
                self._power(self.terms.make("lit", from_digits(word)), offset)
                continue
            self._reduce(1)
            if not self._pending:
                raise ReadError("this bracket closes nothing", offset)
            self._pending.pop()
            self._depth -= 1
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
        if name in OPERATIONS:
            return Unsupported(f"operations such as {name}")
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
            if operator == "neg":
                self._push(offset, "neg", right)
            elif operator == "^":
                self._power(right, offset)
            else:
                self._push(offset, operator, values.pop(), right)

    def _power(self, exponent: int, offset: int) -> None:
        value = exponent_value(self.terms, exponent, self._constants, offset)
        self._push(offset, "^", self._values.pop(), value)

    def _push(self, offset: int, *node: object) -> None:
        term = self.terms.make(*node)
        self.offsets.setdefault(term, offset)
        self._values.append(term)
