"""Nothing is forgotten: field choices, runs, and projects of earlier releases."""

import re
import shutil
from pathlib import Path

import driver
import islands
import pytest
import village
from qgis.core import QgsProject

from test_days import solve_for_days
from test_replan import replan, turn_to

MAKESPAN = 41.85013402849432  # of the plan in that project


@pytest.fixture
def old_project(dock, project, tmp_path):
    """A project that release 0.1.0 saved in QGIS 3.22, and its folder."""
    folder = shutil.copytree(Path(__file__).with_name("saved-by-0.1.0"), tmp_path / "valley")
    assert project.read(str(folder / "valley.qgz"))
    driver.settle()
    return folder


def test_a_project_of_the_last_release_opens_whole(dock, project, old_project):
    description = dock.session.description
    assert (description.name, description.start_time) == ("Lower valley", "2026-03-14T06:00")
    assert [vehicle_type.speed for vehicle_type in description.vehicle_types] == [45, 60]
    assert [layer.isValid() for layer in project.mapLayers().values()] == [True] * 9
    assert not project.isDirty()
    driver.go_to(dock, dock.read)
    assert dock.read.headline.text() == "Ends at 06:42, after 41.9 min"
    assert "Hill" in driver.opened_by(dock, "Handouts").with_name("day-1.html").read_text()


def test_a_project_of_format_2_opens_whole_and_goes_on(dock, project, tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("saved-in-format-2"), tmp_path / "islands")
    assert project.read(str(folder / "islands.qgz"))
    driver.go_to(dock, dock.read)
    layers = project.mapLayers().values()
    assert [layer.isValid() and layer.featureCount() > 0 for layer in layers] == [True] * 13
    assert not project.isDirty()
    assert dock.session.description.scenario_format == 2
    assert dock.read.run_box.count() == 2
    assert dock.read.headline.text() == "Ends at 08:42, after 2 h 42 min"
    assert "Cove landing truck 1" in driver.pdf_text(driver.opened_by(dock, "Print map"))
    assert "Cove landing truck 1" in driver.opened_by(dock, "Handouts").read_text()

    turn_to(dock, 40)
    plan = replan(dock)

    assert (plan.continuation.moments, plan.continuation.changes.crews) == ([20, 40], [])
    again = driver.solve(dock, 1)
    assert (again.format, round(again.makespan, 2)) == (2, 131.53)


def test_the_first_save_and_reopening_keep_the_chosen_day(dock, project, tmp_path):
    solve_for_days(dock)
    driver.choose(dock.read.views.times.day, "Day 2: Sun 15 Mar")
    assert project.write(str(tmp_path / "project.qgz"))
    for step in (driver.settle, project.read):
        step()
        driver.go_to(dock, dock.read)
        assert dock.read.views.times.day.currentData() == 2
        assert {leg["day"] for leg in driver.layer_named("Routes").getFeatures()} == {2}


def test_it_means_what_it_meant_until_its_format_is_switched(dock, project, old_project):
    assert project.write()
    assert project.read()
    plan = driver.solve(dock)
    assert plan.makespan == pytest.approx(MAKESPAN)
    assert sorted(route.vehicle for route in plan.routes) == ["D#0 bus 1", "D#0 truck 1"]
    assert any(
        "footway" in note.message and "Switch…" in note.message for note in dock.check.list.notes
    )

    driver.go_to(dock, dock.describe)
    with driver.confirming():
        driver.press(dock, "Switch…")

    plan = driver.solve(dock)
    assert plan.makespan > MAKESPAN + 20  # round by the track, and still over the viaduct
    assert not plan.unserved


def test_the_description_survives_the_way_that_qgis_4_writes_entries(dock, project, old_project):
    described, path = dock.session.description, old_project / "four.qgs"
    assert project.write(str(path))
    entry = r"<reliefroute>\s*<description([^>]*)>(.*?)</description>\s*</reliefroute>"
    named = (
        r'<properties name="reliefroute"><properties name="description"\1>\2' + "</properties>" * 2
    )
    text, count = re.subn(entry, named, path.read_text())
    path.write_text(text)
    project.clear()
    assert not dock.session.has_scenario

    assert project.read(str(path))

    assert count == 1 or 'name="reliefroute"' in text
    assert dock.session.description == described


def test_field_choices_survive_another_layer_with_the_same_columns(dock, project, old_project):
    roads, editor = driver.layer_named("Roads"), dock.describe.networks.binding
    project.addMapLayer(roads.clone()).setName("Today")
    driver.memory_layer("Bare", "LineString?crs=EPSG:4326")
    driver.go_to(dock, dock.describe, dock.describe.networks)

    driver.choose(editor.layer_box, "Bare")
    assert "viaduct" in driver.said(dock)
    for name in ("(no layer)", "Today"):
        driver.choose(editor.layer_box, name)

    assert editor.field_boxes["hazard_exempt"].currentText() == "viaduct"
    assert not driver.solve(dock).unserved


def test_what_was_made_before_the_first_save_moves_in_with_the_project(dock, project, tmp_path):
    (tmp_path / "here").mkdir()
    islands.begin(dock, tmp_path / "here")
    islands.add_boat_link(dock)
    plan, depots = driver.solve(dock), driver.layer_named("Depots")
    driver.add_feature(depots, "Point(10.05 50)", name="Unsaved")

    assert project.write(str(tmp_path / "here/islands.qgz"))

    assert depots.commitChanges()
    assert [path for path in (tmp_path / "Relief Röute").rglob("*") if path.is_file()] == []
    project.clear()
    assert project.read(f"{shutil.move(tmp_path / 'here', tmp_path / 'there')}/islands.qgz")
    assert all(layer.isValid() and layer.featureCount() for layer in project.mapLayers().values())
    assert driver.layer_named("Depots").featureCount() == 4
    assert len(driver.layer_named("Routes").renderer().categories()) == len(plan.routes)
    driver.go_to(dock, dock.read)
    assert dock.read.timeline.plan == plan
    assert tmp_path / "there" in driver.opened_by(dock, "Handouts").parents
    assert driver.delivered(driver.solve(dock), "water") == driver.delivered(plan, "water")


def test_a_run_stays_whole_where_it_cannot_move_in(dock, project, tmp_path):
    village.begin(dock)
    driver.solve(dock)
    (tmp_path / "reliefroute-runs").write_text("a file in the way")
    assert QgsProject.instance().write(str(tmp_path / "project.qgz"))
    assert "reliefroute-runs" in driver.said(dock)
    assert driver.layer_named("Routes").isValid()
    assert driver.opened_by(dock, "Report").is_file()
