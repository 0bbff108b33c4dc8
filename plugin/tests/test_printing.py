"""The printed map."""

import driver
import islands
import pytest
import village
from qgis.core import (
    QgsExpressionContext,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemPage,
    QgsLayoutItemScaleBar,
    QgsRenderContext,
)
from reliefroute.printing.projection import fitting
from reliefroute.results import summary

from test_days import solve_for_days


def only_layout(project):
    (layout,) = project.layoutManager().printLayouts()
    return layout


def items(layout, kind):
    return [item for item in layout.items() if isinstance(item, kind)]


def test_the_map_is_of_the_chosen_day_and_stays_so(dock, project):
    plan, days = solve_for_days(dock), dock.read.views.times.day
    driver.choose(days, "Day 2: Sun 15 Mar")
    dock.read.timeline.choose(plan.routes[0].vehicle)

    text = driver.pdf_text(driver.opened_by(dock, "Print map"))

    assert all(words in text for words in ("Day 2: Sun 15 Mar", f"mark {plan.mark}", "late ("))
    assert "Yard truck" in text
    assert "Yard bus" not in text  # which is done on the first day
    driver.choose(days, "Day 1: Sat 14 Mar")
    shown = only_layout(project).referenceMap()
    assert shown.crs().authid() == "EPSG:32632"
    (routes,) = (layer for layer in shown.layers() if layer.name() == "Routes")
    assert {leg["day"] for leg in routes.getFeatures()} == {2}
    names = [layer.name() for layer in shown.layers()]
    assert names.index("Who is served") < names.index("Shelters") < names.index("Routes")
    (bar,) = items(only_layout(project), QgsLayoutItemScaleBar)
    assert bar.linkedMap() is shown


def test_a_large_fleet_has_a_line_each_and_nothing_runs_off_a_page(dock, project):
    village.begin(dock, water=60)
    driver.layer_named("Yards").dataProvider().changeAttributeValues(
        {1: {1: "A [% 1 %] " * 9, 2: 60}}
    )
    driver.layer_named("Needs").dataProvider().changeAttributeValues({1: {2: "54"}})
    dock.session.description.vehicle_types[0].max_weight = 500
    plan = driver.solve(dock)
    assert len(plan.routes) > 40

    text = driver.pdf_text(driver.opened_by(dock, "Print map"))

    assert text.count("A [% 1 %] A") >= len(plan.routes)
    layout = only_layout(project)
    pages = [page.sceneBoundingRect() for page in items(layout, QgsLayoutItemPage)]
    assert len(pages) == 2
    for item in items(layout, QgsLayoutItem):
        assert any(page.contains(item.sceneBoundingRect()) for page in pages)
    lines = [label.mapRectToScene(label.rect()) for label in items(layout, QgsLayoutItemLabel)]
    lines = [box.adjusted(0.1, 0.1, -0.1, -0.1) for box in lines]
    assert not any(a.intersects(b) for i, a in enumerate(lines) for b in lines[:i])


def test_a_long_verdict_is_printed_whole_above_the_map(dock, project, monkeypatch):
    village.begin(dock)
    driver.solve(dock)
    places = ", ".join(f"12 evacuees at Upper Ford {number}" for number in range(16))
    verdict = f"Stranded on the way: {places}."
    monkeypatch.setattr(summary, "verdict", lambda plan: verdict)

    text = driver.pdf_text(driver.opened_by(dock, "Print map"))

    assert verdict in " ".join(text.split())
    layout = only_layout(project)
    frame = layout.referenceMap().sceneBoundingRect()
    labels = items(layout, QgsLayoutItemLabel)
    assert not any(frame.intersects(label.sceneBoundingRect()) for label in labels)


def test_closures_are_in_the_key(dock):
    driver.press_and_wait(dock, "River flood")
    plan = driver.solve(dock)
    text = driver.pdf_text(driver.opened_by(dock, "Print map"))
    assert all(words in text for words in ("Closed", *(r.vehicle_name for r in plan.routes)))


@pytest.mark.parametrize(
    ("locations", "named"),
    [
        ([(9.5, 47.1)], "+zone=32"),
        ([(-51.2, -30), (-51, -30.2)], "+zone=22 +south"),
        ([(179, -17), (-179.6, -16)], "+zone=60 +south"),
        ([(0, 10), (30, 14)], "+proj=aeqd +lat_0=12"),
        ([(15, 86)], "+proj=aeqd"),
    ],
)
def test_the_projection_fits_the_place(locations, named):
    assert named in fitting(locations).toProj()


def test_roads_are_drawn_by_class_and_differ_from_streams_and_borders(dock, tmp_path):
    border = ({"other_tags": '"boundary"=>"administrative"'}, [(10, 50), (10, 50.1)])
    driver.open_files(dock, islands.write_roads(tmp_path, [*islands.LINES, border]))
    layer = driver.layer_named("osm_lines")
    renderer, context, looks = layer.renderer().clone(), QgsRenderContext(), []
    context.setExpressionContext(QgsExpressionContext(layer.createExpressionContext()))
    renderer.startRender(context, layer.fields())
    for line in layer.getFeatures():
        context.expressionContext().setFeature(line)
        (symbol,) = renderer.symbolsForFeature(line, context)
        looks.append(symbol.color().name())
    renderer.stopRender(context)
    primary, tertiary, steps, stream, residential, other = looks
    assert tertiary == residential
    assert len({primary, tertiary, steps, stream, other}) == 5
