"""Finding, adding and changing sites, whether or not their layer can be edited.

A workbook stays the one place for its own rows. What the panel adds to it goes into a layer of
added sites, and what it changes is an amendment in the project.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsPointXY, QgsProject, QgsVectorLayer

from .. import folders
from ..geopackage import wgs84
from ..notes import PluginError
from ..text import number, tr
from . import blank, look, sites
from .description import SITE_ROLES, Amendment, Binding, Description, SiteRef
from .identity import recognise
from .tables import Table, added_table, role_table


@dataclass(frozen=True)
class Site:
    """A feature of a layer of sites, with its geometry in WGS84."""

    table: Table
    layer: QgsVectorLayer
    feature: QgsFeature

    @property
    def point(self) -> QgsPointXY:
        """Where it is."""
        return self.feature.geometry().pointOnSurface().asPoint()

    @property
    def place(self) -> tuple[str, int]:
        """The ids of its layer and its feature."""
        return self.layer.id(), self.feature.id()

    @property
    def ref(self) -> SiteRef:
        """What it is known by."""
        location = (self.point.x(), self.point.y()) if self.feature.hasGeometry() else None
        given, name = (sites.text_of(self.table, self.feature, key) for key in ("id", "name"))
        return SiteRef(self.table.role, given, name, location)


class SiteEditor:
    """Changes to layers are left unsaved, unless they are made within `saving`."""

    def __init__(self, description: Description, project: QgsProject) -> None:
        self._description, self._project = description, project
        self._places: dict[SiteRef, tuple[str, int] | None] = {}

    def all(self, role: str) -> list[Site]:
        """Return a role's sites."""
        request = QgsFeatureRequest().setDestinationCrs(wgs84(), self._project.transformContext())
        return [
            Site(table, layer, feature)
            for table, layer in self._layers(role)
            for feature in layer.getFeatures(request)
        ]

    def at(self, role: str, layer_id: str, feature_id: int) -> Site | None:
        """Return a role's site by the ids of its layer and feature."""
        request = QgsFeatureRequest(feature_id)
        request.setDestinationCrs(wgs84(), self._project.transformContext())
        layers = ((table, layer) for table, layer in self._layers(role) if layer.id() == layer_id)
        found = (Site(t, layer, f) for t, layer in layers for f in layer.getFeatures(request))
        return next(found, None)

    def nearest(self, role: str, point: QgsPointXY, within: float) -> Site | None:
        """Return a role's nearest site within so many metres."""
        found = [
            (near.metres, Site(table, layer, near.feature))
            for table, layer in self._layers(role)
            if (near := sites.nearest(layer, point, within)) is not None
        ]
        return min(found, key=lambda pair: pair[0])[1] if found else None

    def text(self, site: Site, key: str) -> str:
        """Return what a site has in a column, as it is exported."""
        for amendment in self._amendments(site, key):
            return amendment.value if isinstance(amendment.value, str) else number(amendment.value)
        return sites.text_of(site.table, site.feature, key)

    def add(self, role: str, point: QgsPointXY, values: Mapping[str, Any]) -> Site:
        """Add a site with these values by column key."""
        table, layer = self.to_add_to(role)
        return Site(table, layer, layer.getFeature(sites.add(table, layer, point, values)))

    def change(self, site: Site, values: Mapping[str, Any]) -> None:
        """Give a site these values by column key, as its fields would hold them."""
        for key in values:
            for amendment in self._amendments(site, key):
                self._description.amendments.remove(amendment)
        if blank.can_edit(site.layer):
            sites.change(site.table, site.layer, site.feature.id(), values)
        else:
            self._description.amendments += [Amendment(site.ref, *pair) for pair in values.items()]

    def to_add_to(self, role: str) -> tuple[Table, QgsVectorLayer]:
        """Return the layer that takes a role's new sites. It is made if there is none."""
        table = role_table(self._description, role)
        layer = self._project.mapLayer(table.binding.layer)
        if layer is None:
            return table, self._create(table, table.binding)
        if not layer.isValid():
            message = tr('"{layer}" cannot be read. Repair it, or choose another layer.')
            raise PluginError(message.format(layer=layer.name()))
        if blank.can_edit(layer):
            return table, layer
        binding = self._description.added.setdefault(role, Binding())
        layer = self._project.mapLayer(binding.layer)
        if layer is None:
            layer = self._create(added_table(self._description, role), binding)
        return added_table(self._description, role), layer

    @contextmanager
    def saving(self) -> Iterator[None]:
        """Save all changes or none. Layers that the user is editing stay open."""
        theirs = {layer for layer in self._site_layers() if layer.isEditable()}
        amendments = list(self._description.amendments)
        try:
            yield
        except PluginError:
            self._description.amendments = amendments
            for layer in self._site_layers() - theirs:
                layer.rollBack()
            raise
        for layer in self._site_layers() - theirs:
            sites.save(layer)

    def _create(self, table: Table, binding: Binding) -> QgsVectorLayer:
        layer = blank.create_layer(self._description, table, folders.layers(self._project))
        binding.layer = layer.id()
        look.style(table, layer)
        look.add_on_top(self._project, layer)
        return layer

    def _amendments(self, site: Site, key: str) -> list[Amendment]:
        of_key = [a for a in self._description.amendments if a.key == key]
        return [
            a for a in of_key if a.site.role == site.table.role if self._place(a.site) == site.place
        ]

    def _place(self, ref: SiteRef) -> tuple[str, int] | None:
        """Return the ids of a site's layer and feature."""
        if ref not in self._places:
            present = self.all(ref.role)
            position = recognise([ref], [site.ref for site in present]).get(ref)
            self._places[ref] = None if position is None else present[position].place
        return self._places[ref]

    def _layers(self, role: str) -> list[tuple[Table, QgsVectorLayer]]:
        tables = [role_table(self._description, role)]
        if role in self._description.added:
            tables.append(added_table(self._description, role))
        found = ((table, self._project.mapLayer(table.binding.layer)) for table in tables)
        return [(table, layer) for table, layer in found if layer is not None and layer.isValid()]

    def _site_layers(self) -> set[QgsVectorLayer]:
        return {layer for role in SITE_ROLES for _, layer in self._layers(role)}
