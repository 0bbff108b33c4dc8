"""Small widgets that all pages use. None of them ever reads text as markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QModelIndex, QPoint, QRect, QSize, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon, QPainter, QPaintEvent, QWheelEvent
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
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStyleOptionViewItem,
    QStylePainter,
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


def narrow(widget: QPushButton) -> QPushButton:
    """Let a button be as narrow as its text, where a row of them would not fit."""
    widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance(widget.text()) + 14)
    return widget


def menu_item(menu: QMenu, text: str, action: Callable[[], object] | None = None) -> None:
    """Add an item of plain text. One without an action is only to be read."""
    item = compat.QAction(text.replace("&", "&&"), menu)
    item.setEnabled(action is not None)
    if action is not None:
        item.triggered.connect(lambda _checked=False: action())
    menu.addAction(item)


def tool(text: str, action: Callable[[], object], icon: str) -> QToolButton:
    """Return a button that shows only its icon, where there is no room for its text."""
    widget = QToolButton()
    widget.setText(text)
    widget.setToolTip(text)
    widget.setIcon(theme_icon(icon))
    widget.clicked.connect(lambda _checked=False: action())
    return widget


def menu_button(text: str, items: Iterable[tuple[str, Callable[[], object]]] = ()) -> QPushButton:
    """Return a button with a menu of titles and their actions."""
    widget = QPushButton(theme_icon("symbologyAdd"), text)
    menu = QMenu(widget)
    for title, action in items:
        menu_item(menu, title, action)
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
        self.setItemDelegate(_Paragraphs(self))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setAlternatingRowColors(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)


class _Paragraphs(QStyledItemDelegate):
    """Qt's own wrapping measures one width and draws in another, and so loses the last line."""

    MARGIN, ICON = 4, 16  # pixels
    FLAGS = Qt.TextFlag.TextWordWrap

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex) -> QSize:
        view = self.parent()
        # With room for the scroll bar, which may come once the heights are known.
        width = view.maximumViewportSize().width() - view.verticalScrollBar().sizeHint().width()
        box = self._text_box(QRect(0, 0, width, 0), index)
        box.setHeight(10**5)
        text = option.fontMetrics.boundingRect(box, self.FLAGS, index.data())
        return QSize(width, max(text.height(), self.ICON) + 2 * self.MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        if option.state & QStyle.StateFlag.State_Selected:
            tint = option.palette.highlight().color()
            tint.setAlpha(60)
            painter.fillRect(option.rect, tint)
        icon = index.data(Qt.ItemDataRole.DecorationRole)
        if isinstance(icon, QIcon):
            corner = option.rect.topLeft() + QPoint(self.MARGIN, self.MARGIN)
            icon.paint(painter, QRect(corner, QSize(self.ICON, self.ICON)))
        painter.setPen(option.palette.text().color())
        painter.drawText(self._text_box(option.rect, index), self.FLAGS, index.data())

    def _text_box(self, cell: QRect, index: QModelIndex) -> QRect:
        has_icon = isinstance(index.data(Qt.ItemDataRole.DecorationRole), QIcon)
        left = self.MARGIN + has_icon * (self.ICON + self.MARGIN)
        return cell.adjusted(left, self.MARGIN, -self.MARGIN, 0)


class _SteadyCombo(QComboBox):
    """Scrolling a page must not remap the fields that pass under the pointer."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Shorten a long title in its middle, and not in silence at its end."""
        painter, option = QStylePainter(self), QStyleOptionComboBox()
        self.initStyleOption(option)
        box, text = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, option, text, self).width() - 2
        room -= 0 if option.currentIcon.isNull() else option.iconSize.width() + 4
        middle = Qt.TextElideMode.ElideMiddle
        option.currentText = self.fontMetrics().elidedText(option.currentText, middle, room)
        painter.drawComplexControl(box, option)
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def showPopup(self) -> None:
        """Show long names whole, however narrow the box is."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()
