"""The plan in force, which is the last that was handed out, and what has been made of it since."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsProject

from .. import client
from . import runs
from .clock import Clock

ISSUED = "reliefroute/issued"  # of a run's group: the name of the folder of its last handouts
OUT_OF_SERVICE = "out_of_service"  # the ending of a route whose vehicle has broken down


@dataclass(frozen=True)
class Operation:
    """Latest is the run to go on from: it has the reports that came in since the handing out."""

    in_force: runs.Run
    latest: runs.Run

    @property
    def handouts(self) -> Path:
        """The folder that records what each crew holds."""
        return self.in_force.folder / str(self.in_force.group.customProperty(ISSUED))

    def includes(self, run: runs.Run) -> bool:
        """Say whether a run is of this operation, and not of one that starts again."""
        return run.lineage[0] == self.in_force.lineage[0]

    def leads_to(self, run: runs.Run) -> bool:
        """Say whether a run is the plan in force, or was made from it."""
        return self.in_force.number in run.lineage

    def skipped_by(self, run: runs.Run) -> int:
        """Return the number of the plan that a run continues, if that was not handed out; or 0."""
        return run.lineage[-2] if self.in_force.number in run.lineage[:-2] else 0


def under_way(project: QgsProject) -> Operation | None:
    """Return the operation, once a plan has been handed out."""
    found = runs.find_all(project).values()
    for issued in (run for run in found if run.group.customProperty(ISSUED)):
        return Operation(issued, next(run for run in found if issued.number in run.lineage))
    return None


def issue(project: QgsProject, number: int, handouts: Path) -> None:
    """Make a run the plan in force. Its handouts are in its own folder."""
    for run in runs.find_all(project).values():
        run.group.setCustomProperty(ISSUED, handouts.name if run.number == number else "")
    project.setDirty(True)


def out_of_service(plan: client.Plan) -> set[str]:
    """Return the labels of the vehicles that have broken down."""
    halted = plan.continuation.halted if plan.continuation else []
    return {halt.vehicle for halt in halted if halt.ending == OUT_OF_SERVICE}


def earliest(plan: client.Plan) -> int:
    """Return the first minute from which a plan can be continued."""
    return math.ceil(plan.continuation.at) if plan.continuation else 0


def latest(plan: client.Plan) -> float:
    """Return the end of a plan, or of its last day. A need goes on after the last delivery."""
    return max(plan.makespan, Clock.of(plan).midnight(plan.days + 1) if plan.days else 0)


def present(plan: client.Plan, zone: str) -> int:
    """Return the minute to continue from: now or, if that is not within the plan, the earliest."""
    now = Clock.of(plan).now(zone)
    return round(now) if now and earliest(plan) <= now <= latest(plan) else earliest(plan)
