"""What a plan costs, and the totals of a donor's account."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .records import from_json


@dataclass(frozen=True)
class Expense:
    """The work and cost of one vehicle, type or day. What does not apply is None."""

    hours: float  # of travel and work
    vehicle_days: int
    cost: float
    km: float | None = None  # None where a table of times gives no lengths
    vehicle: str | None = None
    vehicle_name: str | None = None
    vehicle_type: str | None = None
    vehicles: int | None = None  # of a type, in use
    day: int | None = None  # from 1


@dataclass(frozen=True)
class Costs:
    """A plan's cost, divided in three ways."""

    vehicles: list[Expense]
    types: list[Expense]
    days: list[Expense]


@dataclass(frozen=True)
class Accounted:
    """A cargo's units: those still planned, and those assumed or confirmed to be moved."""

    cargo: str
    planned: float
    assumed: float
    confirmed: float
    total: float
    unit: str = ""
    needed: float | None = None


@dataclass(frozen=True)
class Account:
    """The totals of the workbook `file`. What is not known is None."""

    file: Path
    cargo: list[Accounted]
    hours: float
    plan: str = ""  # its mark
    by: str | None = None
    people_reached: float | None = None
    km: float | None = None
    tonne_km: float | None = None
    cost: float | None = None
    currency: str = ""
    notes: list[str] = field(default_factory=list)


def parse_costs(data: dict[str, Any]) -> Costs:
    parts = ("vehicles", "types", "days")
    return Costs(*([from_json(Expense, entry) for entry in data[part]] for part in parts))


def parse_account(data: dict[str, Any]) -> Account:
    cargo = [from_json(Accounted, entry) for entry in data["cargo"]]
    return from_json(Account, data, file=Path(data["file"]), cargo=cargo)
