"""What the dock's pages share: the project's description, and the worker."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..notes import FaultsError, PluginError
from ..scenario import importing, store
from ..scenario.description import Description
from ..scenario.matching import match_fields
from ..scenario.snapshot import Snapshot, take
from ..scenario.tables import Table, all_tables
from ..worker import Worker


class Session(QObject):
    """Keeps the description and the project in step. Pages edit it in place, then call save."""

    replaced = pyqtSignal()
    edited = pyqtSignal()
    failed = pyqtSignal(Exception)
    told = pyqtSignal(str)
    warned = pyqtSignal(list)  # of notes, from work other than checking and solving

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.project = QgsProject.instance()
        self.description = Description()
        self.has_scenario = False
        self.worker = Worker(self)
        self.worker.failed.connect(self.failed)
        self.project.cleared.connect(self.reload)
        self.project.readProject.connect(self.reload)

    def shut_down(self) -> None:
        """End all work, and stop following the project."""
        self.worker.shut_down()
        self.project.cleared.disconnect(self.reload)
        self.project.readProject.disconnect(self.reload)

    def reload(self) -> None:
        """Take the description from the project. Work on the last project is given up."""
        self.worker.cancel()
        try:
            self._set(store.load(self.project) or importing.scenario_beside(self.project))
        except PluginError as error:
            self._set(None)
            self.failed.emit(error)

    def replace(self, description: Description) -> None:
        """Make a description the project's."""
        store.save(self.project, description)
        self._set(description)

    def save(self) -> None:
        """Put the edited description into the project."""
        store.save(self.project, self.description)
        self.edited.emit()

    def layer(self, table: Table) -> QgsVectorLayer | None:
        """Return a table's layer, if it is in the project."""
        return self.project.mapLayer(table.binding.layer)

    def carry_fields_over(self, old: str, new: str) -> None:
        """Before a cargo or vehicle type is renamed: keep the fields that it has."""
        for table in all_tables(self.description):
            layer = self.layer(table)
            if layer is not None and any(c.key == old and c.is_quantity for c in table.columns):
                name = match_fields(table, layer.fields().names()).get(old)
                table.binding.fields.pop(old, None)
                if name is not None:
                    table.binding.fields[new] = name

    def snapshot(self) -> Snapshot | None:
        """Return the scenario as it is now, or else report why there is none."""
        context = self.project.transformContext()
        try:
            return take(self.description, self.project.mapLayer, context)
        except FaultsError as error:
            self.failed.emit(error)
            return None

    def work_on_snapshot(
        self,
        title: str,
        work: Callable[[Snapshot, QgsFeedback], Any],
        then: Callable[[Any], None],
    ) -> None:
        """Have the worker do something with the scenario as it is now."""
        taken = self.snapshot()
        if taken is not None:
            self.worker.start(title, lambda feedback: work(taken, feedback), then)

    def _set(self, description: Description | None) -> None:
        self.has_scenario = description is not None
        self.description = description or Description()
        self.replaced.emit()
