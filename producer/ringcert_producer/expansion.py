"""Exact expansion of terms into polynomials: with FLINT, or as words where that cannot serve."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from math import log2, prod
from typing import Any, NamedTuple

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms, children

from .effort import Deadline, GaveUp
from .sizes import multisets

MAX_BYTES = 2**27  # of one polynomial
MAX_PRODUCTS = 2 * 10**9  # of machine words, in one product of polynomials
MAX_COEFFICIENT_BITS = 2**24
_FLINT_VARIABLES = 200  # FLINT stores an exponent of every variable in every term
_PYTHON = 200  # how much more a product of two terms costs here than in FLINT

Word = tuple[tuple[int, int], ...]  # numbers of variables, with their exponents


class Difference(NamedTuple):
    """A monomial, as names with exponents, and its coefficient on each side."""

    monomial: tuple[tuple[str, int], ...]
    left: int
    right: int


class Limits(NamedTuple):
    deadline: Deadline
    share: float  # of the full limits

    def require(self, size: float, products: float) -> None:
        self.deadline.check()
        if size > MAX_BYTES * self.share:
            raise GaveUp(f"multiplying out would pass the size limit of {MAX_BYTES >> 20} MiB")
        if products > MAX_PRODUCTS * self.share:
            raise GaveUp(f"multiplying out would pass the work limit of {MAX_PRODUCTS:,} products")


class Flint:
    """Commutative polynomials. FLINT aborts when memory runs out, so sizes are bounded first."""

    def __init__(self, count: int, modulus: int, limits: Limits, order: Any = "lex") -> None:
        import flint

        self.modulus, self.limits, names = modulus, limits, ("x", max(count, 1))
        self.context: Any = flint.fmpz_mpoly_ctx.get(names, order)
        if modulus:
            self.context = flint.fmpz_mod_mpoly_ctx.get(names, ordering="lex", modulus=modulus)
        self.variable = self.context.gen
        self.literal = self.context.constant

    def add(self, f: Any, g: Any) -> Any:
        return f + g

    def negate(self, f: Any) -> Any:
        return -f

    def _bits(self, f: Any) -> float:
        if len(f) == 1 and not self.modulus:
            return log2(abs(int(f.leading_coefficient())))
        return log2(self.modulus or int(sum(map(abs, f.coeffs()))) or 1)

    def _require(self, count: float, bits: float, degrees: list[int], products: float) -> None:
        """The result has at most `count` terms, and these degrees: in all, and in each variable."""
        total, *each = (float(min(degree, 2**200)) for degree in degrees)
        box = prod(min(1e9, degree + 1) for degree in each if degree > 0)
        count = min(count, box, multisets(sum(degree > 0 for degree in each) + 1, total))
        words, exponents = 1 + bits / 64, len(each) * (1 + max(degrees).bit_length() // 8)
        if bits > MAX_COEFFICIENT_BITS:
            raise GaveUp(f"a coefficient would pass the limit of {MAX_COEFFICIENT_BITS:,} bits")
        self.limits.require(count * (24 + 8 * words + exponents), min(products, 50 * box) * words)

    def multiply(self, f: Any, g: Any) -> Any:
        pairs = len(f) * len(g)
        bits = self._bits(f) + self._bits(g) if pairs else 0
        if pairs * (64 + bits) > 2**16:
            degrees = [x + y for x, y in zip(_degrees(f), _degrees(g), strict=True)]
            self._require(pairs, bits, degrees, pairs)
        return f * g

    def power(self, f: Any, exponent: int) -> Any:
        if self.modulus and len(f) > 1:  # terms vanish on the way, so no bound in advance is fair
            return _by_squaring(self.multiply, self.literal(1), f, exponent)
        count = multisets(len(f), exponent)
        bits = self._bits(f) * (1 if self.modulus else exponent)
        if len(f) > 1 or bits > 2**16:
            self._require(count, bits, [d * exponent for d in _degrees(f)], count * len(f))
        return f**exponent

    def terms(self, f: Any) -> Iterator[tuple[Word, Any]]:
        for index in range(len(f)):
            exponents = f.monomial(index)
            yield tuple((i, int(k)) for i, k in enumerate(exponents) if k), exponents

    def coefficient(self, f: Any, monomial: Any) -> int:
        return int(f[monomial])


def _degrees(f: Any) -> list[int]:
    return [max(0, int(degree)) for degree in (f.total_degree(), *f.degrees())]


class Words:
    """Polynomials as dictionaries, for variables that do not commute or are very many."""

    def __init__(self, structure: Structure, limits: Limits) -> None:
        self.commutative, self.modulus = structure.commutative, structure.modulus
        self.limits = limits

    def variable(self, number: int) -> dict[Word, int]:
        return {((number, 1),): 1}

    def literal(self, n: int) -> dict[Word, int]:
        return self._trimmed({(): n})

    def _trimmed(self, f: dict[Word, int]) -> dict[Word, int]:
        return {w: r for w, c in f.items() if (r := c % self.modulus if self.modulus else c)}

    def add(self, f: dict[Word, int], g: dict[Word, int]) -> dict[Word, int]:
        return self._trimmed(f | {word: c + f.get(word, 0) for word, c in g.items()})

    def negate(self, f: dict[Word, int]) -> dict[Word, int]:
        return self._trimmed({word: -c for word, c in f.items()})

    def _join(self, u: Word, v: Word) -> Word:
        if self.commutative:
            exponents = dict(u)
            return tuple(sorted((exponents | {i: k + exponents.get(i, 0) for i, k in v}).items()))
        if u and v and u[-1][0] == v[0][0]:
            return (*u[:-1], (v[0][0], u[-1][1] + v[0][1]), *v[1:])
        return u + v

    def multiply(self, f: dict[Word, int], g: dict[Word, int]) -> dict[Word, int]:
        each = 200 + sum(
            max((16 * len(w) + c.bit_length() // 2 for w, c in h.items()), default=0)
            for h in (f, g)
        )
        self.limits.require(each, len(f) * len(g) * (_PYTHON + each // 8))
        result: dict[Word, int] = {}
        for u, c in f.items():
            self.limits.require((len(result) + len(g)) * each, 0)
            for v, d in g.items():
                word = self._join(u, v)
                result[word] = result.get(word, 0) + c * d
        return self._trimmed(result)

    def power(self, f: dict[Word, int], exponent: int) -> dict[Word, int]:
        result: dict[Word, int] = _by_squaring(self.multiply, self.literal(1), f, exponent)
        return result

    def terms(self, f: dict[Word, int]) -> Iterator[tuple[Word, Any]]:
        return ((word, word) for word in sorted(f))

    def coefficient(self, f: dict[Word, int], monomial: Word) -> int:
        return f.get(monomial, 0)


def _by_squaring(multiply: Callable[[Any, Any], Any], one: Any, base: Any, exponent: int) -> Any:
    result = one
    for shift in reversed(range(exponent.bit_length())):
        result = multiply(result, result)
        if exponent >> shift & 1:
            result = multiply(result, base)
    return result


def balanced(combine: Callable[[Any, Any], Any], operands: list[Any]) -> Any:
    """Neighbours in pairs, and so on: one after another, n operands would cost n²."""
    while len(operands) > 1:
        pairs = [combine(*operands[i : i + 2]) for i in range(0, len(operands) - 1, 2)]
        operands = pairs + operands[2 * len(pairs) :]
    return operands[0]


def expand(terms: Terms, roots: Sequence[int], ring: Any, known: Mapping[int, Any]) -> list[Any]:
    """The polynomial of each root, where `known` has those of the variables at least.

    A sum or product stays a list of operands while the one term that uses it can extend it.
    """
    below = terms.below(roots, known)
    order = [term for term in below if term not in known]
    uses = Counter([*roots, *(child for term in order for child in children(terms[term]))])
    lists: dict[int, tuple[str, list[Any]]] = {t: ("", [known[t]]) for t in below if t in known}

    def take(term: int, op: str) -> list[Any]:
        kind, operands = lists[term]
        uses[term] -= 1
        if len(operands) > 1 and (kind != op or uses[term]):
            operands = [balanced(ring.add if kind == "+" else ring.multiply, operands)]
            lists[term] = "", operands
        return list(operands) if uses[term] else lists.pop(term)[1]

    for term in order:
        op, *arguments = terms[term]
        if op == "-":
            op, operands = "+", take(arguments[0], "+")
            operands.append(ring.negate(*take(arguments[1], "")))
        elif op in ("+", "*"):
            operands, others = (take(argument, op) for argument in arguments)
            if op == "+" and len(others) > len(operands):
                operands, others = others, operands
            operands += others
        elif op == "^":
            operands = [ring.power(*take(arguments[0], ""), arguments[1])]
        elif op == "neg":
            operands = [ring.negate(*take(arguments[0], ""))]
        else:
            operands = [ring.literal(arguments[0])]
        lists[term] = op, operands
    return [take(root, "")[0] for root in roots]


def differences(
    terms: Terms, sides: tuple[int, int], structure: Structure, deadline: Deadline, share: float = 1
) -> tuple[int, list[Difference]]:
    """In how many monomials the two normal forms differ, and the first few of them."""
    leaves = [term for term in terms.below(sides) if terms[term][0] in ("var", "param")]
    names = [terms[term][1] for term in leaves]
    limits = Limits(deadline, share)
    ring: Flint | Words = Words(structure, limits)
    if (structure.commutative or len(names) < 2) and len(names) <= _FLINT_VARIABLES:
        ring = Flint(len(names), structure.modulus, limits)
    left, right = expand(terms, sides, ring, {t: ring.variable(i) for i, t in enumerate(leaves)})
    difference = ring.add(left, ring.negate(right))
    return len(difference), [
        Difference(
            tuple((names[i], k) for i, k in word),
            ring.coefficient(left, monomial),
            ring.coefficient(right, monomial),
        )
        for word, monomial in islice(ring.terms(difference), 5)
    ]
