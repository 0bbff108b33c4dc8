"""What the analyst says about an operation, and which layers hold the rest."""

from __future__ import annotations

from dataclasses import dataclass, field

DELIVERY, PICKUP = "delivery", "pickup"
LINES, DIRECT, MATRIX = "lines", "direct", "matrix"
SITE_ROLES = ("depots", "warehouses", "nodes", "ports", "relief_centres")
HAZARDS, HAZARD_POINTS, HAZARD_LINES = "hazards", "hazard_points", "hazard_lines"
HAZARD_ROLES = (HAZARDS, HAZARD_POINTS, HAZARD_LINES)  # a QGIS layer holds one kind of shape
ROLES = (*SITE_ROLES, *HAZARD_ROLES)
PROFILES = ("road", "foot", "rail", "waterway", "ferry", "all")
DEPOT, ANYWHERE = "depot", "anywhere"  # where a vehicle type spends its off hours
TIME_FIELDS = ("due", "opens", "hours", "stop_time", "overnight", "refuel")  # of sites, in format 2
NEWEST_FORMAT = 2


@dataclass
class Binding:
    """A layer, by its id, and the fields chosen for it. An empty choice means no field."""

    layer: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    times: dict[str, float] = field(
        default_factory=dict
    )  # what a field's numbers are multiplied by
    spare: dict[str, str] = field(default_factory=dict)  # choices that this layer has no field for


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


@dataclass
class Options:
    """How to solve. A time limit of 0 seconds leaves it to the solver."""

    solver: str = "search"
    objective: str = "cascade"
    time_limit: int = 0
    continuous: bool = False


@dataclass
class Description:
    """Everything about a scenario that is not in its layers."""

    name: str = ""
    description: str = ""
    start_time: str = ""
    schematic: bool = False
    cargo: list[Cargo] = field(default_factory=list)
    vehicle_types: list[VehicleType] = field(default_factory=list)
    networks: list[Network] = field(default_factory=list)
    layers: dict[str, Binding] = field(default_factory=lambda: {role: Binding() for role in ROLES})
    options: Options = field(default_factory=Options)
    scenario_format: int = NEWEST_FORMAT

    @property
    def is_format_1(self) -> bool:
        """Whether it keeps the meaning of format 1, and so has none of the later keys."""
        return self.scenario_format == 1

    @property
    def needs_start_time(self) -> bool:
        """Whether a vehicle type or a cargo goes by the clock."""
        has_hours = any(vehicle_type.hours for vehicle_type in self.vehicle_types)
        has_date = any(isinstance(cargo.due, str) for cargo in self.cargo)
        return (has_hours or has_date) and not self.is_format_1

    def bindings(self) -> list[Binding]:
        """Return the bindings of all roles and networks."""
        return [*self.layers.values(), *(network.binding for network in self.networks)]

    def rename_cargo(self, cargo: Cargo, new_id: str) -> None:
        """Rename a cargo in the handling times too."""
        for vehicle_type in self.vehicle_types:
            if cargo.id in vehicle_type.handling:
                vehicle_type.handling[new_id] = vehicle_type.handling.pop(cargo.id)
        cargo.id = new_id

    def remove_cargo(self, cargo: Cargo) -> None:
        """Remove a cargo and its handling times."""
        self.cargo.remove(cargo)
        for binding in self.layers.values():
            binding.times.pop(cargo.id, None)
        for vehicle_type in self.vehicle_types:
            vehicle_type.handling.pop(cargo.id, None)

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
