"""Named dots on the map, which belong to no layer and so never enter the project."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPainter, QPen

from ..geopackage import wgs84

RADIUS = 6  # pixels
ROWS = (0, -1, 1, -2, 2)  # where a name may go, in lines from its dot


@dataclass(frozen=True)
class Mark:
    """A vehicle at a longitude and latitude."""

    name: str
    colour: QColor
    location: tuple[float, float]


class VehicleMarks(QgsMapCanvasItem):
    """Where names would collide, those of the earlier marks are drawn."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.marks: list[Mark] = []
        self.setZValue(100)

    def show_marks(self, marks: list[Mark]) -> None:
        """Replace the marks."""
        self.marks = marks
        self.update()

    def remove(self) -> None:
        """Leave the map for good."""
        self._canvas.scene().removeItem(self)

    def boundingRect(self) -> QRectF:
        return QRectF(self._canvas.rect())

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        font = QFont(self._canvas.font())
        font.setPointSize(8)
        font.setBold(True)
        painter.setFont(font)
        placed = self._placed()
        taken = [QRectF(at.x() - 3, at.y() - 3, 6, 6) for _, at in placed]
        for mark, at in placed:
            in_view = filter(self.boundingRect().contains, _boxes(painter, mark, at))
            box = next((b for b in in_view if not any(map(b.intersects, taken))), None)
            if box is not None:
                taken.append(box)
                painter.setPen(QPen(mark.colour, 1.5))
                painter.drawLine(at, box.center())
                painter.setBrush(QColor("white"))
                painter.drawRoundedRect(box, 3, 3)
                painter.setPen(QColor("black"))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.name)
        painter.setPen(QPen(QColor("white"), 2))
        for mark, at in reversed(placed):
            painter.setBrush(mark.colour)
            painter.drawEllipse(at, RADIUS, RADIUS)

    def _placed(self) -> list[tuple[Mark, QPointF]]:
        crs = self._canvas.mapSettings().destinationCrs()
        to_map, placed = QgsCoordinateTransform(wgs84(), crs, QgsProject.instance()), []
        for mark in self.marks:
            with suppress(QgsCsException):  # the place is outside the map's projection
                point = to_map.transform(QgsPointXY(*mark.location))
                placed.append((mark, self.toCanvasCoordinates(point)))
        return placed


def _boxes(painter: QPainter, mark: Mark, at: QPointF) -> list[QRectF]:
    font = painter.fontMetrics()
    width, height = font.horizontalAdvance(mark.name) + 6, font.height() + 2
    return [
        QRectF(at.x() + offset, at.y() - height / 2 + row * (height + 2), width, height)
        for row in ROWS
        for offset in (RADIUS + 4, -RADIUS - 4 - width)
    ]
