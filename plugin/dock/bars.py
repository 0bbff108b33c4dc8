"""Painting the timeline: its axis, its rows and its key."""

from __future__ import annotations

from dataclasses import dataclass, replace

from qgis.PyQt.QtCore import QPointF, QRect, QRectF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QFontMetrics, QPainter, QPixmap, QPolygonF
from qgis.PyQt.QtWidgets import QLabel, QWidget

from ..results.spans import (
    HANDLING,
    ON_THE_ROAD,
    QUEUING,
    REFUELLING,
    RESTING,
    TRAVEL,
    WAITING,
    Period,
    Span,
)
from ..results.styles import RED
from ..text import tr
from . import widgets
from .time_axis import TimeAxis

MARGIN = 5  # pixels
NIGHT = (40, 55, 120, 55)
GRID = (128, 128, 128, 40)
MIDNIGHT = (128, 128, 128, 140)
DONE = (255, 255, 255, 165)
FUEL = "#1a1a1a"
CLOSING = "closing"  # in the key, beside the kinds of span


@dataclass(frozen=True)
class Row:
    """One vehicle."""

    vehicle: str
    colour: QColor
    spans: list[Span]
    off_hours: list[Period]
    ends: dict[float, str]  # when its sites close and its time is up, with the words for that


@dataclass(frozen=True)
class Scale:
    """An axis laid over a cell."""

    axis: TimeAxis
    cell: QRect
    font: QFontMetrics

    @property
    def width(self) -> int:
        """The pixels that the axis takes."""
        return int(max(self.cell.width() - 2 * MARGIN, 1))

    def x(self, minutes: float) -> float:
        """Return where a time is."""
        share = (minutes - self.axis.begin) / self.axis.length
        return float(self.cell.left() + MARGIN + self.width * share)

    def minutes(self, x: float) -> float:
        """Return the time in view that is nearest to a position."""
        share = (x - self.cell.left() - MARGIN) / self.width
        return float(self.axis.begin + self.axis.length * min(max(share, 0), 1))

    def box(self, begin: float, end: float) -> QRectF:
        """Return the part of the cell between two times, a pixel wide at least."""
        left = self.x(begin)
        return QRectF(left, self.cell.top(), max(self.x(end) - left, 1), self.cell.height())

    def ticks(self) -> list[int]:
        """Return as many round times as can be labelled."""
        return self.axis.ticks(self.width / self.font.horizontalAdvance("00:000"))


def axis_labels(scale: Scale) -> list[tuple[QRectF, str]]:
    """Return the labels that fit: days above their times or, from afar, a span above its days."""
    clock = scale.axis.clock
    cell = scale.cell
    ticks = scale.ticks()
    lines = 2 if clock.days > 1 else 1
    height = cell.height() / lines
    labels: list[tuple[QRectF, str]] = []

    def add(texts: list[str], left: float, line: int, right: float) -> None:
        for text in texts:
            width = scale.font.horizontalAdvance(text) + 1
            box = QRectF(max(left, cell.left() + 2), cell.top() + line * height, width, height)
            is_free = not labels or not labels[-1][0].adjusted(0, 1, 3, -1).intersects(box)
            if box.right() <= min(right, cell.right()) and is_free:
                labels.append((box, text))
                return

    if lines == 2:
        days = scale.axis.days(scale.width / scale.font.horizontalAdvance("000"))
        starts = [scale.x(clock.midnight(day)) for day in days]
        if not ticks:
            first, last = (clock.date(clock.day_of(t)) for t in (scale.axis.begin, scale.axis.end))
            add([f"{first} – {last}", first], cell.left(), 0, cell.right())
        for day, left, right in zip(days, starts, [*starts[1:], cell.right()]):
            add(clock.day_names(day), left + 2, 0 if ticks else 1, right - 1)
    for time in ticks:
        text = clock.time_of_day(time)
        add([text], scale.x(time) - scale.font.horizontalAdvance(text) / 2, lines - 1, cell.right())
    return labels


def paint_axis(painter: QPainter, scale: Scale, now: float | None) -> None:
    """Label the header."""
    painter.save()
    painter.setClipRect(scale.cell)
    half = QRect(scale.cell)
    half.setHeight(scale.cell.height() // 2)
    half.translate(0, 0 if scale.ticks() else half.height())
    _paint_midnights(painter, replace(scale, cell=half))
    for box, text in axis_labels(scale):
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
    if now is not None:
        _paint_pointer(painter, scale.x(now), scale.cell.bottom() - 4, QColor(RED))
    painter.restore()


def paint_row(painter: QPainter, scale: Scale, row: Row, past: float, now: float | None) -> None:
    """Paint one vehicle. Up to the time `past` it is pale, since that is done."""
    painter.save()
    painter.setClipRect(scale.cell)
    for begin, end in row.off_hours:
        painter.fillRect(scale.box(begin, end), QColor(*NIGHT))
    for time in scale.ticks():
        painter.fillRect(scale.box(time, time), QColor(*GRID))
    _paint_midnights(painter, scale)
    in_view = [s for s in row.spans if s.end >= scale.axis.begin and s.begin <= scale.axis.end]
    painted: dict[str, float] = {}  # by kind, up to when: weeks have many stops to a pixel
    pixel = scale.axis.length / scale.width
    for span in in_view:
        if span.end > painted.get(span.kind, -1):
            painted[span.kind] = span.begin + pixel
            box = scale.box(span.begin, span.end).intersected(QRectF(scale.cell))
            _paint_span(painter, span.kind, box, row.colour)
    for span in in_view:
        if span.refuels:
            _paint_pointer(painter, scale.x(span.end), scale.cell.top(), QColor(FUEL))
    for end in row.ends:
        if scale.axis.begin <= end <= scale.axis.end:
            _paint_closing(painter, scale.box(end, end))
    if past:
        painter.fillRect(scale.box(0, past).intersected(QRectF(scale.cell)), QColor(*DONE))
        painter.fillRect(scale.box(past, past), QColor(FUEL))
    if now is not None:
        painter.fillRect(scale.box(now, now).adjusted(-0.5, 0, 0.5, 0), QColor(RED))
    painter.restore()


def key() -> dict[str, QWidget]:
    """Return the key to each kind of bar."""
    titles = {
        TRAVEL: tr("travel"),
        HANDLING: tr("loading"),
        WAITING: tr("waiting"),
        QUEUING: tr("queue"),
        RESTING: tr("off hours"),
        ON_THE_ROAD: tr("rest"),
        REFUELLING: tr("refuel"),
        CLOSING: tr("closes"),
    }
    parts = {}
    for kind, title in titles.items():
        picture, box = QPixmap(14, 14), QRectF(0, 0, 14, 14)
        picture.fill(QColor(*NIGHT) if kind == RESTING else QColor(0, 0, 0, 0))
        painter = QPainter(picture)
        if kind == REFUELLING:
            _paint_pointer(painter, 7, 5, QColor(FUEL))
        elif kind == CLOSING:
            _paint_closing(painter, QRectF(8, 0, 1, 14))
        else:
            _paint_span(painter, kind, box, QColor("#5f6b7a"))
        painter.end()
        swatch = QLabel()
        swatch.setPixmap(picture)
        parts[kind] = QWidget()
        line = widgets.row(swatch, widgets.label(title, scale=0.85, wrap=False))
        line.setSpacing(2)
        widgets.column(parts[kind], line, margin=0)
    return parts


def _paint_span(painter: QPainter, kind: str, box: QRectF, colour: QColor) -> None:
    inset = box.height() * (0.38 if kind == TRAVEL else 0.15)
    bar = box.adjusted(0, inset, 0, -inset)
    if kind == WAITING:
        painter.fillRect(bar, QColor("#ffe9a8"))
        painter.fillRect(bar, QBrush(QColor("#8a6d00"), Qt.BrushStyle.BDiagPattern))
    elif kind == QUEUING:
        painter.fillRect(bar, QColor("#fbd0d0"))
        painter.fillRect(bar, QBrush(QColor("#a11d1d"), Qt.BrushStyle.VerPattern))
    elif kind == ON_THE_ROAD:
        painter.fillRect(
            box.adjusted(0, 2 * inset, 0, -2 * inset), QBrush(colour, Qt.BrushStyle.Dense5Pattern)
        )
    elif kind != RESTING:
        painter.fillRect(bar, colour)


def _paint_closing(painter: QPainter, line: QRectF) -> None:
    """Paint a closing bracket, which the cursor's plain line is not taken for."""
    left, top, bottom = line.left() - 1, line.top() + 1, line.bottom() - 1
    painter.fillRect(QRectF(left, top, 2, bottom - top), QColor(RED))
    for y in (top, bottom - 2):
        painter.fillRect(QRectF(left - 3, y, 3, 2), QColor(RED))


def _paint_midnights(painter: QPainter, scale: Scale) -> None:
    for day in scale.axis.days(scale.width / 8):
        midnight = scale.axis.clock.midnight(day)
        if midnight > 0:
            painter.fillRect(scale.box(midnight, midnight), QColor(*MIDNIGHT))


def _paint_pointer(painter: QPainter, x: float, top: float, colour: QColor) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    corners = [QPointF(x - 3.5, top), QPointF(x + 3.5, top), QPointF(x, top + 5.5)]
    painter.drawPolygon(QPolygonF(corners))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
