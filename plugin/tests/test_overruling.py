"""Seeing who gets what, and overruling it."""

import driver
import islands
import village
from qgis.gui import QgsMapToolPan, QgsMapToolZoom
from qgis.utils import iface
from reliefroute.results.clock import Clock
from test_processing import run
from test_read import colour_of

from reliefroute import client
from test_days import solve_for_days
from test_replan import replan, report, report_in_file, turn_to

FORD, HILL = (10.06, 50), (10.1, 50)
TRUCKS = {"Yard truck 1", "Yard truck 2"}


def solve(dock, **options):
    village.begin(dock, **options)
    plan = driver.solve(dock)
    driver.look_at(9.99, 49.98, 10.11, 50.02)
    return plan


def give_away(dock, at, site):
    """Give a village to the truck that does not serve it, and return that truck's name."""
    plan = dock.read.timeline.plan
    (other,) = TRUCKS - driver.visitors(plan, site)
    is_idle = other not in {route.vehicle_name for route in plan.routes}
    driver.click_map(*at)
    driver.overrule(dock, "Give this village to", f"{other} (idle)" if is_idle else other)
    return other


def offered(dock, way):
    """Return the choices of one way to overrule, and close the menu."""
    menu = driver.open_menu(dock)
    titles = [action.text() for action in driver.item_of(menu, way).menu().actions()]
    menu.close()
    return titles


def undo(dock):
    dock.read.views.setCurrentWidget(dock.read.views.overruled)
    with driver.time_limit(dock.solve.options.seconds, driver.BRIEFLY):
        driver.press_and_wait(dock, "Undo")
    return dock.read.timeline.plan


def states():
    return {v["name"]: v["state"] for v in driver.layer_named("Who is served").getFeatures()}


def test_villages_are_served_late_short_or_cut_off(dock, project, tmp_path):
    rows = [(*row[:4], "06:05" if row[0] == "Ford" else "") for row in islands.VILLAGES]
    driver.open_files(
        dock, *islands.write_files(tmp_path, (*islands.KNOWN_HEADER[:4], "due"), rows)
    )
    islands.add_yard(dock)
    driver.solve(dock)
    assert states() == {"Hill": "served", "Ford": "late", "Cove": "cut_off", "Cape": "cut_off"}
    project.clear()
    solve(dock, water=5)
    assert states() == {"Hill": "short", "Ford": "short"}


def test_a_click_says_who_comes_when_and_with_what_and_leads_to_the_stops(dock):
    plan = solve(dock)
    (bus,) = (route for route in plan.routes if route.vehicle_type == "bus")
    node, shelter = (Clock.of(plan).time(stop.begin) for stop in bus.stops)

    driver.click_map(*FORD)

    menu = driver.open_menu(dock)
    assert menu.actions()[0].text() == "Ford: served"
    assert any("Unload 4 pallets of water" in action.text() for action in menu.actions())
    driver.item_of(menu, f"{node}  Yard bus 1: Load 10 evacuees").trigger()
    menu.close()
    assert driver.rows(dock.read.views.stops.list) == [
        [node, f"1. Ford\nLoad 10 evacuees\nWaybill {bus.stops[0].waybill}"],
        [shelter, "2. School\nUnload 10 evacuees"],
    ]


def test_only_the_hand_picks_places_and_it_is_given_back(dock):
    canvas = iface.mapCanvas()
    hand, zoom = QgsMapToolPan(canvas), QgsMapToolZoom(canvas, False)
    canvas.setMapTool(zoom)
    solve(dock)
    assert canvas.mapTool() is zoom
    canvas.setMapTool(hand)
    driver.settle()
    assert canvas.mapTool() is dock.read.picker
    driver.go_to(dock, dock.check)
    assert canvas.mapTool() is hand
    canvas.unsetMapTool(hand)


def test_a_village_given_to_a_truck_is_still_evacuated_and_no_layer_is_written(dock):
    solve(dock)
    needs = [row.attributes() for row in driver.layer_named("Needs").getFeatures()]

    other = give_away(dock, FORD, "N1")

    for plan in (dock.read.timeline.plan, driver.solve(dock)):
        assert driver.visitors(plan, "N1") == {other, "Yard bus 1"}
        assert not plan.unserved
    assert [row.attributes() for row in driver.layer_named("Needs").getFeatures()] == needs
    assert driver.lines(dock.read.views.overruled.list)[0].startswith(f"Ford goes to {other}\n")


def test_giving_a_village_again_replaces_the_first_decision(dock):
    solve(dock)
    first, second = give_away(dock, HILL, "N2"), give_away(dock, HILL, "N2")
    assert {first, second} == TRUCKS
    assert driver.visitors(dock.read.timeline.plan, "N2") == {second}
    assert len(dock.session.description.overrulings) == 1


def test_not_before_says_its_cost_is_saved_and_is_undone(dock, project, tmp_path):
    driver.press_and_wait(dock, "Earthquake")
    base = driver.solve(dock)
    place = next(p for p in dock.read.shown.places.values() if p.is_village and p.visits)
    driver.right_click_stop(dock, place.visits[0].route.vehicle_name, place.site)
    day = Clock.of(base).days + 1

    plan = driver.overrule(dock, "Not before", Clock.of(base).date(day))

    assert Clock.of(plan).day_of(dock.read.shown.places[place.site].visits[0].stop.begin) >= day
    assert all(words in driver.said(dock) for words in ("The plan ends", "Villages served later"))
    overrulings = dock.session.description.overrulings
    assert project.write()
    assert project.read()
    driver.go_to(dock, dock.read)
    assert dock.session.description.overrulings == overrulings
    assert undo(dock).makespan < plan.makespan
    assert "sooner" in driver.said(dock)
    assert dock.session.description.overrulings == []


def test_undoing_before_it_is_handed_out_changes_no_sheet(dock):
    solve(dock)
    driver.opened_by(dock, "Handouts")
    give_away(dock, HILL, "N2")
    undo(dock)
    driver.opened_by(dock, "Handouts")
    assert driver.said(dock).endswith("Sheets to hand out: 0.")


def test_a_plan_in_force_is_not_changed_from_its_start_without_asking_once_it_is_over(dock):
    village.begin(dock)
    dock.session.description.start_time = "2020-03-14T06:00"
    driver.solve(dock)
    driver.opened_by(dock, "Handouts")
    driver.look_at(9.99, 49.98, 10.11, 50.02)
    with driver.confirming("No") as question:
        give_away(dock, HILL, "N2")
    assert "from 06:00 on" in question.call_args[0][2]
    assert (dock.read.run_box.count(), dock.session.description.overrulings) == (1, [])


def test_a_kept_route_stays_when_the_rest_is_planned_anew(dock):
    village.begin(dock)
    dock.session.description.vehicle_types[0].max_weight = 1000
    kept = next(route for route in driver.solve(dock).routes if route.vehicle_type == "truck")
    driver.right_click_stop(dock, kept.vehicle_name, kept.stops[0].site)
    driver.overrule(dock, "Keep the route of", kept.vehicle_name)
    dock.session.description.vehicle_types[0].max_weight = 9000

    plan = driver.solve(dock)

    (route,) = (route for route in plan.routes if route.vehicle == kept.vehicle)
    assert [(s.site, s.load) for s in route.stops] == [(s.site, s.load) for s in kept.stops]


def test_a_village_does_not_wait_for_a_vehicle_that_has_broken_down(dock):
    solve(dock)
    other = give_away(dock, HILL, "N2")
    turn_to(dock, 0, other)
    report(dock, "has broken down")

    plan = replan(dock)

    assert driver.visitors(plan, "N2") == TRUCKS - {other}
    assert f"Hill goes to {other}" in driver.said(dock)
    assert dock.session.description.overrulings == []


def test_a_decision_whose_village_is_gone_is_a_warning(dock):
    solve(dock)
    give_away(dock, HILL, "N2")
    driver.layer_named("Needs").dataProvider().deleteFeatures([2])
    assert [(note.severity, note.place) for note in driver.check(dock)] == [("warning", "Hill")]


def test_a_decision_whose_vehicle_is_gone_is_a_warning_and_strands_nobody(dock):
    solve(dock)
    driver.click_map(*HILL)
    menu = driver.item_of(driver.open_menu(dock), "Give this village to").menu()
    driver.overrule(dock, "Give this village to", menu.actions()[1].text())
    driver.layer_named("Yards").dataProvider().changeAttributeValues({1: {2: 1}})
    assert [(note.severity, note.place) for note in driver.check(dock)] == [
        ("warning", "Hill goes to Yard truck 2")
    ]


def test_an_older_scenario_is_only_overruled_after_the_switch(dock):
    village.begin(dock)
    dock.session.description.scenario_format = 2
    driver.solve(dock)
    driver.look_at(9.99, 49.98, 10.11, 50.02)
    with driver.confirming("No"):
        give_away(dock, HILL, "N2")
    assert (dock.session.description.scenario_format, dock.read.run_box.count()) == (2, 1)
    with driver.confirming():
        other = give_away(dock, HILL, "N2")
    assert driver.visitors(dock.read.timeline.plan, "N2") == {other}


def test_a_vehicle_keeps_its_colour_across_plans_and_in_the_report(dock):
    solve_for_days(dock)
    colour = colour_of(dock.read._run().layers["routes"], "D1 bus 1")
    driver.layer_named("Stores").dataProvider().changeAttributeValues({1: {2: 0}})
    assert [route.vehicle for route in driver.solve(dock).routes] == ["D1 bus 1"]
    assert colour_of(dock.read._run().layers["routes"], "D1 bus 1") == colour
    assert colour in driver.opened_by(dock, "Report").read_text()


def test_a_breakdown_in_a_file_of_reports_frees_the_village_too(dock, tmp_path):
    solve(dock)
    other = give_away(dock, HILL, "N2")
    turn_to(dock, 0)
    report_in_file(dock, tmp_path, f"vehicle,report\n{other},out of service\n")

    plan = replan(dock)

    assert driver.visitors(plan, "N2") == TRUCKS - {other}
    assert dock.session.description.overrulings == []
    assert len(list(dock.read.shown.folder.parent.iterdir())) == 3
    driver.click_map(*HILL)
    assert [title.split(" (")[0] for title in offered(dock, "Give this village to")] == [
        *(TRUCKS - {other})
    ]


def keep_the_truck_at_hill(dock):
    (kept,) = driver.visitors(solve(dock), "N2")
    driver.click_map(*HILL)
    driver.overrule(dock, "Keep the route of", kept)
    return kept


def test_a_breakdown_in_a_file_of_reports_undoes_a_kept_route(dock, tmp_path):
    kept = keep_the_truck_at_hill(dock)
    turn_to(dock, 0)
    report_in_file(dock, tmp_path, f"vehicle,report\n{kept},out of service\n")

    plan = replan(dock)

    assert driver.visitors(plan, "N2") == TRUCKS - {kept}
    assert dock.session.description.overrulings == []


def test_processing_heeds_no_decision_that_names_a_broken_vehicle(dock, tmp_path):
    solve(dock)
    other = give_away(dock, HILL, "N2")
    driver.click_map(*HILL)
    driver.overrule(dock, "Keep the route of", other)
    radio = tmp_path / "radio.csv"
    radio.write_text(f"vehicle,report\n{other},out of service\n")
    earlier = str(dock.read.shown.folder / "plan.json")

    for name, reports in (("reported", {"STATUS": str(radio)}), ("remembered", {})):
        out = str(tmp_path / name)
        outputs, _, errors = run(
            "replan", EARLIER=earlier, AT="0", TIME_LIMIT=0.2, OUTPUT=out, **reports
        )

        assert outputs, errors
        earlier = outputs["PLAN"]
        assert driver.visitors(client.read_plan(earlier), "N2") == TRUCKS - {other}
    assert len(dock.session.description.overrulings) == 2


def test_taking_a_village_from_a_kept_route_asks_to_undo_that(dock):
    kept = keep_the_truck_at_hill(dock)
    with driver.confirming("No") as question:
        give_away(dock, HILL, "N2")
    assert f"{kept} keeps its route" in question.call_args[0][2]
    assert dock.read.run_box.count() == 1

    with driver.confirming():
        other = give_away(dock, HILL, "N2")

    assert [o.words for o in dock.session.description.overrulings] == [f"Hill goes to {other}"]


def test_a_route_that_cannot_be_kept_leads_to_its_undo(dock):
    kept = keep_the_truck_at_hill(dock)
    turn_to(dock, 0)
    driver.press(dock, "Close a road")
    driver.click_map(10.09, 50)
    driver.press_and_wait(dock, "Re-plan")
    assert dock.check.list.notes[0].place == f"Kept route, {kept}"

    driver.click_note(dock, 0)
    driver.press(dock, "Undo")

    turn_to(dock, 0)
    unserved = {entry.name for entry in replan(dock).unserved}
    assert unserved == {"Ford", "Hill"}  # both lie on the line that is closed


def test_only_what_can_still_change_something_is_offered(dock):
    solve(dock)
    driver.click_map(*HILL)
    clock = Clock.of(dock.read.timeline.plan)
    plan = driver.overrule(dock, "Not before", clock.date(3))
    driver.click_map(*HILL)
    assert offered(dock, "Not before")[0] == clock.date(4)

    turn_to(dock, plan.makespan)
    replan(dock)
    driver.click_map(*HILL)
    menu = driver.open_menu(dock)
    assert [action.text() for action in menu.actions() if action.menu()] == ["Keep the route of"]
    menu.close()
