"""Compare with PyVRP on the least total cost, one after the other at the same time limit."""

from __future__ import annotations

import argparse
import json
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import pyvrp
from helper import REPOSITORY, call, solve
from pyvrp.stop import MaxRuntime


@dataclass(frozen=True)
class Kind:
    """A kind of instance: where it is kept, and how PyVRP's whole numbers come from its figures."""

    folder: str
    data: str
    instances: tuple[str, ...]
    rounding: str
    scale: float


KINDS = {
    "total": Kind(
        "classics", "data", ("X-n101-k25", "X-n200-k36", "X-n401-k29", "X-n1001-k43"), "round", 1
    ),
    # Distances are in thousandths, and the files' rates in hundredths.
    "fleets": Kind(
        "published",
        "data/fleets",
        ("X101-FSMFD", "X134-FSMD", "X195-FSMF", "X251-FSMD", "X401-FSMFD", "X561-FSMD"),
        "exact",
        1000 * 100,
    ),
}


def add_flags(flags: argparse.ArgumentParser) -> None:
    flags.add_argument("--kind", choices=KINDS, default="total")
    flags.add_argument("--instances", nargs="+", help="by default, all of the kind")
    flags.add_argument("--shared", type=Path, default=REPOSITORY.parent / "shared")


def theirs(options: argparse.Namespace, name: str, seed: int) -> float:
    kind = KINDS[options.kind]
    data = pyvrp.read(
        options.shared / kind.folder / kind.data / f"{name}.vrp", round_func=kind.rounding
    )
    result = pyvrp.solve(data, MaxRuntime(options.seconds), seed=seed, collect_stats=False)
    return float(result.cost()) / kind.scale  # infinite unless it is feasible


def ours(options: argparse.Namespace, scenario: Path, seed: int) -> tuple[float, float]:
    """Return the total of a plan that the referee approves, and the seconds that it took."""
    began = time.monotonic()
    plan = solve(options, scenario, "--objective", "total", "--seed", seed)
    seconds = time.monotonic() - began
    call(sys.executable, options.shared / "scenario-referee", scenario, plan)
    routes = json.loads(plan.read_text(encoding="utf-8"))["routes"]
    return sum(route["duration"] for route in routes), seconds


def compare(options: argparse.Namespace, name: str, scenario: Path) -> list[float]:
    """Return the means over the seeds: PyVRP's gap and seconds, and ours."""
    maker = options.shared / KINDS[options.kind].folder / "make"
    call(sys.executable, maker, f"{options.kind}:{name}", scenario)
    known = json.loads((scenario / "known.json").read_text(encoding="utf-8"))["value"]
    runs = []
    for seed in options.seeds:
        began = time.monotonic()
        peer = theirs(options, name, seed)
        peer_seconds = time.monotonic() - began
        total, seconds = ours(options, scenario, seed)
        runs.append([peer / known - 1, peer_seconds, total / known - 1, seconds])
    return means(runs)


def means(rows: list[list[float]]) -> list[float]:
    return [statistics.fmean(column) for column in zip(*rows)]


def report(options: argparse.Namespace) -> None:
    options.shared = options.shared.resolve()
    line = "| {} | {:+.2%} | {:.1f} | {:+.2%} | {:.1f} |"
    print("| Instance | PyVRP | Seconds in all | ReliefRoute | Seconds in all |")
    print("|---|---:|---:|---:|---:|")
    rows = []
    for name in options.instances or KINDS[options.kind].instances:
        with tempfile.TemporaryDirectory() as folder:
            rows.append(compare(options, name, Path(folder) / "scenario"))
        print(line.format(name, *rows[-1]), flush=True)
    print(line.format("Mean", *means(rows)))
    print(
        f"\nMean distance above the best known, over seeds {', '.join(map(str, options.seeds))}. "
        f"Time limit: {options.seconds} s. Threads: PyVRP 1, ReliefRoute {options.threads}."
    )
