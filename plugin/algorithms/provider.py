"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..icon import icon
from .account import Account
from .check import CheckLayers
from .handouts import Handouts
from .matrix import TravelTimeMatrix
from .replan import Replan
from .solve import SolveLayers, SolveScenario
from .whatif import WhatIf


class Provider(QgsProcessingProvider):
    """Offers ReliefRoute to the toolbox, to models and to qgis_process."""

    def id(self) -> str:
        return "reliefroute"

    def name(self) -> str:
        return "ReliefRoute"

    def icon(self) -> QIcon:
        return icon()

    def loadAlgorithms(self) -> None:
        planning = (SolveScenario, SolveLayers, Replan, WhatIf)
        for algorithm in (*planning, CheckLayers, TravelTimeMatrix, Handouts, Account):
            self.addAlgorithm(algorithm())
