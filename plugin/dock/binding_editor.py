"""Choosing a table's layer and remapping its fields."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QToolButton, QWidget

from .. import compat
from ..results.layers import KIND
from ..scenario.description import HAZARDS, LINES, MATRIX
from ..scenario.matching import match_fields
from ..scenario.tables import Table
from ..text import tr
from . import canvas, widgets
from .session import Session


class BindingEditor(QWidget):
    """A layer box, a button to draw on that layer, and a field box for each column."""

    def __init__(self, session: Session, *, folded: bool) -> None:
        super().__init__()
        self._session = session
        self.layer_box = widgets.combo()
        self.layer_box.activated.connect(self._choose_layer)
        self.field_boxes: dict[str, QComboBox] = {}
        self._fields = QWidget()
        self._form = QFormLayout(self._fields)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(2)
        self.draw = QToolButton()
        self.draw.setText(tr("Draw"))
        self.draw.setIcon(widgets.theme_icon("mActionToggleEditing"))
        self.draw.setToolTip(tr("Add features to this layer by clicking on the map"))
        self.draw.clicked.connect(self._draw)
        self.unfold = QToolButton()
        self.unfold.setCheckable(True)
        self.unfold.setChecked(not folded)
        self.unfold.setToolTip(tr("See which fields were matched by name, and choose others"))
        self.unfold.toggled.connect(self._fields.setVisible)
        self._fields.setHidden(folded)
        for button in (self.draw, self.unfold):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        line = widgets.row(self.layer_box, self.draw, self.unfold)
        line.setStretch(0, 1)
        widgets.column(self, line, self._fields, margin=0)

    def show_table(self, table: Table) -> None:
        """Show a table's binding."""
        self._table = table
        self.layer_box.clear()
        self.layer_box.addItem(tr("(no layer)"), "")
        layers = self._session.project.mapLayers().values()
        for layer in sorted(filter(self._suits, layers), key=lambda layer: layer.name().casefold()):
            self.layer_box.addItem(layer.name(), layer.id())
        if self.layer_box.findData(table.binding.layer) < 0:
            self.layer_box.addItem(tr("(layer removed)"), table.binding.layer)
        self.layer_box.setCurrentIndex(self.layer_box.findData(table.binding.layer))
        self._show_fields()

    def _suits(self, layer: object) -> bool:
        if not isinstance(layer, QgsVectorLayer) or layer.customProperty(KIND):
            return False
        if self._table.role == MATRIX or layer.id() == self._table.binding.layer:
            return True
        shapes = {LINES: [compat.LINE], HAZARDS: [compat.POLYGON]}
        return layer.geometryType() in shapes.get(self._table.role, [compat.POINT, compat.POLYGON])

    def _show_fields(self) -> None:
        while self._form.rowCount():
            self._form.removeRow(0)
        self.field_boxes.clear()
        layer = self._session.layer(self._table)
        self.draw.setEnabled(layer is not None and layer.isSpatial())
        self.unfold.setEnabled(layer is not None)
        if layer is not None:
            names = layer.fields().names()
            matched = match_fields(self._table, names)
            for column in self._table.columns:
                box = widgets.combo([("", tr("(no field)")), *zip(names, names)])
                box.setCurrentIndex(box.findData(matched.get(column.key, "")))
                box.activated.connect(partial(self._choose_field, column.key))
                self._form.addRow(widgets.label(column.label, wrap=False), box)
                self.field_boxes[column.key] = box
        self._count_fields()

    def _count_fields(self) -> None:
        matched = sum(bool(box.currentData()) for box in self.field_boxes.values())
        text = tr("Fields {matched}/{all}").format(matched=matched, all=len(self._table.columns))
        self.unfold.setText(text)

    def _choose_layer(self) -> None:
        binding = self._table.binding
        if binding.layer != self.layer_box.currentData():
            binding.layer, binding.fields = self.layer_box.currentData(), {}
            self._session.save()
            self._show_fields()
            self.unfold.setChecked(True)

    def _choose_field(self, key: str, index: int) -> None:
        self._table.binding.fields[key] = self.field_boxes[key].itemData(index)
        self._session.save()
        self._count_fields()

    def _draw(self) -> None:
        layer = self._session.layer(self._table)
        if layer is None or not canvas.draw_on(layer):
            message = tr('"{layer}" cannot be edited. Save it as a GeoPackage, and choose that.')
        elif layer.geometryType() == compat.POINT:
            message = tr('Click on the map to add to "{layer}". Unsaved edits count in a plan too.')
        else:
            message = tr('Click corners on the map to add to "{layer}". Right-click to finish.')
        self._session.told.emit(message.format(layer=self.layer_box.currentText()))
