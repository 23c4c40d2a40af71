"""ringcert's checker: the only code that must be trusted. It needs the standard library alone.

Read it in this order:

    theorems      check(), from a certificate's text to a Theorem
    decoding      strict JSON
    terms         the table of terms
    structures    monoids to Z/n, and which extends which
    statements    what is claimed
    laws          the laws
    equations     the rules of proof
    evaluation    values of terms, for arithmetic on literals
    printing      what you are shown

A proof whose trust is `axioms` needs no more. `polynomials`, `monomials` and `packing` serve
those whose trust is `computed`, and `refutations` and `matrices` serve counterexamples.
The folder `termination` serves only claims about rewrite systems. `errors` and `limits` can only
refuse, and `__main__` is the command line.
"""

from .errors import CheckError, Declined, Rejected
from .theorems import Theorem, check

__all__ = ["CheckError", "Declined", "Rejected", "Theorem", "check"]
