"""Daily needs and cost, in the panel and in Processing."""

import json
import re
import zipfile

import camps
import driver
import pytest
import village
from qgis.core import QgsProcessing
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from reliefroute.results import rations, runs
from test_format_2 import every_key
from test_processing import run

from reliefroute import client, helper, text
from test_replan import replan, turn_to
from test_whatif import ask, choose_change


def test_so_much_a_head_every_day_is_one_choice(dock, tmp_path):
    camps.add_layers()
    driver.press(dock, "Use my layers")
    assert not camps.water(dock).days.isVisible()

    driver.choose(camps.water(dock).unit, "litres a head a day")

    assert camps.water(dock).days.isVisible()
    assert "days_left" in dock.describe.layers.editors["nodes"].field_boxes
    exported = json.loads((driver.export(dock, tmp_path / "out") / "scenario.json").read_text())
    assert (exported["days"], exported["cargo"][0]["daily"]) == (14, True)
    assert exported["layers"]["nodes"]["fields"] == {
        "water": {"field": "water", "times": 15, "per_head": True}
    }
    driver.choose(camps.water(dock).unit, "litres a head")
    assert dock.session.description.days is None  # which would go on ending the operation


def test_no_key_of_ends_and_cost_is_lost_in_the_panel(dock, project, tmp_path):
    given = every_key(tmp_path / "given")
    given.update(format=3, days=9, currency="KES")
    given["cargo"][0].update(daily=True, keeps=2.5)
    rates = {"cost_per_hour": 40, "cost_per_day": 80.5, "cost_per_km": 0.3}
    given["vehicle_types"][0].update(rates, until="2026-03-20T18:00", max_travel=900)
    given["vehicle_types"][0].update(overnight="road", hours="Mo-Fr 08:00-17:00; Sa 08:00-12:00")
    (tmp_path / "given/scenario.json").write_text(json.dumps(given))
    driver.import_folder(dock, tmp_path / "given")
    assert project.write(str(tmp_path / "project.qgz"))
    assert project.read()

    exported = json.loads((driver.export(dock, tmp_path / "out") / "scenario.json").read_text())

    for key in ("days", "currency", "cargo", "vehicle_types"):
        assert exported[key] == given[key]


def test_a_short_ration_leads_the_results(dock):
    camps.begin(dock)
    camps.set_limit(dock, "cost_per_hour", "400")
    QTest.keyClicks(dock.describe.vehicles.limits.currency, "USD")
    driver.check(dock)
    assert "all demand can be served" not in dock.check.verdict.label.text()

    plan = driver.solve(dock)

    assert plan.objective == "cost"
    assert 0 < plan.least_share < 1
    assert re.search("a head a day.* 15 L needed", dock.read.served.label.text())
    assert "Worst off" in dock.read.served.label.text()
    assert dock.read.headline.text() == f"3 days, to Mon 16 Mar. Costs {plan.cost:,.0f} USD"
    views = dock.read.views
    assert views.currentWidget() is views.rations
    grid, worst = views.rations.days, plan.rations[0]
    assert (grid.rowCount(), grid.columnCount()) == (3, 4)
    assert grid.headerData(0, Qt.Orientation.Vertical) == worst.name
    for day, used in enumerate(worst.used, 1):
        colour = grid.data(grid.index(0, day), Qt.ItemDataRole.BackgroundRole)
        assert colour.name() == rations.band_of(used / worst.need).colour
    shares = driver.layer_named("Share of the daily need")
    assert sorted(f["share"] for f in shares.getFeatures()) == pytest.approx(
        [ration.share for ration in plan.rations], abs=1e-3
    )
    assert {*runs.find_all(dock.session.project)[1].layers}.isdisjoint({"unserved", "villages"})
    driver.choose(views.costs.by, "By day")
    total, *days = driver.rows(views.costs.list)
    assert total[-1] == f"{plan.cost:,.0f}"
    assert [row[0] for row in days] == ["Sat 14 Mar", "Sun 15 Mar", "Mon 16 Mar"]


def test_a_crowded_map_has_the_routes_of_one_day_or_vehicle(dock, project, monkeypatch):
    monkeypatch.setattr(runs, "CROWD", 5)
    camps.begin(dock)
    plan = driver.solve(dock)
    routes = driver.layer_named("Routes")
    node, legs = project.layerTreeRoot().findLayer(routes), routes.featureCount()
    assert not node.isVisible()
    dock.read.views.times.show_day(2)
    assert node.isVisible()
    assert 0 < routes.featureCount() < legs
    dock.read.views.times.show_day(0)
    assert not node.isVisible()
    assert "Share of the daily need" in driver.pdf_text(driver.opened_by(dock, "Print map"))
    dock.read.timeline.choose(plan.routes[0].vehicle)
    assert (node.isVisible(), routes.featureCount()) == (True, legs)


def test_the_account_goes_by_a_field_of_the_villages(dock, monkeypatch):
    camps.begin(dock)
    driver.solve(dock)
    opened = []
    monkeypatch.setattr("reliefroute.dock.widgets.open_file", opened.append)

    driver.pick(dock, "Account", "Also by district_name")
    driver.wait_until_idle()

    assert "6,000 people reached" in driver.said(dock)
    with zipfile.ZipFile(opened[0]) as book:
        assert any(b"East" in book.read(name) for name in book.namelist())


def test_an_operation_rolls_on_from_what_a_camp_holds(dock):
    camps.begin(dock)
    driver.solve(dock)
    page = turn_to(dock, 2 * 1440)
    driver.press(dock, "Add a week")
    page.tabs.setCurrentWidget(page.sites)
    QTest.keyClicks(page.sites.search, "far")
    page.sites.list.setCurrentItem(page.sites.list.itemAt(1, 1))
    page.sites.quantity.setValue(80_000)
    driver.press(page.sites, "Add")
    assert driver.lines(page.news) == ["1. Far now holds 80,000 L of water"]

    plan = replan(dock)

    assert [(c.site, c.quantity) for c in plan.continuation.counts] == [("N3", 80_000)]
    (far,) = (ration for ration in plan.rations if ration.site == "N3")
    assert (plan.days, far.used[2]) == (10, far.need)
    driver.press(dock, "Compare…")
    assert dock.read.compare.verdict.text().startswith("The worst off get")
    assert ["Far", text.percent(far.share)] in [
        row[:2] for row in driver.rows(dock.read.compare.places)
    ]


def test_the_trucks_for_the_full_ration_are_adopted(dock):
    camps.begin(dock, days=2)
    driver.solve(dock)
    study = ask(dock)
    enough = next(answer for answer in study.enough if answer.met and answer.added)
    page = dock.read.whatif
    page.chart.setCurrentRow([bar.label for bar in page.chart.bars].index(enough.label))
    assert "least share +" in page.chart.currentItem().text()

    driver.press_and_wait(dock, "Adopt")

    assert next(driver.layer_named("Yards").getFeatures())["truck"] == 1 + enough.added[0].count
    assert dock.read.timeline.plan.least_share == pytest.approx(1)


def test_the_cheapest_plan_ends_by_the_moment(dock, project, tmp_path):
    village.begin(dock)
    dock.session.description.vehicle_types[0].max_weight = 1000
    camps.set_limit(dock, "cost_per_day", "500")
    soonest, options = driver.solve(dock), dock.solve.options
    driver.go_to(dock, dock.solve)
    assert not options.has_finish.isVisible()
    driver.choose(options.objective, "Least cost")
    driver.press(dock, "Finish by")
    options.finish.set_minutes(600)

    cheapest = driver.solve(dock)

    assert (soonest.cost, cheapest.cost, cheapest.finish_by) == (1000, 500, 600)
    assert dock.session.description.options.finish_by == 600


def test_processing_plans_daily_needs_and_accounts_for_them(dock, tmp_path):
    camps.add_layers()
    driver.press(dock, "Use my layers")
    outputs, layers, errors = run(
        "solvelayers",
        DAYS=2,
        DAILY=["water", "yes", "2"],
        RATES=["truck", "40", "", "1"],
        CURRENCY="EUR",
        TIME_LIMIT=driver.BRIEFLY,
        OUTPUT=QgsProcessing.TEMPORARY_OUTPUT,
    )
    assert 0 < outputs["LEAST_SHARE"] < 1
    assert "a head a day" in errors
    assert "Share of the daily need" in layers

    book = tmp_path / "account.xlsx"
    account, _, _ = run("account", PLAN=outputs["PLAN"], BY="district_name", OUTPUT=str(book))
    assert account["COST"] == pytest.approx(outputs["COST"], abs=0.01)
    assert zipfile.is_zipfile(book)
    _, _, errors = run("account", PLAN=outputs["PLAN"], BY="province", OUTPUT=str(book))
    assert "province" in errors


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ((1267, "kits", "kit"), "1,267 kits"),
        ((1267, "kit", "kits"), "1,267 kits"),
        ((3, "hygiene kits", "kit"), "3 hygiene kits"),
        ((1600000.5, "water", "L"), "1,600,000.5 L of water"),
        ((2, "fuel", "L"), "2 L of fuel"),
    ],
)
def test_amounts_read_as_people_say_them(given, said):
    assert text.amount(*given) == said


def test_long_times_are_in_days_and_a_short_share_is_never_whole():
    assert [text.duration(m) for m in (2800, 4560)] == ["46 h 40 min", "3 days 4 h"]
    assert [text.percent(share) for share in (0.999, 1)] == ["99%", "100%"]


def test_a_larger_tank_is_adopted(dock):
    camps.begin(dock, days=2)
    description = dock.session.description
    description.layers["nodes"].times["water"] = 0.5
    description.cargo[0].keeps = 1
    description.vehicle_types[0].until = "20:00"
    assert driver.solve(dock).least_share == pytest.approx(0.5)
    ask(dock)
    change = choose_change(dock, "add_storage")

    driver.press_and_wait(dock, "Adopt")

    keeps = {f["id"]: f["keeps"] for f in driver.layer_named("Villages").getFeatures()}
    assert [keeps[tank.site] for tank in change.tanks] == [tank.keeps for tank in change.tanks]
    assert driver.solve(dock).rations[-1].share > 0.5


def test_the_usual_goal_is_the_soonest_also_in_continuing_a_plan_with_another(dock):
    village.begin(dock)
    options = dock.solve.options
    driver.choose(options.objective, "Least vehicle time in all")
    assert driver.solve(dock).objective == "total"
    earlier = str(dock.read.shown.folder / "plan.json")
    output = QgsProcessing.TEMPORARY_OUTPUT

    outputs, _, _ = run("replan", EARLIER=earlier, AT="1", TIME_LIMIT=driver.BRIEFLY, OUTPUT=output)

    assert client.read_plan(outputs["PLAN"]).objective == "cascade"
    driver.choose(options.objective, "Soonest; for daily needs, cheapest")
    assert options.chosen()["objective"] == "cascade"


def test_a_daily_need_of_pallets_stays_daily(dock):
    camps.begin(dock)
    driver.choose(camps.water(dock).unit, "pallets")
    description = dock.session.description
    assert (description.cargo[0].daily, description.days) == (True, 3)
    assert camps.water(dock).unit.currentText() == "pallets"


@pytest.mark.parametrize(
    ("field", "is_per_head"), [("refugees", True), ("TotPop20", True), ("affected_hh", False)]
)
def test_an_export_counts_heads_where_the_helper_would(dock, tmp_path, field, is_per_head):
    camps.begin(dock)
    given = driver.export(dock, tmp_path / "given")
    keys = json.loads((given / "scenario.json").read_text())
    keys["layers"]["nodes"]["fields"]["water"] = {"field": field, "times": 15}
    (given / "scenario.json").write_text(json.dumps(keys))
    nodes = given / "nodes.geojson"
    nodes.write_text(nodes.read_text().replace('"water"', f'"{field}"'))

    converted = helper.connect().convert(given, tmp_path / "converted")
    with driver.confirming():
        driver.import_folder(dock, given)
    exported = driver.export(dock, tmp_path / "out") / "scenario.json"

    assert ["per_head" in path.read_text() for path in (converted, exported)] == [is_per_head] * 2
