"""Rule 25 and the donor's account, from the scenario's rates to the cells of the workbook."""

import json
import re
import zipfile
from xml.etree import ElementTree

import pytest

from support import QUICK, edit, events, load, run, solve, text_of, validate

NODES = """id,name,x,y,People,District,sick
001,=SUM(A1),30,0,20,007,0
002,Ford,0,40,30,north,4
003,Mill,-50,0,10,North,0
004,Hut,0,-20,0,,2
"""
KM = {"001": 30, "002": 40, "003": 50, "004": 20}


@pytest.fixture
def hired(tmp_path):
    """Every way leads through the yard, and a kilometre takes two minutes."""
    folder = tmp_path / "hired"
    folder.mkdir()
    far = {"D": 0, "W": 0, "C": 0, **KM}
    rows = [
        f"{a},{b},{2 * (far[a] + far[b])},{far[a] + far[b]}" for a in far for b in far if a != b
    ]
    truck = {"id": "truck", "networks": ["roads"], "max_weight": 1000, "hours": "06:00-12:00"}
    truck["handling"] = {"water": 0.01, "food": 0.01, "sick": 1}
    rates = {"cost_per_hour": 30, "cost_per_km": 2, "cost_per_day": 100}
    per_head = {
        "water": {"field": "People", "times": 15},
        "food": {"field": "People", "times": 2},
    }
    scenario = {
        "format": 3,
        "schematic": True,
        "start_time": "2026-03-14T06:00",
        "currency": "EUR",
        "cargo": [
            {"id": "water", "kind": "delivery", "unit": "L", "weight": 1},
            {"id": "food", "kind": "delivery", "unit": "kg", "weight": 1},
            {"id": "sick", "kind": "pickup", "weight": 100},
        ],
        "vehicle_types": [{**truck, **rates}],
        "networks": [{"id": "roads", "matrix": "roads.csv"}],
        "layers": {
            "depots": "depots.csv",
            "warehouses": "warehouses.csv",
            "relief_centres": "centres.csv",
            "nodes": {"file": "nodes.csv", "fields": per_head},
        },
    }
    for name, content in {
        "scenario.json": json.dumps(scenario),
        "roads.csv": "\n".join(["from,to,minutes,km", *rows]),
        "depots.csv": "id,x,y,truck\nD,0,0,1",
        "warehouses.csv": "id,x,y,water,food\nW,0,0,9000,9000",
        "centres.csv": "id,x,y,sick\nC,0,0,9",
        "nodes.csv": NODES,
    }.items():
        (folder / name).write_text(content, encoding="utf-8")
    return folder


@pytest.fixture
def planned(hired, tmp_path):
    solve(hired, tmp_path / "plan", "--objective", "cost", "--finish-by", 5000, *QUICK)
    return tmp_path / "plan"


def worksheets(path):
    """By name, the rows of each worksheet. Text is a str, and all else a float."""

    def value(cell):
        assert cell.find("{*}f") is None, "a formula"
        text = "".join(cell.itertext())
        return text if cell.get("t") == "inlineStr" else float(text) if text else None

    with zipfile.ZipFile(path) as book:
        names = re.findall(r'<sheet name="([^"]+)"', book.read("xl/workbook.xml").decode())
        sheets = [book.read(f"xl/worksheets/sheet{i + 1}.xml") for i in range(len(names))]
    return {
        name: [[value(c) for c in row] for row in ElementTree.fromstring(xml).iterfind(".//{*}row")]
        for name, xml in zip(names, sheets)
    }


def records(rows):
    assert all(re.fullmatch(r"#[a-z0-9]+(\+[a-z][a-z0-9_]*)*", tag) for tag in rows[1])
    return [dict(zip(rows[0], row)) for row in rows[2:]]


# There and back to each node is 280 km and 560 minutes, or two days. Handling takes 32.4 minutes.
COST = 280 * 2 + (560 + 32.4) / 2 + 2 * 100


def test_the_cost_is_in_every_result(hired, tmp_path):
    out = tmp_path / "out"
    flags = ("--objective", "cost", "--finish-by", 5000, "--progress", "json", *QUICK)
    done = run("solve", hired, "--out", out, *flags)
    plan = load(out / "plan.json")
    assert (plan["cost"], plan["currency"]) == (pytest.approx(COST), "EUR")
    assert (plan["status"], plan["finish_by"]) == ("feasible", 5000)
    for parts in plan["costs"].values():
        assert sum(part["cost"] for part in parts) == pytest.approx(COST)
    features = [
        f for name in ("routes", "stops") for f in load(out / f"{name}.geojson")["features"]
    ]
    assert sum(f["properties"]["cost"] for f in features) == pytest.approx(COST)
    assert events(done.stdout)[-1]["cost"] == plan["cost"]
    assert "1,056 EUR" in done.stderr
    assert "What it costs: 1,056 EUR" in text_of(out / "report.html")


def test_verify_knows_a_wrong_cost_and_report_mends_it(hired, planned, tmp_path):
    edit(hired / "scenario.json", lambda s: s["vehicle_types"][0].update(cost_per_day=150))
    assert f"make it {COST + 100:.2f}" in run("verify", hired, planned, expect=2).stdout
    run("report", hired, planned, "--out", tmp_path / "again")
    run("verify", hired, tmp_path / "again")


def test_kilometres_that_are_paid_for_must_be_known(hired, tmp_path):
    roads = hired / "roads.csv"
    rows = roads.read_text(encoding="utf-8").splitlines()
    roads.write_text("\n".join(row.rsplit(",", 1)[0] for row in rows), encoding="utf-8")
    message = run("solve", hired, "--out", tmp_path / "out", expect=2).stderr
    assert all(word in message for word in ("roads.csv", "cost_per_km", '"km"'))


@pytest.mark.parametrize("solver", ["exact", "psr-gip"])
def test_other_solvers_refuse_the_objective(hired, tmp_path, solver):
    flags = ("--solver", solver, "--objective", "cost")
    assert (
        "lacks --objective cost" in run("solve", hired, "--out", tmp_path, *flags, expect=2).stderr
    )


def test_what_cannot_be_done_by_the_moment_is_unserved(hired, tmp_path):
    plan = solve(hired, tmp_path, "--objective", "cost", "--finish-by", "12:00", *QUICK, expect=3)
    assert plan["makespan"] <= 360
    assert {u["reason"] for u in plan["unserved"]} == {"time"}


def test_the_account_of_a_continued_plan_adds_up(hired, planned, tmp_path):
    stops = load(planned / "plan.json")["routes"][0]["stops"]
    served = [(i, s) for i, s in enumerate(stops, 1) if s["load"].get("water", 0) < 0]
    (number, reported), *others = served
    status = tmp_path / "status.csv"
    status.write_text(f"vehicle,report,stop\nD truck 1,done,{number}", encoding="utf-8")
    later = tmp_path / "later"
    run("replan", hired, planned, "--at", 700, "--status", status, "--out", later, *QUICK)
    assert load(later / "plan.json")["cost"] == pytest.approx(COST)
    assert load(later / "plan.json")["finish_by"] == 5000

    out = tmp_path / "account.xlsx"
    answer = json.loads(
        run("account", hired, later, "--out", out, "--by", "district", "--json").stdout
    )
    validate("account", answer)
    water = answer["cargo"][0]
    assert water["confirmed"] == -reported["load"]["water"]
    assert water["assumed"] == -sum(s["load"]["water"] for _, s in others if s["begin"] < 700)
    assert (water["total"], answer["km"]) == (900, pytest.approx(280))
    # Those who get both water and food count once, and Ford's sick are among its people.
    assert answer["people_reached"] == 60 + 2

    book = {name: records(rows) for name, rows in worksheets(out).items()}
    for name in ("Days", "Groups", "Nodes"):
        for status in ("Planned", "Assumed", "Confirmed", "Total"):
            total = sum(row[status] for row in book[name] if row["Cargo"] == "water")
            assert total == water[status.lower()] == book["Summary"][0][status]
    for name in ("Transport", "Vehicles"):
        assert sum(row["Cost"] for row in book[name]) == pytest.approx(COST)
        assert sum(row["Tonne-kilometres"] for row in book[name]) == pytest.approx(
            answer["tonne_km"]
        )
    people = {row["District"]: row["Total"] for row in book["People"]}
    assert people == {"007": 20, "north": 40, "(empty)": 2}
    assert (book["Nodes"][0]["Node"], book["Nodes"][0]["Node id"]) == ("=SUM(A1)", "001")
    assert {row["Date"] for row in book["Days"]} == {46095, 46096}  # 14 and 15 March 2026


def test_tonne_kilometres_follow_the_load_and_its_unit(hired, tmp_path):
    (hired / "nodes.csv").write_text(NODES.replace(",30,n", ",0,n").replace(",10,N", ",0,N"))
    edit(hired / "scenario.json", lambda s: s["cargo"][2].update(weight=0))
    edit(hired / "scenario.json", lambda s: s["vehicle_types"][0].update(hours="06:00-09:00"))
    solve(hired, tmp_path / "plan", *QUICK)
    for unit, tonnes in {"kg": 0.34, "t": 340}.items():
        flags = ("--out", tmp_path / "a.xlsx", "--weight-unit", unit, "--json")
        answer = json.loads(run("account", hired, tmp_path / "plan", *flags).stdout)
        assert answer["tonne_km"] == pytest.approx(tonnes * KM["001"])


def test_an_account_that_fails_leaves_the_earlier_one(hired, planned, tmp_path):
    out = tmp_path / "account.xlsx"
    run("account", hired, planned, "--out", out)
    earlier = out.read_bytes()

    def refusal(*flags):
        return run("account", hired, planned, *flags, expect=2).stderr

    assert 'did you mean "District"?' in refusal("--out", out, "--by", "distict")
    assert "must end in .xlsx" in refusal("--out", planned / "plan.json")
    run("handouts", hired, planned, "--out", tmp_path / "sheets")
    assert "handouts" in refusal("--out", tmp_path / "sheets/schedule.xlsx")
    edit(hired / "scenario.json", lambda s: s["vehicle_types"][0].update(max_weight=200))
    assert "breaks rule 5" in refusal("--out", out)
    assert out.read_bytes() == earlier


def test_an_account_never_replaces_the_list_of_nodes(hired, planned):
    nodes = hired / "nodes.xlsx"
    nodes.symlink_to(hired / "nodes.csv")
    assert "is an input" in run("account", hired, planned, "--out", nodes, expect=2).stderr
    assert (hired / "nodes.csv").read_text(encoding="utf-8") == NODES


def test_replan_turns_to_the_cheapest_plan_when_it_is_asked_to(hired, tmp_path):
    def add_helicopter(scenario):
        truck = scenario["vehicle_types"][0]
        scenario["vehicle_types"].append({**truck, "id": "helicopter", "cost_per_hour": 3000})

    edit(hired / "scenario.json", add_helicopter)
    (hired / "depots.csv").write_text("id,x,y,truck,helicopter\nD,0,0,1,1")
    assert solve(hired, tmp_path / "soon", *QUICK)["cost"] > 10 * COST
    flags = ("--at", 0, "--objective", "cost", "--finish-by", 5000, *QUICK)
    run("replan", hired, tmp_path / "soon", "--out", tmp_path / "cheap", *flags)
    assert load(tmp_path / "cheap/plan.json")["cost"] == pytest.approx(COST)
