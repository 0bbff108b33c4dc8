"""The algorithm that continues a plan."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from .. import breakdowns, client, compat, helper
from ..text import tr
from .base import Parameters
from .inputs import LayerInput
from .solve import SolveLayers
from .solving import Progress


class Replan(SolveLayers):
    """Continues a plan from a moment, with the layers as they are now."""

    _input: LayerInput
    solving_parameters = ("TIME_LIMIT", "OBJECTIVE", "FINISH_BY", "SEED", "KEEP", "LANGUAGE")

    def name(self) -> str:
        return "replan"

    def displayName(self) -> str:
        return tr("Continue a plan")

    def explain(self) -> str:
        return tr(
            "Takes it that a plan was followed up to a moment, but for what the status table says, "
            "and plans the rest with today's roads, needs, stock and vehicles. Writes the whole "
            "operation to a new folder, with a message for each crew that is affected."
        )

    def add_parameters(self) -> None:
        status = tr("Crews' reports: a status table, or a filled-in handouts workbook")
        margin = tr("Minutes that redirecting a crew must gain")
        parameters: list[QgsProcessingParameterDefinition] = [
            QgsProcessingParameterFile("EARLIER", tr("Plan"), fileFilter="plan.json (*.json)"),
            QgsProcessingParameterString("AT", tr("Moment (14:30, 2026-03-14T14:30 or minutes)")),
            QgsProcessingParameterFile("STATUS", status, optional=True),
            QgsProcessingParameterNumber(
                "MARGIN", margin, compat.DOUBLE, optional=True, minValue=0
            ),
        ]
        for parameter in parameters:
            self.addParameter(parameter)
        super().add_parameters()
        self.addOutput(QgsProcessingOutputNumber("CREWS", tr("Number of crews to be told")))

    def adjust_input(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        situation = self._situation(parameters, context)
        for decision in breakdowns.release(self._input.snapshot, situation, feedback):
            message = tr("Not heeded, since the vehicle is out of service: {}.")
            feedback.pushWarning(message.format(decision.words))

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        outputs = super().work(scenario, parameters, context, feedback)
        continuation = self._results.plan.continuation
        crews = continuation.changes.crews if continuation else []
        for line in continuation.changes.summary if continuation else []:
            feedback.pushInfo(line)
        for crew in crews:
            feedback.pushInfo(crew.message)
        outputs["CREWS"] = len(crews)
        return outputs

    def _plan(
        self,
        scenario: helper.Scenario,
        out: Path,
        parameters: Parameters,
        context: QgsProcessingContext,
        progress: Progress,
    ) -> client.Plan:
        has_margin = not compat.is_null(parameters.get("MARGIN"))
        options = {
            **self._options(parameters, context),
            **self._situation(parameters, context),
            "margin": self.parameterAsDouble(parameters, "MARGIN", context) if has_margin else None,
        }
        if not options["objective"]:
            options["objective"] = self._input.snapshot.description.usual_objective
        return scenario.replan(out, options, helper.Watch(progress.show))

    def _situation(self, parameters: Parameters, context: QgsProcessingContext) -> Parameters:
        return {
            "plan": self.parameterAsFile(parameters, "EARLIER", context),
            "at": self.parameterAsString(parameters, "AT", context),
            "status": self.parameterAsFile(parameters, "STATUS", context) or None,
        }
