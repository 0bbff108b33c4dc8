"""A route as spans of travel, handling and waiting."""

from __future__ import annotations

from dataclasses import dataclass, field

from .. import client

TRAVEL, HANDLING, WAITING = "travel", "handling", "waiting"


@dataclass(frozen=True)
class Span:
    """Minutes spent on one thing, at or on the way to a site."""

    kind: str
    begin: float
    end: float
    site: str
    load: dict[str, float] = field(default_factory=dict)


def spans(route: client.Route) -> list[Span]:
    """Return the spans in order. They cover the route from its start to its end."""
    found, now = [], route.start
    for stop in route.stops:
        # Whoever waits has put cargo down already, and picks cargo up last.
        collects = any(quantity > 0 for quantity in stop.load.values())
        first, second = (WAITING, HANDLING) if collects else (HANDLING, WAITING)
        change = stop.arrive + stop.wait if collects else stop.depart - stop.wait
        found += [
            Span(TRAVEL, now, stop.arrive, stop.site),
            Span(first, stop.arrive, change, stop.site, stop.load),
            Span(second, change, stop.depart, stop.site, stop.load),
        ]
        now = stop.depart
    found.append(Span(TRAVEL, now, route.duration, route.depot))
    return [span for span in found if span.end - span.begin > 1e-6]
