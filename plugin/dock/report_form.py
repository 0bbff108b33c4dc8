"""Re-plan: what a crew says over the radio."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QSpinBox, QWidget

from .. import client
from ..results.clock import Clock
from ..text import amount, duration, tr
from . import widgets

LATE, BROKEN, MISSED, SHORT, BACK = (
    "late",
    "out of service",
    "missed",
    "moved less",
    "back in service",
)


class ReportForm(QWidget):
    """Says `reported` with a row of the status table, and the same in words."""

    reported = pyqtSignal(object, str)

    def __init__(self) -> None:
        super().__init__()
        self._route: client.Route | None = None
        self._units: dict[str, str] = {}

        self._made: list[tuple[int, str]] = []
        titles = {
            LATE: tr("is late by"),
            BROKEN: tr("has broken down"),
            MISSED: tr("missed a stop"),
            SHORT: tr("moved only"),
            BACK: tr("is back in service"),
        }
        self.kind, self.stop, self.cargo = (
            widgets.combo(titles.items()),
            widgets.combo(),
            widgets.combo(),
        )
        self.load = widgets.combo(
            [("fetch", tr("fetch its load")), ("lost", tr("its load is lost"))]
        )
        self.minutes, self.quantity = QSpinBox(), QDoubleSpinBox()
        self.minutes.setRange(1, 99_999)
        self.minutes.setSingleStep(10)
        self.minutes.setValue(30)
        self.minutes.setSuffix(tr(" min"))
        self.kind.activated.connect(self._show_kind)
        self.stop.activated.connect(self._show_cargo)
        self.cargo.activated.connect(self._show_quantity)
        first = widgets.row(self.kind, self.minutes, self.load, self.quantity, self.cargo)
        second = widgets.row(self.stop, widgets.button(tr("Add report"), self._add, "symbologyAdd"))
        second.setStretch(0, 1)
        widgets.column(self, first, second, margin=0).setSpacing(3)
        self._show_kind()
        self.setEnabled(False)

    def show_route(
        self, plan: client.Plan, route: client.Route | None, last_stop: int, names: dict[str, str]
    ) -> None:
        """Ask about one vehicle, which by the plan has begun so many stops."""
        self._route, self._units = route, plan.units
        self.setEnabled(route is not None)
        self.quantity.setDecimals(3 if plan.continuous else 0)
        clock, stops = Clock.of(plan), route.stops[:last_stop] if route else []
        self._made = [
            (number, f"{number}. {names.get(stop.site, stop.site)}, {clock.time(stop.begin)}")
            for number, stop in enumerate(stops, 1)
        ][::-1]
        self._show_kind()

    def _show_kind(self) -> None:
        kind = self.kind.currentData()
        self.minutes.setVisible(kind == LATE)
        self.load.setVisible(kind == BROKEN)
        for widget in (self.quantity, self.cargo):
            widget.setVisible(kind == SHORT)
        self.stop.clear()
        if self._route is None:
            self.stop.addItem(tr("Choose a vehicle above"), None)
        elif kind in (MISSED, SHORT):
            for number, title in self._made:
                if self._route.stops[number - 1].load:
                    self.stop.addItem(tr("at {stop}").format(stop=title), number)
        elif kind != BACK:
            self.stop.addItem(tr("its stops so far were made"), None)
            for number, title in self._made[1:]:
                self.stop.addItem(tr("last stop made: {stop}").format(stop=title), number)
            if self._made:
                self.stop.addItem(tr("it has made no stop"), 0)
        self.stop.setEnabled(kind != BACK)
        self._show_cargo()

    def _planned(self) -> dict[str, float]:
        number = self.stop.currentData()
        return self._route.stops[number - 1].load if self._route and number else {}

    def _show_cargo(self) -> None:
        self.cargo.clear()
        for cargo, quantity in self._planned().items():
            planned = amount(abs(quantity), cargo, self._units.get(cargo, ""))
            self.cargo.addItem(tr("of {amount}").format(amount=planned), cargo)
        self._show_quantity()

    def _show_quantity(self) -> None:
        self.quantity.setRange(0, abs(self._planned().get(self.cargo.currentData(), 0)))

    def _add(self) -> None:
        if self._route is None:
            return
        kind, stop = self.kind.currentData(), self.stop.currentData()
        details: dict[str, Any] = {}
        words = [self._route.vehicle_name, self.kind.currentText()]
        if kind == LATE:
            details = {"minutes": self.minutes.value()}
            words.append(duration(self.minutes.value()))
        elif kind == BROKEN:
            details = {"load": self.load.currentData()}
            words.append(f"({self.load.currentText()})")
        elif kind == SHORT:
            details = {"cargo": self.cargo.currentData(), "quantity": self.quantity.value()}
            words += [self.quantity.text(), self.cargo.currentText()]
        where = "" if stop is None else f"; {self.stop.currentText()}"
        row = client.StatusRow(self._route.vehicle, kind, stop, **details)
        self.reported.emit(row, " ".join(words) + where)
