"""The panel's widgets under PyQt6: built, painted and used with mouse and keyboard."""

import ast
import importlib
import json
from operator import attrgetter
from pathlib import Path
from unittest import mock

import pytest
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, QRect, Qt
from qgis.PyQt.QtGui import QHelpEvent, QImage, QPainter, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QMenu, QTabWidget, QToolTip
from reliefroute.dock.dock import Dock
from reliefroute.dock.gain_chart import Bar
from reliefroute.dock.vehicle_marks import Mark, VehicleMarks
from reliefroute.notes import FAULT, WARNING, Note
from reliefroute.results import places, rations, runs
from reliefroute.results.styles import vehicle_colours
from reliefroute.scenario import presets
from reliefroute.scenario.description import GIVE

import reliefroute
from reliefroute import client, helper

PLUGIN = Path(reliefroute.__file__).parent
LEFT = Qt.MouseButton.LeftButton


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """A real plan of several days, with late villages, and continued after a delay."""
    folder, program = tmp_path_factory.mktemp("run"), helper.connect()
    scenario = program.sample("earthquake", folder / "sample")
    first = program.solve(scenario, folder / "first", iterations=20)
    late = client.StatusRow(first.routes[0].vehicle, "late", minutes=600)
    status = client.write_status(folder / "status.csv", [late])
    plan = program.replan(
        scenario, folder / "first", folder / "next", at=60, status=status, iterations=20
    )
    program.convert(scenario, folder / "next" / helper.KEPT)
    return runs.OpenRun(1, plan, folder / "next", places.read(folder / "next", plan))


@pytest.fixture
def dock():
    panel = Dock()
    panel.session.replace(presets.starter())
    panel.resize(440, 600)
    panel.show()
    QApplication.processEvents()
    yield panel
    panel.close()


@pytest.fixture
def read(dock, run):
    shown = mock.MagicMock(number=1, title="Plan 1", day=0, lineage=[1], open=lambda: run)
    shown.group.customProperty.return_value = ""
    with mock.patch.object(runs, "find_all", return_value={1: shown}):
        dock.pages.setCurrentWidget(dock.read)
        QApplication.processEvents()
        yield dock.read


def colours(widget):
    QApplication.processEvents()
    image = widget.grab().toImage()
    points = ((x, y) for x in range(0, image.width(), 2) for y in range(0, image.height(), 2))
    return {image.pixelColor(*point).name() for point in points}


def press(parent, text):
    (button,) = (
        b for b in parent.findChildren(QAbstractButton) if b.text() == text and b.isVisible()
    )
    QTest.mouseClick(button, LEFT)


def cell(grid, row, column):
    return grid.visualRect(grid.model().index(row, column))


def test_every_name_of_qt_that_the_plugin_uses_exists():
    checked = 0
    for path in PLUGIN.rglob("*.py"):
        name = ".".join(path.relative_to(PLUGIN.parent).with_suffix("").parts)
        known = vars(importlib.import_module(name.removesuffix(".__init__")))
        for node in ast.walk(ast.parse(path.read_bytes())):
            first, _, rest = (
                ast.unparse(node).partition(".")
                if isinstance(node, ast.Attribute)
                else ("", "", "")
            )
            is_of_qt = str(getattr(known.get(first), "__module__", "")).startswith("PyQt6")
            if is_of_qt and "(" not in rest:
                attrgetter(rest)(known[first])
                checked += 1
    assert checked > 100


def test_every_page_and_tab_is_painted(dock, read):
    for page in range(dock.pages.count()):
        dock.pages.setCurrentIndex(page)
        assert len(colours(dock)) > 5
        for tabs in dock.pages.currentWidget().findChildren(QTabWidget):
            for tab in filter(tabs.isTabVisible, range(tabs.count())):
                tabs.setCurrentIndex(tab)
                assert len(colours(tabs)) > 5


def test_the_tables_are_edited(dock):
    vehicles, (truck, _) = dock.describe.vehicles, dock.session.description.vehicle_types
    dock.describe.tabs.setCurrentWidget(vehicles)
    grid = vehicles.grid
    grid.edit(grid.model().index(0, 2))
    editor = grid.indexWidget(grid.model().index(0, 2))
    QTest.keyClicks(editor, "45")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()
    grid.setCurrentIndex(grid.model().index(0, 6))
    QTest.keyClick(grid, Qt.Key.Key_Space)
    fords = vehicles.sizes.model().index(0, 6)
    vehicles.sizes.edit(fords)
    QTest.keyClick(vehicles.sizes.indexWidget(fords), Qt.Key.Key_Down)
    assert (truck.speed, truck.returns, truck.fords) == (45, False, True)


@pytest.mark.parametrize("zone", ["", "Z", "+05:45", "-03:00"])
def test_a_start_time_keeps_its_digits_and_its_zone(dock, zone):
    description, box = dock.session.description, dock.solve.options.start
    description.start_time = f"2026-03-29T02:30{zone}"
    dock.session.save()
    assert box.text() == "2026-03-29 02:30"
    box.setCurrentSection(box.Section.HourSection)
    QTest.keyClick(box, Qt.Key.Key_Up)
    assert description.start_time == f"2026-03-29T03:30{zone}"


def test_the_timeline_is_painted_zoomed_and_asked(read):
    read.views.setCurrentWidget(read.views.times)
    timeline = read.timeline
    assert timeline.rows[0].colour.name() in colours(timeline)
    box, length = cell(timeline, 0, 1), timeline.axis.length
    span = next(span for span in timeline.rows[0].spans if span.load)
    at = QPoint(round(timeline.scale(box).x(span.begin)), box.center().y())
    QApplication.sendEvent(timeline.viewport(), QHelpEvent(QEvent.Type.ToolTip, at, at))
    assert " – " in QToolTip.text()
    turn = (QPointF(at), QPointF(at), QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton)
    wheel = QWheelEvent(
        *turn, Qt.KeyboardModifier.ControlModifier, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(timeline.viewport(), wheel)
    assert timeline.axis.length < length
    QTest.mouseClick(timeline.viewport(), LEFT, pos=cell(timeline, 1, 0).center())
    assert read.views.stops.vehicle.currentData() == timeline.rows[1].vehicle
    assert read.views.stops.list.topLevelItemCount() > 0


def test_a_village_is_given_away_from_its_menu(read, run):
    village = next(place for place in run.places.values() if place.is_village and place.visits)
    with mock.patch.object(read.overruler, "overrule") as overrule:
        read.picker.picked.emit(village.site, QPoint(9, 9))
        (menu,) = (menu for menu in read.findChildren(QMenu) if menu.isVisible())
        assert len(colours(menu)) > 5
        (give,) = (action for action in menu.actions() if action.text() == "Give this village to")
        give.menu().actions()[0].trigger()
    menu.close()
    overruling = overrule.call_args[0][1]
    assert (overruling.kind, overruling.site.id) == (GIVE, village.site)


def test_a_report_is_entered_with_its_time(read, run):
    page = read.replan
    with mock.patch("reliefroute.dock.fleet_list.Tracks") as tracks:
        tracks().names, tracks().position.return_value = run.names, None
        press(read, "Re-plan…")
    page.moment.set_minutes(600)
    QTest.mouseClick(page.fleet.viewport(), LEFT, pos=cell(page.fleet, 0, 0).center())
    QTest.keyClicks(page.form.kind, "arr")
    press(page, "Add report")
    assert page.form.time.minutes() == 600
    assert f"arrived at {read.timeline.axis.clock.time(600)}" in page.news.item(0).text()
    assert len(colours(page)) > 5


def test_notes_are_unfolded_and_a_long_message_is_shown_whole(dock):
    dock.pages.setCurrentWidget(dock.check)
    far = [Note(WARNING, f"is {n} m from a road", f"Site {n}") for n in range(5)]
    dock.check.show_notes([Note(FAULT, "A long remedy. " * 20, "Yard"), *far])
    notes = dock.check.list
    assert len(colours(notes)) > 5
    QTest.mouseClick(notes.viewport(), LEFT, pos=notes.visualItemRect(notes.item(2)).center())
    assert notes.count() == 7
    dock.session.told.emit("A long message. " * 20)
    QApplication.processEvents()
    label = dock.banner.label
    assert label.height() >= label.heightForWidth(label.width())


def test_the_charts_and_the_marks_on_the_map_are_painted(dock, run):
    chart, curve = dock.read.whatif.chart, dock.solve._curve
    chart.show_bars([Bar("One more truck", "makespan", 30), Bar("One fewer", "makespan", -9)])
    assert {"#0072b2", "#e67e00"} <= colours(chart)
    curve.resize(200, 90)
    for point in ((0, 100), (1, 80), (2, 70)):
        curve.add(*point)
    assert "#0b6e99" in colours(curve)
    colour = vehicle_colours(run.plan)[run.plan.routes[0].vehicle]
    marks = VehicleMarks(mock.MagicMock(font=dock.font, rect=lambda: QRect(0, 0, 200, 100)))
    marks.toCanvasCoordinates = lambda point: QPointF(50, 50)
    marks.show_marks([Mark("Alpha", colour, (0, 0))])
    image = QImage(200, 100, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        marks.paint(painter)
    assert image.pixelColor(50, 50).name() == colour.name()


def test_rations_cost_and_the_news_of_places_are_painted(dock, tmp_path):
    program = helper.connect()
    scenario = program.sample("river-flood", tmp_path / "sample")
    keys = json.loads(scenario.read_text())
    keys.update(format=3, days=2, start_time="2026-03-14T06:00")
    next(cargo for cargo in keys["cargo"] if cargo["kind"] == "delivery")["daily"] = True
    keys["vehicle_types"][0]["cost_per_hour"] = 40
    scenario.write_text(json.dumps(keys))
    plan = program.solve(scenario, tmp_path / "out", iterations=20)
    daily = runs.OpenRun(1, plan, tmp_path / "out", places.read(tmp_path / "out", plan))
    dock.pages.setCurrentWidget(dock.read)
    views, first = dock.read.views, plan.rations[0]

    views.show_run(daily)

    assert rations.band_of(first.used[0] / first.need).colour in colours(views.rations.grid)
    views.setCurrentWidget(views.costs)
    assert views.costs.list.topLevelItem(0).text(0) == "In all"
    assert len(colours(views.costs)) > 1
    news, counted = dock.read.replan.sites, []
    news.counted.connect(lambda row, words: counted.append(row))
    news.show_run(daily)
    news.list.setCurrentItem(news.list.findItems(first.name, Qt.MatchFlag.MatchExactly)[0])
    next(b for b in news.findChildren(QAbstractButton) if b.text() == "Add").click()
    assert [(row.report, row.site) for row in counted] == [("holds", first.site)]
