"""What a plan's account can be grouped by, and its totals in a sentence."""

from __future__ import annotations

from pathlib import Path

from .. import client
from ..scenario import identity
from ..scenario.description import RULE_FIELDS, TIME_FIELDS
from ..text import amount, figure, money, tr

FEW = 12  # values, up to which numbers are taken for classes, such as priorities or zones


def groupings(scenario: Path, plan: client.Plan) -> list[str]:
    """Return the nodes' fields that put them into groups, from a scenario kept with its plan."""
    nodes = [values for _, values in identity.sites_of(scenario, "nodes")]
    cargo = {name for route in plan.routes for stop in route.stops for name in stop.load}
    cargo |= {entry.cargo for entry in plan.unserved}
    others = {"id", "notes", "networks", "split", *TIME_FIELDS, *RULE_FIELDS, *cargo}

    def groups(key: str) -> bool:
        values = {str(node[key]) for node in nodes if node.get(key) not in (None, "")}
        is_text = any(isinstance(node.get(key), str) for node in nodes)
        return bool(values) and (is_text or len(values) <= FEW)

    keys = dict.fromkeys(key for node in nodes for key in node if key not in others)
    return sorted(filter(groups, keys), key=lambda key: key == "name")


def totals(account: client.Account) -> str:
    """Say what the account comes to."""
    parts = [amount(entry.total, entry.cargo, entry.unit) for entry in account.cargo if entry.total]
    if account.people_reached:
        parts.append(tr("{} people reached").format(figure(account.people_reached, 0)))
    if account.cost is not None:
        parts.append(money(account.cost, account.currency))
    return "; ".join(parts)
