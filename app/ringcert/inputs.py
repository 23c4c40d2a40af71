"""From what is on the command line to the claims in it."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ringcert_readers import rewriting
from ringcert_readers.claims import Claim, UnsupportedClaim, name_after, read_claims
from ringcert_readers.sources import MAX_BYTES, Fault, ReadError, Unsupported, decode
from ringcert_readers.structures import read_structure
from ringcert_schemas.structures import Structure

from .files import Unreadable, find, read
from .verdicts import Verdict

_FORMULA = re.compile(r"[=<>≠≤≥+*^²]")


@dataclass(frozen=True)
class Source:
    """A file, standard input, or else the text itself."""

    label: str
    stem: str  # claims without a name are called after it
    path: Path | None = None
    text: str | None = None
    first: int = 1  # the number of the first claim
    folder: Path = Path()  # for its certificates, within the output folder


@dataclass(frozen=True)
class Found:
    source: Source
    claim: Claim


def structure_option(text: str | None) -> Structure | str | None:
    try:
        return None if text is None else read_structure(text.strip())
    except ReadError as error:
        raise ValueError(str(error)) from None


def sources(inputs: Sequence[str | Path]) -> list[Source | Verdict]:
    """A string is a claim if it names no file and looks like a formula."""
    found: list[Source | Verdict] = []
    quoted = 0
    seen: set[str] = set()
    for given in inputs:
        if given == "-":
            found.append(Source("<stdin>", "stdin"))
        elif isinstance(given, str) and _is_claim(given):
            quoted += 1
            found.append(Source("<argument>", "claim", text=given, first=quoted))
        else:
            found += (
                Source(str(path), path.stem, path) if isinstance(path, Path) else path
                for path in find([given], _holds_claims, "claims file or rewrite system", seen)
            )
    return _with_folders(found)


def _holds_claims(path: Path) -> bool:
    """XML has many other uses, so in a folder only its content makes it a rewrite system."""
    if path.suffix == ".xml":
        with suppress(Unreadable):
            return rewriting.sniff(read(path, 0)) is not None
    return path.suffix in (".claims", *rewriting.SUFFIXES)


def _is_claim(text: str) -> bool:
    named_like_a_file = text.endswith((".claims", *rewriting.SUFFIXES))
    return bool(_FORMULA.search(text)) and not named_like_a_file and not os.path.lexists(text)


def _with_folders(found: list[Source | Verdict]) -> list[Source | Verdict]:
    """Of several files, each gets a folder: its path from their common one, less the suffix."""
    paths = [Path(os.path.abspath(s.path)) for s in found if isinstance(s, Source) and s.path]
    if len(paths) < 2:
        return found
    common = os.path.commonpath([path.parent for path in paths])
    relative = [path.relative_to(common) for path in paths]
    stems = [path.with_suffix("") for path in relative]
    distinct = len(set(stems)) == len(stems) and not any(s.name in (".", "..") for s in stems)
    folders = iter(stems if distinct else relative)
    return [
        replace(s, folder=next(folders)) if isinstance(s, Source) and s.path else s for s in found
    ]


def claims(
    given: Sequence[Source | Verdict], over: Structure | str | None
) -> Iterator[Found | Verdict]:
    """Each claim, or the verdict for what cannot be one."""
    for source in given:
        if isinstance(source, Verdict):
            yield source
            continue
        try:
            yield from _claims_in(source, over)
        except Unreadable as error:
            yield error.verdict
        except MemoryError:
            message = f"{source.label}: reading it would pass the memory limit of this process"
            yield Verdict(name=None, status="error", source=source.label, message=message)


def _claims_in(source: Source, over: Structure | str | None) -> Iterator[Found | Verdict]:
    label, text = source.label, source.text
    if text is None:
        data = read(source.path, MAX_BYTES) if source.path else sys.stdin.buffer.read(MAX_BYTES + 1)
        suffix = source.path.suffix.lower() if source.path else ""
        if suffix not in (".claims", *rewriting.SUFFIXES):
            suffix = rewriting.sniff(data) or suffix
        if suffix in rewriting.SUFFIXES:
            yield _system(source, data, suffix)
            return
        decoded = decode(data)
        if isinstance(decoded, Fault):
            yield error_verdict(label, decoded)
            return
        text = decoded
    for entry in read_claims(text, source.stem, over, source.first):
        match entry:
            case Claim():
                yield Found(source, entry)
            case UnsupportedClaim(name, line, reason):
                yield Verdict(name=name, status="unknown", source=label, line=line, message=reason)
            case Fault():
                yield error_verdict(label, entry)


def _system(source: Source, data: bytes, suffix: str) -> Found | Verdict:
    name = name_after(source.stem)
    try:
        system = rewriting.read_system(data, suffix)
    except Unsupported as kind:
        message = f"{kind} are not supported"
        return Verdict(name=name, status="unknown", source=source.label, line=1, message=message)
    if isinstance(system, Fault):
        return error_verdict(source.label, replace(system, name=name))
    return Found(source, Claim(name, 1, system))


def error_verdict(label: str, fault: Fault) -> Verdict:
    message = f"{label}:{fault.line}:{fault.column}: {fault.cause}\n{fault.excerpt}".rstrip("\n")
    return Verdict(name=fault.name, status="error", source=label, line=fault.line, message=message)
