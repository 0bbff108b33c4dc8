"""Getting a table a layer: from the project or a file, a new one, or a copy that can be edited."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from .. import compat, folders
from ..notes import PluginError
from ..results.layers import KIND
from ..scenario import blank, coordinates, files, lists, look, suggestions
from ..scenario.description import DIRECT, MATRIX, SITE_ROLES
from ..scenario.editing import SiteEditor
from ..scenario.snapshot import extract_of
from ..scenario.tables import Table, all_tables
from ..text import tr
from . import canvas, widgets
from .session import Session


def suits(table: Table, layer: object) -> bool:
    """Say whether a layer may be chosen for a table."""
    if not isinstance(layer, QgsVectorLayer) or layer.customProperty(KIND):
        return False
    if table.role == MATRIX or layer.id() == table.binding.layer:
        return True
    if table.role == DIRECT and extract_of(layer):  # whose coastline gives the land
        return True
    others = (compat.POLYGON, compat.NO_SHAPE) if table.role in SITE_ROLES else ()
    return layer.geometryType() in (table.shape, *others)


def choose(session: Session, table: Table, layer: QgsVectorLayer | None) -> None:
    """Bind a layer. A table without geometry is bound through its points."""
    if layer is not None and table.role in SITE_ROLES and not layer.isSpatial():
        layer = points_of(session, layer)
    is_new = layer is not None and session.project.mapLayer(layer.id()) is None
    lacking = suggestions.choose_layer(session.description, table, layer)
    if is_new:
        look.style(table, layer)
        look.add_on_top(session.project, layer)
    session.save()
    if layer is not None and lacking:
        message = tr('"{layer}" lacks fields that you had chosen: {fields}. Look under Columns.')
        session.told.emit(message.format(layer=layer.name(), fields=", ".join(lacking)))


def points_of(session: Session, table: QgsVectorLayer) -> QgsVectorLayer:
    """Return the project's layer that shows a table's rows, or else a new one."""
    for layer in session.project.mapLayers().values():
        source = lists.source_of(layer)
        if source is not None and source.table == table.id():
            return layer
    return lists.of_table(table)


def open_files(
    session: Session, parent: QWidget, title: str, then: Callable[[list[QgsVectorLayer]], object]
) -> None:
    """Ask for files, and pass on their layers, which are not yet in the project."""
    kinds = "*.xlsx *.csv *.tsv *.txt *.gpkg *.geojson *.json *.shp *.zip *.fgb *.pbf *.osm"
    kinds += " *.kml *.kmz"
    filters = tr("Layers and tables") + f" ({kinds});;" + tr("All files") + " (*)"
    start = str(folders.nearby(session.project))
    paths, _ = QFileDialog.getOpenFileNames(parent, title, start, filters)
    if paths:

        def on_opened(layers: list[QgsVectorLayer]) -> None:
            for layer in layers:
                _ask_for_coordinates(session, parent, layer, layers)
            then(layers)

        session.worker.start(tr("Opening the files…"), partial(files.open_files, paths), on_opened)


def choose_opened(session: Session, table: Table, layers: list[QgsVectorLayer]) -> None:
    """Bind the first of a file's layers that suits a table. The others can then be chosen too."""
    fitting = [layer for layer in layers if suits(table, layer)]
    if not fitting:
        message = tr("That file has no layer of the right shape for {table}. Choose another.")
        raise PluginError(message.format(table=table.title))
    is_first = not session.project.mapLayers()
    choose(session, table, fitting[0])
    for layer in fitting[1:]:
        look.add_on_top(session.project, layer)
    if is_first:
        canvas.zoom_to_layers(fitting)


def draw(session: Session, parent: QWidget, table: Table) -> None:
    """Have the user draw features for a table."""
    layer = editable(session, parent, table)
    blank.begin_texts_empty(table, layer)
    session.told.emit(canvas.draw_on(layer))


def editable(session: Session, parent: QWidget, table: Table) -> QgsVectorLayer:
    """Return the layer to draw in for a table: a new one if it has none, or a copy on request."""
    layer, project = session.layer(table), session.project
    if not project.mapLayers():
        canvas.show_world()
    if table.role in SITE_ROLES:
        _, layer = SiteEditor(session.description, project).to_add_to(table.role)
        session.save()
        return layer
    if layer is None:
        layer = blank.create_layer(session.description, table, folders.layers(project))
        table.binding.layer = layer.id()
        look.style(table, layer)
    elif not layer.isValid():
        message = tr('"{layer}" cannot be read. Repair it, or choose another layer.')
        raise PluginError(message.format(layer=layer.name()))
    elif blank.can_edit(layer):
        return layer
    else:
        layer = _copy(session, parent, layer)
    look.add_on_top(project, layer)
    session.save()
    return layer


def _ask_for_coordinates(
    session: Session, parent: QWidget, layer: QgsVectorLayer, opened: list[QgsVectorLayer]
) -> None:
    if lists.source_of(layer) is None or lists.has_positions(layer):
        return
    others = [*opened, *session.project.mapLayers().values()]
    guessed = coordinates.guess(layer, (o for o in others if isinstance(o, QgsVectorLayer)))
    if guessed is None:
        return
    columns = dict(zip(("longitude", "latitude"), guessed))
    question = tr('In "{layer}", is "{latitude}" the latitude and "{longitude}" the longitude?')
    if widgets.confirm(parent, question.format(layer=layer.name(), **columns)):
        lists.choose_coordinates(layer, session.project.mapLayer, **columns)


def _copy(session: Session, parent: QWidget, layer: QgsVectorLayer) -> QgsVectorLayer:
    question = tr(
        '"{layer}" cannot be edited. Work on a copy, with the same choice of fields? Later '
        "changes to the original will not reach the copy."
    )
    if not widgets.confirm(parent, question.format(layer=layer.name())):
        message = tr('Nothing was added. Edit "{layer}" in the program that it comes from.')
        raise PluginError(message.format(layer=layer.name()))
    copy = blank.copy_layer(layer, folders.layers(session.project))
    for table in all_tables(session.description):
        if table.binding.layer == layer.id():
            table.binding.layer = copy.id()
    node = session.project.layerTreeRoot().findLayer(layer.id())
    if node is not None:
        node.setItemVisibilityChecked(False)
    return copy
