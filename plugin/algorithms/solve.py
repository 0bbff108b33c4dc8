"""The algorithms that solve."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterFolderDestination,
)

from .. import client, helper
from ..results import packing, summary
from ..results.layers import result_layers
from ..text import tr
from . import solving
from .base import Algorithm, Parameters
from .inputs import ScenarioInput
from .stacking import Stacker


class SolveLayers(Algorithm):
    """Plans from layers, and loads the result layers."""

    solving_parameters: tuple[str, ...] = (
        "TIME_LIMIT",
        "SOLVER",
        "OBJECTIVE",
        "FINISH_BY",
        "CONTINUOUS",
        "SEED",
        "START_FROM",
        "KEEP",
    )

    def name(self) -> str:
        return "solvelayers"

    def displayName(self) -> str:
        return tr("Solve from layers")

    def explain(self) -> str:
        return tr(
            "Plans which vehicle takes what where, so that the operation ends soonest. Writes the "
            "plan, a report and the result layers to a folder, and loads the layers. Demand that "
            "cannot be served is listed with its cause. With a time limit of 0, the solver stops "
            "when it sees fit."
        )

    def add_parameters(self) -> None:
        for parameter in solving.parameters(self.solving_parameters):
            self.addParameter(parameter)
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", tr("Results folder")))
        for output in (
            QgsProcessingOutputVectorLayer("ROUTES", tr("Routes")),
            QgsProcessingOutputVectorLayer("STOPS", tr("Stops")),
            QgsProcessingOutputVectorLayer("TRANSFERS", tr("Transfers")),
            QgsProcessingOutputVectorLayer("UNSERVED", tr("Unserved demand")),
            QgsProcessingOutputVectorLayer("CLOSED", tr("Closed lines")),
            QgsProcessingOutputVectorLayer("RATIONS", tr("Shares of the daily needs")),
            QgsProcessingOutputVectorLayer("RESTS", tr("Rests on the road")),
            QgsProcessingOutputVectorLayer("HAZARDS_IN_TIME", tr("Hazards in time")),
            QgsProcessingOutputFile("PLAN", tr("Plan")),
            QgsProcessingOutputFile("SOLVED_SCENARIO", tr("Scenario as solved")),
            QgsProcessingOutputHtml("REPORT", tr("Report")),
            QgsProcessingOutputNumber("MAKESPAN", tr("Makespan (minutes)")),
            QgsProcessingOutputNumber("LATENESS", tr("Lateness (minutes)")),
            QgsProcessingOutputNumber("LOWER_BOUND", tr("Lower bound (minutes)")),
            QgsProcessingOutputNumber("GAP", tr("Gap (0 to 1)")),
            QgsProcessingOutputNumber("SHORTAGES", tr("Number of shortages")),
            QgsProcessingOutputNumber("LEFT_BEHIND", tr("Pickups that reach no relief centre")),
            QgsProcessingOutputNumber("LEAST_SHARE", tr("Least share of a daily need (0 to 1)")),
            QgsProcessingOutputNumber("COST", tr("Cost")),
        ):
            self.addOutput(output)

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        out = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context))
        plan = self._plan(scenario, out, parameters, context, solving.Progress(feedback))
        self._results = packing.pack(out, plan)
        for note in scenario.notes:
            feedback.pushWarning(str(note))
        if summary.undone(plan):
            feedback.reportError(summary.verdict(plan))
        elif summary.late(plan):
            feedback.pushWarning(summary.verdict(plan))
        else:
            feedback.pushInfo(summary.verdict(plan))
        feedback.pushInfo(f"{summary.headline(plan)}. {summary.quality(plan)}")
        self._outputs = {
            "OUTPUT": str(out),
            **{_output(name): str(packing.layer_file(out, name)) for name in packing.LAYERS},
            "PLAN": str(out / "plan.json"),
            "SOLVED_SCENARIO": str(self._solved_scenario(scenario, out)),
            "REPORT": str(out / "report.html"),
            "MAKESPAN": plan.makespan,
            "LATENESS": plan.lateness,
            "LOWER_BOUND": plan.lower_bound,
            "GAP": plan.gap,
            "SHORTAGES": len(plan.unserved),
            "LEFT_BEHIND": plan.left_behind.quantity if plan.left_behind else 0,
            "LEAST_SHARE": plan.least_share,
            "COST": plan.cost,
        }
        return self._outputs

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        layers = result_layers(self._results)
        order = [layer.id() for layer in layers.values()]
        for kind, layer in layers.items():
            details = QgsProcessingContext.LayerDetails(layer.name(), context.project(), kind)
            details.forceName = True
            details.setPostProcessor(Stacker(order))
            context.temporaryLayerStore().addMapLayer(layer)
            context.addLayerToLoadOnCompletion(layer.id(), details)
        return self._outputs

    def _plan(
        self,
        scenario: helper.Scenario,
        out: Path,
        parameters: Parameters,
        context: QgsProcessingContext,
        progress: solving.Progress,
    ) -> client.Plan:
        return scenario.solve(out, self._options(parameters, context), helper.Watch(progress.show))

    def _solved_scenario(self, scenario: helper.Scenario, out: Path) -> Path:
        return scenario.keep_in(out)

    def _options(self, parameters: Parameters, context: QgsProcessingContext) -> Parameters:
        options = solving.options(self, self.solving_parameters, parameters, context)
        if options.get("start_from") or parameters.get("EARLIER"):
            options["keep"] = list(dict.fromkeys([*options["keep"], *self._input.kept_vehicles]))
        return options


class SolveScenario(SolveLayers):
    """Plans from a scenario on disk."""

    input_kind = ScenarioInput

    def name(self) -> str:
        return "solvescenario"

    def displayName(self) -> str:
        return tr("Solve a scenario folder")

    def _solved_scenario(self, scenario: helper.Scenario, out: Path) -> Path:
        return scenario.path


def _output(layer: str) -> str:
    """HAZARDS is the name of an input."""
    return "HAZARDS_IN_TIME" if layer == "hazards" else layer.upper()
