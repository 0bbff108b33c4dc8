"""The description as it is saved in the QGIS project."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from qgis.core import QgsProject

from ..notes import PluginError
from ..text import tr
from .description import ROLES, Binding, Cargo, Description, Network, Options, VehicleType

SCOPE, KEY = "reliefroute", "description"
FORMAT = 1


def save(project: QgsProject, description: Description) -> None:
    """Put the description into the project."""
    project.writeEntry(SCOPE, KEY, json.dumps({"format": FORMAT, **asdict(description)}))


def is_in(project: QgsProject) -> bool:
    """Say whether the project holds a description, even one that cannot be read."""
    return bool(project.readEntry(SCOPE, KEY)[0])


def load(project: QgsProject) -> Description | None:
    """Return the project's description, or None if it has none."""
    text, _ = project.readEntry(SCOPE, KEY)
    if not text:
        return None
    try:
        saved = json.loads(text)
        if saved.pop("format") > FORMAT:
            raise PluginError(
                tr("A newer ReliefRoute saved this project's scenario. Update the plugin.")
            )
        return _description(saved)
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        message = tr(
            "This project's scenario is damaged ({cause}). Open an earlier copy, or start again."
        )
        raise PluginError(message.format(cause=error)) from error


def _description(saved: dict[str, Any]) -> Description:
    parts = {
        "cargo": [Cargo(**cargo) for cargo in saved["cargo"]],
        "vehicle_types": [VehicleType(**vehicle_type) for vehicle_type in saved["vehicle_types"]],
        "networks": [
            Network(**{**n, "binding": Binding(**n["binding"])}) for n in saved["networks"]
        ],
        "layers": {role: Binding(**saved["layers"][role]) for role in ROLES},
        "options": Options(**saved["options"]),
    }
    return Description(**{**saved, **parts})
