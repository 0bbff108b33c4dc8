"""Python and saved files obey the schemas. The other tests hold the helper's output to them."""

import dataclasses

import jsonschema
import pytest

import reliefroute
from support import TWO_SHORES, load, schema, validate


def fields(record):
    return {field.name for field in dataclasses.fields(record)}


def keys(name, definition=None):
    document = schema(name)
    return set((document["$defs"][definition] if definition else document)["properties"])


@pytest.mark.parametrize(
    "name", ["scenario", "plan", "progress", "check", "handouts", "list", "account"]
)
def test_the_schema_is_one(name):
    jsonschema.Draft202012Validator.check_schema(schema(name))


@pytest.mark.parametrize("name", ["scenario", "plan"])
def test_format_1_files_obey_their_schema(name):
    document = load(TWO_SHORES / f"{name}.json")
    validate(name, document)
    with pytest.raises(jsonschema.ValidationError):
        validate(name, document | {"format": 4})


@pytest.mark.parametrize(
    ("record", "name", "definition"),
    [
        (reliefroute.Plan, "plan", None),
        (reliefroute.Route, "plan", "route"),
        (reliefroute.Stop, "plan", "stop"),
        (reliefroute.Finding, "plan", "finding"),
        (reliefroute.Finding, "check", "finding"),
        (reliefroute.Unserved, "check", "shortage"),
    ],
)
def test_python_has_the_schemas_fields(record, name, definition):
    assert fields(record) - {"hours_every"} == keys(
        name, definition
    )  # that one is read from "hours"


def test_python_has_the_fields_of_every_event():
    kinds = set(schema("progress")["$defs"]) - {"finding", "amount"}
    assert fields(reliefroute.Event) == {"finding"}.union(*(keys("progress", k) for k in kinds))
    assert keys("progress", "finding") == fields(reliefroute.Finding) | {"event"}


def test_a_shortage_is_unserved_demand_with_a_location():
    assert keys("check", "shortage") == keys("plan", "unserved") - {"parts"} | {"location"}
    assert keys("check") == fields(reliefroute.CheckResult) | {"format"}
