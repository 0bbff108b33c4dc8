"""Print the licences of everything that is compiled into a helper."""

from __future__ import annotations

import argparse
import re
import subprocess
from pathlib import Path

from platforms import ROOT

NAME = "LICENSE-Go-modules.txt"
LICENCE_FILE = re.compile(r"(licen[sc]e|copying|notice|patents)(\.(md|txt))?", re.IGNORECASE)


def _go(*arguments: str) -> str:
    return subprocess.check_output(["go", *arguments], cwd=ROOT, text=True).strip()


def _section(title: str, folder: Path) -> str:
    files = sorted(file for file in folder.iterdir() if LICENCE_FILE.fullmatch(file.name))
    if not files:
        raise SystemExit(f"{title} has no licence in {folder}, so it cannot be shipped.")
    texts = (file.read_text(encoding="utf-8").strip() for file in files)
    return "\n\n".join([f"{'=' * 78}\n{title}\n{'=' * 78}", *texts])


def of_helper(helper: Path) -> str:
    """The list of modules is read from the program itself, so none can be forgotten."""
    build = _go("version", "-m", str(helper.absolute()))
    modules = re.findall(r"^\tdep\t(\S+)", build, re.MULTILINE)
    sections = [_section("The Go standard library", Path(_go("env", "GOROOT")))]
    for line in _go("list", "-m", "-f", "{{.Path}} {{.Version}}\t{{.Dir}}", *modules).splitlines():
        title, folder = line.split("\t")
        sections.append(_section(title, Path(folder)))
    return "\n\n".join(sections) + "\n"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("helper", type=Path)
    print(of_helper(parser.parse_args().helper), end="")
