import io
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import ringcert

TABLE = "name,input,output\ngood,factor(x^2 - 1),(x - 1)*(x + 1)\nodd,limit(x),0\n"
WRONG = "input;output\n(x + 1)²;x² + 1\n"
TRANSCRIPT = """(%i1) display2d:false$
(%i2) expand((x+1)^2);
(%o2) x^2+2*x+1
(%i3) factor(x^2-1);
(%o3) x^2-1
"""


def lines(result):
    return [(verdict["line"], verdict["status"]) for verdict in result.verdicts]


@pytest.mark.parametrize(
    ("text", "code", "allowed"),
    [(TABLE, 3, 0), (TABLE + "bad,x,y\n", 1, 1), (TABLE + "worse,x,\n", 2, 2)],
)
def test_allow_unknown_hides_nothing_else(run, text, code, allowed):
    Path("a.csv").write_text(text)
    assert run("audit", "a.csv").code == code
    result = run("audit", "a.csv", "--allow-unknown", "--json")
    assert (result.code, lines(result)[:2]) == (allowed, [(2, "proved"), (3, "unknown")])


@pytest.mark.parametrize("name", ["a.csv", "A.CSV", "unicode.txt", "-"])
def test_a_table_is_known_by_its_content(run, monkeypatch, name):
    Path(name).write_bytes(data := WRONG.encode("utf-16"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert lines(run("audit", name, "--json")) == [(2, "refuted")]


@pytest.mark.parametrize("options", [(), ("--from", "Maxima"), ("--jobs", "2")])
def test_a_transcript(run, options):
    Path("a.txt").write_text(TRANSCRIPT)
    assert lines(run("audit", "a.txt", "--json", *options)) == [(2, "proved"), (4, "refuted")]


def test_a_folder_is_searched_by_content(run):
    Path("in/deep").mkdir(parents=True)
    files = {"a.csv": WRONG, "deep/b.log": TRANSCRIPT, "c.claims": "x = x"}
    others = {"prices.csv": "a,b\n1,2", "notes.txt": "To do", "README.md": TRANSCRIPT}
    for name, text in (files | others).items():
        Path("in", name).write_text(text, "utf-8")
    result = run("audit", "in", "--json", "--out", "out")
    assert {verdict["source"] for verdict in result.verdicts} == {f"in/{name}" for name in files}
    assert len([*Path("out").rglob("*.cert.json")]) == 4
    assert "no transcript, table or claims file in this folder" in run("audit", "out").err


@pytest.mark.parametrize(("name", "text"), [("a.csv", WRONG), ("a.txt", TRANSCRIPT)])
def test_certificates_are_checked_against_what_was_audited(run, name, text):
    Path(name).write_text(text, "utf-8")
    audited = run("audit", name, "--out", "out", "--json").statuses
    assert run("check", "out", "--against", name, "--json").statuses == audited
    assert run("explain", name, "--json").statuses == audited
    Path(name).write_text(text.replace("1", "3"), "utf-8")
    assert run("check", "out", "--against", name, "--json").statuses[0][1] == "invalid"


def test_export(run):
    assert (
        run("audit", "t: expand(x*(x + 1)) = x^2 + x", "--export", "agda", "--out", "o").code == 0
    )
    assert Path("o/Everything.agda").exists()
    assert "needs --out" in run("audit", "x = x", "--export", "agda").err


def test_each_command_takes_a_spelling(run):
    claim = r"-\frac{xy}{2} \le x^2 + y^2"
    Path("a.claims").write_text(claim)
    Path("a.tex").write_text(claim)
    assert run("prove", "a.claims", "--from", "latex", "--out", "out").code == 0
    assert run("check", "out", "--against", "a.claims", "--from", "latex").code == 0
    assert run("check", "out", "--against", "a.claims").code == 2
    assert run("explain", "a.claims", "--from", "latex").code == 0
    assert run("audit", "a.tex", r"x \le x", "--from", "latex").code == 0


def test_a_constant_is_a_variable_only_in_the_claims_language(run):
    Path("a.claims").write_text(claim := "I**2 = -1")
    assert run("audit", claim, "--from", "sympy").code == 0
    assert run("audit", claim).code == 3
    assert run("audit", "a.claims").code == run("prove", claim).code == 1


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (None, (), "a+b.txt: no such file"),
        (b"PK\x03\x04\x14\x00", (), "a+b.txt:1:1: this is a workbook"),
        (b"\x7fELF\x00\x00\xff", (), "the byte 0xff is not UTF-8"),
        (b"", (), "a+b.txt:1:1: "),
        (b"Dear all,\nthe result is wrong.\n", (), "a+b.txt:1:1: "),
        (TRANSCRIPT.encode(), ("--over", "group"), "cannot be read over group"),
        (b"x = x", ("--from", "sage"), "unknown system 'sage'"),
    ],
)
def test_what_cannot_be_audited(run, content, options, cause):
    if content is not None:
        Path("a+b.txt").write_bytes(content)
    result = run("audit", "a+b.txt", "--allow-unknown", *options)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


def test_cells_stay_text(run):
    Path("a.csv").write_text(
        "name,operation,input,output\n../../up,,x,x\n"
        "b,,\"open('made', 'w')\",0\nc,\x1b[2J,x,x\nd,,x,\x1b[2J\n"
    )
    result = run("audit", "a.csv", "--from", "sympy", "--out", "out")
    assert "\x1b" not in result.out + result.err
    assert sorted(map(str, Path().rglob("*"))) == ["a.csv", "out", "out/up.cert.json"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, names of files are always Unicode")
def test_a_name_that_the_locale_cannot_write(tmp_path):
    (tmp_path / "a.csv").write_text("name,input,output\nα,x,x\nb,x,x", "utf-8")
    command = [sys.executable, "-m", "ringcert", "audit", "a.csv", "--out", "out"]
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = subprocess.run(command, cwd=tmp_path, env=ascii_only, capture_output=True, text=True)
    assert result.returncode == 2
    assert "this locale cannot hold the name" in result.stderr
    assert os.listdir(tmp_path / "out") == ["b.cert.json"]


def test_a_zero_denominator_is_placed_in_its_row(run):
    Path("a.csv").write_text("input,output\nx,x\n1,1/(x - x)\n")
    assert "a.csv:3:4: this divides by x - x" in run("audit", "a.csv").err


def test_from_python(tmp_path):
    assert [verdict.status for verdict in ringcert.audit(TRANSCRIPT)] == ["proved", "refuted"]
    assert all(ringcert.audit("a: x x == x^2\nb: 2 x == x + x", system="mathematica"))
    (path := tmp_path / "a.csv").write_text(TABLE)
    good, _ = ringcert.audit(path, out=tmp_path / "out")
    assert ringcert.check(Path(good.path)).statement == good.statement
    with pytest.raises(ValueError, match="unknown system"):
        ringcert.audit(TABLE, system="sage")


def test_the_spellings_in_the_manual():
    page = (Path(__file__).parents[2] / "docs/audit.md").read_text("utf-8")
    examples = re.findall(r"^\| `(\w+)` \| `(.*=.*?)` \| .* \|$", page, re.MULTILINE)
    assert len(examples) == 8
    for system, claim in examples:
        assert all(ringcert.prove(claim, system=system)), claim


def test_plain_claims_load_no_other_reader():
    code = "import sys, ringcert; ringcert.prove('x = x'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "ringcert_readers.claims" in loaded
    assert not re.search(r"readers\.(tables|transcripts|spellings\.systems)", loaded)
