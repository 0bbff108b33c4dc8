"""Starts QGIS with the plugin as it is installed, from the ZIP that has no binaries."""

import os
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

import driver
import pytest
import qgis.utils
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import Qgis, QgsApplication, QgsProject, QgsSettings
from qgis.PyQt.QtCore import QLocale, QSettings, QTimer
from qgis.PyQt.QtWidgets import QApplication

PROFILE = Path(tempfile.mkdtemp(prefix="reliefroute-profile-"))
if not os.environ.get("DISPLAY"):
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(PROFILE)
os.environ["RELIEFROUTE_CACHE"] = str(PROFILE / "cache")
os.environ.pop("RELIEFROUTE_HELPER", None)
APPLICATION = QgsApplication([], True)
QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(PROFILE))
APPLICATION.initQgis()
APPLICATION.processingRegistry().addProvider(QgsNativeAlgorithms(APPLICATION))
qgis.utils.iface = driver.Window()

with zipfile.ZipFile(driver.package(PROFILE / "plugin.zip")) as archive:
    archive.extractall(PROFILE / "plugins")
sys.path.insert(0, str(PROFILE / "plugins"))

collect_ignore = ["qt6"]  # which runs without QGIS
SESSION = pytest.StashKey()


def pytest_report_header():
    return f"QGIS {Qgis.version()}"


def pytest_sessionfinish(session):
    session.config.stash[SESSION] = session


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    """Leave with pytest's verdict, before Python frees Qt's objects in an order that can crash."""
    shutil.rmtree(PROFILE, ignore_errors=True)
    if SESSION in config.stash:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(config.stash[SESSION].exitstatus)


@pytest.fixture(autouse=True)
def no_stuck_dialog_or_exception(monkeypatch):
    """Fail on a dialog that waits for nobody, and on an exception that only QGIS would see."""
    problems = []

    def close_dialog():
        dialog = QApplication.activeModalWidget()
        if dialog is not None:
            problems.append(f"stuck on the dialog {dialog.windowTitle()!r}")
            dialog.reject()

    monkeypatch.setattr(sys, "excepthook", lambda *error: problems.append(driver.traceback(error)))
    timer = QTimer()
    timer.timeout.connect(close_dialog)
    timer.start(100)
    yield problems
    timer.stop()
    assert not problems, "\n".join(problems)


@pytest.fixture(autouse=True)
def project(no_stuck_dialog_or_exception, tmp_path):
    """An empty project, and settings of which nothing is left afterwards."""
    QgsSettings().setValue("reliefroute/helper", str(driver.HELPER))
    QgsSettings().setValue("reliefroute/folder", str(tmp_path / "Relief Röute"))
    yield QgsProject.instance()
    qgis.utils.iface.reset()


@pytest.fixture
def plugin(project):
    import reliefroute

    loaded = reliefroute.classFactory(qgis.utils.iface)
    loaded.initGui()
    driver.settle()
    yield loaded
    loaded.unload()
    driver.settle()


@pytest.fixture
def dock(plugin):
    return plugin.dock


@pytest.fixture
def set_locale():
    """Choose QGIS's way of writing numbers, for one test."""
    before = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(before)


@pytest.fixture
def malta():
    return driver.shared("scenarios", "malta")
