"""FLINT polynomials over ℤ in the variables of a statement, and terms for them."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial, reduce
from itertools import count
from typing import Any

from ..effort import GaveUp
from ..expansion import Flint, Limits, expand
from .derivations import Derivation

Polynomial = Any
Monomial = tuple[int, ...]

MAX_DEGREE = 10_000  # FLINT divides and takes gcds densely, and cannot be interrupted
MAX_VARIABLES = 1000
_SHARE = 1 / 16  # of the limits for identities; the checker could not follow more


class Polynomials:
    """The indeterminates are a spare one, the dependent variables, and then the generic ones."""

    def __init__(self, derivation: Derivation) -> None:
        self.derivation, self.terms = derivation, derivation.terms
        problem = derivation.problem
        generic = problem.statement.generic
        self.variables = sorted(problem.having("var"), key=lambda t: self.terms[t][1] in generic)
        if len(self.variables) > MAX_VARIABLES:
            raise GaveUp(f"the claim is past the limit of {MAX_VARIABLES:,} variables")
        self.dependent = 1 + len(self.variables) - len(generic)  # the spare one counts
        limits = Limits(problem.deadline, _SHARE)
        self.flint = Flint(1 + len(self.variables), 0, limits, "degrevlex")
        self.context = self.flint.context
        self.constant = self.context.constant
        self._expanded = {t: self.context.gen(i) for i, t in enumerate(self.variables, 1)}
        names = {self.terms[variable][1] for variable in self.variables}
        self.spare_name = next(name for n in count() if (name := f"t{n or ''}") not in names)
        self._leaves = [self.terms.make("var", self.spare_name), *self.variables]
        self._monomials: dict[Monomial, int] = {}

    def expand(self, roots: Sequence[int]) -> list[Polynomial]:
        """Of terms without quotients."""
        results = expand(self.terms, roots, self.flint, self._expanded)
        self._expanded.update(zip(roots, map(_bounded, results), strict=True))
        return results

    def multiply(self, f: Polynomial, g: Polynomial) -> Polynomial:
        return _bounded(self.flint.multiply(f, g))

    def is_generic(self, f: Polynomial) -> bool:
        return not any(degree > 0 for degree in f.degrees()[: self.dependent])

    def term(self, f: Polynomial) -> int:
        derivation, make = self.derivation, self.derivation.make
        result = derivation.zero
        for exponents, coefficient in zip(f.monoms(), f.coeffs(), strict=True):
            summand, number = self._monomial(exponents), int(coefficient)
            if abs(number) > 1:
                literal = derivation.space.numeral(abs(number))
                summand = literal if summand == derivation.one else make("*", literal, summand)
            if result != derivation.zero:
                result = make("-" if number < 0 else "+", result, summand)
            else:
                result = make("neg", summand) if number < 0 else summand
        if not f.is_constant():
            derivation.closed.add(result)
        return result

    def _monomial(self, exponents: Monomial) -> int:
        if (term := self._monomials.get(exponents)) is None:
            make, pairs = self.derivation.make, zip(self._leaves, exponents, strict=True)
            powers = [x if k == 1 else make("^", x, int(k)) for x, k in pairs if k]
            term = reduce(partial(make, "*"), powers or [self.derivation.one])
            self._monomials[exponents] = term
        return term

    def multiple(self, cofactor: Polynomial, term: int) -> int:
        """Of a term that a fact says is zero, even if that is the literal 1."""
        if cofactor.leading_coefficient() < 0:
            return self.derivation.negative(self.multiple(-cofactor, term))
        return term if cofactor == 1 else self.derivation.opened("*", self.term(cofactor), term)

    def collected(self, f: Polynomial) -> int:
        """A term in which each monomial of the dependent variables occurs once."""
        rest = (0,) * (self.context.nvars() - self.dependent)
        return self.derivation.plus(
            self.derivation.times(self.term(coefficient), self.term(self.context.term(1, m + rest)))
            for m, coefficient in by_dependent(f, self.dependent).items()
        )


def by_dependent(f: Polynomial, dependent: int) -> dict[Monomial, Polynomial]:
    """The coefficient, in the generic variables, of each monomial in the first variables."""
    parts: dict[Monomial, dict[Monomial, Any]] = defaultdict(dict)
    zeros = (0,) * dependent
    for exponents, coefficient in zip(f.monoms(), f.coeffs(), strict=True):
        parts[exponents[:dependent]][zeros + exponents[dependent:]] = coefficient
    context = f.context()
    return {tuple(map(int, m)): context.from_dict(part) for m, part in parts.items()}


def exact_quotient(f: Polynomial, g: Polynomial) -> Polynomial | None:
    from flint.utils.flint_exceptions import DomainError

    try:
        return f / g
    except DomainError:
        return None


def _bounded(f: Polynomial) -> Polynomial:
    if f.total_degree() > MAX_DEGREE:
        raise GaveUp(f"with hypotheses or fractions, the degree limit is {MAX_DEGREE:,}")
    return f
