"""Text and signs on a page. Lengths are in millimetres."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItemLabel,
    QgsLayoutItemMarker,
    QgsLayoutItemPolyline,
    QgsLayoutItemShape,
    QgsLayoutPoint,
    QgsLayoutUtils,
    QgsLineSymbol,
    QgsPrintLayout,
    QgsSymbol,
)
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QFont, QPolygonF

from .. import compat

SMALLEST = 6  # points
FILLED = 0.94  # the share of a box's width that text may take


def wrap(text: str, width: float, points: float, most: int) -> list[str]:
    """Break text into lines that fit a width. The last of `most` lines takes all that is left."""
    font = QFont()
    font.setPointSizeF(points)
    words = text.split()
    lines = words[:1]
    for word in words[1:]:
        longer = f"{lines[-1]} {word}"
        if len(lines) == most or QgsLayoutUtils.textWidthMM(font, longer) <= FILLED * width:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def line_of_text(
    layout: QgsPrintLayout, text: str, box: QRectF, points: float, *, bold: bool = False
) -> None:
    """Add one line. If it is too long it gets smaller, and then loses its middle."""
    font = QFont()
    font.setBold(bold)
    font.setPointSizeF(points)
    room = FILLED * box.width()
    text = " ".join(text.split())
    width = QgsLayoutUtils.textWidthMM(font, text)
    if width > room:
        font.setPointSizeF(max(SMALLEST, points * room / width))
    whole, kept = text, len(text) // 2
    while kept and QgsLayoutUtils.textWidthMM(font, text) > room:
        kept -= 1
        text = f"{whole[:kept]}…{whole[len(whole) - kept :]}"
    label = QgsLayoutItemLabel(layout)
    label.setText(text.replace("[%", "[% '[' || '%' %]"))  # or a name would be run as an expression
    label.setId(text)
    compat.set_label_font(label, font)
    label.setVAlign(Qt.AlignmentFlag.AlignVCenter)
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    layout.addLayoutItem(label)
    label.attemptSetSceneRect(box)


def sign(layout: QgsPrintLayout, symbol: QgsSymbol, box: QRectF) -> None:
    """Add a sample of a symbol."""
    middle = box.center()
    if isinstance(symbol, QgsLineSymbol):
        ends = QPolygonF([QPointF(box.left(), middle.y()), QPointF(box.right(), middle.y())])
        item = QgsLayoutItemPolyline(ends, layout)
        item.setSymbol(symbol.clone())
        layout.addLayoutItem(item)
    elif isinstance(symbol, QgsFillSymbol):
        item = QgsLayoutItemShape(layout)
        item.setSymbol(symbol.clone())
        layout.addLayoutItem(item)
        item.attemptSetSceneRect(box.adjusted(0, 1, 0, -1))
    else:
        marker = symbol.clone()
        marker.setSize(min(marker.size(), box.height() - 0.6))
        item = QgsLayoutItemMarker(layout)
        item.setSymbol(marker)
        layout.addLayoutItem(item)
        item.attemptMove(QgsLayoutPoint(middle.x(), middle.y()))
