"""Start: five ways to a scenario."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.core import QgsFeedback, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QFileDialog, QGridLayout, QWidget
from qgis.utils import iface

from .. import client, compat, folders, helper
from ..scenario import blank, importing, look, presets, store
from ..scenario.description import SITE_ROLES, Description
from ..scenario.suggestions import guess_layers
from ..text import as_html, tr
from ..worker import Worker
from . import canvas, layer_actions, own_layers, widgets
from .banner import BAD, Banner
from .session import Session


class StartPage(QWidget):
    """Says `opened` for a scenario that is ready to solve, and `begun` for one to describe."""

    opened = pyqtSignal()
    begun = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._finder = Worker(self)
        self._finder.failed.connect(self._show_no_helper)
        self.helper_problem = Banner(closable=False)
        self._helper_state = widgets.hint()
        self._samples, own = QGridLayout(), QGridLayout()
        _add_choice(
            own, tr("Open my files…"), self._open_files,
            tr("Roads, and a workbook or CSV file of villages."),
        )  # fmt: skip
        _add_choice(
            own, tr("Use my layers"), self._use_layers,
            tr("Pick among the layers of this project."),
        )  # fmt: skip
        _add_choice(
            own, tr("Create layers…"), self._create,
            tr("Make a GeoPackage of empty layers, and draw the sites."),
        )  # fmt: skip
        _add_choice(
            own, tr("Import folder…"), self._import,
            tr("Open an exported scenario, or the paper's CSV tables."),
        )  # fmt: skip
        self._choices = widgets.scrolling(
            widgets.label(tr("Plan which vehicle takes what where, to finish soonest.")),
            self.helper_problem,
            widgets.label(tr("Plan your own operation"), bold=True),
            own,
            widgets.label(tr("Try a sample"), bold=True),
            self._samples,
            widgets.STRETCH,
            widgets.row(
                self._helper_state,
                widgets.STRETCH,
                widgets.button(tr("Choose helper…"), self._choose),
            ),
        )
        widgets.column(self, self._choices, margin=0)
        session.worker.started.connect(lambda: self._choices.setEnabled(False))
        session.worker.ended.connect(lambda: self._choices.setEnabled(True))

    def shut_down(self) -> None:
        """Stop looking for the helper."""
        self._finder.shut_down()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._samples.count():
            self._find_helper()

    def _find_helper(self) -> None:
        def work(_: QgsFeedback) -> tuple[client.Helper, list[client.Sample]]:
            found = helper.connect()
            return found, found.samples()

        if not self._finder.busy:
            self._finder.start(tr("Looking for the helper…"), work, self._show_helper)

    def _show_helper(self, found: tuple[client.Helper, list[client.Sample]]) -> None:
        found_helper, samples = found
        self.helper_problem.hide()
        self._helper_state.setText(tr("Helper {version}").format(version=found_helper.version))
        self._helper_state.setToolTip(as_html(str(found_helper.path)))
        if not self._samples.count():
            for sample in samples:
                title = sample.name.replace("-", " ").capitalize()
                _add_choice(
                    self._samples, title, partial(self._sample, sample.name), sample.summary
                )

    def _show_no_helper(self, error: Exception) -> None:
        self._helper_state.setText(tr("No helper"))
        self.helper_problem.say(helper.explain(error), BAD)

    def _choose(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, tr("Choose the program reliefroute"))
        if path:
            QgsSettings().setValue(helper.SETTING, path)
        elif QgsSettings().value(helper.SETTING) and widgets.confirm(
            self, tr("Forget the chosen helper, and use the one in the plugin or on PATH?")
        ):
            QgsSettings().remove(helper.SETTING)
        self._find_helper()

    def _sample(self, name: str) -> None:
        def work(_: QgsFeedback) -> Path:
            with folders.fresh(folders.home() / name) as folder:
                helper.connect().sample(name, folder)
            return folder / f"{name}.qgz"

        if iface.newProject(True):  # asks about unsaved changes
            self._session.worker.start(tr("Writing the sample…"), work, self._open_sample)

    def _open_sample(self, project: Path) -> None:
        iface.addProject(str(project))
        if self._session.has_scenario:
            self.opened.emit()

    def _use_layers(self) -> None:
        if self._may_replace():
            self._begin(*own_layers.describe(self._session, own_layers.with_lists(self._session)))

    def _open_files(self) -> None:
        if self._may_replace():
            title = tr("Choose your roads and your lists of sites")
            layer_actions.open_files(self._session, self, title, self._begin_with_files)

    def _begin_with_files(self, opened: list[QgsVectorLayer]) -> None:
        layers = [*opened, *own_layers.in_project(self._session)]
        self._begin(*own_layers.describe(self._session, layers, opened))
        canvas.zoom_to_layers(opened)

    def _create(self) -> None:
        if not self._may_replace():
            return
        suggestion = folders.unused(folders.nearby(self._session.project) / "scenario.gpkg")
        name, _ = QFileDialog.getSaveFileName(
            self,
            tr("Create the scenario's layers"),
            str(suggestion),
            "GeoPackage (*.gpkg)",
            options=QFileDialog.Option.DontConfirmOverwrite,  # we never overwrite
        )
        if not name:
            return
        path = Path(name if name.lower().endswith(".gpkg") else f"{name}.gpkg")
        self._session.attempt(self._create_at, path)

    def _create_at(self, path: Path) -> None:
        project, description = self._session.project, presets.starter()
        description.name = path.stem
        own = own_layers.in_project(self._session)
        guess_layers(description, (layer for layer in own if layer.geometryType() == compat.LINE))
        layers = blank.create_layers(description, path)
        if not project.mapLayers():
            canvas.show_world()
        look.add_to_map(project, path.stem, layers)
        advice = tr(
            "Zoom to your area and draw the sites. Choose or draw the roads under Networks."
        )
        self._begin(description, advice)

    def _import(self) -> None:
        if not self._may_replace():
            return
        title = tr("Choose a folder with a scenario.json, or with the paper's tables")
        name = QFileDialog.getExistingDirectory(
            self, title, str(folders.nearby(self._session.project))
        )
        if name:
            work = partial(
                importing.open_scenario, Path(name), folders.layers(self._session.project)
            )
            self._session.worker.start(tr("Opening the layers…"), work, self._show_imported)

    def _show_imported(self, opened: importing.Opened) -> None:
        description, layers, warnings = opened
        look.add_to_map(self._session.project, description.name or tr("Scenario"), layers)
        self._session.replace(description)
        canvas.zoom_to_layers(layer for table, layer in layers if table.role in SITE_ROLES)
        self.opened.emit()
        self._session.warned.emit(warnings)

    def _begin(self, description: Description, advice: str) -> None:
        self._session.replace(description)
        self.begun.emit()
        self._session.told.emit(advice)

    def _may_replace(self) -> bool:
        if not (self._session.has_scenario or store.is_in(self._session.project)):
            return True
        return widgets.confirm(
            self,
            tr("Replace this project's cargo, vehicle types and networks? Layers and plans stay."),
        )


def _add_choice(grid: QGridLayout, title: str, action: Callable[[], None], summary: str) -> None:
    button = widgets.button(title, action)
    button.setMinimumWidth(button.fontMetrics().horizontalAdvance("0") * 16)
    row = grid.rowCount()
    grid.addWidget(button, row, 0)
    grid.addWidget(widgets.hint(summary), row, 1)
    grid.setColumnStretch(1, 1)
