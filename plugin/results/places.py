"""Who gets what: the sites of a plan, their visits, and the state of each village."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path

from .. import client
from ..scenario.amending import NO_WAY
from ..text import amount, duration, tr
from . import rations, summary
from .clock import Clock

SERVED = "served"
LATE = "late"
SHORT = "short"
CUT_OFF = "cut_off"


@dataclass(frozen=True)
class Visit:
    """A stop at which cargo moves."""

    route: client.Route
    stop: client.Stop


@dataclass
class Place:
    """A site that a plan visits or leaves unserved. A row without a position has no location."""

    site: str
    name: str
    is_village: bool
    location: tuple[float, float] | None
    visits: list[Visit] = field(default_factory=list)  # in order of time
    unserved: list[client.Unserved] = field(default_factory=list)
    late: list[client.Late] = field(default_factory=list)
    long_rides: list[client.LongRide] = field(default_factory=list)
    stranded: list[client.Lot] = field(default_factory=list)  # here, or from here
    rations: list[client.Ration] = field(default_factory=list)
    closes: float | None = None

    @property
    def to_come(self) -> list[Visit]:
        """The visits that are not yet made."""
        return [visit for visit in self.visits if not visit.stop.done]

    @property
    def is_only_rationed(self) -> bool:
        """Whether it has no need but those of which its shares say all."""
        cargo = {cargo for visit in self.visits for cargo in visit.stop.load}
        cargo |= {entry.cargo for entry in self.unserved}
        return cargo <= {ration.cargo for ration in self.rations} and self.state != CUT_OFF

    @property
    def state(self) -> str:
        """The worst that can be said of it."""
        if any(entry.reason in NO_WAY for entry in self.unserved):
            return CUT_OFF
        if self.unserved or self.stranded:
            return SHORT
        return LATE if self.late or self.long_rides else SERVED


def state_titles() -> dict[str, str]:
    """Return the states' names, best first."""
    return {SERVED: tr("served"), LATE: tr("late"), SHORT: tr("short"), CUT_OFF: tr("cut off")}


def read(folder: Path, plan: client.Plan) -> dict[str, Place]:
    """Return the places by id, from a folder of results."""
    places = {}
    for name in ("stops", "unserved"):
        for feature in json.loads((folder / f"{name}.geojson").read_bytes())["features"]:
            values, point = feature["properties"], feature["geometry"]
            location = (point["coordinates"][0], point["coordinates"][1]) if point else None
            is_village = values.get("kind", "node") == "node"
            places[values["site"]] = Place(values["site"], values["name"], is_village, location)
            places[values["site"]].closes = values.get("closes")
    visits = (Visit(route, stop) for route in plan.routes for stop in route.stops if stop.load)
    for visit in sorted(visits, key=lambda visit: visit.stop.begin):
        if visit.stop.site in places:
            places[visit.stop.site].visits.append(visit)
    for unserved in plan.unserved:
        if unserved.site in places:
            places[unserved.site].unserved.append(unserved)
    for ration in plan.rations:
        if ration.site in places:
            places[ration.site].rations.append(ration)
    for late in plan.late:
        if late.site in places:
            places[late.site].late.append(late)
    for ride in plan.long_rides:
        if ride.site in places:
            places[ride.site].long_rides.append(ride)
    set_down = plan.continuation.set_down if plan.continuation else []
    for lot in summary.stranded(plan):
        lying = (o for o in set_down if (o.site, o.cargo, o.fetched) == (lot.site, lot.cargo, None))
        for site in {lot.site, *(other.origin for other in lying)} & {*places}:
            places[site].stranded.append(lot)
    return places


def work(stop: client.Stop, plan: client.Plan) -> list[str]:
    """Say what is unloaded and loaded at a stop."""
    not_the_sites = {
        "left": tr("Leave {} to be fetched"),
        "fetched": tr("Fetch {}"),
        "lost": tr("Lost: {}"),
    }
    return [
        not_the_sites.get(stop.mark, tr("Load {}") if quantity > 0 else tr("Unload {}")).format(
            amount(abs(quantity), cargo, plan.units.get(cargo, ""))
        )
        for cargo, quantity in sorted(stop.load.items(), key=lambda pair: pair[1] > 0)
    ]


def visit_line(visit: Visit, plan: client.Plan) -> str:
    """Say who comes, when and with what."""
    when = Clock.of(plan).time(visit.stop.begin)
    return f"{when}  {visit.route.vehicle_name}: {'; '.join(work(visit.stop, plan))}"


def troubles(place: Place, plan: client.Plan) -> list[str]:
    """Say what a place lacks, when it closes, and what comes late."""
    lines = [
        tr("Stranded at {0}: {1}").format(lot.name, amount(lot.quantity, lot.cargo, lot.unit))
        for lot in place.stranded
    ]
    for ration in place.rations:
        lines += filter(None, (rations.gets(ration), rations.dry(ration)))
    if place.closes is not None:
        lines.append(tr("Closes {}").format(Clock.of(plan).time(place.closes)))
    lines += [
        tr("Not served: {}").format(amount(entry.quantity, entry.cargo, entry.unit))
        for entry in place.unserved
    ]
    for entry in place.late:
        what = amount(entry.quantity, entry.cargo, entry.unit)
        worst = duration(entry.most_minutes or entry.minutes)
        lines.append(tr("Late by up to {time}: {what}").format(time=worst, what=what))
    for ride in place.long_rides:
        what = amount(ride.quantity, ride.cargo, plan.units.get(ride.cargo, ""))
        worst = duration(ride.most_minutes)
        lines.append(tr("Ride too long by up to {time}: {what}").format(time=worst, what=what))
    return lines
