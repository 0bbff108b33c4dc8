"""Describe: any number of networks."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QTabBar, QWidget

from ..notes import Control
from ..scenario import presets
from ..scenario.description import DIRECT, LINES, MATRIX, Binding, Network
from ..scenario.tables import network_table
from ..text import tr
from . import parsing, widgets
from .binding_editor import BindingEditor
from .line_rules import LineRules
from .session import Session

OTHER = "network"


class NetworksTab(QWidget):
    """Where vehicles travel: a row of networks, and a form for the chosen one."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.names = QTabBar()
        self.names.setExpanding(False)
        self.names.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # a click first ends any typing
        self.names.currentChanged.connect(self._show_network)
        self.binding = BindingEditor(session, folded=True)
        self.rules = LineRules(session)
        self._obstacles = widgets.hint(tr("Obstacles to go round, such as land for boats:"))
        self._details = self._make_details()
        choices = {**{name: name for name in presets.NETWORKS}, OTHER: tr("Other")}
        adding = [(title, partial(self._add, key)) for key, title in choices.items()]
        widgets.column(
            self,
            self.names,
            self._details,
            widgets.row(
                widgets.menu_button(tr("Add network"), adding),
                widgets.button(tr("Remove"), self._remove, "symbologyRemove"),
                widgets.STRETCH,
            ),
        )

    def refresh(self) -> None:
        """Show the description."""
        current = self.names.currentIndex()
        self.names.blockSignals(True)
        while self.names.count():
            self.names.removeTab(0)
        for network in self._session.description.networks:
            self.names.addTab(network.id.replace("&", "&&"))
        self.names.setCurrentIndex(current)
        self.names.blockSignals(False)
        self._show_network()

    def show_control(self, control: Control) -> None:
        """Go to a network, and to the number or the fields that are meant."""
        ids = [network.id for network in self._session.description.networks]
        if control.name in ids:
            self.names.setCurrentIndex(ids.index(control.name))
        if control.key in self.amounts:
            self.amounts[control.key].setFocus()
        else:
            self.binding.unfold.setChecked(True)

    def _make_details(self) -> QWidget:
        self.id = QLineEdit()
        self.id.editingFinished.connect(self._rename)
        self.kind = widgets.combo(
            [
                (LINES, tr("Along lines")),
                (DIRECT, tr("Straight across")),
                (MATRIX, tr("By a table of times")),
            ]
        )
        self.kind.activated.connect(self._choose_kind)
        self.listed_only = QCheckBox(tr("Only for sites that name it in their networks field"))
        self.listed_only.clicked.connect(partial(self._set, "listed_only"))
        self.only_cut_off = QCheckBox(tr("Fly only where no road reaches"))
        self.only_cut_off.clicked.connect(partial(self._set, "only_where_cut_off"))
        self.crossings = QCheckBox(tr("Join lines where they cross on one level"))
        self.crossings.setToolTip(tr("Choose a level field, or bridges join the roads below them"))
        self.crossings.clicked.connect(
            lambda on: self._set("join", "crossings" if on else "vertices")
        )
        self.amounts = {name: QLineEdit() for name in ("speed", "snap", "tolerance")}
        for name, default in (("speed", tr("the vehicle's")), ("snap", "500"), ("tolerance", "0")):
            self.amounts[name].setPlaceholderText(default)
            self.amounts[name].editingFinished.connect(partial(self._set_amount, name))
        common = QFormLayout()
        common.addRow(tr("Default speed (km/h)"), self.amounts["speed"])
        self._snap_label = widgets.label(wrap=False)
        common.addRow(self._snap_label, self.amounts["snap"])
        self._line_options = QWidget()
        lines = QFormLayout(self._line_options)
        lines.setContentsMargins(0, 0, 0, 0)
        lines.addRow(tr("Close gaps up to (m)"), self.amounts["tolerance"])
        lines.addRow(self.crossings)
        return widgets.scrolling(
            widgets.row(widgets.label(tr("Id"), wrap=False), self.id, self.kind),
            self._obstacles,
            self.binding,
            self.rules,
            self.listed_only,
            self.only_cut_off,
            common,
            self._line_options,
            widgets.STRETCH,
            margin=0,
        )

    def _network(self) -> Network | None:
        networks, index = self._session.description.networks, self.names.currentIndex()
        return networks[index] if 0 <= index < len(networks) else None

    def _show_network(self) -> None:
        network = self._network()
        self._details.widget().setVisible(network is not None)
        if network is None:
            return
        self.id.setText(network.id)
        self.kind.setCurrentIndex(self.kind.findData(network.kind))
        self.listed_only.setChecked(network.listed_only)
        self.only_cut_off.setChecked(network.only_where_cut_off)
        self.only_cut_off.setVisible(
            network.only_where_cut_off or (network.kind == DIRECT and network.listed_only)
        )
        self.crossings.setChecked(network.join == "crossings")
        for name, box in self.amounts.items():
            box.setText(parsing.shown(getattr(network, name)))
        self._line_options.setVisible(network.kind == LINES)
        is_new = not self._session.description.is_format_1
        self._obstacles.setVisible(is_new and network.kind == DIRECT)
        self.rules.setVisible(is_new and network.kind == LINES)
        self.rules.show_network(network)
        inland, off_line = tr("Farthest site inland (m)"), tr("Farthest site from a line (m)")
        self._snap_label.setText(inland if network.kind == DIRECT else off_line)
        for widget in (self._snap_label, self.amounts["snap"]):
            widget.setVisible(network.kind == LINES or (is_new and network.kind == DIRECT))
        self.binding.setVisible(is_new or network.kind != DIRECT)
        self.binding.show_table(network_table(self._session.description, network))

    def _set(self, name: str, value: object) -> None:
        network = self._network()
        if network is not None and getattr(network, name) != value:
            setattr(network, name, value)
            self._session.save()
            self._show_network()

    def _set_amount(self, name: str) -> None:
        try:
            self._set(name, parsing.amount(self.amounts[name].text()))
        except ValueError as error:
            self._session.failed.emit(error)
            self._show_network()

    def _choose_kind(self) -> None:
        network = self._network()
        if network is not None and network.kind != self.kind.currentData():
            network.binding = Binding()
            self._set("kind", self.kind.currentData())

    def _rename(self) -> None:
        description, network = self._session.description, self._network()
        if network is None or network.id == self.id.text():
            return
        others = (other.id for other in description.networks if other is not network)
        try:
            description.rename_network(network, parsing.new_id(self.id.text(), others))
        except ValueError as error:
            self._session.failed.emit(error)
        else:
            self._session.save()
        self.refresh()

    def _add(self, name: str) -> None:
        presets.add_network(self._session.description, name)
        self._session.save()
        self.refresh()
        self.names.setCurrentIndex(self.names.count() - 1)

    def _remove(self) -> None:
        network = self._network()
        if network is not None:
            self._session.description.remove_network(network)
            self._session.save()
            self.refresh()
