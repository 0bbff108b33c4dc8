"""Putting the helper's findings, which speak of exported files, in terms of the layers."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from .. import client
from ..notes import (
    CARGO,
    LAYERS,
    NETWORKS,
    OVERRULED,
    SHORTAGE,
    START,
    VEHICLES,
    Control,
    Note,
    kind_of,
)
from ..text import amount, tr
from . import document, wording
from .description import LINES
from .snapshot import Source, feature_label

NO_LINK = ("unreachable", "no_port", "off_network")  # reasons of a shortage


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
        others = self._by_file.setdefault(source.file, [])
        others.append(Origin(source, sum(len(other.feature_ids) for other in others)))
        return others[-1]

    def finding(self, finding: client.Finding) -> Note:
        """Return a fault or warning as a note."""
        file = PurePath(finding.file).name
        origin = self._find(file, finding.feature)
        note = Note(
            finding.severity,
            self._in_the_panels_words(finding.message),
            place(finding.file, finding.feature, finding.field),
            location=finding.location,
            kind=finding.field + kind_of(finding.message, finding.feature),
        )
        if origin is not None:
            return _about_layer(note, finding, origin)
        if finding.file == "--keep":
            where = place(tr("Kept route"), finding.feature, "")
            return replace(note, place=where, control=Control(OVERRULED))
        if self._by_file and file == document.FILE:
            where = place(tr("Describe"), finding.feature, "")
            key = wording.title_of(finding.field)
            return replace(
                note, place=f"{where}, {key}" if key else where, control=_control(finding)
            )
        return note

    def shortage(self, unserved: client.Unserved) -> Note:
        """Return demand that cannot be served as a note."""
        nodes = self._find("nodes.geojson", unserved.site)
        site, feature_id = nodes.feature(unserved.site) if nodes else (unserved.name, None)
        message = self._in_the_panels_words(f"{unserved.message} {unserved.remedy}")
        message = message.replace("whatif tells", tr("What if… tells"))
        if nodes and unserved.location and unserved.reason in NO_LINK:
            message += " " + tr("Boat link and Helicopter link, under Describe, add a whole link.")
        if unserved.reason == "vehicles":
            message += " " + tr("If you gave it to one vehicle, undo that under Read > Overruled.")
        return Note(
            SHORTAGE,
            message,
            f"{site}: {amount(unserved.quantity, unserved.cargo, unserved.unit)}",
            nodes.source.layer_id if nodes else "",
            feature_id,
            unserved.location,
            kind=unserved.reason + kind_of(unserved.remedy, unserved.name, unserved.site),
        )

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

    def _in_the_panels_words(self, message: str) -> str:
        if not self._by_file:
            return wording.with_villages(message)
        return wording.for_the_panel(self.with_layer_names(message))

    def _find(self, file: str, feature: str) -> Origin | None:
        origins = self._by_file.get(file, [])
        holding = [origin for origin in origins if origin.feature(feature)[1] is not None]
        return next(iter(holding + origins), None)


def _about_layer(note: Note, finding: client.Finding, origin: Origin) -> Note:
    source = origin.source
    feature, feature_id = origin.feature(finding.feature)
    field_name = finding.field
    if source.table.role != LINES:  # whose fields keep their names
        field_name = source.fields.get(finding.field, finding.field)
    return replace(
        note,
        place=place(source.name, feature, field_name),
        layer_id=source.layer_id,
        feature_id=feature_id,
        control=source.table.control if feature_id is None else None,
    )


def _control(finding: client.Finding) -> Control:
    """Return where in the panel a part of scenario.json is."""
    parts = {"cargo": CARGO, "vehicle type": VEHICLES, "network": NETWORKS}
    named = re.fullmatch(r'(cargo|vehicle type|network) "(.*)"', finding.feature)
    if finding.field in ("start_time", "days"):
        return Control(START, key=finding.field)
    return Control(parts[named[1]], named[2], finding.field) if named else Control(LAYERS)


def place(layer: str, feature: str, field_name: str) -> str:
    """Return where a finding is."""
    parts = (layer, feature, field_name and tr('field "{name}"').format(name=field_name))
    return ", ".join(part for part in parts if part)
