"""Describe: cargo, vehicle types, networks and layers."""

from __future__ import annotations

from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QLineEdit, QTabWidget, QWidget

from ..notes import CARGO, NETWORKS, VEHICLES, Control, PluginError
from ..scenario import blank
from ..text import tr
from . import formats, widgets
from .banner import Banner
from .cargo_tab import CargoTab
from .guided_step import GuidedStep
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
        self.old_format = Banner(widgets.button(tr("Switch…"), self._switch_format), closable=False)
        self._main, self.step = QWidget(), GuidedStep(session)
        widgets.column(self._main, self.old_format, self.tabs, self.offer, bottom)
        widgets.column(self, self._main, self.step, margin=0)
        self.step.hide()
        self.step.ended.connect(self._end_step)
        self.layers.step_wanted.connect(self._begin_step)
        self._soon = QTimer(self)  # layers come and go many at a time
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._refresh)
        session.replaced.connect(self._on_replaced)
        session.edited.connect(self._offer_fields)
        session.project.layersAdded.connect(self._refresh_soon)
        session.project.layersRemoved.connect(self._refresh_soon)

    def shut_down(self) -> None:
        """Stop following the project and the map."""
        self.step.end()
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

    def show_control(self, control: Control) -> None:
        """Go to where something is set."""
        tabs: dict[str, QWidget] = {
            CARGO: self.cargo,
            VEHICLES: self.vehicles,
            NETWORKS: self.networks,
        }
        tab = tabs.get(control.part, self.layers)
        self.step.end()
        self.tabs.setCurrentWidget(tab)
        tab.show_control(control)

    def _on_replaced(self) -> None:
        self.step.end()
        self._refresh()
        self.offer.hide()  # a finished scenario lacks fields on purpose

    def _switch_format(self) -> None:
        if formats.offer_switch(self._session, self):
            self._refresh()

    def _show_format(self) -> None:
        texts = {
            1: tr("This scenario has format 1: vehicles use every line."),
            2: tr("This scenario has format 2: no daily needs, closing times or berths."),
        }
        self.old_format.say(texts.get(self._session.description.scenario_format, ""))

    def _begin_step(self, step: str) -> None:
        self._main.hide()
        self.step.begin(step)

    def _end_step(self) -> None:
        self._main.show()
        self._refresh()

    def _refresh_soon(self) -> None:
        if self.isVisible():  # or else it is refreshed when it is shown
            self._soon.start(0)

    def _refresh(self) -> None:
        self.name.setText(self._session.description.name)
        self.tabs.currentWidget().refresh()
        self._show_format()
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
