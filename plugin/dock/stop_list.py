"""Read: the stops of the chosen vehicle."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from .. import client
from ..results import places
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..text import duration, tr
from . import widgets
from .listing import Listing


class StopList(QWidget):
    """Says `vehicle_chosen` with a label, and `stop_picked` with a site and a place on screen."""

    vehicle_chosen = pyqtSignal(str)
    stop_picked = pyqtSignal(str, QPoint)

    def __init__(self) -> None:
        super().__init__()
        self._run: OpenRun | None = None
        self._sites: list[str] = []
        self.vehicle = widgets.combo()
        self.vehicle.activated.connect(lambda: self.vehicle_chosen.emit(self.vehicle.currentData()))
        self.list = Listing(tr("Time"), tr("Stop"), flexible=(1,))
        self.list.setUniformRowHeights(False)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.list.customContextMenuRequested.connect(self._pick)
        widgets.column(self, self.vehicle, self.list, margin=2).setSpacing(2)

    def show_run(self, run: OpenRun | None) -> None:
        """Offer a run's vehicles."""
        self._run = run
        self.vehicle.clear()
        self.vehicle.addItem(tr("Choose a vehicle"), "")
        for route in run.plan.routes if run else []:
            self.vehicle.addItem(route.vehicle_name, route.vehicle)
        self.show_stops("", 0)

    def show_stops(self, vehicle: str, day: int) -> None:
        """List a vehicle's stops on one day, or with 0 on all."""
        self.vehicle.setCurrentIndex(max(0, self.vehicle.findData(vehicle)))
        self.list.clear()
        self._sites = []
        if self._run is None:
            return
        plan, clock = self._run.plan, Clock.of(self._run.plan)
        stops = next((route.stops for route in plan.routes if route.vehicle == vehicle), [])
        for number, stop in enumerate(stops, 1):
            if day in (0, clock.day_of(stop.arrive), clock.day_of(stop.begin)):
                place = self._run.places.get(stop.site)
                name = f"{number}. {place.name if place else stop.site}"
                when = [clock.time(stop.begin), *_certainty(stop)]
                what = [name, *places.work(stop, plan), *_remarks(stop), *_times(stop, clock)]
                self.list.add(
                    "\n".join(when), "\n".join(what), location=place.location if place else None
                )
                self._sites.append(stop.site)

    def _pick(self, point: QPoint) -> None:
        index = self.list.indexAt(point)
        if index.isValid():
            self.stop_picked.emit(self._sites[index.row()], self.list.viewport().mapToGlobal(point))


def _certainty(stop: client.Stop) -> list[str]:
    if not stop.done:
        return []
    return [tr("confirmed") if stop.confirmed else tr("assumed")]


def _remarks(stop: client.Stop) -> list[str]:
    queued = sum(end - begin for begin, end in stop.queue)
    marks = {
        "missed": tr("Missed"),
        "turned_back": tr("Turned back"),
        "diverted": tr("Diverted"),
        "trapped": tr("No way on"),
        "forced_night": tr("Has to stay the night"),
    }
    remarks = [
        marks.get(stop.mark, ""),
        tr("Waybill {}").format(stop.waybill) if stop.waybill else "",
        tr("Queue for a berth: {}").format(duration(queued)) if queued else "",
        tr("Refuel") if stop.refuel else "",
        tr("Off hours") if stop.off_hours else "",
    ]
    return list(filter(None, remarks))


def _times(stop: client.Stop, clock: Clock) -> list[str]:
    """Say what the clock asks of a stop, and of the way to it."""
    lines = [
        tr("Rests on the way, {0} – {1}").format(clock.time(rest.begin), clock.time(rest.finish))
        for rest in stop.leg.rests
    ]
    for crossing in stop.leg.crossings[:1]:
        road = crossing.road or crossing.hazard
        lines.append(tr("Be past {0} by {1}").format(road, clock.time(crossing.closes)))
    if stop.due is not None:
        lines.append(tr("Due {}").format(clock.time(stop.due)))
    if stop.closes is not None:
        lines.append(tr("Closes {}").format(clock.time(stop.closes)))
    return lines
