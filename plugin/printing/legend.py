"""The key to a printed map. What its column has no room for goes on further pages."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from qgis.core import (
    QgsLayoutItemPage,
    QgsLineSymbol,
    QgsPrintLayout,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF

from ..results import places, rations, styles
from ..results.runs import OpenRun
from ..text import tr
from . import items

LINE, SIGN = 4.8, 8  # millimetres: the height of a line, and the width of its sign
POINTS = 8
MOST_SIGNS = 4  # of one layer


@dataclass(frozen=True)
class Entry:
    """A line of the key. One without a symbol is a heading."""

    text: str
    symbol: QgsSymbol | None = None


def villages(run: OpenRun) -> list[Entry]:
    """Return the states, each with its number of villages."""
    needy = (p for p in run.places.values() if p.is_village and not p.is_only_rationed)
    counts = Counter(place.state for place in needy)
    return [
        Entry(tr("Villages, by the end of the plan")),
        *(
            Entry(f"{title} ({counts[state]})", styles.village_symbol(state))
            for state, title in places.state_titles().items()
        ),
    ]


def shares(run: OpenRun) -> list[Entry]:
    """Return the classes of share, each with its number of needs."""
    counts = Counter(rations.band_of(ration.share) for ration in run.plan.rations)
    return [
        Entry(tr("Share of the daily need")),
        *(
            Entry(f"{rations.band_title(band)} ({counts[band]})", styles.share_symbol(band))
            for band in rations.BANDS
        ),
    ]


def others(layers: Iterable[tuple[str, QgsVectorLayer]]) -> list[Entry]:
    """Return the signs of some titled layers, but for those that have too many to list."""
    entries = []
    for title, layer in layers:
        found = layer.renderer().legendSymbolItems() if layer.renderer() else []
        signs = [item for item in found if item.symbol()]
        if layer.featureCount() and len(signs) <= MOST_SIGNS:
            entries += [Entry(sign.label() or title, sign.symbol().clone()) for sign in signs]
    return [Entry(tr("Sites and closures")), *entries] if entries else []


def vehicles(run: OpenRun, moving: set[str]) -> list[Entry]:
    """Return a line for each vehicle that is on the map."""
    colours, entries = styles.vehicle_colours(run.plan), []
    for route in run.plan.routes:
        if route.vehicle in moving:
            line = {"color": colours[route.vehicle].name(), "width": "1"}
            entries.append(Entry(route.vehicle_name, QgsLineSymbol.createSimple(line)))
    return [Entry(tr("Vehicles") if entries else tr("No vehicle moves on this day")), *entries]


def add(layout: QgsPrintLayout, entries: list[Entry], column: QRectF, margin: float) -> None:
    """Fill a column of the first page, and then whole pages."""
    for entry, box in zip(entries, _lines(layout, column, margin)):
        if entry.symbol is None:
            items.line_of_text(layout, entry.text, box, POINTS + 0.5, bold=True)
        else:
            items.sign(layout, entry.symbol, QRectF(box.left(), box.top(), SIGN, LINE))
            items.line_of_text(layout, entry.text, box.adjusted(SIGN + 2, 0, 0, 0), POINTS)


def _lines(layout: QgsPrintLayout, column: QRectF, margin: float) -> Iterator[QRectF]:
    """Yield the place of each line. A page is added only when a line is asked for."""
    yield from _lines_of(column)
    pages = layout.pageCollection()
    size = pages.page(0).pageSize()
    for number in itertools.count(1):
        page = QgsLayoutItemPage(layout)
        page.setPageSize(size)
        pages.addPage(page)
        top, height = pages.page(number).pos().y() + margin, size.height() - 2 * margin
        for i in range(int((size.width() - 2 * margin) // column.width())):
            yield from _lines_of(QRectF(margin + i * column.width(), top, column.width(), height))


def _lines_of(column: QRectF) -> Iterator[QRectF]:
    for row in range(int(column.height() // LINE)):
        yield QRectF(column.left(), column.top() + row * LINE, column.width(), LINE)
