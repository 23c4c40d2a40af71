"""The large identities, each with its expansion. FLINT writes the expansions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import flint


@dataclass(frozen=True)
class Identity:
    name: str
    header: str  # the `over` and `let` lines
    left: str
    terms: tuple[tuple[int, str], ...]  # coefficient and monomial

    def right(self, spoiled: int | None = None) -> str:
        """The expansion, in which the coefficient at the index `spoiled` is off by one."""
        terms = ((c + (i == spoiled), m) for i, (c, m) in enumerate(self.terms))
        return " + ".join(m if c == 1 and m else f"{c}*{m}" if m else str(c) for c, m in terms)

    def claim(self, spoiled: int | None = None) -> str:
        return f"{self.header}{self.name}: {self.left} = {self.right(spoiled)}\n"


def _terms(polynomial: Any, names: list[str]) -> tuple[tuple[int, str], ...]:
    def monomial(exponents: tuple[int, ...]) -> str:
        return "*".join(x + f"^{k}" * (k > 1) for x, k in zip(names, exponents, strict=True) if k)

    return tuple((int(c), monomial(exponents)) for exponents, c in polynomial.terms())


def power_of_sum(n: int, degree: int) -> Identity:
    names = [f"x{i}" for i in range(1, n + 1)]
    total = sum(flint.fmpz_mpoly_ctx.get(names, "lex").gens())
    return Identity("power", "", f"({' + '.join(names)})^{degree}", _terms(total**degree, names))


def _power(exponents: Sequence[int], degree: int, one_first: bool) -> Identity:
    names = [f"x{i}" for i in range(1, len(exponents) + 1)]
    variables = flint.fmpz_mpoly_ctx.get(names, "lex").gens()
    total = sum((x**k for x, k in zip(variables, exponents, strict=True)), 1)
    powers = [x + f"^{k}" * (k > 1) for x, k in zip(names, exponents, strict=True)]
    left = " + ".join(["1", *powers] if one_first else [*powers, "1"])
    return Identity("power", "", f"({left})^{degree}", _terms(total**degree, names))


def rising(n: int, degree: int) -> Identity:
    return _power(range(1, n + 1), degree, one_first=True)


def falling(n: int, degree: int) -> Identity:
    return _power(range(n, 0, -1), degree, one_first=False)


def fateman(exponent: int) -> Identity:
    """f*(f + 1), with f = (1 + x + y + z + t)^exponent."""
    f = sum(flint.fmpz_mpoly_ctx.get(list("xyzt"), "lex").gens(), 1) ** exponent
    header = f"let f = (1 + x + y + z + t)^{exponent}\n"
    return Identity("fateman", header, "f*(f + 1)", _terms(f * (f + 1), list("xyzt")))


def meshveliani(n: int) -> Identity:
    """(x + 1)^(2^n) over Z/99991."""
    [x] = flint.nmod_mpoly_ctx.get(["x"], ordering="lex", modulus=99991).gens()
    return Identity(
        "binomial", "over Z/99991\n", f"(x + 1)^(2^{n})", _terms((x + 1) ** 2**n, ["x"])
    )
