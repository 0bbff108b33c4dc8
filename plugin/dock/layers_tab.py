"""Describe: the layers of sites and hazards."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QWidget

from ..notes import Control
from ..scenario.description import LEAVE_OUT, ROLES
from ..scenario.tables import role_meaning, role_table, role_title, roles
from ..text import tr
from . import widgets
from .amendment_list import AmendmentList
from .binding_editor import BindingEditor
from .guided_step import SHELTER, YARD
from .session import Session


class LayersTab(QWidget):
    """Where things are. Says `step_wanted` with YARD, SHELTER or a link's vehicle type."""

    step_wanted = pyqtSignal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.editors = {role: BindingEditor(session, folded=True) for role in ROLES}
        self._blocks = {}
        for role in sorted(ROLES, key=lambda role: role != "nodes"):
            title = widgets.label(role_title(role), bold=True, wrap=False)
            meaning = widgets.label(role_meaning(role), scale=0.9, wrap=False)
            heading = widgets.row(title, meaning, widgets.STRETCH)
            self._blocks[role] = QWidget()
            widgets.column(self._blocks[role], heading, self.editors[role], margin=0).setSpacing(2)
        steps = {
            YARD: tr("Yard"),
            SHELTER: tr("Shelter"),
            "boat": tr("Boat link"),
            "helicopter": tr("Helicopter link"),
        }
        buttons = widgets.row(
            widgets.label(tr("Add"), wrap=False),
            *(
                widgets.narrow(widgets.button(title, partial(self.step_wanted.emit, step)))
                for step, title in steps.items()
            ),
        )
        self.leave_out = QCheckBox(tr("Leave out rows without a position"))
        self.leave_out.setToolTip(tr("Such a village is then listed as unserved, and is no fault"))
        self.leave_out.clicked.connect(self._set_leave_out)
        self._blocks["nodes"].layout().addWidget(self.leave_out)
        self.amendments = AmendmentList(session)
        self._area = widgets.scrolling(
            buttons, *self._blocks.values(), self.amendments, widgets.STRETCH
        )
        widgets.column(self, self._area, margin=0)
        session.edited.connect(self._follow_daily_needs)

    def refresh(self) -> None:
        """Show the description."""
        description = self._session.description
        for role, editor in self.editors.items():
            editor.show_table(role_table(description, role))
            self._blocks[role].setVisible(role in roles(description))
        self.leave_out.setChecked(description.without_position == LEAVE_OUT)
        self.leave_out.setVisible(description.has_format_3)
        self.amendments.refresh()

    def show_control(self, control: Control) -> None:
        """Go to a role's layer and fields."""
        if control.name in self.editors:
            self.editors[control.name].unfold.setChecked(True)
            self.editors[control.name].layer_box.setFocus()
            self._area.verticalScrollBar().setValue(self._blocks[control.name].y())

    def _follow_daily_needs(self) -> None:
        """They bring columns of their own."""
        if self.isVisible():
            self.editors["nodes"].show_columns(role_table(self._session.description, "nodes"))

    def _set_leave_out(self, is_on: bool) -> None:
        self._session.description.without_position = LEAVE_OUT if is_on else ""
        self._session.save()
