"""The walk over a proof. A certificate leaves out what matching finds, and exporters need it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ringcert_checker.equations import Lemma, Proof
from ringcert_checker.laws import LAWS, PATTERNS
from ringcert_checker.terms import Node, children


@dataclass(frozen=True)
class Rewrite:
    """One step: `rule` gives left = right, which is used, perhaps in reverse, inside a term."""

    rule: str | int
    reverse: bool
    context: tuple[tuple[Node, int], ...]  # from the outside in: each node, and the child taken
    left: int
    right: int
    terms: Mapping[str, int]  # the term for each parameter in the rule's two sides
    numbers: Mapping[str, int]  # the exponent or literal for each letter of a law
    to: int
    atoms: tuple[int, ...]  # the terms that a normal form does not open, besides quotients


def rewrites(proof: Proof, lemma: Lemma) -> Iterator[Rewrite]:
    nodes = proof.terms
    term = lemma.left
    for step in lemma.steps:
        old, new = term, step.to
        context = []
        for turn in step.at:
            context.append((nodes[old], turn))
            old, new = nodes[old][1 + turn], nodes[new][1 + turn]
        left, right = (new, old) if step.reverse else (old, new)
        if isinstance(step.rule, int):
            used = proof.lemmas[step.rule]
            found = _match(nodes, nodes, [(used.left, left), (used.right, right)])
        elif law := LAWS.get(step.rule):
            found = _match(PATTERNS.nodes, nodes, [(law.left, left), (law.right, right)])
        else:
            found = {}, {}
        yield Rewrite(
            step.rule, step.reverse, tuple(context), left, right, *found, step.to, step.atoms or ()
        )
        term = step.to


def needed_lemmas(proof: Proof) -> list[int]:
    """The last lemma and those on which it rests, in order."""
    needed = {len(proof.lemmas) - 1}
    for number in reversed(range(len(proof.lemmas))):
        if number in needed:
            needed.update(cited(proof.lemmas[number]))
    return sorted(needed)


def cited(lemma: Lemma) -> list[int]:
    """The lemmas on which it rests directly. Other inferences than these two ignore theirs."""
    premises = lemma.premises if lemma.by in ("signs", "integer") else ()
    return [*premises, *(step.rule for step in lemma.steps if isinstance(step.rule, int))]


def chain(lemma: Lemma) -> list[int]:
    """The terms through which the lemma passes, both sides included."""
    return [lemma.left, *([lemma.right] if lemma.by else (step.to for step in lemma.steps))]


def parameters(nodes: Sequence[Node], terms: Sequence[int]) -> dict[int, tuple[int, ...]]:
    """The parameters in each of `terms` that has any. Terms come after their children."""
    found: dict[int, tuple[int, ...]] = {}
    for term in terms:
        if nodes[term][0] == "param":
            found[term] = (term,)
        elif found and (within := {p for c in children(nodes[term]) for p in found.get(c, ())}):
            found[term] = tuple(sorted(within))
    return found


def _match(
    patterns: Sequence[Node], nodes: Sequence[Node], pending: list[tuple[int, int]]
) -> tuple[dict[str, int], dict[str, int]]:
    """Read off the substitution. The checker has seen that there is one."""
    terms: dict[str, int] = {}
    numbers: dict[str, int] = {}
    seen = set()
    while pending:
        pattern, term = pending.pop()
        if pattern in seen:
            continue
        seen.add(pattern)
        want, have = patterns[pattern], nodes[term]
        if want[0] == "param":
            terms[want[1]] = term
            continue
        if want[0] in ("lit", "^") and isinstance(want[-1], str):
            numbers[want[-1]] = have[-1]
        pending.extend(zip(children(want), children(have), strict=True))
    return terms, numbers
