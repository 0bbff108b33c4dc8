"""Real maps and the benchmarks. Runs are by iteration count, so a slow machine passes too."""

import csv
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import HELPER, ROOT, edit, load, run, shared, solve


@pytest.fixture(scope="module")
def portable(tmp_path_factory):
    """The helper as `go install` builds it, without GEOS."""
    folder = tmp_path_factory.mktemp("portable")
    install = ["go", "install", "./gohelper/cmd/reliefroute"]
    subprocess.run(install, cwd=ROOT, env=os.environ | {"GOBIN": str(folder)}, check=True)
    return folder / "reliefroute"


def minutes(path):
    with path.open(encoding="utf-8") as file:
        rows = csv.DictReader(file)
        return {(r["vehicle_type"], r["from"], r["to"]): float(r["minutes"]) for r in rows}


def share_as_expected(scenario, out, relative, absolute, helper=HELPER):
    run("matrix", scenario, "--out", out / "minutes.csv", helper=helper)
    ours, expected = minutes(out / "minutes.csv"), minutes(scenario / "expected_minutes.csv")
    close = [
        pair in ours and abs(ours[pair] - time) <= relative * time + absolute
        for pair, time in expected.items()
    ]
    return sum(close) / len(close)


def test_malta(out):
    malta = shared("scenarios", "malta")
    plan = solve(malta, out, "--iterations", 3000, "--threads", 2)
    assert plan["makespan"] < 320
    assert share_as_expected(malta, out, 0.03, 0.5) >= 0.9


def test_malta_with_70_water(tmp_path, out):
    malta = shutil.copytree(
        shared("scenarios", "malta"), tmp_path / "malta", copy_function=shutil.copyfile
    )

    def leave_70(warehouses):
        for feature, water in zip(warehouses["features"], (50, 20)):
            feature["properties"]["water"] = water

    edit(malta / "warehouses.geojson", leave_70)
    plan = solve(malta, out, "--iterations", 100, expect=3)

    nodes = [feature["properties"] for feature in load(malta / "nodes.geojson")["features"]]
    need = {node["id"]: node.get("water") or 0 for node in nodes}
    stops = [stop for route in plan["routes"] for stop in route["stops"]]
    got = {n: -sum(s["load"].get("water", 0) for s in stops if s["site"] == n) for n in need}
    assert sum(got.values()) == 70
    assert [node for node in need if need[node] >= 3 and got[node] == 0] == []
    listed = {(u["site"], u["cargo"], u["reason"]): u["quantity"] for u in plan["unserved"]}
    assert listed == {(n, "water", "stock"): need[n] - got[n] for n in need if got[n] < need[n]}


def segments(feature):
    points = [(round(x, 6), round(y, 6)) for x, y in feature["geometry"]["coordinates"]]
    return {frozenset(pair) for pair in zip(points, points[1:]) if pair[0] != pair[1]}


@pytest.mark.parametrize("build", ["geos", "portable"])
def test_porto_alegre(request, out, build):
    scenario = shared("scenarios", "porto-alegre")
    helper = HELPER if build == "geos" else request.getfixturevalue("portable")
    plan = solve(scenario, out, "--iterations", 3000, "--threads", 2, helper=helper)
    assert plan["makespan"] <= 105
    assert share_as_expected(scenario, out, 0.005, 0.02, helper) >= 0.95

    types = load(scenario / "scenario.json")["vehicle_types"]
    on_roads = {kind["id"] for kind in types if "roads" in kind["networks"]}
    legs = load(out / "routes.geojson")["features"]
    driven = {s for f in legs if f["properties"]["vehicle_type"] in on_roads for s in segments(f)}
    closed = {s for f in load(out / "closed.geojson")["features"] for s in segments(f)}
    assert len(driven) > 100
    assert len(closed) > 100
    assert not driven & closed


def test_the_portable_helper_solves_a_sample(portable, tmp_path, out):
    run("sample", "river-flood", "--out", tmp_path / "sample", helper=portable)
    solve(tmp_path / "sample", out, "--iterations", 50, helper=portable, env={})
    run("verify", tmp_path / "sample", out)


def test_the_referee_approves_a_complete_plan_for_every_benchmark(tmp_path):
    benchmarks = [folder for folder in shared("benchmarks").iterdir() if folder.is_dir()]
    assert len(benchmarks) == 47

    def judge(tables):
        out = tmp_path / tables.name
        solve(tables, out, "--iterations", 200, "--threads", 1)
        return run(shared("referee"), tables, out / "plan.json", helper=sys.executable).stdout

    with ThreadPoolExecutor(2) as pool:
        assert all(verdict.startswith("valid") for verdict in pool.map(judge, benchmarks))
