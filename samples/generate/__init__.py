"""Seeded generators of the built-in samples."""

from . import archipelago, cyclone, earthquake, rising_flood, river_flood

SAMPLES = {
    "archipelago": archipelago.build,
    "cyclone": cyclone.build,
    "earthquake": earthquake.build,
    "rising-flood": rising_flood.build,
    "river-flood": river_flood.build,
}
