"""Read: what a plan costs, by type, vehicle or day."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QWidget

from .. import client
from ..results.clock import Clock
from ..text import figure, money, tr
from . import widgets
from .listing import Listing


class CostView(QWidget):
    """A row to each, under the total."""

    def __init__(self) -> None:
        super().__init__()
        self._plan: client.Plan | None = None
        ways = {"types": tr("By type"), "vehicles": tr("By vehicle"), "days": tr("By day")}
        self.by = widgets.combo(ways.items())
        self.by.activated.connect(self._fill)
        self.list = Listing("", tr("Days"), tr("Hours"), tr("km"), tr("Cost"))
        self.list.headerItem().setToolTip(1, tr("On which a vehicle is used, added up"))
        self.list.headerItem().setToolTip(2, tr("Of travel and work"))
        self.list.header().setDefaultAlignment(Qt.AlignmentFlag.AlignRight)
        widgets.column(self, self.by, self.list, margin=2).setSpacing(2)

    def show_plan(self, plan: client.Plan | None) -> None:
        """Show a plan's costs, if it has any."""
        self._plan = plan
        self._fill()

    def _fill(self) -> None:
        self.list.clear()
        plan = self._plan
        if plan is None or plan.costs is None:
            return
        self.list.headerItem().setText(4, plan.currency or tr("Cost"))
        self._add(tr("In all"), _total(plan.costs.types), bold=True)
        for expense in getattr(plan.costs, self.by.currentData()):
            self._add(_title(expense, Clock.of(plan)), expense)

    def _add(self, title: str, expense: client.Expense, *, bold: bool = False) -> None:
        km = "–" if expense.km is None else figure(expense.km, 0)
        hours = figure(expense.hours, 0 if expense.hours >= 100 else 1)
        row = self.list.add(title, figure(expense.vehicle_days), hours, km, money(expense.cost, ""))
        font = self.list.font()
        font.setBold(bold)
        for column in range(self.list.columnCount()):
            row.setFont(column, font)
            if column:
                row.setData(column, Qt.ItemDataRole.TextAlignmentRole, Qt.AlignmentFlag.AlignRight)


def _title(expense: client.Expense, clock: Clock) -> str:
    if expense.day is not None:
        return clock.date(expense.day)
    return expense.vehicle_name or expense.vehicle or f"{expense.vehicles} × {expense.vehicle_type}"


def _total(parts: list[client.Expense]) -> client.Expense:
    lengths = [part.km for part in parts if part.km is not None]
    return client.Expense(
        hours=sum(part.hours for part in parts),
        vehicle_days=sum(part.vehicle_days for part in parts),
        cost=sum(part.cost for part in parts),
        km=sum(lengths) if len(lengths) == len(parts) else None,
    )
