"""A description as scenario.json, in both directions."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .description import (
    ANYWHERE,
    DELIVERY,
    DEPOT,
    DIRECT,
    HAZARDS,
    LEAVE_OUT,
    LINES,
    MATRIX,
    NEWEST_FORMAT,
    PICKUP,
    PROFILES,
    RATES,
    ROAD,
    SITE_ROLES,
    ZONE,
    Binding,
    Cargo,
    Description,
    Network,
    Speed,
    VehicleType,
)
from .tables import line_columns, network_table, role_table
from .units import counts_people

FILE = "scenario.json"
START_TIME = rf"(\d{{4}}-\d\d-\d\dT\d\d:\d\d(:\d\d)?({ZONE})?)?"
Fields = Mapping[str, Mapping[str, str]]  # by file, the matched fields of each exported layer
_OWN_KEYS = {"options", "scenario_format", "is_guess", "binding", "speeds"}
_OWN_KEYS |= {"added", "amendments", "overrulings", "only_where_cut_off", "forecast"}
_FORMAT_2_KEYS = {"unit", "gross_weight", "profile", "class_speeds", "field_speeds", "obstacles"}
_FORMAT_2_KEYS |= {"due", "stop_time", "hours", "overnight", "endurance", "refuel_time"}
_FORMAT_3_KEYS = {"apart", "height", "width", "axle_load", "four_wheel_drive", "fords"}
_FORMAT_3_KEYS |= {"without_position", "max_ride", "days", "currency", "daily", "keeps"}
_FORMAT_3_KEYS |= {"until", "max_travel", *RATES}


class NotPlainError(Exception):
    """The file is not a scenario.json as the helper writes them. The helper may still read it."""


def write(description: Description, fields: Fields, folder: Path) -> Path:
    """Write scenario.json."""
    left_out = _foreign_keys(description.scenario_format)

    def given(keys: dict[str, Any]) -> dict[str, Any]:
        return {k: v for k, v in keys.items() if v not in (None, "") and k not in left_out}

    cargo = [{**asdict(cargo), "apart": cargo.apart or None} for cargo in description.cargo]
    layers = {role: _layer(description, role, fields) for role in (*SITE_ROLES, HAZARDS)}
    document = {
        "format": description.scenario_format,
        "name": description.name,
        "description": description.description,
        "start_time": description.start_time,
        "days": description.days,
        "currency": description.currency,
        "schematic": description.schematic or None,
        "without_position": description.without_position,
        "cargo": [given(keys) for keys in cargo],
        "vehicle_types": [given(asdict(kind)) for kind in description.vehicle_types],
        "networks": [given(_network_keys(description, n, fields)) for n in description.networks],
        "layers": given(layers),
    }
    path = folder / FILE
    path.write_text(
        json.dumps(given(document), indent=2, ensure_ascii=False) + "\n", encoding="utf-8"
    )
    return path


def read(path: Path) -> Description:
    """Read scenario.json. A binding's layer is the path of its file, until that is opened."""
    try:
        document = json.loads(path.read_text(encoding="utf-8-sig"))
        version, layers = document.pop("format"), document.pop("layers")
        refused = _foreign_keys(version)
        parts = [document, *document["cargo"], *document["vehicle_types"], *document["networks"]]
        if not 1 <= version <= NEWEST_FORMAT or any(refused & {*keys} for keys in parts):
            raise NotPlainError
        document.pop("$schema", None)
        document["cargo"] = [Cargo(**keys) for keys in document["cargo"]]
        document["vehicle_types"] = [VehicleType(**keys) for keys in document["vehicle_types"]]
        document["networks"] = [_network(n, path.parent, version) for n in document["networks"]]
        description = Description(**document, scenario_format=version)
        for role, layer in layers.items():
            if role not in (*SITE_ROLES, HAZARDS) or (version == 1 and not isinstance(layer, str)):
                raise NotPlainError
            description.layers[role] = _binding(layer, path.parent)
        if not _is_plain(description):
            raise NotPlainError
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        raise NotPlainError from error
    return description


def _foreign_keys(version: int) -> set[str]:
    """Return the keys of a description that a scenario of some format does not have."""
    later = {1: _FORMAT_2_KEYS | _FORMAT_3_KEYS, 2: _FORMAT_3_KEYS}
    return _OWN_KEYS | later.get(version, set())


def _layer(description: Description, role: str, fields: Fields) -> str | dict[str, Any]:
    table = role_table(description, role)
    if table.file not in fields:
        return ""
    times: dict[str, dict[str, Any]] = {
        k: {"field": k, "times": n}
        for k, n in table.binding.times.items()
        if k in fields[table.file]
    }
    can_count_heads = description.has_format_3 and role == "nodes"
    for key, product in times.items():
        if can_count_heads and counts_people(table.binding, key, fields[table.file][key]):
            product["per_head"] = True  # which the field's name no longer tells
    return {"file": table.file, "fields": times} if times else table.file


def _network_keys(description: Description, network: Network, fields: Fields) -> dict[str, Any]:
    keys: dict[str, Any] = {
        "id": network.id,
        "name": network.name,
        "listed_only": network.listed_only,
        "speed": network.speed,
    }
    table = network_table(description, network)
    file = table.extract_file if table.extract_file in fields else table.file
    if network.kind == DIRECT:
        obstacles = {"obstacles": file, "snap": network.snap} if file in fields else {}
        return {**keys, DIRECT: True, **obstacles}
    keys[network.kind] = file
    if network.kind == LINES:
        speeds: dict[str, dict[str, float]] = {}
        for speed in network.speeds:
            if speed.value:
                speeds.setdefault(speed.field, {})[speed.value] = speed.kmh
        keys.update(snap=network.snap, join=network.join, tolerance=network.tolerance)
        keys.update(profile=network.profile, class_speeds=speeds.pop("", None))
        keys.update(field_speeds=speeds or None)
        keys.update({f"{key}_field": name for key, name in fields[file].items()})
    return keys


def _binding(layer: str | dict[str, Any], folder: Path) -> Binding:
    if isinstance(layer, str):
        return Binding(str(folder / layer))
    if {*layer} - {"file", "fields"}:
        raise NotPlainError
    binding = Binding(str(folder / layer["file"]))
    for key, choice in layer.get("fields", {}).items():
        if isinstance(choice, str):
            binding.fields[key] = choice
        elif {*choice} - {"per_head"} == {"field", "times"}:
            binding.fields[key], binding.times[key] = choice["field"], choice["times"]
            if "per_head" in choice:
                binding.per_head[key] = choice["per_head"]
        else:
            raise NotPlainError
    return binding


def _network(keys: dict[str, Any], folder: Path, version: int) -> Network:
    (kind,) = (kind for kind in (LINES, DIRECT, MATRIX) if keys.get(kind))
    file = keys.pop(kind)
    if kind == DIRECT:
        file = keys.pop("obstacles", "")
    binding, speeds = Binding(str(folder / file) if file else ""), []
    if kind == LINES:
        columns = line_columns(version == 1)
        binding.fields = {column.key: keys.pop(f"{column.key}_field", "") for column in columns}
        by_field = {"": keys.pop("class_speeds", {}), **keys.pop("field_speeds", {})}
        speeds = [Speed(name, *pair) for name, by in by_field.items() for pair in by.items()]
    return Network(**keys, kind=kind, binding=binding, speeds=speeds)


def _is_plain(description: Description) -> bool:
    """Say whether every value has its exact type and spelling, and needs no interpreting."""
    cargo = description.cargo
    types = description.vehicle_types
    networks = description.networks
    texts = [description.name, description.description, description.start_time]
    texts += [description.currency]
    texts += [c.id for c in cargo] + [t.id for t in types] + [n.id for n in networks]
    texts += [c.unit for c in cargo] + [t.hours for t in types]
    numbers = [n for c in cargo for n in (c.weight, c.volume)]
    numbers += [n for t in types for n in (t.start, *t.handling.values())]
    numbers += [n for binding in description.bindings() for n in binding.times.values()]
    numbers += [speed.kmh for network in networks for speed in network.speeds]
    limits = [n for t in types for n in (t.speed, t.max_weight, t.max_volume, t.gross_weight)]
    limits += [n for t in types for n in (t.stop_time, t.endurance, t.refuel_time)]
    limits += [n for t in types for n in (t.height, t.width, t.axle_load)]
    limits += [n for c in cargo for n in (c.max_ride, c.keeps)]
    limits += [getattr(t, key) for t in types for key in ("max_travel", *RATES)]
    limits += [t.until for t in types if not isinstance(t.until, str)]
    limits += [c.due for c in cargo if not isinstance(c.due, str)]
    limits += [n for network in networks for n in (network.speed, network.snap, network.tolerance)]
    flags = [description.schematic, *(t.returns for t in types), *(n.listed_only for n in networks)]
    flags += [flag for t in types for flag in (t.four_wheel_drive, t.fords) if flag is not None]
    flags += [c.daily for c in cargo if c.daily is not None]
    flags += [flag for binding in description.bindings() for flag in binding.per_head.values()]
    conditions = (
        description.days is None or (type(description.days) is int and description.days > 0),
        type(description.scenario_format) is int,
        description.without_position in ("", LEAVE_OUT),
        all(isinstance(c.apart, list) and {*c.apart} <= {c.id for c in cargo} for c in cargo),
        all(isinstance(text, str) and text == text.strip() for text in texts),
        re.fullmatch(START_TIME, description.start_time) is not None,
        all(type(n) in (int, float) for n in [*numbers, *(n for n in limits if n is not None)]),
        all(isinstance(flag, bool) for flag in flags),
        all(c.kind in (DELIVERY, PICKUP) for c in cargo),
        all(n.join in ("vertices", "crossings") and n.profile in ("", *PROFILES) for n in networks),
        all(t.overnight in ("", DEPOT, ANYWHERE, ROAD) for t in types),
        all(set(t.handling) <= {c.id for c in cargo} for t in types),
        all(isinstance(t.networks, list) for t in types),
        all(set(t.networks) <= {n.id for n in networks} for t in types),
    )
    return all(conditions)
