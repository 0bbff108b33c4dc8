"""Collects a sample's features and writes them as a scenario folder."""

import json
import math
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

KILOMETRES_PER_DEGREE = 111.2
SCENARIO_LAYERS = ("depots", "warehouses", "nodes", "ports", "relief_centres", "hazards")


class Sheet:
    """A map sheet whose centre lies at a longitude and latitude."""

    def __init__(self, longitude: float, latitude: float, scenario: dict[str, Any]) -> None:
        self._longitude, self._latitude, self._scenario = longitude, latitude, scenario
        self._layers: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def site(
        self, layer: str, name: str, point: complex, networks: str = "", **fields: object
    ) -> complex:
        """Add a site, numbered within its layer, and return its point."""
        site_id = f"{layer[0].upper()}{len(self._layers[layer]) + 1}"
        fields = {"id": site_id, "name": name, "networks": networks, **fields}
        self._add(layer, "Point", self._degrees(point), fields)
        return point

    def line(self, layer: str, points: Sequence[complex], **fields: object) -> None:
        """Add a line."""
        self._add(layer, "LineString", [self._degrees(point) for point in points], fields)

    def area(self, layer: str, ring: Sequence[complex], **fields: object) -> None:
        """Add a polygon."""
        self._add(layer, "Polygon", [[self._degrees(point) for point in [*ring, ring[0]]]], fields)

    def backdrop(self, kind: str, ring: Sequence[complex], name: str = "") -> None:
        """Add scenery, which plays no part in the plan. What is added later is drawn on top."""
        self.area("backdrop", ring, kind=kind, name=name)

    def write(self, folder: Path) -> None:
        """Write scenario.json and a GeoJSON file for each layer."""
        folder.mkdir(parents=True, exist_ok=True)
        layers = {name: f"{name}.geojson" for name in SCENARIO_LAYERS if name in self._layers}
        _write(
            folder / "scenario.json",
            _entry_per_line({"format": 3, **self._scenario, "layers": layers}),
        )
        for name, features in self._layers.items():
            lines = ",\n".join(
                json.dumps(feature, separators=(",", ":")) for feature in _with_all_fields(features)
            )
            _write(
                folder / f"{name}.geojson",
                f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n',
            )

    def _add(self, layer: str, kind: str, coordinates: object, fields: dict[str, object]) -> None:
        geometry = {"type": kind, "coordinates": coordinates}
        self._layers[layer].append({"type": "Feature", "properties": fields, "geometry": geometry})

    def _degrees(self, point: complex) -> list[float]:
        east = point.real / KILOMETRES_PER_DEGREE / math.cos(math.radians(self._latitude))
        return [
            round(self._longitude + east, 5),
            round(self._latitude + point.imag / KILOMETRES_PER_DEGREE, 5),
        ]


def _with_all_fields(features: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Make a layer a flat table: a number that a feature lacks is 0, and a text is empty."""
    blanks = {
        field: "" if isinstance(value, str) else 0
        for feature in features
        for field, value in feature["properties"].items()
    }
    return [{**feature, "properties": {**blanks, **feature["properties"]}} for feature in features]


def _entry_per_line(scenario: dict[str, Any]) -> str:
    entries = []
    for key, value in scenario.items():
        text = json.dumps(value)
        if isinstance(value, list):
            text = "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        entries.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _write(path: Path, text: str) -> None:
    path.write_bytes(text.encode())  # the same line ends on every system
