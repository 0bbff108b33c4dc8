"""Describe: the layers of sites and hazards."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ..scenario.description import ROLES
from ..scenario.tables import role_meaning, role_table, role_title
from . import widgets
from .binding_editor import BindingEditor
from .session import Session


class LayersTab(QWidget):
    """Where things are."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.editors = {role: BindingEditor(session, folded=True) for role in ROLES}
        parts = []
        for role, editor in self.editors.items():
            title = widgets.label(role_title(role), bold=True, wrap=False)
            meaning = widgets.label(role_meaning(role), scale=0.9, wrap=False)
            parts += [widgets.row(title, meaning, widgets.STRETCH), editor]
        area = widgets.scrolling(*parts, widgets.STRETCH)
        area.widget().layout().setSpacing(4)
        widgets.column(self, area, margin=0)

    def refresh(self) -> None:
        """Show the description."""
        for role, editor in self.editors.items():
            editor.show_table(role_table(self._session.description, role))
