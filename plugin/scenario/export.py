"""Writing a snapshot as a scenario folder. Runs on any thread."""

from __future__ import annotations

import csv
import json
import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import QgsCsException, QgsFeature, QgsFeatureRequest, QgsFeedback, QgsGeometry

from .. import client, compat, folders
from ..notes import FAULT, WARNING, FaultsError, Note
from ..text import number, tr
from . import document
from .description import MATRIX, SITE_ROLES
from .origins import Origin, Origins
from .snapshot import Snapshot, Source

DECIMALS = 9  # a tenth of a millimetre
HALFWAY = 20_000  # features; progress is a guess, since counting them can take as long


class Export:
    """A scenario on disk, and the way back from it to the layers."""

    def __init__(self, snapshot: Snapshot, folder: Path, feedback: QgsFeedback) -> None:
        self.origins = Origins()
        self.notes: list[Note] = list(snapshot.notes)
        self._feedback = feedback
        self._done = 0
        self._prefix_numbers = self._numbers_clash(snapshot.sources)
        for source in snapshot.sources:
            write = self._write_csv if source.table.role == MATRIX else self._write_geojson
            write(self.origins.add(source), folder / source.table.file)
        if any(note.severity == FAULT for note in self.notes):
            raise FaultsError(self.notes)
        fields = {source.table.file: source.fields for source in snapshot.sources}
        self.path = document.write(snapshot.description, fields, folder)

    def _numbers_clash(self, sources: list[Source]) -> bool:
        """Say whether site layers each count 1, 2, 3, as many do. Ids must differ across them."""
        counts: Counter[str] = Counter()
        for source in sources:
            if source.table.role in SITE_ROLES:
                counts.update({_text(values.get("id")) for _, values in self._rows(source)})
        return any(site.isdigit() and count > 1 for site, count in counts.items())

    def _rows(self, source: Source) -> Iterator[tuple[QgsFeature, dict[str, Any]]]:
        request = QgsFeatureRequest().setSubsetOfAttributes(list(source.indices.values()))
        for feature in source.features.getFeatures(request):
            if self._feedback.isCanceled():
                raise client.Cancelled(tr("The export was cancelled."))
            self._done += 1
            if self._done % 500 == 0:
                self._feedback.setProgress(100 * self._done / (self._done + HALFWAY))
            attributes = feature.attributes()
            yield feature, {key: _value(attributes[i]) for key, i in source.indices.items()}

    def _write_csv(self, origin: Origin, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(origin.fields)
            for feature, values in self._rows(origin.source):
                origin.feature_ids.append(feature.id())
                writer.writerow(values.values())

    def _write_geojson(self, origin: Origin, path: Path) -> None:
        source = origin.source
        with path.open("w", encoding="utf-8") as file:
            file.write('{"type":"FeatureCollection","features":[')
            for feature, values in self._rows(source):
                name = _text(values.get("name"))
                if source.table.role in SITE_ROLES:
                    site = values["id"] = self._site_id(source, feature, _text(values.get("id")))
                    origin.named[site] = (f"{name} ({site})" if name else site, feature.id())
                elif name:
                    origin.named[name] = (name, feature.id())
                file.write(",\n" if origin.feature_ids else "\n")
                origin.feature_ids.append(feature.id())
                properties, geometry = json.dumps(values), self._geometry(source, feature)
                file.write(f'{{"type":"Feature","properties":{properties},"geometry":{geometry}}}')
            file.write("\n]}\n")

    def _site_id(self, source: Source, feature: QgsFeature, given: str) -> str:
        letter = source.table.role[0].upper()
        if not given:
            return f"{letter}#{feature.id()}"
        return letter + given if self._prefix_numbers and given.isdigit() else given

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


def _value(attribute: Any) -> Any:
    """Return an attribute as JSON can hold it. Judging it is left to the helper."""
    if compat.is_null(attribute):
        return None
    if isinstance(attribute, float) and not math.isfinite(attribute):
        return str(attribute)
    if isinstance(attribute, (str, int, float)):
        return attribute
    if isinstance(attribute, list):
        return ",".join(_text(_value(item)) for item in attribute)
    return attribute.toString() if hasattr(attribute, "toString") else str(attribute)


def _text(value: Any) -> str:
    if value is None:
        return ""
    return number(value) if isinstance(value, float) else str(value).strip()
