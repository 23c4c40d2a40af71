"""The names of the kinds of problem that are not plain or relative termination."""

from ..sources import Unsupported
from .table import shown

COMPLEXITY = "complexity problems"
CONDITIONAL = "conditional rewrite systems"
CONSTRAINED = "logically constrained rewrite systems"
CONTEXT_SENSITIVE = "context-sensitive rewrite systems"
EQUATIONAL = "equational rewrite systems (rewriting modulo a theory such as AC)"
HIGHER_ORDER = "higher-order rewrite systems"
INFEASIBILITY = "infeasibility problems"
MANY_SORTED = "many-sorted rewrite systems"
PROBABILISTIC = "probabilistic rewrite systems"
SEVERAL_SYSTEMS = "problems with several rewrite systems"

STRATEGIES = {
    "INNERMOST": "innermost termination problems",
    "OUTERMOST": "outermost termination problems",
    "LEFTMOST": "leftmost termination problems",
    "RIGHTMOST": "rightmost termination problems",
    "CONTEXTSENSITIVE": CONTEXT_SENSITIVE,
}


def refusal(known: dict[str, str], what: str, word: str) -> Unsupported:
    """By the name of the kind that `word` marks, or else by the word itself."""
    return Unsupported(known.get(word) or f"problems with the {what} {shown(word)}")
