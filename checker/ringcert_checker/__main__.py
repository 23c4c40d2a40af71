"""python -m ringcert_checker CERT...: check certificates and print each statement in full."""

import argparse
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .errors import Declined, Rejected
from .limits import MAX_BYTES, MAX_WORK
from .theorems import check


def printable(path: Path) -> str:
    """A file's name must not be able to pass for a line of the report."""
    return str(path) if str(path).isprintable() else ascii(str(path))


def report(path: Path, work: int) -> int:
    """Check one file, say what came of it, and give its exit code."""
    place = printable(path)
    try:
        with path.open("rb") as file:
            text = file.read(min(MAX_BYTES, path.stat().st_size or MAX_BYTES) + 1)
        theorem = check(text, work=work)
    except OSError as error:
        print(f"error {place}: {error.strerror}")
        return 2
    except Rejected as error:
        print(f"invalid {place}: {error}")
        return 1
    except Declined as error:
        print(f"unknown {place}: {error}")
        return 3
    statement = str(theorem.statement)
    print(f"{theorem.outcome} {theorem.name} ({theorem.trust}) {statement}")
    if not statement.isascii():
        # Some letters look like others, like an operator or like nothing, and some reverse a line.
        print(f"  in ASCII: {statement.encode('ascii', 'backslashreplace').decode()}")
    for condition in theorem.conditions:
        print(f"  where {condition}")
    if theorem.empty:
        print("  warning: the claim is empty, as its hypotheses and conditions are contradictory")
    if theorem.outcome == "refuted":
        print(f"  {theorem.proof}")
        return 1
    return 0


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m ringcert_checker",
        description="Check ringcert certificates, and print each statement that was checked.",
        epilog="Exit code: 2 unreadable, else 1 refuted or invalid, else 3 past a limit, else 0.",
    )
    parser.add_argument("paths", metavar="CERT", nargs="+", type=Path, help="a file or a folder")
    parser.add_argument(
        "--work", type=int, default=MAX_WORK, metavar="UNITS", help="the limit for each certificate"
    )
    options = parser.parse_args(arguments)
    codes = set()
    for path in options.paths:
        files = sorted(path.rglob("*.cert.json")) if os.path.isdir(path) else [path]
        if not files:
            print(f"error {printable(path)}: no *.cert.json file in this folder")
            codes.add(2)
        codes.update(report(file, options.work) for file in files)
    return min(codes, key=(2, 1, 3, 0).index)


if __name__ == "__main__":
    gc.disable()  # the checker makes no cycles, and looking for them takes a third of its time
    with suppress(AttributeError):  # Windows has no SIGPIPE
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # end quietly in `... | head`
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(sys.argv[1:]))
