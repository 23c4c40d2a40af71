"""The Agda module of one theorem."""

from collections.abc import Sequence
from typing import cast

from ringcert_checker import Theorem
from ringcert_checker.equations import Proof
from ringcert_checker.refutations import Refutation
from ringcert_checker.termination.loops import Loop
from ringcert_checker.termination.proofs import Termination
from ringcert_checker.termination.systems import System

from ..exports import MARK, Refusal
from . import proofs, refutations, settings
from .claims import Claim, claim_type, name_claim
from .layout import call_lines, clause, indent, paragraphs, signature, wrap
from .names import Scope
from .termination import modules as termination

PREAMBLE = (f"-- {MARK}", "{-# OPTIONS --safe --without-K #-}")


def module(theorem: Theorem, module_name: str, stdlib: bool) -> str:
    """The text of the module. Raises `Refusal` if the theorem cannot be exported."""
    if isinstance(theorem.statement, System):
        return _about_rewriting(theorem, theorem.statement, module_name)
    over = theorem.statement.over
    inferred = isinstance(theorem.proof, Proof) and any(m.by for m in theorem.proof.lemmas)
    if inferred or over.division or not theorem.statement.is_identity:
        raise Refusal("hypotheses, fractions, inequalities and fields are not exported")
    scope = Scope(settings.reserved(over))
    claim = name_claim(theorem.statement, scope)
    name = scope.theorem(theorem.name)
    title = f"-- {theorem.name}: {theorem.outcome} over {over.name}."
    start = [title, f"module {module_name} where"]
    proof = cast("Proof | Refutation", theorem.proof)
    if isinstance(proof, Refutation):
        example = refutations.counterexample(claim, proof)
        blocks = [start, *_refuted(name, claim, example, scope, stdlib)]
    elif over.concrete:
        blocks = [start, *_about_numbers(name, claim, proof, scope, stdlib)]
    else:
        body = proofs.theorem(name, claim, proof, scope)
        words = settings.words_in(body)
        bundle = scope.fresh("R" if over.additive else "M")
        levels = f"{scope.numbered('ℓ')} {scope.numbered('ℓ')}"
        parameters = f"{{{levels}}} ({bundle} : {settings.record_name(over)} {levels})"
        blocks = [
            settings.bundle_imports(over, stdlib) + settings.syntax_imports(words),
            [title, f"module {module_name} {parameters} where"],
            settings.bundle_openings(over, stdlib, bundle, words),
            body,
        ]
    return "\n".join(paragraphs([PREAMBLE, *blocks])) + "\n"


def _about_rewriting(theorem: Theorem, system: System, module_name: str) -> str:
    start = [f"-- {theorem.name}: termination {theorem.outcome}.", f"module {module_name} where"]
    blocks = termination.blocks(theorem.name, system, cast("Termination | Loop", theorem.proof))
    return "\n".join(paragraphs([PREAMBLE, start, *blocks])) + "\n"


def _about_numbers(
    name: str, claim: Claim, proof: Proof, scope: Scope, stdlib: bool
) -> list[list[str]]:
    numbers = settings.NUMBERS[claim.statement.over.name]
    generic = _generic(claim, proofs.theorem(name, claim, proof, scope), scope)
    return [
        *generic,
        list(numbers.stdlib_imports if stdlib else numbers.imports),
        [
            *signature(name, claim_type(claim, numbers.notation, numbers.type, "≡")),
            *clause([name], call_lines(_instance(name, numbers))),
        ],
    ]


def _refuted(
    name: str, claim: Claim, example: refutations.Counterexample, scope: Scope, stdlib: bool
) -> list[list[str]]:
    numbers = settings.NUMBERS[claim.statement.over.name]
    given = scope.fresh("claim")
    if example.small:
        generic = []
        point = [refutations.numeral(n, numbers.notation) for n in example.point]
        instance = " ".join([given, *point])
    else:
        lemma = scope.fresh("at-point")
        generic = _generic(claim, refutations.at_point(lemma, claim, example, scope), scope)
        instance = " ".join([*_instance(lemma, numbers), given])
    left, right = (refutations.numeral(n, numbers.notation) for n in example.values)
    absurdity = f"{numbers.distinct} {left} {right} _ ({instance})"
    imports = [
        *(numbers.stdlib_imports if stdlib else numbers.imports),
        f"open import {'Relation.Nullary' if stdlib else 'Ringcert.Logic'} using (¬_)",
        f"open import Ringcert.Distinct using ({numbers.distinct})",
    ]
    type_ = claim_type(claim, numbers.notation, numbers.type, "≡")
    return [
        *generic,
        imports,
        [
            *signature(name, refutations.enclosed(type_, "¬ (", ")")),
            *clause([name, given], wrap(absurdity)),
        ],
    ]


def _generic(claim: Claim, body: Sequence[str], scope: Scope) -> list[list[str]]:
    """A private module about any operations with the laws of N or Z.

    Agda unfolds the arithmetic of numbers whenever it compares two terms that are not the same
    text, and `10^60 * x` unfolds to 10^60 sums. An instance of this module is the same text.
    """
    over = claim.statement.over
    words = settings.words_in(body)
    operations, laws = scope.fresh("O"), scope.fresh("laws")
    level = scope.fresh("ℓ")
    record = f"{settings.record_name(over)}Laws"
    # The operations are opened while they are the last parameter. Only then does Agda keep them
    # as projections, which vanish when it substitutes the record.
    inside = [
        f"open Operations {operations}",
        "",
        f"module _ ({laws} : {record} {operations}) where",
        *indent(paragraphs([settings.theory_opening(over, laws, words), body])),
    ]
    header = f"module Proof {{{level}}} ({operations} : Operations {level} {level}) where"
    return [
        [
            f"open import Ringcert.Operations using (Operations; operations; {record})",
            *settings.syntax_imports(words),
        ],
        [
            "-- The proof uses the laws alone, so that Agda never unfolds arithmetic on numbers.",
            "private",
            *indent([header, *indent(inside)]),
        ],
    ]


def _instance(name: str, numbers: settings.Numbers) -> list[str]:
    return [f"Proof.{name}", f"({numbers.operations})", numbers.laws]
