"""The runs in a project: each a layer group, with its files on disk."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from qgis.core import QgsExpressionContextUtils, QgsLayerTreeGroup, QgsProject, QgsVectorLayer

from .. import client, helper
from ..text import duration, tr
from . import places, styles
from .clock import Clock
from .layers import IN_FORCE, KIND, TIME_FIELDS, result_layers
from .packing import Results

NUMBER = "reliefroute/run"  # the custom property that marks a run's group
FOLDER = "reliefroute/folder"
AFTER = "reliefroute/after"
PRINTED = "printed"  # the kind of a layer that belongs to a print layout
CROWD = 500  # stops
CROWDING = ("routes", "stops")  # the layers that a crowded plan shows only of a day or a vehicle


@dataclass(frozen=True)
class OpenRun:
    """A run's plan and, by id, the sites that it visits or leaves unserved.

    It is the same run when its folder has moved, as it does at a project's first save.
    """

    number: int
    plan: client.Plan
    folder: Path = field(compare=False)
    places: dict[str, places.Place] = field(compare=False)

    @property
    def names(self) -> dict[str, str]:
        """The sites' names."""
        return {site: place.name for site, place in self.places.items()}

    @property
    def locations(self) -> dict[str, tuple[float, float]]:
        """The sites' longitudes and latitudes."""
        return {site: place.location for site, place in self.places.items() if place.location}


@dataclass(frozen=True)
class Run:
    """A run as it is in the project now. Find it anew after the layer tree has changed."""

    number: int
    title: str
    folder: Path
    layers: dict[str, QgsVectorLayer]
    group: QgsLayerTreeGroup

    @property
    def lineage(self) -> list[int]:
        """The numbers of the runs that it was made from, oldest first, and its own."""
        return [*map(int, str(self.group.customProperty(AFTER) or "").split()), self.number]

    @property
    def day(self) -> int:
        """The day that its layers show, or 0 for all."""
        routes = self.layers.get("routes")
        return int(_variable(routes, styles.CHOSEN_DAY) or 0) if routes is not None else 0

    def show(self, plan: client.Plan, day: int, vehicle: str) -> None:
        """Show one day, or with 0 all, and dim all vehicles but one, unless that is empty."""
        for kind, layer in self.layers.items():
            is_other_vehicle = _set_variable(layer, styles.CHOSEN, vehicle)
            follows_days = kind in (*TIME_FIELDS, *IN_FORCE)
            is_other_day = follows_days and _set_variable(layer, styles.CHOSEN_DAY, str(day or ""))
            is_thinned = kind in CROWDING and is_crowded(plan)
            # A filter of the analyst's own stays until something else is chosen.
            if kind in TIME_FIELDS and (is_other_day or (is_thinned and is_other_vehicle)):
                layer.setSubsetString(_filter(kind, plan, day, vehicle if is_thinned else ""))
            if is_thinned and (is_other_day or is_other_vehicle):
                self.group.findLayer(layer).setItemVisibilityChecked(bool(day or vehicle))

    def open(self) -> OpenRun:
        """Read the run's files, unless they are as they were a moment ago."""
        files = (self.folder / name for name in ("plan.json", "stops.geojson", "unserved.geojson"))
        stamps = tuple(file.exists() and file.stat().st_mtime_ns for file in files)
        return _open(self.number, self.folder, stamps)


@lru_cache(maxsize=2)
def _open(number: int, folder: Path, stamps: tuple[int, ...]) -> OpenRun:
    plan = client.read_plan(folder / "plan.json")
    return OpenRun(number, plan, folder, places.read(folder, plan))


def is_crowded(plan: client.Plan) -> bool:
    """Say whether weeks of the same rounds would bury the map of shares, and be slow to draw."""
    return bool(plan.rations) and sum(len(route.stops) for route in plan.routes) > CROWD


def _filter(kind: str, plan: client.Plan, day: int, vehicle: str) -> str:
    (begin, end), clock = TIME_FIELDS[kind], Clock.of(plan)
    within = f'"{begin}" < {clock.midnight(day + 1)} AND "{end}" >= {clock.midnight(day)}'
    quoted = vehicle.replace("'", "''")
    conditions = (within if day else "", f"vehicle = '{quoted}'" if vehicle else "")
    return " AND ".join(filter(None, conditions))


def add(project: QgsProject, results: Results, about: str = "", after: int = 0) -> int:
    """Add a run on top of the map, hide the earlier ones, and return its number.

    After is the number of the run whose operation it goes on with.
    """
    parent = find_all(project).get(after)
    number = 1 + max(_groups(project), default=0)
    plan = results.plan
    goes_by_days = plan.rations and plan.days != 1
    time = tr("{} days").format(plan.days) if goes_by_days else duration(plan.makespan)
    title = tr("Plan {number}: {time}").format(number=number, time=time)
    group = QgsLayerTreeGroup(f"{title} ({about})" if about else title)
    for kind, layer in result_layers(results).items():
        project.addMapLayer(layer, False)
        node = group.addLayer(layer)
        node.setExpanded(kind == "rations")
        node.setItemVisibilityChecked(not (kind in CROWDING and is_crowded(plan)))
    group.setCustomProperty(FOLDER, str(results.path.parent))
    group.setCustomProperty(NUMBER, number)
    group.setCustomProperty(AFTER, " ".join(map(str, parent.lineage if parent else [])))
    project.layerTreeRoot().insertChildNode(0, group)
    group.setExpanded(False)  # the Layers panel only follows a change
    show_only(project, number)
    return number


def find_all(project: QgsProject) -> dict[int, Run]:
    """Return the runs by number, newest first."""
    groups = _groups(project)
    return {number: _run(number, groups[number]) for number in sorted(groups, reverse=True)}


def newest_scenario(project: QgsProject) -> Path | None:
    """Return the scenario that was solved last, of those that were kept with their runs."""
    kept = (helper.kept_scenario(run.folder) for run in find_all(project).values())
    return next(filter(None, kept), None)


def show_only(project: QgsProject, number: int) -> None:
    """Show one run on the map, and hide the others."""
    for other, group in _groups(project).items():
        group.setItemVisibilityChecked(other == number)
        group.setExpanded(other == number)


def _variable(layer: QgsVectorLayer, name: str) -> str:
    return QgsExpressionContextUtils.layerScope(layer).variable(name) or ""


def _set_variable(layer: QgsVectorLayer, name: str, value: str) -> bool:
    """Say whether that is a change."""
    if _variable(layer, name) == value:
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
    layers.pop(PRINTED, None)
    # QGIS keeps the layers' paths right when the project is moved; the property is a last resort.
    paths = [Path(layer.source().split("|")[0]).parent for layer in layers.values()]
    paths += [Path(group.customProperty(FOLDER))]
    return Run(number, group.name(), paths[0], layers, group)
