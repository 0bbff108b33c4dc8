"""A projection in which a small part of the world has its true shape and one scale."""

from __future__ import annotations

import math
from collections.abc import Sequence

from qgis.core import QgsCoordinateReferenceSystem

WIDEST_FOR_UTM = 9  # degrees of longitude
HIGHEST_FOR_UTM = 80  # degrees of latitude


def fitting(locations: Sequence[tuple[float, float]]) -> QgsCoordinateReferenceSystem:
    """Return the UTM zone of some longitudes and latitudes or, if none fits, one about them."""
    first = locations[0][0]
    eastings = [_wrapped(x - first) for x, _ in locations]  # they may lie across the antimeridian
    northings = [y for _, y in locations]
    longitude = _wrapped(first + (min(eastings) + max(eastings)) / 2)
    latitude = (min(northings) + max(northings)) / 2
    if max(eastings) - min(eastings) <= WIDEST_FOR_UTM and abs(latitude) <= HIGHEST_FOR_UTM:
        zone = 1 + math.floor((longitude + 180) / 6)
        return QgsCoordinateReferenceSystem(f"EPSG:{(32600 if latitude >= 0 else 32700) + zone}")
    centre = f"+lat_0={latitude:.2f} +lon_0={longitude:.2f}"
    return QgsCoordinateReferenceSystem.fromProj(f"+proj=aeqd {centre} +datum=WGS84 +units=m")


def _wrapped(degrees: float) -> float:
    return (degrees + 180) % 360 - 180
