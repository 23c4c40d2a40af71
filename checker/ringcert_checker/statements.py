"""What a certificate claims: that two terms are equal throughout a structure."""

from collections import Counter
from dataclasses import dataclass
from itertools import chain

from . import decoding
from .errors import Rejected
from .printing import show
from .structures import Structure, read_structure
from .terms import ARITY, Node, Table, children, read_nodes, renumber

_REPEATED_TEXT = 400  # a shared term longer than this is printed once, under a name


@dataclass(frozen=True, eq=False, repr=False)
class Statement:
    """`left = right` for all values of the variables. `terms` is as written, `let`s included."""

    over: Structure
    terms: tuple[Node, ...]
    left: int
    right: int

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node[1] for node in self.terms if node[0] == "var"))

    def table(self) -> tuple[Table, list[int]]:
        """A new table of these terms, and the number in it of each written entry."""
        table = Table()
        numbers: list[int] = []
        table.extend(self.terms, numbers)
        return table, numbers

    def meaning(self) -> tuple[object, ...]:
        """Equal for two statements just when they differ at most in `let`s and table order."""
        table, numbers = self.table()
        canonical: dict[int, int] = {}
        nodes: list[Node] = []
        pending = [numbers[self.right], numbers[self.left]]
        while pending:
            node = table.nodes[pending[-1]]
            missing = [child for child in children(node) if child not in canonical]
            if missing:
                pending.append(missing[0])
            elif canonical.setdefault(pending.pop(), len(nodes)) == len(nodes):
                nodes.append(renumber(node, canonical))
        sides = canonical[numbers[self.left]], canonical[numbers[self.right]]
        return self.over, tuple(nodes), sides

    def __str__(self) -> str:
        """The whole statement, never cut short, at a length proportional to its table."""
        uses = Counter(chain.from_iterable(map(children, self.terms)))
        names: dict[int, str] = {}
        lengths: list[int] = []  # roughly, of each term's text
        lines = []
        for term, node in enumerate(self.terms):
            if ARITY[node[0]] == 2:
                length = 2 + lengths[node[1]] + lengths[node[2]]
            elif node[0] in ("var", "let"):
                length = len(node[-1])
            elif node[0] == "lit":
                length = 1 + node[1].bit_length() // 3
            else:
                length = 3 + lengths[node[1]] + node[-1].bit_length() // 3
            if node[0] == "let":
                lines.append(f"let {node[2]} = {show(self.terms, node[1], names)}")
            elif length > _REPEATED_TEXT and uses[term] > 1:
                lines.append(f"let @{term} = {show(self.terms, term, names)}")
                names[term], length = f"@{term}", 1
            lengths.append(length)
        sides = (show(self.terms, side, names) for side in (self.left, self.right))
        return f"over {self.over.name}: " + "; ".join([*lines, " = ".join(sides)])


def read_statement(value: object) -> Statement:
    """Decode the `statement` of a certificate."""
    found = decoding.fields(value, "statement", ("kind", "over", "terms", "conclusion"))
    decoding.choice(found["kind"], "statement.kind", ("algebra",))
    over = read_structure(found["over"], "statement.over")
    terms = read_nodes(found["terms"], "statement.terms", 0, ("var", "let"))
    place = "statement.conclusion"
    match found["conclusion"]:
        case ["=", a, b]:
            left, right = (decoding.index(side, place, len(terms)) for side in (a, b))
        case other:
            raise decoding.expected('["=", left, right]', other, place)

    over.require_signature(terms)
    # A reader of the printed statement must see all of it, with one meaning for each name.
    unused = set(range(len(terms))) - {left, right, *chain.from_iterable(map(children, terms))}
    if unused:
        raise Rejected(f"statement.terms[{min(unused)}] is no part of the claim")
    statement = Statement(over, tuple(terms), left, right)
    names = Counter([*statement.variables, *(node[2] for node in terms if node[0] == "let")])
    for name, count in names.items():
        if count > 1:
            raise Rejected(f"statement.terms: the name {name} is given to two things")
    return statement
