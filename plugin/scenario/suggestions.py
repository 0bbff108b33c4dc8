"""Suggesting layers and fields that are named in the analyst's own words.

A suggestion is written into the binding, where it can be seen and changed. So a saved project
means the same whatever a later release would suggest.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import partial

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from .. import compat
from . import forecast, lists, presets, units
from .description import (
    DELIVERY,
    FORECAST,
    HAZARD_POINTS,
    HAZARD_SHAPES,
    HAZARDS,
    LINES,
    SITE_ROLES,
    Description,
)
from .matching import match_fields, plain, rebind
from .tables import Table, all_tables, role_table

SAMPLE = 200  # features
_PLACES = "name village site place settlement camp community locality town location yard depot"
_FIELD_WORDS = {
    "name": {*_PLACES.split(), "warehouse", "store", "shelter", "port"},
    "notes": {"note", "notes", "remark", "remarks", "comment", "comments", "contact"},
}
# Fields whose values may be numbers or text, by their whole names.
_FIELD_NAMES = {
    "due": r"deadline|due_(date|by|time)|(needed|deliver|required)_by|échéance|fecha_límite|prazo",
    "opens": r"opens?_(from|on|at)|available_from|not_before",
    "hours": r"(opening|open|working)_(hours|times)",
    "berths": r"(loading_)?(bays|docks)|berth",
    "closes": r"clos(es|ing)_(at|on|time)|(evacuate|empty|clear)_by|flood(s|ed)_(at|from)",
    "keeps": r"storage_days|days_(of_)?storage|keeps_days",
    "days_left": r"days_(remaining|of_stock|of_supply|in_stock)|(stock|remaining)_days",
}
_HAZARD_FIELD_NAMES = {
    "from": r"(valid|closed|effective|flooded)_from|onset|(start|begin)s?_(at|time)",
    "until": r"(valid|closed|effective|flooded)_(to|until)|reopens(_at|_on)?|ends?_(at|time)",
    "hours": r"(closed|flooded|tide|tidal)_(hours|times)",
}
_SYNONYMS = {"truck": {"lorry", "lorries"}, "bus": {"buses", "coach", "coaches"}}
_LAYER_WORDS = {
    "depots": "depot|yard|garage",
    "warehouses": "warehouse|store|stock",
    "nodes": "node|need|demand|village",
    "ports": "port|harbou?r",
    "relief_centres": "relief_cent|shelter",
    FORECAST: "forecast|pr[eé]vis|pron[oó]stico",
    HAZARDS: "hazard|flood",
    HAZARD_POINTS: "hazard|closure|roadblock",
    "roads": "road|street|highway",
}


def choose_layer(description: Description, table: Table, layer: QgsVectorLayer | None) -> list[str]:
    """Bind a layer, keeping the choices that fit and suggesting others. Return those it lacks."""
    before = {**table.binding.spare, **table.binding.fields}
    lacking = rebind(table, layer)
    if layer is not None and table.role == FORECAST:
        forecast.suggest(description, table, layer)
    if layer is not None and table.role in HAZARD_SHAPES:
        table.binding.fields.update(_suggest_hazard_times(table, layer))
    if layer is None or table.role not in SITE_ROLES:
        return lacking
    lists.adopt_fields(table, layer, suggested=True)
    suggested = _suggest_fields(description, table, layer)
    table.binding.fields.update(suggested)
    for key, name in match_fields(table, layer.fields().names()).items():
        if key in suggested or (key in before and key not in table.binding.fields):
            field_changed(description, table, key, name)
    return [name for name in lacking if name not in (before.get(key) for key in suggested)]


def field_changed(description: Description, table: Table, key: str, name: str) -> None:
    """Another field may count in other units: follow its name, or else have the user say."""
    table.binding.spare.pop(key, None)
    table.binding.per_head.pop(key, None)
    cargo = next((c for c in description.cargo if c.id == key and c.kind == DELIVERY), None)
    if table.role != "nodes" or cargo is None:
        table.binding.times.pop(key, None)
    elif units.told_by(description, name, cargo) in units.titles(description):
        units.choose(description, cargo, units.told_by(description, name, cargo))
    elif name:
        table.binding.times.pop(key, None)
        cargo.is_guess = True


def guess_layers(
    description: Description, layers: Iterable[QgsVectorLayer], meant: Iterable[QgsVectorLayer] = ()
) -> None:
    """Bind each table to the first layer that its name suggests, or else its fields.

    Layers that are meant for the scenario need neither, where only one of them would do.
    """
    free, meant = list(layers), list(meant)
    by_id = {layer.id(): layer for layer in free}
    # A "flood forecast" is no layer of hazards.
    tables = sorted(all_tables(description), key=lambda table: table.role != FORECAST)
    for suits in (_is_named_for, _looks_like, _would_do):
        for table in tables:
            found = [layer for layer in free if suits(description, table, layer)]
            if suits is _would_do:
                found = [layer for layer in found if layer in meant]
                found = found if len(found) == 1 else []
            if found and not table.binding.layer:
                table.binding.layer = found[0].id()
                free.remove(found[0])
    nodes, depots = (by_id.get(description.layers[role].layer) for role in ("nodes", "depots"))
    if nodes is not None:
        _add_named_cargo(description, nodes)
    stores = role_table(description, "warehouses")
    if depots is not None and not stores.binding.layer and _counts_any(description, stores, depots):
        stores.binding.layer = depots.id()  # a yard has both vehicles and stock
    for table in all_tables(description):
        choose_layer(description, table, by_id.get(table.binding.layer))


def _would_do(description: Description, table: Table, layer: QgsVectorLayer) -> bool:
    return table.role in ("nodes", LINES) and layer.geometryType() == table.shape


def _is_named_for(description: Description, table: Table, layer: QgsVectorLayer) -> bool:
    words = _LAYER_WORDS.get(table.name, re.escape(table.name))
    is_named = re.search(f"(^|_)({words})", plain(layer.name()))
    if layer.geometryType() != table.shape:
        return False
    return is_named is not None or (table.role == FORECAST and bool(forecast.step_field(layer)))


def _looks_like(description: Description, table: Table, layer: QgsVectorLayer) -> bool:
    if layer.geometryType() != table.shape:
        return False
    if table.role == LINES:
        return bool({"highway", "fclass"} & set(map(plain, layer.fields().names())))
    return table.role in ("depots", "nodes") and _counts_any(description, table, layer)


def _counts_any(description: Description, table: Table, layer: QgsVectorLayer) -> bool:
    keys = {*match_fields(table, layer.fields().names())}
    keys |= {*_suggest_fields(description, table, layer)}
    return any(column.is_quantity and column.key in keys for column in table.columns)


def _add_named_cargo(description: Description, layer: QgsVectorLayer) -> None:
    numeric = [name for name, values in _sample(layer).items() if _are_numbers(values)]
    for preset in presets.CARGO:
        is_known = any(cargo.id == preset for cargo in description.cargo)
        if not is_known and any(_mentions(name, preset) for name in numeric):
            presets.add_cargo(description, preset)


def _suggest_fields(
    description: Description, table: Table, layer: QgsVectorLayer
) -> dict[str, str]:
    matched = match_fields(table, layer.fields().names())
    values = {name: v for name, v in _sample(layer).items() if name not in matched.values()}
    numbers = [name for name in values if _are_numbers(values[name])]
    texts = [name for name in values if values[name] and name not in numbers]
    open_keys = {c.key for c in table.columns} - {*matched, *table.binding.fields}
    found: dict[str, str] = {}

    def suggest(key: str, names: list[str], suits: Callable[[str], object]) -> None:
        fitting = [name for name in names if suits(name) and name not in found.values()]
        if len(fitting) > 1:  # a name among codes, or the total among its parts
            fitting = [name for name in fitting if _has_any({"name", "total"}, name)]
        if key in open_keys and key not in found and len(fitting) == 1:
            found[key] = fitting[0]

    def is_distinct(name: str) -> bool:
        return len(set(values[name])) > 0.8 * len(values[name])

    for column in table.columns:
        if column.is_quantity and table.role != "ports":
            suggest(column.key, numbers, partial(_mentions, key=column.key))
    for key, pattern in _FIELD_NAMES.items():
        suggest(key, [*numbers, *texts], partial(_is_called, pattern))
    for key, words in _FIELD_WORDS.items():
        suggest(key, texts, partial(_has_any, words))
    if "id" not in matched:
        suggest("name", [name for name in texts if is_distinct(name)][:1], bool)
    deliveries = [cargo.id for cargo in description.cargo if cargo.kind == DELIVERY]
    has_needs = {*deliveries} & {*matched, *found}
    if table.role == "nodes" and deliveries and not has_needs and not description.is_format_1:
        suggest(deliveries[0], numbers, partial(_has_any, units.HEAD_WORDS))
    return found


def _suggest_hazard_times(table: Table, layer: QgsVectorLayer) -> dict[str, str]:
    names = layer.fields().names()
    settled = {*match_fields(table, names), *table.binding.fields}
    open_keys = {column.key for column in table.columns} - settled
    found = {}
    for key, pattern in _HAZARD_FIELD_NAMES.items():
        fitting = [name for name in names if _is_called(pattern, name)]
        if key in open_keys and len(fitting) == 1:
            found[key] = fitting[0]
    return found


def _is_called(pattern: str, name: str) -> bool:
    return re.fullmatch(pattern, "_".join(units.words(re.sub(r"\(.*\)", "", name)))) is not None


def _has_any(words: Iterable[str], name: str) -> bool:
    return not {*words}.isdisjoint(units.words(name))


def _mentions(name: str, key: str) -> bool:
    wanted = {word.rstrip("s") for word in units.words(key)}
    given = units.words(name)
    is_synonym = bool(_SYNONYMS.get(key, set()) & {*given})
    return is_synonym or (bool(wanted) and wanted <= {word.rstrip("s") for word in given})


def _sample(layer: QgsVectorLayer) -> dict[str, list[str]]:
    """Return each field's first values, as text, without the empty ones."""
    values: dict[str, list[str]] = {name: [] for name in layer.fields().names()}
    for feature in layer.getFeatures(QgsFeatureRequest().setLimit(SAMPLE)):
        for column, value in zip(values.values(), feature.attributes()):
            if not compat.is_null(value) and str(value).strip():
                column.append(str(value).strip())
    return values


def _are_numbers(values: list[str]) -> bool:
    """A few cells such as "n/a" do not make a column text. Check will name them."""
    return sum(bool(re.fullmatch(r"[\d\s.,']+", value)) for value in values) > len(values) / 2
