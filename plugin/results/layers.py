"""A run's layers, styled and tied to the Temporal Controller."""

from __future__ import annotations

from qgis.core import QgsVectorLayer

from .. import compat, geopackage
from ..text import tr
from . import styles
from .packing import CLOSING, STRETCHES, VILLAGES, Results

KIND = "reliefroute/result"  # the custom property that says which result layer this is
# When each feature begins and ends, in minutes. With "_at" they name the same on the clock.
TIME_FIELDS = {
    "routes": ("depart", "arrive"),
    "stops": ("arrive", "depart"),
    "transfers": ("deposited", "collected"),
    "rests": ("begin", "finish"),
}
IN_FORCE = ("closed", "hazards")  # whose styles leave out what is not in force at the time shown


def result_layers(results: Results) -> dict[str, QgsVectorLayer]:
    """Return the layers by kind, from the top of the map down."""
    moves = STRETCHES if STRETCHES in results.tables else "routes"
    kinds = {
        "unserved": ("unserved", tr("Unserved"), styles.unserved),
        "vehicles": (moves, tr("Playback"), styles.vehicles),
        "closing": (CLOSING, tr("Closing times"), styles.closing),
        "villages": (VILLAGES, tr("Who is served"), styles.villages),
        "rations": ("rations", tr("Share of the daily need"), styles.shares),
        "rests": ("rests", tr("Rests on the road"), styles.rests),
        "transfers": ("transfers", tr("Transfers"), styles.transfers),
        "stops": ("stops", tr("Stops"), styles.stops),
        "routes": ("routes", tr("Routes"), styles.routes),
        "closed": ("closed", tr("Closed lines"), styles.closed),
        "hazards": ("hazards", tr("Hazards in time"), styles.hazards),
    }
    has_clock = bool(results.plan.start_time)
    layers = {}
    for kind, (table, title, style) in kinds.items():
        if table not in results.tables or (kind == "vehicles" and not has_clock):
            continue
        layer = layers[kind] = geopackage.open_table(results.path, table, title)
        layer.setCustomProperty(KIND, kind)
        layer.setReadOnly(True)
        style(layer, results.plan)
        if has_clock:
            _follow_time(layer, kind)
    return layers


def _follow_time(layer: QgsVectorLayer, kind: str) -> None:
    temporal = layer.temporalProperties()
    is_redrawn = kind in ("vehicles", "closing") or "spans" in layer.fields().names()
    if is_redrawn:
        temporal.setMode(compat.TEMPORAL_REDRAW)
    elif kind in TIME_FIELDS:
        temporal.setMode(compat.TEMPORAL_FIELDS)
        temporal.setStartField(f"{TIME_FIELDS[kind][0]}_at")
        temporal.setEndField(f"{TIME_FIELDS[kind][1]}_at")
    temporal.setIsActive(is_redrawn or kind in TIME_FIELDS)
