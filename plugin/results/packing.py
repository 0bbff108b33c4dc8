"""Copying a run's GeoJSON layers into one GeoPackage. Runs on any thread.

QGIS then draws them faster, and holds none of the helper's files open: on Windows, that would
stop a later run into the same folder.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsFeature, QgsFields, QgsVectorLayer

from .. import client, compat, folders, geopackage

LAYERS = ("unserved", "transfers", "stops", "routes", "closed")  # from the top of the map down


@dataclass(frozen=True)
class Results:
    """A plan, and the tables of its GeoPackage. A layer without features has no table."""

    plan: client.Plan
    path: Path
    tables: list[str]


def pack(folder: Path, plan: client.Plan) -> Results:
    """Write a new GeoPackage into a folder of results."""
    results = Results(plan, folders.unused(folder / "layers.gpkg"), [])
    for name in LAYERS:
        layer = QgsVectorLayer(str(folder / f"{name}.geojson"), name, "ogr")
        features, fields = list(layer.getFeatures()), layer.fields()
        if features:
            if name == "routes":
                _add_until(features, fields)
            geopackage.write_table(results.path, name, layer.wkbType(), fields, features)
            results.tables.append(name)
    return results


def _add_until(legs: list[QgsFeature], fields: QgsFields) -> None:
    """Add when each leg's vehicle sets off again, so that playback shows it during stops."""
    departures = {(leg["vehicle"], leg["leg"]): leg["depart"] for leg in legs}
    fields.append(compat.field("next_depart", float))
    for leg in legs:
        leg.setAttributes([*leg.attributes(), departures.get((leg["vehicle"], leg["leg"] + 1))])
