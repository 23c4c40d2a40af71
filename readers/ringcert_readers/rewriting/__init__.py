"""Readers of rewrite systems: ARI, the older `.trs` and `.srs` notation, and TPDB XML."""

import re

from ringcert_schemas.termination import System

from ..sources import Fault, ReadError, decode, locate
from . import ari

SUFFIXES = (".ari", ".trs", ".srs", ".xml")


def sniff(data: bytes) -> str | None:
    return ".ari" if re.search(rb"(?m)^\(format ", data) else None


def read_system(data: bytes, suffix: str) -> System | Fault:
    text = decode(data)
    if isinstance(text, Fault):
        return text
    text = re.sub("\r\n?", "\n", text.lstrip("\ufeff"))
    try:
        return ari.read(text)
    except ReadError as error:
        return locate(text, error)
