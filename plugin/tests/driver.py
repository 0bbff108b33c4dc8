"""QGIS's main window in small, and what a user does in it."""

import subprocess
import sys
import time
import unicodedata
from collections import Counter
from pathlib import Path
from traceback import format_exception
from unittest import mock

import pytest
import qgis.utils
from osgeo import ogr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
)
from qgis.gui import QgsLayerTreeMapCanvasBridge, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, Qt
from qgis.PyQt.QtGui import QContextMenuEvent, QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QAction,
    QFileDialog,
    QLineEdit,
    QMainWindow,
    QMenu,
    QMessageBox,
)

ROOT = Path(__file__).parents[2]
HELPER = ROOT / "build" / "reliefroute"
PATIENCE, BRIEFLY = 90, 0.2  # seconds


class Window(QMainWindow):
    """As much of QgisInterface as the plugin uses. test_desktop.py runs the real one."""

    def __init__(self):
        super().__init__()
        self._canvas, self._bar = QgsMapCanvas(), QgsMessageBar()
        self._canvas.setRenderFlag(False)
        self._controller = QgsTemporalNavigationObject(self)
        self._canvas.setTemporalController(self._controller)
        root = QgsProject.instance().layerTreeRoot()
        self._bridge = QgsLayerTreeMapCanvasBridge(root, self._canvas)
        self._menu, self.toolbar = self.menuBar().addMenu("Plugins"), self.addToolBar("Plugins")
        self.setCentralWidget(self._canvas)
        self._add_feature, self._pan = QAction(self), QAction(self)
        self.forms = []
        self.resize(1366, 768)
        self.show()

    def reset(self):
        self._bar.clearWidgets()
        self.forms.clear()
        self.newProject(False)
        settle()
        self._canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))

    def mainWindow(self):
        return self

    def mapCanvas(self):
        return self._canvas

    def layerTreeCanvasBridge(self):
        return self._bridge

    def messageBar(self):
        return self._bar

    def pluginMenu(self):
        return self._menu

    def addTabifiedDockWidget(self, area, dock, others, on_top):
        self.addDockWidget(area, dock)

    def addToolBarIcon(self, action):
        self.toolbar.addAction(action)

    def removeToolBarIcon(self, action):
        self.toolbar.removeAction(action)

    def setActiveLayer(self, layer):
        self._canvas.setCurrentLayer(layer)

    def actionAddFeature(self):
        return self._add_feature

    def actionPan(self):
        return self._pan

    def openFeatureForm(self, layer, feature, update_only, modal):
        self.forms.append((layer, feature))

    def newProject(self, prompt):
        QgsProject.instance().clear()
        return True

    def addProject(self, path):
        return QgsProject.instance().read(path)


def package(out, *options):
    script = ROOT / "scripts" / "package.py"
    subprocess.run([sys.executable, script, "--out", out, *options], check=True)
    return out


def shared(*parts):
    path = ROOT.parent.joinpath("shared", *parts)
    if not path.exists():
        pytest.skip("../shared is absent")
    return path


def traceback(error):
    return "".join(format_exception(*error))


def settle():
    QCoreApplication.processEvents()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QCoreApplication.processEvents()


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        QTest.qWait(20)
    return condition()


def wait_until_idle():
    wait_for(lambda: not QgsApplication.taskManager().countActiveTasks())
    settle()


def button(parent, text):
    found = [b for b in parent.findChildren(QAbstractButton) if b.text() == text and b.isVisible()]
    return found[0] if found else None


def press(parent, text):
    """Click a button that a user can see and use."""
    target = wait_for(lambda: button(parent, text))
    assert target.isEnabled(), f"{text} is disabled"
    target.click()


def press_and_wait(parent, text):
    press(parent, text)
    wait_until_idle()


def pick(parent, text, item):
    """Choose from a button's menu."""
    menu = button(parent, text).menu()
    menu.aboutToShow.emit()
    item_of(menu, item).trigger()
    settle()


def item_of(menu, text):
    found = [action for action in menu.actions() if action.text() == text]
    assert found, f"{text} is not among {[action.text() for action in menu.actions()]}"
    assert found[0].isEnabled(), f"{text} is disabled"
    return found[0]


def open_menu(parent):
    """Return the menu that a click has brought up."""
    (menu,) = (menu for menu in parent.findChildren(QMenu) if menu.isVisible())
    return menu


def overrule(dock, way, choice):
    """In the menu of a stop, open a submenu and choose from it."""
    menu = open_menu(dock)
    action = item_of(item_of(menu, way).menu(), choice)
    with time_limit(dock.solve.options.seconds, BRIEFLY):
        action.trigger()
    menu.close()
    wait_until_idle()
    return dock.read.timeline.plan


def right_click_stop(dock, vehicle_name, site):
    """Right-click a vehicle's first stop at a site, in the timeline."""
    timeline = dock.read.timeline
    dock.read.views.setCurrentWidget(dock.read.views.times)
    (item,) = timeline.findItems(vehicle_name, Qt.MatchFlag.MatchExactly)
    timeline.setCurrentItem(item)
    cell = timeline.visualRect(timeline.indexFromItem(item, 1))
    spans = timeline.rows[timeline.indexOfTopLevelItem(item)].spans
    span = next(span for span in spans if span.site == site and span.load)
    at = QPoint(round(timeline.scale(cell).x((span.begin + span.end) / 2)), cell.center().y())
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at)
    QCoreApplication.sendEvent(timeline.viewport(), event)
    settle()


def click_note(dock, row):
    notes = dock.check.list
    notes.scrollToItem(notes.item(row))
    at = notes.visualItemRect(notes.item(row)).intersected(notes.viewport().rect()).center()
    QTest.mouseClick(notes.viewport(), Qt.MouseButton.LeftButton, pos=at)
    settle()


def lines(listing):
    return [listing.item(row).text() for row in range(listing.count())]


def visitors(plan, site):
    """Return the names of the vehicles that move cargo at a site."""
    routes = (r for r in plan.routes if any(stop.site == site and stop.load for stop in r.stops))
    return {route.vehicle_name for route in routes}


def pdf_text(path):
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)
    return unicodedata.normalize("NFKC", text)  # which parts ligatures


def choose(box, text):
    index = box.findText(text)
    assert index >= 0, f"{text} is not on offer"
    box.setCurrentIndex(index)
    box.activated.emit(index)


def type_into(grid, row, column, text):
    index = grid.model().index(row, column)
    grid.setCurrentIndex(index)
    if grid.indexWidget(index) is None:
        grid.edit(index)
    editor = grid.indexWidget(index)
    assert isinstance(editor, QLineEdit)
    editor.setText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    settle()


def go_to(dock, page, tab=None):
    assert dock.pages.isTabEnabled(dock.pages.indexOf(page))
    dock.pages.setCurrentWidget(page)
    if tab is not None:
        page.tabs.setCurrentWidget(tab)
    settle()


def answering(dialog, answer):
    return mock.patch.object(QFileDialog, dialog, return_value=answer)


def confirming(answer="Yes"):
    button = getattr(QMessageBox.StandardButton, answer)
    return mock.patch.object(QMessageBox, "question", return_value=button)


def opened_by(dock, text):
    """Press a button, and return the file that it has the system open."""
    with mock.patch.object(QDesktopServices, "openUrl", return_value=True) as open_url:
        press_and_wait(dock, text)
    assert open_url.called, said(dock)
    return Path(open_url.call_args[0][0].toLocalFile())


def open_files(dock, *paths):
    go_to(dock, dock.start)
    with answering("getOpenFileNames", ([str(path) for path in paths], "")):
        press_and_wait(dock, "Open my files…")


def look_at(*box):
    canvas = qgis.utils.iface.mapCanvas()
    settle()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    canvas.setExtent(QgsRectangle(*box))


def click_map(longitude, latitude):
    """Click a place, which must be in view."""
    canvas, wgs84 = qgis.utils.iface.mapCanvas(), QgsCoordinateReferenceSystem("EPSG:4326")
    crs = canvas.mapSettings().destinationCrs()
    to_map = QgsCoordinateTransform(wgs84, crs, QgsProject.instance())
    pixel = canvas.getCoordinateTransform().transform(
        to_map.transform(QgsPointXY(longitude, latitude))
    )
    at = QPoint(round(pixel.x()), round(pixel.y()))
    assert canvas.viewport().rect().contains(at), "the place is not in view"
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=at)
    settle()


def export(dock, parent):
    parent.mkdir(exist_ok=True)
    go_to(dock, dock.read)
    with answering("getExistingDirectory", str(parent)):
        press_and_wait(dock, "Export scenario…")
    (folder,) = parent.iterdir()
    return folder


def write_workbook(path, **sheets):
    """Write sheets, each a header and then rows."""
    path.unlink(missing_ok=True)
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(path))
    for name, (header, *rows) in sheets.items():
        sheet = book.CreateLayer(name, geom_type=ogr.wkbNone)
        for title, value in zip(header, rows[0]):
            sheet.CreateField(
                ogr.FieldDefn(title, ogr.OFTString if isinstance(value, str) else ogr.OFTReal)
            )
        for row in rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for i, value in enumerate(row):
                feature.SetField(i, value)
            sheet.CreateFeature(feature)
    book.FlushCache()
    return path


def fill_in(path, sheet, row_with, **cells):
    """Type into the first row of a worksheet that has some text."""
    book = ogr.Open(str(path), update=True)
    rows = book.GetLayerByName(sheet)
    row = next(row for row in rows if row_with in row.items().values())
    for title, value in cells.items():
        row[title] = value
    rows.SetFeature(row)
    book.FlushCache()


def delivered(plan, cargo):
    """Return how much is unloaded at each site, less what is loaded there."""
    totals = Counter()
    for stop in (stop for route in plan.routes for stop in route.stops):
        totals[stop.site] -= stop.load.get(cargo, 0)
    return {site: total for site, total in totals.items() if total > 0}


def import_folder(dock, folder):
    go_to(dock, dock.start)
    with answering("getExistingDirectory", str(folder)):
        press_and_wait(dock, "Import folder…")


def time_limit(box, seconds):
    """Let a box of whole seconds give a fraction of one, which is enough for most tests."""
    return mock.patch.object(box, "value", return_value=seconds)


def start_solving(dock, seconds=BRIEFLY):
    go_to(dock, dock.solve)
    with time_limit(dock.solve.options.seconds, seconds):
        if button(dock, "Start again…"):
            with confirming():
                press(dock, "Start again…")
        else:
            press(dock, "Solve")


def solve(dock, seconds=BRIEFLY):
    """Solve, and return the plan that the Read page shows."""
    start_solving(dock, seconds)
    wait_until_idle()
    assert dock.pages.currentWidget() is dock.read, (said(dock), dock.check.list.notes)
    return dock.read.timeline.plan


def check(dock):
    go_to(dock, dock.check)
    press_and_wait(dock, "Check now")
    return dock.check.list.notes


def said(dock):
    return dock.banner.label.text() if dock.banner.isVisible() else ""


def rows(listing):
    """Return the text of a table that is only read."""
    items = map(listing.topLevelItem, range(listing.topLevelItemCount()))
    return [[item.text(column) for column in range(listing.columnCount())] for item in items]


def layer_named(name):
    return QgsProject.instance().mapLayersByName(name)[0]


def add_feature(layer, wkt, **values):
    """Add an unsaved feature."""
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(wkt))
    for name, value in values.items():
        feature[name] = value
    layer.startEditing()
    assert layer.addFeature(feature)


def memory_layer(name, definition, *rows):
    """Add a layer to the project. Each row is a WKT geometry and then the attributes."""
    layer = QgsVectorLayer(definition, name, "memory")
    for wkt, *values in rows:
        add_feature(layer, wkt, **dict(zip(layer.fields().names(), values)))
    layer.commitChanges()
    return QgsProject.instance().addMapLayer(layer)


def helpers_running(marker):
    """Return the command lines of the running helpers that mention marker."""
    listing = subprocess.run(
        ["ps", "-ww", "-eo", "args"], capture_output=True, text=True, check=True
    )
    lines = listing.stdout.splitlines()
    return [line for line in lines if "reliefroute solve" in line and str(marker) in line]
