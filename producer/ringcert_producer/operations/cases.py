"""One claim about an operation, and the witnesses that are gathered for it."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import flint

from ringcert_schemas.numbers import to_digits
from ringcert_schemas.operations import Operation, Witnesses
from ringcert_schemas.structures import structure_named
from ringcert_schemas.terms import ATOMS, Terms, from_entry, map_children, to_entry

from ..effort import Deadline, GaveUp, ZeroDenominator
from .fractions import DividesByZero, Fractions, Polynomial, Value
from .points import Points, Undecided
from .primes import Proofs, prove_prime
from .towers import Tower

_MODULUS_EFFORTS = (16, 40, 64)
_SHOWN_TERMS = 12


class Term(int):
    """Within a witness: a term, to be replaced by its position in the certificate."""


class Case:
    def __init__(
        self, statement: Operation, deadline: Deadline, any_branch: bool, relations: bool
    ) -> None:
        self.statement, self.deadline, self.any_branch = statement, deadline, any_branch
        self.over = structure_named(statement.over)
        self.whole = statement.over == "Z"
        self.terms, self.written = Terms(), list[int]()
        for entry in statement.terms:
            node = map_children(from_entry(entry), self.written.__getitem__)
            self.written.append(node[1] if node[0] == "let" else self.terms.make(*node))
        self.parts = [self._part(part) for part in (*statement.arguments, statement.answer)]
        self.witnesses: dict[str, Any] = {}
        self.primes: Proofs = {}
        self.remark = ""  # what is right, for a person

        if not self.over.numbers and any(node[0] == "/" for node in self.terms.nodes):
            self.require_domain("dividing")
        self.ring = Fractions(self.terms, self.over.modulus, deadline)
        self.tower = Tower(self.ring)
        try:
            self.ring.load(self.tower.adjoin if relations else lambda *_: None)
        except DividesByZero as zero:
            raise ZeroDenominator(self.written.index(zero.term)) from None
        self.points = Points(self.ring)
        for cofactor in self.tower.cofactors:
            self.points.require(cofactor)

    def _part(self, part: Any) -> Any:
        if isinstance(part, list):
            return [*map(self._part, part)]
        return self.written[part] if type(part) is int else part

    def require_domain(self, what: str = "") -> None:
        modulus = self.over.modulus
        if self.statement.over in ("Z", "Q") or modulus in self.primes:
            return
        if not flint.fmpz(modulus).is_probable_prime():
            over = self.statement.over[:40]
            raise GaveUp(
                f"{what or self.statement.operation} needs Z, Q or a prime modulus, and not {over}"
            )
        if (proofs := prove_prime(modulus, _MODULUS_EFFORTS, self.deadline)) is None:
            raise GaveUp("no proof was found that the modulus is prime")
        self.primes |= proofs

    def having(self, roots: Iterable[int], kinds: Collection[str]) -> list[int]:
        return [term for term in self.terms.below(roots) if self.terms[term][0] in kinds]

    def require_free(self, roots: Iterable[int], variables: Collection[int], why: str) -> None:
        if set(variables).intersection(self.having(roots, ("var",))):
            raise GaveUp(why)

    def polynomials(
        self, roots: Sequence[int], variables: Collection[int] | None = None
    ) -> list[Value]:
        """Of terms that must be written as polynomials with coefficients in the structure."""
        self.require_domain()
        name, over = self.statement.operation, self.statement.over[:40]
        if self.having(roots, ATOMS):
            raise GaveUp(
                f"{name} is decided only for coefficients in {over}, without radicals or functions"
            )
        quotients = self.having(roots, ("/",))
        if quotients and self.whole:
            raise GaveUp(f"over Z, {name} is decided only for polynomials without fractions")
        variables = self.ring.variables if variables is None else variables
        why = f"{name} is decided only for polynomials, and here a variable is in a denominator"
        self.require_free([self.terms[term][2] for term in quotients], variables, why)
        return self.ring.values(roots)

    def coefficients(self, term: int, x: int) -> list[Value]:
        inner = [
            self.terms[t][2] if self.terms[t][0] == "/" else t
            for t in self.having([term], ("/", *ATOMS))
        ]
        self.require_free(
            inner, [x], f"{self.statement.operation} needs a polynomial in {self.terms[x][1]}"
        )
        found = self.ring.coefficients(self.ring.value(term), x)
        self.points.degree += len(found)
        for lead in found[-1:]:
            self.points.require(lead)
        return found

    def term(self, value: Value) -> Term:
        self.points.require(self.ring.whole(value.bottom))
        return Term(self.ring.term(*value))

    def agree(self, pairs: Iterable[tuple[Value, Value]], tell: str = "") -> bool:
        """Whether each first is its second. With `tell`, the remark says what a wrong second is."""
        formal = self.any_branch or self.statement.operation in ("diff", "integrate")
        unequal = [(a, b) for a, b in pairs if not self.ring.equal(a, b)]
        for a, b in unequal:
            if self.points.differs(self.ring.subtract(a, b), anywhere=not formal):
                self.remark = self._correction(tell, a, b) if tell else ""
                return False
        if unequal:
            raise Undecided(
                "the two sides differ only in radicals or functions: the relations that are known "
                "do not make them equal, and their values do not tell them apart"
            )
        return True

    def _correction(self, what: str, right: Value, wrong: Value) -> str:
        ring = self.ring
        if ring.indeterminates(*right) & ring.atoms.keys():
            return ""
        remark = f"{what} {self.text(*right)}"
        plain = not ring.indeterminates(*wrong) & ring.atoms.keys()
        if (
            plain
            and right.bottom.is_constant()
            and wrong.bottom.is_constant()
            and len(right.top) > 1
        ):
            monomial = ring.subtract(right, wrong).top.monomial(0)
            a, b = (
                self.text(*ring.make(ring.unit * v.top[monomial], v.bottom)) for v in (right, wrong)
            )
            which = f"coefficient of {self.text(ring.context.term(1, monomial))}"
            remark += f"\nthe {which if any(monomial) else 'constant term'} is {a}, not {b}"
        return remark

    def text(self, f: Polynomial, bottom: Polynomial | None = None) -> str:
        """For a polynomial in the variables alone, or a quotient of two."""
        if bottom is not None and not bottom.is_one():
            top, below = self.text(f), self.text(bottom)
            return (
                f"{f'({top})' if len(f) > 1 else top}/{below if below.isalnum() else f'({below})'}"
            )
        summands = []
        for position in range(min(len(f), _SHOWN_TERMS)):
            c, powers = int(f.coefficient(position)), enumerate(f.monomial(position))
            names = [
                self.terms[self.ring.leaves[i]][1] + f"^{k}" * (int(k) > 1) for i, k in powers if k
            ]
            number = to_digits(abs(c)) if c.bit_length() < 400 else "(a long number)"
            summands.append("-" * (c < 0) + "*".join([number] * (abs(c) != 1 or not names) + names))
        summands += [f"... ({len(f):,} terms)"] * (len(f) > _SHOWN_TERMS)
        return " + ".join(summands).replace("+ -", "- ") or "0"

    def proof(self) -> Witnesses:
        found = self.witnesses
        if not self.over.modulus:
            point, precision, logarithms = self.points.choose()
            found["point"] = {self.terms[x][1]: str(n) for x, n in point.items()}
            found["precision"] = precision
            found["logarithms"] = [
                {"term": Term(atom), "real": signed(real), "imaginary": signed(imaginary)}
                for atom, (real, imaginary) in logarithms.items()
            ]
        found["relations"] = [
            {"term": Term(term), "degree": degree, "value": Term(value), "cofactor": Term(cofactor)}
            for term, degree, value, cofactor in self.tower.relations
        ]
        found["primes"] = [
            {
                "prime": signed(n),
                "factors": [{"prime": signed(q), "base": str(a)} for q, a in factors],
            }
            for n, factors in self.primes.items()
        ]
        for key in ("point", "precision", "logarithms", "relations", "primes"):
            if not found.get(key):
                found.pop(key, None)

        positions = {term: position for position, term in reversed([*enumerate(self.written)])}
        used: list[int] = []
        _renumbered(found, used.append)
        new = [term for term in self.terms.below(used, positions) if term not in positions]
        if any(self.terms[term][0] in ATOMS for term in new):
            raise GaveUp("a witness would need a function that the claim does not have")
        positions.update((term, position) for position, term in enumerate(new, len(self.written)))
        entries = [to_entry(map_children(self.terms[term], positions.__getitem__)) for term in new]
        return Witnesses.model_validate({"terms": entries} | _renumbered(found, positions.get))


def signed(n: int) -> str:
    return "-" * (n < 0) + to_digits(abs(n))


def _renumbered(witness: Any, new: Any) -> Any:
    if isinstance(witness, dict):
        return {key: _renumbered(part, new) for key, part in witness.items()}
    if isinstance(witness, list):
        return [_renumbered(part, new) for part in witness]
    return new(int(witness)) if isinstance(witness, Term) else witness
