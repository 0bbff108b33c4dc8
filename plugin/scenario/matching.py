"""Finding, by name, the field for a column."""

from __future__ import annotations

import difflib
import re
from collections.abc import Sequence
from functools import cache

from qgis.core import QgsVectorLayer

from .. import compat
from .description import LINES
from .tables import Column, Table

SHAPEFILE_NAME_LENGTH = 10
STATUS = "closed"  # a field of its own, of which the helper warns, and no slip for "closes"


def match_fields(table: Table, names: Sequence[str]) -> dict[str, str]:
    """Return each column's field, if any: the chosen one, or else the only one of its name."""
    matched = {}
    for column in table.columns:
        name = table.binding.fields.get(column.key)
        if name is None and not column.is_automatic:
            name = _by_name(column, table.columns, names)
        if name and name in names:
            matched[column.key] = name
    return matched


def near_misses(table: Table, names: Sequence[str]) -> dict[str, str]:
    """Return, for each column left without a field, an unused field that looks meant for it."""
    matched = match_fields(table, names)
    unused = {plain(name): name for name in names if name not in matched.values()}
    unused.pop(STATUS, None)
    misses = {}
    for column in table.columns:
        is_settled = column.key in matched or column.key in table.binding.fields
        if is_settled or column.is_automatic or column.key == "id":  # a fid is no site's id
            continue
        key = plain(column.key)
        close = difflib.get_close_matches(key, unused, n=1, cutoff=0.78)
        if column.is_quantity or column.key == "closes":
            close += [name for name in unused if key[:SHAPEFILE_NAME_LENGTH] in name]
        if close:
            misses[column.key] = unused[close[0]]
    return misses


def other_fields(table: Table, names: Sequence[str], texts: Sequence[str]) -> list[str]:
    """Return the fields that are exported under their own names, for the helper to read or doubt.

    The helper must not take one of them for a chosen field or, except in lines, for any column.
    Texts are the fields that hold no numbers.
    """
    used, keys = match_fields(table, names).values(), [plain(c.key) for c in table.columns]
    if table.role == LINES:
        alike = {plain(name).replace("_", "") for name in used}
        return [name for name in names if name in used or plain(name).replace("_", "") not in alike]

    def is_like_a_column(name: str) -> bool:
        if name == STATUS:
            return False
        # Every site is exported with its id and name, and an account may go by district_name.
        is_label = table.role == "nodes" and name in map(plain, texts)
        wanted = [key for key in keys if not (is_label and key in ("id", "name"))]
        mentions = any(key[:SHAPEFILE_NAME_LENGTH] in name for key in wanted)
        return mentions or bool(difflib.get_close_matches(name, keys, cutoff=0.65))

    return [name for name in names if name not in used and not is_like_a_column(plain(name))]


def rebind(table: Table, layer: QgsVectorLayer | None) -> list[str]:
    """Change to another layer, with the choices that fit it. Return the fields that it lacks.

    Those choices are put by, and return with a layer that has their fields.
    """
    binding, names = table.binding, layer.fields().names() if layer is not None else []
    in_use, choices = binding.fields, {**binding.spare, **binding.fields}
    binding.layer = layer.id() if layer is not None else ""
    binding.fields = {}
    binding.spare = {}
    for key, name in choices.items():
        found = name if name in ("", *names) else _spelled(_spellings(name), names)
        if found or not name:
            binding.fields[key] = found
        else:
            binding.spare[key] = name
    return [name for key, name in binding.spare.items() if key in in_use and layer is not None]


def map_fields(layer: QgsVectorLayer) -> list[str]:
    """Return the fields of type map. QGIS reads plain values in those as NULL.

    In older releases, a GeoJSON field that mixes numbers and text gets this type.
    """
    map_type = compat.field("", dict).type()
    return [field.name() for field in layer.fields() if field.type() == map_type]


@cache
def plain(name: str) -> str:
    """Return a name without what never matters: letter case, and how words are parted."""
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


def _by_name(column: Column, columns: Sequence[Column], names: Sequence[str]) -> str:
    whole, cut = _spellings(column.key)
    is_unique = sum(plain(other.key).startswith(cut) for other in columns) == 1
    return _spelled([whole, *column.aliases, *([cut] if is_unique else [])], names)


def _spellings(name: str) -> tuple[str, str]:
    return plain(name), plain(name)[:SHAPEFILE_NAME_LENGTH]


def _spelled(spellings: Sequence[str], names: Sequence[str]) -> str:
    for spelling in spellings:
        found = [name for name in names if plain(name) == spelling]
        if found:
            return found[0] if len(found) == 1 else ""
    return ""
