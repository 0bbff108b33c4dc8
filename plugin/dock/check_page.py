"""Check: faults, shortages and warnings."""

from __future__ import annotations

from collections import Counter

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from .. import helper
from ..notes import FAULT, SHORTAGE, WARNING, Note
from ..results import operation
from ..scenario.snapshot import Snapshot
from ..text import tr
from . import widgets
from .banner import BAD, GOOD, INFO, Banner
from .note_list import NoteList
from .session import Session


class CheckPage(QWidget):
    """Shows what the last check, or the last run, found."""

    finished = pyqtSignal()
    measured = pyqtSignal(str)  # how much is to be moved, or nothing once that is out of date

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.verdict = Banner(closable=False)
        self.list = NoteList(session)
        check = widgets.button(tr("Check now"), self.run, "mActionRefresh")
        self._onward = widgets.button(tr("Solve now"), self.finished.emit, "mActionStart")
        self._roads = widgets.button(tr("Roads in use"), self._show_roads)
        self._roads.setCheckable(True)
        self.workload, self.networks = widgets.label(bold=True), widgets.hint()
        self.networks.hide()
        buttons = widgets.row(check, self._roads, widgets.STRETCH, self._onward)
        widgets.column(self, self.verdict, self.workload, self.list, self.networks, buttons)
        session.runs_changed.connect(self._name_onward)
        for button in (check, self._onward):
            session.worker.started.connect(lambda _, button=button: button.setEnabled(False))
            session.worker.ended.connect(lambda button=button: button.setEnabled(True))
        session.replaced.connect(self._forget)
        session.edited.connect(self._outdate)

    def run(self) -> None:
        """Check the scenario as it is now."""
        self._show_figures(helper.Checked([]))
        self.list.show_notes([])
        self.verdict.hide()
        self._session.work_on_snapshot(tr("Checking…"), _check, self._show_checked)

    def show_notes(self, notes: list[Note], *, may_run_out: bool = False) -> None:
        """List notes under a verdict."""
        self.list.show_notes(notes)
        counts = Counter(note.severity for note in notes)
        if counts[FAULT]:
            verdict = tr("Mend the faults, then check again.")
        elif counts[SHORTAGE]:
            verdict = tr("You can solve, but some demand cannot be served.")
        elif may_run_out:
            verdict = tr("Ready to solve. Time may run out: only the plan tells who is served.")
        else:
            verdict = tr("Ready to solve: all demand can be served.")
        if notes:
            tally = tr("Faults: {0}, shortages: {1}, warnings: {2}. Click one.")
            verdict += "\n" + tally.format(counts[FAULT], counts[SHORTAGE], counts[WARNING])
        colour = INFO if may_run_out else GOOD
        self.verdict.say(verdict, BAD if counts[FAULT] or counts[SHORTAGE] else colour)

    def show_warnings(self, notes: list[Note]) -> None:
        """List the warnings of an import or export, which is no full check."""
        self.list.show_notes(notes)
        self.verdict.say(tr("Read these warnings, then press Check now."))

    def _show_checked(self, checked: helper.Checked) -> None:
        self.show_notes(checked.notes, may_run_out=checked.may_run_out)
        self._show_figures(checked)

    def _show_figures(self, checked: helper.Checked) -> None:
        self.workload.setText(checked.workload)
        self.workload.setVisible(bool(checked.workload))
        self.networks.setText("\n".join(checked.networks))
        self._roads.setEnabled(bool(checked.networks))
        self._show_roads()
        self.measured.emit(checked.workload)

    def _show_roads(self) -> None:
        self.networks.setVisible(self._roads.isChecked() and bool(self.networks.text()))

    def _name_onward(self) -> None:
        found = operation.under_way(self._session.project)
        continuing = found and tr("Continue plan {}…").format(found.latest.number)
        self._onward.setText(continuing or tr("Solve now"))

    def _forget(self) -> None:
        self._show_figures(helper.Checked([]))
        self.list.show_notes([])
        self.verdict.say(tr("Press Check now to find faults, shortages and warnings."))

    def _outdate(self) -> None:
        self._show_figures(helper.Checked([]))
        self.verdict.say(tr("The description has changed. Press Check now."))


def _check(snapshot: Snapshot, feedback: QgsFeedback) -> helper.Checked:
    with helper.exported(snapshot, feedback) as scenario:
        return scenario.check(continuous=snapshot.description.options.continuous)
