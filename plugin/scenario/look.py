"""Putting a scenario's layers on the map, styled."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProject,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from .. import compat, labels
from .description import HAZARDS, LINES, MATRIX, SITE_ROLES
from .matching import match_fields
from .tables import Table

MARKERS = {
    "depots": ("pentagon", "#4a5568", 3.4),
    "warehouses": ("square", "#b45309", 3.2),
    "nodes": ("circle", "#9f1239", 2.6),
    "ports": ("diamond", "#1d4ed8", 4),
    "relief_centres": ("triangle", "#15803d", 4),
}
LINE_COLOURS = ("#cccccc", "#8fbcdb", "#a08c78")


def add_to_map(project: QgsProject, name: str, opened: list[tuple[Table, QgsVectorLayer]]) -> None:
    """Add layers as a group on top, sites above lines above hazards, and bind them."""
    group = project.layerTreeRoot().insertGroup(0, name)
    order = (*SITE_ROLES, LINES, HAZARDS, MATRIX)
    networks = 0
    for table, layer in sorted(opened, key=lambda pair: order.index(pair[0].role)):
        if table.role in SITE_ROLES and layer.geometryType() == compat.POINT:
            _style_sites(table, layer)
        elif table.role == LINES and layer.geometryType() == compat.LINE:
            line = {"color": LINE_COLOURS[networks % len(LINE_COLOURS)], "width": "0.22"}
            layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple(line)))
            networks += 1
        elif table.role == HAZARDS and layer.geometryType() == compat.POLYGON:
            fill = {"color": "70,130,200,70", "outline_color": "70,130,200,160"}
            layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))
        project.addMapLayer(layer, False)
        group.addLayer(layer)
        table.binding.layer = layer.id()
    for expanded in (False, True):  # the Layers panel only follows a change
        group.setExpanded(expanded)


def _style_sites(table: Table, layer: QgsVectorLayer) -> None:
    shape, colour, size = MARKERS[table.role]
    marker = {"name": shape, "color": colour, "size": str(size), "outline_color": "white"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(marker)))
    fields = match_fields(table, layer.fields().names())
    names = [labels.column(fields[key]) for key in ("name", "id") if key in fields]
    if names:
        text = f"coalesce({', '.join(names)})"
        labels.show(layer, text, "#333333", priority=3)
        labels.set_map_tip(layer, text)
