import codecs
import csv
import io
import json

import pytest
from printed_entries import printed

from ringcert_readers.sources import decode_saved
from ringcert_readers.tables import is_table, read_table

ROWS = [
    ["name", "operation", "input", "output", "note"],
    ["square", "", "x²", "x·x", 'a "café"; good, too'],
    ["common", "gcd", "x^2,\n x", "x", ""],
    ["split", "factor", "x^2 - x", "x*(x - 1)", ""],
]
READ = [
    ("square", 2, "x^2 = x*x"),
    ("common", 3, "gcd(x^2, x) = x"),
    ("split", 5, "factor(x^2 - x) = x*(x - 1)"),
]


def saved(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def table(text, **options):
    return [(entry.name, entry.line, printed(entry)) for entry in read_table(text, "t", **options)]


def row(**cells):
    [(_, _, text)] = table(json.dumps(cells), suffix=".jsonl")
    return text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_as_spreadsheets_save_it(encoding, separator, line_end, quoting):
    text = saved(ROWS, delimiter=separator, lineterminator=line_end, quoting=quoting)
    text = decode_saved(text.encode(encoding))
    assert is_table(text)
    assert table(text) == READ


def test_a_stray_byte_spoils_no_other_line():
    data = codecs.BOM_UTF8 + "input,output,note\nx²,x*x,\n".encode() + b"x,x,caf\xe9\n"
    assert table(decode_saved(data)) == [("t_1", 2, "x^2 = x*x"), ("t_2", 3, "x = x")]


def test_what_surrounds_the_rows():
    text = (
        "sep=:\nResults of Monday\n\n Output :: INPUT \n2x::x + x::\n::\n\n"
        '# a remark\nOutput::Input\n "y" ::\'-x\n'
    )
    assert table(text) == [("t_1", 5, "x + x = 2*x"), ("t_2", 10, "-x = y")]


def test_one_bad_row_stops_no_other():
    text = 'input,output\n"x,x\ngcd(x, y),1\nx\nx +,x\nx,x @\n"y",y\n'
    assert [text[:52] for _, _, text in table(text)] == [
        "error 2:1: this cell begins with a quotation mark, a",
        "error 3:11: this row has 3 cells, and the header has",
        "error 4:1: in the output cell: it is empty or missin",
        "error 5:4: in the input cell: expected a name, a num",
        "error 6:5: in the output cell: unexpected character ",
        "y = y",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "error 1:1: a table needs a header row"),
        ("question,answer\nx,x", "error 1:1: a table needs a header row"),
        ("input,output\n", "error 1:1: there is no row"),
        ("input,output,Output\nx,x,y", "error 1:7: there are two columns named output"),
    ],
)
def test_what_is_no_table(text, message):
    [(_, _, fault)] = table(text)
    assert fault.startswith(message)


def test_names_are_legal_and_distinct():
    names = ["case 1", "../up", "7", "", "case_1"]
    text = saved([["name", "input", "output"], *([name, "x", "x"] for name in names)])
    assert [name for name, _, _ in table(text)] == ["case_1", "up", "claim_7", "t_4", "case_1_5"]


def test_a_long_cell():
    [(_, _, text)] = table(f"input,output\n{'9' * 70_000} - {'9' * 70_000},0")
    assert "9" * 70_000 in text


def test_json_lines():
    lines = [
        '{"Input": "x - x", "output": 0, "seconds": NaN, "note": "a\u2028b"}',
        "",
        '{"input": "x", "output": "x"',
        '{"input": "x", "output": "x", "output": "y"}',
        '{"input": "x", "output": NaN}',
        '["x", "x"]',
        "[" * 100_000,
        '{"operation": "member", "input": ["x", ["y"]], "output": false, "name": null}',
    ]
    assert [text[:42] for _, _, text in table("\r\n".join(lines))] == [
        "x - x = 0",
        "error 3:29: this line is not JSON: Expecti",
        "error 4:1: the key output is given twice",
        "error 5:1: output must be a string, a fini",
        "error 6:1: each line must be one object, a",
        "error 7:1: this line is nested too deeply",
        "member(x, [y]) = false",
    ]


def test_a_json_array():
    text = json.dumps([{"input": "x", "output": "y"}, {"input": "y", "output": 1}], indent=1)
    assert table(text) == [("t_1", 2, "x = y"), ("t_2", 6, "y = 1")]


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ({"input": "factor(x)"}, "factor(x) = y"),
        ({"input": "x", "operation": " Factor "}, "factor(x) = y"),
        ({"input": "gcd(x, z)", "operation": "gcd"}, "gcd(x, z) = y"),
        ({"input": "[x, z]", "operation": "gcd"}, "gcd(x, z) = y"),
        ({"input": "1", "operation": "integrate"}, "integrate(1, y) = y"),
        ({"input": "x*y", "operation": "diff", "variable": "x"}, "diff(x*y, x) = y"),
        ({"input": "x*y", "operation": "diff"}, "unknown: calls of diff that do not name"),
        ({"input": "x", "operation": "limit"}, "unknown: operations such as 'limit'"),
        ({"input": "x", "over": "Z/7"}, "over Z/7: x = y"),
        ({"input": "x", "over": "Zed"}, "error 1:"),
        ({"input": "x y", "system": "Mathematica"}, "x*y = y"),
        ({"input": "x", "system": "linux"}, "x = y"),
        ({"input": "{{x}}", "operation": "Det", "system": "mathematica"}, "det([[x]]) = y"),
        ({"input": "sqrt(x)"}, "simplify(sqrt(x)) = y"),
        ({"input": '="1/2"'}, "1/2 = y"),
    ],
)
def test_the_columns(cells, read):
    assert row(**cells, output="y").startswith(read)


@pytest.mark.parametrize(
    ("given", "output", "cause"),
    [
        ("x) + (y", "x", "this bracket closes nothing"),
        ("x", "y |- x = y", "expected an operator or the end of the cell"),
        ("x", "x +\nover Z/2", "an operator is missing"),
        ("x^2 + 1", " 2\nx  + 1", "this may be two-dimensional"),
        ("-x^2", "   2\n- x", "this may be two-dimensional"),
        ("x/y", "x\n-\ny", "this may be two-dimensional"),
        ("x", "x # + 1", "a cell cannot hold a comment"),
        ("x", "#NAME?", "a spreadsheet's error"),
        ("2/4", "02-Jan", "looks like a date"),
        ("x*x", "xÂ²", "UTF-8 that was opened as Windows-1252"),
        ("10^20", "1E+20", "is ambiguous"),
        ("x", "N/A", "the output is N/A, and no answer"),
        ("x", "timeout", "the output is timeout, and no answer"),
    ],
)
def test_cells_that_are_no_formula(given, output, cause):
    assert cause in row(input=given, operation="expand", output=output)


@pytest.mark.parametrize(
    ("system", "operation", "given", "output", "read"),
    [
        ("sympy", "", "factor(x**2, modulus=2)", "x**2", "over Z/2: factor(x^2) = x^2"),
        ("sympy", "roots", "x**2, x", "{0: 2}", "multiplicities(x^2, x) = [[0, 2]]"),
        ("fricas", "", "x*x + 1", "    2\n   x  + 1", "x*x + 1 = x^2 + 1"),
        ("sympy", "factor", "x) + (y", "x + y", "error 1:"),
        ("maple", "solve", "x, x", "0", "unknown: operations such as 'solve'"),
    ],
)
def test_rows_with_the_commands_of_a_system(system, operation, given, output, read):
    assert row(system=system, operation=operation, input=given, output=output).startswith(read)
