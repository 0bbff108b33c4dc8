"""A field of quantities: which one, what its numbers are multiplied by, and what they count."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QSizePolicy, QWidget

from ..scenario import units
from ..scenario.description import DELIVERY
from ..scenario.tables import Table
from ..text import tr
from . import parsing, widgets
from .days_box import DaysBox
from .session import Session


class QuantityRow(QWidget):
    """Reads as: Residents, times 15, litres a head. At the nodes, it asks what one unit is."""

    def __init__(self, session: Session, table: Table, key: str, field_box: QComboBox) -> None:
        super().__init__()
        self._session = session
        self._times = table.binding.times
        self._key = key
        self._cargo = next((c for c in session.description.cargo if c.id == key), None)
        self._asks = bool(table.role == "nodes" and self._cargo and self._cargo.kind == DELIVERY)
        self.times = QLineEdit()
        self.times.setPlaceholderText("1")
        self.times.setFixedWidth(self.fontMetrics().horizontalAdvance("00000"))
        self.times.setToolTip(tr("Each number in the field is multiplied by this, and rounded up"))
        self.times.editingFinished.connect(self._set_times)
        self.unit = widgets.combo()
        self.unit.setToolTip(tr("What one unit is. Weight, volume and handling times follow"))
        self.unit.activated.connect(self._choose_unit)
        self._unit_text = widgets.label(wrap=False)
        for box in (field_box, self.unit):
            box.setMinimumContentsLength(3)
        self._unit_text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        line = widgets.row(field_box)
        line.setSpacing(3)
        line.setStretch(0, 4 if self._asks else 5)
        if not session.description.is_format_1:
            line.addWidget(widgets.label("×", wrap=False))
            line.addWidget(self.times)
        line.addWidget(self.unit if self._asks else self._unit_text, 6)
        self.days, self._lasting = DaysBox(session), QWidget()
        lasting = widgets.row(
            widgets.STRETCH, widgets.label(tr("every day, for"), wrap=False), self.days
        )
        widgets.column(self._lasting, lasting, margin=0)
        widgets.column(self, line, self._lasting, margin=0).setSpacing(2)
        self.refresh()

    def refresh(self) -> None:
        """Show the description."""
        cargo, description = self._cargo, self._session.description
        self.times.setText(parsing.shown(self._times.get(self._key)))
        self._unit_text.setText(cargo.unit if cargo and not cargo.is_guess else "")
        self._lasting.setVisible(bool(self._asks and cargo and cargo.daily))
        if cargo is None or not self._asks:
            return
        current = "" if cargo.is_guess else units.current(description, cargo)
        self.unit.clear()
        if not current:
            own = cargo.unit or tr("units of {} kg").format(parsing.shown(cargo.weight))
            self.unit.addItem(tr("which unit?") if cargo.is_guess else own, "")
        for key, title in units.titles(description).items():
            self.unit.addItem(title, key)
        self.unit.setCurrentIndex(max(0, self.unit.findData(current)))
        font = self.unit.font()
        font.setBold(cargo.is_guess)
        self.unit.setFont(font)

    def _choose_unit(self) -> None:
        if self._cargo is not None and self.unit.currentData():
            units.choose(self._session.description, self._cargo, self.unit.currentData())
            self._session.save()

    def _set_times(self) -> None:
        try:
            times = parsing.amount(self.times.text())
        except ValueError as error:
            self._session.failed.emit(error)
            self.refresh()
            return
        if times != self._times.get(self._key):
            self._times.pop(self._key, None)
            self._times.update({} if times is None else {self._key: times})
            self._session.save()
