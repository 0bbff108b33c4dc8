"""Faults, warnings and shortages, in terms of the analyst's own layers."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

FAULT = "fault"
SHORTAGE = "shortage"
WARNING = "warning"
CARGO = "cargo"
VEHICLES = "vehicles"
NETWORKS = "networks"
LAYERS = "layers"
START = "start"
OVERRULED = "overruled"


@dataclass(frozen=True)
class Control:
    """Where in the panel something is set."""

    part: str  # CARGO, VEHICLES, NETWORKS, LAYERS, START or OVERRULED
    name: str = ""  # the id of a cargo, type or network, or a layer's role
    key: str = ""


@dataclass(frozen=True)
class Note:
    """One thing to mend or to know, and where it is."""

    severity: str
    message: str
    place: str = ""
    layer_id: str = ""
    feature_id: int | None = None
    location: tuple[float, float] | None = None  # longitude, latitude
    control: Control | None = None
    kind: str = ""  # the same in notes that say one thing of different places

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class PluginError(Exception):
    """A failure whose message says what to do."""


class FaultsError(PluginError):
    """The scenario has faults, so nothing was planned."""

    def __init__(self, notes: Iterable[Note]) -> None:
        self.notes = worst_first(notes)
        super().__init__("\n".join(str(note) for note in self.notes if note.severity == FAULT))


def worst_first(notes: Iterable[Note]) -> list[Note]:
    """Sort faults before shortages, and those before warnings."""
    return sorted(notes, key=lambda note: (FAULT, SHORTAGE, WARNING).index(note.severity))


def kind_of(message: str, *names: str) -> str:
    """Return a message without the names and figures that differ from place to place."""
    for name in filter(None, names):
        message = message.replace(name, "")
    return re.sub(r'"[^"]*"|“[^”]*”|\([^)]*\)|\d[\d.,]*( k?m\b)?', "", message)


def by_kind(notes: Iterable[Note]) -> list[list[Note]]:
    """Put notes of one kind together, in the order of the first of each."""
    groups: dict[tuple[str, str, str], list[Note]] = {}
    for note in notes:
        kind = note.kind or kind_of(note.message)
        groups.setdefault((note.severity, note.layer_id, kind), []).append(note)
    return list(groups.values())
