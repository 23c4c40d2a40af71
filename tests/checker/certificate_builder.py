"""Certificates written by hand for the checker's tests, without the readers or the producer.

Terms are text in Python's syntax, with `^` for powers and `?x` for a parameter.
"""

import ast
import json
from decimal import Decimal

import pytest

from ringcert_checker import Rejected, check

_OPERATIONS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}


class Terms:
    """A table of entries. Equal terms share an entry."""

    def __init__(self):
        self.entries = []
        self.positions = {}
        self.lets = {}

    def add(self, *entry):
        if entry not in self.positions:
            self.positions[entry] = len(self.entries)
            self.entries.append(list(entry))
        return self.positions[entry]

    def number(self, n):
        literal = self.add("lit", str(Decimal(abs(n))))
        return self.add("neg", literal) if n < 0 else literal

    def fold(self, op, terms):
        result, *rest = terms
        for term in rest:
            result = self.add(op, result, term)
        return result

    def let(self, name, text):
        self.lets[name] = self.add("let", self.parse(text), name)

    def parse(self, text):
        source = text.strip().replace("^", "**").replace("?", "_")
        return self._term(ast.parse(source, mode="eval").body)

    def equation(self, text):
        return [self.parse(side) for side in text.split("=")]

    def _term(self, tree):
        match tree:
            case ast.Name(name) if name in self.lets:
                return self.lets[name]
            case ast.Name(name):
                return self.add("param", name[1:]) if name[0] == "_" else self.add("var", name)
            case ast.Constant(n):
                return self.number(n)
            case ast.UnaryOp(ast.USub(), operand):
                return self.add("neg", self._term(operand))
            case ast.BinOp(base, ast.Pow(), ast.Constant(n)):
                return self.add("^", self._term(base), str(n))
            case ast.BinOp(left, op, right):
                return self.add(_OPERATIONS[type(op)], self._term(left), self._term(right))
        raise ValueError(f"not a term: {ast.unparse(tree)}")


def step(by, to, at=(), reverse=False):
    optional = ({"at": list(at)} if at else {}) | ({"reverse": True} if reverse else {})
    return {"by": by, "to": to, **optional}


def _certificate(terms, left, right, over, outcome, proof):
    statement = {
        "kind": "algebra",
        "over": over,
        "terms": list(terms.entries),
        "conclusion": ["=", left, right],
    }
    return {
        "format": "ringcert/1",
        "name": "claim",
        "statement": statement,
        "outcome": outcome,
        "proof": proof,
    }


def _statement_terms(claim, lets):
    terms = Terms()
    for name, text in (lets or {}).items():
        terms.let(name, text)
    return terms, *terms.equation(claim)


def proof(claim, *steps, over="commutative-ring", structure=None, lemmas=(), lets=None):
    """`steps` prove the claim. Each of `lemmas` is an equation followed by its steps."""
    terms, left, right = _statement_terms(claim, lets)
    certificate = _certificate(terms, left, right, over, "proved", None)
    written = []
    for equation, *chain in [*lemmas, (claim, *steps)]:
        left, right = terms.equation(equation)
        chain = [link | {"to": terms.parse(link["to"])} for link in chain]
        written.append({"left": left, "right": right, "steps": chain})
    own = terms.entries[len(certificate["statement"]["terms"]) :]
    certificate["proof"] = {"structure": structure or over, "terms": own, "lemmas": written}
    return certificate


def one_step(claim, by, at=(), reverse=False, **options):
    return proof(claim, step(by, claim.split("=")[1], at, reverse), **options)


def normal_form(claim, **options):
    return one_step(claim, "normal-form", **options)


def table_proof(terms, left, right, over="commutative-ring", steps=None):
    """For terms too large to write as text: by `steps`, or else by one normal-form step."""
    steps = [step("normal-form", right)] if steps is None else steps
    lemma = {"left": left, "right": right, "steps": steps}
    body = {"structure": over, "terms": [], "lemmas": [lemma]}
    return _certificate(terms, left, right, over, "proved", body)


def _strings(value):
    return [*map(_strings, value)] if isinstance(value, list) else str(value)


def refutation(claim, point, model="integers", over="commutative-ring", modulus=None, lets=None):
    body = {"model": model, "point": {name: _strings(value) for name, value in point.items()}}
    if modulus is not None:
        body["modulus"] = str(modulus)
    return _certificate(*_statement_terms(claim, lets), over, "refuted", body)


def changed(certificate, path, value):
    """A copy with `value` at the path, which is written like `proof.lemmas.0.left`."""
    copy = place = json.loads(json.dumps(certificate))
    *outer, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in outer:
        place = place[key]
    if value is ...:
        del place[last]
    else:
        place[last] = value
    return copy


def text_of(certificate):
    return certificate if isinstance(certificate, str | bytes) else json.dumps(certificate)


def checked(certificate, **options):
    return check(text_of(certificate), **options)


def assert_proved(certificate, trust="axioms", **options):
    theorem = checked(certificate, **options)
    assert (theorem.outcome, theorem.trust) == ("proved", trust), theorem.trust


def assert_refused(certificate, reason, error=Rejected, **options):
    """The checker raises exactly this kind of error, and `reason` is part of its message."""
    with pytest.raises(error) as raised:
        checked(certificate, **options)
    assert type(raised.value) is error, repr(raised.value)
    assert reason in str(raised.value), repr(raised.value)
