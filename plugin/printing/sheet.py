"""One day of a plan on a sheet of A4: title, map, scale and key. Lengths are in millimetres."""

from __future__ import annotations

import itertools
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsLayoutExporter,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsTextFormat,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from .. import compat, folders, geopackage
from ..notes import PluginError
from ..results import runs, summary
from ..results.clock import Clock
from ..results.layers import IN_FORCE, KIND, TIME_FIELDS
from ..scenario.description import ROLES, Description
from ..scenario.tables import all_tables
from ..text import tr
from . import items, legend, projection

LONG, SHORT = 297, 210
MARGIN = 10
VERDICT_LINES = 8  # at most, so that the map keeps its room
FOOT = 13
KEY = 62
BORDER = 1.16  # the map's extent, as a multiple of the plan's
SMALLEST = 1000  # metres across


def print_map(project: QgsProject, description: Description, run: runs.Run, day: int) -> Path:
    """Add a layout for a day, or with 0 for all, to the project. Return the PDF of it."""
    opened = run.open()
    if not opened.locations:
        raise PluginError(tr("This plan has nothing to show on a map."))
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(_free_name(project, run.number, day))
    of_day = _copy_for_day(project, run, opened, day, layout.name())
    _Sheet(layout, description, of_day, opened).fill(day)
    project.layoutManager().addLayout(layout)
    path = folders.unused(run.folder / (f"map-day-{day}.pdf" if day else "map.pdf"))
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.textRenderFormat = compat.TEXT_AS_TEXT
    result = QgsLayoutExporter(layout).exportToPdf(str(path), settings)
    if result != QgsLayoutExporter.ExportResult.Success:
        message = tr('{path} could not be written. Export "{name}" under Project > Layouts.')
        raise PluginError(message.format(path=path, name=layout.name()))
    return path


class _Sheet:
    def __init__(
        self, layout: QgsPrintLayout, description: Description, run: runs.Run, opened: runs.OpenRun
    ) -> None:
        self._layout, self._project = layout, layout.project()
        self._description = description
        self._run, self._opened = run, opened

    def fill(self, day: int) -> None:
        crs = geopackage.wgs84()
        if not self._description.schematic:
            crs = projection.fitting(list(self._opened.locations.values()))
        extent = self._extent(crs)
        width, height = (SHORT, LONG) if extent.height() > 1.3 * extent.width() else (LONG, SHORT)
        self._layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
        page = QRectF(MARGIN, MARGIN, width - 2 * MARGIN, height - 2 * MARGIN)
        head = self._add_head(page, day)
        frame = page.adjusted(0, head + 2, -KEY - 4, -FOOT)
        shown = self._add_map(frame, crs, extent)
        if not self._description.schematic:
            self._add_scale(shown, QRectF(frame.left(), frame.bottom() + 1, page.width(), FOOT - 1))
        column = QRectF(page.right() - KEY, frame.top(), KEY, frame.height())
        legend.add(self._layout, self._key(), column, MARGIN)

    def _extent(self, crs: QgsCoordinateReferenceSystem) -> QgsRectangle:
        request = QgsFeatureRequest().setDestinationCrs(crs, self._project.transformContext())
        kinds = ("routes", "stops", "villages", "rations", "unserved")
        layers = [self._run.layers[kind] for kind in kinds if kind in self._run.layers]
        features = (feature for layer in layers for feature in layer.getFeatures(request))
        boxes = [feature.geometry().boundingBox() for feature in features if feature.hasGeometry()]
        if not boxes:
            raise PluginError(tr("This plan has nothing to show on that day."))
        left, right = min(b.xMinimum() for b in boxes), max(b.xMaximum() for b in boxes)
        bottom, top = min(b.yMinimum() for b in boxes), max(b.yMaximum() for b in boxes)
        extent = QgsRectangle(left, bottom, right, top)
        longest = max(extent.width(), extent.height(), 0 if crs.isGeographic() else SMALLEST) or 1
        border = (BORDER * longest - max(extent.width(), extent.height())) / 2
        return extent.buffered(border)

    def _add_map(
        self, frame: QRectF, crs: QgsCoordinateReferenceSystem, extent: QgsRectangle
    ) -> QgsLayoutItemMap:
        shown = QgsLayoutItemMap(self._layout)
        self._layout.addLayoutItem(shown)
        shown.attemptSetSceneRect(frame)
        shown.setCrs(crs)
        shown.zoomToExtent(extent)
        shown.setFrameEnabled(True)
        shown.setLayers(self._from_the_top())
        shown.setKeepLayerSet(True)
        self._layout.setReferenceMap(shown)
        return shown

    def _from_the_top(self) -> list[QgsMapLayer]:
        """The sites that the key lists must not be buried under the routes that meet there."""
        keyed = [layer for _, layer in self._keyed() if layer.geometryType() == compat.POINT]
        layers = self._run.layers
        states = [
            layers[kind]
            for kind in ("unserved", "villages", "rations", "closing")
            if kind in layers
        ]
        return list(dict.fromkeys([*states, *keyed, *layers.values(), *self._background()]))

    def _keyed(self) -> list[tuple[str, QgsVectorLayer]]:
        """Return the visible layers of hazards, and of sites other than villages, with titles."""
        background = {layer.id() for layer in self._background()}
        return [
            (table.title, self._project.mapLayer(table.binding.layer))
            for table in all_tables(self._description)
            if table.role in ROLES and table.role != "nodes" and table.binding.layer in background
        ]

    def _background(self) -> list[QgsMapLayer]:
        root = self._project.layerTreeRoot()
        visible = {layer.id() for layer in root.checkedLayers()}
        layers = (layer for layer in root.layerOrder() if layer.id() in visible)
        return [layer for layer in layers if not layer.customProperty(KIND)]

    def _add_head(self, page: QRectF, day: int) -> float:
        """Add the title and the verdict, and return their height."""
        plan, clock = self._opened.plan, Clock.of(self._opened.plan)
        days = clock.date(day or 1)
        if not day and clock.days > 1:
            days = f"{days} – {clock.date(clock.days)}"
        elif clock.zero and clock.days > 1:
            days = tr("Day {number}: {date}").format(number=day, date=days)
        name = tr("Plan {number}").format(number=self._run.number)
        if plan.mark:
            name = tr("Plan {number}, mark {mark}").format(number=self._run.number, mark=plan.mark)
        verdict = items.wrap(summary.verdict(plan), page.width(), 10, VERDICT_LINES)
        lines = [
            (f"{plan.scenario} · {days}", 9, 16),
            *((line, 5, 10) for line in verdict),
            (f"{name}. {summary.headline(plan)}.", 5, 10),
        ]
        top = page.top()
        for text, height, points in lines:
            box = QRectF(page.left(), top, page.width(), height)
            items.line_of_text(self._layout, text, box, points, bold=top == page.top())
            top += height
        return float(top - page.top())

    def _add_scale(self, shown: QgsLayoutItemMap, foot: QRectF) -> None:
        bar, text = QgsLayoutItemScaleBar(self._layout), QgsTextFormat()
        self._layout.addLayoutItem(bar)
        bar.setLinkedMap(shown)
        bar.applyDefaultSettings()
        bar.applyDefaultSize(
            compat.KILOMETRES if shown.extent().width() > 10_000 else compat.METRES
        )
        bar.setNumberOfSegmentsLeft(0)
        bar.setHeight(1.5)
        bar.setLabelBarSpace(1)
        text.setSize(8)
        bar.setTextFormat(text)
        bar.resizeToMinimumWidth()
        bar.attemptMove(QgsLayoutPoint(foot.left(), foot.top()))
        about = [tr("1:{:,.0f} on A4").format(float(f"{shown.scale():.3g}")), tr("north is up")]
        about.append(shown.crs().description() if shown.crs().authid() else "")
        is_osm = any(
            isinstance(layer, QgsVectorLayer) and layer.fields().lookupField("osm_id") >= 0
            for layer in shown.layers()
        )
        about.append(tr("© OpenStreetMap contributors") if is_osm else "")
        left = foot.left() + bar.rect().width() + 4
        box = QRectF(left, foot.top() + 2, foot.right() - left, 6)
        items.line_of_text(self._layout, " · ".join(filter(None, about)), box, 7)

    def _key(self) -> list[legend.Entry]:
        layers = self._run.layers
        kinds = ("closed", "hazards", "closing", "rests")
        closed = [(layers[kind].name(), layers[kind]) for kind in kinds if kind in layers]
        legs = layers["routes"].getFeatures() if "routes" in layers else []
        return [
            *(legend.villages(self._opened) if "villages" in layers else []),
            *(legend.shares(self._opened) if "rations" in layers else []),
            *legend.others([*closed, *self._keyed()]),
            *legend.vehicles(self._opened, {leg["vehicle"] for leg in legs}),
        ]


def _copy_for_day(
    project: QgsProject, run: runs.Run, opened: runs.OpenRun, day: int, name: str
) -> runs.Run:
    """Give a layout its own layers, so that it keeps its day whatever the panel shows later."""
    group = run.group.addGroup(name)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    layers = {kind: layer for kind, layer in run.layers.items() if kind != "vehicles"}
    by_day = {*TIME_FIELDS, *(IN_FORCE if opened.plan.hazards else ())}
    copies = {kind: layer.clone() for kind, layer in layers.items() if kind in by_day}
    for copy in copies.values():
        copy.setCustomProperty(KIND, runs.PRINTED)
        project.addMapLayer(copy, False)
        group.addLayer(copy).setExpanded(False)
    replace(run, layers=copies, group=group).show(opened.plan, day, "")
    left_out = runs.CROWDING if runs.is_crowded(opened.plan) and not day else ()
    printed = {kind: layer for kind, layer in {**layers, **copies}.items() if kind not in left_out}
    return replace(run, layers=printed)


def _free_name(project: QgsProject, number: int, day: int) -> str:
    """An earlier layout may have been edited, so it stays."""
    name = tr("Map of plan {number}").format(number=number)
    if day:
        name = tr("Map of plan {number}, day {day}").format(number=number, day=day)
    names = itertools.chain([name], (f"{name} ({n})" for n in itertools.count(2)))
    return next(free for free in names if project.layoutManager().layoutByName(free) is None)
