"""Handing out only what a continued plan changes, into the folder of the earlier handouts."""

import pytest

import reliefroute
from support import HELPER, QUICK, load, run, solve, validate


@pytest.fixture
def helper():
    return reliefroute.Helper(HELPER)


def test_the_sheets_of_other_crews_stay_as_they_are(tmp_path, out, helper):
    scenario, first, noon = tmp_path / "flood", tmp_path / "first", tmp_path / "noon"
    run("sample", "river-flood", "--out", scenario)
    routes = solve(scenario, first, *QUICK)["routes"]
    before = {sheet: sheet.read_bytes() for sheet in helper.handouts(scenario, first, out).sheets}
    last = max(routes, key=lambda route: route["duration"])
    status = tmp_path / "radio.csv"
    reliefroute.write_status(
        status, [reliefroute.StatusRow(last["vehicle_name"], "late", minutes=30)]
    )
    on_its_last_leg = last["stops"][-1]["arrive"] - 0.1
    helper.replan(scenario, first, noon, at=on_its_last_leg, status=status, iterations=10)

    changed = helper.handouts(scenario, noon, out, changed=True)

    (sheet,) = changed.sheets
    assert sheet.read_bytes() != before.pop(sheet)
    assert before == {kept: kept.read_bytes() for kept in changed.kept if kept.suffix == ".html"}
    assert (out / "day-1.html").read_text(encoding="utf-8").count("<article>") == 1
    validate("handouts", load(out / "handouts.json"))

    helper.handouts(scenario, first, out, vehicle=last["vehicle_name"])
    assert list((out / "sheets").iterdir()) == [sheet]


def test_a_first_plan_has_no_changed_sheets(scenario, out, tmp_path, helper):
    solve(scenario, tmp_path / "first", *QUICK)
    with pytest.raises(reliefroute.InputError, match="continues no other"):
        helper.handouts(scenario, tmp_path / "first", out, changed=True)
