"""Re-plan: from when and until when a road is closed."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QWidget

from ..results.clock import Clock
from ..scenario.closures import Closure
from ..text import tr
from .moment_edit import MomentEdit

USUAL_MINUTES = 60  # from now to a closure, and from that to its end


class ClosureTimes(QWidget):
    """Says `changed` once the user has set or taken away a time."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.has_begin, self.begin = QCheckBox(tr("Closes later, at")), MomentEdit()
        self.has_end, self.end = QCheckBox(tr("Opens again at")), MomentEdit()
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(2)
        for tick, moment in ((self.has_begin, self.begin), (self.has_end, self.end)):
            form.addRow(tick, moment)
            moment.setEnabled(False)
            tick.toggled.connect(moment.setEnabled)
            tick.toggled.connect(self.changed)
            moment.changed.connect(self.changed)
        self.hide()

    def show_closure(self, closure: Closure, clock: Clock, now: int) -> None:
        """Show a closure's times, and suggest those that it lacks."""
        self.blockSignals(True)
        self.begin.set_clock(clock)
        self.end.set_clock(clock)
        self.has_begin.setChecked(closure.begins is not None)
        self.has_end.setChecked(closure.ends is not None)
        self.begin.set_minutes(now + USUAL_MINUTES if closure.begins is None else closure.begins)
        later = self.begin.minutes() + USUAL_MINUTES
        self.end.set_minutes(later if closure.ends is None else closure.ends)
        self.blockSignals(False)

    def minutes(self) -> tuple[int | None, int | None]:
        """Return when it closes and when it opens, as far as those are given."""
        return (
            self.begin.minutes() if self.has_begin.isChecked() else None,
            self.end.minutes() if self.has_end.isChecked() else None,
        )
