"""A description as scenario.json, in both directions."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .description import (
    DELIVERY,
    DIRECT,
    LINES,
    MATRIX,
    PICKUP,
    Binding,
    Cargo,
    Description,
    Network,
    VehicleType,
)
from .tables import line_columns, network_table, role_table

FILE = "scenario.json"
FORMAT = 1
START_TIME = r"(\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?"


class NotPlainError(Exception):
    """The file is not a scenario.json as the helper writes them. The helper may still read it."""


def write(description: Description, fields: Mapping[str, Mapping[str, str]], folder: Path) -> Path:
    """Write scenario.json. Fields holds, by file, the columns of each exported layer."""
    files = {role: role_table(description, role).file for role in description.layers}
    document = {
        "format": FORMAT,
        "name": description.name,
        "description": description.description,
        "start_time": description.start_time,
        "schematic": description.schematic or None,
        "cargo": [_given(asdict(cargo)) for cargo in description.cargo],
        "vehicle_types": [
            _given(asdict(vehicle_type)) for vehicle_type in description.vehicle_types
        ],
        "networks": [
            _given(_network_keys(description, network, fields)) for network in description.networks
        ],
        "layers": {role: file for role, file in files.items() if file in fields},
    }
    path = folder / FILE
    path.write_text(
        json.dumps(_given(document), indent=2, ensure_ascii=False) + "\n", encoding="utf-8"
    )
    return path


def read(path: Path) -> Description:
    """Read scenario.json. A binding's layer is the path of its file, until that is opened."""
    try:
        document = json.loads(path.read_text(encoding="utf-8-sig"))
        if document.pop("format") != FORMAT or "options" in document:
            raise NotPlainError
        document.pop("$schema", None)
        layers = document.pop("layers")
        document["cargo"] = [Cargo(**keys) for keys in document["cargo"]]
        document["vehicle_types"] = [VehicleType(**keys) for keys in document["vehicle_types"]]
        document["networks"] = [_network(keys, path.parent) for keys in document["networks"]]
        description = Description(**document)
        for role, file in layers.items():
            description.layers[role].layer = str(path.parent / file)
        if not _is_plain(description):
            raise NotPlainError
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        raise NotPlainError from error
    return description


def _given(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value not in (None, "")}


def _network_keys(
    description: Description, network: Network, fields: Mapping[str, Mapping[str, str]]
) -> dict[str, Any]:
    keys: dict[str, Any] = {
        "id": network.id,
        "listed_only": network.listed_only,
        "speed": network.speed,
    }
    if network.kind == DIRECT:
        return {**keys, DIRECT: True}
    file = network_table(description, network).file
    keys[network.kind] = file
    if network.kind == LINES:
        keys.update(snap=network.snap, join=network.join, tolerance=network.tolerance)
        keys.update({f"{key}_field": key for key in fields[file]})
    return keys


def _network(keys: dict[str, Any], folder: Path) -> Network:
    (kind,) = (kind for kind in (LINES, DIRECT, MATRIX) if keys.get(kind))
    file = keys.pop(kind)
    binding = Binding("" if kind == DIRECT else str(folder / file))
    if kind == LINES:
        binding.fields = {
            column.key: keys.pop(f"{column.key}_field", "") for column in line_columns()
        }
    return Network(**keys, kind=kind, binding=binding)


def _is_plain(description: Description) -> bool:
    """Say whether every value has its exact type and spelling, and needs no interpreting."""
    cargo, types, networks = description.cargo, description.vehicle_types, description.networks
    texts = [description.name, description.description, description.start_time]
    texts += [c.id for c in cargo] + [t.id for t in types] + [n.id for n in networks]
    numbers = [n for c in cargo for n in (c.weight, c.volume)]
    numbers += [n for t in types for n in (t.start, *t.handling.values())]
    limits = [n for t in types for n in (t.speed, t.max_weight, t.max_volume)]
    limits += [n for network in networks for n in (network.speed, network.snap, network.tolerance)]
    flags = [description.schematic, *(t.returns for t in types), *(n.listed_only for n in networks)]
    return (
        all(isinstance(text, str) and text == text.strip() for text in texts)
        and re.fullmatch(START_TIME, description.start_time) is not None
        and all(type(n) in (int, float) for n in [*numbers, *(n for n in limits if n is not None)])
        and all(isinstance(flag, bool) for flag in flags)
        and all(c.kind in (DELIVERY, PICKUP) for c in cargo)
        and all(n.join in ("vertices", "crossings") for n in networks)
        and all(set(t.handling) <= {c.id for c in cargo} for t in types)
        and all(
            isinstance(t.networks, list) and set(t.networks) <= {n.id for n in networks}
            for t in types
        )
    )
