"""Describe: for how long each vehicle type is to be had, and what it costs."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLineEdit, QToolButton, QWidget

from ..scenario.description import RATES, VehicleType
from ..text import tr
from . import parsing, widgets
from .grid import Cell, Grid, amount_cell
from .session import Session


class TypeLimits(QWidget):
    """Folded away, unless a type has a limit or a rate."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.grid, self.currency = Grid(session), QLineEdit()
        self.currency.setPlaceholderText(tr("such as USD"))
        self.currency.textEdited.connect(self._set_currency)
        self._body = QWidget()
        money = widgets.row(widgets.label(tr("Currency"), wrap=False), self.currency)
        widgets.column(self._body, self.grid, money, margin=0).setSpacing(2)
        self.unfold = QToolButton()
        self.unfold.setText(tr("Limits and cost"))
        self.unfold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self._fold)
        widgets.column(self, self.unfold, self._body, margin=0).setSpacing(2)
        self._fold(False)

    def refresh(self) -> None:
        """Show the description."""
        description = self._session.description
        until = tr("When its routes must end: 18:00, 2026-03-14 18:00, or minutes from the start")
        travel = tr("The most minutes that one vehicle travels in the whole operation")
        cells = [
            Cell(tr("Type"), tr("The vehicle type"), lambda vehicle_type: vehicle_type.id),
            Cell(tr("Until"), until, _until, self._set_until, when_empty="–", key="until"),
            amount_cell(tr("Travel\n(min)"), travel, "max_travel", "∞"),
            amount_cell(tr("Cost\nan hour"), tr("Of travel and work"), "cost_per_hour", "–"),
            amount_cell(tr("Cost\na day"), tr("On which it is used"), "cost_per_day", "–"),
            amount_cell(tr("Cost\na km"), tr("Loaded or empty"), "cost_per_km", "–"),
        ]
        self.grid.fill(description.vehicle_types, cells)
        self.grid.fit_rows()
        self.currency.setText(description.currency)
        keys = ("until", "max_travel", *RATES)
        if any(getattr(t, key) is not None for t in description.vehicle_types for key in keys):
            self.unfold.setChecked(True)
        self.setVisible(description.has_format_3)

    def _fold(self, is_open: bool) -> None:
        self.unfold.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self._body.setVisible(is_open)

    def _set_until(self, vehicle_type: VehicleType, text: str) -> None:
        vehicle_type.until = parsing.moment(text)
        self._session.give_start_time()

    def _set_currency(self, text: str) -> None:
        self._session.description.currency = text.strip()
        self._session.save()


def _until(vehicle_type: VehicleType) -> str:
    return parsing.shown(vehicle_type.until)
