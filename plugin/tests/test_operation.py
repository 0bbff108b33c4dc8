"""The plan in force, and sites that stay the same while it is."""

import driver
import islands
import pytest
import village
from reliefroute.results.clock import Clock
from reliefroute.scenario.description import SiteRef
from reliefroute.scenario.identity import recognise

from test_replan import choose_vehicle, replan, report, route_of, turn_to


def sheets(dock):
    folder = dock.read.shown.folder
    return sorted(path.stem for path in folder.glob("handouts-changed/sheets/*"))


def test_after_handing_out_the_main_button_continues_the_operation(dock, project, tmp_path):
    driver.press_and_wait(dock, "Archipelago")
    broken = driver.solve(dock).routes[0]
    driver.opened_by(dock, "Handouts")
    turn_to(dock, 1, broken.vehicle_name)
    report(dock, "has broken down")
    replan(dock)
    assert project.write()
    assert project.read()

    driver.go_to(dock, dock.check)
    driver.press(dock, "Continue plan 2…")
    choose_vehicle(dock, 5, None)
    plan = replan(dock)

    assert [halted.vehicle for halted in plan.continuation.halted] == [broken.vehicle]
    assert dock.strip.state.text().startswith("Plan 1 is in force. Plan 3 continues it")
    assert dock.read.run_box.itemText(2).startswith("In force: Plan 1")


def test_starting_again_is_asked_for_and_so_is_handing_that_out(dock):
    village.begin(dock)
    driver.solve(dock)
    driver.opened_by(dock, "Handouts")
    driver.go_to(dock, dock.solve)
    assert not driver.button(dock, "Solve")
    with driver.confirming("No"):
        driver.press_and_wait(dock, "Start again…")
    assert dock.read.run_box.count() == 1

    driver.solve(dock)
    with driver.confirming("No"):
        driver.press_and_wait(dock, "Handouts")
    assert dock.strip.state.text() == "Plan 1 is in force."
    with driver.confirming():
        driver.opened_by(dock, "Handouts")
    assert dock.strip.state.text() == "Plan 2 is in force."


def test_changed_sheets_differ_from_the_issued_ones_after_two_replans(dock):
    village.begin(dock)
    driver.solve(dock)
    driver.opened_by(dock, "Handouts")
    turn_to(dock, 2, "Yard bus 1")
    report(dock, "is late by")
    replan(dock)
    turn_to(dock, 3)
    assert replan(dock).continuation.changes.crews == []
    doubt = dock.read.views.messages.doubt
    assert "since plan 2, which was not handed out" in doubt.label.text()

    dock.read.timeline.choose("D1 truck 1")  # which must not narrow what is handed out
    driver.opened_by(dock, "Handouts")

    assert sheets(dock) == ["yard-bus-1-day-1"]
    assert doubt.isHidden()
    assert [text.split(":")[0] for text in driver.lines(dock.read.views.messages.list)] == [
        "Yard bus 1"
    ]


def test_the_messages_to_the_crews_are_in_their_language(dock):
    village.begin(dock)
    driver.solve(dock)
    driver.choose(dock.read.handouts.language.box, "Español")
    turn_to(dock, 2, "Yard bus 1")
    report(dock, "is late by")
    assert replan(dock).continuation.language == "es"


def test_a_village_and_a_yard_that_are_renamed_are_the_same_sites(dock, tmp_path):
    islands.begin(dock, tmp_path)
    first = driver.solve(dock)
    renamed = [(f"Upper {name}", *rest) for name, *rest in islands.VILLAGES]
    islands.write_files(tmp_path, islands.KNOWN_HEADER, renamed)
    depots = driver.layer_named("Depots")
    depots.dataProvider().changeAttributeValues({1: {depots.fields().indexOf("name"): "Base"}})

    turn_to(dock, first.makespan - 1)
    plan = replan(dock)

    assert driver.delivered(plan, "water") == driver.delivered(first, "water")
    assert dock.read.shown.names["Hill"] == "Upper Hill"
    assert route_of(plan, "truck").vehicle_name.startswith("Base truck")


@pytest.mark.parametrize(
    ("present", "found"),
    [
        ([("B", 2), ("A", 1)], {"A": 1, "B": 0}),
        ([("A", 7), ("B", 2)], {"A": 0, "B": 1}),  # moved
        ([("A", 2), ("B", 1)], {"A": 0, "B": 1}),  # their coordinates were swapped
        ([("A", 7), ("C", 1)], {"A": 1}),  # renamed, and its name given to a new site
        ([("C", 7)], {}),
    ],
)
def test_a_site_is_known_by_its_name_or_by_its_place(present, found):
    known = [SiteRef("nodes", name, name, (x, 0)) for name, x in (("A", 1), ("B", 2))]
    sites = [SiteRef("nodes", "", name, (x, 0)) for name, x in present]
    assert {site.id: position for site, position in recognise(known, sites).items()} == found


def test_now_is_read_on_the_clock_of_the_scenarios_time_zone():
    clock = Clock("2026-03-14T06:00", 100)
    assert clock.now("+05:45") - clock.now("Z") == pytest.approx(345, abs=1)
