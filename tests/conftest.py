import os
import shutil
import sys
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def require_program():
    """Find a program (by name, or a path that must exist). If it is absent: skip, or fail in CI."""

    def find(name, reason=""):
        search = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
        name = str(name)
        found = (
            name if os.path.isabs(name) and Path(name).exists() else shutil.which(name, path=search)
        )
        if found is None:
            message = f"{name} is not installed" + (f": {reason}" if reason else "")
            if os.environ.get("CI") == "true":
                pytest.fail(message)
            pytest.skip(message)
        return found

    return find
