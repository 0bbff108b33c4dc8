"""Read: writing a plan's handouts, for all or for one day or vehicle."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsFeedback
from qgis.PyQt.QtWidgets import QWidget

from .. import client, folders, helper
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..scenario.snapshot import Snapshot
from ..text import tr
from . import widgets
from .session import Session

CHANGED = "/changed"  # no vehicle has this label


class HandoutsBar(QWidget):
    """A button, and the boxes that narrow what it writes."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._folder = Path()
        self.vehicle, self.day = widgets.combo(), widgets.combo()
        write = widgets.button(tr("Handouts"), self._write, "mActionFilePrint")
        write.setToolTip(tr("Write the drivers' sheets, their GPX files and a workbook"))
        line = widgets.row(write, self.vehicle, self.day)
        line.setStretch(1, 1)
        widgets.column(self, line, margin=0)

    def show_run(self, run: OpenRun | None) -> None:
        """Offer a run's vehicles and days."""
        self._folder, plan = (run.folder, run.plan) if run else (Path(), None)
        self.setEnabled(bool(plan and plan.routes))
        self.vehicle.clear()
        if plan and plan.continuation and plan.continuation.changes.crews:
            self.vehicle.addItem(tr("only the changed sheets"), CHANGED)
        self.vehicle.addItem(tr("for all vehicles"), "")
        for route in plan.routes if plan else []:
            self.vehicle.addItem(route.vehicle_name, route.vehicle)
        self.day.clear()
        self.day.addItem(tr("all days"), 0)
        days = Clock.of(plan).days if plan else 1
        for day in range(1, days + 1):
            self.day.addItem(tr("day {}").format(day), day)
        self.day.setVisible(days > 1)

    def choose_vehicle(self, vehicle: str) -> None:
        """Follow the timeline."""
        self.vehicle.setCurrentIndex(max(0, self.vehicle.findData(vehicle)) if vehicle else 0)

    def choose_day(self, day: int) -> None:
        """Follow the timeline."""
        self.day.setCurrentIndex(max(0, self.day.findData(day)))

    def _write(self) -> None:
        day, vehicle = self.day.currentData(), self.vehicle.currentData()
        # Writing removes other sheets from its folder, so a part gets a folder of its own.
        title = "changed" if vehicle == CHANGED else self.vehicle.currentText()
        part = [folders.slug(title)] if vehicle else []
        out = self._folder / "-".join(["handouts", *part, *([f"day-{day}"] if day else [])])
        write = partial(
            helper.Scenario.handouts,
            plan=self._folder / "plan.json",
            out=out,
            day=day,
            vehicle="" if vehicle == CHANGED else vehicle,
            changed=vehicle == CHANGED,
        )
        kept, title = helper.kept_scenario(self._folder), tr("Writing the handouts…")

        def from_layers(snapshot: Snapshot, feedback: QgsFeedback) -> client.Handouts:
            with helper.exported(snapshot, feedback) as scenario:
                return write(scenario)

        if kept is not None:
            self._session.worker.start(title, lambda f: write(helper.Scenario(kept, f)), self._open)
        else:  # a run of release 0.1.0. The helper refuses its plan if the layers no longer fit
            self._session.work_on_snapshot(title, from_layers, self._open)

    def _open(self, written: client.Handouts) -> None:
        message = tr("Sheets, GPX files and the workbook are in {folder}")
        self._session.told.emit(message.format(folder=written.index.parent))
        page = written.sheets[0] if len(written.sheets) == 1 else written.index
        self._session.attempt(widgets.open_file, page)
