"""What each operation obliges.

Each function gives None only if it has seen every promise kept, and a `Failure` only if it has
seen one broken. If the witnesses show neither, it raises `Rejected`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import gcd

from ..errors import Rejected
from ..evaluation import Integers
from ..limits import Budget, division_cost
from ..printing import abbreviate, show
from ..structures import INTEGERS
from ..terms import Node, children, references
from .ideals import Ideals, is_member
from .inquiries import Failure, Inquiry
from .irreducibility import content, require_coprime, require_irreducible, total_degree
from .quotients import Overflow
from .statements import ATOMS, EQUATIONS, Operation, Part, flattened

Terms = Sequence[int]


@dataclass(frozen=True, eq=False, repr=False)
class Decision:
    """The equations that were checked on the way, and for a wrong answer the broken promise."""

    terms: tuple[Node, ...]
    equations: tuple[tuple[str, int, int], ...]  # each with what it says
    relations: tuple[tuple[int, int], ...]  # of radicals and functions, which those may use
    assumed: tuple[int, ...]  # not to be zero, besides the statement's denominators
    failure: Failure | None

    def conditions(self) -> list[str]:
        """The first has the definitions of the names that they use."""
        names, lines = abbreviate(self.terms, references(self.terms, self.assumed), "$")
        found = [f"{show(self.terms, term, names)} != 0" for term in self.assumed]
        return ["; ".join([*lines, first]) for first in found[:1]] + found[1:]

    def __str__(self) -> str:
        reason, left, right, point, _ = self.failure or Failure("every promise is kept")
        place = ", ".join(f"{name} = {n}" for name, n in point)
        return reason + f" at {place}" * bool(place) + f": left {left}, right {right}" * bool(left)


def decide(statement: Operation, outcome: str, proof: object, budget: Budget) -> Decision:
    """Check the `proof` of a certificate about an operation."""

    def attempt(packed: bool) -> Decision:
        inquiry = Inquiry(statement, proof, budget, packed)
        inquiry.require_defined()  # first, so that a denominator which is zero is named
        failure = PROMISES[statement.operation](inquiry, *inquiry.parts)
        inquiry.require_defined()  # with the denominators of derivatives and coefficients
        shown = (*inquiry.equations,), (*inquiry.relations,)
        assumed = () if failure else (*dict.fromkeys(inquiry.table.assumed),)
        for term in inquiry.mentioned(assumed, ("lit",)):
            bits = inquiry.nodes[term][1].bit_length()
            budget.spend(division_cost(bits, bits), "writing a condition")
        return Decision((*inquiry.nodes,), *shown, assumed, failure)

    try:
        try:
            decision = attempt(packed=True)
        except Overflow:
            decision = attempt(packed=False)
    except ZeroDivisionError:
        raise Rejected("at the point a denominator is not seen to differ from zero") from None
    if (decision.failure is None) != (outcome == "proved"):
        raise Rejected(f"the claim is not {outcome}: {decision}")
    return decision


def equal(q: Inquiry, f: Part, g: Part) -> Failure | None:
    return q.compare("the input is the answer", zip(flattened(f), flattened(g), strict=True))


def diff(q: Inquiry, f: int, x: int, g: int) -> Failure | None:
    return q.compare("the derivative is the answer", [(q.table.derivative(f, x), g)])


def integrate(q: Inquiry, f: int, x: int, g: int) -> Failure | None:
    return q.compare("the answer's derivative is the integrand", [(q.table.derivative(g, x), f)])


def det(q: Inquiry, matrix: Sequence[Terms], d: int) -> Failure | None:
    return q.compare("the determinant is the answer", [(q.table.determinant(matrix), d)])


def inverse(q: Inquiry, matrix: Sequence[Terms], answer: Sequence[Terms]) -> Failure | None:
    """In a commutative ring, a right inverse is an inverse."""
    q.budget.spend(25 * len(matrix) ** 3, "a product of matrices")
    if q.over == INTEGERS:
        q.require_polynomials(flattened(answer), [])
    entries = [
        (q.table.plus(map(q.table.times, row, column)), q.table.one if i == j else q.table.zero)
        for i, row in enumerate(matrix)
        for j, column in enumerate(zip(*answer, strict=True))
    ]
    return q.compare("the matrix times the answer is the identity", entries)


def _of_fixed_degree(q: Inquiry, f: int, x: int) -> list[int]:
    """The coefficients. In a structure of several characteristics, the last could be zero."""
    found = q.coefficients(f, x)
    if found and not q.over.concrete:
        divisor = gcd(q.over.modulus, content(q, q.value(found[-1])[0]))
        q.table.assumed += found[-1:] * (divisor != 1)
    return found


def _sylvester(q: Inquiry, f: Terms, g: Terms) -> list[list[int]]:
    size, zero = len(f) + len(g) - 2, [q.table.zero]
    q.budget.spend(10 * size**2, "a Sylvester matrix")
    return [
        zero * i + [*reversed(h)] + zero * (size - len(h) - i)
        for h in (f, g)
        for i in range(size - len(h) + 1)
    ]


def resultant(q: Inquiry, f: int, g: int, x: int, r: int) -> Failure | None:
    """With the zero polynomial it is 0, unless the other is a constant: there systems differ."""
    a, b = _of_fixed_degree(q, f, x), _of_fixed_degree(q, g, x)
    if len(a) + len(b) == 1:
        raise Rejected("zero and a constant have no Sylvester matrix")
    value = q.table.determinant(_sylvester(q, a, b)) if a and b else q.table.zero
    return q.compare("the Sylvester determinant is the answer", [(value, r)])


def discriminant(q: Inquiry, f: int, x: int, d: int) -> Failure | None:
    """(-1)^(n(n-1)/2) res(f, f')/lead, where f' counts as of degree n - 1."""
    table, a = q.table, _of_fixed_degree(q, f, x)
    if (n := len(a) - 1) < 1:
        raise Rejected("a constant has no discriminant")
    rows = _sylvester(q, a, [table.times(table.number(k), a[k]) for k in range(1, n + 1)])
    rows[0][0], rows[n - 1][0] = table.one, table.number(n)  # the first column, divided by lead
    value = table.times(table.number((-1) ** (n // 2)), table.determinant(rows))
    return q.compare("the discriminant is the answer", [(value, d)])


def divide(kept: slice, q: Inquiry, f: int, g: int, x: int, answer: Part) -> Failure | None:
    """The witness `right` has a quotient and a remainder, and there are no others."""
    table, right = q.table, q.witness("right", 2)
    q.require_free(q.mentioned(range(len(q.nodes)), ATOMS), q.variables)
    q.require_domain()
    if q.over == INTEGERS:
        q.require_polynomials([f, g, *right], [x])
    _, divisor, _, remainder = (q.coefficients(term, x) for term in (f, g, *right))
    if len(remainder) >= len(divisor):
        raise Rejected("the remainder's degree is not below the divisor's")
    q.assume(divisor[-1])
    q.require_equal("f = q*g + r", f, table.plus([table.times(right[0], g), right[1]]))
    pairs = zip(flattened(answer), right[kept], strict=True)
    return q.compare("the answer is what division gives", pairs)


def _factors(q: Inquiry, product: int) -> list[int]:
    """The polynomials in a product, as it is written, that are not constant."""
    parts = {product}
    for term in reversed(q.table.below([product])):
        node = q.nodes[term]
        if term in parts and node[0] in ("*", "/", "neg", "^"):
            parts.remove(term)
            parts.update(children(node) if node[::2] != ("^", 0) else ())
    q.require_polynomials(parts, q.variables)
    return [term for term in sorted(parts) if total_degree(q, term) > 0]


def _irreducible(q: Inquiry, factors: Terms) -> Failure | None:
    if "splitting" not in q.given:
        for term in factors:
            require_irreducible(q, term)
        return None
    term, *parts = q.given["splitting"]
    q.require_polynomials(parts, q.variables)
    for part in parts:
        whole = q.over == INTEGERS and q.value(part)[0] not in map(q.ring.literal, (1, -1))
        if term not in factors or not (whole or total_degree(q, part) > 0):
            raise Rejected("a splitting is of a factor of the answer, and has no unit")
    q.require_equal("a factor splits", term, product := q.table.times(*parts))
    return Failure("a factor is reducible", q.brief(term), q.brief(product))


def factor(q: Inquiry, f: int, product: int) -> Failure | None:
    q.require_domain()
    wrong = q.compare("the input is the product", [(f, product)])
    return wrong or _irreducible(q, _factors(q, product))


def _proportional(q: Inquiry, f: int, g: int, whole: bool) -> bool:
    """Whether f is g times a nonzero number, or if `whole`, times 1 or -1."""
    if not (numbers := q.ratio(f, g)) or (whole and abs(numbers[0]) != abs(numbers[1])):
        return False
    m, n = map(q.table.number, numbers if numbers[0] != numbers[1] else (1, 1))
    sides = q.table.times(n, f), q.table.times(m, g)
    q.equations.append(("the answer is right up to a number", *sides))
    return True


def factors(q: Inquiry, f: int, product: int) -> Failure | None:
    q.require_domain()
    _require_rational(q)
    if not _proportional(q, f, product, whole=False):
        return Failure("the input is no number times the product", q.brief(f), q.brief(product))
    return _irreducible(q, _factors(q, product))


def _require_rational(q: Inquiry) -> None:
    if len(q.leaves) > len(q.variables):
        raise Rejected(f"{q.statement.operation} takes no radicals and no functions")


def common(greatest: bool, q: Inquiry, f: int, g: int, answer: int) -> Failure | None:
    """`right` is a common divisor or multiple. Coprime cofactors fix it up to a unit."""
    [right], cofactors = q.witness("right", 1), q.witness("cofactors", 2)
    q.require_polynomials(range(len(q.nodes)), q.variables)
    for term, cofactor in zip((f, g), cofactors, strict=True):
        multiple, divisor = (term, right) if greatest else (right, term)
        q.require_equal("one divides the other", multiple, q.table.times(cofactor, divisor))
    require_coprime(q, *cofactors)
    if _proportional(q, answer, right, whole=q.over == INTEGERS):
        return None
    what = "greatest common divisor" if greatest else "least common multiple"
    return Failure(f"the answer is not the {what} times a unit", q.brief(answer), q.brief(right))


def _values(q: Inquiry, coefficients: Terms, x: int, points: Terms) -> list[int]:
    q.require_free(points, [x])
    return [q.table.at(coefficients, a) for a in points]


def _vanishes(q: Inquiry, f: Terms, x: int, points: Terms) -> Failure | None:
    values = [(value, q.table.zero) for value in _values(q, f, x, points)]
    return q.compare("the value at a root is 0", values)


def minpoly(q: Inquiry, a: int, x: int, p: int) -> Failure | None:
    q.require_polynomials([p], q.variables)
    if not (coefficients := q.coefficients(p, x)):
        return Failure("the zero polynomial is not irreducible")
    return _vanishes(q, coefficients, x, [a]) or _irreducible(q, [p])


def _linear_factors(q: Inquiry, x: int, points: Terms, counts: Sequence[int]) -> int:
    q.require_free(points, [x])
    return q.table.times(*map(q.table.power, (q.table.make("-", x, a) for a in points), counts))


def _lead(q: Inquiry, coefficients: Terms) -> int:
    if not coefficients:
        raise Rejected("the zero polynomial has no leading coefficient")
    q.assume(coefficients[-1])
    return coefficients[-1]


def multiplicities(q: Inquiry, f: int, x: int, pairs: Sequence[Terms]) -> Failure | None:
    """The complex roots as a multiset: the counts of equal roots add up."""
    counts = [q.nodes[m][1] for _, m in pairs]
    if 0 in counts or not q.over.concrete:
        raise Rejected("multiplicities are of roots among numbers, and are at least 1")
    product = _linear_factors(q, x, [a for a, _ in pairs], counts)
    product = q.table.times(_lead(q, q.coefficients(f, x)), product)
    return q.compare("the polynomial is the product over its roots", [(f, product)])


def roots(q: Inquiry, f: int, x: int, answer: Terms) -> Failure | None:
    """f = rest * (x - a)^m * ..., and the rest is a constant, or has a root that is no a."""
    if not q.over.concrete:
        return rational_roots(q, f, x, answer)
    if not (coefficients := q.coefficients(f, x)):
        return Failure("every number is a root")
    lead = _lead(q, coefficients)
    if wrong := _vanishes(q, coefficients, x, answer):
        return wrong
    rest = q.given.get("rest", lead)
    product = _linear_factors(q, x, answer, q.witness("multiplicities", len(answer)))
    q.require_equal("the polynomial is the product over its roots", f, q.table.times(rest, product))
    if "rest" not in q.given:
        return None
    if len(others := q.coefficients(rest, x)) < 2:
        raise Rejected("the rest is a constant, and has no root")
    for value in _values(q, others, x, answer):
        q.require_nonzero(value)
    return Failure(f"the roots of {q.brief(rest)} are missing")


def rational_roots(q: Inquiry, f: int, x: int, answer: Terms) -> Failure | None:
    """Those in ℚ or ℤ/n: by `element`, which is missing; by a factorisation; or by trying all."""
    _require_rational(q)
    if q.variables != [x] or not (q.over.concrete or q.over.modulus):
        raise Rejected("these roots are for one variable, over numbers or modulo a number")
    table, coefficients = q.table, q.coefficients(f, x)
    if wrong := _vanishes(q, coefficients, x, answer):
        return wrong
    if "element" in q.given:
        root = q.given["element"]
        q.require_equal("it is a root", _values(q, coefficients, x, [root])[0], table.zero)
        for a in answer:
            q.require_nonzero(table.make("-", a, root))
        return Failure(f"the root {q.brief(root)} is missing")
    if "right" in q.given or not q.over.modulus:
        [product] = q.witness("right", 1)
        if not coefficients or factor(q, f, product):
            raise Rejected("the witness is no factorisation of a nonzero polynomial")
        lines = (q.coefficients(term, x) for term in _factors(q, product))
        found = [table.quotient(table.negative(c[0]), c[1]) for c in lines if len(c) == 2]
    else:
        found = [*map(table.number, _roots_modulo(q, f))]
    for root in found:
        if not any(q.are_equal(root, a) for a in answer):
            raise Rejected(f"the root {q.brief(root)} is not in the answer")
    return None


def _roots_modulo(q: Inquiry, f: int) -> list[int]:
    ring, terms = Integers(q.over.modulus, q.budget), q.quotients.collect(q.value(f)[0], [0])
    q.budget.spend(ring.modulus * (30 + 50 * len(terms)), "trying each residue")
    return [
        a
        for a in range(ring.modulus)
        if not ring.sum([sum(c.values()) * ring.power(a, k) for (k,), c in terms.items()], [])
    ]


def groebner(q: Inquiry, generators: Terms, xs: Terms, order: str, basis: Terms) -> Failure | None:
    """A wrong basis has an `element` outside the ideal, or cannot reduce one within it."""
    ideals = Ideals(q, xs, order)
    if "element" not in q.given:
        ideals.require_members(basis, generators, "members")
        ideals.require_members(generators, basis, "inclusion")
        ideals.require_basis(basis)
        return None
    element = q.given["element"]
    inside, text = is_member(q, element, generators, xs), q.brief(element)
    if inside and ideals.is_reduced(element, basis):
        return Failure(f"{text} is in the ideal, and no leading term of the answer divides its own")
    if not inside and element in basis:
        return Failure(f"{text} is not in the ideal")
    raise Rejected("the element is neither a stranger in the answer nor beyond its reach")


def member(q: Inquiry, f: int, generators: Terms, claimed: bool) -> Failure | None:
    variables = [x for x in q.variables if q.nodes[x][1] not in q.statement.generic]
    if is_member(q, f, generators, variables) == claimed:
        return None
    return Failure(f"the polynomial is {'not ' * claimed}in the ideal")


def reduce(q: Inquiry, f: int, divisors: Terms, xs: Terms, order: str, r: int) -> Failure | None:
    ideals = Ideals(q, xs, order)
    leads = ideals.leads(divisors)
    for term in ideals.terms(r):
        for g in sorted(ideals.divisors(term, leads)):
            return Failure(f"the answer can be reduced further, by {q.brief(g)}")
    if is_member(q, q.table.make("-", f, r), divisors, xs):
        return None
    return Failure("the input less the answer is not in the ideal")


_NAMED = (diff, integrate, det, inverse, resultant, discriminant, factor, factors, minpoly)
_NAMED_TOO = (roots, rational_roots, multiplicities, groebner, member, reduce)
PROMISES: dict[str, Callable[..., Failure | None]] = {
    **dict.fromkeys(EQUATIONS, equal),
    **{promise.__name__: promise for promise in (*_NAMED, *_NAMED_TOO)},
    "gcd": partial(common, True),
    "lcm": partial(common, False),
    "divide": partial(divide, slice(2)),
    "quotient": partial(divide, slice(1)),
    "remainder": partial(divide, slice(1, 2)),
}
