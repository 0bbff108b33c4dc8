"""Writes the samples afresh; `make samples` runs it with QGIS's Python."""

import os
from pathlib import Path

from qgis.core import QgsApplication

from . import SAMPLES
from .project import write_project

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
application = QgsApplication([], False)
application.initQgis()
for name, build in SAMPLES.items():
    folder = Path(__file__).resolve().parent.parent / name
    build().write(folder)
    write_project(folder)
application.exitQgis()
