"""Taking the analyst's areas of hazards in time off the map while a plan is played."""

from __future__ import annotations

from ..scenario.description import FORECAST, HAZARDS
from ..scenario.matching import match_fields
from ..scenario.tables import role_table
from .session import Session


class OwnHazards:
    """They show all their times at once, and would cover those of the plan, which come and go."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._hidden: list[str] = []

    def hide(self) -> None:
        """Hide those that are shown."""
        for role in (HAZARDS, FORECAST):
            table = role_table(self._session.description, role)
            node = self._session.project.layerTreeRoot().findLayer(table.binding.layer)
            if node is None or node.layer() is None or not node.itemVisibilityChecked():
                continue
            if {"from", "until", "hours"} & {*match_fields(table, node.layer().fields().names())}:
                node.setItemVisibilityChecked(False)
                self._hidden.append(table.binding.layer)

    def restore(self) -> None:
        """Show them again."""
        while self._hidden:
            node = self._session.project.layerTreeRoot().findLayer(self._hidden.pop())
            if node is not None:
                node.setItemVisibilityChecked(True)
