import pytest

import ringcert
from random_identities import STRUCTURES, random_claims
from ringcert_producer import expansion, fingerprints, identities, normal_forms


def assert_agreement(claims, strict):
    outcomes = set()
    for claim in claims:
        [verdict] = ringcert.prove(claim.text, strict=strict)
        assert verdict.status == ("proved" if claim.true else "refuted"), (claim.text, verdict)
        outcomes.add((verdict.status, verdict.trust))
    assert {status for status, _ in outcomes} == {"proved", "refuted"}
    return outcomes


@pytest.mark.parametrize("over", STRUCTURES)
def test_verdicts_agree_with_the_oracle(over):
    assert_agreement(random_claims(1, 60, [over], size=12, spoiled=0.4), strict=True)


@pytest.mark.parametrize("strict", [False, True])
def test_so_do_those_by_the_means_meant_for_large_claims(monkeypatch, strict):
    monkeypatch.setattr(identities, "_SMALL_CLAIM", 0)
    monkeypatch.setattr(normal_forms, "_SHORT_SUM", 2)
    monkeypatch.setattr(normal_forms, "_FEW_ROWS", 1)
    outcomes = assert_agreement(random_claims(2, 330, size=14, spoiled=0.3), strict)
    assert (("proved", "computed") in outcomes) != strict


def test_so_do_those_without_flint_polynomials(monkeypatch):
    monkeypatch.setattr(identities, "_SMALL_CLAIM", 0)
    monkeypatch.setattr(expansion, "_FLINT_VARIABLES", -1)
    assert_agreement(random_claims(3, 220, size=12, spoiled=0.3), strict=False)


@pytest.mark.parametrize("strict", [False, True])
def test_fingerprints_that_always_agree_change_no_verdict(monkeypatch, strict):
    monkeypatch.setattr(fingerprints.Fingerprints, "agree", lambda *_: True)
    monkeypatch.setattr(fingerprints.Fingerprints, "agree_for_any", lambda *_: True)
    assert_agreement(random_claims(4, 220, size=8, spoiled=0.4), strict)
