"""Re-plan: where each vehicle is at a moment and what it holds, as a table and on the map."""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap

from .. import client, helper
from ..results import operation
from ..results.runs import OpenRun
from ..results.styles import DIMMED, vehicle_colours
from ..results.tracks import Tracks
from ..scenario import fleet
from ..text import amount, as_html, tr
from .listing import Listing
from .vehicle_marks import Mark, VehicleMarks


class FleetList(Listing):
    """A row to a vehicle: those with a route in the plan's order, and then the idle ones."""

    def __init__(self) -> None:
        super().__init__(tr("Vehicle"), tr("Where it is, and what it holds"), flexible=(1,))
        self.header().setMaximumSectionSize(180)
        self.setUniformRowHeights(False)  # a line to each cargo
        self.names: dict[str, str] = {}  # of the sites
        self.marks: VehicleMarks | None = None
        self._plan: client.Plan | None = None
        self._last_stops: list[int] = []
        self._places: list[Mark | None] = []
        self.itemSelectionChanged.connect(self._draw)

    def show_run(self, run: OpenRun) -> None:
        """List a run's vehicles."""
        self._plan = None
        self._last_stops = []
        self._places = []
        self.clear()
        self._tracks = Tracks(run)
        self._colours = vehicle_colours(run.plan)
        idle = _idle(run)
        broken = operation.out_of_service(run.plan)
        depots = {vehicle.depot.id: vehicle.depot.name or vehicle.depot.id for vehicle in idle}
        self.names = {**depots, **self._tracks.names}
        empty_routes = [_empty_route(vehicle, vehicle.label in broken) for vehicle in idle]
        self._plan = replace(run.plan, routes=[*run.plan.routes, *empty_routes])
        for route in self._plan.routes:
            swatch = QPixmap(10, 10)
            swatch.fill(self._colours.get(route.vehicle, QColor(DIMMED)))
            self.add(route.vehicle_name, "\n").setIcon(0, QIcon(swatch))

    def show_moment(self, minutes: float) -> None:
        """Show the vehicles as they would be if the plan has been followed."""
        if self._plan is None:
            return
        found = client.whereabouts(self._plan, minutes)
        self._last_stops = [where.last_stop for where in found]
        self._places = []
        for row, where in enumerate(found):
            text = f"{self._place(where)}\n{_load(where, self._plan.units)}"
            self.topLevelItem(row).setText(1, text)
            self.topLevelItem(row).setToolTip(1, as_html(text))
            at = self._tracks.position(where.vehicle, minutes)
            self._places.append(at and Mark(where.vehicle_name, self._colours[where.vehicle], at))
        self._draw()

    def chosen(self) -> tuple[client.Route | None, int]:
        """Return the chosen vehicle's route, and the number of stops that it has begun."""
        rows = [index.row() for index in self.selectionModel().selectedRows()]
        if self._plan is None or not rows or not self._last_stops:
            return None, 0
        return self._plan.routes[rows[0]], self._last_stops[rows[0]]

    def show_marks(self, canvas: QgsMapCanvas) -> None:
        """Begin to show the vehicles on a map."""
        if self.marks is None:
            self.marks = VehicleMarks(canvas)
        self._draw()

    def remove_marks(self) -> None:
        """Take the vehicles off the map."""
        if self.marks is not None:
            self.marks.remove()
        self.marks = None

    def _draw(self) -> None:
        if self.marks is not None:
            route, _ = self.chosen()
            first = route and route.vehicle_name
            marks = [mark for mark in self._places if mark is not None]
            self.marks.show_marks(sorted(marks, key=lambda mark: mark.name != first))

    def _place(self, where: client.Whereabouts) -> str:
        pattern = {
            "at_depot": tr("Still at {site}"),
            "travelling": tr("On the way to {site}"),
            "resting": tr("Resting on the way to {site}"),
            "working": tr("Working at {site}"),
            "waiting": tr("Waiting at {site}"),
            "finished": tr("Finished, at {site}"),
            "halted": tr("Halted at {site}"),
        }[where.state]
        return pattern.format(site=self.names.get(where.site, where.site))


def _idle(run: OpenRun) -> list[fleet.Vehicle]:
    """A spare vehicle can break down too, and one that broke before it left can come back."""
    kept = helper.kept_scenario(run.folder)
    in_use = {route.vehicle for route in run.plan.routes}
    return [v for v in fleet.vehicles_of(kept) if v.label not in in_use] if kept else []


def _empty_route(vehicle: fleet.Vehicle, is_broken: bool) -> client.Route:
    """Return a route that has halted before any moment, or else one that never starts."""
    return client.Route(
        depot=vehicle.depot.id,
        vehicle_type=vehicle.vehicle_type,
        number=vehicle.number,
        duration=0,
        stops=[],
        start=-math.inf if is_broken else math.inf,
        vehicle_name=vehicle.name,
        ending=operation.OUT_OF_SERVICE if is_broken else "",
    )


def _load(where: client.Whereabouts, units: dict[str, str]) -> str:
    amounts = (amount(n, cargo, units.get(cargo, "")) for cargo, n in where.aboard.items())
    return "\n".join(amounts) or tr("empty")
