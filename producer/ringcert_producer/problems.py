"""A statement as the producer works on it: one table without `let`s."""

from ringcert_schemas.statements import Relation, Statement
from ringcert_schemas.structures import structure_named
from ringcert_schemas.terms import Terms, from_entry, map_children

from .effort import Deadline


class Problem:
    def __init__(self, statement: Statement, deadline: Deadline) -> None:
        self.statement, self.deadline = statement, deadline
        self.over = structure_named(statement.over)
        self.terms = Terms()
        self.written: list[int] = []  # the term of each entry in the statement's table
        for entry in statement.terms:
            node = map_children(from_entry(entry), self.written.__getitem__)
            self.written.append(node[1] if node[0] == "let" else self.terms.make(*node))
        self.length = len(self.terms)  # the statement's terms come first, and a search adds more
        self.hypotheses = [*map(self._relation, statement.hypotheses)]
        self.goal = self._relation(statement.conclusion)
        self.has_order = any(r[0] not in ("=", "!=") for r in (*self.hypotheses, self.goal))

    def _relation(self, relation: Relation) -> Relation:
        return relation[0], self.written[relation[1]], self.written[relation[2]]

    def having(self, op: str) -> list[int]:
        """The statement's variables, for "var", or its quotients, for "/"."""
        return [term for term in range(self.length) if self.terms.nodes[term][0] == op]
