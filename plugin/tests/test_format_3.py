"""The keys of format 3 and the fleet's table, in the panel and in Processing."""

import json
from pathlib import Path

import driver
import islands
import pytest
import village
from qgis.PyQt.QtCore import Qt
from reliefroute.scenario.description import Binding
from test_format_2 import every_key
from test_processing import run

from reliefroute import client
from test_whatif import ask, choose_change

SIZES = {"height": 3.5, "width": 2.5, "axle_load": 9, "four_wheel_drive": True, "fords": False}


def test_a_scenario_of_format_3_loses_no_key_in_the_panel(dock, project, tmp_path):
    given = every_key(tmp_path / "given")
    given.update(format=3, without_position="leave_out", start_time="2026-03-14T06:00+05:45")
    given["cargo"].append(
        {"id": "fuel", "kind": "delivery", "weight": 1, "volume": 0, "apart": ["water"]}
    )
    given["cargo"][0]["max_ride"] = 90
    given["vehicle_types"][0].update(SIZES)
    (tmp_path / "given/scenario.json").write_text(json.dumps(given))
    yard = "name,lon,lat,truck,water,berths,vehicles,call_signs\nYard,10.1,50,1,9000,2,truck,Ox\n"
    (tmp_path / "given/yard.csv").write_text(yard)
    driver.import_folder(dock, tmp_path / "given")
    assert project.write(str(tmp_path / "project.qgz"))
    assert project.read()

    folder = driver.export(dock, tmp_path / "out")

    exported = json.loads((folder / "scenario.json").read_text())
    for key in ("format", "start_time", "without_position", "cargo", "vehicle_types"):
        assert exported[key] == given[key]
    assert '"berths": 2.0, "vehicles": "truck"' in (folder / "warehouses.geojson").read_text()
    assert '"call_signs": "Ox"' in (folder / "depots.geojson").read_text()


def test_a_start_time_keeps_its_zone_and_its_digits_when_it_is_edited(dock):
    village.begin(dock)
    dock.session.description.start_time = "2026-03-14T06:00+05:45"
    dock.session.save()
    options = dock.solve.options
    assert (options.start.text(), options.zone.text()) == ("2026-03-14 06:00", "UTC+05:45")
    options.start.setDateTime(options.start.dateTime().addSecs(3600))
    assert dock.session.description.start_time == "2026-03-14T07:00+05:45"
    assert driver.solve(dock).start_time == "2026-03-14T07:00:00"


def test_the_keys_of_format_3_stay_out_of_an_older_scenario(dock, tmp_path):
    village.begin(dock)
    description = dock.session.description
    description.scenario_format, description.vehicle_types[0].height = 2, 4
    assert "height" not in (driver.export(dock, tmp_path / "out") / "scenario.json").read_text()


def test_cargo_that_is_kept_apart_never_shares_a_truck(dock):
    village.begin(dock)
    truck = dock.session.description.vehicle_types[0]
    truck.handling["evacuees"] = 0.1
    driver.layer_named("Yards").dataProvider().changeAttributeValues({1: {2: 1, 3: 0}})
    together = driver.solve(dock).makespan
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    model = dock.describe.cargo.rules.model()

    model.setData(model.index(0, 1), ["evacuees"], Qt.ItemDataRole.EditRole)

    plan = driver.solve(dock)
    assert plan.makespan >= together - 1e-6
    for minute in range(round(plan.makespan)):
        assert len(client.whereabouts(plan, minute)[0].aboard) <= 1
    assert dock.session.description.cargo[0].apart == ["evacuees"]


def test_trucks_queue_at_one_berth_until_a_second_is_adopted(dock, tmp_path):
    driver.open_files(dock, *islands.write_files(tmp_path, islands.KNOWN_HEADER))
    dock.session.description.vehicle_types[0].max_weight = 900
    driver.look_at(9.98, 49.98, 10.12, 50.12)
    driver.press(dock, "Yard")
    dock.describe.step.berths.setValue(1)
    driver.click_map(*islands.YARD)
    # Loading outlasts a trip, so a truck comes back to a queue. At first it waits at its depot.
    store = driver.layer_named("Warehouses")
    store.dataProvider().changeAttributeValues({1: {store.fields().indexOf("stop_time"): 90}})
    base, timeline = driver.solve(dock), dock.read.timeline

    *_, queue = (span for row in timeline.rows for span in row.spans if span.kind == "queuing")
    assert queue.end - queue.begin > 10
    assert "queue for a berth at Yard" in timeline.describe(queue)

    ask(dock)
    choose_change(dock, "add_berth")
    driver.press_and_wait(dock, "Adopt")
    assert driver.solve(dock).makespan < base.makespan - 2


@pytest.mark.parametrize("is_workbook", [False, True])
def test_the_fleets_table_sets_counts_and_call_signs_for_every_output(dock, tmp_path, is_workbook):
    village.begin(dock)
    book = driver.write_workbook(
        tmp_path / "Fleet.xlsx", Fleet=[("name", "lon", "lat", "truck"), ("Yard", 10, 50, 2)]
    )
    before, fleet = book.read_bytes(), dock.describe.vehicles.fleet
    if is_workbook:
        with driver.answering("getOpenFileNames", ([str(book)], "")):
            driver.choose(dock.describe.layers.editors["depots"].layer_box, "Open a file…")
        driver.wait_until_idle()
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    if is_workbook:
        driver.pick(dock, "Add vehicles", "bus at Yard")

    driver.type_into(fleet.grid, 0, 3, "Alpha, Bravo")
    driver.type_into(fleet.grid, 1, 3, "Coach")
    driver.type_into(fleet.grid, 0, 2, "1")

    assert [(g.count, g.call_signs) for g in fleet.grid.records.rows] == [
        ("1", "Alpha"),
        ("1", "Coach"),
    ]
    assert {route.vehicle_name for route in driver.solve(dock).routes} == {"Alpha", "Coach"}
    assert "Alpha" in driver.opened_by(dock, "Handouts").read_text()
    assert "Alpha" in driver.pdf_text(driver.opened_by(dock, "Print map"))
    assert book.read_bytes() == before


def test_an_extract_goes_to_the_helper_whole_with_its_gates(dock, tmp_path):
    extract = driver.shared("osm", "liechtenstein.osm.pbf")
    (tmp_path / "villages.csv").write_text("name,lon,lat,Water_L\nVaduz,9.521,47.141,5\n")
    driver.open_files(dock, extract, tmp_path / "villages.csv")
    driver.look_at(9.4, 47.1, 9.6, 47.2)
    driver.press(dock, "Yard")
    driver.click_map(9.509, 47.167)
    folder = driver.export(dock, tmp_path / "out")
    (network,) = json.loads((folder / "scenario.json").read_text())["networks"]
    assert (folder / network["lines"]).read_bytes() == extract.read_bytes()


def test_the_keys_of_format_3_are_parameters(dock, tmp_path):
    village.begin(dock)
    dock.session.description.scenario_format = 2
    dock.session.save()
    parameters = {
        "SIZES": ["truck", 3.5, 2.5, 9, "yes", "no"],
        "APART": ["water", "evacuees"],
        "SITE_RULES": ["Hill", "", "D1 truck 2", "", "W1", 1, "", ""],
        "LEAVE_OUT": True,
        "TIME_LIMIT": 0.2,
        "OUTPUT": str(tmp_path / "out"),
    }
    assert "FORMAT_3" in run("solvelayers", **parameters)[2]

    outputs, _, errors = run("solvelayers", FORMAT_3=True, **parameters)

    assert outputs, errors
    solved = json.loads(Path(outputs["SOLVED_SCENARIO"]).read_text())
    assert SIZES.items() <= solved["vehicle_types"][0].items()
    assert solved["cargo"][0]["apart"] == ["evacuees"]
    assert driver.visitors(client.read_plan(outputs["PLAN"]), "N2") == {"Yard truck 2"}


def test_kept_vehicles_languages_and_issued_sheets_are_parameters(dock, tmp_path):
    village.begin(dock)
    brief = {"TIME_LIMIT": 0.2, "KEEP": ["Yard truck 1"]}
    first, _, _ = run("solvelayers", TIME_LIMIT=0.2, OUTPUT=str(tmp_path / "first"))
    second, _, errors = run(
        "solvelayers", START_FROM=first["PLAN"], OUTPUT=str(tmp_path / "second"), **brief
    )
    assert second, errors
    run("handouts", PLAN=second["PLAN"], LANGUAGE="pt", OUTPUT=str(tmp_path / "issued"))
    (tmp_path / "radio.csv").write_text("vehicle,report,minutes\nYard bus 1,late,120\n")
    reports = {"EARLIER": second["PLAN"], "AT": "3", "STATUS": str(tmp_path / "radio.csv")}

    third, _, errors = run(
        "replan", LANGUAGE="pt", OUTPUT=str(tmp_path / "third"), **reports, **brief
    )

    assert third, errors
    continuation = client.read_plan(third["PLAN"]).continuation
    assert (continuation.kept, continuation.language) == (["D1 truck 1"], "pt")
    changed = {"CHANGED": True, "ISSUED": str(tmp_path / "issued"), "LANGUAGE": "pt"}
    sheets, _, _ = run("handouts", PLAN=third["PLAN"], OUTPUT=str(tmp_path / "new"), **changed)
    assert sheets["SHEETS"] == 1
    assert 'lang="pt"' in Path(sheets["INDEX"]).read_text()


def test_a_ride_that_is_too_long_is_in_the_verdict_and_gets_the_tab_of_the_late(dock):
    village.begin(dock)
    driver.solve(dock)
    dock.session.description.cargo[0].max_ride = 10

    driver.solve(dock)

    views = dock.read.views
    assert "Rides are too long" in dock.read.served.label.text()
    assert views.tabBar().tabRect(views.indexOf(views.late)).width() > 0
    assert "Hill" in [place for place, *_ in driver.rows(views.late)]
    assert dock.read.shown.places["N2"].state == "late"


@pytest.mark.parametrize(
    ("columns", "half_an_hour"),
    [
        (("FROM_ID", "TO_ID", "DURATION_H"), 0.5),
        (("origin_id", "destination_id", "total_cost"), 1800),
    ],
)
def test_the_tables_of_ors_tools_and_qneat3_are_networks(dock, columns, half_an_hour):
    village.begin(dock)
    ids = ("D1", "W1", "N1", "N2", "R1")
    rows = [("", a, b, half_an_hour) for a in ids for b in ids if a != b]
    fields = "None?field={}:string&field={}:string&field={}:double".format(*columns)
    (network,) = dock.session.description.networks
    network.kind = "matrix"
    network.binding = Binding(driver.memory_layer("Times", fields, *rows).id())

    bus = next(route for route in driver.solve(dock).routes if route.vehicle_type == "bus")

    assert bus.stops[0].arrive - bus.start == pytest.approx(30)


def test_an_empty_cell_keeps_the_longest_ride(dock, tmp_path):
    village.begin(dock)
    dock.session.description.cargo[0].max_ride = 500
    dock.session.save()

    outputs, _, errors = run(
        "solvelayers", RIDES=["water", ""], TIME_LIMIT=0.2, OUTPUT=str(tmp_path / "out")
    )

    assert outputs, errors
    solved = json.loads(Path(outputs["SOLVED_SCENARIO"]).read_text())
    assert solved["cargo"][0]["max_ride"] == 500
