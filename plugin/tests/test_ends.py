"""Closing times, forecasts and rests on the road."""

import json
from pathlib import Path

import camps
import driver
import pytest
import village
from qgis.core import QgsGeometry, QgsProcessing, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt
from reliefroute.results import summary
from reliefroute.results.spans import ON_THE_ROAD
from reliefroute.scenario.description import Description, Forecast
from reliefroute.scenario.moments import Reader, UnreadableError
from test_processing import run
from test_read import colour_of, columns_drawn, labels

from reliefroute import compat
from test_replan import replan, turn_to
from test_whatif import ask, choose_change

START = "2026-03-14T06:00"
ZERO = QDateTime.fromString(f"{START}:00Z", Qt.DateFormat.ISODate)


def water(west, east):
    return f"Polygon(({west} 49.99, {east} 49.99, {east} 50.01, {west} 50.01, {west} 49.99))"


def add_forecast(field, *rows, name="Flood forecast"):
    return driver.memory_layer(name, f"Polygon?crs=EPSG:4326&field={field}", *rows)


def begin(dock):
    village.begin(dock)
    dock.session.description.start_time = START
    dock.session.save()


def exported_hazards(dock, folder):
    features = json.loads((driver.export(dock, folder) / "hazards.geojson").read_text())["features"]
    return [(f["properties"]["from"], f["properties"]["until"]) for f in features]


@pytest.mark.parametrize(
    ("value", "minutes"),
    [
        (6, 360),
        (1.5, 90),
        ("T+6", 360),
        ("+12h", 720),
        ("f024", 1440),
        ("2 days", 2880),
        ("14:30", 510),
        ("2026-03-14 18:00", 720),
        ("2026-03-14T12:15:00.000Z", 720),
        ("2026-03-14T18:00+05:45", 720),
        ("20260314T1215Z", 720),
        (2026031418, 720),
        (20260315.0, 1080),
        ("15/03/2026 6:00 AM", 1440),
        ("03/15/2026 06:00", 1440),
        ("04/03/2026", None),
        ("15 March 2026 06:00", 1440),
        ("Mar 15, 2026", 1080),
        (1773490500000, 720),
        (QDate(2026, 3, 15), 1080),
        (QDateTime.fromString("2026-03-14T12:15:00Z", Qt.DateFormat.ISODate), 720),
        (QDateTime.fromString("2026-03-14T18:00:00", Qt.DateFormat.ISODate), 720),
        ("soon", None),
        ("0600", None),
        ("2026-02-30", None),
        (float("nan"), None),
    ],
)
def test_the_times_of_forecasts_are_read_as_they_come(value, minutes):
    description = Description(start_time=f"{START}+05:45")
    if minutes is None:
        with pytest.raises(UnreadableError):
            Reader.of(description, [value]).minutes(value)
    else:
        assert Reader.of(description, [value]).minutes(value) == minutes


def test_lead_times_count_from_the_issue_and_a_doubtful_date_lies_near_the_start():
    description = Description(start_time="2026-05-06T06:00", forecast=Forecast(issued="2026-05-06"))
    assert Reader.of(description).minutes(12) == 360
    for text in ("07/05/2026 06:00", "05/07/2026 06:00"):
        assert Reader.of(description, [text]).minutes(text) == 1440


def test_each_extent_of_a_forecast_holds_until_the_next(dock, tmp_path):
    steps = [(water(10.07, east), hours) for east, hours in ((10.08, 0), (10.09, 6), (10.08, 12))]
    add_forecast("lead_time:int", *steps, name="Model run")
    begin(dock)
    assert exported_hazards(dock, tmp_path / "a") == [
        (None, "2026-03-14T12:00:00"),
        ("2026-03-14T12:00:00", "2026-03-14T18:00:00"),
        ("2026-03-14T18:00:00", None),
    ]
    dock.session.description.forecast.issued = "2026-03-13 22:00"
    assert exported_hazards(dock, tmp_path / "b") == [
        (None, "2026-03-14T10:00:00"),
        ("2026-03-14T10:00:00", None),
    ]


def test_extents_that_have_only_the_new_water_stay_flooded(dock, tmp_path):
    steps = ((water(10.08, 10.09), "2026-03-14 09:00"), (water(10.07, 10.08), "2026-03-14 10:00"))
    add_forecast("arrival:string", *steps)
    begin(dock)
    assert exported_hazards(dock, tmp_path / "out") == [
        ("2026-03-14T09:00:00", None),
        ("2026-03-14T10:00:00", None),
    ]


def test_a_forecast_without_usable_times_is_a_fault(dock):
    layer = add_forecast("time:string", (water(10.08, 10.09), "6"), (water(10.07, 10.09), "later"))
    begin(dock)
    (fault,) = driver.check(dock)
    assert str(fault).startswith('Flood forecast, feature 2, field "time": "later" is no time.')
    assert (fault.layer_id, fault.feature_id) == (layer.id(), 2)
    dock.session.description.layers["forecast"].fields["from"] = ""
    assert "Choose the field with each extent's time" in driver.check(dock)[0].message


def test_a_forecast_depth_is_no_time(dock):
    depths = ((water(10.08, 10.09), 0.5), (water(10.07, 10.08), 2))
    layer = add_forecast("forecast_depth:double", *depths, name="Flood")
    begin(dock)
    assert dock.session.description.layers["hazards"].layer == layer.id()


@pytest.mark.parametrize(
    ("fields", "rows", "doubt"),
    [
        ("time:string", [["05:00"]], "05:00 has passed at the start"),
        ("time:int", [[600], [1200]], "is long after the start"),
        ("lead_time:int&field=issue_time:string", [[6, "2026-03-13 18:00"]], 'from "issue_time"'),
    ],
)
def test_water_that_may_come_sooner_than_it_is_read_gets_a_warning(dock, fields, rows, doubt):
    add_forecast(fields, *((water(10.08, 10.09), *row) for row in rows))
    begin(dock)
    (warning,) = driver.check(dock)
    assert doubt in warning.message


def test_the_zone_of_a_forecast_in_a_file_counts_or_is_warned_of(dock, project, tmp_path):
    shape = json.loads(QgsGeometry.fromWkt(water(10.08, 10.09)).asJson())
    extent = {"type": "Feature", "properties": {"time": "2026-03-14T12:00:00Z"}, "geometry": shape}
    file = tmp_path / "forecast.geojson"
    file.write_text(json.dumps({"type": "FeatureCollection", "features": [extent]}))
    project.addMapLayer(QgsVectorLayer(str(file), "Forecast", "ogr"))
    begin(dock)
    dock.session.description.start_time = f"{START}-03:00"

    is_warned = any("drops the time zones" in note.message for note in driver.check(dock))

    ((begins, _),) = exported_hazards(dock, tmp_path / "out")
    assert (begins == "2026-03-14T09:00:00") != is_warned


def test_playback_shows_the_water_come_and_go(dock, project):
    steps = [(water(10.07, 10.09), 0), (water(10.075, 10.085), 1), (water(10.11, 10.12), 2)]
    own = project.layerTreeRoot().findLayer(add_forecast("hours:int", *steps))
    begin(dock)

    plan = driver.solve(dock)

    (hill,) = (stop for route in plan.routes for stop in route.stops if stop.site == "N2")
    assert hill.arrive > 120
    closed = driver.layer_named("Closed lines")
    assert columns_drawn(closed, "#d7191c", ZERO.addSecs(1800))
    assert not columns_drawn(closed, "#d7191c", ZERO.addSecs(7500))
    assert driver.layer_named("Hazards in time").featureCount() == 3
    driver.press(dock, "Play")
    assert not own.isVisible()
    driver.press(dock, "End")
    assert own.isVisible()


def test_playback_shows_a_weekly_closure_on_its_weekdays_only(dock):
    fields = "Polygon?crs=EPSG:4326&field=name:string&field=hours:string"
    driver.memory_layer("Hazards", fields, (water(10.07, 10.09), "Market", "Sa 06:00-09:00"))
    begin(dock)
    dock.session.description.vehicle_types[0].start = 1700

    driver.solve(dock)

    closed = driver.layer_named("Closed lines")
    assert columns_drawn(closed, "#d7191c", ZERO.addSecs(3600))
    assert not columns_drawn(closed, "#d7191c", ZERO.addDays(1).addSecs(3600))


def test_processing_takes_a_forecast(dock):
    begin(dock)
    layer = add_forecast("a:int&field=b:int", (water(10.03, 10.04), 9, 1))
    parameters = {"FORECAST": layer, "TIME_LIMIT": 0.2, "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
    assert "Choose the field" in run("solvelayers", **parameters)[2]
    early, _, _ = run("solvelayers", FORECAST_TIMES=["b", "minutes", "", ""], **parameters)
    late, layers, _ = run("solvelayers", FORECAST_TIMES=["a", "", "", ""], **parameters)
    assert (early["LEFT_BEHIND"], late["LEFT_BEHIND"]) == (10, 0)
    assert "Hazards in time" in layers
    assert len(json.loads(Path(late["HAZARDS_IN_TIME"]).read_text())["features"]) == 1


def test_who_remains_when_a_village_closes_and_when_that_time_moves(dock):
    village.add_layers()
    needs = driver.layer_named("Needs")
    needs.addExpressionField("if(id = 'N1', '06:40', NULL)", compat.field("Evacuate by", str))
    needs.dataProvider().changeAttributeValues({1: {3: 200}})
    driver.layer_named("Shelters").dataProvider().changeAttributeValues({1: {2: 500}})
    driver.press(dock, "Use my layers")
    dock.session.description.start_time = START
    assert any(
        "no plan can serve more than" in str(n) or "closes" in str(n) for n in driver.check(dock)
    )

    plan = driver.solve(dock)

    (most,) = (most for most in plan.most_served if most.cargo == "evacuees")
    assert 0 < most.served < 200
    assert dock.read.served.label.text().startswith(f"{most.served:.0f} of 200 people")
    assert f"Ford ({200 - most.served:.0f})" in dock.read.served.label.text()
    closing = driver.layer_named("Closing times")
    assert labels(closing)[0].endswith("06:40")
    assert labels(closing, ZERO.addSecs(3000)) == ["closed"]
    assert {"Closes: Ford"} == {
        words for row in dock.read.timeline.rows for words in row.ends.values()
    }

    page = turn_to(dock, 5)
    page.tabs.setCurrentWidget(page.sites)
    page.sites.list.setCurrentItem(page.sites.list.topLevelItem(0))
    page.sites.time.set_minutes(20)
    driver.press(page.sites, "Add")
    driver.press(dock, "Take back")
    assert not dock.session.description.amendments
    page.sites.time.set_minutes(600)
    driver.press(page.sites, "Add")
    assert not replan(dock).unserved


def test_a_road_that_is_closed_for_a_while_is_waited_for(dock):
    begin(dock)
    driver.solve(dock)
    page = turn_to(dock, 1)
    driver.look_at(10, 49.95, 10.1, 50.05)
    driver.press(dock, "Close a road")
    driver.click_map(10.08, 50)
    driver.press(dock, "Opens again at")
    page.closure_times.end.set_minutes(180)
    assert driver.lines(page.news) == ["1. Closure 1, on roads, until 09:00"]

    plan = replan(dock)

    assert not plan.unserved
    assert min(s.arrive for route in plan.routes for s in route.stops if s.site == "N2") > 180


def test_a_vehicle_stands_still_while_it_rests_on_the_road(dock):
    begin(dock)
    truck = dock.session.description.vehicle_types[0]
    truck.speed, truck.hours, truck.overnight = 2, "Mo-Sa 06:00-07:30", "road"

    plan = driver.solve(dock)

    route = next(route for route in plan.routes if route.rests)
    rest = route.rests[0]
    assert (rest.begin, rest.finish) == (90, 2880)  # the start is on a Saturday
    (row,) = (row for row in dock.read.timeline.rows if row.vehicle == route.vehicle)
    assert (90, 2880) in row.off_hours
    assert (90, 2880) in [(s.begin, s.end) for s in row.spans if s.kind == ON_THE_ROAD]
    assert driver.layer_named("Rests on the road").featureCount() >= len(route.rests)
    dock.read.timeline.choose(route.vehicle)
    playback, colour = (
        driver.layer_named("Playback"),
        colour_of(driver.layer_named("Routes"), route.vehicle),
    )
    for minutes in (100, 2800):
        drawn = columns_drawn(playback, colour, ZERO.addSecs(60 * minutes))
        assert 10 + sum(drawn) / len(drawn) / 2000 == pytest.approx(rest.position[0], abs=0.002)
    page = turn_to(dock, 1000)
    assert dict(driver.rows(page.fleet))[route.vehicle_name].startswith("Resting on the way")
    (mark,) = (mark for mark in page.fleet.marks.marks if mark.name == route.vehicle_name)
    assert mark.location == pytest.approx(rest.position, abs=1e-5)


def test_a_longer_loan_is_adopted(dock):
    begin(dock)
    camps.set_limit(dock, "until", "06:10", row=1)
    assert driver.solve(dock).left_behind
    ask(dock)
    change = choose_change(dock, "later_until")
    assert "10 more brought out" in dock.read.whatif.chart.currentItem().text()
    driver.press_and_wait(dock, "Adopt")
    assert dock.session.description.vehicle_types[1].until == change.until
    assert not driver.solve(dock).left_behind


def test_holding_a_hazard_off_is_adopted_in_its_layer(dock):
    driver.memory_layer(
        "Hazards",
        "Polygon?crs=EPSG:4326&field=name:string&field=valid_from:datetime",
        (
            water(10.03, 10.04),
            "Creek",
            QDateTime.fromString(f"{START[:-2]}10", Qt.DateFormat.ISODate),
        ),
    )
    begin(dock)
    assert driver.solve(dock).left_behind
    ask(dock)
    choose_change(dock, "shorten_hazard")
    driver.press_and_wait(dock, "Adopt")
    assert driver.layer_named("Hazards").commitChanges()
    assert not driver.solve(dock).left_behind


def test_an_imported_closing_time_in_utc_keeps_its_moment(dock, tmp_path):
    begin(dock)
    dock.session.description.start_time = f"{START}-03:00"
    given = driver.export(dock, tmp_path / "given")
    nodes = json.loads((given / "nodes.geojson").read_text())
    nodes["features"][0]["properties"]["closes"] = "2026-03-14T12:00:00Z"
    (given / "nodes.geojson").write_text(json.dumps(nodes))

    with driver.confirming():
        driver.import_folder(dock, given)

    exported = driver.export(dock, tmp_path / "out")
    assert "2026-03-14T09:00" in (exported / "nodes.geojson").read_text()


def test_an_unused_field_that_is_named_for_closing_is_warned_of(dock):
    begin(dock)
    driver.layer_named("Needs").addExpressionField("'07:00'", compat.field("closes_local", str))
    (warning,) = driver.check(dock)
    assert 'The field "closes_local" is not used' in warning.message


def test_the_alarm_is_about_what_lacks_though_everyone_is_brought_out(dock):
    begin(dock)
    dock.session.description.vehicle_types[0].until = 1

    plan = driver.solve(dock)

    assert plan.headline[0].startswith("All are brought out")
    assert summary.alarm(plan).startswith("Not served: 10 pallets of water")
