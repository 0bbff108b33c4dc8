"""Finding, by name, the field for a column and the layer for a role."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Sequence

from qgis.core import QgsVectorLayer

from .. import compat
from .description import HAZARDS, LINES
from .tables import Column, Table

SHAPEFILE_NAME_LENGTH = 10
_LAYER_WORDS = {
    "depots": ("depot", "yard", "garage"),
    "warehouses": ("warehouse", "store", "stock"),
    "nodes": ("node", "need", "demand", "village"),
    "ports": ("port", "harbour", "harbor"),
    "relief_centres": ("relief_cent", "shelter"),
    HAZARDS: ("hazard", "flood"),
    "roads": ("road", "street", "highway"),
}


def match_fields(table: Table, names: Sequence[str]) -> dict[str, str]:
    """Return each column's field, if any: chosen by hand, or else the only one of its name."""
    matched = {}
    for column in table.columns:
        name = table.binding.fields.get(column.key)
        if name is None:
            name = _by_name(column, table.columns, names)
        if name in names:
            matched[column.key] = name
    return matched


def near_misses(table: Table, names: Sequence[str]) -> dict[str, str]:
    """Return, for each column left without a field, an unused field that looks meant for it."""
    matched = match_fields(table, names)
    unused = {_plain(name): name for name in names if name not in matched.values()}
    misses = {}
    for column in table.columns:
        if column.key in matched or column.key in table.binding.fields:
            continue
        key = _plain(column.key)
        close = difflib.get_close_matches(key, unused, n=1, cutoff=0.78)
        if column.is_quantity:
            close += [name for name in unused if key[:SHAPEFILE_NAME_LENGTH] in name]
        if close:
            misses[column.key] = unused[close[0]]
    return misses


def misread_fields(table: Table, layer: QgsVectorLayer) -> list[str]:
    """Return the matched fields of type map. QGIS reads plain values in those as NULL.

    A GeoJSON field that mixes numbers and text gets this type.
    """
    fields, map_type = layer.fields(), compat.field("", dict).type()
    matched = match_fields(table, fields.names()).values()
    return [name for name in matched if fields.field(name).type() == map_type]


def guess_layers(tables: Iterable[Table], layers: Iterable[QgsVectorLayer]) -> None:
    """Bind each table to the first layer whose name and geometry suggest it."""
    free = list(layers)
    for table in tables:
        geometry = {LINES: compat.LINE, HAZARDS: compat.POLYGON}.get(table.role, compat.POINT)
        words = "|".join(_LAYER_WORDS.get(table.name, [re.escape(table.name)]))
        for layer in free:
            if layer.geometryType() == geometry and re.search(
                f"(^|_)({words})", _plain(layer.name())
            ):
                table.binding.layer = layer.id()
                free.remove(layer)
                break


def _by_name(column: Column, columns: Sequence[Column], names: Sequence[str]) -> str:
    key = _plain(column.key)
    spellings = [key, *column.aliases]
    cut = key[:SHAPEFILE_NAME_LENGTH]
    if sum(_plain(other.key).startswith(cut) for other in columns) == 1:
        spellings.append(cut)
    for spelling in spellings:
        found = [name for name in names if _plain(name) == spelling]
        if found:
            return found[0] if len(found) == 1 else ""
    return ""


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())
