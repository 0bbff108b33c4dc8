"""Read: what the dispatcher has decided, with what each decision cost."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ..scenario.description import Overruling
from ..text import tr
from . import widgets


class OverrulingList(QWidget):
    """Says `undo_wanted` with the chosen decision."""

    undo_wanted = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._overrulings: list[Overruling] = []
        self.list = widgets.WrappingList()
        undo = widgets.button(tr("Undo"), self._undo, "mActionUndo")
        hint = widgets.hint(tr("These hold for every new plan."))
        foot = widgets.row(undo, hint)
        foot.setStretch(1, 1)
        widgets.column(self, self.list, foot, margin=2).setSpacing(2)

    def show_overrulings(self, overrulings: list[Overruling]) -> None:
        """Replace the list, and choose the newest."""
        self._overrulings = list(overrulings)
        self.list.clear()
        self.list.addItems(f"{overruling.words}\n{overruling.cost}" for overruling in overrulings)
        self.list.setCurrentRow(len(overrulings) - 1)

    def _undo(self) -> None:
        self.undo_wanted.emit(self._overrulings[self.list.currentRow()])
