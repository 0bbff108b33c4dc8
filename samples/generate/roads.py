"""Grows a road network that passes through given places."""

import cmath
import heapq
import math
from collections.abc import Callable, Sequence
from itertools import combinations
from random import Random

from .shapes import winding
from .sheet import Sheet

Link = tuple[int, int]
Allowed = Callable[[complex], bool]
SHORT_LINK = 0.8  # kilometres; such a link may run anywhere, which lets it reach a quay


class Roads:
    """Junctions on the ground that `allowed` accepts, each linked to its natural neighbours."""

    def __init__(self, rng: Random, allowed: Allowed, places: Sequence[complex]) -> None:
        self._rng, self._allowed = rng, allowed
        self._junctions = list(dict.fromkeys(places))

    def scatter(self, centre: complex, radius: float, spacing: float) -> None:
        """Fill a circle with junctions: close together in a town, far apart in the country."""
        for _ in range(round(30 * (radius / spacing) ** 2)):
            point = centre + cmath.rect(
                radius * math.sqrt(self._rng.random()), self._rng.uniform(0, math.tau)
            )
            if all(abs(point - other) >= spacing for other in self._junctions) and self._allowed(
                point
            ):
                self._junctions.append(point)

    def draw(
        self,
        sheet: Sheet,
        towns: Sequence[complex],
        bridges: Sequence[tuple[complex, complex]] = (),
    ) -> None:
        """Add the lines to the roads layer. The shortest ways between towns become main roads."""
        index = self._junctions.index
        spans = [(index(a), index(b)) for a, b in bridges]
        links = self._links()
        main: set[Link] = set()
        for a, b in combinations(towns, 2):
            main |= self._shortest_way(links + spans, index(a), index(b))
        for a, b in links:
            kind, speed = ("main", 60) if (a, b) in main else ("minor", 35)
            line = winding(self._rng, self._junctions[a], self._junctions[b])
            sheet.line("roads", line, kind=kind, speed=speed)

    def _links(self) -> list[Link]:
        pairs = combinations(range(len(self._junctions)), 2)
        return [
            (a, b) for a, b in pairs if self._are_neighbours(self._junctions[a], self._junctions[b])
        ]

    def _are_neighbours(self, start: complex, end: complex) -> bool:
        """Say whether no third junction lies between two, which also keeps links from crossing."""
        reach = 0.92 * abs(end - start)
        if any(
            abs(point - start) < reach and abs(point - end) < reach for point in self._junctions
        ):
            return False
        if abs(end - start) < SHORT_LINK:
            return True
        return all(self._allowed(start + (end - start) * i / 16) for i in range(3, 14))

    def _shortest_way(self, links: Sequence[Link], source: int, target: int) -> set[Link]:
        queue: list[tuple[float, int, tuple[Link, ...]]] = [(0.0, source, ())]
        seen = set()
        while queue:
            distance, at, way = heapq.heappop(queue)
            if at == target:
                return set(way)
            if at not in seen:
                seen.add(at)
                for a, b in (link for link in links if at in link):
                    length = abs(self._junctions[a] - self._junctions[b])
                    heapq.heappush(queue, (distance + length, a + b - at, (*way, (a, b))))
        return set()
