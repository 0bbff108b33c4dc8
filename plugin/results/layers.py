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
        "villages": (VILLAGES, tr("Who is served"), styles.villages),
        "rations": ("rations", tr("Share of the daily need"), styles.shares),
        "closing": (CLOSING, tr("Closing times"), styles.closing),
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
    temporal, names = layer.temporalProperties(), layer.fields().names()
    # With fields, a frame reads only the few features that it needs.
    fields = ("depart", "next_depart") if kind == "vehicles" else TIME_FIELDS.get(kind)
    if "spans" in names:
        fields = ("from", "until")
    if fields and f"{fields[1]}_at" in names:
        temporal.setMode(compat.TEMPORAL_FIELDS)
        temporal.setStartField(f"{fields[0]}_at")
        temporal.setEndField(f"{fields[1]}_at")
    else:
        temporal.setMode(compat.TEMPORAL_REDRAW)
    temporal.setIsActive(bool(fields) or kind == "closing")
