"""In words, how plan B differs from plan A."""

from __future__ import annotations

from collections import defaultdict

from .. import client
from ..text import amount, duration, figure, money, percent, tr
from . import summary
from .clock import Clock

SAME = 0.5  # minutes of difference that a clock would not show
NOTICED = 5  # minutes by which a village is served later


def verdict(comparison: client.Comparison) -> str:
    """Say which ends first, and how many places gain and lose."""
    first, second = comparison.first.least_share, comparison.second.least_share
    if first is not None and second is not None:
        pattern = tr("The worst off get {0} of their need in B, and {1} in A.")
        return pattern.format(percent(second), percent(first))
    later_by = comparison.ends[1] - comparison.ends[0]
    end = tr("Both end at the same time.")
    if abs(later_by) >= SAME:
        end = tr("B ends {difference}.").format(difference=_shift(later_by))
    shifts = [node.later_by or 0 for node in comparison.nodes]
    places = tr("Places served sooner: {sooner}, later: {later}.").format(
        sooner=sum(shift <= -SAME for shift in shifts), later=sum(shift >= SAME for shift in shifts)
    )
    return f"{end} {places}"


def cost(comparison: client.Comparison) -> str:
    """Say what a change from plan A to plan B has cost or gained, the gravest first."""
    before, after = comparison.first, comparison.second
    lacking: dict[str, float] = defaultdict(float)
    for plan, sign in ((before, -1), (after, 1)):
        for entry in plan.unserved:
            lacking[entry.cargo] += sign * entry.quantity
        for lot in summary.stranded(plan):
            lacking[lot.cargo] += sign * lot.quantity
    sentences = []
    for cargo, more in sorted(lacking.items(), key=lambda pair: -pair[1]):
        if round(more, 2):
            pattern = tr("{} fewer served.") if more > 0 else tr("{} more served.")
            sentences.append(pattern.format(amount(abs(more), cargo, after.units.get(cargo, ""))))
    if before.least_share is not None and after.least_share is not None:
        least = percent(after.least_share), percent(before.least_share)
        if least[0] != least[1]:
            sentences.append(tr("The worst off get {0}, not {1}.").format(*least))
    later_by = after.lateness - before.lateness
    if abs(later_by) >= SAME:
        pattern = tr("{} more lateness.") if later_by > 0 else tr("{} less lateness.")
        sentences.append(pattern.format(duration(abs(later_by))))
    if abs(after.makespan - before.makespan) >= SAME:
        sentences.append(tr("The plan ends {}.").format(_shift(after.makespan - before.makespan)))
    if before.cost is not None and after.cost is not None and round(after.cost - before.cost, 2):
        pattern = tr("It costs {} more.") if after.cost > before.cost else tr("It saves {}.")
        sentences.append(pattern.format(money(abs(after.cost - before.cost), after.currency)))
    waits = [node.later_by for node in comparison.nodes if (node.later_by or 0) >= NOTICED]
    if waits:
        pattern = tr("Villages served later: {count}, by up to {time}.")
        sentences.append(pattern.format(count=len(waits), time=duration(max(filter(None, waits)))))
    return " ".join(sentences) or tr("It costs nothing.")


def figures(comparison: client.Comparison, clock: Clock) -> str:
    """Give each plan a line."""
    lines = []
    for letter, plan, end in zip("AB", (comparison.first, comparison.second), comparison.ends):
        ends = tr("{plan} ends {time}.").format(plan=letter, time=clock.time(end))
        late = tr("Lateness: {time}.").format(time=duration(plan.lateness)) if plan.lateness else ""
        costs = "" if plan.cost is None else tr("Costs {}.").format(money(plan.cost, plan.currency))
        served = summary.undone(plan) or tr("All demand is served.")
        lines.append(" ".join(filter(None, (ends, costs, served, late))))
    return "\n".join(lines)


def shares(plan: client.Plan) -> dict[str, float]:
    """Return, by node with a daily need, the least of its shares."""
    return {ration.site: ration.share for ration in reversed(plan.rations)}


def node_difference(node: client.NodeComparison) -> str:
    """Say what matters most to a node: how much it gets, or else when."""
    more = round(node.unserved[0] - node.unserved[1], 2)
    if more:
        pattern = tr("lacks {} less") if more > 0 else tr("lacks {} more")
        return pattern.format(figure(abs(more)))
    if node.later_by is None and (node.first, node.second) != (None, None):
        return tr("only in B") if node.first is None else tr("only in A")
    return _shift(node.later_by) if node.later_by and abs(node.later_by) >= SAME else tr("same")


def _shift(later_by: float) -> str:
    return (tr("{} later") if later_by > 0 else tr("{} sooner")).format(duration(abs(later_by)))
