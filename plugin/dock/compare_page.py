"""Compare: two plans' ends, who is served sooner or later, and how hard each fleet works."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QFormLayout, QTabWidget

from .. import client
from ..results import comparing, runs
from ..results.clock import Clock
from ..text import duration, percent, tr
from . import widgets
from .listing import Listing
from .session import Session
from .side_page import SidePage


class ComparePage(SidePage):
    """Says how plan B differs from plan A."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title.setText(tr("Compare two plans"))
        self.first, self.second = widgets.combo(), widgets.combo()
        form = QFormLayout()
        for letter, box in (("A", self.first), ("B", self.second)):
            box.activated.connect(self._compare)
            form.addRow(widgets.label(letter, bold=True, wrap=False), box)
        self.verdict, self.figures = widgets.label(bold=True), widgets.hint()
        self.places = Listing(tr("Place"), tr("Served in B"), tr("Against A"))
        self.fleets = Listing(tr("Fleet"), "A", "B")
        self.fleets.headerItem().setToolTip(1, tr("Vehicles in use, and how long each is busy"))
        tabs = QTabWidget()
        tabs.addTab(self.places, tr("Places"))
        tabs.addTab(self.fleets, tr("Fleets"))
        widgets.column(self, self.heading(), form, self.verdict, self.figures, tabs)

    def begin(self, run: runs.OpenRun) -> None:
        """Compare a run with the one before it, or else with the newest."""
        for box in (self.first, self.second):
            box.clear()
            for other in runs.find_all(self._session.project).values():
                box.addItem(other.title, other.number)
        row = self.second.findData(run.number)
        self.second.setCurrentIndex(row)
        self.first.setCurrentIndex((row + 1) % self.first.count())
        self._compare()

    def _compare(self) -> None:
        found = runs.find_all(self._session.project)
        self.places.clear()
        self.fleets.clear()
        try:
            first, second = (found[box.currentData()].open() for box in (self.first, self.second))
            comparison = client.compare_plans(first.folder, second.folder)
        except (client.ReliefRouteError, OSError, ValueError, KeyError) as error:
            self.verdict.setText(tr("These plans' files cannot be read"))
            self.figures.setText(str(error))
            return
        clock = Clock(first.plan.start_time, max(comparison.ends))
        self.verdict.setText(comparing.verdict(comparison))
        self.figures.setText(comparing.figures(comparison, clock))
        locations = {**first.locations, **second.locations}
        shares_a, shares_b = comparing.shares(first.plan), comparing.shares(second.plan)
        rationed = sorted(
            {*shares_a} & {*shares_b}, key=lambda s: (-abs(shares_b[s] - shares_a[s]), s)
        )
        names = {node.site: node.name for node in comparison.nodes}
        for site in rationed:
            in_a = tr("was {}").format(percent(shares_a[site]))
            self.places.add(
                names.get(site, site), percent(shares_b[site]), in_a, location=locations.get(site)
            )
        for node in (node for node in comparison.nodes if node.site not in rationed):
            before, after = (
                clock.time(t) if t is not None else "–" for t in (node.first, node.second)
            )
            tip = tr("In A: {time}").format(time=before)
            difference = comparing.node_difference(node)
            self.places.add(
                node.name, after, difference, location=locations.get(node.site), tip=tip
            )
        for fleet in comparison.fleets:
            tips = (
                _about(letter, work, clock)
                for letter, work in zip("AB", (fleet.first, fleet.second))
            )
            self.fleets.add(
                fleet.name, _work(fleet.first), _work(fleet.second), tip="\n".join(tips)
            )


def _work(work: client.FleetWork) -> str:
    return f"{work.vehicles} × {duration(work.busy / work.vehicles)}" if work.vehicles else "–"


def _about(letter: str, work: client.FleetWork, clock: Clock) -> str:
    message = tr("{plan}: {stops} stops, busy for {share:.0%} of the plan, done at {end}")
    if not work.vehicles:
        message = tr("{plan}: not used")
    return message.format(plan=letter, stops=work.stops, share=work.share, end=clock.time(work.end))
