"""Slow work, off the main thread. Knows nothing of widgets."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsFeedback, QgsTask
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from . import client
from .notes import PluginError
from .text import tr

Work = Callable[[QgsFeedback], Any]
SHUT_DOWN_MILLISECONDS = 10_000


class Task(QgsTask):
    """Calls work, and keeps its result or its error."""

    def __init__(self, title: str, work: Work) -> None:
        super().__init__(title)
        self.feedback = QgsFeedback()
        self.feedback.progressChanged.connect(self.setProgress, Qt.ConnectionType.DirectConnection)
        self.result: Any = None
        self.error: Exception | None = None
        self._work: Work | None = work

    def run(self) -> bool:
        work, self._work = self._work, None  # let go of its layers' files as soon as it ends
        try:
            self.result = work and work(self.feedback)
        except Exception as error:  # raised or shown on the main thread
            self.error = error
        return True

    def cancel(self) -> None:
        self.feedback.cancel()
        super().cancel()


class Worker(QObject):
    """Runs one task at a time. Its signals and callbacks arrive on the main thread."""

    started = pyqtSignal(str)
    progressed = pyqtSignal(float)
    ended = pyqtSignal()
    failed = pyqtSignal(Exception)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._task: Task | None = None
        self._then: Callable[[Any], object] | None = None
        self.stop: Callable[[], bool] | None = None

    @property
    def busy(self) -> bool:
        """Whether a task is running."""
        return self._task is not None

    def start(
        self,
        title: str,
        work: Work,
        then: Callable[[Any], object],
        stop: Callable[[], bool] | None = None,
    ) -> None:
        """Call work in the background, and then pass on its result unless it was cancelled.

        Stop has the work end early with what it has, and says whether that can be done yet.
        """
        if self.busy:
            self.failed.emit(PluginError(tr("Wait for the running task to end, or cancel it.")))
            return
        self._task, self._then = Task(f"ReliefRoute: {title}", work), then
        self.stop = stop
        self._task.progressChanged.connect(self.progressed)
        self._task.taskCompleted.connect(self._end)
        self._task.taskTerminated.connect(self._end)
        self.started.emit(title)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        """Give up the running task, if there is one."""
        if self._task is not None:
            self._task.cancel()

    def interrupt(self) -> None:
        """End the running task, with what it has if it can keep that."""
        if self.stop is None or not self.stop():
            self.cancel()

    def shut_down(self) -> None:
        """Cancel, and wait until the helper is gone."""
        task, self._task = self._task, None
        if task is not None:
            task.cancel()
            task.waitForFinished(SHUT_DOWN_MILLISECONDS)

    def _end(self) -> None:
        task = self._task
        then = self._then
        self._task = None
        self._then = None
        self.stop = None
        if task is None or then is None:
            return
        self.ended.emit()
        if task.feedback.isCanceled():
            return
        if task.error is None:
            then(task.result)
        elif isinstance(task.error, (PluginError, client.ReliefRouteError, OSError)):
            self.failed.emit(task.error)
        else:
            raise task.error
