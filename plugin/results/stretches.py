"""The stretches of a leg that are driven without a rest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import QgsGeometry, QgsPointXY

from .. import client


@dataclass(frozen=True)
class Stretch:
    """From one share of a leg's path to another."""

    depart: float
    arrive: float
    share_from: float
    share_to: float

    def share_at(self, minutes: float) -> float:
        """Return how much of the path lies behind the vehicle."""
        if minutes >= self.arrive:
            return self.share_to
        driven = max(minutes - self.depart, 0) / ((self.arrive - self.depart) or 1)
        return self.share_from + driven * (self.share_to - self.share_from)


def of_leg(
    path: QgsGeometry, depart: float, arrive: float, rests: Sequence[client.Rest]
) -> list[Stretch]:
    """Return a leg's stretches in order. The rests are all of its route's."""
    found, share = [], 0.0
    for rest in rests:
        if depart < (rest.begin + rest.finish) / 2 < arrive:
            along = path.lineLocatePoint(QgsGeometry.fromPointXY(QgsPointXY(*rest.position)))
            reached = max(share, along / path.length()) if path.length() else 0
            found.append(Stretch(depart, rest.begin, share, reached))
            depart, share = rest.finish, reached
    return [*found, Stretch(depart, arrive, share, 1)]
