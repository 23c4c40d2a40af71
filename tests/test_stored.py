"""Files that users have stored must open, whole, in every later release."""

import subprocess
import sys
from pathlib import Path

import pytest

import ringcert
from ringcert_schemas.validation import validate

FOLDERS = sorted((Path(__file__).parent / "stored").iterdir())


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_claims_and_certificates_keep_their_statements_and_verdicts(folder):
    claims = {verdict.name: verdict for verdict in ringcert.prove(folder)}
    paths = list(folder.glob("*.cert.json"))
    assert len(paths) == len(claims) > 0
    for path in paths:
        stored = ringcert.check(path)
        assert stored.status == claims[stored.name].status == stored.name.partition("_")[0]
        assert stored.statement == claims[stored.name].statement
        assert validate(path.read_bytes()) == []

    command = [sys.executable, "-m", "ringcert", "check", folder, "--against", folder, "--json"]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    assert len(lines) == len(claims)
    assert not any('"status": "invalid"' in line for line in lines)
