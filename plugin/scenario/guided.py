"""Adding a yard, a shelter, or a boat or helicopter link, with all that it needs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer

from ..notes import PluginError
from ..text import tr
from . import landings, presets, sites
from .amending import listed
from .description import LINES, Description, Network, VehicleType
from .editing import Site, SiteEditor
from .landings import SNAP
from .matching import match_fields
from .tables import network_table

PLENTY = 999_999_999  # a stock that never runs out
SAME_PLACE = 50  # metres within which new vehicles join a depot that is there


@dataclass
class End:
    """One end of a link, as it was clicked. Reach is how exact the click is, in metres."""

    point: QgsPointXY
    reach: float
    name: str = ""
    vehicles: dict[str, int] = field(default_factory=dict)  # that start there
    is_node: bool = False
    berths: int = 0  # any number

    def values(self, name: str, quantities: Mapping[str, int]) -> dict[str, object]:
        """Return the fields of a warehouse or a relief centre there."""
        return {"name": name, **quantities, **({"berths": str(self.berths)} if self.berths else {})}


class Guide:
    """Each step saves all of its edits, or none."""

    def __init__(self, description: Description, project: QgsProject) -> None:
        self._description, self._project = description, project
        self._sites = SiteEditor(description, project)

    def add_yard(self, at: End, stock: Mapping[str, int]) -> str:
        """Add a depot and a warehouse at one place, and return its name."""
        has_vehicles, has_stock = any(at.vehicles.values()), any(stock.values())
        if not has_vehicles and not has_stock:
            raise PluginError(tr("Give the yard some vehicles or stock, and click again."))
        name, point = at.name or self._free_name(tr("Yard"), "depots"), self._on_a_line(at)
        with self._sites.saving():
            depot = None
            if has_vehicles:
                depot = self._sites.add("depots", point, {"name": name, **at.vehicles})
            if has_stock:
                self._add_stock(depot, point, at.values(name, stock))
        return name

    def add_shelter(self, at: End, room: Mapping[str, int]) -> str:
        """Add a relief centre, and return its name."""
        if not any(room.values()):
            raise PluginError(tr("Say how many the shelter takes, and click again."))
        name = at.name or self._free_name(tr("Shelter"), "relief_centres")
        with self._sites.saving():
            self._sites.add("relief_centres", self._on_a_line(at), at.values(name, room))
        return name

    def add_link(self, preset: str, count: int, near: End, far: End) -> tuple[str, str]:
        """Add a direct network between two ends, and vehicles for it. Return the ends' names."""
        if sites.metres(near.point, far.point) <= near.reach:
            raise PluginError(tr("The two ends are at one place. Zoom in, and click them again."))
        if far.is_node and self._site_at(far) is None:
            raise PluginError(tr("There is no village at the far end. Click both ends again."))
        with self._sites.saving():
            network, vehicle_type = self._add_network(preset)
            start, here = self._join(near, network)
            goal, there = self._join(far, network)
            self._station(here, start, {vehicle_type.id: count}, network)
            if any(far.vehicles.values()):
                self._station(there, goal, far.vehicles, None)
        return start, goal

    def add_airlift(self, count: int, base: End) -> str:
        """Add helicopters that fly only where no road reaches. Return the name of their base."""
        depot = self._sites.nearest("depots", base.point, min(base.reach, SNAP))
        site = depot or self._site_at(base)
        name = base.name or (site and self._sites.text(site, "name")) or tr("Helipad")
        with self._sites.saving():
            network, vehicle_type = self._add_network("helicopter")
            network.only_where_cut_off = True
            point = site.point if site else base.point
            return self._station(point, name, {vehicle_type.id: count}, network)

    def _add_stock(self, depot: Site | None, point: QgsPointXY, values: dict[str, object]) -> None:
        table, layer = self._sites.to_add_to("warehouses")
        if depot is not None and depot.layer is layer:  # one layer has both roles
            values = sites.in_field_units(table, values)
            self._sites.change(Site(table, layer, depot.feature), values)
        else:
            self._sites.add("warehouses", point, values)

    def _add_network(self, preset: str) -> tuple[Network, VehicleType]:
        """Each link is a network of its own, or boats would cross land from one to another."""
        description = self._description
        network = presets.add_network(description, presets.VEHICLE_TYPES[preset].networks[0])
        for vehicle_type in description.vehicle_types:
            if vehicle_type.id.casefold() == preset:
                vehicle_type.networks.append(network.id)
                return network, vehicle_type
        vehicle_type = presets.add_vehicle_type(description, preset)
        vehicle_type.networks = [network.id]
        return network, vehicle_type

    def _station(
        self, point: QgsPointXY, name: str, counts: Mapping[str, int], network: Network | None
    ) -> str:
        """Put vehicles at the depot that is there, unless it has such, or else at a new one.

        Two depots of one name would show their ids in every vehicle's name.
        """
        counts = {key: count for key, count in counts.items() if count}
        depot = self._sites.nearest("depots", point, SAME_PLACE)
        if depot is None or any(self._sites.text(depot, key).strip("0.") for key in counts):
            name = self._free_name(name, "depots")
            listing = {"networks": network.id} if network else {}
            self._sites.add("depots", point, {"name": name, **listing, **counts})
            return name
        own = self._networks_of(depot)
        networks = [*own, *([network.id] if network else self._networks_at(point))]
        values = {**counts, "networks": ",".join(dict.fromkeys(networks))}
        self._sites.change(depot, sites.in_field_units(depot.table, values))
        return self._sites.text(depot, "name") or name

    def _join(self, end: End, network: Network) -> tuple[str, QgsPointXY]:
        """Put the site at an end on the network, or else a new port. Return its name and place."""
        site = self._site_at(end)
        if site is not None:
            self._sites.change(site, {"networks": ",".join([*self._networks_of(site), network.id])})
            return self._sites.text(site, "name") or end.name, site.point
        point = self._on_a_line(end)
        table, layer = self._sites.to_add_to("ports")
        open_to_all = [n.id for n in self._description.networks if not n.listed_only]
        networks = ",".join([*(self._networks_at(point) or open_to_all), network.id])
        matched = match_fields(table, layer.fields().names())
        allowed = {c.key: 1 for c in table.columns if c.is_quantity and c.key in matched}
        name = end.name or self._landing_name(point)
        self._sites.add("ports", point, {"name": name, "networks": networks, **allowed})
        return name, point

    def _site_at(self, end: End) -> Site | None:
        roles = ["nodes"] if end.is_node else ["ports", "warehouses", "relief_centres"]
        reach = max(end.reach, SNAP) if end.is_node else min(end.reach, SNAP)
        found = (self._sites.nearest(role, end.point, reach) for role in roles)
        return next(filter(None, found), None)

    def _open_networks(self) -> Iterator[tuple[Network, QgsVectorLayer | None]]:
        for network in self._description.networks:
            if not network.listed_only:
                binding = network_table(self._description, network).binding
                yield network, self._project.mapLayer(binding.layer)

    def _line_layers(self) -> list[QgsVectorLayer]:
        layers = (layer for network, layer in self._open_networks() if network.kind == LINES)
        return [layer for layer in layers if layer is not None and layer.isValid()]

    def _on_a_line(self, end: End) -> QgsPointXY:
        """A click is seldom exact, and was meant for the road beside it."""
        near = (sites.nearest(layer, end.point, end.reach) for layer in self._line_layers())
        found = sorted(filter(None, near), key=lambda found: found.metres)
        return found[0].point if found else end.point

    def _networks_of(self, site: Site) -> list[str]:
        return listed(self._sites.text(site, "networks")) or self._networks_at(site.point)

    def _networks_at(self, point: QgsPointXY) -> list[str]:
        """Return the networks that a site there uses while it names none."""
        return [
            network.id
            for network, layer in self._open_networks()
            if network.kind != LINES or sites.nearest(layer, point, network.snap or SNAP)
        ]

    def _landing_name(self, point: QgsPointXY) -> str:
        nodes = [site for site in self._sites.all("nodes") if site.feature.hasGeometry()]
        villages = [(self._sites.text(site, "name"), site.point) for site in nodes]
        place = landings.named_after(point, self._line_layers(), villages)
        name = tr("{place} landing").format(place=place) if place else tr("Landing")
        return self._free_name(name, "ports")

    def _free_name(self, name: str, role: str) -> str:
        taken = [self._sites.text(site, "name") for site in self._sites.all(role)]
        numbered = (f"{name} {n}" for n in range(2, len(taken) + 2))
        return next(free for free in (name, *numbered) if free not in taken)
