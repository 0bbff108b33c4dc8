"""Copying a run's GeoJSON layers into one GeoPackage. Runs on any thread.

QGIS then draws them faster, and holds none of the helper's files open: on Windows, that would
stop a later run into the same folder.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

from qgis.core import QgsFeature, QgsFields, QgsGeometry, QgsPointXY, QgsVectorLayer
from qgis.PyQt.QtCore import QDateTime

from .. import client, compat, folders, geopackage
from ..text import amount
from . import places, rations, stretches
from .clock import Clock

FILE = "layers.gpkg"
LAYERS = ("unserved", "rations", "transfers", "rests", "stops", "routes", "closed", "hazards")
# The tables that are no files of the helper's.
VILLAGES = "villages"
CLOSING = "closing"
STRETCHES = "stretches"
NEVER = 10**9  # minutes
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


def layer_file(folder: Path, name: str) -> Path:
    """Return the helper's file of a result layer."""
    return folder / ("hazard_areas.geojson" if name == "hazards" else f"{name}.geojson")


def pack(folder: Path, plan: client.Plan) -> Results:
    """Write a new GeoPackage into a folder of results."""
    results = Results(plan, folders.unused(folder / FILE), [])
    for name in LAYERS:
        layer = QgsVectorLayer(str(layer_file(folder, name)), name, "ogr")
        features, fields = list(layer.getFeatures()), layer.fields()
        if name == "unserved":
            features = _beyond_rations(features, plan)
        if name == "routes" and any(route.rests for route in plan.routes):
            _write_stretches(results, features, layer.wkbType())
        if features:
            for field, kind, values in _extra_fields(name, features, plan):
                fields.append(compat.field(field, kind))
                for feature, value in zip(features, values):
                    feature.setAttributes([*feature.attributes(), value])
            geopackage.write_table(results.path, name, layer.wkbType(), fields, features)
            results.tables.append(name)
    found = places.read(folder, plan).values()
    _write_villages(results, found)
    _write_closing_times(results, found)
    return results


def _beyond_rations(shortages: list[QgsFeature], plan: client.Plan) -> list[QgsFeature]:
    """A short ration is shown by its share. A red label on every camp would hide the map."""
    rationed = rations.supplied(plan)
    return [s for s in shortages if (s["site"], s["cargo"]) not in rationed]


def _write_villages(results: Results, found: Iterable[places.Place]) -> None:
    rows = []
    for place in found:
        if place.is_village and place.location and not place.is_only_rationed:
            lines = [places.visit_line(visit, results.plan) for visit in place.visits]
            text = "\n".join([*places.troubles(place, results.plan), *lines])
            rows.append((_point(place.location), [place.site, place.name, place.state, text]))
    columns = dict.fromkeys(("site", "name", "state", "visits"), str)
    _write(results, VILLAGES, compat.WkbType.Point, columns, rows)


def _write_closing_times(results: Results, found: Iterable[places.Place]) -> None:
    clock = Clock.of(results.plan)
    rows = [
        (_point(place.location), [place.name, place.closes, clock.time(place.closes)])
        for place in found
        if place.location and place.closes is not None
    ]
    columns = {"name": str, "closes": float, "time": str}
    _write(results, CLOSING, compat.WkbType.Point, columns, rows)


def _write_stretches(results: Results, legs: list[QgsFeature], shape: object) -> None:
    """Give playback the legs in parts, between which a vehicle rests."""
    rests = {route.vehicle: route.rests for route in results.plan.routes}
    rows = []
    for route in _grouped(legs, lambda leg: leg["vehicle"]):
        vehicle, name = route[0]["vehicle"], route[0]["vehicle_name"]
        parts = [
            (leg.geometry(), stretch)
            for leg in route
            for stretch in stretches.of_leg(
                leg.geometry(), leg["depart"], leg["arrive"], rests[vehicle]
            )
        ]
        departures = [*(stretch.depart for _, stretch in parts[1:]), None]
        for (path, stretch), next_depart in zip(parts, departures):
            rows.append((path, [vehicle, name, *astuple(stretch), next_depart]))
    numbers = ("depart", "arrive", "share_from", "share_to", "next_depart")
    columns = {"vehicle": str, "vehicle_name": str, **dict.fromkeys(numbers, float)}
    _write(results, STRETCHES, shape, columns, rows)


def _write(
    results: Results,
    table: str,
    shape: object,
    columns: Mapping[str, type],
    rows: Iterable[tuple[QgsGeometry, Sequence[object]]],
) -> None:
    fields, features = QgsFields(), []
    for name, kind in columns.items():
        fields.append(compat.field(name, kind))
    for geometry, values in rows:
        features.append(QgsFeature(fields))
        features[-1].setGeometry(geometry)
        features[-1].setAttributes(list(values))
    if features:
        geopackage.write_table(results.path, table, shape, fields, features)
        results.tables.append(table)


def _point(location: tuple[float, float]) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*location))


def _extra_fields(
    table: str, features: list[QgsFeature], plan: client.Plan
) -> list[tuple[str, type, Sequence[object]]]:
    """Return what the styles need, and would be slow to work out at each redraw."""
    clock = Clock.of(plan)
    if table in ("closed", "hazards") and plan.hazards:
        return [("spans", str, _spans(features, plan))]
    if table == "rations":
        return [("summary", str, _ration_lines(features, plan))]
    if table == "routes":
        on_the_clock = ("next_depart_at", QDateTime, _next_departures(features, "depart_at"))
        in_minutes = ("next_depart", float, _next_departures(features, "depart"))
        return [in_minutes, on_the_clock] if plan.start_time else [in_minutes]
    if table == "stops":
        return [(name, str, _labels(features, clock, *scope)) for scope, name in LABELS.items()]
    return [("shortfall", str, _shortfalls(features))] if table == "unserved" else []


def _spans(features: list[QgsFeature], plan: client.Plan) -> list[str]:
    """Return when each is in force, as pairs of minutes in JSON."""
    by_name: dict[str, list[tuple[float, float]]] = {}
    for hazard in plan.hazards:
        by_name.setdefault(hazard.name, []).extend(hazard.spans)

    def spans(feature: QgsFeature) -> list[tuple[float, float]]:
        begin = -NEVER if compat.is_null(feature["from"]) else feature["from"]
        end = NEVER if compat.is_null(feature["until"]) else feature["until"]
        return by_name.get(feature["hazard"], []) if feature["daily"] else [(begin, end)]

    return [json.dumps(spans(feature)) for feature in features]


def _ration_lines(features: list[QgsFeature], plan: client.Plan) -> list[str]:
    texts = {(r.site, r.cargo): f"{rations.gets(r)}\n{rations.dry(r)}" for r in plan.rations}
    return [texts[feature["site"], feature["cargo"]].strip() for feature in features]


def _next_departures(legs: list[QgsFeature], field: str) -> list[object]:
    """Return when each leg's vehicle sets off again, so that playback shows it during stops."""
    departures = {
        leg.id(): following[field]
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
