"""The XML format of the Termination Problem Database, whose schema is `xtc.xsd`."""

from itertools import count

from ringcert_schemas.termination import System

from ..sources import ReadError, Unsupported
from . import refusals
from .elements import Element, parse
from .refusals import refusal
from .table import Table, read_arity, shown

_TERMS = ("funapp", "var")
_REMARKS = ("metainformation", "status", "comment")
_CHILDREN = {
    "problem": ("trs", "strategy", *_REMARKS),
    "trs": ("rules", "signature", "comment"),
    "rules": ("rule", "relrules"),
    "relrules": ("rule",),
    "rule": ("lhs", "rhs"),
    "lhs": _TERMS,
    "rhs": _TERMS,
    "arg": _TERMS,
    "funapp": ("name", "arg"),
    "signature": ("funcsym",),
    "funcsym": ("name", "arity"),
    "name": (),
    "var": (),
    "arity": (),
    "strategy": (),
}
_REFUSED = {
    "conditions": refusals.CONDITIONAL,
    "conditiontype": refusals.CONDITIONAL,
    "theory": refusals.EQUATIONAL,
    "replacementmap": refusals.CONTEXT_SENSITIVE,
    "higherOrderSignature": refusals.HIGHER_ORDER,
    "lambda": refusals.HIGHER_ORDER,
    "application": refusals.HIGHER_ORDER,
    "startterm": f"{refusals.COMPLEXITY} and others with start terms",
}


def _text(element: Element) -> str:
    """Line breaks around it, with their indentation, are layout. Mere spaces could be meant."""
    text = "".join(element.pieces)
    if "\n" not in text and text.strip(" ") != text and element.tag in ("name", "var"):
        raise ReadError(f"the name {shown(text)} begins or ends with a space", element.offset)
    return text.strip(" \t\n")


def _all(parent: Element, tag: str) -> list[Element]:
    return [child for child in parent.children if child.tag == tag]


def _one(parent: Element, *tags: str) -> Element:
    found = [child for child in parent.children if child.tag in tags]
    if len(found) != 1:
        wanted = " or ".join(f"<{tag}>" for tag in tags)
        cause = f"expected one {wanted} in <{parent.tag}>, found {len(found)}"
        raise ReadError(cause, found[1].offset if found else parent.offset)
    return found[0]


def _survey(problem: Element) -> list[Element]:
    """All elements but remarks, if each of them and of their attributes is known and in place."""
    elements = [problem]
    for element in elements:  # which grows on the way
        for name in element.attributes:
            known = name.startswith(("xmlns", "xsi:")) or (name == "type" and element is problem)
            if not known:
                raise refusal({}, "XML attribute", name)
        allowed = _CHILDREN[element.tag]
        if allowed and (stray := "".join(element.pieces).strip()):
            raise ReadError(f"<{element.tag}> has the stray text {shown(stray)}", element.offset)
        for child in element.children:
            if child.tag not in _CHILDREN and child.tag not in _REMARKS:
                raise refusal(_REFUSED, "XML element", child.tag)
            if child.tag not in allowed:
                raise ReadError(f"<{child.tag}> does not belong in <{element.tag}>", child.offset)
            if child.tag not in _REMARKS:
                elements.append(child)
    return elements


def _variable_names(elements: list[Element]) -> dict[str, str]:
    """Only in XML can a variable have the name of a symbol. It gets one that nothing else has."""
    symbols = {_text(element) for element in elements if element.tag == "name"}
    variables = {name: name for name in (_text(e) for e in elements if e.tag == "var")}
    taken = symbols | variables.keys()
    numbers = count(1)
    for name in variables:
        if name in symbols:
            variables[name] = next(new for n in numbers if (new := f"{name}_{n}") not in taken)
    return variables


def _term(side: Element, variables: dict[str, str], table: Table) -> int:
    terms: list[int] = []
    pending: list[Element | tuple[Element, int]] = [side]
    while pending:
        item = pending.pop()
        if isinstance(item, tuple):  # a name, and where in `terms` its arguments begin
            name, first = item
            terms[first:] = [table.apply(_text(name), tuple(terms[first:]), name.offset)]
        elif (term := _one(item, *_TERMS)).tag == "var":
            terms.append(table.variable(variables[_text(term)], term.offset))
        else:
            pending += (_one(term, "name"), len(terms)), *reversed(_all(term, "arg"))
    return terms[0]


def read(text: str) -> System:
    problem = parse(text)
    if problem.tag != "problem":
        raise ReadError(
            f"expected the element <problem>, found {shown(problem.tag)}", problem.offset
        )
    kind = problem.attributes.get("type", "termination")
    if kind != "termination":
        raise refusal({"complexity": refusals.COMPLEXITY}, "type", kind)
    elements = _survey(problem)
    for strategy in map(_text, _all(problem, "strategy")):
        if strategy != "FULL":
            raise refusal(refusals.STRATEGIES, "strategy", strategy)
    if len(_all(problem, "trs")) > 1:
        raise Unsupported(refusals.SEVERAL_SYSTEMS)
    trs = _one(problem, "trs")
    table = Table()
    for signature in _all(trs, "signature"):
        for symbol in signature.children:
            name, arity = _one(symbol, "name"), _one(symbol, "arity")
            table.declare_symbol(_text(name), read_arity(_text(arity), arity.offset), name.offset)
    variables = _variable_names(elements)
    rules = _one(trs, "rules")
    for group in (rules, *_all(rules, "relrules")):
        for rule in _all(group, "rule"):
            left, right = (_term(_one(rule, side), variables, table) for side in ("lhs", "rhs"))
            table.add_rule(left, right, weak=group is not rules)
    return table.system()
