"""A plan's minutes as times and days. Without a start time, a day is 24 hours from minute 0."""

from __future__ import annotations

import math
from datetime import datetime, timedelta

from .. import client
from ..text import tr

DAY = 1440  # minutes


class Clock:
    """Day 1 is the day of the calendar on which the plan starts, as in the handouts."""

    def __init__(self, start_time: str | None, end: float) -> None:
        self.zero = datetime.fromisoformat(start_time) if start_time else None
        self.end = end
        self.since_midnight = 60 * self.zero.hour + self.zero.minute if self.zero else 0
        self.days = max(1, math.ceil((end + self.since_midnight) / DAY))

    @classmethod
    def of(cls, plan: client.Plan) -> Clock:
        """Return a plan's clock."""
        return cls(plan.start_time, plan.makespan)

    def now(self, zone: str) -> float | None:
        """Return the present minute, on the clock of a time zone or else of this computer."""
        if self.zero is None:
            return None
        offset = datetime.strptime(zone, "%z").tzinfo if zone else None
        return (datetime.now(offset).replace(tzinfo=None) - self.zero).total_seconds() / 60

    def moment(self, minutes: float) -> str | float:
        """Return a time as the helper reads it."""
        if self.zero is None:
            return minutes
        return (self.zero + timedelta(minutes=minutes)).isoformat(timespec="seconds")

    def day_of(self, minutes: float) -> int:
        """Return the day on which a time lies."""
        return 1 + int((minutes + self.since_midnight) // DAY)

    def midnight(self, day: int) -> int:
        """Return when a day begins. The first may begin before minute 0."""
        return (day - 1) * DAY - self.since_midnight

    def span(self, day: int) -> tuple[float, float]:
        """Return the part of the plan that lies in a day, or with 0 all of it."""
        if not day:
            return 0, self.end
        return max(0, self.midnight(day)), min(self.end, self.midnight(day + 1))

    def day_names(self, day: int) -> list[str]:
        """Return a day's name, and ever shorter ones: Sat 14 Mar, Sat 14, 14. Or Day 1, 1."""
        if self.zero is None:
            return [tr("Day {}").format(day), str(day)]
        date = self.zero + timedelta(days=day - 1)
        return [f"{date:%a} {date.day} {date:%b}", f"{date:%a} {date.day}", str(date.day)]

    def date(self, day: int) -> str:
        """Return a day's name."""
        return self.day_names(day)[0]

    def short_date(self, day: int) -> str:
        """Return a day's name without its weekday."""
        return self.date(day).split(maxsplit=1)[1] if self.zero else self.date(day)

    def time_of_day(self, minutes: float) -> str:
        """Return a time whose day is known."""
        hours, rest = divmod((round(minutes) + self.since_midnight) % DAY, 60)
        return f"{hours:02d}:{rest:02d}" if self.zero else f"{hours}:{rest:02d}"

    def time(self, minutes: float) -> str:
        """Return a time, with its day unless that can only be the first."""
        day = self.day_of(round(minutes))
        if self.days == 1 and day == 1:
            return self.time_of_day(minutes)
        pattern = "{} {}" if self.zero else "{}, {}"
        return pattern.format(self.date(day), self.time_of_day(minutes))
