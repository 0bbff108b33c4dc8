"""The runs in a project: each a layer group, with its files on disk."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsExpressionContextUtils, QgsLayerTreeGroup, QgsProject, QgsVectorLayer

from .. import client
from ..text import duration, tr
from . import styles
from .clock import Clock
from .layers import KIND, TIME_FIELDS, result_layers
from .packing import Results

NUMBER = "reliefroute/run"  # the custom property that marks a run's group
FOLDER = "reliefroute/folder"


@dataclass(frozen=True)
class OpenRun:
    """A run's plan and, by id, the sites that it visits or leaves unserved."""

    number: int
    folder: Path
    plan: client.Plan
    names: dict[str, str]
    locations: dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Run:
    """A run as it is in the project now. Find it anew after the layer tree has changed."""

    number: int
    title: str
    folder: Path
    layers: dict[str, QgsVectorLayer]

    def highlight(self, vehicle: str) -> None:
        """Dim all vehicles but one. An empty name shows them all."""
        for layer in self.layers.values():
            _set_variable(layer, styles.CHOSEN, vehicle)

    def show_day(self, clock: Clock, day: int) -> None:
        """Show what happens on one day, or with 0 on all."""
        for kind, (begin, end) in TIME_FIELDS.items():
            layer = self.layers.get(kind)
            # A filter of the analyst's own stays until a day is chosen.
            if layer is not None and _set_variable(layer, styles.CHOSEN_DAY, str(day or "")):
                within = (
                    f'"{begin}" < {clock.midnight(day + 1)} AND "{end}" >= {clock.midnight(day)}'
                )
                layer.setSubsetString(within if day else "")

    def open(self) -> OpenRun:
        """Read the run's files."""
        plan, names, locations = client.read_plan(self.folder / "plan.json"), {}, {}
        for name in ("stops", "unserved"):
            collection = json.loads((self.folder / f"{name}.geojson").read_bytes())
            for feature in collection["features"]:
                values, (x, y) = feature["properties"], feature["geometry"]["coordinates"]
                names[values["site"]], locations[values["site"]] = values["name"], (x, y)
        return OpenRun(self.number, self.folder, plan, names, locations)


def add(project: QgsProject, results: Results, about: str = "") -> int:
    """Add a run on top of the map, hide the earlier ones, and return its number."""
    number = 1 + max(_groups(project), default=0)
    title = tr("Plan {number}: {time}").format(number=number, time=duration(results.plan.makespan))
    group = QgsLayerTreeGroup(f"{title} ({about})" if about else title)
    for layer in result_layers(results).values():
        project.addMapLayer(layer, False)
        group.addLayer(layer).setExpanded(False)
    group.setCustomProperty(FOLDER, str(results.path.parent))
    group.setCustomProperty(NUMBER, number)
    project.layerTreeRoot().insertChildNode(0, group)
    group.setExpanded(False)  # the Layers panel only follows a change
    show_only(project, number)
    return number


def find_all(project: QgsProject) -> dict[int, Run]:
    """Return the runs by number, newest first."""
    groups = _groups(project)
    return {number: _run(number, groups[number]) for number in sorted(groups, reverse=True)}


def show_only(project: QgsProject, number: int) -> None:
    """Show one run on the map, and hide the others."""
    for other, group in _groups(project).items():
        group.setItemVisibilityChecked(other == number)
        group.setExpanded(other == number)


def _set_variable(layer: QgsVectorLayer, name: str, value: str) -> bool:
    """Say whether that is a change."""
    if (QgsExpressionContextUtils.layerScope(layer).variable(name) or "") == value:
        return False
    QgsExpressionContextUtils.setLayerVariable(layer, name, value)
    layer.triggerRepaint()
    return True


def _groups(project: QgsProject) -> dict[int, QgsLayerTreeGroup]:
    groups = project.layerTreeRoot().findGroups(True)
    return {int(g.customProperty(NUMBER)): g for g in groups if g.customProperty(NUMBER)}


def _run(number: int, group: QgsLayerTreeGroup) -> Run:
    present = [node.layer() for node in group.findLayers() if node.layer() is not None]
    layers = {layer.customProperty(KIND): layer for layer in present if layer.customProperty(KIND)}
    # QGIS keeps the layers' paths right when the project is moved; the property is a last resort.
    paths = [Path(layer.source().split("|")[0]).parent for layer in layers.values()]
    paths += [Path(group.customProperty(FOLDER))]
    return Run(number, group.name(), paths[0], layers)
