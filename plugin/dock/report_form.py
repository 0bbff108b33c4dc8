"""Re-plan: what a crew says over the radio."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QSpinBox, QWidget

from .. import client
from ..results.clock import Clock
from ..text import amount, duration, tr
from . import widgets
from .moment_edit import MomentEdit

LATE = "late"
BROKEN = "out of service"
BACK = "back in service"
ARRIVED = "arrived"
LEFT = "left"
DONE = "done"
MOVED = "moved"
MISSED = "missed"
CALLED = "called"
POSITION = "position"
MOST = 10**9  # units


class ReportForm(QWidget):
    """Says `reported` with a row of the status table, and the same in words.

    For a position it first says `position_wanted`, and waits for `add_position`.
    """

    reported = pyqtSignal(object, str)
    position_wanted = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._plan: client.Plan | None = None
        self._route: client.Route | None = None
        self._names: dict[str, str] = {}
        self._begun = 0
        titles = {
            LATE: tr("is late by"),
            BROKEN: tr("has broken down"),
            BACK: tr("is back in service"),
            DONE: tr("made a stop as planned"),
            ARRIVED: tr("arrived at"),
            LEFT: tr("left at"),
            MOVED: tr("moved"),
            MISSED: tr("missed a stop"),
            CALLED: tr("called elsewhere at"),
            POSITION: tr("gives its position"),
        }
        self.kind = widgets.combo(titles.items())
        self.stop = widgets.combo()
        self.cargo = widgets.combo()
        self.time = MomentEdit()
        loads = {"fetch": tr("fetch its load"), "lost": tr("its load is lost")}
        self.load = widgets.combo(loads.items())
        self.minutes, self.quantity = QSpinBox(), QDoubleSpinBox()
        self.minutes.setRange(1, 99_999)
        self.minutes.setSingleStep(10)
        self.minutes.setValue(30)
        self.minutes.setSuffix(tr(" min"))
        self.quantity.setRange(0, MOST)
        self.quantity.setMaximumWidth(self.fontMetrics().horizontalAdvance("0") * 11)
        self.kind.activated.connect(self._show_kind)
        self.stop.activated.connect(self._show_cargo)
        self.cargo.activated.connect(self._show_quantity)
        first = widgets.row(self.kind, self.minutes, self.load, self.time)
        add = widgets.button(tr("Add report"), self._add, "symbologyAdd")
        second = widgets.row(self.stop, add)
        second.setStretch(0, 1)
        self._amount = QWidget()
        widgets.column(self._amount, widgets.row(self.quantity, self.cargo), margin=0)
        widgets.column(self, first, self._amount, second, margin=0).setSpacing(3)
        self._show_kind()
        self.setEnabled(False)

    def show_route(
        self, plan: client.Plan, route: client.Route | None, begun: int, names: dict[str, str]
    ) -> None:
        """Ask about one vehicle, which by the plan has begun so many stops."""
        self._plan, self._route = plan, route
        self._begun, self._names = begun, names
        self.setEnabled(route is not None)
        self.quantity.setDecimals(3 if plan.continuous else 0)
        self.time.set_clock(Clock.of(plan))
        self._show_kind()

    def add_position(self, longitude: float, latitude: float) -> None:
        """Report where the vehicle is."""
        if self._route is not None:
            row, words = self._report(self._route)
            row = replace(row, longitude=round(longitude, 6), latitude=round(latitude, 6))
            self.reported.emit(row, f"{words}; {latitude:.4f}, {longitude:.4f}")

    def _show_kind(self) -> None:
        kind = self.kind.currentData()
        self.minutes.setVisible(kind == LATE)
        self.load.setVisible(kind == BROKEN)
        self.time.setVisible(kind in (ARRIVED, LEFT, CALLED))
        self._amount.setVisible(kind in (MOVED, CALLED))
        self.stop.clear()
        if self._route is None:
            self.stop.addItem(tr("Choose a vehicle above"), None)
        elif kind == CALLED:
            for site, name in sorted(self._names.items(), key=lambda pair: pair[1].casefold()):
                self.stop.addItem(tr("at {stop}").format(stop=name), site)
        elif kind in (LATE, BROKEN, POSITION):
            self._offer_last_stops()
        elif kind != BACK:
            self._offer_stops(self._route, with_cargo=kind in (MOVED, MISSED))
        self.stop.setEnabled(kind != BACK)
        self._show_cargo()

    def _offer_last_stops(self) -> None:
        self.stop.addItem(tr("its stops so far were made"), None)
        for number in range(self._begun - 1, 0, -1):
            self.stop.addItem(tr("last stop made: {stop}").format(stop=self._title(number)), number)
        if self._begun:
            self.stop.addItem(tr("it has made no stop"), 0)

    def _offer_stops(self, route: client.Route, *, with_cargo: bool) -> None:
        """A crew may be ahead of the plan, so the stops to come follow those that are due."""
        numbers = [*range(self._begun, 0, -1), *range(self._begun + 1, len(route.stops) + 1)]
        for number in numbers:
            if route.stops[number - 1].load or not with_cargo:
                self.stop.addItem(tr("at {stop}").format(stop=self._title(number)), number)

    def _title(self, number: int) -> str:
        if self._plan is None or self._route is None:
            return ""
        stop = self._route.stops[number - 1]
        name = self._names.get(stop.site, stop.site)
        return f"{number}. {name}, {Clock.of(self._plan).time(stop.begin)}"

    def _planned(self) -> dict[str, float]:
        number = self.stop.currentData()
        is_planned = self._route and number and isinstance(number, int)
        return self._route.stops[number - 1].load if self._route and is_planned else {}

    def _show_cargo(self) -> None:
        self.cargo.clear()
        units = self._plan.units if self._plan else {}
        for cargo, quantity in self._planned().items():
            planned = amount(abs(quantity), cargo, units.get(cargo, ""))
            self.cargo.addItem(tr("instead of {amount}").format(amount=planned), cargo)
        if self._route is not None and self.kind.currentData() == CALLED:
            for cargo in dict.fromkeys(c for stop in self._route.stops for c in stop.load):
                self.cargo.addItem(tr("moved of {cargo}").format(cargo=cargo), cargo)
        self._show_quantity()

    def _show_quantity(self) -> None:
        self.quantity.setValue(abs(self._planned().get(self.cargo.currentData(), 0)))

    def _add(self) -> None:
        if self.kind.currentData() == POSITION:
            self.position_wanted.emit()
        elif self._route is not None:
            self.reported.emit(*self._report(self._route))

    def _report(self, route: client.Route) -> tuple[client.StatusRow, str]:
        kind, stop = self.kind.currentData(), self.stop.currentData()
        details: dict[str, Any] = {}
        words = [route.vehicle_name, self.kind.currentText()]
        if kind == LATE:
            details["minutes"] = self.minutes.value()
            words.append(duration(self.minutes.value()))
        if kind == BROKEN:
            details["load"] = self.load.currentData()
            words.append(f"({self.load.currentText()})")
        if kind in (ARRIVED, LEFT, CALLED) and self._plan is not None:
            details["time"] = self.time.moment()
            words.append(Clock.of(self._plan).time(self.time.minutes()))
        if kind == MOVED or (kind == CALLED and self.quantity.value()):
            details.update(cargo=self.cargo.currentData(), quantity=self.quantity.value())
            words += [self.quantity.text(), self.cargo.currentText()]
        where = "" if stop is None else f"; {self.stop.currentText()}"
        return client.StatusRow(route.vehicle, kind, stop, **details), " ".join(words) + where
