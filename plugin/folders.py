"""Where the plugin keeps files. It only ever writes into folders that it has just made."""

from __future__ import annotations

import itertools
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QStandardPaths

SETTING = "reliefroute/folder"
RUNS, LAYERS = "reliefroute-runs", "reliefroute-layers"


def home() -> Path:
    """Return the folder for samples, and for the runs and layers of unsaved projects."""
    return Path(QgsSettings().value(SETTING, "") or Path(_documents(), "ReliefRoute"))


def nearby(project: QgsProject) -> Path:
    """Return where a file dialog should open."""
    return Path(project.homePath() or _documents())


def runs(project: QgsProject) -> Path:
    """Return the folder for a project's runs: beside the project, so that they move with it."""
    return Path(project.homePath() or home()) / RUNS


def layers(project: QgsProject | None) -> Path:
    """Return the folder for the layers that the plugin makes without asking where."""
    return Path((project and project.homePath()) or home()) / LAYERS


def slug(name: str) -> str:
    """Return a file name that every platform takes."""
    return re.sub(r"\W+", "-", name.lower()).strip("-")[:40] or "scenario"


def unused(path: Path) -> Path:
    """Return path, or else the first of path-2, path-3, … that does not exist."""
    numbered = (path.with_name(f"{path.stem}-{n}{path.suffix}") for n in itertools.count(2))
    return next(
        candidate for candidate in itertools.chain([path], numbered) if not candidate.exists()
    )


def latest(path: Path) -> Path | None:
    """Return the last of the folders that fresh has made for path."""
    found = [folder for folder in path.parent.glob(f"{path.name}*") if folder.is_dir()]
    return max(found, key=lambda folder: (len(folder.name), folder.name), default=None)


@contextmanager
def fresh(path: Path) -> Iterator[Path]:
    """Make a new folder at or beside path, and remove it again if filling it fails."""
    folder = unused(path)
    folder.mkdir(parents=True)
    try:
        yield folder
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise


def _documents() -> str:
    return str(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))


@contextmanager
def scratch() -> Iterator[Path]:
    """Yield a temporary folder, and remove it afterwards."""
    folder = Path(tempfile.mkdtemp(prefix="reliefroute-"))
    try:
        yield folder
    finally:  # on Windows a virus scanner may hold a file, which must not cost the plan
        shutil.rmtree(folder, ignore_errors=True)
