"""plan.json as dataclasses. Times are minutes from the start of the operation."""

from __future__ import annotations

import json
import math
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .continuation import Continuation, parse_continuation, position_of
from .costs import Costs, parse_costs
from .ends import Hazard, Leg, Rest, parse_hazard, parse_leg
from .errors import InputError
from .rations import Ration, RationLimit
from .records import WIDE_GAP, Finding, MostServed, Unserved, from_json, spans_of

FORMAT = 3
DAY = 1440  # minutes


@dataclass(frozen=True)
class Stop:
    """One visit. `load` is, by cargo, positive onto the vehicle and negative off it.

    Its work lies between `begin` and `finish`: in format 1, the whole visit.
    """

    site: str
    arrive: float
    depart: float
    load: dict[str, float]
    wait: float = 0.0
    begin: float = math.nan
    finish: float = math.nan
    refuel: bool = False
    off_hours: bool = False  # the vehicle stands here outside its hours
    # Only a continued plan has these.
    done: bool = False  # it was begun before the moment
    mark: str = ""  # left, fetched, lost, missed, turned_back, diverted, trapped or forced_night
    delay: float = 0.0  # minutes by which the leg to it is reported to be late
    confirmed: bool = False  # by a report; any other stop that is done is assumed
    closed_by: list[str] = field(default_factory=list)  # on the earlier plan's way to it
    position: tuple[float, float] | None = None  # longitude and latitude, if not at the site
    # Any plan may have these.
    queue: list[tuple[float, float]] = field(default_factory=list)  # waits for a berth
    waybill: str = ""  # of what is loaded here
    way: int = 0  # of a leg that is begun: its number in Plan.ways, from 1
    due: float | None = None  # the earliest deadline of its cargo
    closes: float | None = None  # by when its work must finish
    leg: Leg = field(default_factory=Leg)  # that leads to it

    def __post_init__(self) -> None:
        if math.isnan(self.begin):
            object.__setattr__(self, "begin", self.arrive)
        if math.isnan(self.finish):
            object.__setattr__(self, "finish", self.depart)


@dataclass(frozen=True)
class Late:
    """Units served after `due`: by `minutes` in the mean, the last by `most_minutes`."""

    site: str
    cargo: str
    quantity: float
    minutes: float
    most_minutes: float | None = None
    due: float | None = None
    name: str = ""
    unit: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.name or self.site)


@dataclass(frozen=True)
class LongRide:
    """Units that ride longer than `max_ride`: by `minutes` in the mean, `most_minutes` at most."""

    site: str
    cargo: str
    quantity: float
    max_ride: float
    minutes: float
    most_minutes: float


@dataclass(frozen=True)
class Route:
    """The stops of one vehicle: the `number`-th of its type at its depot."""

    depot: str
    vehicle_type: str
    number: int
    duration: float
    stops: list[Stop]
    start: float = 0.0
    vehicle_name: str = ""  # for people, such as "Qormi yard truck 2"
    ending: str = ""  # out_of_service, cut_off or out_of_fuel: it does not go home
    colour: str = ""  # such as "#0072b2"
    closed_by: list[str] = field(default_factory=list)  # on any way that it had ahead
    way_home: int = 0  # as Stop.way
    until: float | None = None  # by when it must end
    leg_home: Leg = field(default_factory=Leg)

    def __post_init__(self) -> None:
        object.__setattr__(self, "vehicle_name", self.vehicle_name or self.vehicle)

    @property
    def vehicle(self) -> str:
        """The vehicle's label in the result layers, such as "D1 truck 2"."""
        return f"{self.depot} {self.vehicle_type} {self.number}"

    @property
    def rests(self) -> list[Rest]:
        """The off hours that it spends on the road, in order."""
        legs = [*(stop.leg for stop in self.stops), self.leg_home]
        return [rest for leg in legs for rest in leg.rests]


@dataclass(frozen=True)
class LeftBehind:
    """All pickups that reach no relief centre, unserved or stranded."""

    quantity: float
    message: str


@dataclass(frozen=True)
class Plan:
    """A plan. A `status` of "optimal" holds only within `levels`, where that is set."""

    format: int
    solver: str
    status: str
    makespan: float
    lower_bound: float
    routes: list[Route]
    unserved: list[Unserved]
    warnings: list[Finding] = field(default_factory=list)
    scenario: str = ""
    start_time: str | None = None
    objective: str = "cascade"
    continuous: bool = False
    interrupted: bool = False
    levels: int | None = None
    levels_bound: float | None = None
    units: dict[str, str] = field(default_factory=dict)
    lateness: float = 0.0
    late: list[Late] = field(default_factory=list)
    # By vehicle type, where it has hours: (from, to) of each window. See `hours_every`.
    hours: dict[str, list[tuple[float, float]]] = field(default_factory=dict)
    fingerprint: str = ""  # of the scenario's numbers
    continuation: Continuation | None = None
    mark: str = ""  # printed on all that is made from the plan
    left_behind: LeftBehind | None = None
    long_rides: list[LongRide] = field(default_factory=list)
    # The legs' paths, packed for replan. routes.geojson has them as lines.
    ways: list[dict[str, Any]] = field(default_factory=list, repr=False)
    # By the same types: the minutes after which the windows come round, a day or a week.
    hours_every: dict[str, int] = field(default_factory=dict)
    days: int | None = None
    finish_by: float | None = None
    headline: list[str] = field(default_factory=list)  # how much is served, where that is in doubt
    most_served: list[MostServed] = field(default_factory=list)
    hazards: list[Hazard] = field(default_factory=list)  # those that come or go
    least_share: float | None = None
    rations: list[Ration] = field(default_factory=list, repr=False)  # the worst-off first
    ration_limits: list[RationLimit] = field(default_factory=list)
    cost: float | None = None
    currency: str = ""
    costs: Costs | None = None

    @property
    def gap(self) -> float:
        """The share of the makespan that a better plan could save at most, from 0 to 1."""
        return max(0.0, 1 - self.lower_bound / self.makespan) if self.makespan else 0.0

    @property
    def gap_is_wide(self) -> bool:
        """Whether the gap is too wide for a headline."""
        return self.gap > WIDE_GAP


def read_plan(path: str | os.PathLike[str]) -> Plan:
    """Read a plan.json, or the one in a folder of results."""
    file = Path(path, "plan.json") if Path(path).is_dir() else Path(path)
    try:
        data = json.loads(file.read_bytes())
        if data["format"] > FORMAT:
            raise InputError(
                f"{file} has format {data['format']}, and this version reads up to format "
                f"{FORMAT}. Update ReliefRoute."
            )
        return _parse_plan(data)
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    except KeyError as error:
        raise InputError(f"{file} is not a complete plan: it has no {error}.") from error
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"{file} is not a plan: {error}.") from error


def _parse_stop(data: dict[str, Any]) -> Stop:
    queue, leg = spans_of(data.get("queue", [])), parse_leg(data.get("leg", {}))
    return from_json(Stop, data, queue=queue, leg=leg, position=position_of(data))


def _parse_route(data: dict[str, Any]) -> Route:
    stops = [_parse_stop(stop) for stop in data["stops"]]
    return from_json(Route, data, stops=stops, leg_home=parse_leg(data.get("leg_home", {})))


def _parse_plan(data: dict[str, Any]) -> Plan:
    left_behind, hours = data.get("left_behind"), data.get("hours", {})
    return from_json(
        Plan,
        data,
        routes=[_parse_route(route) for route in data["routes"]],
        unserved=[from_json(Unserved, entry) for entry in data["unserved"]],
        late=[from_json(Late, entry) for entry in data.get("late", [])],
        long_rides=[from_json(LongRide, entry) for entry in data.get("long_rides", [])],
        hours={kind: spans_of(windows) for kind, windows in hours.items()},
        hours_every={k: max((w.get("every", DAY) for w in hours[k]), default=DAY) for k in hours},
        most_served=[from_json(MostServed, entry) for entry in data.get("most_served", [])],
        hazards=[parse_hazard(entry) for entry in data.get("hazards", [])],
        rations=[from_json(Ration, entry) for entry in data.get("rations", [])],
        ration_limits=[from_json(RationLimit, entry) for entry in data.get("ration_limits", [])],
        costs=parse_costs(data["costs"]) if "costs" in data else None,
        left_behind=from_json(LeftBehind, left_behind) if left_behind else None,
        warnings=[from_json(Finding, entry) for entry in data.get("warnings", [])],
        continuation=parse_continuation(data["continuation"]) if "continuation" in data else None,
    )
