"""A scenario as it is at one moment, which another thread may read while the analyst edits on."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..geopackage import wgs84
from ..notes import FAULT, WARNING, FaultsError, Note
from ..text import number, tr
from . import forecast, units
from .description import DELIVERY, DIRECT, FORECAST, HAZARDS, LINES, MATRIX, Description
from .matching import map_fields, match_fields, near_misses, other_fields
from .tables import Table, all_tables

FindLayer = Callable[[str], Optional[QgsVectorLayer]]
CONSUMED = "reliefroute/coordinates"  # the custom property with the fields that gave the points


@dataclass
class Source:
    """A layer with its filter and unsaved edits."""

    table: Table
    name: str
    layer_id: str
    fields: dict[str, str]  # the matched ones, by column key
    indices: dict[str, int]  # of all that are exported, by the name that they get
    counters: dict[int, str]  # the indices of primary keys, and what unsaved features have there
    features: QgsVectorLayerFeatureSource
    to_wgs84: QgsCoordinateTransform
    extract: Path | None = None  # the layer's own file, if the helper is to read that

    @property
    def file(self) -> str:
        """What it is exported as."""
        return self.table.extract_file if self.extract else self.table.file

    def note(self, severity: str, message: str, feature_id: int | None = None) -> Note:
        """Return a note about the layer or one of its features."""
        place = self.name
        if feature_id is None:
            return Note(severity, message, place, self.layer_id, control=self.table.control)
        place += ", " + feature_label(feature_id)
        return Note(severity, message, place, self.layer_id, feature_id)


@dataclass
class Snapshot:
    """The description, its layers, and warnings about how they fit together."""

    description: Description
    sources: list[Source] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    earlier: Path | None = None  # the scenario of an earlier plan, whose sites keep their ids


def feature_label(feature_id: int) -> str:
    """Return how to speak of a feature that has no name."""
    return tr("feature {id}").format(id=feature_id) if feature_id >= 0 else tr("a new feature")


def take(
    description: Description,
    find_layer: FindLayer,
    context: QgsCoordinateTransformContext,
    title: str = "",
    notes: Iterable[Note] = (),
) -> Snapshot:
    """Take a snapshot, on the layers' thread. It is quick, since no feature is read.

    The title names a scenario that has no name, and the notes are what is known to be wrong.
    """
    snapshot = Snapshot(deepcopy(description), notes=list(notes))
    snapshot.description.name = description.name or title or tr("Relief operation")
    tables = all_tables(snapshot.description)
    for table in tables:
        layer = find_layer(table.binding.layer) if table.binding.layer else None
        if layer is not None and layer.isValid():
            roles = [other for other in tables if other.binding.layer == table.binding.layer]
            source = _source(table, roles, layer, context)
            if description.has_format_3 and table.role in (LINES, DIRECT):
                snapshot.notes += _pass_extract_on(source, layer)
            snapshot.sources.append(source)
            snapshot.notes += _doubts(source, layer) + _doubted_units(source, description)
            snapshot.notes += _doubted_times(source, layer, description)
        elif table.is_added and layer is None:
            continue  # removing that layer takes its sites back
        elif table.binding.layer:
            message = tr(
                "Its layer was removed or cannot be read. Repair it, or choose another under "
                "Describe."
            )
            snapshot.notes.append(Note(FAULT, message, table.title, control=table.control))
        elif table.role in ("depots", "nodes", LINES, MATRIX):
            message = tr("No layer is chosen. Under Describe, choose one or press Draw.")
            snapshot.notes.append(Note(FAULT, message, table.title, control=table.control))
    snapshot.notes += _bridges_join(snapshot)
    if any(note.severity == FAULT for note in snapshot.notes):
        raise FaultsError(snapshot.notes)
    return snapshot


def extract_of(layer: QgsVectorLayer) -> Path | None:
    """Return the OpenStreetMap extract that a layer shows, if it shows one."""
    path = layer.source().partition("|")[0]
    return Path(path) if layer.providerType() == "ogr" and path.lower().endswith(".pbf") else None


def _pass_extract_on(source: Source, layer: QgsVectorLayer) -> list[Note]:
    """Gates and turn restrictions are in an extract, but not among the lines that QGIS reads."""
    is_changed = (
        layer.subsetString() or layer.fields().count() != layer.dataProvider().fields().count()
    )
    if extract_of(layer) and is_changed:
        message = tr(
            "Gates and turn restrictions are not heeded, since this layer has a filter or added "
            "fields. Remove those."
        )
        return [source.note(WARNING, message)]
    source.extract = extract_of(layer)
    return []


def _bridges_join(snapshot: Snapshot) -> list[Note]:
    """In format 2 the helper finds the levels itself."""
    crossing = {n.id for n in snapshot.description.networks if n.join == "crossings"}
    message = tr(
        "Lines join wherever they cross, at bridges and tunnels too. If it has any, choose a "
        "level field under Describe."
    )
    return [
        source.note(WARNING, message)
        for source in snapshot.sources
        if source.table.role == LINES and source.table.name in crossing
        if "level" not in source.fields and snapshot.description.is_format_1
    ]


def _source(
    table: Table, roles: list[Table], layer: QgsVectorLayer, context: QgsCoordinateTransformContext
) -> Source:
    """Roles are all the tables that the layer serves."""
    names, keys = layer.fields().names(), layer.primaryKeyAttributes()
    fields = match_fields(table, names)
    texts = [field.name() for field in layer.fields() if not field.isNumeric()]
    exported = {name: name for name in other_fields(table, names, texts)}
    if table.role != LINES:
        known = [name for role in roles for name in match_fields(role, names).values()]
        known += [*(names[i] for i in keys), *layer.customProperty(CONSUMED, "").split("\n")]
        has_others = table.role not in (MATRIX, DIRECT, FORECAST)
        exported = fields | {name: name for name in exported if has_others and name not in known}
    if table.role == MATRIX and not {"minutes", "metres"} & {*fields}:
        # The helper knows more shapes by their own headers, such as those of ORS Tools and QNEAT3.
        chosen = {name: key for key, name in table.binding.fields.items()}
        exported = {chosen.get(name, name): name for i, name in enumerate(names) if i not in keys}
    return Source(
        table=table,
        name=layer.name(),
        layer_id=layer.id(),
        fields=fields,
        indices={key: names.index(name) for key, name in exported.items()},
        counters={i: layer.dataProvider().defaultValueClause(i) for i in keys},
        features=QgsVectorLayerFeatureSource(layer),
        to_wgs84=QgsCoordinateTransform(layer.crs(), wgs84(), context),
    )


def _doubted_units(source: Source, description: Description) -> list[Note]:
    unsaid = tr(
        'Each one in the field "{field}" is taken to be {weight} kg of {cargo}. Say what it counts '
        "under Describe."
    )
    other = tr(
        'The field "{field}" seems to count {told}, but {cargo} is counted in {unit}. Choose the '
        "unit under Describe, or a number to multiply the field by."
    )
    notes = []
    for cargo in description.cargo:
        name = source.fields.get(cargo.id)
        if name is None or cargo.kind != DELIVERY or source.table.role == "ports":
            continue
        told = units.UNITS.get(units.named_in(name) if name.casefold() != cargo.id else "")
        words = {"field": name, "cargo": cargo.id, "unit": cargo.unit}
        is_plain = cargo.unit and cargo.id not in source.table.binding.times
        if cargo.is_guess and source.table.role == "nodes":
            notes.append(source.note(WARNING, unsaid.format(weight=number(cargo.weight), **words)))
        elif told and is_plain and told.printed != cargo.unit and told.weight != cargo.weight:
            notes.append(source.note(WARNING, other.format(told=told.printed, **words)))
    return notes


def _doubted_times(source: Source, layer: QgsVectorLayer, description: Description) -> list[Note]:
    if source.table.role == FORECAST:
        found = forecast.doubts(description, layer, source.fields.get("from", ""))
        return [source.note(severity, message) for severity, message in found]
    if source.table.role != HAZARDS or "from" in source.fields or not description.has_format_3:
        return []
    name = forecast.step_field(layer)
    message = tr(
        'The field "{field}" is not used, so all these hazards are in force from the start. If the '
        "layer is a forecast, choose it as the Forecast under Describe."
    )
    return [source.note(WARNING, message.format(field=name))] if name else []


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
    misread = [name for name in map_fields(layer) if name in source.fields.values()]
    notes += [source.note(FAULT, mixed.format(field=name)) for name in misread]
    if table.role == LINES and not source.extract:  # the helper may have read any of the others
        first = (
            list(layer.getFeatures(QgsFeatureRequest().setLimit(500))) if map_fields(layer) else []
        )
        empty = [name for name in map_fields(layer) if not any(line[name] for line in first)]
        notes += [source.note(WARNING, mixed.format(field=n)) for n in empty if n not in misread]
    near = tr('The field "{field}" is not used. If it holds {key}, choose it under Describe.')
    notes += [
        source.note(WARNING, near.format(field=name, key=key))
        for key, name in near_misses(table, names).items()
    ]
    if table.role != MATRIX and not layer.crs().isValid():
        message = tr("The layer has no CRS, so its coordinates are taken as degrees. Set its CRS.")
        notes.append(source.note(WARNING, message))
    return notes
