"""The keys of format 2 in the panel, and that the plugin and the shell agree."""

import csv
import json

import driver
import islands
import pytest
from reliefroute.scenario.description import Speed

from reliefroute import helper


def collection(*shapes):
    features = [
        {
            "type": "Feature",
            "properties": {"name": kind},
            "geometry": {"type": kind, "coordinates": at},
        }
        for kind, at in shapes
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def square(x, y):
    return "Polygon", [[[x, y], [x + 0.01, y], [x + 0.01, y + 0.01], [x, y + 0.01], [x, y]]]


def every_key(folder):
    folder.mkdir()
    islands.write_files(folder)
    (folder / "yard.csv").write_text("name,lon,lat,truck,water,networks\nYard,10.1,50,1,9000,\n")
    (folder / "land.geojson").write_text(collection(square(10.03, 50.06)))
    hazards = collection(
        square(10.01, 50.03),
        ("Point", [10.07, 50.03]),
        ("LineString", [[10, 50.1], [10.03, 50.09]]),
    )
    (folder / "hazards.geojson").write_text(hazards)
    needs = {"name": "Locality", "notes": "Remarks", "water": {"field": "Abitanti", "times": 15}}
    scenario = {
        "format": 2,
        "name": "Every key",
        "start_time": "2026-03-14T06:00",
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1, "volume": 0, "unit": "L",
                   "due": "2026-03-15T12:00"}],
        "vehicle_types": [
            {"id": "truck", "networks": ["roads", "sea"], "speed": 50, "start": 0, "returns": True,
             "handling": {"water": 0.002}, "gross_weight": 12, "stop_time": 5,
             "hours": "06:00-18:00", "overnight": "anywhere", "endurance": 900, "refuel_time": 9}
        ],
        "networks": [
            {"id": "roads", "name": "Coast", "lines": "osm_lines.geojson", "profile": "foot",
             "closed_field": "waterway", "class_field": "highway", "class_speeds": {"steps": 2},
             "field_speeds": {"name": {"Coast Road": 3}}},
            {"id": "sea", "direct": True, "obstacles": "land.geojson", "snap": 50, "speed": 1},
        ],
        "layers": {"depots": "yard.csv", "warehouses": "yard.csv", "hazards": "hazards.geojson",
                   "nodes": {"file": "Assessment.xlsx", "fields": needs}},
    }  # fmt: skip
    (folder / "scenario.json").write_text(json.dumps(scenario))
    return scenario


def minutes(scenario, out):
    with helper.connect().matrix(scenario, out).open(encoding="utf-8-sig") as file:
        return {
            (r["vehicle_type"], r["from"], r["to"]): float(r["minutes"])
            for r in csv.DictReader(file)
        }


def test_a_scenario_of_format_2_loses_no_key_in_the_panel(dock, project, tmp_path):
    given = every_key(tmp_path / "given")
    driver.import_folder(dock, tmp_path / "given")
    assert project.write(str(tmp_path / "project.qgz"))
    assert project.read()

    folder = driver.export(dock, tmp_path / "out")

    exported = json.loads((folder / "scenario.json").read_text())
    for key in ("format", "name", "start_time", "cargo", "vehicle_types"):
        assert exported[key] == given[key]
    for theirs, ours in zip(given["networks"], exported["networks"]):
        assert {key for key in theirs if theirs[key] != ours[key]} <= {"lines", "obstacles"}
    assert exported["layers"]["nodes"]["fields"]["water"]["times"] == 15
    assert "Ask for the teacher" in (folder / "nodes.geojson").read_text()
    assert len(json.loads((folder / "hazards.geojson").read_text())["features"]) == 3
    assert minutes(folder, tmp_path / "a.csv") == pytest.approx(
        minutes(tmp_path / "given", tmp_path / "b.csv")
    )


def test_the_panel_sets_the_profile_speeds_and_gross_weight(dock, tmp_path):
    islands.begin(dock, tmp_path)
    by_road, rules = driver.solve(dock).makespan, dock.describe.networks.rules
    driver.check(dock)
    assert "left out" in dock.check.networks.text().lower()

    driver.go_to(dock, dock.describe, dock.describe.networks)
    driver.press(dock, "Add speed")
    driver.type_into(rules.speeds, 0, 1, "tertiary")
    driver.type_into(rules.speeds, 0, 2, "0")
    assert dock.session.description.networks[0].speeds == [Speed("", "tertiary", 0)]
    assert driver.delivered(driver.solve(dock), "water") == {"Ford": 900}

    driver.go_to(dock, dock.describe, dock.describe.networks)
    rules.speeds.selectRow(0)
    rules.speeds.setCurrentIndex(rules.speeds.model().index(0, 0))
    driver.press(dock, "Remove speed")
    driver.choose(rules.profile, "All lines")
    assert driver.solve(dock).makespan < by_road

    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.type_into(dock.describe.vehicles.sizes, 0, 1, "12")
    assert dock.session.description.vehicle_types[0].gross_weight == 12


def test_a_tag_that_mixes_numbers_and_text_is_never_lost_in_silence(dock, tmp_path):
    roads, book = islands.write_files(tmp_path)
    lines = json.loads(roads.read_text())
    for line, speed in zip(lines["features"], (7, "20 mph")):
        line["properties"]["maxspeed"] = speed
    roads.write_text(json.dumps(lines))
    driver.open_files(dock, roads, book)
    islands.add_yard(dock)
    exported = (driver.export(dock, tmp_path / "out") / "network-1-roads.geojson").read_text()
    is_told = any('"maxspeed"' in note.message for note in dock.check.list.notes)
    assert is_told != ("20 mph" in exported)


CASES = """footway-steps footway-format-1 river-advice rail-in-roads track-speed roundabout
oneway-unnamed other-tags bridge-maxweight snap-tunnel status-closed status-unnamed bridge-point
opening-hours cell-ends-newline hxl-row kobo-export dms xlsx no-id stock-in-depot"""


@pytest.mark.parametrize("case", CASES.split())
def test_the_panel_gives_what_the_shell_must(dock, case):
    with driver.shared("cases", "expected.csv").open() as file:
        (expected,) = (row for row in csv.DictReader(file) if row["case"] == case)
    driver.import_folder(dock, driver.shared("cases", case))
    notes = dock.check.list.notes
    assert driver.solve(dock).makespan == pytest.approx(float(expected["makespan"]), rel=0.01)
    assert expected["warning_names"] in " ".join(map(str, notes + dock.check.list.notes))


def test_an_openstreetmap_extract_has_the_times_that_it_has_in_the_shell(dock, tmp_path):
    given = every_key(tmp_path / "given")
    sites = [(9.521, 47.141), (9.509, 47.167), (9.543, 47.118), (9.5, 47.066), (9.547, 47.211)]
    rows = "".join(f"S{i},{x},{y},1,1\n" for i, (x, y) in enumerate(sites))
    (tmp_path / "given/sites.csv").write_text(f"name,lon,lat,truck,water\n{rows}")
    given["networks"] = [
        {"id": "roads", "lines": str(driver.shared("osm", "liechtenstein.osm.pbf"))}
    ]
    given["vehicle_types"][0]["networks"] = ["roads"]
    given["layers"] = {"depots": "sites.csv", "nodes": "sites.csv"}
    (tmp_path / "given/scenario.json").write_text(json.dumps(given))

    driver.import_folder(dock, tmp_path / "given")

    expected = minutes(tmp_path / "given", tmp_path / "shell.csv")
    assert len(expected) >= 90
    assert minutes(driver.export(dock, tmp_path / "out"), tmp_path / "panel.csv") == pytest.approx(
        expected, abs=1e-3
    )
