"""What a click on a stop shows: who comes there, when and with what, and the ways to overrule."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMenu, QWidget, QWidgetAction

from .. import client, helper
from ..results import operation, places
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..scenario import fleet
from ..scenario.description import GIVE, KEEP, NOT_BEFORE, Overruling, SiteRef
from ..text import tr
from . import widgets

MOST_VISITS = 10
DAYS_AHEAD = 7


class PlaceMenu(QMenu):
    """Deletes itself once it is closed."""

    def __init__(
        self,
        parent: QWidget,
        run: OpenRun,
        place: places.Place,
        overrule: Callable[[Overruling], object],
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setStyleSheet("QMenu { menu-scrollable: 1 }")
        self._run = run
        self._place = place
        self._overrule = overrule
        self._site = SiteRef("nodes", place.site, place.name, place.location)

    def add_visits(self, day: int, follow: Callable[[str], object]) -> None:
        """Say what happens there on one day, or with 0 on all. A visit leads to its vehicle."""
        place, plan = self._place, self._run.plan
        state = places.state_titles()[place.state]
        self._add_text(f"{place.name}: {state}" if place.is_village else place.name, bold=True)
        for line in places.troubles(place, plan):
            self._add_text(line)
        clock = Clock.of(plan)
        of_day = [visit for visit in place.visits if clock.day_of(visit.stop.begin) == day]
        shown = (of_day or place.visits)[:MOST_VISITS]
        for visit in shown:
            widgets.menu_item(
                self, places.visit_line(visit, plan), partial(follow, visit.route.vehicle)
            )
        if len(place.visits) > len(shown):
            self._add_text(tr("Other visits: {}").format(len(place.visits) - len(shown)))

    def add_overrulings(self, vehicle: str) -> None:
        """Offer what can be decided there. A vehicle's label narrows whose route can be kept."""
        self.addSeparator()
        if self._place.is_village and (self._place.to_come or self._place.unserved):
            self._offer_vehicles(self.addMenu(tr("Give this village to")))
            self._offer_days(self.addMenu(tr("Not before")))
        routes = {visit.route.vehicle: visit.route for visit in self._place.visits}
        routes = {r.vehicle: r for r in self._run.plan.routes if r.vehicle == vehicle} or routes
        if routes:
            self._offer_routes(self.addMenu(tr("Keep the route of")), list(routes.values()))

    def _add_text(self, text: str, *, bold: bool = False) -> None:
        """A disabled item would be too pale to read."""
        item, label = QWidgetAction(self), widgets.label(text, bold=bold, wrap=False)
        label.setContentsMargins(10, 3, 10, 3)
        item.setText(text)
        item.setDefaultWidget(label)
        self.addAction(item)

    def _offer(self, menu: QMenu, title: str, overruling: Overruling) -> None:
        widgets.menu_item(menu, title, partial(self._overrule, overruling))

    def _offer_vehicles(self, menu: QMenu) -> None:
        place = self._place
        kept = helper.kept_scenario(self._run.folder)
        needs = {cargo for visit in place.to_come for cargo in visit.stop.load}
        needs |= {entry.cargo for entry in place.unserved}
        in_use = {route.vehicle: route.vehicle_name for route in self._run.plan.routes}
        broken = operation.out_of_service(self._run.plan)
        for vehicle in fleet.vehicles_of(kept) if kept else []:
            if vehicle.cargo & needs and vehicle.label not in broken:
                name = in_use.get(vehicle.label, vehicle.name)
                words = tr("{village} goes to {vehicle}").format(village=place.name, vehicle=name)
                title = name if vehicle.label in in_use else tr("{} (idle)").format(name)
                given = Overruling(GIVE, words, self._site, vehicle.label, vehicle.vehicle_type)
                self._offer(menu, title, given)
        menu.setEnabled(not menu.isEmpty())

    def _offer_days(self, menu: QMenu) -> None:
        """An earlier day than that of the next visit would replace the village's own opening."""
        clock = Clock.of(self._run.plan)
        visits = self._place.to_come
        first = clock.day_of(visits[0].stop.begin if visits else operation.earliest(self._run.plan))
        for day in range(first + 1, max(clock.days + 1, first + DAYS_AHEAD) + 1):
            words = tr("{village} not before {day}")
            words = words.format(village=self._place.name, day=clock.date(day))
            opens = clock.moment(clock.midnight(day))
            self._offer(
                menu, clock.date(day), Overruling(NOT_BEFORE, words, self._site, opens=opens)
            )

    def _offer_routes(self, menu: QMenu, routes: list[client.Route]) -> None:
        for route in routes:
            words = tr("{vehicle} keeps its route").format(vehicle=route.vehicle_name)
            kept = Overruling(KEEP, words, None, route.vehicle, route.vehicle_type)
            self._offer(menu, route.vehicle_name, kept)
