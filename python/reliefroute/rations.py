"""What plan.json says of daily needs."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Ration:
    """What a node gets of a daily cargo. `brought`, `held` and `used` are by day."""

    site: str
    cargo: str
    need: float  # on each day
    room: float
    share: float  # of its need in all the days, from 0 to 1
    dry_days: list[int]  # from 1
    brought: list[float]
    held: list[float]  # after the day's deliveries
    used: list[float]
    name: str = ""
    unit: str = ""
    # Only a need that is given per head has these. The last two are for one head and day.
    heads: float | None = None
    need_per_head: float | None = None
    per_head: float | None = None
    needed: list[float] = field(default_factory=list)  # by day, since a need can change on the way

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", self.name or self.site)
        object.__setattr__(self, "needed", self.needed or [self.need] * len(self.used))


@dataclass(frozen=True)
class RationLimit:
    """Something that holds a cargo's ration down, such as vehicles, berths, storage or stock."""

    cargo: str
    kind: str
    message: str
    remedy: str = ""
    site: str = ""
