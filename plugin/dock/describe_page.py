"""Describe: cargo, vehicle types, networks and layers."""

from __future__ import annotations

from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QLineEdit, QTabWidget, QWidget

from ..notes import PluginError
from ..scenario import blank
from ..text import tr
from . import widgets
from .banner import Banner
from .cargo_tab import CargoTab
from .layers_tab import LayersTab
from .networks_tab import NetworksTab
from .session import Session
from .vehicles_tab import VehiclesTab


class DescribePage(QWidget):
    """Four tabs, and the offer to add the fields that the layers lack."""

    finished = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._offered = ""
        self.name = QLineEdit()
        self.name.setPlaceholderText(tr("of the operation"))
        self.name.textEdited.connect(self._rename)
        self.cargo, self.vehicles = CargoTab(session), VehiclesTab(session)
        self.networks, self.layers = NetworksTab(session), LayersTab(session)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.layers, tr("Sites and hazards"))
        self.tabs.addTab(self.cargo, tr("Cargo"))
        self.tabs.addTab(self.vehicles, tr("Vehicles"))
        self.tabs.addTab(self.networks, tr("Networks"))
        self.tabs.currentChanged.connect(self._refresh)
        self.offer = Banner(widgets.button(tr("Add fields"), self._add_fields))
        onward = widgets.button(tr("Next: check"), self.finished.emit, "mActionArrowRight")
        bottom = widgets.row(widgets.label(tr("Name"), wrap=False), self.name, onward)
        widgets.column(self, self.tabs, self.offer, bottom)
        self._soon = QTimer(self)  # layers come and go many at a time
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._refresh)
        session.replaced.connect(self._on_replaced)
        session.edited.connect(self._offer_fields)
        session.project.layersAdded.connect(self._refresh_soon)
        session.project.layersRemoved.connect(self._refresh_soon)

    def shut_down(self) -> None:
        """Stop following the project."""
        self._session.project.layersAdded.disconnect(self._refresh_soon)
        self._session.project.layersRemoved.disconnect(self._refresh_soon)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def begin(self) -> None:
        """Show where a new description is begun: at its layers, and the fields that they lack."""
        self._offered = ""
        self.tabs.setCurrentWidget(self.layers)
        self._refresh()

    def _on_replaced(self) -> None:
        self._refresh()
        self.offer.hide()  # a finished scenario lacks fields on purpose

    def _refresh_soon(self) -> None:
        self._soon.start(0)

    def _refresh(self) -> None:
        self.name.setText(self._session.description.name)
        self.tabs.currentWidget().refresh()
        self._offer_fields()

    def _rename(self, name: str) -> None:
        self._session.description.name = name.strip()
        self._session.save()

    def _offer_fields(self) -> None:
        keys: dict[str, list[str]] = {}
        for _, column, layer in blank.missing_fields(
            self._session.description, self._session.project
        ):
            keys.setdefault(layer.name(), []).append(column.key)
        lacking = "; ".join(f"{layer}: {', '.join(names)}" for layer, names in keys.items())
        if not lacking:
            self.offer.hide()
        elif lacking != self._offered:  # an offer that was dismissed stays so
            self.offer.say(tr("Add the missing fields? {lacking}").format(lacking=lacking))
        self._offered = lacking

    def _add_fields(self) -> None:
        for missing in blank.missing_fields(self._session.description, self._session.project):
            try:
                blank.add_field(*missing)
            except PluginError as error:
                self._session.failed.emit(error)
        self._session.save()
        self._refresh()
