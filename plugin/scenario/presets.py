"""Cargo, vehicle types and networks to begin from. Weights are in kg and volumes in m³."""

from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from .description import (
    ANYWHERE,
    DELIVERY,
    DIRECT,
    PICKUP,
    Cargo,
    Description,
    Network,
    VehicleType,
)

CARGO = {
    cargo.id: cargo
    for cargo in (
        Cargo("water", DELIVERY, 500, 1, unit="pallets", is_guess=True),
        Cargo("food", DELIVERY, 300, 1, unit="pallets", is_guess=True),
        Cargo("medicine", DELIVERY, 20, 0.1, unit="boxes", is_guess=True),
        Cargo("evacuees", PICKUP, 90, 1, unit="people"),
        Cargo("patients", PICKUP, 120, 2.5, unit="people"),
    )
}
PALLET = 500  # kg

# A handling time is looked up by the cargo's id, then by its kind. That of deliveries is for the
# weight of the cargo's preset, or else of a PALLET.
VEHICLE_TYPES = {
    vehicle_type.id: vehicle_type
    for vehicle_type in (
        VehicleType("truck", ["roads"], 60, 8000, 25, handling={DELIVERY: 1}),
        VehicleType("bus", ["roads"], 60, 4500, 45, handling={PICKUP: 0.2, "patients": 5}),
        VehicleType("ambulance", ["roads"], 80, 600, 5, handling={"patients": 4, "medicine": 0.5}),
        VehicleType("boat", ["sea"], 20, 3000, 20, handling={DELIVERY: 2, PICKUP: 0.5}),
        VehicleType(
            "helicopter", ["air"], 200, 1500, 12, handling={DELIVERY: 2, PICKUP: 0.5, "patients": 3}
        ),
        VehicleType("train", ["rail"], 60, 200000, 600, handling={DELIVERY: 0.5, PICKUP: 0.1}),
    )
}

# What format 2 adds to each of those. Times are in minutes.
WORKING_DAYS: dict[str, dict[str, Any]] = {
    "truck": {"hours": "06:00-20:00", "stop_time": 10, "endurance": 600, "refuel_time": 15},
    "bus": {"hours": "06:00-20:00", "stop_time": 5, "endurance": 600, "refuel_time": 15},
    "ambulance": {"hours": "06:00-22:00", "stop_time": 3, "endurance": 420, "refuel_time": 10},
    "boat": {"hours": "06:00-18:00", "stop_time": 10, "endurance": 360, "refuel_time": 20},
    "helicopter": {"hours": "06:00-18:00", "stop_time": 5, "endurance": 150, "refuel_time": 15},
    "train": {"hours": "06:00-22:00", "stop_time": 20, "overnight": ANYWHERE},
}
FIRST_HOUR = 6

# Straight-line networks are listed_only, or boats would sail over land to every site.
NETWORKS = {
    network.id: network
    for network in (
        Network("roads", speed=35),
        Network("rail", listed_only=True, profile="rail"),
        Network("sea", DIRECT, listed_only=True),
        Network("air", DIRECT, listed_only=True),
    )
}


def starter() -> Description:
    """Return the smallest description that both delivers and evacuates."""
    description = Description()
    for cargo in ("water", "evacuees"):
        add_cargo(description, cargo)
    for vehicle_type in ("truck", "bus"):
        add_vehicle_type(description, vehicle_type)
    return description


def add_cargo(description: Description, name: str) -> Cargo:
    """Add a preset, or else a blank cargo. Preset types that suit it get a handling time."""
    preset = CARGO.get(name, Cargo(name, is_guess=True))
    cargo = replace(preset, id=unused(name, (c.id for c in description.cargo)))
    description.cargo.append(cargo)
    for vehicle_type in description.vehicle_types:
        if vehicle_type.id in VEHICLE_TYPES:
            vehicle_type.handling.update(handling(VEHICLE_TYPES[vehicle_type.id], [cargo]))
    return cargo


def add_vehicle_type(description: Description, name: str) -> VehicleType:
    """Add a preset and the network that it needs, or else a type that carries everything."""
    first_network = [network.id for network in description.networks[:1]]
    preset = VEHICLE_TYPES.get(
        name, VehicleType(name, first_network, 50, handling={DELIVERY: 1, PICKUP: 1})
    )
    vehicle_type = replace(
        deepcopy(preset),
        id=unused(name, (t.id for t in description.vehicle_types)),
        handling=handling(preset, description.cargo),
        **({} if description.is_format_1 else WORKING_DAYS.get(name, {})),
    )
    description.vehicle_types.append(vehicle_type)
    give_start_time(description)
    for network in vehicle_type.networks:
        if all(known.id != network for known in description.networks):
            add_network(description, network)
    return vehicle_type


def give_start_time(description: Description) -> None:
    """Have an operation that goes by the clock, and has no start time, begin next morning."""
    if description.needs_start_time and not description.start_time:
        day = datetime.now() + timedelta(hours=24 - FIRST_HOUR)
        description.start_time = f"{day.date().isoformat()}T{FIRST_HOUR:02d}:00"


def add_network(description: Description, name: str) -> Network:
    """Add a preset, or else a network of lines."""
    network = deepcopy(NETWORKS.get(name, Network(name)))
    network.id = unused(name, (n.id for n in description.networks))
    description.networks.append(network)
    return network


def handling(preset: VehicleType, cargo: Iterable[Cargo]) -> dict[str, float]:
    """Return a preset's minutes for one unit of each cargo that it carries."""
    times = {}
    for c in cargo:
        minutes = preset.handling.get(c.id, preset.handling.get(c.kind))
        if minutes is not None:
            usual = CARGO[c.id].weight if c.id in CARGO else PALLET
            share = c.weight / usual if c.kind == DELIVERY and c.weight else 1
            times[c.id] = rounded(minutes * share)
    return times


def rounded(minutes: float) -> float:
    """Return a derived figure without false precision."""
    return float(f"{minutes:.3g}")


def unused(name: str, taken: Iterable[str]) -> str:
    """Return name, or else the first of name_2, name_3, … that is not taken."""
    known = {other.casefold() for other in taken}
    candidates = [name, *(f"{name}_{n}" for n in range(2, len(known) + 2))]
    return next(candidate for candidate in candidates if candidate.casefold() not in known)
