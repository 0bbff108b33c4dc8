"""Finding the helper."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from .errors import HelperNotFound
from .version import __version__

PROGRAM = "reliefroute.exe" if os.name == "nt" else "reliefroute"
VARIABLE = "RELIEFROUTE_HELPER"


def find_helper(path: str | os.PathLike[str] | None = None) -> Path:
    """Return the helper: `path`, RELIEFROUTE_HELPER, the one that came with the package, or PATH's.

    A helper that was named but is missing is an error, so that no other is run in its place.
    """
    helper = _named(path) or _named(os.environ.get(VARIABLE), f", which {VARIABLE} names") or _any()
    _allow_to_run(helper)
    return helper.absolute()


def _named(path: str | os.PathLike[str] | None, origin: str = "") -> Path | None:
    if not path:
        return None
    helper = Path(path).expanduser()
    if helper.is_dir():
        helper /= PROGRAM
    if not helper.is_file():
        raise HelperNotFound(
            f"There is no ReliefRoute helper at {helper}{origin}. "
            f"Give the path of the program {PROGRAM}."
        )
    return helper


def _any() -> Path:
    package = Path(__file__).parent
    for folder in package, package.parent:
        if (folder / "bin" / PROGRAM).is_file():
            return folder / "bin" / PROGRAM
    on_path = shutil.which(PROGRAM)
    if on_path is None:
        raise HelperNotFound(
            f"The ReliefRoute helper, the program {PROGRAM}, was not found. Unpack the helper "
            f"archive of version {__version__} for your system, or run `make install` in the "
            f"source. Then put its folder on PATH, or set {VARIABLE} to the program's path."
        )
    return Path(on_path)


def _allow_to_run(helper: Path) -> None:
    """Restore the executable bit, which QGIS drops when it installs from a ZIP."""
    if os.access(helper, os.X_OK):
        return
    try:
        helper.chmod(helper.stat().st_mode | 0o111)
    except OSError as error:
        raise HelperNotFound(
            f"The ReliefRoute helper {helper} may not be run ({error.strerror}). "
            "Make it executable with chmod +x."
        ) from error
