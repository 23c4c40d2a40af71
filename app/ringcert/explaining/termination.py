"""Each order of a termination proof, with its comparison of each rule; and each step of a loop."""

from collections.abc import Iterator, Sequence
from itertools import chain

from ringcert_checker.limits import MAX_WORK, Budget
from ringcert_checker.printing import brief_number
from ringcert_checker.termination.bounds import are_weights, degree_of_bound
from ringcert_checker.termination.interpretations import (
    ArcticOrder,
    MatrixOrder,
    Monomials,
    PolynomialOrder,
    show_matrix,
)
from ringcert_checker.termination.loops import Loop
from ringcert_checker.termination.orders import Order
from ringcert_checker.termination.path_orders import KnuthBendixOrder, PathOrder
from ringcert_checker.termination.proofs import Removal, Termination
from ringcert_checker.termination.systems import Symbol, System, quoted, show
from ringcert_checker.terms import Node

_LONGEST_TERM = 2000


def method(order: Order) -> str:
    match order:
        case PolynomialOrder():
            return "weights" if are_weights(order) else "polynomials"
        case MatrixOrder() | ArcticOrder():
            size = f"{order.dimension}x{order.dimension}"
            return f"{size} {'arctic ' * isinstance(order, ArcticOrder)}matrices"
        case PathOrder():
            return "the lexicographic path order"
    return "the Knuth-Bendix order"


def summary(system: System, proof: Termination) -> str:
    methods = (method(s.order) if isinstance(s, Removal) else "reversal" for s in proof.steps)
    text = f"by {', '.join(dict.fromkeys(methods))}" if proof.steps else "there is no strict rule"
    if bound := derivation_bound(proof):
        steps = "steps" if system.strict == len(system.rules) else "steps by strict rules"
        text += f"; from a term of size n there are {bound} {steps}"
    return text


def derivation_bound(proof: Termination) -> str | None:
    degree = degree_of_bound(proof)
    return None if degree is None else "O(n)" if degree == 1 else f"O(n^{degree})"


def _rule(system: System, terms: Sequence[Node], number: int, sides: tuple[int, int]) -> str:
    arrow = " -> " if number < system.strict else " ->= "
    return arrow.join(show(system.symbols, terms, side, limit=_LONGEST_TERM) for side in sides)


def proof_lines(system: System, proof: Termination) -> Iterator[str]:
    for count, step in enumerate(proof.steps, 1):
        if not isinstance(step, Removal):
            yield f"step {count}: read each string backwards"
            for number, sides in step.leaves[0].items():
                yield f"    rule {number}: {_rule(system, proof.terms, number, sides)}"
            continue
        yield f"step {count}: by {method(step.order)}"
        yield from (f"    {line}" for line in _definition(step.order, system.symbols))
        roots = chain.from_iterable(step.problem.values())
        comparison = step.order.on(proof.terms, roots, Budget(100 * MAX_WORK))
        for number, sides in step.problem.items():
            fate = "is removed" if number in step.removed else "stays"
            yield f"  rule {number} {fate}: {_rule(system, proof.terms, number, sides)}"
            left, right = comparison.show(sides[0]) or "left", comparison.show(sides[1]) or "right"
            tied = isinstance(step.order, KnuthBendixOrder) and left == right
            tie = ", and the symbols decide" * (tied and number in step.removed)
            yield f"    {left}  {'=' if tie else comparison.relation(*sides)}  {right}{tie}"
    yield "No strict rule is left."


def _head(symbol: Symbol) -> str:
    arguments = ", ".join(f"x{turn + 1}" for turn in range(symbol.arity))
    return quoted(symbol.name) + f"({arguments})" * bool(arguments)


def _polynomial(monomials: Monomials) -> str:
    def monomial(coefficient: int, exponents: tuple[int, ...]) -> str:
        powers = [f"x{i}" + f"^{k}" * (k > 1) for i, k in enumerate(exponents, 1) if k]
        return "*".join([brief_number(coefficient)] * (coefficient != 1 or not powers) + powers)

    return " + ".join(monomial(*term) for term in monomials if term[0]) or "0"


def _definition(order: Order, symbols: Sequence[Symbol]) -> Iterator[str]:
    if isinstance(order, PathOrder | KnuthBendixOrder):
        ranks, permutations = order.precedence.ranks, order.precedence.permutations
        ranked = sorted(ranks, key=ranks.__getitem__, reverse=True)
        yield "precedence: " + " > ".join(quoted(symbols[f].name) for f in ranked)
        for f, turns in permutations.items():
            yield f"{_head(symbols[f])} compares {', then '.join(f'x{i + 1}' for i in turns)}"
    if isinstance(order, KnuthBendixOrder):
        weights = (
            f"{quoted(symbols[f].name)}: {brief_number(w)}" for f, w in order.weights.items()
        )
        yield f"weights: {', '.join([*weights, f'all else: {brief_number(order.variables)}'])}"
    elif isinstance(order, PolynomialOrder):
        yield from (f"{_head(symbols[f])} = {_polynomial(m)}" for f, m in order.symbols.items())
    elif isinstance(order, ArcticOrder):
        yield from (f"{_head(symbols[f])} = {show_matrix(m)} x1" for f, m in order.symbols.items())
    elif isinstance(order, MatrixOrder):
        for f, (matrices, constant) in order.symbols.items():
            parts = [f"{show_matrix(m)} x{turn}" for turn, m in enumerate(matrices, 1)]
            parts.append(show_matrix([[entry] for entry in constant]))
            yield f"{_head(symbols[f])} = {' + '.join(parts)}"
    if isinstance(order, PolynomialOrder | MatrixOrder | ArcticOrder) and len(order.symbols) < len(
        symbols
    ):
        yield "each other symbol is the sum of its arguments"


def _place(at: Sequence[int]) -> str:
    if len(at) > 3 and not any(at):
        return f"{len(at)} symbols down"
    return "at " + (".".join(str(turn + 1) for turn in at) or "the root")


def loop_lines(system: System, loop: Loop) -> Iterator[str]:
    yield f"   {show(loop.symbols, loop.terms, loop.start, limit=_LONGEST_TERM)}"
    for number, at, to in loop.steps:
        rule = _rule(system, loop.terms, number, system.rules[number])
        term = show(loop.symbols, loop.terms, to, limit=_LONGEST_TERM)
        yield f"-> {term}   by {rule}, {_place(at)}"
    yield f"The last term has an instance of the first {_place(loop.at)}, so the steps repeat."
