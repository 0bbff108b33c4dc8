"""Read: the timeline, with the choice of a day, zooming and playback."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QScrollBar, QWidget

from .. import client
from ..results.spans import HANDLING, REFUELLING, RESTING, TRAVEL, Span
from ..text import tr
from . import bars, widgets
from .own_hazards import OwnHazards
from .playback import Playback
from .session import Session
from .timeline import Timeline


class TimelineView(QWidget):
    """Says `day_chosen` with a day's number, or with 0 for all days."""

    day_chosen = pyqtSignal(int)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.timeline = Timeline()
        self.timeline.moved.connect(self._show_position)
        self.timeline.pointed.connect(self._show_moment)
        self.playback = Playback(self)
        self._own_hazards = OwnHazards(session)
        self.playback.moved.connect(self._show_now)
        self.playback.switched.connect(self._show_state)
        self.day = widgets.combo()
        self.day.activated.connect(self._choose_day)
        self._scroll = QScrollBar(Qt.Orientation.Horizontal)
        self._scroll.valueChanged.connect(self._pan)
        self._play = widgets.button(tr("Play"), self._toggle_playback, "mActionPlay")
        self._end = widgets.tool(tr("End"), self.playback.end, "mActionStop")
        self._end.setToolTip(tr("End playback, and show the whole plan again"))
        self._all = widgets.tool(
            tr("Show all vehicles"), self.timeline.clearSelection, "mActionShowAllLayers"
        )
        self._all.setEnabled(False)
        self.timeline.chosen.connect(lambda vehicle: self._all.setEnabled(bool(vehicle)))
        controls = widgets.row(
            self.day,
            widgets.tool(tr("Zoom in"), lambda: self.timeline.zoom(2), "mActionZoomIn"),
            widgets.tool(tr("Zoom out"), lambda: self.timeline.zoom(-2), "mActionZoomOut"),
            self._all,
            self._play,
            self._end,
        )
        controls.setSpacing(3)
        controls.setStretch(0, 1)
        self._end.setEnabled(False)
        self._done = widgets.label(tr("pale: done"), scale=0.85, wrap=False)
        self._key = bars.key()
        key = widgets.row(*self._key.values(), self._done, widgets.STRETCH)
        key.setSpacing(7)
        parts = (controls, self.timeline, self._scroll, key)
        widgets.column(self, *parts, margin=2).setSpacing(2)

    def show_plan(self, plan: client.Plan | None, names: dict[str, str]) -> None:
        """Show all days of a plan. Names are the sites', by id."""
        self.playback.end()
        self.timeline.show_plan(plan, names)
        self._done.setVisible(bool(plan and plan.continuation and plan.continuation.at))
        kinds = {REFUELLING if span.refuels else span.kind for span in self._spans()}
        kinds |= {RESTING for row in self.timeline.rows if row.off_hours}
        end = self.timeline.axis.clock.end
        kinds |= {
            bars.CLOSING for row in self.timeline.rows if min(row.ends, default=math.inf) <= end
        }
        for kind, entry in self._key.items():
            entry.setVisible(kind in (TRAVEL, HANDLING, *kinds))
        clock = self.timeline.axis.clock
        self.day.clear()
        self.day.addItem(
            tr("All {} days").format(clock.days) if clock.days > 1 else tr("One day"), 0
        )
        for day in range(1, clock.days + 1) if clock.days > 1 else []:
            title = tr("Day {number}: {date}").format(number=day, date=clock.date(day))
            self.day.addItem(title if clock.zero else clock.date(day), day)
        self.day.setEnabled(clock.days > 1)

    def show_day(self, day: int) -> None:
        """Choose a day, or with 0 all."""
        self.day.setCurrentIndex(max(0, self.day.findData(day)))
        self._choose_day()

    def _choose_day(self) -> None:
        self.playback.end()
        axis, day = self.timeline.axis, self.day.currentData()
        begin, end = self._working_part(*axis.clock.span(day)) if day else axis.clock.span(0)
        self.timeline.look_at(axis.showing(begin, end - begin))
        self.day_chosen.emit(day)

    def _working_part(self, begin: float, end: float) -> tuple[float, float]:
        """Leave out most of the night, for which a narrow panel has no room."""
        busy = [s for s in self._spans() if s.is_work and s.begin < end and s.end > begin]
        first = min((span.begin for span in busy), default=begin)
        last = max((span.end for span in busy), default=end)
        margin = (last - first) / 20
        return max(begin, first - margin), min(end, last + margin)

    def _spans(self) -> list[Span]:
        return [span for row in self.timeline.rows for span in row.spans]

    def _show_position(self) -> None:
        axis = self.timeline.axis
        self._scroll.blockSignals(True)
        self._scroll.setRange(0, round(axis.clock.end - axis.length))
        self._scroll.setPageStep(round(axis.length))
        self._scroll.setSingleStep(max(1, round(axis.length / 10)))
        self._scroll.setValue(round(axis.begin))
        self._scroll.blockSignals(False)
        self._scroll.setVisible(self._scroll.maximum() > 0)

    def _pan(self, begin: int) -> None:
        self.timeline.look_at(self.timeline.axis.showing(begin, self.timeline.axis.length))

    def _toggle_playback(self) -> None:
        if not self.playback.is_on:
            self._show_moment(self.timeline.axis.begin)
        if self.playback.is_on:
            self.playback.play_or_pause()

    def _show_moment(self, minutes: float) -> None:
        plan = self.timeline.plan
        if plan is None or not plan.start_time:
            self._session.told.emit(tr('To play a plan, tick "Starts at" under Solve, and solve.'))
            return
        if not self.playback.is_on:
            within = self.timeline.axis.clock.span(self.day.currentData())
            changes = [time for hazard in plan.hazards for span in hazard.spans for time in span]
            self.playback.begin(plan.start_time, self._spans(), within, changes)
            if plan.hazards:
                self._own_hazards.hide()
        self.playback.go_to(minutes)

    def _show_now(self, minutes: float | None) -> None:
        self.timeline.set_now(minutes)
        self._end.setEnabled(minutes is not None)
        if minutes is None:
            self._own_hazards.restore()

    def _show_state(self) -> None:
        is_playing = self.playback.is_playing
        self._play.setText(tr("Pause") if is_playing else tr("Play"))
        self._play.setIcon(
            widgets.theme_icon("temporal_navigation/pause" if is_playing else "mActionPlay")
        )
