"""Read: one run at a time."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QWidget
from qgis.utils import iface

from .. import client, folders, helper
from ..notes import WARNING, Note
from ..printing.sheet import print_map
from ..results import operation, runs, summary
from ..scenario.description import Overruling
from ..scenario.export import Export
from ..text import as_html, tr
from . import widgets
from .account_button import AccountButton
from .banner import BAD, DOUBTFUL, GOOD, Banner
from .compare_page import ComparePage
from .handouts_bar import HandoutsBar
from .overruler import Overruler
from .place_menu import PlaceMenu
from .place_picker import PlacePicker
from .plan_views import PlanViews
from .replan_page import ReplanPage
from .session import Session
from .side_page import SidePage
from .whatif_page import WhatIfPage

WARNING_SECONDS = 15  # one that stayed would be taken to be about the next plan


class ReadPage(QWidget):
    """A run's headline, timeline and unserved demand, and the ways to pass it on or change it.

    Options returns those of the Solve page.
    """

    def __init__(self, session: Session, options: Callable[[], dict[str, Any]]) -> None:
        super().__init__()
        self._session = session
        self.shown: runs.OpenRun | None = None
        self.run_box = widgets.combo()
        self.run_box.activated.connect(self._choose_run)
        self.headline, self.quality = widgets.label(bold=True, scale=1.2), widgets.hint()
        self.served = Banner(closable=False)
        self.views = PlanViews(session)
        self.timeline = self.views.times.timeline
        self.timeline.chosen.connect(self._highlight)
        self.views.times.day_chosen.connect(self._show_day)
        self.account = AccountButton(session)
        self.handouts = HandoutsBar(session)
        self.handouts.written.connect(self.views.show_messages)
        self.overruler, self.picker = Overruler(session, self, options), PlacePicker()
        self.picker.setParent(self)
        self.picker.picked.connect(self._show_place)
        for view in (self.timeline, self.views.stops, self.views.rations):
            view.stop_picked.connect(self._show_place)
        self.views.stops.vehicle_chosen.connect(self.timeline.choose)
        self.views.overruled.undo_wanted.connect(self._undo)
        self.replan, self.whatif = ReplanPage(session, options), WhatIfPage(session, options)
        self.compare = ComparePage(session)
        self.side_pages = (self.replan, self.whatif, self.compare)
        self._lay_out()
        self._soon = QTimer(self)  # the layer tree is not to be read while it changes
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._list_runs)
        session.replaced.connect(self._list_soon)
        session.runs_changed.connect(self._show_decisions)
        session.project.projectSaved.connect(self._list_soon)  # its runs may have moved
        session.project.layerTreeRoot().removedChildren.connect(self._list_soon)

    def shut_down(self) -> None:
        """Stop playing, and following the project."""
        self.views.times.playback.end()
        self.replan.leave_map()
        self.picker.shut_down()
        self._session.project.projectSaved.disconnect(self._list_soon)
        self._session.project.layerTreeRoot().removedChildren.disconnect(self._list_soon)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._list_runs()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # another page was chosen
            self.picker.offer({})

    def continue_run(self, number: int) -> None:
        """Turn to re-planning a run."""
        self.run_box.setCurrentIndex(self.run_box.findData(number))
        self._choose_run()
        if self.shown is not None:
            self._turn_to(self.replan)

    def show_overrulings(self) -> None:
        """Turn to the list in which decisions are undone."""
        self._turn_to(None)
        self.views.setCurrentWidget(self.views.overruled)

    def show_new_run(self, number: int, notes: list[Note]) -> None:
        """Show a run that has just ended, and draw the eye to what it leaves undone."""
        self._list_runs(number)
        plan = self.timeline.plan
        if plan is not None and summary.undone(plan):
            message, level = as_html(summary.alarm(plan)), Qgis.MessageLevel.Warning
            iface.messageBar().pushMessage("ReliefRoute", message, level, WARNING_SECONDS)
        warnings = sum(note.severity == WARNING for note in notes)
        if warnings:
            self._session.told.emit(tr("Warnings: {}. See them under Check.").format(warnings))

    def _lay_out(self) -> None:
        self._report = widgets.button(tr("Report"), partial(self._open, "report.html"))
        self._print = widgets.button(
            tr("Print map"), partial(self._session.attempt, self._print_map)
        )
        self._print.setToolTip(tr("Make a print layout of the chosen day, and a PDF of it"))
        self._files = widgets.tool(tr("Files"), partial(self._open, ""), "mActionFileOpen")
        self._export = widgets.tool(
            tr("Export scenario…"), self._export_scenario, "mActionFileSaveAs"
        )
        self._replan = widgets.button(tr("Re-plan…"), partial(self._turn_to, self.replan))
        self._replan.setToolTip(
            tr("Continue from a moment, after a closure, a delay or a breakdown")
        )
        self._whatif = widgets.button(tr("What if…"), partial(self._turn_to, self.whatif))
        self._whatif.setToolTip(tr("Find the vehicle to ask for or release, and the road to clear"))
        self._compare = widgets.button(tr("Compare…"), partial(self._turn_to, self.compare))
        top = widgets.row(self.run_box, self.account, self._files, self._export)
        top.setStretch(0, 1)
        ways = (self._print, self._report, self._replan, self._whatif, self._compare)
        buttons = widgets.row(*map(widgets.narrow, ways))
        buttons.setSpacing(4)
        verdict = (top, self.served, self.headline, self.quality)
        self._main = widgets.scrolling(*verdict, self.views, self.handouts, buttons, margin=4)
        layout = self._main.widget().layout()
        layout.setSpacing(4)
        layout.setStretchFactor(self.views, 1)
        widgets.column(self, self._main, *self.side_pages, margin=0)
        for page in self.side_pages:
            page.left.connect(partial(self._turn_to, None))
            page.hide()
        self.replan.looked_at.connect(self._show_on_map)

    def _turn_to(self, page: SidePage | None) -> None:
        self._show_choice()
        if page is not None and self.shown is not None:
            self.views.times.playback.end()
            page.begin(self.shown)
        for other in (self._main, *self.side_pages):
            other.hide()
        (self._main if page is None else page).show()
        self._offer_places()

    def _offer_places(self) -> None:
        is_read = self.shown is not None and self._main.isVisible()
        self.picker.offer(self.shown.locations if self.shown and is_read else {})

    def _run(self) -> runs.Run | None:
        return runs.find_all(self._session.project).get(self.run_box.currentData())

    def _list_soon(self) -> None:
        self._soon.start(0)

    def _list_runs(self, number: int = 0) -> None:
        chosen = number or self.run_box.currentData()
        self.run_box.clear()
        for run in runs.find_all(self._session.project).values():
            self.run_box.addItem(run.title, run.number)
        self.run_box.setCurrentIndex(max(0, self.run_box.findData(chosen)))
        self._show_run()
        self._session.runs_changed.emit()

    def _show_decisions(self) -> None:
        found = operation.under_way(self._session.project)
        listed = runs.find_all(self._session.project)
        for number, run in listed.items():
            is_in_force = found is not None and found.in_force.number == number
            title = tr("In force: {}").format(run.title) if is_in_force else run.title
            self.run_box.setItemText(self.run_box.findData(number), title)
        self.views.show_overrulings(self._session.description.overrulings)
        shown = listed.get(self.run_box.currentData())
        self.views.messages.warn_of(found.skipped_by(shown) if found and shown else 0)

    def _choose_run(self) -> None:
        runs.show_only(self._session.project, self.run_box.currentData())
        self._show_run()
        self._show_decisions()

    def _show_run(self) -> None:
        """Read the chosen run again. If it is as it was, so are the day, zoom and vehicle."""
        run = self._run()
        before = self.shown
        self.shown = None
        self.headline.setText(tr("No plan yet"))
        self.quality.setText(tr("Each run of Solve appears here, and as a group of layers."))
        self.served.hide()
        try:
            self.shown = None if run is None else run.open()
        except (client.ReliefRouteError, OSError, ValueError) as error:
            self.headline.setText(tr("This plan's files cannot be read"))
            self.quality.setText(tr("{} Put them back, or solve again.").format(error))
        if self.shown is not None:
            self._show_verdict(self.shown.plan)
        self.quality.setVisible(bool(self.quality.text()))
        is_unchanged = self.shown is before or self.shown == before  # comparing is slow
        if self.shown is None or before is None or not is_unchanged:
            day = run.day if run else 0
            self.views.show_run(self.shown)
            self.handouts.show_run(self.shown)
            self.views.times.show_day(day)
            self._turn_to(None)
        elif self.shown.folder != before.folder:
            for page in self.side_pages:
                page.follow(self.shown)
        self._offer_places()
        for widget in (self._print, self._report, self._files):
            widget.setEnabled(self.shown is not None)
        for widget in (self._replan, self._whatif):
            widget.setEnabled(self.shown is not None and self._session.has_scenario)
        self._compare.setEnabled(self.shown is not None and self.run_box.count() > 1)
        self.account.show_run(self.shown)
        self.run_box.setEnabled(run is not None)
        self._export.setEnabled(self._session.has_scenario)

    def _show_verdict(self, plan: client.Plan) -> None:
        self.headline.setText(summary.headline(plan))
        self.quality.setText(summary.quality(plan))
        colour = BAD if summary.undone(plan) else DOUBTFUL if summary.late(plan) else GOOD
        self.served.say(summary.verdict(plan), colour)

    def _highlight(self, vehicle: str) -> None:
        self.handouts.choose_vehicle(vehicle)
        self._show_choice()

    def _show_day(self, day: int) -> None:
        self.handouts.choose_day(day)
        self._show_choice()

    def _show_choice(self) -> None:
        self._show_on_map(self._day(), self.timeline.vehicle())
        self.views.stops.show_stops(self.timeline.vehicle(), self._day())

    def _day(self) -> int:
        return self.views.times.day.currentData() or 0

    def _show_place(self, site: str, at: QPoint) -> None:
        run = self.shown
        if run is None or site not in run.places:
            return

        def overrule(overruling: Overruling) -> None:
            self._session.attempt(self.overruler.overrule, run, overruling)

        menu = PlaceMenu(self, run, run.places[site], overrule)
        menu.add_visits(self._day(), self.timeline.choose)
        if self._session.has_scenario:
            vehicle = "" if self.sender() is self.picker else self.timeline.vehicle()
            self._session.attempt(menu.add_overrulings, vehicle)
        menu.popup(at)

    def _undo(self, overruling: Overruling) -> None:
        self._session.attempt(self.overruler.undo, self.shown, overruling)

    def _print_map(self) -> None:
        run = self._run()
        if run is None:
            return
        self.views.times.playback.end()
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            path = print_map(self._session.project, self._session.description, run, self._day())
        finally:
            QApplication.restoreOverrideCursor()
        message = tr("Wrote {file} in the plan's folder. To change it, see Project > Layouts.")
        self._session.told.emit(message.format(file=path.name))
        widgets.open_file(path)

    def _show_on_map(self, day: int, vehicle: str) -> None:
        run = self._run()
        if run is not None and self.shown is not None:
            run.show(self.shown.plan, day, vehicle)

    def _open(self, name: str) -> None:
        run = self._run()
        if run is not None:
            self._session.attempt(widgets.open_file, run.folder / name)

    def _export_scenario(self) -> None:
        title = tr("Choose where to make the scenario's folder")
        parent = QFileDialog.getExistingDirectory(
            self, title, str(folders.nearby(self._session.project))
        )
        if parent:
            work = partial(helper.export_into, Path(parent))
            self._session.work_on_snapshot(tr("Exporting the layers…"), work, self._tell_exported)

    def _tell_exported(self, export: Export) -> None:
        self._session.warned.emit(export.notes)
        message = tr('Exported. To solve it without QGIS:\nreliefroute solve "{}" --out results')
        self._session.told.emit(message.format(export.path.parent))
