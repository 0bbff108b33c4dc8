"""A table to read, in which a click on a row zooms to its place."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ..text import as_html
from . import canvas

LOCATION = Qt.ItemDataRole.UserRole


class Listing(QTreeWidget):
    """One column takes the room that the others leave. A row's tooltip has what is cut off."""

    def __init__(self, *titles: str, flexible: Sequence[int] = (0,)) -> None:
        super().__init__()
        self.setHeaderLabels(titles)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # a name ends in type and number
        self.setAlternatingRowColors(True)
        self.header().setStretchLastSection(False)
        self.header().setResizeContentsPrecision(100)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for column in flexible:
            self.header().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.itemClicked.connect(self._go_to)

    def add(
        self, *cells: str, location: tuple[float, float] | None = None, tip: str = ""
    ) -> QTreeWidgetItem:
        """Add a row at the end."""
        item = QTreeWidgetItem(cells)
        item.setData(0, LOCATION, location)
        for column in range(len(cells)):
            item.setToolTip(column, as_html("\n".join(cell for cell in (*cells, tip) if cell)))
        self.addTopLevelItem(item)
        return item

    def _go_to(self, item: QTreeWidgetItem) -> None:
        if item.data(0, LOCATION):
            canvas.zoom_to_place(item.data(0, LOCATION))
