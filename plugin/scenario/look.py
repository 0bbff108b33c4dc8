"""Putting a scenario's layers on the map, styled."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProject,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from .. import compat, labels
from ..text import tr
from .description import (
    DIRECT,
    FORECAST,
    HAZARD_LINES,
    HAZARD_POINTS,
    HAZARDS,
    LINES,
    MATRIX,
    SITE_ROLES,
)
from .matching import match_fields
from .tables import Table

MARKERS = {
    "depots": ("pentagon", "#4a5568", 3.4),
    "warehouses": ("square", "#b45309", 3.2),
    "nodes": ("circle", "#9f1239", 2.6),
    "ports": ("diamond", "#1d4ed8", 4),
    "relief_centres": ("triangle", "#15803d", 4),
    HAZARD_POINTS: ("cross_fill", "#d7191c", 6),
}
LINE_COLOURS = ("#b8b8b8", "#8fbcdb", "#a08c78")
MAIN_ROADS = [
    road + end for road in ("motorway", "trunk", "primary", "secondary") for end in ("", "_link")
]
TRACKS = ["track", *(f"track_grade{grade}" for grade in range(1, 6))]
PATHS = ["path", "footway", "steps", "cycleway", "bridleway", "pedestrian"]
# From the top of the map down.
ORDER = (*SITE_ROLES, HAZARD_POINTS, HAZARD_LINES, LINES, HAZARDS, FORECAST, DIRECT, MATRIX)


def add_to_map(project: QgsProject, name: str, opened: list[tuple[Table, QgsVectorLayer]]) -> None:
    """Add layers as a group on top, sites above lines above areas, and bind them."""
    group = project.layerTreeRoot().insertGroup(0, name)
    networks = 0
    for table, layer in sorted(opened, key=lambda pair: ORDER.index(pair[0].role)):
        table.binding.layer = layer.id()
        if project.mapLayer(layer.id()) is None:  # one layer may serve two roles
            style(table, layer, networks)
            networks += table.role == LINES
            project.addMapLayer(layer, False)
            group.addLayer(layer)
    for expanded in (False, True):  # the Layers panel only follows a change
        group.setExpanded(expanded)


def add_on_top(project: QgsProject, layer: QgsVectorLayer) -> None:
    """Add one layer where it can be seen."""
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer)


def style(table: Table, layer: QgsVectorLayer, networks: int = 0) -> None:
    """Style a layer for its role. Networks is the number of those that have a colour already."""
    if layer.geometryType() != table.shape:
        return
    if table.shape == compat.POINT:
        _style_sites(table, layer)
    elif table.role == LINES and class_field(layer):
        _style_roads(layer)
    elif table.shape == compat.LINE:
        line = {"color": LINE_COLOURS[networks % len(LINE_COLOURS)], "width": "0.22"}
        line = line if table.role == LINES else {"color": "#d7191c", "width": "0.8"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple(line)))
    elif table.shape == compat.POLYGON:
        colour = "150,140,100" if table.role == DIRECT else "70,130,200"
        is_in_time = "from" in match_fields(table, layer.fields().names())
        layers = max(layer.featureCount(), 1) if is_in_time else 1  # that may lie on one another
        opacity = min(max(210 // layers, 15), 70)
        fill = {"color": f"{colour},{opacity}", "outline_color": f"{colour},160"}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))


def class_field(layer: QgsVectorLayer) -> str:
    """Return the field with OpenStreetMap's classes of road, if a layer has one."""
    return next((n for n in layer.fields().names() if n.casefold() in ("highway", "fclass")), "")


def _style_roads(layer: QgsVectorLayer) -> None:
    """An extract holds streams, borders and power lines too, which must not pass for roads."""
    road = labels.column(class_field(layer))

    def is_among(classes: Iterable[str]) -> str:  # a pattern would be compiled for every line
        return f"{road} IN ({', '.join(map(labels.literal, classes))})"

    kinds = [
        (tr("Main roads"), is_among(MAIN_ROADS), "#808080", 0.55, "solid"),
        (tr("Tracks"), is_among(TRACKS), "#bfae94", 0.22, "dash"),
        (tr("Paths"), is_among(PATHS), "#d9d9d9", 0.16, "dot"),
        (tr("Other roads"), f"{road} <> ''", "#b3b3b3", 0.26, "solid"),
    ]
    if layer.fields().lookupField("waterway") >= 0:
        kinds.append((tr("Streams"), "waterway <> ''", "#9ecae9", 0.2, "solid"))
    if layer.fields().lookupField("railway") >= 0:
        kinds.append((tr("Railways"), "railway <> ''", "#666666", 0.3, "dash"))
    kinds.append((tr("Other lines"), "true", "#e0d3ea", 0.16, "dash dot"))
    cases, categories = [], []
    for number, (title, condition, colour, width, dashes) in enumerate(kinds):
        line = {"color": colour, "width": str(width), "line_style": dashes}
        cases.append(f"WHEN {condition} THEN {number}")
        categories.append(QgsRendererCategory(number, QgsLineSymbol.createSimple(line), title))
    layer.setRenderer(QgsCategorizedSymbolRenderer(f"CASE {' '.join(cases)} END", categories))


def _style_sites(table: Table, layer: QgsVectorLayer) -> None:
    shape, colour, size = MARKERS[table.role]
    marker = {"name": shape, "color": colour, "size": str(size), "outline_color": "white"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))
    fields = match_fields(table, layer.fields().names())
    names = [labels.column(fields[key]) for key in ("name", "id") if key in fields]
    if names:
        text = f"coalesce({', '.join(names)})"
        labels.show(layer, text, "#333333", priority=7)
        labels.set_map_tip(layer, text)
