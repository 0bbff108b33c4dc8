"""Asking what if, adopting an answer, and comparing two plans."""

from dataclasses import replace
from functools import partialmethod
from unittest import mock

import driver
import pytest
import village
from qgis.core import QgsProject
from reliefroute.scenario.editing import SiteEditor

from reliefroute import client
from test_days import solve_for_days


def ask(dock):
    """Ask with a fixed effort, since a time limit leaves changes untried on a busy machine."""
    driver.press(dock, "What if…")
    start = partialmethod(client.Helper.start_whatif, iterations=100)
    unlimited = driver.time_limit(dock.read.whatif.seconds, None)
    with unlimited, mock.patch.object(client.Helper, "start_whatif", start):
        driver.press_and_wait(dock, "Ask")
    assert dock.read.whatif.study, driver.said(dock)
    return dock.read.whatif.study


def choose_change(dock, kind, **keys):
    page = dock.read.whatif
    change = next(
        change
        for change in page.study.changes
        if change.change == kind and keys.items() <= vars(change).items()
    )
    page.chart.setCurrentRow([bar.label for bar in page.chart.bars].index(change.label))
    assert page.detail.text() == change.sentence
    return change


def begin_with_small_trucks(dock):
    village.begin(dock)
    dock.session.description.vehicle_types[0].max_weight = 1000
    return driver.solve(dock)


def test_one_more_truck_is_opened_compared_and_adopted(dock):
    base = begin_with_small_trucks(dock)
    study, page = ask(dock), dock.read.whatif
    change = choose_change(dock, "add_vehicle", vehicle_type="truck")
    assert page.answer.label.text() == study.summary[0]
    assert page.chart.currentItem().text().endswith("sooner")
    assert not page.chart.grab().isNull()

    driver.press_and_wait(dock, "Open its plan")

    assert dock.read.timeline.plan.makespan == change.makespan < base.makespan
    assert change.label in dock.read.run_box.currentText()
    assert "truck 3" in driver.opened_by(dock, "Handouts").read_text()
    (yard,) = driver.layer_named("Yards").getFeatures()
    assert yard["truck"] == 2

    driver.press(dock, "Compare…")
    compare = dock.read.compare
    assert compare.verdict.text().startswith("B ends")
    assert "sooner." in compare.verdict.text()
    assert {row[0] for row in driver.rows(compare.places)} == {"Ford", "Hill"}
    fleets = {name: (a[0], b[0]) for name, a, b in driver.rows(compare.fleets)}
    assert fleets == {"Yard truck": ("2", "3"), "Yard bus": ("1", "1")}
    driver.press(dock, "Back")

    driver.choose(dock.read.run_box, dock.read.run_box.itemText(1))
    driver.press(dock, "What if…")
    choose_change(dock, "add_vehicle", vehicle_type="truck")
    driver.press_and_wait(dock, "Adopt")

    (yard,) = driver.layer_named("Yards").getFeatures()
    assert yard["truck"] == 3
    assert driver.solve(dock).makespan == pytest.approx(change.makespan, rel=0.01)


def test_a_released_vehicle_takes_its_call_sign_and_its_permit_along(dock):
    village.begin(dock)
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.type_into(dock.describe.vehicles.fleet.grid, 0, 3, "Alpha, Bravo")
    editor = SiteEditor(dock.session.description, dock.session.project)
    editor.change(editor.all("warehouses")[0], {"vehicles": "Alpha, Bravo"})
    driver.solve(dock)
    ask(dock)
    choose_change(dock, "remove_vehicle", vehicle_type="truck")

    driver.press_and_wait(dock, "Adopt")

    assert driver.visitors(driver.solve(dock), "W1") == {"Alpha"}


def cut_off_hill(dock):
    fields = "Point?crs=EPSG:4326&field=name:string"
    rows = (("Point(10.5 50)", "Far away"), ("Point(10.09 50)", "Mill bridge"))
    driver.memory_layer("Closures", fields, *rows)
    village.begin(dock)


def mark_the_road_closed(dock):
    village.begin(dock)
    roads = driver.memory_layer(
        "Surveyed",
        "LineString?crs=EPSG:4326&field=state:string",
        ("LineString(10 50, 10.07 50)", "open"),
        ("LineString(10.07 50, 10.1 50)", "closed"),
    )
    binding = dock.session.description.networks[0].binding
    binding.layer, binding.fields = roads.id(), {"closed": "state"}


def shrink_the_shelter(dock):
    village.begin(dock)
    driver.layer_named("Shelters").dataProvider().changeAttributeValues({1: {2: 4}})


@pytest.mark.parametrize(
    ("begin", "kind"),
    [
        (cut_off_hill, "clear_hazard"),
        (mark_the_road_closed, "clear_hazard"),
        (lambda dock: village.begin(dock, water=5), "add_stock"),
        (shrink_the_shelter, "add_shelter"),
    ],
)
def test_adopting_a_remedy_serves_everyone(dock, begin, kind):
    begin(dock)
    assert driver.solve(dock).unserved
    ask(dock)
    choose_change(dock, kind)

    driver.press_and_wait(dock, "Adopt")

    assert "Adopted" in driver.said(dock)
    assert not dock.read.timeline.plan.unserved
    assert not [note for note in driver.check(dock) if note.severity != "warning"]


def test_adopting_longer_hours_changes_the_description(dock):
    solve_for_days(dock)
    ask(dock)
    change = choose_change(dock, "longer_hours", vehicle_type="truck")
    driver.press_and_wait(dock, "Adopt")
    assert dock.session.description.vehicle_types[0].hours == change.hours != "06:00-08:00"


def test_the_plan_of_a_few_trial_days_is_not_adopted(dock):
    begin_with_small_trucks(dock)
    dock.read.whatif.study = replace(ask(dock), trial_days=2)
    runs = dock.read.run_box.count()
    choose_change(dock, "add_vehicle", vehicle_type="truck")
    driver.press_and_wait(dock, "Adopt")
    (yard,) = driver.layer_named("Yards").getFeatures()
    assert (yard["truck"], dock.read.run_box.count()) == (3, runs)
    assert "plan again" in driver.said(dock)


def test_finishing_in_time_adds_vehicles_and_the_answers_are_kept(dock, tmp_path):
    base, page = begin_with_small_trucks(dock), dock.read.whatif
    driver.press(dock, "What if…")
    page.has_finish.click()
    page.finish.set_minutes(0.7 * base.makespan)
    driver.press(dock, "Back")
    finish = ask(dock).finish_by
    assert finish.met
    project = QgsProject.instance()
    assert project.write(str(tmp_path / "project.qgz"))
    driver.settle()

    assert tmp_path / "reliefroute-runs" in page.study.page.parents
    page.chart.setCurrentRow(0)
    driver.press_and_wait(dock, "Adopt")

    (yard,) = driver.layer_named("Yards").getFeatures()
    assert yard["truck"] + yard["bus"] == 3 + sum(added.count for added in finish.added)
    assert dock.read.timeline.plan.makespan <= 0.7 * base.makespan + 0.5


def test_stopping_keeps_the_answers_so_far(dock):
    driver.press_and_wait(dock, "Archipelago")
    driver.solve(dock)
    driver.press(dock, "What if…")
    dock.read.whatif.seconds.setValue(120)
    progress = []
    dock.session.worker.progressed.connect(progress.append)
    driver.press(dock, "Ask")
    driver.wait_for(lambda: any(progress))

    driver.press_and_wait(dock, "Stop and keep")

    assert dock.read.whatif.study.interrupted
