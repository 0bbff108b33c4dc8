"""The version of this package, and of the helper that it works with."""

__version__ = "0.1.0"
