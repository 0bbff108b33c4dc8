"""Choosing the crews' language, which the project keeps."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QWidget

from .. import client, folders, helper
from ..scenario import store
from ..text import tr
from . import widgets
from .session import Session

OTHER = "/other"  # no language has this tag


class LanguageBox(QWidget):
    """The helper's languages, and a file of the user's own."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._languages: list[client.Language] = []
        self.box = widgets.combo()
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.box.setMinimumContentsLength(0)
        self.box.setMaximumWidth(self.fontMetrics().horizontalAdvance("0") * 13)
        self.box.setToolTip(tr("The language of the sheets, and of the messages to the crews"))
        self.box.activated.connect(self._choose)
        widgets.column(self, self.box, margin=0)
        session.replaced.connect(self._fill)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._languages:
            with suppress(client.ReliefRouteError):  # the Start page says what is wrong
                self._languages = helper.connect().languages()
        self._fill()

    def caveat(self) -> str:
        """Return what should be known about the chosen language."""
        chosen = self._session.description.options.language
        is_by_model = any(k.model_translated for k in self._languages if k.tag == chosen)
        return tr("Model-translated: have a speaker read one.") if is_by_model else ""

    def _fill(self) -> None:
        chosen = self._session.description.options.language or "en"
        self.box.clear()
        for language in self._languages:
            self.box.addItem(language.name, language.tag)
            if language.model_translated:
                tip = tr("model-translated")
                self.box.setItemData(self.box.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
        if self.box.findData(chosen) < 0:
            self.box.addItem(Path(chosen).stem, chosen)
        self.box.addItem(tr("A file…"), OTHER)
        self.box.setCurrentIndex(self.box.findData(chosen))

    def _choose(self) -> None:
        session, chosen = self._session, self.box.currentData()
        if chosen == OTHER:
            title, start = tr("Choose a language file"), str(folders.nearby(session.project))
            chosen, _ = QFileDialog.getOpenFileName(self, title, start, "JSON (*.json)")
        if chosen:
            session.description.options.language = chosen
            if session.has_scenario:
                store.save(session.project, session.description)
            session.told.emit(self.caveat())
        self._fill()
