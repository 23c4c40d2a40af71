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


def packages(folder):
    [found] = (folder / "env").glob("lib/python*/site-packages")
    return found


def install(requirement, folder):
    """A new environment in the folder, with ringcert."""
    # The libraries come from this environment. Its own copy of ringcert is not on the path,
    # because a folder that a .pth file names is not searched for further .pth files.
    venv.create(folder / "env", symlinks=True)
    (packages(folder) / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    run(folder / "env/bin/python", "-m", "pip", "install", *offline, requirement, cwd=folder)


def export_examples(folder):
    """The files that the folder's installation exports for its examples."""
    python, program = folder / "env/bin/python", folder / "env/bin/ringcert"
    where = run(python, "-c", "import ringcert_checker as c; print(c.__file__)", cwd=folder)
    assert where.startswith(str(packages(folder)))
    run(program, "prove", "examples", "--out", "certificates", cwd=folder)
    run(program, "check", "certificates", "--against", "examples", cwd=folder)
    run(program, "validate", "certificates", cwd=folder)
    run(program, "export", "certificates", "--to", "agda", "--out", "agda", cwd=folder)
    files = (path for path in (folder / "agda").rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_installations_from_a_wheel_and_from_git_run_the_demo(checkout, tmp_path, require_program):
    from_git, from_wheel = tmp_path / "git", tmp_path / "wheel"
    install(f"git+{checkout.as_uri()}", from_git)
    run(sys.executable, "-m", "build", "--no-isolation", cwd=checkout)
    [wheel] = (checkout / "dist").glob("*.whl")
    install(wheel, from_wheel)
    for folder in from_git, from_wheel:
        shutil.copytree(checkout / "examples", folder / "examples")
    shutil.rmtree(checkout)

    # Agda is the slow part, and one run speaks for both if their files are the same.
    assert export_examples(from_git) == export_examples(from_wheel)
    run(require_program("agda"), "Everything.agda", cwd=from_wheel / "agda")
