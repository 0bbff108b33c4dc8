"""Putting the helper's findings, which speak of exported files, in terms of the layers."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import PurePath

from .. import client
from ..notes import SHORTAGE, Note
from ..text import amount, tr
from . import document
from .description import LINES
from .snapshot import Source, feature_label


@dataclass
class Origin:
    """Where some features of an exported file came from."""

    source: Source
    before: int = 0  # features of other layers in the same file
    feature_ids: list[int] = field(default_factory=list)  # in the file's order
    named: dict[str, tuple[str, int]] = field(default_factory=dict)  # label and id, as named

    def feature(self, named: str) -> tuple[str, int | None]:
        """Return the label and id of a feature that the helper names, or counts from 1."""
        if named in self.named:
            return self.named[named]
        counted = re.fullmatch(r"(feature|line|row) (\d+)", named)
        if counted:
            header_lines = 0 if counted[1] == "feature" else 1
            position = int(counted[2]) - 1 - header_lines - self.before
            if 0 <= position < len(self.feature_ids):
                feature_id = self.feature_ids[position]
                return feature_label(feature_id), feature_id
        return named, None


class Origins:
    """The origins of all exported files. Without any, findings keep their file names."""

    def __init__(self) -> None:
        self._by_file: dict[str, list[Origin]] = {}

    def add(self, source: Source) -> Origin:
        """Begin the record of one layer, after those that are in its file already."""
        others = self._by_file.setdefault(source.table.file, [])
        others.append(Origin(source, sum(len(other.feature_ids) for other in others)))
        return others[-1]

    def finding(self, finding: client.Finding) -> Note:
        """Return a fault or warning as a note."""
        file = PurePath(finding.file).name
        origin = self._find(file, finding.feature)
        layer, layer_id = finding.file, ""
        feature, feature_id, field_name = finding.feature, None, finding.field
        if origin is not None:
            layer, layer_id = origin.source.name, origin.source.layer_id
            feature, feature_id = origin.feature(finding.feature)
            if origin.source.table.role != LINES:  # whose fields keep their names
                field_name = origin.source.fields.get(finding.field, finding.field)
        elif self._by_file and file == document.FILE:
            layer = tr("Describe")
        where, message = place(layer, feature, field_name), self.with_layer_names(finding.message)
        if self._by_file:
            message += _controls_for(message)
        return Note(finding.severity, message, where, layer_id, feature_id, finding.location)

    def shortage(self, unserved: client.Unserved) -> Note:
        """Return demand that cannot be served as a note."""
        nodes = self._find("nodes.geojson", unserved.site)
        site, feature_id = nodes.feature(unserved.site) if nodes else (unserved.name, None)
        where = f"{site}: {amount(unserved.quantity, unserved.cargo, unserved.unit)}"
        message = self.with_layer_names(f"{unserved.message} {unserved.remedy}")
        if nodes and unserved.reason in ("unreachable", "no_port"):
            message += " " + tr("Boat link and Helicopter link, under Describe, add a whole link.")
        layer_id = nodes.source.layer_id if nodes else ""
        return Note(SHORTAGE, message, where, layer_id, feature_id, unserved.location)

    def locate(self, file: str, named: str) -> tuple[Source, int] | None:
        """Return the layer and the id of a feature that the helper names, or counts from 1."""
        origin = self._find(file, named)
        feature_id = origin.feature(named)[1] if origin else None
        return None if origin is None or feature_id is None else (origin.source, feature_id)

    def with_layer_names(self, message: str) -> str:
        """Return a message with the layers' names in place of the files'."""
        for file, origins in self._by_file.items():
            message = message.replace(file, ", ".join(origin.source.name for origin in origins))
        return message

    def _find(self, file: str, feature: str) -> Origin | None:
        origins = self._by_file.get(file, [])
        holding = [origin for origin in origins if origin.feature(feature)[1] is not None]
        return next(iter(holding + origins), None)


def _controls_for(message: str) -> str:
    """Say where the panel has the keys of scenario.json that a message advises."""
    controls = {
        '"format": 2': tr("Switch…"),
        '"profile"': tr("Networks > Lines in use"),
        '_field"': tr("Networks > Fields"),
        '_speeds"': tr("Networks > Add speed"),
        '"snap"': tr("Networks > Farthest site"),
        '"join"': tr("Networks > Join lines"),
        '"tolerance"': tr("Networks > Close gaps"),
    }
    named = [control for key, control in controls.items() if key in message]
    if "start_time" in message:
        return " " + tr("(In the panel, under Solve: Starts at)")
    return " " + tr("(In the panel, under Describe: {})").format("; ".join(named)) if named else ""


def place(layer: str, feature: str, field_name: str) -> str:
    """Return where a finding is."""
    parts = (layer, feature, field_name and tr('field "{name}"').format(name=field_name))
    return ", ".join(part for part in parts if part)
