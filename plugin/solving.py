"""The dock's long runs of the helper, from a snapshot to results on disk."""

from __future__ import annotations

import re
import shutil
from datetime import datetime
from pathlib import Path
from typing import Any

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal

from . import breakdowns, client, folders, helper
from .notes import FAULT, FaultsError, Note, PluginError, worst_first
from .results import packing
from .scenario.snapshot import Snapshot
from .text import tr

STATUS, STUDY = "status.csv", "whatif"  # in a run's folder


class Watched(QObject):
    """Work for a Worker, which the main thread can watch and stop."""

    reported = pyqtSignal(client.Event)

    def __init__(self, snapshot: Snapshot, folder: Path, options: dict[str, Any]) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._folder = folder
        self._options = options
        self._run: helper.Stoppable | None = None

    def stop(self) -> bool:
        """End early with what there is so far. Say whether the helper had begun."""
        if self._run is not None:
            self._run.stop()
        return self._run is not None

    def _watch(self, feedback: QgsFeedback) -> helper.Watch:
        def on_event(event: client.Event) -> None:
            feedback.setProgress(100 * (event.done or 0))
            self.reported.emit(event)

        return helper.Watch(on_event, self._hold)

    def _hold(self, run: helper.Stoppable) -> None:
        self._run = run


class Solving(Watched):
    """Plans from minute 0, into a new folder under that of the runs."""

    def work(self, feedback: QgsFeedback) -> tuple[packing.Results, list[Note]]:
        """Export and plan. Return the results, and the shortages and warnings."""
        exported = helper.exported(self._snapshot, feedback)
        with folders.fresh(_new_run(self._folder)) as out, exported as scenario:
            plan = self._plan(scenario, out, self._watch(feedback))
            scenario.keep_in(out)
            shortages = map(scenario.origins.shortage, plan.unserved)
            return packing.pack(out, plan), worst_first([*shortages, *scenario.notes])

    def _plan(self, scenario: helper.Scenario, out: Path, watch: helper.Watch) -> client.Plan:
        return scenario.solve(out, self._options, watch)


class Replanning(Solving):
    """Continues a plan. Its options have `plan`, `at`, and as `status` rows or a file.

    It takes the decisions that name a broken vehicle out of its snapshot: no village may wait for
    such a vehicle.
    """

    def work(self, feedback: QgsFeedback) -> tuple[packing.Results, list[Note]]:
        """Undo what a breakdown undoes, and plan."""
        breakdowns.release(self._snapshot, self._options, feedback)
        return super().work(feedback)

    def _plan(self, scenario: helper.Scenario, out: Path, watch: helper.Watch) -> client.Plan:
        status = self._options.get("status") or None
        if isinstance(status, Path):  # kept, so that the run shows what it was told
            status = Path(shutil.copyfile(status, out / f"reports{status.suffix}"))
        elif status:
            status = client.write_status(out / STATUS, status)
        options = {
            **self._options,
            "status": status,
            "keep": self._snapshot.description.kept_vehicles,
        }
        try:
            return scenario.replan(out, options, watch)
        except FaultsError as error:
            faults = [note for note in error.notes if note.severity == FAULT]
            if all(STATUS in fault.place for fault in faults):  # to be mended where they were made
                raise PluginError("\n".join(map(_about_report, faults))) from error
            raise


class Asking(Watched):
    """Tries changes, into a new folder within that of a run."""

    def work(self, feedback: QgsFeedback) -> client.WhatIf:
        """Export and ask."""
        exported = helper.exported(self._snapshot, feedback)
        with folders.fresh(self._folder / STUDY) as out, exported as scenario:
            return scenario.whatif(out, self._options, self._watch(feedback))


def open_outcome(outcome: client.Outcome, runs: Path, feedback: QgsFeedback) -> packing.Results:
    """Make a run of a plan that a study has kept."""
    scenario = helper.Scenario(outcome.scenario, feedback)
    with folders.fresh(_new_run(runs)) as out:
        plan = scenario.report(outcome.plan, out)
        scenario.convert(out / helper.KEPT)  # whole, since a study's scenarios share their maps
        return packing.pack(out, plan)


def _new_run(runs: Path) -> Path:
    return runs / datetime.now().strftime("%Y-%m-%d_%H%M%S")


def _about_report(fault: Note) -> str:
    line = re.search(r"line (\d+)", fault.place.rpartition(STATUS)[2])
    if line is None:
        return fault.message
    return tr("Report {number}: {message}").format(number=int(line[1]) - 1, message=fault.message)
