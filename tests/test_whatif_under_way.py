"""whatif on a continued plan, with answers that can be worked out on paper."""

import pytest

from support import edit_site, load, run
from test_whatif import EFFORT, figures, one_road, ranking, two_fleets, whatif


def continued(scenario, at, *flags, today=None, expect=0):
    run("solve", scenario, "--out", scenario / "first", *EFFORT)
    today = today or scenario
    done = ("--at", at, "--out", today / "later", *EFFORT, *flags)
    run("replan", today, scenario / "first", *done, expect=expect)
    return today / "later"


def keeps_the_past(out, answers, given):
    for kept in [answers["base"], *answers["changes"], answers.get("finish_by", answers["base"])]:
        run("verify", out / kept["scenario"], out / kept["plan"], "--continues", given)


def test_a_vehicle_gains_only_from_the_moment_on(tmp_path, out):
    """Four loads are left. Each truck ends its next at 100 and 160, a new one at 90 and 150."""
    scenario = two_fleets(tmp_path / "scenario")
    given = continued(scenario, 50)
    answers = whatif(scenario, out, "--plan", given, "--finish-by", 100)
    keeps_the_past(out, answers, given)
    assert (answers["at"], figures(answers["given"])) == (50, (0, 0, 160))
    assert ranking(answers) == [
        ("add_vehicle", "truck", 0, 0, 150),
        ("remove_vehicle", "boat", 0, 0, 160),
        ("add_vehicle", "boat", 0, 0, 160),
    ]
    assert answers["finish_by"]["added"] == [{"depot": "D", "vehicle_type": "truck", "count": 2}]
    assert "All up to Sat 14 Mar 06:50 is taken to be done" in " ".join(answers["summary"])
    crews = load(out / answers["changes"][0]["plan"])["continuation"]["changes"]["crews"]
    assert "called_out" in [crew["change"] for crew in crews]


def test_a_broken_vehicle_stays_broken(tmp_path, out):
    scenario, status = two_fleets(tmp_path / "scenario"), tmp_path / "radio.csv"
    status.write_text("vehicle,report\ntruck 1,out of service\n")
    given = continued(scenario, 0, "--status", status)
    answers = whatif(scenario, out, "--plan", given, "--finish-by", 100)
    assert figures(answers["base"]) == (0, 0, 340)
    assert ranking(answers)[0] == ("add_vehicle", "truck", 0, 0, 160)
    assert answers["finish_by"]["added"][0]["count"] == 2


def test_the_bridge_that_fell_at_noon_is_the_one_to_clear(tmp_path, out):
    """The truck turns back after 3 km, and is at the warehouse again at minute 6."""
    scenario = one_road(tmp_path / "before", {}, {10: 30})
    today = one_road(tmp_path / "today", {"Bridge": {"km": 7.5}}, {10: 30})
    given = continued(scenario, 3, today=today, expect=3)
    answers = whatif(today, out, "--plan", given)
    keeps_the_past(out, answers, given)
    assert answers["base"]["unserved"] == 30
    assert ranking(answers)[0] == ("clear_hazard", "Bridge", 0, 0, pytest.approx(16))


def test_stranded_people_count_as_unserved(tmp_path, out):
    scenario, today = two_fleets(tmp_path / "before"), two_fleets(tmp_path / "today", room=4)
    given = continued(scenario, 20, today=today, expect=3)
    run("whatif", today, "--out", out, "--plan", given, *EFFORT)
    answers = load(out / "whatif.json")
    best = answers["changes"][0]
    assert (answers["base"]["unserved"], best["unserved"]) == (6, 0)
    assert (best["change"], best["quantity"]) == ("add_shelter", 6)


def test_a_plan_from_before_a_change_is_mended_first(tmp_path, out):
    scenario = two_fleets(tmp_path / "scenario")
    given = continued(scenario, 50)
    edit_site(scenario / "nodes.geojson", "N", water=80)
    answers = whatif(scenario, out, "--plan", given)
    keeps_the_past(out, answers, given)
    assert "from before a change" in answers["warnings"]
    assert ("given" in answers, figures(answers["base"])) == (False, (0, 0, 220))


def test_a_moment_that_has_passed_is_refused(tmp_path, out):
    scenario = two_fleets(tmp_path / "scenario")
    flags = ("--out", out, "--plan", continued(scenario, 50), "--finish-by", "06:30")
    assert "has passed" in run("whatif", scenario, *flags, expect=2).stderr


def test_a_record_in_an_earlier_study_is_not_replaced(tmp_path, out):
    whatif(two_fleets(tmp_path / "s"), out)
    base = out / "base"
    run("replan", base, base, "--at", 50, "--out", tmp_path / "later", "--iterations", 50)
    record = (tmp_path / "later" / "plan.json").read_bytes()
    (base / "plan.json").write_bytes(record)
    refused = run("whatif", tmp_path / "s", "--out", out, "--iterations", 50, expect=2)
    assert "continued plan" in refused.stderr
    assert (base / "plan.json").read_bytes() == record
