"""A package qgis whose Qt is PyQt6, for as long as no QGIS with Qt 6 can be installed.

Whatever of QGIS is a widget or has signals is a real Qt object here, and all else is a mock. So
the panel's own use of Qt is run for real, and its use of QGIS is not.
"""

import importlib
import sys
from types import ModuleType
from unittest import mock

PARTS = ("QtCore", "QtGui", "QtWidgets", "QtTest")
QT = {name: importlib.import_module(f"PyQt6.{name}") for name in PARTS}
QtCore, QtGui, QtWidgets, _ = QT.values()


class Lenient(QtCore.QObject):
    """A Qt object that also takes any call of QGIS's."""

    def __init__(self, *_):
        super().__init__()

    def __getattr__(self, name):
        setattr(self, name, mock.MagicMock())
        return getattr(self, name)


class MapTool(Lenient):
    activated = QtCore.pyqtSignal()
    deactivated = QtCore.pyqtSignal()


class CheckableComboBox(QtWidgets.QComboBox):
    checkedItemsChanged = QtCore.pyqtSignal()

    def setCheckedItems(self, items):
        self._checked = items

    def checkedItems(self):
        return self._checked


class Mocks(ModuleType):
    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        setattr(self, name, mock.MagicMock(name=name))
        return getattr(self, name)


def install(helper):
    modules = {name: Mocks(f"qgis.{name}") for name in ("core", "gui", "utils")}
    core, gui = modules["core"], modules["gui"]
    core.Qgis.QGIS_VERSION_INT = 40000
    core.QgsApplication.getThemeIcon = lambda name: QtGui.QIcon()
    core.QgsSettings().value = lambda key, default=None: str(helper) if "helper" in key else default
    for name in ("QgsPointXY", "QgsVectorLayer"):
        setattr(core, name, type(name, (mock.MagicMock,), {}))
    core.QgsTask = gui.QgsMapCanvasItem = Lenient
    core.QgsProcessingAlgorithm = core.QgsProcessingProvider = object
    core.QgsProcessingLayerPostProcessorInterface = object
    gui.QgsDockWidget = QtWidgets.QDockWidget
    gui.QgsMapTool = gui.QgsMapToolPan = MapTool
    gui.QgsCheckableComboBox = CheckableComboBox
    project = core.QgsProject.instance()
    project.readEntry.return_value = ("", False)
    project.fileName.return_value = ""
    project.mapLayer.return_value = None
    modules["PyQt"] = ModuleType("qgis.PyQt")
    vars(modules["PyQt"]).update(QT)
    modules.update({f"PyQt.{name}": module for name, module in QT.items()})
    sys.modules["qgis"] = ModuleType("qgis")
    sys.modules.update({f"qgis.{name}": module for name, module in modules.items()})
    vars(sys.modules["qgis"]).update(modules)
