"""The cases of ../shared/orders for `solve`: plans must be right for the people in them."""

import sys
from collections import defaultdict

import pytest

from support import run, shared, solve

DAY = 1440


def plan_of(name, out, iterations=500, seed=1, expect=0):
    folder = shared("orders", name)
    flags = ("--iterations", iterations, "--threads", 1, "--seed", seed)
    plan = solve(folder, out, *flags, expect=expect)
    run("verify", folder, out)
    times = out / "times.csv"
    run("matrix", folder, "--out", times)
    referee = (shared("scenario-referee"), folder, out / "plan.json", "--times", times)
    run(*referee, helper=sys.executable)
    return plan


def stops_of(plan):
    return [stop for route in plan["routes"] for stop in route["stops"]]


def stays_at_ports(plan):
    """The minutes of each person at each port, which they leave in the order of their coming."""
    comings, goings = defaultdict(list), defaultdict(list)
    for stop in stops_of(plan):
        people = int(stop["load"].get("people", 0))
        if stop["site"].startswith("P"):
            (goings if people > 0 else comings)[stop["site"]] += [stop["finish"]] * abs(people)
    return [
        goes - comes
        for port in comings
        for comes, goes in zip(sorted(comings[port]), sorted(goings[port]))
    ]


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
    dawns = [DAY * day for day in range(1, 1 + int(plan["makespan"] // DAY))]
    stops = [stop for stop in stops_of(plan) if stop["site"].startswith("P")]
    assert dawns
    for dawn in dawns:
        assert sum(stop["load"].get("people", 0) for stop in stops if stop["finish"] < dawn) == 0


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_no_day_is_lost_for_one_person(seed, out):
    plan = plan_of("a-day-lost", out, 85000, seed, expect=3)
    assert plan["makespan"] <= 1601
    assert plan["lateness"] <= 1941.2


def test_people_do_not_spend_the_week_at_a_port(out):
    plan = plan_of("week-at-a-port", out, 15000)
    # Deadlines bring 408 people to the ports while the boats have little time for them.
    stays = stays_at_ports(plan)
    assert stays
    assert sum(stays) < 2000 * DAY
