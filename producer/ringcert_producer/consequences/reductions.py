"""Division by several polynomials: over ℚ, over ℤ, and over a field of fractions ℚ(u) or 𝔽p."""

from collections.abc import Callable, Sequence
from functools import reduce
from math import lcm
from operator import add, ge, sub
from typing import Any, NamedTuple

from ..effort import Deadline, GaveUp
from .polynomials import Monomial, Polynomial, by_dependent

MAX_TERMS = 200_000  # of one polynomial on the way


class Lead(NamedTuple):
    """The leading term. Over a field its number is 1."""

    monomial: Monomial
    number: int

    def divides(self, other: "Lead") -> bool:
        return all(map(ge, other.monomial, self.monomial)) and other.number % self.number == 0

    def lcm(self, other: "Lead") -> "Lead":
        return Lead(tuple(map(max, self.monomial, other.monomial)), lcm(self.number, other.number))


class Divisor(NamedTuple):
    polynomial: Polynomial
    lead: Lead
    initial: Polynomial  # the leading coefficient
    form: Any  # the polynomial as the division wants it


class Division(NamedTuple):
    """scale*f = content*remainder + the sum of each quotient times its divisor."""

    scale: Polynomial
    content: Polynomial
    remainder: Polynomial
    quotients: dict[int, Polynomial]


def degree_first(monomial: Monomial) -> tuple[int, list[int]]:
    """The graded reverse lexicographic order."""
    return sum(monomial), [-k for k in reversed(monomial)]


class Integral:
    """Over ℤ nothing is scaled, and a coefficient is divided with a remainder too."""

    def __init__(self, context: Any, deadline: Deadline) -> None:
        self.context, self.deadline = context, deadline
        self.one = context.constant(1)
        self.work = 0  # roughly, in terms handled

    def monomial(self, exponents: Monomial) -> Polynomial:
        return self.context.term(1, exponents + (0,) * (self.context.nvars() - len(exponents)))

    def divisor(self, f: Polynomial) -> Divisor:
        number = int(f.leading_coefficient())
        lead = Lead(tuple(map(int, f.monomial(0))), abs(number))
        return Divisor(f, lead, self.one * number, f)

    def remainder(self, f: Polynomial, divisors: Sequence[Divisor]) -> Polynomial:
        return self.divide(f, divisors).remainder

    def divide(self, f: Polynomial, divisors: Sequence[Divisor]) -> Division:
        return Division(self.one, self.one, *self._in_rounds(f, divisors))

    def _in_rounds(self, f: Any, divisors: Sequence[Divisor]) -> tuple[Any, dict[int, Any]]:
        """FLINT divides by one polynomial at a time, so go round until none has a quotient."""
        quotients: dict[int, Any] = {}
        turn, idle = len(divisors) - 1, 0
        while f and idle < len(divisors):
            quotient, remainder = divmod(f, divisors[turn].form)
            idle += 1
            if quotient:
                self._charge(len(f) + len(quotient) * len(divisors[turn].form) // 8, len(f))
                f, idle, quotients[turn] = remainder, 1, quotient + quotients.get(turn, 0)
            turn = (turn - 1) % len(divisors)
        return f, quotients

    def _charge(self, work: int, terms: int) -> None:
        self.work += work
        self.deadline.check()
        if terms > MAX_TERMS:
            raise GaveUp(f"a remainder would pass the limit of {MAX_TERMS:,} terms")


class Modular(Integral):
    """Modulo a prime, in a context that has that modulus."""

    def divisor(self, f: Polynomial) -> Divisor:
        _, lead, initial, _ = super().divisor(f)
        return Divisor(f, Lead(lead.monomial, 1), initial, f)


class Rational(Integral):
    """Over ℚ, with the denominators cleared at the end."""

    def __init__(self, context: Any, deadline: Deadline) -> None:
        import flint

        super().__init__(context, deadline)
        self.flint: Any = flint
        self.fractions = flint.fmpq_mpoly_ctx.from_context(context)

    def divisor(self, f: Polynomial) -> Divisor:
        _, lead, initial, _ = super().divisor(f)
        return Divisor(f, Lead(lead.monomial, 1), initial, self.flint.fmpq_mpoly(f, self.fractions))

    def remainder(self, f: Polynomial, divisors: Sequence[Divisor]) -> Polynomial:
        """Much quicker than finding the quotients, but perhaps not the same remainder."""
        self._charge(len(f) * len(divisors) // 2, len(f))
        vector = self.flint.fmpz_mpoly_vec([d.polynomial for d in divisors], self.context)
        return f.reduction_primitive_part(vector)

    def divide(self, f: Polynomial, divisors: Sequence[Divisor]) -> Division:
        rest, quotients = self._in_rounds(self.flint.fmpq_mpoly(f, self.fractions), divisors)
        scale = self.flint.fmpz(1)
        for part in quotients.values():
            for coefficient in part.coeffs():
                scale = scale.lcm(coefficient.q)

        def whole(g: Any) -> Polynomial:
            return self.context.from_dict({m: c.p for m, c in (g * scale).terms()})

        content, remainder = whole(rest).primitive()
        parts = {number: whole(part) for number, part in quotients.items() if part}
        return Division(self.one * scale, self.one * content, remainder, parts)


class Parametric(Integral):
    """Pseudo-division: the variables from `dependent` on belong to the coefficients."""

    def __init__(
        self,
        context: Any,
        deadline: Deadline,
        dependent: int,
        order: Callable[[Monomial], Any] = degree_first,
    ) -> None:
        super().__init__(context, deadline)
        self.dependent, self.order = dependent, order

    def divisor(self, f: Polynomial) -> Divisor:
        parts = by_dependent(f, self.dependent)
        monomial = max(parts, key=self.order)
        return Divisor(f, Lead(monomial, 1), parts.pop(monomial), parts)

    def divide(self, f: Polynomial, divisors: Sequence[Divisor]) -> Division:
        parts, zero = by_dependent(f, self.dependent), self.one * 0
        kept: dict[Monomial, Polynomial] = {}
        scale, quotients = self.one, dict[int, Polynomial]()
        while parts:
            lead = Lead(max(parts, key=self.order), 1)
            coefficient = parts.pop(lead.monomial)
            fitting = [i for i, divisor in enumerate(divisors) if divisor.lead.divides(lead)]
            if not fitting:
                kept[lead.monomial] = coefficient
                continue
            number = min(fitting, key=lambda i: len(divisors[i].initial))
            _, own, initial, tail = divisors[number]
            common = coefficient.gcd(initial)
            factor, coefficient = initial / common, coefficient / common
            size = sum(map(len, (*parts.values(), *kept.values(), *quotients.values())))
            self._charge(10 * len(tail) + size * len(factor) // 8, size)
            if not factor.is_one():
                scale *= factor
                for table in (parts, kept, quotients):
                    table.update({key: part * factor for key, part in table.items()})  # type: ignore[misc]
            shift = tuple(map(sub, lead.monomial, own.monomial))
            quotients[number] = quotients.get(number, zero) + coefficient * self.monomial(shift)
            for monomial, part in tail.items():
                key = tuple(map(add, monomial, shift))
                if new := parts.pop(key, zero) - coefficient * part:
                    parts[key] = new
        content = reduce(lambda a, b: a.gcd(b), sorted(kept.values(), key=len), zero)
        remainder = sum((part / content * self.monomial(m) for m, part in kept.items()), zero)
        common = reduce(lambda a, b: a if a.is_one() else a.gcd(b), quotients.values(), scale)
        quotients = {number: part / common for number, part in quotients.items()}
        return Division(scale / common, content / common, remainder, quotients)
