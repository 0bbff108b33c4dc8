"""Asking before an older scenario is given the newest format, which may change its plans."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QWidget

from ..text import tr
from . import widgets
from .session import Session


def offer_switch(session: Session, parent: QWidget, reason: str = "") -> bool:
    """Switch if the user agrees. Say whether the scenario has the newest format now."""
    if session.description.has_format_3:
        return True
    first = tr(
        "Vehicles then keep to the lines that they may use, and heed one-ways, speeds and weight "
        "limits. Fields such as due and hours are read."
    )
    second = tr(
        "Vehicles then heed gates, turn restrictions and seasonal roads, and the fields berths, "
        "vehicles, call_signs and closes are read. So are the from, until and hours of hazards."
    )
    sentences = [
        reason,
        tr("Switch this scenario to format 3?"),
        first if session.description.is_format_1 else "",
        second,
        tr("So plans may change. There is no way back, other than not to save the project."),
    ]
    if widgets.confirm(parent, " ".join(filter(None, sentences))):
        session.switch_format()
    return session.description.has_format_3
