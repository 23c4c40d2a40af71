"""How other systems write mathematics: a table for each, which the one parser follows."""

from .spelling import PLAIN, Spelling

__all__ = ["NAMES", "PLAIN", "Spelling", "spelling_named", "system_named"]

NAMES = ("sympy", "maxima", "singular", "pari", "fricas", "mathematica", "maple", "latex")
_ALIASES = {"gp": "pari", "pari/gp": "pari", "tex": "latex", "wolfram": "mathematica"}


def system_named(name: str) -> str:
    """One of `NAMES`, or else `ValueError`."""
    key = name.strip().lower()
    key = _ALIASES.get(key, key)
    if key not in NAMES:
        raise ValueError(f"unknown system {name[:40]!r}; use {', '.join(NAMES)}")
    return key


def spelling_named(name: str | None) -> Spelling:
    """Without a name, the spelling for what some system printed."""
    from .systems import SPELLINGS, UNNAMED

    return UNNAMED if name is None else SPELLINGS[system_named(name)]
