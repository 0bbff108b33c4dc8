"""whatif on operations whose answers can be worked out on paper."""

import json
import shutil

import pytest

from support import edit, edit_site, load, run, validate

EFFORT = ("--iterations", 300, "--threads", 1)
KILOMETRE = 1 / 111.3194908  # of longitude, at the equator


def layer(features):
    listed = [
        {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": at}}
        for fields, kind, at in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed})


def write(folder, document, sites):
    """Sites are, by layer and id, their fields. `km` is how far east one lies."""
    folder.mkdir(exist_ok=True)
    for role, listed in sites.items():
        points = [
            ({"id": site, **fields}, "Point", [fields.pop("km", 0) * KILOMETRE, 0])
            for site, fields in listed.items()
        ]
        (folder / f"{role}.geojson").write_text(layer(points))
    layers = {role: f"{role}.geojson" for role in sites}
    (folder / "scenario.json").write_text(json.dumps({"format": 2, **document, "layers": layers}))
    return folder


def vehicle(name, network, cargo, **more):
    limits = {"max_weight": 10, "returns": False, "handling": {cargo: 0}}
    return {"id": name, "networks": [network], **limits, **more}


def two_fleets(folder, *, stock=99, people=10, room=99, far=0, truck=None, village=None):
    """Two trucks take 6 loads of water, and two boats 1 load of people, on ways of their own.

    Either kind ends its first load after 40 minutes, and each further one 60 minutes later.
    """
    rows = {
        "roads": [("D", "W", 10), ("W", "N", 30), ("D", "F", 10), ("F", "N", 50)],
        "sea": [("Q", "I", 10), ("I", "R", 30)],
    }
    document = {
        "schematic": True,
        "start_time": "2026-03-14T06:00",
        "cargo": [
            {"id": "water", "kind": "delivery", "weight": 1},
            {"id": "people", "kind": "pickup", "weight": 1},
        ],
        "vehicle_types": [
            vehicle("truck", "roads", "water", **(truck or {})),
            vehicle("boat", "sea", "people"),
        ],
        "networks": [{"id": name, "matrix": f"{name}.csv"} for name in rows],
    }
    sites = {
        "depots": {"D": {"name": "Yard", "truck": 2}, "Q": {"name": "North quay", "boat": 2}},
        "warehouses": {"W": {"name": "Store", "water": stock}, "F": {"water": far}},
        "nodes": {"N": {"name": "Hill", "water": 60, **(village or {})}, "I": {"people": people}},
        "relief_centres": {"R": {"name": "School", "people": room}},
    }
    write(folder, document, sites)
    for name, pairs in rows.items():
        lines = [f"{a},{b},{minutes}\n{b},{a},{minutes}\n" for a, b, minutes in pairs]
        (folder / f"{name}.csv").write_text("from,to,minutes\n" + "".join(lines))
    return folder


def whatif(scenario, out, *flags, effort=EFFORT):
    """Every figure must be that of the plan that is kept with it."""
    done = run("whatif", scenario, "--out", out, *effort, *flags)
    answers = load(out / "whatif.json")
    validate("whatif", answers)
    for kept in [answers["base"], *answers["changes"], answers.get("finish_by", answers["base"])]:
        run("verify", out / kept["scenario"], out / kept["plan"])
        plan = load(out / kept["plan"])
        unserved = sum(entry["quantity"] for entry in plan["unserved"])
        assert figures(kept) == (unserved, plan.get("lateness", 0), plan["makespan"])
    answers["summary"] = [text.replace("\xa0", " ") for text in answers["summary"]]
    return answers | {"warnings": done.stderr}


def figures(kept):
    return kept["unserved"], kept["lateness"], kept["makespan"]


def ranking(answers):
    return [
        (c["change"], c.get("vehicle_type") or c.get("site") or c["hazard"], *figures(c))
        for c in answers["changes"]
    ]


def test_one_vehicle_more_and_one_fewer(tmp_path, out):
    answers = whatif(two_fleets(tmp_path), out)
    assert figures(answers["base"]) == (0, 0, 160)
    assert ranking(answers) == [
        ("add_vehicle", "truck", 0, 0, 100),
        ("remove_vehicle", "boat", 0, 0, 160),
        ("add_vehicle", "boat", 0, 0, 160),
        ("remove_vehicle", "truck", 0, 0, 340),
    ]
    assert [c["effect"] for c in answers["changes"]] == ["better", "none", "none", "worse"]
    assert answers["summary"][:2] == [
        "A third truck at Yard ends the operation 1 h 00 min sooner.",
        "North quay boat 2 can be released at no cost.",
    ]
    assert (answers["noise"], answers["untried"]) == ({"makespan": 0, "lateness": 0}, 0)


def test_serving_more_comes_first_though_it_ends_later(tmp_path, out):
    answers = whatif(two_fleets(tmp_path, stock=40, people=15, room=10), out)
    assert figures(answers["base"]) == (25, 0, 100)
    assert ranking(answers)[:3] == [
        ("add_stock", "W", 5, 0, 160),
        ("add_stock", "F", 5, 0, 180),
        ("add_shelter", "R", 20, 0, 100),
    ]
    assert [c["quantity"] for c in answers["changes"][:3]] == [20, 20, 5]
    assert answers["summary"][0] == (
        "Adding 20 water at Store serves another 20 water (at Hill), "
        "but ends the operation 1 h 00 min later."
    )


def test_a_near_store_that_runs_out(tmp_path, out):
    answers = whatif(two_fleets(tmp_path, stock=40, far=99), out)
    assert figures(answers["base"]) == (0, 0, 180)  # each truck begins at the far one
    stock = next(c for c in answers["changes"] if c["change"] == "add_stock")
    assert (stock["site"], stock["quantity"], stock["makespan"]) == ("W", 20, 160)


def in_format_3(scenario, layer_name, site, **fields):
    edit(scenario / "scenario.json", lambda document: document.update(format=3))
    edit_site(scenario / f"{layer_name}.geojson", site, **fields)
    return scenario


def test_one_more_berth(tmp_path, out):
    # A load takes 100 minutes at either end. With one berth, the second truck has to wait.
    scenario = two_fleets(tmp_path / "s", truck={"handling": {"water": 10}}, village={"water": 20})
    answers = whatif(in_format_3(scenario, "warehouses", "W", berths="truck: 1"), out)
    best = answers["changes"][0]
    assert (best["change"], best["site"], best["berths"]) == ("add_berth", "W", "truck: 2")
    assert best["makespan"] == 240 < answers["base"]["makespan"]
    assert answers["summary"][0].startswith("A second berth for truck at Store ends the operation")


def test_permits_by_name_stay_with_their_vehicles(tmp_path, out):
    scenario = in_format_3(two_fleets(tmp_path / "s"), "nodes", "N", vehicles="D truck 2")
    answers = whatif(in_format_3(scenario, "depots", "D", call_signs="Alpha, Bravo"), out)
    trucks = [row for row in ranking(answers) if row[1] == "truck"]
    assert trucks == [("add_vehicle", "truck", 0, 0, 340), ("remove_vehicle", "truck", 60, 0, 40)]
    assert "Bravo" not in run("check", out / "remove-vehicle-d-truck", expect=3).stderr


def test_longer_hours_save_a_night(tmp_path, out):
    truck = {"hours": "06:00-08:00", "overnight": "anywhere"}
    answers = whatif(two_fleets(tmp_path, truck=truck), out)
    assert figures(answers["base"]) == (0, 0, 1440 + 60)
    assert ranking(answers)[:2] == [
        ("add_vehicle", "truck", 0, 0, 100),
        ("longer_hours", "truck", 0, 0, 160),
    ]
    assert answers["changes"][1]["hours"] == "06:00-10:00"


def test_lateness_comes_before_the_end(tmp_path, out):
    answers = whatif(two_fleets(tmp_path, people=80, village={"due": 0}), out)
    assert figures(answers["base"]) == pytest.approx((0, 100, 220))
    assert ranking(answers)[:2] == [
        ("add_vehicle", "truck", 0, pytest.approx(70), 220),
        ("add_vehicle", "boat", 0, pytest.approx(100), 160),
    ]
    assert answers["summary"][0] == "A third truck at Yard cuts the lateness by 30 min."


@pytest.mark.parametrize(
    ("people", "moment", "met", "added", "makespan"),
    [
        (10, "09:00", True, {}, 160),
        (10, "100", True, {"truck": 1}, 100),
        (10, "2026-03-14T07:39", True, {"truck": 4}, 40),
        (60, "100", True, {"truck": 1, "boat": 1}, 100),  # neither helps alone
        (30, "30", False, {"truck": 4, "boat": 1}, 40),
    ],
)
def test_finish_by(tmp_path, out, people, moment, met, added, makespan):
    answers = whatif(two_fleets(tmp_path, people=people), out, "--finish-by", moment)
    finish = answers["finish_by"]
    assert {entry["vehicle_type"]: entry["count"] for entry in finish["added"]} == added
    assert (finish["met"], finish["makespan"]) == (met, makespan)
    assert answers["summary"][0] == finish["sentence"].replace("\xa0", " ")
    assert met or "has 40 min of travel, by Store and Hill" in answers["summary"][1]


def test_finish_by_names_a_site_that_opens_too_late(tmp_path, out):
    scenario = two_fleets(tmp_path, village={"opens": "12:00"})
    finish = whatif(scenario, out, "--finish-by", "11:00")["finish_by"]
    assert (finish["met"], finish["makespan"], finish["added"][0]["count"]) == (False, 360, 4)
    assert "Hill does not open until Sat 14 Mar 12:00" in finish["obstacle"]


def one_road(folder, hazards, villages, closed=()):
    """A truck, at a kilometre a minute, on a road east in stretches of 1 km."""
    document = {
        "cargo": [{"id": "water", "kind": "delivery", "weight": 0}],
        "vehicle_types": [vehicle("truck", "roads", "water", speed=60)],
        "networks": [{"id": "roads", "lines": "roads.geojson", "closed_field": "status"}],
    }
    sites = {
        "depots": {"D": {"truck": 1}},
        "warehouses": {"W": {"water": 999}},
        "nodes": {f"N{km}": {"km": km, "water": need} for km, need in villages.items()},
        "hazards": {name: {"name": name, **fields} for name, fields in hazards.items()},
    }
    write(folder, document, sites)
    stretches = [
        (
            {"status": "closed" if km in closed else "open"},
            "LineString",
            [[km * KILOMETRE, 0], [(km + 1) * KILOMETRE, 0]],
        )
        for km in range(-300, 300)
    ]
    (folder / "roads.geojson").write_text(layer(stretches))
    return folder


def test_which_road_first(tmp_path, out):
    hazards = {
        "Mud": {"km": 1.5, "speed_factor": 0.25},
        "Landslide": {"km": 7.5},
        "Beyond the last village": {"km": 20.5},
    }
    scenario = one_road(tmp_path, hazards, {5: 10, 10: 30, -2: 20}, closed=[-1])
    answers = whatif(scenario, out)
    assert figures(answers["base"]) == pytest.approx((50, 0, 8))
    cleared = [c for c in answers["changes"] if c["change"] == "clear_hazard"]
    assert cleared == answers["changes"][:3]
    assert [(c.get("hazard_number"), c.get("feature"), *figures(c)) for c in cleared] == [
        (2, None, 20, 0, pytest.approx(13)),
        (None, 300, 30, 0, pytest.approx(12)),
        (1, None, 50, 0, pytest.approx(5)),
    ]
    assert len(list(out.rglob("lines_roads.geojson"))) == 1


def test_two_hazards_in_a_row_are_both_named(tmp_path, out):
    hazards = {"Mill Bridge": {"km": 2.5}, "Landslide": {"km": 3.5}}
    answers = whatif(one_road(tmp_path, hazards, {1: 5, 6: 10}), out)
    assert all(c["effect"] != "better" for c in answers["changes"])
    assert "clear the hazard “Mill Bridge” and the hazard “Landslide”" in answers["summary"][0]
    assert "No change that was tried serves the 10 water at N6" in " ".join(answers["summary"])


def test_among_hundreds_of_hazards_the_promising_are_tried(tmp_path, out):
    hazards = {f"Puddle {km}": {"km": km + 0.5, "speed_factor": 0.9} for km in range(-290, 290, 2)}
    hazards["Ford"] = {"km": 281.5, "speed_factor": 0.02}
    effort = ("--iterations", 5, "--threads", 1)
    run("whatif", one_road(tmp_path, hazards, {295: 1}), "--out", out, *effort)
    answers = load(out / "whatif.json")
    assert answers["changes"][0]["hazard"] == "Ford"
    assert answers["changes"][0]["gain"]["makespan"] == pytest.approx(49)
    assert len(answers["changes"]) + answers["untried"] == len(hazards) + 2
    assert f"left {answers['untried']} untried" in answers["summary"][-1]


def test_the_flood_sample_with_a_road_cut_names_the_hazard(tmp_path, out):
    run("sample", "river-flood", "--out", tmp_path / "flood")
    nodes = load(tmp_path / "flood/nodes.geojson")["features"]
    village = next(n for n in nodes if not n["properties"].get("networks"))
    slide = {
        "type": "Feature",
        "properties": {"name": "Landslide"},
        "geometry": village["geometry"],
    }
    edit(tmp_path / "flood/hazards.geojson", lambda hazards: hazards["features"].append(slide))
    answers = whatif(tmp_path / "flood", out, effort=("--iterations", 50, "--threads", 1))
    best = answers["changes"][0]
    assert (best["change"], best["hazard"], best["unserved"]) == ("clear_hazard", "Landslide", 0)
    assert answers["summary"][0].startswith("Clearing the hazard “Landslide” serves another")
    assert village["properties"]["name"] in answers["summary"][0]


def test_a_poor_plan_is_bettered_before_any_change_gets_the_credit(tmp_path, out):
    scenario = two_fleets(tmp_path / "scenario")
    whatif(scenario, tmp_path / "first")
    one_truck = tmp_path / "first/remove-vehicle-d-truck"
    answers = whatif(scenario, out, "--plan", one_truck)
    assert (answers["given"]["makespan"], answers["base"]["makespan"]) == (340, 160)
    assert answers["changes"][0]["gain"]["makespan"] == 60
    assert "ends 3 h 00 min sooner than the one that you gave" in " ".join(answers["summary"])


def test_a_plan_of_another_scenario_is_only_a_start(tmp_path, scenario, out):
    answers = whatif(two_fleets(tmp_path / "other"), out, "--plan", scenario / "plan.json")
    assert "given" not in answers
    assert "It may be of another scenario" in answers["warnings"]
    assert figures(answers["base"]) == (0, 0, 160)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--finish-by", "Friday"), '--finish-by: "Friday"'),
        (("--finish-by", "2026-03-13T18:00"), "is not after the start"),
        (("--plan", "nowhere.json"), "cannot read the plan"),
    ],
)
def test_bad_input_is_refused_before_the_work(tmp_path, out, flags, message):
    assert message in run("whatif", two_fleets(tmp_path), "--out", out, *flags, expect=2).stderr
    assert not out.exists()


def test_a_study_replaces_the_last_and_nothing_else(tmp_path, out):
    whatif(two_fleets(tmp_path / "short", stock=40), out)
    run("report", out / "base", out / "base", "--out", out / "base")
    (out / "add-stock-f-water/notes.txt").write_text("ask the port")
    answers = whatif(two_fleets(tmp_path / "ample"), out)
    there = {file.relative_to(out).as_posix() for file in out.rglob("*") if file.is_file()}
    assert there == {*answers["files"], "whatif.json", "whatif.html", "add-stock-f-water/notes.txt"}
    assert not (out / "add-stock-w-water").exists()

    assert "is an input" in run("whatif", out / "base", "--out", out, expect=2).stderr
    shutil.copytree(tmp_path / "ample", tmp_path / "own/base")
    refused = run("whatif", tmp_path / "ample", "--out", tmp_path / "own", expect=2)
    assert "is not from an earlier whatif" in refused.stderr
