"""Making in the layers and the description a change that a study has tried.

The layers' edits are left unsaved, so that they can be looked at and undone.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from qgis.core import QgsFeature, QgsProject, QgsVectorLayer

from .. import client
from ..notes import PluginError
from ..text import tr
from . import fleet, sites
from .amending import listed
from .description import FORECAST, HAZARDS, SITE_ROLES, Description, VehicleType
from .editing import Site, SiteEditor
from .origins import Origins
from .tables import Table, network_table, role_table

_ROLES = {"add_stock": "warehouses", "add_shelter": "relief_centres"}


class Adopter:
    """Origins are those of an export of the layers as they are now."""

    def __init__(self, description: Description, project: QgsProject, origins: Origins) -> None:
        self._description = description
        self._project = project
        self._origins = origins
        self._sites = SiteEditor(description, project)

    def adopt(self, outcome: client.Outcome) -> None:
        """Make the change."""
        if isinstance(outcome, (client.FinishBy, client.Enough)):
            for added in outcome.added:
                self._add("depots", added.depot, added.vehicle_type, added.count)
        if isinstance(outcome, client.Enough):
            for berths in outcome.berths:
                self._sites.change(self._site(SITE_ROLES, berths.site), {"berths": berths.berths})
            self._add_tanks(outcome.tanks)
        if isinstance(outcome, client.Change):
            self._make(outcome)

    def _make(self, outcome: client.Change) -> None:
        if outcome.change == "add_vehicle":
            self._add("depots", outcome.depot or "", outcome.vehicle_type or "", 1)
        elif outcome.change == "remove_vehicle":
            self._release(outcome)
        elif outcome.change in ("add_stock", "add_shelter"):
            role = _ROLES[outcome.change]
            self._add(role, outcome.site or "", outcome.cargo or "", outcome.quantity or 0)
        elif outcome.change == "add_berth":
            site = self._site(SITE_ROLES, outcome.site or "")
            self._sites.change(site, {"berths": outcome.berths})
        elif outcome.change == "longer_hours":
            self._type(outcome).hours = outcome.hours or ""
        elif outcome.change == "later_until":
            until = outcome.until or ""
            self._type(outcome).until = float(until) if re.fullmatch(r"[\d.]+", until) else until
        elif outcome.change == "more_travel":
            self._type(outcome).max_travel = outcome.max_travel
        elif outcome.change == "add_storage":
            self._add_tanks(outcome.tanks)
        elif outcome.change == "shorten_hazard":
            self._shorten(outcome)
        elif outcome.hazard_number is not None:
            self._clear(outcome.hazard or "", outcome.hazard_number)
        else:
            self._open_line(outcome.network or "", outcome.feature or 0)

    def _add(self, role: str, site_id: str, key: str, quantity: float) -> None:
        site = self._site([role], site_id)
        times, text = site.table.binding.times.get(key, 1), self._sites.text(site, key)
        try:
            total = float(text or 0) + math.ceil(quantity / times)
        except ValueError:
            message = tr('"{text}" at {site} is no plain number. Change it in "{layer}" yourself.')
            words = {"text": text, "site": site_id, "layer": site.layer.name()}
            raise PluginError(message.format(**words)) from None
        if total < 0:
            raise _out_of_date(site_id)
        self._sites.change(site, {key: int(total) if total.is_integer() else total})

    def _release(self, change: client.Change) -> None:
        """Remove a group's last vehicle, and its name wherever that is listed."""
        kind, depot = change.vehicle_type or "", self._site(["depots"], change.depot or "")
        group = fleet.group_at(self._description, self._project, depot, kind)
        self._add("depots", change.depot or "", kind, -1)
        signs = fleet.call_signs(group)
        number = int(float(group.count))
        names = [f"{change.depot} {kind} {number}", f"{group.depot_name} {kind} {number}"]
        last = number - 1
        gone = {name.casefold() for name in [*names, *signs[last:]]}
        if len(signs) >= number:
            field = fleet.call_signs_field(self._description, self._project, group, signs[:last])
            self._sites.change(depot, {fleet.CALL_SIGNS: field})
        for site in (site for role in SITE_ROLES for site in self._sites.all(role)):
            permitted = listed(self._sites.text(site, "vehicles"))
            left = [name for name in permitted if name.casefold() not in gone]
            if left != permitted:
                self._sites.change(site, {"vehicles": ", ".join(left) or "none"})
        overrulings = self._description.overrulings
        self._description.overrulings = [o for o in overrulings if o.vehicle != names[0]]

    def _site(self, roles: Iterable[str], site_id: str) -> Site:
        for role in roles:
            found = self._origins.locate(role_table(self._description, role).file, site_id)
            site = self._sites.at(role, found[0].layer_id, found[1]) if found else None
            if site is not None:
                return site
        raise _out_of_date(site_id)

    def _add_tanks(self, tanks: Iterable[client.Tank]) -> None:
        """A node has one field for all its cargo."""
        keeps: dict[str, float] = {}
        for tank in tanks:
            keeps[tank.site] = max(tank.keeps, keeps.get(tank.site, 0))
        for site_id, days in keeps.items():
            self._sites.change(self._site(["nodes"], site_id), {"keeps": days})

    def _type(self, change: client.Change) -> VehicleType:
        name = change.vehicle_type or ""
        found = [known for known in self._description.vehicle_types if known.id == name]
        if not found:
            raise _out_of_date(name)
        return found[0]

    def _shorten(self, change: client.Change) -> None:
        table, layer, feature = self._hazard(change.hazard or "", change.hazard_number or 0)
        moments = {"from": change.begins, "until": change.until}
        given = {key: moment for key, moment in moments.items() if moment is not None}
        sites.change(table, layer, feature.id(), given)

    def _clear(self, name: str, number: int) -> None:
        _, layer, feature = self._hazard(name, number)
        sites.delete(layer, feature.id())

    def _hazard(self, name: str, number: int) -> tuple[Table, QgsVectorLayer, QgsFeature]:
        hazards = role_table(self._description, HAZARDS)
        table, layer, feature = self._find(hazards, f"feature {number}", name)
        if sites.text_of(table, feature, "name") not in ("", name):
            raise _out_of_date(name)
        if table.role == FORECAST:  # whose steps end one another
            raise PluginError(tr("This hazard comes from the forecast. Change it in that layer."))
        return table, layer, feature

    def _open_line(self, name: str, number: int) -> None:
        found = [network for network in self._description.networks if network.id == name]
        if not found:
            raise _out_of_date(name)
        table = network_table(self._description, found[0])
        _, layer, feature = self._find(table, f"feature {number}", name)
        if not sites.text_of(table, feature, "closed"):
            raise _out_of_date(name)
        sites.clear(table, layer, feature.id(), "closed")

    def _find(
        self, table: Table, named: str, title: str
    ) -> tuple[Table, QgsVectorLayer, QgsFeature]:
        """Hazards share a file, so the table that is returned may be another."""
        found = self._origins.locate(table.file, named)
        layer = found and self._project.mapLayer(found[0].layer_id)
        if found is None or layer is None:
            raise _out_of_date(title)
        return found[0].table, layer, layer.getFeature(found[1])


def _out_of_date(name: str) -> PluginError:
    message = tr('"{name}" is no longer as it was when you asked. Ask again.')
    return PluginError(message.format(name=name))
