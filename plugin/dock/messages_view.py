"""Read: what to tell the crews of a continued plan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

from qgis.PyQt.QtGui import QGuiApplication
from qgis.PyQt.QtWidgets import QWidget

from .. import client
from ..text import tr
from . import widgets
from .banner import DOUBTFUL, Banner
from .session import Session

Message = Union[client.CrewChange, client.CrewMessage]


class MessagesView(QWidget):
    """A message to each crew that is affected, ready to copy."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._crews: Sequence[Message] = []
        self.list = widgets.WrappingList()
        self.doubt = Banner(closable=False)
        buttons = widgets.row(
            widgets.button(tr("Copy message"), self._copy_chosen, "mActionEditCopy"),
            widgets.button(tr("Copy all"), lambda: self._copy(self._crews)),
            widgets.STRETCH,
        )
        widgets.column(self, self.doubt, self.list, buttons, margin=2).setSpacing(2)

    def show_crews(self, crews: Sequence[Message]) -> None:
        """Show the messages."""
        self._crews = crews
        self.list.clear()
        self.list.addItems(crew.message for crew in crews)
        self.list.setCurrentRow(0)

    def warn_of(self, skipped: int) -> None:
        """Say that the messages go on from a plan that no crew holds, unless its number is 0."""
        message = tr(
            "These are the changes since plan {}, which was not handed out. Press Handouts for "
            "all that the crews have to be told."
        )
        self.doubt.say(message.format(skipped) if skipped else "", DOUBTFUL)

    def _copy_chosen(self) -> None:
        self._copy([self._crews[self.list.currentRow()]])

    def _copy(self, crews: Sequence[Message]) -> None:
        QGuiApplication.clipboard().setText("\n\n".join(crew.message for crew in crews))
        names = crews[0].vehicle_name if len(crews) == 1 else tr("{} crews").format(len(crews))
        self._session.told.emit(tr("Copied, for {crews}.").format(crews=names))
