"""A list of notes, in which a click zooms to the feature."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QListWidgetItem, QStyle

from ..notes import FAULT, SHORTAGE, WARNING, Note
from ..text import tr
from . import canvas, widgets


class NoteList(widgets.WrappingList):
    """Says `nowhere` when the clicked note is about nothing on the map."""

    nowhere = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.notes: list[Note] = []
        self.itemClicked.connect(self._go_to)
        self.itemActivated.connect(self._go_to)

    def show_notes(self, notes: list[Note]) -> None:
        """Replace the list."""
        kinds = {
            FAULT: (
                self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxCritical),
                tr("Fault"),
            ),
            SHORTAGE: (widgets.theme_icon("mIconWarning"), tr("Shortage")),
            WARNING: (widgets.theme_icon("mIconInfo"), tr("Warning")),
        }
        self.notes = notes
        self.clear()
        for note in notes:
            icon, kind = kinds[note.severity]
            heading = f"{kind} · {note.place}" if note.place else kind
            self.addItem(QListWidgetItem(icon, f"{heading}\n{note.message}"))

    def _go_to(self, item: QListWidgetItem) -> None:
        if not canvas.zoom_to_note(self.notes[self.row(item)]):
            self.nowhere.emit()
