"""Playing a plan on the map, with QGIS's Temporal Controller.

The controller's own panel is left closed: on a small display it takes a third of the map.
"""

from __future__ import annotations

import math
import statistics

from qgis.core import QgsDateTimeRange, QgsInterval
from qgis.PyQt.QtCore import QDateTime, QObject, Qt, QTimer, pyqtSignal
from qgis.utils import iface

from .. import compat
from ..results.spans import TRAVEL, Period, Span, gaps

STEPS = (0.25, 0.5, 1, 2, 5, 10)  # minutes from one frame to the next
FRAMES_A_LEG = 5
FRAMES_PER_SECOND = 6
WATCH_MILLISECONDS = 500
LONG_PAUSE = 10  # frames in which nothing happens, beyond which playing skips them


class Playback(QObject):
    """Says `moved` with the minute that the map shows, or with None once it shows the whole."""

    moved = pyqtSignal(object)
    switched = pyqtSignal()  # perhaps, between playing and standing still

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.is_on = False
        self._controller = iface.mapCanvas().temporalController()
        self._watch = QTimer(self)  # QGIS 3.22 cannot connect the controller's stateChanged
        self._watch.timeout.connect(self.switched)
        self._zero = QDateTime()
        self._pauses: list[Period] = []
        self._now = self._step = 0.0

    def begin(
        self, start_time: str, spans: list[Span], within: Period, changes: list[float]
    ) -> None:
        """Get ready to play a period, in steps in which the vehicles are seen to move.

        Changes are the moments at which hazards come and go. None of them is skipped.
        """
        # The controller works in UTC, and compares with the layers' times by their digits.
        self._zero = QDateTime.fromString(f"{start_time}Z", Qt.DateFormat.ISODate)
        legs = [span.end - span.begin for span in spans if span.kind == TRAVEL]
        longest = statistics.median(legs or [0]) / FRAMES_A_LEG
        self._step = max((step for step in STEPS if step <= longest), default=STEPS[0])
        busy = [(span.begin, span.end) for span in spans if span.is_work]
        self._pauses = gaps([*busy, *((t, t + self._step) for t in changes)], within[1])
        first = self._step * math.floor(within[0] / self._step)
        self._controller.setNavigationMode(compat.ANIMATED)
        extent = QgsDateTimeRange(self._at(first), self._at(within[1] + 2 * self._step))
        self._controller.setTemporalExtents(extent)
        self._controller.setFrameDuration(QgsInterval(self._step, compat.MINUTES))
        self._controller.setFramesPerSecond(FRAMES_PER_SECOND)
        self._controller.updateTemporalRange.connect(self._follow)
        self._watch.start(WATCH_MILLISECONDS)
        self.is_on = True

    @property
    def is_playing(self) -> bool:
        """Whether time is running."""
        return self.is_on and self._controller.animationState() != compat.PAUSED

    def play_or_pause(self) -> None:
        """Go on from the moment that is shown, or stay there."""
        (self._controller.pause if self.is_playing else self._controller.playForward)()
        self.switched.emit()

    def go_to(self, minutes: float) -> None:
        """Show the first frame that is not before a time."""
        first = self._zero.secsTo(self._controller.temporalExtents().begin()) / 60
        frame = max(0, math.ceil((minutes - first) / self._step))
        self._now = math.inf  # so that this does not count as playing on
        self._controller.setCurrentFrameNumber(frame)
        self._follow(self._controller.dateTimeRangeForFrameNumber(frame))

    def end(self) -> None:
        """Show the whole plan again."""
        if not self.is_on:
            return
        self.is_on = False
        self._controller.updateTemporalRange.disconnect(self._follow)
        self._controller.pause()
        self._watch.stop()
        self.switched.emit()
        self._controller.setNavigationMode(compat.NOT_ANIMATED)
        self.moved.emit(None)

    def _at(self, minutes: float) -> QDateTime:
        return self._zero.addSecs(round(60 * minutes))

    def _follow(self, frame: QgsDateTimeRange) -> None:
        if not frame.begin().isValid():  # the controller was switched off in its own panel
            return
        before, self._now = self._now, self._zero.secsTo(frame.begin()) / 60
        self.moved.emit(self._now)
        if self._now - before == self._step:
            for begin, end in self._pauses:
                if begin + self._step < self._now < end - LONG_PAUSE * self._step:
                    self.go_to(end - self._step)
