"""Certificates about rewrite systems, written without the readers or the producer.

A term is text such as `f(x, a)`, or a tuple such as `("f", "x", ("a",))`. The variables are x, y
and z. Rules are `l -> r` or, if weak, `l ->= r`, with `;` between them and the weak ones last.
"""

import ast
import json

import pytest

from ringcert_checker import Rejected, check

REVERSE = {"by": "reverse-strings"}


def term(text):
    def convert(node):
        if isinstance(node, ast.Call):
            return node.func.id, *map(convert, node.args)
        return node.id if node.id in ("x", "y", "z") else (node.id,)

    return convert(ast.parse(text.strip(), mode="eval").body)


def text_of(tree):
    if isinstance(tree, str):
        return tree
    return f"{tree[0]}({', '.join(map(text_of, tree[1:]))})"


def strings(rules):
    """`ab -> ba` as `a(b(x)) -> b(a(x))`. The empty string is `_`."""
    words = rules.replace(";", " ; ").split()
    return " ".join(_string(w.strip("_")) if w.isalpha() or w == "_" else w for w in words)


def _string(word):
    return "".join(f"{letter}(" for letter in word) + "x" + ")" * len(word)


class Table:
    def __init__(self, rules, symbols=()):
        self.symbols, self.entries = list(symbols), []
        self.statement = {"kind": "termination", "rules": [], "weak": []}
        for rule in filter(str.strip, rules.split(";")):
            sides = [self.add(term(side)) for side in rule.replace("->=", "->").split("->")]
            self.statement["weak" if "->=" in rule else "rules"].append(sides)
        self.statement |= {"symbols": self.symbols, "terms": list(self.entries)}

    def add(self, tree):
        if isinstance(tree, str):
            return _position(self.entries, ["var", tree])
        symbol = _position(self.symbols, [tree[0], len(tree) - 1])
        return _position(self.entries, ["fun", symbol, [self.add(part) for part in tree[1:]]])


def _position(entries, entry):
    if entry not in entries:
        entries.append(entry)
    return entries.index(entry)


def certificate(statement, outcome, proof):
    head = {"format": "ringcert/1", "name": "system"}
    return head | {"statement": statement, "outcome": outcome, "proof": proof}


def proof(rules, *steps, symbols=()):
    return certificate(Table(rules, symbols).statement, "proved", {"steps": list(steps)})


def by_order(rules, order, symbols=()):
    """One step that removes all strict rules."""
    strict = range(len(Table(rules).statement["rules"]))
    return proof(rules, remove(order, *strict), symbols=symbols)


def loop(rules, start, *steps, at=()):
    """A step is a rule's number, a position and the term that results."""
    table = Table(rules)
    found = {"model": "loop", "start": table.add(term(start)), "at": list(at)}
    found["steps"] = [{"rule": n, "at": p, "to": table.add(term(to))} for n, p, to in steps]
    found["terms"] = table.entries[len(table.statement["terms"]) :]
    return certificate(table.statement, "refuted", found)


def remove(order, *rules):
    return {"by": "remove-rules", "order": order, "rules": list(rules)}


def _digits(value):
    return [*map(_digits, value)] if isinstance(value, list | tuple) else str(value)


def polynomials(**symbols):
    """A monomial is its coefficient and then its exponents."""
    table = {f: [_digits([c, ks]) for c, *ks in monomials] for f, monomials in symbols.items()}
    return {"kind": "polynomials", "symbols": table}


def weights(**unary):
    return polynomials(**{f: [(1, 1), (weight, 0)] for f, weight in unary.items()})


def matrices(dimension, **symbols):
    """A symbol is a matrix for each argument, and then the constant."""
    table = {
        f: {"arguments": _digits(parts[:-1]), "constant": _digits(parts[-1])}
        for f, parts in symbols.items()
    }
    return {"kind": "matrices", "dimension": dimension, "symbols": table}


def arctic(dimension, **symbols):
    table = {f: _digits(matrix) for f, matrix in symbols.items()}
    return {"kind": "arctic", "dimension": dimension, "symbols": table}


def lpo(precedence="", **arguments):
    return {"kind": "lpo", "precedence": list(precedence), "arguments": arguments}


def kbo(precedence="", variables=1, arguments=(), **table):
    table = {f: str(weight) for f, weight in table.items()}
    order = lpo(precedence, **dict(arguments))
    return order | {"kind": "kbo", "variables": str(variables), "weights": table}


def checked(certificate, **options):
    return check(json.dumps(certificate), **options)


def rejection(certificate):
    with pytest.raises(Rejected) as caught:
        checked(certificate)
    return str(caught.value)


INF = "-inf"
TOYAMA = "f(a, b, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y"
PEANO = "p(o, y) -> y; p(s(x), y) -> s(p(x, y)); m(o, y) -> o; m(s(x), y) -> p(y, m(x, y))"
GROUP = (
    "m(e, x) -> x; m(x, e) -> x; m(i(x), x) -> e; m(x, i(x)) -> e; i(e) -> e; i(i(x)) -> x;"
    "m(m(x, y), z) -> m(x, m(y, z)); m(i(x), m(x, y)) -> y; m(x, m(i(x), y)) -> y;"
    "i(m(x, y)) -> m(i(y), i(x))"
)
VALID = {
    "no rules": proof(""),
    "only weak rules": proof("a ->= a"),
    "weights": by_order(strings("aa -> b; bb -> a"), weights(a=1, b=1)),
    "linear": by_order(strings("ab -> ba"), polynomials(a=[(2, 1)], b=[(1, 1), (1, 0)])),
    "non-linear": by_order(
        PEANO,
        polynomials(
            o=[(1,)],
            s=[(1, 1), (2, 0)],
            p=[(2, 1, 0), (1, 0, 1)],
            m=[(1, 1, 1), (1, 1, 0), (1, 0, 1), (1, 0, 0)],
        ),
    ),
    "matrices": by_order(
        strings("aa -> aba"),
        matrices(2, a=([[1, 1], [0, 0]], [0, 1]), b=([[1, 0], [0, 0]], [0, 0])),
    ),
    "triangular": by_order(
        strings("ab -> ba"), matrices(2, a=([[1, 1], [0, 1]], [0, 0]), b=([[1, 0], [0, 1]], [0, 1]))
    ),
    "matrices on trees": by_order("f(g(x, y), c) -> g(y, x)", matrices(1, f=([[1]], [[1]], [1]))),
    "arctic": by_order(
        strings("aa -> aba; c ->= _"), arctic(2, a=[[0, 0], [1, 1]], b=[[0, INF], [INF, INF]])
    ),
    "lpo": by_order(
        "a(o, y) -> s(y); a(s(x), o) -> a(x, s(o)); a(s(x), s(y)) -> a(x, a(s(x), y))", lpo("as")
    ),
    "lpo from the right": by_order("f(x, s(y)) -> f(s(x), y)", lpo("fs", f=[1, 0])),
    "kbo": by_order(GROUP, kbo("ime", i=0, m=0)),
    "kbo from the right": by_order("f(x, s(y)) -> f(s(x), y)", kbo(arguments={"f": [1, 0]})),
    "a weak rule first": proof(
        strings("a -> b; c ->= aa"), remove(weights(c=1), 1), remove(lpo("a"), 0)
    ),
    "relative": by_order(strings("a -> _; _ ->= b"), weights(a=1)),
    "reversal": proof(strings("ab -> baa"), REVERSE, remove(lpo("ba"), 0)),
    "loop": loop(
        strings("ab -> bbaa"),
        strings("abb"),
        (0, [], strings("bbaab")),
        (0, [0, 0, 0], strings("bbabbaa")),
        at=[0, 0],
    ),
    "Toyama": loop(
        TOYAMA,
        "f(a, b, g(a, b))",
        (0, [], "f(g(a, b), g(a, b), g(a, b))"),
        (1, [0], "f(a, g(a, b), g(a, b))"),
        (2, [1], "f(a, b, g(a, b))"),
    ),
    "relative loop": loop("a -> b; b ->= a", "a", (0, [], "b"), (1, [], "a")),
    "variable on the left": loop("x -> a", "a", (0, [], "a")),
    "fresh variable": loop("f(x) -> g(y)", "f(x)", (0, [], "g(f(x))"), at=[0]),
}
