"""Products of indeterminates, which are numbered from 0. Each product has exactly one form."""

from collections.abc import Callable, Collection
from operator import add

from .limits import Budget

Word = tuple[tuple[int, int], ...]  # pairs of an indeterminate and its positive exponent


class Packed:
    """Commuting indeterminates, with all exponents in one integer: `width` bits for each.

    Multiplying monomials is then adding integers, provided that no exponent overflows into its
    neighbour. None does: an exponent is at most the total degree, which is at most `degree`.
    """

    one = 0
    times: Callable[[int, int], int] = staticmethod(add)

    def __init__(self, count: int, degree: int) -> None:
        self.count = count
        self.width = max(degree.bit_length(), 1)
        self.mask = (1 << self.width) - 1

    def indeterminate(self, number: int) -> int:
        return 1 << (self.width * number)

    def product(self, monomials: list[int]) -> int:
        return sum(monomials)

    def power(self, monomial: int, exponent: int) -> int:
        return monomial * exponent

    def weight(self, monomials: Collection[int]) -> int:
        """The work of handling each of these once, beyond that for small numbers."""
        return 0

    def word(self, monomial: int) -> Word:
        fields = ((i, monomial >> (self.width * i) & self.mask) for i in range(self.count))
        return tuple((i, exponent) for i, exponent in fields if exponent)


class Words:
    """Monomials as words: sorted if the indeterminates commute, with equal neighbours joined."""

    one: Word = ()

    def __init__(self, commutative: bool, budget: Budget) -> None:
        self.commutative = commutative
        self.budget = budget

    def indeterminate(self, number: int) -> Word:
        return ((number, 1),)

    def times(self, a: Word, b: Word) -> Word:
        return self._tidy([*a, *b])

    def product(self, monomials: list[Word]) -> Word:
        self._charge(sum(map(len, monomials)))
        return self._tidy([letter for word in monomials for letter in word])

    def power(self, monomial: Word, exponent: int) -> Word:
        """For an exponent of at least 1."""
        if self.commutative or len(monomial) <= 1:
            self._charge(3 * len(monomial))  # each letter is new, and its exponent may be long
            return tuple((i, k * exponent) for i, k in monomial)
        self._charge(len(monomial) * exponent)
        return self._tidy(list(monomial) * exponent)

    def weight(self, monomials: Collection[Word]) -> int:
        letter = 25 if self.commutative else 10  # where letters commute, a product can renew all
        return 25 * len(monomials) + letter * sum(map(len, monomials))

    def word(self, monomial: Word) -> Word:
        return monomial

    def _charge(self, letters: int) -> None:
        self.budget.spend(40 * letters, "a product of variables")

    def _tidy(self, letters: list[tuple[int, int]]) -> Word:
        if self.commutative:
            letters.sort()
        word: list[tuple[int, int]] = []
        for letter in letters:
            if word and word[-1][0] == letter[0]:
                word[-1] = (letter[0], word[-1][1] + letter[1])
            else:
                word.append(letter)
        return tuple(word)
