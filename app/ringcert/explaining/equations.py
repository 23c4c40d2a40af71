"""Each step of a proof in algebra, with its law in words."""

from collections.abc import Iterator

from ringcert_checker.equations import Lemma, Proof
from ringcert_checker.printing import show
from ringcert_checker.statements import Statement

_LONGEST_TERM = 2000
_COLUMN = 60  # reasons stand in one column, unless the terms are longer than this

IN_WORDS = {
    "*-assoc": "multiplication is associative",
    "*-identity-left": "1 is the unit of multiplication",
    "*-identity-right": "1 is the unit of multiplication",
    "*-comm": "multiplication is commutative",
    "+-assoc": "addition is associative",
    "+-identity-left": "0 is the unit of addition",
    "+-identity-right": "0 is the unit of addition",
    "+-comm": "addition is commutative",
    "distrib-left": "multiplication distributes over addition",
    "distrib-right": "multiplication distributes over addition",
    "zero-left": "0 times anything is 0",
    "zero-right": "anything times 0 is 0",
    "inverse-left": "a term and its negative cancel",
    "inverse-right": "a term and its negative cancel",
    "subtract": "subtracting is adding the negative",
    "neg-neg": "two minus signs cancel",
    "neg-sum": "the negative of a sum is the sum of the negatives",
    "neg-product-left": "a factor's sign is the product's",
    "neg-product-right": "a factor's sign is the product's",
    "literal-comm": "a number commutes with everything",
    "power-zero": "a zeroth power is 1",
    "power-one": "a first power is its base",
    "power-two": "a square is a product of two equal factors",
    "power-step-left": "one more factor raises the exponent by 1",
    "power-step-right": "one more factor raises the exponent by 1",
    "power-add": "exponents add in a product of powers",
    "power-mul": "exponents multiply in a power of a power",
    "power-product": "a power of a product is the product of the powers",
    "arithmetic": "arithmetic",
    "normal-form": "both are the same polynomial when multiplied out",
}


GIVEN = {
    "hypothesis": "a hypothesis",
    "contrary": "supposing that the claim fails",
    "denominator": "a denominator is not zero",
    "quotient": "the meaning of a quotient",
    "generic": "a condition on the generic variables",
    "natural": "a natural number",
}


def lines(statement: Statement, proof: Proof) -> Iterator[str]:
    lets = {
        number: node[2]
        for number, node in zip(proof.numbers, statement.terms, strict=True)
        if node[0] == "let" and proof.terms[number][0] not in ("var", "lit")
    }
    titles = [
        f"lemma {number}" + f" ({lemma.name})" * bool(lemma.name)
        for number, lemma in enumerate(proof.lemmas)
    ]
    last = proof.lemmas[-1]
    absurd = last.relation == "!=" and last.left == last.right
    titles[-1] = "a contradiction" if absurd else "the claim"
    for title, lemma in zip(titles, proof.lemmas, strict=True):
        stations = [lemma.left, *([lemma.right] if lemma.by else (s.to for s in lemma.steps))]
        terms = [show(proof.terms, term, lets, _LONGEST_TERM) for term in stations]
        if lemma.by:
            yield f"{title}: {f' {lemma.relation} '.join(terms)}   {_inferred(lemma)}"
            continue
        width = min(_COLUMN, max(map(len, terms)))
        yield f"{title}:" if lemma.steps else f"{title}: both sides are the same term"
        yield f"    {terms[0]}"
        for term, step in zip(terms[1:], lemma.steps, strict=True):
            if isinstance(step.rule, int):
                reason = titles[step.rule]
            else:
                reason = IN_WORDS[step.rule] + f" [{step.rule}]" * (step.rule != "arithmetic")
            yield f"  = {term:<{width}}   {reason}"
    if any(node[0] == "param" for node in proof.terms):
        yield "A name that starts with ? stands for any term."


def _inferred(lemma: Lemma) -> str:
    if lemma.by in GIVEN:
        return GIVEN[lemma.by]
    first, *facts = lemma.premises
    if lemma.by == "integer":
        return f"by lemma {first}, as it is an integer"
    given = f", by lemma{'s' * (len(facts) > 1)} {', '.join(map(str, facts))}" * bool(facts)
    return f"or else the sides of lemma {first} would differ in sign{given}"
