"""A proof as Agda: a chain for the theorem, with its lemmas and shared terms in a `where` block."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ringcert_checker import Declined
from ringcert_checker.equations import Lemma, Proof, Step
from ringcert_checker.evaluation import Program
from ringcert_checker.limits import Budget
from ringcert_checker.polynomials import degree_bound, expand
from ringcert_checker.printing import digits
from ringcert_checker.terms import Node, children, subterms

from ..exports import Refusal
from ..printing import APPLICATION, ATOM, SUM, Text, show
from ..rewrites import Rewrite, chain, needed_lemmas, rewrites
from ..sharing import shared, sizes
from .claims import Claim, claim_type, equation, for_all
from .layout import WIDTH, bracket, call_lines, clause, indent, paragraphs, signature, wrap
from .names import Scope
from .reflection import solve
from .settings import ABSTRACT, LONGEST_RUN

# Past either of these, chains take Agda longer than a few seconds and nobody will read them.
MOST_STEPS = 1000
MOST_SYMBOLS = 40_000

# Agda instantiates a lemma by unfolding the shared terms that hold its parameters.
_LARGEST_INSTANCE = 100_000
_LONGEST_ARGUMENT = 12  # symbols; Agda infers a longer one from the chain

# Each law's name in the library, and the letters of the checker's law that are its arguments.
LAWS = {
    "*-assoc": ("*-assoc", "xyz"),
    "*-identity-left": ("*-identityˡ", "x"),
    "*-identity-right": ("*-identityʳ", "x"),
    "*-comm": ("*-comm", "xy"),
    "+-assoc": ("+-assoc", "xyz"),
    "+-identity-left": ("+-identityˡ", "x"),
    "+-identity-right": ("+-identityʳ", "x"),
    "+-comm": ("+-comm", "xy"),
    "distrib-left": ("distribˡ", "xyz"),
    "distrib-right": ("distribʳ", "xyz"),
    "zero-left": ("zeroˡ", "x"),
    "zero-right": ("zeroʳ", "x"),
    "inverse-left": ("-‿inverseˡ", "x"),
    "inverse-right": ("-‿inverseʳ", "x"),
    "subtract": ("subtract", "xy"),
    "neg-neg": ("neg-neg", "x"),
    "neg-sum": ("neg-sum", "xy"),
    "neg-product-left": ("neg-productˡ", "xy"),
    "neg-product-right": ("neg-productʳ", "xy"),
    "literal-comm": ("literal-comm", "xn"),
    "power-zero": ("^-zero", "x"),
    "power-one": ("^-one", "x"),
    "power-two": ("^-two", "x"),
    "power-step-left": ("^-stepˡ", "xn"),
    "power-step-right": ("^-stepʳ", "xn"),
    "power-add": ("^-add", "xmn"),
    "power-mul": ("^-mul", "xmn"),
    "power-product": ("^-product", "xyn"),
}

_CONGRUENCES = {"+": "+-cong", "-": "minus-cong", "*": "*-cong"}


@dataclass(frozen=True)
class _Context:
    """A proof with Agda names for its parts."""

    claim: Claim
    proof: Proof
    characteristic: str
    names: Mapping[int, Text]
    definitions: Mapping[int, str]  # the shared terms, each after those that it uses
    parameters: Mapping[int, tuple[int, ...]]  # of each term that has any
    sizes: Mapping[int, int]
    lemmas: Mapping[int, tuple[str, Sequence[int]]]  # name and parameters, of all but the last

    def show(self, term: int, within: int = SUM, unfold: bool = False) -> str:
        return show(self.proof.terms, term, ABSTRACT, self.names, within=within, unfold=unfold)


def theorem(name: str, claim: Claim, proof: Proof, scope: Scope) -> list[str]:
    """The signature and the definition of the theorem, about abstract operations."""
    lets = _lets(claim, proof)
    practical = _practical(claim, proof, lets)
    context = _name_parts(claim, practical, lets, scope)
    head = [name, *filter(None, [context.characteristic]), *claim.variables.values()]
    local = [_definition(context, term) for term in context.definitions]
    local += [_lemma(context, number) for number in context.lemmas]
    body = _chain(context, practical.lemmas[-1])
    if claim.by_equations:
        body, core = _from_equations(context, body, scope)
        local.append(core)
    note = ["-- The certificate's chains are too long for Agda, so the solver proves the claim."]
    return [
        *(note if practical is not proof else []),
        *signature(name, claim_type(claim, ABSTRACT, "Carrier", "≈")),
        *clause(head, body, paragraphs(local)),
    ]


def _lets(claim: Claim, proof: Proof) -> dict[int, str]:
    """The claim's names for compound terms of the proof. Of two for one term, the first."""
    lets: dict[int, str] = {}
    for term, name in claim.definitions.items():
        if children(proof.terms[proof.numbers[term]]):
            lets.setdefault(proof.numbers[term], name)
    return lets


def _practical(claim: Claim, proof: Proof, lets: Mapping[int, str]) -> Proof:
    """The proof, or one normal-form step in its place if that is less work for Agda."""
    nodes, last = proof.terms, proof.lemmas[-1]
    lemmas = [proof.lemmas[number] for number in needed_lemmas(proof)]
    if len(lemmas) == 1 and len(last.steps) <= 1:
        return proof
    written = [term for lemma in lemmas for term in chain(lemma)]
    terms = subterms(nodes, written)
    size = sizes(nodes, terms, set(shared(nodes, terms, lets)))
    parametric = _parameters(nodes, terms)
    unfolded = sizes(nodes, terms, set(terms).difference(parametric))
    explodes = any(
        unfolded[lemma.left] + unfolded[lemma.right] > _LARGEST_INSTANCE for lemma in lemmas
    )
    steps = len(written) - len(lemmas)
    if steps <= MOST_STEPS and sum(size[t] for t in written) <= MOST_SYMBOLS and not explodes:
        return proof
    try:
        # A chain can leave a part alone whose normal form is out of all reach.
        budget = Budget(5 * 10**7 + 1000 * len(terms))
        expand(nodes, (last.left, last.right), claim.statement.over, budget)
    except Declined:
        if explodes:
            raise Refusal(
                f"a lemma with parameters unfolds to more than {_LARGEST_INSTANCE:,} symbols, "
                "and the claim's normal form is too large to take its place"
            ) from None
        return proof
    step = Step("normal-form", False, (), last.right)
    return replace(proof, lemmas=(replace(last, steps=(step,)),))


def _parameters(nodes: Sequence[Node], terms: Sequence[int]) -> dict[int, tuple[int, ...]]:
    found: dict[int, tuple[int, ...]] = {}
    for term in terms:
        if nodes[term][0] == "param":
            found[term] = (term,)
        elif found and (within := {p for c in children(nodes[term]) for p in found.get(c, ())}):
            found[term] = tuple(sorted(within))
    return found


def _name_parts(claim: Claim, proof: Proof, lets: Mapping[int, str], scope: Scope) -> _Context:
    nodes = proof.terms
    needed = needed_lemmas(proof)
    terms = subterms(nodes, [t for number in needed for t in chain(proof.lemmas[number])])
    parameters = _parameters(nodes, terms)
    names: dict[int, Text] = {}
    for term in terms:
        if nodes[term][0] == "var":
            names[term] = claim.variables[nodes[term][1]], ATOM
        elif nodes[term][0] == "param":
            names[term] = scope.variable(nodes[term][1]), ATOM
    definitions = {}
    for term in shared(nodes, terms, lets):
        name = lets.get(term) or scope.numbered("t")
        definitions[term] = scope.fresh(name) if claim.by_equations and term in lets else name
        words = [definitions[term], *(names[p][0] for p in parameters.get(term, ()))]
        names[term] = " ".join(words), APPLICATION if term in parameters else ATOM
    lemmas = {}
    for number in needed[:-1]:
        lemma = proof.lemmas[number]
        lemmas[number] = (
            scope.theorem(lemma.name) if lemma.name else scope.numbered("lemma"),
            sorted({p for term in chain(lemma) for p in parameters.get(term, ())}),
        )
    characteristic = scope.fresh("characteristic") if claim.statement.over.modulus else ""
    size = sizes(nodes, terms, definitions)
    return _Context(claim, proof, characteristic, names, definitions, parameters, size, lemmas)


def _definition(context: _Context, term: int) -> list[str]:
    arrows = ["Carrier →"] * len(context.parameters.get(term, ()))
    return [
        *wrap(" ".join([context.definitions[term], ":", *arrows, "Carrier"])),
        *wrap(f"{context.names[term][0]} = {context.show(term, unfold=True)}"),
    ]


def _lemma(context: _Context, number: int) -> list[str]:
    lemma = context.proof.lemmas[number]
    name, parameters = context.lemmas[number]
    bound = [context.names[parameter][0] for parameter in parameters]
    sides = equation(context.show(lemma.left), "≈", context.show(lemma.right))
    return [
        *signature(name, for_all(bound, "Carrier") + sides),
        *clause([name, *bound], _chain(context, lemma)),
    ]


def _chain(context: _Context, lemma: Lemma) -> list[str]:
    steps = list(rewrites(context.proof, lemma))
    if not steps:
        return ["refl"]
    if len(steps) == 1 and steps[0].rule == "normal-form" and not steps[0].context:
        return call_lines(_solve(context, lemma.left, lemma.right))
    terms = [context.show(term) for term in chain(lemma)]
    lines = _reasoning(terms, [_justification(context, step) for step in steps])
    if lemma is context.proof.lemmas[-1]:
        # The theorem has no parameters, so any value serves for those that its chain passes by.
        strays = sorted({p for term in chain(lemma) for p in context.parameters.get(term, ())})
        return [f"let {context.names[p][0]} = 1# in" for p in strays] + lines
    return lines


def _reasoning(terms: Sequence[str], reasons: Sequence[str]) -> list[str]:
    """`begin … ∎`, in two columns if there is room."""
    ends = [f"≈⟨ {reason} ⟩" for reason in reasons] + ["∎"]
    # A long chain is bracketed in parts, as a long sum is.
    breaks = range(4 * LONGEST_RUN, len(reasons), 4 * LONGEST_RUN)
    for index in breaks:
        ends[index - 1] += " ("
    ends[-1] += ")" * len(breaks)
    column = max(map(len, terms))
    if column + max(map(len, ends)) + 8 <= WIDTH:
        lines = [f"{term:{column}}  {end}" for term, end in zip(terms, ends, strict=True)]
    else:
        pairs = zip(terms, ends, strict=True)
        lines = [line for term, end in pairs for line in wrap(term) + wrap(end, "  ", " " * 6)]
    return ["begin", *indent(lines)]


def _justification(context: _Context, step: Rewrite) -> str:
    old, new = (step.right, step.left) if step.reverse else (step.left, step.right)
    if step.rule == "normal-form":
        reason = " ".join(_solve(context, old, new))
    elif step.rule == "arithmetic":
        reason = _arithmetic(context, old, new)
    else:
        reason = _instance(context, step)
        reason = f"sym {bracket(reason)}" if step.reverse else reason
    if not step.context:
        return reason
    outer = " (".join(_congruence(node, turn) for node, turn in step.context)
    return f"{outer} {bracket(reason)}" + ")" * (len(step.context) - 1)


def _congruence(node: Node, turn: int) -> str:
    """As in the standard library, the mark on +, - and * says which side stays fixed."""
    if node[0] == "^":
        return f"^-congˡ {node[2]}"
    return "-‿cong" if node[0] == "neg" else _CONGRUENCES[node[0]] + "ʳˡ"[turn]


def _instance(context: _Context, step: Rewrite) -> str:
    if isinstance(step.rule, int):
        name, parameters = context.lemmas[step.rule]
        letters: Sequence[str] = [context.proof.terms[p][1] for p in parameters]
    else:
        name, letters = LAWS[step.rule]
    words = [name]
    for letter in letters:
        if letter in step.numbers:
            words.append(digits(step.numbers[letter]))
        elif letter not in step.terms:  # a parameter of the lemma's midpoints alone
            words.append("1#")
        elif context.sizes[step.terms[letter]] > _LONGEST_ARGUMENT:
            words.append("_")
        else:
            words.append(context.show(step.terms[letter], ATOM))
    return " ".join(words)


def _arithmetic(context: _Context, old: int, new: int) -> str:
    """The homomorphism for a sum or a product of natural numbers, and the solver for the rest."""
    nodes, additive = context.proof.terms, context.claim.statement.over.additive
    for operation, result, form in ((old, new, "{}"), (new, old, "sym ({})")):
        match (nodes[operation][0], *(nodes[t] for t in (*children(nodes[operation]), result))):
            case ("+", ("lit", m), ("lit", n), ("lit", k)) if m + n == k:
                return form.format(f"add-literals {digits(m)} {digits(n)}")
            case ("*", ("lit", m), ("lit", n), ("lit", k)) if m * n == k and additive:
                return form.format(f"multiply-literals {digits(m)} {digits(n)}")
    return " ".join(_solve(context, old, new))


def _solve(context: _Context, old: int, new: int) -> list[str]:
    nodes = context.proof.terms
    degree = degree_bound(Program(nodes, (old, new)))
    over = context.claim.statement.over
    return solve(nodes, (old, new), context.names, over, degree, context.characteristic)


def _from_equations(
    context: _Context, body: list[str], scope: Scope
) -> tuple[list[str], list[str]]:
    """From a proof about the shared terms, one about variables that hypotheses equate to them."""
    statement, numbers = context.claim.statement, context.proof.numbers
    definitions = context.claim.definitions
    hypotheses = {term: scope.fresh(f"{name}≈") for term, name in definitions.items()}
    agreements = {term: scope.fresh(f"{name}-agrees") for term, name in definitions.items()}
    affected = set(agreements)
    for term, node in enumerate(statement.terms):
        if affected.intersection(children(node)):
            affected.add(term)

    def congruence(term: int, unfold: bool = False) -> str:
        pieces = []
        pending: list[str | int] = [term]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                pieces.append(item)
            elif item in agreements and not (unfold and item == term):
                pieces.append(f" {agreements[item]}")
            elif not affected.intersection(children(node := statement.terms[item])):
                pieces.append(" refl")
            elif node[0] == "let":
                pending.append(node[1])
            else:
                pieces.append(f" ({_CONGRUENCES.get(node[0]) or _congruence(node, 0)}")
                pending += [")", *reversed(children(node))]
        return "".join(pieces).lstrip()

    # Bound by a λ, these are not parameters of everything in the `where` block.
    lines = wrap(" ".join(["λ", *definitions.values(), *hypotheses.values(), "→"]))
    for term, name in agreements.items():
        sides = f"{definitions[term]} {context.show(numbers[term], ATOM)}"
        reason = f"trans {hypotheses[term]} {congruence(term, unfold=True)}"
        lines += wrap(f"given-equal {sides} ({reason}) λ {name} →")
    core = scope.fresh("unfolded")
    left, right = (context.show(numbers[side]) for side in (statement.left, statement.right))
    rest = f"(trans {core} (sym {congruence(statement.right)}))"
    lines += call_lines(["trans", congruence(statement.left), rest])
    return lines, signature(core, equation(left, "≈", right)) + clause([core], body)
