"""Singular: its rings, its typed names, its short monomials and its numbered output."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ringcert_schemas.structures import Structure

from ..claims import Entry
from .exchanges import Exchange, Line, Passage, joined, mentions, paragraph
from .sessions import Session
from .singular_commands import COMMANDS, generators, quotient
from .singular_output import read_output
from .singular_rings import BaseRing, declared_ring
from .syntax import ARITHMETIC, POWER, PRODUCT, RELATION, Grammar, Tree, parse
from .values import (
    NATIVE,
    Coefficients,
    Items,
    Lost,
    Ring,
    Scalar,
    Task,
    Value,
    exact,
    is_matrix,
    matrix,
    ring_of,
    scalar,
    within,
)

_NAME = r"[A-Za-z_@][\w@]*"
_COMMENTS = re.compile(r'(?P<kept>"(?:[^"\\]|\\.)*+")|/\*.*?(?:\*/|\Z)|//[^\n]*', re.DOTALL)
_NOISE = re.compile(r"\s*//|Auf Wiedersehen|product criterion|\[[0-9]+:[0-9]+\]")
_GLOBAL_TYPES = "int|bigint|string|intvec|intmat|bigintmat|link|proc|package"
_TYPES = f"{_GLOBAL_TYPES}|poly|number|ideal|matrix|list|def|vector|module|map|resolution|smatrix"
_DECLARATION = re.compile(rf"\s*({_TYPES})\s+(?=[A-Za-z_@])")
_ASSIGNMENT = re.compile(
    rf"\s*({_NAME}(?:\([0-9]+\))*)\s*(?:\[(\d{{1,3}})\]\s*\[(\d{{1,3}})\]\s*)?(?:=(?!=)|\Z)"
)
_QUIET = re.compile(
    rf"\s*(?:(?:{_TYPES})\s+[A-Za-z_@]|(?:q?ring|setring|LIB|kill|option|export|keepring|quit|exit)\b|<"
    rf"|{_NAME}[\w\s,()\[\].]*(?:=(?!=)|\+\+|--))"
)
_CONTROL = re.compile(r"\s*(?:for|while|if|else|proc|static)\b")
_MONOMIAL = re.compile("([0-9]*)(?:/([0-9]+))?((?:[A-Za-z][0-9]*)*)")
_BOUNDS = ("degBound", "multBound", "noether")


class Singular(Session):
    title = "Singular"
    prompt = re.compile(">(?: |$)")
    signature = re.compile("> .*[;,{]")
    grammar = Grammar(
        name=rf"{_NAME}|[0-9]+/[0-9]+[A-Za-z0-9]*|[0-9]+[A-Za-z][A-Za-z0-9]*",
        binary={
            **ARITHMETIC,
            **dict.fromkeys(("%", "mod", "div"), (PRODUCT, PRODUCT)),
            **dict.fromkeys(("^", "**"), (POWER, POWER)),
            **dict.fromkeys(("==", "!=", "<>", "<", ">", "<=", ">="), (RELATION, RELATION)),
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
        self.types: dict[tuple[int, str], str] = {}  # by the identity of the ring, and the name
        self.globals: dict[str, Value | Lost] = {}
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
            return
        self.warning = next(
            (
                line.text[6:].split(" in line")[0]
                for line in output
                if re.match(r"// \*\* int (overflow|division)", line.text)
            ),
            "",
        )
        loud = [
            s
            for s in statements
            if not (_QUIET.match(s.text) and not re.match(r"\s*(?:for|if|while)\b", s.text))
        ]
        blocks = [lines] if len(loud) == 1 else _blocks(lines)
        for statement in statements:
            if not lines or statement not in loud:
                last = self.results[-1:]
                self.settle(statement, None)
                self.results[-1:] = last if statement not in loud else self.results[-1:]
            elif len(blocks) == len(loud):
                yield self.settle(statement, partial(self._answer, statement, blocks.pop(0)))
                loud.remove(statement)
            else:
                yield self.settle(statement, _unmatched)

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
        self.bindings = base.bindings if isinstance(base, BaseRing) else {}
        self.results = [Lost("the ring has changed since")]

    def execute(self, statement: Passage) -> Value | None:
        text = statement.text.strip()
        word, rest = re.match(r"(\w*)\s*(.*)", text, re.DOTALL).groups()  # type: ignore[union-attr]
        if word == "ring":
            name, _, declaration = rest.partition("=")
            base = self.attempt(lambda: declared_ring(declaration, self.terms))
            self.rings[name.strip()] = Lost(str(base)) if isinstance(base, Exception) else base
            self._enter(self.rings[name.strip()])
        elif word == "setring":
            self._enter(
                self.rings.get(rest.strip("() "), Lost(f"the ring {rest[:40]} is not known"))
            )
        elif word in ("qring", "minpoly") and (word == "qring" or rest.startswith("=")):
            self._lose_ring(f"a ring with {word} is not judged", word == "minpoly")
        elif word in _BOUNDS and rest.startswith("="):
            (self.bounded.discard if rest[1:].strip() == "0" else self.bounded.add)(word)
        elif word == "option":
            self.bounded |= {*re.findall(r"\b(?:degBound|multBound|noredTail|set)\b", rest)}
        elif word == "kill":
            for name in re.findall(_NAME, rest):
                for known in (self.bindings, self.globals, self.rings):
                    known.pop(name, None)
        elif word == "execute" or text.startswith("<"):
            self.forget("code was run that is not in the transcript")
            self._lose_ring("code that is not in the transcript may have changed the ring", True)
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
        self.globals = dict.fromkeys(self.globals, Lost(reason))
        super().forget(reason)

    def _define(self, statement: Passage) -> None:
        if match := re.match(rf"\s*(?:static\s+)?proc\s+({_NAME})", statement.text):
            self.globals[match[1]] = Lost("procedures are not followed")
            self.effects[match[1]] = self.names_set(statement.text)

    def spoil(self, text: str, reason: str) -> None:
        super().spoil(text, reason)
        if re.search(r"\b(?:q?ring\s+\w|setring\b|minpoly\s*=|execute\b)", text):
            self._lose_ring(
                f"on line {self.place[1]}, the ring may have changed", "minpoly" in text
            )
        self.bounded |= self.names_set(text).intersection(_BOUNDS)

    def _compute(self, statement: Passage) -> Value | None:
        declared = _DECLARATION.match(statement.text)
        if not (declared or _QUIET.match(statement.text)):
            if self.warning:
                raise Lost(f"Singular warns of {self.warning}")
            tree = parse(statement, self.grammar)
            shown = tree.head in ("print", "string") and len(tree.parts) == 2
            return self.evaluate(tree.parts[1] if shown else tree)
        match = _ASSIGNMENT.match(statement.text, declared.end() if declared else 0)
        if declared:
            names = statement.text[declared.end() :].partition("=")[0]
            for name in [match[1]] if match else re.findall(_NAME, names):
                self._declare(name, declared[1])
        if not match or (match[2] and not declared):
            raise Lost("only an assignment to one plain name is followed")
        if self.warning:
            raise Lost(f"Singular warns of {self.warning}")
        name, body = match[1], statement.part(match.end())
        self.bind(
            name, Lost(f"on line {self.place[1]}, it was given a value that is not followed")
        ) if declared else None
        kind = self.types.get((id(self.base), name)) or self.types.get((0, name), "")
        value = self.read(body) if body.text.strip() else self.number(0)
        shape = (int(match[2]), int(match[3])) if match[2] else None
        self.bind(name, self._converted(value, kind, shape))
        return None

    def _declare(self, name: str, kind: str) -> None:
        is_global = bool(re.fullmatch(_GLOBAL_TYPES, kind))
        self.types.pop((id(self.base) if is_global else 0, name), None)
        self.types[0 if is_global else id(self.base), name] = kind
        for known in (self.bindings, self.globals, self.rings):
            known.pop(name, None)
        self.bind(
            name, Lost(f"it is declared on line {self.place[1]}, in a way that is not followed")
        )

    def bind(self, name: str, value: Value | Lost) -> None:
        if (0, name) in self.types:
            self.globals[name] = value
        else:
            super().bind(name, value)

    def bound(self, name: str) -> Value | None:
        if name in self.bindings or name not in self.globals:
            return super().bound(name)
        if isinstance(value := self.globals[name], Lost):
            raise Lost(f"the value of {name} is not known: {value.origin}", value.origin)
        return value

    def _converted(self, value: Value, kind: str, shape: tuple[int, int] | None) -> Value:
        """To the type that the name is declared with."""
        several = isinstance(value, Items) and value.kind == "tuple"
        if kind in ("int", "bigint"):
            return (
                replace(scalar(value), ring=NATIVE)
                if scalar(value).ring == NATIVE
                else _not_followed(kind)
            )
        if kind in ("poly", "number"):
            return (
                value
                if isinstance(value, Task) and value.ring == self.ring()
                else within(scalar(value), self.ring())
            )
        if kind == "ideal":
            return (
                value
                if isinstance(value, Task) and value.operation == "groebner"
                else generators(self, value)
            )
        if kind == "matrix" and shape and all(shape) and shape[0] * shape[1] <= 10_000:
            height, width = shape
            given = [] if is_matrix(value) else [*generators(self, value).items]
            if 0 < len(given) <= height * width:
                given += [within(self.number(0), self.ring())] * (height * width - len(given))
                return matrix(given[k : k + width] for k in range(0, len(given), width))
        elif (kind == "matrix" and is_matrix(exact(value))) or (kind == "list" and isinstance(value, Task) and value.layout):
            return value
        elif kind == "list" and isinstance(value, Items) and value.kind in ("tuple", "list"):
            return Items("list", value.items)
        elif kind == "def" and not several:
            return value
        return _not_followed(kind)

    def adopted(self, asked: Value | Exception, printed: Value) -> Value | Lost:
        """Whether a bare number is an int cannot be seen, and only matters modulo something."""
        if isinstance(asked, Scalar) and asked.ring == NATIVE:
            return within(printed, NATIVE)
        found = self.attempt(lambda: within(printed, self.ring()))
        return Lost(str(found)) if isinstance(found, Exception) else found

    def named(self, name: str) -> Value:
        base = self.current()
        if base and name in base.letters:
            return Scalar(base.letters[name], base.ring)
        if not self.literal and name == "_":
            return self.recall(-1)
        if not self.literal and (value := self.bound(name)) is not None:
            return value
        if base is None and not (self.alone or self.over):
            if not re.fullmatch("[0-9/]+", name):
                raise Lost(
                    "no ring is declared; if it was left out, give its coefficients with --over"
                )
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
            if index.kind == "name" and (0, index.text) not in self.types:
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
        if operator == "+" and isinstance(a := exact(a), Items) and a.kind == "ideal":
            raise Lost("the generators of a sum of ideals are not fixed, and are not followed")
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


def _not_followed(kind: str) -> Value:
    raise Lost(f"this value of type {kind or 'unknown'} is not followed")


def _unmatched() -> Value:
    raise Lost("several commands on one line printed, and their answers cannot be told apart")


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
