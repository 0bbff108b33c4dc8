"""What-if: a bar to each change, for what it gains or costs."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.PyQt.QtCore import QModelIndex, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from .. import client
from ..text import as_html, duration, figure, money, tr

# In the order of plans.
BROUGHT_OUT = "brought_out"
SHARE = "least_share"
SERVED = "served"
DRY_DAYS = "dry_days"
LATENESS = "lateness"
END = "makespan"
COST = "cost"
GREEN, BLUE, GREY = "#009e73", "#0072b2", "#5f6b7a"
COLOURS = {
    BROUGHT_OUT: GREEN,
    SHARE: GREEN,
    SERVED: GREEN,
    DRY_DAYS: GREEN,
    LATENESS: "#8e44ad",
    END: BLUE,
    COST: GREY,
}
PRICE = "price"  # the whole cost of a plan, which is no gain
LOSS = "#e67e00"
BARS_SHARE = 0.5  # of the width, at most; their words need the rest


@dataclass(frozen=True)
class Bar:
    """The first measure in which a change differs. A gain below 0 is a loss."""

    label: str
    measure: str
    gain: float
    certainty: str = "shown"  # that there is no difference
    added_cost: float = 0
    currency: str = ""

    @classmethod
    def of(
        cls,
        label: str,
        gain: client.Gain,
        certainty: str = "shown",
        added_cost: float = 0,
        currency: str = "",
    ) -> Bar:
        """Return the bar of a change."""
        measure = next((measure for measure in COLOURS if getattr(gain, measure)), END)
        return cls(label, measure, getattr(gain, measure), certainty, added_cost, currency)

    def words(self) -> str:
        """Return the gain as people say it, and what it costs."""
        if self.measure == PRICE:
            return money(self.gain, self.currency)
        if self.measure == COST or not self.gain or not round(self.added_cost):
            return self._gain()
        pattern = tr("{0}; costs {1}") if self.added_cost > 0 else tr("{0}; saves {1}")
        return pattern.format(self._gain(), money(abs(self.added_cost), self.currency))

    def _gain(self) -> str:
        if not self.gain:
            doubts = {
                "within_noise": tr("no clear difference"),
                "could_not_tell": tr("could not tell"),
            }
            return doubts.get(self.certainty, tr("no difference"))
        better, worse = {
            BROUGHT_OUT: (tr("{} more brought out"), tr("{} fewer brought out")),
            SHARE: (tr("least share +{}"), tr("least share −{}")),
            COST: (tr("saves {}"), tr("costs {}")),
            SERVED: (tr("{} more served"), tr("{} fewer served")),
            DRY_DAYS: (tr("dry days: −{}"), tr("dry days: +{}")),
            LATENESS: (tr("{} less lateness"), tr("{} more lateness")),
            END: (tr("ends {} sooner"), tr("ends {} later")),
        }[self.measure]
        size = abs(self.gain)
        sizes = {
            BROUGHT_OUT: figure(size),
            SHARE: f"{figure(100 * size, 1)}%",
            SERVED: figure(size),
            DRY_DAYS: figure(size),
            COST: money(size, self.currency),
        }
        return (better if self.gain > 0 else worse).format(sizes.get(self.measure, duration(size)))


class GainChart(QListWidget):
    """Bars of one measure share a scale and a colour."""

    def __init__(self) -> None:
        super().__init__()
        self.bars: list[Bar] = []
        self.setItemDelegate(_Bars(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_bars(self, bars: list[Bar]) -> None:
        """Replace the bars."""
        self.clear()
        self.bars = bars
        for bar in bars:
            item = QListWidgetItem(f"{bar.label}: {bar.words()}")
            item.setToolTip(as_html(item.text()))
            self.addItem(item)

    def share(self, bar: Bar) -> float:
        """Return a bar's length, from 0 to 1."""
        return abs(bar.gain) / (
            max(abs(b.gain) for b in self.bars if b.measure == bar.measure) or 1
        )


class _Bars(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex) -> QSize:
        return QSize(100, 2 * option.fontMetrics.height() + 6)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        chart, font = self.parent(), option.fontMetrics
        bar, line = chart.bars[index.row()], font.height()
        if option.state & QStyle.StateFlag.State_Selected:
            tint = option.palette.highlight().color()
            tint.setAlpha(60)
            painter.fillRect(option.rect, tint)
        upper = QRectF(option.rect.left() + 4, option.rect.top() + 2, option.rect.width() - 8, line)
        lower, left = upper.translated(0, line), Qt.AlignmentFlag.AlignLeft
        widest = max(font.horizontalAdvance(other.words()) for other in chart.bars)
        room = min(BARS_SHARE * lower.width(), lower.width() - widest - 5)
        length = max(2, room * chart.share(bar))
        colour = COLOURS.get(bar.measure, GREY) if bar.gain > 0 else LOSS if bar.gain else "#999999"
        painter.fillRect(QRectF(lower.left(), lower.top() + 3, length, line - 5), QColor(colour))
        painter.setPen(option.palette.text().color())
        label = font.elidedText(bar.label, Qt.TextElideMode.ElideMiddle, int(upper.width()))
        painter.drawText(upper, left, label)
        painter.drawText(lower.adjusted(length + 5, 0, 0, 0), left, bar.words())
