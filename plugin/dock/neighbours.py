"""Keeping other panels from crushing this one on a low display."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from qgis.PyQt.QtWidgets import QDockWidget
from qgis.utils import iface

LINES = 27  # of text: the height below which the timeline has no room
IDENTIFY = "IdentifyResultsDock"


class Neighbours(QObject):
    """QGIS opens Identify Results below the panel. Where both do not fit, they become tabs.

    That is done once, so that the user can still arrange them otherwise.
    """

    def __init__(self, dock: QDockWidget) -> None:
        super().__init__(dock)
        self._dock = dock
        self._soon = QTimer(self)  # once the window has made room for it
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._make_room)
        dock.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._soon.start(0)
        return False

    def _make_room(self) -> None:
        window, dock = iface.mainWindow(), self._dock
        other = window.findChild(QDockWidget, IDENTIFY)
        if other is None or not other.isVisible() or other.isFloating() or dock.isFloating():
            return
        is_beside = window.dockWidgetArea(other) == window.dockWidgetArea(dock)
        is_crushed = dock.height() < LINES * dock.fontMetrics().height()
        if is_beside and is_crushed and other not in window.tabifiedDockWidgets(dock):
            dock.removeEventFilter(self)
            window.tabifyDockWidget(dock, other)
            other.raise_()
            window.layout().activate()
            room = window.screen().availableGeometry().height()
            frame = window.frameGeometry().height() - window.height()
            window.resize(window.width(), min(window.height(), room - frame))
