"""The shipped JSON Schema, the models and the checker describe one format."""

import json
from typing import get_args

import pytest
from jsonschema import Draft202012Validator
from pydantic import TypeAdapter

from ringcert_checker import check, limits, refutations, structures, theorems
from ringcert_checker.equations import RULES
from ringcert_checker.inferences import INFERENCES
from ringcert_checker.signs import RELATIONS
from ringcert_schemas import certificates, fields, numbers
from ringcert_schemas.equations import Inference, Rule
from ringcert_schemas.refutations import Refutation
from ringcert_schemas.structures import NAMED
from ringcert_schemas.validation import schema_text, validate


def test_the_shipped_schema_is_the_generated_one():
    assert schema_text() == json.dumps(certificates.generate_schema(), indent=1) + "\n"


def test_the_schema_is_a_valid_json_schema():
    metaschema = Draft202012Validator(Draft202012Validator.META_SCHEMA)
    assert list(metaschema.iter_errors(json.loads(schema_text()))) == []


def schema_parts():
    parts = []
    json.loads(schema_text(), object_hook=lambda part: parts.append(part) or part)
    return parts


def test_every_object_is_closed_as_validate_assumes():
    objects = [part for part in schema_parts() if part.get("type") == "object"]
    assert {part.get("additionalProperties") for part in objects} == {False}


def test_every_pattern_has_a_description_for_its_message():
    assert {"description" in part for part in schema_parts() if "pattern" in part} == {True}


def test_rules_structures_and_models_are_the_checkers():
    assert sorted(get_args(Rule)) == sorted(RULES)
    assert list(NAMED) == list(structures.NAMED)
    tags = (get_args(point.model_fields["model"].annotation) for point in get_args(Refutation))
    assert [tag for group in tags for tag in group] == [*refutations.MODELS, "field"]
    assert get_args(Inference.model_fields["by"].annotation) == tuple(INFERENCES)
    assert get_args(fields.RelationName) == tuple(RELATIONS)


def test_a_structure_means_the_same_on_both_sides():
    shared = ("additive", "negatives", "commutative", "modulus", "division", "ordered", "domain")
    for name, ours in NAMED.items():
        theirs = structures.NAMED[name]
        assert [getattr(ours, key) for key in shared] == [getattr(theirs, key) for key in shared]
        assert (ours.name, ours.numbers) == (name, theirs.concrete)


def test_the_format_and_its_limits_are_the_checkers():
    assert certificates.FORMAT == theorems.FORMAT
    assert fields.MAX_NAME == limits.MAX_NAME
    assert numbers.MAX_DIGITS == limits.MAX_DIGITS
    assert numbers.MAX_EXPONENT_DIGITS == limits.MAX_EXPONENT_DIGITS


@pytest.mark.parametrize(
    ("outcome", "right", "proof"),
    [
        (
            "proved",
            2,
            {
                "structure": "monoid",
                "terms": [["param", "α"]],
                "lemmas": [
                    {"name": "same", "left": 3, "right": 3, "steps": []},
                    {
                        "left": 2,
                        "right": 2,
                        "steps": [{"by": 0, "reverse": True, "at": [0], "to": 2}],
                    },
                ],
            },
        ),
        ("refuted", 0, {"model": "matrices", "modulus": "3", "point": {"x": [["-1"]]}}),
    ],
)
def test_a_model_is_written_back_as_the_certificate_that_it_was_read_from(outcome, right, proof):
    terms = [["var", "x"], ["let", 0, "f"], ["^", 1, "2"]]
    statement = {"kind": "algebra", "over": "ring", "terms": terms, "conclusion": ["=", 2, right]}
    value = {"format": "ringcert/1", "name": "c", "statement": statement}
    value |= {"outcome": outcome, "proof": proof}
    text = certificates.dumps(TypeAdapter(certificates.Certificate).validate_python(value))
    assert json.loads(text) == value
    assert validate(text) == []
    assert check(text).outcome == outcome


@pytest.mark.parametrize(
    ("outcome", "conclusion", "proof"),
    [
        (
            "proved",
            [">", 2, 1],
            {
                "structure": "R",
                "terms": [],
                "lemmas": [
                    {"left": 2, "right": 2, "steps": [{"by": "normal-form", "to": 2, "atoms": []}]},
                    {"left": 2, "relation": ">", "right": 1, "by": "hypothesis", "from": [0]},
                ],
            },
        ),
        (
            "refuted",
            ["<=", 2, 1],
            {
                "model": "field",
                "terms": [["lit", "0"], ["lit", "2"], ["neg", 1]],
                "roots": [{"name": "t", "coefficients": [2, 0], "between": [0, 1]}],
                "sample": {"u": "-1"},
                "point": {},
            },
        ),
    ],
)
def test_so_is_one_with_hypotheses(outcome, conclusion, proof):
    statement = {"kind": "algebra", "over": "R", "terms": [["var", "u"], ["lit", "0"], ["/", 0, 0]]}
    statement |= {"generic": ["u"], "hypotheses": [[">", 2, 1]], "conclusion": conclusion}
    value = {"format": "ringcert/1", "name": "c", "statement": statement}
    value |= {"outcome": outcome, "proof": proof}
    text = certificates.dumps(TypeAdapter(certificates.Certificate).validate_python(value))
    assert json.loads(text) == value
    assert validate(text) == []
    assert check(text).outcome == outcome
