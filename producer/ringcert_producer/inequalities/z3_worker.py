"""A script that answers queries with Z3: one JSON line in, and one out. `z3_process` runs it."""

import json
import sys
from typing import Any

import z3


def _solver(method: str, units: int, context: Any) -> Any:
    if method == "linearise":
        return z3.SimpleSolver(ctx=context)
    bits = z3.With("nla2bv", nla2bv_bv_size=units.bit_length() - 11, ctx=context)
    steps = {
        "bit-vectors": ("simplify", bits, "simplify", "smt"),
        "nlsat": ("skip", "qfnra-nlsat"),
        "nlsat as given": ("simplify", "purify-arith", "tseitin-cnf", "simplify", "nlsat"),
    }
    return z3.Then(*steps[method], ctx=context).solver()


def _number(value: Any, digits: int) -> list[str]:
    """A fraction, and if that is only near the value, the coefficients of its polynomial."""
    if z3.is_algebraic_value(value):
        return [number.as_string() for number in (value.approx(digits), *value.poly())]
    return [value.as_string()]


def _answer(
    context: Any, text: str, method: str, units: int, timeout: int, digits: int
) -> list[Any]:
    solver = _solver(method, units, context)
    solver.set(rlimit=units + len(text), timeout=timeout, ctrl_c=False)
    solver.from_string(text)
    if (verdict := solver.check()) != z3.sat:
        return [str(verdict), {}]
    model = solver.model()
    return ["sat", {x.name(): _number(model[x], digits) for x in model if x.name()[0] == "t"}]


if __name__ == "__main__":
    print("ready", flush=True)
    context = z3.Context()
    for line in sys.stdin:
        answer = _answer(context, *json.loads(line))
        print(json.dumps(answer), flush=True)
        if answer[0] == "unknown":  # an interruption may have damaged it
            context = z3.Context()
