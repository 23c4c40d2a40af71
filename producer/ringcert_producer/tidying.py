"""Making a short proof read as a person would write it: few lemmas, and no detours."""

from collections import Counter
from itertools import combinations, groupby, islice, product

from ringcert_schemas.structures import Structure
from ringcert_schemas.terms import Terms, children

from .chains import Chain, Position, Step, Workspace, cited, replace, subterm
from .laws import LAWS, PATTERNS, instantiate, is_instance, law_between, match, substitute
from .plans import GENERAL_CASE

_LAWS_ONLY = 8  # a proof that can be told in this many steps needs no lemma at all
_ONE_CHAIN = 24  # a proof that can be told in this many steps needs no lemmas of its own
_DETOURS = 48  # the longest chain that is searched for detours
_WINDOW = 8  # the most steps that one law is sought for
_LEMMA = 16  # in a longer proof, lemmas that are used once are joined up to this length
_SMALL_ATOMS = 40  # nodes; with more, the general case is easier to read than the instance


def tidy(main: Chain, structure: Structure) -> Chain:
    flat = _inlined(main, _DETOURS, shared=True)
    if all(isinstance(step.by, str) or step.by.name for step in flat.steps):
        _straighten(flat, structure)
        if len(flat.steps) <= _LAWS_ONLY and len(cited(flat)) > 1:
            plain = _inlined(flat, 2 * _LAWS_ONLY, shared=True, general=True)
            _straighten(plain, structure)
            if len(plain.steps) <= _LAWS_ONLY:
                return plain
        if len(flat.steps) <= _ONE_CHAIN:
            return flat
    main = _inlined(main, _LEMMA, shared=False)
    for chain in cited(main):
        if not chain.name:
            _straighten(chain, structure)
    return main


def _inlined(main: Chain, longest: int, shared: bool, general: bool = False) -> Chain:
    """A copy in which a lemma's steps replace its citation, where the chain stays short.

    That is done for lemmas cited more than once only if `shared`, and for the general lemmas only
    if `general`.
    """
    order = cited(main)
    uses = Counter(step.by for chain in order for step in chain.steps)
    copies: dict[Chain, Chain] = {}
    for chain in order:
        copy = copies[chain] = Chain(chain.space, chain.left, chain.name)
        copy.right, room = chain.right, longest - len(chain.steps)
        for before, step in zip(chain.terms(), chain.steps, strict=False):
            steps = [step]
            if isinstance(step.by, Chain):
                lemma = copies[step.by]
                steps = [step._replace(by=lemma)]
                # A lemma for the whole term is only a part of this chain, however long.
                once = uses[step.by] == 1
                fits = (shared or once) and len(lemma.steps) <= room + 1
                if (general or lemma.name in ("", GENERAL_CASE)) and (
                    fits or (once and not step.at)
                ):
                    steps = _spliced(lemma, before, step) or steps
                    room -= len(steps) - 1
            copy.steps += steps
    return copies[main]


def _spliced(lemma: Chain, before: int, step: Step) -> list[Step] | None:
    """The lemma's steps, in the place of the one that cites it."""
    terms = lemma.space.terms
    stations = lemma.terms()
    if lemma.name:
        ends = subterm(terms, before, step.at), subterm(terms, step.to, step.at)
        sides = ends[::-1] if step.reverse else ends
        binding = match(terms, terms, [(lemma.left, sides[0]), (lemma.right, sides[1])]) or {}
        atoms = [term for part, term in binding.items() if terms[part][0] == "param"]
        if len(terms.below(atoms)) > _SMALL_ATOMS:
            return None
        stations = [substitute(terms, station, binding) for station in stations]
    inner = zip(lemma.steps, stations[:-1] if step.reverse else stations[1:], strict=True)
    steps = [
        Step(s.by, s.reverse != step.reverse, step.at + s.at, replace(terms, before, step.at, to))
        for s, to in inner
    ]
    return steps[::-1] if step.reverse else steps


def _straighten(chain: Chain, structure: Structure) -> None:
    _cut_loops(chain)
    while len(chain.steps) <= _DETOURS and (
        _shorten(chain, structure) or _drop_undone(chain) or _regroup(chain, structure)
    ):
        _cut_loops(chain)


def _cut_loops(chain: Chain) -> None:
    last_visit = {term: count for count, term in enumerate(chain.terms())}
    steps, count = [], last_visit[chain.left]
    while count < len(chain.steps):
        steps.append(chain.steps[count])
        count = last_visit[steps[-1].to]
    chain.steps = steps


def _shorten(chain: Chain, structure: Structure) -> bool:
    """Take one law wherever it does what several steps did."""
    stations = chain.terms()
    steps, start = [], 0
    while start < len(chain.steps):
        step, reached = chain.steps[start], start + 1
        for end in range(min(len(chain.steps), start + _WINDOW), start + 1, -1):
            if found := _one_law(chain.space.terms, stations[start], stations[end], structure):
                step, reached = found, end
                break
        steps.append(step)
        start = reached
    shorter = len(steps) < len(chain.steps)
    chain.steps = steps
    return shorter


def _one_law(terms: Terms, old: int, new: int, structure: Structure) -> Step | None:
    at: Position = ()
    target = new
    while len(at) < _LEMMA:
        if law := law_between(terms, old, new, structure):
            return Step(*law, at, target)
        before, after = terms[old], terms[new]
        changed = [i for i, (x, y) in enumerate(zip(before, after, strict=False)) if x != y]
        if len(changed) != 1 or not 0 < changed[0] <= len(children(before)):
            break
        at, old, new = (*at, changed[0] - 1), before[changed[0]], after[changed[0]]
    return None


def _regroup(chain: Chain, structure: Structure) -> bool:
    """In a run of steps that only swap and regroup, take two for what three or more did."""
    stations, start = chain.terms(), 0
    laws = ["+-assoc", "+-comm", "*-assoc", *["*-comm"] * structure.commutative]
    for rearranges, run in groupby(chain.steps, lambda step: step.by in laws):
        end = start + len(list(run))
        if rearranges and 3 <= end - start <= 2 * _LAWS_ONLY and len(chain.steps) <= _ONE_CHAIN:
            near = {i: _neighbours(chain.space, stations[i], laws) for i in range(start, end + 1)}
            for i, j in combinations(near, 2):
                if j - i > 2 and (between := min(near[i].keys() & near[j].keys(), default=None)):
                    by, reverse, at, *_ = near[j][between]
                    chain.steps[i:j] = near[i][between], Step(by, not reverse, at, stations[j])
                    return True
        start = end
    return False


def _neighbours(space: Workspace, term: int, laws: list[str]) -> dict[int, Step]:
    """The terms that are one of these laws away, not far from the root."""
    terms, found = space.terms, {}
    places: list[tuple[Position, int]] = [((), term)]
    for at, part in islice(places, _SMALL_ATOMS):  # which grows on the way
        places += [((*at, turn), child) for turn, child in enumerate(children(terms[part]))]
        for law, reverse in product(laws, (False, True)):
            if binding := match(PATTERNS, terms, [(LAWS[law][reverse], part)]):
                new = replace(terms, term, at, instantiate(LAWS[law][not reverse], terms, binding))
                found[new] = Step(law, reverse, at, new)
    return found


def _drop_undone(chain: Chain) -> bool:
    """Drop two steps of which one undoes the other, if those between can do without them."""
    terms, stations, steps = chain.space.terms, chain.terms(), chain.steps
    made: dict[tuple[int, int], int] = {}
    for second, step in enumerate(steps):
        old, new = (subterm(terms, station, step.at) for station in stations[second : second + 2])
        made[old, new] = second
        first = made.get((new, old))
        if first is None:
            continue
        undo = {old: new}
        between = [substitute(terms, station, undo) for station in stations[first + 1 : second + 1]]
        kept = [s._replace(to=to) for s, to in zip(steps[first + 1 :], between[1:], strict=False)]
        if (between[0], between[-1]) == (stations[first], stations[second + 1]) and all(
            _holds(terms, before, s) for before, s in zip(between, kept, strict=False)
        ):
            chain.steps = steps[:first] + kept + steps[second + 1 :]
            return True
    return False


def _holds(terms: Terms, old: int, step: Step) -> bool:
    new = step.to
    for turn in step.at:
        before, after = list(terms[old]), list(terms[new])
        if before[0] != after[0] or turn >= len(children(terms[old])):
            return False
        old, new = before.pop(turn + 1), after.pop(turn + 1)
        if before != after:
            return False
    left, right = (new, old) if step.reverse else (old, new)
    if isinstance(step.by, Chain):
        return match(terms, terms, [(step.by.left, left), (step.by.right, right)]) is not None
    return step.by in LAWS and is_instance(step.by, terms, left, right)
