"""Operations that last days: describing hours, fuel and deadlines, and reading day by day."""

import json
import shutil
from datetime import datetime, timedelta
from pathlib import Path

import driver
import islands
import pytest
import village
from osgeo import ogr
from qgis.PyQt.QtCore import QDate, QDateTime, QPoint, QRect, Qt, QTime
from qgis.PyQt.QtGui import QFontMetrics
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface
from reliefroute.dock import bars
from reliefroute.dock.time_axis import TimeAxis
from reliefroute.results.clock import Clock
from test_read import colour_of, columns_drawn, labels

from reliefroute import compat


def exported_sites(dock, folder):
    nodes = json.loads((driver.export(dock, folder) / "nodes.geojson").read_text())
    return [feature["properties"] for feature in nodes["features"]]


def solve_for_days(dock):
    """Small trucks with two hours a day and fuel for one trip, for water that is due at noon."""
    village.begin(dock)
    description = dock.session.description
    description.start_time = "2026-03-14T06:00"
    description.vehicle_types[0].max_weight = 500
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    for column, text in ((1, "06:00-08:00"), (4, "22")):
        driver.type_into(dock.describe.vehicles.days, 0, column, text)
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    driver.type_into(dock.describe.cargo.grid, 0, 5, "12:00")
    return driver.solve(dock)


def test_a_new_operation_has_hours_and_starts_next_morning(dock):
    village.begin(dock)
    start = datetime.fromisoformat(dock.session.description.start_time)
    assert start.hour == 6
    assert timedelta(0) <= start - datetime.now() <= timedelta(days=1)
    assert not dock.solve.options.has_start.isEnabled()
    assert driver.check(dock) == []
    assert driver.solve(dock).hours.keys() == {"truck", "bus"}


def test_bad_hours_are_a_fault_that_names_the_type(dock):
    village.begin(dock)
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.type_into(dock.describe.vehicles.days, 0, 1, "6-6")
    (fault,) = driver.check(dock)
    assert all(text in str(fault) for text in ("Describe", "truck", "6-6"))


@pytest.mark.parametrize("locale", ["en_US", "ar_EG"])
def test_fields_of_dates_and_times_reach_the_helper(dock, tmp_path, set_locale, locale):
    set_locale(locale)
    village.begin(dock)
    dock.session.description.start_time = "2026-03-14T06:00"
    fields = "water:int&field=Due:datetime&field=opens:time&field=refuel:boolean&field=Tag:date"
    due, day = QDateTime(QDate(2026, 3, 14), QTime(7, 30)), QDate(2026, 3, 15)
    row = ("Point(10.06 50)", "N1", "Ford", 4, due, QTime(9, 0), True, day)
    driver.memory_layer("Timed", f"{village.POINTS}&field={fields}", row)
    driver.settle()
    editor = dock.describe.layers.editors["nodes"]
    driver.choose(editor.layer_box, "Timed")

    plan = driver.solve(dock)

    (late,) = plan.late
    assert (late.name, late.due) == ("Ford", 90)
    assert late.minutes > 90  # it opens at 09:00
    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.choose(editor.field_boxes["opens"], "Tag")
    assert exported_sites(dock, tmp_path / "out")[0]["opens"] == "2026-03-15"


def test_a_date_in_a_workbook_is_a_deadline(dock, tmp_path):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "villages.xlsx"))
    sheet = book.CreateLayer("Villages", geom_type=ogr.wkbNone)
    cells = {
        "name": "Ford",
        "lon": 10.05,
        "lat": 50.0,
        "Water_L": 9.0,
        "due": "2026/03/14 06:05:00",
    }
    for name, value in cells.items():
        kind = ogr.OFTString if isinstance(value, str) else ogr.OFTReal
        sheet.CreateField(ogr.FieldDefn(name, ogr.OFTDateTime if name == "due" else kind))
    row = ogr.Feature(sheet.GetLayerDefn())
    for name, value in cells.items():
        row.SetField(name, value)
    sheet.CreateFeature(row)
    book.FlushCache()
    driver.open_files(dock, islands.write_roads(tmp_path), tmp_path / "villages.xlsx")
    islands.add_yard(dock)
    dock.session.description.start_time = "2026-03-14T06:00"
    assert [late.due for late in driver.solve(dock).late] == [5]


def test_an_old_project_may_have_a_column_due_and_a_cargo_hours(dock, project, tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("saved-by-0.1.0"), tmp_path / "valley")
    for name in ("needs", "stores"):
        layer = json.loads((folder / f"{name}.geojson").read_text())
        for feature in layer["features"]:
            feature["properties"].update(due="whenever", hours=3 if name == "needs" else 50)
        (folder / f"{name}.geojson").write_text(json.dumps(layer))
    assert project.read(str(folder / "valley.qgz"))
    saved = json.loads(project.readEntry("reliefroute", "description")[0])
    saved["cargo"].append({**saved["cargo"][0], "id": "hours"})
    saved["vehicle_types"][0]["handling"]["hours"] = 0
    project.writeEntry("reliefroute", "description", json.dumps(saved))
    assert project.write()
    assert project.read()

    plan = driver.solve(dock)

    assert (plan.format, plan.late, plan.unserved) == (1, [], [])
    assert set(driver.delivered(plan, "hours").values()) == {3}

    dock.session.switch_format()
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    driver.type_into(dock.describe.cargo.grid, len(saved["cargo"]) - 1, 0, "work")
    faults = [note for note in driver.check(dock) if note.severity == "fault"]
    assert faults
    assert all('field "due"' in fault.place for fault in faults)


@pytest.mark.parametrize("start", ["2026-03-14T06:00", None])
@pytest.mark.parametrize("length", [20, 160, 1440, 74 * 60, 10 * 1440, 60 * 1440])
def test_the_axis_has_several_labels_that_do_not_touch(dock, start, length):
    axis = TimeAxis(Clock(start, length), 0, length)
    found = bars.axis_labels(bars.Scale(axis, QRect(0, 0, 220, 36), QFontMetrics(dock.font())))
    assert len(found) >= 3
    boxes = [box for box, _ in found]
    assert not any(a.intersects(b) for i, a in enumerate(boxes) for b in boxes[:i])


def test_a_plan_is_read_day_by_day(dock):
    plan = solve_for_days(dock)
    times, routes = dock.read.views.times, driver.layer_named("Routes")
    timeline, legs = times.timeline, routes.featureCount()
    assert dock.read.headline.text().startswith(
        f"Ends {Clock.of(plan).date(times.day.count() - 1)}"
    )
    assert "Late at" in dock.read.served.label.text()
    assert {row[0] for row in driver.rows(dock.read.views.late)} <= {"Ford", "Hill"}
    assert timeline.rows[0].off_hours[0] == (120, 1440)
    assert any(span.refuels for row in timeline.rows for span in row.spans)

    driver.choose(times.day, "Day 2: Sun 15 Mar")

    assert 1400 < timeline.axis.begin <= 1440 < timeline.axis.end < 1600
    assert {leg["depart"] // 1440 for leg in routes.getFeatures()} == {1}
    assert all("Mar" not in label for label in labels(driver.layer_named("Stops")))
    driver.go_to(dock, dock.check)
    driver.go_to(dock, dock.read)
    assert times.day.currentData() == 2
    length = timeline.axis.length
    driver.press(dock, "Zoom in")
    assert timeline.axis.length < length / 2
    driver.choose(times.day, times.day.itemText(0))
    assert (timeline.axis.length, routes.featureCount()) == (plan.makespan, legs)


def test_a_route_that_is_driven_many_times_is_dimmed_like_any_other(dock):
    plan = solve_for_days(dock)
    timeline, routes = dock.read.timeline, driver.layer_named("Routes")
    timeline.setCurrentItem(timeline.findItems("Yard bus 1", Qt.MatchFlag.MatchExactly)[0])
    beyond_the_bus = range(130, 195)
    assert set(beyond_the_bus) <= set(columns_drawn(routes, "#c9ced6"))
    (bus,) = (route.vehicle for route in plan.routes if route.vehicle_type == "bus")
    assert set(range(5, 115)) <= set(columns_drawn(routes, colour_of(routes, bus)))


def test_the_cursor_follows_playback_which_skips_the_night(dock):
    solve_for_days(dock)
    timeline, controller = dock.read.timeline, iface.mapCanvas().temporalController()
    header = timeline.header()
    cell = QRect(header.sectionViewportPosition(1), 0, header.sectionSize(1), 1)
    at = QPoint(round(timeline.scale(cell).x(60)), 5)

    QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=at)

    assert timeline.now == pytest.approx(60, abs=10)
    assert controller.navigationMode() == compat.ANIMATED
    assert controller.frameDuration().minutes() <= 2
    seen = []
    for _ in range(round(90 / controller.frameDuration().minutes())):
        controller.next()
        seen.append(timeline.now)
    assert seen == sorted(seen)
    assert seen[-1] > 1440
    assert "Sun 15 Mar" in timeline.headerItem().text(0)
    driver.press(dock, "End")
    assert timeline.now is None


def test_handouts_follow_the_day_only_once_the_plan_is_in_force(dock):
    solve_for_days(dock)
    days = dock.read.views.times.day
    driver.choose(days, "Day 2: Sun 15 Mar")

    driver.opened_by(dock, "Handouts")

    assert list(dock.read.shown.folder.glob("handouts*/sheets/*-day-1.html"))
    driver.choose(days, "Day 1: Sat 14 Mar")
    assert dock.read.handouts.day.currentData() == 1
