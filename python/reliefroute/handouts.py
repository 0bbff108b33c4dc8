"""The files that hand a plan out, and the languages that they can be in."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path

from .records import from_json


@dataclass(frozen=True)
class Language:
    """A language that is built into the helper. `name` is in the language itself."""

    tag: str
    name: str
    model_translated: bool = False


@dataclass(frozen=True)
class CrewMessage:
    """What to tell a crew whose orders differ from those that it holds."""

    vehicle: str
    vehicle_name: str
    change: str
    message: str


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
    plan: str = ""  # its mark, such as "3F9A1C"
    language: str = "en"
    messages: list[CrewMessage] = field(default_factory=list)


def read_handouts(folder: Path) -> Handouts:
    listed = json.loads((folder / "handouts.json").read_bytes())
    return Handouts(
        index=folder / listed["index"],
        workbook=folder / listed["workbook"],
        sheets=[folder / name for name in listed["sheets"]],
        gpx=[folder / name for name in listed["gpx"]],
        kept=[folder / name for name in listed.get("kept", [])],
        plan=listed["plan"],
        language=listed.get("language", "en"),
        messages=[from_json(CrewMessage, entry) for entry in listed.get("messages", [])],
    )
