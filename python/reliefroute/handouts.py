"""The files that hand a plan out."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Handouts:
    """`index` links to all the rest. `sheets` are in order of vehicle, then day.

    Where only the changed sheets were written, `kept` are the earlier files that still hold.
    """

    index: Path
    workbook: Path
    sheets: list[Path]
    gpx: list[Path]
    kept: list[Path] = field(default_factory=list)


def read_handouts(folder: Path) -> Handouts:
    listed = json.loads((folder / "handouts.json").read_bytes())
    return Handouts(
        index=folder / listed["index"],
        workbook=folder / listed["workbook"],
        sheets=[folder / name for name in listed["sheets"]],
        gpx=[folder / name for name in listed["gpx"]],
        kept=[folder / name for name in listed.get("kept", [])],
    )
