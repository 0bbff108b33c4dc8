"""Faults, warnings and shortages, in terms of the analyst's own layers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

FAULT, SHORTAGE, WARNING = "fault", "shortage", "warning"


@dataclass(frozen=True)
class Note:
    """One thing to mend or to know, and where it is."""

    severity: str
    message: str
    place: str = ""
    layer_id: str = ""
    feature_id: int | None = None
    location: tuple[float, float] | None = None  # longitude, latitude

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
