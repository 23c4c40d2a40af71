"""Checkable algebra: prove identities, check their certificates, and export them to Agda."""

from ringcert_checker import Theorem

from .api import audit, check, export, prove
from .exporting import Exported
from .verdicts import Counterexample, Verdict

__version__ = "0.1.0"
__all__ = ["Counterexample", "Exported", "Theorem", "Verdict", "audit", "check", "export", "prove"]
