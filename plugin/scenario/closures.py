"""Closing a line where it was clicked, as a hazard."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import dataclass

from qgis.core import QgsFeature, QgsPointXY, QgsProject, QgsVectorLayer

from ..notes import PluginError
from ..text import tr
from . import sites
from .description import HAZARD_POINTS, HAZARDS, LINES, Description
from .tables import Table, role_table


@dataclass(frozen=True)
class Closure:
    """A hazard, by its name, and the network that it closes."""

    name: str
    network: str
    begins: int | None = None  # minutes
    ends: int | None = None


def add(
    description: Description,
    project: QgsProject,
    editable: Callable[[Table], QgsVectorLayer],
    point: QgsPointXY,
    reach: float,
) -> Closure:
    """Close the nearest line within so many metres, on its network alone: boats pass a bridge."""
    lines = [network for network in description.networks if network.kind == LINES]
    near = [(sites.nearest(project.mapLayer(n.binding.layer), point, reach), n.id) for n in lines]
    found = [(line, network) for line, network in near if line is not None]
    if not found:
        raise PluginError(tr("There is no road or other line there. Zoom in, and click again."))
    line, network = min(found, key=lambda pair: pair[0].metres)
    table = _table(description)
    layer = editable(table)
    taken = {sites.text_of(table, feature, "name") for feature in layer.getFeatures()}
    names = (tr("Closure {number}").format(number=n) for n in itertools.count(1))
    name = next(name for name in names if name not in taken)
    with sites.editing([layer]):
        sites.add(table, layer, line.point, {"name": name, "networks": network})
    return Closure(name, network)


def set_times(
    description: Description, project: QgsProject, closure: Closure, moments: dict[str, str]
) -> None:
    """Say "from" and "until" when a line is closed. An empty moment is no such end."""
    table = _table(description)
    for layer, feature in _features(table, project, closure):
        with sites.editing([layer]):
            sites.change(table, layer, feature.id(), {k: v for k, v in moments.items() if v})
            for key, moment in moments.items():
                if not moment and sites.text_of(table, feature, key):
                    sites.clear(table, layer, feature.id(), key)


def remove(description: Description, project: QgsProject, closure: Closure) -> None:
    """Open a line again, unless that has been done in its layer."""
    for layer, feature in _features(_table(description), project, closure):
        with sites.editing([layer]):
            sites.delete(layer, feature.id())


def _features(
    table: Table, project: QgsProject, closure: Closure
) -> list[tuple[QgsVectorLayer, QgsFeature]]:
    layer = project.mapLayer(table.binding.layer)
    features = layer.getFeatures() if layer is not None else []
    return [(layer, f) for f in features if sites.text_of(table, f, "name") == closure.name]


def _table(description: Description) -> Table:
    """Format 1 has no points among its hazards, so it gets a small area."""
    return role_table(description, HAZARDS if description.is_format_1 else HAZARD_POINTS)
