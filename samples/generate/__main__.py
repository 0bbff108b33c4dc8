"""Writes the samples afresh: `python3 -m generate` in the samples folder, with QGIS's Python."""

from pathlib import Path

from . import archipelago

archipelago.build().write(Path(__file__).parent.parent / "archipelago")
