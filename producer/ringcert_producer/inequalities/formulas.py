"""That a statement fails, as a formula for Z3. All names in its text are made here from numbers."""

from collections.abc import Sequence
from math import comb
from typing import Any, NamedTuple

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.terms import Node, children

from ..problems import Problem

# Z3 expands polynomials and multiplies numbers, however long they become.
_MAX_TERMS = 1000
_MAX_DEGREE = 300
_MAX_BITS = 400_000


class _Size(NamedTuple):
    """Upper bounds for a term's expansion."""

    degree: int
    bits: int
    terms: int


class Formula:
    """A term too long to expand is named by an unknown. The operands of one whose value might be
    too long to compute must be -1, 0 or 1, so a formula without a model proves nothing."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.integral = problem, not problem.over.division
        self.variables = [f"t{term}" for term in problem.having("var")]
        self._has_names = False
        self._units: set[int] = set()  # terms whose value is -1, 0 or 1
        self._lines: list[str] = []
        self._definitions: list[str] = []
        self._conditions: list[str] = []
        self._sizes: list[_Size] = []
        self._count = len(problem.having("var")) + len(problem.having("/"))
        self._sort = "Int" if self.integral else "Real"
        for term in range(problem.length):
            self._define(term, problem.terms[term])
        relations = (*problem.hypotheses, problem.goal)
        self.relations = [
            f"({sign} t{a} t{b})".replace("!=", "distinct") for sign, a, b in relations
        ]
        self.relations[-1] = f"(not {self.relations[-1]})"

    @property
    def methods(self) -> tuple[str, str]:
        """Those of `z3_worker` that suit it. Solving equations would put the named terms back."""
        if self.integral:
            return "linearise", "bit-vectors"
        return "nlsat as given" if self._has_names else "nlsat", "linearise"

    def text(self, assertions: Sequence[str], integers: Sequence[str] = ()) -> str:
        """The assertions, where no denominator is zero. They may have more unknown integers."""
        lines = [*self._lines, *(f"(declare-const {name} Int)" for name in integers)]
        body = f"(and true {' '.join([*self._conditions, *assertions])})"
        nested = "".join(self._definitions) + body + ")" * len(self._definitions)
        return f"{''.join(lines)}(assert {nested})"

    def number(self, value: Any) -> str:
        """An fmpq, in the sort of the variables."""
        size = str(abs(value.p)) if self.integral else f"(/ {abs(value.p)}.0 {value.q}.0)"
        return f"(- {size})" if value < 0 else size

    def _define(self, term: int, node: Node) -> None:
        op, name = node[0], f"t{term}"
        operands = [f"t{child}" for child in children(node)]
        sizes = [self._sizes[child] for child in children(node)]
        if op == "var":
            self._declare(name)
            if not self.problem.over.negatives:
                self._conditions.append(f"(>= {name} 0)")
            self._sizes.append(_Size(1, 1, 1))
            return
        size = self._size(node, sizes)
        of_units = op in ("*", "^") and self._units.issuperset(children(node))
        if of_units or size.degree > _MAX_DEGREE or size.bits > _MAX_BITS:
            self._units.update([term] if op in ("*", "^") else [])
            operands = [self._named(f"{name}_{i}", x) for i, x in enumerate(operands)]
            self._conditions += [f"(or (= {x} 0) (= {x} 1) (= {x} (- 1)))" for x in operands]
            node = (op, node[1], 2 + node[2] % 2) if op == "^" and node[2] else node
            size = self._size(node, [_Size(1, 1, 1)] * len(sizes))
        elif size.terms > _MAX_TERMS:
            operands = [self._named(f"{name}_{i}", x) for i, x in enumerate(operands)]
            size = size._replace(terms=2)
        self._sizes.append(size)
        if op == "/":
            self._conditions.append(f"(distinct {operands[1]} 0)")
        if op == "/" and sizes[1].degree:
            self._declare(name)
            self._conditions.append(f"(= (* {name} {operands[1]}) {operands[0]})")
            return
        if op == "lit":
            value = to_digits(node[1]) + ".0" * (not self.integral)
        elif op == "^":
            one, value = "1" if self.integral else "1.0", "p"
            for bit in bin(node[2])[:1:-1]:
                square = f"(* p p {operands[0]})" if bit == "1" else "(* p p)"
                value = f"(let ((p {square})) {value})"
            value = f"(let ((p {one})) {value})"
        else:
            value = f"({'-' if op == 'neg' else op} {' '.join(operands)})"
        self._definitions.append(f"(let (({name} {value})) ")

    def _size(self, node: Node, sizes: Sequence[_Size]) -> _Size:
        match node[0], sizes:
            case "lit", []:
                return _Size(0, node[1].bit_length(), 1)
            case "^", [a]:
                degree, bits = a.degree * node[2], a.bits * node[2]
                terms = comb(a.terms + node[2] - 1, node[2]) if degree <= _MAX_DEGREE else 1
            case (("+" | "-"), [a, b]):
                degree, bits = max(a.degree, b.degree), max(a.bits, b.bits) + 1
                terms = a.terms + b.terms
            case (("*" | "/"), [a, b]):
                degree, bits, terms = a.degree + b.degree, a.bits + b.bits, a.terms * b.terms
            case _:
                return sizes[0]
        if degree <= _MAX_DEGREE and terms > _MAX_TERMS:
            terms = min(terms, comb(self._count + degree, degree))
        return _Size(degree, bits, terms if degree else 1)

    def _declare(self, name: str) -> None:
        self._lines.append(f"(declare-const {name} {self._sort})")

    def _named(self, name: str, value: str) -> str:
        self._has_names = True
        self._declare(name)
        self._conditions.append(f"(= {name} {value})")
        return name
