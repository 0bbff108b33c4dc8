"""Read: daily needs, as a grid of villages by days."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QLabel, QTableView, QWidget

from .. import client
from ..results import rations
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..text import as_html, percent, tr
from . import canvas, widgets

Role = Qt.ItemDataRole
MEAN = 0  # the column before the days
NAMES_SHARE = 0.28  # of the width
FEWEST_ROWS = 5
MOST_LIMITS = 3  # above the grid. Its tooltip has them all, with their remedies


class RationView(QWidget):
    """The worst off come first. Says `stop_picked` with a site and a place on the screen."""

    stop_picked = pyqtSignal(str, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self._run: OpenRun | None = None
        self.cargo, self.limits = widgets.combo(), widgets.hint()
        self.cargo.activated.connect(self._show_cargo)
        self.days, self.grid = _Days(self), QTableView()
        self._set_up_grid()
        widgets.column(self, self.cargo, self.limits, self.grid, _key(), margin=2).setSpacing(2)

    def show_run(self, run: OpenRun | None) -> None:
        """Show a run's rations."""
        self._run = run
        self.cargo.clear()
        for cargo in dict.fromkeys(ration.cargo for ration in run.plan.rations) if run else []:
            self.cargo.addItem(cargo, cargo)
        self.cargo.setVisible(self.cargo.count() > 1)
        self._show_cargo()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _set_up_grid(self) -> None:
        grid = self.grid
        grid.setModel(self.days)
        grid.setFont(widgets.label(scale=0.85).font())
        grid.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        grid.setWordWrap(False)
        grid.setCornerButtonEnabled(False)
        grid.setStyleSheet(
            "QTableView { gridline-color: white } QHeaderView::section { padding: 0 }"
        )
        line = grid.fontMetrics().height() + 2
        for header in (grid.horizontalHeader(), grid.verticalHeader()):
            header.setFont(grid.font())
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        grid.verticalHeader().setDefaultSectionSize(line)
        grid.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideMiddle)
        grid.setMinimumHeight((FEWEST_ROWS + 1) * line)
        grid.clicked.connect(lambda index: self._zoom_to(index.row()))
        grid.verticalHeader().sectionClicked.connect(self._zoom_to)
        grid.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        grid.customContextMenuRequested.connect(self._pick)

    def _show_cargo(self) -> None:
        plan, cargo = self._run and self._run.plan, self.cargo.currentData()
        self.days.beginResetModel()
        self.days.rows = [r for r in plan.rations if r.cargo == cargo] if plan else []
        self.days.clock = Clock.of(plan) if plan else Clock(None, 0)
        self.days.endResetModel()
        limits = [limit for limit in plan.ration_limits if limit.cargo == cargo] if plan else []
        sentences = [f"{limit.message} {limit.remedy}".strip() for limit in limits]
        self.limits.setText(" ".join(limit.message for limit in limits[:MOST_LIMITS]))
        self.limits.setToolTip(as_html("\n".join(sentences)))
        self.limits.setVisible(bool(limits))
        self._fit_columns()

    def _fit_columns(self) -> None:
        grid, font = self.grid, self.grid.fontMetrics()
        names, mean = round(NAMES_SHARE * self.width()), font.horizontalAdvance("000000")
        room = self.width() - names - mean - grid.verticalScrollBar().sizeHint().width() - 8
        width = room // max(self.days.columnCount() - 1, 1)
        narrowest = font.horizontalAdvance("00") + 2
        grid.verticalHeader().setFixedWidth(names)
        grid.horizontalHeader().setDefaultSectionSize(min(max(width, narrowest), mean))
        grid.setColumnWidth(MEAN, mean)

    def _zoom_to(self, row: int) -> None:
        location = self._run and self._run.locations.get(self.days.rows[row].site)
        if location:
            canvas.zoom_to_place(location)

    def _pick(self, point: QPoint) -> None:
        index = self.grid.indexAt(point)
        if index.isValid():
            site = self.days.rows[index.row()].site
            self.stop_picked.emit(site, self.grid.viewport().mapToGlobal(point))


class _Days(QAbstractTableModel):
    """Qt asks only for the cells in view, so thousands of villages and days cost nothing."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: list[client.Ration] = []
        self.clock = Clock(None, 0)

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return 1 + len(self.rows[0].used) if self.rows else 0

    def headerData(self, section: int, orientation: Any, role: int = Role.DisplayRole) -> Any:
        if not self.rows or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Vertical:
            name = self.rows[section].name
            return name if role == Role.DisplayRole else as_html(name)
        if section == MEAN:
            return tr("Gets")
        return str(section) if role == Role.DisplayRole else self.clock.date(section)

    def data(self, index: QModelIndex, role: int = Role.DisplayRole) -> Any:
        ration, day = self.rows[index.row()], index.column()
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == Role.ToolTipRole:
            return as_html("\n".join(self._tip(ration, day)))
        if day == MEAN:
            return _mean(ration) if role == Role.DisplayRole else None
        is_dry = day in ration.dry_days
        if role == Role.DisplayRole:
            return "×" if is_dry else "•" if ration.brought[day - 1] else ""
        if role == Role.BackgroundRole:
            return QColor(rations.band_of(rations.share_on(ration, day)).colour)
        return QColor("white" if is_dry else "black") if role == Role.ForegroundRole else None

    def _tip(self, ration: client.Ration, day: int) -> list[str]:
        if day == MEAN:
            return list(filter(None, (ration.name, rations.gets(ration), rations.dry(ration))))
        return [f"{ration.name}, {self.clock.date(day)}", *rations.day_lines(ration, day)]


def _mean(ration: client.Ration) -> str:
    if ration.per_head is None:
        return percent(ration.share)
    return (
        f"{rations.rounded(ration.per_head)} {ration.unit if len(ration.unit) <= 2 else ''}".strip()
    )


def _key() -> QWidget:
    def words(text: str) -> QLabel:
        return widgets.label(text, scale=0.85, wrap=False)

    swatches = []
    for band in rations.BANDS:
        picture = QPixmap(14, 10)
        picture.fill(QColor(band.colour))
        swatches.append(QLabel())
        swatches[-1].setPixmap(picture)
        swatches[-1].setToolTip(rations.band_title(band))
    ends = words(tr("× dry ")), words(tr(" all it needs"))
    line = widgets.row(ends[0], *swatches, ends[1], widgets.STRETCH, words(tr("• delivery")))
    line.setSpacing(1)
    key = QWidget()
    widgets.column(key, line, margin=0)
    return key
