"""The description as it is saved in the QGIS project."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

from qgis.core import QgsAbstractMetadataBase, QgsProject

from ..notes import PluginError
from ..text import tr
from .description import (
    ROLES,
    Amendment,
    Binding,
    Cargo,
    Description,
    Forecast,
    Network,
    Options,
    Overruling,
    SiteRef,
    Speed,
    VehicleType,
)

SCOPE, KEY = "reliefroute", "description"
LINK = "ReliefRoute scenario"
FORMAT = 3


def save(project: QgsProject, description: Description) -> None:
    """Put the description into the project."""
    project.writeEntry(SCOPE, KEY, json.dumps({"format": FORMAT, **asdict(description)}))
    mirror(project)


def mirror(project: QgsProject) -> None:
    """Copy the entry into the project's metadata.

    QGIS 4 writes entries in a form that QGIS 3 drops. Both write the metadata alike.
    """
    link, metadata = QgsAbstractMetadataBase.Link(LINK), project.metadata()
    link.description = _text(project)
    if link.description != _mirrored(project):
        metadata.setLinks([*(other for other in metadata.links() if other.name != LINK), link])
        project.setMetadata(metadata)


def is_in(project: QgsProject) -> bool:
    """Say whether the project holds a description, even one that cannot be read."""
    return bool(_text(project))


def load(project: QgsProject) -> Description | None:
    """Return the project's description, or None if it has none."""
    text = _text(project)
    if not text:
        return None
    try:
        saved = json.loads(text)
        version = saved.pop("format")
        if version > FORMAT:
            raise PluginError(
                tr("A newer ReliefRoute saved this project's scenario. Update the plugin.")
            )
        return _description({**saved, "scenario_format": 1} if version == 1 else saved)
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        message = tr(
            "This project's scenario is damaged ({cause}). Open an earlier copy, or start again."
        )
        raise PluginError(message.format(cause=error)) from error


def _text(project: QgsProject) -> str:
    """The entry comes first, since older releases of the plugin write only that."""
    return project.readEntry(SCOPE, KEY)[0] or _mirrored(project)


def _mirrored(project: QgsProject) -> str:
    return next((link.description for link in project.metadata().links() if link.name == LINK), "")


def _description(saved: dict[str, Any]) -> Description:
    parts = {
        "cargo": [Cargo(**cargo) for cargo in saved["cargo"]],
        "vehicle_types": [VehicleType(**vehicle_type) for vehicle_type in saved["vehicle_types"]],
        "networks": [_network(network) for network in saved["networks"]],
        "layers": {role: Binding(**saved["layers"].get(role, {})) for role in ROLES},
        "options": Options(**saved["options"]),
        "forecast": Forecast(**saved.get("forecast", {})),
        "added": {role: Binding(**added) for role, added in saved.get("added", {}).items()},
        "amendments": [Amendment(**_with_site(a)) for a in saved.get("amendments", [])],
        "overrulings": [Overruling(**_with_site(o)) for o in saved.get("overrulings", [])],
    }
    return Description(**{**saved, **parts})


def _with_site(saved: dict[str, Any]) -> dict[str, Any]:
    site = saved["site"]
    if site is None:
        return saved
    location = site["location"] and tuple(site["location"])
    return {**saved, "site": SiteRef(**{**site, "location": location})}


def _network(saved: dict[str, Any]) -> Network:
    speeds = [Speed(**speed) for speed in saved.get("speeds", [])]
    return Network(**{**saved, "binding": Binding(**saved["binding"]), "speeds": speeds})
