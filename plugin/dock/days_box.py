"""For how many days the operation lasts."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import QSpinBox

from ..text import tr
from .session import Session

MOST_DAYS = 9999  # the helper has the real limit


class DaysBox(QSpinBox):
    """Follows the description, and changes it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setSuffix(tr(" days"))
        self.setToolTip(tr("Calendar days, with that of the start. Nothing is planned after them"))
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._load()
        self.valueChanged.connect(self._save)
        session.replaced.connect(self._load)
        session.edited.connect(self._load)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a page must not shorten the operation."""
        event.ignore()

    def _load(self) -> None:
        description = self._session.description
        needs_days = description.has_daily_needs and description.days is not None
        self.blockSignals(True)
        self.setRange(int(needs_days), MOST_DAYS)
        self.setSpecialValueText("" if needs_days else tr("as long as it takes"))
        self.setValue(description.days or 0)
        self.blockSignals(False)

    def _save(self) -> None:
        self._session.description.days = self.value() or None
        self._session.save()
