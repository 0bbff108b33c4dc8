"""Labels and map tips, in which names stay text."""

from __future__ import annotations

from qgis.core import (
    QgsExpression,
    QgsPalLayerSettings,
    QgsProperty,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from . import compat


def column(name: str) -> str:
    """Return a field's name for use in an expression."""
    return str(QgsExpression.quotedColumnRef(name))


def literal(text: str) -> str:
    """Return text for use in an expression."""
    return str(QgsExpression.quotedString(text))


def show(
    layer: QgsVectorLayer,
    expression: str,
    colour: str,
    *,
    priority: int | str,
    bold: bool = False,
    distance: float = 2,
    point: str = "",
) -> None:
    """Label points. Where labels collide, the higher priority, up to 10, is drawn.

    The priority may be an expression. So is point: where a label belongs, if not at its feature.
    """
    text = QgsTextFormat()
    font = text.font()
    font.setBold(bold)
    text.setFont(font)
    text.setSize(8)
    text.setColor(QColor(colour))
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.8)
    settings = QgsPalLayerSettings()
    settings.fieldName = expression
    settings.isExpression = True
    settings.placement = compat.LabelPlacement.OrderedPositionsAroundPoint
    settings.dist = distance
    if isinstance(priority, str):
        defined = settings.dataDefinedProperties()
        defined.setProperty(
            QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression(priority)
        )
        settings.setDataDefinedProperties(defined)
    else:
        settings.priority = priority
    settings.setFormat(text)
    if point:
        settings.geometryGeneratorEnabled = True
        settings.geometryGenerator = point
        settings.geometryGeneratorType = compat.POINT
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def set_map_tip(layer: QgsVectorLayer, *lines: str) -> None:
    """Show one expression to a line. A map tip is HTML, so each is escaped."""
    signs = "array('&', '<', '\\n'), array('&amp;', '&lt;', '<br>')"
    escaped = (f"[% replace({line}, {signs}) %]" for line in lines)
    layer.setMapTipTemplate("<br>".join(escaped))
