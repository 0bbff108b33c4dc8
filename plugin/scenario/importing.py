"""Opening a scenario folder, or the paper's tables, as layers."""

from __future__ import annotations

import os
import re
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication

from .. import compat, folders, helper
from ..notes import Note, PluginError
from ..text import tr
from . import document, files, lists
from .description import HAZARD_SHAPES, HAZARDS, SITE_ROLES, ZONE, Description
from .matching import map_fields
from .tables import Table, all_tables, role_table

MOMENTS = ("due", "opens", "closes", "from", "until")  # the columns that hold one
Layers = list[tuple[Table, QgsVectorLayer]]
Opened = tuple[Description, Layers, list[Note]]


def open_scenario(path: Path, copies: Path, feedback: QgsFeedback) -> Opened:
    """Open a scenario's own files if they are plain, or else the helper's clean copy of them.

    The notes are the helper's warnings. No later check can repeat them: the copy lacks their cause.
    """
    try:
        description = document.read(path / document.FILE if path.is_dir() else path)
        for table in all_tables(description):
            if not _is_list(description, table):
                _require_plain_file(table)
        return description, _open_layers(description), []
    except document.NotPlainError:
        name = (path if path.is_dir() else path.parent).name
    original = helper.Scenario(path, feedback)
    with folders.fresh(copies / folders.slug(name)) as folder:
        try:
            description = document.read(original.convert(folder))
            return description, _open_layers(description), original.notes
        except document.NotPlainError as error:
            message = tr("QGIS cannot open the layers of {path}. Add them to the project yourself.")
            raise PluginError(message.format(path=path)) from error


def scenario_beside(project: QgsProject) -> Description | None:
    """Return the scenario in the project's folder, if its layers are the project's: a sample."""
    if not project.fileName():
        return None
    try:
        description = document.read(Path(project.absolutePath()) / document.FILE)
    except document.NotPlainError:
        return None
    in_files = (layer for layer in project.mapLayers().values() if layer.providerType() == "ogr")
    layers = {_real(layer.source()): layer.id() for layer in in_files}
    for binding in description.bindings():
        if binding.layer:
            if _real(binding.layer) not in layers:
                return None
            binding.layer = layers[_real(binding.layer)]
    return description


def _real(source: str) -> tuple[Path, str]:
    """Return a layer's file, and its table where the file has several."""
    file, _, options = source.partition("|")
    return Path(os.path.realpath(file)), options if file.lower().endswith(".gpkg") else ""


def _require_plain_file(table: Table) -> None:
    """Refuse what QGIS might read otherwise than the helper: spreadsheets, encodings, zones."""
    source = table.binding.layer
    file = Path(source.split("|")[0])
    if file.suffix.lower() in (".geojson", ".json"):
        try:
            text = file.read_bytes().decode("utf-8")
        except (OSError, UnicodeDecodeError) as error:
            raise document.NotPlainError from error
        if _has_time_zones(table, text):
            raise document.NotPlainError
    elif source and file.suffix.lower() not in (".gpkg", ".shp", ".pbf"):
        raise document.NotPlainError


def _has_time_zones(table: Table, geojson: str) -> bool:
    """The helper converts such a moment to the start's zone, and QGIS to the computer's or not."""
    keys = [column.key for column in table.columns if column.key in MOMENTS]
    names = "|".join(re.escape(table.binding.fields.get(key, key)) for key in keys)
    moment = rf'"({names})"\s*:\s*"[\d-]+[T ][\d:.]+({ZONE})"'
    return bool(keys) and re.search(moment, geojson, re.IGNORECASE) is not None


def _is_list(description: Description, table: Table) -> bool:
    is_table = table.binding.layer.split("|")[0].lower().endswith(lists.SUFFIXES)
    return is_table and table.role in SITE_ROLES and not description.is_format_1


def _is_read_whole(table: Table, layer: QgsVectorLayer) -> bool:
    """Say whether QGIS has each field as the scenario spells it, and can read its values."""
    chosen = table.binding.fields
    is_spelled = {*chosen.values()} <= {"", *layer.fields().names()}
    is_known = {*chosen} <= {column.key for column in table.columns}
    return layer.isValid() and is_spelled and is_known and not map_fields(layer)


def _open_list(table: Table) -> QgsVectorLayer:
    columns = [table.binding.fields.pop(key, "") for key in ("longitude", "latitude")]
    try:
        layer = lists.of_file(table.binding.layer, table.title, *columns)
    except PluginError as error:
        raise document.NotPlainError from error
    lists.adopt_fields(table, layer)
    return layer


def _part_hazards(description: Description) -> None:
    """Give each kind of shape among the hazards its own layer."""
    whole = deepcopy(description.layers[HAZARDS])
    by_shape = files.by_shape(whole.layer) if whole.layer else {}
    if description.is_format_1 or {*by_shape} <= {compat.POLYGON}:
        return
    for role in HAZARD_SHAPES:
        sources = by_shape.pop(role_table(description, role).shape, [])
        if len(sources) > 1:
            raise document.NotPlainError
        description.layers[role] = replace(deepcopy(whole), layer="".join(sources))
    if by_shape:
        raise document.NotPlainError


def _open_layers(description: Description) -> Layers:
    _part_hazards(description)
    opened: Layers = []
    by_source: dict[str, QgsVectorLayer] = {}
    for table in all_tables(description):
        source = table.binding.layer
        if source:
            is_list = _is_list(description, table)
            layer = _open_list(table) if is_list else files.open_layer(source, table.title)
            if not _is_read_whole(table, layer):
                raise document.NotPlainError
            opened.append((table, by_source.setdefault(source, layer)))
    for layer in by_source.values():
        layer.extent()  # reads the whole file once, which must not fall to the main thread
        layer.moveToThread(QCoreApplication.instance().thread())
    return opened
