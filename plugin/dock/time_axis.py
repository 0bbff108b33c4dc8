"""The part of a plan that the timeline shows, and the round times and days in it."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..results.clock import DAY, Clock

TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720)
NARROWEST = 10  # minutes


@dataclass(frozen=True)
class TimeAxis:
    """From begin to end, in minutes."""

    clock: Clock
    begin: float
    end: float

    @property
    def length(self) -> float:
        """The minutes in view, of which there are never none."""
        return (self.end - self.begin) or 1

    def showing(self, begin: float, length: float) -> TimeAxis:
        """Return the nearest view that lies within the plan."""
        length = min(max(length, NARROWEST), self.clock.end)
        begin = min(max(begin, 0), self.clock.end - length)
        return TimeAxis(self.clock, begin, begin + length)

    def zoomed(self, factor: float, about: float) -> TimeAxis:
        """Return a closer or wider view, in which one time stays where it is."""
        length = max(self.length / factor, NARROWEST)
        return self.showing(about - (about - self.begin) * length / self.length, length)

    def ticks(self, most: float) -> list[int]:
        """Return round times of day: up to so many, and none if those would all be midnights."""
        step = next((s for s in TICK_MINUTES if s * most >= self.length), None)
        if step is None:
            return []
        first = math.ceil((self.begin + self.clock.since_midnight) / step) * step
        return list(range(first - self.clock.since_midnight, int(self.end) + 1, step))

    def days(self, most: float) -> list[int]:
        """Return the days in view, or every second or third, so that there are up to so many."""
        every = math.ceil(self.length / DAY / max(most, 1))
        in_view = range(self.clock.day_of(self.begin), self.clock.day_of(self.end) + 1)
        return [day for day in in_view if (day - 1) % every == 0]
