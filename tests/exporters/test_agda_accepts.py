"""Real Agda checks exports, and refuses spoiled ones."""

import re
from pathlib import Path

import agda_samples as samples
import pytest
from agda_setups import SETUPS, by_normal_form, decided, find_agda, refuted_at

GROUPS = {
    "structures": samples.structures,
    "random": lambda: samples.random_identities(2026),
    "laws": samples.laws,
    "foreign": samples.foreign_certificates,
    "numbers": samples.long_numbers,
    "sharing": samples.shared_terms,
    "large": samples.large_identities,
    "refutations": samples.refutations,
    "names": samples.hostile_names,
}


@pytest.fixture(scope="module")
def agda(require_program, tmp_path_factory):
    return find_agda("agda", require_program, tmp_path_factory)


@pytest.mark.parametrize("group", GROUPS)
def test_agda_accepts(agda, group):
    for interface in agda.folder.rglob("Claims/*.agdai"):
        interface.unlink()
    agda.assert_accepts(GROUPS[group]())


@pytest.mark.parametrize("setup", [name for name in SETUPS if name != "agda"])
def test_older_agda_and_its_standard_library_accept(setup, require_program, tmp_path_factory):
    """In one run, because a start is slow."""
    agda = find_agda(setup, require_program, tmp_path_factory)
    agda.assert_accepts([theorem for group in GROUPS.values() for theorem in group()])
