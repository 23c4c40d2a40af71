"""What an exporter hands back."""

from collections.abc import Mapping
from dataclasses import dataclass

# Within the first three lines of every exported file, so that a later export may replace it.
MARK = "Written by ringcert, which may overwrite this file."


@dataclass(frozen=True)
class Export:
    """The text of a folder. A theorem is known by its position, because names can repeat."""

    files: Mapping[str, str]  # relative POSIX path to text
    modules: tuple[str | None, ...]  # the path of each theorem's file, or None if it is refused
    refusals: Mapping[int, str]  # the reason for each None


class Refusal(Exception):
    """The target cannot express this theorem. The message says why."""
