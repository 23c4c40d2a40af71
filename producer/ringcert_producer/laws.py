"""The format's laws as patterns, and matching against patterns.

The checker has its own table of laws. This one only says what the producer may try.
"""

from dataclasses import dataclass
from typing import Any

from ringcert_schemas.structures import NAMED, Structure
from ringcert_schemas.terms import Terms, children, map_children

PATTERNS = Terms()

# From a pattern's parameters to terms, and from the letters that stand for numbers to numbers.
Binding = dict[Any, int]


@dataclass(frozen=True)
class Pattern:
    """A term of PATTERNS, so that laws can be written with Python's operators."""

    term: int

    def __add__(self, other: "Pattern") -> "Pattern":
        return pattern("+", self.term, other.term)

    def __sub__(self, other: "Pattern") -> "Pattern":
        return pattern("-", self.term, other.term)

    def __mul__(self, other: "Pattern") -> "Pattern":
        return pattern("*", self.term, other.term)

    def __neg__(self) -> "Pattern":
        return pattern("neg", self.term)

    def __pow__(self, exponent: int | str) -> "Pattern":
        return pattern("^", self.term, exponent)


def pattern(*node: object) -> Pattern:
    return Pattern(PATTERNS.make(*node))


a, b, c, d, t = (pattern("param", name) for name in "abcdt")
zero, one, two, _n = (pattern("lit", n) for n in (0, 1, 2, "n"))

_BY_STRUCTURE = {
    "monoid": {
        "*-assoc": (a * b * c, a * (b * c)),
        "*-identity-left": (one * a, a),
        "*-identity-right": (a * one, a),
        "power-zero": (a**0, one),
        "power-one": (a**1, a),
        "power-two": (a**2, a * a),
        "power-step-left": (a * a ** "n", a ** "k"),
        "power-step-right": (a ** "n" * a, a ** "k"),
        "power-add": (a ** "m" * a ** "n", a ** "k"),
        "power-mul": ((a ** "m") ** "n", a ** "k"),
    },
    "semiring": {
        "+-assoc": (a + b + c, a + (b + c)),
        "+-identity-left": (zero + a, a),
        "+-identity-right": (a + zero, a),
        "+-comm": (a + b, b + a),
        "distrib-left": (a * (b + c), a * b + a * c),
        "distrib-right": ((b + c) * a, b * a + c * a),
        "zero-left": (zero * a, zero),
        "zero-right": (a * zero, zero),
        "literal-comm": (a * _n, _n * a),
    },
    "ring": {
        "inverse-left": (-a + a, zero),
        "inverse-right": (a + -a, zero),
        "subtract": (a - b, a + -b),
        "neg-neg": (-(-a), a),  # noqa: B002
        "neg-sum": (-(a + b), -a + -b),
        "neg-product-left": (-a * b, -(a * b)),
        "neg-product-right": (a * -b, -(a * b)),
    },
    "commutative-monoid": {
        "*-comm": (a * b, b * a),
        "power-product": ((a * b) ** "n", a ** "n" * b ** "n"),
    },
}
LAWS = {
    name: (left.term, right.term)
    for laws in _BY_STRUCTURE.values()
    for name, (left, right) in laws.items()
}
NEEDS: dict[str, Structure] = {
    name: NAMED[structure] for structure, laws in _BY_STRUCTURE.items() for name in laws
}


def joint_exponent(law: str, binding: Binding) -> int | None:
    """The k of a law that joins two powers."""
    if "n" not in binding or law in ("literal-comm", "power-product"):
        return None
    m, n = binding.get("m", 1), binding["n"]
    return m * n if law == "power-mul" else m + n


def match(patterns: Terms, terms: Terms, pairs: list[tuple[int, int]]) -> Binding | None:
    """What makes each pair's pattern into its term, if anything does."""
    binding: Binding = {}
    wanted, present = patterns.nodes, terms.nodes
    for part, term in pairs:
        if part in binding:
            if binding[part] != term:
                return None
            continue
        binding[part] = term
        want, have = wanted[part], present[term]
        op = want[0]
        if op == "param":
            continue
        if op != have[0] or (op == "var" and want != have):
            return None
        if op in ("lit", "^"):
            number = want[-1]
            if have[-1] != (
                binding.setdefault(number, have[-1]) if type(number) is str else number
            ):
                return None
        pairs += zip(children(want), children(have), strict=True)
    return binding


def instantiate(part: int, terms: Terms, binding: Binding) -> int:
    """A part of PATTERNS, all of whose parameters and letters are bound."""
    if part in binding:
        return binding[part]
    node = map_children(PATTERNS[part], lambda child: instantiate(child, terms, binding))
    if type(node[-1]) is str:
        node = (*node[:-1], binding[node[-1]])
    return terms.make(*node)


def substitute(terms: Terms, root: int, replacements: dict[int, int]) -> int:
    """Replace the outermost occurrences. `replacements` is added to, and can be used again."""
    for term in terms.below([root], replacements):
        if term not in replacements:
            replacements[term] = terms.make(*map_children(terms[term], replacements.__getitem__))
    return replacements[root]


def is_instance(law: str, terms: Terms, left: int, right: int) -> bool:
    binding = match(PATTERNS, terms, list(zip(LAWS[law], (left, right), strict=True)))
    return binding is not None and binding.get("k") == joint_exponent(law, binding)


def _fits(part: int, op: str) -> bool:
    return PATTERNS[part][0] in ("param", op)


_OPS = ("var", "param", "lit", "+", "-", "*", "neg", "^")
_CANDIDATES = {
    (old, new): [
        (law, reverse)
        for law, sides in LAWS.items()
        for reverse in (False, True)
        if _fits(sides[reverse], old) and _fits(sides[not reverse], new)
    ]
    for old in _OPS
    for new in _OPS
}


def law_between(terms: Terms, old: int, new: int, within: Structure) -> tuple[str, bool] | None:
    """A law of which old = new is an instance, and whether it is read from right to left."""
    for law, reverse in _CANDIDATES[terms[old][0], terms[new][0]]:
        needs = NEEDS[law]
        if needs.additive <= within.additive and needs.commutative <= within.commutative:
            left, right = (new, old) if reverse else (old, new)
            if is_instance(law, terms, left, right):
                return law, reverse
    return None
