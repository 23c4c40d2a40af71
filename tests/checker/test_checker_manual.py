"""The pages on the format and on trust say what the checker does."""

import re
from pathlib import Path

import pytest

import ringcert_checker
from ringcert_checker import limits
from ringcert_checker.__main__ import main
from ringcert_checker.equations import RULES
from ringcert_checker.laws import LAWS, PATTERNS
from ringcert_checker.printing import show
from ringcert_checker.refutations import MODELS
from ringcert_checker.structures import NAMED
from ringcert_checker.termination.proofs import _ORDERS, _STEPS
from ringcert_schemas.validation import validate

DOCS = Path(__file__).parents[2] / "docs"
FORMAT = (DOCS / "format.md").read_text(encoding="utf-8")
TERMINATION = (DOCS / "termination-format.md").read_text(encoding="utf-8")


def blocks(language, page):
    return re.findall(f"^```{language}\n(.*?)^```", page, re.DOTALL | re.MULTILINE)


def table(header, page=FORMAT):
    """The rows of the table whose header starts like this, as cells without their backticks."""
    lines = page[page.index(header) :].partition("\n\n")[0].splitlines()[2:]
    return [[cell.strip().replace("`", "") for cell in line.split("|")[1:-1]] for line in lines]


@pytest.mark.parametrize("page", [FORMAT, TERMINATION], ids=["identities", "termination"])
def test_the_certificates_in_the_manual_check_as_it_shows(page, tmp_path, capsys):
    codes = []
    for text, output in zip(blocks("json", page), blocks("text", page), strict=True):
        assert validate(text) == []
        (tmp_path / "example.cert.json").write_text(text, encoding="utf-8")
        codes.append(main([str(tmp_path)]))
        assert capsys.readouterr().out == output
    assert codes == [0, 1]


def test_the_manuals_rules_are_the_checkers():
    assert table("| Rule | Structure |") == [
        [
            name,
            law.structure.name,
            f"{show(PATTERNS.nodes, law.left)} = {show(PATTERNS.nodes, law.right)}",
            law.condition[0] if law.condition else "",
        ]
        for name, law in LAWS.items()
    ]
    assert {row[0] for row in table("| Rule | Its instances |")} == RULES - set(LAWS)


def test_the_manuals_hierarchy_is_the_checkers():
    *rows, _ = table("| Structure | Its algebras |")
    above = {}
    for name, _, parents, _ in rows:
        above[name] = {name}.union(*(above[parent] for parent in parents.split(", ") if parent))
    assert above == {a: {b for b in NAMED if NAMED[a].extends(NAMED[b])} for a in NAMED}


def test_the_manuals_models_and_limits_are_the_checkers():
    assert [row[0] for row in table("| Model |")] == list(MODELS)
    assert [row[1] for row in table("| Of | Limit |")] == [
        f"{limits.MAX_NAME} characters",
        f"{limits.MAX_DIGITS:,} digits",
        f"{limits.MAX_EXPONENT_DIGITS} digits",
        f"{limits.MAX_BYTES:,} bytes",
        f"below 2^{limits.MAX_DEGREE_BITS}",
        f"{limits.MAX_WORK:,} units",
    ]


def test_the_manuals_steps_and_orders_are_the_checkers():
    assert [row[0] for row in table("| Step |", TERMINATION)] == list(_STEPS)
    assert [row[0] for row in table("| Order |", TERMINATION)] == list(_ORDERS)


def test_the_page_on_trust_accounts_for_every_module():
    named = set(re.findall(r"`(\w+)`", (DOCS / "trust.md").read_text(encoding="utf-8")))
    modules = {path.stem for path in Path(ringcert_checker.__file__).parent.rglob("*.py")}
    assert modules - named == {"__init__"}
