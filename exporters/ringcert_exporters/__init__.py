"""Exporters: from a `Theorem` of the checker to source text for a proof assistant.

targets    export(), and the names of the targets
exports    what an export is
rewrites   the walk over a proof: what each step rewrites, where, and with which arguments
sharing    which terms are written once, under a name
printing   terms as text, in a target's notation
agda       the two Agda targets, and their support library
"""

from .exports import MARK, Export, Parts
from .targets import TARGETS, export

__all__ = ["MARK", "TARGETS", "Export", "Parts", "export"]
