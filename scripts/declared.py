"""Hold the tests to the Debian packages that the Makefile installs.

A machine that has been used before has more than those, and would hide a missing install step.
So the tests get a PATH with only the programs of the declared packages and their dependencies,
and what the code imports from Debian's Python must come from those packages too.
"""

from __future__ import annotations

import argparse
import ast
import importlib.util
import os
import re
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

FIELDS = "${db:Status-Status};${Package};${Priority};${Provides};${Pre-Depends},${Depends}\n"


def _dpkg(*arguments: str) -> list[str]:
    return subprocess.check_output(["dpkg-query", *arguments], text=True).splitlines()


def _names(relations: str) -> list[str]:
    return re.findall(r"(?:^|[,|])\s*([a-z0-9][a-z0-9+.-]*)", relations)


def _with_dependencies(declared: Iterable[str]) -> set[str]:
    """The declared packages, those on every Debian system, and all that they depend on."""
    wanted, depends, providers = list(declared), {}, defaultdict(list)
    for line in _dpkg("--show", "--showformat", FIELDS):
        status, package, priority, provides, relations = line.split(";")
        if status == "installed":
            depends[package] = [_names(choice) for choice in relations.split(",")]
            wanted += [package] if priority == "required" else []
            for name in _names(provides):
                providers[name].append(package)
    found: set[str] = set()
    while wanted:
        package = wanted.pop()
        if package not in found:
            found.add(package)
            for choice in depends[package]:  # of alternatives, apt takes the first
                installed = [p for n in choice for p in ([n] if n in depends else providers[n])]
                wanted += installed[:1]
    return found


def _programs(files: set[str]) -> Iterator[Path]:
    for folder in "/usr/bin", "/usr/sbin":
        yield from (p for p in Path(folder).iterdir() if os.path.realpath(p) in files)
    go = shutil.which("go")
    if go:
        yield Path(go)


def _imports(folders: Iterable[Path]) -> Iterator[tuple[Path, str]]:
    for source in (file for folder in folders for file in folder.rglob("*.py")):
        for node in ast.walk(ast.parse(source.read_bytes())):
            if isinstance(node, ast.Import):
                yield from ((source, alias.name.partition(".")[0]) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield source, node.module.partition(".")[0]


def _undeclared_imports(folders: Iterable[Path], files: set[str]) -> Iterator[str]:
    for source, module in sorted(set(_imports(folders))):
        spec = importlib.util.find_spec(module)
        origin = spec.origin if spec and spec.has_location else None
        if origin and "-packages" in origin and os.path.realpath(origin) not in files:
            yield f"{source} imports {module}, but no package in the Makefile installs {origin}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--links", type=Path, required=True, help="the folder to make for PATH")
    parser.add_argument("--sources", type=Path, nargs="*", default=[])
    parser.add_argument("--packages", nargs="+", required=True)
    arguments = parser.parse_args()

    listed = _dpkg("--listfiles", *_with_dependencies(arguments.packages))
    files = {os.path.realpath(f) for f in listed if "bin/" in f or "-packages/" in f}
    shutil.rmtree(arguments.links, ignore_errors=True)
    arguments.links.mkdir(parents=True)
    for name, program in {program.name: program for program in _programs(files)}.items():
        (arguments.links / name).symlink_to(program)
    undeclared = list(_undeclared_imports(arguments.sources, files))
    if undeclared:
        raise SystemExit("\n".join(undeclared))


if __name__ == "__main__":
    main()
