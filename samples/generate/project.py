"""Writes a sample's QGIS project."""

import json
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsMapSettings,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from .styles import LINES, MARKERS, style

DRAWING_ORDER = ("backdrop", "hazards", "roads", *LINES, *MARKERS)


def write_project(folder: Path) -> None:
    """Write NAME.qgz beside the layers, with relative paths."""
    scenario = json.loads((folder / "scenario.json").read_text(encoding="utf-8"))
    project = QgsProject()
    project.setTitle(scenario["name"])
    sites = QgsRectangle()
    sites.setMinimal()
    for role in DRAWING_ORDER:
        path = folder / f"{role}.geojson"
        if path.exists():
            title = "Villages" if role == "nodes" else role.replace("_", " ").capitalize()
            layer = QgsVectorLayer(str(path), title, "ogr")
            style(layer, role)
            project.addMapLayer(layer, False)
            project.layerTreeRoot().insertLayer(0, layer).setExpanded(role != "backdrop")
            if role in MARKERS:
                sites.combineExtentWith(layer.extent())
    _frame(project, sites)
    _save(project, folder / f"{folder.name}.qgz")


def _frame(project: QgsProject, sites: QgsRectangle) -> None:
    """Open the project on its sites, in their UTM zone so that shapes and distances are true."""
    centre = sites.center()
    zone = (32600 if centre.y() > 0 else 32700) + int(centre.x() + 180) // 6 + 1
    crs = QgsCoordinateReferenceSystem(f"EPSG:{zone}")
    view = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem("EPSG:4326"), crs, project
    ).transformBoundingBox(sites)
    view.scale(1.35)
    project.setCrs(crs)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(view, crs))

    def add_canvas(document: QDomDocument) -> None:
        settings = QgsMapSettings()
        settings.setDestinationCrs(crs)
        settings.setExtent(view)
        canvas = document.createElement("mapcanvas")
        canvas.setAttribute("name", "theMapCanvas")
        document.documentElement().appendChild(canvas)
        settings.writeXml(canvas, document)

    project.writeProject.connect(add_canvas)


def _save(project: QgsProject, path: Path) -> None:
    """Save the project without what belongs to this computer: its user and its font."""
    plain = path.with_suffix(".qgs")
    if not project.write(str(plain)):
        raise OSError(f"cannot write {plain}: {project.error()}")
    root = ElementTree.fromstring(plain.read_bytes())
    plain.unlink()
    for attribute in ("saveUser", "saveUserFull"):
        root.attrib.pop(attribute, None)
    for text in root.iter("text-style"):
        del text.attrib["fontFamily"]  # QGIS then takes the system's font, without a warning
    for author in root.iter("author"):
        author.text = ""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(plain.name, ElementTree.tostring(root, encoding="utf-8"))
