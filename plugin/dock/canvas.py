"""What the dock does to the map."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication
from qgis.utils import iface

from .. import compat
from ..geopackage import wgs84
from ..notes import Note
from ..text import tr

CLOSE_SCALE = 20_000


def zoom_to_layers(layers: Iterable[QgsVectorLayer]) -> None:
    """Show all of some layers that were just added."""
    canvas = iface.mapCanvas()
    # QGIS zooms to a project's first layers itself, a moment later. Let it do that first.
    QCoreApplication.sendPostedEvents(iface.layerTreeCanvasBridge())
    extent = QgsRectangle()
    for layer in layers:
        if layer.featureCount():
            on_map = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
            extent.combineExtentWith(on_map)
    if not extent.isEmpty():
        canvas.setExtent(extent.scaled(1.2))
        canvas.refresh()


def show_world() -> None:
    """Give an empty project QGIS's own world map: a blank canvas has no real coordinates."""
    path = f"{QgsApplication.pkgDataPath()}/resources/data/world_map.gpkg|layername=countries"
    world = QgsVectorLayer(path, tr("World"), "ogr")
    QgsProject.instance().setCrs(wgs84())
    if world.isValid():
        QgsProject.instance().addMapLayer(world)
    iface.mapCanvas().setExtent(QgsRectangle(-180, -90, 180, 90))


def zoom_to_note(note: Note) -> bool:
    """Select a note's feature and zoom to it. Return False if it is about no layer or place."""
    layer = QgsProject.instance().mapLayer(note.layer_id)
    if layer is not None:
        iface.setActiveLayer(layer)
    if layer is not None and note.feature_id is not None:
        layer.selectByIds([note.feature_id])
    if note.location is not None:
        zoom_to_place(note.location)
    elif layer is not None and note.feature_id is not None:
        _zoom_to_feature(layer, note.feature_id)
    return layer is not None or note.location is not None


def edit_feature(layer: QgsVectorLayer, feature_id: int) -> None:
    """Open a feature's form, ready for typing if its layer can be edited."""
    layer.startEditing()
    iface.openFeatureForm(layer, layer.getFeature(feature_id), False, False)


def draw_on(layer: QgsVectorLayer) -> str:
    """Take up QGIS's tool for adding features to a layer, and return what to do next."""
    if not (layer.isEditable() or layer.startEditing()):
        message = tr('"{layer}" cannot be edited. Save it as a GeoPackage, and choose that.')
        return message.format(layer=layer.name())
    iface.setActiveLayer(layer)
    iface.actionAddFeature().trigger()
    message = tr('Click corners on the map to add to "{layer}". Right-click to finish.')
    if layer.geometryType() == compat.POINT:
        message = tr('Click on the map to add to "{layer}". Unsaved edits count in a plan too.')
    return message.format(layer=layer.name())


def zoom_to_place(location: tuple[float, float]) -> None:
    """Come close to a longitude and latitude, and flash it."""
    canvas, point = iface.mapCanvas(), QgsPointXY(*location)
    crs = canvas.mapSettings().destinationCrs()
    with suppress(QgsCsException):  # the place is outside the map's projection
        canvas.setCenter(
            QgsCoordinateTransform(wgs84(), crs, QgsProject.instance()).transform(point)
        )
        _come_close()
        canvas.flashGeometries([QgsGeometry.fromPointXY(point)], wgs84())


def _zoom_to_feature(layer: QgsVectorLayer, feature_id: int) -> None:
    if layer.getFeature(feature_id).hasGeometry():
        iface.mapCanvas().zoomToFeatureIds(layer, [feature_id])
        iface.mapCanvas().flashFeatureIds(layer, [feature_id])
        if layer.geometryType() == compat.POINT:
            _come_close()


def _come_close() -> None:
    canvas = iface.mapCanvas()
    canvas.zoomScale(min(canvas.scale(), CLOSE_SCALE))
    canvas.refresh()
