"""What the helper reports, other than a plan."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

Record = TypeVar("Record")
WIDE_GAP = 0.1  # a wider gap says more about the bound than about the plan


def from_json(kind: type[Record], data: Mapping[str, Any], **parsed: Any) -> Record:
    """Build a dataclass from the keys that it knows, since later versions may add others."""
    values = {**data, **parsed}
    if values.get("location"):
        values["location"] = tuple(values["location"])
    known = kind.__dataclass_fields__  # type: ignore[attr-defined]
    record = kind(**{key: v for key, v in values.items() if key in known and known[key].init})
    for key in values.keys() & known.keys():
        if not known[key].init:
            object.__setattr__(record, key, values[key])
    return record


def spans_of(spans: list[dict[str, float]]) -> list[tuple[float, float]]:
    return [(span["from"], span["to"]) for span in spans]


@dataclass(frozen=True)
class Finding:
    """A fault, which stops the run, or a warning. `location` is longitude and latitude."""

    severity: str
    message: str
    file: str = ""
    feature: str = ""
    field: str = ""
    location: tuple[float, float] | None = None

    def __str__(self) -> str:
        parts = (self.file, self.feature, self.field and f'field "{self.field}"')
        place = ", ".join(part for part in parts if part)
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True)
class Unserved:
    """Demand that no plan can meet. `message` is its cause. Only a check gives `location`."""

    site: str
    cargo: str
    quantity: float
    reason: str
    message: str
    remedy: str = ""
    location: tuple[float, float] | None = None
    name: str = ""
    unit: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.name or self.site)


@dataclass(frozen=True)
class Amount:
    """A quantity of one cargo."""

    cargo: str
    quantity: float
    unit: str = ""


@dataclass(frozen=True)
class MostServed:
    """Where time can run out: what a plan serves of a cargo, and what no plan can exceed."""

    cargo: str
    served: float
    at_most: float
    needed: float


@dataclass(frozen=True)
class Sample:
    """A scenario that is built into the helper."""

    name: str
    summary: str


@dataclass(frozen=True)
class Event:
    """One line of the helper's progress. Fields that its kind, `event`, lacks are None."""

    event: str
    stage: str | None = None
    elapsed: float | None = None
    done: float | None = None
    makespan: float | None = None
    lower_bound: float | None = None
    gap: float | None = None
    iterations: int | None = None
    levels: int | None = None
    levels_bound: float | None = None
    plan: str | None = None
    status: str | None = None
    unserved: int | None = None
    rule: int | None = None
    message: str | None = None
    finding: Finding | None = None
    loads: int | None = None
    cargo: list[Amount] | None = None
    lateness: float | None = None
    least_share: float | None = None
    most_served: list[MostServed] | None = None
    cost: float | None = None
    currency: str | None = None
    open: float | None = None

    @property
    def gap_is_wide(self) -> bool:
        """Whether there is a gap, and it is too wide for a headline."""
        return self.gap is not None and self.gap > WIDE_GAP


def parse_event(data: Mapping[str, Any]) -> Event:
    finding = from_json(Finding, data) if data["event"] == "finding" else None
    cargo = [from_json(Amount, e) for e in data["cargo"]] if data["event"] == "workload" else None
    most_served = [from_json(MostServed, e) for e in data.get("most_served", [])] or None
    return from_json(Event, data, finding=finding, cargo=cargo, most_served=most_served)
