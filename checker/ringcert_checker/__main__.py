"""python -m ringcert_checker CERT...: check certificates and print each statement in full."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from .errors import Declined, Rejected
from .limits import MAX_BYTES
from .refutations import Refutation
from .theorems import check


def report(path: Path) -> int:
    """Check one file, say what came of it, and give its exit code."""
    place = str(path) if str(path).isprintable() else ascii(str(path))
    try:
        with path.open("rb") as file:
            theorem = check(file.read(min(MAX_BYTES, path.stat().st_size or MAX_BYTES) + 1))
    except OSError as error:
        print(f"error {place}: {error.strerror}")
        return 2
    except Rejected as error:
        print(f"invalid {place}: {error}")
        return 1
    except Declined as error:
        print(f"unknown {place}: {error}")
        return 3
    print(f"{theorem.outcome} {theorem.name} ({theorem.trust}) {theorem.statement}")
    if isinstance(theorem.proof, Refutation):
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
    codes = set()
    for path in parser.parse_args(arguments).paths:
        files = sorted(path.rglob("*.cert.json")) if path.is_dir() else [path]
        if not files:
            print(f"error {path}: no *.cert.json file in this folder")
            codes.add(2)
        codes.update(map(report, files))
    return min(codes, key=(2, 1, 3, 0).index)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(sys.argv[1:]))
