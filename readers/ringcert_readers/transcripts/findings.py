"""From what a command asked for and what was printed, to the claim that this is right."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from ringcert_schemas.operations import FACTORINGS, leaves

from ..operations import Part
from .shapes import describe, exact, is_matrix, items, ring_of, scalar
from .tasks import Tasks
from .values import Coefficients, Equation, Items, Lost, Scalar, Task, Value, Word


@dataclass(frozen=True)
class Finding:
    """The last of the parts is the answer."""

    operation: str
    parts: tuple[Part, ...]
    modulus: int = 0
    integral: bool = False
    generic: tuple[int, ...] = ()
    if_proved: str = ""
    if_refuted: str = ""


def find(algebra: Tasks, asked: Value, printed: Value) -> Finding:
    """Raises `Lost` if the two do not make a claim."""
    task = _as_task(asked)
    answer = task.layout(printed) if task.layout else printed
    if ring_of(answer).modulus not in (0, task.ring.modulus):
        raise Lost("the answer has another modulus than the command")
    if task.operation == "expand":
        parts = _paired(task.arguments[0], answer)
    else:
        parts = (*map(_part, task.arguments),)
    finding = Finding(
        task.operation, parts, task.ring.modulus, task.integral, (), task.if_proved, task.if_refuted
    )
    return _COMPLETIONS.get(task.operation, _answered)(algebra, task, finding, answer)


def _as_task(value: Value) -> Task:
    match value:
        case Task():
            return value
        case Items(_, (Task("quotient") as q, Task("remainder") as r)):
            if (q.arguments, q.ring) == (r.arguments, r.ring):
                return replace(q, operation="divide")
    inner = [*_tasks(value)]
    missing = [task.if_proved for task in inner if task.if_proved]
    if any(task.operation in FACTORINGS for task in inner):
        missing.append("the factors of several expressions at once are not shown to be irreducible")
    return Task("expand", (value,), ring_of(value), if_proved="".join(missing[:1]))


def _tasks(value: Value) -> Iterator[Task]:
    match value:
        case Task():
            yield value
        case Items(_, parts):
            for part in parts:
                yield from _tasks(part)
        case Equation(left, right):
            yield from (*_tasks(left), *_tasks(right))


def _part(value: Value) -> Any:
    match found := exact(value):
        case Items(_, parts):
            return [*map(_part, parts)]
        case Word(text):
            return text
    return scalar(found).term


def _paired(asked: Value, printed: Value) -> tuple[Part, Part]:
    """The corresponding entries of two values of one shape."""

    def pairs(a: Value, b: Value) -> Iterator[tuple[int, int]]:
        match exact(a), b:
            case Scalar(x), Scalar(y):
                yield x, y
            case Equation(left, right), Equation():
                yield from (*pairs(left, b.left), *pairs(right, b.right))
            case Items(kind, parts), Items() if kind not in ("set", "dict") and parts:
                if len(parts) != len(b.items) or (kind == "matrix") != is_matrix(b):
                    raise Lost("the answer has another shape than the command gives")
                for both in zip(parts, b.items, strict=True):
                    yield from pairs(*both)
            case found, _:
                raise Lost(f"{describe(b)} is not judged as the value of {describe(found)}")

    left, right = zip(*pairs(asked, printed), strict=True)
    return (left[0], right[0]) if isinstance(printed, Scalar) else ([*left], [*right])


def _answered(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    if task.operation == "expand":
        return finding
    listed = task.operation in ("divide", "inverse", "groebner", "multiplicities")
    if not isinstance(answer, Items if listed else Scalar):
        raise Lost(f"{describe(answer)} is not judged as the answer of {task.operation}")
    return replace(finding, parts=(*finding.parts, _part(answer)))


def _factoring(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    terms, f, product = algebra.terms, scalar(task.arguments[0]).term, scalar(answer).term
    finding = replace(finding, parts=(f, product))
    equal = replace(finding, operation="expand")
    variables = terms.variables(f, product)
    if not variables:
        missing = "the factors of a number are not shown to be prime"
        return replace(equal, if_proved=missing)
    if terms.atoms(f, product) or task.ring.coefficients > Coefficients.RATIONALS:
        missing = "irreducibility is shown only for polynomials over Q and Z/p"
        if task.operation == "factors":
            raise Lost(missing)
        return replace(equal, if_proved=missing)
    if task.ring.variables and {*variables} - {*task.ring.variables}:
        if task.operation == "factor" and terms.sample(f) != terms.sample(product):
            return replace(equal, if_proved="the factors are not shown to be irreducible")
        return replace(finding, if_refuted="a factor in the parameters alone may be a unit here")
    return finding


def _roots(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    """An equation that is left unsolved stands for its own roots."""
    f, x = map(scalar, task.arguments)
    solved, unsolved = [], []
    for item in items(answer):
        root = item
        match item:
            case Equation(Scalar(x.term), right):
                root = right
        if isinstance(root, Scalar) and x.term not in algebra.variables(root):
            solved.append(root)
        elif isinstance(item, Equation):
            unsolved.append(algebra.side(item))
        else:
            raise Lost("the answer is no list of roots")
    if not unsolved:
        return replace(finding, parts=(f.term, x.term, [root.term for root in solved]))
    product = algebra.total("*", [*(algebra.combine("-", x, root) for root in solved), *unsolved])
    terms = algebra.terms
    rational = terms.variables(f.term, product.term) == [x.term] and not terms.atoms(
        f.term, product.term
    )
    if rational and terms.depends(terms.make("/", f.term, product.term), x.term):
        missing = "the equations that are left unsolved are not checked"
        parts = f.term, x.term, [root.term for root in solved]
        return replace(finding, operation="rational_roots", parts=parts, if_proved=missing)
    stronger = "it takes the roots to be simple, and each unsolved equation to be irreducible"
    return replace(finding, operation="factors", parts=(f.term, product.term), if_refuted=stronger)


def _multiplicities(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    """Only up to degree 4 are all roots promised. The rational ones are always found."""
    f, x = (scalar(argument).term for argument in task.arguments)
    pairs = [items(pair, 2) for pair in items(answer)]
    degree = algebra.terms.degree_bound(f, x)
    if degree <= max(4, sum(algebra.integer(count) for _, count in pairs)):
        return _answered(algebra, task, finding, answer)
    found = [scalar(root).term for root, _ in pairs]
    partial = "beyond degree 4 some roots may be left out"
    if algebra.terms.atoms(f, *found) or algebra.terms.variables(f, *found) != [x]:
        return replace(_answered(algebra, task, finding, answer), if_refuted=partial)
    missing = f"{partial}, and only the rational ones are checked, without their multiplicities"
    return replace(finding, operation="rational_roots", parts=(f, x, found), if_proved=missing)


def _with_parameters(algebra: Tasks, task: Task, finding: Finding) -> Finding:
    """The variables that are not the ring's are generic."""
    mentioned = algebra.terms.variables(*leaves(finding.parts))
    return replace(finding, generic=(*(x for x in mentioned if x not in task.ring.variables),))


def _ideal(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    finding = _with_parameters(algebra, task, _answered(algebra, task, finding, answer))
    if task.operation == "reduce" and finding.parts[-1] == algebra.terms.zero:
        return replace(finding, operation="member", parts=(*finding.parts[:2], True), if_proved="")
    return finding


def _membership(algebra: Tasks, task: Task, finding: Finding, answer: Value) -> Finding:
    if answer not in (Word("true"), Word("false")):
        raise Lost("the answer is neither true nor false")
    answered = replace(finding, parts=(*finding.parts, answer == Word("true")))
    return _with_parameters(algebra, task, answered)


_COMPLETIONS: dict[str, Callable[[Tasks, Task, Finding, Value], Finding]] = {
    **dict.fromkeys(FACTORINGS, _factoring),
    **dict.fromkeys(("roots", "rational_roots"), _roots),
    **dict.fromkeys(("groebner", "reduce"), _ideal),
    "multiplicities": _multiplicities,
    "member": _membership,
}
