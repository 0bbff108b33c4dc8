"""The map's hand, which while a plan is being read also picks the plan's places."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapMouseEvent, QgsMapTool, QgsMapToolPan
from qgis.PyQt.QtCore import QPoint, Qt, QTimer, pyqtSignal
from qgis.utils import iface

from ..geopackage import wgs84
from .map_clicks import REACH


class PlacePicker(QgsMapToolPan):
    """Says `picked` with a site's id, and where on the screen it is.

    It only ever takes the place of QGIS's own hand, so no other tool is taken from the user.
    """

    picked = pyqtSignal(str, QPoint)

    def __init__(self) -> None:
        super().__init__(iface.mapCanvas())
        self._locations: Mapping[str, tuple[float, float]] = {}
        self._hand: QgsMapTool | None = None
        self._pressed = ""
        self._soon = QTimer(self)  # a tool is not to be set while another is being set
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._take_up)
        self.canvas().mapToolSet.connect(self._on_tool_set)

    def offer(self, locations: Mapping[str, tuple[float, float]]) -> None:
        """Pick among these sites. With none, give the map its own hand back."""
        self._locations = locations
        if locations:
            self._take_up()
        elif self.canvas().mapTool() is self:
            self.canvas().unsetMapTool(self)
            if self._hand is not None:
                self.canvas().setMapTool(self._hand)

    def shut_down(self) -> None:
        """Leave the map for good."""
        self.offer({})
        self.canvas().mapToolSet.disconnect(self._on_tool_set)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._pressed = self._site_at(event.pixelPoint()) if is_left else ""
        if not self._pressed:
            super().canvasPressEvent(event)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if not self._pressed:
            super().canvasMoveEvent(event)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        site, self._pressed = self._pressed, ""
        if site:
            self.picked.emit(site, self.canvas().mapToGlobal(event.pixelPoint()))
        else:
            super().canvasReleaseEvent(event)

    def _on_tool_set(self) -> None:
        self._soon.start(0)

    def _take_up(self) -> None:
        tool = self.canvas().mapTool()
        if self._locations and (tool is None or type(tool) is QgsMapToolPan):
            self._hand = tool
            self.setAction(iface.actionPan())
            self.canvas().setMapTool(self)

    def _site_at(self, pixel: QPoint) -> str:
        crs = self.canvas().mapSettings().destinationCrs()
        to_map, gaps = QgsCoordinateTransform(wgs84(), crs, QgsProject.instance()), {}
        for site, location in self._locations.items():
            with suppress(QgsCsException):  # the place is outside the map's projection
                at = (
                    self.canvas()
                    .getCoordinateTransform()
                    .transform(to_map.transform(QgsPointXY(*location)))
                )
                gaps[site] = at.distance(pixel.x(), pixel.y())
        return min((site for site in gaps if gaps[site] <= REACH), key=gaps.__getitem__, default="")
