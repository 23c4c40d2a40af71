"""Loops in string systems, by forward closures: a string that rewrites to one that contains it.

A closure grows by a step within its result, or by one that reaches past the result's right end,
for which its start is lengthened too. If there is a loop, some closure is one (Geser and Zantema).
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Any

from ringcert_schemas.termination import Loop

from .derivations import variable, write_loop
from .problems import Attempt, Problem

_MAX_CLOSURES = 600_000
_MAX_LENGTH = 400

Rules = dict[int, tuple[str, str]]


def _occurrences(part: str, word: str) -> Iterator[int]:
    place = word.find(part)
    while place >= 0:
        yield place
        place = word.find(part, place + 1)


def string_loops(problem: Problem, backwards: bool, flipped: bool) -> Attempt:
    """`flipped` grows closures to the left, and `backwards` grows them from their results."""
    written: Rules = {
        number: ("".join(map(chr, left)), "".join(map(chr, right)))
        for number, (left, right) in (problem.words or {}).items()
    }
    turn = -1 if flipped else 1
    rules = {
        n: (sides[backwards][::turn], sides[not backwards][::turn]) for n, sides in written.items()
    }
    prefixes: dict[str, list[int]] = {}
    for number, (left, _) in rules.items():
        for length in range(1, min(len(left), _MAX_LENGTH)):
            prefixes.setdefault(left[:length], []).append(number)
    longest = max(map(len, prefixes), default=0)

    # Each entry: priority, a tie-break, start, result, whether a step was strict, and the steps.
    queue: list[tuple[int, int, str, str, bool, Any]] = []
    seen: set[tuple[str, str, bool]] = set()
    for number, (left, _) in rules.items():
        heappush(queue, (0, -number - 1, left, left, False, None))
    work = 0
    while queue and len(seen) < _MAX_CLOSURES:
        _, _, start, result, strict, steps = heappop(queue)
        moves = [
            (n, place) for n, (left, _) in rules.items() for place in _occurrences(left, result)
        ]
        for place in range(max(0, len(result) - longest), len(result)):
            moves += [(number, place) for number in prefixes.get(result[place:], ())]
        for number, place in moves:
            left, right = rules[number]
            longer = start + left[len(result) - place :]
            new = result[:place] + right + result[place + len(left) :]
            closure = longer, new, strict or problem.is_strict(number)
            if closure in seen or len(longer) + len(new) > _MAX_LENGTH:
                continue
            seen.add(closure)
            if closure[2] and (new in longer if backwards else longer in new):
                return _loop(problem, rules, longer, (steps, number, place), backwards, turn)
            heappush(queue, (len(longer) + len(new), len(seen), *closure, (steps, number, place)))
        work += 10 + len(rules) + 5 * len(moves)
        if work > 20_000:
            yield work * 5e-7
            work = 0
    return None


def _loop(
    problem: Problem, rules: Rules, word: str, steps: Any, backwards: bool, turn: int
) -> Loop:
    """Replay a closure's steps, in the direction and orientation of the system as it was given."""
    moves = []
    while steps:
        steps, *move = steps
        moves.append(move)
    turn = -turn if problem.mirrored else turn
    words, uses = [word[::turn]], []
    for number, place in reversed(moves):
        left, right = rules[number]
        uses.append((number, (0,) * (place if turn == 1 else len(word) - place - len(left))))
        word = word[:place] + right + word[place + len(left) :]
        words.append(word[::turn])
    if backwards:
        words.reverse()
        uses.reverse()
    x = variable(problem, 0)
    start, *results = (problem.term_of(map(ord, reversed(w)), x) for w in words)
    derivation = [(number, at, to) for (number, at), to in zip(uses, results, strict=True)]
    return write_loop(problem, start, derivation, (0,) * words[-1].find(words[0]))
