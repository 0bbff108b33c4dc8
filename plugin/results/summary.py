"""A plan in a few sentences."""

from __future__ import annotations

from collections import defaultdict

from .. import client
from ..scenario.description import COST
from ..scenario.wording import with_villages
from ..text import amount, duration, money, percent, tr
from . import rations
from .clock import Clock


def headline(plan: client.Plan) -> str:
    """Say when the operation ends, and what it costs."""
    if plan.cost is None or not plan.routes:
        return _end(plan)
    return tr("{end}. Costs {cost}").format(end=_end(plan), cost=money(plan.cost, plan.currency))


def _end(plan: client.Plan) -> str:
    if not plan.routes:
        return tr("No vehicle has anything to do")
    clock, time = Clock.of(plan), duration(plan.makespan)
    if plan.rations and plan.days:
        pattern = tr("{days} days, to {last}") if plan.days > 1 else tr("One day")
        return pattern.format(days=plan.days, last=clock.date(plan.days))
    if not plan.start_time:
        return tr("Ends after {time}").format(time=time)
    message = tr("Ends at {clock}, after {time}")
    if clock.days > 1:
        message = tr("Ends {clock}, after {time}")
    return message.format(clock=clock.time(plan.makespan), time=time)


def best_so_far(event: client.Event, currency: str) -> str:
    """Say how far a search has come whose plans are not judged by their end."""
    if event.least_share is not None:
        return tr("So far the worst off get {} of their need").format(percent(event.least_share))
    if event.cost is not None:
        return tr("Cheapest so far: {}").format(money(event.cost, currency))
    return tr("There is a plan. Looking for a better one…")


def gap(lower_bound: float, share: float) -> str:
    """Say how far from the best a plan can be."""
    message = tr("Gap {share:.0%}: no plan can end in under {bound}.")
    return message.format(share=share, bound=duration(lower_bound))


def quality(plan: client.Plan) -> str:
    """Say what is known about a plan's distance from the best."""
    # A continued plan has no bound, and the end is not what these others are judged by.
    is_in_doubt = plan.most_served and plan.unserved
    has_other_goal = plan.objective == COST or plan.rations or is_in_doubt
    if not plan.routes or plan.continuation or has_other_goal:
        return tr("Stopped early.") if plan.interrupted else ""
    wide = tr(
        "No plan can take less than {bound}. That bound is often far out of reach, so it does not "
        "show that this plan is poor."
    )
    sentences = [gap(plan.lower_bound, plan.gap)]
    if plan.gap_is_wide:
        sentences = [wide.format(bound=duration(plan.lower_bound))]
    if plan.status == "optimal" and plan.levels:
        proof = tr("Proven best if no vehicle visits a site more than {levels}×.")
        sentences.insert(0, proof.format(levels=plan.levels))
    elif plan.status == "optimal":
        sentences = [tr("Proven: no plan ends sooner.")]
    if plan.interrupted:
        sentences.append(tr("Stopped early."))
    return " ".join(sentences)


def verdict(plan: client.Plan) -> str:
    """Say what a plan leaves undone or does late. Whoever is left behind comes first."""
    all_served = " ".join([tr("All demand is served."), *map(with_villages, plan.headline)])
    served = undone(plan) or all_served
    return f"{served} {late(plan)}".strip()


def undone(plan: client.Plan) -> str:
    """Say who is left behind and what is not served, if anything."""
    if not (plan.unserved or _left_behind(plan) or any(map(rations.is_short, plan.rations))):
        return ""
    limits = {limit.message for limit in plan.ration_limits}  # which stand above the grid
    told = [with_villages(sentence) for sentence in plan.headline if sentence not in limits]
    details = told[1:] if told else [_unserved(plan)]
    return " ".join(filter(None, (*told[:1], _left_behind(plan), *details)))


def alarm(plan: client.Plan) -> str:
    """Say the gravest of that, where there is room for one line."""
    if not plan.headline:
        return undone(plan)
    # The headline may begin with a cargo of which all is served.
    shares = [ration.share for ration in plan.rations if rations.is_short(ration)]
    short = tr("The worst off get {} of their need.").format(percent(min(shares))) if shares else ""
    return _left_behind(plan) or short or _unserved(plan)


def late(plan: client.Plan) -> str:
    """Say how many places are served after a deadline or after too long a ride, if any."""
    sentences = []
    if plan.late:
        places = len({entry.site for entry in plan.late})
        worst = max(entry.most_minutes or entry.minutes for entry in plan.late)
        pattern = tr("Late at {places} places, by up to {time}.")
        if places == 1:
            pattern = tr("Late at one place, by up to {time}.")
        sentences.append(pattern.format(places=places, time=duration(worst)))
    if plan.long_rides:
        worst = max(ride.most_minutes for ride in plan.long_rides)
        sentences.append(tr("Rides are too long, by up to {time}.").format(time=duration(worst)))
    return " ".join(sentences)


def stranded(plan: client.Plan) -> list[client.Lot]:
    """Return the pickups that have left their village, and reach no relief centre."""
    return [lot for lot in plan.continuation.stranded if lot.pickup] if plan.continuation else []


def _left_behind(plan: client.Plan) -> str:
    if plan.left_behind is not None:
        return plan.left_behind.message
    # The plans of release 0.1.0 do not say it themselves.
    places = [
        tr("{people} at {place}").format(
            people=amount(lot.quantity, lot.cargo, lot.unit), place=lot.name
        )
        for lot in stranded(plan)
    ]
    return tr("Stranded: {}.").format(", ".join(places)) if places else ""


def _unserved(plan: client.Plan) -> str:
    if not plan.unserved:
        return ""
    totals: dict[str, float] = defaultdict(float)
    for entry in plan.unserved:
        totals[entry.cargo] += entry.quantity
    amounts = ", ".join(amount(n, cargo, plan.units.get(cargo, "")) for cargo, n in totals.items())
    nodes = len({entry.site for entry in plan.unserved})
    if nodes == 1:
        return tr("Not served: {amounts}, at one village.").format(amounts=amounts)
    return tr("Not served: {amounts}, at {nodes} villages.").format(amounts=amounts, nodes=nodes)
