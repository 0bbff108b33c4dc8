"""The sample that lasts a week shows what it says it does."""

import math
import sys

import pytest

from support import QUICK, ROOT, run, shared, solve

SAMPLE = ROOT / "samples/earthquake"
DAY = 1440
AIRLIFT, FUEL_POINT, HOSPITAL = "W2", "P1", "R1"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    out = tmp_path_factory.mktemp("earthquake")
    return out, solve(SAMPLE, out, *QUICK)


def stops(plan, site, vehicle_type=None):
    return [
        stop
        for route in plan["routes"]
        for stop in route["stops"]
        if stop["site"] == site and vehicle_type in (None, route["vehicle_type"])
    ]


def test_all_is_served_in_about_a_week(results):
    _, plan = results
    assert (plan["unserved"], plan["warnings"]) == ([], [])
    assert 6 <= math.ceil(plan["makespan"] / DAY) <= 9


def test_casualties_go_first_and_the_airlift_waits_for_its_day(results):
    _, plan = results
    assert max(stop["finish"] for stop in stops(plan, HOSPITAL) if stop["load"]) < 2 * DAY
    assert min(stop["begin"] for stop in stops(plan, AIRLIFT) if stop["load"]) >= DAY + 240


def test_helicopters_take_goods_and_fuel_at_the_forward_point(results):
    _, plan = results
    calls = stops(plan, FUEL_POINT, "helicopter")
    assert any(stop.get("refuel") for stop in calls)
    assert any(stop["load"].get("food", 0) > 0 for stop in calls)


def test_the_referee_approves(results, tmp_path):
    out, _ = results
    referee, times = shared("scenario-referee"), tmp_path / "times.csv"
    run("matrix", SAMPLE, "--out", times)
    run(referee, SAMPLE, out / "plan.json", "--times", times, helper=sys.executable)
