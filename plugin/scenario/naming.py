"""An id and a name for each site, which stay the same when it is renamed or its edits are saved."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from .description import SiteRef
from .identity import recognise
from .tables import site_word


@dataclass
class Site:
    """A feature, with the id and name that its layer gives it, if any."""

    role: str
    feature_id: int
    id: str
    name: str
    location: tuple[float, float] | None
    values: dict[str, Any]  # by column key
    is_counted: bool  # its id is only the layer's own count of features
    label: str = ""  # how findings speak of it

    @property
    def ref(self) -> SiteRef:
        """What it is known by."""
        return SiteRef(self.role, self.id, self.name, self.location)


def saving_order(feature_id: int) -> tuple[bool, int]:
    """Sort features as they will be once saved. Unsaved ones count down from -1."""
    return feature_id < 0, abs(feature_id)


def name_sites(layers: list[list[Site]], is_format_1: bool, earlier: Sequence[SiteRef]) -> None:
    """Fill in what is missing. Each layer's sites are in saving order.

    A site without an id keeps the one that it has among the sites of an earlier plan.
    """
    counts = Counter(given for sites in layers for given in {site.id for site in sites})
    numbers_clash = any(given.isdigit() and count > 1 for given, count in counts.items())
    taken = {given.casefold(): "" for given in counts}
    numbers: Counter[str] = Counter()
    for sites in layers:
        for site in sites:
            numbers[site.role] += 1
            _name(site, numbers[site.role], numbers_clash)
    unidentified = [site for sites in layers for site in sites if not site.id]
    if is_format_1:
        _number(layers)
        return
    taken.update({site.id.casefold(): "" for sites in layers for site in sites})
    free = [known for known in earlier if known.id.casefold() not in taken]
    for known, position in recognise(free, [site.ref for site in unidentified]).items():
        unidentified[position].id = known.id
        taken[known.id.casefold()] = known.role
    for site in unidentified:
        site.id = site.id or _unused(site, taken)


def _name(site: Site, number: int, numbers_clash: bool) -> None:
    is_given = bool(site.id) and not site.is_counted
    if not site.name and (not is_given or site.id.isdigit()):
        site.name = f"{site_word(site.role)} {site.id if is_given else number}"
    if numbers_clash and site.id.isdigit():  # many layers count 1, 2, 3
        site.id = site.role[0].upper() + site.id
    site.label = f"{site.name} ({site.id})" if is_given and site.name else site.name or site.id


def _number(layers: list[list[Site]]) -> None:
    """In format 1, a site without an id goes by the feature id that it has, or will have."""
    highest: dict[str, int] = {}
    for sites in layers:
        before = highest.get(sites[0].role, 0) if sites else 0  # added sites follow the others
        number = -1
        for site in sites:
            number = site.feature_id if site.feature_id >= 0 else max(number, 0) + 1
            site.id = site.id or f"{site.role[0].upper()}#{before + number}"
            highest[site.role] = before + number


def _unused(site: Site, taken: dict[str, str]) -> str:
    """Return the name as an id, as the helper does for a list without ids."""
    candidates = [site.name]
    if taken.get(site.name.casefold(), site.role) != site.role:
        candidates.append(f"{site.name} ({site_word(site.role).lower()})")
    numbered = (f"{site.name} ({n})" for n in itertools.count(2))
    free = next(c for c in itertools.chain(candidates, numbered) if c.casefold() not in taken)
    taken[free.casefold()] = site.role
    return free
