"""The two ways in which an algorithm is given a scenario: as files, or as layers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterVectorLayer,
    QgsVectorLayer,
)

from .. import compat, folders, helper
from ..notes import PluginError
from ..results import runs
from ..scenario import forecast, importing, lists, snapshot, store
from ..scenario.description import DIRECT, FORECAST, ROLES, SITE_ROLES, Description
from ..scenario.matching import rebind
from ..scenario.tables import Table, first_format, network_table, role_table, role_title
from ..text import tr
from . import settings

FILTER = "scenario.json (*.json);;* (*)"  # the second lets a folder pass too
EARLIER_PLANS = ("EARLIER", "START_FROM", "PLAN")  # whose sites keep their ids


class ScenarioInput:
    """A scenario on disk, which goes to the helper as it is."""

    kept_vehicles: Sequence[str] = ()

    def explain(self) -> str:
        """Return the help for the parameters."""
        return tr("The scenario is a scenario.json, its folder, or a folder of the paper's tables.")

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """Return the parameters."""
        return [QgsProcessingParameterFile("SCENARIO", tr("Scenario"), fileFilter=FILTER)]

    def prepare(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        """Read the parameters."""
        self._path = Path(algorithm.parameterAsFile(parameters, "SCENARIO", context))

    @contextmanager
    def open(self, feedback: QgsProcessingFeedback) -> Iterator[helper.Scenario]:
        """Yield the scenario."""
        yield helper.Scenario(self._path, feedback)


class PlanInput(ScenarioInput):
    """A plan, and the scenario that it was made from."""

    def explain(self) -> str:
        """Return the help for the parameters."""
        return tr(
            "The scenario must be the one that the plan was made from. The panel and Solve from "
            "layers keep it beside the plan, so for their plans it can be left empty."
        )

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """Return the parameters."""
        scenario = tr("Scenario (empty: the one beside the plan)")
        return [
            QgsProcessingParameterFile("PLAN", tr("Plan"), fileFilter="plan.json (*.json)"),
            QgsProcessingParameterFile("SCENARIO", scenario, optional=True, fileFilter=FILTER),
        ]

    def prepare(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        """Read the parameters."""
        results = Path(algorithm.parameterAsFile(parameters, "PLAN", context)).parent
        path = algorithm.parameterAsFile(parameters, "SCENARIO", context)
        found = Path(path) if path else helper.kept_scenario(results)
        if found is None:
            raise PluginError(
                tr("No scenario lies beside the plan. Choose the one it was made from.")
            )
        self._path = found


class LayerInput:
    """A description, from the project or a file, in which any layer may be replaced."""

    @property
    def kept_vehicles(self) -> Sequence[str]:
        """The vehicles that keep their routes by the project's overrulings."""
        return self.snapshot.description.kept_vehicles

    def explain(self) -> str:
        """Return the help for the parameters."""
        return tr(
            "Cargo, vehicle types and networks come from the project, as described in the "
            "ReliefRoute panel, or else from a scenario.json. So does each layer that you leave "
            "empty. A layer that you choose may be in any CRS; its fields are matched by name. "
            "Sites may be a table with coordinates. Network and obstacle layers are matched to the "
            "networks by name, or else in order."
        )

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """Return the parameters."""
        scenario = tr("Scenario (empty: the project's)")
        return [
            QgsProcessingParameterFile("SCENARIO", scenario, optional=True, fileFilter=FILTER),
            *(
                QgsProcessingParameterVectorLayer(
                    role.upper(),
                    role_title(role),
                    [compat.ANY_VECTOR if role in SITE_ROLES else compat.ANY_GEOMETRY],
                    optional=True,
                )
                for role in ROLES
            ),
            QgsProcessingParameterMultipleLayers(
                "NETWORKS", tr("Network layers"), compat.ANY_VECTOR, optional=True
            ),
            QgsProcessingParameterMultipleLayers(
                "OBSTACLES", tr("Obstacles of direct networks"), compat.ANY_GEOMETRY, optional=True
            ),
            *settings.parameters(),
        ]

    def prepare(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        """Take a snapshot of the layers, while still on their thread."""
        file = algorithm.parameterAsFile(parameters, "SCENARIO", context)
        description, self._layers = _described(file, context, feedback)
        chosen = settings.Settings(algorithm, parameters, context)
        description.scenario_format = max(description.scenario_format, chosen.least_format)
        for role in ROLES:
            if parameters.get(role.upper()):
                layer = algorithm.parameterAsVectorLayer(parameters, role.upper(), context)
                if layer is None:
                    raise PluginError(algorithm.invalidSourceError(parameters, role.upper()))
                settings.require_format(description, first_format(role))
                self._replace(role_table(description, role), layer)
                if role == FORECAST:
                    forecast.suggest(description, role_table(description, role), layer)
        for name in ("NETWORKS", "OBSTACLES"):
            layers = algorithm.parameterAsLayerList(parameters, name, context)
            if layers and name == "OBSTACLES":
                settings.require_format(description, 2)
            for table, layer in _pair_networks(description, layers, direct=name == "OBSTACLES"):
                self._replace(table, layer)
        chosen.apply(description, self._layers.get)
        project = context.project()
        title = project and (project.title() or project.baseName())
        notes = lists.read_all(description, self._layers.get)
        self.snapshot = snapshot.take(
            description, self._layers.get, context.transformContext(), title or "", notes
        )
        self.snapshot.earlier = runs.newest_scenario(project) if project and not file else None
        for name in EARLIER_PLANS:
            if algorithm.parameterDefinition(name) is not None and parameters.get(name):
                plan = Path(algorithm.parameterAsFile(parameters, name, context))
                self.snapshot.earlier = helper.kept_scenario(plan.parent)

    @contextmanager
    def open(self, feedback: QgsProcessingFeedback) -> Iterator[helper.Scenario]:
        """Yield the scenario, exported."""
        feedback.setProgressText(tr("Exporting the layers…"))
        with helper.exported(self.snapshot, feedback) as scenario:
            yield scenario

    def _replace(self, table: Table, layer: QgsVectorLayer) -> None:
        self._layers[layer.id()] = layer
        if table.role in SITE_ROLES and not layer.isSpatial():
            layer = lists.of_table(layer)
            self._layers[layer.id()] = layer
        rebind(table, layer)
        for key in table.binding.spare:  # a multiplier belongs to the field that it was set for
            table.binding.times.pop(key, None)
            table.binding.per_head.pop(key, None)
        lists.adopt_fields(table, layer)


def _described(
    file: str, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> tuple[Description, dict[str, QgsVectorLayer]]:
    if file:
        described, opened, warnings = importing.open_scenario(
            Path(file), folders.layers(None), feedback
        )
        for warning in warnings:
            feedback.pushWarning(str(warning))
        for table, layer in opened:
            table.binding.layer = layer.id()
        return described, {layer.id(): layer for _, layer in opened}
    project = context.project()
    saved = project and (store.load(project) or importing.scenario_beside(project))
    if not saved:
        raise PluginError(
            tr("The project has no scenario. Describe one in the ReliefRoute panel, or choose one.")
        )
    return saved, dict(project.mapLayers())


def _pair_networks(
    description: Description, layers: list[QgsVectorLayer], *, direct: bool
) -> list[tuple[Table, QgsVectorLayer]]:
    networks = (network for network in description.networks if (network.kind == DIRECT) == direct)
    tables = {network.id.casefold(): network_table(description, network) for network in networks}
    names = {layer.name().casefold() for layer in layers}
    if len(names) == len(layers) and names <= set(tables):
        return [(tables[layer.name().casefold()], layer) for layer in layers]
    if len(layers) != len(tables):
        message = tr("Name each network layer after its network, or give one each for: {networks}.")
        raise PluginError(message.format(networks=", ".join(tables)))
    return list(zip(tables.values(), layers))
