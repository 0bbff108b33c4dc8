"""The panel, and the way from each page to the next."""

from __future__ import annotations

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QTabWidget, QWidget

from .. import helper
from ..notes import OVERRULED, START, Control, FaultsError, Note
from ..results import operation
from ..text import tr
from . import widgets
from .banner import BAD, DOUBTFUL
from .check_page import CheckPage
from .describe_page import DescribePage
from .neighbours import Neighbours
from .read_page import ReadPage
from .session import Session
from .solve_page import SolvePage
from .start_page import StartPage
from .status_strip import StatusStrip

CHARACTERS = 54  # the least width, at which no page is cut off


class Dock(QgsDockWidget):
    """Five pages in the order of the work, and below them a message or the running task."""

    def __init__(self) -> None:
        super().__init__("ReliefRoute")
        self.setObjectName("ReliefRouteDock")
        self.session = Session(self)
        self.start = StartPage(self.session)
        self.describe = DescribePage(self.session)
        self.check = CheckPage(self.session)
        self.solve = SolvePage(self.session)
        self.read = ReadPage(self.session, self.solve.options.chosen)
        self.pages = _Pages()
        self.pages.addTab(self.start, tr("1 Start"))
        self.pages.addTab(self.describe, tr("2 Describe"))
        self.pages.addTab(self.check, tr("3 Check"))
        self.pages.addTab(self.solve, tr("4 Solve"))
        self.pages.addTab(self.read, tr("5 Read"))
        self.pages.setMinimumHeight(240)  # other panels must not push QGIS off a small display
        self.pages.setMinimumWidth(CHARACTERS * self.fontMetrics().horizontalAdvance("0"))
        self.setWidget(QWidget())
        self.strip = StatusStrip(self.session, self.widget())
        self.banner = self.strip.banner
        widgets.column(self.widget(), self.pages, self.strip, margin=2).setSpacing(2)
        self._neighbours = Neighbours(self)
        self._connect()
        self.session.reload()

    def shut_down(self) -> None:
        """End all work, and let go of QGIS."""
        for part in (self.session, self.start, self.describe, self.read):
            part.shut_down()

    def _connect(self) -> None:
        session = self.session
        session.replaced.connect(self._on_replaced)
        session.failed.connect(self._on_failed)
        session.told.connect(self.strip.say)
        session.warned.connect(self._on_warned)
        session.worker.started.connect(self._on_started)
        self.pages.currentChanged.connect(self.banner.hide)
        self.start.opened.connect(lambda: self.pages.setCurrentWidget(self.solve))
        self.start.begun.connect(self._describe_layers)
        self.describe.finished.connect(self._check_now)
        self.check.finished.connect(self._solve_now)
        self.check.measured.connect(self.solve.show_workload)
        self.check.list.control_wanted.connect(self._show_control)
        self.solve.solved.connect(self._on_solved)
        self.solve.continuation_wanted.connect(self._continue)
        for part in (*self.read.side_pages, self.read.overruler):
            part.planned.connect(self._on_solved)

    def _on_replaced(self) -> None:
        self.banner.hide()
        for page in (self.describe, self.check, self.solve):
            self.pages.setTabEnabled(self.pages.indexOf(page), self.session.has_scenario)
        first = self.read if operation.under_way(self.session.project) else self.describe
        self.pages.setCurrentWidget(first if self.session.has_scenario else self.start)

    def _on_failed(self, error: Exception) -> None:
        if isinstance(error, FaultsError) and self.pages.currentWidget() is not self.start:
            self.check.show_notes(error.notes)
            self.pages.setCurrentWidget(self.check)
        else:
            self.strip.say(helper.explain(error), BAD)

    def _on_warned(self, notes: list[Note]) -> None:
        if notes:
            self.check.show_warnings(notes)
            self.pages.setCurrentWidget(self.check)

    def _on_started(self, title: str) -> None:
        self.banner.hide()
        self.strip.show_task("" if self.pages.currentWidget() is self.solve else title)

    def _describe_layers(self) -> None:
        self.pages.setCurrentWidget(self.describe)
        self.describe.begin()

    def _show_control(self, control: Control, note: Note) -> None:
        if control.part == START:
            self.pages.setCurrentWidget(self.solve)
            options = self.solve.options
            (options.days if control.key == "days" else options.start).setFocus()
        elif control.part == OVERRULED:
            self.pages.setCurrentWidget(self.read)
            self.read.show_overrulings()
        else:
            self.pages.setCurrentWidget(self.describe)
            self.describe.show_control(control)
        self.strip.say(note.message, DOUBTFUL)

    def _check_now(self) -> None:
        self.pages.setCurrentWidget(self.check)
        self.check.run()

    def _solve_now(self) -> None:
        self.pages.setCurrentWidget(self.solve)
        self.solve.go_on()

    def _continue(self, number: int) -> None:
        self.pages.setCurrentWidget(self.read)
        self.read.continue_run(number)

    def _on_solved(self, number: int, notes: list[Note]) -> None:
        self.check.show_notes(notes)
        self.pages.setCurrentWidget(self.read)
        self.read.show_new_run(number, notes)


class _Pages(QTabWidget):
    def sizeHint(self) -> QSize:
        """Be as wide as the table of vehicle types needs."""
        return QSize(440, 440)
