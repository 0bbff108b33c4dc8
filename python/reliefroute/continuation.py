"""What a plan that continues another adds to plan.json."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .records import from_json


@dataclass(frozen=True)
class _AboutVehicle:
    vehicle: str  # as Route.vehicle
    vehicle_name: str
    depot: str
    vehicle_type: str
    number: int
    message: str


@dataclass(frozen=True)
class Report(_AboutVehicle):
    """A row of a status table, as it was understood at the moment `at`."""

    at: float
    row: int
    report: str
    stop: int | None = None
    site: str = ""
    minutes: float = 0.0
    until: float = 0.0  # the late vehicle does nothing new before then
    cargo: str = ""
    quantity: float | None = None
    load: str = ""
    name: str = ""  # of the site
    time: float | None = None  # when it happened
    position: tuple[float, float] | None = None  # longitude and latitude
    planned: float | None = None  # in place of the quantity, or of the time
    sheet: str = ""  # of a handouts workbook
    stop_assumed: bool = False  # the row names no stop, so stop and site are as planned


@dataclass(frozen=True)
class Halted(_AboutVehicle):
    """A vehicle that is out of service or cannot get home, and the site where it stays."""

    ending: str
    site: str
    name: str
    since: float
    position: tuple[float, float] | None = None  # longitude and latitude, if not at the site


@dataclass(frozen=True)
class CrewChange(_AboutVehicle):
    """A crew that must be told its `message`."""

    change: str  # redirected, retimed, called_out, stood_down or halted
    keeps: int = 0  # how many of its next stops stay
    dropped: list[str] = field(default_factory=list)  # sites that are no longer its own
    other_ways: list[str] = field(default_factory=list)  # sites to which its way has changed
    turn_back: str = ""  # the site to which it has to turn
    closures: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Lot:
    """A quantity of one cargo at one site."""

    site: str
    name: str
    cargo: str
    quantity: float
    pickup: bool
    message: str
    unit: str = ""
    vehicle: str = ""  # that lost it, or brings it back
    cause: str = ""
    remedy: str = ""
    since: float | None = None  # the moment that first listed it
    # Only pickups that were set down have these.
    origin: str = ""  # their node
    due: float | None = None  # its deadline
    fetched: float | None = None


@dataclass(frozen=True)
class NodeChange:
    """The units that a node is served in all, and when the last of them, in each plan."""

    site: str
    name: str
    cargo: str
    before: float
    after: float
    earlier_finish: float
    finish: float
    unit: str = ""


@dataclass(frozen=True)
class Count:
    """What a node was found to hold of a daily cargo at `time`, as applied at the moment `at`."""

    at: float
    time: float
    site: str
    name: str
    cargo: str
    quantity: float


@dataclass(frozen=True)
class Changes:
    """How a plan differs from the one that it continues. `summary` has the gravest first."""

    summary: list[str]
    earlier_makespan: float
    earlier_lateness: float
    nodes: list[NodeChange]
    crews: list[CrewChange]


@dataclass(frozen=True)
class Continuation:
    """The plan is fixed before `at`. No vehicle can take on what is `stranded`."""

    at: float
    moments: list[float]
    margin: float
    reports: list[Report]
    lost: list[Lot]
    returned: list[Lot]
    stranded: list[Lot]
    halted: list[Halted]
    changes: Changes
    set_down: list[Lot] = field(default_factory=list)  # pickups that were set down on the way
    kept: list[str] = field(default_factory=list)  # the vehicles whose stops were to stay
    closures: list[str] = field(default_factory=list)  # on the ways of the earlier plan
    language: str = ""  # of the crews' messages; English if empty
    counts: list[Count] = field(default_factory=list)


def position_of(data: dict[str, Any]) -> tuple[float, float] | None:
    if "position" not in data:
        return None
    longitude, latitude = data["position"]
    return longitude, latitude


def parse_continuation(data: dict[str, Any]) -> Continuation:
    changes = data["changes"]
    return from_json(
        Continuation,
        data,
        reports=[from_json(Report, row, position=position_of(row)) for row in data["reports"]],
        halted=[from_json(Halted, row, position=position_of(row)) for row in data["halted"]],
        changes=from_json(
            Changes,
            changes,
            nodes=[from_json(NodeChange, entry) for entry in changes["nodes"]],
            crews=[from_json(CrewChange, entry) for entry in changes["crews"]],
        ),
        counts=[from_json(Count, entry) for entry in data.get("counts", [])],
        set_down=[from_json(Lot, entry) for entry in data.get("set_down", [])],
        **{
            key: [from_json(Lot, entry) for entry in data[key]]
            for key in ("lost", "returned", "stranded")
        },
    )
