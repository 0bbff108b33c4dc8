"""Archives that are the same, byte for byte, whenever their content is."""

from __future__ import annotations

import gzip
import io
import stat
import tarfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

PROGRAMS = {"reliefroute", "highs"}
EARLIEST_ZIP_TIME = 315532800  # 1980


def write(path: Path, top_folder: str, files: Mapping[str, bytes]) -> None:
    """Write a .zip or a .tar.gz that holds the files under one folder."""
    members = {f"{top_folder}/{name}": files[name] for name in sorted(files)}
    content = _zip(members) if path.suffix == ".zip" else _tar(members)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def _mode(name: str) -> int:
    return 0o755 if Path(name).name in PROGRAMS else 0o644


def _zip(members: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | _mode(name)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _tar(members: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.mode, entry.mtime = len(content), _mode(name), EARLIEST_ZIP_TIME
            archive.addfile(entry, io.BytesIO(content))
    return gzip.compress(buffer.getvalue(), mtime=0)
