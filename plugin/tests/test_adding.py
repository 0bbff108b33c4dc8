"""Adding layers, yards and links to a scenario, and what their sites are called."""

import driver
import islands
import pytest
import village
from qgis.core import QgsVectorFileWriter, QgsVectorLayer, QgsVectorLayerUtils
from qgis.gui import QgsMapToolPan
from qgis.utils import iface


def draw(layer, wkt, **values):
    """Add a feature as QGIS's tool does, with the defaults of the form."""
    form = QgsVectorLayerUtils.createFeature(layer)
    driver.add_feature(
        layer, wkt, **{**dict(zip(layer.fields().names(), form.attributes())), **values}
    )


@pytest.mark.parametrize(
    ("role", "wkt"),
    [
        ("hazards", "MultiPolygon(((10.07 49.9, 10.08 49.9, 10.08 50.1, 10.07 49.9)))"),
        ("hazard_points", "Point(10.08 50)"),
        ("hazard_lines", "MultiLineString((10.08 49.9, 10.08 50.1))"),
    ],
)
def test_a_missing_layer_is_created_by_drawing_in_it(dock, role, wkt):
    village.begin(dock)
    driver.press(dock.describe.layers.editors[role], "Draw")
    draw(iface.mapCanvas().currentLayer(), wkt, name="Slide")
    shortages = [note for note in driver.check(dock) if note.severity == "shortage"]
    assert any("Hill" in note.place and "Slide" in note.message for note in shortages)


def test_a_finding_leads_to_the_right_one_of_several_hazard_layers(dock):
    village.begin(dock)
    for role, wkt, factor in (
        ("hazards", "MultiPolygon(((10.07 49.9, 10.08 49.9, 10.08 50.1, 10.07 49.9)))", 0.5),
        ("hazard_points", "Point(10.08 50)", 7),
    ):
        driver.press(dock.describe.layers.editors[role], "Draw")
        draw(iface.mapCanvas().currentLayer(), wkt, speed_factor=factor)
    (fault,) = driver.check(dock)
    assert fault.place == 'Hazard points, a new feature, field "speed_factor"'


def test_a_boat_link_ends_the_shortage_across_the_water(dock, tmp_path):
    islands.begin(dock, tmp_path)
    assert {
        note.place.split(":")[0] for note in driver.check(dock) if note.severity == "shortage"
    } == {"Cove", "Cape"}
    assert "Boat link" in dock.check.list.notes[0].message
    pan = QgsMapToolPan(iface.mapCanvas())
    iface.mapCanvas().setMapTool(pan)

    islands.add_boat_link(dock)

    assert driver.said(dock).endswith("to Cove landing.")
    assert iface.mapCanvas().mapTool() is pan
    assert not driver.layer_named("Ports").isEditable()
    assert driver.check(dock) == []
    iface.mapCanvas().unsetMapTool(pan)


def test_a_second_link_shares_a_landing_place_and_keeps_its_boats_to_itself(dock, tmp_path):
    islands.begin(dock, tmp_path)
    islands.add_boat_link(dock)
    driver.press(dock, "Boat link")
    driver.click_map(*islands.QUAY)
    driver.click_map(10.06, 50.1)
    ports, depots = driver.layer_named("Ports"), driver.layer_named("Depots")
    assert [port["networks"] for port in ports.getFeatures()] == [
        "roads,sea,sea_2",
        "roads,sea",
        "roads,sea_2",
    ]
    assert [depot["networks"] for depot in depots.getFeatures() if depot["boat"]] == [
        "sea",
        "sea_2",
    ]
    plan = driver.solve(dock)
    assert not plan.unserved
    assert not any("(" in route.vehicle_name for route in plan.routes)


def test_a_helicopter_link_to_a_village_of_a_workbook_leaves_the_workbook_in_charge(dock, tmp_path):
    islands.begin(dock, tmp_path)
    driver.press(dock, "Helicopter link")
    driver.click_map(*islands.YARD)
    driver.click_map(10.06, 50.1)
    assert driver.said(dock) == "Added a link from Yard to Cape."
    villages = [(*row[:3], 10, "") for row in islands.VILLAGES]
    islands.write_files(tmp_path, islands.KNOWN_HEADER, villages)

    plan = driver.solve(dock)

    assert driver.delivered(plan, "water") == {"Hill": 150, "Ford": 150, "Cape": 150}
    assert driver.visitors(plan, "Cape") == {"Yard helicopter 1"}
    driver.go_to(dock, dock.describe, dock.describe.layers)
    assert driver.rows(dock.describe.layers.amendments.list) == [["Cape", "networks", "roads,air"]]
    driver.press(dock, "Take back")
    assert "Cape" not in driver.delivered(driver.solve(dock), "water")


def test_helicopters_fly_only_where_no_road_reaches_also_after_a_closure(dock, tmp_path):
    islands.begin(dock, tmp_path)
    driver.press(dock, "Helicopter link")
    driver.press(dock, "Fly only where no road reaches")
    driver.click_map(*islands.YARD)

    def flown(plan):
        assert not plan.unserved
        names = [row[0] for row in islands.VILLAGES]
        return {name for name in names if "Yard helicopter 1" in driver.visitors(plan, name)}

    assert flown(driver.solve(dock)) == {"Cove", "Cape"}
    assert dock.check.list.notes == []
    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.press(dock.describe.layers.editors["hazard_points"], "Draw")
    draw(iface.mapCanvas().currentLayer(), "Point(10.07 50.03)", name="Slide")
    assert flown(driver.solve(dock)) == {"Cove", "Cape", "Hill"}
    driver.click_map(10.05, 50)
    plan = driver.overrule(dock, "Give this village to", "Yard helicopter 1")
    assert flown(plan) == {"Cove", "Cape", "Hill", "Ford"}


def test_a_shelter_is_added_beside_those_of_a_workbook(dock, tmp_path):
    village.begin(dock)
    book = driver.write_workbook(
        tmp_path / "Halls.xlsx", Halls=[("name", "lon", "lat", "evacuees"), ("Hall", 10.02, 50, 4)]
    )
    before = book.read_bytes()
    with driver.answering("getOpenFileNames", ([str(book)], "")):
        driver.choose(dock.describe.layers.editors["relief_centres"].layer_box, "Open a file…")
    driver.wait_until_idle()
    driver.look_at(9.9, 49.9, 10.2, 50.1)

    driver.press(dock, "Shelter")
    dock.describe.step.room["evacuees"].setValue(6)
    driver.click_map(10.09, 50)

    assert driver.delivered(driver.solve(dock), "evacuees") == {"Hall": 4, "Shelter": 6}
    assert book.read_bytes() == before


def test_a_quay_is_not_named_after_a_village_across_the_water(dock, tmp_path):
    """Cove is 1.1 km from the quay, and Hill, on its own shore, 3.6 km."""
    roads = [
        ({"highway": "primary", "name": "Coast Road"}, [(10.05, 50), (10, 50)]),
        ({"highway": "residential"}, [(10, 50.005), (10, 50.01)]),
        ({"route": "ferry"}, [(10, 50), (10, 50.005)]),
    ]
    for villages, name in (([], "Coast Road"), ([("Hill", 50, 10.05, 5, "")], "Hill")):
        iface.newProject(False)
        rows = [("Cove", 50.01, 10, 5, ""), *villages]
        _, book = islands.write_files(tmp_path, islands.KNOWN_HEADER, rows)
        driver.open_files(dock, islands.write_roads(tmp_path, roads), book)
        driver.look_at(9.99, 49.99, 10.02, 50.02)
        driver.press(dock, "Boat link")
        driver.click_map(10, 50)
        driver.click_map(10, 50.005)
        assert driver.said(dock) == f"Added a link from {name} landing to Cove landing."


@pytest.mark.parametrize("role", ["hazards", "nodes"], ids=["new layer", "the user's own"])
def test_the_form_of_a_new_site_begins_with_an_empty_name(dock, role):
    village.begin(dock)
    driver.press(dock.describe.layers.editors[role], "Draw")
    assert QgsVectorLayerUtils.createFeature(iface.mapCanvas().currentLayer())["name"] == ""


@pytest.mark.parametrize(
    ("link", "far", "complaint"),
    [
        ("Boat link", islands.YARD, "at one place"),
        ("Helicopter link", (10.04, 50.06), "no village"),
    ],
)
def test_a_link_that_cannot_be_made_changes_nothing(dock, tmp_path, link, far, complaint):
    islands.begin(dock, tmp_path)
    driver.press(dock, link)
    driver.click_map(*islands.YARD)
    driver.click_map(*far)
    assert complaint in driver.said(dock)
    driver.press(dock.describe.step, "Cancel")
    assert [network.id for network in dock.session.description.networks] == ["roads"]
    assert driver.layer_named("Depots").featureCount() == 1
    assert iface.mapCanvas().mapTool() is None


def test_a_yard_goes_into_the_analysts_own_layers_beside_their_unsaved_edits(dock):
    village.begin(dock, water=0)
    yards = driver.layer_named("Yards")
    driver.add_feature(yards, "Point(10.02 50)", id="D2")
    driver.look_at(9.9, 49.9, 10.2, 50.1)
    driver.press(dock, "Yard")
    dock.describe.step.stock["water"].setValue(9)
    driver.click_map(10.09, 50.001)
    assert (yards.featureCount(), yards.isModified()) == (3, True)
    assert sum(driver.delivered(driver.solve(dock), "water").values()) == 9


@pytest.mark.parametrize("key", ["fid", "id"])
def test_a_vehicles_label_does_not_change_when_edits_are_saved(dock, project, tmp_path, key):
    village.begin(dock)
    old = driver.memory_layer(
        "Old", "Point?crs=EPSG:4326&field=truck:int&field=bus:int", ("Point(10 50)", 0, 0)
    )
    path, options = str(tmp_path / "sheds.gpkg"), QgsVectorFileWriter.SaveVectorOptions()
    options.layerOptions = [f"FID={key}"]
    QgsVectorFileWriter.writeAsVectorFormatV3(old, path, project.transformContext(), options)
    sheds = project.addMapLayer(QgsVectorLayer(path, "Sheds"))
    driver.settle()
    driver.choose(dock.describe.layers.editors["depots"].layer_box, "Sheds")
    draw(sheds, "Point(10.01 50)", truck=1)
    draw(sheds, "Point(10.02 50)", bus=1)

    for _ in ("unsaved", "saved"):
        plan = driver.solve(dock)
        assert sorted(route.vehicle_name for route in plan.routes) == [
            "Depot 2 truck 1",
            "Depot 3 bus 1",
        ]
        assert (plan.scenario, dock.check.list.notes) == ("Relief operation", [])
        sheds.commitChanges()
