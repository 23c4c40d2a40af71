"""Files that users have stored must open, whole, in every later release.

A claim's name says which verdict it has. Those of `proved_aabb` and `proved_squares` take the
search a minute or two, so nothing here searches for them again.
"""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from ringcert_schemas.validation import validate

FOLDERS = sorted((Path(__file__).parent / "stored").iterdir())


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_each_claim_keeps_its_certificate_and_its_verdict(folder):
    command = [sys.executable, "-m", "ringcert", "check", folder, "--against", folder, "--json"]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    verdicts = [json.loads(line) for line in lines]
    paths = sorted(folder.glob("*.cert.json"))
    assert sorted(Path(verdict["certificate"]) for verdict in verdicts) == paths
    assert {verdict["status"] for verdict in verdicts} == {"proved", "refuted"}
    for verdict in verdicts:
        assert verdict["status"] == verdict["name"].partition("_")[0]
        assert verdict["line"] is not None  # the certificate was matched to a claim
    for path in paths:
        assert validate(path.read_bytes()) == []
