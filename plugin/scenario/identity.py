"""Knowing a site again after it has been renamed or moved."""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Sequence
from pathlib import Path
from typing import Any

from ..notes import PluginError
from ..text import tr
from .description import SITE_ROLES, SiteRef

DECIMALS = 6  # of a degree: a tenth of a metre


def recognise(known: Sequence[SiteRef], present: Sequence[SiteRef]) -> dict[SiteRef, int]:
    """Return, for each known site that is still there, its position among the present ones.

    A site that has neither its name nor its place any more is another site.
    """
    names = {(site.role, site.name) for site in known}
    tests: list[Callable[[SiteRef], Hashable]] = [
        lambda site: site.id,
        lambda site: site.location and (site.name, _place(site)),
        lambda site: site.location and _place(site),
        lambda site: site.name,
    ]
    found: dict[SiteRef, int] = {}
    for test in tests:
        taken = set(found.values())
        free: dict[Hashable, list[int]] = {}
        for position, site in enumerate(present):
            # Two sites whose coordinates were swapped keep their names.
            is_another = test is tests[2] and (site.role, site.name) in names
            if position not in taken and test(site) and not is_another:
                free.setdefault((site.role, test(site)), []).append(position)
        for site in known:
            if site not in found and free.get((site.role, test(site))):
                found[site] = free[site.role, test(site)].pop(0)
    return found


def sites_of(folder: Path, role: str) -> list[tuple[SiteRef, dict[str, Any]]]:
    """Return one role's sites, with their fields, from a scenario that was kept with a plan."""
    path = folder / f"{role}.geojson"
    try:
        features = json.loads(path.read_bytes())["features"] if path.exists() else []
        return [(_ref(role, feature), feature["properties"]) for feature in features]
    except (ValueError, KeyError, TypeError) as error:
        message = tr("{path} is damaged. Put it back, or remove that plan's group of layers.")
        raise PluginError(message.format(path=path)) from error


def all_sites_of(folder: Path) -> list[SiteRef]:
    """Return the sites of all roles."""
    return [site for role in SITE_ROLES for site, _ in sites_of(folder, role)]


def _ref(role: str, feature: dict[str, Any]) -> SiteRef:
    values, point = feature["properties"], feature["geometry"]
    location = point and tuple(point["coordinates"][:2])
    return SiteRef(role, values["id"], values.get("name") or "", location)


def _place(site: SiteRef) -> tuple[float, ...]:
    return tuple(round(degrees, DECIMALS) for degrees in site.location or ())
