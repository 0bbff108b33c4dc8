"""Starts Qt 6 without a display, and loads the plugin as it is packaged."""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from traceback import format_exception

import pytest
import stand_in

ROOT = Path(__file__).parents[3]
FOLDER = tempfile.TemporaryDirectory(prefix="reliefroute-qt6-")
os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["RELIEFROUTE_CACHE"] = "off"
APPLICATION = stand_in.QtWidgets.QApplication([])
stand_in.install(ROOT / "build" / "reliefroute")

PACKAGE = Path(FOLDER.name, "plugin.zip")
subprocess.run([sys.executable, ROOT / "scripts" / "package.py", "--out", PACKAGE], check=True)
with zipfile.ZipFile(PACKAGE) as archive:
    archive.extractall(FOLDER.name)
sys.path.insert(0, FOLDER.name)


@pytest.fixture(autouse=True)
def no_exception_in_a_slot(monkeypatch):
    problems = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: problems.extend(format_exception(*error)))
    yield
    assert not problems, "".join(problems)
