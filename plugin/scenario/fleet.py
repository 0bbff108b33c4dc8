"""The fleet: how many vehicles of each type start at each depot, and their call signs."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from . import document, identity
from .description import Description, SiteRef
from .editing import Site, SiteEditor
from .tables import site_word

CALL_SIGNS = "call_signs"


@dataclass(frozen=True)
class Group:
    """The vehicles of one type at one depot, as its fields have them."""

    depot: Site
    depot_name: str
    vehicle_type: str
    count: str
    call_signs: str


@dataclass(frozen=True)
class Vehicle:
    """A vehicle of a scenario that was solved, whether or not the plan uses it."""

    depot: SiteRef
    vehicle_type: str
    number: int
    name: str
    cargo: frozenset[str]  # that it carries

    @property
    def label(self) -> str:
        """What plans call it."""
        return f"{self.depot.id} {self.vehicle_type} {self.number}"


def groups(description: Description, project: QgsProject) -> list[Group]:
    """Return a group for each depot and type, also where it has no vehicle."""
    editor, found = SiteEditor(description, project), []
    types = [vehicle_type.id for vehicle_type in description.vehicle_types]
    for number, depot in enumerate(editor.all("depots"), 1):
        name = depot.ref.name or depot.ref.id or f"{site_word('depots')} {number}"
        counts = {key: _count(editor.text(depot, key)) for key in types}
        signs = _parse(editor.text(depot, CALL_SIGNS), counts)
        found += [
            Group(depot, name, key, counts[key], signs.get(key.casefold(), "")) for key in types
        ]
    return found


def group_at(description: Description, project: QgsProject, depot: Site, kind: str) -> Group:
    """Return one type's group at a depot."""
    return next(g for g in _of_depot(description, project, depot) if g.vehicle_type == kind)


def call_signs(group: Group) -> list[str]:
    """Return a group's call signs, in order of number."""
    return _split(group.call_signs)


def call_signs_field(
    description: Description, project: QgsProject, group: Group, signs: list[str]
) -> str:
    """Return a depot's field with one group's call signs replaced."""
    by_type = {g.vehicle_type: g.call_signs for g in _of_depot(description, project, group.depot)}
    by_type[group.vehicle_type] = ", ".join(signs)
    return "; ".join(f"{key}: {text}" for key, text in by_type.items() if text)


def set_count(description: Description, project: QgsProject, group: Group, count: int) -> None:
    """Change a group's size. Vehicles that leave take their call signs with them."""
    values: dict[str, object] = {group.vehicle_type: count}
    signs = call_signs(group)[:count]
    if any(other.call_signs for other in _of_depot(description, project, group.depot)):
        values[CALL_SIGNS] = call_signs_field(description, project, group, signs)
    _change(description, project, group, values)


def set_call_signs(description: Description, project: QgsProject, group: Group, text: str) -> None:
    """Name a group's vehicles, in order. There are as many as there are names, at the least."""
    signs = _split(text)
    values: dict[str, object] = {CALL_SIGNS: call_signs_field(description, project, group, signs)}
    if len(signs) > int(group.count if group.count.isdigit() else 0):
        values[group.vehicle_type] = len(signs)
    _change(description, project, group, values)


def vehicles_of(folder: Path) -> list[Vehicle]:
    """Return the vehicles of a scenario that was kept with a plan."""
    saved = json.loads((folder / document.FILE).read_bytes())
    cargo = {kind["id"]: frozenset(kind.get("handling", ())) for kind in saved["vehicle_types"]}
    found = []
    for depot, values in identity.sites_of(folder, "depots"):
        counts = {key: _count(values.get(key)) for key in cargo}
        signs = _parse(values.get(CALL_SIGNS) or "", counts)
        for key, count in counts.items():
            own = dict(enumerate(_split(signs.get(key.casefold(), "")), 1))
            for n in range(1, 1 + int(count if count.isdigit() else 0)):
                name = own.get(n) or f"{depot.name or depot.id} {key} {n}"
                found.append(Vehicle(depot, key, n, name, cargo[key]))
    return found


def _change(
    description: Description, project: QgsProject, group: Group, values: dict[str, object]
) -> None:
    editor = SiteEditor(description, project)
    with editor.saving():
        editor.change(group.depot, values)


def _of_depot(description: Description, project: QgsProject, depot: Site) -> list[Group]:
    return [group for group in groups(description, project) if group.depot.place == depot.place]


def _parse(text: str, counts: dict[str, str]) -> dict[str, str]:
    """Read "truck: Alpha, Bravo; boat: Otter". A depot with one type need not name it."""
    only = next((key for key, count in counts.items() if count), "")
    parts = (part.rpartition(":") for part in text.split(";") if part.strip())
    return {(key.strip() or only).casefold(): signs.strip() for key, _, signs in parts}


def _split(text: str) -> list[str]:
    return [sign.strip() for sign in text.rstrip(", ").split(",")] if text.strip(", ") else []


def _count(value: Any) -> str:
    """Return a count without a fraction of nothing, and none as nothing. Check judges the rest."""
    text = "" if value is None else str(value).strip().removesuffix(".0")
    return "" if text == "0" else text
