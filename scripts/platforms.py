"""The platforms that ReliefRoute is built for, and the files that each one needs."""

from __future__ import annotations

import configparser
import platform
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


@dataclass(frozen=True)
class Platform:
    system: str
    processor: str
    wheel_tag: str
    highs: tuple[str, str]  # the program and its library, which finds it in its own folder

    @property
    def name(self) -> str:
        return f"{self.system}-{self.processor}"

    @property
    def goos(self) -> str:
        return "darwin" if self.system == "macos" else self.system

    @property
    def helper(self) -> str:
        return "reliefroute.exe" if self.system == "windows" else "reliefroute"


PLATFORMS = {
    p.name: p
    for p in (
        Platform("linux", "amd64", "manylinux2014_x86_64", ("highs", "libhighs.so")),
        Platform("linux", "arm64", "manylinux2014_aarch64", ("highs", "libhighs.so")),
        Platform("macos", "amd64", "macosx_10_13_x86_64", ("highs", "libhighs.dylib")),
        Platform("macos", "arm64", "macosx_11_0_arm64", ("highs", "libhighs.dylib")),
        Platform("windows", "amd64", "win_amd64", ("highs.exe", "highs.dll")),
    )
}


def this_platform() -> Platform:
    system = platform.system().lower().replace("darwin", "macos")
    machine = platform.machine().lower()
    name = f"{system}-{({'x86_64': 'amd64', 'aarch64': 'arm64'}).get(machine, machine)}"
    if name not in PLATFORMS:
        raise SystemExit(f"Nothing is packaged for {name}. Use `go install`; see docs/install.md.")
    return PLATFORMS[name]
