"""A route as spans of travel, handling, refuelling and waiting, and its type's off hours."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from .. import client
from .clock import DAY

TRAVEL = "travel"
HANDLING = "handling"
REFUELLING = "fuel"
WAITING = "waiting"
RESTING = "resting"
QUEUING = "queuing"
ON_THE_ROAD = "on the road"  # off hours in the middle of a leg
Period = tuple[float, float]
SHORTEST = 1e-6  # minutes


@dataclass(frozen=True)
class Span:
    """Minutes spent on one thing, at or on the way to a site."""

    kind: str
    begin: float
    end: float
    site: str
    load: dict[str, float] = field(default_factory=dict)
    refuels: bool = False

    @property
    def is_work(self) -> bool:
        """Whether the vehicle does anything."""
        return self.kind not in (WAITING, RESTING, QUEUING, ON_THE_ROAD)


def spans(route: client.Route, off_hours: list[Period]) -> list[Span]:
    """Return the spans in order. They cover the route from its start to its end."""
    found, now = [], route.start
    for stop in route.stops:
        begin, finish = _work(stop)
        kind = REFUELLING if stop.refuel and not stop.load else HANDLING
        pauses = {RESTING: off_hours, QUEUING: stop.queue}
        found += [
            *_on_the_way(Span(TRAVEL, now, stop.arrive, stop.site), stop.leg),
            *_parted(Span(WAITING, stop.arrive, begin, stop.site), pauses),
            Span(kind, begin, finish, stop.site, stop.load, stop.refuel),
            *_parted(Span(WAITING, finish, stop.depart, stop.site), pauses),
        ]
        now = stop.depart
    found += _on_the_way(Span(TRAVEL, now, route.duration, route.depot), route.leg_home)
    return [span for span in found if span.end - span.begin > SHORTEST or span.refuels]


def off_hours(plan: client.Plan, vehicle_type: str) -> list[Period]:
    """Return the gaps between the windows that the plan gives for a type, up to its end."""
    windows = plan.hours.get(vehicle_type)
    if not windows:
        return []
    every = plan.hours_every.get(vehicle_type, DAY)
    rounds = range(-every, int(plan.makespan) + 2 * every, every)
    open_ = [(zero + begin, zero + end) for zero in rounds for begin, end in windows]
    return gaps(open_, plan.makespan)


def gaps(periods: list[Period], until: float) -> list[Period]:
    """Return what periods leave free, from minute 0."""
    found, now = [], 0.0
    for begin, end in [*sorted(periods), (until, until)]:
        if now < min(begin, until):
            found.append((now, min(begin, until)))
        now = max(now, end)
    return found


def _work(stop: client.Stop) -> Period:
    """Return when a stop's cargo moves. A plan of format 1 counts waiting in with that."""
    waited = max(0.0, stop.wait - (stop.begin - stop.arrive) - (stop.depart - stop.finish))
    # Whoever waits has put cargo down already, and picks cargo up last.
    if any(quantity > 0 for quantity in stop.load.values()):
        return stop.begin + waited, stop.finish
    return stop.begin, stop.finish - waited


def _on_the_way(whole: Span, leg: client.Leg) -> list[Span]:
    return _parted(whole, {ON_THE_ROAD: [(rest.begin, rest.finish) for rest in leg.rests]})


def _parted(whole: Span, pauses: dict[str, list[Period]]) -> list[Span]:
    """Cut pauses of known kinds out of a span."""
    if whole.end - whole.begin <= SHORTEST:
        return []
    parts, now = [], whole.begin
    known = sorted((*period, kind) for kind, periods in pauses.items() for period in periods)
    for begin, end, kind in known:
        if begin < whole.end and end > now:
            pause = replace(whole, kind=kind, begin=max(begin, now), end=min(end, whole.end))
            parts += [replace(whole, begin=now, end=pause.begin), pause]
            now = pause.end
    return [*parts, replace(whole, begin=now)]
