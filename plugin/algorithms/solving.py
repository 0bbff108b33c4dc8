"""What the algorithms that search share: the parameters of the search, and its progress."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from .. import client, compat, helper
from ..text import duration, tr
from .base import Parameters


def parameters(names: Sequence[str]) -> list[QgsProcessingParameterDefinition]:
    """Return some of the parameters. All but the time limit are advanced."""
    title = tr("Time limit (seconds; 0: automatic)")
    limit = QgsProcessingParameterNumber("TIME_LIMIT", title, compat.DOUBLE, 0, minValue=0)
    limit.setMetadata({"widget_wrapper": {"decimals": 1}})
    others = (
        QgsProcessingParameterEnum("SOLVER", tr("Solver"), helper.solver_titles(), False, 0),
        QgsProcessingParameterEnum(
            "OBJECTIVE",
            tr("Objective"),
            helper.objective_titles(),
            False,
            helper.OBJECTIVES.index(""),
        ),
        QgsProcessingParameterString(
            "FINISH_BY", tr("Finish by (18:00, 2026-03-14T18:00 or minutes)"), optional=True
        ),
        QgsProcessingParameterBoolean("CONTINUOUS", tr("Allow fractions of a unit"), False),
        QgsProcessingParameterNumber("SEED", tr("Random seed"), optional=True, minValue=0),
        QgsProcessingParameterFile(
            "START_FROM", tr("Plan to start from"), optional=True, fileFilter="plan.json (*.json)"
        ),
        QgsProcessingParameterMatrix(
            "KEEP", tr("Vehicles that keep their routes"), 1, False, [tr("Vehicle")], optional=True
        ),
        language(),
    )
    for parameter in others:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return [parameter for parameter in (limit, *others) if parameter.name() in names]


def language() -> QgsProcessingParameterDefinition:
    """Return the parameter for the crews' language."""
    title = tr("The crews' language: en, a model-translated fr, es or pt, or a .json file")
    return QgsProcessingParameterString("LANGUAGE", title, optional=True)


def options(
    algorithm: QgsProcessingAlgorithm,
    names: Sequence[str],
    given: Parameters,
    context: QgsProcessingContext,
) -> Parameters:
    """Return those parameters as the helper's options."""
    has_seed = not compat.is_null(given.get("SEED"))
    readers: dict[str, Callable[[str], object]] = {
        "TIME_LIMIT": lambda name: algorithm.parameterAsDouble(given, name, context) or None,
        "SOLVER": lambda name: helper.SOLVERS[algorithm.parameterAsEnum(given, name, context)],
        "OBJECTIVE": lambda name: (
            helper.OBJECTIVES[algorithm.parameterAsEnum(given, name, context)] or None
        ),
        "FINISH_BY": lambda name: algorithm.parameterAsString(given, name, context).strip() or None,
        "CONTINUOUS": lambda name: algorithm.parameterAsBoolean(given, name, context),
        "SEED": lambda name: algorithm.parameterAsInt(given, name, context) if has_seed else None,
        "START_FROM": lambda name: algorithm.parameterAsFile(given, name, context) or None,
        "KEEP": lambda name: [
            str(cell).strip()
            for cell in algorithm.parameterAsMatrix(given, name, context)
            if not compat.is_null(cell) and str(cell).strip()
        ],
        "LANGUAGE": lambda name: algorithm.parameterAsString(given, name, context).strip() or None,
    }
    return {name.lower(): readers[name](name) for name in names}


class Progress:
    """Shows the helper's events, and logs the makespan each time that it reads differently."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._best = ""

    def show(self, event: client.Event) -> None:
        if event.stage:
            self._feedback.setProgressText(helper.stage_title(event.stage))
        if event.event == "workload":
            self._feedback.pushInfo(event.message)
        if event.done is not None:
            self._feedback.setProgress(100 * event.done)
        if event.makespan and duration(event.makespan) != self._best:
            self._best = duration(event.makespan)
            self._feedback.pushInfo(tr("Best so far: {time}").format(time=self._best))
