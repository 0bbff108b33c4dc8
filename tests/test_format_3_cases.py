"""The cases of ../shared/format3: a rule is either heeded, or refused by name."""

import csv
import json
import sys

import pytest

from support import QUICK, ROOT, run, shared, solve

CASES = ROOT.parent / "shared/format3"
HEEDED = {"18", "19", "20"}
REFUSED = {"21", "22", "23", "24", "25"}
REFUSALS = ("cannot heed", "the same each day")


def rows(rules):
    if not CASES.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs ../shared/format3"))]
    with (CASES / "expected.csv").open(encoding="utf-8", newline="") as file:
        listed = list(csv.DictReader(file))
    return [pytest.param(row, id=row["case"]) for row in listed if row["rule"] in rules]


@pytest.mark.parametrize("row", rows(HEEDED))
def test_a_rule_gives_its_figures(row, out):
    case = CASES / row["case"]
    plan = solve(case, out, *QUICK, expect=int(row["exit"]))
    for figure in ("makespan", "lateness"):
        if row[figure]:
            assert plan[figure] == pytest.approx(float(row[figure]), abs=0.01)
    run("verify", case, out)
    run(shared("scenario-referee"), case, out / "plan.json", helper=sys.executable)


@pytest.mark.parametrize("row", rows(REFUSED))
def test_a_later_rule_is_refused_by_name(row):
    faults = json.loads(run("check", CASES / row["case"], "--json", expect=2).stdout)["faults"]
    assert faults
    for fault in faults:
        assert fault["field"]
        assert any(refusal in fault["message"] for refusal in REFUSALS), fault
