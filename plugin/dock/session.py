"""What the dock's pages share: the project's description, and the worker."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsFeedback, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .. import helper, moving
from ..notes import FaultsError, PluginError
from ..results import runs
from ..scenario import importing, lists, presets, store
from ..scenario.description import NEWEST_FORMAT, RULE_FIELDS, TIME_FIELDS, Description
from ..scenario.matching import match_fields
from ..scenario.snapshot import Snapshot, take
from ..scenario.tables import Table, all_tables
from ..text import tr
from ..worker import Worker


class Session(QObject):
    """Keeps the description and the project in step. Pages edit it in place, then call save."""

    replaced = pyqtSignal()
    edited = pyqtSignal()
    runs_changed = pyqtSignal()  # perhaps: which there are, or which is in force
    failed = pyqtSignal(Exception)
    told = pyqtSignal(str)
    warned = pyqtSignal(list)  # of notes, from work other than checking and solving

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.project = QgsProject.instance()
        self.description = Description()
        self.has_scenario = False
        self._began_unsaved = True
        self.worker = Worker(self)
        self.worker.failed.connect(self.failed)
        self.project.cleared.connect(self.reload)
        self.project.readProject.connect(self.reload)
        self.project.writeProject.connect(self._before_writing)

    def shut_down(self) -> None:
        """End all work, and stop following the project."""
        self.worker.shut_down()
        self.project.cleared.disconnect(self.reload)
        self.project.readProject.disconnect(self.reload)
        self.project.writeProject.disconnect(self._before_writing)

    def reload(self) -> None:
        """Take the description from the project. Work on the last project is given up."""
        self.worker.cancel()
        self._began_unsaved = not self.project.fileName()
        was_dirty = self.project.isDirty()
        store.mirror(self.project)
        lists.follow_project(self.project)
        self.project.setDirty(was_dirty)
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

    def attempt(self, action: Callable[..., object], *arguments: Any) -> bool:
        """Do something on the main thread, and report it if it fails."""
        try:
            action(*arguments)
        except (PluginError, OSError) as error:
            self.failed.emit(error)
            return False
        return True

    def switch_format(self) -> None:
        """Make the scenario one of the newest format."""
        self.description.scenario_format = NEWEST_FORMAT
        self.save()

    def give_start_time(self) -> None:
        """After an edit that may go by the clock: see to a start time, and say so."""
        before = self.description.start_time
        presets.give_start_time(self.description)
        if self.description.start_time != before:
            message = tr("The operation now starts at {time}. Change that under Solve.")
            self.told.emit(message.format(time=self.description.start_time.replace("T", " ")))

    def layer(self, table: Table) -> QgsVectorLayer | None:
        """Return a table's layer, if it is in the project."""
        return self.project.mapLayer(table.binding.layer)

    def carry_fields_over(self, old: str, new: str) -> None:
        """Before a cargo or vehicle type is renamed: keep the fields that it has."""
        for amendment in self.description.amendments:
            amendment.key = new if amendment.key == old else amendment.key
        for table in all_tables(self.description):
            layer = self.layer(table)
            if layer is not None and any(c.key == old and c.is_quantity for c in table.columns):
                name = match_fields(table, layer.fields().names()).get(old)
                table.binding.fields.pop(old, None)
                if name is not None:
                    table.binding.fields[new] = name
                    if old.casefold() in (*TIME_FIELDS, *RULE_FIELDS):  # its field holds quantities
                        table.binding.fields[old.casefold()] = ""
                if old in table.binding.times:
                    table.binding.times[new] = table.binding.times.pop(old)
                if old in table.binding.per_head:
                    table.binding.per_head[new] = table.binding.per_head.pop(old)

    def snapshot(self, after: Path | None = None) -> Snapshot | None:
        """Return the scenario as it is now, or else report why there is none.

        Its sites keep the ids that they have in the run in the folder `after`, or in the newest.
        """
        project = self.project
        notes = lists.read_all(self.description, project.mapLayer)
        title = project.title() or project.baseName()
        try:
            taken = take(
                self.description, project.mapLayer, project.transformContext(), title, notes
            )
        except FaultsError as error:
            self.failed.emit(error)
            return None
        taken.earlier = helper.kept_scenario(after) if after else runs.newest_scenario(project)
        return taken

    def work_on_snapshot(
        self,
        title: str,
        work: Callable[[Snapshot, QgsFeedback], Any],
        then: Callable[[Any], object],
    ) -> None:
        """Have the worker do something with the scenario as it is now."""
        taken = self.snapshot()
        if taken is not None:
            self.worker.start(title, lambda feedback: work(taken, feedback), then)

    def _before_writing(self) -> None:
        """QGIS writes the layers after this, so they are saved as they are here."""
        lists.note_relative_paths(self.project)
        if self._began_unsaved:
            self.attempt(moving.move_in, self.project)

    def _set(self, description: Description | None) -> None:
        self.has_scenario = description is not None
        self.description = description or Description()
        self.replaced.emit()
