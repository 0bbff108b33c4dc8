"""Generate a street network of a given size as a scenario, the same every time."""

from __future__ import annotations

import json
import math
import random
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

SITES = 300
SEGMENTS_PER_STREET = 5
KEPT_SHARE = 0.75  # of a full grid's streets, which leaves dead ends and scraps
BLOCK_DEGREES = 0.0015

Feature = dict[str, Any]


def write_scenario(folder: Path, segments: int) -> None:
    """Write about that many segments: a winding grid with gaps, partly fast, partly one-way."""
    folder.mkdir(parents=True)
    side = round(math.sqrt(segments / SEGMENTS_PER_STREET / KEPT_SHARE / 2))
    chance = random.Random(1)
    write_layer(folder / "roads.geojson", streets(side, chance))
    write_layer(folder / "depots.geojson", [site("D1", side, chance, truck=1)])
    write_layer(folder / "warehouses.geojson", [site("W1", side, chance, water=SITES)])
    write_layer(
        folder / "nodes.geojson", (site(f"N{n}", side, chance, water=1) for n in range(SITES - 2))
    )
    roads = {
        "id": "roads",
        "lines": "roads.geojson",
        "speed": 35,
        "speed_field": "maxspeed",
        "oneway_field": "oneway",
    }
    scenario = {
        "format": 1,
        "name": "Generated streets",
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1, "volume": 1}],
        "vehicle_types": [
            {"id": "truck", "networks": ["roads"], "speed": 90, "handling": {"water": 1}}
        ],
        "networks": [roads],
        "layers": {name: f"{name}.geojson" for name in ("depots", "warehouses", "nodes")},
    }
    (folder / "scenario.json").write_text(json.dumps(scenario), encoding="utf-8")


def streets(side: int, chance: random.Random) -> Iterator[Feature]:
    for x in range(side):
        for y in range(side):
            for east, north, is_main in ((1, 0, y % 10 == 0), (0, 1, x % 10 == 0)):
                if chance.random() >= KEPT_SHARE:
                    continue
                shares = (step / SEGMENTS_PER_STREET for step in range(1, SEGMENTS_PER_STREET))
                bends = [
                    place(
                        x + east * s + chance.gauss(0, 0.02), y + north * s + chance.gauss(0, 0.02)
                    )
                    for s in shares
                ]
                oneway = "no" if is_main else chance.choices(["no", "yes", "-1"], [8, 1, 1])[0]
                line = [place(x, y), *bends, place(x + east, y + north)]
                yield feature(
                    "LineString", line, {"maxspeed": 70 if is_main else None, "oneway": oneway}
                )


def site(name: str, side: int, chance: random.Random, **quantities: int) -> Feature:
    return feature(
        "Point", place(chance.uniform(0, side), chance.uniform(0, side)), {"id": name, **quantities}
    )


def place(x: float, y: float) -> list[float]:
    return [round(30 + x * BLOCK_DEGREES, 7), round(10 + y * BLOCK_DEGREES, 7)]


def feature(kind: str, coordinates: list[Any], properties: dict[str, Any]) -> Feature:
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": kind, "coordinates": coordinates},
    }


def write_layer(path: Path, features: Iterable[Feature]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type":"FeatureCollection","features":[')
        for index, item in enumerate(features):
            file.write((",\n" if index else "\n") + json.dumps(item, separators=(",", ":")))
        file.write("\n]}\n")
