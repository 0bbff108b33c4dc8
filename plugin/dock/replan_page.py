"""Re-plan: the moment, where the vehicles are then, and what has happened."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Union

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QFileDialog, QListWidget, QSlider, QTabWidget, QWidget
from qgis.utils import iface

from .. import client, folders, helper
from ..notes import Note, PluginError
from ..results import operation, runs
from ..results.clock import Clock
from ..results.packing import Results
from ..scenario import closing, closures
from ..scenario.description import HAZARDS
from ..scenario.tables import role_table
from ..solving import Replanning
from ..text import tr
from . import layer_actions, widgets
from .closure_times import ClosureTimes
from .days_box import DaysBox
from .fleet_list import FleetList
from .map_clicks import MapClicks
from .moment_edit import MomentEdit
from .report_form import ReportForm
from .session import Session
from .side_page import SidePage
from .site_news import SiteNews

# A report, a file of them, a closed road, or a site's new closing time.
News = Union[client.StatusRow, Path, closures.Closure, closing.Moved]


class ReplanPage(SidePage):
    """Options returns those of the Solve page."""

    looked_at = pyqtSignal(int, str)  # the day and the vehicle that the map should show

    def __init__(self, session: Session, options: Callable[[], dict[str, Any]]) -> None:
        super().__init__(session)
        self._options = options
        self._run: runs.OpenRun | None = None
        self._news: list[tuple[News, str]] = []
        self._clock = Clock(None, 0)
        self.moment, self._slider = MomentEdit(), QSlider(Qt.Orientation.Horizontal)
        self.moment.changed.connect(self._show_moment)
        self._slider.valueChanged.connect(self.moment.set_minutes)
        self.fleet = FleetList()
        self.form = ReportForm()
        self.news = QListWidget()
        self.fleet.itemSelectionChanged.connect(self._ask_about_vehicle)
        self.form.reported.connect(self._add_news)
        self.sites = SiteNews()
        self.sites.counted.connect(self._add_news)
        self.sites.closes.connect(partial(session.attempt, self._move_closing))
        self.days, self._lasting = DaysBox(session), QWidget()
        self.news.setFixedHeight(3 * self.fontMetrics().height() + 10)
        self.closure_times = ClosureTimes()
        self.closure_times.changed.connect(partial(session.attempt, self._time_closure))
        self.news.currentRowChanged.connect(self._ask_about_closure)
        self._clicks = MapClicks()
        self._clicks.setParent(self)
        self._on_click: Callable[[QgsPointXY, float], None] = self._close_road
        self._clicks.clicked.connect(lambda *at: session.attempt(self._on_click, *at))
        self.form.position_wanted.connect(self._ask_for_position)
        self._clicks.escaped.connect(self._clicks.put_down)
        self._remove = widgets.tool(
            tr("Take back"), partial(session.attempt, self._take_back), "symbologyRemove"
        )
        self._lay_out()

    def _lay_out(self) -> None:
        session = self._session
        from_file = widgets.tool(tr("Reports from a file…"), self._choose_file, "mActionFileOpen")
        from_file.setToolTip(tr("Take the reports from a radio log, or a filled-in workbook"))
        vehicles, self.tabs = QWidget(), QTabWidget()
        widgets.column(vehicles, self.fleet, self.form, margin=2).setSpacing(4)
        self.tabs.addTab(vehicles, tr("Vehicles"))
        self.tabs.addTab(self.sites, tr("Places"))
        self.tabs.tabBar().setFont(widgets.label(scale=0.85).font())
        week = widgets.button(tr("Add a week"), lambda: self.days.setValue(self.days.value() + 7))
        lasting = widgets.row(widgets.label(tr("Lasts"), wrap=False), self.days, week)
        lasting.setStretch(1, 1)
        widgets.column(self._lasting, lasting, margin=0)
        tools, body = QWidget(), QWidget()
        widgets.column(tools, self._remove, from_file, margin=0).setSpacing(0)
        when = widgets.row(widgets.label(tr("From"), wrap=False), self.moment, self._slider)
        when.setStretch(2, 1)
        buttons = widgets.row(
            widgets.button(tr("Close a road"), self._ask_for_road),
            widgets.button(tr("Close an area"), partial(session.attempt, self._draw_area)),
            widgets.STRETCH,
            widgets.button(tr("Re-plan"), partial(session.attempt, self._replan), "mActionStart"),
        )
        hint = widgets.hint(tr("Needs, stock and vehicles count as they are now in the layers."))
        parts = (
            when,
            self._lasting,
            self.tabs,
            widgets.row(self.news, tools),
            self.closure_times,
            hint,
            buttons,
        )
        widgets.column(body, *parts, margin=0).setStretch(2, 1)
        body.layout().setSpacing(4)
        widgets.column(self, self.heading(), widgets.scrolling(body, margin=0), margin=4)
        self.wait_for_worker(body)

    def begin(self, run: runs.OpenRun) -> None:
        """Turn to a run. What was entered for it is still there."""
        self._lasting.setVisible(bool(self._session.description.days))
        self.tabs.tabBar().setVisible(self._session.description.has_format_3)
        if run == self._run:
            self.follow(run)
            self._ask_about_vehicle()
            return
        self._run = run
        self._news = []
        self._clock = Clock.of(run.plan)
        self.title.setText(tr("Continue plan {number}").format(number=run.number))
        self._show_news()
        self.fleet.show_run(run)
        self.sites.show_run(run)
        self.tabs.setCurrentIndex(0)
        self.moment.set_clock(self._clock)
        self._slider.setRange(operation.earliest(run.plan), math.ceil(operation.latest(run.plan)))
        self._slider.setPageStep(60)
        self.moment.set_minutes(operation.present(run.plan, self._session.description.zone))
        self._show_moment()

    def follow(self, run: runs.OpenRun) -> None:
        """Take note that a run's files have moved."""
        if run == self._run:
            self._run = run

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
        self.sites.now = self.moment.minutes()
        self._ask_about_vehicle()

    def _ask_about_vehicle(self) -> None:
        if self._run is not None:
            route, last_stop = self.fleet.chosen()
            self.form.show_route(self._run.plan, route, last_stop, self.fleet.names)
            self.form.time.set_minutes(self.moment.minutes())
            clock = self._clock
            day = min(clock.day_of(self.moment.minutes()), clock.days) if clock.days > 1 else 0
            self.looked_at.emit(day, route.vehicle if route else "")

    def _add_news(self, news: News, words: str) -> None:
        self._news.append((news, words))
        self._news.sort(key=lambda entry: isinstance(entry[0], (closures.Closure, closing.Moved)))
        self._show_news()

    def _show_news(self) -> None:
        """Reports come first, so that their numbers are their rows in the status table."""
        self.news.clear()
        self.news.addItems(f"{n}. {words}" for n, (_, words) in enumerate(self._news, 1))
        self.news.setCurrentRow(len(self._news) - 1)
        self._remove.setEnabled(bool(self._news))
        self.news.setEnabled(bool(self._news))
        if not self._news:
            self.news.addItem(tr("Nothing reported: all has gone as planned."))

    def _choose_file(self) -> None:
        title, start = tr("Choose a radio log or a workbook"), folders.nearby(self._session.project)
        kinds = tr("Tables") + " (*.xlsx *.csv *.tsv *.txt)"
        name, _ = QFileDialog.getOpenFileName(self, title, str(start), kinds)
        if name:
            self._news = [entry for entry in self._news if not isinstance(entry[0], Path)]
            self._add_news(Path(name), tr("The reports in {file}").format(file=Path(name).name))

    def _take_back(self) -> None:
        news, _ = self._news.pop(self.news.currentRow())
        self._show_news()
        if isinstance(news, closures.Closure):
            closures.remove(self._session.description, self._session.project, news)
            self._session.save()
        elif isinstance(news, closing.Moved):
            closing.take_back(self._session.description, news)
            self._session.save()

    def _move_closing(self, site: str, moment: str, words: str) -> None:
        solved = helper.kept_scenario(self._run.folder) if self._run else None
        self._add_news(closing.move(self._session.description, solved, site, moment), words)
        self._session.save()

    def _ask_for_position(self) -> None:
        self._on_click = self._report_position
        self._clicks.take_up()
        self._session.told.emit(tr("Click on the map where the vehicle is."))

    def _report_position(self, point: QgsPointXY, reach: float) -> None:
        self._clicks.put_down()
        self._session.told.emit("")
        self.form.add_position(point.x(), point.y())

    def _ask_for_road(self) -> None:
        self._on_click = self._close_road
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
        self._add_news(closure, self._closure_words(closure))

    def _chosen_closure(self) -> closures.Closure | None:
        row = self.news.currentRow()
        news = self._news[row][0] if 0 <= row < len(self._news) else None
        return news if isinstance(news, closures.Closure) else None

    def _ask_about_closure(self) -> None:
        closure = self._chosen_closure()
        self.closure_times.setVisible(bool(closure) and self._session.description.has_format_3)
        if closure is not None:
            self.closure_times.show_closure(closure, self._clock, self.moment.minutes())

    def _time_closure(self) -> None:
        closure, session = self._chosen_closure(), self._session
        if closure is None:
            return
        begins, ends = self.closure_times.minutes()
        closure = replace(closure, begins=begins, ends=ends)
        times = {"from": begins, "until": ends}
        moments = {k: "" if n is None else str(self._clock.moment(n)) for k, n in times.items()}
        closures.set_times(session.description, session.project, closure, moments)
        session.save()
        row, words = self.news.currentRow(), self._closure_words(closure)
        self._news[row] = closure, words
        self.news.item(row).setText(f"{row + 1}. {words}")

    def _closure_words(self, closure: closures.Closure) -> str:
        words = [tr("{name}, on {network}").format(name=closure.name, network=closure.network)]
        if closure.begins is not None:
            words.append(tr("from {}").format(self._clock.time(closure.begins)))
        if closure.ends is not None:
            words.append(tr("until {}").format(self._clock.time(closure.ends)))
        return ", ".join(words)

    def _draw_area(self) -> None:
        self._clicks.put_down()
        layer_actions.draw(self._session, self, role_table(self._session.description, HAZARDS))

    def _status(self) -> list[client.StatusRow] | Path:
        rows = [news for news, _ in self._news if isinstance(news, client.StatusRow)]
        files = [news for news, _ in self._news if isinstance(news, Path)]
        if rows and files:
            message = tr("Take back either the file or the other reports, and re-plan twice.")
            raise PluginError(message)
        return files[0] if files else rows

    def _replan(self) -> None:
        run = self._run
        status = self._status()
        description = self._session.description
        snapshot = self._session.snapshot(run.folder) if run else None
        if snapshot is None or run is None:
            return
        options = {
            **{key: self._options()[key] for key in ("objective", "finish_by", "time_limit")},
            "plan": run.folder / "plan.json",
            "at": self.moment.minutes(),
            "status": status,
            "language": description.options.language,
        }
        time = self._clock.time(self.moment.minutes())
        about = tr("plan {number} from {time}").format(number=run.number, time=time)
        job = Replanning(snapshot, folders.runs(self._session.project), options)

        def add_run(outcome: tuple[Results, list[Note]]) -> None:
            results, notes = outcome
            standing = snapshot.description.overrulings
            lapsed = [o for o in description.overrulings if o not in standing]
            if lapsed:
                description.overrulings = standing
                self._session.save()
            self.planned.emit(runs.add(self._session.project, results, about, run.number), notes)
            if lapsed:
                message = tr("Undone, since the vehicle is out of service: {}.")
                self._session.told.emit(message.format("; ".join(o.words for o in lapsed)))

        self._session.worker.start(tr("Re-planning…"), job.work, add_run)
