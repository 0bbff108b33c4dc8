"""docs/tutorial.md, step by step."""

import json
import re
from urllib.parse import unquote

import driver
import islands
import pytest
from osgeo import ogr
from qgis.core import QgsExpression, QgsFeatureRequest
from qgis.PyQt.QtTest import QTest
from reliefroute.results.clock import Clock

from test_replan import choose_vehicle, replan, report, turn_to
from test_whatif import ask, choose_change


def to_a_drivers_sheet(dock, files, yard, quay, landing):
    """Do what the tutorial says, and return the sheet and the number of actions.

    An action is a click, a choice from a list or a dialog, or an entry that is typed.
    """
    actions = []

    def act(action, *arguments):
        actions.append(action)
        return action(*arguments)

    act(driver.open_files, dock, *files)
    actions.append("choose the files in its dialog")
    nodes = dock.describe.layers.editors["nodes"]
    act(driver.choose, nodes.field_boxes["water"], "Abitanti")
    act(driver.choose, nodes.quantities["water"].unit, "litres a head")
    act(driver.press, dock, "Yard")
    act(QTest.keyClicks, dock.describe.step.focusWidget(), "Main yard")
    act(driver.click_map, *yard)
    act(driver.press, dock, "Boat link")
    act(driver.click_map, *quay)
    act(driver.click_map, *landing)
    act(driver.press_and_wait, dock, "Next: check")
    assert dock.check.verdict.label.text().startswith("Ready to solve"), dock.check.list.notes
    act(driver.press_and_wait, dock, "Solve now")
    index = act(driver.opened_by, dock, "Handouts")
    link = re.search(r'href="(sheets/main-yard-truck-[^"]*)"', index.read_text())[1]
    return act(index.parent.joinpath, unquote(link)), len(actions)


def test_from_an_empty_project_to_a_drivers_sheet_in_fifteen_actions(dock, tmp_path):
    files = islands.write_files(tmp_path)

    sheet, actions = to_a_drivers_sheet(dock, files, islands.YARD, islands.QUAY, islands.LANDING)

    plan = dock.read.timeline.plan
    assert actions <= 15
    assert dock.check.list.notes == []
    assert "5100 L of water" in dock.check.workload.text().replace(",", "")
    assert driver.delivered(plan, "water") == {"Hill": 1800, "Ford": 900, "Cove": 1500, "Cape": 900}
    # To the cape: 9 km by road, 5.5 km by boat and 4.5 km by road, with seven stops, and home.
    assert 100 < plan.makespan < 170
    assert {route.vehicle_name for route in plan.routes} >= {"Cove landing truck 1"}
    assert [route.vehicle_type for route in plan.routes].count("boat") == 1
    for leg in driver.layer_named("Routes").getFeatures():
        assert leg.geometry().distance(islands.ON_THE_STEPS) > 0.001
    sheets = "".join(path.read_text() for path in sheet.parent.glob("main-yard-*"))
    assert "Main yard truck" in sheet.read_text()
    assert all(text in sheets for text in ("900 L", "Ask for the teacher", "Coast Road"))

    handouts = sheet.parents[1]
    track = ogr.Open(str(next(handouts.glob("gpx/cove-landing-truck-1.gpx"))))
    stops = " ".join(stop["name"] for stop in track.GetLayerByName("waypoints"))
    assert "Cape" in stops
    assert track.GetLayerByName("track_points").GetFeatureCount() > 2
    book = ogr.Open(str(handouts / "schedule.xlsx"))
    assert "Cape" in json.dumps([row.items() for row in book.GetLayer(0)])


def test_from_an_empty_project_through_the_day_to_a_printed_map(dock, tmp_path):
    files = islands.write_files(tmp_path)
    before = files[1].read_bytes()
    to_a_drivers_sheet(dock, files, islands.YARD, islands.QUAY, islands.LANDING)
    assert dock.strip.state.text() == "Plan 1 is in force."
    trucks = {"Main yard truck 1", "Main yard truck 2"}
    (other,) = trucks - driver.visitors(dock.read.timeline.plan, "Hill")

    driver.click_map(10.1, 50.03)
    plan = driver.overrule(dock, "Give this village to", other)
    assert driver.visitors(plan, "Hill") == {other}
    assert driver.said(dock).startswith(f"Hill goes to {other}. ")

    driver.click_map(10.06, 50.1)
    plan = driver.overrule(dock, "Not before", Clock.of(plan).date(2))
    assert min(visit.stop.begin for visit in dock.read.shown.places["Cape"].visits) >= 1440
    assert "later" in driver.said(dock)

    driver.right_click_stop(dock, other, "Hill")
    driver.overrule(dock, "Keep the route of", other)
    assert len(driver.lines(dock.read.views.overruled.list)) == 3
    kept = next(route for route in plan.routes if route.vehicle_name == other)
    driver.opened_by(dock, "Handouts")
    assert dock.strip.state.text() == "Plan 3 is in force."

    driver.go_to(dock, dock.solve)
    driver.press(dock, "Continue plan 3…")
    (broken,) = trucks - {other}
    choose_vehicle(dock, 0, broken)
    report(dock, "has broken down")
    driver.press(dock, "Re-plan")
    driver.wait_until_idle()
    plan = dock.read.timeline.plan
    routes = {route.vehicle_name: route for route in plan.routes}
    assert broken not in routes or routes[broken].ending == "out_of_service"
    assert [(s.site, s.load) for s in routes[other].stops] == [(s.site, s.load) for s in kept.stops]

    driver.choose(dock.read.handouts.language.box, "Français")
    assert dock.read.handouts.vehicle.currentText() == "changed sheets"
    page = driver.opened_by(dock, "Handouts")
    (written,) = dock.read.shown.folder.glob("handouts-changed/sheets")
    assert 'lang="fr"' in page.read_text()
    assert any(
        sheet.name.startswith(broken.lower().replace(" ", "-")) for sheet in written.iterdir()
    )
    assert "Model-translated" in driver.said(dock)

    driver.choose(dock.read.views.times.day, dock.read.views.times.day.itemText(1))
    text = driver.pdf_text(driver.opened_by(dock, "Print map"))
    assert all(words in text for words in (plan.mark, "Day 1", other, "served ("))
    assert files[1].read_bytes() == before


def test_the_same_on_maltas_roads(dock, malta, tmp_path):
    places = json.loads((malta / "nodes.geojson").read_text())["features"][:28:2]
    rows = [(p["properties"]["name"], *p["geometry"]["coordinates"], 50) for p in places]
    book = driver.write_workbook(
        tmp_path / "Lista.xlsx", Lista=[("Raħal", "Long", "Lat", "Abitanti"), *rows]
    )

    files, yard = (malta / "roads.geojson", book), (14.46845, 35.87754)
    sheet, _ = to_a_drivers_sheet(dock, files, yard, (14.3291, 35.9891), (14.2985, 36.0239))

    plan = dock.read.timeline.plan
    assert driver.delivered(plan, "water") == {name: 750 for name, *_ in rows}
    # An hour to the quay, two crossings, and ten minutes for each stop.
    assert plan.makespan == pytest.approx(280, rel=0.35)
    assert " L" in sheet.read_text()


def site(layer, name):
    request = QgsFeatureRequest(QgsExpression(f"name = '{name}'"))
    return next(driver.layer_named(layer).getFeatures(request)).geometry()


def test_a_landslide_cuts_a_village_off_and_a_helicopter_reaches_it(dock):
    driver.press_and_wait(dock, "River flood")
    fernlea, store = site("Villages", "Fernlea"), site("Warehouses", "Upwend goods yard")
    driver.add_feature(
        driver.layer_named("Hazards"), fernlea.buffer(0.02, 2).asWkt(), name="Landslide"
    )
    notes = driver.check(dock)
    assert [note.place.split(":")[0] for note in notes] == ["Fernlea (N7)"] * 2
    assert "Landslide" in notes[0].message

    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.look_at(store.combine(fernlea).boundingBox().buffered(0.05))
    driver.press(dock, "Helicopter link")
    driver.press(dock, "Fly only where no road reaches")
    driver.click_map(*store.asPoint())
    plan = driver.solve(dock)

    assert not plan.unserved
    assert driver.visitors(plan, "N7") == {"Upwend goods yard helicopter 1"}


def test_the_viaduct_falls_and_is_cleared_again(dock):
    driver.press_and_wait(dock, "River flood")
    assert not driver.solve(dock).unserved
    request = QgsFeatureRequest(QgsExpression("viaduct = 1"))
    viaduct = next(driver.layer_named("Roads").getFeatures(request)).geometry()
    driver.look_at(viaduct.boundingBox().buffered(0.05))
    turn_to(dock, 10, "Mill boathouse boat 1")
    driver.press(dock, "Add report")
    driver.press(dock, "Close a road")
    driver.click_map(*viaduct.centroid().asPoint())

    plan = replan(dock)

    assert {entry.name for entry in plan.unserved} == {"Sallow Cross", "Ashcombe", "Fernlea"}
    assert "Mill boathouse boat 1" in {c.vehicle_name for c in plan.continuation.changes.crews}
    assert ask(dock).summary[0].startswith("Clearing the hazard “Closure 1” serves")
    choose_change(dock, "clear_hazard", hazard="Closure 1")
    driver.press_and_wait(dock, "Adopt")
    adopted = dock.read.timeline.plan
    assert (adopted.unserved, adopted.continuation.at) == ([], plan.continuation.at)
    turn_to(dock, 60)
    assert not replan(dock).unserved
