"""The keys of scenario.json, which the helper's messages name, as the panel calls them."""

from __future__ import annotations

import re

from ..text import tr


def title_of(key: str) -> str:
    """Return what the panel calls a key."""
    return _titles().get(key, key)


def for_the_panel(message: str) -> str:
    """Return a message in which keys are words, and which says where the panel has them."""
    controls = {
        '"format": ': tr("Switch…"),
        '"without_position"': tr("Leave out rows without a position"),
        '"height"': tr("Vehicles > Size"),
        '"width"': tr("Vehicles > Size"),
        '"daily"': tr("Cargo > Every day"),
        '"keeps"': tr("Cargo > Can store"),
        '"until"': tr("Vehicles > Limits and cost"),
        '"fords"': tr("Vehicles > Size"),
        '"profile"': tr("Networks > Lines in use"),
        '_field"': tr("Networks > Columns"),
        '_speeds"': tr("Networks > Add speed"),
        '"snap"': tr("Networks > Farthest site"),
        '"join"': tr("Networks > Join lines"),
        '"tolerance"': tr("Networks > Close gaps"),
    }
    titles = _titles()
    keys = rf'"?\b({"|".join(titles)})\b"?'
    named = [control for key, control in controls.items() if key in message]
    named += [tr("Vehicles")] if re.search(keys, message) else []
    worded = re.sub(keys, lambda key: titles[key[1]], with_villages(message))
    if "start_time" in message:
        return worded + " " + tr("(In the panel, under Solve: Starts at)")
    if '"days"' in message:
        return worded + " " + tr("(In the panel, under Solve: Lasts)")
    if named:
        where = "; ".join(dict.fromkeys(named))
        return worded + " " + tr("(In the panel, under Describe: {})").format(where)
    return worded


def with_villages(message: str) -> str:
    """Return a message that says village where the helper says node."""
    return re.sub(
        r"\b([Tt]h(?:e|is)|[Aa]|simultaneous|each|[Nn]o|\d+) node", r"\1 village", message
    )


def _titles() -> dict[str, str]:
    return {
        "gross_weight": tr("weight when full"),
        "max_weight": tr("load in kg"),
        "max_volume": tr("load in m³"),
        "refuel_time": tr("time to refuel"),
        "max_travel": tr("most travel"),
        "cost_per_hour": tr("cost an hour"),
        "cost_per_day": tr("cost a day"),
        "cost_per_km": tr("cost a km"),
        "axle_load": tr("axle load"),
        "four_wheel_drive": tr("four-wheel drive"),
    }
