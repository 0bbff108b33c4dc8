"""The form of the Solve page."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from qgis.PyQt.QtCore import QDateTime, Qt
from qgis.PyQt.QtWidgets import QCheckBox, QDateTimeEdit, QFormLayout, QSpinBox, QWidget

from .. import helper
from ..results.clock import DAY, Clock
from ..scenario import store
from ..scenario.description import COST
from ..text import tr
from . import widgets
from .days_box import DaysBox
from .moment_edit import MomentEdit
from .session import Session


class SolveOptions(QWidget):
    """Solver, objective and time, which the project keeps, and the scenario's start time."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.solver = widgets.combo(zip(helper.SOLVERS, helper.solver_titles()))
        self.objective = widgets.combo(zip(helper.OBJECTIVES, helper.objective_titles()))
        self.has_finish, self.finish = QCheckBox(tr("Finish by")), MomentEdit()
        self.has_finish.setToolTip(
            tr("Without it, the plan ends with the last day, or else as soon as any that is found")
        )
        self.days, self._days_label = DaysBox(session), widgets.label(tr("Lasts"), wrap=False)
        self.seconds = QSpinBox()
        self.seconds.setRange(0, 86_400)
        self.seconds.setSingleStep(10)
        self.seconds.setSuffix(tr(" s"))
        self.seconds.setSpecialValueText(tr("Automatic"))
        self.continuous = QCheckBox(tr("Allow fractions of a unit"))
        self.has_start = QCheckBox(tr("Starts at"))
        self.has_start.setToolTip(tr("Gives clock times and playback. Working hours need it"))
        self.start = QDateTimeEdit()
        self.start.setTimeSpec(Qt.TimeSpec.UTC)  # so that its digits stay, whatever their zone
        self.zone = widgets.label(wrap=False)
        self.start.setDisplayFormat("yyyy-MM-dd HH:mm")
        self.start.setCalendarPopup(True)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Solver"), self.solver)
        form.addRow(tr("Goal"), self.objective)
        form.addRow(self.has_finish, self.finish)
        form.addRow(tr("Time limit"), self.seconds)
        when = widgets.row(self.start, self.zone)
        when.setStretch(0, 1)
        form.addRow(self.has_start, when)
        form.addRow(self._days_label, self.days)
        form.addRow(self.continuous)
        self.has_finish.clicked.connect(self._save)
        self.finish.changed.connect(self._save)
        self.has_start.clicked.connect(self._save_start)
        self.start.dateTimeChanged.connect(self._save_start)
        for signal in (self.solver.activated, self.objective.activated, self.continuous.clicked):
            signal.connect(self._save)
        self.continuous.clicked.connect(session.edited)  # it changes what can be served
        self.seconds.editingFinished.connect(self._save)
        session.replaced.connect(self._load)
        session.edited.connect(self._follow_description)

    def chosen(self) -> dict[str, Any]:
        """Return the options of Helper.start."""
        return {
            "solver": self.solver.currentData(),
            "objective": self.objective.currentData() or self._session.description.usual_objective,
            "finish_by": self.finish.moment() if self._finish_by() is not None else None,
            "time_limit": self.seconds.value() or None,
            "continuous": self.continuous.isChecked(),
        }

    def _finish_by(self) -> int | None:
        is_set = self.objective.currentData() == COST and self.has_finish.isChecked()
        return self.finish.minutes() if is_set else None

    def _save(self) -> None:
        """Save without saying `edited`, which would make a check out of date."""
        options = self._session.description.options
        options.solver = self.solver.currentData()
        options.objective = self.objective.currentData()
        options.finish_by = self._finish_by()
        options.time_limit = self.seconds.value()
        options.continuous = self.continuous.isChecked()
        self._show_finish()
        store.save(self._session.project, self._session.description)

    def _load(self) -> None:
        options = self._session.description.options
        self.solver.setCurrentIndex(max(0, self.solver.findData(options.solver)))
        self.seconds.setValue(options.time_limit)
        self.continuous.setChecked(options.continuous)
        self._follow_description()

    def _follow_description(self) -> None:
        description = self._session.description
        options = description.options
        self.objective.setCurrentIndex(max(0, self.objective.findData(options.objective)))
        self.has_finish.setChecked(options.finish_by is not None)
        self.finish.blockSignals(True)
        self.finish.set_minutes(DAY if options.finish_by is None else options.finish_by)
        self.finish.blockSignals(False)
        for widget in (self._days_label, self.days):
            widget.setVisible(description.has_format_3)
        self._load_start()
        self._show_finish()

    def _show_finish(self) -> None:
        description = self._session.description
        self.finish.set_clock(Clock(description.start_time.removesuffix(description.zone), 0))
        self.finish.setEnabled(self.has_finish.isChecked())
        for widget in (self.has_finish, self.finish):
            widget.setVisible(self.objective.currentData() == COST)

    def _load_start(self) -> None:
        description = self._session.description
        digits = description.start_time.removesuffix(description.zone)
        digits = digits or datetime.now().isoformat(timespec="minutes")
        self.zone.setText(description.zone and "UTC" + description.zone.strip("Z"))
        self.zone.setVisible(bool(description.zone))
        self.has_start.setChecked(bool(description.start_time))
        self.has_start.setEnabled(not (description.start_time and description.needs_start_time))
        self.start.setEnabled(self.has_start.isChecked())
        self.start.blockSignals(True)
        self.start.setDateTime(QDateTime.fromString(f"{digits}Z", Qt.DateFormat.ISODate))
        self.start.blockSignals(False)

    def _save_start(self) -> None:
        self.start.setEnabled(self.has_start.isChecked())
        # Qt 5 would write the system's own digits, such as Bengali or Arabic ones.
        start = self.start.dateTime().toPyDateTime().isoformat(timespec="minutes")
        start += self._session.description.zone
        self._session.description.start_time = start if self.has_start.isChecked() else ""
        self._show_finish()
        store.save(self._session.project, self._session.description)
