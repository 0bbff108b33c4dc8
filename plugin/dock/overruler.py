"""Making and undoing the dispatcher's decisions, and planning the rest round them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from .. import client, folders
from ..notes import Note, PluginError
from ..results import comparing, operation, runs
from ..results.clock import Clock
from ..results.packing import Results
from ..scenario import store
from ..scenario.description import GIVE, KEEP, Description, Overruling
from ..solving import Replanning, Solving
from ..text import tr
from . import formats, widgets
from .session import Session


class Overruler(QObject):
    """Says `planned` with the number and notes of a new run. Options are those of Solve.

    A decision enters the project only once there is a plan that obeys it.
    """

    planned = pyqtSignal(int, list)

    def __init__(
        self, session: Session, parent: QWidget, options: Callable[[], dict[str, Any]]
    ) -> None:
        super().__init__(parent)
        self._session, self._options = session, options

    def overrule(self, run: runs.OpenRun, overruling: Overruling) -> None:
        """Decide something about a run, in place of what contradicts it."""
        session = self._session
        reason = tr("Overruling needs format 3.")
        if not (self._may_go_on_from(run) and formats.offer_switch(session, self.parent(), reason)):
            return
        description, overruling = session.description, replace(overruling, plan=run.number)
        others = [o for o in description.overrulings if not _yields(description, o, overruling)]
        in_the_way = [o for o in others if _is_in_the_way(description, run, o, overruling)]
        if in_the_way and not self._may_undo(in_the_way):
            return
        others = [o for o in others if o not in in_the_way]
        if overruling.kind == KEEP:
            overruling.cost = tr("It costs nothing now. Later plans work round it.")
            self._keep([*others, overruling], f"{overruling.words}. {overruling.cost}")
        else:
            self._plan(run, run, [*others, overruling], overruling.words, overruling)

    def undo(self, run: runs.OpenRun | None, overruling: Overruling) -> None:
        """Take a decision back."""
        others = [o for o in self._session.description.overrulings if o is not overruling]
        words = tr("Undone: {}").format(overruling.words)
        if overruling.kind == KEEP or run is None:
            self._keep(others, f"{words}.")
        elif self._may_go_on_from(run):
            self._plan(self._before(run, overruling), run, others, words, None)

    def _before(self, run: runs.OpenRun, overruling: Overruling) -> runs.OpenRun:
        """While no crew holds the overruled plan, go back to the one before it."""
        found = operation.under_way(self._session.project)
        earlier = runs.find_all(self._session.project).get(overruling.plan)
        is_issued = found is not None and found.in_force.number == run.number
        is_its_own = run.number == overruling.made and not is_issued
        has_later_keep = any(o.plan == run.number for o in self._session.description.overrulings)
        return earlier.open() if earlier and is_its_own and not has_later_keep else run

    def _may_go_on_from(self, run: runs.OpenRun) -> bool:
        if self._session.worker.busy:
            raise PluginError(tr("Wait for the running task to end, or cancel it."))
        found = self._operation_of(run)
        if found is None or found.latest.number == run.number:
            return True
        question = tr(
            "The operation goes on with plan {latest}. Change plan {shown} all the same? It lacks "
            "what was reported or decided since."
        )
        numbers = {"latest": found.latest.number, "shown": run.number}
        return widgets.confirm(self.parent(), question.format(**numbers))

    def _may_undo(self, overrulings: list[Overruling]) -> bool:
        question = tr("This goes against what you decided before: {}. Undo that?")
        words = "; ".join(overruling.words for overruling in overrulings)
        return widgets.confirm(self.parent(), question.format(words))

    def _operation_of(self, run: runs.OpenRun) -> operation.Operation | None:
        found = operation.under_way(self._session.project)
        listed = runs.find_all(self._session.project)[run.number]
        return found if found and found.includes(listed) else None

    def _knows_the_moment(self, plan: client.Plan) -> bool:
        """Ask where the clock does not tell how far the operation has come."""
        clock = Clock.of(plan)
        now = clock.now(self._session.description.zone)
        if now is not None and now <= operation.latest(plan):
            return True
        question = tr(
            "The present time is not within this plan. Change it from {time} on, as if nothing had "
            "been done since? If not, first re-plan from the right moment."
        )
        time = clock.time(operation.earliest(plan))
        return widgets.confirm(self.parent(), question.format(time=time))

    def _plan(
        self,
        source: runs.OpenRun,
        shown: runs.OpenRun,
        overrulings: list[Overruling],
        words: str,
        new: Overruling | None,
    ) -> None:
        session = self._session
        is_under_way = bool(source.plan.continuation or self._operation_of(source))
        if is_under_way and not self._knows_the_moment(source.plan):
            return
        snapshot = session.snapshot(source.folder)
        if snapshot is None:
            return
        snapshot.description.overrulings = overrulings
        plan, parent = source.folder / "plan.json", folders.runs(session.project)
        options = {key: self._options()[key] for key in ("objective", "finish_by", "time_limit")}
        job: Solving
        if is_under_way:
            at = operation.present(source.plan, session.description.zone)
            options.update(plan=plan, at=at, language=session.description.options.language)
            job = Replanning(snapshot, parent, options)
        else:
            options.update(start_from=plan, continuous=source.plan.continuous)
            options.update(keep=snapshot.description.kept_vehicles)
            job = Solving(snapshot, parent, options)

        def add_run(outcome: tuple[Results, list[Note]]) -> None:
            results, notes = outcome
            cost = comparing.cost(client.compare_plans(shown.folder, results.path.parent))
            number = runs.add(session.project, results, words, source.number if is_under_way else 0)
            if new is not None:
                new.made, new.cost = number, cost
            self.planned.emit(number, notes)
            self._keep(snapshot.description.overrulings, f"{words}. {cost}")

        session.worker.start(tr("Planning round it…"), job.work, add_run)

    def _keep(self, overrulings: list[Overruling], message: str) -> None:
        self._session.description.overrulings = overrulings
        store.save(self._session.project, self._session.description)  # the last check still holds
        self._session.runs_changed.emit()
        self._session.told.emit(message)


def _yields(description: Description, earlier: Overruling, later: Overruling) -> bool:
    """A village may be given to a truck and to a bus, since they carry different cargo."""
    if earlier.kind != later.kind:
        return False
    if later.kind == KEEP:
        return earlier.vehicle == later.vehicle
    is_same_site = earlier.site and later.site and earlier.site.id == later.site.id
    return bool(is_same_site and (later.kind != GIVE or _are_rivals(description, earlier, later)))


def _is_in_the_way(
    description: Description, run: runs.OpenRun, earlier: Overruling, later: Overruling
) -> bool:
    """A vehicle that keeps its route can neither take a village nor give one up."""
    if earlier.kind != KEEP or later.kind != GIVE or later.site is None:
        return False
    visitors = {visit.route.vehicle for visit in run.places[later.site.id].to_come}
    gives_up = earlier.vehicle in visitors and _are_rivals(description, earlier, later)
    return gives_up or earlier.vehicle == later.vehicle


def _are_rivals(description: Description, one: Overruling, other: Overruling) -> bool:
    """Say whether the vehicles of two decisions can carry the same cargo."""
    cargo = {t.id: {*t.handling} for t in description.vehicle_types}
    return bool(cargo.get(one.vehicle_type, set()) & cargo.get(other.vehicle_type, set()))
