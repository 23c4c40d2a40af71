"""What can differ between ways of writing expressions. The defaults are the claims language."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from ringcert_schemas.terms import Terms

from ..calls import Call, Value
from ..tokens import WORDS, Lexicon

# The meaning of a call. A string is in the claims language, with a, b, c for the arguments and x
# for the only variable in them.
Form = str | Callable[[Call, Terms], Value]


@dataclass(frozen=True)
class Spelling:
    name: str = ""
    title: str = ""
    lexicon: Lexicon = WORDS
    # The value of each in the claims language, or None if it has none there.
    constants: Mapping[str, str | None] = field(default_factory=dict)
    # By name and number of arguments. None is for any number, and then `a` is the list of them.
    forms: Mapping[tuple[str, int | None], Form] = field(default_factory=dict)
    reserved: str = "%.*"  # a pattern for the names that may be other constants
    comment: str = ""  # a pattern for those of its own that run to the end of a line
    package: str = ""  # a pattern for what looks like a claim's name, and begins a function's
    # Names of ours that promise something else there.
    false_friends: Collection[str] = ()
    application: str = "("  # the kind of token that opens the arguments of a function
    # Products without a sign: after a number or a bracket, between letters too, always, never.
    juxtaposition: Literal["numbers", "letters", "all", "none"] = "numbers"
    powers: Literal["right", "left", "none"] = "right"  # how a^b^c groups
    tight_minus: bool = False  # a*-b^2 is a*(-b)^2 there, which few would mean
    # Which root of a negative number t^(1/3) is.
    odd_roots: Literal["principal", "real", "open"] = "principal"
    tuples: bool = False  # (a, b) is a list
    grouping_lists: bool = False  # [a] is also just a
    exact_division: bool = True  # and not one that drops the remainder
    # Variables that may be meant as constants, each with what to do for the constant.
    doubtful: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def functions(self) -> frozenset[str]:
        return frozenset(name for name, _ in self.forms)


PLAIN = Spelling()
