"""The algorithm that writes travel times."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFileDestination,
)

from .. import helper
from ..text import tr
from .base import Algorithm, Parameters


class TravelTimeMatrix(Algorithm):
    """Writes the travel times between all sites."""

    def name(self) -> str:
        return "traveltimematrix"

    def displayName(self) -> str:
        return tr("Travel-time matrix")

    def explain(self) -> str:
        return tr(
            "Writes the travel time and distance between all sites, for each vehicle type, as a "
            "CSV file with the columns vehicle_type, from, to, minutes and metres. Pairs that "
            "cannot be travelled are left out."
        )

    def add_parameters(self) -> None:
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Travel times"), "CSV (*.csv)")
        )

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        out = self.parameterAsFileOutput(parameters, "OUTPUT", context)
        scenario.matrix(Path(out))
        for note in scenario.notes:
            feedback.pushWarning(str(note))
        return {"OUTPUT": out}
