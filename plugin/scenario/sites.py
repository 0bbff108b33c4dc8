"""Finding, adding and changing sites in the analyst's layers. Points are in WGS84."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsDistanceArea,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from .. import compat
from ..geopackage import wgs84
from ..notes import PluginError
from ..text import tr
from . import blank
from .matching import match_fields
from .tables import Table

METRES_A_DEGREE = 110_000  # of latitude, at the least


@dataclass(frozen=True)
class Found:
    """A feature, and its point that is nearest to where we looked."""

    feature: QgsFeature
    point: QgsPointXY
    metres: float


def nearest(layer: QgsVectorLayer | None, point: QgsPointXY, within: float) -> Found | None:
    """Return the nearest feature within so many metres."""
    if layer is None or not layer.isValid():
        return None
    return nearest_of(around(layer, point, within), point, within)


def around(layer: QgsVectorLayer, point: QgsPointXY, within: float) -> list[QgsFeature]:
    """Return the features in a square that reaches so many metres to each side."""
    north = within / METRES_A_DEGREE
    east = north / max(math.cos(math.radians(point.y())), 0.01)
    request = QgsFeatureRequest().setDestinationCrs(wgs84(), layer.transformContext())
    request.setFilterRect(QgsRectangle.fromCenterAndSize(point, 2 * east, 2 * north))
    return [feature for feature in layer.getFeatures(request) if feature.hasGeometry()]


def nearest_of(features: Iterable[QgsFeature], point: QgsPointXY, within: float) -> Found | None:
    """Return the nearest of some features, if it is within so many metres."""
    found, ellipsoid = [], _ellipsoid()
    for feature in features:
        near = feature.geometry().nearestPoint(QgsGeometry.fromPointXY(point)).asPoint()
        found.append(Found(feature, near, ellipsoid.measureLine(point, near)))
    return min((f for f in found if f.metres <= within), key=lambda f: f.metres, default=None)


def metres(one: QgsPointXY, other: QgsPointXY) -> float:
    """Return the distance between two points."""
    return float(_ellipsoid().measureLine(one, other))


def text_of(table: Table, feature: QgsFeature, key: str) -> str:
    """Return what a site has in a column."""
    name = match_fields(table, feature.fields().names()).get(key)
    return "" if name is None or compat.is_null(feature[name]) else str(feature[name]).strip()


def in_field_units(table: Table, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return quantities as the fields must hold them, since those may be multiplied."""
    times = table.binding.times
    return {key: int(n / times[key]) if times.get(key) else n for key, n in values.items()}


def add(table: Table, layer: QgsVectorLayer, point: QgsPointXY, values: Mapping[str, Any]) -> int:
    """Add a site with these values by column key, as an unsaved edit, and return its id."""
    by_index = _by_index(table, layer, in_field_units(table, values))
    geometry = QgsGeometry.fromPointXY(point)
    if layer.geometryType() == compat.POLYGON:
        geometry = geometry.buffer(10 / METRES_A_DEGREE, 1)
    geometry.transform(QgsCoordinateTransform(wgs84(), layer.crs(), layer.transformContext()))
    feature = QgsVectorLayerUtils.createFeature(layer, geometry, by_index)
    (feature,) = QgsVectorLayerUtils.makeFeatureCompatible(feature, layer)
    if not layer.addFeature(feature):
        raise _unwritable(layer)
    return int(min(layer.editBuffer().addedFeatures()))


def change(table: Table, layer: QgsVectorLayer, feature_id: int, values: Mapping[str, Any]) -> None:
    """Put these values, by column key, into a site's fields as an unsaved edit."""
    if not layer.changeAttributeValues(feature_id, _by_index(table, layer, values)):
        raise _unwritable(layer)


def clear(table: Table, layer: QgsVectorLayer, feature_id: int, key: str) -> None:
    """Empty what a feature has in a column, as an unsaved edit."""
    _begin_editing(layer)
    index = layer.fields().indexOf(match_fields(table, layer.fields().names())[key])
    if not layer.changeAttributeValue(feature_id, index, None):
        raise _unwritable(layer)


def delete(layer: QgsVectorLayer, feature_id: int) -> None:
    """Delete a feature, as an unsaved edit."""
    _begin_editing(layer)
    if not layer.deleteFeature(feature_id):
        raise _unwritable(layer)
    layer.triggerRepaint()


@contextmanager
def editing(layers: Iterable[QgsVectorLayer]) -> Iterator[None]:
    """Save all edits or none. Layers that the user is editing stay open."""
    ours = [layer for layer in layers if not layer.isEditable()]
    try:
        yield
    except PluginError:
        for layer in ours:
            layer.rollBack()
        raise
    for layer in ours:
        save(layer)


def save(layer: QgsVectorLayer) -> None:
    """Save a layer's edits, if it has any."""
    if layer.isEditable() and not layer.commitChanges():
        message = tr('"{layer}" could not be saved, so its edits stay open: {cause}')
        raise PluginError(message.format(layer=layer.name(), cause=" ".join(layer.commitErrors())))


def _ellipsoid() -> QgsDistanceArea:
    ellipsoid = QgsDistanceArea()
    ellipsoid.setSourceCrs(wgs84(), QgsProject.instance().transformContext())
    ellipsoid.setEllipsoid("EPSG:7030")
    return ellipsoid


def _begin_editing(layer: QgsVectorLayer) -> None:
    if not (layer.isEditable() or layer.startEditing()):
        raise _unwritable(layer)


def _by_index(table: Table, layer: QgsVectorLayer, values: Mapping[str, Any]) -> dict[int, Any]:
    """Begin to edit, and add the fields that the values need."""
    _begin_editing(layer)
    matched, by_index = match_fields(table, layer.fields().names()), {}
    for column in table.columns:
        value = values.get(column.key)
        if value or (value is not None and column.key in matched):
            name = matched.get(column.key) or blank.add_field(table, column, layer)
            by_index[layer.fields().indexOf(name)] = value
    return by_index


def _unwritable(layer: QgsVectorLayer) -> PluginError:
    message = tr('"{layer}" cannot be edited. Save it as a GeoPackage that you may write to.')
    return PluginError(message.format(layer=layer.name()))
