"""Choosing a moment of a plan: on the clock if it has one, or else in minutes."""

from __future__ import annotations

from qgis.PyQt.QtCore import QDateTime, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDateTimeEdit, QSpinBox, QWidget

from ..results.clock import Clock
from ..text import tr
from . import widgets

LATEST = 10**7  # minutes


class MomentEdit(QWidget):
    """Says `changed` with whole minutes from the start."""

    changed = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self._clock, self._zero = Clock(None, 0), QDateTime()
        self._minutes, self._time = QSpinBox(), QDateTimeEdit()
        self._minutes.setRange(0, LATEST)
        self._minutes.setSuffix(tr(" min from the start"))
        self._minutes.valueChanged.connect(self._on_changed)
        self._time.setTimeSpec(Qt.TimeSpec.UTC)  # a plan's clock knows no daylight saving
        self._time.setDisplayFormat("yyyy-MM-dd HH:mm")
        self._time.setCalendarPopup(True)
        self._time.setKeyboardTracking(False)
        self._time.dateTimeChanged.connect(lambda t: self.set_minutes(self._zero.secsTo(t) // 60))
        widgets.column(self, self._minutes, self._time, margin=0)

    def set_clock(self, clock: Clock) -> None:
        """Count from another start."""
        self._clock = clock
        self._minutes.setVisible(clock.zero is None)
        self._time.setVisible(clock.zero is not None)
        if clock.zero is not None:
            self._zero = QDateTime.fromString(f"{clock.zero.isoformat()}Z", Qt.DateFormat.ISODate)
        self._show_time()

    def minutes(self) -> int:
        """Return the moment."""
        return int(self._minutes.value())

    def set_minutes(self, minutes: float) -> None:
        """Choose a moment. One before the start is the start."""
        self._minutes.setValue(round(min(max(minutes, 0), LATEST)))
        self._show_time()

    def moment(self) -> str:
        """Return the moment as the helper reads it."""
        return str(self._clock.moment(self.minutes()))

    def _on_changed(self, minutes: int) -> None:
        self._show_time()
        self.changed.emit(minutes)

    def _show_time(self) -> None:
        self._time.blockSignals(True)
        self._time.setDateTime(self._zero.addSecs(60 * self.minutes()))
        self._time.blockSignals(False)
