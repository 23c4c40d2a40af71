import io
import sys
from pathlib import Path

import pytest

from ringcert_checker import Declined
from ringcert_checker.termination.systems import System

YES = "(VAR x)(RULES f(f(x)) -> g(x) g(x) ->= g(x))"
NO = "(format TRS)\n(fun f 1)\n(rule (f x) (f (f x)))"
OTHER = "(VAR x y)(THEORY (AC f))(RULES f(x, y) -> x)"


@pytest.fixture(autouse=True)
def systems(run):
    Path("in").mkdir()
    for name, text in {
        "#1.yes.trs": YES,
        "no.ari": NO,
        "other.trs": OTHER,
        "pom.xml": "<project/>",
    }.items():
        Path("in", name).write_text(text)


def test_a_folder_of_systems(run):
    result = run("prove", "in", "--json", "--out", "out")
    assert result.statuses == [("claim__1_yes", "proved"), ("no", "refuted"), ("other", "unknown")]
    yes, no, other = result.verdicts
    assert yes["statement"] == "termination over f/1, g/1: f(f(x)) -> g(x); g(x) ->= g(x)"
    assert (yes["trust"], yes["bound"], yes["over"]) == ("computed", "O(n)", None)
    assert no["counterexample"] == {
        "algebra": "terms",
        "point": {},
        "left": "f(x1)",
        "right": "f(f(x1))",
    }
    assert "equational" in other["message"].lower()
    assert run("validate", "out").code == 0


@pytest.mark.parametrize(
    ("name", "answer", "code", "below"),
    [
        ("#1.yes.trs", "YES", 0, "rule 0 is removed: f(f(x)) -> g(x)"),
        ("no.ari", "NO", 1, "-> f(f(x1))   by f(x) -> f(f(x)), at the root"),
        ("other.trs", "MAYBE", 3, "not supported"),
        ("absent.ari", "MAYBE", 2, ""),
    ],
)
def test_answers_for_the_competition(run, name, answer, code, below):
    result = run("prove", f"in/{name}", "--answer")
    first, _, rest = result.out.partition("\n")
    assert (first, result.code) == (answer, code)
    assert below in rest


def test_an_answer_is_for_one_claim(run):
    assert run("prove", "in", "--answer").code == 2
    assert run("prove", "in/no.ari", "--answer", "--json").code == 2


def test_strict_is_about_equations_only(run):
    assert run("prove", "in/#1.yes.trs", "--strict").code == 0


def test_a_system_on_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(NO.encode())))
    assert run("prove", "-", "--json").statuses == [("stdin", "refuted")]


def test_a_fault_has_its_place(run):
    Path("bad.trs").write_text("(VAR x)\n(RULES f(x) -> f(x, x))")
    assert run("prove", "bad.trs").err.startswith("error bad.trs:2:16: ")


@pytest.mark.parametrize(
    ("rules", "status"),
    [
        ("g(y) ->= g(y)  f(f(y)) -> g(y)", "proved"),
        ("f(f(x)) -> g(x)  g(x) -> g(x)", "invalid"),
        ("f(f(x)) -> g(x)  g(x) ->= g(x)  g(x) -> f(f(x))", "invalid"),
        ("f(f(x)) -> g(y)  g(x) ->= g(x)", "invalid"),
    ],
)
def test_against_wants_the_same_rules(run, rules, status):
    Path("a.trs").write_text(YES)
    run("prove", "a.trs", "--out", "out")
    Path("a.trs").write_text(f"(VAR x y)(RULES {rules})")
    assert run("check", "out", "--against", "a.trs", "--json").statuses == [("a", status)]


def test_a_system_too_tangled_to_analyse_must_be_verbatim(run, monkeypatch):
    def decline(_):
        raise Declined("too tangled")

    monkeypatch.setattr(System, "meaning", decline)
    Path("a.trs").write_text(YES)
    assert run("prove", "a.trs", "--out", "out").code == 0
    assert run("check", "out", "--against", "a.trs").code == 0
    Path("a.trs").write_text(YES.replace("->=", "->"))
    assert run("check", "out", "--against", "a.trs").code == 1
