"""The best makespan as it falls."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ..text import duration


class Curve(QWidget):
    """A step line from the first plan to the best, over the run's time."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumHeight(70)
        self.points: list[tuple[float, float]] = []  # seconds, makespan

    def add(self, seconds: float, makespan: float) -> None:
        """Extend the line."""
        self.points.append((seconds, makespan))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if len(self.points) < 2:
            return
        (begin, first), (end, best) = self.points[0], self.points[-1]
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        margin = self.fontMetrics().height() + 3
        width, height = self.width() - 4, self.height() - 2 * margin
        corners: list[QPointF] = []
        for seconds, makespan in self.points:
            x = 2 + width * (seconds - begin) / ((end - begin) or 1)
            y = margin + height * (first - makespan) / ((first - best) or 1)
            corners += [QPointF(x, corners[-1].y() if corners else y), QPointF(x, y)]
        align = Qt.AlignmentFlag
        painter.drawText(self.rect(), align.AlignTop | align.AlignLeft, duration(first))
        if best < first:
            painter.drawText(self.rect(), align.AlignBottom | align.AlignRight, duration(best))
        painter.setPen(QPen(QColor("#0b6e99"), 2))
        painter.drawPolyline(QPolygonF(corners))
