"""Writing the status table of `replan`."""

from __future__ import annotations

import csv
import os
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields
from pathlib import Path


@dataclass(frozen=True)
class StatusRow:
    """A `report` of a vehicle.

    It is one of arrived, left, done, moved, missed, called, position, late, out of service and
    back in service. What a node `holds` is a report too, with a `site` and an empty `vehicle`.
    """

    vehicle: str
    report: str
    stop: int | str | None = None  # its number, or its site
    minutes: float | None = None
    cargo: str | None = None
    quantity: float | None = None  # what was moved, or is held
    load: str | None = None  # fetch or lost
    time: float | str | None = None  # minutes, "09:30", or a date and time
    longitude: float | None = None
    latitude: float | None = None
    site: str | None = None


def write_status(path: str | os.PathLike[str], rows: Iterable[StatusRow]) -> Path:
    """Write a CSV file that spreadsheets open too. Findings call the first row "line 2"."""
    with Path(path).open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(column.name for column in fields(StatusRow))
        writer.writerows(astuple(row) for row in rows)
    return Path(path)
