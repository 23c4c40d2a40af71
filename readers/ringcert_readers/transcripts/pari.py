"""PARI/GP: its history, its matrices of factors, `Mod`, and the priority of its variables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import ClassVar

from ringcert_schemas.structures import Structure

from ..claims import Entry
from .exchanges import Exchange, Line, Passage, joined, mentions, paragraph
from .pari_commands import COMMANDS, deriv, divrem
from .sessions import Session
from .shapes import exact, is_matrix, items, matrix, scalars
from .syntax import ARITHMETIC, RAISING, Binds, Grammar, Tree, parse
from .values import Items, Lost, Scalar, Value

_NAME = "[A-Za-z][A-Za-z0-9_]*"
_COMMENTS = re.compile(r'(?P<kept>"(?:[^"\\\n]|\\.)*+"?)|/\*.*?(?:\*/|\Z)|\\\\[^\n]*', re.DOTALL)
_LABEL = re.compile(r"%([0-9]{1,9}) =")
_NOISE = re.compile(r"\s*\*\*\*|(?:cpu )?time = |\s+(?:real|series)precision = |Goodbye!")
_ERROR = r"^\s*\*\*\*(?!.*(?:Warning|last result))"
_DEFINITION = re.compile(rf"\s*({_NAME})\s*(?:\([^()]*\)\s*=(?!=)|=\s*(?:{_NAME}|\([^()]*\))\s*->)")
_OUT_OF_SIGHT = r"\b(?:read|install|kill|alias|extern)\s*\(|\beval\s*\(\s*(?:Str|\")"
# The variable of a loop, a sum or an integral is its own.
_COUNTER = re.compile(
    rf"\b(?:(?:par)?(?:for|sum|prod|int|solve|plo|derivnum)\w*|my)\s*\(\s*{_NAME}\s*="
)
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
            **dict.fromkeys(("\\", "%"), (Binds.PRODUCT, Binds.PRODUCT)),
            **dict.fromkeys(("==", "!=", "<", ">", "<=", ">="), (Binds.RELATION, Binds.RELATION)),
            "^": RAISING,
            "=": (Binds.SUFFIX - 1, Binds.ASSIGNMENT),
            "->": (Binds.ARROW, Binds.ASSIGNMENT),
        },
        prefix={"-": Binds.SIGN, "+": Binds.SIGN, "'": Binds.SUFFIX},
        postfix=("~", "'"),
        decimal=r"(?:[0-9]+\.(?!\.)[0-9]*|\.[0-9]+)(?: ?[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+",
        reference="%(?:[0-9]{1,9}|`*)",
        refused=r"\+\+|--|\\/|[-+*/%\\]=",
    )
    commands = COMMANDS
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
        if text[:1] + text[-1:] == "[]" and not passage.rewritten(text[1:-1]).split(",;")[1:]:
            listed = [_GAP.sub(",", row) for row in re.split(r"\]\s*\[", text[1:-1])]
            if listed != [text[1:-1]]:
                return matrix(items(self.read(passage.rewritten(f"[{row}]"))) for row in listed)
        return self.read(joined(Line(line.text.rstrip(), line.offset) for line in lines))

    def execute(self, statement: Passage) -> Value | None:
        parts = [part for part in statement.split(";") if part.text.strip()] or [statement]
        last, value = parts[-1], None
        for place, part in enumerate(parts):
            if defined := _DEFINITION.match(part.text):
                rest = ";".join(later.text for later in parts[place:])
                self._define(defined[1], part.rewritten(rest) if parts[place + 1 :] else part)
                return None
            if re.search(_OUT_OF_SIGHT, part.text):
                self.forget("a command changed names out of sight")
            if re.match(r"\s*(?:default|allocatemem|setrand|addhelp|read|kill)\s*\(", part.text):
                if re.search(r"\bsimplify\b", part.text):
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

    def _define(self, name: str, statement: Passage) -> None:
        """The body of a function runs to the end of the input, over any semicolons."""
        self.effects[name] = self.names_set(statement.text) - {name}
        self.bind(name, self.followed(lambda: self._function(parse(statement, self.grammar))))

    def _function(self, tree: Tree) -> Value:
        if not tree.is_binary("="):
            raise Lost("only a function of one expression is followed")
        head, body = tree.parts
        return self.definition(head.parts[1:], body) if head.head else self.evaluate(body)

    def targets_in(self, text: str) -> Iterable[str]:
        return super().targets_in(_COUNTER.sub("(", text))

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
        return self.unpack(first.parts if first.kind == "list" else [first], tree.parts[1])

    def unary(self, operator: str, value: Value) -> Value:
        if operator == "'":
            return deriv(self, value)
        if operator == "~":
            return (
                self.transposed(value) if is_matrix(exact(value)) else Items("list", items(value))
            )
        return super().unary(operator, value)

    def binary(self, operator: str, a: Value, b: Value) -> Value:
        if operator in ("\\", "%"):
            return divrem(self, a, b).items[operator == "%"]
        if operator == "==":
            return self.comparison(a, b)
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
