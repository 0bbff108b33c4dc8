"""The parameters that change a description for one run, with the keys of format 2."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any, TypeVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterString,
)

from .. import compat
from ..notes import PluginError
from ..scenario import units
from ..scenario.description import (
    LINES,
    NEWEST_FORMAT,
    PROFILES,
    Cargo,
    Description,
    Network,
    Speed,
    VehicleType,
)
from ..scenario.tables import profile_titles
from ..text import tr

Named = TypeVar("Named", Cargo, VehicleType, Network)
NONE = "none"  # in a cell, takes away what is described


def parameters() -> list[QgsProcessingParameterDefinition]:
    """Return the parameters, all advanced and optional."""
    profiles = [tr("As described"), *(profile_titles()[profile] for profile in PROFILES)]
    network = tr("Network of the next three (empty: the first of lines)")
    found = [
        QgsProcessingParameterBoolean(
            "FORMAT_2", tr("Read a format 1 scenario as format 2"), False
        ),
        _table("NEEDS", tr("Needs"), tr("Cargo"), tr("Field"), tr("Times"), tr("Unit")),
        _table("GROSS_WEIGHTS", tr("Gross weights"), tr("Vehicle type"), tr("Tonnes")),
        QgsProcessingParameterString("START_TIME", tr("Start (2026-03-14T06:00)"), optional=True),
        _table(
            "WORKING_DAYS",
            tr("Working days (empty: as described; none: no limit)"),
            *(tr("Vehicle type"), tr("Hours"), tr("Nights (depot, anywhere)")),
            *(tr("Stop (min)"), tr("Endurance (min)"), tr("Refuel (min)")),
        ),
        _table("DEADLINES", tr("Deadlines (none: no deadline)"), tr("Cargo"), tr("Due")),
        QgsProcessingParameterString("NETWORK", network, optional=True),
        QgsProcessingParameterEnum("PROFILE", tr("Lines in use"), profiles, False, 0),
        QgsProcessingParameterString("CLOSED_FIELD", tr("Field that closes lines"), optional=True),
        _table("SPEEDS", tr("Speeds"), tr("Field (empty: class)"), tr("Value"), tr("km/h")),
    ]
    for parameter in found:
        parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return found


class Settings:
    """Those parameters, as they were given."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        given: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        def rows(name: str, width: int) -> list[list[str]]:
            cells = algorithm.parameterAsMatrix(given, name, context)
            texts = ["" if compat.is_null(cell) else str(cell).strip() for cell in cells]
            if any(texts) and len(texts) % width:
                raise PluginError(tr("Each row of {0} needs {1} values.").format(name, width))
            return [list(row) for row in zip(*[iter(texts)] * width) if any(row)]

        self.is_format_2 = algorithm.parameterAsBoolean(given, "FORMAT_2", context)
        self._needs, self._speeds = rows("NEEDS", 4), rows("SPEEDS", 3)
        self._weights = rows("GROSS_WEIGHTS", 2)
        self._days, self._deadlines = rows("WORKING_DAYS", 6), rows("DEADLINES", 2)
        self._start = algorithm.parameterAsString(given, "START_TIME", context).strip()
        self._network = algorithm.parameterAsString(given, "NETWORK", context)
        self._profile = ("", *PROFILES)[algorithm.parameterAsEnum(given, "PROFILE", context)]
        self._closed = algorithm.parameterAsString(given, "CLOSED_FIELD", context)

    def apply(self, description: Description) -> None:
        """Change a description whose layers are chosen."""
        of_lines = self._profile or self._closed or self._speeds
        if of_lines or self._needs or self._weights or self._days or self._deadlines:
            require_format_2(description)
        self._apply_times(description)
        for name, field, times, unit in self._needs:
            cargo, nodes = _named(description.cargo, name), description.layers["nodes"]
            nodes.fields.update({cargo.id: field} if field else {})
            nodes.times.pop(cargo.id, None)
            nodes.times.update({cargo.id: _number(times)} if times else {})
            if unit:
                units.set_name(description, cargo, unit)
        for name, tonnes in self._weights:
            _named(description.vehicle_types, name).gross_weight = _number(tonnes)
        if of_lines:
            lines = [network for network in description.networks if network.kind == LINES]
            network = lines[0] if lines and not self._network else _named(lines, self._network)
            network.profile = self._profile or network.profile
            network.binding.fields.update({"closed": self._closed} if self._closed else {})
            network.speeds += [Speed(name, value, _number(n)) for name, value, n in self._speeds]

    def _apply_times(self, description: Description) -> None:
        description.start_time = self._start or description.start_time
        for name, *cells in self._days:
            vehicle_type = _named(description.vehicle_types, name)
            for key, text in zip(("hours", "overnight"), cells):
                if text:
                    setattr(vehicle_type, key, "" if text.casefold() == NONE else text)
            for key, text in zip(("stop_time", "endurance", "refuel_time"), cells[2:]):
                if text:
                    setattr(vehicle_type, key, None if text.casefold() == NONE else _number(text))
        for name, text in self._deadlines:
            cargo = _named(description.cargo, name)
            if re.fullmatch(r"\d+(\.\d*)?", text):
                cargo.due = float(text)
            elif text:
                cargo.due = None if text.casefold() == NONE else text


def require_format_2(description: Description) -> None:
    """Refuse to change what a scenario of format 1 means, unless asked to."""
    if description.scenario_format != NEWEST_FORMAT:
        raise PluginError(
            tr(
                "The scenario has format 1, which lacks what you chose. Set FORMAT_2 among the "
                "advanced parameters, or switch the format in the ReliefRoute panel."
            )
        )


def _table(name: str, title: str, *headers: str) -> QgsProcessingParameterMatrix:
    return QgsProcessingParameterMatrix(name, title, 1, False, list(headers), optional=True)


def _named(records: Iterable[Named], name: str) -> Named:
    by_id = {record.id.casefold(): record for record in records}
    if name.casefold() not in by_id:
        message = tr('The scenario has no "{name}" here. Choose from: {known}.')
        raise PluginError(message.format(name=name, known=", ".join(by_id)))
    return by_id[name.casefold()]


def _number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise PluginError(tr('"{text}" is not a number of 0 or more.').format(text=text))
    return value
