"""ReliefRoute for QGIS: layers go to the helper, and its plans come back as layers."""


def classFactory(iface: object) -> object:
    """Return the plugin. QGIS calls this."""
    from .plugin import Plugin

    return Plugin()
