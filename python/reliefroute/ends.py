"""What plan.json says where time can run out: rests on the road, hazards in time."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .records import from_json, spans_of


@dataclass(frozen=True)
class Rest:
    """Off hours that are spent on the road. `position` is longitude and latitude."""

    begin: float
    finish: float
    position: tuple[float, float]
    metres: float | None = None  # from where the leg begins


@dataclass(frozen=True)
class Crossing:
    """A place on a leg that a hazard `closes`. `leave_by` is the last moment to set out."""

    hazard: str
    position: tuple[float, float]
    closes: float
    leave_by: float
    road: str = ""


@dataclass(frozen=True)
class Leg:
    """What a crew must know of a way, besides its times."""

    rests: list[Rest] = field(default_factory=list)
    crossings: list[Crossing] = field(default_factory=list)

    def rested(self, minute: float) -> float:
        """Return the minutes of rest before a moment."""
        return sum(max(min(rest.finish, minute) - rest.begin, 0) for rest in self.rests)


@dataclass(frozen=True)
class Hazard:
    """One that comes or goes. `spans` are when it is in force within the plan, as (from, to)."""

    name: str
    speed_factor: float
    spans: list[tuple[float, float]]
    begins: float | None = None
    until: float | None = None


def parse_leg(data: dict[str, Any]) -> Leg:
    return Leg(
        rests=[
            from_json(Rest, r, begin=r["from"], finish=r["to"], position=tuple(r["position"]))
            for r in data.get("rests", [])
        ],
        crossings=[
            from_json(Crossing, c, position=tuple(c["position"])) for c in data.get("crossings", [])
        ],
    )


def parse_hazard(data: dict[str, Any]) -> Hazard:
    return from_json(Hazard, data, spans=spans_of(data["spans"]), begins=data.get("from"))
