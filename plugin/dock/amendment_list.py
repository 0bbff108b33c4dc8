"""Describe: what the project holds for sites whose own file it does not write to."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ..text import number, tr
from . import widgets
from .listing import Listing
from .session import Session


class AmendmentList(QWidget):
    """Hidden while there is nothing to list."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.list = Listing(tr("Site"), tr("Field"), tr("Value"), flexible=(0, 2))
        self.list.setFixedHeight(7 * self.fontMetrics().height())
        title = widgets.label(tr("Changed in this project only"), bold=True)
        heading = widgets.row(title, widgets.button(tr("Take back"), self._take_back))
        heading.setStretch(0, 1)
        widgets.column(self, heading, self.list, margin=0).setSpacing(2)

    def refresh(self) -> None:
        """Show the description."""
        amendments = self._session.description.amendments
        self.list.clear()
        for amendment in amendments:
            site, value = amendment.site, amendment.value
            text = value if isinstance(value, str) else number(value)
            row = self.list.add(site.name or site.id, amendment.key, text, location=site.location)
            self.list.setCurrentItem(row)
        self.setVisible(bool(amendments))

    def _take_back(self) -> None:
        del self._session.description.amendments[self.list.currentIndex().row()]
        self._session.save()
        self.refresh()
