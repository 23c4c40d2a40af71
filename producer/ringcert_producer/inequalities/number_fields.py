"""Real algebraic numbers as polynomials in one root, and such a point as a certificate has it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, count
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

from ringcert_schemas.refutations import FieldPoint, Root
from ringcert_schemas.terms import Terms, to_entry

from ..effort import Deadline

_MAX_DEGREE = 150  # of the ring in which two fields are joined

Interval = tuple[Any, Any]


class Algebraic(NamedTuple):
    polynomial: Any  # an fmpq_poly of which it is a root
    near: Callable[[int], Any]  # a rational number within 10^-n of it


def by_bisection(polynomial: Any, near: Any, digits: int) -> Algebraic:
    """The one simple root that lies within 10^-digits of a rational number."""

    def nearer(wanted: int) -> Any:
        middle, error = near, fmpq(1, 10**digits)
        rising = polynomial(middle + error) > 0
        while error * 10**wanted > 1:
            error /= 2
            middle += -error if (polynomial(middle) > 0) == rising else error
        return middle

    return Algebraic(polynomial, nearer)


def field_point(
    coordinates: Mapping[str, Any], polynomial: Any = None, between: Interval | None = None
) -> FieldPoint:
    """The coordinates are fmpq_polys in a root of the monic polynomial, or constant without one."""
    terms = Terms()
    name = next(n for n in chain("t", (f"t{i}" for i in count(1))) if n not in coordinates)

    def term(value: Any) -> int:
        result = None
        for power, c in reversed([*enumerate(fmpq_poly(value).coeffs())]):
            if not c:
                continue
            factors = [terms.make("lit", abs(int(c.p)))] if abs(c.p) != 1 or not power else []
            if power:
                root = terms.make("var", name)
                factors.append(terms.make("^", root, power) if power > 1 else root)
            if result is None and c < 0:
                factors[0] = terms.make("neg", factors[0])
            part = terms.make("*", *factors) if len(factors) > 1 else factors[0]
            if c.q != 1:
                part = terms.make("/", part, terms.make("lit", int(c.q)))
            result = part if result is None else terms.make("+-"[c < 0], result, part)
        return terms.make("lit", 0) if result is None else result

    fields: dict[str, Any] = {"point": {x: term(value) for x, value in coordinates.items()}}
    if polynomial is not None:
        ends = {"between": [term([end]) for end in between]} if between else {}
        tail = [term([c]) for c in polynomial.coeffs()[:-1]]
        fields["roots"] = [Root(name=name, coefficients=tail, **ends)]
    return FieldPoint(model="field", terms=[*map(to_entry, terms.nodes)], **fields)


def may_vanish(polynomial: Any, between: Interval) -> bool:
    """Whether Horner's rule on the interval, as the checker does it, leaves the sign open."""
    low = high = fmpq(0)
    for c in reversed(polynomial.coeffs()):
        ends = [a * b for a in (low, high) for b in between]
        low, high = min(ends) + c, max(ends) + c
    return bool(low <= 0 <= high)


def intervals(number: Algebraic, deadline: Deadline) -> Iterator[Interval]:
    """Ever narrower ones around the number, with short decimals for ends."""
    digits = 0
    while True:
        deadline.check()
        middle, error, scale = number.near(digits + 3), fmpq(1, 10 ** (digits + 3)), 10**digits
        low, high = ((middle - error) * scale).floor(), ((middle + error) * scale).ceil()
        yield fmpq(low, scale), fmpq(high, scale)
        digits += 1 + digits // 4


def in_one_root(
    numbers: Sequence[Algebraic], deadline: Deadline
) -> tuple[Algebraic, list[Any]] | None:
    """An algebraic integer with its minimal polynomial, and the numbers as polynomials in it."""
    root, values = Algebraic(fmpq_poly([0, 1]), lambda _: fmpq(0)), list[Any]()
    for number in (_minimal(number, deadline) for number in numbers):
        if number.polynomial.degree() == 1:
            values.append(fmpq_poly([-number.polynomial[0]]))
        elif root.polynomial.degree() * number.polynomial.degree() > _MAX_DEGREE:
            return None
        else:
            root, old, new = _joined(root, number, deadline)
            values = [*(value(old) % root.polynomial for value in values), new]
    # A coordinate that generates the field is easier to read than a sum of them.
    degree = root.polynomial.degree()
    for number, value in zip(numbers, values, strict=True):
        powers = [fmpq_poly([1])]
        for _ in range(degree):
            powers.append(powers[-1] * value % root.polynomial)
        vectors = [[p[i] for i in range(degree)] for p in (*powers, *values)]
        if found := _in_powers(vectors, degree):
            root, values = Algebraic(found[0], number.near), found[1:]
            break
    scale = int(root.polynomial.denom())
    scale = next((n for n in range(1, min(scale, 1000)) if _times(root, n).denom() == 1), scale)
    whole = Algebraic(_times(root, scale), lambda n: scale * root.near(n + scale.bit_length()))
    return whole, [value(fmpq_poly([0, 1], scale)) for value in values]


def _times(number: Algebraic, scale: int) -> Any:
    """The monic polynomial of a multiple."""
    return number.polynomial(fmpq_poly([0, 1], scale)) * scale ** number.polynomial.degree()


def _minimal(number: Algebraic, deadline: Deadline) -> Algebraic:
    factors = [factor for factor, _ in number.polynomial.factor()[1]]
    narrower = intervals(number, deadline)
    while len(factors) > 1:
        between = next(narrower)
        factors = [factor for factor in factors if may_vanish(factor, between)]
    return Algebraic(factors[0] / factors[0].leading_coefficient(), number.near)


def _joined(a: Algebraic, b: Algebraic, deadline: Deadline) -> tuple[Algebraic, Any, Any]:
    """A root a + k*b, and a and b in terms of it. All but finitely many k will do."""
    ring = fmpq_mpoly_ctx.get(("x", 2), "lex")
    x, y = ring.gens()
    f = sum(c * x**i for i, c in enumerate(a.polynomial.coeffs()))
    g = sum(c * y**i for i, c in enumerate(b.polynomial.coeffs()))
    monomials = [(i, j) for i in range(a.polynomial.degree()) for j in range(b.polynomial.degree())]
    k, found = 0, None
    while not found:
        deadline.check()
        k, powers = k + 1, [ring.constant(1)]
        for _ in monomials:
            powers.append(powers[-1] * (x + k * y) % f % g)
        found = _in_powers([[p[m] for m in monomials] for p in (*powers, x % f, y)], len(monomials))
    root = _minimal(Algebraic(found[0], lambda n: a.near(n + 1) + k * b.near(n + k)), deadline)
    return root, found[1] % root.polynomial, found[2] % root.polynomial


def _in_powers(vectors: list[list[Any]], degree: int) -> list[Any] | None:
    """Given the powers of an element up to the degree, and then others: the element's polynomial,
    and the others as polynomials in it. None if it does not generate the whole ring."""
    powers, others = (fmpq_mat(part).transpose() for part in (vectors[:degree], vectors[degree:]))
    try:
        top, *rest = map(fmpq_poly, powers.solve(others).transpose().tolist())
    except ZeroDivisionError:
        return None
    return [fmpq_poly([0, 1]) ** degree - top, *rest]
