"""The layers that a scenario is made of, and the fields that each one may have."""

from __future__ import annotations

from dataclasses import dataclass

from ..folders import slug
from ..text import tr
from .description import (
    DELIVERY,
    DIRECT,
    HAZARDS,
    LINES,
    PICKUP,
    ROLES,
    Binding,
    Description,
    Network,
)


@dataclass(frozen=True)
class Column:
    """A field that the helper reads. Key is its name in the exported scenario."""

    key: str
    label: str
    kind: type = str
    aliases: tuple[str, ...] = ()
    is_quantity: bool = False


@dataclass(frozen=True)
class Table:
    """One layer's place in a scenario. Role is one of ROLES, or a network's kind."""

    role: str
    title: str
    file: str
    binding: Binding
    columns: tuple[Column, ...]

    @property
    def name(self) -> str:
        """The role, or the network's id."""
        return self.role if self.role in ROLES else self.title


def role_title(role: str) -> str:
    """Return a role's name."""
    return {
        "depots": tr("Depots"),
        "warehouses": tr("Warehouses"),
        "nodes": tr("Nodes"),
        "ports": tr("Ports"),
        "relief_centres": tr("Relief centres"),
        HAZARDS: tr("Hazards"),
    }[role]


def role_meaning(role: str) -> str:
    """Return what a role is, for someone who has not read the manual."""
    return {
        "depots": tr("where vehicles start"),
        "warehouses": tr("where supplies are in stock"),
        "nodes": tr("places that need help"),
        "ports": tr("where cargo changes vehicle"),
        "relief_centres": tr("where people are taken"),
        HAZARDS: tr("areas that close or slow lines"),
    }[role]


def all_tables(description: Description) -> list[Table]:
    """Return the tables of all roles, and of the networks that have one."""
    networks = [network_table(description, n) for n in description.networks if n.kind != DIRECT]
    return [role_table(description, role) for role in ROLES] + networks


def role_table(description: Description, role: str) -> Table:
    """Return the table of one kind of site, or of the hazards."""
    columns = _hazard_columns() if role == HAZARDS else _site_columns(description, role)
    return Table(role, role_title(role), f"{role}.geojson", description.layers[role], columns)


def network_table(description: Description, network: Network) -> Table:
    """Return the table of a network's lines or travel times."""
    stem = f"network-{description.networks.index(network) + 1}-{slug(network.id)}"
    if network.kind == LINES:
        return Table(network.kind, network.id, f"{stem}.geojson", network.binding, line_columns())
    columns = (
        Column("from", tr("From site"), aliases=("origin", "origin_id")),
        Column("to", tr("To site"), aliases=("destination", "destination_id")),
        Column("minutes", tr("Minutes"), float),
        Column("metres", tr("Metres"), float, ("meters",)),
    )
    return Table(network.kind, network.id, f"{stem}.csv", network.binding, columns)


def line_columns() -> tuple[Column, ...]:
    """Return a line layer's fields. Exemption from hazards has no alias: bridges flood too."""
    return (
        Column("speed", tr("Speed (km/h)"), float, ("maxspeed", "max_speed", "speed_kmh")),
        Column("oneway", tr("One-way"), aliases=("one_way",)),
        Column("level", tr("Level (bridge, tunnel)"), int),
        Column("hazard_exempt", tr("Exempt from hazards"), bool),
    )


def _hazard_columns() -> tuple[Column, ...]:
    return (
        Column("name", tr("Name"), aliases=("id",)),
        Column("speed_factor", tr("Speed factor (empty closes)"), float),
        Column("networks", tr("Networks (empty: all)")),
    )


def _site_columns(description: Description, role: str) -> tuple[Column, ...]:
    columns = [Column("id", tr("Id")), Column("name", tr("Name")), *_quantities(description, role)]
    if role == "nodes":
        columns.append(Column("priority", tr("Priority (higher first)"), int))
        columns.append(Column("split", tr("Several visits allowed"), bool))
    return (*columns, Column("networks", tr("Networks (empty: any near)")))


def _quantities(description: Description, role: str) -> list[Column]:
    cargo = description.cargo
    label, keys = {
        "depots": (
            tr("Vehicles: {}"),
            [vehicle_type.id for vehicle_type in description.vehicle_types],
        ),
        "warehouses": (tr("Stock: {}"), [c.id for c in cargo if c.kind == DELIVERY]),
        "nodes": (tr("Demand: {}"), [c.id for c in cargo]),
        "ports": (tr("Allows: {}"), [c.id for c in cargo]),
        "relief_centres": (tr("Capacity: {}"), [c.id for c in cargo if c.kind == PICKUP]),
    }[role]
    return [Column(key, label.format(key), int, is_quantity=True) for key in keys]
