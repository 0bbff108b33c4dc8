"""Choosing a table's layer and remapping its fields."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QToolButton, QWidget

from ..scenario import lists, suggestions
from ..scenario.description import FORECAST, MATRIX
from ..scenario.matching import match_fields
from ..scenario.tables import Column, Table
from ..text import tr
from . import canvas, layer_actions, widgets
from .forecast_form import ForecastForm
from .quantity_row import QuantityRow
from .session import Session

OPEN = "/open"  # no layer has this id


class BindingEditor(QWidget):
    """A layer box, a button to draw on that layer, and a field box for each column."""

    def __init__(self, session: Session, *, folded: bool) -> None:
        super().__init__()
        self._session = session
        self.layer_box = widgets.combo()
        self.layer_box.activated.connect(lambda: session.attempt(self._choose_layer))
        self._columns: tuple[Column, ...] = ()
        self.field_boxes: dict[str, QComboBox] = {}
        self.quantities: dict[str, QuantityRow] = {}
        self._needs, self._fields = _form(), _form()
        self.draw = QToolButton()
        self.draw.setText(tr("Draw"))
        self.draw.setIcon(widgets.theme_icon("mActionToggleEditing"))
        self.draw.setToolTip(tr("Add features by clicking on the map. A missing layer is created"))
        self.draw.clicked.connect(lambda: session.attempt(self._draw))
        self.unfold = QToolButton()
        self.unfold.setText(tr("Columns"))
        self.unfold.setCheckable(True)
        self.unfold.setChecked(not folded)
        self.unfold.setToolTip(tr("See which column holds what, such as names and deadlines"))
        self.unfold.toggled.connect(self._fields.setVisible)
        self._fields.setHidden(folded)
        for button in (self.draw, self.unfold):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        line = widgets.row(self.layer_box, self.draw, self.unfold)
        line.setStretch(0, 1)
        widgets.column(self, line, self._needs, self._fields, margin=0).setSpacing(2)
        session.edited.connect(self._show_quantities)

    def show_table(self, table: Table) -> None:
        """Show a table's binding."""
        self._table = table
        self._columns = table.columns
        self.layer_box.clear()
        self.layer_box.addItem(tr("(no layer)"), "")
        layers = filter(
            partial(layer_actions.suits, table), self._session.project.mapLayers().values()
        )
        for layer in sorted(layers, key=lambda layer: layer.name().casefold()):
            self.layer_box.addItem(layer.name(), layer.id())
        if self.layer_box.findData(table.binding.layer) < 0:
            self.layer_box.addItem(tr("(layer removed)"), table.binding.layer)
        if table.role != MATRIX:
            self.layer_box.addItem(widgets.theme_icon("mActionFileOpen"), tr("Open a file…"), OPEN)
        self.layer_box.setCurrentIndex(self.layer_box.findData(table.binding.layer))
        self.draw.setEnabled(table.role != MATRIX)
        self._show_fields()

    def show_columns(self, table: Table) -> None:
        """Show a table again if it has other columns now."""
        if table.columns != self._columns:
            self.show_table(table)

    def _show_fields(self) -> None:
        self.field_boxes.clear()
        self.quantities.clear()
        for form in (self._needs.layout(), self._fields.layout()):
            while form.rowCount():
                row = form.takeRow(0)  # not removeRow: the box that was just used may be among them
                for item in (row.labelItem, row.fieldItem):
                    item.widget().hide()
                    item.widget().deleteLater()
        layer = self._session.layer(self._table)
        self.unfold.setEnabled(layer is not None and bool(self._table.columns))
        if layer is not None:
            self._add_coordinates(layer)
            matched = match_fields(self._table, layer.fields().names())
            for column in self._table.columns:
                self._add_column(layer, column, matched.get(column.key, ""))
        self._needs.setVisible(self._needs.layout().rowCount() > 0)

    def _add_coordinates(self, layer: QgsVectorLayer) -> None:
        source = lists.source_of(layer)
        if source is None:
            return
        is_found = lists.has_positions(layer)
        form = (self._fields if is_found else self._needs).layout()
        for key, label in (("longitude", tr("Longitude")), ("latitude", tr("Latitude"))):
            none = tr("(automatic)") if is_found else tr("(choose the column)")
            box = self._box(layer, key, none, getattr(source, key), self._choose_coordinate)
            form.addRow(widgets.label(label, wrap=False), box)

    def _add_column(self, layer: QgsVectorLayer, column: Column, name: str) -> None:
        none = tr("(automatic)") if column.is_automatic else tr("(no field)")
        editor = self._box(layer, column.key, none, name, self._choose_field)
        form, label = self._fields.layout(), column.label
        if column.is_quantity and self._table.role != "ports":
            editor = QuantityRow(self._session, self._table, column.key, editor)
            self.quantities[column.key] = editor
            if self._table.role == "nodes":  # the question of units must not be folded away
                form, label = self._needs.layout(), column.key
        if self._table.role == FORECAST and column.key == "from":
            editor, form = ForecastForm(self._session, layer, editor), self._needs.layout()
        form.addRow(widgets.label(label, wrap=False), editor)

    def _box(
        self, layer: QgsVectorLayer, key: str, none: str, name: str, choose: Callable[[str], None]
    ) -> QComboBox:
        names = layer.fields().names()
        box = self.field_boxes[key] = widgets.combo([("", none), *zip(names, names)])
        box.setCurrentIndex(box.findData(name))
        box.activated.connect(lambda: choose(key))
        return box

    def _show_quantities(self) -> None:
        for row in self.quantities.values():
            row.refresh()

    def _choose_layer(self) -> None:
        session = self._session
        table = self._table
        chosen = self.layer_box.currentData()
        self.layer_box.setCurrentIndex(self.layer_box.findData(table.binding.layer))
        if chosen == OPEN:
            bind = partial(session.attempt, partial(layer_actions.choose_opened, session, table))
            layer_actions.open_files(session, self, table.title, bind)
        elif chosen != table.binding.layer:
            layer_actions.choose(session, table, session.project.mapLayer(chosen))
            self.show_table(table)
            self.unfold.setChecked(table.role != FORECAST)

    def _choose_field(self, key: str) -> None:
        table, name = self._table, self.field_boxes[key].currentData()
        layer = self._session.layer(table)
        if layer is not None and match_fields(table, layer.fields().names()).get(key) != name:
            table.binding.fields[key] = name
            suggestions.field_changed(self._session.description, table, key, name)
            self._session.save()

    def _choose_coordinate(self, key: str) -> None:
        layer = self._session.layer(self._table)
        if layer is not None:
            had_points, column = lists.has_positions(layer), self.field_boxes[key].currentData()
            lists.choose_coordinates(layer, self._session.project.mapLayer, **{key: column})
            self._session.save()
            if lists.has_positions(layer) and not had_points:
                canvas.zoom_to_layers([layer])

    def _draw(self) -> None:
        layer_actions.draw(self._session, self, self._table)
        self.show_table(self._table)


def _form() -> QWidget:
    widget = QWidget()
    form = QFormLayout(widget)
    form.setContentsMargins(0, 0, 0, 0)
    form.setVerticalSpacing(2)
    return widget
