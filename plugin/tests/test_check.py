"""The list of findings, and a panel whose parts stay where they are."""

from unittest import mock

import driver
import islands
import village
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QAbstractButton, QDockWidget, QScrollArea
from qgis.utils import iface
from reliefroute.scenario import wording

from test_days import solve_for_days
from test_replan import turn_to


def test_findings_of_one_kind_are_folded_and_the_roads_take_no_room(dock, tmp_path):
    far = [(f"Peak {letter}", 50.2 + n / 100, 10.1, 5, "") for n, letter in enumerate("ABCDEFGH")]
    driver.open_files(
        dock, *islands.write_files(tmp_path, islands.KNOWN_HEADER, islands.VILLAGES[:2] + far)
    )
    islands.add_yard(dock)

    notes = driver.check(dock)

    assert len(notes) >= 16
    shown = driver.lines(dock.check.list)
    assert shown[:2] == [
        f"Shortage · {notes[0].place}\n{notes[0].message}",
        "▸ 7 more of this kind",
    ]
    assert len(shown) <= 6
    assert not dock.check.networks.isVisible()
    driver.click_note(dock, 1)
    assert dock.check.list.count() == len(shown) + 7
    driver.press(dock, "Roads in use")
    assert dock.check.networks.isVisible()


def test_a_click_on_a_fault_in_the_description_goes_to_its_cell(dock):
    village.begin(dock)
    dock.session.description.vehicle_types[1].hours = "6-6"
    driver.check(dock)
    driver.click_note(dock, 0)
    days = dock.describe.vehicles.days
    assert days.isVisible()
    assert days.currentIndex().data() == "6-6"
    assert "6-6" in driver.said(dock)


def test_a_click_on_a_fault_in_a_feature_opens_its_form(dock):
    village.begin(dock)
    driver.layer_named("Needs").dataProvider().changeAttributeValues({2: {2: "lots"}})
    driver.check(dock)
    driver.click_note(dock, 0)
    ((layer, feature),) = iface.forms
    assert (layer.isEditable(), feature["name"]) == (True, "Hill")


def test_a_click_on_a_fault_in_a_workbook_opens_the_workbook(dock, tmp_path):
    _, book = islands.begin(dock, tmp_path)
    islands.write_files(tmp_path, islands.KNOWN_HEADER, [("Hill", 50.03, 10.1, "lots", "")])
    driver.check(dock)
    with mock.patch.object(QDesktopServices, "openUrl", return_value=True) as open_url:
        driver.click_note(dock, 0)
    assert open_url.call_args[0][0].toLocalFile() == str(book)


def test_a_key_in_a_message_is_put_in_the_panels_words():
    assert wording.for_the_panel('give the type a "gross_weight"') == (
        "give the type a weight when full (In the panel, under Describe: Vehicles)"
    )
    assert wording.for_the_panel('Give it its "height".').endswith("Vehicles > Size)")


def test_no_button_moves_when_a_message_or_a_task_appears(dock):
    village.begin(dock)
    driver.solve(dock)

    def places():
        driver.settle()
        buttons = dock.pages.findChildren(QAbstractButton)
        return [button.mapTo(dock, QPoint()) for button in buttons if button.isVisible()]

    before = places()
    for message in ("Short.", "A message of many lines. " * 20):
        dock.session.told.emit(message)
        assert places() == before
        label = dock.banner.label
        assert label.height() >= label.heightForWidth(label.width())
    dock.strip.show_task("Working…")
    assert places() == before


def test_the_identify_panel_becomes_a_tab_and_does_not_crush_the_timeline(dock):
    village.begin(dock)
    driver.solve(dock)
    height, other = dock.read.timeline.height(), QDockWidget()
    other.setObjectName("IdentifyResultsDock")
    other.setMinimumHeight(380)
    iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, other)
    try:
        driver.wait_for(lambda: iface.tabifiedDockWidgets(dock))
        dock.raise_()
        driver.settle()
        assert dock.read.timeline.height() > height - 50
    finally:
        iface.removeDockWidget(other)
        other.deleteLater()
        iface.resize(1366, 768)


def test_no_page_is_cut_off_at_the_side_in_the_narrowest_panel(dock):
    solve_for_days(dock)
    iface.resizeDocks([dock], [1], Qt.Orientation.Horizontal)

    def fits():
        driver.settle()
        areas = [area for area in dock.findChildren(QScrollArea) if area.isVisible()]
        return not any(area.horizontalScrollBar().maximum() for area in areas)

    for page in (dock.start, dock.describe, dock.solve, dock.read):
        driver.go_to(dock, page)
        assert fits(), page
    turn_to(dock, 5, "Yard bus 1")
    for kind in range(dock.read.replan.form.kind.count()):
        driver.choose(dock.read.replan.form.kind, dock.read.replan.form.kind.itemText(kind))
        assert fits(), kind
