"""Describe: the table of cargo."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ..scenario import presets
from ..scenario.description import DELIVERY, PICKUP, Cargo
from ..text import tr
from . import parsing, widgets
from .grid import Cell, Grid, amount_cell
from .session import Session

OTHER = "cargo"


class CargoTab(QWidget):
    """What is moved."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.grid = Grid(session)
        choices = {**{name: name for name in presets.CARGO}, OTHER: tr("Other…")}
        widgets.column(
            self,
            widgets.hint(
                tr(
                    "Deliveries go from warehouses to nodes; pickups go from nodes to relief "
                    "centres. A unit is what you count in: a pallet, a crate, a person."
                )
            ),
            self.grid,
            widgets.row(
                widgets.menu_button(tr("Add cargo"), choices, self._add),
                widgets.button(tr("Remove"), self._remove, "symbologyRemove"),
                widgets.STRETCH,
            ),
        )

    def refresh(self) -> None:
        """Show the description."""
        kinds = ((DELIVERY, tr("Delivery")), (PICKUP, tr("Pickup")))
        cells = (
            Cell(tr("Cargo"), tr("Also the name of its field"), lambda c: c.id, self._rename),
            Cell(
                tr("Kind"),
                tr("Delivery: supplies. Pickup: people and animals."),
                lambda cargo: cargo.kind,
                lambda cargo, kind: setattr(cargo, "kind", kind),
                kinds,
            ),
            amount_cell(tr("Weight\n(kg per unit)"), tr("The weight of one unit"), "weight"),
            amount_cell(tr("Volume\n(m³ per unit)"), tr("The room that one unit takes"), "volume"),
        )
        self.grid.fill(self._session.description.cargo, cells)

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

    def _rename(self, cargo: Cargo, text: str) -> None:
        description = self._session.description
        name = parsing.new_id(text, (other.id for other in description.cargo if other is not cargo))
        self._session.carry_fields_over(cargo.id, name)
        description.rename_cargo(cargo, name)
