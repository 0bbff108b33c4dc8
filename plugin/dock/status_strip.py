"""The foot of the panel: the plan in force, the running task, or a message."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QObject
from qgis.PyQt.QtWidgets import QProgressBar, QWidget

from ..results import operation
from ..text import tr
from . import widgets
from .banner import INFO, Banner
from .session import Session

LINES = 2


class StatusStrip(QWidget):
    """Always as high, so that no button moves. A longer message reaches up over the page."""

    def __init__(self, session: Session, panel: QWidget) -> None:
        super().__init__()
        self._session, self._panel = session, panel
        self.state, self._progress = widgets.hint(), QProgressBar()
        self._cancel = widgets.button(tr("Cancel"), session.worker.interrupt)
        self._task = QWidget()
        widgets.column(self._task, widgets.row(self._progress, self._cancel), margin=0)
        self._task.hide()
        widgets.column(self, self.state, self._task, margin=4)
        self.setFixedHeight(LINES * self.fontMetrics().lineSpacing() + 8)
        self.banner = Banner()
        self.banner.layout().setContentsMargins(6, 3, 3, 3)
        self.banner.setParent(panel)
        self.banner.hide()
        self.installEventFilter(self)
        session.worker.progressed.connect(lambda percent: self._progress.setValue(round(percent)))
        session.worker.ended.connect(lambda: self.show_task(""))
        session.runs_changed.connect(self._show_state)

    def say(self, text: str, colour: str = INFO) -> None:
        """Show a message, or with no text take it away."""
        self.banner.say(text, colour)
        self._place_banner()

    def show_task(self, title: str) -> None:
        """Show the running task, or with no title none."""
        self._progress.setFormat(title)
        self._progress.setValue(0)
        self._cancel.setText(tr("Stop and keep") if self._session.worker.stop else tr("Cancel"))
        self._task.setVisible(bool(title))
        self.state.setVisible(not title)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Move, QEvent.Type.Resize):
            self._place_banner()
        return False

    def _place_banner(self) -> None:
        box = self.geometry()
        self.banner.layout().activate()
        box.setTop(
            max(0, min(box.top(), box.bottom() + 1 - self.banner.heightForWidth(box.width())))
        )
        self.banner.setGeometry(box)
        self.banner.raise_()

    def _show_state(self) -> None:
        found = operation.under_way(self._session.project)
        text = ""
        if found is not None and found.latest.number == found.in_force.number:
            text = tr("Plan {0} is in force.").format(found.in_force.number)
        elif found is not None:
            text = tr("Plan {0} is in force. Plan {1} continues it, and is not handed out yet.")
            text = text.format(found.in_force.number, found.latest.number)
        self.state.setText(text)
