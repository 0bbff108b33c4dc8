"""Solve: choose, run, watch, stop."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QProgressBar, QWidget

from .. import client, folders, helper
from ..notes import Note, PluginError
from ..results import operation, runs, summary
from ..results.packing import Results
from ..scenario.description import COST, KEEP
from ..solving import Solving
from ..text import duration, tr
from . import widgets
from .curve import Curve
from .session import Session
from .solve_options import SolveOptions


class SolvePage(QWidget):
    """Says `solved`, with the run's number and notes, once the run is on the map.

    Once a plan is in force, its main button says `continuation_wanted` with the run to go on from.
    """

    solved = pyqtSignal(int, list)
    continuation_wanted = pyqtSignal(int)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._solving: Solving | None = None
        self._name, self._about = widgets.label(bold=True), widgets.hint()
        self.workload = widgets.label()
        self.options = SolveOptions(session)
        self._solve = widgets.button(tr("Solve"), self.go_on, "mActionStart")
        self._again = widgets.button(tr("Start again…"), self._start_again)
        self._again.setToolTip(tr("Plan from the start time, as if nothing had happened yet"))
        self._solve.setMinimumHeight(2 * self.fontMetrics().height())
        self._running = self._make_progress()
        area = widgets.scrolling(
            self._name,
            self._about,
            self.options,
            self._solve,
            self._running,
            self.workload,
            widgets.row(widgets.STRETCH, self._again),
            widgets.STRETCH,
        )
        widgets.column(self, area, margin=0)
        session.replaced.connect(self._show_name)
        session.edited.connect(self._show_name)
        session.runs_changed.connect(self._show_state)
        session.worker.started.connect(self._show_state)
        session.worker.ended.connect(self._on_ended)
        session.worker.progressed.connect(self._on_progressed)
        self._show_state()

    def _make_progress(self) -> QWidget:
        self._progress = QProgressBar()
        self.best, self._gap = widgets.label(bold=True, scale=1.3), widgets.hint()
        self._curve = Curve()
        self._stop = widgets.button(tr("Stop and keep best"), self._keep_best, "mActionStop")
        cancel = widgets.button(tr("Cancel"), self._session.worker.cancel)
        box = QWidget()
        buttons = widgets.row(self._stop, cancel)
        widgets.column(box, self._progress, buttons, self.best, self._gap, self._curve, margin=0)
        return box

    def _show_name(self) -> None:
        description = self._session.description
        for label, text in ((self._name, description.name), (self._about, description.description)):
            label.setText(text)
            label.setVisible(bool(text))

    def _show_state(self) -> None:
        self._running.setVisible(self._solving is not None)
        self._solve.setVisible(self._solving is None)
        self._solve.setEnabled(not self._session.worker.busy)
        self.options.setEnabled(self._solving is None)
        found = operation.under_way(self._session.project)
        continuing = found and tr("Continue plan {}…").format(found.latest.number)
        self._solve.setText(continuing or tr("Solve"))
        self._again.setVisible(found is not None and not self._session.worker.busy)

    def show_workload(self, line: str) -> None:
        """Say how much is to be moved."""
        self.workload.setText(line)
        self.workload.setVisible(bool(line))

    def go_on(self) -> None:
        """Solve the scenario as it is now or, if an operation is under way, continue that."""
        found = operation.under_way(self._session.project)
        if found is None:
            self._run()
        else:
            self.continuation_wanted.emit(found.latest.number)

    def _start_again(self) -> None:
        question = tr(
            "Plan from the start time, with every vehicle at its depot and nothing done? "
            "Breakdowns, delays and kept routes are forgotten. The plan in force stays in force "
            "until you hand another out."
        )
        if widgets.confirm(self, question):
            description = self._session.description
            description.overrulings = [o for o in description.overrulings if o.kind != KEEP]
            self._session.save()
            self._run()

    def _keeping(self) -> dict[str, Any]:
        """Return the options that leave the kept vehicles the routes that they were kept with."""
        kept = [o for o in self._session.description.overrulings if o.kind == KEEP]
        if not kept:
            return {}
        run = runs.find_all(self._session.project).get(kept[-1].plan)
        if run is None:
            message = tr("Plan {} is gone. Under Read > Overruled, undo the routes kept from it.")
            raise PluginError(message.format(kept[-1].plan))
        keep = self._session.description.kept_vehicles
        return {"solver": "search", "start_from": run.folder / "plan.json", "keep": keep}

    def _run(self) -> None:
        self._session.attempt(self._start)

    def _start(self) -> None:
        options = {**self.options.chosen(), **self._keeping()}
        snapshot = self._session.snapshot()
        if snapshot is None:
            return
        self._solving = Solving(snapshot, folders.runs(self._session.project), options)
        self._solving.reported.connect(self._on_event)
        self._progress.setFormat(tr("Exporting the layers…"))
        self._progress.setValue(0)
        self.best.clear()
        self._gap.clear()
        self._curve.points.clear()
        self._stop.setEnabled(False)
        self._session.worker.start(tr("Solving…"), self._solving.work, self._add_run)

    def _on_progressed(self, percent: float) -> None:
        self._progress.setValue(round(percent))

    def _on_event(self, event: client.Event) -> None:
        if event.stage:
            self._progress.setFormat(helper.stage_title(event.stage))
        if event.event == "workload":
            self.show_workload(event.message or "")
        if event.event == "progress" and event.makespan is not None:
            self._show_best(event, event.makespan)

    def _show_best(self, event: client.Event, makespan: float) -> None:
        if not self.best.text():
            self._stop.setEnabled(True)
        description = self._session.description
        if description.has_daily_needs or description.options.objective == COST:
            self.best.setText(summary.best_so_far(event, description.currency))
            return
        self._curve.add(event.elapsed or 0, makespan)
        self.best.setText(tr("Best so far: {time}").format(time=duration(makespan)))
        gap = summary.gap(event.lower_bound or 0, event.gap or 0)
        self._gap.setText("" if event.gap_is_wide else gap)

    def _keep_best(self) -> None:
        self._stop.setEnabled(False)
        if self._solving is not None:
            self._solving.stop()

    def _on_ended(self) -> None:
        self._solving = None
        self._show_state()

    def _add_run(self, outcome: tuple[Results, list[Note]]) -> None:
        results, notes = outcome
        self.solved.emit(runs.add(self._session.project, results), notes)
