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

from .. import compat, folders, geopackage
from ..notes import PluginError
from ..text import tr
from .description import (
    DIRECT,
    FORECAST,
    HAZARD_LINES,
    HAZARD_POINTS,
    LINES,
    SITE_ROLES,
    Description,
)
from .matching import match_fields
from .presets import unused
from .tables import Column, Table, all_tables

HAND_DRAWN_GAP = 25  # metres


def create_layers(description: Description, path: Path) -> list[tuple[Table, QgsVectorLayer]]:
    """Write a GeoPackage with the usual tables that have no layer yet, and open them."""
    if path.exists():
        message = tr("{path} exists, and may hold your data. Choose a new name.")
        raise PluginError(message.format(path=path))
    rare = (HAZARD_POINTS, HAZARD_LINES, FORECAST, DIRECT)
    tables = {
        t.name: t for t in all_tables(description) if not t.binding.layer and t.role not in rare
    }
    for name, table in tables.items():
        _write(description, table, path, name)
    return [(table, _open(description, table, path, name)) for name, table in tables.items()]


def create_layer(description: Description, table: Table, parent: Path) -> QgsVectorLayer:
    """Write one empty layer into a new folder under parent, and open it."""
    name = folders.slug(f"{table.name}-added" if table.is_added else table.name)
    with folders.fresh(parent / name) as folder:
        _write(description, table, folder / f"{name}.gpkg", name)
    return _open(description, table, folder / f"{name}.gpkg", name)


def copy_layer(layer: QgsVectorLayer, parent: Path) -> QgsVectorLayer:
    """Write a layer as it is seen into a GeoPackage in a new folder, and open it in its style."""
    name = folders.slug(layer.name())
    with folders.fresh(parent / name) as folder:
        path, features = folder / f"{name}.gpkg", layer.getFeatures()
        geopackage.write_table(path, name, layer.wkbType(), layer.fields(), features, layer.crs())
    copy = geopackage.open_table(path, name, tr("{layer} (copy)").format(layer=layer.name()))
    copy.setRenderer(layer.renderer().clone())
    if layer.labeling() is not None:
        copy.setLabeling(layer.labeling().clone())
        copy.setLabelsEnabled(layer.labelsEnabled())
    return copy


def can_edit(layer: QgsVectorLayer) -> bool:
    """Say whether features can be added to a layer."""
    return bool(layer.isEditable() or layer.supportsEditing())


def _columns(description: Description, table: Table) -> list[Column]:
    """In format 2 a site goes by its name, and a line that is drawn needs no class."""
    left_out = () if description.is_format_1 else ("id", "class")
    return [column for column in table.columns if column.key not in left_out]


def _write(description: Description, table: Table, path: Path, name: str) -> None:
    fields = QgsFields()
    for column in _columns(description, table):
        fields.append(compat.field(column.key, column.kind))
    shapes = {
        compat.LINE: compat.WkbType.MultiLineString,
        compat.POLYGON: compat.WkbType.MultiPolygon,
    }
    geopackage.write_table(path, name, shapes.get(table.shape, compat.WkbType.Point), fields)


def _open(description: Description, table: Table, path: Path, name: str) -> QgsVectorLayer:
    layer, columns = geopackage.open_table(path, name, table.title), _columns(description, table)
    table.binding.fields = {column.key: column.key for column in columns if column.is_automatic}
    table.binding.times = {}
    for column in columns:
        _set_up_form(layer, table, column, column.key)
    begin_texts_empty(table, layer)
    for network in description.networks:
        if network.binding is table.binding and table.role == LINES:
            network.join, network.tolerance = "crossings", HAND_DRAWN_GAP  # few share a vertex
    return layer


def missing_fields(
    description: Description, project: QgsProject
) -> list[tuple[Table, Column, QgsVectorLayer]]:
    """Return each cargo and vehicle type that an editable site layer lacks, unless by choice."""
    missing = []
    for table in all_tables(description):
        layer = project.mapLayer(table.binding.layer)
        if table.role not in SITE_ROLES or layer is None or not can_edit(layer):
            continue
        matched = match_fields(table, layer.fields().names())
        quantities = [column for column in table.columns if column.is_quantity]
        # Ports without any cargo field allow everything. One field would forbid the rest.
        if table.role == "ports" and not any(column.key in matched for column in quantities):
            continue
        settled = {*matched, *table.binding.fields}
        missing += [(table, column, layer) for column in quantities if column.key not in settled]
    return missing


def add_field(table: Table, column: Column, layer: QgsVectorLayer) -> str:
    """Add a column's field, and return its name. In a layer being edited it is an unsaved edit."""
    was_editing, before = layer.isEditable(), set(layer.fields().names())
    field = compat.field(unused(_without_markup(column.key), before), column.kind)
    done = (was_editing or layer.startEditing()) and layer.addAttribute(field)
    if done and column.is_quantity:  # a GeoJSON file forgets a field without values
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
    if name != column.key or column.key in table.binding.fields:  # a shapefile may have cut it
        table.binding.fields[column.key] = name
    _set_up_form(layer, table, column, name)
    begin_texts_empty(table, layer)
    return name


def begin_texts_empty(table: Table, layer: QgsVectorLayer) -> None:
    """Without a default the form of a new feature shows NULL, and adds what is typed to that."""
    matched = match_fields(table, layer.fields().names())
    for name in (matched[c.key] for c in table.columns if c.kind is str and c.key in matched):
        index = layer.fields().indexOf(name)
        is_text = layer.fields().at(index).type() == compat.field("", str).type()
        if is_text and not layer.defaultValueDefinition(index).isValid():
            layer.setDefaultValueDefinition(index, QgsDefaultValue("''"))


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
