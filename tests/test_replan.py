"""Continuing plans from the shell and from Python."""

import csv
import itertools
import json
import shutil
import subprocess
import sys

import pytest

import reliefroute
from support import (
    HELPER,
    QUICK,
    RESULTS,
    contents,
    edit,
    edit_site,
    load,
    run,
    shared,
    solve,
    validate,
)


def replan(scenario, earlier, out, at, *flags, **options):
    done = run("replan", scenario, earlier, "--at", at, "--out", out, *QUICK, *flags, **options)
    plan = load(out / "plan.json")
    validate("plan", plan)
    run("verify", scenario, out, "--continues", earlier)
    return plan, done.stdout + done.stderr


def referee(scenario, out, earlier, *flags):
    at = load(out / "plan.json")["continuation"]["at"]
    arguments = [scenario, out / "plan.json", "--continues", earlier, "--at", at, *flags]
    done = subprocess.run(
        [sys.executable, shared("scenario-referee"), *map(str, arguments)],
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.stdout.startswith("valid"), done.stdout + done.stderr


def work(plan):
    keys = ("site", "arrive", "depart", "load")
    return [[[stop[key] for key in keys] for stop in route["stops"]] for route in plan["routes"]]


def test_malta_after_a_flood_and_new_needs(tmp_path, out):
    malta = shutil.copytree(
        shared("scenarios", "malta"), tmp_path / "malta", copy_function=shutil.copyfile
    )
    malta.chmod(0o755)
    solve(malta, tmp_path / "first", *QUICK)
    ring = [[14.395, 35.925], [14.425, 35.925], [14.425, 35.942], [14.395, 35.942]]
    area = {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
    flood = {"type": "Feature", "properties": {}, "geometry": area}
    collection = {"type": "FeatureCollection", "features": [flood]}
    (malta / "flood.geojson").write_text(json.dumps(collection))
    edit(malta / "scenario.json", lambda d: d["layers"].update(hazards="flood.geojson"))
    edit_site(malta / "nodes.geojson", "N02", water=11)
    edit_site(malta / "nodes.geojson", "N24", evacuees=60)

    plan, _ = replan(malta, tmp_path / "first", out, 90)

    run("matrix", malta, "--out", tmp_path / "times.csv")
    referee(malta, out, tmp_path / "first/plan.json", "--times", tmp_path / "times.csv")
    nodes = plan["continuation"]["changes"]["nodes"]
    gains = {n["site"]: n["after"] - n["before"] for n in nodes if n["after"] != n["before"]}
    assert gains == {"N02": 3, "N24": 20}


@pytest.mark.parametrize("name", ["days:X-n101-k25", "islands:X-n200-k36+X-n101-k25"])
def test_classics_continued_halfway(name, tmp_path, out):
    scenario = tmp_path / "scenario"
    subprocess.run([sys.executable, shared("classics", "make"), name, scenario], check=True)
    first = solve(scenario, tmp_path / "first", *QUICK)
    description = load(scenario / "scenario.json")
    depots = scenario / description["layers"]["depots"]
    rows = list(csv.DictReader(depots.read_text().splitlines()))
    for row, kind in itertools.product(rows, description["vehicle_types"]):
        row[kind["id"]] = 2 * int(row[kind["id"]] or 0)
    with depots.open("w", newline="") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])

    plan, _ = replan(scenario, tmp_path / "first", out, first["makespan"] / 2)
    referee(scenario, out, tmp_path / "first/plan.json")
    assert plan["makespan"] < first["makespan"]
    assert "called_out" in {crew["change"] for crew in plan["continuation"]["changes"]["crews"]}


@pytest.mark.parametrize(
    ("at", "said"), [(20, "as planned"), (-5, "before the start"), (9000, "after the end")]
)
def test_a_plan_of_format_1_stays_if_nothing_has_changed(scenario, out, at, said):
    plan, text = replan(scenario, scenario / "plan.json", out, at)
    assert work(plan) == work(load(scenario / "plan.json"))
    assert said in text
    assert plan["continuation"]["changes"]["crews"] == []
    assert set(contents(out)) == RESULTS


def test_the_earlier_plan_is_never_overwritten(scenario, out):
    solve(scenario, out, *QUICK)
    before = contents(out)
    done = run("replan", scenario, out, "--at", 20, "--out", out, expect=2)
    assert "would be overwritten" in done.stderr
    assert contents(out) == before


def test_a_moment_that_makes_no_sense_says_why(scenario, out):
    for flags, said in [((), "--at is missing"), (("--at", "noonish"), "is not a moment")]:
        done = run("replan", scenario, scenario, "--out", out, *flags, expect=2)
        assert said in done.stderr
    assert not out.exists()


def test_a_time_of_day_is_the_next_after_the_plans_own_moment(scenario, tmp_path):
    noon, _ = replan(scenario, scenario, tmp_path / "noon", "12:00")
    morning, _ = replan(scenario, tmp_path / "noon", tmp_path / "morning", "07:00")
    assert (noon["continuation"]["at"], morning["continuation"]["at"]) == (360, 1500)


def test_a_plan_with_another_start_is_refused(scenario, out):
    edit(scenario / "scenario.json", lambda d: d.update(start_time="2026-03-14T12:00"))
    done = run("replan", scenario, scenario, "--at", 10, "--out", out, expect=2)
    assert "start_time of the whole operation" in done.stderr


def test_verify_finds_a_past_that_was_changed(scenario, out, tmp_path):
    replan(scenario, scenario / "plan.json", out, 20)
    other = shutil.copy(scenario / "plan.json", tmp_path / "other.json")
    edit(other, lambda plan: plan["routes"].pop(0))
    done = run("verify", scenario, out, "--continues", other, expect=2)
    assert "rule 17" in (done.stdout + done.stderr).lower()


def test_a_breakdown_from_python_day_after_day(scenario, tmp_path):
    helper, first = reliefroute.Helper(HELPER), reliefroute.read_plan(scenario)
    route = next(r for r in first.routes if r.vehicle_type == "truck" and r.stops[0].load)
    at = (route.stops[0].depart + route.stops[1].arrive) / 2
    (truck,) = [w for w in reliefroute.whereabouts(first, at) if w.vehicle == route.vehicle]
    assert (truck.state, truck.origin, truck.last_stop) == ("travelling", route.stops[0].site, 1)
    assert (truck.share, truck.aboard) == (pytest.approx(0.5), route.stops[0].load)

    status = tmp_path / "radio.csv"
    reliefroute.write_status(status, [reliefroute.StatusRow(route.vehicle, "missed", stop=2)])
    with pytest.raises(reliefroute.InputError, match=r"radio\.csv, line 2"):
        helper.replan(scenario, scenario, tmp_path / "noon", at=at, status=status)

    reliefroute.write_status(status, [reliefroute.StatusRow(route.vehicle, "out of service")])
    options = {"status": status, "iterations": 50, "threads": 1}
    noon = helper.replan(scenario, scenario, tmp_path / "noon", at=at, **options)
    assert [h.vehicle for h in noon.continuation.halted] == [route.vehicle]
    assert "fetched" in {stop.mark for r in noon.routes for stop in r.stops}
    assert not noon.unserved
    assert helper.handouts(scenario, tmp_path / "noon", tmp_path / "sheets", changed=True).sheets

    edit_site(scenario / "nodes.geojson", "N2", water=9)
    night = helper.replan(scenario, tmp_path / "noon", tmp_path / "night", at=at + 30, **options)
    assert night.continuation.moments == [at, at + 30]
    assert len(night.continuation.reports) == 1
    assert helper.verify(scenario, tmp_path / "night", continues=tmp_path / "noon") == []


@pytest.mark.parametrize("name", ["hazard-behind-a-boat", "bridge-behind-a-bus"])
def test_a_closure_behind_a_vehicle_does_not_turn_it_back(name, out):
    folder = shared("orders", name)
    plan, said = replan(folder / "after.json", folder / "plan.json", out, 60, expect=3)
    village, shelter = plan["routes"][0]["stops"]
    assert shelter["arrive"] == pytest.approx(61.9, abs=0.05)
    assert (village["load"], shelter["load"]) == ({"people": 8}, {"people": -8})
    assert plan["left_behind"]["quantity"] == 16
    assert said.startswith("LEFT BEHIND:\n  - 16")


def test_people_in_a_broken_boat_keep_their_deadline(out):
    folder = shared("orders", "broken-boat")
    plan, _ = replan(folder, folder / "plan.json", out, 20, "--status", folder / "radio.csv")
    (people,) = plan["continuation"]["set_down"]
    assert (people["quantity"], people["due"]) == (8, 120)
    assert people["fetched"] <= people["due"]


def test_the_column_last_stop_is_read(out):
    folder = shared("orders", "last-stop-column")
    status = ("--status", folder / "radio.csv")
    plan, _ = replan(folder, folder / "plan.json", out, 140, *status, expect=3)
    assert [u["quantity"] for u in plan["unserved"]] == [100, 100]


def test_kept_vehicles_from_python(scenario, tmp_path):
    helper, first = reliefroute.Helper(HELPER), reliefroute.read_plan(scenario)
    kept = [route.vehicle for route in first.routes[:2]]
    options = {"keep": kept, "iterations": 50, "threads": 1}

    def calls(plan):
        routes = [route for route in plan.routes if route.vehicle in kept]
        return [[(stop.site, stop.load) for stop in route.stops if stop.load] for route in routes]

    edit_site(scenario / "nodes.geojson", "N2", water=9)
    solved = helper.solve(scenario, tmp_path / "again", start_from=scenario, **options)
    continued = helper.replan(scenario, scenario, tmp_path / "noon", at=1, **options)
    assert calls(solved) == calls(continued) == calls(first)
    with pytest.raises(reliefroute.InputError, match=r"--keep.*is no vehicle"):
        helper.replan(scenario, scenario, tmp_path / "night", at=1, keep="sledge 1")
