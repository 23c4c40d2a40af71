"""Calls of the library's solver: the two sides as data, for Agda to normalise."""

from collections.abc import Mapping, Sequence

from ringcert_checker.printing import digits
from ringcert_checker.structures import Structure
from ringcert_checker.terms import Node, subterms

from ..printing import APPLICATION, ATOM, Notation, Text, show
from .settings import LONGEST_RUN

_DATA = Notation(
    {"+": " ⊕ ", "-": " ⊖ ", "*": " ⊗ ", "neg": "⊝ ", "^": " ↑ "},
    lambda n: (f"lit {digits(n)}", APPLICATION),
    LONGEST_RUN,
)


class _Positions(dict[int, Text]):
    """Each value as `var i`, where i counts back from the latest. That is how the solver counts."""

    def __init__(self) -> None:
        super().__init__()
        self._order: dict[int, int] = {}

    def push(self, term: int) -> None:
        self._order[term] = len(self._order)

    def __contains__(self, term: object) -> bool:
        return term in self._order

    def __missing__(self, term: int) -> Text:
        return f"var {len(self._order) - 1 - self._order[term]}", APPLICATION


def solve(
    nodes: Sequence[Node],
    sides: tuple[int, int],
    names: Mapping[int, Text],
    over: Structure,
    degree: int,
    characteristic: str,
) -> list[str]:
    """The solver and its arguments, which prove that the sides are equal.

    `degree` bounds the degree of every subterm. `characteristic` names the proof that the modulus
    is 0, if there is one.
    """
    named = [term for term in subterms(nodes, sides) if term in names]
    atoms = [term for term in named if nodes[term][0] in ("var", "param")]
    positions = _Positions()
    for term in reversed(atoms):
        positions.push(term)
    definitions = []
    for term in named:
        if term not in positions:
            body = show(nodes, term, _DATA, positions, unfold=True)
            definitions.append(f"({names[term][0]} ≔ {body})")
            positions.push(term)

    call = ["solve" + "-sharing" * bool(definitions) + "-modulo" * bool(over.modulus)]
    if over.modulus:
        call += [digits(over.modulus - 1), characteristic]
    if over.commutative:
        call.append(digits(degree + 1))
    call.append(_sequence([names[term][0] for term in atoms], "∷", "[]"))
    parts = [" ".join(call)]
    if definitions:
        parts.append(_sequence(definitions, "∷", "[]"))
        parts.append(_sequence(["refl"] * len(definitions), ",", "done"))
    left, right = (show(nodes, side, _DATA, positions, within=ATOM) for side in sides)
    return [*parts, left, f"{right} tt"]


def _sequence(items: Sequence[str], separator: str, end: str) -> str:
    """A list as an argument, with brackets round the rest of it at intervals."""
    if not items:
        return end
    starts = range(0, len(items), LONGEST_RUN)
    runs = ["(" + "".join(f"{x} {separator} " for x in items[i : i + LONGEST_RUN]) for i in starts]
    return "".join(runs) + end + ")" * len(runs)
