"""Splitting a goal, so that what its two sides have in common is not multiplied out."""

from collections import Counter
from collections.abc import Callable, Generator, Iterator
from itertools import count
from string import ascii_lowercase
from typing import Any

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import children

from .chains import Chain, Workspace
from .fingerprints import Fingerprints
from .laws import law_between, substitute

Goal = tuple[int, int]
Proving = Generator[Goal, Chain, Chain]  # yields the goals that it needs, and is sent their proofs

GENERAL_CASE = "general_case"
# Of nodes, in the search for one goal's atoms: where they make a proof possible, or only shorter.
_EVALUATIONS = {True: 400_000, False: 10_000}


class Planner:
    """Proves goals whose fingerprints agree, and leaves to `finish` those that do not split.

    Unless `thorough`, only a goal that is costly to multiply out is split at all.
    """

    def __init__(
        self,
        space: Workspace,
        structure: Structure,
        fingerprints: Fingerprints,
        costly: set[int],
        finish: Callable[[int, int], Chain],
        thorough: bool,
    ) -> None:
        self.space = space
        self.terms = space.terms
        self.structure = structure
        self.fingerprints = fingerprints
        self.costly = costly
        self.finish = finish
        self.thorough = thorough

    def prove(self, goal: Goal) -> Chain:
        proved: dict[Goal, Chain] = {}
        stack = [(goal, self._prove(*goal))]
        result: Any = None
        while stack:
            try:
                needed = stack[-1][1].send(result)
            except StopIteration as done:
                result = proved[stack.pop()[0]] = done.value
                continue
            result = proved.get(needed)
            if result is None:
                self.space.charge()
                stack.append((needed, self._prove(*needed)))
        return proved[goal]

    def _prove(self, left: int, right: int) -> Proving:
        chain = Chain(self.space, left)
        costly = left in self.costly or right in self.costly
        if left == right:
            return chain
        if law := law_between(self.terms, left, right, self.structure):
            chain.step(law[0], right, reverse=law[1])
            return chain
        if not (costly or self.thorough):
            return self.finish(left, right)
        if (pairs := self._congruence(chain, right)) is not None:
            for turn, pair in enumerate(pairs):
                chain.cite((yield pair), (turn,))
            return chain
        aligned = (yield from self._align(left, right)) if costly else {}
        chain.cite(aligned.get(left))
        self._generalise(chain, aligned[right].right if right in aligned else right)
        chain.cite(aligned.get(right), reverse=True)
        return chain

    def _congruence(self, chain: Chain, right: int) -> list[Goal] | None:
        """The operands in pairs, if both sides are one operation on equal ones, perhaps swapped."""
        old, new = self.terms[chain.right], self.terms[right]
        if old[0] != new[0] or old[0] in ("lit", "var") or (old[0] == "^" and old[2] != new[2]):
            return None
        for swapped in range(1 + (old[0] == "+" or (old[0] == "*" and self.structure.commutative))):
            pairs = list(zip(children(old)[:: -1 if swapped else 1], children(new), strict=True))
            if all(self.fingerprints.agree(*pair) for pair in pairs):
                if swapped:
                    chain.law(f"{old[0]}-comm")
                return pairs
        return None

    def _align(self, left: int, right: int) -> Generator[Goal, Chain, dict[int, Chain]]:
        """Spell equal factors of costly products alike. Gives a chain for each changed term."""
        order = self.terms.below((left, right))
        products = (self.terms[t] for t in order if t in self.costly and self.terms[t][0] in "*^")
        factors = {factor for node in products for factor in children(node)} - {left, right}
        first: dict[str, int] = {}
        aligned: dict[int, Chain] = {}
        for term in order:
            chain = Chain(self.space, term)
            value = self.fingerprints.values[term]
            if term in factors and (model := first.setdefault(str(value), term)) != term:
                chain.cite((yield term, model))
                chain.cite(aligned.get(model))
            else:
                for turn, child in enumerate(children(self.terms[term])):
                    chain.cite(aligned.get(child), (turn,))
            if chain.right != term:
                aligned[term] = chain
        return aligned

    def _generalise(self, chain: Chain, right: int) -> None:
        """Finish the chain by a lemma with parameters for the parts whose content is no matter."""
        left = chain.right
        if left == right:
            return
        atoms = self._atoms(left, right)
        reached = [term for term in self.terms.below((left, right), atoms) if term in atoms]
        if not reached:
            chain.cite(self.finish(left, right))
            return
        parameters = zip(reached, self._parameter_names(), strict=False)
        replacements = {atom: self.terms.make("param", name) for atom, name in parameters}
        sides = [substitute(self.terms, side, replacements) for side in (left, right)]
        lemma = Chain(self.space, sides[0], GENERAL_CASE)
        if law := law_between(self.terms, sides[0], sides[1], self.structure):
            chain.step(law[0], right, reverse=law[1])
        else:
            lemma.cite(self.finish(*sides))
            chain.step(lemma, right)

    def _atoms(self, left: int, right: int) -> set[int]:
        """Shared or costly parts, outermost first, in whose place anything could stand."""
        nodes = self.terms.nodes
        order = self.terms.below((left, right))
        uses = Counter([left, right, *(child for t in order for child in children(nodes[t]))])
        # A sum is costly through its products, which are candidates themselves.
        costly = {t for t in self.costly.intersection(order) if nodes[t][0] in "*^"} - {left, right}
        candidates = [
            term
            for term in reversed(order)
            if (uses[term] > 1 or term in costly)
            and children(nodes[term])
            and not (nodes[term][0] == "neg" and nodes[nodes[term][1]][0] == "lit")
        ]
        atoms: set[int] = set()
        groups = [candidates] if candidates else []
        for _ in range(1 + _EVALUATIONS[not self.costly.isdisjoint(order)] // len(order)):
            if not groups:
                break
            group = groups.pop()
            if self.fingerprints.agree_for_any(left, right, atoms.union(group)):
                atoms.update(group)
            elif len(group) > 1:
                groups += group[len(group) // 2 :], group[: len(group) // 2]
        return atoms

    def _parameter_names(self) -> Iterator[str]:
        names = (f"{letter}{n or ''}" for n in count() for letter in ascii_lowercase)
        return (name for name in names if ("var", name) not in self.terms.positions)
