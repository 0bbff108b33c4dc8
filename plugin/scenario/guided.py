"""Adding a yard, or a boat or helicopter link, with all the sites and fields that it needs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any

from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer

from ..notes import PluginError
from ..text import tr
from . import presets, sites
from .description import LINES, Description, Network, VehicleType
from .matching import match_fields
from .tables import Table, network_table, role_table

PLENTY = 999_999_999  # a stock that never runs out
SNAP = 500  # metres: the helper's default
NEARBY = 30_000  # metres within which a node lends a landing place its name


@dataclass
class End:
    """One end of a link, as it was clicked. Reach is how exact the click is, in metres."""

    point: QgsPointXY
    reach: float
    name: str = ""
    vehicles: dict[str, int] = field(default_factory=dict)  # that start there
    is_node: bool = False


class Guide:
    """Editable returns a role's layer, once it has been made or copied if need be."""

    def __init__(
        self,
        description: Description,
        project: QgsProject,
        editable: Callable[[Table], QgsVectorLayer],
    ) -> None:
        self._description, self._project, self._editable = description, project, editable

    def add_yard(self, at: End, stock: Mapping[str, int]) -> str:
        """Add a depot and a warehouse at one place, and return its name."""
        name, point = at.name or self._free_name(tr("Yard"), "depots"), self._on_a_line(at)
        roles = [
            role
            for role, counts in (("depots", at.vehicles), ("warehouses", stock))
            if any(counts.values())
        ]
        if not roles:
            raise PluginError(tr("Give the yard some vehicles or stock, and click again."))
        with self._editing(roles):
            site = self._add("depots", point, name=name, **at.vehicles) if "depots" in roles else 0
            stores, layer = self._table("warehouses"), self._layer("warehouses")
            if site and layer is self._layer("depots"):
                sites.change(stores, layer, site, stock)
            elif "warehouses" in roles:
                self._add("warehouses", point, name=name, **stock)
        return name

    def add_link(self, preset: str, count: int, near: End, far: End) -> tuple[str, str]:
        """Add a direct network between two ends, and vehicles for it. Return the ends' names."""
        if sites.metres(near.point, far.point) <= near.reach:
            raise PluginError(tr("The two ends are at one place. Zoom in, and click them again."))
        ends = [(end, self._site_at(end)) for end in (near, far)]
        if far.is_node and ends[1][1] is None:
            raise PluginError(tr("There is no node at the far end. Click both ends again."))
        with self._editing(["depots", *(site[0] if site else "ports" for _, site in ends)]):
            network, vehicle_type = self._add_network(preset)
            (start, here), (goal, there) = (self._join(end, network) for end in (near, far))
            self._add("depots", here, name=start, networks=network.id, **{vehicle_type.id: count})
            if any(far.vehicles.values()):
                self._add("depots", there, name=goal, **far.vehicles)
        return start, goal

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

    def _join(self, end: End, network: Network) -> tuple[str, QgsPointXY]:
        """Put the site at an end on the network, or else a new port. Return its name and place."""
        site = self._site_at(end)
        if site is not None:
            role, found = site
            table = self._table(role)
            listed = re.findall(r"[^,;\s][^,;]*", sites.text_of(table, found.feature, "networks"))
            networks = ",".join([*(listed or self._networks_at(found.point)), network.id])
            sites.change(table, self._layer(role), found.feature.id(), {"networks": networks})
            return sites.text_of(table, found.feature, "name") or end.name, found.point
        point, ports = self._on_a_line(end), self._table("ports")
        open_to_all = [n.id for n in self._description.networks if not n.listed_only]
        networks = ",".join([*(self._networks_at(point) or open_to_all), network.id])
        matched = match_fields(ports, self._layer("ports").fields().names())
        allowed = {c.key: 1 for c in ports.columns if c.is_quantity and c.key in matched}
        name = end.name or self._landing_name(point)
        self._add("ports", point, name=name, networks=networks, **allowed)
        return name, point

    def _site_at(self, end: End) -> tuple[str, sites.Found] | None:
        roles = ["nodes"] if end.is_node else ["ports", "warehouses", "relief_centres"]
        reach = max(end.reach, SNAP) if end.is_node else min(end.reach, SNAP)
        found = ((role, sites.nearest(self._layer(role), end.point, reach)) for role in roles)
        return next(((role, site) for role, site in found if site is not None), None)

    def _lines(self) -> Iterator[tuple[Network, QgsVectorLayer | None]]:
        for network in self._description.networks:
            if not network.listed_only:
                binding = network_table(self._description, network).binding
                yield network, self._project.mapLayer(binding.layer)

    def _on_a_line(self, end: End) -> QgsPointXY:
        """A click is seldom exact, and was meant for the road beside it."""
        layers = (layer for network, layer in self._lines() if network.kind == LINES)
        found = filter(None, (sites.nearest(layer, end.point, end.reach) for layer in layers))
        return next((near.point for near in sorted(found, key=lambda f: f.metres)), end.point)

    def _networks_at(self, point: QgsPointXY) -> list[str]:
        """Return the networks that a site there uses while it names none."""
        return [
            network.id
            for network, layer in self._lines()
            if network.kind != LINES or sites.nearest(layer, point, network.snap or SNAP)
        ]

    def _landing_name(self, point: QgsPointXY) -> str:
        node = sites.nearest(self._layer("nodes"), point, NEARBY)
        place = sites.text_of(self._table("nodes"), node.feature, "name") if node else ""
        name = tr("{place} landing").format(place=place) if place else tr("Landing")
        return self._free_name(name, "ports")

    def _free_name(self, name: str, role: str) -> str:
        layer, table = self._layer(role), self._table(role)
        features = layer.getFeatures() if layer is not None else []
        taken = [sites.text_of(table, feature, "name") for feature in features]
        numbered = (f"{name} {n}" for n in range(2, len(taken) + 2))
        return next(free for free in (name, *numbered) if free not in taken)

    def _add(self, role: str, point: QgsPointXY, /, **values: Any) -> int:
        return sites.add(self._table(role), self._layer(role), point, values)

    def _table(self, role: str) -> Table:
        return role_table(self._description, role)

    def _layer(self, role: str) -> Any:
        return self._project.mapLayer(self._description.layers[role].layer)

    def _editing(self, roles: Iterable[str]) -> AbstractContextManager[None]:
        """Have all layers ready before any is changed."""
        return sites.editing({self._editable(self._table(role)) for role in dict.fromkeys(roles)})
