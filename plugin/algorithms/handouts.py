"""The algorithm that hands a plan out."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from .. import compat, helper
from ..text import tr
from . import solving
from .base import Algorithm, Parameters
from .inputs import PlanInput


class Handouts(Algorithm):
    """Writes drivers' sheets, GPX files and a workbook."""

    input_kind = PlanInput

    def name(self) -> str:
        return "handouts"

    def displayName(self) -> str:
        return tr("Write handouts")

    def explain(self) -> str:
        return tr(
            "Writes a sheet for each vehicle and day, to print or to read on a phone; a GPX file "
            "of each vehicle's stops and path; and a workbook with the schedule and each site's "
            "loading and receiving lists."
        )

    def add_parameters(self) -> None:
        for parameter in (
            QgsProcessingParameterNumber("DAY", tr("Only this day"), optional=True, minValue=1),
            QgsProcessingParameterString("VEHICLE", tr("Only this vehicle"), optional=True),
            QgsProcessingParameterBoolean("CHANGED", tr("Only the changed sheets"), False),
            QgsProcessingParameterFile(
                "ISSUED",
                tr("Handouts that the crews hold (empty: those in the folder below)"),
                compat.FOLDER,
                optional=True,
            ),
            solving.language(),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Handouts folder")),
        ):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputHtml("INDEX", tr("List of the handouts")))
        self.addOutput(QgsProcessingOutputFile("WORKBOOK", tr("Workbook")))
        self.addOutput(QgsProcessingOutputNumber("SHEETS", tr("Number of sheets")))

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        out = self.parameterAsFileOutput(parameters, "OUTPUT", context)
        options = {
            **solving.options(self, ["LANGUAGE"], parameters, context),
            "day": self.parameterAsInt(parameters, "DAY", context),
            "vehicle": self.parameterAsString(parameters, "VEHICLE", context),
            "changed": self.parameterAsBoolean(parameters, "CHANGED", context),
            "issued": self.parameterAsFile(parameters, "ISSUED", context),
        }
        plan = Path(self.parameterAsFile(parameters, "PLAN", context))
        written = scenario.handouts(plan, Path(out), options)
        for crew in written.messages:
            feedback.pushInfo(crew.message)
        return {
            "OUTPUT": out,
            "INDEX": str(written.index),
            "WORKBOOK": str(written.workbook),
            "SHEETS": len(written.sheets),
        }
