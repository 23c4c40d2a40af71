"""What another system answered: whether a text is a table or a transcript, and its claims."""

from collections.abc import Iterable
from pathlib import Path

from ringcert_readers import tables
from ringcert_readers.claims import Entry
from ringcert_readers.sources import Fault, decode_saved
from ringcert_schemas.structures import Structure

from .files import Unreadable, read

_SUFFIXES = (
    "",
    ".txt",
    ".log",
    ".out",
    ".output",
    ".session",
    ".transcript",
    ".json",
    *tables.SUFFIXES,
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def holds_answers(path: Path) -> bool:
    """Text files and tables have many other uses, so in a folder their content decides."""
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES or path.name.startswith(".") or not path.is_file():
        return suffix == ".claims"
    try:
        text = decode_saved(read(path, 0))
    except Unreadable:
        return True  # so that it is reported
    if isinstance(text, Fault):
        return suffix in (".txt", *tables.SUFFIXES)
    if suffix in (".json", *tables.SUFFIXES):
        return tables.is_table(text)
    from ringcert_readers.transcripts import guess_system

    return tables.is_table(text) or guess_system(text) is not None


def read_answers(
    content: str | bytes,
    stem: str,
    suffix: str,
    over: Structure | str | None,
    system: str | None,
    audit: bool,
) -> Iterable[Entry] | None:
    """None if the content is to be read as claims. Bytes are from a file or standard input."""
    if isinstance(content, bytes) and content.startswith(_WORKBOOKS):
        return [Fault(1, 1, "this is a workbook or an archive; save the table as CSV")]
    text = content if isinstance(content, str) else decode_saved(content)
    if isinstance(text, Fault):
        return [text] if audit else None
    if suffix in tables.SUFFIXES or tables.is_table(text):
        return tables.read_table(text, stem, suffix, system, over)
    is_saved = audit and isinstance(content, bytes)
    if not is_saved and "\n" not in text.strip():
        return None
    from ringcert_readers import transcripts

    if system not in (None, *transcripts.SYSTEMS):
        return None
    if not is_saved and transcripts.guess_system(text) is None:
        return None
    if isinstance(over, str):
        return [Fault(1, 1, f"a transcript cannot be read over {over}")]
    return transcripts.read_transcript(text, stem, system, over)
