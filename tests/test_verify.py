import pytest

from support import QUICK, TWO_SHORES, edit, events, run, solve


def stop(plan, route, index):
    return plan["routes"][route]["stops"][index]


def verify(scenario, change, *flags, expect=2):
    edit(scenario / "plan.json", change)
    done = run("verify", scenario, scenario / "plan.json", *flags, expect=expect)
    return done.stdout + done.stderr


def test_the_format_1_plan_is_valid_for_the_format_1_scenario():
    assert "valid, with a makespan of 92 " in run("verify", TWO_SHORES, TWO_SHORES).stdout


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda p: p["routes"][0].update(number=3), "rule 1: the scenario has no vehicle"),
        (lambda p: p["routes"][1].update(number=1), "rule 1: D1 truck 1 has more than one"),
        (lambda p: stop(p, 0, 1).update(site="N9"), 'stop 2: the scenario has no site "N9"'),
        (lambda p: stop(p, 0, 0)["load"].update(watr=1), 'no cargo "watr"'),
        (lambda p: stop(p, 0, 0)["load"].update(water=11), "rule 5"),
        (lambda p: p["routes"].pop(0), "rule 7: N1"),
        (lambda p: p.update(routes=[], makespan=0), "rule 7: N2"),
        (lambda p: p.update(makespan=80), "rule 11: the makespan is given as 80.000"),
        (lambda p: p.pop("makespan"), 'rule 11: the plan has no "makespan"'),
        (lambda p: p["routes"][0].pop("duration"), 'D1 truck 1 has no "duration"'),
        (lambda p: stop(p, 0, 1).pop("arrive"), 'stop 2 at N3 has no "arrive"'),
        (lambda p: stop(p, 0, 1).pop("load"), "rule 7: N3"),
        (lambda p: p["routes"][0].pop("stops"), "rule 7: N1"),
        (lambda p: p.pop("routes"), "this is not a plan"),
        (lambda p: p.update(format=4), "update ReliefRoute"),
        (lambda p: stop(p, 0, 0).update(arrive="4"), "must be a number"),
    ],
)
def test_edits_that_break_a_plan(scenario, change, message):
    answer = verify(scenario, change)
    assert message in answer
    assert "NaN" not in answer


def test_stops_moved_by_hand_can_be_timed_afresh(scenario, out):
    def swap_two_nodes(plan):
        stops = plan["routes"][0]["stops"]
        stops[1], stops[2] = stops[2], stops[1]

    assert "The routes themselves work" in verify(scenario, swap_two_nodes)
    assert solve(scenario, out, "--start-from", scenario, "--iterations", 1)["makespan"] == 92


def serve_n1_less(plan, by, listed):
    stop(plan, 0, 0)["load"]["water"] -= by
    stop(plan, 0, 2)["load"]["water"] += by
    plan["unserved"] = [{"site": "N1", "cargo": "water", "quantity": listed}]


def test_says_when_more_could_be_served(scenario):
    assert "2 more could be served" in verify(scenario, lambda p: serve_n1_less(p, 2, 2), expect=3)


def test_unserved_must_match_what_is_left_out(scenario):
    assert "rule 7: N1" in verify(scenario, lambda p: serve_n1_less(p, 2, 1))


def test_unserved_cannot_exceed_the_demand(scenario):
    assert "N1, which needs 6" in verify(scenario, lambda p: serve_n1_less(p, 0, 7))


def test_fractions_need_a_continuous_plan(scenario):
    assert "rule 4" in verify(scenario, lambda p: serve_n1_less(p, 0.5, 0.5))
    verify(scenario, lambda p: None, "--continuous", expect=3)
    verify(scenario, lambda p: p.update(continuous=True), expect=3)


def test_a_real_shortage_is_valid(short_of_water, out):
    solve(short_of_water, out, *QUICK, expect=3)
    done = run("verify", short_of_water, out / "plan.json")
    assert "unserved: 7 " in done.stdout
    assert done.stderr == ""


def test_broken_rules_as_events(scenario):
    edit(scenario / "plan.json", lambda p: p.update(makespan=80))
    stream = events(run("verify", scenario, scenario, "--progress=json", expect=2).stdout)
    assert [(e["event"], e.get("rule")) for e in stream[-2:]] == [
        ("broken_rule", 11),
        ("error", None),
    ]
