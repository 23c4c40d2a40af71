"""The questions that an operation's promises come down to.

A term is zero if its normal form is, in which each radical and function is an indeterminate with
its relation. That is sound and not complete, so a term is not zero only if it is seen not to be at
the certificate's one point. Modulo n there are only polynomials, and the normal form decides.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .. import decoding
from ..errors import Rejected
from ..evaluation import Program
from ..extensions import FreePolynomials, Scalars
from ..limits import Budget
from ..polynomials import Polynomial
from ..printing import brief_number, show
from ..structures import INTEGERS, RATIONALS
from ..terms import read_nodes
from . import witnesses
from .enclosures import Disc, Discs
from .formulas import Formulas
from .primes import Primes
from .quotients import MOST_PACKED, GuardedPolynomials, Quotient, Quotients
from .statements import ATOMS, Operation, mapped


class Failure(NamedTuple):
    """A broken promise, for a person, with the two things that should have been equal."""

    reason: str
    left: str = ""
    right: str = ""
    point: tuple[tuple[str, str], ...] = ()
    terms: tuple[int, ...] = ()  # the two, if `left` and `right` are their values


class Inquiry:
    """The terms of one statement and its witnesses, and what has been shown of them."""

    def __init__(self, statement: Operation, proof: object, budget: Budget, packed: bool) -> None:
        self.statement, self.over, self.budget = statement, statement.over, budget
        found = decoding.fields(proof, "proof", ("terms",), witnesses.FIELDS)
        self.table, numbers = Formulas(budget), list[int]()
        self.table.enter(statement.terms, numbers)
        self.table.extend(read_nodes(found["terms"], "proof.terms", len(numbers), ("/",)), numbers)
        self.nodes, self.parts = self.table.nodes, mapped(statement.parts, numbers.__getitem__)
        self.given: dict[str, Any] = {
            key: witnesses.read(found[key], shape, f"proof.{key}", numbers)
            for key, shape in witnesses.FIELDS.items()
            if key in found
        }
        self.primes = Primes(self.given.get("primes", []), budget)
        self.equations: list[tuple[str, int, int]] = []  # those shown, each with its promise
        self.relations: list[tuple[int, int]] = []  # equations of the radicals and functions

        self.variables = [t for t, node in enumerate(self.nodes) if node[0] == "var"]
        atoms = [t for t, node in enumerate(self.nodes) if node[0] in ATOMS]
        self._leaves = self.variables + atoms
        self.leaves = {t: i for i, t in enumerate(self._leaves)}
        kind = GuardedPolynomials if packed and len(self.leaves) <= MOST_PACKED else FreePolynomials
        self.ring = kind(
            [self.nodes[t][1] for t in self.variables] + ["?"] * len(atoms),
            budget,
            self.over.modulus,
        )
        self.quotients = Quotients(self.ring)
        self._values = {
            t: (self.ring.indeterminate(i), self.quotients.one) for t, i in self.leaves.items()
        }

        self._point = {
            x: self.given.get("point", {}).get(self.nodes[x][1], 0) for x in self.variables
        }
        self._discs = Discs(self.given.get("precision", 0), budget)
        self._enclosed = {x: self._discs.literal(n) for x, n in self._point.items()}
        self._near = {t: Disc(re, im) for t, re, im in self.given.get("logarithms", [])}
        relations = {term: relation for term, *relation in self.given.get("relations", [])}
        for count, atom in enumerate(atoms):
            self._adjoin(atom, atoms[:count])
            if atom in relations:
                self._learn(atom, *relations[atom])

    def witness(self, key: str, count: int | None = None) -> Any:
        if key not in self.given or (count is not None and len(self.given[key]) != count):
            wanted = "" if count is None else f", with {count} entries"
            raise Rejected(f'{self.statement.operation} needs the witness "{key}"{wanted}')
        return self.given[key]

    def brief(self, term: int) -> str:
        return show(self.nodes, term, limit=200)

    def _adjoin(self, atom: int, earlier: Sequence[int]) -> None:
        """f(a) = f(b) if a = b; root(0) = 0; root(a, n)^n = a; cos(a)^2 = 1 - sin(a)^2."""
        (op, a, *degree), table = self.nodes[atom], self.table
        self.budget.spend(10 * len(earlier), "comparing radicals")
        if op == "root" and self.are_equal(a, table.zero):
            self._identify(atom, table.zero)
            self._enclosed[atom] = self._discs.literal(0)
            return
        for other in earlier:
            kind, b, *others = self.nodes[other]
            if (kind, others) == (op, degree) and self.are_equal(a, b):
                self._identify(atom, other)
                return
        if op == "root":
            self._relate(atom, degree[0], a)
        elif op == "cos":
            self._relate(atom, 2, table.make("-", table.one, table.power(table.make("sin", a), 2)))

    def _identify(self, atom: int, other: int) -> None:
        self._values[atom] = self.value(other)
        self.relations.append((atom, other))

    def _relate(self, atom: int, degree: int, value: int) -> None:
        self.quotients.rules[self.leaves[atom]] = degree, self.value(value)
        self.relations.append((self.table.power(atom, degree), value))

    def _learn(self, atom: int, degree: int, value: int, cofactor: int) -> None:
        """(r^k - v)*c = 0, c ≠ 0 ⊢ r^k = v, for numbers r, v and c."""
        table, power = self.table, self.table.power(atom, degree)
        if not degree or self.mentioned([atom, value, cofactor], ("var",)):
            raise Rejected("a relation is between numbers, and has a degree of at least 1")
        if not self.are_equal(power, value):
            product = table.times(table.make("-", power, value), cofactor)
            if not self.are_equal(product, table.zero):
                raise Rejected(f"the relation of {self.brief(atom)} does not follow")
            quotients = self.mentioned([value], ("/",))
            for term in (cofactor, *(self.nodes[t][2] for t in sorted(quotients))):
                self.require_nonzero(term)
            self._relate(atom, degree, value)

    def _run(self, terms: Sequence[int], ring: Any, known: Mapping[int, Any]) -> list[Any]:
        program = Program(self.nodes, terms, known)
        self.budget.spend(40 * len(program.uses) + 200 * len(program.steps), "a value")
        return program.run(ring, known)

    def remember(self, terms: Sequence[int]) -> None:
        """Work out these values together, so that they share the work on common parts."""
        self._values.update(zip(terms, self._run(terms, self.quotients, self._values), strict=True))

    def value(self, term: int) -> Quotient:
        if term not in self._values:
            self.remember([term])
        return self.quotients.reduced(self._values[term])

    def are_equal(self, left: int, right: int) -> bool:
        self.remember([left, right])
        difference = self.quotients.sum([self._values[left]], [self._values[right]])
        return not self.quotients.reduced(difference)[0]

    def ratio(self, f: int, g: int) -> tuple[int, int] | None:
        """Nonzero numbers m and n with n*f = m*g, if there are any. For terms without atoms."""
        (a, b), (c, d), table = self.value(f), self.value(g), self.table
        u, v = self.quotients.times(a, d), self.quotients.times(c, b)
        m, n = next(((u[monomial], v[monomial]) for monomial in u if monomial in v), (1, 1))
        sides = table.times(table.number(n), f), table.times(table.number(m), g)
        return (m, n) if self.are_equal(*sides) else None

    def mentioned(self, terms: Iterable[int], kinds: Collection[str]) -> set[int]:
        return {term for term in self.table.below(terms) if self.nodes[term][0] in kinds}

    def _at_point(self, term: int) -> tuple[bool, str]:
        """Whether the term is seen not to be zero, and its value as text."""
        if self.over.modulus:
            n, d = self.value(term)
            return bool(n), self.brief(self.table.quotient(self.term(n), self.term(d)))
        if not (atoms := self.mentioned([term], ATOMS)):
            scalars = Scalars(0, self.budget)
            point = {x: scalars.literal(self._point[x]) for x in self.mentioned([term], ("var",))}
            [number] = self._run([term], scalars, point)
            return number != 0, scalars.show(number)
        for atom in sorted(atoms - self._enclosed.keys()):
            op, a, degree, *_ = self.nodes[atom] + (0,)
            [disc] = self._run([a], self._discs, self._enclosed)
            near = self._near.get(atom, Disc(0, 0))
            self._enclosed[atom] = self._discs.function(op, disc, near, degree)
        [disc] = self._run([term], self._discs, self._enclosed)
        return disc.least > 0, self._discs.show(disc)

    def assume(self, term: int) -> None:
        """With variables in it, the claim is made only where the term is not zero."""
        self.table.assumed += [term] * bool(self.mentioned([term], ("var",)))

    def require_nonzero(self, term: int) -> None:
        if not self._at_point(term)[0]:
            raise Rejected(f"{self.brief(term)} is not seen to differ from zero")

    def require_equal(self, promise: str, left: int, right: int) -> None:
        if not self.are_equal(left, right):
            raise Rejected(f"{promise}: {self.brief(left)} is not {self.brief(right)}")
        self.equations.append((promise, left, right))

    def compare(self, promise: str, pairs: Iterable[tuple[int, int]]) -> Failure | None:
        """None if the terms of each pair are equal, and a failure if those of one differ.

        The promise is worded as "A is B".
        """
        shown = [(promise, left, right) for left, right in pairs]
        self.remember([term for _, *sides in shown for term in sides])
        unequal = [(n, a, b) for n, (_, a, b) in enumerate(shown, 1) if not self.are_equal(a, b)]
        for place, *sides in unequal:
            if self._at_point(self.table.make("-", *sides))[0]:
                reason = promise.replace(" is ", " is not ") + f" (entry {place})" * (
                    len(shown) > 1
                )
                left, right = (self._at_point(side)[1] for side in sides)
                used = sorted(self.mentioned(() if self.over.modulus else sides, ("var",)))
                point = [(self.nodes[x][1], brief_number(self._point[x])) for x in used]
                return Failure(reason, left, right, (*point,), (*sides,))
        for _, *sides in unequal:
            both = " and ".join(map(self.brief, sides))
            raise Rejected(f"{promise}: {both} are not seen to be equal, or to differ")
        self.equations += shown
        return None

    def require_defined(self) -> None:
        """At the point, every term so far has a value. So no claim is proved by being empty."""
        table, nodes = self.table, [*self.nodes]
        bottoms = {node[2] for node in nodes if node[0] == "/"}
        if bottoms and not self.over.concrete:
            self.require_domain()
        bottoms |= {node[1] for node in nodes if node[0] == "log"}
        bottoms |= {table.plus([table.one, table.power(n[1], 2)]) for n in nodes if n[0] == "atan"}
        for term in sorted(bottoms):
            self.require_nonzero(term)

    def require_domain(self) -> None:
        if self.over.modulus:
            self.primes.require(self.over.modulus)
        elif self.over not in (INTEGERS, RATIONALS):
            raise Rejected(f"this needs Z, Q or a prime modulus, and not {self.over.name}")

    def require_free(self, terms: Iterable[int], variables: Collection[int]) -> None:
        for x in sorted(self.mentioned(terms, ("var",)).intersection(variables)):
            raise Rejected(f"{self.brief(x)} stands where only a coefficient may")

    def require_polynomials(self, terms: Iterable[int], variables: Collection[int]) -> None:
        """In these variables, with coefficients in the structure or rational in the others."""
        self.require_domain()
        found = self.mentioned(terms, ("/", *ATOMS))
        for term in found:
            if self.nodes[term][0] != "/" or self.over == INTEGERS:
                raise Rejected(f"{self.brief(term)} is no polynomial over {self.over.name}")
        self.require_free([self.nodes[term][2] for term in found], variables)

    def term(self, f: Polynomial) -> int:
        table, leaves, word = self.table, self._leaves, self.ring.monomials.word
        return table.plus(
            table.times(table.number(c), *(table.power(leaves[i], k) for i, k in word(monomial)))
            for monomial, c in f.items()
        )

    def coefficients(self, term: int, x: int) -> list[int]:
        """Of a polynomial in x, the lowest first, up to the last that is not zero."""
        inner = self.mentioned([term], ("/", *ATOMS))
        self.require_free([self.nodes[t][2] if self.nodes[t][0] == "/" else t for t in inner], [x])
        top, bottom = self.value(term)
        parts, scale = self.quotients.collect(top, [self.leaves[x]]), self.term(bottom)
        length = max((k + 1 for (k,) in parts), default=0)
        self.budget.spend(100 * length, "taking coefficients")
        found = [self.table.quotient(self.term(parts.get((k,), {})), scale) for k in range(length)]
        self.require_free(found, [x])  # the relation of a radical can bring x back
        for lead in found[-1:]:
            self.require_nonzero(lead)
        return found
