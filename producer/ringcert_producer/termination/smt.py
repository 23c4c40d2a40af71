"""Orders whose conditions are linear in their unknowns: weights, and the path orders.

Z3 is given text, which it reads much faster than its Python interface builds terms. All names in
that text are made here from numbers, so nothing of the user's gets into it.
"""

from collections import Counter
from collections.abc import Callable, Generator, Iterable
from fractions import Fraction
from math import lcm
from typing import Any

import z3

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.termination import (
    KnuthBendixOrder,
    LexicographicPathOrder,
    Polynomials,
    Removal,
)

from ..effort import Deadline
from .problems import Attempt, Problem, Rule

_UNITS_A_SECOND = 2_000_000  # of Z3's own count of work
_MAX_UNITS = 60 * _UNITS_A_SECOND
_MAX_PAIRS = 20_000  # beyond this, Z3 takes seconds to read the formula, and cannot be stopped

Model = dict[str, Fraction]


def _all(parts: Iterable[str]) -> str:
    return f"(and true {' '.join(parts)})"


def _any(parts: Iterable[str]) -> str:
    return f"(or false {' '.join(parts)})"


class _Formula:
    """Assertions about unknown numbers, none of which is negative."""

    def __init__(self, deadline: Deadline) -> None:
        self.deadline = deadline
        self.declared: set[str] = set()
        self.lines: list[str] = []

    def number(self, name: str) -> str:
        if name not in self.declared:
            self.declared.add(name)
            self.lines.append(f"(declare-const {name} Real) (assert (>= {name} 0))")
        return name

    def linear(self, coefficients: dict[str, int]) -> str:
        terms = (
            f"(* {to_digits(c) if c > 0 else f'(- {to_digits(-c)})'} {self.number(name)})"
            for name, c in coefficients.items()
            if c
        )
        return f"(+ 0 0 {' '.join(terms)})"

    def require(self, condition: str) -> None:
        self.lines.append(f"(assert {condition})")

    def solve(self, extra: str = "true") -> Generator[float, None, Model | None]:
        """Each try starts afresh, with four times the allowance of the last."""
        text, units = "\n".join([*self.lines, f"(assert {extra})"]), _UNITS_A_SECOND // 20
        while units <= _MAX_UNITS:
            yield 0.005 + len(text) * 2e-7
            solver = z3.SimpleSolver(ctx=z3.Context())
            solver.set(
                rlimit=units + len(text), timeout=self.deadline.milliseconds_left(), ctrl_c=False
            )
            solver.from_string(text)
            answer = solver.check()
            self.deadline.check()
            if answer == z3.unsat:
                break
            if answer == z3.sat:
                model = solver.model()
                values = ((symbol.name(), model[symbol]) for symbol in model.decls())
                found = {name: v.as_fraction() for name, v in values if name in self.declared}
                return dict.fromkeys(self.declared, Fraction(0)) | found
            yield units / _UNITS_A_SECOND
            units *= 4
        return None


def _whole(model: Model, names: list[str]) -> dict[str, int]:
    """The conditions on weights are homogeneous, so a common denominator can be dropped."""
    scale = lcm(*(model.get(name, Fraction(0)).denominator for name in names))
    return {name: int(model.get(name, 0) * scale) for name in names}


def _weight_difference(problem: Problem, left: int, right: int) -> dict[str, int]:
    """How many more of each symbol's weight the left side has. `w` is that of variables."""
    occurrences = Counter({left: 1})
    occurrences[right] -= 1
    difference: Counter[str] = Counter()
    for term in reversed(problem.below((left, right))):
        node = problem.terms[term]
        difference[f"w{node[1]}" if node[0] == "fun" else "w"] += occurrences[term]
        for argument in problem.arguments(term):
            occurrences[argument] += occurrences[term]
    return difference


def weights(problem: Problem, deadline: Deadline) -> Attempt:
    """Each symbol adds a constant. Solutions add up, so one step removes all that any can."""
    if problem.duplicating:
        return None
    yield len(problem.subterms) * 1e-5
    formula = _Formula(deadline)
    differences = {n: _weight_difference(problem, *rule) for n, rule in problem.rules.items()}
    for difference in differences.values():
        difference.pop("w", None)
        formula.require(f"(>= {formula.linear(difference)} 0)")
    names = [f"w{f}" for f in problem.symbols]
    total: Counter[str] = Counter()
    remaining = dict(differences)
    while remaining:
        together: Counter[str] = Counter()
        for difference in remaining.values():
            together.update(difference)
        model = yield from formula.solve(f"(>= {formula.linear(together)} 1)")
        if model is None:
            break
        total.update(_whole(model, names))
        remaining = {n: d for n, d in remaining.items() if not sum(total[w] * d[w] for w in d)}
    if not total:
        return None
    symbols = {}
    for f in problem.symbols:
        if weight := total[f"w{f}"]:
            turns = range(problem.arity(f))
            monomials = [("1", [str(int(i == turn)) for i in turns]) for turn in turns]
            symbols[problem.name(f)] = [*monomials, (to_digits(weight), ["0"] * len(turns))]
    order = Polynomials(kind="polynomials", symbols=symbols)
    return Removal(
        by="remove-rules", order=order, rules=[n for n in differences if n not in remaining]
    )


class _PathFormula(_Formula):
    """`p` and a symbol is its rank; `a`, a symbol and an argument is that argument's priority."""

    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        super().__init__(deadline)
        self.problem = problem
        self.nodes = problem.terms.nodes
        self.pairs: dict[Rule, str] = {}
        self.undefined: list[Rule] = []
        self.oriented = [n for n, (left, right) in problem.rules.items() if left != right]

    def greater(self, s: int, t: int) -> str:
        """A name that can be true only if s > t."""
        variables = self.problem.variables
        if s == t or self.nodes[s][0] == "var" or not variables[t].keys() <= variables[s].keys():
            return "false"
        if (s, t) not in self.pairs:
            self.pairs[s, t] = f"g{len(self.pairs)}"
            self.lines.append(f"(declare-const {self.pairs[s, t]} Bool)")
            self.undefined.append((s, t))
        return self.pairs[s, t]

    def above(self, f: int, g: int) -> str:
        return f"(> {self.number(f'p{f}')} {self.number(f'p{g}')})"

    def by_root(self, s: int, t: int) -> str:
        """The precedence decides, or under one symbol the first arguments that differ."""
        (_, f, left), (_, g, right) = self.nodes[s], self.nodes[t]
        if f != g:
            return self.above(f, g)
        priorities = {i: self.number(f"a{f}_{i}") for i in range(len(left)) if left[i] != right[i]}
        return _any(
            _all(
                [
                    self.greater(left[i], right[i]),
                    *(f"(> {a} {b})" for b in priorities.values() if a != b),
                ]
            )
            for i, a in priorities.items()
        )

    def orient(self, condition: Callable[[int, int], str]) -> Generator[float, None, Model | None]:
        names = [self.greater(*self.problem.rules[number]) for number in self.oriented]
        if not names or "false" in names:
            return None
        self.require(_all(names))
        for count, (s, t) in enumerate(self.undefined):  # which grows on the way
            self.require(f"(=> {self.pairs[s, t]} {condition(s, t)})")
            if count % 500 == 499:
                yield 0.02
            if len(self.pairs) > _MAX_PAIRS:
                return None
        return (yield from self.solve())

    def precedence(self, model: Model, symbols: Iterable[int]) -> dict[str, Any]:
        problem = self.problem
        arguments = {}
        for f in problem.symbols:
            priorities = [-model.get(f"a{f}_{i}", 0) for i in range(problem.arity(f))]
            if priorities != sorted(priorities):
                arguments[problem.name(f)] = sorted(
                    range(len(priorities)), key=priorities.__getitem__
                )
        ranked = sorted(symbols, key=lambda f: -model.get(f"p{f}", 0))
        return {"precedence": [problem.name(f) for f in ranked], "arguments": arguments}


def lpo(problem: Problem, deadline: Deadline) -> Attempt:
    formula = _PathFormula(problem, deadline)

    def condition(s: int, t: int) -> str:
        if problem.terms[t][0] == "var" or t in problem.arguments(s):
            return "true"
        below = [formula.greater(s, argument) for argument in problem.arguments(t)]
        within = [formula.greater(argument, t) for argument in problem.arguments(s)]
        return _any([*within, _all([formula.by_root(s, t), *below])])

    if (model := (yield from formula.orient(condition))) is None:
        return None
    order = LexicographicPathOrder(kind="lpo", **formula.precedence(model, problem.symbols))
    return Removal(by="remove-rules", order=order, rules=formula.oriented)


def kbo(problem: Problem, deadline: Deadline) -> Attempt:
    if problem.duplicating:
        return None
    formula = _PathFormula(problem, deadline)
    formula.require(f"(>= {formula.number('w')} 1)")
    for f in problem.symbols:
        weight, rank, top = (formula.number(name) for name in (f"w{f}", f"p{f}", "top"))
        # `top` is the one symbol, if any, that is unary and weighs 0.
        formula.require(f"(ite (= {top} {f}) (= {rank} 1) (< {rank} 1))")
        if problem.arity(f) < 2:
            formula.require(
                f"(or (> {weight} 0) (= {top} {f}))" if problem.arity(f) else f"(>= {weight} w)"
            )

    def condition(s: int, t: int) -> str:
        if any(n > problem.variables[s][x] for x, n in problem.variables[t].items()):
            return "false"
        if problem.terms[t][0] == "var":
            return "true"
        excess = formula.linear(_weight_difference(problem, s, t))
        return f"(or (> {excess} 0) (and (= {excess} 0) {formula.by_root(s, t)}))"

    if (model := (yield from formula.orient(condition))) is None:
        return None
    whole = _whole(model, ["w", *(f"w{f}" for f in problem.symbols)])
    order = KnuthBendixOrder(
        kind="kbo",
        variables=to_digits(whole["w"]),
        weights={problem.name(f): to_digits(whole[f"w{f}"]) for f in problem.symbols},
        **formula.precedence(model, problem.symbols),
    )
    return Removal(by="remove-rules", order=order, rules=formula.oriented)
