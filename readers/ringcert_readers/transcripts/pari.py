"""PARI/GP: its history, its matrices of factors, `Mod`, and the priority of its variables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from ringcert_schemas.structures import Structure

from ..claims import Entry
from .exchanges import Exchange, Line, Passage, joined, mentions, paragraph
from .interpreters import commands
from .sessions import Session
from .syntax import (
    ARITHMETIC,
    ARROW,
    ASSIGNMENT,
    PRODUCT,
    RAISING,
    RELATION,
    SIGN,
    SUFFIX,
    Grammar,
    Tree,
    parse,
)
from .tasks import reduced, rewritten
from .values import (
    Items,
    Lost,
    Ring,
    Scalar,
    Task,
    Value,
    Word,
    exact,
    is_matrix,
    items,
    mapped,
    matrix,
    ring_of,
    rows,
    scalar,
    scalars,
    within,
)

_NAME = "[A-Za-z][A-Za-z0-9_]*"
_COMMENTS = re.compile(r'(?P<kept>"(?:[^"\\\n]|\\.)*+")|/\*.*?(?:\*/|\Z)|\\\\[^\n]*', re.DOTALL)
_LABEL = re.compile(r"%([0-9]{1,9}) =")
_NOISE = re.compile(r"\s*\*\*\*|(?:cpu )?time = |\s+(?:real|series)precision = |Goodbye!")
_ERROR = r"^\s*\*\*\*(?!.*(?:Warning|last result))"
_DEFINITION = re.compile(rf"\s*({_NAME})\s*(?:\([^()]*\)\s*=(?!=)|=\s*(?:{_NAME}|\([^()]*\))\s*->)")
# Between the entries of a printed row. A binary operator has a space on both sides.
_GAP = re.compile(r"(?<=[\w)])\s+(?=[\w(]|-\S)")


class Pari(Session):
    title = "PARI/GP"
    prompt = re.compile(r"\?(?: |$)|(?:\([0-9:]+\) )?gp ?> ?|(?P<halted>break(?:\[[0-9]+\])?> ?)")
    signature = re.compile(r"\? \S|(?:\([0-9:]+\) )?gp ?>")
    grammar = Grammar(
        name=_NAME,
        binary={
            **ARITHMETIC,
            **dict.fromkeys(("\\", "%"), (PRODUCT, PRODUCT)),
            **dict.fromkeys(("==", "!=", "<", ">", "<=", ">="), (RELATION, RELATION)),
            "^": RAISING,
            "=": (SUFFIX - 1, ASSIGNMENT),
            "->": (ARROW, ASSIGNMENT),
        },
        prefix={"-": SIGN, "+": SIGN, "'": SUFFIX},
        postfix=("~", "'"),
        decimal=r"(?:[0-9]+\.(?!\.)[0-9]*|\.[0-9]+)(?: ?[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+",
        reference="%(?:[0-9]{1,9}|`*)",
        refused=r"\+\+|--|\\/|[-+*/%\\]=",
    )
    constructors = ("Mod", "Mat", "matrix")
    constants: ClassVar = {"I": "i"}
    reserved = "Pi|Euler|Catalan|oo|O"
    assignment = re.compile(
        rf"\b(?:{_NAME}(?=\s*(?:\[[^\[\]]*\]\s*)*(?:(?:[-+*/%\\]|\\/|<<|>>)?=(?!=)|\+\+|--))"
        rf"|(?<=[&~]){_NAME})|\[[\w,\s]*\](?=\s*=(?!=))"
    )
    disguises = r"\b(?:ffgen|ffprimroot|quadgen|quadunit|varhigher|varlower)\b"

    def __init__(self, text: str, stem: str, over: Structure | None, alone: bool = False) -> None:
        super().__init__(text, stem, over, alone)
        self.label = 1
        self.confirmed = 0  # the last label that was printed

    @classmethod
    def transcribe(cls, command: str, output: str) -> str:
        return f"? {{{command.rstrip(';')}}}\n{output}"

    def play(self, exchange: Exchange) -> Iterator[Entry | None]:
        if re.match(r"\s*(?:[?#]|\\[a-z]|break\s*$|quit\b)", exchange.first.text):
            if re.match(r"\s*\\r", exchange.first.text):
                self.forget("a file was read")
            return
        typed, output = _typed(exchange)
        if not typed.text.strip():
            return
        if mentions(output, _ERROR):
            self.fail(typed)
            return
        lines = [line for line in output if not _NOISE.match(line.text)]
        start = next((n for n, line in enumerate(lines) if _LABEL.match(line.text)), None)
        if start is not None and (match := _LABEL.match(lines[start].text)):
            self._confirm(int(match[1]))
            lines = [lines[start].after(match.end()), *lines[start + 1 :]]
        lines = paragraph(lines)
        if exchange.prompt["halted"]:
            self.spoil(typed.text, "a command was entered in the break loop")
            yield self.unknown("in the break loop, names may have other values") if lines else None
            return
        if start is None and typed.text.rstrip().endswith(";") and "print" not in typed.text:
            lines = []
        yield self.settle(typed, partial(self._answer, lines) if lines else None)
        if re.search(r"\bprint", typed.text) and start is None and self.label:
            self.results[-1] = self.numbered[self.label - 1] = Lost("print has no value")

    def _confirm(self, label: int) -> None:
        """Silent results have labels too. If the count is off, it is not known which."""
        if label != self.label:
            if label > (self.label or 1) or label <= self.confirmed:
                self.forget("some commands are missing from the transcript")
            self.results.clear()
            self.numbered = {
                n: v for n, v in self.numbered.items() if n <= min(self.confirmed, label)
            }
        self.label = self.confirmed = label

    def _answer(self, lines: Sequence[Line]) -> Value:
        """Lines are wrapped anywhere. A matrix has a pair of brackets for each row."""
        passage = joined(lines)
        text = passage.text.strip()
        if (
            text[0] == "["
            and text[-1] == "]"
            and len(passage.part(passage.text.index("[") + 1, passage.text.rindex("]")).split(",;"))
            == 1
        ):
            listed = [_GAP.sub(",", row) for row in re.split(r"\]\s*\[", text[1:-1])]
            if listed[1:] or listed != [text[1:-1]]:
                return matrix(items(self.read(passage.rewritten(f"[{row}]"))) for row in listed)
        return self.read(passage)

    def execute(self, statement: Passage) -> Value | None:
        *before, last = [part for part in statement.split(";") if part.text.strip()] or [statement]
        for place, part in enumerate([*before, last]):
            if defined := _DEFINITION.match(part.text):
                self._define(defined[1], part, whole=place == len(before))
                return None
            if re.search(
                r"\b(?:read|readvec|install|kill|alias|extern|eval\s*\(\s*(?:Str|\"))\b", part.text
            ):
                self.forget("a command changed names out of sight")
            if re.match(r"\s*(?:default|allocatemem|setrand|addhelp|read|kill)\s*\(", part.text):
                if "factor_add_primes" not in part.text and re.search(r"\bsimplify\b", part.text):
                    self.doubts["simplify"] = "the default `simplify` is set, and is not modelled"
                value = None
                continue
            tree = parse(part, self.grammar)
            if tree.head == "print" and len(tree.parts) == 2 and part is last:
                tree = tree.parts[1]
            elif tree.is_binary("=") and tree.parts[0].name and part is last:
                self.targets.append(tree.parts[0].name)
            value = self.evaluate(tree)
        return value

    def _define(self, name: str, statement: Passage, whole: bool) -> None:
        """The body of a function runs to the end of the input, over any semicolons."""
        self.bindings[name] = Lost("only a function of one expression is followed")
        if not whole:
            self.effects[name] = self.names_set(self.text[statement.offset() :].split("\n?")[0]) - {
                name
            }
            return
        self.effects[name] = self.names_set(statement.text) - {name}
        tree = self.attempt(lambda: parse(statement, self.grammar))
        if isinstance(tree, Tree) and tree.is_binary("="):
            head, body = tree.parts
            found = self.attempt(
                lambda: self.definition(head.parts[1:], body) if head.head else self.evaluate(body)
            )
            if not isinstance(found, Exception):
                self.bind(name, found)

    def named(self, name: str) -> Value:
        if name[0] == "%" and not self.literal:
            return self.recall(int(name[1:]) if name[1:].isdigit() else -len(name))
        return super().named(name)

    def special(self, tree: Tree) -> Value | None:
        if self.literal or tree.kind not in ("binary", "prefix"):
            return None
        first = tree.parts[0]
        if tree.text == "'":
            if not first.name:
                raise Lost("only a name can be quoted")
            return self.variable(first.name)
        if tree.text == "->":
            return self.definition(first.parts if first.kind == "tuple" else [first], tree.parts[1])
        if tree.text != "=":
            return None
        if first.name:
            return self.assign(first.name, tree.parts[1])
        if first.kind != "list" or self.depth or not all(part.name for part in first.parts):
            raise Lost("only an assignment to plain names is followed")
        value = self.evaluate(tree.parts[1])
        for name, item in zip(first.parts, items(value, len(first.parts)), strict=True):
            self.bind(name.name, item)
        return value

    def unary(self, operator: str, value: Value) -> Value:
        if operator == "'":
            return _deriv(self, value)
        if operator == "~":
            return (
                self.transposed(value) if is_matrix(exact(value)) else Items("list", items(value))
            )
        return super().unary(operator, value)

    def binary(self, operator: str, a: Value, b: Value) -> Value:
        if operator in ("\\", "%"):
            return _divrem(self, a, b).items[operator == "%"]
        if operator == "/" and is_matrix(exact(b)) and a == self.number(1):
            return self.inverse(b)
        return super().binary(operator, a, b)

    def power(self, base: Value, exponent: Value) -> Scalar:
        if (number := self.rational(exponent)) is None or number.denominator > 1:
            raise Lost("in PARI/GP a power is exact only if its exponent is an integer")
        return super().power(base, exponent)

    def main_variable(self, *values: Value) -> Scalar:
        """x comes first, then y, and then the others in an order that the transcript may hide."""
        found = self.variables(*values)
        known = [x for x in map(self.terms.variable, "xy") if x in found]
        x = (
            Scalar(known[0])
            if known
            else self.only_variable(*values)
            if found
            else self.variable("x")
        )
        parts = (part.term for value in values for part in scalars(value))
        if found and not any(self.terms.depends(part, x.term) for part in parts):
            raise Lost("the main variable cancels, and it is not clear which is meant")
        return x


def _typed(exchange: Exchange) -> tuple[Passage, Sequence[Line]]:
    """Input goes on within braces or a comment, and after a backslash or an equals sign."""
    lines = [exchange.first, *exchange.rest]
    texts = joined(lines, "\n").without(_COMMENTS).text.split("\n")
    kept, depth = [], 0
    for line, text in zip(lines, texts, strict=True):
        depth += text.count("{") - text.count("}")
        text = re.sub("[{}]", " ", text).rstrip()
        kept.append(Line(text.removesuffix("\\"), line.offset))
        commented = line.text.rfind("/*") > line.text.rfind("*/")
        if depth <= 0 and not text.endswith(("\\", "=")) and not commented:
            break
    return joined(kept), lines[len(kept) :]


def _mod(s: Pari, value: Value, modulus: Value) -> Value:
    if s.variables(modulus):
        raise Lost("arithmetic modulo a polynomial is not judged")
    return within(value, ring_of(value).join(Ring(modulus=s.modulus(modulus))))


def _lift(s: Pari, value: Value) -> Value:
    """Which integers come out is known only once they are printed."""
    if isinstance(value, Task) and (value.value is None or value.operation == "inverse"):
        return replace(value, value=None) if value.ring.modulus else value
    return reduced(exact(value), ring_of(value)) if ring_of(value).modulus else value


def _factor(s: Pari, f: Value, modulus: Value | None = None) -> Value:
    """The constant is left out, unless the argument is a number."""
    f = scalar(f if modulus is None else _mod(s, f, modulus))

    def product(printed: Value) -> Value:
        return s.factor_table(rows(printed))

    return Task("factors" if s.variables(f) else "factor", (f,), f.ring, layout=product)


def _divrem(s: Pari, f: Value, g: Value, x: Value | None = None) -> Items:
    if not s.variables(g):
        raise Lost("division with remainder is judged only by a polynomial")
    return s.division(f, g, x or s.main_variable(f, g))


def _deriv(s: Pari, f: Value, x: Value | None = None) -> Value:
    return mapped(f, lambda part: s.derivative(part, [(x or s.main_variable(part), 1)]))


def _roots(s: Pari, f: Value) -> Value:
    return s.roots(f, s.only_variable(f), "rational_roots")


def _nfroots(s: Pari, field: Value, f: Value) -> Value:
    if field != Word("") or ring_of(f).modulus:
        raise Lost("roots in a number field are not judged")
    return _roots(s, f)


def _polrootsmod(s: Pari, f: Value, modulus: Value | None = None) -> Value:
    if not ring_of(f := f if modulus is None else _mod(s, f, modulus)).modulus:
        raise Lost("polrootsmod is judged only modulo a number")
    return _roots(s, f)


def _mat(s: Pari, value: Value) -> Value:
    """Only as PARI prints a matrix of one row or one entry."""
    if not s.literal:
        raise Lost("Mat is not followed, as it treats rows and columns differently")
    return (
        value
        if is_matrix(value)
        else matrix([items(value) if isinstance(value, Items) else [value]])
    )


def _empty_matrix(s: Pari, height: Value, width: Value) -> Value:
    if s.integer(height):
        raise Lost("matrix is outside the operations that are judged")
    return matrix([])


def _from_coefficients(lowest_first: bool, s: Pari, listed: Value, x: Value | None = None) -> Value:
    variable, total = s.as_variable(x or s.variable("x")), scalar(s.number(0))
    if s.variables(listed):
        raise Lost("Pol is followed only for a list of numbers")
    for coefficient in items(listed)[:: -1 if lowest_first else 1]:
        total = s.combine("+", s.combine("*", total, variable), coefficient)
    return total


Pari.commands = commands(
    {
        "Mod": _mod,
        "Mat": _mat,
        "matrix": _empty_matrix,
        "Pol": partial(_from_coefficients, False),
        "Polrev": partial(_from_coefficients, True),
        "lift centerlift liftint liftall": _lift,
        "simplify": lambda s, f: rewritten(f),
        "sqr": lambda s, f: s.linear("*", f, f),
        "factor": lambda s, f: _factor(s, f),
        "factormod factorcantor": _factor,
        "gcd": lambda s, f, g: s.common("gcd", f, g, Ring(), content=False),
        "lcm": lambda s, f, g: s.common("lcm", f, g, Ring(), content=False),
        "divrem": _divrem,
        "deriv": _deriv,
        "intformal": lambda s, f, x=None: s.antiderivative(f, x or s.main_variable(f)),
        "polresultant": lambda s, f, g, x=None: s.eliminant([f, g], x or s.main_variable(f, g)),
        "poldisc": lambda s, f, x=None: s.eliminant([f], x or s.main_variable(f)),
        "nfroots": _nfroots,
        "polrootsmod": _polrootsmod,
        "matdet": lambda s, m: s.determinant(m),
        "matid": lambda s, size: s.identity(s.integer(size)),
        "mattranspose": lambda s, m: s.transposed(m),
        "charpoly": lambda s, m, x=None: s.characteristic(m, x or s.variable("x"), monic=True),
        "subst": lambda s, f, x, new: s.substitute(f, {s.as_variable(x).term: new}),
    }
)
