"""Products of long polynomials in one variable, by three half-size products in place of four."""

from functools import reduce
from typing import NamedTuple

from .rewriting import CONSTANT, Rules

# Dense factors with more terms than this are split. The `karatsuba` benchmark tries other values.
THRESHOLD = 12


class Univariate(NamedTuple):
    variable: int
    coefficients: dict[int, int]  # by exponent, highest first

    def halves(self, shift: int) -> tuple["Univariate", "Univariate"]:
        """`high` and `low`, where this is high * x^shift + low and both start at one power."""
        cut = min(self.coefficients) + shift
        high = {k - shift: c for k, c in self.coefficients.items() if k >= cut}
        low = {k: c for k, c in self.coefficients.items() if k < cut}
        return Univariate(self.variable, high), Univariate(self.variable, low)


def univariate(rules: Rules, term: int) -> Univariate | None:
    """The normal form's coefficients, if it has just one variable."""
    variables, coefficients = set(), {}
    for summand in rules.operands("+", term):
        coefficient, monomial = rules.parts(summand)
        exponent = 0
        if monomial != CONSTANT:
            variable, exponent = rules.power_parts(monomial)
            variables.add(variable)
            if len(variables) > 1 or rules.nodes[variable][0] == "*":
                return None
        coefficients[exponent] = coefficient
    return Univariate(variables.pop(), coefficients)


def best_shift(f: Univariate, g: Univariate) -> int | None:
    """Where to split both, if that saves steps. Sparse halves that do not overlap save none."""
    exponents = sorted((f if len(f.coefficients) >= len(g.coefficients) else g).coefficients)
    shift = exponents[len(exponents) // 2] - exponents[0]
    a, b, c, d = (half.coefficients.keys() for h in (f, g) for half in h.halves(shift))
    saved = len(a) * len(d) + len(b) * len(c) - len(a | b) * len(c | d)
    # Dense factors of n terms save n²/4 products, for work in proportion to their 2n terms.
    return shift if 8 * saved > THRESHOLD * (len(f.coefficients) + len(g.coefficients)) else None


def split_form(rules: Rules, f: Univariate, shift: int) -> int:
    """The term high * x^shift + low."""
    make = rules.space.terms.make
    high, low = (
        reduce(
            lambda total, term: make("+", total, term),
            [_term(rules, f.variable, *item) for item in half.coefficients.items()],
        )
        for half in f.halves(shift)
    )
    return make("+", make("*", high, _term(rules, f.variable, shift, 1)), low)


def _term(rules: Rules, variable: int, exponent: int, coefficient: int) -> int:
    make = rules.space.terms.make
    if exponent == 0:
        return rules.space.numeral(coefficient)
    power = make("^", variable, exponent) if exponent > 1 else variable
    if abs(coefficient) == 1:
        return power if coefficient == 1 else make("neg", power)
    return make("*", rules.space.numeral(coefficient), power)
