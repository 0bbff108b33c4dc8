"""Handing out only what a continued plan changes, into the folder of the earlier handouts."""

import pytest

import reliefroute
from support import HELPER, QUICK, edit_site, load, run, solve, start, validate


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


@pytest.fixture
def flood(tmp_path, helper):
    """A scenario, its first plan, and a function that continues a plan with one crew late."""
    scenario = helper.sample("river-flood", tmp_path / "flood")
    routes = helper.solve(scenario, tmp_path / "first", iterations=200, threads=1).routes
    route = max(routes, key=lambda route: route.duration)
    on_its_last_leg = route.stops[-1].arrive - 0.1

    def replan(earlier, name, after=0, late=30):
        status = tmp_path / f"{name}.csv"
        reliefroute.write_status(
            status, [reliefroute.StatusRow(route.vehicle, "late", minutes=late)]
        )
        options = {"at": on_its_last_leg + after, "status": status if late else None}
        return helper.replan(
            scenario, tmp_path / earlier, tmp_path / name, iterations=10, **options
        )

    replan("first", "noon")
    assert not replan("noon", "later", after=1, late=0).continuation.changes.crews
    return scenario, route


def test_changed_means_changed_from_what_was_handed_out(tmp_path, out, helper, flood):
    scenario, late = flood
    helper.handouts(scenario, tmp_path / "first", out)

    changed = helper.handouts(scenario, tmp_path / "later", out, changed=True)

    assert [(m.vehicle, m.change) for m in changed.messages] == [(late.vehicle, "retimed")]
    (sheet,) = changed.sheets
    assert "same stops, new times" in sheet.read_text(encoding="utf-8")
    validate("handouts", load(out / "handouts.json"))

    again = helper.handouts(scenario, tmp_path / "later", out, changed=True)
    assert (again.sheets, sheet in again.kept) == ([], True)
    assert "Handed out already" in again.index.read_text(encoding="utf-8")

    french = helper.handouts(scenario, tmp_path / "later", out, changed=True, language="fr")
    assert (french.sheets, french.language) == ([sheet], "fr")
    assert "mêmes arrêts, nouveaux horaires" in french.messages[0].message


def test_the_record_passes_from_folder_to_folder_and_through_parts(tmp_path, helper, flood):
    scenario, late = flood
    a, b, c = (tmp_path / name for name in "abc")
    whole = helper.handouts(scenario, tmp_path / "first", a)
    other = next(r for r in reliefroute.read_plan(tmp_path / "first").routes if r != late)
    helper.handouts(scenario, tmp_path / "noon", b, vehicle=other.vehicle, issued=a)

    changed = helper.handouts(scenario, tmp_path / "later", c, changed=True, issued=b)

    assert [m.vehicle for m in changed.messages] == [late.vehicle]
    assert len(changed.sheets) == 1 < len(whole.sheets)
    with pytest.raises(reliefroute.InputError, match=r"--issued: cannot read .*handouts\.json"):
        helper.handouts(scenario, tmp_path / "later", c, changed=True, issued=tmp_path / "first")


def test_without_a_record_no_crew_is_passed_over(tmp_path, out, flood):
    scenario, _ = flood
    done = run("handouts", scenario, tmp_path / "later", "--out", out, "--changed")
    assert "no record of what the crews hold" in " ".join(done.stderr.split())
    told = {message["vehicle_name"] for message in load(out / "handouts.json")["messages"]}
    assert told == {route["vehicle_name"] for route in load(tmp_path / "first/plan.json")["routes"]}


def test_a_plan_that_is_solved_again_is_compared_too(scenario, out, tmp_path, helper):
    helper.handouts(scenario, scenario, out)
    edit_site(scenario / "depots.geojson", "D1", truck=1)
    solve(scenario, tmp_path / "update", "--start-from", scenario, *QUICK)
    changed = helper.handouts(scenario, tmp_path / "update", out, changed=True)
    assert {m.vehicle: m.change for m in changed.messages}["D1 truck 2"] == "stood_down"


def test_two_runs_at_once_leave_the_sheets_of_one(scenario, out):
    vehicles = ["D1 truck 1", "D1 truck 2"]
    for _ in range(20):
        runs = [
            start("handouts", scenario, scenario, "--out", out, "--vehicle", v) for v in vehicles
        ]
        for process in runs:
            output = process.communicate()
            assert process.returncode == 0, output
        listed = load(out / "handouts.json")
        there = {file.relative_to(out).as_posix() for file in out.glob("*/*")}
        assert there == {*listed["sheets"], *listed["gpx"]}
    assert len(listed["issued"]["crews"]) == len(vehicles)


def test_a_workbook_that_was_filled_in_is_kept(scenario, out):
    run("handouts", scenario, scenario, "--out", out)
    run("handouts", scenario, scenario, "--out", out)
    assert not list(out.glob("schedule-filled*"))
    for n in 1, 2:
        (out / "schedule.xlsx").write_text(f"count {n}")
        done = run("handouts", scenario, scenario, "--out", out)
        assert f"schedule-filled-{n}.xlsx" in done.stderr
    assert [file.read_text() for file in sorted(out.glob("schedule-*"))] == ["count 1", "count 2"]
