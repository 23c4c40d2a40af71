"""Large identities in Agda: our export beside the bare statement, `Tactic.RingSolver` and Coq.

Each time is that of a whole process that checks one file, with all libraries checked beforehand.
Unless a row says otherwise, Agda is Debian's, for which the standard library was built.
"""

import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import ringcert
from families import Identity, falling, power_of_sum, rising
from measure import Row, Run, median, once

AGDA = Path("/usr/bin/agda")
STDLIB = Path("/usr/share/agda-stdlib")
NEWER_AGDA = Path(sys.executable).with_name("agda")  # the `agda` extra
GROUP = "Agda"

# RingSolver is stopped this long after it would have loaded its library, or at ten times our own
# time if that is later. That can only understate our lead.
PATIENCE = 30

_RING_SOLVER = """\
module {module} where
open import Agda.Builtin.Equality using (_≡_)
open import Data.Nat.Base using (ℕ; _+_; _*_)
open import Data.Nat.Tactic.RingSolver using (ring)
open import Tactic.RingSolver using (solve-∀)
open import Tactic.RingSolver.Core.AlmostCommutativeRing using (AlmostCommutativeRing)
open AlmostCommutativeRing ring using (_^_)
claim :{type}
claim = solve-∀ ring
"""

_COQ = """\
Require Import ZArith Ring.
Open Scope Z_scope.
Theorem claim : forall {variables} : Z, {left} = {right}.
Proof. intros. ring. Qed.
"""


# Every size from 200 to 1,001 terms for n = 5 and 8, but only every other one in the first row.
FAMILIES: dict[str, tuple[Callable[[int, int], Identity], Sequence[tuple[int, int]]]] = {
    "(x1+…+x{n})^{d}": (power_of_sum, [(5, 6), (5, 8), (5, 10), (8, 4), (8, 5)]),
    "(1+x1+x2^2+…+x{n}^{n})^{d}": (rising, [(5, 5), (5, 6), (5, 7), (8, 4)]),
    "(x1^{n}+…+x{n}+1)^{d}": (falling, [(5, 5), (5, 6), (5, 7), (8, 4)]),
}
LARGEST = (5, 17)  # 5,985 terms
SMALLEST = Identity("power", "", "(x1 + x2)^2", ((1, "x1^2"), (2, "x1*x2"), (1, "x2^2")))


@dataclass(frozen=True)
class _Checker:
    """An Agda and a folder of its own, because each release has its own interface files."""

    command: Sequence[str | Path]
    folder: Path
    repeats: int

    def export(self, claim: str, target: str = "agda") -> Path:
        [exported] = ringcert.export(ringcert.prove(claim, timeout=600), target, self.folder)
        if exported.path is None:
            raise RuntimeError(f"the claim was not exported: {exported.refusal}")
        return exported.path

    def run(self, path: Path, cap: float = 600) -> Run:
        """Check the file afresh. A run that had to check a library as well does not count."""
        for _ in range(2):
            for interface in self.folder.rglob(f"{path.stem}.agdai"):
                interface.unlink()
            run = once([*self.command, path.relative_to(self.folder)], self.folder, cap=cap)
            if run.capped or run.output.count("Checking") == 1:
                return run
        raise RuntimeError(f"Agda checks more than {path} every time:\n{run.output}")

    def time(self, path: Path) -> Run:
        return median([self.run(path) for _ in range(self.repeats)])


def _parts(module: Path) -> tuple[str, str]:
    """The text before the theorem, and the theorem's type."""
    found = re.search(r"^power :(.*?)\npower ", module.read_text(), re.MULTILINE | re.DOTALL)
    if found is None:
        raise RuntimeError(f"{module} has no theorem called power")
    return found.string[: found.start()], found[1]


def _bare(module: Path) -> Path:
    """The same module with the statement and no proof."""
    head, type_ = _parts(module)
    bare = module.with_name("Bare.agda")
    bare.write_text(f"{head.replace(module.stem, bare.stem)}claim : Set _\nclaim ={type_}\n")
    return bare


def _ring_solver(stdlib: _Checker, identity: Identity, cap: float = 600) -> Run:
    """The peer gets our text of the statement over ℕ, whose brackets help its parser too."""
    _, type_ = _parts(stdlib.export("over N\n" + identity.claim(), "agda-stdlib"))
    path = stdlib.folder / "Peer.agda"
    path.write_text(_RING_SOLVER.format(module=path.stem, type=type_))
    return stdlib.run(path, cap)


def _coq(work: Path, identity: Identity, repeats: int) -> Run:
    variables = " ".join(dict.fromkeys(re.findall(r"x\d+", identity.left)))
    text = _COQ.format(variables=variables, left=identity.left, right=identity.right())
    (work / "peer.v").write_text(text)
    return median([once(["coqc", "peer.v"], work) for _ in range(repeats)])


def rows(work: Path, repeats: int) -> Iterator[Row]:
    for needed in (AGDA, STDLIB, NEWER_AGDA, Path(shutil.which("coqc") or "coqc")):
        if not needed.exists():
            raise RuntimeError(f"the Agda benchmarks need {needed}")
    agda = _Checker([AGDA], work / "agda", repeats)
    newer = _Checker([NEWER_AGDA], work / "newer", repeats)
    stdlib = _Checker([AGDA, "-i", STDLIB, "-i", "."], work / "stdlib", repeats)
    yield from _library(newer)

    # Loading is the time for our imports alone, and for RingSolver on a three-term identity.
    our_loading = agda.time(_imports_alone(agda.export(power_of_sum(5, 6).claim()))).seconds
    their_loading = _ring_solver(stdlib, SMALLEST).seconds
    for title, (family, sizes) in FAMILIES.items():
        for n, degree in sizes:
            identity = family(n, degree)
            size = len(identity.terms)
            module = agda.export(identity.claim())
            ours, bare = agda.time(module).seconds, agda.time(_bare(module)).seconds
            recent = newer.time(newer.export(identity.claim())).seconds
            on_stdlib = stdlib.time(stdlib.export("over N\n" + identity.claim(), "agda-stdlib"))
            coq = _coq(work, identity, repeats).seconds
            peer = _ring_solver(stdlib, identity, max(their_loading + PATIENCE, 10 * ours))

            case = f"`{title.format(n=n, d=degree)}`, {size:,} terms"

            def ratio(measure: str, a: float, b: float, case: str = case, **more: object) -> Row:
                return Row(GROUP, case, measure, a / b, f"{a:.2f} s / {b:.2f} s", **more)

            times = (
                ("ringcert", ours),
                ("bare statement", bare),
                ("Coq ring", coq),
                ("RingSolver", peer.seconds),
            )
            yield ratio(
                "RingSolver / ringcert",
                peer.seconds,
                ours,
                at_least=8,
                lower_bound=peer.capped,
                size=size,
                times=times,
            )
            yield ratio(
                "RingSolver / ringcert, net of loading",
                peer.seconds - their_loading,
                ours - our_loading,
                lower_bound=peer.capped,
            )
            yield ratio(
                "RingSolver / ringcert's agda-stdlib on ℕ",
                peer.seconds,
                on_stdlib.seconds,
                lower_bound=peer.capped,
            )
            level = 1 if size >= 450 else None
            yield ratio("Coq ring / ringcert", coq, ours, at_least=level)
            yield ratio("Coq ring / ringcert on Agda 2.7.0", coq, recent, at_least=level)
            yield ratio("ringcert / bare statement", ours, bare, at_most=3)

    identity = power_of_sum(*LARGEST)
    run = agda.run(agda.export(identity.claim()))
    case = f"`(x1+…+x{LARGEST[0]})^{LARGEST[1]}`, {len(identity.terms):,} terms"
    yield Row(
        GROUP, case, "memory", run.megabytes, f"{run.seconds:.1f} s", at_most=4000, unit=" MB"
    )


def _imports_alone(module: Path) -> Path:
    """A module that has the same imports and proves nothing."""
    empty = module.with_name("Loading.agda")
    empty.write_text(_parts(module)[0].replace(module.stem, empty.stem))
    return empty


def _library(agda: _Checker) -> Iterator[Row]:
    """All of the support library, with no interface files to start from."""
    agda.export(SMALLEST.claim())
    sources = sorted((agda.folder / "Ringcert").rglob("*.agda"))
    names = [".".join(path.relative_to(agda.folder).with_suffix("").parts) for path in sources]
    imports = "".join(f"import {name}\n" for name in names)
    (agda.folder / "Library.agda").write_text(f"module Library where\n{imports}")
    runs = []
    for _ in range(agda.repeats):
        for interface in agda.folder.rglob("*.agdai"):
            interface.unlink()
        runs.append(once([*agda.command, "Library.agda"], agda.folder))
    seconds = median(runs).seconds
    yield Row(GROUP, "the support library", "time on Agda 2.7.0", seconds, at_most=20, unit=" s")
