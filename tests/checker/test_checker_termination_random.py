"""The checker against definitions from the textbook, against rewriting, and against the schema."""

import json
import random
from collections import Counter
from itertools import product

import pytest
from termination_builder import (
    INF,
    REVERSE,
    VALID,
    arctic,
    by_order,
    checked,
    kbo,
    loop,
    lpo,
    matrices,
    polynomials,
    proof,
    remove,
    text_of,
)
from test_checker_mutations import PLAIN_SCHEMA, fits_the_models, mutant, places, wild_change

from ringcert_checker import CheckError, Rejected
from ringcert_checker.errors import Malformed
from ringcert_schemas.validation import validate

TREES = {"a": 0, "b": 0, "g": 1, "h": 1, "f": 2}
STRINGS = {"g": 1, "h": 1}


def random_term(rng, depth, arities=TREES, variables="xxy"):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([*variables, *((f,) for f in arities if arities[f] == 0)])
    f = rng.choice([f for f in arities if arities[f]])
    return f, *(random_term(rng, depth - 1, arities, variables) for _ in range(arities[f]))


def parts(term, at=()):
    """Each subterm with its position."""
    yield at, term
    for turn, argument in enumerate(() if isinstance(term, str) else term[1:]):
        yield from parts(argument, (*at, turn))


def variables_in(term):
    return Counter(part for _, part in parts(term) if isinstance(part, str))


def accepted(certificate):
    try:
        checked(certificate)
    except Rejected:
        return False
    return True


def signature(arities):
    return [[*symbol] for symbol in arities.items()]


def above(order, f, g):
    listed = order["precedence"]
    return f in listed and (g not in listed or listed.index(f) < listed.index(g))


def lexicographic(greater, order, s, t):
    turns = order["arguments"].get(s[0], range(len(s) - 1))
    a, b = ([term[1 + i] for i in turns] for term in (s, t))
    return any(a[:i] == b[:i] and greater(order, a[i], b[i]) for i in range(len(a)))


def lpo_greater(order, s, t):
    if isinstance(t, str):
        return s != t and t in variables_in(s)
    if isinstance(s, str):
        return False
    if any(part == t or lpo_greater(order, part, t) for part in s[1:]):
        return True
    return all(lpo_greater(order, s, part) for part in t[1:]) and (
        above(order, s[0], t[0]) or (s[0] == t[0] and lexicographic(lpo_greater, order, s, t))
    )


def kbo_greater(order, s, t):
    def weight(term):
        return sum(int(order["weights"].get(p[0], order["variables"])) for _, p in parts(term))

    if variables_in(t) - variables_in(s):
        return False
    if weight(s) != weight(t):
        return weight(s) > weight(t)
    if isinstance(s, str):
        return False
    if isinstance(t, str):
        return all(part == t or (len(part) == 2 and part[0] == s[0]) for _, part in parts(s))
    return above(order, s[0], t[0]) or (s[0] == t[0] and lexicographic(kbo_greater, order, s, t))


@pytest.mark.parametrize("greater", [lpo_greater, kbo_greater])
def test_path_orders_are_those_of_the_textbook(greater):
    rng, seen = random.Random(0), Counter()
    for _ in range(1500):
        precedence, turns = rng.sample([*TREES], rng.randrange(6)), {"f": rng.sample([0, 1], 2)}
        order = lpo(precedence, **turns)
        if greater is kbo_greater:
            table = {"f": rng.randrange(2), "a": rng.choice([1, 2])}
            if precedence[:1] == ["g"]:
                table["g"] = 0
            order = kbo(precedence, 1, turns, **table)
        s, t = (random_term(rng, rng.randrange(4)) for _ in "st")
        if rng.random() < 0.3:
            s, t = ("f", s, t), ("f", t, s)
        certificate = by_order(f"{text_of(s)} -> {text_of(t)}", order, signature(TREES))
        expected = greater(order, s, t)
        assert accepted(certificate) == expected, (s, t, order)
        seen[expected] += 1
    assert min(seen[True], seen[False]) > 250


def matches(pattern, term, found):
    if isinstance(pattern, str):
        return found.setdefault(pattern, term) == term
    if isinstance(term, str) or pattern[0] != term[0]:
        return False
    return all(matches(p, t, found) for p, t in zip(pattern[1:], term[1:], strict=True))


def instance(term, found):
    if isinstance(term, str):
        return found.get(term, term)
    return term[0], *(instance(part, found) for part in term[1:])


def replaced(term, at, new):
    if not at:
        return new
    turn = at[0] + 1
    return *term[:turn], replaced(term[turn], at[1:], new), *term[turn + 1 :]


def rewrites(rules, term):
    """A variable that only the right side has becomes the left side's instance, to invite loops."""
    for (number, (left, right)), (at, part) in product(enumerate(rules), parts(term)):
        if matches(left, part, found := {}):
            yield number, [*at], replaced(term, at, instance(right, {"x": part, "y": part} | found))


def short_loop(rules, strict):
    """A start, at most three steps of which one is strict, and where the start comes back."""
    for start in dict.fromkeys(side for rule in rules for side in rule):
        paths = [(start, [])]
        for _ in range(3):
            paths = [(s[2], [*way, s]) for term, way in paths[:8] for s in rewrites(rules, term)]
            for term, way in paths:
                for at, part in parts(term) if any(step[0] < strict for step in way) else ():
                    if matches(start, part, {}):
                        return start, way, at
    return None


def random_order(rng, arities):
    """Often one that breaks a side condition."""

    def numbers(count, choices=(0, 1, 1, 2)):
        return rng.choices(choices, k=count)

    def square(choices=(0, 1, 1, 1, 2)):
        return [numbers(2, choices), numbers(2, choices)]

    def monomials(n):
        linear = [(*numbers(1), *(int(i == j) for j in range(n))) for i in range(n + 1)]
        return [*linear, numbers(n + 1, (0, 1))]

    given = {f: n for f, n in arities.items() if rng.random() < 0.6}
    precedence = rng.sample([*arities], len(given))
    match rng.randrange(5):
        case 0:
            return polynomials(**{f: monomials(n) for f, n in given.items()})
        case 1:
            maps = {f: (*(square() for _ in range(n)), numbers(2)) for f, n in given.items()}
            return matrices(2, **maps)
        case 2:
            return arctic(2, **{f: square((INF, 0, 1, 2)) for f in given})
        case 3:
            return lpo(precedence, **{f: rng.sample(range(n), n) for f, n in given.items()})
    return kbo(precedence, *numbers(1), **dict(zip(given, numbers(len(given)), strict=True)))


@pytest.mark.parametrize("arities", [TREES, STRINGS], ids=["trees", "strings"])
def test_no_system_with_a_short_loop_is_proved(arities):
    rng, seen = random.Random(1), Counter()
    for _ in range(250):
        variables = "xxy" if arities is TREES else "x" * 15 + "y"
        rules = [
            [
                random_term(rng, rng.randint(least, 2 + least), arities, variables)
                for least in (1, 0)
            ]
            for _ in range(rng.randint(1, 3))
        ]
        strict = rng.randint(1, len(rules))
        arrows = ["->"] * strict + ["->="] * (len(rules) - strict)
        text = ";".join(a.join(map(text_of, rule)) for a, rule in zip(arrows, rules, strict=True))
        if found := short_loop(rules, strict):
            start, way, at = found
            steps = [(number, position, text_of(to)) for number, position, to in way]
            assert checked(loop(text, text_of(start), *steps, at=at)).outcome == "refuted"
            seen["loop"] += 1
        certificate = proof(text, symbols=signature(arities))
        steps = certificate["proof"]["steps"]
        for _ in range(25):  # keep each step that the checker takes, until the proof is complete
            step = remove(random_order(rng, arities), rng.randrange(len(rules)))
            steps.append(REVERSE if rng.random() < 0.1 else step)
            try:
                checked(certificate)
            except Rejected as error:
                if not str(error).startswith("the proof ends"):
                    steps.pop()
                continue
            assert not found, certificate
            seen.update(step["order"]["kind"] for step in steps if step is not REVERSE)
            break
    assert min(seen.values()) >= 3
    assert len(seen) == (5 if arities is TREES else 6)


FOUND_WHILE_READING = (
    "does not refer to an earlier entry",
    "is more than any certificate has of anything",
    "has a character that is no letter or digit",
    "is no part of any rule",
    "is no symbol of the system",
    "is a symbol as well as a variable",
    "is declared twice",
    "has the arity",
    " entries, found ",
    "no problem is left",
)


def another_number(rng, certificate):
    for container, key in rng.sample(list(places(certificate)), 3):
        value = container[key]
        if type(value) is int or (isinstance(value, str) and value.isdecimal()):
            container[key] = type(value)(rng.randrange(3))


def test_schema_models_and_checker_agree_on_what_is_well_formed():
    rng, seen = random.Random(0), Counter()
    for original in [*VALID.values()] * 16:
        certificate = mutant(rng, original, rng.choice([wild_change, another_number]))
        text = json.dumps(certificate)
        well_formed = not validate(text)
        assert fits_the_models(text) == well_formed, text
        if rng.random() < 0.2:  # trying every alternative is slow
            assert PLAIN_SCHEMA.is_valid(certificate) == well_formed, text
        try:
            verdict = checked(certificate).outcome
        except CheckError as error:
            verdict = error
        malformed = isinstance(verdict, Malformed)
        if well_formed:
            assert not malformed, text
        else:
            assert malformed or any(fault in str(verdict) for fault in FOUND_WHILE_READING), text
        seen[well_formed, malformed] += 1
    assert min(seen[True, False], seen[False, True]) > 50


def test_spoilt_certificates_raise_only_check_errors():
    rng, seen = random.Random(1), Counter()
    for original in [*VALID.values()] * 120:
        try:
            theorem = checked(mutant(rng, original, rng.choice([wild_change, another_number])))
        except CheckError as error:
            seen[type(error).__name__] += 1
        else:
            assert str(theorem.statement).startswith("termination over ")
            seen[theorem.outcome] += 1
    assert min(seen[kind] for kind in ("proved", "refuted", "Rejected", "Malformed")) > 30
