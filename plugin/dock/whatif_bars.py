"""What-if: a study's answers as bars, in the order in which they are shown."""

from __future__ import annotations

from typing import Union

from .. import client
from ..text import tr
from .gain_chart import PRICE, Bar

Answer = Union[client.Change, client.FinishBy, client.Enough, client.CostPoint]


def of_study(study: client.WhatIf) -> list[tuple[Answer, Bar]]:
    """Return what it takes to meet a goal, then the single changes, and then cost against time."""
    found: list[tuple[Answer, Bar]] = []
    finish = study.finish_by
    if finish is not None and finish.added:
        count = sum(added.count for added in finish.added)
        label = tr("To finish in time, vehicles added: {}").format(count)
        gain = client.Gain(0, 0, study.base.makespan - finish.makespan)
        added_cost = (finish.cost or 0) - (study.base.cost or 0)
        found.append((finish, Bar.of(label, gain, "shown", added_cost, study.currency)))
    for enough in study.enough:
        if enough.added or enough.berths or enough.tanks:
            gain, added_cost = _served_more(study.base, enough), enough.added_cost or 0
            found.append((enough, Bar.of(enough.label, gain, "shown", added_cost, study.currency)))
    for c in study.changes:
        found.append((c, Bar.of(c.label, c.gain, c.certainty, c.added_cost or 0, study.currency)))
    for point in study.cost_against_time:
        found.append((point, Bar(point.label, PRICE, point.cost or 0, currency=study.currency)))
    return found


def misses_its_goal(study: client.WhatIf) -> bool:
    """Say whether nothing was found that ends in time, or that serves everyone."""
    if study.finish_by is not None:
        return not study.finish_by.met
    return bool(study.enough) and not any(enough.met for enough in study.enough)


def sentence(answer: Answer) -> str:
    """Say what an answer means."""
    if isinstance(answer, client.CostPoint):
        return tr("The cheapest plan found that ends by then. The scenario stays as it is.")
    return answer.sentence


def _served_more(base: client.Figures, other: client.Figures) -> client.Gain:
    return client.Gain(
        served=base.unserved - other.unserved,
        lateness=0,
        makespan=0,
        brought_out=(other.brought_out or 0) - (base.brought_out or 0),
        least_share=(other.least_share or 0) - (base.least_share or 0),
    )
