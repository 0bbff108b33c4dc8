"""Guessing which columns of a list hold its positions, so that one question settles it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsRectangle, QgsVectorLayer

from .. import compat
from ..geopackage import wgs84
from .units import words

NORTH = {"north", "northing", "n", "y", "nord", "norte", "south", "sud", "sur", "sul"}
EAST = {"east", "easting", "e", "x", "est", "este", "leste", "west", "ouest", "oeste"}


def guess(layer: QgsVectorLayer, others: Iterable[QgsVectorLayer]) -> tuple[str, str] | None:
    """Return the columns of longitude and latitude: by their names, or by where the others lie."""
    medians = _degree_columns(layer)
    boxes = [box for box in map(_box, others) if box is not None]

    def score(pair: tuple[str, str]) -> int:
        x, y = pair
        is_inside = any(box.contains(QgsRectangle(*[medians[x], medians[y]] * 2)) for box in boxes)
        return 3 * is_inside + bool(EAST & {*words(x)}) + bool(NORTH & {*words(y)})

    pairs = [(x, y) for y in medians for x in medians if x != y and abs(medians[y]) <= 90]
    best = max(pairs, key=score, default=None)
    return best if best and (score(best) or len(medians) == 2) else None


def _degree_columns(layer: QgsVectorLayer) -> dict[str, float]:
    """Return the median of each column that mostly holds small numbers, some with a fraction."""
    rows, medians = list(layer.getFeatures()), {}
    for name in layer.fields().names():
        cells = [str(row[name]).strip() for row in rows if not compat.is_null(row[name])]
        numbers = [float(c.replace(",", ".")) for c in cells if re.fullmatch(r"-?\d+[.,]?\d*", c)]
        degrees = sorted(number for number in numbers if abs(number) <= 180)
        if len(degrees) > len(cells) / 2 and not all(map(float.is_integer, degrees)):
            medians[name] = degrees[len(degrees) // 2]
    return medians


def _box(layer: QgsVectorLayer) -> QgsRectangle | None:
    to_wgs84 = QgsCoordinateTransform(layer.crs(), wgs84(), layer.transformContext())
    try:
        return None if layer.extent().isEmpty() else to_wgs84.transformBoundingBox(layer.extent())
    except QgsCsException:
        return None
