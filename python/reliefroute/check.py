"""The answer of a check."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .records import Amount, Finding, Unserved, from_json


@dataclass(frozen=True)
class Workload:
    """What can be served, and about how many vehicle loads it makes. `message` says both."""

    message: str
    loads: int
    cargo: list[Amount]


@dataclass(frozen=True)
class LeftOut:
    """Lines that no vehicle uses, for one reason."""

    reason: str
    km: float


@dataclass(frozen=True)
class NetworkUse:
    """How much of a layer of lines is in use, and how much is not. `message` says both."""

    id: str
    profile: str
    km: float
    left_out: list[LeftOut]
    message: str


@dataclass(frozen=True)
class Servable:
    """Where time can run out: the most of a cargo that any plan could serve."""

    cargo: str
    at_most: float
    needed: float


@dataclass(frozen=True)
class CheckResult:
    """Everything that is wrong with a scenario. With faults, shortages are not looked for."""

    faults: list[Finding]
    warnings: list[Finding]
    shortages: list[Unserved]
    workload: Workload | None = None
    networks: list[NetworkUse] = field(default_factory=list)
    most_served: list[Servable] = field(default_factory=list)


def parse_check(answer: Mapping[str, Any]) -> CheckResult:
    workload = answer.get("workload")
    if workload is not None:
        cargo = [from_json(Amount, entry) for entry in workload["cargo"]]
        workload = from_json(Workload, workload, cargo=cargo)
    return CheckResult(
        faults=[from_json(Finding, entry) for entry in answer["faults"]],
        warnings=[from_json(Finding, entry) for entry in answer["warnings"]],
        shortages=[from_json(Unserved, entry) for entry in answer["shortages"]],
        workload=workload,
        most_served=[from_json(Servable, entry) for entry in answer.get("most_served", [])],
        networks=[
            from_json(NetworkUse, use, left_out=[from_json(LeftOut, e) for e in use["left_out"]])
            for use in answer.get("networks", [])
        ],
    )
