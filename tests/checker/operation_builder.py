"""Certificates about operations, written by hand. `root(t, 3)` is a cube root.

A witness is given in the shape in which the checker reads it: objects as tuples, terms as text.
"""

import ast
import cmath
import operator
from contextlib import suppress

from certificate_builder import Terms, envelope

from ringcert_checker.operations.statements import ORDERS
from ringcert_checker.operations.witnesses import FIELDS

PRECISION = 80
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class OperationTerms(Terms):
    def _term(self, tree):
        match tree:
            case ast.Call(ast.Name("sqrt"), [inner]):
                return self.add("root", self._term(inner), "2")
            case ast.Call(ast.Name("root"), [inner, ast.Constant(degree)]):
                return self.add("root", self._term(inner), str(degree))
            case ast.Call(ast.Name(name), arguments):
                return self.add(name, *map(self._term, arguments))
        return super()._term(tree)

    def part(self, tree):
        match tree:
            case ast.List(items):
                return [*map(self.part, items)]
            case ast.Name("true" | "false" as word):
                return word == "true"
            case ast.Name(word) if word in ORDERS:
                return word
        return self._term(tree)

    def witness(self, value, shape):
        if isinstance(shape, list):
            return [self.witness(item, shape[0]) for item in value]
        if isinstance(shape, dict):
            return {key: self.witness(v, shape[key]) for key, v in zip(shape, value, strict=True)}
        if shape == "point":
            return {name: str(n) for name, n in value.items()}
        return self.parse(value) if shape == "term" else value if shape == "count" else str(value)

    def logarithms(self, point):
        """The principal ones, as far as floating point finds them."""
        values, found = [], []
        for term, (op, a, *rest) in enumerate(self.entries):
            z = cmath.nan
            with suppress(ArithmeticError, ValueError, AttributeError):
                z = _value(op, a, rest, values, point) + 0j  # without a negative zero
                if op in ("root", "log", "atan"):
                    log = 2j * z if op == "atan" else cmath.log(values[a])
                    real, imaginary = (str(int(t * 2**PRECISION)) for t in (log.real, log.imag))
                    found.append({"term": term, "real": real, "imaginary": imaginary})
            values.append(z)
        return found


def _value(op, a, rest, values, point):
    if op in ("var", "lit"):
        return point.get(a, 0) if op == "var" else int(a)
    z = values[a]
    if op in _ARITHMETIC:
        return _ARITHMETIC[op](z, values[rest[0]])
    if op in ("^", "root"):
        return z ** (int(rest[0]) if op == "^" else 1 / int(rest[0]))
    return 0 - z if op == "neg" else z if op == "let" else getattr(cmath, op)(z)


def operation(claim, outcome="proved", over="Q", generic=(), lets=None, **witnesses):
    terms = OperationTerms()
    for name, text in (lets or {}).items():
        terms.let(name, text)
    call, answer = (ast.parse(s.strip().replace("^", "**")).body[0].value for s in claim.split("="))
    statement = {"kind": "operation", "over": over, "operation": call.func.id}
    statement |= {"arguments": [*map(terms.part, call.args)], "answer": terms.part(answer)}
    statement |= {"terms": list(terms.entries)} | ({"generic": list(generic)} if generic else {})
    proof = {}
    if logarithms := terms.logarithms(witnesses.get("point", {})):
        proof["logarithms"] = logarithms
    if any(
        entry[0] in ("root", "log", "exp", "sin", "cos", "tan", "atan") for entry in terms.entries
    ):
        proof["precision"] = PRECISION
    proof |= {key: terms.witness(value, FIELDS[key]) for key, value in witnesses.items()}
    proof["terms"] = terms.entries[len(statement["terms"]) :]
    return envelope(statement, outcome, proof)


def wrong(claim, **witnesses):
    return operation(claim, "refuted", **witnesses)


def patterns(term, *primes, values=(), **curve):
    """That a polynomial is irreducible. Without a curve, its one variable is x."""
    return [(term, list((curve or {"x": [0, 1]}).items()), primes, values)]


def coprime(prime, **curve):
    return list((curve or {"x": [0, 1]}).items()), prime
