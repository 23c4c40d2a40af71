"""Singular: its rings, its typed names, its short monomials and its numbered output."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from ringcert_schemas.structures import Structure

from ..claims import Entry
from .exchanges import Exchange, Line, Passage, joined, mentions, paragraph
from .sessions import Session, unreadable
from .shapes import exact, ring_of, within
from .singular_commands import COMMANDS, converted, quotient
from .singular_output import read_output
from .singular_rings import BaseRing, declared_ring
from .syntax import ARITHMETIC, Binds, Grammar, Tree, parse
from .values import NATIVE, Coefficients, Lost, Ring, Scalar, Value, known

_NAME = r"[A-Za-z_@][\w@]*"
_COMMENTS = re.compile(r'(?P<kept>"(?:[^"\\]|\\.)*+"?)|/\*.*?(?:\*/|\Z)|//[^\n]*', re.DOTALL)
_NOISE = re.compile(r"\s*//|Auf Wiedersehen|product criterion|\[[0-9]+:[0-9]+\]")
_GLOBAL_TYPES = "int|bigint|string|intvec|intmat|bigintmat|link|proc|package"
_TYPES = f"{_GLOBAL_TYPES}|poly|number|ideal|matrix|list|def|vector|module|map|resolution|smatrix"
_DECLARATION = re.compile(rf"\s*({_TYPES})\s+(?=[A-Za-z_@])")
_ASSIGNMENT = re.compile(
    rf"\s*({_NAME}(?:\([0-9]+\))*)\s*(?:\[(\d{{1,3}})\]\s*\[(\d{{1,3}})\]\s*)?(?:=(?!=)|\Z)"
)
_QUIET = re.compile(
    rf"\s*(?:(?:{_TYPES})\s+[A-Za-z_@]|(?:q?ring|setring|LIB|kill|option|export|keepring|quit|exit)\b|<"
    rf"|(?>{_NAME})[\w\s,()\[\].]*+(?:=(?!=)|\+\+|--))"
)
_CONTROL = re.compile(r"\s*(?:for|while|if|else|proc|static)\b")
_MONOMIAL = re.compile("([0-9]*)(?:/([0-9]+))?((?:[A-Za-z][0-9]*)*)")
_WARNING = re.compile(r"// \*\* (int (?:overflow|division))")
_BOUNDS = ("degBound", "multBound", "noether")


class Singular(Session):
    title = "Singular"
    prompt = re.compile(">(?: |$)")
    signature = re.compile("> .*[;,{]")
    grammar = Grammar(
        name=rf"{_NAME}|[0-9]+/[0-9]+[A-Za-z0-9]*|[0-9]+[A-Za-z][A-Za-z0-9]*",
        binary={
            **ARITHMETIC,
            **dict.fromkeys(("%", "mod", "div"), (Binds.PRODUCT, Binds.PRODUCT)),
            **dict.fromkeys(("^", "**"), (Binds.POWER, Binds.POWER)),
            **dict.fromkeys(
                ("==", "!=", "<>", "<", ">", "<=", ">="), (Binds.RELATION, Binds.RELATION)
            ),
        },
        decimal=r"(?:[0-9]+\.(?!\.)[0-9]*|\.[0-9]+)(?:e[-+][0-9]+)?|[0-9]+e[-+][0-9]+(?![\w/])",
        refused=r"\+\+|--",
    )
    commands = COMMANDS
    constructors = ()
    assignment = re.compile(
        rf"(?<![\w@]){_NAME}(?=\s*(?:[\[(][^=;\[\]()]*[\])]\s*)*(?:=(?!=)|\+\+|--))"
        r"|(?:^|(?<=[;{]))[\w\s]+,[\w\s,]+(?==(?!=))"
    )

    def __init__(self, text: str, stem: str, over: Structure | None, alone: bool = False) -> None:
        super().__init__(text, stem, over, alone)
        self.rings: dict[str, BaseRing | Lost] = {}
        self.base: BaseRing | Lost | None = None
        self.types: dict[str, str] = {}  # of the names in the ring
        self.globals: dict[str, Value | Lost] = {}  # the names that belong to no ring
        self.global_types: dict[str, str] = {}
        self.loud = False  # the statement at hand has a value
        self.bounded: set[str] = set()  # the settings that cut a standard basis short
        self.warning = ""  # that Singular gave for the statements at hand

    @classmethod
    def transcribe(cls, command: str, output: str) -> str:
        return "> " + command.rstrip(";").replace("\n", "\n. ") + f";\n{output}"

    def play(self, exchange: Exchange) -> Iterator[Entry | None]:
        typed, output = _typed(exchange)
        lines = paragraph([line for line in output if not _NOISE.match(line.text)])
        statements = _statements(typed)
        if mentions(output, r"^\s+\? "):
            for statement in statements:
                self.fail(statement)
            if len(statements) > 1 and any(
                not re.match(r"\s+(?:\? |skipping)", text) for text, _ in lines
            ):
                yield self.unknown("this was printed on a line on which another command failed")
            return
        warnings = (_WARNING.match(line.text) for line in output)
        self.warning = next((match[1] for match in warnings if match), "")
        count = sum(not _QUIET.match(statement.text) for statement in statements)
        blocks = [lines] if count == 1 else _blocks(lines)
        answers = iter(blocks)
        for statement in statements:
            self.loud = not _QUIET.match(statement.text)
            if not (lines and self.loud):
                self.settle(statement, None)
            elif len(blocks) == count:
                yield self.settle(statement, partial(self._answer, statement, next(answers)))
            else:
                reason = "the answers of several commands on one line cannot be told apart"
                yield self.settle(statement, unreadable(reason))

    def record(self, value: Value | Lost) -> None:
        if self.loud:
            super().record(value)

    def _answer(self, statement: Passage, lines: Sequence[Line]) -> Value:
        self.current()
        return read_output(lines, self.read, bool(re.match(r"\s*print\b", statement.text)))

    def current(self) -> BaseRing | None:
        """None if no ring has been declared."""
        if isinstance(self.base, Lost):
            raise Lost(self.base.origin)
        return self.base

    def ring(self) -> Ring:
        base = self.current()
        return base.ring if base else Ring(Coefficients.RATIONALS)

    def _enter(self, base: BaseRing | Lost) -> None:
        self.base = base
        self.bindings, self.types = (
            (base.bindings, base.types) if isinstance(base, BaseRing) else ({}, {})
        )
        self.results = [Lost("the ring has changed since")]

    def execute(self, statement: Passage) -> Value | None:
        text = statement.text.strip()
        word = re.split(r"\W", text, maxsplit=1)[0]
        rest = text[len(word) :].strip()
        if word == "ring":
            name, _, declaration = rest.partition("=")
            base = self.followed(lambda: declared_ring(declaration, self.terms))
            self.rings[name.strip()], self.over = base, None
            self._enter(base)
        elif word == "setring":
            self._enter(
                self.rings.get(rest.strip("() "), Lost(f"the ring {rest[:40]} is not known"))
            )
        elif word == "qring" or (word == "minpoly" and rest.startswith("=")):
            self._lose_ring(f"a ring with {word} is not judged", word == "minpoly")
        elif word in _BOUNDS and rest.startswith("="):
            (self.bounded.discard if rest[1:].strip() == "0" else self.bounded.add)(word)
        elif word == "option":
            self.bounded |= {*re.findall(r"\b(?:degBound|multBound|noredTail|set)\b", rest)}
        elif word == "kill":
            for name in re.findall(_NAME, rest):
                for table in (self.bindings, self.globals, self.rings):
                    table.pop(name, None)
        elif word == "execute" or text.startswith("<"):
            self.forget("code was run that is not in the transcript")
        elif word in ("proc", "static"):
            self._define(statement)
        elif _CONTROL.match(text):
            raise Lost("loops and conditions are not followed")
        elif word not in ("LIB", "quit", "exit", "export", "keepring"):
            return self._compute(statement)
        return None

    def _lose_ring(self, reason: str, for_good: bool) -> None:
        lost = Lost(reason)
        if for_good:
            self.rings = {n: lost if base is self.base else base for n, base in self.rings.items()}
        self._enter(lost)

    def forget(self, reason: str) -> None:
        """That may also have changed any ring, or entered another."""
        lost = Lost(f"on line {self.place[1]}, {reason}")
        self.globals, self.rings = (
            dict.fromkeys(self.globals, lost),
            dict.fromkeys(self.rings, lost),
        )
        self._enter(lost)

    def _define(self, statement: Passage) -> None:
        if match := re.match(rf"\s*(?:static\s+)?proc\s+({_NAME})", statement.text):
            self.globals[match[1]] = Lost("procedures are not followed")
            self.effects[match[1]] = self.names_set(statement.text)
        if not statement.text.rstrip().endswith("}"):
            raise Lost("a statement on the line of a procedure is not followed")

    def spoil(self, text: str, reason: str) -> None:
        super().spoil(text, reason)
        if re.search(r"\b(?:q?ring\s+\w|setring\b|minpoly\s*=|execute\b)", text):
            self._lose_ring(
                f"on line {self.place[1]}, the ring may have changed", "minpoly" in text
            )
        self.bounded |= self.names_set(text).intersection(_BOUNDS)

    def _compute(self, statement: Passage) -> Value | None:
        declared = _DECLARATION.match(statement.text)
        match = _ASSIGNMENT.match(statement.text, declared.end() if declared else 0)
        if declared:
            names = statement.text[declared.end() :].partition("=")[0]
            for name in [match[1]] if match else re.findall(_NAME, names):
                self._declare(name, declared[1])
        if self.warning:
            raise Lost(f"Singular warns of an {self.warning}")
        if self.loud:
            tree = parse(statement, self.grammar)
            shown = tree.head in ("print", "string") and len(tree.parts) == 2
            return self.evaluate(tree.parts[1] if shown else tree)
        if not match or (match[2] and not declared):
            raise Lost("only an assignment to one plain name is followed")
        name, body = match[1], statement.part(match.end())
        value = self.read(body) if body.text.strip() else self.number(0)
        kind = self.types.get(name) or self.global_types.get(name, "")
        shape = (int(match[2]), int(match[3])) if match[2] else None
        self.bind(name, converted(self, value, kind, shape))
        return None

    def _declare(self, name: str, kind: str) -> None:
        for table in (self.bindings, self.types, self.globals, self.global_types, self.rings):
            table.pop(name, None)
        (self.global_types if re.fullmatch(_GLOBAL_TYPES, kind) else self.types)[name] = kind
        self.bind(name, Lost(f"its declaration on line {self.place[1]} is not followed"))

    def bind(self, name: str, value: Value | Lost) -> None:
        if name in self.global_types and name not in self.types:
            self.globals[name] = value
        else:
            super().bind(name, value)

    def bound(self, name: str) -> Value | None:
        if name in self.bindings or name not in self.globals:
            return super().bound(name)
        return known(name, self.globals[name])

    def adopted(self, asked: Value | Exception, printed: Value) -> Value | Lost:
        """Whether a bare number is an int cannot be seen, and only matters modulo something."""
        if isinstance(asked, Scalar) and asked.ring == NATIVE:
            return self.followed(lambda: within(printed, NATIVE))
        return self.followed(lambda: within(printed, self.ring()))

    def named(self, name: str) -> Value:
        base = self.current()
        if base and name in base.letters:
            return Scalar(base.letters[name], base.ring)
        if not self.literal and name == "_":
            return self.recall(-1)
        if not self.literal and (value := self.bound(name)) is not None:
            return value
        if not (base or self.alone or self.over):
            raise Lost("no ring is declared; if it was left out, give its coefficients with --over")
        return self._monomial(name, base)

    def _monomial(self, word: str, base: BaseRing | None) -> Value:
        """63/16x2y is one token. With no ring, any letter may be a variable."""
        match = _MONOMIAL.fullmatch(word)
        powers = re.findall("([A-Za-z])([0-9]*)", match[3]) if match else []
        if not match or (base and not all(letter in base.letters for letter, _ in powers)):
            raise Lost(f"{word[:40]} is neither defined nor a monomial of the ring")
        if not base and (
            len(dict(powers)) < len(powers) or any(k in ("0", "1") for _, k in powers)
        ):
            raise Lost(f"without the ring, {word[:40]} may be a monomial or a name")
        self.gap |= not base
        factors = [self.digits(match[1], self.offset)] if match[1] else []
        if match[2]:
            factors = [self.combine("/", factors[0], self.digits(match[2], self.offset))]
        for letter, exponent in powers:
            x = Scalar(base.letters[letter]) if base else self.free(letter)
            factors.append(self.power(x, self.digits(exponent, self.offset)) if exponent else x)
        return Scalar(self.total("*", factors).term, self.ring())

    def special(self, tree: Tree) -> Value | None:
        """x(1) is a name."""
        indices, head = "", tree
        while (
            head.kind == "call"
            and len(head.parts) == 2
            and head.parts[1].kind in ("number", "name")
        ):
            index = head.parts[1]
            if index.kind == "name" and index.text not in self.global_types:
                return None
            number = index.text if index.kind == "number" else self.integer(self.evaluate(index))
            indices, head = f"({number}){indices}", head.parts[0]
        name, base = head.name + indices, self.current() if indices else None
        if indices and head.name and head.name not in self.commands:
            if base is None and self.alone and len(head.name) == 1:
                return within(self.variable(name), self.ring())
            return self.named(name) if (base and name in base.letters) or self.bound(name) else None
        if tree.head in ("imap", "fetch") and len(tree.parts) == 3 and not self.literal:
            return self._mapped(tree.head, tree.parts[1].name, tree.parts[2].name)
        return None

    def _mapped(self, command: str, ring: str, name: str) -> Value:
        """imap goes by the names of the variables, and fetch by their places."""
        source, target = self.rings.get(ring), self.current()
        value = source.bindings.get(name) if isinstance(source, BaseRing) else None
        if (
            not (isinstance(source, BaseRing) and target)
            or value is None
            or isinstance(value, Lost)
        ):
            raise Lost(f"{command} is followed only for a known name in a known ring")
        old, new = source.ring.variables, target.ring.variables
        if source.ring.modulus != target.ring.modulus or len(source.letters) > len(old):
            raise Lost(f"{command} is followed only if the coefficients stay the same")
        images = (
            dict(zip(old, new, strict=False))
            if command == "fetch"
            else {x: x for x in target.letters.values()}
        )
        changed = self.substitute(
            within(value, Ring()), {x: Scalar(images.get(x, self.terms.zero)) for x in old}
        )
        return within(changed, target.ring)

    def binary(self, operator: str, a: Value, b: Value) -> Value:
        if self.literal:
            return super().binary(operator, a, b)
        if operator in ("/", "div", "%", "mod"):
            return quotient(self, operator, a, b)
        if operator == "==":
            return self.comparison(a, b)
        return super().binary(operator, a, b)

    def power(self, base: Value, exponent: Value) -> Scalar:
        number = self.integer(exponent)
        if number < 0 and ring_of(base) == NATIVE:
            raise Lost("a negative power of an int is not judged")
        return super().power(base, self.number(number))

    def entry(self, value: Value, indices: Sequence[Value]) -> Value:
        if isinstance(exact(value), Scalar):
            raise Lost("the terms of a polynomial are not judged")
        return super().entry(value, indices)


def _typed(exchange: Exchange) -> tuple[Passage, Sequence[Line]]:
    """Input goes on after the prompt of a dot. A manual indents it instead, or leaves it bare."""
    typed, rest = [exchange.first], [*exchange.rest]
    for line in exchange.rest:
        last = joined(typed[-1:]).without(_COMMENTS).text.rstrip()
        if line.text[:2] in (". ", "."):
            typed.append(line.after(2))
        elif last.endswith((",", "=", "+", "-", "*", "(")):
            typed.append(line)
        else:
            break
    return joined(typed, "\n").without(_COMMENTS), rest[len(typed) - 1 :]


def _statements(typed: Passage) -> list[Passage]:
    """A block in braces needs no semicolon after it, so what follows one stays with it."""
    return [part for part in typed.split(";") if part.text.strip()]


def _blocks(lines: Sequence[Line]) -> list[list[Line]]:
    """The answers of several commands. The numbers within one answer start at 1."""
    blocks: list[list[Line]] = []
    for line in lines:
        goes_on = re.match(r"\s|\w*\[(?!1(?:,1)?\])[0-9,]+\][=:]", line.text)
        if blocks and (goes_on or blocks[-1][-1].text.endswith(",")):
            blocks[-1].append(line)
        else:
            blocks.append([line])
    return blocks
