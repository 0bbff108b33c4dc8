"""No vehicle is on a way while a hazard closes it, by a referee with geometry of its own."""

import csv
import json
import math
import random
import shutil
import subprocess

import pytest

from closure_referee import Referee, features, metres
from support import HELPER, QUICK, edit, run, shared, solve

SIZE = 8
BLOCK = 0.01  # degrees


def write_layer(path, shapes):
    collection = [
        {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": shape}}
        for fields, kind, shape in shapes
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": collection}))


def corner(x, y):
    return [30 + BLOCK * x, BLOCK * y]


def pond(x, y, radius):
    angles = [math.tau * i / 7 for i in range(7)]
    ring = [corner(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]
    return [[*ring, ring[0]]]


def flooding_town(folder, seed):
    """Write a grid of streets. Ponds rise, recede and follow the tide, and a storm passes."""
    rng = random.Random(seed)
    folder.mkdir()
    streets = [[corner(x, y) for x in range(SIZE)] for y in range(SIZE)]
    streets += [list(column) for column in zip(*streets)]
    write_layer(folder / "roads.geojson", [({}, "LineString", street) for street in streets])
    base = corner(0, 0)
    write_layer(folder / "depots.geojson", [({"id": "D", "truck": 2, "drone": 1}, "Point", base)])
    write_layer(folder / "stores.geojson", [({"id": "W", "water": 99, "pills": 99}, "Point", base)])
    places = rng.sample([(x, y) for x in range(3, SIZE) for y in range(3, SIZE)], 8)
    write_layer(
        folder / "nodes.geojson",
        [({"id": f"N{x}{y}", "water": 6, "pills": 2}, "Point", corner(x, y)) for x, y in places],
    )
    spells = [{"from": 40}, {"from": 90}, {"until": 50}, {"hours": "06:30-07:10"}]
    spells += [{"from": 20 * i, "until": 20 * i + 45} for i in range(8)]
    ponds = [(spell, pond(rng.uniform(2, 6), rng.uniform(2, 6), 0.9)) for spell in spells]
    ponds += [({"from": 30, "until": 100, "networks": "air"}, pond(2, 2, 1))]
    write_layer(
        folder / "ponds.geojson",
        [({"name": f"Pond {i}", **f}, "Polygon", shape) for i, (f, shape) in enumerate(ponds)],
    )
    kind = {"speed": 40, "max_weight": 6}
    scenario = {
        "format": 3,
        "start_time": "2026-03-14T06:00",
        "cargo": [{"id": c, "kind": "delivery", "weight": 1} for c in ("water", "pills")],
        "vehicle_types": [
            {"id": "truck", "networks": ["roads"], "handling": {"water": 0.5}, **kind},
            {"id": "drone", "networks": ["air"], "handling": {"pills": 0.5}, **kind},
        ],
        "networks": [{"id": "roads", "lines": "roads.geojson"}, {"id": "air", "direct": True}],
        "layers": {
            "depots": "depots.geojson",
            "warehouses": "stores.geojson",
            "nodes": "nodes.geojson",
            "hazards": "ponds.geojson",
        },
    }
    (folder / "scenario.json").write_text(json.dumps(scenario))
    return folder


def solve_what_can_be(scenario, out):
    """Solve, whether or not the flood leaves some demand unserved."""
    command = [HELPER, "solve", scenario, "--out", out, *map(str, QUICK)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=240, check=False)
    assert done.returncode in (0, 3), done.stderr
    return out


@pytest.mark.parametrize("seed", range(4))
def test_no_vehicle_meets_a_closure_in_a_flooding_town(seed, tmp_path):
    town = flooding_town(tmp_path / "town", seed)
    results = solve_what_can_be(town, tmp_path / "out")
    referee = Referee(town)
    assert list(referee.closures_met(results)) == []
    assert list(referee.closures_met(results, delay=25)), "the hazards are in nobody's way"
    for leg in features(results / "routes.geojson"):
        line, fields = leg["geometry"]["coordinates"], leg["properties"]
        drawn = sum(map(metres, line, line[1:]))
        assert fields["metres"] == pytest.approx(drawn, rel=0.01)
        assert fields["arrive"] - fields["depart"] == pytest.approx(drawn * 60 / 40_000, rel=0.01)


def test_no_vehicle_meets_the_flood_as_it_rises_in_porto_alegre(tmp_path):
    city = tmp_path / "city"
    shutil.copytree(shared("scenarios", "porto-alegre"), city, copy_function=shutil.copyfile)
    edit(city / "scenario.json", lambda s: s.update(format=3, start_time="2024-05-06T06:00"))
    shapes = [feature["geometry"] for feature in features(city / "flood.geojson")]
    flood = [
        polygon
        for shape in shapes
        for polygon in (
            [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        )
    ]
    steps = [
        (
            {"name": f"Flood at {minute}", "from": minute},
            "MultiPolygon",
            [[[[p[0] - west, p[1]] for p in ring] for ring in polygon] for polygon in flood],
        )
        for minute, west in ((20, 0.016), (40, 0.008), (60, 0))
    ]
    write_layer(city / "flood.geojson", steps)
    results = solve_what_can_be(city, tmp_path / "out")
    referee = Referee(city)
    assert list(referee.closures_met(results)) == []
    assert next(referee.closures_met(results, delay=60), None), "the flood is in nobody's way"


def test_the_sample_leaves_some_people_for_lack_of_time(tmp_path):
    run("sample", "rising-flood", "--out", tmp_path / "flood")
    plan = solve(tmp_path / "flood", tmp_path / "out", *QUICK, expect=3)
    assert {u["reason"] for u in plan["unserved"]} == {"time"}
    assert 0 < sum(u["quantity"] for u in plan["unserved"]) < 200
    assert {route["vehicle_type"] for route in plan["routes"]} == {"bus", "helicopter"}
    assert not plan.get("warnings")


def test_a_plan_keeps_the_way_of_each_leg(tmp_path):
    plan = solve(shared("format3", "bridge-reopens"), tmp_path, *QUICK)
    stops = [stop for stop in plan["routes"][0]["stops"] if stop["site"] == "N"]
    assert [round(plan["ways"][stop["way"] - 1]["metres"] / 1000) for stop in stops] == [20, 10, 10]


def test_matrix_says_which_hazards_it_shows(tmp_path):
    town, out = flooding_town(tmp_path / "town", 0), tmp_path / "times.csv"

    def flight(*flags):
        done = run("matrix", town, "--out", out, *flags)
        with out.open() as rows:
            flights = [row for row in csv.DictReader(rows) if row["vehicle_type"] == "drone"]
        return sum(float(row["minutes"]) for row in flights), "--at" in done.stdout + done.stderr

    calm, is_explained = flight()
    assert is_explained
    assert flight("--at", "06:29") == (calm, False)
    assert flight("--at", "06:30")[0] > calm
    assert flight("--at", 100) == (calm, False)
    assert "--at" in run("matrix", town, "--out", out, "--at", "noonish", expect=2).stderr
