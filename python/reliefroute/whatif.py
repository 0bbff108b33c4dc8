"""whatif.json as dataclasses. Times are minutes from the start of the operation."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .errors import InputError
from .records import Record, from_json
from .run import Stoppable

FORMAT = 1


@dataclass(frozen=True)
class Figures:
    """What plans are ranked by. `unserved` counts the units of all cargo."""

    makespan: float
    lateness: float
    unserved: float
    # None where they do not apply. As arguments they would stand before those of the subclasses.
    brought_out: float | None = field(default=None, init=False)
    least_share: float | None = field(default=None, init=False)
    cost: float | None = field(default=None, init=False)


@dataclass(frozen=True)
class Outcome(Figures):
    """The figures of a verified plan, and where it and its scenario are kept."""

    scenario: Path
    plan: Path


@dataclass(frozen=True)
class Gain:
    """The difference to the base: positive is better, and within the noise it is 0."""

    served: float
    lateness: float
    makespan: float
    brought_out: float = 0.0
    least_share: float = 0.0
    cost: float = 0.0  # that is saved
    dry_days: float = 0.0


@dataclass(frozen=True)
class Noise:
    """The largest differences that the search's luck could explain."""

    makespan: float
    lateness: float
    served: float = 0.0
    brought_out: float = 0.0
    least_share: float = 0.0
    cost: float = 0.0


@dataclass(frozen=True)
class Effort:
    """About the time limit, or else the iterations, with which a study could tell more."""

    seconds: float | None = None
    iterations: int | None = None


@dataclass(frozen=True)
class Tank:
    """More storage at a node: `quantity` units, with which it `keeps` so many days' worth."""

    site: str
    cargo: str
    keeps: float
    quantity: float


@dataclass(frozen=True)
class Change(Outcome):
    """One change and its `effect`: "better", "none" or "worse". What does not apply is None."""

    change: str
    label: str
    sentence: str
    effect: str
    gain: Gain
    depot: str | None = None
    vehicle_type: str | None = None
    vehicles: int | None = None
    hours: str | None = None
    hazard: str | None = None
    hazard_number: int | None = None
    network: str | None = None
    feature: int | None = None
    location: tuple[float, float] | None = None
    site: str | None = None
    cargo: str | None = None
    quantity: float | None = None
    berths: str | None = None
    certainty: str = "shown"  # of no effect; or "within_noise", or "could_not_tell"
    added_cost: float | None = None
    begins: str | None = None  # a hazard's new `from`
    until: str | None = None  # that of a type or a hazard, as a scenario writes it
    max_travel: float | None = None
    tanks: list[Tank] = field(default_factory=list)


@dataclass(frozen=True)
class AddedVehicles:
    """Vehicles that join one fleet."""

    depot: str
    vehicle_type: str
    count: int


@dataclass(frozen=True)
class FinishBy(Outcome):
    """The vehicles that meet a moment or, unless it is `met`, give the soonest end found."""

    moment: float
    met: bool
    added: list[AddedVehicles]
    sentence: str
    obstacle: str | None = None


@dataclass(frozen=True)
class AddedBerths:
    """Berths that a site gains, and its new field."""

    site: str
    count: int
    berths: str


@dataclass(frozen=True)
class Enough(Outcome):
    """What gets everyone out or gives the full ration or, unless that is `met`, comes nearest."""

    goal: str  # everyone_out, full_ration or all_delivered
    means: str  # vehicles, berths, storage or together
    met: bool
    label: str
    sentence: str
    added: list[AddedVehicles]
    berths: list[AddedBerths]
    tanks: list[Tank]
    vehicle_type: str | None = None
    obstacle: str | None = None
    added_cost: float | None = None


@dataclass(frozen=True)
class CostPoint(Outcome):
    """The cheapest plan found that ends by the minute `finish_by`."""

    finish_by: float
    label: str
    command: str = ""


@dataclass(frozen=True)
class WhatIf:
    """The answers. The first sentence of `summary` is the one to act on, and `page` shows all."""

    page: Path
    summary: list[str]
    base: Outcome
    changes: list[Change]  # best first
    noise: Noise
    untried: int
    interrupted: bool
    scenario: str = ""
    start_time: str | None = None
    given: Figures | None = None  # of the plan to start from, if that was valid
    finish_by: FinishBy | None = None
    at: float | None = None  # the moment of a continued plan, from which the changes count
    to_tell: Effort | None = None  # set if this study could not tell the effect of some change
    currency: str = ""
    enough: list[Enough] = field(default_factory=list)
    cost_against_time: list[CostPoint] = field(default_factory=list)  # the soonest first
    trial_days: int | None = None  # set if the plans are for only so many of the days


class WhatIfRun(Stoppable):
    """A study in progress, from `Helper.start_whatif`. Leaving its `with` block cancels it."""

    def wait(self) -> WhatIf:
        """Return the answers once they are written, or raise a ReliefRouteError."""
        return read_whatif(self._written())


def read_whatif(path: str | os.PathLike[str]) -> WhatIf:
    """Read a whatif.json, or the one in a folder."""
    file = Path(path, "whatif.json") if Path(path).is_dir() else Path(path)
    try:
        data = json.loads(file.read_bytes())
        if data["format"] > FORMAT:
            raise InputError(f"{file} is from a later version. Update ReliefRoute.")
        return _parse(data, file.absolute().parent)
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    except (KeyError, ValueError, TypeError) as error:
        raise InputError(f"{file} is not as whatif wrote it ({error}). Run that again.") from error


def _parse(data: dict[str, Any], folder: Path) -> WhatIf:
    def outcome(kind: type[Record], entry: dict[str, Any], **parsed: Any) -> Record:
        paths = {key: folder / entry[key] for key in ("scenario", "plan")}
        return from_json(kind, entry, **paths, **parsed)

    def change(entry: dict[str, Any]) -> Change:
        gain, tanks = from_json(Gain, entry["gain"]), _all(Tank, entry, "tanks")
        return outcome(Change, entry, gain=gain, tanks=tanks, begins=entry.get("from"))

    def enough(entry: dict[str, Any]) -> Enough:
        kinds = {"added": AddedVehicles, "berths": AddedBerths, "tanks": Tank}
        return outcome(Enough, entry, **{key: _all(kinds[key], entry, key) for key in kinds})

    finish = data.get("finish_by")
    if finish:
        finish = outcome(FinishBy, finish, added=_all(AddedVehicles, finish, "added"))
    return from_json(
        WhatIf,
        data,
        page=folder / "whatif.html",
        base=outcome(Outcome, data["base"]),
        changes=[change(entry) for entry in data["changes"]],
        enough=[enough(entry) for entry in data.get("enough", [])],
        cost_against_time=[
            outcome(CostPoint, entry) for entry in data.get("cost_against_time", [])
        ],
        noise=from_json(Noise, data["noise"]),
        given=from_json(Figures, data["given"]) if "given" in data else None,
        finish_by=finish,
        to_tell=from_json(Effort, data["to_tell"]) if "to_tell" in data else None,
    )


def _all(kind: type[Record], entry: dict[str, Any], key: str) -> list[Record]:
    return [from_json(kind, part) for part in entry.get(key) or []]
