"""The Agda module of one theorem."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

from ringcert_checker import Theorem
from ringcert_checker.equations import Proof
from ringcert_checker.refutations import Refutation
from ringcert_checker.statements import Statement
from ringcert_checker.structures import INTEGERS, NATURALS
from ringcert_checker.termination.loops import Loop
from ringcert_checker.termination.proofs import Termination
from ringcert_checker.termination.systems import System

from ..exports import MARK
from . import proofs, refutations, settings
from .claims import Claim, claim_type, name_claim, with_conditions
from .deductions import deduction
from .layout import bracket, call_lines, clause, indent, module_header, paragraphs, signature, wrap
from .names import Scope
from .termination import modules as termination
from .transport import from_integers

PREAMBLE = (f"-- {MARK}", "{-# OPTIONS --safe --without-K #-}")


def module(theorem: Theorem, module_name: str, stdlib: bool) -> str:
    """The text of the module. Raises `Refusal` if the theorem cannot be exported."""
    if isinstance(theorem.statement, System):
        return _about_rewriting(theorem, theorem.statement, module_name)
    statement, proof = theorem.statement, cast("Proof | Refutation", theorem.proof)
    over, written = statement.over, len(statement.hypotheses)
    deduced = isinstance(proof, Proof) and not _by_chains(statement, proof)
    if isinstance(proof, Proof) and deduced:
        statement, proof = with_conditions(statement, proof)
    scope = Scope(settings.reserved(over, deduced or not statement.is_identity))
    claim = name_claim(statement, scope)
    name = scope.theorem(theorem.name)
    title = f"-- {theorem.name}: {theorem.outcome} over {over.name}."
    start = [title, f"module {module_name} where"]
    hypotheses = [
        scope.numbered("hypothesis" if place < written else "condition")
        for place in range(len(statement.hypotheses))
    ]
    if isinstance(proof, Refutation):
        example = refutations.counterexample(claim, proof)
        blocks = [start, *_refuted(name, claim, example, scope, stdlib)]
    elif over.name in settings.NUMBERS and deduced:
        blocks = [start, *_deduced_about_numbers(name, claim, proof, hypotheses, scope, stdlib)]
    elif over.name in settings.NUMBERS:
        blocks = [start, *_about_numbers(name, claim, proof, scope, stdlib)]
    else:
        private = _deduced(claim, proof, hypotheses, scope) if deduced else []
        body = [] if deduced else proofs.theorem(name, claim, proof, scope)
        bundle = scope.fresh("F" if over.division else "R" if over.additive else "M")
        if deduced:
            parts = ["laws", *settings.extensions(over)]
            call = ["Proof.Steps.claim _", *(settings.bundle_laws(over, bundle, p) for p in parts)]
            type_ = claim_type(claim, settings.ABSTRACT, "Carrier", "≈")
            body = signature(name, type_) + clause([name], call_lines(call))
        words = settings.words_in(body)
        parameters = _parameter(bundle, settings.bundle_name(over), scope, crossed=deduced)
        blocks = [
            settings.bundle_imports(over, stdlib) + settings.syntax_imports(words),
            [title, f"module {module_name} {parameters} where"],
            *private,
            settings.bundle_openings(over, stdlib, bundle, words),
            body,
        ]
    return "\n".join(paragraphs([PREAMBLE, *blocks])) + "\n"


def _by_chains(statement: Statement, proof: Proof) -> bool:
    """Whether it is an identity, and its proof has no inference and no atoms."""
    plain = not any(m.by or any(step.atoms for step in m.steps) for m in proof.lemmas)
    return plain and statement.is_identity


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
        settings.number_imports(claim.statement.over, stdlib, ordered=False),
        [
            *signature(name, claim_type(claim, numbers.notation, numbers.type, "≡")),
            *clause([name], call_lines(_instance(name, numbers))),
        ],
    ]


def _deduced(
    claim: Claim, proof: Proof, hypotheses: Sequence[str], scope: Scope
) -> list[list[str]]:
    """The imports and the private module of a proof with inferences, about any operations."""
    over = claim.statement.over
    found = deduction(claim, proof, hypotheses, scope)
    words = settings.words_in([*found.steps, *(line for data in found.data for line in data)])
    laws = {"laws": f"{settings.record_name(over)}Laws O", **settings.extensions(over)}
    body = paragraphs([settings.deduction_openings(over, words), found.steps])
    generic = _over_operations("O", laws, body, scope)
    return [
        settings.deduction_imports(words),
        ["private", *indent(paragraphs([*found.data, generic]))],
    ]


def _deduced_about_numbers(
    name: str, claim: Claim, proof: Proof, hypotheses: Sequence[str], scope: Scope, stdlib: bool
) -> list[list[str]]:
    numbers = settings.NUMBERS[claim.statement.over.name]
    ring = "integer-laws integer-order integer-discrete"
    if claim.statement.over == NATURALS:
        private = _through_integers(claim, proof, hypotheses, scope)
        call = ["Transfer.claim", f"({numbers.operations})", ring]
        call.append("(embedding integer-laws integer-order)")
    else:
        private = _deduced(claim, proof, hypotheses, scope)
        call = ["Proof.Steps.claim", f"({numbers.operations})", ring]
    return [
        *private,
        settings.number_imports(claim.statement.over, stdlib, ordered=True),
        [
            *signature(name, claim_type(claim, numbers.notation, numbers.type, "≡")),
            *clause([name], call_lines(call)),
        ],
    ]


def _through_integers(
    claim: Claim, proof: Proof, hypotheses: Sequence[str], scope: Scope
) -> list[list[str]]:
    """A claim over N is proved of the integers that are not negative, and then carried over."""
    statement = claim.statement
    zero = len(statement.terms) - 1
    signs = [(">=", term, zero) for term, node in enumerate(statement.terms) if node[0] == "var"]
    inner = replace(statement, over=INTEGERS, hypotheses=(*signs, *statement.hypotheses))
    names = [*(scope.numbered("natural") for _ in signs), *hypotheses]
    imports, private = _deduced(replace(claim, statement=inner), proof, names, scope)
    core = "Proof.Steps.claim O laws order discrete"
    theorem = signature("claim", claim_type(claim, settings.ABSTRACT, "Carrier", "≈"))
    theorem += clause(["claim"], from_integers(claim, core, hypotheses, scope))
    bindings = [
        "{O : Operations lzero lzero} (laws : CommutativeRingLaws O)",
        "(order : Order O) (discrete : Discrete O order) (within : Embedding naturals order)",
    ]
    openings = ["open Embedding within", *settings.unequal_opening(settings.words_in(theorem))]
    transfer = [
        "open Operations naturals",
        "",
        *module_header("_", bindings),
        *indent(paragraphs([openings, theorem])),
    ]
    imports += [
        "open import Agda.Primitive using (lzero)",
        "open import Ringcert.Embedding using (Embedding; embedding)",
    ]
    header = "module Transfer (naturals : Operations lzero lzero) where"
    return [imports, private, indent([header, *indent(transfer)])]


def _refuted(
    name: str, claim: Claim, example: refutations.Counterexample, scope: Scope, stdlib: bool
) -> list[list[str]]:
    statement = claim.statement
    numbers = settings.NUMBERS[statement.over.name]
    given = scope.fresh("claim")
    if example.small:
        generic = []
        point = [refutations.numeral(n, numbers.notation) for n in example.point]
        hypotheses = [
            bracket(refutations.decided(relation, values, numbers, holds=True))
            for (relation, _, _), values in zip(
                statement.hypotheses, example.hypotheses, strict=True
            )
        ]
        instance = " ".join([given, *point, *hypotheses])
    else:
        lemma = scope.fresh("at-point")
        generic = _generic(claim, refutations.at_point(lemma, claim, example, scope), scope)
        instance = " ".join([*_instance(lemma, numbers), given])
    opposite = refutations.decided(statement.relation, example.values, numbers, holds=False)
    absurdity = (
        f"{instance} {opposite}" if statement.relation == "!=" else f"{opposite} ({instance})"
    )
    imports = [
        *settings.number_imports(statement.over, stdlib, not statement.is_identity),
        *settings.comparison_imports(statement.over, settings.words_in([absurdity])),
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
    record = f"{settings.record_name(over)}Laws"
    inside = paragraphs([settings.theory_opening(over, laws, words), body])
    generic = _over_operations(operations, {laws: f"{record} {operations}"}, inside, scope)
    return [
        [
            f"open import Ringcert.Operations using (Operations; operations; {record})",
            *settings.syntax_imports(words),
        ],
        [
            "-- The proof uses the laws alone, so that Agda never unfolds arithmetic on numbers.",
            "private",
            *indent(generic),
        ],
    ]


def _over_operations(
    operations: str, laws: Mapping[str, str], body: Sequence[str], scope: Scope
) -> list[str]:
    """The module `Proof`, whose parameters are the operations and then these, with their types."""
    # The operations are opened while they are the last parameter. Only then does Agda keep them
    # as projections, which vanish when it substitutes the record.
    inside = [
        f"open Operations {operations}",
        "",
        *module_header("_", [f"({name} : {type_})" for name, type_ in laws.items()]),
        *indent(body),
    ]
    header = f"module Proof {_parameter(operations, 'Operations', scope, crossed=True)} where"
    return [header, *indent(inside)]


def _parameter(name: str, record: str, scope: Scope, crossed: bool) -> str:
    """A record as a module's parameter, after its two levels.

    If they are bound in the record's own order, Agda takes each definition outside a `where` block
    for a projection, and unfolds it at every use. `crossed` prevents that.
    """
    levels = [scope.numbered("ℓ"), scope.numbered("ℓ")]
    return f"{{{' '.join(levels)}}} ({name} : {record} {' '.join(levels[:: -1 if crossed else 1])})"


def _instance(name: str, numbers: settings.Numbers) -> list[str]:
    return [f"Proof.{name}", f"({numbers.operations})", numbers.laws]
