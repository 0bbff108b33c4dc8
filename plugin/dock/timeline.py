"""The timeline: a row per vehicle, with its travel, handling, waiting and off hours."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QModelIndex, QPoint, QRect, QRectF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QHelpEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from qgis.PyQt.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
    QTreeWidget,
    QTreeWidgetItem,
)

from .. import client, compat
from ..results import spans
from ..results.clock import Clock
from ..results.spans import (
    HANDLING,
    ON_THE_ROAD,
    QUEUING,
    REFUELLING,
    RESTING,
    TRAVEL,
    WAITING,
    Span,
)
from ..results.styles import vehicle_colours
from ..text import amount, as_html, tr
from . import bars
from .time_axis import TimeAxis

BARS = 1  # the column
NAMES_SHARE = 0.42  # of the width, at most; the bars need the rest
ZOOM_STEP = 1.5
FEWEST_ROWS = 3  # in view, however little room other panels leave


class Timeline(QTreeWidget):
    """Says `chosen` with a vehicle's label, or with nothing for all vehicles."""

    chosen = pyqtSignal(str)
    stop_picked = pyqtSignal(str, QPoint)  # a site, and a place on the screen
    pointed = pyqtSignal(float)  # at a time on the axis
    moved = pyqtSignal()  # to another part of the plan

    def __init__(self) -> None:
        super().__init__()
        self.plan: client.Plan | None = None
        self.rows: list[bars.Row] = []
        self.axis = TimeAxis(Clock(None, 0), 0, 0)
        self.now: float | None = None  # the cursor
        self._names: dict[str, str] = {}
        self.setHeader(_Header(self))
        self.setHeaderLabels([tr("Vehicle"), ""])
        self.headerItem().setToolTip(BARS, tr("Click to see that moment. Turn the wheel to zoom"))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # a name ends in type and number
        self.header().setStretchLastSection(True)
        self.setItemDelegateForColumn(BARS, _Bars(self))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight((FEWEST_ROWS + 2) * (self.fontMetrics().height() + 2))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._pick)
        self.itemSelectionChanged.connect(lambda: self.chosen.emit(self.vehicle()))

    def show_plan(self, plan: client.Plan | None, names: dict[str, str]) -> None:
        """Show all of a plan, longest route first. Names are the sites', by id."""
        self.clear()
        self.plan = plan
        self._names = names
        self.rows = []
        if plan is not None:
            colours = vehicle_colours(plan)
            for route in sorted(plan.routes, key=lambda route: -route.duration):
                off_hours = spans.off_hours(plan, route.vehicle_type)
                found = spans.spans(route, off_hours)
                ends = _ends(route, names)
                self.rows.append(
                    bars.Row(route.vehicle, colours[route.vehicle], found, off_hours, ends)
                )
                item = QTreeWidgetItem([route.vehicle_name])
                item.setToolTip(0, as_html(route.vehicle_name))
                self.addTopLevelItem(item)
        clock = Clock(None, 0) if plan is None else Clock.of(plan)
        self.look_at(TimeAxis(clock, 0, clock.end))
        self.updateGeometries()  # the header has a second line for days
        self._fit_names()

    def look_at(self, axis: TimeAxis) -> None:
        """Show another part of the plan."""
        self.axis = axis
        self._redraw()
        self.moved.emit()

    def zoom(self, steps: float, about: float | None = None) -> None:
        """Zoom in or, with negative steps, out. The cursor stays in view."""
        axis = self.axis
        if about is None:
            is_in_view = self.now is not None and axis.begin <= self.now <= axis.end
            about = self.now if is_in_view and self.now else (axis.begin + axis.end) / 2
        self.look_at(axis.zoomed(ZOOM_STEP**steps, about))

    def set_now(self, minutes: float | None) -> None:
        """Move the cursor, and turn the page if it leaves the view."""
        self.now, axis = minutes, self.axis
        self.headerItem().setText(0, tr("Vehicle") if minutes is None else axis.clock.time(minutes))
        if minutes is not None and not axis.begin <= minutes <= axis.end:
            self.look_at(axis.showing(minutes - axis.length / 10, axis.length))
        self._redraw()

    def describe(self, span: Span) -> str:
        """Return what happens in a span."""
        what = {
            TRAVEL: tr("To {}"),
            HANDLING: tr("At {}"),
            REFUELLING: tr("Refuelling at {}"),
            WAITING: tr("Waiting at {}"),
            QUEUING: tr("In the queue for a berth at {}"),
            RESTING: tr("Off hours at {}"),
            ON_THE_ROAD: tr("Resting on the road to {}"),
        }
        lines = [
            f"{self.axis.clock.time(span.begin)} – {self.axis.clock.time(span.end)}",
            what[span.kind].format(self._names.get(span.site, span.site)),
        ]
        units = self.plan.units if self.plan else {}
        for cargo, quantity in span.load.items():
            move = tr("Load {}") if quantity > 0 else tr("Unload {}")
            lines.append(move.format(amount(abs(quantity), cargo, units.get(cargo, ""))))
        if span.refuels and span.kind != REFUELLING:
            lines.append(tr("Refuel"))
        return "\n".join(lines)

    def vehicle(self) -> str:
        """Return the chosen vehicle's label, if one is chosen."""
        chosen = self.selectionModel().selectedRows()
        return "".join(self.rows[index.row()].vehicle for index in chosen)

    def choose(self, vehicle: str) -> None:
        """Choose a vehicle by its label, or with nothing none."""
        rows = [number for number, row in enumerate(self.rows) if row.vehicle == vehicle]
        if rows:
            self.setCurrentItem(self.topLevelItem(rows[0]))
        else:
            self.clearSelection()

    def sizeHint(self) -> QSize:
        """Ask for little, since the page gives it all the room that is left."""
        return QSize(200, self.minimumHeight())

    def scale(self, cell: QRect) -> bars.Scale:
        """Return where times are in a cell of the bars' column."""
        return bars.Scale(self.axis, cell, self.fontMetrics())

    def minutes_at(self, point: QPoint) -> float:
        """Return the time under a point of the header or the rows."""
        cell = QRect(self.columnViewportPosition(BARS), 0, self.columnWidth(BARS), 1)
        return self.scale(cell).minutes(point.x())

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by_wheel(event)
        else:
            super().wheelEvent(event)

    def zoom_by_wheel(self, event: QWheelEvent) -> None:
        """Zoom about the time under the pointer."""
        self.zoom(event.angleDelta().y() / 120, self.minutes_at(compat.position(event)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_names()

    def _pick(self, point: QPoint) -> None:
        """Pick the stop that is nearest, since one of a few minutes is thinner than the pointer."""
        index, minutes = self.indexAt(point), self.minutes_at(point)
        spans = self.rows[index.row()].spans if index.isValid() else []
        stops = [span for span in spans if span.kind == HANDLING]
        if stops:
            nearest = min(stops, key=lambda span: max(span.begin - minutes, minutes - span.end))
            self.stop_picked.emit(nearest.site, self.viewport().mapToGlobal(point))

    def _fit_names(self) -> None:
        narrowest = self.fontMetrics().horizontalAdvance(f"{self.axis.clock.time(0)}000")
        widest = round(NAMES_SHARE * self.viewport().width())
        self.setColumnWidth(0, max(min(self.sizeHintForColumn(0), widest), narrowest))

    def _redraw(self) -> None:
        self.viewport().update()
        self.header().viewport().update()


def _ends(route: client.Route, names: dict[str, str]) -> dict[float, str]:
    closing: dict[float, dict[str, None]] = {}
    for stop in route.stops:
        if stop.closes is not None:
            closing.setdefault(stop.closes, {})[names.get(stop.site, stop.site)] = None
    ends = {} if route.until is None else {route.until: tr("Its route must end")}
    return ends | {t: tr("Closes: {}").format(", ".join(sites)) for t, sites in closing.items()}


class _Header(QHeaderView):
    def __init__(self, timeline: Timeline) -> None:
        super().__init__(Qt.Orientation.Horizontal, timeline)

    def sizeHint(self) -> QSize:
        size = super().sizeHint()
        if self.parent().axis.clock.days > 1:
            size.setHeight(size.height() + self.fontMetrics().height() - 2)
        return size

    def paintSection(self, painter: QPainter, cell: QRect, column: int) -> None:
        painter.save()
        super().paintSection(painter, cell, column)
        painter.restore()
        if column == BARS and self.parent().rows:
            bars.paint_axis(painter, self.parent().scale(cell), self.parent().now)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = compat.position(event)
        if point.x() > self.sectionViewportPosition(BARS) + 3:  # not on the columns' border
            self.parent().pointed.emit(self.parent().minutes_at(point))
        else:
            super().mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.parent().zoom_by_wheel(event)


class _Bars(QStyledItemDelegate):
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        timeline, cell = self.parent(), option.rect
        painter.fillRect(cell, option.palette.base())
        row, continuation = timeline.rows[index.row()], timeline.plan.continuation
        past = continuation.at if continuation else 0
        bars.paint_row(painter, timeline.scale(cell), row, past, timeline.now)
        if timeline.selectionModel().isSelected(index):
            tint = option.palette.highlight().color()
            tint.setAlpha(50)
            painter.fillRect(QRectF(cell), tint)

    def helpEvent(
        self, event: QHelpEvent, view: Any, option: QStyleOptionViewItem, index: QModelIndex
    ) -> bool:
        timeline = self.parent()
        scale, x = timeline.scale(option.rect), event.pos().x()
        for time, words in timeline.rows[index.row()].ends.items() if index.isValid() else []:
            if abs(scale.x(time) - x) <= 3:
                text = f"{timeline.axis.clock.time(time)}\n{words}"
                QToolTip.showText(event.globalPos(), as_html(text), view)
                return True
        for span in timeline.rows[index.row()].spans if index.isValid() else []:
            if scale.x(span.begin) - 1 <= x <= scale.x(span.end) + 1:
                text = timeline.describe(span) + "\n" + tr("Right-click to overrule")
                QToolTip.showText(event.globalPos(), as_html(text), view)
                return True
        QToolTip.hideText()
        return True
