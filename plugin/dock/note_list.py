"""A list of notes, those of one kind folded together, in which a click goes to the place."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon, QKeyEvent
from qgis.PyQt.QtWidgets import QListWidgetItem, QStyle

from ..notes import FAULT, LAYERS, SHORTAGE, WARNING, Control, Note, by_kind
from ..scenario import lists
from ..text import tr
from . import canvas, widgets
from .session import Session


class NoteList(widgets.WrappingList):
    """Says `control_wanted` for a note that is mended in the panel."""

    control_wanted = pyqtSignal(object, object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.notes: list[Note] = []
        self._unfolded: list[list[Note]] = []
        self._rows: list[Note | list[Note]] = []
        self.itemClicked.connect(self._on_chosen)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentItem():
            self._on_chosen(self.currentItem())
        else:
            super().keyPressEvent(event)

    def show_notes(self, notes: list[Note]) -> None:
        """Replace the list."""
        self.notes, self._unfolded = notes, []
        self._fill()

    def unfold_all(self) -> None:
        """Show every note."""
        self._unfolded = by_kind(self.notes)
        self._fill()

    def _fill(self) -> None:
        self.clear()
        self._rows = []
        for group in by_kind(self.notes):
            icon, severity = self._look(group[0].severity)
            heading = " · ".join(filter(None, (severity, group[0].place)))
            self._add(group[0], icon, f"{heading}\n{group[0].message}")
            if len(group) == 1:
                continue
            if group not in self._unfolded:
                self._add(group, QIcon(), tr("▸ {} more of this kind").format(len(group) - 1))
                continue
            self._add(group, QIcon(), tr("▾ {} more of this kind").format(len(group) - 1))
            for note in group[1:]:
                differs = note.message != group[0].message or not note.place
                self._add(
                    note, icon, f"{note.place}\n{note.message}".strip() if differs else note.place
                )

    def _add(self, row: Note | list[Note], icon: QIcon, text: str) -> None:
        self._rows.append(row)
        self.addItem(QListWidgetItem(icon, text))

    def _look(self, severity: str) -> tuple[QIcon, str]:
        fault = self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxCritical)
        return {
            FAULT: (fault, tr("Fault")),
            SHORTAGE: (widgets.theme_icon("mIconWarning"), tr("Shortage")),
            WARNING: (widgets.theme_icon("mIconInfo"), tr("Warning")),
        }[severity]

    def _on_chosen(self, item: QListWidgetItem) -> None:
        number = self.row(item)
        row = self._rows[number]
        if isinstance(row, Note):
            self._session.attempt(self._go_to, row)
            return
        (self._unfolded.remove if row in self._unfolded else self._unfolded.append)(row)
        position = self.verticalScrollBar().value()
        self._fill()
        self.setCurrentRow(number)
        self.verticalScrollBar().setValue(position)

    def _go_to(self, note: Note) -> None:
        project = self._session.project
        is_on_map, layer = canvas.zoom_to_note(note), project.mapLayer(note.layer_id)
        file = lists.file_of(layer, project.mapLayer) if layer is not None else None
        if note.control is not None and (note.severity == FAULT or note.location is None):
            self.control_wanted.emit(note.control, note)
        elif note.severity == FAULT and file is not None:
            message = tr("Mend it in {file}, save that, and check again.")
            self._session.told.emit(message.format(file=file.name))
            widgets.open_file(file)
        elif note.severity == FAULT and layer is not None and note.feature_id is not None:
            canvas.edit_feature(layer, note.feature_id)
        elif not is_on_map:
            self.control_wanted.emit(Control(LAYERS), note)
