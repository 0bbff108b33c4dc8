"""What-if: ask, read the answers, and open or adopt one."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import QgsFeedback
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QSpinBox, QWidget

from .. import client, folders, helper, solving
from ..results import runs
from ..results.clock import Clock
from ..results.packing import Results
from ..scenario import adopting
from ..scenario.description import COST
from ..scenario.origins import Origins
from ..scenario.snapshot import Snapshot
from ..text import tr
from . import whatif_bars, widgets
from .banner import DOUBTFUL, GOOD, Banner
from .gain_chart import GainChart
from .moment_edit import MomentEdit
from .session import Session
from .side_page import SidePage

USUAL_SECONDS = 60
DETAIL_LINES = 5  # a longer summary must not crush the chart


class WhatIfPage(SidePage):
    """Options returns those of the Solve page."""

    def __init__(self, session: Session, options: Callable[[], dict[str, Any]]) -> None:
        super().__init__(session)
        self._options = options
        self._run: runs.OpenRun | None = None
        self.study: client.WhatIf | None = None
        self._outcomes: list[whatif_bars.Answer] = []  # one to a bar
        self.answer = Banner(closable=False)
        self.chart = GainChart()
        self.detail = widgets.hint()
        self.chart.currentRowChanged.connect(self._show_choice)
        self._open = widgets.button(tr("Open its plan"), self._open_plan)
        self._adopt = widgets.button(tr("Adopt"), partial(session.attempt, self._adopt_change))
        self._adopt.setToolTip(tr("Make this change in the project, and open its plan"))
        self._page = widgets.button(tr("Full answer"), self._open_page, "mIconHtml")
        buttons, body = widgets.row(self._page, widgets.STRETCH, self._open, self._adopt), QWidget()
        detail = widgets.scrolling(self.detail, widgets.STRETCH, margin=0)
        detail.setFixedHeight(DETAIL_LINES * self.detail.fontMetrics().lineSpacing())
        parts = self._make_question(), self.answer, self.chart, detail, buttons
        widgets.column(body, *parts, margin=0)
        widgets.column(self, self.heading(), body)
        self.wait_for_worker(body)

    def begin(self, run: runs.OpenRun) -> None:
        """Turn to a run, and to the last answers about it."""
        if run == self._run:
            self.follow(run)
            return
        self._run = run
        self.title.setText(tr("What would improve plan {number}?").format(number=run.number))
        self.has_finish.setChecked(False)
        self.finish.set_clock(Clock.of(run.plan))
        self.finish.set_minutes(run.plan.makespan)
        self._read_study(run)

    def follow(self, run: runs.OpenRun) -> None:
        """Take note that a run's files have moved."""
        if self._run == run and self._run.folder != run.folder:
            self._run = run
            self._read_study(run)

    def _read_study(self, run: runs.OpenRun) -> None:
        folder, study = folders.latest(run.folder / solving.STUDY), None
        with suppress(client.InputError):  # asking again replaces answers that cannot be read
            study = client.read_whatif(folder) if folder else None
        self._show_study(study)

    def _make_question(self) -> QGridLayout:
        self.seconds, self.finish = QSpinBox(), MomentEdit()
        self.seconds.setRange(1, 86_400)
        self.seconds.setSingleStep(30)
        self.seconds.setValue(USUAL_SECONDS)
        self.seconds.setSuffix(tr(" s"))
        self.has_finish = QCheckBox(tr("Finish by"))
        self.has_finish.setToolTip(tr("Also find the vehicles that it takes to end by then"))
        self.has_finish.toggled.connect(self.finish.setEnabled)
        self.finish.setEnabled(False)
        grid = QGridLayout()
        grid.addWidget(self.has_finish, 0, 0)
        grid.addWidget(self.finish, 0, 1, 1, 2)
        grid.addWidget(widgets.label(tr("Time limit"), wrap=False), 1, 0)
        grid.addWidget(self.seconds, 1, 1)
        grid.addWidget(widgets.button(tr("Ask"), self._ask, "mActionStart"), 1, 2)
        return grid

    def _ask(self) -> None:
        run = self._run
        snapshot = self._session.snapshot(run.folder) if run else None
        if snapshot is None or run is None:
            return
        options = {
            "plan": run.folder / "plan.json",
            "time_limit": self.seconds.value(),
            "finish_by": self.finish.moment() if self.has_finish.isChecked() else None,
            "continuous": self._options()["continuous"],
            "objective": COST if run.plan.objective == COST else None,
        }
        job = solving.Asking(snapshot, run.folder, options)
        then = partial(self._on_answered, run)
        self._session.worker.start(tr("Trying changes…"), job.work, then, stop=job.stop)

    def _on_answered(self, run: runs.OpenRun, study: client.WhatIf) -> None:
        if run == self._run:
            self._show_study(study)

    def _show_study(self, study: client.WhatIf | None) -> None:
        self.study = study
        answers = whatif_bars.of_study(study) if study else []
        self._outcomes = [answer for answer, _ in answers]
        is_missed = study is not None and whatif_bars.misses_its_goal(study)
        self.answer.say(study.summary[0] if study else "", DOUBTFUL if is_missed else GOOD)
        self.chart.show_bars([bar for _, bar in answers])
        self._page.setEnabled(study is not None)
        self._show_choice()

    def _chosen(self) -> tuple[whatif_bars.Answer, str]:
        row = self.chart.currentRow()
        return self._outcomes[row], self.chart.bars[row].label

    def _show_choice(self) -> None:
        is_chosen = 0 <= self.chart.currentRow() < len(self._outcomes)
        self._open.setEnabled(is_chosen)
        self._adopt.setEnabled(is_chosen and not isinstance(self._chosen()[0], client.CostPoint))
        if is_chosen:
            self.detail.setText(whatif_bars.sentence(self._chosen()[0]))
        elif self.study is not None:
            self.detail.setText(" ".join(self.study.summary[1:]))
        else:
            self.detail.setText(
                tr(
                    "Ask tries one more vehicle in each fleet, one fewer, clearing each hazard, "
                    "longer hours, one more berth, and more of what runs out. Where time or "
                    "transport is short, it finds what it takes to serve everyone."
                )
            )

    def _open_page(self) -> None:
        if self.study is not None:
            self._session.attempt(widgets.open_file, self.study.page)

    def _open_plan(self) -> None:
        outcome, label = self._chosen()
        work = partial(solving.open_outcome, outcome, folders.runs(self._session.project))
        self._session.worker.start(tr("Opening the plan…"), work, partial(self._add_run, label))

    def _add_run(self, label: str, results: Results, after: int = 0) -> None:
        self.planned.emit(runs.add(self._session.project, results, label, after), [])

    def _adopt_change(self) -> None:
        session, (outcome, label) = self._session, self._chosen()
        parent = folders.runs(session.project)
        question = tr("This plan may change the routes that you keep. Adopt it all the same?")
        if session.description.kept_vehicles and not widgets.confirm(self, question):
            return

        def work(snapshot: Snapshot, feedback: QgsFeedback) -> tuple[Origins, Results]:
            with helper.exported(snapshot, feedback) as scenario:
                return scenario.origins, solving.open_outcome(outcome, parent, feedback)

        then = partial(session.attempt, partial(self._apply, outcome, label))
        session.work_on_snapshot(tr("Adopting the change…"), work, then)

    def _apply(
        self,
        outcome: client.Outcome,
        label: str,
        found: tuple[Origins, Results],
    ) -> None:
        session, (origins, results) = self._session, found
        adopting.Adopter(session.description, session.project, origins).adopt(outcome)
        session.save()
        told = tr("Adopted: {change}. Edits to layers are unsaved, and can be undone.")
        if self.study is not None and self.study.trial_days:
            told += " " + tr("Its trial was for a few days only, so plan again.")
        else:
            # Only the answers about a continued plan hold what has happened since the start.
            after = self._run.number if self._run and results.plan.continuation else 0
            self._add_run(label, results, after)
        session.told.emit(told.format(change=label))
