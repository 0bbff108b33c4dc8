"""replan where time runs short: closing times that move, hazards in time, rests and daily needs."""

import json

import pytest

from support import QUICK, edit, edit_site, load, run, solve, validate

DIRECT = [[30.0, -2.0], [30.045, -2.0], [30.09, -2.0]]  # ten minutes
DETOUR = [[30.0, -2.0], [30.0, -1.955], [30.09, -1.955], [30.09, -2.0]]  # twenty
WATER = {"id": "water", "kind": "delivery", "weight": 1}
PEOPLE = {"id": "people", "kind": "pickup", "weight": 1}


def write_layer(path, kind, *features):
    listed = [
        {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": where}}
        for fields, where in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": listed}), encoding="utf-8")


def write_nodes(folder, **fields):
    write_layer(folder / "nodes.geojson", "Point", ({"id": "N", **fields}, DIRECT[-1]))


def write_bridge(folder, where=DIRECT[1], **fields):
    write_layer(folder / "hazards.geojson", "Point", ({"name": "Bridge", **fields}, where))
    edit(folder / "scenario.json", lambda s: s["layers"].update(hazards="hazards.geojson"))


def valley(folder, cargo, truck=None, roads=(DIRECT, DETOUR), **keys):
    """One truck for ten units at a store, and a node at the other end of the roads."""
    folder.mkdir()
    write_layer(folder / "roads.geojson", "LineString", *(({}, line) for line in roads))
    write_layer(folder / "depots.geojson", "Point", ({"id": "D", "truck": 1}, DIRECT[0]))
    write_layer(folder / "stores.geojson", "Point", ({"id": "S", cargo["id"]: 999}, DIRECT[0]))
    stores = "relief_centres" if cargo["kind"] == "pickup" else "warehouses"
    kind = {"id": "truck", "networks": ["roads"], "speed": 60, "max_weight": 10}
    scenario = {
        "format": 3,
        "start_time": "2026-03-16T06:00",
        "cargo": [cargo],
        "vehicle_types": [kind | {"handling": {cargo["id"]: 0}} | (truck or {})],
        "networks": [{"id": "roads", "lines": "roads.geojson"}],
        "layers": {"depots": "depots.geojson", stores: "stores.geojson", "nodes": "nodes.geojson"},
    }
    (folder / "scenario.json").write_text(json.dumps(scenario | keys), encoding="utf-8")
    return folder


def replan(scenario, earlier, out, at, *flags, expect=0):
    done = run("replan", scenario, earlier, "--at", at, "--out", out, *QUICK, *flags, expect=expect)
    run("verify", scenario, out, "--continues", earlier)
    plan = load(out / "plan.json")
    validate("plan", plan)
    return plan, done.stderr


def unserved(plan):
    return [(entry["quantity"], entry["reason"]) for entry in plan["unserved"]]


@pytest.mark.parametrize(("closes", "left"), [("06:35", [(30, "time")]), ("08:00", [])])
def test_a_closing_time_that_has_moved(tmp_path, closes, left):
    scenario = valley(tmp_path / "s", PEOPLE)
    write_nodes(scenario, people=50, closes="06:55")
    assert unserved(solve(scenario, tmp_path / "a", *QUICK, expect=3)) == [(20, "time")]
    write_nodes(scenario, people=50, closes=closes)
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:15", expect=3 if left else 0)
    assert unserved(plan) == left
    (most,) = plan["most_served"]
    assert most["at_most"] == most["served"] == 50 - sum(quantity for quantity, _ in left)


def test_a_kept_stop_that_comes_too_late_is_named(tmp_path):
    scenario = valley(tmp_path / "s", PEOPLE)
    write_nodes(scenario, people=20)
    solve(scenario, tmp_path / "a", *QUICK)
    write_nodes(scenario, people=20, closes="06:25")
    arguments = ("--at", 5, "--keep", "truck 1", "--out", tmp_path / "b")
    said = run("replan", scenario, tmp_path / "a", *arguments, expect=2).stderr
    assert "cannot keep stop 3" in said


def test_the_cause_names_the_hazard_on_the_way_to_the_shelter(tmp_path):
    scenario = valley(tmp_path / "s", PEOPLE, {"returns": False}, roads=[DIRECT])
    write_nodes(scenario, people=10)
    write_layer(scenario / "depots.geojson", "Point", ({"id": "D", "truck": 1}, DIRECT[2]))
    write_bridge(scenario, **{"from": "06:05"})
    (left,) = solve(scenario, tmp_path / "a", *QUICK, expect=3)["unserved"]
    assert "The hazard Bridge closes the last way" in left["message"]


def test_what_was_travelled_counts(tmp_path):
    scenario = valley(tmp_path / "s", PEOPLE, {"max_travel": 65})
    write_nodes(scenario, people=20)
    solve(scenario, tmp_path / "a", *QUICK)
    write_nodes(scenario, people=50)
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:25", expect=3)
    assert unserved(plan) == [(20, "time")]


def test_a_truck_turns_before_a_bridge_that_will_close(tmp_path):
    scenario = valley(tmp_path / "s", WATER)
    write_nodes(scenario, water=10)
    solve(scenario, tmp_path / "a", *QUICK)
    write_bridge(scenario, **{"from": "06:04"})
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:02")
    (route,) = plan["routes"]
    assert route["stops"][-1]["arrive"] == pytest.approx(24, abs=0.1)
    assert plan["continuation"]["closures"] == ["Bridge"]


def test_a_truck_that_a_flood_will_cut_off_stays_out(tmp_path):
    scenario = valley(tmp_path / "s", WATER, roads=[[*DIRECT[:2], [30.05, -2.0], DIRECT[2]]])
    write_nodes(scenario, water=10, closes="18:00")
    solve(scenario, tmp_path / "a", *QUICK)
    write_bridge(scenario, **{"from": "06:09"})
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:08")
    assert [(h["ending"], h["site"]) for h in plan["continuation"]["halted"]] == [("cut_off", "N")]
    assert '"until"' not in plan["continuation"]["halted"][0]["message"]


def test_a_late_truck_does_not_drive_into_a_dead_end(tmp_path):
    scenario = valley(tmp_path / "s", PEOPLE, roads=[DIRECT])
    write_nodes(scenario, people=10)
    write_bridge(scenario, **{"from": "06:25"})
    solve(scenario, tmp_path / "a", *QUICK)
    status = tmp_path / "status.csv"
    status.write_text("vehicle,report,minutes\ntruck 1,late,10\n", encoding="utf-8")
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", 2, "--status", status, expect=3)
    assert plan["continuation"]["halted"] == []
    assert "N" not in [stop["site"] for stop in plan["routes"][0]["stops"]]


def test_a_truck_gets_out_of_a_flood_by_way_of_a_near_site(tmp_path):
    """The way to the shelter takes ten minutes, and the bridge closes in five."""
    hill, bridge = [30.063, -2.0], [30.08, -2.0]
    slow = {"handling": {"people": 1}}
    scenario = valley(tmp_path / "s", PEOPLE, slow, roads=[[DIRECT[0], hill, DIRECT[2]]])
    nodes = ({"id": "N", "people": 10}, DIRECT[2]), ({"id": "Hill", "people": 0}, hill)
    write_layer(scenario / "nodes.geojson", "Point", *nodes)
    solve(scenario, tmp_path / "a", *QUICK)
    write_bridge(scenario, bridge, **{"from": "06:25"})
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:15")
    assert [stop["site"] for stop in plan["routes"][0]["stops"]] == ["N", "Hill", "S"]


def test_others_fetch_those_whom_a_vehicle_has_no_time_to_shelter(tmp_path):
    scenario = valley(tmp_path / "s", PEOPLE, {"handling": {"people": 1}})
    write_nodes(scenario, people=10)
    solve(scenario, tmp_path / "a", *QUICK)

    def swap_for_a_van(s):
        (truck,) = s["vehicle_types"]
        s["vehicle_types"] = [truck | {"until": "06:22"}, truck | {"id": "van"}]

    edit(scenario / "scenario.json", swap_for_a_van)
    depot = {"id": "D", "truck": 1, "van": 1}
    write_layer(scenario / "depots.geojson", "Point", (depot, DIRECT[0]))
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "06:15")
    assert plan["continuation"]["stranded"] == []
    assert '"until"' in plan["continuation"]["halted"][0]["message"]


def test_a_resting_truck_is_found_where_it_sleeps(tmp_path):
    slow = {"speed": 1, "hours": "06:00-10:00", "overnight": "road"}
    scenario = valley(tmp_path / "s", WATER, slow)
    write_nodes(scenario, water=10)
    first = solve(scenario, tmp_path / "a", *QUICK)
    write_bridge(scenario)
    plan, _ = replan(scenario, tmp_path / "a", tmp_path / "b", "2026-03-16T22:00")
    assert first["routes"][0]["stops"][-1]["arrive"] == pytest.approx(2 * 1440 + 120, abs=2)
    # Four hours out, four back and twenty round.
    assert plan["routes"][0]["stops"][-1]["arrive"] == pytest.approx(6 * 1440 + 238, abs=3)


@pytest.fixture
def week(tmp_path):
    """Three days on which a camp needs ten units, and can store twenty."""
    scenario = valley(tmp_path / "s", WATER | {"daily": True, "keeps": 2}, days=3)
    write_nodes(scenario, water=10)
    solve(scenario, tmp_path / "a", *QUICK)
    return scenario


def test_days_are_added_and_the_past_keeps_its_need(week, tmp_path):
    edit(week / "scenario.json", lambda s: s.update(days=5))
    write_nodes(week, water=20)
    plan, _ = replan(week, tmp_path / "a", tmp_path / "b", "2026-03-19T00:00")
    (ration,) = plan["rations"]
    assert (ration["used"], ration["share"]) == ([10, 10, 10, 20, 20], 1)
    assert "with 2 more days" in " ".join(plan["continuation"]["changes"]["summary"])
    run("report", week, tmp_path / "b", "--out", tmp_path / "c")
    assert load(tmp_path / "c/plan.json")["most_served"][0]["needed"] == 70


def test_the_ration_from_today_is_told_apart(week, tmp_path):
    edit(week / "scenario.json", lambda s: s.update(days=4))
    edit_site(week / "stores.geojson", "S", water=35)
    plan, _ = replan(week, tmp_path / "a", tmp_path / "b", "2026-03-19T00:00", expect=3)
    assert "From day 4 on, the ration of water is 5 a day (50%)." in plan["headline"]


def test_days_left_is_no_count(week, tmp_path):
    write_nodes(week, water=10, days_left=1)
    _, warned = replan(week, tmp_path / "a", tmp_path / "b", "2026-03-17T00:00")
    assert '"days_left" of N has changed' in warned


def test_a_vehicles_load_is_no_count(week, tmp_path):
    status = tmp_path / "counts.csv"
    status.write_text("vehicle,report,stop,quantity\ntruck 1,has,N,5\n", encoding="utf-8")
    arguments = ("--at", 300, "--status", status, "--out", tmp_path / "b")
    said = run("replan", week, tmp_path / "a", *arguments, expect=2).stderr
    assert "not a vehicle's load" in said


def test_a_count_replaces_what_a_camp_was_thought_to_hold(week, tmp_path):
    status = tmp_path / "counts.csv"
    status.write_text("report,site,quantity\nholds,N,0\n", encoding="utf-8")
    at = "2026-03-16T11:00"
    plan, _ = replan(week, tmp_path / "a", tmp_path / "b", at, "--status", status)
    (ration,) = plan["rations"]
    assert ration["used"] == [10, 10, 10]
    assert sum(ration["brought"]) > 30
    again, warned = replan(week, tmp_path / "b", tmp_path / "c", 1500, "--status", status)
    assert "passed over" in warned
    assert again["continuation"]["counts"] == plan["continuation"]["counts"]


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("holds,S,5,", "has no daily need"),
        ("holds,Nowhere,5,", "is no site"),
        ("holds,N,,", "quantity"),
        ("holds,N,5,2026-03-18T06:00", "has not come yet"),
    ],
)
def test_a_bad_count_is_named(week, tmp_path, row, fault):
    status = tmp_path / "counts.csv"
    status.write_text(f"report,site,quantity,time\n{row}\n", encoding="utf-8")
    arguments = ("--at", 300, "--status", status, "--out", tmp_path / "b")
    said = run("replan", week, tmp_path / "a", *arguments, expect=2).stderr
    assert "counts.csv, line 2" in said
    assert fault in said
