"""What to call a landing place: after a village on its own shore, or else after its road."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsFeature, QgsPointXY, QgsVectorLayer

from .. import compat
from . import sites
from .look import class_field

NEARBY = 5000  # metres within which a village lends its name
SNAP = 500  # metres by which a site may be off the road: the helper's default
Vertex = tuple[float, float]


def named_after(
    point: QgsPointXY, layers: Iterable[QgsVectorLayer], villages: Iterable[tuple[str, QgsPointXY]]
) -> str:
    """Return a name, if there is one. The nearest village may well lie across the water."""
    roads = [road for layer in layers for road in _roads(layer, point)]
    quay = sites.nearest_of(roads, point, SNAP)
    if quay is None:
        return ""
    shore = _joined_to(quay.feature, roads)
    on_shore = {id(road) for road in shore}
    by_distance = sorted(
        (sites.metres(point, at), name, tuple(at)) for name, at in villages if name
    )
    for metres, name, at in by_distance:
        road = sites.nearest_of(roads, QgsPointXY(*at), SNAP) if metres <= NEARBY else None
        if road is not None and id(road.feature) in on_shore:
            return name
    named = sites.nearest_of(filter(_name, shore), point, SNAP)
    return _name(named.feature) if named else ""


def _roads(layer: QgsVectorLayer, point: QgsPointXY) -> list[QgsFeature]:
    """Ferry routes and borders, which have no class of road, would join the shores."""
    field, lines = class_field(layer), sites.around(layer, point, NEARBY)
    return [line for line in lines if not field or not compat.is_null(line[field])]


def _joined_to(first: QgsFeature, roads: list[QgsFeature]) -> list[QgsFeature]:
    at_vertex: dict[Vertex, list[QgsFeature]] = {}
    for road in roads:
        for vertex in _vertices(road):
            at_vertex.setdefault(vertex, []).append(road)
    joined, waiting = {id(first): first}, [first]
    while waiting:
        for vertex in _vertices(waiting.pop()):
            new = [road for road in at_vertex.pop(vertex, []) if id(road) not in joined]
            joined.update({id(road): road for road in new})
            waiting += new
    return list(joined.values())


def _vertices(road: QgsFeature) -> list[Vertex]:
    return [(vertex.x(), vertex.y()) for vertex in road.geometry().vertices()]


def _name(road: QgsFeature) -> str:
    has_name = road.fields().lookupField("name") >= 0 and not compat.is_null(road["name"])
    return str(road["name"]).strip() if has_name else ""
