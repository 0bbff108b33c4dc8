"""The two ways in which an algorithm is given a scenario: as files, or as layers."""

from __future__ import annotations

from collections.abc import Iterator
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

from .. import compat, helper
from ..notes import PluginError
from ..scenario import importing, snapshot, store
from ..scenario.description import DIRECT, ROLES, Binding, Description
from ..scenario.tables import role_title
from ..text import tr

FILTER = "scenario.json (*.json);;* (*)"  # the second lets a folder pass too


class ScenarioInput:
    """A scenario on disk, which goes to the helper as it is."""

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


class LayerInput:
    """A description, from the project or a file, in which any layer may be replaced."""

    def explain(self) -> str:
        """Return the help for the parameters."""
        return tr(
            "Cargo, vehicle types and networks come from the project, as described in the "
            "ReliefRoute panel, or else from a scenario.json. So does each layer that you leave "
            "empty. A layer that you choose may be in any CRS; its fields are matched by name. "
            "Network layers are matched to the networks by name, or else in order."
        )

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """Return the parameters."""
        scenario = tr("Scenario (empty: the project's)")
        return [
            QgsProcessingParameterFile("SCENARIO", scenario, optional=True, fileFilter=FILTER),
            *(
                QgsProcessingParameterVectorLayer(
                    role.upper(), role_title(role), [compat.ANY_GEOMETRY], optional=True
                )
                for role in ROLES
            ),
            QgsProcessingParameterMultipleLayers(
                "NETWORKS", tr("Network layers"), compat.ANY_VECTOR, optional=True
            ),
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
        for role in ROLES:
            if parameters.get(role.upper()):
                layer = algorithm.parameterAsVectorLayer(parameters, role.upper(), context)
                if layer is None:
                    raise PluginError(algorithm.invalidSourceError(parameters, role.upper()))
                self._replace(description.layers[role], layer)
        networks = algorithm.parameterAsLayerList(parameters, "NETWORKS", context)
        for binding, layer in _pair_networks(description, networks):
            self._replace(binding, layer)
        self._snapshot = snapshot.take(description, self._layers.get, context.transformContext())

    @contextmanager
    def open(self, feedback: QgsProcessingFeedback) -> Iterator[helper.Scenario]:
        """Yield the scenario, exported."""
        feedback.setProgressText(tr("Exporting the layers…"))
        with helper.exported(self._snapshot, feedback) as scenario:
            yield scenario

    def _replace(self, binding: Binding, layer: QgsVectorLayer) -> None:
        self._layers[layer.id()] = layer
        binding.rebind(layer.id(), layer.fields().names())


def _described(
    file: str, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> tuple[Description, dict[str, QgsVectorLayer]]:
    if file:
        described, opened, warnings = importing.open_scenario(Path(file), feedback)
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
    description: Description, layers: list[QgsVectorLayer]
) -> list[tuple[Binding, QgsVectorLayer]]:
    bindings = {n.id.casefold(): n.binding for n in description.networks if n.kind != DIRECT}
    names = {layer.name().casefold() for layer in layers}
    if len(names) == len(layers) and names <= set(bindings):
        return [(bindings[layer.name().casefold()], layer) for layer in layers]
    if len(layers) != len(bindings):
        message = tr("Name each network layer after its network, or give one each for: {networks}.")
        raise PluginError(message.format(networks=", ".join(bindings)))
    return list(zip(bindings.values(), layers))
