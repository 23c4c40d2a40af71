"""Square matrices over ℤ or ℤ/n, as tuples of rows."""

from operator import mul

from .evaluation import Integers, by_squaring, widest
from .limits import Budget, product_cost, storage_cost, sum_cost

Matrix = tuple[tuple[int, ...], ...]


class Matrices:
    def __init__(self, size: int, modulus: int, budget: Budget) -> None:
        self.indices = range(size)
        self.entries = Integers(modulus, budget)
        self.budget = budget

    def literal(self, n: int) -> Matrix:
        self._charge_entries(0)
        n = self.entries.literal(n)
        return tuple(tuple(n if i == j else 0 for j in self.indices) for i in self.indices)

    def sum(self, added: list[Matrix], subtracted: list[Matrix]) -> Matrix:
        self._charge_entries(100)
        return tuple(
            tuple(
                self.entries.sum([a[i][j] for a in added], [a[i][j] for a in subtracted])
                for j in self.indices
            )
            for i in self.indices
        )

    def product(self, factors: list[Matrix]) -> Matrix:
        result = factors[0]
        for factor in factors[1:]:
            bits = [max(map(widest, matrix)) for matrix in (result, factor)]
            each = len(self.indices) * (product_cost(*bits) + sum_cost(sum(bits)))
            self._charge_entries(each + storage_cost(sum(bits)))
            columns = list(zip(*factor, strict=True))
            result = tuple(
                tuple(self.entries.literal(sum(map(mul, row, column))) for column in columns)
                for row in result
            )
        return result

    def power(self, base: Matrix, exponent: int) -> Matrix:
        return by_squaring(self, base, exponent)

    def _charge_entries(self, each: int) -> None:
        self.budget.spend(300 + len(self.indices) ** 2 * (40 + each), "matrix arithmetic")
