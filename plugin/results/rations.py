"""Daily needs in words, and the classes of share that the grid and the map have in common."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

from .. import client
from ..text import amount, figure, percent, tr

FULL = 1 - 1e-6


@dataclass(frozen=True)
class Band:
    """The shares from `least` to the next band. Darker is worse, also without colours."""

    least: float
    colour: str


BANDS = (
    Band(0, "#67001f"),  # dry
    Band(0.1, "#d6452f"),
    Band(0.25, "#f59445"),
    Band(0.5, "#fdd679"),
    Band(0.75, "#cfe9f2"),
    Band(FULL, "#6db8e3"),
)


def band_of(share: float) -> Band:
    """Return a share's class."""
    return next((band for band in reversed(BANDS) if share >= band.least), BANDS[0])


def band_title(band: Band) -> str:
    """Return the shares in a class."""
    if band is BANDS[-1]:
        return tr("all")
    return tr("under {:.0%}").format(BANDS[BANDS.index(band) + 1].least)


def is_short(ration: client.Ration) -> bool:
    """Say whether a node goes without anything."""
    return ration.share < FULL


def supplied(plan: client.Plan) -> set[tuple[str, str]]:
    """Return the sites and cargo of the rations that get anything. Their shares say what lacks."""
    return {(ration.site, ration.cargo) for ration in plan.rations if any(ration.brought)}


def gets(ration: client.Ration) -> str:
    """Say what a node has on a day in the mean, against its need."""
    used, need = ration.share * ration.need, ration.need
    pattern = tr("Gets {used} of {need} a day ({share})")
    if ration.per_head is not None and ration.need_per_head is not None:
        used, need = ration.per_head, ration.need_per_head
        pattern = tr("Gets {used} of {need} a head a day ({share})")
    needed = amount(need, ration.cargo, ration.unit)
    return pattern.format(used=rounded(used), need=needed, share=percent(ration.share))


def dry(ration: client.Ration) -> str:
    """Say on which days a node is dry, if on any."""
    runs = itertools.groupby(enumerate(ration.dry_days), lambda pair: pair[1] - pair[0])
    spells = ([day for _, day in run] for _, run in runs)
    days = ", ".join(f"{s[0]}–{s[-1]}" if len(s) > 1 else str(s[0]) for s in spells)
    pattern = tr("Dry on days {}") if len(ration.dry_days) > 1 else tr("Dry on day {}")
    return pattern.format(days) if days else ""


def share_on(ration: client.Ration, day: int) -> float:
    """Return the share of one day's need that is met. Days count from 1."""
    return ration.used[day - 1] / ration.needed[day - 1] if ration.needed[day - 1] else 1


def day_lines(ration: client.Ration, day: int) -> list[str]:
    """Say what happens at a node on one day, from 1."""
    brought, used = ration.brought[day - 1], ration.used[day - 1]
    need = amount(ration.needed[day - 1], ration.cargo, ration.unit)
    lines = [tr("Uses {used} of {need}").format(used=rounded(used), need=need)]
    if ration.need_per_head:
        a_head = share_on(ration, day) * ration.need_per_head
        lines.append(tr("{} {} a head").format(rounded(a_head), ration.unit))
    lines.append(tr("Brought: {}").format(rounded(brought)) if brought else tr("No delivery"))
    lines.append(tr("Left at night: {}").format(rounded(ration.held[day - 1] - used)))
    return lines


def rounded(quantity: float) -> str:
    """Return a mean without false precision: 0.45, 6.5, 1,250."""
    return figure(quantity, 2 if quantity < 1 else 1 if quantity < 100 else 0)
