"""Read: the tabs on one plan. Those with nothing to say are left out."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QTabWidget, QWidget

from ..results import rations
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..scenario.description import Overruling
from ..scenario.origins import Origins
from ..text import amount, duration, tr
from . import widgets
from .cost_view import CostView
from .listing import Listing
from .messages_view import Message, MessagesView
from .note_list import NoteList
from .overruling_list import OverrulingList
from .ration_view import RationView
from .session import Session
from .stop_list import StopList
from .timeline_view import TimelineView


class PlanViews(QTabWidget):
    """Rations, times and cost, what has changed, who is late or unserved, what was overruled."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.times, self.stops = TimelineView(session), StopList()
        self.changes, self.messages = widgets.WrappingList(), MessagesView(session)
        self.late = Listing(tr("Place"), tr("Cargo"), tr("Late by"), flexible=(0, 1))
        self.unserved, self.overruled = NoteList(session), OverrulingList()
        self.rations, self.costs = RationView(), CostView()
        titles = {
            self.rations: tr("Rations"),
            self.times: tr("Timeline"),
            self.stops: tr("Stops"),
            self.changes: tr("Changes"),
            self.messages: tr("Crews"),
            self.late: tr("Late"),
            self.unserved: tr("Unserved"),
            self.costs: tr("Cost"),
            self.overruled: tr("Overruled"),
        }
        for view, title in titles.items():
            self.addTab(view, title)
        self.tabBar().setFont(widgets.label(scale=0.85).font())
        self.setElideMode(Qt.TextElideMode.ElideRight)
        self.setUsesScrollButtons(False)
        self.show_run(None)
        self.show_overrulings([])

    def sizeHint(self) -> QSize:
        """Ask for little, since the page gives it all the room that is left."""
        return self.minimumSizeHint()

    def show_run(self, run: OpenRun | None) -> None:
        """Show a run, or nothing."""
        plan = run.plan if run else None
        changes = plan.continuation.changes if plan and plan.continuation else None
        self.times.show_plan(plan, run.names if run else {})
        self.stops.show_run(run)
        self.changes.clear()
        self.changes.addItems(changes.summary if changes else [])
        self._offer(self.changes, changes is not None)
        self.show_messages(changes.crews if changes else [])
        self._show_late(run)
        self._show_unserved(run)
        self.rations.show_run(run)
        self._offer(self.rations, bool(plan and plan.rations))
        self.costs.show_plan(plan)
        self._offer(self.costs, bool(plan and plan.costs))
        first = self.rations if plan and plan.rations else self.times
        self.setCurrentWidget(self.changes if changes else first)

    def show_messages(self, crews: Sequence[Message]) -> None:
        """Show what to tell the crews."""
        self.messages.show_crews(crews)
        self._offer(self.messages, bool(crews))

    def show_overrulings(self, overrulings: list[Overruling]) -> None:
        """List the dispatcher's decisions."""
        self.overruled.show_overrulings(overrulings)
        self._offer(self.overruled, bool(overrulings))

    def _offer(self, view: QWidget, has_news: bool) -> None:
        if not has_news and self.currentWidget() is view:
            self.setCurrentWidget(self.times)
        if self.isTabVisible(self.indexOf(view)) != has_news:  # or Qt forgets the change before it
            self.setTabVisible(self.indexOf(view), has_news)

    def _show_late(self, run: OpenRun | None) -> None:
        self.late.clear()
        self._offer(self.late, bool(run and (run.plan.late or run.plan.long_rides)))
        if run is None:
            return
        locations, clock = run.locations, Clock.of(run.plan)
        for entry in run.plan.late:
            cargo = amount(entry.quantity, entry.cargo, entry.unit)
            worst = duration(entry.most_minutes or entry.minutes)
            tip = tr("Due {time}; late by {mean} in the mean").format(
                time=clock.time(entry.due or 0), mean=duration(entry.minutes)
            )
            self.late.add(entry.name, cargo, worst, location=locations.get(entry.site), tip=tip)
        for ride in run.plan.long_rides:
            cargo = amount(ride.quantity, ride.cargo, run.plan.units.get(ride.cargo, ""))
            worst = tr("ride: {time}").format(time=duration(ride.most_minutes))
            tip = tr("Longest ride {limit}; too long by {mean} in the mean").format(
                limit=duration(ride.max_ride), mean=duration(ride.minutes)
            )
            name = run.names.get(ride.site, ride.site)
            self.late.add(name, cargo, worst, location=locations.get(ride.site), tip=tip)

    def _show_unserved(self, run: OpenRun | None) -> None:
        names, locations = (run.names, run.locations) if run else ({}, {})
        rationed = rations.supplied(run.plan) if run else set()
        entries = [
            replace(
                entry, name=names.get(entry.site, entry.name), location=locations.get(entry.site)
            )
            for entry in (run.plan.unserved if run else [])
            if (entry.site, entry.cargo) not in rationed or entry.reason != "time"
        ]
        self.unserved.show_notes([Origins().shortage(entry) for entry in entries])
        self.unserved.unfold_all()
        self._offer(self.unserved, bool(entries))
