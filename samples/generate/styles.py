"""How the layers of a sample look in QGIS."""

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFont

# By kind: legend entry, fill, outline.
SCENERY = {
    "sea": ("Sea", "#c5dfec", "transparent"),
    "shallows": ("Shallows", "#d9edf3", "transparent"),
    "land": ("Land", "#f3f0e2", "#a3b8bd"),
    "upland": ("Upland", "#e5e9cf", "transparent"),
    "summit": ("High ground", "#d6dfbc", "transparent"),
    "floor": ("Valley floor and plain", "#f3f0e2", "transparent"),
    "rock": ("Bare rock", "#d9d5cc", "transparent"),
    "snow": ("Snow", "#f4f6f8", "transparent"),
    "town": ("Built-up area", "#e6dbcf", "transparent"),
    "river": ("River", "#8fbfdc", "transparent"),
    "surge": ("Expected storm surge", "#40e8894a", "transparent"),
    "forecast": ("Forecast track", "#40b0508c", "transparent"),
}
# By layer: shape, colour, size in millimetres.
MARKERS = {
    "depots": ("pentagon", "#4b5563", 3.0),
    "warehouses": ("square", "#b45309", 3.0),
    "ports": ("diamond", "#1d4ed8", 4.0),
    "relief_centres": ("triangle", "#15803d", 4.2),
    "nodes": ("circle", "#9f1239", 2.6),
}
# By layer: colour, width in millimetres, dashes.
LINES = {
    "rail": ("#44403c", 0.6, "dash"),
    "sea_lanes": ("#4a86ad", 0.35, "dash"),
    "trails": ("#7c5a35", 0.4, "dot"),
    "waterways": ("#2f6f9c", 0.3, "dash"),
}


def style(layer: QgsVectorLayer, role: str) -> None:
    """Give a layer the symbols and labels of its role, which is the stem of its file."""
    if role in MARKERS:
        shape, colour, size = MARKERS[role]
        marker = {
            "name": shape,
            "color": colour,
            "size": str(size),
            "outline_color": "white",
            "outline_width": "0.3",
        }
        layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))
        _label(layer, colour, priority=3 if role == "depots" else 8)
    elif role in LINES:
        layer.setRenderer(QgsSingleSymbolRenderer(_line(*LINES[role])))
    elif role == "roads":
        kinds = {
            "main": ("Main road", _line("#c2a477", 0.6)),
            "minor": ("Minor road", _line("#c4bba8", 0.25)),
        }
        _categorise(layer, "kind", kinds)
    elif role == "hazards" and "kind" in layer.fields().names():
        _categorise(layer, "kind", {"landslide": ("Landslide", _fill("#99a1623c", "#7c4a2b"))})
    elif role == "hazards" and "from" in layer.fields().names():
        extents = sorted(layer.uniqueValues(layer.fields().indexOf("name")))
        _categorise(
            layer, "name", {name: (name, _fill("#333d8fd1", "#3d8fd1")) for name in extents}
        )
    elif role == "hazards":
        closed, slowed = _fill("#553d8fd1", "#3d8fd1"), _fill("#44e0a526", "#c98f1b")
        _categorise(
            layer,
            "if(speed_factor > 0, 'slow', 'shut')",
            {"shut": ("Closes", closed), "slow": ("Slows", slowed)},
        )
    else:
        present = layer.uniqueValues(layer.fields().indexOf("kind"))
        kinds = {
            kind: (entry, _fill(*colours))
            for kind, (entry, *colours) in SCENERY.items()
            if kind in present
        }
        _categorise(layer, "kind", kinds)
        _label(layer, "#5f6654", priority=1, scenery=True)


def _line(colour: str, width: float, dashes: str = "solid") -> QgsSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "line_style": dashes, "joinstyle": "round"}
    )


def _fill(colour: str, outline: str) -> QgsSymbol:
    symbol = QgsFillSymbol.createSimple({"outline_width": "0.2"})
    symbol.symbolLayer(0).setFillColor(QColor(colour))
    symbol.symbolLayer(0).setStrokeColor(QColor(outline))
    return symbol


def _categorise(
    layer: QgsVectorLayer, expression: str, kinds: dict[str, tuple[str, QgsSymbol]]
) -> None:
    categories = [
        QgsRendererCategory(value, symbol, entry) for value, (entry, symbol) in kinds.items()
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(expression, categories))


def _label(layer: QgsVectorLayer, colour: str, priority: int, scenery: bool = False) -> None:
    font = QFont()
    font.setItalic(scenery)
    halo = QgsTextBufferSettings()
    halo.setEnabled(not scenery)
    halo.setSize(0.6)
    text = QgsTextFormat()
    text.setFont(font)
    text.setSize(11 if scenery else 8)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = "name"
    settings.priority = priority
    settings.dist = 1.8
    settings.obstacleSettings().setIsObstacle(not scenery)
    if scenery:
        settings.placement = QgsPalLayerSettings.Placement.Horizontal
    settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
