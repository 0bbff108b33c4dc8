"""A CSV file, a workbook or any other table, as a layer of points.

The helper reads the table, so the plugin takes whatever a scenario does. The points are kept in
memory, and read again whenever they are needed: the table stays the one place to edit.
"""

from __future__ import annotations

import csv
import json
import tempfile
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from .. import client, compat, helper
from ..notes import FAULT, LAYERS, Control, Note, PluginError
from ..text import number, tr
from .description import Description
from .export import json_value
from .matching import match_fields
from .origins import place
from .snapshot import CONSUMED, FindLayer
from .tables import Table

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
PROPERTY = "reliefroute/list"
_SHOWN = "reliefroute_rows"  # a Qt property, so that it is not saved with the empty layer


@dataclass
class ListSource:
    """A file, or else a table of the project, and the columns chosen as its coordinates."""

    path: str = ""  # may end in |layername=Sheet
    relative: str = ""  # the same, from the project's folder
    table: str = ""
    longitude: str = ""
    latitude: str = ""
    fields: dict[str, str] = field(default_factory=dict)  # columns that the helper recognised


def source_of(layer: QgsVectorLayer) -> ListSource | None:
    """Return where a layer's points come from, if it shows a list."""
    saved = layer.customProperty(PROPERTY)
    return ListSource(**json.loads(saved)) if saved else None


def set_source(layer: QgsVectorLayer, source: ListSource) -> None:
    """Change where a layer's points come from. They follow at the next reading."""
    layer.setCustomProperty(PROPERTY, json.dumps(asdict(source)))


def of_file(path: str, title: str, longitude: str = "", latitude: str = "") -> QgsVectorLayer:
    """Return a new layer of a file's rows. Those without a position have no geometry."""
    return _new(ListSource(path, longitude=longitude, latitude=latitude), title, lambda _: None)


def of_table(table: QgsVectorLayer) -> QgsVectorLayer:
    """Return a new layer of the rows of a layer that has no geometry."""
    title = tr("{table} (points)").format(table=table.name())
    return _new(ListSource(table=table.id()), title, {table.id(): table}.get)


def has_positions(layer: QgsVectorLayer) -> bool:
    """Say whether columns of coordinates were found in a list."""
    return bool(layer.customProperty(CONSUMED))


def file_of(layer: QgsVectorLayer, find_layer: FindLayer) -> Path | None:
    """Return the file in which a list's rows are mended."""
    source = source_of(layer)
    if source is None:
        return None
    table = find_layer(source.table) if source.table else None
    path = _own_file(table) if table is not None else source.path
    return Path(path.partition("|")[0]) if path else None


def choose_coordinates(layer: QgsVectorLayer, find_layer: FindLayer, **columns: str) -> None:
    """Take the longitude, the latitude or both from other columns."""
    source = source_of(layer)
    if source is not None:
        longitude = columns.get("longitude", source.longitude)
        latitude = columns.get("latitude", source.latitude)
        set_source(layer, replace(source, longitude=longitude, latitude=latitude))
        read_again(layer, find_layer)


def adopt_fields(table: Table, layer: QgsVectorLayer, *, suggested: bool = False) -> None:
    """Take the id and name that the helper would. What it only suggests changes the meaning."""
    source, keys = source_of(layer), {column.key for column in table.columns}
    keys = keys if suggested else keys & {"id", "name"}
    keys -= {*match_fields(table, layer.fields().names()), *table.binding.fields}
    if source is not None:
        table.binding.fields.update({k: name for k, name in source.fields.items() if k in keys})


def read_again(
    layer: QgsVectorLayer, find_layer: FindLayer, *, needs_positions: bool = True
) -> list[Note]:
    """Bring a layer up to date if it shows a list, and return what is wrong with the list."""
    source = source_of(layer)
    if source is None:
        return []
    try:
        found = _read(source, find_layer)
    except (PluginError, client.ReliefRouteError, OSError) as error:
        return [Note(FAULT, helper.explain(error), layer.name(), layer.id())]
    notes = [
        Note(f.severity, f.message, place(layer.name(), f.feature, f.field), layer.id())
        for f in found.findings
        if needs_positions or not _is_about_a_position(f, found)
    ]
    if not found.columns:
        return notes
    if layer.property(_SHOWN) != repr(found):
        layer.setProperty(_SHOWN, repr(found))
        _fill(layer, found)
    set_source(layer, replace(source, fields=found.fields))
    layer.setCustomProperty(CONSUMED, "\n".join(found.coordinates))
    if not found.coordinates:  # the one cause of whatever is said of each row
        message = tr("No columns of coordinates were found. Choose them under Describe.")
        return [Note(FAULT, message, layer.name(), control=Control(LAYERS))]
    return notes


def read_all(description: Description, find_layer: FindLayer) -> list[Note]:
    """Bring all of a scenario's lists up to date, and return what is wrong with them."""
    layers = map(find_layer, dict.fromkeys(binding.layer for binding in description.bindings()))
    lenient = description.layers["nodes"].layer if description.without_position else ""
    return [
        note
        for layer in layers
        if layer is not None
        for note in read_again(layer, find_layer, needs_positions=layer.id() != lenient)
    ]


def follow_project(project: QgsProject) -> None:
    """After a project is opened: find its lists, also if its folder was moved, and read them."""
    for layer in project.mapLayers().values():
        source = source_of(layer)
        if source is not None and source.relative:
            beside = project.readPath(source.relative)
            if Path(beside.partition("|")[0]).exists():
                set_source(layer, replace(source, path=beside))
        read_again(layer, project.mapLayer)


def note_relative_paths(project: QgsProject) -> None:
    """Before a project is written: say where its lists are from there."""
    for layer in project.mapLayers().values():
        source = source_of(layer)
        if source is not None and source.path:
            set_source(layer, replace(source, relative=project.writePath(source.path)))


def _is_about_a_position(finding: client.Finding, found: client.SiteList) -> bool:
    numbers = {str(row.row) for row in found.rows if row.location is None}
    return finding.feature.rpartition(" ")[2] in numbers and finding.field in (
        "",
        *found.coordinates,
    )


def _new(source: ListSource, title: str, find_layer: FindLayer) -> QgsVectorLayer:
    layer = QgsVectorLayer("Point?crs=EPSG:4326", title, "memory")
    layer.setCustomProperty("skipMemoryLayersCheck", 1)  # nothing is lost on closing
    layer.setReadOnly(True)
    set_source(layer, source)
    notes = read_again(layer, find_layer)
    if not layer.fields().count():
        raise PluginError("\n".join(map(str, notes)))
    return layer


def _read(source: ListSource, find_layer: FindLayer) -> client.SiteList:
    read = partial(helper.connect().read_list, longitude=source.longitude, latitude=source.latitude)
    if source.path:
        return read(source.path)
    table = find_layer(source.table)
    if table is None or not table.isValid():
        raise PluginError(tr("Its table was removed or cannot be read. Choose it again."))
    if _own_file(table):
        return read(_own_file(table))
    with tempfile.TemporaryDirectory(prefix="reliefroute-") as folder:
        path = Path(folder, "table.csv")
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = (map(json_value, row.attributes()) for row in table.getFeatures())
            csv.writer(file).writerows([table.fields().names(), *rows])
        return read(path)


def _own_file(table: QgsVectorLayer) -> str:
    """Return a table's file, if QGIS shows it unchanged. The helper reads it better."""
    parts = QgsProviderRegistry.instance().decodeUri(table.providerType(), table.source())
    path, sheet = parts.get("path") or "", parts.get("layerName")
    has_more = table.fields().count() != table.dataProvider().fields().count()
    is_changed = table.subsetString() or table.isModified() or has_more
    if is_changed or not path.lower().endswith(SUFFIXES):
        return ""
    return f"{path}|layername={sheet}" if sheet and path.lower().endswith(".xlsx") else path


def _fill(layer: QgsVectorLayer, found: client.SiteList) -> None:
    provider = layer.dataProvider()
    provider.truncate()
    provider.deleteAttributes(provider.attributeIndexes())
    is_text = [
        any(isinstance(row.cells[i], str) for row in found.rows) for i in range(len(found.columns))
    ]
    kinds = (str if text else float for text in is_text)
    provider.addAttributes(list(map(compat.field, found.columns, kinds)))
    features = []
    for row in found.rows:
        feature = QgsFeature(provider.fields())
        feature.setAttributes(
            [
                number(cell) if text and isinstance(cell, (int, float)) else cell
                for cell, text in zip(row.cells, is_text)
            ]
        )
        if row.location is not None:
            feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*row.location)))
        features.append(feature)
    provider.addFeatures(features)
    layer.updateFields()
    layer.updateExtents()
    layer.triggerRepaint()
