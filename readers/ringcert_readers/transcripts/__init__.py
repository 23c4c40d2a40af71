"""Saved sessions of computer algebra systems, read as claims."""

from collections.abc import Iterator
from dataclasses import replace

from ringcert_schemas.structures import Structure

from ..claims import Entry, UnsupportedClaim, name_after
from ..sources import Fault
from .exchanges import exchanges, plain
from .fricas import FriCAS
from .maxima import Maxima
from .pari import Pari
from .sessions import Session
from .singular import Singular
from .sympy import SymPy

_SESSIONS: dict[str, type[Session]] = {
    "sympy": SymPy,
    "maxima": Maxima,
    "singular": Singular,
    "pari": Pari,
    "fricas": FriCAS,
}
SYSTEMS = tuple(_SESSIONS)


def guess_system(text: str) -> str | None:
    """The system whose prompt comes first."""
    text = plain(text)
    firsts = ((next(exchanges(text, s.signature), None), name) for name, s in _SESSIONS.items())
    return min(((first.line, name) for first, name in firsts if first), default=(0, None))[1]


def read_transcript(
    text: str, stem: str, system: str | None = None, over: Structure | None = None
) -> Iterator[Entry]:
    """An entry for each answer, named `stem_n`. `over` holds where no modulus is given."""
    if not (system := system or guess_system(text)):
        yield Fault(1, 1, "this has no prompt of SymPy, Maxima, Singular, PARI/GP or FriCAS")
        return
    text = plain(text)
    session = _SESSIONS[system](text, name_after(stem), over)
    yield from session.entries(exchanges(text, session.prompt))
    if not session.count:
        prompted = next(exchanges(text, session.prompt), None)
        lacking = "answer" if prompted else "prompt, and so no answer,"
        yield Fault(1, 1, f"there is no {lacking} of {session.title} in this transcript")


def read_exchange(
    command: str, output: str, system: str, name: str, line: int, over: Structure | None = None
) -> Entry:
    """One command with its output, both without prompts. Set-up statements may come first."""
    kind = _SESSIONS[system]
    text = kind.transcribe(plain(command).strip(), plain(output).strip("\n"))
    session = kind(text, name, over, alone=True)
    match [*session.entries(exchanges(text, kind.prompt))] if output.strip() else []:
        case [entry]:
            return replace(entry, line=line)
        case []:
            return Fault(line, 1, f"this has no answer of {kind.title} to a command", name=name)
    return UnsupportedClaim(name, line, "this has several answers, and only one can be judged")
