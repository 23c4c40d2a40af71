"""Terms that the checker writes itself: sums, products, derivatives and determinants."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

from ..limits import Budget, storage_cost
from ..terms import Node, Table, children, renumber, subterms


class Formulas(Table):
    """A table without `diff` and `tan`, in which a sine always has its cosine after it."""

    def __init__(self, budget: Budget) -> None:
        super().__init__()
        self.budget = budget
        self.zero, self.one = self.add(("lit", 0)), self.add(("lit", 1))
        self.assumed: list[int] = []  # not to be zero: further conditions of the claim

    def enter(self, written: Iterable[Node], numbers: list[int]) -> None:
        """As `extend`."""
        for node in (renumber(node, numbers) for node in written):
            if node[0] in ("sin", "cos", "tan"):
                sin, cos = self.add(("sin", node[1])), self.add(("cos", node[1]))
                node = ("/", sin, cos) if node[0] == "tan" else node
            if node[0] == "diff":
                numbers.append(self.derivative(node[1], node[2]))
            else:
                numbers.append(node[1] if node[0] == "let" else self.add(node))

    def make(self, *node: Any) -> int:
        self.budget.spend(150, "writing a formula")
        return self.add(node)

    def below(self, roots: Iterable[int]) -> list[int]:
        found = subterms(self.nodes, roots)
        self.budget.spend(30 * len(found), "reading a formula")
        return found

    def number(self, n: int) -> int:
        self.budget.spend(storage_cost(n.bit_length()), "writing a formula")
        return self.make("lit", n) if n >= 0 else self.make("neg", self.make("lit", -n))

    def plus(self, terms: Iterable[int]) -> int:
        summands = [term for term in terms if term != self.zero]
        return reduce(lambda a, b: self.make("+", a, b), summands or [self.zero])

    def negative(self, term: int) -> int:
        return term if term == self.zero else self.make("neg", term)

    def times(self, *terms: int) -> int:
        factors = [self.zero] if self.zero in terms else [t for t in terms if t != self.one]
        return reduce(lambda a, b: self.make("*", a, b), factors or [self.one])

    def power(self, base: int, n: int) -> int:
        return self.make("^", base, n) if n > 1 else base if n else self.one

    def quotient(self, top: int, bottom: int) -> int:
        return top if top == self.zero or bottom == self.one else self.make("/", top, bottom)

    def at(self, coefficients: Sequence[int], x: int) -> int:
        """A polynomial's value, by Horner's rule. The lowest coefficient comes first."""
        return reduce(lambda s, c: self.plus([self.times(s, x), c]), coefficients[::-1], self.zero)

    def derivative(self, term: int, x: int) -> int:
        found = {x: self.one}
        for part in self.below([term]):
            inner = [found[child] for child in children(self.nodes[part])]
            constant = all(slope == self.zero for slope in inner)
            found.setdefault(part, self.zero if constant else self._rule(part, inner[0], inner[-1]))
        return found[term]

    def _rule(self, term: int, da: int, db: int) -> int:
        """The derivative of a term, from those of its operands."""
        op, a, b, *_ = self.nodes[term] + (0,)
        self.assumed += [a] * (op == "root")  # which can be 0 on a whole interval
        plus, minus, times, power = self.plus, self.negative, self.times, self.power
        rules = {
            "+": lambda: plus([da, db]),
            "-": lambda: plus([da, minus(db)]),
            "neg": lambda: minus(da),
            "*": lambda: plus([times(da, b), times(a, db)]),
            "/": lambda: self.quotient(plus([da, minus(times(term, db))]), b),
            "^": lambda: times(self.number(b), power(a, max(b - 1, 0)), da),
            "root": lambda: self.quotient(times(term, da), times(self.number(b), a)),
            "log": lambda: self.quotient(da, a),
            "exp": lambda: times(term, da),
            "sin": lambda: times(self.make("cos", a), da),
            "cos": lambda: minus(times(self.make("sin", a), da)),
            "atan": lambda: self.quotient(da, plus([self.one, power(a, 2)])),
        }
        return rules[op]()

    def dot(self, row: Mapping[int, int], column: Mapping[int, int]) -> int:
        self.budget.spend(20 + 5 * len(row), "a determinant")
        return self.plus(self.times(a, column[j]) for j, a in row.items() if j in column)

    def determinant(self, matrix: Sequence[Sequence[int]]) -> int:
        """By Berkowitz's method, which does not divide and so holds in every commutative ring.

        `signed` has the coefficients of det(t + A), the highest first, where A is the top left
        corner. Bordering A by a column C, a row R and a corner a multiplies that polynomial by the
        series t + a - RC/t + RAC/t^2 - ..., of which only the polynomial part is kept.
        """
        rows = [{j: a for j, a in enumerate(row) if a != self.zero} for row in matrix]
        signed = [self.one]
        for k, row in enumerate(rows):
            series, column = [self.one, matrix[k][k]], {i: matrix[i][k] for i in range(k)}
            for step in range(k):
                column = {i: a for i, a in column.items() if a != self.zero}
                product = self.dot(row, column)
                series.append(product if step % 2 else self.negative(product))
                column = {i: self.dot(rows[i], column) for i in range(k) if column}
            known = dict(enumerate(signed))
            signed = [self.dot(known, dict(enumerate(series[n::-1]))) for n in range(k + 2)]
        return signed[-1]
