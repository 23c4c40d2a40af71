"""Seeded random claims, and an oracle for them that shares no code with ringcert.

A term is a variable's name, a natural number, or a tuple such as ("+", a, b) or ("^", a, 3).
"""

import random
from collections import Counter
from dataclasses import dataclass

# name: (has +, has -, commutative, modulus)
STRUCTURES = {
    "monoid": (False, False, False, 0),
    "commutative-monoid": (False, False, True, 0),
    "semiring": (True, False, False, 0),
    "commutative-semiring": (True, False, True, 0),
    "ring": (True, True, False, 0),
    "commutative-ring": (True, True, True, 0),
    "N": (True, False, True, 0),
    "Z": (True, True, True, 0),
    "Z/2": (True, True, True, 2),
    "Z/7": (True, True, True, 7),
    "Z/12": (True, True, True, 12),
}


@dataclass(frozen=True)
class RandomClaim:
    name: str
    over: str
    left: object
    right: object

    @property
    def text(self):
        return f"over {self.over}\n{self.name}: {spell(self.left)} = {spell(self.right)}\n"

    @property
    def true(self):
        return expand(self.left, self.over) == expand(self.right, self.over)


def spell(term):
    match term:
        case ("neg", a):
            return f"(-{spell(a)})"
        case ("^", a, n):
            return f"({spell(a)}^{n})"
        case (op, a, b):
            return f"({spell(a)} {op} {spell(b)})"
    return str(term)


def expand(term, over):
    """The polynomial, as {word: coefficient}. A word is a tuple of names."""
    _, _, commutative, modulus = STRUCTURES[over]
    result = Counter()
    match term:
        case str():
            result[term,] = 1
        case int():
            result[()] = term
        case ("neg", a):
            result.subtract(expand(a, over))
        case ("+" | "-" as op, a, b):
            result.update(expand(a, over))
            (result.update if op == "+" else result.subtract)(expand(b, over))
        case ("^", a, n):
            return expand(("*", ("^", a, n - 1), a) if n else 1, over)
        case ("*", a, b):
            right = expand(b, over)
            for u, c in expand(a, over).items():
                for v, d in right.items():
                    result[tuple(sorted(u + v)) if commutative else u + v] += c * d
    reduced = {word: c % modulus if modulus else c for word, c in result.items()}
    return {word: c for word, c in reduced.items() if c}


def random_term(rng, over, size, names="xyz"):
    additive, negatives, _, _ = STRUCTURES[over]
    if size <= 1:
        numbers = [0, 1, 1, 2, 3, 5, 12] if additive else [1]
        return rng.choice(names) if rng.random() < 0.75 else rng.choice(numbers)
    op = rng.choice(["*"] * 3 + ["^"] + ["+"] * 4 * additive + ["-", "-", "neg"] * negatives)
    if op == "neg":
        return op, random_term(rng, over, size - 1, names)
    if op == "^":
        return op, random_term(rng, over, size // 2, names), rng.choice([0, 1, 2, 2, 2, 3])
    part = rng.randrange(1, size)
    return op, random_term(rng, over, part, names), random_term(rng, over, size - part, names)


def _bracket(rng, op, operands):
    operands = list(operands)
    while len(operands) > 1:
        i = rng.choice([0, 0, rng.randrange(len(operands) - 1)])
        operands[i : i + 2] = [(op, *operands[i : i + 2])]
    return operands[0]


def written_out(rng, term, over):
    """The term's polynomial, in a random order and bracketing."""
    summands = []
    for word, c in expand(term, over).items():
        factors = rng.sample(word, len(word)) if STRUCTURES[over][2] else list(word)
        if abs(c) != 1 or not factors:
            factors.insert(rng.choice([0, 0, len(factors)]), abs(c))
        product = _bracket(rng, "*", factors)
        summands.append(("neg", product) if c < 0 else product)
    rng.shuffle(summands)
    return _bracket(rng, "+", summands or [0])


def disguise(rng, term, over):
    """An equal term, in which some parts are swapped or written out and others are left alone."""
    if not isinstance(term, tuple) or rng.random() < 0.2:
        return term
    if rng.random() < 0.3:
        return written_out(rng, term, over)
    op, *operands = term
    if op == "^":
        return op, disguise(rng, operands[0], over), operands[1]
    operands = [disguise(rng, operand, over) for operand in operands]
    if op == "+" or (op == "*" and STRUCTURES[over][2]):
        rng.shuffle(operands)
    return op, *operands


def spoil(rng, term, over):
    """A term that differs in one place. It may still be equal: ask the oracle."""
    if not isinstance(term, tuple):
        return random_term(rng, over, 1)
    if term[0] == "*" and rng.random() < 0.3:
        return "*", term[2], term[1]
    place = 1 if term[0] in ("neg", "^") else rng.choice([1, 2])
    return *term[:place], spoil(rng, term[place], over), *term[place + 1 :]


def random_claims(seed, count, structures=tuple(STRUCTURES), size=8, spoiled=0.0):
    """True claims, except that about the share `spoiled` of them have been tampered with."""
    rng = random.Random(seed)
    claims = []
    for number in range(count):
        over = structures[number % len(structures)]
        left = random_term(rng, over, rng.randint(2, size))
        right = (written_out if rng.random() < 0.5 else disguise)(rng, left, over)
        if rng.random() < spoiled:
            right = spoil(rng, right, over)
        claims.append(RandomClaim(f"random{number}", over, *rng.sample([left, right], 2)))
    return claims
