"""What a plan that continues another adds to plan.json."""

from __future__ import annotations

from dataclasses import dataclass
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


@dataclass(frozen=True)
class Halted(_AboutVehicle):
    """A vehicle that is out of service or cannot get home, and the site where it stays."""

    ending: str
    site: str
    name: str
    since: float


@dataclass(frozen=True)
class CrewChange(_AboutVehicle):
    """A crew that must be told its `message`."""

    change: str  # redirected, retimed, called_out, stood_down or halted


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


def parse_continuation(data: dict[str, Any]) -> Continuation:
    changes = data["changes"]
    return from_json(
        Continuation,
        data,
        reports=[from_json(Report, entry) for entry in data["reports"]],
        halted=[from_json(Halted, entry) for entry in data["halted"]],
        changes=from_json(
            Changes,
            changes,
            nodes=[from_json(NodeChange, entry) for entry in changes["nodes"]],
            crews=[from_json(CrewChange, entry) for entry in changes["crews"]],
        ),
        **{
            key: [from_json(Lot, entry) for entry in data[key]]
            for key in ("lost", "returned", "stranded")
        },
    )
