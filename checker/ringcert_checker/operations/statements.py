"""That an answer has all that the name of an operation promises."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from .. import decoding
from ..errors import Rejected
from ..printing import show
from ..statements import Written
from ..structures import Structure, read_structure
from ..terms import FUNCTIONS, Node, read_nodes

Part = Any  # a term, a tuple of terms or of tuples of terms, the name of an order, or a bool

ATOMS = ("root", *FUNCTIONS)
ORDERS = ("lex", "grlex", "grevlex")
EQUATIONS = ("expand", "simplify", "cancel", "together", "apart")

# The kinds of the arguments, and last that of the answer.
SIGNATURES = {
    **dict.fromkeys(EQUATIONS, "any any"),
    **dict.fromkeys(("factor", "factors"), "term term"),
    **dict.fromkeys(("gcd", "lcm"), "term term term"),
    "divide": "term term variable pair",
    **dict.fromkeys(("quotient", "remainder", "resultant"), "term term variable term"),
    **dict.fromkeys(("diff", "integrate", "discriminant", "minpoly"), "term variable term"),
    "det": "matrix term",
    "inverse": "matrix matrix",
    "groebner": "list variables order list",
    "reduce": "term list variables order term",
    "member": "term list truth",
    **dict.fromkeys(("roots", "rational_roots"), "term variable list"),
    "multiplicities": "term variable counts",
}


def mapped(part: Part, new: Callable[[int], Any]) -> Part:
    if type(part) is tuple:
        return tuple(mapped(item, new) for item in part)
    return new(part) if type(part) is int else part


def flattened(part: Part) -> list[int]:
    if type(part) is tuple:
        return [term for item in part for term in flattened(item)]
    return [part] if type(part) is int else []


def written(part: Part, text: Callable[[int], str]) -> str:
    if type(part) is tuple:
        return f"[{', '.join(written(item, text) for item in part)}]"
    return text(part) if type(part) is int else str(part).lower()


@dataclass(frozen=True, eq=False, repr=False)
class Operation(Written):
    """`operation(arguments) = answer`, wherever all its terms are defined."""

    over: Structure
    terms: tuple[Node, ...]
    operation: str
    parts: tuple[Part, ...]  # the arguments, and last the answer
    generic: tuple[str, ...]  # variables that belong to the coefficients

    @property
    def sides(self) -> list[int]:
        return flattened(self.parts)

    def meaning(self) -> tuple[object, ...]:
        shape = mapped(self.parts, lambda _: None)
        return self.over, self.canonical(), self.operation, shape, frozenset(self.generic)

    def conditions(self) -> Iterable[str]:
        """A denominator that is a numeral has been checked not to be zero."""
        return (text for text in super().conditions() if not text.removesuffix(" != 0").isdigit())

    def __str__(self) -> str:
        names, lines = self.abbreviations()
        *arguments, answer = (written(p, lambda t: show(self.terms, t, names)) for p in self.parts)
        generic = f"generic {', '.join(self.generic)}: " * bool(self.generic)
        claim = f"{generic}{self.operation}({', '.join(arguments)}) = {answer}"
        return f"over {self.over.name}: " + "; ".join([*lines, claim])


def read_operation(value: object) -> Operation:
    """Decode the `statement` of a certificate."""
    required = ("kind", "over", "terms", "operation", "arguments", "answer")
    found = decoding.fields(value, "statement", required, ("generic",))
    over = read_structure(found["over"], "statement.over")
    terms = read_nodes(found["terms"], "statement.terms", 0, ("var", "let", "/", "diff", *ATOMS))
    name = decoding.choice(found["operation"], "statement.operation", SIGNATURES)
    given = [*decoding.array(found["arguments"], "statement.arguments"), found["answer"]]
    parts = tuple(_read_part(part, len(terms)) for part in given)
    free = decoding.array(found.get("generic", []), "statement.generic")
    generic = tuple(decoding.name(variable, "statement.generic") for variable in free)

    kinds = SIGNATURES[name].split()
    if len(parts) != len(kinds) or not all(map(_fits, kinds, parts, [terms] * len(kinds))):
        raise Rejected(f"the arguments and the answer of {name} must be: {', '.join(kinds)}")
    if name in (*EQUATIONS, "inverse") and len({mapped(part, type) for part in parts}) > 1:
        raise Rejected(f"the answer of {name} must have the shape of its argument")
    if generic and name not in ("groebner", "reduce", "member"):
        raise Rejected(f"{name} has no generic variables")
    if not (over.commutative and over.negatives):
        raise Rejected(f"{over.name} has no operations: they need a commutative ring")
    for node in terms:
        if node[0] in ATOMS and not over.concrete:
            raise Rejected(f"{over.name} has no radicals and no functions")
        if node[0] == "root" and node[2] < 2:
            raise Rejected("the degree of a root is at least 2")
        if node[0] == "diff" and not _fits("variable", node[2], terms):
            raise Rejected("a derivative is by a variable")
    statement = Operation(over, tuple(terms), name, parts, generic)
    statement.require_plain()
    return statement


def _read_part(value: Any, count: int, depth: int = 0) -> Part:
    if type(value) is list and depth < 2:
        return tuple(_read_part(item, count, depth + 1) for item in value)
    if not depth and (type(value) is bool or value in ORDERS):
        return value
    return decoding.index(value, "statement: an argument or the answer", count)


def _fits(kind: str, part: Part, terms: Sequence[Node]) -> bool:
    def each(inner: str) -> bool:
        return type(part) is tuple and all(_fits(inner, item, terms) for item in part)

    tests: dict[str, Callable[[], bool]] = {
        "term": lambda: type(part) is int,
        "variable": lambda: type(part) is int and terms[part][0] == "var",
        "list": lambda: each("term"),
        "variables": lambda: each("variable") and len({terms[x] for x in part}) == len(part),
        "pair": lambda: each("term") and len(part) == 2,
        "matrix": lambda: each("list") and {*map(len, part)} == {len(part)},
        "counts": lambda: each("pair") and all(terms[m][0] == "lit" for _, m in part),
        "any": lambda: type(part) is int or each("term") or each("list"),
        "order": lambda: part in ORDERS,
        "truth": lambda: type(part) is bool,
    }
    return tests[kind]()
