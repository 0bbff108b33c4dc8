"""whatif where time runs out, needs are daily or vehicles have rates. Small, plain cases."""

import shlex

import pytest

from support import edit, edit_site, load, run
from test_whatif import KILOMETRE, layer, vehicle, whatif, write

QUICK = ("--iterations", 60, "--threads", 1)


def ask(scenario, out, *flags):
    answers = whatif(scenario, out, *flags, effort=QUICK)
    for kept in answers.get("enough", []) + answers.get("cost_against_time", []):
        run("verify", out / kept["scenario"], out / kept["plan"])
        assert load(out / kept["plan"]).get("cost") == kept.get("cost")
    for enough in answers.get("enough", []):
        for figure in ("least_share", "brought_out"):
            assert enough.get(figure, 0) >= answers["base"].get(figure, 0)
    assert "failed" not in answers["warnings"]
    return answers


def change(answers, kind):
    return next(c for c in answers["changes"] if c["change"] == kind)


def on_matrix(folder, document, sites, legs):
    common = {"format": 3, "schematic": True, "start_time": "2026-03-14T06:00"}
    write(folder, {**common, "networks": [{"id": "ways", "matrix": "ways.csv"}], **document}, sites)
    rows = [f"{a},{b},{minutes}\n{b},{a},{minutes}\n" for a, b, minutes in legs]
    (folder / "ways.csv").write_text("from,to,minutes\n" + "".join(rows))
    return folder


def island(folder, *, closes=75, people=60, room=99, **boat):
    """A boat takes 10 people from the island at minute 10, and again each hour."""
    document = {
        "cargo": [{"id": "people", "kind": "pickup", "weight": 1}],
        "vehicle_types": [vehicle("boat", "ways", "people", **boat)],
    }
    sites = {
        "depots": {"Q": {"name": "Quay", "boat": 1}},
        "nodes": {"I": {"name": "Island", "people": people, "closes": closes}},
        "relief_centres": {"R": {"name": "School", "people": room}},
    }
    return on_matrix(folder, document, sites, [("Q", "I", 10), ("I", "R", 30)])


def camp(folder, *, need=40, days=4, stock=9999, well=None, node=None, **truck):
    """A truck works four hours a day. A load of 10 takes one to fill, and one on the road."""
    rules = {"hours": "06:00-10:00", "handling": {"water": 0}, "cost_per_day": 100, **truck}
    document = {
        "days": days,
        "currency": "USD",
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1, "daily": True}],
        "vehicle_types": [vehicle("truck", "ways", "water", **rules)],
    }
    sites = {
        "depots": {"D": {"name": "Yard", "truck": 1}},
        "warehouses": {"W": {"name": "Well", "water": stock, "stop_time": 60, **(well or {})}},
        "nodes": {"N": {"name": "Camp", "water": need, **(node or {})}},
    }
    return on_matrix(folder, document, sites, [("D", "W", 0), ("W", "N", 30), ("N", "D", 30)])


def added(enough):
    return sum(entry["count"] for entry in enough["added"])


def test_how_many_boats_get_everyone_out(tmp_path, out):
    answers = ask(island(tmp_path), out)
    (boats,) = answers["enough"]
    assert (answers["base"]["brought_out"], boats["brought_out"]) == (20, 60)
    assert (boats["goal"], boats["met"], added(boats)) == ("everyone_out", True, 2)
    assert answers["summary"][0].startswith("To bring everyone out, add 2 × boat at Quay.")
    ranked = [(c["change"], c["gain"]["brought_out"]) for c in answers["changes"]]
    assert ranked == [("add_vehicle", 20), ("remove_vehicle", -20)]


def test_no_number_of_boats_beats_the_water(tmp_path, out):
    answers = ask(island(tmp_path, closes=5), out)
    assert (answers["enough"][0]["met"], added(answers["enough"][0])) == (False, 0)
    assert answers["summary"][0].startswith("No number of vehicles of type boat brings everyone")
    assert "Island" in answers["summary"][1]


def test_boats_enough_for_the_room_that_there_is(tmp_path, out):
    (boats,) = ask(island(tmp_path, room=40), out)["enough"]
    assert (boats["met"], added(boats), boats["brought_out"]) == (False, 1, 40)
    assert "room" in boats["obstacle"]


@pytest.mark.parametrize(
    ("limit", "kind", "key", "asked"),
    [
        ({"until": 100}, "later_until", "until", "2026-03-14T08:40"),
        ({"max_travel": 120}, "more_travel", "max_travel", 160),
    ],
)
def test_a_longer_loan_is_cut_to_what_the_plan_uses(tmp_path, out, limit, kind, key, asked):
    longer = change(ask(island(tmp_path, closes=None, people=30, **limit), out), kind)
    assert (longer[key], longer["gain"]["brought_out"], longer["makespan"]) == (asked, 10, 160)


def test_a_road_that_floods_is_kept_open_or_open_for_longer(tmp_path, out):
    document = {
        "format": 3,
        "start_time": "2026-03-14T06:00",
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1}],
        "vehicle_types": [vehicle("truck", "roads", "water", speed=60, returns=True)],
        "networks": [{"id": "roads", "lines": "roads.geojson"}],
    }
    sites = {
        "depots": {"D": {"truck": 1}},
        "warehouses": {"W": {"water": 999}},
        "nodes": {"N": {"water": 100, "km": 10}},
    }
    write(tmp_path, document, sites)
    road = ({}, "LineString", [[0, 0], [10 * KILOMETRE, 0]])
    (tmp_path / "roads.geojson").write_text(layer([road]))
    ford = ({"name": "Ford", "from": "06:45"}, "Point", [5 * KILOMETRE, 0])
    (tmp_path / "ford.geojson").write_text(layer([ford]))
    edit(tmp_path / "scenario.json", lambda d: d["layers"].update(hazards="ford.geojson"))
    answers = ask(tmp_path, out)
    served = {c["change"]: 100 - c["unserved"] for c in answers["changes"]}
    assert served == {
        "clear_hazard": 100,
        "shorten_hazard": 80,
        "add_vehicle": 40,
        "remove_vehicle": 0,
    }
    assert change(answers, "shorten_hazard")["from"] == "2026-03-14T08:45"
    assert added(answers["enough"][0]) == 4


def test_the_full_ration_and_its_cost(tmp_path, out):
    answers = ask(camp(tmp_path, need=60), out)
    trucks = answers["enough"][0]
    assert answers["base"]["least_share"] == pytest.approx(1 / 3)
    assert (trucks["goal"], added(trucks), trucks["least_share"]) == ("full_ration", 2, 1)
    assert (trucks["added_cost"], change(answers, "add_vehicle")["added_cost"]) == (800, 400)
    assert answers["summary"][1].endswith("The plan then costs 800 USD more.")
    assert "cost_against_time" not in answers


def test_trucks_and_berths_that_help_only_together(tmp_path, out):
    answers = ask(camp(tmp_path, need=60, well={"berths": 1}), out)
    both = answers["enough"][0]
    assert (both["means"], both["met"], added(both)) == ("together", True, 2)
    assert [entry["site"] for entry in both["berths"]] == ["W"]
    assert "berth at Well" in answers["enough"][1]["obstacle"]
    assert [alone["met"] for alone in answers["enough"][1:]] == [False] * (
        len(answers["enough"]) - 1
    )


def test_a_tank_bridges_the_weekend(tmp_path, out):
    # It starts on a Saturday, and no truck can come on Sunday.
    scenario = camp(tmp_path, need=10, days=3, node={"keeps": 1, "hours": "Mo-Sa 06:00-18:00"})
    answers = ask(scenario, out)
    tanks = answers["enough"][0]
    assert (tanks["means"], tanks["met"]) == ("storage", True)
    assert tanks["tanks"] == [{"site": "N", "cargo": "water", "keeps": 2, "quantity": 10}]
    assert change(answers, "add_storage")["tanks"] == tanks["tanks"]


def test_a_few_days_stand_for_many(tmp_path, out):
    answers = ask(camp(tmp_path, need=60, days=30, stock=1500), out, "--trial-days", 2)
    assert (answers["trial_days"], load(out / "base/plan.json")["days"]) == (2, 2)
    trucks = answers["enough"][0]
    assert (trucks["met"], added(trucks)) == (False, 2)
    assert trucks["least_share"] == pytest.approx(1500 / 1800)
    assert "150 USD a day more" in trucks["sentence"].replace("\xa0", " ")
    assert any("only 2 of the 30 days" in sentence for sentence in answers["summary"])


@pytest.mark.parametrize(
    ("flags", "told"),
    [
        (("--trial-days", 2), "has until or max_travel"),
        (("--finish-by", 100), "daily needs last"),
        (("--objective", "total"), "give cascade or cost"),
    ],
)
def test_questions_that_have_no_answer_are_refused(tmp_path, out, flags, told):
    scenario = camp(tmp_path, max_travel=500)
    assert told in run("whatif", scenario, "--out", out, *flags, expect=2).stderr


def test_cost_against_time(tmp_path, out, monkeypatch):
    scenario = island(tmp_path / "my island", closes=None, people=40, cost_per_day=100)
    edit(scenario / "depots.geojson", lambda d: d["features"][0]["properties"].update(boat=4))
    points = ask(scenario, out)["cost_against_time"]
    assert [(p["finish_by"], p["cost"]) for p in points] == [(40, 400), (100, 200), (220, 100)]
    monkeypatch.chdir(tmp_path)
    run(*shlex.split(points[1]["command"])[1:], *QUICK)
    assert load(tmp_path / "results/plan.json")["cost"] == 200
    assert "Cost against time" in (out / "whatif.html").read_text()


def continued(scenario, folder, at):
    run("solve", scenario, "--out", folder / "first", *QUICK, expect=3)
    run("replan", scenario, folder / "first", "--at", at, "--out", folder / "now", *QUICK, expect=3)
    return folder / "now"


def test_boats_that_join_under_way_have_less_time(tmp_path, out):
    scenario = island(tmp_path / "s", cost_per_hour=60)
    answers = ask(scenario, out, "--plan", continued(scenario, tmp_path, 30))
    assert (answers["enough"][0]["met"], added(answers["enough"][0])) == (True, 4)
    assert " replan " in answers["cost_against_time"][0]["command"]


def test_the_full_ration_from_tomorrow(tmp_path, out):
    scenario = camp(tmp_path / "s", need=60)
    answers = ask(scenario, out, "--plan", continued(scenario, tmp_path, "2026-03-15T09:00"))
    trucks = answers["enough"][0]
    assert (trucks["met"], added(trucks)) == (True, 2)
    assert trucks["least_share"] == pytest.approx(2 / 3)
    assert "the full ration from day 3 on" in trucks["sentence"]


def test_typical_days_lack_the_broken_truck_and_the_broken_pump(tmp_path, out):
    scenario = camp(tmp_path / "s", need=60, days=8)
    edit_site(scenario / "depots.geojson", "D", truck=2)
    (tmp_path / "status.csv").write_text("vehicle,report\nD truck 1,out of service\n")
    run("solve", scenario, "--out", tmp_path / "first", *QUICK, expect=3)
    later = ("--at", "2026-03-16T05:00", "--status", tmp_path / "status.csv", *QUICK)
    run("replan", scenario, tmp_path / "first", *later, "--out", tmp_path / "now", expect=3)
    answers = ask(scenario, out, "--plan", tmp_path / "now", "--trial-days", 2)
    assert answers["base"]["least_share"] == pytest.approx(1 / 3)
    assert (answers["enough"][0]["met"], added(answers["enough"][0])) == (True, 2)
    assert any("only 2 of the 6 days" in sentence for sentence in answers["summary"])

    edit_site(scenario / "warehouses.geojson", "W", closes="2026-03-15T20:00")
    answers = ask(scenario, out, "--plan", tmp_path / "now", "--trial-days", 2)
    assert answers["base"]["least_share"] == 0


def two_quays(folder, far_boats, people):
    """A boat from the far quay has time for one load, and one from the near quay for two."""
    document = {
        "cargo": [{"id": "people", "kind": "pickup", "weight": 1}],
        "vehicle_types": [vehicle("boat", "ways", "people")],
    }
    sites = {
        "depots": {"Q": {"name": "Quay", "boat": 1}, "F": {"name": "Far quay", "boat": far_boats}},
        "nodes": {"I": {"name": "Island", "people": people, "closes": 75}},
        "relief_centres": {"R": {"name": "School", "people": people}},
    }
    return on_matrix(folder, document, sites, [("Q", "I", 10), ("F", "I", 70), ("I", "R", 30)])


@pytest.mark.parametrize(("far", "people", "is_proven"), [(0, 50, True), (2, 100, False)])
def test_a_number_is_proven_only_for_one_depot(tmp_path, out, far, people, is_proven):
    (boats,) = ask(two_quays(tmp_path, far, people), out)["enough"]
    assert boats["met"]
    assert ("Fewer cannot do it" in boats["sentence"]) == is_proven
