"""Running the helper on a scenario, for the dock and for Processing. Runs on any thread."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Union

from qgis.core import QgsFeedback, QgsSettings

from . import client, folders
from .notes import SHORTAGE, WARNING, FaultsError, Note, worst_first
from .scenario.export import Export
from .scenario.origins import Origins
from .scenario.snapshot import Snapshot
from .text import amount, figure, tr

SETTING = "reliefroute/helper"
KEPT = "scenario-as-solved"
SOLVERS = ("search", "psr-gip", "exact")
OBJECTIVES = ("cascade", "makespan", "total", "cost", "")  # the last leaves it to the helper
Stoppable = Union[client.Run, client.WhatIfRun]
HELPER_ERRORS = (client.HelperNotFound, client.HelperMismatch, client.HelperCrashed)


def solver_titles() -> list[str]:
    """Return the names of SOLVERS."""
    return [
        tr("Search (recommended)"),
        tr("PSR-GIP (the paper's heuristic)"),
        tr("Exact (proofs, small scenarios only)"),
    ]


def objective_titles() -> list[str]:
    """Return the names of OBJECTIVES."""
    return [
        tr("Every vehicle ends as soon as it can"),
        tr("The last vehicle ends as soon as it can"),
        tr("Least vehicle time in all"),
        tr("Least cost"),
        tr("Soonest; for daily needs, cheapest"),
    ]


def stage_title(stage: str) -> str:
    """Return what the helper is doing."""
    return {
        "reading": tr("Reading the scenario…"),
        "travel_times": tr("Computing travel times…"),
        "allocating": tr("Sharing out the cargo…"),
        "solving": tr("Solving…"),
        "writing": tr("Writing the results…"),
    }.get(stage, "")


def connect() -> client.Helper:
    """Return the helper of the setting, or else the one in the plugin or on PATH."""
    return client.Helper(QgsSettings().value(SETTING, "") or None)


def explain(error: Exception) -> str:
    """Return an error's message, with what to do about it in QGIS."""
    if isinstance(error, (client.HelperNotFound, client.HelperMismatch)):
        advice = tr(
            "In QGIS, install the plugin ZIP for your system, or press Choose helper… on the "
            "Start page of the ReliefRoute panel."
        )
        return f"{error}\n{advice}"
    if isinstance(error, OSError):
        advice = tr("Check that the disk has room, or save the project where you may write.")
        return f"{error}\n{advice}"
    return str(error)


def kept_scenario(results: Path) -> Path | None:
    """Return the scenario that the plan in a folder of results was made from, if it is there."""
    return folders.latest(results / KEPT)


@dataclass(frozen=True)
class Watch:
    """Who hears of a long run's events, and who gets the run in order to stop it."""

    on_event: Callable[[client.Event], None]
    on_start: Callable[[Stoppable], None] = lambda run: None
    stops_on_cancel: bool = False  # so that it writes what it has, where it would be killed


@dataclass(frozen=True)
class Checked:
    """A check's notes, a line on how much is to be moved, and one on each network's lines."""

    notes: list[Note]
    workload: str = ""
    networks: list[str] = field(default_factory=list)
    may_run_out: bool = False  # of time or transport, so that only solving tells who is served


@dataclass
class Scenario:
    """A scenario on disk. Its methods raise FaultsError, or Cancelled once feedback says so."""

    path: Path
    feedback: QgsFeedback
    origins: Origins = field(default_factory=Origins)
    notes: list[Note] = field(default_factory=list)

    def check(self, *, continuous: bool = False) -> Checked:
        """Return every fault, shortage and warning, and what is to be done."""
        result = connect().check(
            self.path, continuous=continuous, cancelled=self.feedback.isCanceled
        )
        findings = map(self.origins.finding, result.faults + result.warnings)
        shortages = [*_ceilings(result), *map(self.origins.shortage, result.shortages)]
        return Checked(
            worst_first([*self.notes, *findings, *shortages]),
            result.workload.message if result.workload else "",
            [self.origins.with_layer_names(network.message) for network in result.networks],
            may_run_out=bool(result.most_served),
        )

    def handouts(self, plan: Path, out: Path, options: dict[str, Any]) -> client.Handouts:
        """Write a plan's sheets. Options that are empty are left to the helper."""
        given = {name: value for name, value in options.items() if value}
        with self._faults_as_notes():
            return connect().handouts(
                self.path, plan, out, cancelled=self.feedback.isCanceled, **given
            )

    def account(self, plan: Path, out: Path, by: str) -> client.Account:
        """Write a plan's account, grouped by a field of the nodes unless that is empty.

        Its warnings are added to notes.
        """
        with self._faults_as_notes():
            return connect().account(
                self.path,
                plan,
                out,
                by=by,
                on_progress=self._keep_warning,
                cancelled=self.feedback.isCanceled,
            )

    def keep_in(self, results: Path) -> Path:
        """Copy an export into a folder of results, and return the copy. Handouts need it."""
        with folders.fresh(results / KEPT) as folder:
            shutil.copytree(self.path.parent, folder, dirs_exist_ok=True)
        return folder / self.path.name

    def matrix(self, out: Path) -> None:
        """Write the travel times as CSV, and add the warnings to notes."""
        with self._faults_as_notes():
            connect().matrix(
                self.path, out, on_progress=self._keep_warning, cancelled=self.feedback.isCanceled
            )

    def convert(self, out: Path) -> Path:
        """Write a clean copy, add the warnings to notes, and return the new scenario.json."""
        with self._faults_as_notes():
            return connect().convert(
                self.path, out, on_progress=self._keep_warning, cancelled=self.feedback.isCanceled
            )

    def solve(self, out: Path, options: dict[str, Any], watch: Watch) -> client.Plan:
        """Write the results to out, and add the plan's warnings to notes."""
        with self._faults_as_notes(), connect().start(self.path, out, **options) as run:
            return self._plan_of(run, watch)

    def replan(self, out: Path, options: dict[str, Any], watch: Watch) -> client.Plan:
        """As solve does, continue the plan that is among the options."""
        start = connect().start_replan
        with self._faults_as_notes(), start(self.path, out=out, **options) as run:
            return self._plan_of(run, watch)

    def whatif(self, out: Path, options: dict[str, Any], watch: Watch) -> client.WhatIf:
        """Write the answers to out, and add the warnings to notes."""

        def on_event(event: client.Event) -> None:
            self._keep_warning(event)
            watch.on_event(event)

        with self._faults_as_notes(), connect().start_whatif(self.path, out, **options) as run:
            self._follow(run, replace(watch, on_event=on_event))
            return run.wait()

    def report(self, plan: Path, out: Path) -> client.Plan:
        """Write the results of a plan that was made from this scenario."""
        with self._faults_as_notes():
            return connect().report(self.path, plan, out, cancelled=self.feedback.isCanceled)

    def _plan_of(self, run: client.Run, watch: Watch) -> client.Plan:
        self._follow(run, watch)
        plan = run.wait()
        self.notes += map(self.origins.finding, plan.warnings)
        return plan

    def _follow(self, run: Stoppable, watch: Watch) -> None:
        def stop_if_cancelled() -> bool:
            if self.feedback.isCanceled():
                run.stop()
            return False

        watch.on_start(run)
        cancelled = stop_if_cancelled if watch.stops_on_cancel else self.feedback.isCanceled
        run.follow(cancelled, watch.on_event)

    def _keep_warning(self, event: client.Event) -> None:
        if event.finding is not None and event.finding.severity == WARNING:
            self.notes.append(self.origins.finding(event.finding))

    @contextmanager
    def _faults_as_notes(self) -> Iterator[None]:
        """Raise the helper's faults in terms of the layers."""
        try:
            yield
        except client.InputError as error:
            if not error.findings:
                raise
            raise FaultsError([*self.notes, *map(self.origins.finding, error.findings)]) from error


@contextmanager
def exported(snapshot: Snapshot, feedback: QgsFeedback) -> Iterator[Scenario]:
    """Export a snapshot for as long as the helper needs it."""
    connect()  # fail before a long export, not after
    with folders.scratch() as folder:
        export = _export(snapshot, folder, feedback)
        yield Scenario(export.path, feedback, export.origins, export.notes)


def export_into(parent: Path, snapshot: Snapshot, feedback: QgsFeedback) -> Export:
    """Export into a new folder, so that no file that a layer reads is overwritten."""
    with folders.fresh(parent / folders.slug(snapshot.description.name)) as folder:
        return _export(snapshot, folder, feedback)


def _ceilings(result: client.CheckResult) -> Iterator[Note]:
    """Yield the cargo of which time allows less than all that the other shortages leave."""
    units = {a.cargo: a.unit for a in result.workload.cargo} if result.workload else {}
    message = tr(
        "There is not enough time: no plan can serve more than {most} of {all}. Solve to see who "
        "remains, and press What if… to see what would help."
    )
    for most in result.most_served:
        lacking = sum(s.quantity for s in result.shortages if s.cargo == most.cargo)
        if round(most.needed - lacking - most.at_most, 6) > 0:
            needed = amount(most.needed, most.cargo, units.get(most.cargo, ""))
            yield Note(SHORTAGE, message.format(most=figure(most.at_most), all=needed))


def _export(snapshot: Snapshot, folder: Path, feedback: QgsFeedback) -> Export:
    """Only the helper can tell where no road reaches, and that changes with each closure."""
    export = Export(snapshot, folder, feedback)
    if any(network.only_where_cut_off for network in snapshot.description.networks):
        continuous = snapshot.description.options.continuous
        checked = connect().check(export.path, continuous=continuous, cancelled=feedback.isCanceled)
        export.reach_the_cut_off(checked.shortages)
    return export
