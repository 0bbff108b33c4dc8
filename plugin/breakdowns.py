"""A breakdown undoes the decisions that name the vehicle, so that no village waits for it."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsFeedback

from . import client, folders, helper
from .notes import FaultsError
from .results import operation
from .scenario.description import Overruling
from .scenario.snapshot import Snapshot

TRIAL_SECONDS = 0.1


def release(snapshot: Snapshot, options: dict[str, Any], feedback: QgsFeedback) -> list[Overruling]:
    """Take such decisions out of a snapshot, and return them.

    The options are those of the re-plan to come: `plan`, `at`, and as `status` rows or a file.
    """
    description = snapshot.description
    decisions = description.overrulings
    if not any(decision.vehicle for decision in decisions):
        return []
    try:
        broken = operation.out_of_service(_with_reports(snapshot, options, feedback))
    except (FaultsError, client.InputError):  # the re-plan meets them too, and explains them
        return []
    description.overrulings = [o for o in decisions if o.vehicle not in broken]
    return [o for o in decisions if o.vehicle in broken]


def _with_reports(
    snapshot: Snapshot, options: dict[str, Any], feedback: QgsFeedback
) -> client.Plan:
    """Only the helper can read the reports, so it makes a hasty plan that keeps no route."""
    status = options.get("status")
    if not status:
        return client.read_plan(options["plan"])
    with folders.scratch() as folder:
        if isinstance(status, list):
            status = client.write_status(folder / "status.csv", status)
        trial = {
            "plan": options["plan"],
            "at": options["at"],
            "status": status,
            "time_limit": TRIAL_SECONDS,
        }
        with helper.exported(snapshot, feedback) as scenario:
            return scenario.replan(folder / "trial", trial, helper.Watch(lambda event: None))
