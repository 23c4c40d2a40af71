"""Run the benchmarks, each case beside its peers, and print the ratios as a Markdown table."""

import argparse
import compileall
import re
import sys
import tempfile
from pathlib import Path

import agda_cases
import karatsuba_cases
import python_cases
from measure import Row
from plot import draw

GROUPS = {
    "agda": agda_cases.rows,
    "check": python_cases.check_rows,
    "prove": python_cases.prove_rows,
    "growth": python_cases.growth_rows,
    "scaling": python_cases.scaling_rows,
    "karatsuba": karatsuba_cases.rows,
}
ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs" / "benchmarks.md"
_HEAD = "| Case | Measure | Result | Target | From |\n|---|---|---|---|---|"


def line(row: Row) -> str:
    number = f"{row.value:,.0f}" if row.value >= 100 else f"{row.value:.3g}"
    bounds = (("≥", row.at_least), ("≤", row.at_most))
    target = ", ".join(
        f"{sign} {bound:,g}{row.unit}" for sign, bound in bounds if bound is not None
    )
    result = "> " * row.lower_bound + number + row.unit
    cells = row.case, row.measure, result, target + ", **missed**" * (not row.met), row.detail
    return f"| {' | '.join(cells)} |"


def store(group: str, rows: list[Row]) -> None:
    """Replace the table that follows the group's mark in the page."""
    table = "\n".join([f"<!-- {group} -->", _HEAD, *map(line, rows)]) + "\n"
    page = re.sub(rf"<!-- {group} -->\n(\|.*\n)*", lambda _: table, PAGE.read_text("utf-8"))
    PAGE.write_text(page, "utf-8")
    if any(row.times for row in rows):
        draw(rows, PAGE.with_suffix(".svg"))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Exits with 1 if a target is missed."
    )
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=", ".join(GROUPS))
    parser.add_argument("--repeats", type=int, default=3, help="runs for each median")
    parser.add_argument(
        "--write", action="store_true", help=f"update docs/{PAGE.name} and its plot"
    )
    options = parser.parse_args()
    if unknown := set(options.groups) - GROUPS.keys():
        parser.error(f"there is no group {min(unknown)}")
    # As `pip install` has done for the peers, and as it does for our users.
    for folder in ("app", "checker", "exporters", "producer", "readers", "schemas"):
        compileall.compile_dir(ROOT / folder, quiet=1)
    met = True
    for group in options.groups or GROUPS:
        print(f"\n{group}\n\n{_HEAD}", flush=True)
        rows = []
        with tempfile.TemporaryDirectory() as work:
            for row in GROUPS[group](Path(work), options.repeats):
                print(line(row), flush=True)
                rows.append(row)
        met &= all(row.met for row in rows)
        if options.write:
            store(group, rows)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
