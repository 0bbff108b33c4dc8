"""Putting the helper's findings, which speak of exported files, in terms of the layers."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import PurePath

from .. import client
from ..notes import SHORTAGE, Note
from ..text import number, tr
from . import document
from .snapshot import Source


@dataclass
class Origin:
    """Where the features of one exported file came from."""

    source: Source
    feature_ids: list[int] = field(default_factory=list)  # in the file's order
    named: dict[str, tuple[str, int]] = field(default_factory=dict)  # label and id, as named

    @property
    def fields(self) -> dict[str, str]:
        """The layer's field for each exported one."""
        return self.source.fields

    def feature(self, named: str) -> tuple[str, int | None]:
        """Return the label and id of a feature that the helper names, or counts from 1."""
        if named in self.named:
            return self.named[named]
        counted = re.fullmatch(r"(feature|line|row) (\d+)", named)
        if counted:
            header_lines = 0 if counted[1] == "feature" else 1
            position = int(counted[2]) - 1 - header_lines
            if 0 <= position < len(self.feature_ids):
                feature_id = self.feature_ids[position]
                return tr("feature {id}").format(id=feature_id), feature_id
        return named, None


class Origins:
    """The origins of all exported files. Without any, findings keep their file names."""

    def __init__(self) -> None:
        self._by_file: dict[str, Origin] = {}

    def add(self, source: Source) -> Origin:
        """Begin the record of one layer."""
        self._by_file[source.table.file] = Origin(source)
        return self._by_file[source.table.file]

    def finding(self, finding: client.Finding) -> Note:
        """Return a fault or warning as a note."""
        file = PurePath(finding.file).name
        origin = self._by_file.get(file)
        layer, layer_id = finding.file, ""
        feature, feature_id, field_name = finding.feature, None, finding.field
        if origin is not None:
            layer, layer_id = origin.source.name, origin.source.layer_id
            feature, feature_id = origin.feature(finding.feature)
            field_name = origin.fields.get(finding.field, finding.field)
        elif self._by_file and file == document.FILE:
            layer = tr("Describe")
        parts = (layer, feature, field_name and tr('field "{name}"').format(name=field_name))
        place = ", ".join(part for part in parts if part)
        message = self._with_layer_names(finding.message)
        return Note(finding.severity, message, place, layer_id, feature_id, finding.location)

    def shortage(self, unserved: client.Unserved) -> Note:
        """Return demand that cannot be served as a note."""
        nodes = self._by_file.get("nodes.geojson")
        site, feature_id = nodes.feature(unserved.site) if nodes else (unserved.site, None)
        place = tr("{site}: {quantity} {cargo}").format(
            site=site, quantity=number(unserved.quantity), cargo=unserved.cargo
        )
        message = self._with_layer_names(f"{unserved.message} {unserved.remedy}")
        layer_id = nodes.source.layer_id if nodes else ""
        return Note(SHORTAGE, message, place, layer_id, feature_id, unserved.location)

    def _with_layer_names(self, message: str) -> str:
        for file, origin in self._by_file.items():
            message = message.replace(file, origin.source.name)
        return message
