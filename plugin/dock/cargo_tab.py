"""Describe: the table of cargo."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QWidget

from ..notes import Control
from ..scenario import presets, units
from ..scenario.description import DELIVERY, PICKUP, Cargo
from ..text import tr
from . import parsing, widgets
from .grid import Cell, Grid, amount_cell
from .session import Session

OTHER = "cargo"
USUAL_KEEPS = 3  # the helper's default


class CargoTab(QWidget):
    """What is moved."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.grid = Grid(session)
        self.rules = Grid(session)
        choices = {**{name: name for name in presets.CARGO}, OTHER: tr("Other…")}
        adding = [(title, partial(self._add, key)) for key, title in choices.items()]
        widgets.column(
            self,
            widgets.hint(
                tr(
                    "Deliveries go from warehouses to villages; pickups go from villages to relief "
                    "centres. The figures follow from a unit such as L, kg or pallets."
                )
            ),
            self.grid,
            self.rules,
            widgets.row(
                widgets.menu_button(tr("Add cargo"), adding),
                widgets.button(tr("Remove"), self._remove, "symbologyRemove"),
                widgets.STRETCH,
            ),
        )

    def refresh(self) -> None:
        """Show the description."""
        kinds = ((DELIVERY, tr("Delivery")), (PICKUP, tr("Pickup")))
        cells = [
            Cell(tr("Cargo"), tr("Also the name of its field"), lambda c: c.id, self._rename),
            Cell(
                tr("Kind"),
                tr("Delivery: supplies. Pickup: people and animals."),
                lambda cargo: cargo.kind,
                self._set_kind,
                kinds,
            ),
            Cell(tr("Unit"), tr("What you count in"), lambda cargo: cargo.unit, self._set_unit),
            Cell(
                tr("Weight\n(kg each)"),
                tr("The weight of one unit"),
                lambda cargo: parsing.shown(cargo.weight),
                self._set_weight,
            ),
            amount_cell(tr("Volume\n(m³ each)"), tr("The room that one unit takes"), "volume"),
        ]
        if not self._session.description.is_format_1:
            tip = tr(
                "When all of it should have arrived: 18:00, 2026-03-14 18:00, or minutes from the "
                "start. 0 is as soon as can be."
            )
            cells.append(Cell(tr("Due"), tip, _due, self._set_due, when_empty="–", key="due"))
        self.grid.fill(self._session.description.cargo, cells)
        self._show_rules()

    def show_control(self, control: Control) -> None:
        """Go to a cargo's cell."""
        if not self.grid.show_control(control):
            self.rules.show_control(control)

    def _show_rules(self) -> None:
        cargo = self._session.description.cargo
        apart = tr("Cargo that it never shares a vehicle with, such as fuel and food")
        ride = tr("The most minutes that one unit should be under way. Any more counts as late")
        daily = tr("The villages' figures are needs per day. The days are set under Solve")
        keeps = tr("The days' worth that a village can store, unless its own field says otherwise")
        others = [(other.id, other.id) for other in cargo]
        cells = [
            Cell(tr("Cargo"), tr("The cargo"), lambda c: c.id),
            Cell(tr("Never with"), apart, lambda c: c.apart, _set_apart, others, "–", "apart"),
            amount_cell(tr("Longest\nride (min)"), ride, "max_ride", "–"),
            Cell(tr("Every\nday"), daily, lambda c: bool(c.daily), self._set_daily, key="daily"),
            Cell(tr("Can store\n(days)"), keeps, _keeps, _set_keeps, when_empty="–", key="keeps"),
        ]
        self.rules.fill(cargo, cells)
        self.rules.setVisible(self._session.description.has_format_3)

    def _add(self, name: str) -> None:
        presets.add_cargo(self._session.description, name)
        self._session.save()
        self.refresh()
        self.grid.choose_last(rename=name == OTHER)

    def _remove(self) -> None:
        if self.grid.chosen() is not None:
            self._session.description.remove_cargo(self.grid.chosen())
            self._session.save()
            self.refresh()

    def _set_kind(self, cargo: Cargo, kind: str) -> None:
        cargo.kind = kind
        if kind == PICKUP:
            self._session.description.set_daily(cargo, False)
        if kind == PICKUP and not cargo.weight:
            units.choose(self._session.description, cargo, "people")

    def _set_daily(self, cargo: Cargo, is_daily: bool) -> None:
        if is_daily and cargo.kind == PICKUP:
            raise ValueError(tr("Only deliveries can be needed every day."))
        description = self._session.description
        days = description.days
        description.set_daily(cargo, is_daily)
        if description.days and not days:
            message = tr("The operation now lasts {} days. Change that under Solve.")
            self._session.told.emit(message.format(description.days))

    def _set_unit(self, cargo: Cargo, text: str) -> None:
        units.set_name(self._session.description, cargo, text.strip())

    def _set_weight(self, cargo: Cargo, text: str) -> None:
        units.set_weight(self._session.description, cargo, parsing.amount(text) or 0)

    def _set_due(self, cargo: Cargo, text: str) -> None:
        cargo.due = parsing.moment(text)
        self._session.give_start_time()

    def _rename(self, cargo: Cargo, text: str) -> None:
        description = self._session.description
        name = parsing.new_id(text, (other.id for other in description.cargo if other is not cargo))
        self._session.carry_fields_over(cargo.id, name)
        description.rename_cargo(cargo, name)
        self._show_rules()


def _set_apart(cargo: Cargo, others: list[str]) -> None:
    cargo.apart = [other for other in others if other != cargo.id]


def _keeps(cargo: Cargo) -> str:
    return parsing.shown(USUAL_KEEPS if cargo.daily and cargo.keeps is None else cargo.keeps)


def _set_keeps(cargo: Cargo, text: str) -> None:
    if text.strip() and not cargo.daily:
        raise ValueError(tr("Storage counts for daily needs. Tick Every day first."))
    cargo.keeps = parsing.amount(text)


def _due(cargo: Cargo) -> str:
    return parsing.shown(cargo.due)
