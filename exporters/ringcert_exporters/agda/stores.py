"""Large polynomials that only the solver looks into. Each is written once, as data.

Agda then checks no expression for them, and compares them by name.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ringcert_checker.equations import Proof
from ringcert_checker.terms import Node, children, references, subterms

from ..rewrites import chain, rewrites
from ..sharing import sizes
from .names import Scope

# A short proof is for reading, so only what has more symbols than the first bound is stored. In
# a proof with more terms than the last, the second bound holds.
_LONGEST_READ, _LONGEST_WRITTEN, _LONG_PROOF = 60, 8, 1000
_MOST_REPEATS = 30  # how much longer than its part of the table a term may become as text
_LARGEST_MONOMIAL = 20


@dataclass(frozen=True)
class Store:
    names: Mapping[int, str]  # of each stored term's data
    point: Sequence[int]  # the variables, in the order in which the data numbers them

    def outline(self, nodes: Sequence[Node]) -> Sequence[Node]:
        """The table with each stored term as a leaf."""
        if not self.names:
            return nodes
        return [("var", "") if term in self.names else node for term, node in enumerate(nodes)]


NO_STORE = Store({}, ())


def is_monomial(nodes: Sequence[Node], term: int) -> bool:
    """Whether it is a short product. The solver opens those even if a step has them as atoms.

    That is little work, and they are parts of many polynomials that could else not be stored.
    """
    pending = [term]
    for part in pending:  # which grows on the way
        node = nodes[part]
        if node[0] in ("*", "neg"):
            pending += children(node)
        elif nodes[node[1] if node[0] == "^" else part][0] != "var" and node[0] != "lit":
            return False
        if len(pending) > _LARGEST_MONOMIAL:
            return False
    return True


def choose(proof: Proof, lemmas: Sequence[int], opened: Collection[int], scope: Scope) -> Store:
    """The terms to store for these lemmas. `opened` are those whose shape an inference uses."""
    nodes = proof.terms
    visible, sealed = _uses(proof, lemmas)
    visible.update(opened)
    roots = [term for number in lemmas for term in chain(proof.lemmas[number])]
    terms = subterms(nodes, roots)
    size = sizes(nodes, terms)
    mixed: set[int] = set()  # the terms that are no polynomial in the variables, to some step
    for term in terms:
        parts = children(nodes[term])
        if nodes[term][0] in ("param", "/") or any(p in mixed or p in sealed for p in parts):
            mixed.add(term)
    longest = _LONGEST_WRITTEN if len(terms) > _LONG_PROOF else _LONGEST_READ
    stored, reached = [], set(roots)
    for term in reversed(terms):
        if term not in reached or size[term] <= longest:
            continue
        plain = term not in visible and term not in mixed
        if plain and size[term] <= _MOST_REPEATS * len(references(nodes, [term])):
            stored.append(term)
        else:
            reached.update(children(nodes[term]))
    point = [term for term, node in enumerate(nodes) if node[0] == "var"]
    return Store({term: scope.numbered("p") for term in reversed(stored)}, point)


def _uses(proof: Proof, lemmas: Sequence[int]) -> tuple[set[int], set[int]]:
    """The terms whose shape the claim or a chain shows, and those that some step has as atoms."""
    nodes = proof.terms
    whole = list(proof.numbers)
    atoms: set[int] = set()
    for lemma in (proof.lemmas[number] for number in lemmas):
        for step, before in zip(rewrites(proof, lemma), chain(lemma), strict=False):
            atoms.update(step.atoms)
            if step.rule != "normal-form" or step.context:
                whole += before, step.to
    return set(references(nodes, whole)), {t for t in atoms if not is_monomial(nodes, t)}
