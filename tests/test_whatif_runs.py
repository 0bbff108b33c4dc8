"""How a whatif runs: its limits, interrupts and page, and the Python API."""

import dataclasses
import json
import signal

import pytest

import reliefroute
from support import (
    ENDLESS,
    HELPER,
    RESULTS,
    edit,
    edit_site,
    events,
    load,
    run,
    schema,
    start,
    validate,
)

EFFORT = {"iterations": 100, "threads": 1}


@pytest.fixture(scope="module")
def helper():
    return reliefroute.Helper(HELPER)


def test_the_same_seed_and_iterations_give_the_same_answers(scenario, tmp_path, helper):
    for name in "ab":
        helper.whatif(scenario, tmp_path / name, finish_by=30, iterations=60, threads=2, seed=7)
    assert load(tmp_path / "a/whatif.json") == load(tmp_path / "b/whatif.json")


def test_the_time_limit_cuts_short_even_endless_iterations(scenario, out):
    flags = ("--time-limit", "0.3s", "--iterations", 2_000_000_000, "--finish-by", 1)
    reported = events(run("whatif", scenario, "--out", out, *flags, "--progress", "json").stdout)
    done = [event["done"] for event in reported if event["event"] == "progress"]
    assert (done, done[-1]) == (sorted(done), 1)
    assert reported[-1]["plan"] == str(out / "base/plan.json")
    answers = load(out / "whatif.json")
    assert answers["untried"] > 0
    assert not answers["interrupted"]


def test_an_interrupt_keeps_the_answers_so_far(scenario, out):
    flags = ("--iterations", 3000, *ENDLESS, "--finish-by", 1)
    with start("whatif", scenario, "--out", out, *flags) as process:
        assert any(json.loads(line).get("done", 0) > 0.25 for line in process.stdout)
        process.send_signal(signal.SIGINT)
        process.stdout.read()
        assert process.wait(60) == 0
    answers = load(out / "whatif.json")
    validate("whatif", answers)
    assert answers["interrupted"]
    best = answers["changes"][0]
    run("verify", out / best["scenario"], out / best["plan"])


def test_stopping_at_once_still_gives_the_base(scenario, out, helper):
    with helper.start_whatif(scenario, out, time_limit=600, threads=1) as study:
        study.stop()
        answers = study.wait()
    assert answers.summary[0] == "No change was tried: run this again with more time."
    assert helper.verify(answers.base.scenario, answers.base.plan) == []


@pytest.mark.parametrize("seed", [1, 2])
def test_a_noisy_search_gives_a_useless_vehicle_no_credit(tmp_path, out, helper, seed):
    """The crane takes none of the cargo, but its variant gets runs with luck of their own."""
    sample = helper.sample("archipelago", tmp_path / "sample")
    crane = {"id": "crane", "networks": ["roads"], "speed": 10, "max_weight": 1, "handling": {}}
    edit(sample, lambda document: document["vehicle_types"].append(crane))
    edit_site(sample.parent / "depots.geojson", "D1", crane=1)
    answers = helper.whatif(sample, out, iterations=20, threads=1, seed=seed)
    assert answers.noise.makespan > 0
    cranes = [(c.effect, c.makespan) for c in answers.changes if c.vehicle_type == "crane"]
    assert cranes == [("none", answers.base.makespan)] * 2


def test_names_stay_text_on_the_page(scenario, out, helper):
    edit_site(scenario / "depots.geojson", "D1", name="<script>alert(1)</script>")
    answers = helper.whatif(scenario, out, **EFFORT)
    page = answers.page.read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "<script" not in page
    assert page.count('<td class="bar">') % len(answers.changes) == 0 < page.count("<svg")


def test_a_kept_plan_opens_unchanged_and_compares_with_the_base(scenario, out, tmp_path, helper):
    answers = helper.whatif(scenario, out, **EFFORT)
    fewer = next(c for c in answers.changes if c.vehicles == 1 and c.change == "remove_vehicle")
    opened = helper.report(fewer.scenario, fewer.plan, tmp_path / "opened")
    assert opened == reliefroute.read_plan(fewer.plan)
    assert {file.name for file in (tmp_path / "opened").iterdir()} >= RESULTS

    comparison = reliefroute.compare_plans(answers.base.plan, tmp_path / "opened")
    assert comparison.ends == (answers.base.makespan, fewer.makespan)
    nodes = {node["properties"]["id"] for node in load(scenario / "nodes.geojson")["features"]}
    assert {node.site for node in comparison.nodes} == nodes

    with pytest.raises(reliefroute.InputError, match="breaks rule 1"):
        helper.report(fewer.scenario, answers.base.plan, tmp_path / "refused")
    assert not (tmp_path / "refused").exists()


def test_two_plans_are_compared_on_one_clock(tmp_path):
    def stop(site, arrive, load, wait=0):
        times = {"arrive": arrive, "depart": arrive + 5 + wait, "wait": wait}
        return {"site": site, **times, "load": {"water": load}}

    def plan(name, start_time, trips, unserved):
        routes = [
            {"depot": "D", "vehicle_type": "truck", "number": number, "stops": stops}
            | {"duration": stops[-1]["depart"]}
            for number, stops in enumerate(trips, 1)
        ]
        head = {"format": 1, "solver": "search", "status": "feasible", "lower_bound": 0}
        head["makespan"] = max(route["duration"] for route in routes)
        rest = {"start_time": start_time, "routes": routes, "unserved": unserved}
        (tmp_path / name).write_text(json.dumps(head | rest))
        return tmp_path / name

    short = {"site": "B", "cargo": "water", "quantity": 4, "reason": "stock", "message": ""}
    to_a, to_b = [stop("W", 10, 3), stop("A", 35, -3)], [stop("W", 10, 4, 20), stop("B", 75, -4)]
    first = plan("first.json", "2026-03-14T06:00:00", [to_a], [short])
    second = plan("second.json", "2026-03-14T06:30:00", [to_a, to_b], [])
    comparison = reliefroute.compare_plans(first, second)
    assert comparison.ends == (40, 110)
    assert [(n.site, n.first, n.second, n.later_by, n.unserved) for n in comparison.nodes] == [
        ("B", None, 110, None, (4, 0)),
        ("W", 15, 65, 50, (0, 0)),  # with no layers beside the plans, a store looks like a node
        ("A", 40, 70, 30, (0, 0)),
    ]
    (trucks,) = comparison.fleets
    assert (trucks.name, trucks.first.share) == ("D truck", 1)
    assert trucks.second == reliefroute.FleetWork(2, 4, busy=100, end=110, share=100 / 160)


def test_python_has_the_schemas_fields():
    def keys(*definitions):
        return {key for name in definitions for key in whatif["$defs"][name]["properties"]}

    def fields(record):
        return {field.name for field in dataclasses.fields(record)}

    whatif = schema("whatif")
    renamed = {"begins", "from"}  # a keyword of Python
    assert fields(reliefroute.Change) ^ keys("figures", "outcome", "change") == renamed
    assert fields(reliefroute.Enough) == keys("figures", "outcome", "enough")
    assert fields(reliefroute.CostPoint) == keys("figures", "outcome", "cost_point")
    assert fields(reliefroute.FinishBy) == keys("figures", "outcome", "finish_by")
    assert fields(reliefroute.WhatIf) ^ set(whatif["properties"]) == {"page", "format", "files"}
