"""Seeded generators of the built-in samples."""

from . import archipelago, cyclone, earthquake, river_flood

SAMPLES = {
    "archipelago": archipelago.build,
    "cyclone": cyclone.build,
    "earthquake": earthquake.build,
    "river-flood": river_flood.build,
}
