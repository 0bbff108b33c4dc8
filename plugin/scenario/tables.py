"""The layers that a scenario is made of, and the fields that each one may have."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from .. import compat
from ..folders import slug
from ..notes import LAYERS, NETWORKS, Control
from ..text import tr
from .description import (
    DELIVERY,
    DIRECT,
    FORECAST,
    HAZARD_LINES,
    HAZARD_POINTS,
    HAZARD_ROLES,
    HAZARDS,
    LINES,
    MATRIX,
    PICKUP,
    ROLES,
    SITE_ROLES,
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
    is_automatic: bool = False  # unless one is chosen, the helper finds the usual fields itself


@dataclass(frozen=True)
class Table:
    """One layer's place in a scenario. Role is one of ROLES, or a network's kind."""

    role: str
    title: str
    file: str
    binding: Binding
    columns: tuple[Column, ...]
    is_added: bool = False

    @property
    def name(self) -> str:
        """The role, or the network's id."""
        return self.role if self.role in ROLES else self.title

    @property
    def control(self) -> Control:
        """Where its layer and fields are chosen."""
        return Control(LAYERS if self.role in ROLES else NETWORKS, self.name)

    @property
    def extract_file(self) -> str:
        """Its file where an OpenStreetMap extract is passed on as it is."""
        return self.file.removesuffix(".geojson") + ".osm.pbf"

    @property
    def shape(self) -> Any:
        """The kind of geometry that its layer has. A table of times has none."""
        if self.role in (*SITE_ROLES, HAZARD_POINTS):
            return compat.POINT
        if self.role == MATRIX:
            return compat.NO_SHAPE
        return compat.LINE if self.role in (LINES, HAZARD_LINES) else compat.POLYGON


def role_title(role: str) -> str:
    """Return a role's name."""
    return {
        "depots": tr("Depots"),
        "warehouses": tr("Warehouses"),
        "nodes": tr("Villages"),
        "ports": tr("Ports"),
        "relief_centres": tr("Relief centres"),
        HAZARDS: tr("Hazards"),
        HAZARD_POINTS: tr("Hazard points"),
        HAZARD_LINES: tr("Hazard lines"),
        FORECAST: tr("Forecast"),
    }[role]


def role_meaning(role: str) -> str:
    """Return what a role is, for someone who has not read the manual."""
    return {
        "depots": tr("where vehicles start"),
        "warehouses": tr("where supplies are in stock"),
        "nodes": tr("and other places that need help"),
        "ports": tr("where cargo changes vehicle"),
        "relief_centres": tr("where people are taken"),
        HAZARDS: tr("areas that close or slow lines"),
        HAZARD_POINTS: tr("such as a fallen bridge"),
        HAZARD_LINES: tr("such as a washed-out stretch"),
        FORECAST: tr("flood extents, each with its time"),
    }[role]


def site_word(role: str) -> str:
    """Return what one site of a role is called. Ids are made from it, so it must not change."""
    return {
        "depots": tr("Depot"),
        "warehouses": tr("Warehouse"),
        "nodes": tr("Node"),
        "ports": tr("Port"),
        "relief_centres": tr("Relief centre"),
    }[role]


def profile_titles() -> dict[str, str]:
    """Return the lines that each of PROFILES uses, after the choice of none."""
    return {
        "": tr("Roads, if the layer has classes"),
        "road": tr("Roads"),
        "foot": tr("Roads and paths, on foot"),
        "rail": tr("Railways"),
        "waterway": tr("Waterways"),
        "ferry": tr("Ferry routes"),
        "all": tr("All lines"),
    }


def roles(description: Description) -> tuple[str, ...]:
    """Return the roles that the scenario's format has."""
    return tuple(role for role in ROLES if first_format(role) <= description.scenario_format)


def first_format(role: str) -> int:
    """Return the format that brought a role."""
    return {HAZARD_POINTS: 2, HAZARD_LINES: 2, FORECAST: 3}.get(role, 1)


def all_tables(description: Description) -> list[Table]:
    """Return the tables of all roles, and of the networks that have one."""
    networks = [n for n in description.networks if n.kind != DIRECT or not description.is_format_1]
    return [
        *(role_table(description, role) for role in roles(description)),
        *(added_table(description, role) for role in description.added),
        *(network_table(description, network) for network in networks),
    ]


def role_table(description: Description, role: str) -> Table:
    """Return the table of one kind of site or of hazard. All hazards share one file."""
    if role in HAZARD_ROLES:
        file, columns = HAZARDS, _hazard_columns(description, role)
    else:
        file, columns = role, _site_columns(description, role)
    return Table(role, role_title(role), f"{file}.geojson", description.layers[role], columns)


def added_table(description: Description, role: str) -> Table:
    """Return the table of the sites that are added to a role. They go into the role's file."""
    own = role_table(description, role)
    binding = replace(description.added[role], times=own.binding.times)
    title = tr("{role} (added)").format(role=own.title)
    return replace(own, title=title, binding=binding, is_added=True)


def network_table(description: Description, network: Network) -> Table:
    """Return the table of a network's lines, travel times or obstacles."""
    stem = f"network-{description.networks.index(network) + 1}-{slug(network.id)}"
    if network.kind != MATRIX:
        columns = line_columns(description.is_format_1) if network.kind == LINES else ()
        return Table(network.kind, network.id, f"{stem}.geojson", network.binding, columns)
    columns = (
        Column("from", tr("From site"), aliases=("origin", "origin_id")),
        Column("to", tr("To site"), aliases=("destination", "destination_id")),
        Column("minutes", tr("Minutes"), float),
        Column("metres", tr("Metres"), float, ("meters",)),
    )
    return Table(network.kind, network.id, f"{stem}.csv", network.binding, columns)


def line_columns(is_format_1: bool) -> tuple[Column, ...]:
    """Return a line layer's fields. Exemption from hazards has no alias: bridges flood too."""
    usual, speeds = not is_format_1, ("maxspeed", "max_speed", "speed_kmh")
    columns = (
        Column("speed", tr("Speed (km/h)"), float, speeds, is_automatic=usual),
        Column("oneway", tr("One-way"), aliases=("one_way",), is_automatic=usual),
        Column("level", tr("Level (bridge, tunnel)"), int, is_automatic=usual),
        Column("hazard_exempt", tr("Exempt from hazards"), bool),
    )
    later = (
        Column("closed", tr("Closed (status)"), bool),
        Column("class", tr("Class of road"), is_automatic=True),
        Column("weight", tr("Weight limit (t)"), float, is_automatic=True),
    )
    return columns if is_format_1 else columns + later


def _hazard_columns(description: Description, role: str) -> tuple[Column, ...]:
    columns = [
        Column("name", tr("Name"), aliases=("id",)),
        Column("speed_factor", tr("Speed factor (empty closes)"), float),
        Column("networks", tr("Networks (empty: all)")),
    ]
    if role == FORECAST:
        return (Column("from", tr("Time")), Column("until", tr("End, if it has one")), *columns)
    if role != HAZARDS:
        columns.append(Column("within", tr("Within (m)"), float))
    if description.has_format_3:
        columns.append(Column("from", tr("From (date, time)")))
        columns.append(Column("until", tr("Until (date, time)")))
        columns.append(Column("hours", tr("Each day (10:00-13:00)")))
    return tuple(columns)


def _site_columns(description: Description, role: str) -> tuple[Column, ...]:
    columns = [Column("id", tr("Id")), Column("name", tr("Name")), *_quantities(description, role)]
    if role == "nodes":
        columns.append(Column("priority", tr("Priority (higher first)"), int))
        columns.append(Column("split", tr("Several visits allowed"), bool))
    columns.append(Column("networks", tr("Networks (empty: any near)")))
    ids = [c.id for c in description.cargo] + [t.id for t in description.vehicle_types]
    others = [] if description.is_format_1 or role == "depots" else _time_columns(role)
    if description.has_format_3 and role != "depots":
        others.append(Column("closes", tr("Closes for good (date, time)")))
        others.append(Column("berths", tr("Berths (vehicles at once)")))
        others.append(Column("vehicles", tr("Only these vehicles")))
    if description.has_daily_needs and role == "nodes":
        others.append(Column("keeps", tr("Can store (days' worth)"), float))
        others.append(Column("days_left", tr("Holds at the start (days' worth)"), float))
    if description.has_format_3 and role == "depots":
        others.append(Column("call_signs", tr("Call signs (truck: Alpha, Bravo)")))
    others.append(Column("notes", tr("Notes for drivers")))
    return (*columns, *(other for other in others if other.key not in map(str.casefold, ids)))


def _time_columns(role: str) -> list[Column]:
    return [
        *([Column("due", tr("Deadline (date, time)"))] if role == "nodes" else []),
        Column("opens", tr("Opens (date, time)")),
        Column("hours", tr("Hours (Mo-Fr 08:00-17:00)")),
        Column("stop_time", tr("Stop time (min)"), float),
        Column("overnight", tr("Overnight (true, or types)")),
        Column("refuel", tr("Refuel (true, or types)")),
    ]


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
