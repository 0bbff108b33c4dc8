"""Writing a snapshot as a scenario folder. Runs on any thread."""

from __future__ import annotations

import csv
import json
import math
import shutil
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsCsException, QgsFeature, QgsFeatureRequest, QgsFeedback, QgsGeometry
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .. import client, compat
from ..notes import FAULT, WARNING, FaultsError, Note
from ..text import number, tr
from . import amending, document, forecast, identity, naming
from .description import FORECAST, HAZARD_ROLES, LINES, MATRIX, SITE_ROLES
from .origins import Origin, Origins, place
from .snapshot import Snapshot, Source

DECIMALS = 9  # a tenth of a millimetre
HALFWAY = 20_000  # features; progress is a guess, since counting them can take as long
Row = tuple[QgsFeature, dict[str, Any]]
Feature = tuple[dict[str, Any], str]  # its values, and its geometry as JSON


class Export:
    """A scenario on disk, and the way back from it to the layers."""

    def __init__(self, snapshot: Snapshot, folder: Path, feedback: QgsFeedback) -> None:
        self.origins = Origins()
        self.notes: list[Note] = list(snapshot.notes)
        self._description = snapshot.description
        self._folder = folder
        self._feedback = feedback
        self._done = 0
        self._sites = self._named_sites(snapshot)
        self.notes += amending.apply(snapshot.description, self._all_sites())
        self._write_sites()
        by_file: dict[str, list[Source]] = {}
        for source in snapshot.sources:
            if source.table.role not in SITE_ROLES:
                by_file.setdefault(source.file, []).append(source)
        for file, sources in by_file.items():
            if sources[0].extract is not None:
                self.origins.add(sources[0])
                shutil.copyfile(sources[0].extract, folder / file)
            elif sources[0].table.role == MATRIX:
                self._write_csv(self.origins.add(sources[0]), folder / file)
            else:
                self._write_geojson(folder / file, self._shapes(sources))
        if any(note.severity == FAULT for note in self.notes):
            raise FaultsError(self.notes)
        fields: dict[str, dict[str, str]] = {}
        for source in snapshot.sources:
            fields.setdefault(source.file, {}).update(source.fields)
        self.path = document.write(snapshot.description, fields, folder)

    def reach_the_cut_off(self, shortages: list[client.Unserved]) -> None:
        """Write the sites again, with the networks that go only where nothing else does."""
        amending.reach_the_cut_off(self._description, self._all_sites(), shortages)
        self._write_sites()

    def _all_sites(self) -> list[naming.Site]:
        return [site for sites in self._sites.values() for site in sites]

    def _named_sites(self, snapshot: Snapshot) -> dict[str, list[naming.Site]]:
        """Read all sites first, by file, since ids must differ across their layers."""
        sources = [source for source in snapshot.sources if source.table.role in SITE_ROLES]
        layers = [self._read_sites(source) for source in sources]
        earlier = identity.all_sites_of(snapshot.earlier) if snapshot.earlier else []
        naming.name_sites(layers, snapshot.description.is_format_1, earlier)
        by_file: dict[str, list[naming.Site]] = {}
        for source, sites in zip(sources, layers):
            origin = self.origins.add(source)
            origin.feature_ids = [site.feature_id for site in sites]
            origin.named = {site.id: (site.label, site.feature_id) for site in sites}
            by_file.setdefault(source.table.file, []).extend(sites)
        return by_file

    def _read_sites(self, source: Source) -> list[naming.Site]:
        is_counted = source.indices.get("id") in source.counters
        sites = []
        for feature, values in self._rows(source):
            point = self._geometry(source, feature)
            site = naming.Site(
                role=source.table.role,
                feature_id=feature.id(),
                id=_text(values.get("id")),
                name=_text(values.get("name")),
                location=None if point is None else _location(point),
                values=values,
                is_counted=is_counted,
            )
            sites.append(site)
        return sorted(sites, key=lambda site: naming.saving_order(site.feature_id))

    def _write_sites(self) -> None:
        for file, sites in self._sites.items():
            self._write_geojson(self._folder / file, map(_site_feature, sites))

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

    def _forecast_rows(self, source: Source) -> Iterator[Row]:
        """Yield the extents that still count at the start, as hazards with their times."""

        def report(severity: str, message: str, feature_id: int | None) -> None:
            note = source.note(severity, message, feature_id)
            self.notes.append(replace(note, place=place(note.place, "", source.fields["from"])))

        def own(feature: QgsFeature, key: str) -> object:
            return feature.attributes()[source.indices[key]] if key in source.fields else None

        rows = list(self._rows(source))
        times = {f.id(): (own(f, "from"), own(f, "until")) for f, _ in rows}
        spells = forecast.spells(self._description, times, report)
        for feature, values in rows:
            spell = spells.get(feature.id())
            if spell is not None:
                name = values.get("name") or spell.title
                yield feature, {**values, "name": name, "from": spell.begins, "until": spell.ends}

    def _write_csv(self, origin: Origin, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(origin.source.indices)
            for feature, values in self._rows(origin.source):
                origin.feature_ids.append(feature.id())
                writer.writerow(values.values())

    def _write_geojson(self, path: Path, features: Iterable[Feature]) -> None:
        with path.open("w", encoding="utf-8") as file:
            file.write('{"type":"FeatureCollection","features":[')
            for index, (values, shape) in enumerate(features):
                properties = json.dumps(values)
                file.write(",\n" if index else "\n")
                file.write(f'{{"type":"Feature","properties":{properties},"geometry":{shape}}}')
            file.write("\n]}\n")

    def _shapes(self, sources: Iterable[Source]) -> Iterator[Feature]:
        """Yield lines and hazards as they are written, and note how the helper knows them."""
        for source in sources:
            origin, role = self.origins.add(source), source.table.role
            rows = self._forecast_rows(source) if role == FORECAST else self._rows(source)
            for feature, values in rows:
                name = _text(values.get("name"))
                if role in HAZARD_ROLES and name:
                    origin.named[name] = (name, feature.id())
                # Most tags of a line are empty. The first line shows that the layer has the fields.
                is_thinned = role == LINES and bool(origin.feature_ids)
                kept = {k: v for k, v in values.items() if v is not None or not is_thinned}
                origin.feature_ids.append(feature.id())
                geometry = self._geometry(source, feature)
                yield kept, "null" if geometry is None else geometry.asJson(DECIMALS)

    def _geometry(self, source: Source, feature: QgsFeature) -> QgsGeometry | None:
        """Return a flat, straight-edged shape in WGS84."""
        if feature.geometry().isEmpty():
            return None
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
        return geometry if is_on_earth else None

    def _one_point(self, source: Source, feature: QgsFeature, geometry: QgsGeometry) -> QgsGeometry:
        if geometry.type() == compat.POINT and not geometry.isMultipart():
            return geometry
        if geometry.constGet().partCount() > 1:
            message = tr("This site has several parts, and only one is visited. Split it up.")
            self.notes.append(source.note(WARNING, message, feature.id()))
        inside = geometry.pointOnSurface()
        return geometry.centroid() if inside.isEmpty() else inside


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


def _location(point: QgsGeometry) -> tuple[float, float]:
    vertex = point.vertexAt(0)
    return round(vertex.x(), DECIMALS), round(vertex.y(), DECIMALS)


def _site_feature(site: naming.Site) -> Feature:
    point = site.location and {"type": "Point", "coordinates": site.location}
    return {**site.values, "id": site.id, "name": site.name or None}, json.dumps(point)


def _iso(moment: QDateTime | QDate | QTime) -> str:
    """Go through Python, since Qt 5 would write the system's own digits."""
    if isinstance(moment, QDateTime):
        local = moment.toLocalTime()  # a GeoPackage keeps in UTC what was typed as local time
        if moment.offsetFromUtc() not in (0, local.offsetFromUtc()):
            return str(moment.toString(Qt.DateFormat.ISODate))  # it names a zone of its own
        return str(local.toPyDateTime().isoformat(timespec="seconds"))
    if isinstance(moment, QDate):
        return str(moment.toPyDate().isoformat())
    return str(moment.toPyTime().isoformat(timespec="seconds"))


def _text(value: Any) -> str:
    if value is None:
        return ""
    return number(value) if isinstance(value, float) else str(value).strip()
