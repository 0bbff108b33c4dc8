"""The algorithm that tries changes."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
)

from .. import helper
from ..text import tr
from . import solving
from .base import Algorithm, Parameters

SOLVING_PARAMETERS = ("TIME_LIMIT", "OBJECTIVE", "CONTINUOUS", "SEED")


class WhatIf(Algorithm):
    """Ranks single changes by what they gain."""

    def name(self) -> str:
        return "whatif"

    def displayName(self) -> str:
        return tr("Ask what if")

    def explain(self) -> str:
        return tr(
            "Tries one more vehicle in each fleet, one fewer, clearing each hazard, longer hours, "
            "one more berth, and more of what runs out, and ranks them by what they gain. Given a "
            "moment, it also finds the vehicles that it takes to end by then. Cancelling keeps the "
            "answers so far."
        )

    def add_parameters(self) -> None:
        plan = tr("Plan to start from")
        finish = tr("Finish by (18:00, 2026-03-14T18:00 or minutes)")
        for parameter in (
            QgsProcessingParameterFile(
                "PLAN", plan, optional=True, fileFilter="plan.json (*.json)"
            ),
            QgsProcessingParameterString("FINISH_BY", finish, optional=True),
            *solving.parameters(SOLVING_PARAMETERS),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Answers folder")),
        ):
            self.addParameter(parameter)
        for output in (
            QgsProcessingOutputString("ANSWER", tr("Answer")),
            QgsProcessingOutputHtml("REPORT", tr("Answers and chart")),
            QgsProcessingOutputFile("WHATIF", tr("Answers as JSON")),
            QgsProcessingOutputNumber("CHANGES", tr("Number of changes tried")),
            QgsProcessingOutputNumber("UNTRIED", tr("Number of changes left untried")),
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
        options = {
            **solving.options(self, SOLVING_PARAMETERS, parameters, context),
            "plan": self.parameterAsFile(parameters, "PLAN", context) or None,
            "finish_by": self.parameterAsString(parameters, "FINISH_BY", context) or None,
        }
        watch = helper.Watch(solving.Progress(feedback).show, stops_on_cancel=True)
        study = scenario.whatif(out, options, watch)
        for note in scenario.notes:
            feedback.pushWarning(str(note))
        for sentence in study.summary:
            feedback.pushInfo(sentence)
        return {
            "OUTPUT": str(out),
            "ANSWER": " ".join(study.summary),
            "REPORT": str(study.page),
            "WHATIF": str(out / "whatif.json"),
            "CHANGES": len(study.changes),
            "UNTRIED": study.untried,
        }
