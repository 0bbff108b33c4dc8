"""Continuing a plan from a moment."""

import shutil
from pathlib import Path

import driver
import pytest
import village
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QGuiApplication
from qgis.utils import iface
from reliefroute.dock.vehicle_marks import VehicleMarks
from reliefroute.results import runs
from reliefroute.results.styles import faded
from test_read import colour_of, columns_drawn


def turn_to(dock, minutes, vehicle=None):
    driver.press(dock, "Re-plan…")
    return choose_vehicle(dock, minutes, vehicle)


def choose_vehicle(dock, minutes, vehicle):
    page = dock.read.replan
    page.moment.set_minutes(minutes)
    if vehicle:
        page.fleet.setCurrentItem(page.fleet.findItems(vehicle, Qt.MatchFlag.MatchExactly)[0])
    return page


def report(dock, kind):
    driver.choose(dock.read.replan.form.kind, kind)
    driver.press(dock, "Add report")


def report_in_file(dock, folder, text):
    (folder / "radio.csv").write_text(text)
    with driver.answering("getOpenFileName", (str(folder / "radio.csv"), "")):
        driver.press(dock, "Reports from a file…")


def replan(dock):
    with driver.time_limit(dock.solve.options.seconds, driver.BRIEFLY):
        driver.press_and_wait(dock, "Re-plan")
    plan = dock.read.timeline.plan
    assert plan.continuation, (driver.said(dock), dock.check.list.notes)
    return plan


def route_of(plan, vehicle_type):
    return next(route for route in plan.routes if route.vehicle_type == vehicle_type)


def test_the_vehicles_are_shown_where_they_are_with_what_they_hold(dock):
    village.begin(dock)
    node, shelter = route_of(driver.solve(dock), "bus").stops
    halfway = round((node.depart + shelter.arrive) / 2)

    page = turn_to(dock, halfway)

    assert dict(driver.rows(page.fleet))["Yard bus 1"] == "On the way to School\n10 evacuees"
    (bus,) = (mark for mark in page.fleet.marks.marks if mark.name == "Yard bus 1")
    assert bus.location == pytest.approx((10.04, 50), abs=0.006)
    assert not iface.mapCanvas().grab().isNull()
    driver.press(dock, "Back")
    assert not [item for item in iface.mapCanvas().items() if isinstance(item, VehicleMarks)]


def test_a_delay_reaches_one_crew_and_the_past_is_done(dock):
    village.begin(dock)
    first = driver.solve(dock)
    bus, folder = route_of(first, "bus"), dock.read.shown.folder
    before = (folder / "plan.json").read_bytes()
    driver.opened_by(dock, "Handouts")
    page = turn_to(dock, bus.stops[0].arrive + 1, "Yard bus 1")
    page.form.minutes.setValue(120)
    report(dock, "is late by")

    plan = replan(dock)

    assert route_of(plan, "bus").duration > bus.duration + 100
    assert (folder / "plan.json").read_bytes() == before
    assert dock.read.run_box.count() == 2
    assert dock.read.views.currentWidget() is dock.read.views.changes
    (crew,) = plan.continuation.changes.crews
    dock.read.views.setCurrentWidget(dock.read.views.messages)
    driver.press(dock, "Copy message")
    assert QGuiApplication.clipboard().text() == crew.message
    assert "Yard bus 1" in driver.opened_by(dock, "Handouts").read_text()
    assert len(list(dock.read.shown.folder.glob("handouts-changed/sheets/*"))) == 1
    routes = runs.find_all(dock.session.project)[2].layers["routes"]
    routes.setSubsetString(f"vehicle = '{bus.vehicle}' AND leg = 1")
    assert columns_drawn(routes, faded(QColor(colour_of(routes, bus.vehicle))).name())


def test_people_on_a_broken_bus_lead_the_verdict(dock):
    village.begin(dock)
    turn_to(dock, route_of(driver.solve(dock), "bus").stops[0].depart + 1, "Yard bus 1")
    report(dock, "has broken down")
    replan(dock)

    lead = dock.read.timeline.plan.left_behind.message
    assert lead.startswith("10 ")
    assert dock.read.served.label.text() == lead
    assert dock.read.served.y() < dock.read.headline.y()
    assert dock.read.shown.places["N1"].state == "short"
    printed = driver.pdf_text(driver.opened_by(dock, "Print map"))
    assert printed.index("cannot be brought") < printed.index("Ends")
    driver.press(dock, "Compare…")
    assert "All demand" not in dock.read.compare.figures.text().splitlines()[1]


def test_a_short_stop_is_made_good_and_a_contradiction_names_its_report(dock):
    village.begin(dock)
    page = turn_to(dock, route_of(driver.solve(dock), "bus").stops[0].depart + 1, "Yard bus 1")
    driver.choose(page.form.kind, "moved")
    page.form.quantity.setValue(4)
    driver.press(dock, "Add report")
    report(dock, "missed a stop")
    driver.press_and_wait(dock, "Re-plan")
    assert driver.said(dock).startswith("Report 2:")

    driver.press(dock, "Take back")
    plan = replan(dock)

    loads = [stop.load.get("evacuees") for stop in route_of(plan, "bus").stops]
    assert [load for load in loads if load and load > 0] == [4, 6]


def test_a_stop_that_a_crew_reports_is_confirmed_and_the_others_are_assumed(dock):
    village.begin(dock)
    node, shelter = route_of(driver.solve(dock), "bus").stops
    page = turn_to(dock, shelter.depart + 1, "Yard bus 1")
    driver.choose(page.form.kind, "arrived at")
    page.form.stop.setCurrentIndex(page.form.stop.findData(1))
    page.form.time.set_minutes(int(node.arrive) - 2)
    driver.press(dock, "Add report")

    bus = route_of(replan(dock), "bus")

    assert bus.stops[0].arrive == pytest.approx(int(node.arrive) - 2)
    dock.read.timeline.choose(bus.vehicle)
    times = [time for time, _ in driver.rows(dock.read.views.stops.list)]
    assert [time.split()[-1] for time in times] == ["confirmed", "assumed"]


def test_a_position_is_a_click_on_the_map(dock):
    village.begin(dock)
    node, _ = route_of(driver.solve(dock), "bus").stops
    driver.look_at(9.99, 49.98, 10.11, 50.02)
    turn_to(dock, int(node.arrive) - 1, "Yard bus 1")
    report(dock, "gives its position")
    driver.click_map(10.005, 50)

    plan = replan(dock)

    (reported,) = plan.continuation.reports
    assert reported.position == pytest.approx((10.005, 50), abs=0.001)
    assert route_of(plan, "bus").stops[0].arrive > node.arrive + 2


def test_a_call_that_was_not_planned_is_reported(dock):
    village.begin(dock)
    node, _ = route_of(driver.solve(dock), "bus").stops
    page = turn_to(dock, int(node.depart) + 8, "Yard bus 1")
    driver.choose(page.form.kind, "called elsewhere at")
    driver.choose(page.form.stop, "at Hill")
    driver.press(dock, "Add report")
    assert "N2" in [stop.site for stop in route_of(replan(dock), "bus").stops if stop.done]


def test_the_reports_may_be_a_file(dock, tmp_path):
    village.begin(dock)
    bus = route_of(driver.solve(dock), "bus")
    turn_to(dock, 3)
    report_in_file(dock, tmp_path, "vehicle,report,minutes\nYard bus 1,late,120\n")
    assert route_of(replan(dock), "bus").duration > bus.duration + 100


def test_the_reports_may_be_a_workbook_of_the_handouts_that_was_filled_in(dock):
    village.begin(dock)
    node, _ = route_of(driver.solve(dock), "bus").stops
    book = driver.opened_by(dock, "Handouts").with_name("schedule.xlsx")
    driver.fill_in(book, "Loading", "Yard bus 1", Counted=4)
    turn_to(dock, node.depart + 1)
    with driver.answering("getOpenFileName", (str(book), "")):
        driver.press(dock, "Reports from a file…")

    first = route_of(replan(dock), "bus").stops[0]

    assert (first.load, first.confirmed) == ({"evacuees": 4}, True)


def test_a_vehicle_that_broke_down_before_it_left_can_come_back(dock):
    village.begin(dock)
    driver.solve(dock)
    turn_to(dock, 0, "Yard bus 1")
    report(dock, "has broken down")
    assert replan(dock).unserved

    page = turn_to(dock, 5, "Yard bus 1")
    assert dict(driver.rows(page.fleet))["Yard bus 1"] == "Halted at Yard\nempty"
    report(dock, "is back in service")

    assert not replan(dock).unserved


def test_a_closed_road_is_a_hazard_until_it_is_taken_back(dock):
    village.begin(dock)
    driver.solve(dock)
    driver.look_at(9.99, 49.98, 10.11, 50.02)
    turn_to(dock, 2)
    driver.press(dock, "Close a road")
    driver.click_map(10.03, 50.015)
    assert "no road" in driver.said(dock)
    driver.click_map(10.03, 50)
    driver.press(dock, "Take back")
    assert driver.layer_named("Hazard points").featureCount() == 0

    driver.press(dock, "Close a road")
    driver.click_map(10.09, 50)

    assert "Hill" in {entry.name for entry in replan(dock).unserved}


def test_an_area_is_drawn_in_the_hazards_and_counts_unsaved(dock):
    village.begin(dock)
    driver.solve(dock)
    turn_to(dock, 2)

    driver.press(dock, "Close an area")
    flood = "POLYGON((10.085 49.99, 10.095 49.99, 10.095 50.01, 10.085 50.01, 10.085 49.99))"
    hazards = driver.layer_named("Hazards")
    assert hazards.isEditable()
    driver.add_feature(hazards, flood, name="Flood")

    assert "Flood" in next(entry for entry in replan(dock).unserved if entry.name == "Hill").message


def test_a_plan_of_the_last_release_is_continued_twice(dock, project, tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("saved-by-0.1.0"), tmp_path / "valley")
    assert project.read(str(folder / "valley.qgz"))
    driver.go_to(dock, dock.read)
    for minutes in (5, 20):
        turn_to(dock, minutes)
        plan = replan(dock)
    assert plan.continuation.moments == [5, 20]
    assert plan.continuation.changes.crews == []


def test_a_report_that_names_no_stop_says_that_its_stop_is_assumed(dock, tmp_path):
    village.begin(dock)
    node = route_of(driver.solve(dock), "bus").stops[0]
    turn_to(dock, int(node.arrive) + 1)
    report_in_file(dock, tmp_path, "vehicle,report\nYard bus 1,out of service\n")

    (reported,) = replan(dock).continuation.reports

    assert reported.stop_assumed
