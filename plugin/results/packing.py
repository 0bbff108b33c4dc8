"""Copying a run's GeoJSON layers into one GeoPackage. Runs on any thread.

QGIS then draws them faster, and holds none of the helper's files open: on Windows, that would
stop a later run into the same folder.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsPointXY, QgsVectorLayer

from .. import client, compat, folders, geopackage
from ..text import amount
from . import places
from .clock import Clock

FILE = "layers.gpkg"
VILLAGES = "villages"  # the one table that is no file of the helper's
LAYERS = ("unserved", "transfers", "stops", "routes", "closed")  # from the top of the map down
# The field with a stop's label, by whether a vehicle is chosen and whether a day is.
LABELS = {
    (False, False): "label",
    (False, True): "day_label",
    (True, False): "vehicle_label",
    (True, True): "vehicle_day_label",
}


@dataclass(frozen=True)
class Results:
    """A plan, and the tables of its GeoPackage. A layer without features has no table."""

    plan: client.Plan
    path: Path
    tables: list[str]


def pack(folder: Path, plan: client.Plan) -> Results:
    """Write a new GeoPackage into a folder of results."""
    results = Results(plan, folders.unused(folder / FILE), [])
    for name in LAYERS:
        layer = QgsVectorLayer(str(folder / f"{name}.geojson"), name, "ogr")
        features, fields = list(layer.getFeatures()), layer.fields()
        if features:
            for field, kind, values in _extra_fields(name, features, Clock.of(plan)):
                fields.append(compat.field(field, kind))
                for feature, value in zip(features, values):
                    feature.setAttributes([*feature.attributes(), value])
            geopackage.write_table(results.path, name, layer.wkbType(), fields, features)
            results.tables.append(name)
    _write_villages(results, places.read(folder, plan).values())
    return results


def _write_villages(results: Results, found: Iterable[places.Place]) -> None:
    fields, features = QgsFields(), []
    for name in ("site", "name", "state", "visits"):
        fields.append(compat.field(name, str))
    for place in found:
        if place.is_village and place.location and (place.visits or place.unserved):
            lines = [places.visit_line(visit, results.plan) for visit in place.visits]
            feature = QgsFeature(fields)
            feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*place.location)))
            text = "\n".join([*places.troubles(place, results.plan), *lines])
            feature.setAttributes([place.site, place.name, place.state, text])
            features.append(feature)
    if features:
        geopackage.write_table(results.path, VILLAGES, compat.WkbType.Point, fields, features)
        results.tables.append(VILLAGES)


def _extra_fields(
    table: str, features: list[QgsFeature], clock: Clock
) -> list[tuple[str, type, Sequence[object]]]:
    """Return what the styles need, and would be slow to work out at each redraw."""
    if table == "routes":
        return [("next_depart", float, _next_departures(features))]
    if table == "stops":
        return [(name, str, _labels(features, clock, *scope)) for scope, name in LABELS.items()]
    return [("shortfall", str, _shortfalls(features))] if table == "unserved" else []


def _next_departures(legs: list[QgsFeature]) -> list[float | None]:
    """Return when each leg's vehicle sets off again, so that playback shows it during stops."""
    departures = {
        leg.id(): following["depart"]
        for route in _grouped(legs, lambda leg: leg["vehicle"])
        for leg, following in zip(route, route[1:])
    }
    return [departures.get(leg.id()) for leg in legs]


def _labels(
    stops: list[QgsFeature], clock: Clock, by_vehicle: bool, by_day: bool
) -> list[str | None]:
    """Return one label to a site, at the first of its visits: when that is, and how many follow."""

    def scope(stop: QgsFeature) -> Hashable:
        return stop["site"], by_vehicle and stop["vehicle"], by_day and clock.day_of(stop["arrive"])

    texts = {}
    for first, *rest in _grouped(sorted(stops, key=lambda stop: stop["arrive"]), scope):
        time = clock.time_of_day(first["arrive"])
        number = f"{first['stop']}. "
        if clock.days > 1 and not by_day:  # with the time too, it would cover other places
            time = clock.short_date(clock.day_of(first["arrive"]))
            number = f"#{first['stop']}, "  # "11. 1 Jan" would read as one date
        number = number if by_vehicle else ""
        texts[first.id()] = number + time + (f" ({1 + len(rest)}×)" if rest else "")
    return [texts.get(stop.id()) for stop in stops]


def _shortfalls(shortages: list[QgsFeature]) -> list[str | None]:
    """Return all that a node lacks, at the first of its shortages."""
    texts = {
        first.id(): ", ".join(
            amount(s["quantity"], s["cargo"], s["unit"] or "") for s in (first, *rest)
        )
        for first, *rest in _grouped(shortages, lambda shortage: shortage["site"])
    }
    return [texts.get(shortage.id()) for shortage in shortages]


def _grouped(
    features: list[QgsFeature], key: Callable[[QgsFeature], Hashable]
) -> list[list[QgsFeature]]:
    groups: dict[Hashable, list[QgsFeature]] = {}
    for feature in features:
        groups.setdefault(key(feature), []).append(feature)
    return list(groups.values())
