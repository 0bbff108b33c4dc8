"""Seeded generators of the built-in samples."""

from . import archipelago, cyclone, river_flood

SAMPLES = {
    "archipelago": archipelago.build,
    "cyclone": cyclone.build,
    "river-flood": river_flood.build,
}
