"""Describe: how the times of a forecast are meant."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QLineEdit, QWidget

from ..scenario import forecast
from ..scenario.moments import DAY, HOUR, Reader, UnreadableError
from ..text import tr
from . import widgets
from .session import Session


class ForecastForm(QWidget):
    """Reads as: lead_time, hours after the start; each extent holds until the next."""

    def __init__(self, session: Session, layer: QgsVectorLayer, field_box: QComboBox) -> None:
        super().__init__()
        self._session = session
        self._layer = layer
        self._field_box = field_box
        field_box.activated.connect(self._follow_field)
        units = ((HOUR, tr("hours after")), (DAY, tr("days after")), (1, tr("minutes after")))
        self.unit, self.issued = widgets.combo(units), QLineEdit()
        self.issued.setPlaceholderText(tr("the start"))
        self.issued.setToolTip(tr("When the forecast was issued, such as 2026-03-14 00:00 UTC"))
        self.issued.editingFinished.connect(self._set_issued)
        self.stays = widgets.combo(
            [
                (False, tr("Each extent holds until the next time")),
                (True, tr("What is flooded stays flooded")),
            ]
        )
        self.stays.setToolTip(tr("The last extents stay in force either way"))
        for box in (self.unit, self.stays):
            box.activated.connect(self._save)
        self._counting = QWidget()
        widgets.column(self._counting, widgets.row(self.unit, self.issued), margin=0)
        widgets.column(self, field_box, self._counting, self.stays, margin=0).setSpacing(2)
        self._refresh()

    def _refresh(self) -> None:
        settings = self._session.description.forecast
        self.unit.setCurrentIndex(self.unit.findData(settings.unit))
        self.stays.setCurrentIndex(self.stays.findData(settings.stays))
        self.issued.setText(settings.issued)
        name = self._field_box.currentData()
        self._counting.setVisible(forecast.counts_from_a_moment(self._layer, name))

    def _follow_field(self) -> None:
        forecast.follow_field(self._session.description, self._layer, self._field_box.currentData())
        self._session.save()
        self._refresh()

    def _save(self) -> None:
        settings = self._session.description.forecast
        settings.unit = self.unit.currentData()
        settings.stays = self.stays.currentData()
        self._session.save()

    def _set_issued(self) -> None:
        description = self._session.description
        before = description.forecast.issued
        description.forecast.issued = self.issued.text().strip()
        try:
            Reader.of(description)
        except UnreadableError as error:
            description.forecast.issued = before
            self.issued.setText(before)
            self._session.failed.emit(error)
        if description.forecast.issued != before:
            self._session.save()
