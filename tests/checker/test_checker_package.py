"""The package as a sceptic meets it: alone, on the command line, and through its `Theorem`."""

import ast
import copy
import dataclasses
import gc
import io
import json
import pickle
import runpy
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from certificate_builder import (
    changed,
    checked,
    derivation,
    infer,
    normal_form,
    one_step,
    proof,
    refutation,
)

import ringcert_checker
from ringcert_checker import Theorem

PACKAGE = Path(ringcert_checker.__file__).parent

CERTIFICATES = {
    "proved": one_step("x*y = y*x", "*-comm"),
    "computed": normal_form("x + x = 2*x", over="N"),
    "refuted": refutation("x = 0", {"x": 1}),
    "invalid": proof("x = y"),
    "unknown": one_step(f"2^{10**30} = 0", "arithmetic"),
    "empty": derivation("x/0 = 1", infer("0 != 0", "denominator"), over="Q"),
    "lookalike": refutation("x = х", {"x": 0, "х": 1}),
}


@pytest.fixture(autouse=True)
def command_line_not_yet_imported(monkeypatch):
    monkeypatch.delitem(sys.modules, "ringcert_checker.__main__", raising=False)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name, certificate in CERTIFICATES.items():
        (tmp_path / f"{name}.cert.json").write_text(json.dumps(certificate))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run(folder, monkeypatch):
    """`python -m ringcert_checker`, in this process: its exit code and the lines it printed."""
    monkeypatch.setattr(gc, "disable", lambda: None)
    monkeypatch.setattr(signal, "signal", lambda *_: None)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["ringcert_checker", *arguments])
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
            patch.setattr(sys, "stdout", output := io.StringIO())
            runpy.run_module("ringcert_checker", run_name="__main__")
        return stopped.value.code, output.getvalue().splitlines()

    return run


def test_each_verdict_has_its_line_and_its_exit_code(run):
    assert run("proved.cert.json") == (
        0,
        ["proved claim (axioms) over commutative-ring: x*y = y*x"],
    )
    assert run("computed.cert.json") == (0, ["proved claim (computed) over N: x + x = 2*x"])
    assert run("refuted.cert.json") == (
        1,
        ["refuted claim (axioms) over commutative-ring: x = 0", "  x = 1: left 1, right 0 (in Z)"],
    )
    assert run("invalid.cert.json") == (
        1,
        ["invalid invalid.cert.json: lemma 0: the chain ends at x, not at y"],
    )
    assert run("absent.json") == (2, ["error absent.json: No such file or directory"])
    code, [line] = run("unknown.cert.json")
    assert code == 3
    assert line.startswith("unknown unknown.cert.json: lemma 0, step 0: arithmetic at []: a prod")


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["proved", "unknown"], 3),
        (["unknown", "invalid", "proved"], 1),
        (["invalid", "absent", "unknown"], 2),
    ],
)
def test_one_bad_certificate_does_not_stop_the_others(run, names, expected):
    code, lines = run(*(f"{name}.cert.json" for name in names))
    assert (code, len(lines)) == (expected, len(names))


def test_a_folder_is_searched_and_an_empty_one_is_an_error(run, folder):
    (folder / "outer" / "inner").mkdir(parents=True)
    assert run("outer") == (2, ["error outer: no *.cert.json file in this folder"])
    shutil.copy("proved.cert.json", "outer/inner")
    (folder / "outer" / "notes.txt").write_text("not a certificate")
    assert run("outer") == run("proved.cert.json")


def test_no_certificate_is_no_success(run, folder):
    assert run() == (2, [])
    (folder / "empty.json").touch()
    code, [line] = run("empty.json")
    assert (code, line) == (1, "invalid empty.json: line 1, column 1: not JSON: Expecting value")


def test_a_path_that_the_system_refuses_is_an_error(run):
    code, [line] = run("x" * 5000)
    assert code == 2
    assert line.startswith("error xxx")


def test_a_files_name_cannot_forge_a_line(run):
    assert run("a\nproved b") == (2, ["error 'a\\nproved b': No such file or directory"])


def test_conditions_and_emptiness_are_printed(run):
    assert run("empty.cert.json") == (
        0,
        [
            "proved claim (axioms) over Q: x/0 = 1",
            "  where 0 != 0",
            "  warning: the claim is empty, as its hypotheses and conditions are contradictory",
        ],
    )


def test_letters_that_look_alike_are_spelt_out(run):
    assert run("lookalike.cert.json")[1][1] == "  in ASCII: over commutative-ring: x = \\u0445"


def test_the_work_limit_can_be_set(run):
    code, [line] = run("--work", "10", "computed.cert.json")
    assert code == 3
    assert line.endswith("would pass the work limit of 10 units")


def test_a_terminal_without_unicode_gets_escapes(run, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["ringcert_checker", "lookalike.cert.json"])
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(sys, "stdout", output := io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
        runpy.run_module("ringcert_checker", run_name="__main__")
    output.flush()
    assert output.buffer.getvalue().startswith(
        b"refuted claim (axioms) over commutative-ring: x = \\u0445"
    )


def test_importing_the_command_line_runs_nothing(capsys):
    assert callable(runpy.run_module("ringcert_checker")["main"])
    assert capsys.readouterr() == ("", "")


def test_the_package_runs_alone_without_site_packages_or_asserts(folder):
    alone = folder / "alone"
    shutil.copytree(PACKAGE, alone / PACKAGE.name, ignore=shutil.ignore_patterns("__pycache__"))
    names = ["proved", "computed", "refuted", "invalid", "unknown"]
    command = [sys.executable, "-E", "-S", "-O", "-m", "ringcert_checker"]
    result = subprocess.run(
        command + [f"../{name}.cert.json" for name in names],
        cwd=alone,
        capture_output=True,
        text=True,
    )
    verdicts = [line.split()[0] for line in result.stdout.splitlines() if line[0] != " "]
    assert verdicts == ["proved", "proved", "refuted", "invalid", "unknown"]
    assert (result.returncode, result.stderr) == (1, "")


def source_nodes():
    trees = [ast.parse(path.read_bytes()) for path in PACKAGE.rglob("*.py")]
    return [node for tree in trees for node in ast.walk(tree)]


def test_the_package_imports_only_the_standard_library():
    imported = set()
    for node in source_nodes():
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            imported.add(node.module)
    roots = {name.partition(".")[0] for name in imported}
    assert "json" in roots
    assert roots <= sys.stdlib_module_names - {"random", "time", "importlib", "subprocess"}


def test_the_package_has_no_assert_no_float_and_no_true_division():
    kinds = {type(n.value if isinstance(n, ast.Constant) else n) for n in source_nodes()}
    assert ast.Raise in kinds
    assert not kinds & {ast.Assert, float, ast.Div}


def test_a_theorem_cannot_be_made_from_outside():
    theorem = checked(CERTIFICATES["proved"])
    assert repr(theorem) == "<Theorem claim: proved>"
    with pytest.raises(TypeError, match=r"only ringcert_checker\.check makes a Theorem"):
        Theorem()
    with pytest.raises(TypeError, match=r"only ringcert_checker\.check makes a Theorem"):
        copy.copy(theorem)
    with pytest.raises(TypeError, match=r"only ringcert_checker\.check makes a Theorem"):
        pickle.loads(pickle.dumps(theorem))
    with pytest.raises(TypeError, match="a subclass could pass for a Theorem"):
        type("Forged", (Theorem,), {})


def test_a_theorem_cannot_be_changed():
    theorem = checked(changed(CERTIFICATES["refuted"], "name", "kept"))
    with pytest.raises(AttributeError, match="a Theorem cannot be changed"):
        theorem.outcome = "proved"
    with pytest.raises(AttributeError, match="a Theorem cannot be changed"):
        del theorem.name
    with pytest.raises(TypeError, match="does not support item assignment"):
        theorem.proof.point["x"] = 0
    assert (theorem.name, theorem.outcome, theorem.proof.point) == ("kept", "refuted", {"x": 1})


def test_nothing_within_a_proved_theorem_is_mutable():
    theorem = checked(one_step("-(f*y) = -(y*f)", "*-comm", [0], lets={"f": "x^2"}))
    parts = [theorem.statement, theorem.proof]
    for part in parts:
        if dataclasses.is_dataclass(part):
            with pytest.raises(dataclasses.FrozenInstanceError):
                setattr(part, dataclasses.fields(part)[0].name, None)
            parts += vars(part).values()
        elif isinstance(part, tuple):
            parts += part
        else:
            assert part is None or isinstance(part, str | int)
