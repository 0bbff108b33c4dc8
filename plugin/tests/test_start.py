"""The ways to a scenario."""

import json
import shutil

import driver
import pytest
import village
from qgis.core import QgsVectorLayer, QgsVectorLayerUtils


@pytest.mark.parametrize(
    "sample", ["Archipelago", "River flood", "Cyclone", "Earthquake", "Rising flood"]
)
def test_a_sample_opens_in_one_click_and_solves_to_layers(dock, project, sample):
    driver.press_and_wait(dock, sample)
    assert dock.pages.currentWidget() is dock.solve
    assert not dock.describe.offer.isVisibleTo(dock.describe)

    plan = driver.solve(dock)

    group = project.layerTreeRoot().children()[0]
    layers = {node.name(): node.layer() for node in group.findLayers()}
    assert group.name().startswith("Plan 1: ")
    assert layers["Stops"].featureCount() == sum(len(route.stops) for route in plan.routes)
    assert len(layers["Routes"].renderer().categories()) == len(plan.routes)
    assert ("Unserved" in layers) == (sample in ("Cyclone", "Rising flood"))
    assert ("Closed lines" in layers) == (sample in ("River flood", "Earthquake", "Rising flood"))
    assert [note for note in dock.check.list.notes if note.severity != "shortage"] == []


def test_a_scenario_is_created_from_nothing(dock, tmp_path):
    with driver.answering("getSaveFileName", (str(tmp_path / "new"), "")):
        driver.press(dock, "Create layers…")
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.pick(dock, "Add vehicle type", "boat")
    driver.press(dock, "Add fields")
    for layer, wkt, values in (
        ("roads", "MultiLineString((0 0, 0.1 0))", {}),
        ("roads", "MultiLineString((0.05 -0.01, 0.05 0.05))", {}),  # crosses the first
        ("Depots", "Point(0 0)", {"truck": 1}),
        ("Depots", "Point(0.05 0.06)", {"boat": 1, "networks": "sea"}),
        ("Warehouses", "Point(0.01 0)", {"water": 9}),
        ("Ports", "Point(0.05 0.05)", {"networks": "roads,sea"}),
        ("Villages", "Point(0.05 0.1)", {"water": 3, "networks": "sea"}),
    ):
        fields = driver.layer_named(layer).fields()
        form = QgsVectorLayerUtils.createFeature(driver.layer_named(layer))
        defaults = dict(zip(fields.names(), form.attributes()))
        driver.add_feature(driver.layer_named(layer), wkt, **{**defaults, **values})

    plan = driver.solve(dock)

    assert sorted(route.vehicle for route in plan.routes) == ["Depot 1 truck 1", "Depot 2 boat 1"]
    assert not plan.unserved
    assert driver.layer_named("Transfers").featureCount() == 1
    assert "new.gpkg|layername=nodes" in driver.layer_named("Villages").source()


def test_creating_never_overwrites_a_geopackage(dock, tmp_path):
    (tmp_path / "mine.gpkg").write_text("my data")
    with driver.answering("getSaveFileName", (str(tmp_path / "mine.gpkg"), "")):
        driver.press(dock, "Create layers…")
    assert "Choose a new name" in driver.said(dock)
    assert (tmp_path / "mine.gpkg").read_text() == "my data"


def test_own_layers_are_found_by_name(dock):
    village.begin(dock)
    editors = dock.describe.layers.editors
    assert {role: editor.layer_box.currentText() for role, editor in editors.items()} == {
        "depots": "Yards",
        "warehouses": "Stores",
        "nodes": "Needs",
        "ports": "(no layer)",
        "relief_centres": "Shelters",
        "hazards": "(no layer)",
        "hazard_points": "(no layer)",
        "hazard_lines": "(no layer)",
        "forecast": "(no layer)",
    }
    assert driver.check(dock) == []


def test_a_description_is_only_replaced_when_the_user_agrees(dock):
    village.begin(dock)
    described = dock.session.description
    driver.go_to(dock, dock.start)
    with driver.confirming("No"):
        driver.press(dock, "Use my layers")
    assert dock.session.description is described


def test_the_papers_tables_are_imported_and_solved(dock):
    driver.import_folder(dock, driver.shared("benchmarks", "S1"))
    assert driver.solve(dock).makespan == pytest.approx(64.516, abs=0.001)


@pytest.fixture
def archipelago(tmp_path):
    return shutil.copytree(driver.ROOT / "samples" / "archipelago", tmp_path / "islands")


def test_a_plain_folder_is_opened_in_place(dock, archipelago):
    driver.import_folder(dock, archipelago)
    assert driver.layer_named("Villages").source() == str(archipelago / "nodes.geojson")
    assert driver.check(dock) == []


def test_a_messy_folder_is_opened_through_the_helper(dock, archipelago):
    path = archipelago / "scenario.json"
    scenario = json.loads(path.read_text())
    weight = scenario["cargo"][0]["weight"]
    scenario["cargo"][0]["weight"] = str(weight)
    path.write_text(json.dumps(scenario), encoding="utf-16")
    driver.import_folder(dock, archipelago)
    assert dock.session.description.cargo[0].weight == weight
    assert driver.check(dock) == []


def test_names_in_a_windows_code_page_survive_the_import(dock, archipelago):
    path = archipelago / "nodes.geojson"
    path.write_text(path.read_text().replace("Northwick", "Nørdvík"), encoding="cp1252")
    driver.import_folder(dock, archipelago)
    assert "Nørdvík" in [node["name"] for node in driver.layer_named("Villages").getFeatures()]


def test_a_field_named_in_another_letter_case_is_found_on_import(dock, archipelago):
    path = archipelago / "scenario.json"
    scenario = json.loads(path.read_text())
    scenario["networks"][0]["speed_field"] = scenario["networks"][0]["speed_field"].upper()
    path.write_text(json.dumps(scenario))
    driver.import_folder(dock, archipelago)
    assert driver.check(dock) == []


def test_an_unknown_key_is_not_dropped_on_import(dock, archipelago):
    path = archipelago / "scenario.json"
    path.write_text(path.read_text().replace("max_weight", "max_wieght", 1))
    driver.import_folder(dock, archipelago)
    assert "max_wieght" in driver.said(dock)
    assert not dock.session.has_scenario


def edit_nodes(folder, **values):
    """Change the last node of a scenario."""
    path = folder / "nodes.geojson"
    nodes = json.loads(path.read_text())
    nodes["features"][-1]["properties"].update(values)
    path.write_text(json.dumps(nodes))
    return [node["properties"] for node in nodes["features"]]


def test_a_field_that_mixes_numbers_and_text_survives_the_import(dock, archipelago):
    nodes = edit_nodes(archipelago, water="1")
    driver.import_folder(dock, archipelago)
    imported = [int(node["water"] or 0) for node in driver.layer_named("Villages").getFeatures()]
    assert imported == [int(node.get("water") or 0) for node in nodes]


def qgis_reads_mixed_fields(folder):
    last = list(QgsVectorLayer(str(folder / "nodes.geojson")).getFeatures())[-1]
    return last["water"] in (1, "1")


def test_a_mixed_field_is_read_or_is_a_fault_but_never_an_empty_need(
    dock, project, archipelago, tmp_path
):
    village.begin(dock)
    nodes = edit_nodes(archipelago, water="1")
    project.addMapLayer(QgsVectorLayer(str(archipelago / "nodes.geojson"), "Mixed"))
    driver.settle()
    driver.choose(dock.describe.layers.editors["nodes"].layer_box, "Mixed")
    faults = [
        note.message
        for note in driver.check(dock)
        if note.severity == "fault" and "water" in str(note)
    ]
    if qgis_reads_mixed_fields(archipelago):
        exported = json.loads((driver.export(dock, tmp_path / "out") / "nodes.geojson").read_text())
        needs = [int(node["properties"]["water"] or 0) for node in exported["features"]]
        assert (faults, needs) == ([], [int(node.get("water") or 0) for node in nodes])
    else:
        assert ['cannot read the field "water"' in fault for fault in faults] == [True]


def test_what_a_clean_copy_leaves_out_is_shown(dock, archipelago):
    edit_nodes(archipelago, blankets=40)
    path = archipelago / "scenario.json"
    path.write_text(path.read_text(), encoding="utf-16")
    driver.import_folder(dock, archipelago)
    assert dock.pages.currentWidget() is dock.check
    (warning,) = dock.check.list.notes
    assert "blankets" in str(warning)


def test_the_texts_of_a_created_layer_begin_empty_in_the_form_of_qgis(dock, tmp_path):
    with driver.answering("getSaveFileName", (str(tmp_path / "new"), "")):
        driver.press(dock, "Create layers…")
    form = QgsVectorLayerUtils.createFeature(driver.layer_named("Villages"))
    assert isinstance(form["name"], str)
    assert form["name"] == ""
