"""A forecast, which is a layer of flood extents with a time each, as hazards in time."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Optional

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QDateTime

from .. import compat
from ..notes import FAULT, WARNING
from ..text import tr
from . import units
from .description import Description
from .matching import match_fields
from .moments import DAY, HOUR, Reader, UnreadableError, is_lead_time, is_time_of_day
from .tables import Table

SAMPLE = 2000  # features
GLANCE = 3  # features, which is quick even where each is a whole flood in a text file
PROBES = 20  # parts of one step that are looked for in the next

# By the words of their names: fields that only a forecast has, and any field of times.
_SPAN = r"(time|date|datetime|step|lead|h|hrs?|hours?|days?|mins?|minutes?)"
_STEP = rf"valid_?(time|at|date|datetime)|lead|(lead|forecast|fcst)_?{_SPAN}(_\w+)?|time_?step|fhr?"
_TIME = r"(\w+_)?(time|date|datetime|timestamp|hours?|hrs?|day|step|from|onset|arrival)(_\w+)?"
_TIME += r"|t|h|heure|hora|fecha|data|data_hora"
# The moment from which lead times count, and all times at which no extent begins.
_ISSUED = r"(\w+_)?(issued(_at|_on)?|(issue|run|init|ref|reference|base)_?(time|date|datetime))"
_OTHER = r"(\w+_)?(issued?|run|init|ref|reference|base|created|updated|sensor|end|to|until)(_\w+)?"

LATELY = 6 * HOUR  # before the start, where a time of day may be meant as one that has passed

Report = Callable[[str, str, Optional[int]], None]  # takes a severity, a message and a feature's id


@dataclass(frozen=True)
class Spell:
    """When an extent is in force, as the helper reads moments. None is no such end."""

    begins: str | float | None
    ends: str | float | None
    title: str


def spells(
    description: Description, times: dict[int, tuple[object, object]], report: Report
) -> dict[int, Spell]:
    """Return, by feature, when it is in force. It is given its time and its end, if any.

    Those that are over before the start are left out.
    """
    try:
        reader = Reader.of(description, [value for pair in times.values() for value in pair])
    except UnreadableError as error:
        report(FAULT, str(error), None)
        return {}
    read = _read(reader, times, report)
    steps = sorted({begin for begin, _ in read.values()})
    following = {} if description.forecast.stays else dict(zip(steps, steps[1:]))
    _doubt_the_span(reader, steps, report)
    _doubt_the_day(reader, {begin: times[f][0] for f, (begin, _) in read.items()}, report)
    found = {}
    for feature, (begin, own_end) in read.items():
        end = own_end if own_end < math.inf else following.get(begin, math.inf)
        if end > 0:
            found[feature] = Spell(
                begins=reader.moment(begin) if begin > 0 else None,
                ends=reader.moment(end) if end < math.inf else None,
                title=tr("Forecast for {time}").format(time=_shown(reader, begin)),
            )
    return found


def _read(
    reader: Reader, times: dict[int, tuple[object, object]], report: Report
) -> dict[int, tuple[float, float]]:
    read = {}
    for feature, (begin, end) in times.items():
        try:
            if _is_empty(begin):
                raise UnreadableError(tr("It has no time. Give it one, or move it to the hazards."))
            last = math.inf if _is_empty(end) else reader.minutes(end, is_end=True)
            read[feature] = reader.minutes(begin), last
            if last <= read[feature][0]:
                raise UnreadableError(tr("It ends before it begins. Correct one of its times."))
        except UnreadableError as error:
            report(FAULT, str(error), feature)
    return read


def _doubt_the_span(reader: Reader, steps: list[float], report: Report) -> None:
    if steps and steps[-1] < 0:
        message = tr("Its last time, {time}, is before the start. Is it the newest forecast?")
        report(WARNING, message.format(time=_shown(reader, steps[-1])), None)
    elif steps and steps[-1] > 30 * DAY:
        message = tr("Its last time, {time}, is long after the start. Check both, and the unit.")
        report(WARNING, message.format(time=_shown(reader, steps[-1])), None)


def _doubt_the_day(reader: Reader, written: dict[float, object], report: Report) -> None:
    """Water that came just before the start must not pass for tomorrow's."""
    message = tr(
        "The time {clock} has passed at the start, so it is read as {time}. Write the times with "
        "their dates."
    )
    for minutes, value in written.items():
        if minutes >= DAY - LATELY and is_time_of_day(value):
            time = _shown(reader, minutes)
            report(WARNING, message.format(clock=time[-5:], time=time), None)


def _shown(reader: Reader, minutes: float) -> str:
    moment = reader.moment(minutes)
    return moment[:16].replace("T", " ") if isinstance(moment, str) else f"{minutes / HOUR:+g} h"


def _is_empty(value: object) -> bool:
    return compat.is_null(value) or not str(value).strip()


def step_field(layer: QgsVectorLayer) -> str:
    """Return the field that shows a layer to be a forecast, if it has one."""
    named = [name for name in layer.fields().names() if _is_called(_STEP, name)]
    return next((name for name in named if len(_steps(layer, name)) > 1), "")


def counts_from_a_moment(layer: QgsVectorLayer, name: str) -> bool:
    """Say whether a field has times such as 6, and not such as 2026-03-14 12:00."""
    return any(map(is_lead_time, _values(layer, name, GLANCE).values()))


def doubts(description: Description, layer: QgsVectorLayer, name: str) -> Iterator[tuple[str, str]]:
    """Yield a severity and a message for each way in which a field of times may be misread."""
    if not name:
        message = tr(
            "Choose the field with each extent's time under Describe. If it has none, choose the "
            "layer as the Hazards instead."
        )
        yield FAULT, message
        return
    is_of_a_file = layer.providerType() == "ogr"
    has_moments = layer.fields().field(name).type() == compat.field("", QDateTime).type()
    if has_moments and is_of_a_file and not compat.READS_TIME_ZONES:
        message = tr(
            'This QGIS drops the time zones in the field "{field}", so its times count as local. '
            "If they are in UTC, use a newer QGIS, or a field of text."
        )
        yield WARNING, message.format(field=name)
    issued = [other for other in layer.fields().names() if _is_called(_ISSUED, other)]
    if issued and not description.forecast.issued and counts_from_a_moment(layer, name):
        message = tr(
            'The times in "{field}" count from the start. If they count from "{issued}", the water '
            "comes sooner than planned. Give that moment under Describe, below Time."
        )
        yield WARNING, message.format(field=name, issued=issued[0])


def suggest(description: Description, table: Table, layer: QgsVectorLayer) -> None:
    """Choose the field of times of a new layer, if only one suits, and how to read it."""
    name = match_fields(table, layer.fields().names()).get("from")
    if name is None:
        fitting = [n for n in layer.fields().names() if _is_called(_TIME, n) or _is_dated(layer, n)]
        fitting = [n for n in fitting if not _is_called(_OTHER, n) and _steps(layer, n)]
        varying = [n for n in fitting if len(_steps(layer, n)) > 1] or fitting
        name = step_field(layer) or (varying[0] if len(varying) == 1 else "")
    if name:
        table.binding.fields["from"] = name
        follow_field(description, layer, name)


def follow_field(description: Description, layer: QgsVectorLayer, name: str) -> None:
    """Read another field of times as its name and the extents suggest."""
    words = {*units.words(name)}
    description.forecast.unit = HOUR
    if words & {"min", "mins", "minute", "minutes"}:
        description.forecast.unit = 1
    elif words & {"day", "days"}:
        description.forecast.unit = DAY
    description.forecast.stays = not _shows_all_water(layer, _steps(layer, name))


def _shows_all_water(layer: QgsVectorLayer, steps: Sequence[Sequence[int]]) -> bool:
    """Say whether steps lie on one another. If not, each has only what the water newly reaches."""
    if len(steps) < 2:
        return False
    first, second = (_shapes(layer, step) for step in steps[:2])
    parts = [part for shape in first for part in shape.asGeometryCollection()]
    largest = sorted(parts, key=lambda part: -part.area())[:PROBES]
    points = [part.pointOnSurface() for part in largest]
    covered = sum(any(shape.intersects(point) for shape in second) for point in points)
    return 2 * covered > len(points)


def _shapes(layer: QgsVectorLayer, features: Sequence[int]) -> list[QgsGeometry]:
    request = QgsFeatureRequest().setFilterFids(list(features))
    return [feature.geometry() for feature in layer.getFeatures(request) if feature.hasGeometry()]


def _steps(layer: QgsVectorLayer, name: str) -> list[list[int]]:
    """Return the first features' ids, time by time. A field that holds no times has none."""
    reader = Reader.of(Description(start_time="2000-01-01T00:00"))
    by_time: dict[float, list[int]] = {}
    for feature, value in _values(layer, name).items():
        with suppress(UnreadableError):
            by_time.setdefault(reader.minutes(value), []).append(feature)
    return [by_time[time] for time in sorted(by_time)]


def _values(layer: QgsVectorLayer, name: str, most: int = SAMPLE) -> dict[int, object]:
    if name not in layer.fields().names():
        return {}
    request = QgsFeatureRequest().setLimit(most).setSubsetOfAttributes([name], layer.fields())
    request.setFlags(compat.NO_GEOMETRY)
    return {f.id(): f[name] for f in layer.getFeatures(request) if not _is_empty(f[name])}


def _is_dated(layer: QgsVectorLayer, name: str) -> bool:
    return bool(layer.fields().field(name).isDateOrTime())


def _is_called(pattern: str, name: str) -> bool:
    return re.fullmatch(pattern, "_".join(units.words(name))) is not None
