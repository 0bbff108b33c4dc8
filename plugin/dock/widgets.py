"""Small widgets that all pages use. None of them ever reads text as markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon, QWheelEvent
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListView,
    QListWidget,
    QMenu,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from .. import compat
from ..notes import PluginError
from ..text import as_html, tr

STRETCH = None


def theme_icon(name: str) -> QIcon:
    """Return one of QGIS's own icons."""
    return QgsApplication.getThemeIcon(f"/{name}.svg")


def label(text: str = "", *, bold: bool = False, scale: float = 1, wrap: bool = True) -> QLabel:
    """Return a label of plain text."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    font = widget.font()
    font.setBold(bold)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)
    return widget


def hint(text: str = "") -> QLabel:
    """Return small print."""
    return label(text, scale=0.9)


def button(text: str, action: Callable[[], object], icon: str = "") -> QPushButton:
    """Return a button that calls action."""
    widget = QPushButton(theme_icon(icon), text) if icon else QPushButton(text)
    widget.clicked.connect(lambda _checked=False: action())
    return widget


def tool(text: str, action: Callable[[], object], icon: str) -> QToolButton:
    """Return a button that shows only its icon, where there is no room for its text."""
    widget = QToolButton()
    widget.setText(text)
    widget.setToolTip(text)
    widget.setIcon(theme_icon(icon))
    widget.clicked.connect(lambda _checked=False: action())
    return widget


def menu_button(text: str, items: dict[str, str], action: Callable[[str], object]) -> QPushButton:
    """Return a button with a menu of titles by key, which calls action with the chosen key."""
    widget = QPushButton(theme_icon("symbologyAdd"), text)
    menu = QMenu(widget)
    for key, title in items.items():
        item = compat.QAction(title, menu)
        item.triggered.connect(lambda _=False, key=key: action(key))
        menu.addAction(item)
    widget.setMenu(menu)
    return widget


def combo(items: Iterable[tuple[object, str]] = ()) -> QComboBox:
    """Return a box of (value, title) that is narrow and that the mouse wheel cannot change."""
    widget = _SteadyCombo()
    widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    widget.setMinimumContentsLength(8)
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    for value, title in items:
        widget.addItem(title, value)
    return widget


def confirm(parent: QWidget, question: str) -> bool:
    """Ask a question of yes or no."""
    answer = QMessageBox.question(parent, "ReliefRoute", as_html(question))
    return bool(answer == QMessageBox.StandardButton.Yes)


def open_file(path: Path) -> None:
    """Open a file or folder in the program that the system has for it."""
    if not (path.exists() and QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))):
        message = tr("{path} could not be opened. Look for it in your file manager.")
        raise PluginError(message.format(path=path))


def row(*parts: QWidget | QLayout | None) -> QBoxLayout:
    """Lay out from left to right."""
    return _fill(QHBoxLayout(), parts)


def column(owner: QWidget, *parts: QWidget | QLayout | None, margin: int = 6) -> QBoxLayout:
    """Lay out a widget from top to bottom."""
    layout = QVBoxLayout(owner)
    layout.setContentsMargins(margin, margin, margin, margin)
    return _fill(layout, parts)


def scrolling(*parts: QWidget | QLayout | None, margin: int = 6) -> QScrollArea:
    """Return a column that scrolls where the display is too low for it."""
    content = QWidget()
    column(content, *parts, margin=margin)
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    content.setAutoFillBackground(False)
    area.viewport().setAutoFillBackground(False)
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area


def _fill(layout: QBoxLayout, parts: Iterable[QWidget | QLayout | None]) -> QBoxLayout:
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


class WrappingList(QListWidget):
    """A list of paragraphs."""

    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setAlternatingRowColors(True)
        self.setSpacing(2)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)


class _SteadyCombo(QComboBox):
    """Scrolling a page must not remap the fields that pass under the pointer."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        """Show long names whole, however narrow the box is."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()
