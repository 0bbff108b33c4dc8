"""Re-plan: what a village holds, and when a site closes."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QLineEdit, QWidget

from .. import client
from ..results import places, rations
from ..results.clock import Clock
from ..results.runs import OpenRun
from ..text import amount, tr
from . import widgets
from .listing import Listing
from .moment_edit import MomentEdit

HOLDS = "holds"
CLOSES = "closes"
STAYS_OPEN = "stays open"
MOST = 10**12  # units


class SiteNews(QWidget):
    """Says `counted` with a row of the status table, and `closes` with a site and a moment.

    Both come with the same in words. An empty moment is never.
    """

    counted = pyqtSignal(object, str)
    closes = pyqtSignal(str, str, str)

    def __init__(self) -> None:
        super().__init__()
        self._places: list[places.Place] = []
        self._clock = Clock(None, 0)
        self.now = 0  # the minute from which a site without a closing time is offered one
        self.search = QLineEdit()
        self.search.setPlaceholderText(tr("Find a place"))
        self.search.textChanged.connect(self._narrow)
        self.list = Listing(tr("Place"), tr("By the plan"), flexible=(1,))
        self.list.header().setMaximumSectionSize(150)
        self.list.itemSelectionChanged.connect(self._offer)
        self.kind, self.cargo = widgets.combo(), widgets.combo()
        for box in (self.kind, self.cargo):
            box.setMinimumContentsLength(4)
        self.kind.activated.connect(self._show_kind)
        self.quantity, self.time = QDoubleSpinBox(), MomentEdit()
        self.quantity.setRange(0, MOST)
        self.quantity.setDecimals(0)
        self.quantity.setToolTip(
            tr("Count in the morning: the whole of today's need is taken from it")
        )
        self.quantity.setMaximumWidth(self.fontMetrics().horizontalAdvance("0") * 12)
        add = widgets.narrow(widgets.button(tr("Add"), self._add))
        self._form = QWidget()
        line = widgets.row(self.kind, self.quantity, self.cargo, self.time, add)
        widgets.column(self._form, line, margin=0)
        widgets.column(self, self.search, self.list, self._form, margin=2).setSpacing(3)
        self._offer()

    def show_run(self, run: OpenRun) -> None:
        """List a run's villages, and then its other sites but the depots."""
        self._places = []
        self.list.clear()
        self.search.clear()
        self._clock = Clock.of(run.plan)
        self.time.set_clock(self._clock)
        self.quantity.setDecimals(3 if run.plan.continuous else 0)
        served = (
            place
            for place in run.places.values()
            if place.visits or place.unserved or place.rations
        )
        self._places = sorted(served, key=lambda p: (not p.is_village, p.name.casefold()))
        for place in self._places:
            facts = [rations.gets(ration) for ration in place.rations]
            if place.closes is not None:
                facts.insert(0, tr("Closes {}").format(self._clock.time(place.closes)))
            self.list.add(place.name, "; ".join(facts), location=place.location)
        self._offer()

    def _chosen(self) -> places.Place | None:
        rows = [index.row() for index in self.list.selectionModel().selectedRows()]
        return self._places[rows[0]] if rows and self._places else None

    def _narrow(self, text: str) -> None:
        for row, place in enumerate(self._places):
            self.list.topLevelItem(row).setHidden(text.casefold() not in place.name.casefold())

    def _offer(self) -> None:
        place = self._chosen()
        self._form.setEnabled(place is not None)
        self.kind.clear()
        self.cargo.clear()
        for ration in place.rations if place else []:
            self.cargo.addItem(
                amount(0, ration.cargo, ration.unit).removeprefix("0 "), ration.cargo
            )
        if self.cargo.count():
            self.kind.addItem(tr("now holds"), HOLDS)
        self.kind.addItem(tr("closes at"), CLOSES)
        if place is not None and place.closes is not None:
            self.kind.addItem(tr("stays open"), STAYS_OPEN)
        self.time.set_minutes(place.closes if place and place.closes is not None else self.now)
        self._show_kind()

    def _show_kind(self) -> None:
        self.quantity.setVisible(self.kind.currentData() == HOLDS)
        self.cargo.setVisible(self.kind.currentData() == HOLDS)
        self.time.setVisible(self.kind.currentData() == CLOSES)

    def _add(self) -> None:
        place, kind = self._chosen(), self.kind.currentData()
        if place is None:
            return
        words = f"{place.name} {self.kind.currentText()}"
        if kind == HOLDS:
            ration, quantity = place.rations[self.cargo.currentIndex()], self.quantity.value()
            row = client.StatusRow(
                "", HOLDS, site=place.site, cargo=ration.cargo, quantity=quantity
            )
            self.counted.emit(row, f"{words} {amount(quantity, ration.cargo, ration.unit)}")
        elif kind == CLOSES:
            words += f" {self._clock.time(self.time.minutes())}"
            self.closes.emit(place.site, self.time.moment(), words)
        else:
            self.closes.emit(place.site, "", words)
