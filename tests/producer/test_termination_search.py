import random
from pathlib import Path

import pytest

import ringcert
from ringcert_producer.termination import search

EXAMPLES = Path(__file__).parents[2] / "examples" / "rewriting"


@pytest.fixture
def prove(tmp_path):
    """Term rules in x, y and z, or string rules in single letters."""

    def prove(rules, timeout=600, **options):
        path = tmp_path / ("system.trs" if "(" in rules else "system.srs")
        header = "(VAR x y z)" * ("(" in rules)
        path.write_text(f"{header}(RULES {rules})")
        [verdict] = ringcert.prove(path, timeout=timeout, **options)
        return verdict

    return prove


@pytest.fixture
def only(monkeypatch):
    """Keep the schedule to the methods of these names."""
    schedule = search._methods

    def only(*names):
        def methods(*arguments):
            return (m for m in schedule(*arguments) if m.attempt.func.__name__ in names)

        monkeypatch.setattr(search, "_methods", methods)

    return only


@pytest.mark.parametrize("exportable", [False, True])
def test_the_examples_terminate(exportable):
    verdicts = ringcert.prove(EXAMPLES, timeout=600, exportable=exportable)
    assert len(verdicts) == 5
    assert all(verdicts)


@pytest.mark.parametrize(
    ("methods", "rules", "message"),
    [
        (
            "weights",
            "a a -> b, b b c -> a c c",
            "by weights; from a term of size n there are O(n) steps",
        ),
        ("weights", "a -> b, b c ->= c b", "O(n) steps by strict rules"),
        ("polynomials", "a b -> b a", "polynomials"),
        ("polynomials", "f(x, g(y, z)) -> g(f(x, y), f(x, z))", "by polynomials"),
        ("matrices", "a a -> a b a", "2x2 matrices; from a term of size n there are O(n^2) steps"),
        ("matrices", "f(a) -> f(b)  h(b, x) -> h(a, x)", "matrices"),
        ("arctic", "a a -> a b a", "arctic matrices; from a term of size n there are O(n) steps"),
        ("lpo", "f(x, s(y)) -> f(g(x, x), y)", "by the lexicographic path order"),
        ("lpo", "a b -> b c a", "the lexicographic path order"),
        ("kbo", "i(m(x, y)) -> m(i(y), i(x))  m(m(x, y), z) -> m(x, m(y, z))", "Knuth-Bendix"),
        ("polynomials", "a b -> b b a", "polynomials"),
        ("polynomials", "b a -> a b b", "by reversal, polynomials"),
    ],
)
def test_each_method_alone(prove, only, methods, rules, message):
    only(methods)
    verdict = prove(rules)
    assert verdict.status == "proved", verdict
    assert message in verdict.message


def test_exportable_leaves_out_the_other_methods(prove, only):
    only("kbo", "arctic")
    assert prove("a a -> b").status == "proved"
    assert prove("a a -> b", exportable=True).message == "no method applies, with 1 of 1 rules left"


@pytest.mark.parametrize(
    "rules",
    [
        "a b -> b b a a",
        "b a -> a a b b",
        " -> a",
        "a -> b, b ->= a",
        "a -> b, c ->= a c",
        "a -> b, c ->= c a",
        "d d -> d, a b -> b b a a",
        "f(0, 1, x) -> f(x, x, x)  g(x, y) -> x  g(x, y) -> y",
        "f(x, y) -> f(y, x)",
        "f(x, s(x)) -> f(s(x), s(s(x)))",
        "f(g(x), y) -> h(f(y, g(a)))",
        "f(x1) -> f(f(x1))",
        "x -> f(x)",
        "f(x) -> g(a, h(y))",
        "f(a) -> b  b ->= x",
        "a -> b  f(x) ->= c(x, f(x))",
        "a -> b  f(x) ->= f(c(x, a))",
    ],
)
def test_loops(prove, rules):
    verdict = prove(rules)
    assert verdict.status == "refuted", verdict


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize("mirrored", [False, True])
def test_string_loops_are_given_for_the_system_as_written(
    prove, monkeypatch, backwards, flipped, mirrored
):
    def methods(*_):
        def attempt(problem):
            return search.string_loops(problem.mirror if mirrored else problem, backwards, flipped)

        return [search._Method(0, 1, attempt)]

    monkeypatch.setattr(search, "_methods", methods)
    assert prove("a b -> c b b a, c b -> d a b").status == "refuted"


def test_weak_rules_alone_may_loop(prove):
    assert prove("a -> b, c ->= c, b ->= b b").status == "proved"
    assert prove("c ->= c").message == "there is no strict rule"


def test_a_system_that_a_published_prover_got_wrong_is_not_proved(prove):
    rules = "f(x,a(b(y))) -> f(a(a(b(b(x)))),y)  f(a(x),y) -> f(x,a(y))  f(b(x),y) -> f(x,b(y))"
    assert prove(rules, timeout=2).status in ("unknown", "refuted")


def test_the_time_limit_ends_a_search_inside_the_solvers(prove):
    verdict = prove("a a -> b c, b b -> a c, c c -> a b", timeout=0.7)
    assert verdict.message == "the time limit of 0.7 s has passed, with 3 of 3 rules left"


def test_the_same_system_gives_the_same_bytes(prove):
    rules = "f(a) -> f(b)  h(b, x) -> h(a, x)  g(s(x)) -> s(s(g(x)))"
    first, second = prove(rules), prove(rules)
    assert first.status == "proved"
    assert first.certificate == second.certificate


def test_deep_terms_cost_no_recursion(prove):
    assert prove("f(" * 3000 + "x" + ")" * 3000 + " -> g(x, x)").status == "proved"
    assert prove("f(x) -> " + "g(" * 3000 + "y" + ")" * 3000).status == "refuted"


def random_term(rng, depth, variables):
    symbol, arity = rng.choice(
        [("a", 0), ("b", 0), ("g", 1), ("g", 1), ("f", 2)][: 5 if depth else 2]
    )
    if variables and rng.random() < 0.35:
        return rng.choice(variables)
    return (symbol, *(random_term(rng, depth - 1, variables) for _ in range(arity)))


def spelt(term):
    return term if isinstance(term, str) else f"{term[0]}({', '.join(map(spelt, term[1:]))})"


def match(pattern, term, binding):
    if isinstance(pattern, str):
        return binding.setdefault(pattern, term) == term
    return pattern[0] == term[0] and all(
        match(p, t, binding) for p, t in zip(pattern[1:], term[1:], strict=True)
    )


def filled(term, binding):
    return (
        binding[term]
        if isinstance(term, str)
        else (term[0], *(filled(t, binding) for t in term[1:]))
    )


def reducts(term, rules):
    for left, right in rules:
        if match(left, term, binding := {}):
            yield filled(right, binding)
    for place in range(1, len(term)):
        yield from ((*term[:place], t, *term[place + 1 :]) for t in reducts(term[place], rules))


def has_short_cycle(rules, rng):
    """Whether some small term comes back to itself within four steps."""
    for left, _ in rules * 8:
        start = filled(left, {x: random_term(rng, 1, []) for x in "xy"})
        reached = {start}
        for _ in range(4):
            reached = set(
                sorted({t for term in reached for t in reducts(term, rules)}, key=spelt)[:40]
            )
            if start in reached:
                return True
    return False


def test_no_random_system_that_is_proved_has_a_short_cycle(prove, monkeypatch):
    schedule = search._methods

    def briefly(attempt):
        def run(problem):
            effort, running = 0, attempt(problem)
            while effort < 0.03:
                try:
                    effort += next(running)
                except StopIteration as done:
                    return done.value
                yield 0.01
            return None

        return run

    monkeypatch.setattr(
        search,
        "_methods",
        lambda *a: [m._replace(attempt=briefly(m.attempt)) for m in schedule(*a)],
    )
    rng, seen = random.Random(5), set()
    for _ in range(80):
        rules = []
        while len(rules) < 3:
            if isinstance(left := random_term(rng, 2, ["x", "y"]), tuple):
                rules.append((left, random_term(rng, 2, [x for x in "xy" if x in spelt(left)])))
        status = prove(
            "  ".join(f"{spelt(left)} -> {spelt(right)}" for left, right in rules)
        ).status
        seen.add((status, has_short_cycle(rules, rng)))
    assert {("proved", False), ("refuted", True)} <= seen
    assert not seen & {("proved", True), ("invalid", True), ("invalid", False)}
