"""What the terminal says where transport runs short, and what verify makes of an edited plan."""

import json

import pytest

from support import QUICK, load, run

CAMPS = 60


@pytest.fixture
def camps(tmp_path):
    """Camps of 100 people need 15 L a head a day, for three days. The stock is a third."""
    rows = [f"C{n},Camp {n},{10 + n / 1000},50,100" for n in range(1, CAMPS + 1)]
    (tmp_path / "nodes.csv").write_text("\n".join(["id,name,lon,lat,people", *rows]))
    (tmp_path / "depots.csv").write_text("id,lon,lat,tanker\nD,10,50,1")
    (tmp_path / "warehouses.csv").write_text(f"id,lon,lat,water\nW,10,50,{1500 * CAMPS}")
    scenario = {
        "format": 3,
        "start_time": "2026-03-14T06:00",
        "days": 3,
        "cargo": [{"id": "water", "kind": "delivery", "unit": "L", "weight": 1, "daily": True}],
        "vehicle_types": [
            {
                "id": "tanker",
                "networks": ["plain"],
                "speed": 30,
                "max_weight": 12000,
                "handling": {"water": 0.001},
            }
        ],
        "networks": [{"id": "plain", "direct": True}],
        "layers": {
            "depots": "depots.csv",
            "warehouses": "warehouses.csv",
            "nodes": {"file": "nodes.csv", "fields": {"water": {"field": "people", "times": 15}}},
        },
    }
    (tmp_path / "scenario.json").write_text(json.dumps(scenario))
    return tmp_path


def words(result):
    return " ".join(result.stdout.split())


def test_many_short_camps_fit_on_a_screen(camps):
    solved = run("solve", camps, "--out", camps / "out", *QUICK, expect=3)
    assert "Ration of water: 5 L a head a day. That is 33% of the 15 L needed" in words(solved)
    assert "NOT SERVED: 180,000 L of water" in words(solved)
    assert len(solved.stdout.splitlines()) < 40
    assert "Makespan" not in solved.stdout


def test_verify_and_report_work_out_the_rations_of_an_edited_plan(camps):
    run("solve", camps, "--out", camps / "out", *QUICK, expect=3)
    plan = load(camps / "out/plan.json")
    plan["routes"], plan["makespan"] = [], 0
    plan["unserved"] = [
        plan["unserved"][0] | {"site": r["site"], "quantity": 4500} for r in plan["rations"]
    ]
    edited = camps / "edited.json"
    edited.write_text(json.dumps(plan))

    verified = run("verify", camps, edited)
    assert "Ration of water: 0 L a head a day" in words(verified)
    assert '"reliefroute report" writes them anew' in verified.stderr

    run("report", camps, edited, "--out", camps / "again")
    assert load(camps / "again/plan.json")["least_share"] == 0
