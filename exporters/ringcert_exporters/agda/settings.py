"""Where a theorem is stated: the imports, the parameter and the notation of each structure."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from ringcert_checker.printing import digits
from ringcert_checker.structures import Structure

from ..printing import ATOM, POWER, Notation, Text
from .layout import wrap

# The time that Agda takes to parse operators grows faster than the text between two brackets.
LONGEST_RUN = 12

_OPERATORS = {"+": " + ", "-": " - ", "*": " * ", "neg": "- ", "^": " ^ "}


def _numeral(n: int) -> Text:
    return (f"{n}#", ATOM) if n < 2 else (f"# {digits(n)}", POWER)


ABSTRACT = Notation(_OPERATORS, _numeral, LONGEST_RUN)

# What a module may take from its structure, from Ringcert.Term and from Ringcert.Theory.
_SIGNATURE = "Carrier _≈_ _+_ _*_ _-_ -_ 0# 1#"
_NUMERALS = "_^_ #_"
_SYNTAX = "var lit _⊕_ _⊖_ _⊗_ ⊝_ _↑_ _≔_ [] _∷_ _,_ computed done"
_THEORY = """
    begin_ step-≈ _∎ refl sym trans given-equal
    *-assoc *-comm *-identityˡ *-identityʳ +-assoc +-comm +-identityˡ +-identityʳ
    distribˡ distribʳ zeroˡ zeroʳ -‿inverseˡ -‿inverseʳ
    subtract neg-neg neg-sum neg-productˡ neg-productʳ
    literal-comm add-literals multiply-literals
    ^-zero ^-one ^-two ^-stepˡ ^-stepʳ ^-add ^-mul ^-product
    *-cong *-congˡ *-congʳ +-cong +-congˡ +-congʳ minus-cong minus-congˡ minus-congʳ -‿cong ^-congˡ
    solve solve-sharing solve-modulo solve-sharing-modulo
"""
_KRONECKER = "kronecker kronecker-sharing"
_NUMBERS = """
    ℕ ℤ natural-laws integer-laws distinct-naturals distinct-integers
    Operations operations CommutativeSemiringLaws CommutativeRingLaws
"""


@dataclass(frozen=True)
class Numbers:
    """N or Z."""

    type: str
    notation: Notation
    operations: str
    laws: str
    distinct: str
    imports: Sequence[str]
    stdlib_imports: Sequence[str]


NUMBERS = {
    "N": Numbers(
        "ℕ",
        Notation(_OPERATORS, lambda n: (digits(n), ATOM), LONGEST_RUN),
        "operations ℕ _≡_ _+_ _*_ _+_ (λ n → n) 0 1 _^_ (λ n → n)",
        "natural-laws",
        "distinct-naturals",
        ["open import Ringcert.Naturals using (ℕ; _≡_; _+_; _*_; _^_; natural-laws)"],
        [
            "open import Agda.Builtin.Equality using (_≡_)",
            "open import Data.Nat.Base using (ℕ; _+_; _*_; _^_)",
            "open import Ringcert.Stdlib.Naturals using (natural-laws)",
        ],
    ),
    "Z": Numbers(
        "ℤ",
        Notation(_OPERATORS, lambda n: (f"(+ {digits(n)})", ATOM), LONGEST_RUN),
        "operations ℤ _≡_ _+_ _*_ _-_ (λ i → - i) (+ 0) (+ 1) _^_ (λ n → + n)",
        "integer-laws",
        "distinct-integers",
        ["open import Ringcert.Integers using (ℤ; _≡_; +_; _+_; _*_; _-_; -_; _^_; integer-laws)"],
        [
            "open import Agda.Builtin.Equality using (_≡_)",
            "open import Data.Integer.Base using (ℤ; +_; _+_; _*_; _-_; -_)",
            "open import Ringcert.Stdlib.Integers using (_^_; integer-laws)",
        ],
    ),
}


def record_name(over: Structure) -> str:
    """The name of the structure's record, here and in the standard library."""
    base = "Ring" if over.negatives else "Semiring" if over.additive else "Monoid"
    return "Commutative" * over.commutative + base


def reserved(over: Structure) -> set[str]:
    """The words that a module needs for itself."""
    words = {
        name.strip("_")
        for name in f"{_SIGNATURE} {_NUMERALS} {_SYNTAX} {_THEORY} {_KRONECKER}".split()
    }
    words.add("postfix")
    if over.concrete:
        return words | set(_NUMBERS.split())
    return words | {record_name(over), _laws_name(over)}


def words_in(lines: Iterable[str]) -> set[str]:
    return set(re.findall(r"[^\s()]+", " ".join(lines)))


def syntax_imports(words: Collection[str]) -> list[str]:
    postfix = ["open import Ringcert.Postfix using (postfix)"] if "postfix" in words else []
    return _opening("open import Ringcert.Term", _SYNTAX, words) + postfix


def bundle_imports(over: Structure, stdlib: bool) -> list[str]:
    record, laws = record_name(over), _laws_name(over)
    if not stdlib:
        return wrap(f"open import Ringcert.Algebra.{record} using ({record}; {laws})", later="  ")
    return [
        f"open import Algebra.Bundles using ({record})",
        f"open import Ringcert.Stdlib.Structures using ({laws})",
    ]


def bundle_openings(
    over: Structure, stdlib: bool, bundle: str, words: Collection[str]
) -> list[str]:
    """Bring into scope those operations and laws of `bundle` that are among the words."""
    record = record_name(over)
    own = f"open {record} {bundle}"
    laws = theory_opening(over, f"({_laws_name(over)} {bundle})", words, numerals=stdlib)
    if not stdlib:
        return _opening(own, f"{_SIGNATURE} {_NUMERALS}", words) + laws
    if over.additive:
        return _opening(own, _SIGNATURE, words) + laws
    return [f"{own} using (Carrier; _≈_) renaming (_∙_ to _*_; ε to 1#)", *laws]


def theory_opening(
    over: Structure, laws: str, words: Collection[str], numerals: bool = False
) -> list[str]:
    """The laws and solvers that are among the words, and with `numerals`, `_^_` and `#_` too."""
    instance = f"{record_name(over)} {laws}"
    offered = f"{_NUMERALS} {_THEORY}" if numerals else _THEORY
    return [
        *_opening(f"open import Ringcert.Theory.{instance}", offered, words),
        *_opening(f"open import Ringcert.Kronecker.{instance}", _KRONECKER, words),
    ]


def _laws_name(over: Structure) -> str:
    return "-".join([*re.findall("[A-Z][a-z]+", record_name(over)), "laws"]).lower()


def _opening(start: str, offered: str, words: Collection[str]) -> list[str]:
    """Open only what is used, which is also faster: Agda copies each name that it opens."""
    used = [
        name for name in offered.split() if ("≈⟨" if name == "step-≈" else name.strip("_")) in words
    ]
    return wrap(f"{start} using ({'; '.join(used)})", later="  ") if used else []
