"""The plugin's icon."""

from pathlib import Path

from qgis.PyQt.QtGui import QIcon


def icon() -> QIcon:
    """Return the icon of the toolbar button and of the algorithms."""
    return QIcon(str(Path(__file__).with_name("icon.svg")))
