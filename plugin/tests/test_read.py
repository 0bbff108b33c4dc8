"""Reading a plan: timeline, highlight, playback, report, and names that stay text."""

import shutil

import driver
import pytest
import village
from qgis.core import (
    QgsDateTimeRange,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QDateTime, QSize, Qt
from qgis.PyQt.QtGui import QTextDocumentFragment
from qgis.PyQt.QtWidgets import QLabel, QTextBrowser
from qgis.utils import iface
from reliefroute.results import summary
from reliefroute.results.clock import Clock
from reliefroute.results.spans import off_hours, spans

from reliefroute import client, compat

MARKUP = "<b>Ford</b> & <img src=x>"


def solve_with_clock(dock, **options):
    village.begin(dock, **options)
    driver.go_to(dock, dock.solve)
    dock.solve.options.start.setDateTime(
        QDateTime.fromString("2026-03-14T06:00", Qt.DateFormat.ISODate)
    )
    return driver.solve(dock)


def columns_drawn(layer, colour, time=None):
    """Render a layer from 10° to 10.1° east, and return the pixel columns that hold a colour."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setFlag(QgsMapSettings.Flag.Antialiasing, False)
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(200, 40))
    settings.setExtent(QgsRectangle(10, 49.99, 10.1, 50.01))
    if time is not None:
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(time, time.addSecs(1)))
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [
        x for x in range(200) if any(image.pixelColor(x, y).name() == colour for y in range(40))
    ]


def colour_of(layer, vehicle):
    (category,) = (c for c in layer.renderer().categories() if c.value() == vehicle)
    return category.symbol().color().name()


def evaluate(layer, template, time=None):
    context = layer.createExpressionContext()
    context.lastScope().setVariable("map_start_time", time)
    for feature in layer.getFeatures():
        context.setFeature(feature)
        yield QgsExpression.replaceExpressionText(template, context)


def labels(layer, time=None):
    return [
        text
        for text in evaluate(layer, f"[% {layer.labeling().settings().fieldName} %]", time)
        if text
    ]


def test_a_route_is_cut_into_travel_handling_and_waiting():
    stops = [
        client.Stop("P", 10, 20, {"water": 3}, wait=7),
        client.Stop("N", 30, 33, {"water": -3}),
    ]
    found = spans(client.Route("D", "boat", 1, duration=50, stops=stops, start=5), [])
    assert [(span.kind, span.begin, span.end) for span in found] == [
        ("travel", 5, 10),
        ("waiting", 10, 17),
        ("handling", 17, 20),
        ("travel", 20, 30),
        ("handling", 30, 33),
        ("travel", 33, 50),
    ]


def test_standing_outside_the_hours_is_rest_and_not_waiting():
    stops = [
        client.Stop("D", 700, 1440, {}, wait=725, begin=700, finish=715, refuel=True),
        client.Stop("N", 1450, 1510, {"water": -3}, wait=50, begin=1500, finish=1510),
    ]
    route = client.Route("D", "boat", 1, duration=1520, stops=stops, start=690)
    plan = client.Plan(2, "search", "feasible", 1520, 0, [route], [], hours={"boat": [(0, 720)]})
    assert [(s.kind, s.begin, s.end) for s in spans(route, off_hours(plan, "boat"))] == [
        ("travel", 690, 700),
        ("fuel", 700, 715),
        ("waiting", 715, 720),
        ("resting", 720, 1440),
        ("travel", 1440, 1450),
        ("waiting", 1450, 1500),
        ("handling", 1500, 1510),
        ("travel", 1510, 1520),
    ]


def test_optimal_is_never_said_without_its_levels():
    route = client.Route("D", "boat", 1, 100, [])
    plan = client.Plan(1, "exact", "optimal", 100, 95, [route], [], levels=2)
    assert summary.quality(plan) == (
        "Proven best if no vehicle visits a site more than 2×. "
        "Gap 5%: no plan can end in under 1 h 35 min."
    )


def test_choosing_a_vehicle_dims_the_others_and_numbers_its_stops(dock):
    village.begin(dock)
    plan = driver.solve(dock)
    timeline, routes = dock.read.timeline, driver.layer_named("Routes")
    keys = {route.vehicle_name: route.vehicle for route in plan.routes}
    chosen, other = (keys[timeline.topLevelItem(row).text(0)] for row in (0, 1))
    assert {category.label() for category in routes.renderer().categories()} == {*keys}
    assert timeline.topLevelItemCount() == len(plan.routes)
    assert not timeline.grab().isNull()

    timeline.setCurrentItem(timeline.topLevelItem(0))

    assert columns_drawn(routes, colour_of(routes, chosen))
    assert not columns_drawn(routes, colour_of(routes, other))
    (route,) = (route for route in plan.routes if route.vehicle == chosen)
    assert labels(driver.layer_named("Stops")) == [
        f"{n}. {Clock.of(plan).time(stop.arrive)}" for n, stop in enumerate(route.stops, 1)
    ]
    driver.press(dock, "Show all vehicles")
    assert len(labels(driver.layer_named("Stops"))) == 4  # one to a site


@pytest.mark.parametrize("locale", ["en_US", "ar_EG"])
def test_playback_moves_a_vehicle_along_its_leg(dock, set_locale, locale):
    set_locale(locale)
    plan = solve_with_clock(dock)
    driver.press(dock, "Play")
    controller = iface.mapCanvas().temporalController()
    zero = controller.temporalExtents().begin()
    assert zero.toPyDateTime().isoformat(" ", "minutes") == "2026-03-14 06:00"
    assert zero.secsTo(controller.temporalExtents().end()) >= 60 * plan.makespan
    driver.press(dock, "End")

    (bus,) = (route for route in plan.routes if route.vehicle_type == "bus")
    playback, node, shelter = driver.layer_named("Playback"), *bus.stops
    routes = driver.layer_named("Routes")
    colour = colour_of(routes, bus.vehicle)
    for minutes, longitude in (
        (node.arrive + 1, 10.06),
        ((node.depart + shelter.arrive) / 2, 10.04),
    ):
        drawn = columns_drawn(playback, colour, zero.addSecs(round(60 * minutes)))
        assert 10 + sum(drawn) / len(drawn) / 2000 == pytest.approx(longitude, abs=0.003)
    assert labels(playback, zero.addSecs(round(60 * node.depart))).count("Yard bus 1") == 1
    assert not columns_drawn(playback, colour)
    assert not columns_drawn(routes, colour, zero.addSecs(round(60 * node.arrive) + 60))


def test_playback_pauses_and_ends(dock):
    solve_with_clock(dock)
    controller = iface.mapCanvas().temporalController()
    driver.press(dock, "Play")
    driver.wait_for(lambda: dock.read.timeline.now)
    driver.press(dock, "Pause")
    assert controller.animationState() == compat.PAUSED
    driver.press(dock, "End")
    assert controller.navigationMode() == compat.NOT_ANIMATED
    assert driver.button(dock, "Play")


def test_in_a_plan_of_several_days_every_time_has_its_day():
    clock = Clock("2026-03-14T23:00", 3000)
    assert [clock.time(minutes) for minutes in (59, 60)] == ["Sat 14 Mar 23:59", "Sun 15 Mar 00:00"]
    assert clock.days == 4
    assert Clock(None, 3000).time(1500) == "Day 2, 1:00"
    assert Clock("2026-03-14T06:00", 100).time(59) == "06:59"


def test_unserved_demand_is_on_the_map_in_the_panel_and_in_the_message_bar(dock, project):
    village.begin(dock, water=5)
    driver.solve(dock)
    top = project.layerTreeRoot().findLayers()[0].layer()
    assert labels(top) == ["Unserved\n2 pallets of water", "Unserved\n3 pallets of water"]
    assert dock.read.served.label.text() == "Not served: 5 pallets of water, at 2 villages."
    assert [note.place for note in dock.read.views.unserved.notes] == [
        "Ford: 2 pallets of water",
        "Hill: 3 pallets of water",
    ]
    assert "Not served: 5 pallets" in iface.messageBar().currentItem().text()


def test_the_report_opens(dock):
    village.begin(dock)
    driver.solve(dock)
    assert "<html" in driver.opened_by(dock, "Report").read_text()


def test_a_run_whose_files_are_gone_says_so(dock, tmp_path):
    village.begin(dock)
    driver.solve(dock)
    shutil.rmtree(tmp_path / "Relief Röute")
    driver.go_to(dock, dock.solve)
    driver.go_to(dock, dock.read)
    assert "solve again" in dock.read.quality.text()


def test_names_never_become_markup(dock):
    village.begin(dock, water=5, name=MARKUP)
    dock.session.description.name = MARKUP
    driver.layer_named("Needs").setName(MARKUP)
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    driver.type_into(dock.describe.cargo.grid, 0, 0, "<i>water</i>")
    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.solve(dock)

    def as_shown(html):
        return QTextDocumentFragment.fromHtml(html).toPlainText()

    named = [label for label in dock.findChildren(QLabel) if "<" in label.text()]
    assert len(named) >= 4
    assert {label.textFormat() for label in named} == {Qt.TextFormat.PlainText}
    assert "<i>water</i>" in iface.messageBar().currentItem().findChild(QTextBrowser).toPlainText()
    for name in ("Stops", "Unserved"):
        layer = driver.layer_named(name)
        assert any(MARKUP in as_shown(tip) for tip in evaluate(layer, layer.mapTipTemplate()))
        assert not layer.labeling().settings().format().allowHtmlFormatting()
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    model = dock.describe.vehicles.handling.model()
    assert "<i>water</i>" in as_shown(model.index(0, 1).data(Qt.ItemDataRole.ToolTipRole))


def test_handouts_are_for_the_plan_as_it_was_solved_and_follow_the_chosen_vehicle(dock):
    village.begin(dock)
    driver.solve(dock)
    index = driver.opened_by(dock, "Handouts")
    driver.layer_named("Needs").dataProvider().truncate()
    dock.read.timeline.setCurrentItem(
        dock.read.timeline.findItems("Yard bus 1", Qt.MatchFlag.MatchExactly)[0]
    )

    sheet = driver.opened_by(dock, "Handouts")

    assert all(text in sheet.read_text() for text in ("Yard bus 1", "Ford", "School"))
    assert len(list(index.parent.glob("sheets/*"))) > 1
