"""Read: the tabs on one plan. Those with nothing to say are left out."""

from __future__ import annotations

from dataclasses import replace

from qgis.PyQt.QtWidgets import QTabWidget

from .. import client
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..scenario.origins import Origins
from ..text import amount, duration, tr
from . import widgets
from .listing import Listing
from .messages_view import MessagesView
from .note_list import NoteList
from .session import Session
from .timeline_view import TimelineView


class PlanViews(QTabWidget):
    """The timeline, what has changed, who is served late, and who is not served."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.times, self.unserved = TimelineView(session), NoteList()
        self.late = Listing(tr("Place"), tr("Cargo"), tr("Late by"), flexible=(0, 1))
        self.changes, self.messages = widgets.WrappingList(), MessagesView(session)
        self.setTabBarAutoHide(True)
        self.addTab(self.times, tr("Timeline"))
        for view in (self.changes, self.messages, self.late, self.unserved):
            view.setParent(self)
            view.hide()

    def show_run(self, run: OpenRun | None) -> None:
        """Show a run, or nothing."""
        while self.count() > 1:
            self.removeTab(1)
        self.times.show_plan(run.plan if run else None, run.names if run else {})
        self.late.clear()
        self.unserved.show_notes([])
        if run is not None and run.plan.continuation:
            self._add_changes(run.plan.continuation.changes)
        if run is not None and run.plan.late:
            self._add_late(run)
        if run is not None and run.plan.unserved:
            self._add_unserved(run)

    def _add_changes(self, changes: client.Changes) -> None:
        self.changes.clear()
        self.changes.addItems(changes.summary)
        self.setCurrentIndex(self.addTab(self.changes, tr("Changes")))
        if changes.crews:
            self.messages.show_crews(changes.crews)
            self.addTab(self.messages, tr("Crews ({})").format(len(changes.crews)))

    def _add_late(self, run: OpenRun) -> None:
        for entry in run.plan.late:
            cargo = amount(entry.quantity, entry.cargo, entry.unit)
            worst = duration(entry.most_minutes or entry.minutes)
            tip = tr("Due {time}; late by {mean} in the mean").format(
                time=Clock.of(run.plan).time(entry.due or 0), mean=duration(entry.minutes)
            )
            self.late.add(entry.name, cargo, worst, location=run.locations.get(entry.site), tip=tip)
        self.addTab(self.late, tr("Late ({})").format(len(run.plan.late)))

    def _add_unserved(self, run: OpenRun) -> None:
        entries = (
            replace(e, name=run.names.get(e.site, e.name), location=run.locations.get(e.site))
            for e in run.plan.unserved
        )
        self.unserved.show_notes([Origins().shortage(entry) for entry in entries])
        title = tr("Unserved ({})").format(len(run.plan.unserved))
        self.addTab(self.unserved, widgets.theme_icon("mIconWarning"), title)
