"""Seeded generators of the built-in samples."""
