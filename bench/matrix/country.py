"""Time a day's commands on 5 million generated segments, with the cache that the first one fills.

Usage: country.py [HELPER]. Needs Linux, 2 GB of memory and 1 GB of disk.
"""

from __future__ import annotations

import json
import sys
import tempfile
from pathlib import Path

import streets
from run import ROOT, measure, show

SEGMENTS = 5_000_000
TRUCKS = 10
FLOOD_DEGREES = 0.004  # from its middle to its sides


def write_operation(folder: Path) -> None:
    """Write the generated streets in format 3, with a fleet and an empty layer of hazards."""
    streets.write_scenario(folder, SEGMENTS)
    scenario = json.loads((folder / "scenario.json").read_text(encoding="utf-8"))
    scenario.update(format=3, start_time="2026-07-14T08:00")
    scenario["vehicle_types"][0]["max_weight"] = 20
    scenario["layers"]["hazards"] = "flood.geojson"
    (folder / "scenario.json").write_text(json.dumps(scenario), encoding="utf-8")
    depots = json.loads((folder / "depots.geojson").read_text(encoding="utf-8"))["features"]
    depots[0]["properties"]["truck"] = TRUCKS
    streets.write_layer(folder / "depots.geojson", depots)
    streets.write_layer(folder / "flood.geojson", [])


def flood_a_leg(folder: Path, plan: Path) -> None:
    """Close the roads in the middle of the plan's last leg."""
    legs = json.loads((plan / "routes.geojson").read_text(encoding="utf-8"))["features"]
    line = max(legs, key=lambda leg: leg["properties"]["depart"])["geometry"]["coordinates"]
    x, y = line[len(line) // 2]
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    ring = [[x + east * FLOOD_DEGREES, y + north * FLOOD_DEGREES] for east, north in corners]
    streets.write_layer(folder / "flood.geojson", [streets.feature("Polygon", [ring], {})])


def main() -> None:
    helper = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build" / "reliefroute")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        scenario, plan, later = work / "scenario", work / "plan", work / "later"

        def run(title: str, command: str, *arguments: object) -> None:
            line = [helper, command, str(scenario), *map(str, arguments)]
            show(title, measure(line, work / "printed", work / "cache"))

        write_operation(scenario)
        print("| Command | Seconds | CPU seconds | Peak MB | |")
        print("|---|---|---|---|---|")
        run("solve, with an empty cache", "solve", "--iterations", 300, "--out", plan)
        run("handouts", "handouts", plan, "--out", work / "sheets")
        run("replan", "replan", plan, "--at", "10:00", "--out", work / "unchanged")
        flood_a_leg(scenario, plan)
        run("replan after a closure", "replan", plan, "--at", "10:00", "--out", later)
        run("handouts of that", "handouts", later, "--out", work / "sheets")


if __name__ == "__main__":
    main()
