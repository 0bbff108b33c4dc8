"""Re-plan: the moment, where the vehicles are then, and what has happened."""

from __future__ import annotations

import math
from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QListWidget, QSlider, QWidget
from qgis.utils import iface

from .. import client, folders
from ..notes import Note
from ..results import runs
from ..results.clock import Clock
from ..results.packing import Results
from ..scenario import closures
from ..scenario.description import HAZARDS
from ..scenario.tables import role_table
from ..solving import Replanning
from ..text import tr
from . import canvas, layer_actions, widgets
from .fleet_list import FleetList
from .map_clicks import MapClicks
from .moment_edit import MomentEdit
from .report_form import ReportForm
from .session import Session
from .side_page import SidePage


class ReplanPage(SidePage):
    """Options returns those of the Solve page."""

    looked_at = pyqtSignal(int, str)  # the day and the vehicle that the map should show

    def __init__(self, session: Session, options: Callable[[], dict[str, Any]]) -> None:
        super().__init__(session)
        self._options = options
        self._run: runs.OpenRun | None = None
        self._news: list[tuple[client.StatusRow | closures.Closure, str]] = []
        self.moment, self._slider = MomentEdit(), QSlider(Qt.Orientation.Horizontal)
        self.moment.changed.connect(self._show_moment)
        self._slider.valueChanged.connect(self.moment.set_minutes)
        self.fleet, self.form, self.news = FleetList(), ReportForm(), QListWidget()
        self.fleet.itemSelectionChanged.connect(self._ask_about_vehicle)
        self.form.reported.connect(self._add_news)
        self.news.setMaximumHeight(4 * self.fontMetrics().height())
        self._clicks = MapClicks()
        self._clicks.setParent(self)
        self._clicks.clicked.connect(lambda *at: session.attempt(self._close_road, *at))
        self._clicks.escaped.connect(self._clicks.put_down)
        self._news_box, body = QWidget(), QWidget()
        remove = widgets.tool(
            tr("Take back"), partial(session.attempt, self._take_back), "symbologyRemove"
        )
        widgets.column(self._news_box, widgets.row(self.news, remove), margin=0)
        when = widgets.row(widgets.label(tr("From"), wrap=False), self.moment, self._slider)
        when.setStretch(2, 1)
        buttons = widgets.row(
            widgets.button(tr("Close a road"), self._ask_for_road),
            widgets.button(tr("Close an area"), partial(session.attempt, self._draw_area)),
            widgets.STRETCH,
            widgets.button(tr("Re-plan"), self._replan, "mActionStart"),
        )
        hint = widgets.hint(tr("Needs, stock and vehicles count as they are now in the layers."))
        parts = (when, self.fleet, self.form, self._news_box, hint, buttons)
        widgets.column(body, *parts, margin=0).setStretch(1, 1)
        widgets.column(self, self.heading(), body)
        self.wait_for_worker(body)

    def begin(self, run: runs.OpenRun) -> None:
        """Turn to a run. What was entered for it is still there."""
        if run == self._run:
            self._ask_about_vehicle()
            return
        self._run, self._news, clock = run, [], Clock.of(run.plan)
        self.title.setText(tr("Continue plan {number}").format(number=run.number))
        self._show_news()
        self.fleet.show_run(run)
        self.moment.set_clock(clock)
        first = math.ceil(run.plan.continuation.at) if run.plan.continuation else 0
        now = (datetime.now() - clock.zero).total_seconds() / 60 if clock.zero else first
        self._slider.setRange(first, math.ceil(clock.end))
        self._slider.setPageStep(60)
        self.moment.set_minutes(now if first <= now <= clock.end else first)
        self._show_moment()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.fleet.show_marks(iface.mapCanvas())

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # another page was chosen
            self.leave_map()

    def leave_map(self) -> None:
        """Take the vehicles off the map, and give it its tool back."""
        self._clicks.put_down()
        self.fleet.remove_marks()

    def _show_moment(self) -> None:
        self._slider.blockSignals(True)
        self._slider.setValue(self.moment.minutes())
        self._slider.blockSignals(False)
        self.fleet.show_moment(self.moment.minutes())
        self._ask_about_vehicle()

    def _ask_about_vehicle(self) -> None:
        if self._run is not None:
            route, last_stop = self.fleet.chosen()
            self.form.show_route(self._run.plan, route, last_stop, self.fleet.names)
            clock = Clock.of(self._run.plan)
            day = min(clock.day_of(self.moment.minutes()), clock.days) if clock.days > 1 else 0
            self.looked_at.emit(day, route.vehicle if route else "")

    def _add_news(self, news: client.StatusRow | closures.Closure, words: str) -> None:
        self._news.append((news, words))
        self._news.sort(key=lambda entry: isinstance(entry[0], closures.Closure))
        self._show_news()

    def _show_news(self) -> None:
        """Reports come first, so that their numbers are their rows in the status table."""
        self.news.clear()
        self.news.addItems(f"{n}. {words}" for n, (_, words) in enumerate(self._news, 1))
        self.news.setCurrentRow(len(self._news) - 1)
        self._news_box.setVisible(bool(self._news))

    def _take_back(self) -> None:
        news, _ = self._news.pop(self.news.currentRow())
        self._show_news()
        if isinstance(news, closures.Closure):
            closures.remove(self._session.description, self._session.project, news)
            self._session.save()

    def _ask_for_road(self) -> None:
        self._clicks.take_up()
        self._session.told.emit(tr("Click on the road or bridge that is closed."))

    def _close_road(self, point: QgsPointXY, reach: float) -> None:
        session = self._session
        self._clicks.clear_marks()
        editable = partial(layer_actions.editable, session, self)
        closure = closures.add(session.description, session.project, editable, point, reach)
        session.save()
        self._clicks.put_down()
        session.told.emit("")
        self._add_news(
            closure, tr("{name}, on {network}").format(name=closure.name, network=closure.network)
        )

    def _draw_area(self) -> None:
        self._clicks.put_down()
        table = role_table(self._session.description, HAZARDS)
        layer = layer_actions.editable(self._session, self, table)
        self._session.told.emit(canvas.draw_on(layer))

    def _replan(self) -> None:
        snapshot, run = self._session.snapshot(), self._run
        if snapshot is None or run is None:
            return
        options = {
            **{key: self._options()[key] for key in ("objective", "time_limit")},
            "plan": run.folder / "plan.json",
            "at": self.moment.minutes(),
            "status": [news for news, _ in self._news if isinstance(news, client.StatusRow)],
        }
        time = Clock.of(run.plan).time(self.moment.minutes())
        about = tr("plan {number} from {time}").format(number=run.number, time=time)
        job = Replanning(snapshot, folders.runs(self._session.project), options)
        self._session.worker.start(tr("Re-planning…"), job.work, partial(self._add_run, about))

    def _add_run(self, about: str, outcome: tuple[Results, list[Note]]) -> None:
        results, notes = outcome
        self.planned.emit(runs.add(self._session.project, results, about), notes)
