"""Moving the time at which a site closes. That is kept in the project, and never in its file."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..notes import PluginError
from ..text import tr
from . import identity
from .description import Amendment, Description

KEY = "closes"


@dataclass(frozen=True)
class Moved:
    """A new closing time, and those that the project held for the site before."""

    new: Amendment
    replaced: list[Amendment]


def move(description: Description, solved: Path | None, site_id: str, moment: str) -> Moved:
    """Have a site of a scenario that was solved close at a moment or, if that is empty, never."""
    sites = identity.all_sites_of(solved) if solved else []
    site = next((site for site in sites if site.id == site_id), None)
    if site is None:
        raise PluginError(
            tr("This plan has kept no scenario. Change the time in the site's layer.")
        )
    others = [a for a in description.amendments if a.key == KEY]
    same = identity.recognise([a.site for a in others], sites)
    moved = Moved(
        new=Amendment(site, KEY, moment),
        replaced=[a for a in others if same.get(a.site) == sites.index(site)],
    )
    kept = [a for a in description.amendments if a not in moved.replaced]
    description.amendments = [*kept, moved.new]
    return moved


def take_back(description: Description, moved: Moved) -> None:
    """Undo that, unless it has been undone or replaced since."""
    if moved.new in description.amendments:
        description.amendments.remove(moved.new)
        description.amendments += moved.replaced
