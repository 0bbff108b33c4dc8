"""The committed samples are what their scripts make, and their projects open in QGIS."""

import os
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsProject

FOLDER = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(FOLDER))

from generate import SAMPLES  # noqa: E402

pytestmark = pytest.mark.parametrize("name", SAMPLES)


@pytest.fixture(scope="session")
def qgis():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QgsApplication.instance() or QgsApplication([], False)
    QgsApplication.initQgis()
    return application


def texts(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*json")}


def test_script_makes_the_committed_files(name, tmp_path):
    SAMPLES[name]().write(tmp_path)
    made, committed = texts(tmp_path), texts(FOLDER / name)
    assert made.keys() == committed.keys()
    assert [file for file in made if made[file] != committed[file]] == []


@pytest.mark.usefixtures("qgis")
def test_project_opens_elsewhere_on_its_sites(name, tmp_path):
    copy = shutil.copytree(FOLDER / name, tmp_path / "démo files")
    project = QgsProject()
    assert project.read(str(copy / f"{name}.qgz"))
    layers = project.mapLayers().values()
    assert {Path(layer.source()) for layer in layers} == set(copy.glob("*.geojson"))
    assert [
        layer.name() for layer in layers if not layer.isValid() or layer.featureCount() < 1
    ] == []
    (nodes,) = project.mapLayersByName("Villages")
    assert nodes.labelsEnabled()
    to_map = QgsCoordinateTransform(nodes.crs(), project.crs(), project)
    assert (
        project.viewSettings()
        .defaultViewExtent()
        .contains(to_map.transformBoundingBox(nodes.extent()))
    )


def test_project_names_no_user_or_folder(name):
    with zipfile.ZipFile(FOLDER / name / f"{name}.qgz") as archive:
        text = archive.read(f"{name}.qgs").decode()
    assert "saveUser" not in text
    assert str(FOLDER) not in text
