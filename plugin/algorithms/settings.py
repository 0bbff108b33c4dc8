"""The parameters that change a description for one run, with the keys of formats 2 and 3."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from .. import compat
from ..notes import PluginError
from ..scenario import forecast, units
from ..scenario.description import (
    ANY_ROLE,
    FORECAST,
    LEAVE_OUT,
    LINES,
    PROFILES,
    RATES,
    Amendment,
    Cargo,
    Description,
    Network,
    SiteRef,
    Speed,
    VehicleType,
)
from ..scenario.moments import DAY, HOUR
from ..scenario.snapshot import FindLayer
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
        QgsProcessingParameterBoolean("FORMAT_3", tr("Read an older scenario as format 3"), False),
        _table("NEEDS", tr("Needs"), tr("Cargo"), tr("Field"), tr("Times"), tr("Unit")),
        _table("GROSS_WEIGHTS", tr("Gross weights"), tr("Vehicle type"), tr("Tonnes")),
        QgsProcessingParameterString("START_TIME", tr("Start (2026-03-14T06:00)"), optional=True),
        _table(
            "WORKING_DAYS",
            tr("Working days (empty: as described; none: no limit)"),
            *(tr("Vehicle type"), tr("Hours"), tr("Nights (depot, anywhere, road)")),
            *(tr("Stop (min)"), tr("Endurance (min)"), tr("Refuel (min)")),
        ),
        _table("DEADLINES", tr("Deadlines (none: no deadline)"), tr("Cargo"), tr("Due")),
        _table(
            "SIZES",
            tr("Sizes (empty: as described; none: not said)"),
            *(tr("Vehicle type"), tr("Height (m)"), tr("Width (m)"), tr("Axle load (t)")),
            *(tr("4×4 (yes, no)"), tr("Fords (yes, no)")),
        ),
        _table(
            "RIDES",
            tr("Longest rides (empty: as described; none: no limit)"),
            *(tr("Cargo"), tr("Minutes")),
        ),
        _table("APART", tr("Cargo that never shares a vehicle"), tr("Cargo"), tr("Not with")),
        _table(
            "SITE_RULES",
            tr("Rules at sites (empty: as in the layer)"),
            *(tr("Site (id or name)"), tr("Berths"), tr("Only these vehicles"), tr("Opens")),
        ),
        QgsProcessingParameterNumber("DAYS", tr("Days that it lasts"), optional=True, minValue=1),
        _table(
            "DAILY",
            tr("Daily needs (empty: as described)"),
            *(tr("Cargo"), tr("Every day (yes, no)"), tr("Can store (days)")),
        ),
        _table(
            "SITE_ENDS",
            tr("Closing and storage at sites (empty: as in the layer)"),
            *(tr("Site (id or name)"), tr("Closes"), tr("Can store (days)"), tr("Holds (days)")),
        ),
        _table(
            "LIMITS",
            tr("Limits of vehicles (empty: as described; none: no limit)"),
            *(tr("Vehicle type"), tr("Until"), tr("Most travel (min)")),
        ),
        _table(
            "RATES",
            tr("Costs (empty: as described; none: free)"),
            *(tr("Vehicle type"), tr("An hour"), tr("A day"), tr("A km")),
        ),
        QgsProcessingParameterString("CURRENCY", tr("Currency"), optional=True),
        _table(
            "FORECAST_TIMES",
            tr("Times of the forecast (empty: as described, or as suggested)"),
            *(tr("Field"), tr("Numbers are (hours, days, minutes)"), tr("Counted from")),
            tr("Stays flooded (yes, no)"),
        ),
        QgsProcessingParameterBoolean("LEAVE_OUT", tr("Leave out rows without a position"), False),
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

        asked = [n for n in (2, 3) if algorithm.parameterAsBoolean(given, f"FORMAT_{n}", context)]
        self.least_format = max(asked, default=1)
        self._sizes = rows("SIZES", 6)
        self._apart = rows("APART", 2)
        self._site_rules = rows("SITE_RULES", 4)
        self._rides = rows("RIDES", 2)
        self._lasts = algorithm.parameterAsInt(given, "DAYS", context)
        self._daily = rows("DAILY", 3)
        self._site_ends = rows("SITE_ENDS", 4)
        self._limits = rows("LIMITS", 3)
        self._rates = rows("RATES", 4)
        self._currency = algorithm.parameterAsString(given, "CURRENCY", context).strip()
        self._forecast = rows("FORECAST_TIMES", 4)
        self._leave_out = algorithm.parameterAsBoolean(given, "LEAVE_OUT", context)
        self._needs = rows("NEEDS", 4)
        self._speeds = rows("SPEEDS", 3)
        self._weights = rows("GROSS_WEIGHTS", 2)
        self._days = rows("WORKING_DAYS", 6)
        self._deadlines = rows("DEADLINES", 2)
        self._start = algorithm.parameterAsString(given, "START_TIME", context).strip()
        self._network = algorithm.parameterAsString(given, "NETWORK", context)
        self._profile = ("", *PROFILES)[algorithm.parameterAsEnum(given, "PROFILE", context)]
        self._closed = algorithm.parameterAsString(given, "CLOSED_FIELD", context)

    def apply(self, description: Description, find_layer: FindLayer) -> None:
        """Change a description whose layers are chosen."""
        of_lines = self._profile or self._closed or self._speeds
        if of_lines or self._needs or self._weights or self._days or self._deadlines:
            require_format(description, 2)
        of_sites = self._site_rules or self._site_ends or self._leave_out or self._forecast
        of_types = self._sizes or self._limits or self._rates or self._currency
        if of_sites or of_types or self._apart or self._rides or self._daily or self._lasts:
            require_format(description, 3)
        self._apply_times(description)
        self._apply_format_3(description)
        self._apply_ends_and_cost(description)
        self._apply_forecast(description, find_layer)
        for name, field, times, unit in self._needs:
            cargo, nodes = _named(description.cargo, name), description.layers["nodes"]
            nodes.fields.update({cargo.id: field} if field else {})
            nodes.times.pop(cargo.id, None)
            nodes.per_head.pop(cargo.id, None)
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

    def _apply_format_3(self, description: Description) -> None:
        for name, *cells in self._sizes:
            vehicle_type = _named(description.vehicle_types, name)
            readers = {"height": _number, "width": _number, "axle_load": _number}
            flags = {"four_wheel_drive": _flag, "fords": _flag}
            for (key, read), text in zip({**readers, **flags}.items(), cells):
                _set(vehicle_type, key, text, read)
        for name, text in self._rides:
            _set(_named(description.cargo, name), "max_ride", text, _number)
        for name, other in self._apart:
            _named(description.cargo, name).apart.append(_named(description.cargo, other).id)
        _amend(description, ("berths", "vehicles", "opens"), self._site_rules)
        if self._leave_out:
            description.without_position = LEAVE_OUT

    def _apply_ends_and_cost(self, description: Description) -> None:
        description.days = self._lasts or description.days
        description.currency = self._currency or description.currency
        for name, daily, keeps in self._daily:
            cargo = _named(description.cargo, name)
            _set(cargo, "daily", daily, _flag)
            _set(cargo, "keeps", keeps, _number)
        for name, until, travel in self._limits:
            vehicle_type = _named(description.vehicle_types, name)
            _set(vehicle_type, "until", until, _moment)
            _set(vehicle_type, "max_travel", travel, _number)
        for name, *cells in self._rates:
            for key, text in zip(RATES, cells):
                _set(_named(description.vehicle_types, name), key, text, _number)
        _amend(description, ("closes", "keeps", "days_left"), self._site_ends)

    def _apply_forecast(self, description: Description, find_layer: FindLayer) -> None:
        binding, settings = description.layers[FORECAST], description.forecast
        layer = find_layer(binding.layer)
        for field, unit, issued, stays in self._forecast:
            if layer is None:
                raise PluginError(tr("FORECAST_TIMES needs a forecast. Choose its layer."))
            if field:
                binding.fields["from"] = field
                forecast.follow_field(description, layer, field)
            settings.unit = _time_unit(unit) if unit else settings.unit
            settings.issued = issued or settings.issued
            settings.stays = _flag(stays) if stays else settings.stays

    def _apply_times(self, description: Description) -> None:
        description.start_time = self._start or description.start_time
        for name, *cells in self._days:
            vehicle_type = _named(description.vehicle_types, name)
            for key, text in zip(("hours", "overnight"), cells):
                _set(vehicle_type, key, text, str, unset="")
            for key, text in zip(("stop_time", "endurance", "refuel_time"), cells[2:]):
                _set(vehicle_type, key, text, _number)
        for name, text in self._deadlines:
            _set(_named(description.cargo, name), "due", text, _moment)


def require_format(description: Description, least: int) -> None:
    """Refuse to change what an older scenario means, unless asked to."""
    if description.scenario_format < least:
        message = tr(
            "The scenario has format {has}, which lacks what you chose. Set FORMAT_{least} among "
            "the advanced parameters, or switch the format in the ReliefRoute panel."
        )
        raise PluginError(message.format(has=description.scenario_format, least=least))


def _table(name: str, title: str, *headers: str) -> QgsProcessingParameterMatrix:
    return QgsProcessingParameterMatrix(name, title, 1, False, list(headers), optional=True)


def _named(records: Iterable[Named], name: str) -> Named:
    by_id = {record.id.casefold(): record for record in records}
    if name.casefold() not in by_id:
        message = tr('The scenario has no "{name}" here. Choose from: {known}.')
        raise PluginError(message.format(name=name, known=", ".join(by_id)))
    return by_id[name.casefold()]


def _set(
    record: Named, key: str, text: str, read: Callable[[str], object], unset: object = None
) -> None:
    """Change a value as a cell says. An empty cell keeps it."""
    if text:
        setattr(record, key, unset if text.casefold() == NONE else read(text))


def _amend(description: Description, keys: Iterable[str], rows: list[list[str]]) -> None:
    """Give the site that each row names its cells, as far as those are not empty."""
    for name, *cells in rows:
        site = SiteRef(ANY_ROLE, name, name, None)
        description.amendments += [Amendment(site, *pair) for pair in zip(keys, cells) if pair[1]]


def _time_unit(text: str) -> int:
    minutes = {"hours": HOUR, "days": DAY, "minutes": 1}
    if text.casefold() not in minutes:
        raise PluginError(tr('"{text}" is none of hours, days and minutes.').format(text=text))
    return minutes[text.casefold()]


def _moment(text: str) -> float | str:
    return float(text) if re.fullmatch(r"\d+(\.\d*)?", text) else text


def _number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise PluginError(tr('"{text}" is not a number of 0 or more.').format(text=text))
    return value


def _flag(text: str) -> bool:
    answers = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
    if text.casefold() not in answers:
        raise PluginError(tr('"{text}" is neither yes nor no.').format(text=text))
    return answers[text.casefold()]
