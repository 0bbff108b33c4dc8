"""Compute a scenario's matrix with QGIS's network analysis: one graph, one Dijkstra per site.

Usage: qgis_matrix.py SCENARIO_FOLDER OUT.csv, with QGIS's Python.
Prints the seconds taken, not counting the start of QGIS.
"""

from __future__ import annotations

import csv
import json
import math
import sys
import time
from pathlib import Path

from qgis.analysis import (
    QgsGraphAnalyzer,
    QgsGraphBuilder,
    QgsNetworkSpeedStrategy,
    QgsVectorLayerDirector,
)
from qgis.core import QgsApplication, QgsField, QgsPointXY, QgsVectorLayer
from qgis.PyQt.QtCore import QVariant


def read_sites(folder: Path, layers: dict[str, str]) -> dict[str, QgsPointXY]:
    sites = {}
    for file in layers.values():
        layer = QgsVectorLayer(str(folder / file), file, "ogr")
        for feature in layer.getFeatures():
            sites[feature["id"]] = feature.geometry().asPoint()
    return sites


def write_matrix(folder: Path, out: Path) -> None:
    scenario = json.loads((folder / "scenario.json").read_text(encoding="utf-8"))
    network, vehicle_type = scenario["networks"][0], scenario["vehicle_types"][0]["id"]
    sites = read_sites(folder, scenario["layers"])
    roads = QgsVectorLayer(str(folder / network["lines"]), "roads", "ogr")
    oneway = roads.fields().lookupField(network["oneway_field"])
    # QGIS 3.22 gives a line without a numeric speed an endless cost, not the default speed.
    number = f"to_real(nullif(regexp_substr({network['speed_field']}, '[0-9]+'), ''))"
    speed = roads.addExpressionField(
        f"coalesce({number}, {network['speed']})", QgsField("kmh", QVariant.Double)
    )
    director = QgsVectorLayerDirector(
        roads, oneway, "yes", "-1", "no", QgsVectorLayerDirector.Direction.DirectionBoth
    )
    director.addStrategy(
        QgsNetworkSpeedStrategy(speed, network["speed"], 1000 / 60)
    )  # costs in minutes
    builder = QgsGraphBuilder(roads.crs(), True, 0, "WGS84")
    snapped = director.makeGraph(builder, list(sites.values()))
    graph = builder.graph()
    vertices = dict(zip(sites, map(graph.findVertex, snapped)))
    with out.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["vehicle_type", "from", "to", "minutes"])
        for origin, start in vertices.items():
            _, costs = QgsGraphAnalyzer.dijkstra(graph, start, 0)
            reached = (
                (to, costs[end])
                for to, end in vertices.items()
                if to != origin and math.isfinite(costs[end])
            )
            table.writerows([vehicle_type, origin, to, minutes] for to, minutes in reached)


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    started = time.perf_counter()
    write_matrix(Path(sys.argv[1]), Path(sys.argv[2]))
    print(time.perf_counter() - started)
