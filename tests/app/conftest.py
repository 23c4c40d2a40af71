import json
import sys
from dataclasses import dataclass

import pytest

from ringcert.__main__ import main


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def verdicts(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def statuses(self):
        return [(verdict["name"], verdict["status"]) for verdict in self.verdicts]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the program in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["ringcert", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return Result(stop.value.code, *capsys.readouterr())

    return run
