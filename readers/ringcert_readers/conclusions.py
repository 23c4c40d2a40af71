"""From the relations or the operation that a parser has read to the statement of the claim."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ringcert_schemas.operations import EQUATIONS, FACTORINGS, SIGNATURES, Operation, leaves
from ringcert_schemas.statements import Statement
from ringcert_schemas.structures import NAMED, Structure
from ringcert_schemas.terms import ATOMS, FUNCTIONS, Terms

from .calls import Call, with_words
from .expressions import Parser
from .operations import operation_statement
from .sources import ReadError, Unsupported
from .statements import Generic, Relation, statement
from .structures import is_fraction

_ADVICE = "can only stand in an operation: write simplify(...) = ..."
_ANALYTIC = frozenset({"diff", *ATOMS})


class Caveats(NamedTuple):
    """The fields of these names in a `Claim`."""

    if_proved: str = ""
    if_refuted: str = ""
    any_branch: bool = False


class Conclusion(NamedTuple):
    statement: Statement | Operation
    quotients: dict[int, int]  # the offset of each
    caveats: Caveats


def conclude(
    parser: Parser,
    over: Structure | None,
    generic: Generic | None,
    hypotheses: Sequence[Relation | Call],
    conclusion: Sequence[Relation | Call],
    offset_of: Callable[[int], int],
) -> Conclusion:
    terms, over = parser.terms, over or (NAMED["R"] if parser.geometric else None)
    given, shown = ([r for r in rs if isinstance(r, Relation)] for rs in (hypotheses, conclusion))
    if len(given) < len(hypotheses) or (hypotheses and not shown):
        raise Unsupported("operations with hypotheses")
    if isinstance(call := conclusion[0], Call):
        return _operation(parser, over, generic, call, offset_of)
    relations = [*given, _one_relation(terms, shown, over)]
    sides = [side for relation in relations for side in (relation.left, relation.right)]
    is_identity = not given and relations[0].sign == "="
    used = terms.below(sides)
    if fault := _beyond_algebra(parser, used, offset_of):
        if not parser.spelling.name:
            raise fault
        if not is_identity:
            raise Unsupported("hypotheses and inequalities with radicals, constants or functions")
        call = Call("simplify", [*sides], relations[0].offset)
        return _operation(parser, over, generic, call, offset_of)
    found = statement(terms, over, generic, relations, offset_of, used)
    return Conclusion(*found, _caveats(parser, "simplify" if is_identity else "", sides, generic))


def _one_relation(terms: Terms, relations: list[Relation], over: Structure | None) -> Relation:
    """With an order, two equations with 0 say what the sum of their squares does."""
    if len(relations) == 1:
        return relations[0]
    if not (over and over.ordered):
        cause = "this is two equations, and without an order a conclusion can only be one"
        raise ReadError(cause, relations[0].offset)
    squares = (terms.make("^", relation.left, 2) for relation in relations)
    return relations[0]._replace(left=terms.make("+", *squares))


def _beyond_algebra(
    parser: Parser, used: list[int], offset_of: Callable[[int], int]
) -> ReadError | None:
    for call in parser.builder.rewritings:
        return ReadError(
            f"{call.name}(...) must be all of one side, or else it {_ADVICE}", call.offset
        )
    nodes = parser.terms.nodes
    for term in [term for term in used if nodes[term][0] in _ANALYTIC]:
        if (kind := nodes[term][0]) == "root":
            cause = f"an exponent must be an integer here, and a radical {_ADVICE}"
            return ReadError(cause, offset_of(term))
        return ReadError(f"{kind}(...) {_ADVICE}", offset_of(term))
    return None


def _operation(
    parser: Parser,
    over: Structure | None,
    generic: Generic | None,
    call: Call,
    offset_of: Callable[[int], int],
) -> Conclusion:
    terms, name, parts = parser.terms, call.name, with_words(call, parser.terms)
    if name in FACTORINGS and parser.rewrites_answer():
        raise Unsupported("operations within the answer of factor")
    if parser.spelling.name:
        if name == "factor" and parser.spelling.name == "pari" and isinstance(parts[-1], list):
            name, parts[-1] = "factors", _product_of_rows(parser, parts[-1], call.offset)
        if any(
            k == "variable" and isinstance(p, list)
            for k, p in zip(SIGNATURES[name], parts, strict=False)
        ):
            raise Unsupported(f"calls of {name} with limits or several variables")
        if name in ("gcd", "lcm") and over is None and _are_integers(terms, [*leaves(parts)]):
            over = NAMED["Z"]
    names = generic.names if generic else ()
    found = operation_statement(terms, over, name, parts, call.offset, offset_of, names)
    return Conclusion(*found, _caveats(parser, name, [*leaves(parts)], generic))


def _product_of_rows(parser: Parser, rows: list[object], offset: int) -> int:
    """Each row is a factor and its exponent."""
    builder = parser.builder
    product = builder.make(offset, "lit", 1)
    for row in rows:
        if not isinstance(row, list) or len(row) != 2:
            raise ReadError("a matrix of factors has two columns, as in [f, 1; g, 2]", offset)
        product = builder.make(offset, "*", product, builder.power(row[0], row[1], offset))
    return product


def _variables(terms: Terms, roots: Sequence[int]) -> set[str]:
    return {terms[term][1] for term in terms.below(roots) if terms[term][0] == "var"}


def _are_integers(terms: Terms, roots: Sequence[int]) -> bool:
    nodes = (terms[term] for term in terms.below(roots))
    return not any(node[0] in ("var", *ATOMS) or is_fraction(node) for node in nodes)


def _caveats(parser: Parser, name: str, roots: list[int], generic: Generic | None) -> Caveats:
    """Where the statement is not quite what the text says in its own system.

    The name is that of the operation, and empty for a claim that is no equation.
    """
    terms, spelling = parser.terms, parser.spelling
    if not spelling.name:
        return Caveats()
    used, variables = terms.below(roots), _variables(terms, roots)
    kinds = {terms[term][0] for term in used}
    if variables & {"true", "false"}:
        raise Unsupported("truth values within expressions")
    if_proved = if_refuted = ""
    if name in ("gcd", "lcm") and not variables and not _are_integers(terms, roots):
        if_proved = f"every number but 0 is a {name} of fractions"
    if name in FACTORINGS and not _variables(terms, roots[:1]):
        if_proved = "the factors of a number are not shown to be prime"
    for letter in sorted(variables.intersection(spelling.doubtful)):
        # No polynomial over Q vanishes at e or π, so an identity fails there if it fails anywhere.
        imaginary = letter in ("i", "I")
        if imaginary or not name or kinds.intersection(FUNCTIONS):
            if_refuted = (
                f"{letter} is a variable in it; for the constant "
                f"{spelling.doubtful[letter]}, and for a variable use another letter"
            )
        if imaginary and name not in EQUATIONS:
            if_proved = if_refuted
    if spelling.name == "latex" and "log" in kinds and "\\log" in parser.cursor.text:
        if_refuted = r"its logarithm is the natural one, and \log may be another; write \ln"
    if divisions := parser.builder.divisions.intersection(used):
        constants = set(generic.names if generic else ())
        rounded = {d for d in divisions if _variables(terms, [terms[d][2]]) - constants}
        if rounded:
            if name not in EQUATIONS or len(rounded) > 1 or not rounded <= set(roots):
                raise Unsupported("divisions that drop their remainder")
            if_refuted = f"it has a fraction, and {spelling.title}'s / drops the remainder"
    radicands = [terms[term][1] for term in used if terms[term][0] == "root"]
    any_branch = spelling.odd_roots != "principal" and bool(_variables(terms, radicands))
    return Caveats(if_proved, if_refuted, any_branch)
