"""Where on the map a vehicle is at a time."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsGeometry, QgsPointXY

from .. import geopackage
from . import stretches
from .packing import FILE
from .runs import OpenRun


@dataclass(frozen=True)
class _Leg:
    stretch: stretches.Stretch
    path: QgsGeometry


class Tracks:
    """A run's legs, read once so that its file is not held open."""

    def __init__(self, run: OpenRun) -> None:
        self.names = dict(run.names)  # of the sites, with the depots
        self._legs: dict[str, list[_Leg]] = {}
        layer = geopackage.open_table(run.folder / FILE, "routes", "routes")
        has_names = "from_name" in layer.fields().names()  # runs of release 0.1.0 have none
        rests = {route.vehicle: route.rests for route in run.plan.routes}
        for leg in layer.getFeatures():
            self.names.setdefault(leg["from"], leg["from_name" if has_names else "from"])
            legs = self._legs.setdefault(leg["vehicle"], [])
            path, own = leg.geometry(), rests.get(leg["vehicle"], [])
            legs += [
                _Leg(s, path) for s in stretches.of_leg(path, leg["depart"], leg["arrive"], own)
            ]

    def position(self, vehicle: str, minutes: float) -> tuple[float, float] | None:
        """Return a longitude and a latitude, unless the vehicle has no leg."""
        legs = self._legs.get(vehicle)
        if not legs:
            return None
        leg = next((leg for leg in reversed(legs) if leg.stretch.depart <= minutes), legs[0])
        share = leg.stretch.share_at(minutes)
        vertices = leg.path.constGet().nCoordinates()
        point = QgsPointXY(leg.path.vertexAt(vertices - 1 if share >= 1 else 0))
        if 0 < share < 1 and leg.path.length():
            point = leg.path.interpolate(share * leg.path.length()).asPoint()
        return point.x(), point.y()
