"""The times of a forecast, in the many ways in which they are written, as minutes from the start.

The helper reads all other moments. These must be known here, since each step ends the one before.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..text import tr
from .description import Description

HOUR, DAY = 60, 1440  # minutes
NEAR = 20 * DAY  # from the start. With its day and month swapped, a date is further off than that
EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_UNITS = {"m": 1, "h": HOUR, "d": DAY}  # by their first letters
_LEAD = re.compile(
    r"(?:t|h|f|fh|step)?\s*\+?\s*(?P<number>-?\d+(?:[.,]\d+)?)\s*"
    r"(?P<unit>min(?:ute)?s?|h(?:ou)?rs?|h|days?|d)?"
)
_MILITARY = re.compile(r"0[1-9][0-5]\dh?")  # 0600, beside which 1200 would be 50 days
_TIME = r"(?P<hour>\d\d?)(?:[:h]?(?P<minute>\d\d)(?::?(?P<second>\d\d)(?:\.\d+)?)?)?h?"
_TIME += r"\s*(?P<half>[ap]m)?\s*(?P<zone>z|utc|gmt|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)?"
_DATES = (
    r"(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)",
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)",
    r"(?P<day>\d\d?)[-/.](?P<month>\d\d?)[-/.](?P<year>\d{4})(?P<either>)",
    r"(?P<day>\d\d?)[- ]?(?P<month>[a-z]{3})[a-z]*[- ]?(?P<year>\d{4})",
    r"(?P<month>[a-z]{3})[a-z]* (?P<day>\d\d?),? (?P<year>\d{4})",
)
_MOMENTS = [re.compile(rf"{date}(?:[t_, -]*{_TIME})?") for date in _DATES]


class UnreadableError(ValueError):
    """Its message says what to write instead."""


@dataclass(frozen=True)
class Reader:
    """Reads one column of times. A number counts so many units from the minute `zero`."""

    start: datetime | None  # with its zone, if the scenario names one
    unit: float = HOUR
    zero: float = 0
    is_month_first: bool = False

    @classmethod
    def of(cls, description: Description, values: Sequence[object] = ()) -> Reader:
        """Return the reader of a scenario's forecast. All its values tell 05/06 from 06/05."""
        try:
            text = description.start_time.replace("Z", "+00:00")
            start = datetime.fromisoformat(text) if text else None
        except ValueError:
            raise UnreadableError(tr("Write the start as 2026-03-14T06:00.")) from None
        issued = description.forecast.issued
        zero = cls._in_order(start, HOUR, 0, [issued]).minutes(issued) if issued else 0
        return cls._in_order(start, description.forecast.unit, zero, values)

    @classmethod
    def _in_order(
        cls, start: datetime | None, unit: float, zero: float, values: Sequence[object]
    ) -> Reader:
        """Put the day first unless the dates, or their nearness to the start, say otherwise."""
        in_doubt = [text for text in map(_text, values) if _MOMENTS[2].fullmatch(text)]
        readings = {}
        for reader in (cls(start, unit, zero), cls(start, unit, zero, is_month_first=True)):
            with suppress(UnreadableError):
                readings[reader] = tuple(map(reader.minutes, in_doubt))
        if len({*readings.values()}) < 2:
            return next(iter(readings), cls(start, unit, zero))
        near = [reader for reader, times in readings.items() if max(map(abs, times)) <= NEAR]
        if len(near) != 1:
            message = tr('Which is the month in "{text}"? Write the times as 2026-03-14 18:00.')
            raise UnreadableError(message.format(text=in_doubt[0]))
        return near[0]

    def minutes(self, value: object, *, is_end: bool = False) -> float:
        """Return a time. A date alone is its day's beginning or, as an end, its end."""
        text = _text(value)
        try:
            found = self._date(text, is_end)
            minutes = self._since_start(found) if found else self._without_date(text)
        except UnreadableError:
            raise
        except (ValueError, OverflowError, OSError):
            minutes = math.nan
        if not abs(minutes) < 100 * 365 * DAY:
            message = tr('"{text}" is no time. Write 2026-03-14 18:00, or hours from the start: 6.')
            raise UnreadableError(message.format(text=text))
        return minutes

    def moment(self, minutes: float) -> str | float:
        """Return a time as the helper reads it."""
        if self.start is None:
            return minutes
        moment = self.start.replace(tzinfo=None) + timedelta(minutes=minutes)
        return moment.isoformat(timespec="seconds")

    def _date(self, text: str, is_end: bool) -> datetime | None:
        found = next(filter(None, (pattern.fullmatch(text) for pattern in _MOMENTS)), None)
        if found is None:
            return _unix_time(text)
        day, month = found["day"], found["month"]
        if "either" in found.groupdict() and self.is_month_first:
            day, month = month, day
        number = int(month) if month.isdigit() else MONTHS.index(month) + 1
        midnight = datetime(int(found["year"]), number, int(day), tzinfo=_zone(found["zone"]))
        return midnight + (_time_of_day(found) if found["hour"] else timedelta(days=is_end))

    def _without_date(self, text: str) -> float:
        if _MILITARY.fullmatch(text):
            message = tr('Is "{text}" a time of day? Write 06:00, or hours from the start: 6.')
            raise UnreadableError(message.format(text=text))
        lead = _LEAD.fullmatch(text)
        if lead:
            unit = _UNITS[lead["unit"][0]] if lead["unit"] else self.unit
            return self.zero + float(lead["number"].replace(",", ".")) * unit
        time = re.fullmatch(_TIME, text)
        if time is None:
            raise ValueError(text)
        midnight = self._start().replace(hour=0, minute=0, second=0, tzinfo=_zone(time["zone"]))
        # Its next occurrence, as the helper reads it.
        return self._since_start(midnight + _time_of_day(time)) % DAY

    def _since_start(self, moment: datetime) -> float:
        start = self._start()
        if moment.tzinfo is not None:  # a start without a zone is on the computer's clock
            moment = moment.astimezone(start.tzinfo)
        return (moment.replace(tzinfo=None) - start.replace(tzinfo=None)).total_seconds() / 60

    def _start(self) -> datetime:
        if self.start is None:
            raise UnreadableError(
                tr('Times on the clock need a start. Tick "Starts at" under Solve.')
            )
        return self.start


def is_lead_time(value: object) -> bool:
    """Say whether a time counts from another, as 6 and T+6 do."""
    text = _text(value)
    return bool(_LEAD.fullmatch(text)) and not re.fullmatch(r"\d{8,}", text)


def is_time_of_day(value: object) -> bool:
    """Say whether a time has no date, as 18:00 has none."""
    text = _text(value)
    return not _LEAD.fullmatch(text) and re.fullmatch(_TIME, text) is not None


def _text(value: object) -> str:
    """Go through Python, since Qt 5 would write the system's own digits."""
    if isinstance(value, QDateTime):
        is_local = value.timeSpec() == Qt.TimeSpec.LocalTime
        moment = (value if is_local else value.toUTC()).toPyDateTime()
        return f"{moment:%Y-%m-%d %H:%M:%S}{'' if is_local else 'z'}"
    if isinstance(value, QDate):
        return f"{value.toPyDate():%Y-%m-%d}"
    if isinstance(value, QTime):
        return f"{value.toPyTime():%H:%M:%S}"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).strip().casefold()


def _unix_time(text: str) -> datetime | None:
    """ArcGIS services give milliseconds since 1970, and other services seconds."""
    if not re.fullmatch(r"\d{10}(\d{3})?", text):
        return None
    return EPOCH + timedelta(seconds=int(text[:10]))


def _time_of_day(found: re.Match[str]) -> timedelta:
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if hour > (12 if found["half"] else 24) or minute > 59 or second > 59:
        raise ValueError(found[0])
    if found["half"]:
        hour = hour % 12 + (12 if found["half"] == "pm" else 0)
    return timedelta(hours=hour, minutes=minute, seconds=second)


def _zone(text: str | None) -> timezone | None:
    if not text:
        return None
    offset = re.search(r"([+-])(\d\d?):?(\d\d)?$", text)
    if offset is None:
        return timezone.utc
    ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
    return timezone(ahead if offset[1] == "+" else -ahead)
