"""Matrices with slow rows, one-way pairs and missing pairs, as each solver meets them."""

import json

import pytest

from support import load, run, shared, solve

SOLVERS = ["search", "psr-gip", "exact"]


def write(folder, pairs, nodes):
    """One truck at D and water at W. A pair "A-B" goes both ways, and "A>B" one way."""
    folder.mkdir()
    rows = []
    for pair, minutes in pairs.items():
        rows.append(f"{pair[0]},{pair[2]},{minutes}\n")
        if pair[1] == "-":
            rows.append(f"{pair[2]},{pair[0]},{minutes}\n")
    (folder / "road.csv").write_text("from,to,minutes\n" + "".join(rows))
    (folder / "depots.csv").write_text("id,x,y,truck\nD,0,0,1\n")
    (folder / "warehouses.csv").write_text("id,x,y,water\nW,0,1,99\n")
    sites = [f"{name},1,{y},{fields}\n" for y, (name, fields) in enumerate(nodes.items())]
    (folder / "nodes.csv").write_text("id,x,y,water,split\n" + "".join(sites))
    document = {
        "format": 1,
        "schematic": True,
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1}],
        "vehicle_types": [{"id": "truck", "networks": ["road"], "handling": {"water": 0}}],
        "networks": [{"id": "road", "matrix": "road.csv"}],
        "layers": {role: f"{role}.csv" for role in ("depots", "warehouses", "nodes")},
    }
    (folder / "scenario.json").write_text(json.dumps(document))
    return folder


def stops(plan):
    return "".join(stop["site"] for route in plan["routes"] for stop in route["stops"])


@pytest.fixture
def slow_row(tmp_path):
    pairs = {"D-W": 2, "W-A": 7, "A-B": 6, "W-B": 90, "D-B": 90, "D-A": 90}
    return write(tmp_path / "slow", pairs, {"A": "0,true", "B": "4,true"})


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_slow_row_is_bypassed(slow_row, out, solver):
    plan = solve(slow_row, out, "--solver", solver, "--iterations", 20)
    assert (stops(plan), plan["makespan"]) == ("WABAW", 30)
    assert plan["lower_bound"] <= 30
    run("verify", slow_row, out)


def test_the_model_takes_the_same_way(slow_row, tmp_path):
    run("model", slow_row, "--out", tmp_path / "model.mps")
    assert "No route lasts longer than 30.0" in (tmp_path / "model.mps").read_text()


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_one_way_ring_of_single_visits_is_served(tmp_path, out, solver):
    pairs = {"D>W": 1, "W>A": 2, "A>B": 3, "B>C": 4, "C>D": 5}
    ring = write(tmp_path / "ring", pairs, {"A": "1,false", "B": "0,false", "C": "2,false"})
    plan = solve(ring, out, "--solver", solver, "--iterations", 20)
    assert (stops(plan), plan["makespan"], plan["unserved"]) == ("WABC", 15, [])


@pytest.mark.parametrize(
    ("case", "solver", "iterations", "code"),
    [("psr-gip-exit-1", "psr-gip", 2, 3), ("exact-empty-route", "exact", 100, 0)],
)
def test_every_route_of_the_shared_cases_moves_something(out, case, solver, iterations, code):
    flags = "--solver", solver, "--iterations", iterations
    run("solve", shared("cases", case), "--out", out, *flags, expect=code)
    routes = load(out / "plan.json")["routes"]
    assert routes
    assert all(any(stop["load"] for stop in route["stops"]) for route in routes)


def test_an_id_like_a_formula_is_written_as_text_and_read_back(tmp_path, out):
    scenario = write(tmp_path / "formula", {"D-W": 2, "W-N": 7, "D-N": 8}, {"N": "4,true"})
    for name in ("nodes.csv", "road.csv"):
        (scenario / name).write_text((scenario / name).read_text().replace("N,", "=1+1,"))
    run("matrix", scenario, "--out", tmp_path / "times.csv")
    written = (tmp_path / "times.csv").read_text()
    assert "truck,W,'=1+1,7.000000," in written
    assert ",=1+1" not in written
    (scenario / "road.csv").write_text(written)
    plan = solve(scenario, out, "--iterations", 20)
    assert (stops(plan), plan["makespan"]) == ("W=1+1", 17)
