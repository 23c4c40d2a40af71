"""Z3, in a process of its own.

Its nonlinear solvers do not count all their work, cannot always be interrupted, and sometimes
corrupt their memory when they are. Here each of those costs only one answer.
"""

import json
import sys
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from threading import Timer
from typing import Any

from ..effort import Deadline, GaveUp

DIGITS = 100  # to which an irrational value is given
_UNITS_A_MILLISECOND = 400  # far fewer than Z3 does, so that the clock seldom decides


class Z3Process:
    def __init__(self, deadline: Deadline) -> None:
        self.deadline = deadline
        self._child: Any = None

    def ask(self, text: str, method: str, units: int) -> tuple[str, dict[str, list[str]]]:
        """The verdict within so much of Z3's count of work, and the values of a model."""
        self.deadline.check()
        if self._child is None:
            command = [sys.executable, "-P", str(Path(__file__).with_name("z3_worker.py"))]
            self._child = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, text=True)
            if not self._child.stdout.readline():
                raise GaveUp("Z3 could not be started")
        allowed = min(self.deadline.milliseconds_left(), 500 + units // _UNITS_A_MILLISECOND)
        timer, line = Timer(allowed / 1000, self._child.kill), ""
        timer.start()
        try:
            with suppress(OSError):  # the child has died
                # Its own timeout is for when this process is killed first.
                query = json.dumps([text, method, units, allowed + 1000, DIGITS])
                print(query, file=self._child.stdin, flush=True)
                line = self._child.stdout.readline()
        finally:
            timer.cancel()
        self.deadline.check()
        if not line.endswith("\n"):
            self.close()
            return "unknown", {}
        verdict, values = json.loads(line)
        return verdict, values

    def close(self) -> None:
        if self._child is not None:
            with suppress(OSError), self._child:
                self._child.kill()
            self._child = None
