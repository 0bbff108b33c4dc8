"""Describe: a short form and a click or two on the map, which add a site or a link."""

from __future__ import annotations

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from ..scenario.description import DELIVERY, PICKUP
from ..scenario.guided import PLENTY, End, Guide
from ..scenario.matching import match_fields
from ..scenario.tables import role_table
from ..text import tr
from . import canvas, widgets
from .banner import Banner
from .map_clicks import MapClicks
from .session import Session

YARD, SHELTER = "yard", "shelter"
USUAL_ROOM = 500  # people


class GuidedStep(QWidget):
    """Every entry has a default, so the clicks alone will do."""

    ended = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._step = ""
        self._clicks: list[tuple[QgsPointXY, float]] = []
        self._tool = MapClicks()
        self._tool.setParent(self)
        self._tool.clicked.connect(self._on_click)
        self._tool.escaped.connect(self.end)
        self._tool.activated.connect(self._show_prompt)
        self._title, self.prompt = widgets.label(bold=True, scale=1.2), Banner(closable=False)
        self._area = widgets.scrolling(margin=0)
        self._resume = widgets.button(tr("Click on the map"), self._tool.take_up)
        self._tool.deactivated.connect(self._resume.show)
        buttons = widgets.row(self._resume, widgets.STRETCH, widgets.button(tr("Cancel"), self.end))
        widgets.column(self, self._title, self.prompt, self._area, buttons)

    def begin(self, step: str) -> None:
        """Ask for a yard, a shelter, or a link of a vehicle type."""
        titles = {
            YARD: tr("Add a yard"),
            SHELTER: tr("Add a shelter"),
            "boat": tr("Add a boat link"),
            "helicopter": tr("Add a helicopter link"),
        }
        self._step, self._clicks = step, []
        self._title.setText(titles[step])
        content = QWidget()
        self.only_cut_off = QCheckBox(tr("Fly only where no road reaches"))
        forms = {YARD: self._ask_of_yard, SHELTER: self._ask_of_shelter}
        forms.get(step, self._ask_of_link)(QFormLayout(content))
        self._area.setWidget(content)
        content.setAutoFillBackground(False)
        self._session.told.emit("")
        if not self._session.project.mapLayers():
            canvas.show_world()
        self.show()
        self.names[0].setFocus()

    def end(self) -> None:
        """Leave the step, done or not."""
        if self._step:
            self._step = ""
            self._tool.put_down()
            self.hide()
            self.ended.emit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._tool.take_up()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # another page was chosen
            self._clicks = []
            self._tool.put_down()

    def _ask_of_yard(self, form: QFormLayout) -> None:
        self.names = [_name_box(form, tr("Name"), tr("Yard"))]
        self.vehicles = self._ask_of_vehicles(form, tr("Vehicles that start there"), 2)
        form.addRow(widgets.label(tr("Stock"), bold=True))
        self.stock = {}
        for cargo in self._session.description.cargo:
            if cargo.kind == DELIVERY:
                label = (
                    f"{cargo.id} ({cargo.unit})" if cargo.unit and not cargo.is_guess else cargo.id
                )
                self.stock[cargo.id] = box = _count_box(form, label, -1, least=-1)
                box.setSpecialValueText(tr("Plenty"))
        self._ask_of_berths(form, tr("Vehicles that load at once"))

    def _ask_of_berths(self, form: QFormLayout, label: str) -> None:
        self.berths = QSpinBox()
        self.berths.setSpecialValueText(tr("Any number"))
        if self._session.description.has_format_3:
            form.addRow(label, self.berths)

    def _ask_of_shelter(self, form: QFormLayout) -> None:
        self.names = [_name_box(form, tr("Name"), tr("Shelter"))]
        form.addRow(widgets.label(tr("Room for"), bold=True))
        pickups = [cargo for cargo in self._session.description.cargo if cargo.kind == PICKUP]
        self.room = {cargo.id: _count_box(form, cargo.id, USUAL_ROOM) for cargo in pickups}
        if not pickups:
            form.addRow(widgets.hint(tr("Nobody is to be fetched yet. Add evacuees under Cargo.")))
        self._ask_of_berths(form, tr("Vehicles that unload at once"))

    def _ask_of_link(self, form: QFormLayout) -> None:
        unnamed = tr("named after what is near")
        self.names = [_name_box(form, tr("From"), unnamed)]
        self.count = _count_box(
            form, tr("Boats") if self._step == "boat" else tr("Helicopters"), 1, least=1
        )
        far = QWidget()
        if self._step == "helicopter":
            form.addRow(self.only_cut_off)
        form.addRow(far)
        self.only_cut_off.toggled.connect(far.setHidden)
        self.only_cut_off.toggled.connect(self._show_prompt)
        self._ask_of_far_end(QFormLayout(far), unnamed)

    def _ask_of_far_end(self, form: QFormLayout, unnamed: str) -> None:
        form.setContentsMargins(0, 0, 0, 0)
        self.names.append(_name_box(form, tr("To"), unnamed))
        self.far_end = widgets.combo([(False, tr("a landing place")), (True, tr("a village"))])
        self.far_end.setCurrentIndex(int(self._step == "helicopter"))
        form.addRow(tr("The far end is"), self.far_end)
        onward = QWidget()
        form.addRow(onward)
        rows = QFormLayout(onward)
        rows.setContentsMargins(0, 0, 0, 0)
        self.vehicles = self._ask_of_vehicles(rows, tr("Vehicles that take over there"), 1)
        onward.setHidden(self.far_end.currentData())
        self.far_end.activated.connect(lambda: onward.setHidden(self.far_end.currentData()))
        self.far_end.activated.connect(self._show_prompt)

    def _ask_of_vehicles(self, form: QFormLayout, title: str, usual: int) -> dict[str, QSpinBox]:
        """Offer the types that need no link. The first that carries each need gets some."""
        description = self._session.description
        nodes = role_table(description, "nodes")
        layer = self._session.layer(nodes)
        matched = match_fields(nodes, layer.fields().names()) if layer is not None else {}
        needs = [c.id for c in description.cargo if c.id in matched] or [
            c.id for c in description.cargo[:1]
        ]
        open_to_all = {network.id for network in description.networks if not network.listed_only}
        types = [t for t in description.vehicle_types if open_to_all & {*t.networks}]
        wanted = {next((t.id for t in types if need in t.handling), "") for need in needs}
        form.addRow(widgets.label(title, bold=True))
        return {t.id: _count_box(form, t.id, usual * (t.id in wanted)) for t in types}

    def _show_prompt(self) -> None:
        self._resume.hide()
        if self._step == YARD:
            prompt = tr("Fill this in, then click on the map where the yard is.")
        elif self._step == SHELTER:
            prompt = tr("Fill this in, then click on the map where the shelter is.")
        elif self.only_cut_off.isChecked():
            prompt = tr("Fill this in, then click on the map where they are based.")
        elif not self._clicks:
            prompt = tr("Fill this in, then click on the map where supplies go aboard.")
        elif self.far_end.currentData():
            prompt = tr("Now click the village that they go to.")
        else:
            prompt = tr("Now click where they are landed, beside a road.")
        self.prompt.say(prompt)

    def _on_click(self, point: QgsPointXY, reach: float) -> None:
        self._clicks.append((QgsPointXY(point), reach))
        if len(self._clicks) == len(self.names) or self.only_cut_off.isChecked():
            ends = [End(*at, name.text().strip()) for at, name in zip(self._clicks, self.names)]
            self._clicks = []
            self._tool.clear_marks()
            self._session.attempt(self._add, ends)
        if self._step:
            self._show_prompt()

    def _add(self, ends: list[End]) -> None:
        session = self._session
        guide = Guide(session.description, session.project)
        if self._step == YARD:
            ends[0].vehicles, ends[0].berths = _counts(self.vehicles), self.berths.value()
            stock = {key: PLENTY if n < 0 else n for key, n in _counts(self.stock).items()}
            told = tr("Added {name}.").format(name=guide.add_yard(ends[0], stock))
        elif self._step == SHELTER:
            ends[0].berths = self.berths.value()
            told = tr("Added {name}.").format(name=guide.add_shelter(ends[0], _counts(self.room)))
        elif self.only_cut_off.isChecked():
            told = tr("Helicopters from {base} now serve the villages that no road reaches.")
            told = told.format(base=guide.add_airlift(self.count.value(), ends[-1]))
        else:
            ends[1].is_node = self.far_end.currentData()
            ends[1].vehicles = {} if ends[1].is_node else _counts(self.vehicles)
            names = guide.add_link(self._step, self.count.value(), *ends)
            told = tr("Added a link from {0} to {1}.").format(*names)
        session.save()
        self.end()
        session.told.emit(told)


def _counts(boxes: dict[str, QSpinBox]) -> dict[str, int]:
    return {key: box.value() for key, box in boxes.items()}


def _name_box(form: QFormLayout, label: str, default: str) -> QLineEdit:
    box = QLineEdit()
    box.setPlaceholderText(default)
    form.addRow(label, box)
    return box


def _count_box(form: QFormLayout, label: str, value: int, least: int = 0) -> QSpinBox:
    box = QSpinBox()
    box.setRange(least, PLENTY)
    box.setValue(value)
    form.addRow(widgets.label(label, wrap=False), box)
    return box
