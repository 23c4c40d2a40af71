"""Whether a statement is true, judged by FLINT and with none of the checker's code."""

import random

from flint import fmpz_mpoly_ctx, nmod_mat

_PRIME = 2**61 - 1
_SIZE = 10  # k×k matrices satisfy no identity of degree below 2k (Amitsur and Levitzki)


def values(entries, point, one):
    """The value of each entry of a table, in the ring whose unit is `one`."""
    result = []
    for op, *arguments in entries:
        match op, *arguments:
            case "var" | "param", name:
                value = point[name]
            case "lit", n:
                value = one * int(n)
            case "let", a, _:
                value = result[a]
            case "neg", a:
                value = -result[a]
            case "^", a, n:
                value = result[a] ** int(n)
            case "+", a, b:
                value = result[a] + result[b]
            case "-", a, b:
                value = result[a] - result[b]
            case "*", a, b:
                value = result[a] * result[b]
        result.append(value)
    return result


def matrix_point(names, seed=0):
    """Random matrices for the names, and the identity matrix."""
    rng = random.Random(seed)
    point = {
        name: nmod_mat(_SIZE, _SIZE, [rng.randrange(_PRIME) for _ in range(_SIZE**2)], _PRIME)
        for name in names
    }
    identity = [int(i == j) for i in range(_SIZE) for j in range(_SIZE)]
    return point, nmod_mat(_SIZE, _SIZE, identity, _PRIME)


def is_true(statement):
    over, entries = statement["over"], statement["terms"]
    _, left, right = statement["conclusion"]
    names = sorted({entry[1] for entry in entries if entry[0] == "var"})
    if over in ("monoid", "semiring", "ring"):
        result = values(entries, *matrix_point(names))
        return result[left] == result[right]
    context = fmpz_mpoly_ctx.get(("x", len(names) + 1), "lex")
    result = values(entries, dict(zip(names, context.gens(), strict=False)), context.constant(1))
    difference = result[left] - result[right]
    if over.startswith("Z/"):
        return all(c % int(over[2:]) == 0 for c in difference.coeffs())
    return difference == 0
