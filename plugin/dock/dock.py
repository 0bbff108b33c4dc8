"""The panel, and the way from each page to the next."""

from __future__ import annotations

from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QProgressBar, QTabWidget, QWidget

from .. import helper
from ..notes import FaultsError, Note
from ..text import tr
from . import widgets
from .banner import BAD, Banner
from .check_page import CheckPage
from .describe_page import DescribePage
from .read_page import ReadPage
from .session import Session
from .solve_page import SolvePage
from .start_page import StartPage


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
        self.pages.setMinimumHeight(260)  # other panels must not push QGIS off a small display
        self.pages.setMinimumWidth(self.pages.tabBar().sizeHint().width())
        self.banner = Banner()
        self.setWidget(QWidget())
        widgets.column(self.widget(), self.pages, self.banner, self._task_bar(), margin=2)
        self._connect()
        self.session.reload()

    def shut_down(self) -> None:
        """End all work, and let go of QGIS."""
        for part in (self.session, self.start, self.describe, self.read):
            part.shut_down()

    def _task_bar(self) -> QWidget:
        self._progress = QProgressBar()
        self._task = QWidget()
        self._cancel = widgets.button(tr("Cancel"), self.session.worker.interrupt)
        widgets.column(self._task, widgets.row(self._progress, self._cancel), margin=4)
        self._task.hide()
        return self._task

    def _connect(self) -> None:
        session, worker = self.session, self.session.worker
        session.replaced.connect(self._on_replaced)
        session.failed.connect(self._on_failed)
        session.told.connect(self.banner.say)
        session.warned.connect(self._on_warned)
        worker.started.connect(self._on_started)
        worker.progressed.connect(self._on_progressed)
        worker.ended.connect(self._task.hide)
        self.pages.currentChanged.connect(self.banner.hide)
        self.start.opened.connect(lambda: self.pages.setCurrentWidget(self.solve))
        self.start.begun.connect(self._describe_layers)
        self.describe.finished.connect(self._check_now)
        self.check.finished.connect(self._solve_now)
        self.check.measured.connect(self.solve.show_workload)
        self.check.description_wanted.connect(lambda: self.pages.setCurrentWidget(self.describe))
        self.solve.solved.connect(self._on_solved)
        for page in self.read.side_pages:
            page.planned.connect(self._on_solved)

    def _on_replaced(self) -> None:
        self.banner.hide()
        for page in (self.describe, self.check, self.solve):
            self.pages.setTabEnabled(self.pages.indexOf(page), self.session.has_scenario)
        self.pages.setCurrentWidget(self.describe if self.session.has_scenario else self.start)

    def _on_failed(self, error: Exception) -> None:
        if isinstance(error, FaultsError) and self.pages.currentWidget() is not self.start:
            self.check.show_notes(error.notes)
            self.pages.setCurrentWidget(self.check)
        else:
            self.banner.say(helper.explain(error), BAD)

    def _on_warned(self, notes: list[Note]) -> None:
        if notes:
            self.check.show_warnings(notes)
            self.pages.setCurrentWidget(self.check)

    def _on_started(self, title: str) -> None:
        self.banner.hide()
        self._progress.setFormat(title)
        self._progress.setValue(0)
        self._cancel.setText(tr("Stop and keep") if self.session.worker.stop else tr("Cancel"))
        self._task.setVisible(self.pages.currentWidget() is not self.solve)  # it has its own

    def _on_progressed(self, percent: float) -> None:
        self._progress.setValue(round(percent))

    def _describe_layers(self) -> None:
        self.pages.setCurrentWidget(self.describe)
        self.describe.begin()

    def _check_now(self) -> None:
        self.pages.setCurrentWidget(self.check)
        self.check.run()

    def _solve_now(self) -> None:
        self.pages.setCurrentWidget(self.solve)
        self.solve.run()

    def _on_solved(self, number: int, notes: list[Note]) -> None:
        self.check.show_notes(notes)
        self.pages.setCurrentWidget(self.read)
        self.read.show_new_run(number, notes)


class _Pages(QTabWidget):
    def sizeHint(self) -> QSize:
        """Be as wide as the table of vehicle types needs."""
        return QSize(440, 480)
