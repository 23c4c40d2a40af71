"""Rewrite systems: how they are read, printed and compared, and what large ones cost."""

import pytest
from termination_builder import (
    REVERSE,
    Table,
    arctic,
    by_order,
    certificate,
    checked,
    kbo,
    lpo,
    matrices,
    polynomials,
    rejection,
    remove,
    strings,
    weights,
)

from ringcert_checker import Declined
from ringcert_checker.termination.systems import quoted, read_system

X = ["var", "x"]


def statement(symbols, terms, rules):
    return {"kind": "termination", "symbols": symbols, "terms": terms, "rules": rules, "weak": []}


def proved(system, *steps):
    return certificate(system, "proved", {"steps": list(steps)})


def tower(height, arity=1, copies=1):
    """The rule f(f(...f(x))) -> x, where all arguments of f are one term."""
    terms = [X] + [["fun", 0, [below] * arity] for below in range(height)]
    return statement([["f", arity]], terms, [[height, 0]] * copies)


def system(rules, symbols=()):
    return read_system(Table(rules, symbols).statement)


@pytest.mark.parametrize(
    ("symbols", "terms", "reason"),
    [
        ([["f", 1], ["f", 2]], [X], "f is declared twice"),
        ([["f", 2]], [X, ["fun", 0, [0]]], "f has the arity 2, and is given 1 arguments"),
        ([["x", 0]], [X], "x is a symbol as well as a variable"),
        ([["f", 1]], [["fun", 0, [0]]], "0 does not refer to an earlier entry"),
        ([["f", 1]], [X, ["fun", 0, [-1]]], "expected an index, found -1"),
        ([["f", 0]], [["fun", 1, []]], "1 does not refer to an earlier entry"),
        ([["f", 0]], [["fun", False, []]], "expected an index, found false"),
        ([["f", 0]], [["fun", 0]], "expected a term (var, fun)"),
        ([["f", 0]], [X, ["fun", 0, []]], "an entry is no part of any rule"),
        ([["f"]], [X], "expected a pair"),
        ([["f", 10**30]], [X], "is more than any certificate has of anything"),
        ([["", 0]], [X], "expected 1 to 200 printable characters"),
        ([["a\nproved", 0]], [X], "expected 1 to 200 printable characters"),
        ([["a\u202eb", 0]], [X], "has a character that does not print"),
        ([], [["var", "\ud800"]], "has a character that does not print"),
    ],
)
def test_faults_in_a_system(symbols, terms, reason):
    assert reason in rejection(proved(statement(symbols, terms, [[0, 0]])))


def test_equal_entries_are_one_term():
    twice = statement([["f", 1]], [X, X, ["fun", 0, [0]], ["fun", 0, [1]]], [[2, 3]])
    assert "does not decrease strictly" in rejection(proved(twice, remove(lpo(), 0)))


def test_the_printed_system_has_every_symbol_and_tells_weak_from_strict():
    assert str(system("f(x, a) -> x; a ->= a", [["unused", 3]])) == (
        "termination over unused/3, f/2, a/0: f(x, a) -> x; a ->= a"
    )
    assert str(system("")) == "termination over no symbols: no rules"


@pytest.mark.parametrize("name", ["f(x)", "a b", "a,b", "a;", "->", "a->=b", "@1", '"', "\\u0445"])
def test_a_name_that_could_pass_for_syntax_is_quoted(name):
    assert quoted(name)[0] == quoted(name)[-1] == '"'
    assert f" {quoted(name)}/0: " in str(system("", [[name, 0]]))


def test_a_term_of_exponential_length_is_printed_with_names():
    text = str(read_system(tower(200, arity=2)))
    assert "; let @14 = f(f(f(f(f(f(f(@7, @7), f(@7, @7))" in text
    assert "..." not in text
    assert len(text) < 40_000
    assert len(rejection(proved(tower(200, arity=2)))) < 200


def test_meaning_ignores_order_and_the_names_of_variables():
    assert system("f(x, y) -> x; a -> b").meaning() == system("a -> b; f(z, x) -> z").meaning()


def test_meaning_tells_systems_apart():
    rules = ["f(x, y) -> x", "f(x, y) -> y", "f(x, y) -> z", "f(x, x) -> x", "f(x, y) ->= x"]
    rules += ["x -> f(x, y)", "f(x, a) -> x", "f(x, b) -> x", "f(x, y) -> f(x, y)"]
    rules += ["f(x, y) -> f(y, x)", "f(x, y) -> x; a -> b", "a -> b", "x -> x", "x -> y", ""]
    symbols = [["f", 2], ["a", 0], ["b", 0]]
    meanings = {system(text, symbols).meaning() for text in rules}
    assert len(meanings | {system(rules[0]).meaning()}) == len(rules) + 1


def test_meaning_is_declined_where_many_rules_share_a_large_term():
    assert len(read_system(tower(100)).meaning(work=10**5)[1]) == 1
    with pytest.raises(Declined, match="comparing systems would pass the work limit"):
        read_system(tower(100, copies=100)).meaning(work=10**5)


@pytest.mark.parametrize(
    "order", [weights(f=1), matrices(1, f=([[1]], [1])), arctic(1, f=[[1]]), lpo(), kbo("f", f=0)]
)
def test_depth_needs_no_recursion(order):
    assert checked(proved(tower(3000), REVERSE, remove(order, 0))).outcome == "proved"


@pytest.mark.parametrize("order", [polynomials(f=[(1, 1, 0), (1, 0, 1), (1, 0, 0)]), lpo(), kbo()])
def test_shared_terms_are_not_spelt_out(order):
    assert checked(proved(tower(200, arity=2), remove(order, 0)), work=10**6).outcome == "proved"


def wide_loop(arity, count):
    """a -> a, again and again in the first argument of a wide term."""
    steps = [{"rule": 0, "at": [0], "to": 1}] * count
    found = {"model": "loop", "terms": [["fun", 1, [0] * arity]], "start": 1, "at": []}
    system = statement([["a", 0], ["f", arity]], [["fun", 0, []]], [[0, 0]])
    return certificate(system, "refuted", found | {"steps": steps})


def one_by_one(order, arity, count):
    """f(a, ..., a) -> a, many times over, with a step for each."""
    terms = [["fun", 0, []], ["fun", 1, [0] * arity]]
    system = statement([["a", 0], ["f", arity]], terms, [[1, 0]] * count)
    return proved(system, *(remove(order, number) for number in range(count)))


def beside_a_wide_rule(arity, count):
    """b -> a many times over, with a step for each, while a weak rule of value 0 stays."""
    terms = [["fun", 0, []], ["fun", 1, []], ["fun", 2, [0] * arity]]
    system = statement([["a", 0], ["b", 0], ["f", arity]], terms, [[1, 0]] * count)
    steps = (remove(matrices(1, b=([1],)), number) for number in range(count))
    return proved(system | {"weak": [[2, 2]]}, *steps)


COSTLY = {
    "a dimension": by_order("f(x) -> x", matrices(10**8)),
    "an arctic dimension": by_order("f(x) -> x", arctic(10**8)),
    "a power of a constant": by_order("f(a) -> a", polynomials(a=[(2,)], f=[(1, 10**30)])),
    "a power of a sum": proved(tower(40), remove(polynomials(f=[(1, 2), (1, 0)]), 0)),
    "long coefficients": proved(tower(900), remove(matrices(1, f=([[10**600]], [1])), 0)),
    "a wide sum of matrices": proved(tower(1, arity=10_000), remove(matrices(100), 0)),
    "reversals": proved(tower(1000), *[REVERSE] * 100),
    "a wide term in each step": one_by_one(polynomials(a=[(1,)]), 5000, 50),
    "a wide term in each comparison": one_by_one(lpo(), 5000, 50),
    "a wide term that needs no arithmetic": beside_a_wide_rule(20_000, 20),
    "a wide term in each position": wide_loop(5000, 500),
}


@pytest.mark.parametrize("name", COSTLY)
def test_work_beyond_the_length_of_the_text_is_charged(name):
    with pytest.raises(Declined, match="would pass the work limit"):
        checked(COSTLY[name], work=2 * 10**6)


def test_the_degree_is_limited():
    with pytest.raises(Declined, match="past the degree limit"):
        checked(proved(tower(1100), remove(polynomials(f=[(1, 2)]), 0)))


def test_a_step_does_not_pay_for_rules_that_are_gone():
    rules = strings(f"{'a' * 100} -> _" + "; b -> _" * 20)
    steps = [remove(weights(a=1, b=1), number) for number in range(21)]
    assert checked(proved(Table(rules).statement, *steps), work=600_000).outcome == "proved"
