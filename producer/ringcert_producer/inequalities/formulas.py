"""That a statement fails, as a formula for Z3. All names in its text are made here from numbers."""

from collections.abc import Sequence
from math import comb
from typing import Any, NamedTuple

import z3

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.terms import Node, children

from ..problems import Problem

# Z3 cannot be stopped while it expands a polynomial or multiplies two numbers.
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

    def __init__(self, problem: Problem, integral: bool) -> None:
        self.problem, self.integral, self.context = problem, integral, z3.Context()
        self.has_names = False
        self._lines: list[str] = []
        self._definitions: list[str] = []
        self._conditions: list[str] = []
        self._sizes: list[_Size] = []
        self._count = len(problem.having("var")) + len(problem.having("/"))
        self._sort = "Int" if integral else "Real"
        for term in range(problem.length):
            self._define(term, problem.terms[term])
        claimed = [f"({sign} t{a} t{b})" for sign, a, b in (*problem.hypotheses, problem.goal)]
        claimed = [text.replace("!=", "distinct") for text in claimed]
        claimed[-1] = f"(not {claimed[-1]})"
        # One term of nested `let`s is read in linear time, which a chain of `define-fun`s is not.
        body = f"(and true {' '.join(self._conditions + claimed)})"
        nested = "".join(self._definitions) + body + ")" * len(self._definitions)
        [whole] = z3.parse_smt2_string(f"{''.join(self._lines)}(assert {nested})", ctx=self.context)
        parts = whole.children()[1:]
        self.conditions, self.relations = parts[: -len(claimed)], parts[-len(claimed) :]
        unknown = z3.Int if integral else z3.Real
        self.variables = [unknown(f"t{term}", self.context) for term in problem.having("var")]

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
        if size.degree > _MAX_DEGREE or size.bits > _MAX_BITS:
            operands = [self._named(f"{name}_{i}", x) for i, x in enumerate(operands)]
            self._conditions += [f"(or (= {x} 0) (= {x} 1) (= {x} (- 1)))" for x in operands]
            node = (op, node[1], 2 + node[2] % 2) if op == "^" else node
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
        elif op == "^" and not sizes[0].degree:
            value = f"(^ {operands[0]} {node[2]})" if node[2] else "1"
            value = f"(to_int {value})" if self.integral else f"(to_real {value})"
        elif op == "^":
            value = f"(* 1 1 {' '.join(operands * node[2])})"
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
        self.has_names = True
        self._declare(name)
        self._conditions.append(f"(= {name} {value})")
        return name

    def solve(
        self, assertions: Sequence[Any], units: int, method: int = 0
    ) -> tuple[Any, list[Any] | None]:
        """Z3's answer within so much work, and the values of the variables in its model."""
        if method % 2 or self.integral:
            solver = z3.SimpleSolver(ctx=self.context)
        else:
            # Solving equations would put the named terms back.
            steps = ("simplify", "purify-arith", "tseitin-cnf", "simplify", "nlsat")
            plain = z3.Then(*steps, ctx=self.context)
            solver = (plain if self.has_names else z3.Tactic("qfnra-nlsat", self.context)).solver()
        deadline = self.problem.deadline
        solver.set(rlimit=units, timeout=deadline.milliseconds_left(), ctrl_c=False)
        solver.add(*self.conditions, *assertions)
        answer = solver.check()
        deadline.check()
        if answer != z3.sat:
            return answer, None
        model = solver.model()
        return answer, [model.eval(x, model_completion=True) for x in self.variables]
