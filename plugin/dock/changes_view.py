"""Read: what a continued plan changes, and what to tell the crews."""

from __future__ import annotations

from qgis.PyQt.QtGui import QGuiApplication
from qgis.PyQt.QtWidgets import QListWidgetItem, QWidget

from .. import client
from ..text import tr
from . import widgets
from .session import Session


class ChangesView(QWidget):
    """The summary, and below it a message to each crew that is affected."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._crews: list[client.CrewChange] = []
        self.list = widgets.WrappingList()
        self._copy = widgets.button(tr("Copy message"), self._copy_one, "mActionEditCopy")
        self.list.currentRowChanged.connect(lambda row: self._copy.setEnabled(row > 0))
        self._copy_all = widgets.button(tr("Copy all messages"), lambda: self._put(self._crews))
        buttons = widgets.row(self._copy, self._copy_all, widgets.STRETCH)
        widgets.column(self, self.list, buttons, margin=2).setSpacing(2)

    def show_changes(self, changes: client.Changes) -> None:
        """Show a plan's changes."""
        self._crews = changes.crews
        self.list.clear()
        self.list.addItem("\n".join(changes.summary))
        for crew in changes.crews:
            self.list.addItem(QListWidgetItem(widgets.theme_icon("mMessageLog"), crew.message))
        self._copy.setEnabled(False)
        self._copy_all.setEnabled(bool(changes.crews))

    def _copy_one(self) -> None:
        self._put([self._crews[self.list.currentRow() - 1]])

    def _put(self, crews: list[client.CrewChange]) -> None:
        QGuiApplication.clipboard().setText("\n\n".join(crew.message for crew in crews))
        names = crews[0].vehicle_name if len(crews) == 1 else tr("{} crews").format(len(crews))
        self._session.told.emit(tr("Copied, for {crews}.").format(crews=names))
