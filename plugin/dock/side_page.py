"""A page that takes the place of Read until it is left."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QBoxLayout, QWidget

from ..results.runs import OpenRun
from ..text import tr
from . import widgets
from .session import Session


class SidePage(QWidget):
    """Says `left` to go back, and `planned` with the number and the notes of a new run."""

    left = pyqtSignal()
    planned = pyqtSignal(int, list)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.title = widgets.label(bold=True, scale=1.15)

    def begin(self, run: OpenRun) -> None:
        """Turn to a run."""
        raise NotImplementedError

    def follow(self, run: OpenRun) -> None:
        """Take note that a run's files have moved."""

    def heading(self) -> QBoxLayout:
        """Return the title, and the way back."""
        line = widgets.row(
            self.title, widgets.button(tr("Back"), self.left.emit, "mActionArrowLeft")
        )
        line.setStretch(0, 1)
        return line

    def wait_for_worker(self, *parts: QWidget) -> None:
        """Have some parts be of no use while a task runs."""
        for part in parts:
            self._session.worker.started.connect(lambda _, part=part: part.setEnabled(False))
            self._session.worker.ended.connect(lambda part=part: part.setEnabled(True))
