"""The cases of ../shared/format3: each gives the figures that were worked out on paper."""

import csv
import sys

import pytest

from support import QUICK, ROOT, run, shared, solve

CASES = ROOT.parent / "shared/format3"
# The referee knows no weekdays, rests on the road or hazards.
UNREFEREED = {"21", "23"}


def rows():
    if not CASES.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs ../shared/format3"))]
    with (CASES / "expected.csv").open(encoding="utf-8", newline="") as file:
        return [pytest.param(row, id=row["case"]) for row in csv.DictReader(file)]


def longest_dry_spell(ration):
    longest = spell = 0
    for day in range(1, len(ration["used"]) + 1):
        spell = spell + 1 if day in ration.get("dry_days", []) else 0
        longest = max(longest, spell)
    return longest


def figures_of(plan):
    return {
        "makespan": plan["makespan"],
        "lateness": plan["lateness"],
        "cost": plan.get("cost"),
        "unserved": sum(entry["quantity"] for entry in plan["unserved"]),
        "least_share": plan.get("least_share"),
        "dry_days": max(map(longest_dry_spell, plan.get("rations", [])), default=None),
    }


@pytest.mark.parametrize("row", rows())
def test_a_rule_gives_its_figures(row, out):
    case = CASES / row["case"]
    plan = solve(case, out, *QUICK, *row["flags"].split(), expect=int(row["exit"]))
    for name, figure in figures_of(plan).items():
        if row[name]:
            assert figure == pytest.approx(
                float(row[name]), abs=0.1 if row["rule"] in UNREFEREED else 0.01
            ), name
    if row["unserved"]:
        assert {entry["reason"] for entry in plan["unserved"]} == {"time"}
    run("verify", case, out)
    if row["rule"] not in UNREFEREED:
        run(shared("scenario-referee"), case, out / "plan.json", helper=sys.executable)
