"""Words for people: translation, durations, and names that must never become markup."""

from __future__ import annotations

import html
import re

from qgis.PyQt.QtCore import QCoreApplication


def tr(text: str) -> str:
    """Translate a literal. pylupdate files calls of a bare tr() under this context."""
    return QCoreApplication.translate("@default", text)


def as_html(text: str) -> str:
    """Return text for a tooltip or message bar, where Qt might take it for markup."""
    return "<span>" + html.escape(text).replace("\n", "<br>") + "</span>"


def duration(minutes: float) -> str:
    """Return minutes as people say them: 42.5 min, 4 h 35 min, 3 days 4 h."""
    if round(minutes, 1) < 60:
        return tr("{minutes:g} min").format(minutes=round(minutes, 1))
    days, hours = divmod(round(minutes / 60), 24)
    if days >= 2:
        return tr("{days} days {hours} h").format(days=days, hours=hours)
    hours, rest = divmod(round(minutes), 60)
    return tr("{hours} h {minutes:02d} min").format(hours=hours, minutes=rest)


def number(value: float) -> str:
    """Return a number without a needless fraction or exponent."""
    return f"{value:.12g}"


def figure(value: float, decimals: int = 2) -> str:
    """Return a number to be read, grouped as in the helper's sentences: 12,500."""
    text = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def money(value: float, currency: str) -> str:
    """Return a cost. A large one needs no cents."""
    return f"{figure(value, 0 if abs(value) >= 100 else 2)} {currency}".strip()


def percent(share: float) -> str:
    """Return a share. One that falls short never reads as 100%."""
    return f"{min(round(100 * share), 100 if share > 1 - 1e-9 else 99)}%"


def amount(quantity: float, cargo: str, unit: str = "") -> str:
    """Return a quantity of cargo: 432 L of water, 40 evacuees."""
    count = figure(quantity)
    if unit.casefold() in (f"{cargo}s".casefold(), f"{cargo}es".casefold()):
        return f"{count} {cargo if count == '1' else unit}"
    names_the_unit = re.search(rf"(^|[\s_-]){re.escape(unit)}(e?s)?$", cargo, re.IGNORECASE)
    if unit in ("", "people") or names_the_unit:
        return f"{count} {cargo}"
    return tr("{quantity} {unit} of {cargo}").format(quantity=count, unit=unit, cargo=cargo)
