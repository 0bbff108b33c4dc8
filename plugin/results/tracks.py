"""Where on the map a vehicle is at a time."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsGeometry, QgsPointXY

from .. import geopackage
from .packing import FILE
from .runs import OpenRun


@dataclass(frozen=True)
class _Leg:
    depart: float
    arrive: float
    path: QgsGeometry


class Tracks:
    """A run's legs, read once so that its file is not held open."""

    def __init__(self, run: OpenRun) -> None:
        self.names = dict(run.names)  # of the sites, with the depots
        self._legs: dict[str, list[_Leg]] = {}
        layer = geopackage.open_table(run.folder / FILE, "routes", "routes")
        has_names = "from_name" in layer.fields().names()  # runs of release 0.1.0 have none
        for leg in layer.getFeatures():
            self.names.setdefault(leg["from"], leg["from_name" if has_names else "from"])
            legs = self._legs.setdefault(leg["vehicle"], [])
            legs.append(_Leg(leg["depart"], leg["arrive"], leg.geometry()))

    def position(self, vehicle: str, minutes: float) -> tuple[float, float] | None:
        """Return a longitude and a latitude, unless the vehicle has no leg."""
        legs = self._legs.get(vehicle)
        if not legs:
            return None
        leg = next((leg for leg in reversed(legs) if leg.depart <= minutes), legs[0])
        vertices = leg.path.constGet().nCoordinates()
        point = QgsPointXY(leg.path.vertexAt(vertices - 1 if minutes >= leg.arrive else 0))
        if leg.depart < minutes < leg.arrive and leg.path.length():
            share = (minutes - leg.depart) / (leg.arrive - leg.depart)
            point = leg.path.interpolate(share * leg.path.length()).asPoint()
        return point.x(), point.y()
