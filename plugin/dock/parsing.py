"""Reading what is typed into the dock. A ValueError says what to type instead."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from qgis.PyQt.QtCore import QLocale

from ..scenario.description import RULE_FIELDS, TIME_FIELDS
from ..text import number, tr

# The fields of sites.
RESERVED: tuple[str, ...] = (
    "id",
    "name",
    "networks",
    "split",
    "priority",
    "longitude",
    "latitude",
    *TIME_FIELDS,
)
RESERVED += RULE_FIELDS
THOUSANDS = r"[1-9]\d{0,2}\.\d{3}"


def new_id(text: str, taken: Iterable[str]) -> str:
    """Return text as an id that differs from the taken ones."""
    name = text.strip()
    if not name or set(name) & set(',;[]"'):
        raise ValueError(tr("An id must not be empty, or hold commas, brackets or quotes."))
    if name.casefold() in (*RESERVED, *(other.casefold() for other in taken)):
        raise ValueError(tr('"{name}" is taken. Choose another id.').format(name=name))
    return name


def amount(text: str) -> float | None:
    """Return a number of 0 or more, or None for no text."""
    if not text.strip():
        return None
    try:
        value = float(text.replace(QLocale().decimalPoint(), "."))
    except ValueError:
        value = math.nan
    # Where a point groups thousands, 8.000 is not meant as 8.
    is_grouped = QLocale().groupSeparator() == "." and re.fullmatch(THOUSANDS, text.strip())
    if is_grouped or not 0 <= value < math.inf:
        message = tr('"{text}" is not a number of 0 or more. Type one such as {example}.')
        raise ValueError(message.format(text=text, example=shown(1250.5)))
    return value


def moment(text: str) -> float | str | None:
    """Return minutes as a number, and a date or a time as it is: the helper judges those."""
    is_minutes = re.fullmatch(r"[\d.,\s]*", text) and len(re.findall(r"[.,]", text)) <= 1
    return amount(text) if is_minutes else text.strip()


def shown(value: float | str | None) -> str:
    """Return a number or a moment as it may be typed."""
    if isinstance(value, str):
        return value
    return "" if value is None else number(value).replace(".", QLocale().decimalPoint())
