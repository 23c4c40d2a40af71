"""What is installed must work without the checkout: no file may be missing from it."""

import shutil
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def checkout(tmp_path, require_program):
    """A repository with what git would have of this one."""
    git, copy = require_program("git"), tmp_path / "checkout"
    ignored = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "tests")
    shutil.copytree(ROOT, copy, ignore=ignored)
    shutil.copy(ROOT / ".gitignore", copy)
    author = ["-c", "user.name=ringcert", "-c", "user.email=ringcert@example.invalid"]
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "All"]):
        run(git, *command, cwd=copy)
    return copy


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installation_runs_the_demo(source, checkout, tmp_path, require_program):
    requirement = f"git+{checkout.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", cwd=checkout)
        [requirement] = (checkout / "dist").glob("*.whl")

    # The libraries come from this environment. Its own copy of ringcert is not on the path,
    # because a folder that a .pth file names is not searched for further .pth files.
    venv.create(tmp_path / "env", symlinks=True)
    python, program = tmp_path / "env/bin/python", tmp_path / "env/bin/ringcert"
    [packages] = (tmp_path / "env").glob("lib/python*/site-packages")
    (packages / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    run(python, "-m", "pip", "install", *offline, requirement, cwd=tmp_path)
    shutil.copytree(checkout / "examples", tmp_path / "examples")
    shutil.rmtree(checkout)

    where = run(python, "-c", "import ringcert_checker as c; print(c.__file__)", cwd=tmp_path)
    assert where.startswith(str(packages))
    run(program, "prove", "examples", "--out", "certificates", cwd=tmp_path)
    run(program, "check", "certificates", "--against", "examples", cwd=tmp_path)
    run(program, "validate", "certificates", cwd=tmp_path)
    run(program, "export", "certificates", "--to", "agda", "--out", "agda", cwd=tmp_path)
    run(require_program("agda"), "Everything.agda", cwd=tmp_path / "agda")
