"""The cases of ../shared/orders for `solve`: plans must be right for the people in them."""

import pytest

from support import run, shared, solve


def plan_of(name, out, iterations=500):
    folder = shared("orders", name)
    plan = solve(folder, out, "--iterations", iterations, "--threads", 1)
    run("verify", folder, out)
    return plan


def test_people_do_not_wait_aboard_for_a_village_to_open(out):
    plan = plan_of("people-wait-aboard", out)
    shelter = plan["routes"][0]["stops"][1]
    assert (shelter["load"], shelter["finish"]) == ({"people": -20}, pytest.approx(60))
    assert plan["makespan"] == pytest.approx(1665)


@pytest.mark.parametrize(
    ("name", "start", "makespan"),
    [("shelter-opens-late", 550, 630), ("store-opens-late", 4540, 4620)],
)
def test_a_vehicle_waits_at_its_depot(name, start, makespan, out):
    plan = plan_of(name, out)
    assert (plan["routes"][0]["start"], plan["makespan"]) == pytest.approx((start, makespan))


def test_one_awkward_need_leaves_the_water_on_time(out):
    plan = plan_of("one-awkward-need", out, 2000)
    water = [
        stop["load"]["water"]
        for route in plan["routes"]
        for stop in route["stops"]
        if "water" in stop["load"]
    ]
    assert water == [400, -100, -100, -100, -100]
    assert {late["cargo"] for late in plan["late"]} == {
        "people"
    }  # the van cannot come twice on the first day


def test_nobody_sleeps_at_a_landing_while_buses_are_idle(out):
    plan = plan_of("evacuation", out, 2000)
    dawns = [1440 * day for day in range(1, 1 + int(plan["makespan"] // 1440))]
    stops = [
        stop for route in plan["routes"] for stop in route["stops"] if stop["site"].startswith("P")
    ]
    assert dawns
    for dawn in dawns:
        assert sum(stop["load"].get("people", 0) for stop in stops if stop["finish"] < dawn) == 0
