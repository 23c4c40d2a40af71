"""What the readers of rewrite systems read, as the checker sees it."""

import json
import random
import re
from pathlib import Path

import pytest

from ringcert_checker.termination import systems
from ringcert_readers.rewriting import SUFFIXES, read_system, sniff
from ringcert_readers.sources import Fault, Unsupported

PAGE = (Path(__file__).parents[2] / "docs/rewrite-files.md").read_text("utf-8")
EXAMPLES = dict(re.findall(r"^```\w+ swap(\.\w+)\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
SWAP = [f"{symbols}: a(b(x)) -> b(a(x)); b(x) ->= x" for symbols in ("a/1, b/1", "b/1, a/1")]


def stated(text, suffix):
    system = read_system(text if isinstance(text, bytes) else text.encode(), suffix)
    assert not isinstance(system, Fault), system
    checked = systems.read_system(json.loads(system.model_dump_json()))
    assert len(checked.terms) == len(system.terms), "a term is stored twice"
    return str(checked).removeprefix("termination over ")


def problem(left, right, rest=""):
    rule = f"<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>"
    return f"<problem><trs><rules>{rule}</rules>{rest}</trs></problem>"


def funapp(name, *arguments):
    return f"<funapp><name>{name}</name>{''.join(f'<arg>{a}</arg>' for a in arguments)}</funapp>"


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("given", [*SUFFIXES, ".ARI", ""])
def test_the_manual_s_examples_are_one_system_under_any_suffix(suffix, given):
    assert stated(EXAMPLES[suffix], given) in SWAP


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", " \n\n"])
def test_encodings_and_line_ends(suffix, encoding, line_end):
    data = ("\n" + EXAMPLES[suffix]).replace("\n", line_end).encode(encoding)
    assert sniff(data) == suffix
    assert stated(data, suffix) in SWAP


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "no symbols: no rules"),
        ("(fun f 2)(fun c 0)(rule c (c))", "f/2, c/0: c -> c"),
        ("(fun |0| 0)(rule 0 |x|)(rule x y)", "0/0: 0 -> x; x -> y"),
        ("(fun |a ;(| 1)(rule (|a ;(| x) x)", '"a ;("/1: "a ;("(x) -> x'),
        ("(fun |:cost| 0)(rule |:cost| x :cost 10)", ":cost/0: :cost -> x"),
        ("(rule x y :cost 0)(rule y x :cost 1)", "no symbols: y -> x; x ->= y"),
        ('(meta-info (comment ") ; (rule a b)"))(rule x x)', "no symbols: x -> x"),
        ("(fun rule 1);(rule x x)\n(rule (rule fun) fun)", "rule/1: rule(fun) -> fun"),
        ("(fun ﬁ 0)(rule ﬁ fi)", "ﬁ/0: ﬁ -> fi"),
    ],
)
def test_ari(text, expected):
    assert stated("(format TRS)" + text, ".ari") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(RULES)", "no symbols: no rules"),
        ("(RULES a -> b() b->a)", "a/0, b/0: a -> b; b -> a"),
        ("(RULES a -> b, b->=a)", "a/0, b/0: a -> b; b ->= a"),
        ("(RULES f(x) -> y)(VAR x, y)", "f/1: f(x) -> y"),
        ("(RULES f(x) -> x)", "x/0, f/1: f(x) -> x"),
        ("(VAR x)(RULES x -> f (x))(RULES f(x)->x)", "f/1: x -> f(x); f(x) -> x"),
        (
            "(VAR x)(RULES -(x)->-(x) >(x,x) -> =(x))",
            "-/1, >/2, =/1: -(x) -> -(x); >(x, x) -> =(x)",
        ),
        ("(VAR x)(RULES 0 -> 1 :(x,x) -> x)", "0/0, 1/0, :/2: 0 -> 1; :(x, x) -> x"),
        ("(SIG (a 0) (f 2))(RULES a -> a)", "a/0, f/2: a -> a"),
        ('(COMMENT 5" (RULES b -> b))(RULES a -> a)', "a/0: a -> a"),
        ('(NOTE (one "(") two)(from x)(TITLE t)(RULES a -> a)', "a/0: a -> a"),
        ("(STRATEGY FULL)(GOAL TERMINATION)(RULES a -> a)", "a/0: a -> a"),
    ],
)
def test_trs(text, expected):
    assert stated(text, ".trs") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(RULES a -> b)", "a/1, b/1: a(x) -> b(x)"),
        ("(VAR)(RULES -> a, a ->, ->=,)", "a/1: x -> a(x); a(x) -> x; x ->= x"),
        ("(RULES ab a\n->b)", "ab/1, a/1, b/1: ab(a(x)) -> b(x)"),
        ("(RULES a -> a, x -> x1)", "a/1, x/1, x1/1: a(x2) -> a(x2); x(x2) -> x1(x2)"),
    ],
)
def test_srs(text, expected):
    assert stated(text, ".srs") == expected


def test_xml_keeps_the_order_of_arguments_and_unused_symbols():
    rest = "<signature><funcsym><name>u</name><arity> 3 </arity></funcsym></signature>"
    left = funapp("&lt;", "<var>x</var>", funapp("\n  c\n"), "<var><![CDATA[y]]></var>")
    text = "<!DOCTYPE problem>" + problem(left, "<var>z</var>", rest + "<comment><b/></comment>")
    assert stated(text, ".xml") == "u/3, c/0, </3: <(x, c, y) -> z"


def test_an_xml_variable_stays_apart_from_a_symbol_of_its_name():
    text = problem(funapp("x", "<var>x</var>", "<var>x_1</var>"), "<var>x</var>")
    assert stated(text, ".xml") == "x/2: x(x_2, x_1) -> x_2"


@pytest.mark.parametrize(
    ("declared", "actual", "name"),
    [("ISO-8859-1", "latin-1", "é"), ("Shift_JIS", "shift_jis", "項"), ("UTF-16", "utf-8", "é")],
)
def test_declared_encodings(declared, actual, name):
    text = f"<?xml version='1.0' encoding='{declared}'?>" + problem(funapp(name), "<var>x</var>")
    assert stated(text.encode(actual), ".xml") == f"{name}/0: {name} -> x"


@pytest.mark.parametrize(
    ("suffix", "frame", "opening", "core", "closing"),
    [
        (".ari", "(format TRS)(fun f 1)(rule {} x)", "(f ", "x", ")"),
        (".trs", "(VAR x)(RULES {} -> x)", "f(", "x", ")"),
        (".srs", "(RULES {} ->)", "f ", "", ""),
        (
            ".xml",
            problem("{}", "<var>x</var>"),
            "<funapp><name>f</name><arg>",
            "<var>x</var>",
            "</arg></funapp>",
        ),
    ],
    ids=SUFFIXES,
)
def test_deep_terms(suffix, frame, opening, core, closing):
    depth = 100_000
    system = read_system(frame.format(opening * depth + core + closing * depth).encode(), suffix)
    assert (system.rules, system.terms[depth]) == ([(depth, 0)], ("fun", 0, (depth - 1,)))


@pytest.mark.parametrize(
    ("data", "suffix"),
    [
        (b"", None),
        (b"(x + y)^2 = x^2 + 2*x*y + y^2", None),
        (b"(VAR + RULES)^2 = (RULES + VAR)^2", None),
        (b"(format + 1) = (meta-info + 1)", None),
        (b"# (format TRS)\nx = x", None),
        (b"<?xml version='1.0'?><project><problem/></project>", None),
        (b"\xff\x00\x01", None),
        (b'(meta-info (origin "x"))\n(format CTRS oriented)', ".ari"),
        (b"; caf\xe9\n(format TRS)", ".ari"),
        (b"(VAR x)(RULES f(x", ".trs"),
        (b"(RULES a -> b b -> c)", ".trs"),
        (b"(RULES a -> b b)", ".srs"),
        (b"<!-- c --><!DOCTYPE problem []><problem/>", ".xml"),
    ],
)
def test_sniff(data, suffix):
    assert sniff(data) == suffix


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_damaged_file_is_a_fault_a_refusal_or_a_system_that_the_checker_takes(suffix):
    chance = random.Random(suffix)
    pieces = re.findall(rb"\w+|<[^>]*>|.", EXAMPLES[suffix].encode(), re.DOTALL)
    others = [*pieces, b"", b"|", b'"', b"\0", b"\xff", b"&", "\u200b".encode()]
    faults = 0
    for _ in range(500):
        damaged = list(pieces)
        for _ in range(chance.randint(1, 3)):
            damaged[chance.randrange(len(damaged))] = chance.choice(others)
        data = b"".join(damaged)
        try:
            found = read_system(data, suffix)
        except Unsupported:
            continue
        if isinstance(found, Fault):
            faults += 1
            assert min(found.line, found.column) >= 1
            assert found.excerpt.endswith("^")
        else:
            assert stated(data, suffix)
    assert 0 < faults < 500
