"""The algorithm that writes the donor's report."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
)

from .. import helper
from ..results import accounts
from ..text import tr
from .base import Algorithm, Parameters
from .inputs import PlanInput


class Account(Algorithm):
    """Writes a workbook of what a plan moves and costs."""

    input_kind = PlanInput

    def name(self) -> str:
        return "account"

    def displayName(self) -> str:
        return tr("Write the account")

    def explain(self) -> str:
        return tr(
            "Writes the donor's report as a workbook: planned, assumed and confirmed quantities by "
            "day, cargo and any field of the villages; people reached; hours, kilometres, "
            "tonne-kilometres and cost. Its columns have HXL hashtags."
        )

    def add_parameters(self) -> None:
        by = tr("Field of the villages to group by, such as district")
        self.addParameter(QgsProcessingParameterString("BY", by, optional=True))
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Account"), "Excel (*.xlsx)")
        )
        self.addOutput(QgsProcessingOutputNumber("PEOPLE_REACHED", tr("People reached")))
        self.addOutput(QgsProcessingOutputNumber("COST", tr("Cost")))

    def work(
        self,
        scenario: helper.Scenario,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Parameters:
        out = self.parameterAsFileOutput(parameters, "OUTPUT", context)
        plan = Path(self.parameterAsFile(parameters, "PLAN", context))
        by = self.parameterAsString(parameters, "BY", context).strip()
        account = scenario.account(plan, Path(out), by)
        for note in scenario.notes:
            feedback.pushWarning(str(note))
        for line in (accounts.totals(account), *account.notes):
            feedback.pushInfo(line)
        return {"OUTPUT": out, "PEOPLE_REACHED": account.people_reached, "COST": account.cost}
