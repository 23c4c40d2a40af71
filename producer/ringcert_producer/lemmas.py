"""General lemmas: each is proved once in a certificate that needs it, for all its parameters."""

from collections.abc import Callable
from functools import partial
from operator import add, mul

from .chains import Chain, Position, Workspace
from .laws import PATTERNS, Pattern, a, b, c, d, instantiate, one, t, two

_Operator = Callable[[Pattern, Pattern], Pattern]


def _swap(op: str, chain: Chain) -> None:
    chain.law(f"{op}-assoc")
    chain.law(f"{op}-comm", (1,))
    chain.law(f"{op}-assoc", reverse=True)


def _interchange(op: str, chain: Chain) -> None:
    chain.law(f"{op}-assoc", reverse=True)
    use(chain, SWAP[op], (0,))
    chain.law(f"{op}-assoc")


def _double(chain: Chain) -> None:
    chain.law("*-identity-left", (0,), reverse=True)
    chain.law("*-identity-left", (1,), reverse=True)
    chain.law("distrib-right", reverse=True)
    chain.step("arithmetic", chain.space.numeral(2), (0,))


def _minus_one(chain: Chain) -> None:
    chain.law("*-identity-left", (0,), reverse=True)
    chain.law("neg-product-left", reverse=True)


SWAP = {"+": "swap_terms", "*": "swap_factors"}
INTERCHANGE = {"+": "interchange_terms", "*": "interchange_factors"}
_OPERATORS: dict[str, _Operator] = {"+": add, "*": mul}

_LEMMAS: dict[str, tuple[Pattern, Pattern, Callable[[Chain], None]]] = {
    "double": (a + a, two * a, _double),
    "minus_one": (-a, -one * a, _minus_one),
    **{
        SWAP[op]: (o(o(a, b), c), o(o(a, c), b), partial(_swap, op)) for op, o in _OPERATORS.items()
    },
    **{
        INTERCHANGE[op]: (o(o(a, b), o(c, d)), o(o(a, c), o(b, d)), partial(_interchange, op))
        for op, o in _OPERATORS.items()
    },
}
KARATSUBA = (
    ((a * t + b) * (c * t + d)).term,
    (a * c * t**2 + ((a + b) * (c + d) - (a * c + b * d)) * t + b * d).term,
)


def generic(space: Workspace, part: int) -> int:
    """A pattern as a term of the workspace, with parameters of the same names."""
    binding = {p.term: space.terms.make(*PATTERNS[p.term]) for p in (a, b, c, d, t)}
    return instantiate(part, space.terms, binding)


def use(chain: Chain, name: str, at: Position = ()) -> None:
    left, right, prove = _LEMMAS[name]
    space = chain.space
    if name not in space.general:
        space.general[name] = Chain(space, generic(space, left.term), name)
        prove(space.general[name])
    chain.rewrite(space.general[name], (left.term, right.term), at)
