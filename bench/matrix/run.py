"""Time `reliefroute matrix` on Porto beside QGIS, and on generated networks of two sizes.

Exits with 1 if a target is missed. Needs Linux, for the peak memory of a child process.
"""

from __future__ import annotations

import argparse
import csv
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import streets

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PORTO_SEGMENTS = 332_000
MOST_GROWTH = 12  # "about tenfold"


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command: list[str], printed: Path, cache: Path | str = "off") -> Cost:
    """Run a command once, keeping its standard output in a file."""
    with printed.open("wb") as stdout, tempfile.TemporaryFile() as stderr:
        started = time.perf_counter()
        child = subprocess.Popen(
            command,
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, "QT_QPA_PLATFORM": "offscreen", "RELIEFROUTE_CACHE": str(cache)},
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            stderr.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{stderr.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def measure_helper(options: argparse.Namespace, scenario: Path, out: Path) -> tuple[Cost, Cost]:
    """Return what a run costs with an empty cache, and what the next one does."""
    command = [str(options.helper), "matrix", str(scenario), "--out", str(out)]
    first, second = [], []
    for _ in range(options.runs):
        with tempfile.TemporaryDirectory() as cache:
            first.append(measure(command, out.with_suffix(".log"), cache))
            second.append(measure(command, out.with_suffix(".log"), cache))
    return typical(first), typical(second)


def typical(costs: list[Cost]) -> Cost:
    """Return the median times and the highest peak."""
    seconds, cpu_seconds, megabytes = zip(*costs)
    return Cost(statistics.median(seconds), statistics.median(cpu_seconds), max(megabytes))


def measure_qgis(options: argparse.Namespace, out: Path) -> Cost:
    printed = out.with_suffix(".log")
    cost = measure(
        [options.qgis_python, str(HERE / "qgis_matrix.py"), str(options.porto), str(out)], printed
    )
    return cost._replace(seconds=float(printed.read_text().split()[-1]))


def worst_error(matrix: Path, expected: Path) -> float:
    """Return the largest relative difference from what is expected: inf for a missing pair."""
    found, wanted = read_minutes(matrix), read_minutes(expected)
    return max(
        abs(found.get(pair, math.inf) - minutes) / minutes
        for pair, minutes in wanted.items()
        if minutes
    )


def read_minutes(path: Path) -> dict[tuple[str, str], float]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return {(row["from"], row["to"]): float(row["minutes"]) for row in csv.DictReader(file)}


def show(name: str, cost: Cost, error: float | None = None) -> None:
    shown_error = "" if error is None else f"{error:.4%}"
    times = f"{cost.seconds:.2f} | {cost.cpu_seconds:.2f}"
    print(f"| {name} | {times} | {cost.megabytes:.0f} | {shown_error} |", flush=True)


def compare_on_porto(options: argparse.Namespace, work: Path) -> dict[str, bool]:
    expected = options.porto / "expected_minutes.csv"
    ours, again = measure_helper(options, options.porto, work / "porto.csv")
    theirs = None if options.skip_qgis else measure_qgis(options, work / "qgis.csv")
    error = worst_error(work / "porto.csv", expected)
    show("Porto, ReliefRoute", ours, error)
    show("Porto, ReliefRoute again", again)
    targets = {
        "Porto within 0.1%": error <= 0.001,
        "Porto under 300 MB": ours.megabytes < 300,
        "Porto again in under a third of the time": again.seconds < ours.seconds / 3,
    }
    if theirs:
        their_error = worst_error(work / "qgis.csv", expected)
        show("Porto, QGIS", theirs, their_error)
        targets["QGIS found every expected pair"] = math.isfinite(their_error)
        ratio = theirs.seconds / ours.seconds
        targets[f"at least 50 times as fast as QGIS ({ratio:.0f})"] = ratio >= 50
    return targets


def compare_sizes(options: argparse.Namespace, work: Path) -> dict[str, bool]:
    costs = []
    for segments in (PORTO_SEGMENTS, 10 * PORTO_SEGMENTS):
        streets.write_scenario(work / str(segments), segments)
        first, _ = measure_helper(options, work / str(segments), work / f"{segments}.csv")
        costs.append(first)
        show(f"Generated, {segments:,} segments", costs[-1])
    small, large = costs
    growths = {"time": large.seconds / small.seconds, "memory": large.megabytes / small.megabytes}
    return {
        f"{name} grows at most {MOST_GROWTH}-fold ({by:.1f})": by <= MOST_GROWTH
        for name, by in growths.items()
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--helper", type=Path, default=ROOT / "build" / "reliefroute")
    parser.add_argument(
        "--porto", type=Path, default=ROOT.parent / "shared" / "scenarios" / "porto"
    )
    parser.add_argument(
        "--qgis-python", default="/usr/bin/python3", help="a Python that can import qgis"
    )
    parser.add_argument(
        "--skip-qgis", action="store_true", help="leave out QGIS, which takes minutes"
    )
    parser.add_argument("--runs", type=int, default=3, help="runs of the helper on each network")
    options = parser.parse_args()
    for path, remedy in (
        (options.helper, "run `make build`"),
        (options.porto, "name its folder with --porto"),
    ):
        if not path.exists():
            parser.error(f"{path} does not exist: {remedy}")
    print("| Matrix of 300 sites | Seconds | CPU seconds | Peak MB | Worst error |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as work:
        # Sizes go first: a child's peak counts this process, which grows by reading matrices.
        targets = compare_sizes(options, Path(work)) | compare_on_porto(options, Path(work))
    print()
    for target, met in targets.items():
        print("met:   " if met else "MISSED:", target)
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
