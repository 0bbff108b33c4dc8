"""A scenario as it is at one moment, which another thread may read while the analyst edits on."""

from __future__ import annotations

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..geopackage import wgs84
from ..notes import FAULT, WARNING, FaultsError, Note
from ..text import tr
from .description import LINES, MATRIX, Description
from .matching import match_fields, misread_fields, near_misses
from .tables import Table, all_tables


@dataclass
class Source:
    """A layer with its filter and unsaved edits. Fields and indices are by column key."""

    table: Table
    name: str
    layer_id: str
    fields: dict[str, str]
    indices: dict[str, int]
    features: QgsVectorLayerFeatureSource
    to_wgs84: QgsCoordinateTransform

    def note(self, severity: str, message: str, feature_id: int | None = None) -> Note:
        """Return a note about the layer or one of its features."""
        place = self.name
        if feature_id is not None:
            place += ", " + tr("feature {id}").format(id=feature_id)
        return Note(severity, message, place, self.layer_id, feature_id)


@dataclass
class Snapshot:
    """The description, its layers, and warnings about how they fit together."""

    description: Description
    sources: list[Source] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def take(
    description: Description,
    find_layer: Callable[[str], QgsVectorLayer | None],
    context: QgsCoordinateTransformContext,
) -> Snapshot:
    """Take a snapshot, on the layers' thread. It is quick, since no feature is read."""
    snapshot = Snapshot(deepcopy(description))
    for table in all_tables(snapshot.description):
        layer = find_layer(table.binding.layer) if table.binding.layer else None
        if layer is not None and layer.isValid():
            source = _source(table, layer, context)
            snapshot.sources.append(source)
            snapshot.notes += _doubts(source, layer)
        elif table.binding.layer:
            message = tr(
                "Its layer was removed or cannot be read. Repair it, or choose another under "
                "Describe."
            )
            snapshot.notes.append(Note(FAULT, message, table.title))
        elif table.role in ("depots", "nodes", LINES, MATRIX):
            message = tr("No layer is chosen. Choose one under Describe.")
            snapshot.notes.append(Note(FAULT, message, table.title))
    snapshot.notes += _bridges_join(snapshot)
    if any(note.severity == FAULT for note in snapshot.notes):
        raise FaultsError(snapshot.notes)
    return snapshot


def _bridges_join(snapshot: Snapshot) -> list[Note]:
    crossing = {n.id for n in snapshot.description.networks if n.join == "crossings"}
    message = tr(
        "Lines join wherever they cross, at bridges and tunnels too. If it has any, choose a "
        "level field under Describe."
    )
    return [
        source.note(WARNING, message)
        for source in snapshot.sources
        if source.table.role == LINES and source.table.name in crossing
        if "level" not in source.fields
    ]


def _source(table: Table, layer: QgsVectorLayer, context: QgsCoordinateTransformContext) -> Source:
    names = layer.fields().names()
    fields = match_fields(table, names)
    return Source(
        table=table,
        name=layer.name(),
        layer_id=layer.id(),
        fields=fields,
        indices={key: names.index(name) for key, name in fields.items()},
        features=QgsVectorLayerFeatureSource(layer),
        to_wgs84=QgsCoordinateTransform(layer.crs(), wgs84(), context),
    )


def _doubts(source: Source, layer: QgsVectorLayer) -> list[Note]:
    """Find what the helper cannot, since it sees only the matched fields, in WGS84."""
    table, names = source.table, layer.fields().names()
    gone = tr('The field "{field}", chosen for {key}, is gone. Choose another under Describe.')
    notes = [
        source.note(FAULT, gone.format(field=table.binding.fields[column.key], key=column.key))
        for column in table.columns
        if table.binding.fields.get(column.key) and column.key not in source.fields
    ]
    mixed = tr(
        'QGIS cannot read the field "{field}", which mixes numbers and text. Make its values all '
        "of one kind in the file, or choose another field under Describe."
    )
    notes += [source.note(FAULT, mixed.format(field=name)) for name in misread_fields(table, layer)]
    near = tr('The field "{field}" is not used. If it holds {key}, choose it under Describe.')
    notes += [
        source.note(WARNING, near.format(field=name, key=key))
        for key, name in near_misses(table, names).items()
    ]
    if table.role != MATRIX and not layer.crs().isValid():
        message = tr("The layer has no CRS, so its coordinates are taken as degrees. Set its CRS.")
        notes.append(source.note(WARNING, message))
    return notes
