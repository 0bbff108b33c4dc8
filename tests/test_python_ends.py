"""The Python package under hard ends, daily needs and cost."""

import dataclasses
import zipfile

import pytest

import reliefroute
from reliefroute import Helper, InputError, StatusRow, whereabouts, write_status
from support import HELPER, schema, shared


def solve(case, out, **options):
    return Helper(HELPER).solve(shared("format3", case), out, iterations=200, **options)


def test_the_records_have_every_key_of_a_plan():
    described = schema("plan")
    for kind, keys in (
        (reliefroute.Plan, described["properties"]),
        (reliefroute.Ration, described["$defs"]["ration"]["properties"]),
    ):
        assert {*keys} - {"$schema"} <= {field.name for field in dataclasses.fields(kind)}


def test_the_cheapest_plan_by_a_moment_is_accounted_for(out):
    plan = solve("cheapest-by-a-moment", out, objective="cost", finish_by=160)
    assert (plan.cost, plan.finish_by) == (2160, 160)
    for parts in (plan.costs.vehicles, plan.costs.types, plan.costs.days):
        assert sum(part.cost for part in parts) == pytest.approx(2160)

    scenario, book = shared("format3", "cheapest-by-a-moment"), out / "account.xlsx"
    account = Helper(HELPER).account(scenario, out, book)

    assert (account.file, account.cost) == (book, 2160)
    assert account.cargo[0].planned == account.cargo[0].total > 0
    assert zipfile.is_zipfile(book)
    with pytest.raises(InputError, match="district"):
        Helper(HELPER).account(scenario, out, book, by="district")


def test_rations_are_continued_from_a_count(out, tmp_path):
    plan = solve("take-turns", out)
    worst = plan.rations[0]
    assert plan.least_share == worst.share == sum(worst.used) / (plan.days * worst.need) == 0.5
    count = StatusRow("", "holds", site=worst.site, cargo=worst.cargo, quantity=worst.room)
    status = write_status(tmp_path / "counts.csv", [count])

    later = Helper(HELPER).replan(
        shared("format3", "take-turns"), out, tmp_path / "b", at=1440, status=status, iterations=200
    )

    assert [(c.site, c.quantity) for c in later.continuation.counts] == [(worst.site, worst.room)]


def test_a_closing_time_bounds_what_is_served(out):
    (ceiling,) = Helper(HELPER).check(shared("format3", "village-floods")).most_served
    plan = solve("village-floods", out)
    (most,) = plan.most_served
    assert most.needed - most.served == 20
    assert most.served <= most.at_most == ceiling.at_most
    assert {stop.closes for stop in plan.routes[0].stops} == {None, 100}


def test_a_vehicle_gets_no_further_while_it_rests(out):
    plan = solve("night-on-the-road", out)
    night = plan.routes[0].rests[0]
    assert (night.begin, night.finish) == (720, 1440)
    dusk, dawn, later = (whereabouts(plan, minute)[0] for minute in (721, 1439, 1500))
    assert (dusk.state, dawn.state, later.state) == ("resting", "resting", "travelling")
    assert dusk.share == pytest.approx(dawn.share)
    assert dawn.share < later.share < 1


def test_a_hazard_has_its_spans(out):
    (bridge,) = solve("bridge-reopens", out).hazards
    assert (bridge.name, bridge.begins, bridge.until) == ("Mill bridge", None, 30)
    assert bridge.spans == [(0, 30)]
