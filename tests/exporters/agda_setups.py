"""The three set-ups under which exports must check, and certificates to export."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

import ringcert
from ringcert_checker import check
from ringcert_exporters import export
from ringcert_readers.claims import read_claims

STDLIB = "/usr/share/agda-stdlib"

# name: (program, target)
SETUPS = {
    "agda": ("agda", "agda"),
    "debian": ("/usr/bin/agda", "agda"),
    "stdlib": ("/usr/bin/agda", "agda-stdlib"),
}


@dataclass(frozen=True)
class Agda:
    """An Agda and its folder, in which the support library is checked only once."""

    command: list
    target: str
    folder: Path

    def write(self, theorems):
        result = export(theorems, self.target)
        for name, text in result.files.items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return result

    def run(self, path="Everything.agda"):
        done = subprocess.run(
            [*self.command, path],
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=900,
        )
        return done.returncode, done.stdout + done.stderr

    def assert_accepts(self, theorems, *modules):
        """The theorems, and in the same run these modules of the library."""
        result = self.write(theorems)
        with (self.folder / "Everything.agda").open("a", encoding="utf-8") as everything:
            everything.writelines(f"import {module}\n" for module in modules)
        assert result.refusals == {}
        code, output = self.run()
        assert code == 0, output[-3000:]
        # Nothing but progress, so no warning either.
        assert all(line.lstrip().startswith("Checking") for line in output.splitlines()), output
        assert output.count("Checking Claims.") == len(theorems), output


def find_agda(name, require_program, tmp_path_factory):
    program, target = SETUPS[name]
    command = [require_program(program)]
    if target == "agda-stdlib":
        command += ["-i", require_program(STDLIB)]
    return Agda(command, target, tmp_path_factory.mktemp(name))


def decided(text, strict=False):
    """The theorems that ringcert's own producer gives."""
    verdicts = ringcert.prove(text, strict=strict)
    assert all(verdict.theorem for verdict in verdicts), verdicts
    return [verdict.theorem for verdict in verdicts]


def theorem_of(name, statement, proof, outcome="proved"):
    certificate = {
        "format": "ringcert/1",
        "name": name,
        "statement": statement,
        "outcome": outcome,
        "proof": proof,
    }
    return check(json.dumps(certificate))


def one_step(name, statement, by="normal-form", **step):
    _, left, right = statement["conclusion"]
    lemma = {"left": left, "right": right, "steps": [{"by": by, "to": right, **step}]}
    proof = {"structure": statement["over"], "terms": [], "lemmas": [lemma]}
    return theorem_of(name, statement, proof)


def statements(text):
    return [(c.name, c.statement.model_dump(mode="json")) for c in read_claims(text, "claim")]


def by_normal_form(text):
    return [one_step(f"{name}_solved", statement) for name, statement in statements(text)]


def refuted_at(text, **point):
    [(name, statement)] = statements(text)
    proof = {"model": "integers", "point": {x: str(n) for x, n in point.items()}}
    return theorem_of(name, statement, proof, "refuted")


def table_statement(over, terms, left, right):
    return {"kind": "algebra", "over": over, "terms": terms, "conclusion": ["=", left, right]}


def tower(first, level, height=40):
    """The `let`s f0 to f40, each of which uses the last twice, as `level` says."""
    lines = [f"let f{i} = {level.replace('f', f'f{i - 1}')}" for i in range(1, height + 1)]
    return "\n".join([f"let f0 = {first}", *lines, ""])


class Written:
    """A certificate written by hand. Terms are as in `random_identities`; "?p" is a parameter."""

    def __init__(self, name, over, left, right, structure=None):
        self.name, self.structure = name, structure or over
        self.terms, self.positions, self.lemmas = [], {}, []
        self.sides = left, right
        sides = self.term(left), self.term(right)
        self.statement = table_statement(over, list(self.terms), *sides)

    def term(self, term):
        match term:
            case str():
                entry = ("param", term[1:]) if term[0] == "?" else ("var", term)
            case int():
                entry = ("lit", str(term))
            case ("^", a, n):
                entry = ("^", self.term(a), str(n))
            case (op, *operands):
                entry = (op, *map(self.term, operands))
        if entry not in self.positions:
            self.positions[entry] = len(self.terms)
            self.terms.append(list(entry))
        return self.positions[entry]

    def lemma(self, left, *steps, name=None):
        """Each step is (by, to), with a position and a direction after them if they are needed."""
        chain = [dict(zip(("by", "to", "at", "reverse"), step, strict=False)) for step in steps]
        lemma = {
            "left": self.term(left),
            "right": self.term(steps[-1][1] if steps else left),
            "steps": [step | {"to": self.term(step["to"])} for step in chain],
        }
        self.lemmas.append(lemma | ({"name": name} if name else {}))
        return len(self.lemmas) - 1

    def theorem(self, *steps):
        self.lemma(self.sides[0], *steps)
        own = self.terms[len(self.statement["terms"]) :]
        proof = {"structure": self.structure, "terms": own, "lemmas": self.lemmas}
        return theorem_of(self.name, self.statement, proof)
