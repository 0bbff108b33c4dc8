"""Hours, fuel and deadlines through the built helper, and format 1 beside them."""

import json
import subprocess
import sys

import pytest

from reliefroute import Helper, Late, read_plan
from support import (
    HELPER,
    QUICK,
    TWO_SHORES,
    edit,
    edit_site,
    events,
    load,
    run,
    shared,
    solve,
    validate,
)

DAY = 1440


def edit_type(scenario, kind, **keys):
    def change(document):
        next(t for t in document["vehicle_types"] if t["id"] == kind).update(keys)

    edit(scenario / "scenario.json", change)


def upgrade(scenario):
    edit(scenario / "scenario.json", lambda document: document.update(format=2))


def stops(plan):
    return [stop for route in plan["routes"] for stop in route["stops"]]


@pytest.fixture
def two_days(scenario):
    """Trucks work by day, the water comes on the second, and one village wanted it on the first."""
    upgrade(scenario)
    edit_type(scenario, "truck", hours="06:00-18:00", stop_time=2, endurance=45, refuel_time=5)
    edit_site(scenario / "warehouses.geojson", "W1", opens="2026-03-15T07:00")
    edit_site(scenario / "nodes.geojson", "N1", due="18:00")
    return scenario


@pytest.mark.parametrize("kind", ["days", "urgent"])
def test_the_referee_approves_a_classic(tmp_path, out, kind):
    scenario = tmp_path / kind
    make = [sys.executable, shared("classics", "make"), f"{kind}:X-n101-k25", scenario]
    subprocess.run(make, check=True)
    plan = solve(scenario, out, "--iterations", 2000, "--threads", 1)
    referee = [sys.executable, shared("scenario-referee"), scenario, out / "plan.json"]
    verdict = subprocess.run(referee, capture_output=True, encoding="utf-8", check=False)
    assert verdict.returncode == 0, verdict.stdout + verdict.stderr

    planted = load(scenario / "known.json")["value"]
    assert 2 * DAY < plan["lower_bound"] <= min(planted, plan["makespan"])
    assert any(stop.get("refuel") for stop in stops(plan))
    run("verify", scenario, out)
    run("verify", scenario, scenario / "reference.json")


def test_a_plan_tells_its_nights_and_who_is_late(two_days, out):
    done = run("solve", two_days, "--out", out, *QUICK, "--progress", "json")
    validate("plan", load(out / "plan.json"))
    plan = read_plan(out)
    (late,) = plan.late
    assert (plan.format, plan.status, plan.hours) == (2, "feasible", {"truck": [(0, 720)]})
    assert late == Late("N1", "water", 6, late.minutes, late.most_minutes, 720, "Upper village")
    assert plan.lateness == pytest.approx(late.minutes)
    assert DAY + 60 < plan.lower_bound <= plan.makespan
    *_, progress, last = (e for e in events(done.stdout) if e["event"] in ("progress", "done"))
    assert progress["lateness"] == last["lateness"] == plan.lateness
    assert Helper(HELPER).verify(two_days, out) == []


def test_fractions_go_with_the_rules(two_days, out):
    edit_site(two_days / "nodes.geojson", "N1", water=5.5)
    plan = solve(two_days, out, *QUICK, "--continuous")
    assert [(late["site"], late["quantity"]) for late in plan["late"]] == [("N1", 5.5)]
    run("verify", two_days, out)


def test_a_plan_of_days_is_a_start(two_days, tmp_path, out):
    first = solve(two_days, tmp_path / "first", *QUICK)
    again = solve(two_days, out, "--start-from", tmp_path / "first", "--iterations", 1)
    assert (again["lateness"], again["makespan"]) <= (first["lateness"], first["makespan"])


def test_a_plan_without_nights_is_refused_and_mended(two_days, out):
    answer = run("verify", two_days, two_days / "plan.json", expect=2)
    said = answer.stdout + answer.stderr
    assert all(words in said for words in ("rule 12", "rule 14", "timed afresh", "--start-from"))
    assert solve(two_days, out, "--start-from", two_days, *QUICK)["makespan"] > DAY


@pytest.mark.parametrize(
    "command", [("solve", "--solver", "psr-gip"), ("solve", "--solver", "exact"), ("model",)]
)
def test_a_rule_is_never_ignored(two_days, out, command):
    refusal = run(command[0], two_days, *command[1:], "--out", out, expect=2).stderr
    said = " ".join(refusal.split())
    for words in ('"hours" of truck', '"endurance"', '"opens" of W1', '"due" of N1', "search"):
        assert words in said
    assert not out.exists()


def test_every_solver_takes_stop_times(provable, out):
    without = solve(provable, out, "--solver", "exact")["makespan"]
    upgrade(provable)
    edit_type(provable, "truck", stop_time=3)
    edit_site(provable / "ports.geojson", "P1", stop_time=4)
    best = solve(provable, out, "--solver", "exact")
    assert best["status"] == "optimal"
    assert best["makespan"] > without
    assert solve(provable, out, *QUICK)["makespan"] == pytest.approx(best["makespan"])
    assert solve(provable, out, "--solver", "psr-gip")["makespan"] >= best["makespan"] - 1e-6
    run("model", provable, "--out", out / "model.mps")


@pytest.mark.parametrize(
    ("reason", "keys"), [("hours", {"hours": "06:00-06:15"}), ("endurance", {"endurance": 5})]
)
def test_check_says_what_the_rules_leave_unserved(scenario, reason, keys):
    upgrade(scenario)
    edit_type(scenario, "boat", **keys)
    answer = json.loads(run("check", scenario, "--json", expect=3).stdout)
    validate("check", answer)
    assert {(s["site"], s["reason"]) for s in answer["shortages"]} == {("N2", reason)}


def test_a_shift_without_end_is_warned_of(scenario, out):
    edit_type(scenario, "truck", handling={"water": 90, "people": 1})
    warnings = [w["message"] for w in solve(scenario, out, *QUICK)["warnings"]]
    assert any('"truck" has no hours' in w and '"format": 2' in w for w in warnings)


def test_format_1_knows_no_days(scenario, tmp_path, out):
    """A column `due` is the user's own, and `hours` may be a cargo."""
    plain = solve(TWO_SHORES, tmp_path / "plain", *QUICK)
    edit_site(scenario / "nodes.geojson", "N1", due=0, opens="Tuesday", stop_time=60)
    for file in scenario.glob("*json"):
        file.write_bytes(file.read_bytes().replace(b'"water"', b'"hours"'))
    run("verify", scenario, scenario)
    plan = solve(scenario, out, *QUICK)
    assert plan["format"] == 1
    assert stops(plan)[0].keys() - {"waybill"} == stops(load(TWO_SHORES / "plan.json"))[0].keys()
    assert json.loads(json.dumps(plan["routes"]).replace('"hours"', '"water"')) == plain["routes"]


def test_a_format_1_plan_fits_its_scenario_in_format_2(scenario, out):
    upgrade(scenario)
    run("verify", scenario, scenario)
    plan = solve(scenario, out, "--start-from", scenario, "--iterations", 1)
    assert (plan["format"], plan["makespan"], plan["lateness"], plan["late"]) == (2, 92, 0, [])
