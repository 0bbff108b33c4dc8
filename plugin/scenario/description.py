"""What the analyst says about an operation, and which layers hold the rest."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

DELIVERY, PICKUP = "delivery", "pickup"
LINES = "lines"
DIRECT = "direct"
MATRIX = "matrix"
SITE_ROLES = ("depots", "warehouses", "nodes", "ports", "relief_centres")
HAZARDS = "hazards"
HAZARD_POINTS = "hazard_points"
HAZARD_LINES = "hazard_lines"
HAZARD_SHAPES = (HAZARDS, HAZARD_POINTS, HAZARD_LINES)  # a QGIS layer holds one kind of shape
FORECAST = "forecast"
HAZARD_ROLES = (*HAZARD_SHAPES, FORECAST)
ROLES = (*SITE_ROLES, *HAZARD_ROLES)
PROFILES = ("road", "foot", "rail", "waterway", "ferry", "all")
# Where a vehicle type spends its off hours.
DEPOT = "depot"
ANYWHERE = "anywhere"
ROAD = "road"
TIME_FIELDS = ("due", "opens", "hours", "stop_time", "overnight", "refuel")  # of sites, in format 2
RULE_FIELDS = ("berths", "vehicles", "call_signs", "closes", "keeps", "days_left")  # in format 3
RATES = ("cost_per_hour", "cost_per_day", "cost_per_km")
COST = "cost"  # the objective
USUAL_DAYS = 14
NEWEST_FORMAT = 3
ANY_ROLE = ""  # of a site that the user names: whichever is no depot
LEAVE_OUT = "leave_out"
ZONE = r"Z|[+-]\d\d:\d\d"
# The kinds of overruling.
GIVE = "give"
NOT_BEFORE = "not_before"
KEEP = "keep"


@dataclass
class Binding:
    """A layer, by its id, and the fields chosen for it. An empty choice means no field."""

    layer: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    times: dict[str, float] = field(
        default_factory=dict
    )  # what a field's numbers are multiplied by
    spare: dict[str, str] = field(default_factory=dict)  # choices that this layer has no field for
    per_head: dict[str, bool] = field(default_factory=dict)  # whether such a field counts people


@dataclass
class Cargo:
    """A kind of supplies or of people. Weight and volume are per unit."""

    id: str
    kind: str = DELIVERY
    weight: float = 0
    volume: float = 0
    name: str = ""
    unit: str = ""
    is_guess: bool = False  # nobody has said yet what one unit is
    due: float | str | None = None  # minutes, or a moment as the helper reads it
    apart: list[str] = field(default_factory=list)  # cargo that it never shares a vehicle with
    max_ride: float | None = None  # minutes
    daily: bool | None = None  # the nodes' figures are needs per day
    keeps: float | None = None  # the days' worth that a node can store


@dataclass
class VehicleType:
    """A kind of vehicle. It carries the cargo that it has a handling time for."""

    id: str
    networks: list[str] = field(default_factory=list)
    speed: float | None = None
    max_weight: float | None = None
    max_volume: float | None = None
    start: float = 0
    returns: bool = True
    handling: dict[str, float] = field(default_factory=dict)
    name: str = ""
    gross_weight: float | None = None
    stop_time: float | None = None
    hours: str = ""
    overnight: str = ""  # empty: at its DEPOT
    endurance: float | None = None
    refuel_time: float | None = None
    height: float | None = None
    width: float | None = None
    axle_load: float | None = None
    four_wheel_drive: bool | None = None
    fords: bool | None = None
    until: float | str | None = None  # minutes, or a moment as the helper reads it
    max_travel: float | None = None  # minutes
    cost_per_hour: float | None = None
    cost_per_day: float | None = None
    cost_per_km: float | None = None


@dataclass
class Speed:
    """The speed of the lines that have a value in a field. With no field, the value is a class."""

    field: str = ""
    value: str = ""
    kmh: float = 0  # 0 leaves the lines out


@dataclass
class Network:
    """Somewhere that vehicles travel. None leaves a number to the helper's default.

    The binding holds its lines, its table of times or, if it is direct, its obstacles.
    """

    id: str
    kind: str = LINES
    binding: Binding = field(default_factory=Binding)
    listed_only: bool = False
    speed: float | None = None
    snap: float | None = None
    join: str = "vertices"
    tolerance: float | None = None
    name: str = ""
    profile: str = ""
    speeds: list[Speed] = field(default_factory=list)
    only_where_cut_off: bool = False  # each export lists it at the nodes that nothing else reaches


@dataclass
class Forecast:
    """How to read the layer of flood extents, each of which has a time."""

    stays: bool = True  # or else an extent holds until the forecast's next time
    unit: int = 60  # the minutes in one, where the times are numbers
    issued: str = ""  # the moment from which such numbers count, if not the start


@dataclass(frozen=True)
class SiteRef:
    """What a site was called and where it lay, by which it is found again."""

    role: str
    id: str
    name: str
    location: tuple[float, float] | None  # longitude, latitude


@dataclass
class Amendment:
    """A value that the project holds for a site whose own file is not to be written to."""

    site: SiteRef
    key: str
    value: str | float


@dataclass
class Overruling:
    """What the dispatcher has decided, whatever the search would do."""

    kind: str
    words: str
    site: SiteRef | None = None
    vehicle: str = ""  # its label
    vehicle_type: str = ""
    opens: str | float = ""  # a moment as the helper reads it
    plan: int = 0  # the number of the run in which it was decided
    made: int = 0  # and of the run that came of it
    cost: str = ""


@dataclass
class Options:
    """How to solve. A time limit of 0 seconds leaves it to the solver."""

    solver: str = "search"
    objective: str = ""  # empty is the usual one
    time_limit: int = 0
    continuous: bool = False
    language: str = ""  # of the crews, if not English: a tag, or the path of the user's own file
    finish_by: int | None = None  # the minute by which the cheapest plan ends


@dataclass
class Description:
    """Everything about a scenario that is not in its layers."""

    name: str = ""
    description: str = ""
    start_time: str = ""
    schematic: bool = False
    without_position: str = ""  # LEAVE_OUT; otherwise such a site is a fault
    cargo: list[Cargo] = field(default_factory=list)
    vehicle_types: list[VehicleType] = field(default_factory=list)
    networks: list[Network] = field(default_factory=list)
    layers: dict[str, Binding] = field(default_factory=lambda: {role: Binding() for role in ROLES})
    options: Options = field(default_factory=Options)
    scenario_format: int = NEWEST_FORMAT
    # By role: the layer for sites that are added where the role's own layer cannot be edited.
    added: dict[str, Binding] = field(default_factory=dict)
    amendments: list[Amendment] = field(default_factory=list)
    overrulings: list[Overruling] = field(default_factory=list)
    days: int | None = None
    currency: str = ""
    forecast: Forecast = field(default_factory=Forecast)

    @property
    def is_format_1(self) -> bool:
        """Whether it keeps the meaning of format 1, and so has none of the later keys."""
        return self.scenario_format == 1

    @property
    def has_format_3(self) -> bool:
        """Whether the keys of format 3 count."""
        return self.scenario_format >= 3

    @property
    def has_daily_needs(self) -> bool:
        """Whether any cargo is needed every day."""
        return any(cargo.daily for cargo in self.cargo)

    @property
    def usual_objective(self) -> str | None:
        """The goal where none is chosen. Left to itself, replan would keep the earlier plan's."""
        return None if self.has_daily_needs else "cascade"

    @property
    def kept_vehicles(self) -> list[str]:
        """The labels of the vehicles that keep their routes."""
        return [overruling.vehicle for overruling in self.overrulings if overruling.kind == KEEP]

    @property
    def zone(self) -> str:
        """The time zone in which the start time ends, if any."""
        return "".join(re.findall(f"(?:{ZONE})$", self.start_time))

    @property
    def needs_start_time(self) -> bool:
        """Whether a vehicle type or a cargo goes by the clock."""
        has_hours = any(vehicle_type.hours for vehicle_type in self.vehicle_types)
        moments = [*(cargo.due for cargo in self.cargo), *(t.until for t in self.vehicle_types)]
        has_date = any(isinstance(moment, str) for moment in moments)
        return (has_hours or has_date) and not self.is_format_1

    def bindings(self) -> list[Binding]:
        """Return the bindings of all roles and networks."""
        return [*self.layers.values(), *(network.binding for network in self.networks)]

    def set_daily(self, cargo: Cargo, is_daily: bool) -> None:
        """Say whether a cargo is needed every day. The days and the goal come and go with that."""
        had_daily_needs = self.has_daily_needs
        cargo.daily = is_daily or None
        if not is_daily:
            cargo.keeps = None
        if self.has_daily_needs and not had_daily_needs:
            self.days = self.days or USUAL_DAYS
            self.options.objective = ""
        elif had_daily_needs and not self.has_daily_needs:
            self.days = None

    def rename_cargo(self, cargo: Cargo, new_id: str) -> None:
        """Rename a cargo wherever it is named."""
        for other in self.cargo:
            other.apart = [new_id if name == cargo.id else name for name in other.apart]
        for vehicle_type in self.vehicle_types:
            if cargo.id in vehicle_type.handling:
                vehicle_type.handling[new_id] = vehicle_type.handling.pop(cargo.id)
        cargo.id = new_id

    def remove_cargo(self, cargo: Cargo) -> None:
        """Remove a cargo wherever it is named."""
        self.set_daily(cargo, False)
        self.cargo.remove(cargo)
        self.drop_amendments(cargo.id)
        for other in self.cargo:
            other.apart = [name for name in other.apart if name != cargo.id]
        for binding in self.layers.values():
            binding.times.pop(cargo.id, None)
        for vehicle_type in self.vehicle_types:
            vehicle_type.handling.pop(cargo.id, None)

    def remove_vehicle_type(self, vehicle_type: VehicleType) -> None:
        """Remove a vehicle type, and what the project says of its vehicles."""
        self.vehicle_types.remove(vehicle_type)
        self.drop_amendments(vehicle_type.id)
        self.overrulings = [o for o in self.overrulings if o.vehicle_type != vehicle_type.id]

    def drop_amendments(self, key: str) -> None:
        """Forget what the project holds for one field."""
        self.amendments = [amendment for amendment in self.amendments if amendment.key != key]

    def rename_network(self, network: Network, new_id: str) -> None:
        """Rename a network in the vehicle types too."""
        for vehicle_type in self.vehicle_types:
            vehicle_type.networks = [
                new_id if used == network.id else used for used in vehicle_type.networks
            ]
        network.id = new_id

    def remove_network(self, network: Network) -> None:
        """Remove a network, also from the vehicle types."""
        self.networks.remove(network)
        for vehicle_type in self.vehicle_types:
            vehicle_type.networks = [used for used in vehicle_type.networks if used != network.id]
