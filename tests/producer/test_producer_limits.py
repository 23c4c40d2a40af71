import pytest

import ringcert
from ringcert_producer import identities
from ringcert_producer.effort import GaveUp
from ringcert_readers.claims import read_claims

SQUARE = "(x^2 + y^2 + z^2 + 2*(x*y + y*z + x*z))"


@pytest.mark.parametrize(
    ("claim", "strict", "limit"),
    [
        (f"(x + y + z)^100000 = {SQUARE}^50000", False, "size limit of 128 MiB"),
        (f"(x + y + z)^100000 = {SQUARE}^50000", True, "size limit of 128 MiB"),
        ("over ring\n(x + y)^100 = (x^2 + x*y + y*x + y^2)^50", False, "work limit"),
        ("9^9^9 = 3^(2*9^9)", False, "limit of 16,777,216 bits"),
        ("over Z\n9^9^9 = 1", False, "limit of 4,194,304 bits"),
        ("9^200000 = 3^400000", True, "limit of 100,000 digits"),
        ("(x^(10^30))^(10^30) = (x^(10^39))^(10^21)", True, "limit of 40 digits"),
    ],
)
def test_a_claim_past_a_limit_is_unknown_and_the_limit_is_named(claim, strict, limit):
    [verdict] = ringcert.prove(claim, strict=strict)
    assert verdict.status == "unknown"
    assert limit in verdict.message


@pytest.mark.parametrize(
    "claim", ["9^200000 = 3^400000", "(x^(10^30))^(10^30) = (x^(10^39))^(10^21)"]
)
def test_what_no_chain_can_hold_is_left_to_normal_forms(claim):
    assert ringcert.prove(claim)[0].trust == "computed"


def test_the_step_limit(monkeypatch):
    monkeypatch.setattr(identities, "MAX_STEPS", 2000)
    [verdict] = ringcert.prove(f"(x + y + z)^12 = {SQUARE}^6", strict=True)
    assert "limit of 2,000 steps" in verdict.message


def test_the_producer_watches_the_clock_itself():
    [claim] = read_claims(f"(x + y + z)^12 = {SQUARE}^6", "slow")
    with pytest.raises(GaveUp, match="time limit of 1e-09 s"):
        identities.certify("slow", claim.statement, strict=True, timeout=1e-9)
