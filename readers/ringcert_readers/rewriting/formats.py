"""Which format a text is in."""

import re
from contextlib import suppress

from ..sources import ReadError
from .elements import root_tag
from .sections import Section, split

_ARI_SPACE = re.compile(r"\s+|;.*")
_ARI = re.compile(r"\(\s*(?:format\s+[A-Za-z]|meta-info\s*[()])")
# A file that begins so is in the older notation even if it is damaged further on.
_OLDER = re.compile(r"\s*\(\s*(?:VAR|RULES|COMMENT)\s+\w")
_TWO_LETTERS = re.compile(r"[^\s>=,]\s+[^\s,-]")


def _is_ari(text: str) -> bool:
    position = 0
    while skipped := _ARI_SPACE.match(text, position):
        position = skipped.end()
    return bool(_ARI.match(text, position))


def _terms_or_strings(text: str, sections: list[Section], suffix: str | None) -> str:
    bodies = [(section.name, text[section.start : section.end]) for section in sections]
    written = ",".join(body for name, body in bodies if name == "RULES")
    if any(name in ("VAR", "SIG") and body.strip() for name, body in bodies):
        return ".trs"
    if "(" in written:  # among strings, the x of `a(x) -> b(x)` is hardly meant as a constant
        return ".srs" if suffix == ".srs" else ".trs"
    # Without brackets and variables, the rules are between constants or between words.
    rules = written.split(",")
    if any(_TWO_LETTERS.search(rule.partition("->")[0]) for rule in rules):
        return ".srs"
    if suffix in (".trs", ".srs"):
        return suffix
    return ".trs" if any(rule.count("->") > 1 for rule in rules) else ".srs"


def recognise(text: str, suffix: str | None = None) -> str | None:
    """The suffix that the text should have. The one that it has settles what is left in doubt."""
    if root_tag(text) == "problem":
        return ".xml"
    if _is_ari(text):
        return ".ari"
    with suppress(ReadError):
        sections = list(split(text))
        if any(section.name == "RULES" for section in sections):
            return _terms_or_strings(text, sections, suffix)
    if _OLDER.match(text) and suffix != ".srs":
        return ".trs"
    return suffix
