"""Every difference between QGIS 3.22 (Qt 5) and 4.x (Qt 6). The newest spelling is tried first."""

from __future__ import annotations

from operator import attrgetter
from typing import Any

from qgis import core
from qgis.PyQt import QtCore, QtGui, QtWidgets


def _first(*names: str) -> Any:
    for name in names[:-1]:
        try:
            return attrgetter(name)(core)
        except AttributeError:
            continue
    return attrgetter(names[-1])(core)


QAction: Any = getattr(QtGui, "QAction", None) or getattr(QtWidgets, "QAction")  # noqa: B009

POINT = _first("Qgis.GeometryType.Point", "QgsWkbTypes.GeometryType.PointGeometry")
LINE = _first("Qgis.GeometryType.Line", "QgsWkbTypes.GeometryType.LineGeometry")
POLYGON = _first("Qgis.GeometryType.Polygon", "QgsWkbTypes.GeometryType.PolygonGeometry")
NO_SHAPE = _first("Qgis.GeometryType.Null", "QgsWkbTypes.GeometryType.NullGeometry")
WkbType = _first("Qgis.WkbType", "QgsWkbTypes.Type")
LabelPlacement = _first("Qgis.LabelPlacement", "QgsPalLayerSettings.Placement")
SymbolType = _first("Qgis.SymbolType", "QgsSymbol.SymbolType")

STROKE_COLOUR, FILL_COLOUR, IS_DRAWN = (
    _first(f"QgsSymbolLayer.Property.{name}", f"QgsSymbolLayer.Property.Property{name}")
    for name in ("StrokeColor", "FillColor", "LayerEnabled")
)
TEMPORAL_FIELDS = _first(
    "Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromFields",
    "QgsVectorLayerTemporalProperties.TemporalMode.ModeFeatureDateTimeStartAndEndFromFields",
)
TEMPORAL_REDRAW = _first(
    "Qgis.VectorTemporalMode.RedrawLayerOnly",
    "QgsVectorLayerTemporalProperties.TemporalMode.ModeRedrawLayerOnly",
)
MINUTES = _first("Qgis.TemporalUnit.Minutes", "QgsUnitTypes.TemporalUnit.TemporalMinutes")
ANIMATED = _first(
    "Qgis.TemporalNavigationMode.Animated", "QgsTemporalNavigationObject.NavigationMode.Animated"
)
NOT_ANIMATED = _first(
    "Qgis.TemporalNavigationMode.Disabled",
    "QgsTemporalNavigationObject.NavigationMode.NavigationOff",
)
PAUSED = _first("Qgis.AnimationState.Idle", "QgsTemporalNavigationObject.AnimationState.Idle")

KILOMETRES, METRES = (
    _first(f"Qgis.DistanceUnit.{name}", f"QgsUnitTypes.DistanceUnit.Distance{name}")
    for name in ("Kilometers", "Meters")
)
TEXT_AS_TEXT = _first(
    "Qgis.TextRenderFormat.AlwaysText", "QgsRenderContext.TextRenderFormat.TextFormatAlwaysText"
)

READS_TIME_ZONES = core.Qgis.QGIS_VERSION_INT >= 33000  # in the date-time fields of files
NO_GEOMETRY = _first("Qgis.FeatureRequestFlag.NoGeometry", "QgsFeatureRequest.Flag.NoGeometry")
ADVANCED = _first(
    "Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced"
)
DOUBLE = _first(
    "Qgis.ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Type.Double"
)
FOLDER = _first(
    "Qgis.ProcessingFileParameterBehavior.Folder", "QgsProcessingParameterFile.Behavior.Folder"
)
ANY_VECTOR = _first("Qgis.ProcessingSourceType.Vector", "QgsProcessing.SourceType.TypeVector")
ANY_GEOMETRY = _first(
    "Qgis.ProcessingSourceType.VectorAnyGeometry", "QgsProcessing.SourceType.TypeVectorAnyGeometry"
)

_FIELD_TYPES = {
    str: ("QString", "String"),
    int: ("Int", "Int"),
    float: ("Double", "Double"),
    bool: ("Bool", "Bool"),
    QtCore.QDateTime: ("QDateTime", "DateTime"),
    dict: ("QVariantMap", "Map"),
}


def field(name: str, kind: type) -> core.QgsField:
    """Return a field for values of a Python type."""
    meta_type, variant = _FIELD_TYPES[kind]
    if core.Qgis.QGIS_VERSION_INT >= 33800:
        return core.QgsField(name, getattr(QtCore.QMetaType.Type, meta_type))
    return core.QgsField(name, getattr(QtCore.QVariant, variant))


def is_null(value: object) -> bool:
    """Say whether an attribute is NULL: None on Qt 6, a null QVariant on Qt 5, or not yet set."""
    if type(value).__name__ == "QgsUnsetAttributeValue":
        return True
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def position(event: Any) -> QtCore.QPoint:
    """Return where in its widget a mouse or wheel event is."""
    return event.position().toPoint() if hasattr(event, "position") else event.pos()


def set_label_font(label: Any, font: QtGui.QFont) -> None:
    """Set the font of a label in a print layout."""
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(core.QgsTextFormat.fromQFont(font))
    else:
        label.setFont(font)


def task_pool() -> QtCore.QThreadPool:
    """Return the threads that run tasks. Later releases give them a pool of their own."""
    manager = core.QgsApplication.taskManager()
    return getattr(manager, "threadPool", QtCore.QThreadPool.globalInstance)()
