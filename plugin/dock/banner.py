"""A coloured message within the panel, in place of a dialog that would block QGIS."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QSizePolicy, QToolButton, QWidget

from ..text import tr
from . import widgets

GOOD = "#dff3e3"
INFO = "#e1effa"
DOUBTFUL = "#fdf1cf"
BAD = "#fbdcdc"
LONGEST = 700  # characters; a crash report must not push the pages out of the panel


class Banner(QFrame):
    """Hidden until it has something to say."""

    def __init__(self, *buttons: QWidget, closable: bool = True) -> None:
        super().__init__()
        self.label = widgets.label()
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy = self.label.sizePolicy()
        policy.setHeightForWidth(True)
        self.label.setSizePolicy(policy)
        line = widgets.row(self.label, *buttons)
        line.setStretch(0, 1)
        if closable:
            close = QToolButton()
            close.setIcon(widgets.theme_icon("mIconClose"))
            close.setToolTip(tr("Dismiss"))
            close.setAutoRaise(True)
            close.clicked.connect(self.hide)
            line.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        widgets.column(self, line)
        self.hide()

    def say(self, text: str, colour: str = INFO) -> None:
        """Show text, or hide if there is none."""
        self.label.setText(text if len(text) <= LONGEST else text[:LONGEST] + "…")
        self.setStyleSheet(
            f"Banner {{ background: {colour}; border-radius: 4px }}"
            "QLabel { color: #1a1a1a; background: transparent }"
        )
        self.setVisible(bool(text))
