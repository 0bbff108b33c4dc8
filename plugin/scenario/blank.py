"""Empty layers to draw a scenario in, and the fields and forms for new cargo and vehicle types."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import (
    QgsDefaultValue,
    QgsEditorWidgetSetup,
    QgsFields,
    QgsProject,
    QgsVectorLayer,
)

from .. import compat, geopackage
from ..notes import PluginError
from ..text import tr
from .description import HAZARDS, LINES, SITE_ROLES, Description
from .matching import match_fields
from .tables import Column, Table, all_tables

HAND_DRAWN_GAP = 25  # metres


def create_layers(description: Description, path: Path) -> list[tuple[Table, QgsVectorLayer]]:
    """Write a GeoPackage with a table for all that has no layer yet, and open them."""
    if path.exists():
        message = tr("{path} exists, and may hold your data. Choose a new name.")
        raise PluginError(message.format(path=path))
    for network in description.networks:
        if not network.binding.layer:  # lines that are drawn by hand seldom share a vertex
            network.join, network.tolerance = "crossings", HAND_DRAWN_GAP
    shapes = {LINES: compat.WkbType.MultiLineString, HAZARDS: compat.WkbType.MultiPolygon}
    tables = {table.name: table for table in all_tables(description) if not table.binding.layer}
    for name, table in tables.items():
        fields = QgsFields()
        for column in table.columns:
            fields.append(compat.field(column.key, column.kind))
        geopackage.write_table(path, name, shapes.get(table.role, compat.WkbType.Point), fields)
    created = []
    for name, table in tables.items():
        layer = geopackage.open_table(path, name, table.title)
        layer.setEditorWidgetSetup(0, QgsEditorWidgetSetup("Hidden", {}))  # the GeoPackage's fid
        for column in table.columns:
            _set_up_form(layer, table, column, column.key)
        created.append((table, layer))
    return created


def missing_fields(
    description: Description, project: QgsProject
) -> list[tuple[Table, Column, QgsVectorLayer]]:
    """Return each cargo and vehicle type that a site layer has no field for, unless by choice."""
    missing = []
    for table in all_tables(description):
        layer = project.mapLayer(table.binding.layer)
        if table.role not in SITE_ROLES or layer is None or not layer.isValid():
            continue
        matched = match_fields(table, layer.fields().names())
        quantities = [column for column in table.columns if column.is_quantity]
        # Ports without any cargo field allow everything. One field would forbid the rest.
        if table.role == "ports" and not any(column.key in matched for column in quantities):
            continue
        settled = {*matched, *table.binding.fields}
        missing += [(table, column, layer) for column in quantities if column.key not in settled]
    return missing


def add_field(table: Table, column: Column, layer: QgsVectorLayer) -> None:
    """Add a column's field to a layer. A layer that is being edited keeps it as an unsaved edit."""
    was_editing, before = layer.isEditable(), set(layer.fields().names())
    field = compat.field(_without_markup(column.key), column.kind)
    done = (was_editing or layer.startEditing()) and layer.addAttribute(field)
    if done:  # a GeoJSON file forgets a field without values
        index, value = layer.fields().indexOf(field.name()), int(table.role == "ports")
        done = all(layer.changeAttributeValue(site, index, value) for site in layer.allFeatureIds())
    if not was_editing and not (done and layer.commitChanges()):
        layer.rollBack()
    added = set(layer.fields().names()) - before
    if not added:
        message = tr(
            'No field could be added to "{layer}". Save it as a GeoPackage that you may write to.'
        )
        raise PluginError(message.format(layer=layer.name()))
    name = added.pop()
    if name != column.key:  # a shapefile has cut it
        table.binding.fields[column.key] = name
    _set_up_form(layer, table, column, name)


def _set_up_form(layer: QgsVectorLayer, table: Table, column: Column, name: str) -> None:
    index = layer.fields().indexOf(name)
    layer.setFieldAlias(index, _without_markup(column.label))
    widget, default = _widget(table.role, column)
    layer.setEditorWidgetSetup(index, widget)
    layer.setDefaultValueDefinition(index, QgsDefaultValue(default))


def _widget(role: str, column: Column) -> tuple[QgsEditorWidgetSetup, str]:
    """Return a column's editor, and the expression for its default."""
    if column.is_quantity and role == "ports":
        return QgsEditorWidgetSetup("CheckBox", {"CheckedState": "1", "UncheckedState": "0"}), "1"
    if column.is_quantity or column.key == "priority":
        return QgsEditorWidgetSetup("Range", {"Min": 0, "Max": 10**9, "Style": "SpinBox"}), "0"
    if column.kind is bool:
        return QgsEditorWidgetSetup("CheckBox", {}), "true" if column.key == "split" else "false"
    if column.key == "oneway":
        ways = [{tr("Both ways"): "no"}, {tr("As drawn"): "yes"}, {tr("Against the drawing"): "-1"}]
        return QgsEditorWidgetSetup("ValueMap", {"map": ways}), "'no'"
    next_id = f"""'{role[0].upper()}' || (1 + coalesce(maximum(try(to_int(substr("id", 2)))), 0))"""
    return QgsEditorWidgetSetup("TextEdit", {}), next_id if column.key == "id" else ""


def _without_markup(name: str) -> str:
    """QGIS shows field names and aliases in labels that take HTML."""
    return re.sub(r"[<>&]", "_", name)
