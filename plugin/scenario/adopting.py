"""Making in the layers and the description a change that a study has tried.

The layers' edits are left unsaved, so that they can be looked at and undone.
"""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.core import QgsFeature, QgsProject, QgsVectorLayer

from .. import client
from ..notes import PluginError
from ..text import tr
from . import sites
from .description import HAZARDS, Description
from .origins import Origins
from .tables import Table, network_table, role_table

_ROLES = {
    "add_vehicle": "depots",
    "remove_vehicle": "depots",
    "add_stock": "warehouses",
    "add_shelter": "relief_centres",
}


def site_role(outcome: client.Change | client.FinishBy) -> str | None:
    """Return the role of the sites that must be edited, if any."""
    return _ROLES.get(outcome.change) if isinstance(outcome, client.Change) else "depots"


class Adopter:
    """Origins are those of an export of the layers as they are now."""

    def __init__(self, description: Description, project: QgsProject, origins: Origins) -> None:
        self._description, self._project, self._origins = description, project, origins

    def adopt(self, outcome: client.Change | client.FinishBy) -> None:
        """Make the change."""
        if isinstance(outcome, client.FinishBy):
            for added in outcome.added:
                self._add("depots", added.depot, added.vehicle_type, added.count)
        elif outcome.change in ("add_vehicle", "remove_vehicle"):
            step = 1 if outcome.change == "add_vehicle" else -1
            self._add("depots", outcome.depot or "", outcome.vehicle_type or "", step)
        elif outcome.change in ("add_stock", "add_shelter"):
            role = _ROLES[outcome.change]
            self._add(role, outcome.site or "", outcome.cargo or "", outcome.quantity or 0)
        elif outcome.change == "longer_hours":
            self._set_hours(outcome.vehicle_type or "", outcome.hours or "")
        elif outcome.hazard_number is not None:
            self._clear(outcome.hazard or "", outcome.hazard_number)
        else:
            self._open_line(outcome.network or "", outcome.feature or 0)

    def _add(self, role: str, site: str, key: str, quantity: float) -> None:
        table = role_table(self._description, role)
        _, layer, feature = self._find(table, site, site)
        times, text = table.binding.times.get(key, 1), sites.text_of(table, feature, key)
        try:
            total = float(text or 0) + math.ceil(quantity / times)
        except ValueError:
            message = tr('"{text}" at {site} is no plain number. Change it in "{layer}" yourself.')
            raise PluginError(message.format(text=text, site=site, layer=layer.name())) from None
        if total < 0:
            raise _out_of_date(site)
        plain = replace(table, binding=replace(table.binding, times={}))
        sites.change(plain, layer, feature.id(), {key: int(total) if total.is_integer() else total})

    def _set_hours(self, name: str, hours: str) -> None:
        found = [known for known in self._description.vehicle_types if known.id == name]
        if not found:
            raise _out_of_date(name)
        found[0].hours = hours

    def _clear(self, name: str, number: int) -> None:
        hazards = role_table(self._description, HAZARDS)
        table, layer, feature = self._find(hazards, f"feature {number}", name)
        if sites.text_of(table, feature, "name") not in ("", name):
            raise _out_of_date(name)
        sites.delete(layer, feature.id())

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
