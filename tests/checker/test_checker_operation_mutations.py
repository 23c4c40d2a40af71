"""No change to the witnesses makes the checker call a right answer wrong, or a wrong one right."""

import json
import random
from collections import Counter

import pytest
from test_checker_mutations import mutant, plausible_change, wild_change

import ringcert
from random_operations import FAMILIES
from ringcert_checker import CheckError, check


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)
def test_witnesses_cannot_change_the_outcome(family):
    rng, seen = random.Random(0), Counter()
    certificates = [
        json.loads(ringcert.prove(text)[0].certificate)
        for seed in range(2)
        for text, _ in family(random.Random(seed))
    ]
    for original in certificates:
        changes = [plausible_change] * 8 + [wild_change] * 3
        proofs = [mutant(rng, original, change).get("proof") for change in changes]
        for proof in proofs + [other["proof"] for other in rng.sample(certificates, 3)]:
            for outcome in ("proved", "refuted"):
                text = json.dumps(original | {"proof": proof, "outcome": outcome})
                try:
                    check(text, work=10**7)
                except CheckError:
                    seen["refused"] += 1
                else:
                    seen["accepted"] += 1
                    assert outcome == original["outcome"], text
    assert seen["refused"] > seen["accepted"] > 0
