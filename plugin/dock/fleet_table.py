"""Describe: the fleet in one table, whichever layers and files hold its depots."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QWidget

from ..scenario import fleet
from ..text import tr
from . import parsing, widgets
from .grid import Cell, Grid
from .session import Session


class FleetTable(QWidget):
    """A row to each depot and type that has vehicles."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.grid = Grid(session)
        self.grid.horizontalHeader().setStretchLastSection(True)
        self._add = widgets.menu_button(tr("Add vehicles"))
        self._add.menu().aboutToShow.connect(self._offer)
        self._soon = QTimer(self)  # a table is not to be refilled by its own editor
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self.refresh)
        heading = widgets.row(
            widgets.label(tr("Fleet"), bold=True, wrap=False), widgets.STRETCH, self._add
        )
        widgets.column(self, heading, self.grid, margin=0).setSpacing(2)

    def refresh(self) -> None:
        """Show the depots as they are now."""
        count = tr("How many there are. 0 removes the row")
        cells = [
            Cell(tr("Depot"), tr("Where they start"), lambda group: group.depot_name),
            Cell(tr("Type"), tr("The vehicle type"), lambda group: group.vehicle_type),
            Cell(tr("Count"), count, lambda group: group.count, self._set_count),
        ]
        if self._session.description.has_format_3:
            tip = tr("Their names on every sheet and map, in order: Alpha, Bravo")
            cells.append(Cell(tr("Call signs"), tip, lambda g: g.call_signs, self._set_signs))
        groups = self._groups()
        self.grid.fill([group for group in groups if group.count], cells)
        self.grid.fit_rows()
        self._add.setEnabled(any(not group.count for group in groups))

    def _groups(self) -> list[fleet.Group]:
        return fleet.groups(self._session.description, self._session.project)

    def _offer(self) -> None:
        self._add.menu().clear()
        for group in self._groups():
            if not group.count:
                title = tr("{type} at {depot}").format(
                    type=group.vehicle_type, depot=group.depot_name
                )
                widgets.menu_item(self._add.menu(), title, partial(self._add_group, group))

    def _add_group(self, group: fleet.Group) -> None:
        if self._session.attempt(self._set_count, group, "1"):
            self._session.save()

    def _set_count(self, group: fleet.Group, text: str) -> None:
        count = parsing.amount(text) or 0.0
        if not count.is_integer():
            raise ValueError(tr("Type a whole number of vehicles."))
        fleet.set_count(self._session.description, self._session.project, group, int(count))
        self._soon.start(0)

    def _set_signs(self, group: fleet.Group, text: str) -> None:
        if set(text) & set(";:"):
            raise ValueError(tr("Put commas between the call signs, and no colon or semicolon."))
        fleet.set_call_signs(self._session.description, self._session.project, group, text)
        self._soon.start(0)
