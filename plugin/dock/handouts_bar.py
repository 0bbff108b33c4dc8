"""Read: handing a plan out, to all or for one day or vehicle. That makes it the plan in force."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from .. import client, folders, helper
from ..results import operation, runs
from ..results.clock import Clock
from ..scenario.snapshot import Snapshot
from ..text import tr
from . import widgets
from .language_box import LanguageBox
from .session import Session

CHANGED = "/changed"  # no vehicle has this label


class HandoutsBar(QWidget):
    """A button, and the boxes that narrow what it writes. Says `written` with the messages."""

    written = pyqtSignal(list)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._number = 0
        self.vehicle, self.day = widgets.combo(), widgets.combo()
        self.vehicle.setMinimumContentsLength(4)
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.day.setMinimumContentsLength(0)
        self.language = LanguageBox(session)
        write = widgets.narrow(widgets.button(tr("Handouts"), self._write))
        write.setToolTip(tr("Write the drivers' sheets, and make this the plan in force"))
        line = widgets.row(write, self.vehicle, self.day, self.language)
        line.setStretch(1, 1)
        line.setSpacing(4)
        widgets.column(self, line, margin=0)

    def show_run(self, run: runs.OpenRun | None) -> None:
        """Offer a run's vehicles and days."""
        self._number, plan = (run.number, run.plan) if run else (0, None)
        self.setEnabled(bool(plan and (plan.routes or plan.continuation)))
        self.vehicle.clear()
        self.vehicle.addItem(tr("all sheets"), "")
        for route in plan.routes if plan else []:
            self.vehicle.addItem(route.vehicle_name, route.vehicle)
        self._offer_changed()
        self.choose_vehicle("")
        self.day.clear()
        self.day.addItem(tr("all days"), 0)
        days = Clock.of(plan).days if plan else 1
        for day in range(1, days + 1):
            self.day.addItem(tr("day {}").format(day), day)
        self.day.setVisible(days > 1)

    def choose_vehicle(self, vehicle: str) -> None:
        """Follow the timeline once the plan is in force. Until then no crew may be missed."""
        if not self._is_in_force():
            vehicle = "" if self._operation() is None else CHANGED
        self.vehicle.setCurrentIndex(max(0, self.vehicle.findData(vehicle)))

    def choose_day(self, day: int) -> None:
        """Follow the timeline once the plan is in force. Until then no day may be missed."""
        if not self._is_in_force():
            day = 0
        self.day.setCurrentIndex(max(0, self.day.findData(day)))

    def _is_in_force(self) -> bool:
        found = self._operation()
        return found is not None and found.in_force.number == self._number

    def _offer_changed(self) -> None:
        if self._operation() is not None and self.vehicle.findData(CHANGED) < 0:
            self.vehicle.insertItem(1, tr("changed sheets"), CHANGED)

    def _run(self) -> runs.Run | None:
        return runs.find_all(self._session.project).get(self._number)

    def _operation(self) -> operation.Operation | None:
        """Return the operation under way, if the run is of it."""
        found, run = operation.under_way(self._session.project), self._run()
        return found if found and run and found.includes(run) else None

    def _may_issue(self, run: runs.Run) -> bool:
        found = operation.under_way(self._session.project)
        if found is None or found.leads_to(run):
            return True
        question = tr(
            "Plan {old} is in force, and plan {new} does not continue it. Hand plan {new} out in "
            "its place?"
        )
        return widgets.confirm(self, question.format(old=found.in_force.number, new=run.number))

    def _write(self) -> None:
        run, found = self._run(), self._operation()
        if run is None or not self._may_issue(run):
            return
        day, vehicle = self.day.currentData(), self.vehicle.currentData()
        language = self._session.description.options.language
        # Writing removes other sheets from its folder, so a part gets a folder of its own.
        title = "changed" if vehicle == CHANGED else self.vehicle.currentText()
        parts = ["handouts", vehicle and folders.slug(title), day and f"day-{day}"]
        out = run.folder / "-".join(filter(None, parts))
        options = {
            "day": day,
            "vehicle": "" if vehicle == CHANGED else vehicle,
            "changed": vehicle == CHANGED,
            "issued": found and found.handouts.exists() and found.handouts,
            "language": language,
        }
        plan = run.folder / "plan.json"
        write = partial(helper.Scenario.handouts, plan=plan, out=out, options=options)
        kept, title = helper.kept_scenario(run.folder), tr("Writing the handouts…")
        then = partial(self._open, run.number)

        def from_layers(snapshot: Snapshot, feedback: QgsFeedback) -> client.Handouts:
            with helper.exported(snapshot, feedback) as scenario:
                return write(scenario)

        if kept is not None:
            self._session.worker.start(title, lambda f: write(helper.Scenario(kept, f)), then)
        else:  # a run of the first release. The helper refuses its plan if the layers no longer fit
            self._session.work_on_snapshot(title, from_layers, then)

    def _open(self, number: int, written: client.Handouts) -> None:
        operation.issue(self._session.project, number, written.index.parent)
        self._offer_changed()
        self._session.runs_changed.emit()
        if written.messages and number == self._number:
            self.written.emit(written.messages)
        message = tr("Plan {number} is in force. Sheets to hand out: {sheets}.")
        message = message.format(number=number, sheets=len(written.sheets))
        self._session.told.emit(f"{message} {self.language.caveat()}".strip())
        page = written.sheets[0] if len(written.sheets) == 1 else written.index
        self._session.attempt(widgets.open_file, page)
