"""The form of the Solve page."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QDateTime, Qt
from qgis.PyQt.QtWidgets import QCheckBox, QDateTimeEdit, QFormLayout, QSpinBox, QWidget

from .. import helper
from ..scenario import store
from ..scenario.description import Options
from ..text import tr
from . import widgets
from .session import Session


class SolveOptions(QWidget):
    """Solver, objective and time, which the project keeps, and the scenario's start time."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.solver = widgets.combo(zip(helper.SOLVERS, helper.solver_titles()))
        self.objective = widgets.combo(zip(helper.OBJECTIVES, helper.objective_titles()))
        self.seconds = QSpinBox()
        self.seconds.setRange(0, 86_400)
        self.seconds.setSingleStep(10)
        self.seconds.setSuffix(tr(" s"))
        self.seconds.setSpecialValueText(tr("Automatic"))
        self.continuous = QCheckBox(tr("Allow fractions of a unit"))
        self.has_start = QCheckBox(tr("Starts at"))
        self.has_start.setToolTip(tr("Gives clock times and playback. Working hours need it"))
        self.start = QDateTimeEdit()
        self.start.setDisplayFormat("yyyy-MM-dd HH:mm")
        self.start.setCalendarPopup(True)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Solver"), self.solver)
        form.addRow(tr("Objective"), self.objective)
        form.addRow(tr("Time limit"), self.seconds)
        form.addRow(self.has_start, self.start)
        form.addRow(self.continuous)
        self.has_start.clicked.connect(self._save_start)
        self.start.dateTimeChanged.connect(self._save_start)
        for signal in (self.solver.activated, self.objective.activated, self.continuous.clicked):
            signal.connect(self._save)
        self.continuous.clicked.connect(session.edited)  # it changes what can be served
        self.seconds.editingFinished.connect(self._save)
        session.replaced.connect(self._load)
        session.edited.connect(self._load_start)

    def chosen(self) -> dict[str, Any]:
        """Return the options of Helper.start."""
        return {
            "solver": self.solver.currentData(),
            "objective": self.objective.currentData(),
            "time_limit": self.seconds.value() or None,
            "continuous": self.continuous.isChecked(),
        }

    def _save(self) -> None:
        """Save without saying `edited`, which would make a check out of date."""
        self._session.description.options = Options(
            self.solver.currentData(),
            self.objective.currentData(),
            self.seconds.value(),
            self.continuous.isChecked(),
        )
        store.save(self._session.project, self._session.description)

    def _load(self) -> None:
        options = self._session.description.options
        self.solver.setCurrentIndex(max(0, self.solver.findData(options.solver)))
        self.objective.setCurrentIndex(max(0, self.objective.findData(options.objective)))
        self.seconds.setValue(options.time_limit)
        self.continuous.setChecked(options.continuous)
        self._load_start()

    def _load_start(self) -> None:
        description = self._session.description
        start = QDateTime.fromString(description.start_time, Qt.DateFormat.ISODate)
        self.has_start.setChecked(bool(description.start_time))
        self.has_start.setEnabled(not (description.start_time and description.needs_start_time))
        self.start.setEnabled(self.has_start.isChecked())
        self.start.blockSignals(True)
        self.start.setDateTime(start if start.isValid() else QDateTime.currentDateTime())
        self.start.blockSignals(False)

    def _save_start(self) -> None:
        self.start.setEnabled(self.has_start.isChecked())
        # Qt 5 would write the system's own digits, such as Bengali or Arabic ones.
        start = self.start.dateTime().toPyDateTime().isoformat(timespec="minutes")
        self._session.description.start_time = start if self.has_start.isChecked() else ""
        store.save(self._session.project, self._session.description)
