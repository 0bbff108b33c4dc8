"""Writing a snapshot as a scenario folder. Runs on any thread."""

from __future__ import annotations

import csv
import json
import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsCsException, QgsFeature, QgsFeatureRequest, QgsFeedback, QgsGeometry
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from .. import client, compat, folders
from ..notes import FAULT, WARNING, FaultsError, Note
from ..text import number, tr
from . import document, naming
from .description import HAZARD_ROLES, LINES, MATRIX, SITE_ROLES
from .origins import Origin, Origins
from .snapshot import Snapshot, Source

DECIMALS = 9  # a tenth of a millimetre
HALFWAY = 20_000  # features; progress is a guess, since counting them can take as long
Row = tuple[QgsFeature, dict[str, Any]]


class Export:
    """A scenario on disk, and the way back from it to the layers."""

    def __init__(self, snapshot: Snapshot, folder: Path, feedback: QgsFeedback) -> None:
        self.origins = Origins()
        self.notes: list[Note] = list(snapshot.notes)
        self._feedback = feedback
        self._done = 0
        self._sites = self._named_sites(snapshot)
        by_file: dict[str, list[Source]] = {}
        for source in snapshot.sources:
            by_file.setdefault(source.table.file, []).append(source)
        for file, sources in by_file.items():
            if sources[0].table.role == MATRIX:
                self._write_csv(self.origins.add(sources[0]), folder / file)
            else:
                self._write_geojson(sources, folder / file)
        if any(note.severity == FAULT for note in self.notes):
            raise FaultsError(self.notes)
        fields = {source.table.file: source.fields for source in snapshot.sources}
        self.path = document.write(snapshot.description, fields, folder)

    def _named_sites(self, snapshot: Snapshot) -> dict[str, list[tuple[Row, naming.Site]]]:
        """Read all sites first, by role, since ids must differ across their layers."""
        layers = {}
        for source in snapshot.sources:
            role, is_counted = source.table.role, source.indices.get("id") in source.counters
            if role in SITE_ROLES:
                rows = sorted(self._rows(source), key=lambda row: naming.saving_order(row[0].id()))
                given = ((f.id(), _text(v.get("id")), _text(v.get("name"))) for f, v in rows)
                sites = (naming.Site(role, *known, is_counted) for known in given)
                layers[role] = list(zip(rows, sites))
        unnamed = [[site for _, site in layer] for layer in layers.values()]
        naming.name_sites(unnamed, snapshot.description.is_format_1)
        return layers

    def _rows(self, source: Source) -> Iterator[Row]:
        request = QgsFeatureRequest().setSubsetOfAttributes(list(source.indices.values()))
        for feature in source.features.getFeatures(request):
            if self._feedback.isCanceled():
                raise client.Cancelled(tr("The export was cancelled."))
            self._done += 1
            if self._done % 500 == 0:
                self._feedback.setProgress(100 * self._done / (self._done + HALFWAY))
            attributes = feature.attributes()
            for i, placeholder in source.counters.items():
                if attributes[i] == placeholder:  # "Autogenerate"
                    attributes[i] = None
            yield feature, {key: json_value(attributes[i]) for key, i in source.indices.items()}

    def _write_csv(self, origin: Origin, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(origin.source.indices)
            for feature, values in self._rows(origin.source):
                origin.feature_ids.append(feature.id())
                writer.writerow(values.values())

    def _write_geojson(self, sources: Iterable[Source], path: Path) -> None:
        with path.open("w", encoding="utf-8") as file:
            file.write('{"type":"FeatureCollection","features":[')
            for source in sources:
                origin = self.origins.add(source)
                for feature, values in self._named_rows(origin):
                    file.write(",\n" if origin.feature_ids or origin.before else "\n")
                    origin.feature_ids.append(feature.id())
                    properties, shape = json.dumps(values), self._geometry(source, feature)
                    file.write(f'{{"type":"Feature","properties":{properties},"geometry":{shape}}}')
            file.write("\n]}\n")

    def _named_rows(self, origin: Origin) -> Iterator[Row]:
        """Yield the rows as they are written, and note by what names the helper knows them."""
        role = origin.source.table.role
        if role in SITE_ROLES:
            for (feature, values), site in self._sites[role]:
                origin.named[site.id] = (site.label, feature.id())
                yield feature, {**values, "id": site.id, "name": site.name or None}
            return
        for feature, values in self._rows(origin.source):
            name = _text(values.get("name"))
            if role in HAZARD_ROLES and name:
                origin.named[name] = (name, feature.id())
            # Most tags of a line are empty. The first line shows that the layer has the fields.
            is_thinned = role == LINES and origin.feature_ids
            yield feature, {k: v for k, v in values.items() if v is not None or not is_thinned}

    def _geometry(self, source: Source, feature: QgsFeature) -> str:
        """Return flat, straight-edged GeoJSON in WGS84."""
        if feature.geometry().isEmpty():
            return "null"
        geometry = QgsGeometry(feature.geometry().constGet().clone())
        geometry.convertToStraightSegment()
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        if source.table.role in SITE_ROLES:
            geometry = self._one_point(source, feature, geometry)
        try:
            geometry.transform(source.to_wgs84)
            is_on_earth = geometry.boundingBox().isFinite()
        except QgsCsException:
            is_on_earth = False
        if not is_on_earth:
            message = tr("Its coordinates do not fit the layer's CRS. Set the right CRS.")
            self.notes.append(source.note(FAULT, message, feature.id()))
        return str(geometry.asJson(DECIMALS))

    def _one_point(self, source: Source, feature: QgsFeature, geometry: QgsGeometry) -> QgsGeometry:
        if geometry.type() == compat.POINT and not geometry.isMultipart():
            return geometry
        if geometry.constGet().partCount() > 1:
            message = tr("This site has several parts, and only one is visited. Split it up.")
            self.notes.append(source.note(WARNING, message, feature.id()))
        inside = geometry.pointOnSurface()
        return geometry.centroid() if inside.isEmpty() else inside


def export_into(parent: Path, snapshot: Snapshot, feedback: QgsFeedback) -> Export:
    """Export into a new folder, so that no file that a layer reads is overwritten."""
    with folders.fresh(parent / folders.slug(snapshot.description.name)) as folder:
        return Export(snapshot, folder, feedback)


def json_value(attribute: Any) -> Any:
    """Return an attribute as JSON can hold it. Judging it is left to the helper."""
    if compat.is_null(attribute):
        return None
    if isinstance(attribute, float) and not math.isfinite(attribute):
        return str(attribute)
    if isinstance(attribute, (str, int, float)):
        return attribute
    if isinstance(attribute, dict):  # other_tags, where GDAL was asked for JSON
        return json.dumps(attribute, default=str)
    if isinstance(attribute, list):
        return ",".join(_text(json_value(item)) for item in attribute)
    if isinstance(attribute, (QDateTime, QDate, QTime)):
        return _iso(attribute) if attribute.isValid() else None
    return attribute.toString() if hasattr(attribute, "toString") else str(attribute)


def _iso(moment: QDateTime | QDate | QTime) -> str:
    """Go through Python, since Qt 5 would write the system's own digits."""
    if isinstance(moment, QDateTime):  # a GeoPackage keeps in UTC what was typed as local time
        return str(moment.toLocalTime().toPyDateTime().isoformat(timespec="seconds"))
    if isinstance(moment, QDate):
        return str(moment.toPyDate().isoformat())
    return str(moment.toPyTime().isoformat(timespec="seconds"))


def _text(value: Any) -> str:
    if value is None:
        return ""
    return number(value) if isinstance(value, float) else str(value).strip()
