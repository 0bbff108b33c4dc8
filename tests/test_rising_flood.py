"""The sample with a rising flood, continued after a closing time has moved."""

import pytest

from support import QUICK, edit_site, load, run, solve


@pytest.mark.parametrize("at", ["07:30", "07:40", "09:05"])
def test_no_bus_stays_out_and_the_bound_counts_the_past(tmp_path, at):
    scenario, first, second = tmp_path / "s", tmp_path / "a", tmp_path / "b"
    run("sample", "rising-flood", "--out", scenario)
    solve(scenario, first, *QUICK, expect=3)
    edit_site(scenario / "nodes.geojson", "N9", closes="2026-02-09T10:50")
    run("replan", scenario, first, "--at", at, "--out", second, *QUICK, expect=3)
    plan = load(second / "plan.json")
    assert plan["continuation"]["halted"] == []
    (most,) = plan["most_served"]
    assert most["served"] <= most["at_most"] <= most["needed"]
