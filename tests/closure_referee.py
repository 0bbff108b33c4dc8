"""Finds vehicles on closed ground, with arithmetic of its own: closure_referee.py SCENARIO RESULTS.

It knows GeoJSON areas whose `from` and `until` are minutes, and whose `hours` are one daily window.
"""

import json
import math
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

Point = Sequence[float]
Edge = tuple[Point, Point]
DAY = 1440
METRES_PER_DEGREE = 111_200
STRIP = 0.0002  # degrees of latitude
ROUNDING = 1e-3  # minutes
BESIDE = 31  # metres: a site this near to its road is on it


def features(path: Path) -> list[dict[str, Any]]:
    return list(json.loads(path.read_text(encoding="utf-8"))["features"])


def edges(line: Sequence[Point]) -> list[Edge]:
    return list(zip(line, line[1:]))


def side(a: Point, b: Point, p: Point) -> float:
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])


def metres(a: Point, b: Point) -> float:
    east = (b[0] - a[0]) * math.cos(math.radians(a[1]))
    return METRES_PER_DEGREE * math.hypot(east, b[1] - a[1])


def strips(a: Point, b: Point) -> range:
    return range(math.floor(min(a[1], b[1]) / STRIP), math.floor(max(a[1], b[1]) / STRIP) + 1)


class Closure:
    """An area, and when it is closed."""

    def __init__(self, feature: dict[str, Any], minute_of_day: int) -> None:
        self.fields, self._minute_of_day = feature["properties"], minute_of_day
        shape = feature["geometry"]
        polygons = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        self._edges: dict[int, list[tuple[int, Point, Point]]] = defaultdict(list)
        for number, polygon in enumerate(polygons):
            for a, b in (edge for ring in polygon for edge in edges(ring)):
                for strip in strips(a, b):
                    self._edges[strip].append((number, a, b))

    def is_in_force(self, depart: float, arrive: float) -> bool:
        begin = max(depart, float(self.fields.get("from", -math.inf))) + ROUNDING
        end = min(arrive, float(self.fields.get("until", math.inf))) - ROUNDING
        if begin > end or "hours" not in self.fields:
            return begin <= end
        rises, falls = (60 * int(t[:2]) + int(t[3:]) for t in self.fields["hours"].split("-"))
        into_tide = (begin + self._minute_of_day - rises) % DAY
        return into_tide < (falls - rises) % DAY or into_tide + end - begin > DAY

    def touches(self, p: Point, q: Point) -> bool:
        around: set[int] = set()
        for number, a, b in self._edges.get(math.floor(p[1] / STRIP), ()):
            if (a[1] > p[1]) != (b[1] > p[1]) and (side(a, b, p) > 0) == (b[1] > a[1]):
                around ^= {number}
        return bool(around) or any(
            side(a, b, p) * side(a, b, q) < 0 and side(p, q, a) * side(p, q, b) < 0
            for strip in strips(p, q)
            for _, a, b in self._edges.get(strip, ())
        )


class Referee:
    """A scenario's closures, and the bridges that are above them."""

    def __init__(self, folder: Path) -> None:
        scenario = json.loads((folder / "scenario.json").read_text(encoding="utf-8"))
        start = datetime.fromisoformat(scenario["start_time"])
        self._closures = [
            Closure(feature, 60 * start.hour + start.minute)
            for feature in features(folder / scenario["layers"]["hazards"])
            if not feature["properties"].get("speed_factor")
        ]
        self._networks = {kind["id"]: kind["networks"][0] for kind in scenario["vehicle_types"]}
        self._lines = {n["id"] for n in scenario["networks"] if "lines" in n}
        self._bridges = [
            edge
            for network in scenario["networks"]
            if "hazard_exempt_field" in network
            for line in features(folder / network["lines"])
            if line["properties"].get(network["hazard_exempt_field"])
            for edge in edges(line["geometry"]["coordinates"])
        ]

    def closures_met(self, results: Path, delay: float = 0) -> Iterator[str]:
        """Describe each leg that would meet a closure if it were driven so many minutes later."""
        for leg in features(results / "routes.geojson"):
            fields = leg["properties"]
            network = self._networks[fields["vehicle_type"]]
            pieces = self._on_the_ground(leg["geometry"]["coordinates"], network)
            for closure in self._closures:
                named = closure.fields.get("networks")
                if (
                    network in (named.split(",") if named else self._lines)
                    and closure.is_in_force(fields["depart"] + delay, fields["arrive"] + delay)
                    and any(closure.touches(*piece) for piece in pieces)
                ):
                    yield f"{fields['vehicle']}, leg {fields['leg']}: {closure.fields['name']}"

    def _on_the_ground(self, line: Sequence[Point], network: str) -> list[Edge]:
        pieces = edges(line)
        if network not in self._lines:
            return pieces
        for end in (-1, 0):  # between a site and its road
            if pieces and metres(*pieces[end]) < BESIDE:
                del pieces[end]
        return [piece for piece in pieces if not self._is_on_a_bridge(piece)]

    def _is_on_a_bridge(self, piece: Edge) -> bool:
        return any(
            all(metres(a, p) + metres(p, b) < metres(a, b) + 0.05 for p in piece)
            for a, b in self._bridges
            if abs(a[1] - piece[0][1]) <= abs(a[1] - b[1]) + 1e-6
        )


if __name__ == "__main__":
    sys.exit("\n".join(Referee(Path(sys.argv[1])).closures_met(Path(sys.argv[2]))) or None)
