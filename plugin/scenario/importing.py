"""Opening a scenario folder, or the paper's tables, as layers."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication

from .. import folders, helper
from ..notes import Note, PluginError
from ..text import tr
from . import document
from .description import Description
from .matching import misread_fields
from .tables import Table, all_tables

Layers = list[tuple[Table, QgsVectorLayer]]
Opened = tuple[Description, Layers, list[Note]]


def open_scenario(path: Path, feedback: QgsFeedback) -> Opened:
    """Open a scenario's own files if they are plain, or else the helper's clean copy of them.

    The notes are the helper's warnings. No later check can repeat them: the copy lacks their cause.
    """
    try:
        description = document.read(path / document.FILE if path.is_dir() else path)
        for binding in description.bindings():
            _require_plain_file(binding.layer)
        return description, _open_layers(description), []
    except document.NotPlainError:
        name = (path if path.is_dir() else path.parent).name
    original = helper.Scenario(path, feedback)
    with folders.fresh(folders.home() / folders.slug(name)) as folder:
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
    files = (layer for layer in project.mapLayers().values() if layer.providerType() == "ogr")
    layers = {_real(layer.source()): layer.id() for layer in files}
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


def _require_plain_file(source: str) -> None:
    """Refuse what QGIS might read otherwise than the helper: spreadsheets, and old encodings."""
    file = Path(source.split("|")[0])
    if file.suffix.lower() in (".geojson", ".json"):
        try:
            file.read_bytes().decode("utf-8")
        except (OSError, UnicodeDecodeError) as error:
            raise document.NotPlainError from error
    elif source and file.suffix.lower() not in (".gpkg", ".shp"):
        raise document.NotPlainError


def _is_read_whole(table: Table, layer: QgsVectorLayer) -> bool:
    """Say whether QGIS has each field as the scenario spells it, and can read its values."""
    is_spelled = set(table.binding.fields.values()) <= {"", *layer.fields().names()}
    return layer.isValid() and is_spelled and not misread_fields(table, layer)


def _open_layers(description: Description) -> Layers:
    opened = []
    for table in all_tables(description):
        if table.binding.layer:
            layer = QgsVectorLayer(table.binding.layer, table.title, "ogr")
            if not _is_read_whole(table, layer):
                raise document.NotPlainError
            opened.append((table, layer))
    for _, layer in opened:
        layer.extent()  # reads the whole file once, which must not fall to the main thread
        layer.moveToThread(QCoreApplication.instance().thread())
    return opened
