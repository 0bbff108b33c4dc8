"""Where a plan has its vehicles at a moment. This only reads its times and loads."""

from __future__ import annotations

from dataclasses import dataclass

from .ends import Leg
from .plan import Plan, Route

ROUNDING = 1e-7


@dataclass(frozen=True)
class Whereabouts:
    """A vehicle at `site` or, if on the road, a `share` of its way there from `origin`."""

    vehicle: str
    vehicle_name: str
    state: str  # at_depot, travelling, resting (on the road), working, waiting, finished or halted
    site: str
    origin: str
    share: float
    last_stop: int  # the number of the last that it has begun, from 1; or 0
    aboard: dict[str, float]  # once that stop's work is done


def whereabouts(plan: Plan, minute: float) -> list[Whereabouts]:
    """Return where each vehicle with a route is, if the plan is followed."""
    return [_locate(route, minute) for route in plan.routes]


def _locate(route: Route, minute: float) -> Whereabouts:
    begun = [stop for stop in route.stops if stop.begin < minute]
    aboard: dict[str, float] = {}
    for stop in begun:
        for cargo, load in stop.load.items():
            aboard[cargo] = aboard.get(cargo, 0) + load
    aboard = {cargo: units for cargo, units in aboard.items() if units > ROUNDING}

    def at(state: str, site: str, origin: str = "", share: float = 1.0) -> Whereabouts:
        name = route.vehicle_name
        return Whereabouts(
            route.vehicle, name, state, site, origin or site, share, len(begun), aboard
        )

    def on_the_way(site: str, leg: Leg, arrives: float) -> Whereabouts:
        is_resting = any(rest.begin <= minute < rest.finish for rest in leg.rests)
        driven, driving = minute - left - leg.rested(minute), arrives - left - leg.rested(arrives)
        return at("resting" if is_resting else "travelling", site, origin, driven / (driving or 1))

    if minute <= route.start:
        return at("at_depot", route.depot)
    origin, left = route.depot, route.start
    for stop in route.stops:
        if minute < stop.arrive:
            return on_the_way(stop.site, stop.leg, stop.arrive)
        if minute <= stop.depart and minute < route.duration:
            works = (stop.load or stop.refuel) and stop.begin < minute < stop.finish
            return at("working" if works else "waiting", stop.site)
        origin, left = stop.site, stop.depart
    if minute < route.duration:
        return on_the_way(route.depot, route.leg_home, route.duration)
    if route.ending:
        return at("halted", origin)
    return at("finished", route.depot if route.duration > left else origin)
