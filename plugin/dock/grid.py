"""An editable table whose rows are records of the description."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from ..notes import Control, PluginError
from ..text import as_html, tr
from . import parsing, widgets
from .session import Session

Role = Qt.ItemDataRole


@dataclass(frozen=True)
class Cell:
    """How a column shows and edits a record. Its value is text, a bool, or a list of choices."""

    title: str
    tip: str
    read: Callable[[Any], Any]
    write: Callable[[Any, Any], None] | None = None  # may raise ValueError
    choices: Sequence[tuple[str, str]] = ()
    when_empty: str = ""
    key: str = ""  # in scenario.json, by which a fault leads here


def amount_cell(title: str, tip: str, name: str, when_empty: str = "") -> Cell:
    """Return the cell of a number. Unless when_empty says what no number means, that is 0."""

    def write(record: object, text: str) -> None:
        value = parsing.amount(text)
        setattr(record, name, value if when_empty else value or 0)

    return Cell(title, tip, lambda r: parsing.shown(getattr(r, name)), write, (), when_empty, name)


def flag_cell(title: str, tip: str, name: str) -> Cell:
    """Return the cell of a yes or a no that need not be given."""
    answers = {"": None, "yes": True, "no": False}

    def read(record: object) -> str:
        return next(key for key, value in answers.items() if value is getattr(record, name))

    choices = (("", "–"), ("yes", tr("yes")), ("no", tr("no")))
    return Cell(title, tip, read, lambda r, key: setattr(r, name, answers[key]), choices, key=name)


class Grid(QTableView):
    """Saves the session after each edit, and reports what it cannot take."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.records = _Records(session, self)
        self.setModel(self.records)
        self.setItemDelegate(_Editors(self))
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setMaximumSectionSize(160)
        self.horizontalHeader().setHighlightSections(False)

    def fill(self, rows: Sequence[Any], cells: Sequence[Cell]) -> None:
        """Show other records or columns."""
        self.records.beginResetModel()
        self.records.rows, self.records.cells = list(rows), cells
        self.records.endResetModel()

    def fit_rows(self) -> None:
        """Be as high as the rows, for a page that scrolls as a whole."""
        rows = self.verticalHeader().defaultSectionSize() * max(1, len(self.records.rows))
        bar = self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + bar + 4)

    def chosen(self) -> Any:
        """Return the record of the current row, or None."""
        index = self.currentIndex()
        return self.records.rows[index.row()] if index.isValid() else None

    def show_control(self, control: Control) -> bool:
        """Go to a record's cell. Say whether this table has it."""
        rows = [i for i, record in enumerate(self.records.rows) if record.id == control.name]
        columns = [i for i, cell in enumerate(self.records.cells) if cell.key == control.key]
        if rows:
            self.setCurrentIndex(self.records.index(rows[0], columns[0] if columns else 0))
        if rows and columns:
            self.setFocus()
        return bool(rows and columns)

    def choose_last(self, *, rename: bool) -> None:
        """Go to a row that was just added."""
        index = self.records.index(len(self.records.rows) - 1, 0)
        self.setCurrentIndex(index)
        if rename:
            self.edit(index)


class _Records(QAbstractTableModel):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.rows: list[Any] = []
        self.cells: Sequence[Cell] = ()

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.cells)

    def headerData(self, section: int, orientation: Any, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.cells):
            return None
        if role == Role.ToolTipRole:
            return as_html(self.cells[section].tip)
        return self.cells[section].title if role == Role.DisplayRole else None

    def flags(self, index: QModelIndex) -> Any:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if not index.isValid() or self.cells[index.column()].write is None:
            return flags
        is_tick = isinstance(self.data(index, Role.EditRole), bool)
        return flags | (Qt.ItemFlag.ItemIsUserCheckable if is_tick else Qt.ItemFlag.ItemIsEditable)

    def data(self, index: QModelIndex, role: int = Role.DisplayRole) -> Any:
        cell = self.cells[index.column()]
        value = cell.read(self.rows[index.row()])
        if role == Role.EditRole:
            return value
        if role == Role.ToolTipRole:
            return as_html(cell.tip)
        if isinstance(value, bool):
            state = Qt.CheckState.Checked if value else Qt.CheckState.Unchecked
            return state if role == Role.CheckStateRole else None
        if role != Role.DisplayRole:
            return None
        text = ", ".join(value) if isinstance(value, list) else dict(cell.choices).get(value, value)
        return text or cell.when_empty

    def setData(self, index: QModelIndex, value: Any, role: int = Role.EditRole) -> bool:
        write = self.cells[index.column()].write
        if role == Role.CheckStateRole:
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        if write is None or value == self.data(index, Role.EditRole):
            return False
        try:
            write(self.rows[index.row()], value)
        except (ValueError, PluginError, OSError) as error:
            self._session.failed.emit(error)
            return False
        self.dataChanged.emit(index.siblingAtColumn(0), index.siblingAtColumn(len(self.cells) - 1))
        self._session.save()
        return True


class _Editors(QStyledItemDelegate):
    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: QModelIndex
    ) -> QWidget:
        choices, value = index.model().cells[index.column()].choices, index.data(Role.EditRole)
        if isinstance(value, list):
            editor = QgsCheckableComboBox(parent)
            editor.addItems([key for key, _ in choices])
            editor.setCheckedItems(value)
            editor.checkedItemsChanged.connect(lambda: self.commitData.emit(editor))
        elif choices:
            editor = widgets.combo(choices)
            editor.setParent(parent)
            editor.setCurrentIndex(editor.findData(value))
            editor.activated.connect(lambda: self.commitData.emit(editor))
        else:
            return super().createEditor(parent, option, index)
        editor.view().setMinimumWidth(editor.view().sizeHintForColumn(0) + 30)
        return editor

    def setEditorData(self, editor: QWidget, index: QModelIndex) -> None:
        if not isinstance(editor, QComboBox):
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractTableModel, index: QModelIndex) -> None:
        if isinstance(editor, QgsCheckableComboBox):
            model.setData(index, list(editor.checkedItems()))
        elif isinstance(editor, QComboBox):
            model.setData(index, editor.currentData())
        else:
            super().setModelData(editor, model, index)
