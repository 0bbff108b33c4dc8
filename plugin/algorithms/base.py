"""What all algorithms share: where their scenario comes from, and how they fail."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
)
from qgis.PyQt.QtGui import QIcon

from .. import client, helper
from ..icon import icon
from ..notes import PluginError
from .inputs import LayerInput, ScenarioInput

Parameters = dict[str, Any]


class Algorithm(QgsProcessingAlgorithm):
    """An algorithm gives name, displayName, explain, add_parameters and work."""

    input_kind: type[ScenarioInput | LayerInput] = LayerInput

    def __init__(self) -> None:
        super().__init__()
        self._input = self.input_kind()

    def explain(self) -> str:
        """Return the help, but for the part about the scenario."""
        raise NotImplementedError

    def add_parameters(self) -> None:
        """Add the parameters and outputs, but for those of the scenario."""
        raise NotImplementedError

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        """Return the outputs. This runs in the background."""
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def icon(self) -> QIcon:
        return icon()

    def shortHelpString(self) -> str:
        return f"{self.explain()}\n\n{self._input.explain()}"

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        for parameter in self._input.parameters():
            self.addParameter(parameter)
        self.add_parameters()

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        with _explained():
            self._input.prepare(self, parameters, context, feedback)
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        steps = QgsProcessingMultiStepFeedback(2, feedback)
        if feedback.isCanceled():
            steps.cancel()
        with _explained():
            self.adjust_input(parameters, context, steps)
            with self._input.open(steps) as scenario:
                steps.setCurrentStep(1)
                return self.work(scenario, parameters, context, steps)

    def adjust_input(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        """Change the input before it is opened, on the thread of the work."""


@contextmanager
def _explained() -> Iterator[None]:
    """Turn what can go wrong into a message without a traceback."""
    try:
        yield
    except (PluginError, client.ReliefRouteError, OSError) as error:
        raise QgsProcessingException(helper.explain(error)) from None
