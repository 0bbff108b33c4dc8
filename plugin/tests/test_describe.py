"""Editing the description, and keeping it in the project."""

import json
import shutil

import driver
import pytest
import village
from qgis.core import QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from reliefroute.dock import parsing
from reliefroute.scenario.description import Binding
from reliefroute.scenario.matching import match_fields, near_misses
from reliefroute.scenario.tables import Column, Table


def table(*keys, chosen=None):
    columns = tuple(Column(key, key, is_quantity=True) for key in keys)
    return Table("nodes", "Nodes", "nodes.geojson", Binding("", chosen or {}), columns)


@pytest.mark.parametrize(
    ("keys", "names", "matched", "doubted"),
    [
        (["water"], ["WATER "], {"water": "WATER "}, {}),
        (["medical kits"], ["medical_ki"], {"medical kits": "medical_ki"}, {}),
        (["water"], ["watr"], {}, {"water": "watr"}),
        (["water"], ["need_water"], {}, {"water": "need_water"}),
        (["water"], ["population"], {}, {}),
        (["id"], ["fid"], {}, {}),
        (["water"], ["water", "Water"], {}, {"water": "Water"}),
        (
            ["medical_kit_a", "medical_kit_b"],
            ["medical_ki"],
            {},
            {"medical_kit_a": "medical_ki", "medical_kit_b": "medical_ki"},
        ),
    ],
)
def test_fields_are_matched_by_name_unless_in_doubt(keys, names, matched, doubted):
    assert match_fields(table(*keys), names) == matched
    assert near_misses(table(*keys), names) == doubted


def test_a_field_can_be_remapped(dock):
    village.begin(dock)
    needs = driver.layer_named("Needs")
    needs.startEditing()
    needs.renameAttribute(needs.fields().indexOf("water"), "watr")
    assert any('"watr" is not used' in note.message for note in driver.check(dock))

    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.choose(dock.describe.layers.editors["nodes"].field_boxes["water"], "watr")
    driver.choose(dock.describe.layers.editors["nodes"].quantities["water"].unit, "pallets")

    assert driver.check(dock) == []


def test_a_new_cargo_gets_its_field_in_a_shapefile(dock, project, tmp_path):
    village.begin(dock)
    path, options = str(tmp_path / "needs.shp"), QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "ESRI Shapefile"
    needs = driver.layer_named("Needs")
    QgsVectorFileWriter.writeAsVectorFormatV3(needs, path, project.transformContext(), options)
    shapefile = project.addMapLayer(QgsVectorLayer(path, "Shapefile"))
    driver.settle()
    driver.choose(dock.describe.layers.editors["nodes"].layer_box, "Shapefile")
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    driver.pick(dock, "Add cargo", "Other…")
    driver.type_into(dock.describe.cargo.grid, 2, 0, "hygiene_kits")
    assert "Shapefile: hygiene_kits" in dock.describe.offer.label.text()

    driver.press(dock, "Add fields")

    assert "hygiene_ki" in shapefile.fields().names()
    assert "hygiene_kits" in driver.layer_named("Stores").fields().names()
    assert "hygiene_kits" not in driver.layer_named("Shelters").fields().names()
    assert not dock.describe.offer.isVisible()


def test_a_renamed_cargo_keeps_its_fields_and_handling_times(dock):
    village.begin(dock)
    driver.go_to(dock, dock.describe, dock.describe.cargo)
    driver.type_into(dock.describe.cargo.grid, 0, 0, "bottles")
    plan = driver.solve(dock)
    loads = [stop.load.get("bottles", 0) for route in plan.routes for stop in route.stops]
    assert sum(load for load in loads if load > 0) == 10


def test_the_tables_edit_the_vehicle_types(dock):
    village.begin(dock)
    vehicles = dock.describe.vehicles
    driver.go_to(dock, dock.describe, vehicles)
    driver.type_into(vehicles.grid, 0, 2, "45.5")
    driver.type_into(vehicles.grid, 0, 3, "")
    model = vehicles.grid.model()
    model.setData(model.index(0, 6), Qt.CheckState.Unchecked, Qt.ItemDataRole.CheckStateRole)
    driver.type_into(vehicles.handling, 0, 1, "")
    driver.type_into(vehicles.handling, 0, 2, "0")
    truck = dock.session.description.vehicle_types[0]
    assert (truck.speed, truck.max_weight, truck.returns) == (45.5, None, False)
    assert truck.handling == {"evacuees": 0}


@pytest.mark.parametrize(
    ("column", "text", "complaint"),
    [
        (0, "Bus", "taken"),
        (0, "name", "taken"),
        (2, "6,000", "not a number"),
        (2, "-1", "0 or more"),
    ],
)
def test_a_bad_entry_is_refused_with_a_reason(dock, column, text, complaint):
    village.begin(dock)
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.type_into(dock.describe.vehicles.grid, 0, column, text)
    truck = dock.session.description.vehicle_types[0]
    assert complaint in driver.said(dock)
    assert (truck.id, truck.speed) == ("truck", 60)


def test_a_point_that_may_group_thousands_is_not_read_as_a_fraction(set_locale):
    set_locale("pt_BR")
    assert [parsing.amount(text) for text in ("8,125", "0.125", "8.5")] == [8.125, 0.125, 8.5]
    with pytest.raises(ValueError, match="such as 1250,5"):
        parsing.amount("8.000")


def test_networks_are_added_renamed_and_removed(dock):
    village.begin(dock)
    networks, description = dock.describe.networks, dock.session.description
    driver.go_to(dock, dock.describe, networks)
    networks.id.setText("tracks")
    networks.id.editingFinished.emit()
    for name in ("rail", "sea", "air", "air"):
        driver.pick(dock, "Add network", name)
    networks.listed_only.click()
    assert [n.listed_only for n in description.networks] == [False, True, True, True, False]
    assert [n.id for n in description.networks] == ["tracks", "rail", "sea", "air", "air_2"]
    assert description.vehicle_types[0].networks == ["tracks"]
    networks.names.setCurrentIndex(0)
    driver.press(dock, "Remove")
    assert description.vehicle_types[0].networks == []


def test_a_moved_project_reopens_with_its_description_and_runs(dock, project, tmp_path):
    driver.press_and_wait(dock, "Archipelago")
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.type_into(dock.describe.vehicles.grid, 0, 2, "33")
    driver.choose(dock.solve.options.objective, "The last vehicle ends as soon as it can")
    first, second, description = driver.solve(dock), driver.solve(dock), dock.session.description
    assert project.write()
    home = project.homePath()
    project.clear()
    assert not dock.session.has_scenario

    assert project.read(f"{shutil.move(home, tmp_path / 'moved')}/archipelago.qgz")

    driver.go_to(dock, dock.read)
    assert dock.session.description == description
    assert dock.solve.options.chosen()["objective"] == "makespan"
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert dock.read.timeline.plan == second
    driver.choose(dock.read.run_box, dock.read.run_box.itemText(1))
    assert dock.read.timeline.plan == first
    assert [g.isVisible() for g in project.layerTreeRoot().findGroups()[:2]] == [False, True]


@pytest.mark.parametrize(
    ("saved", "complaint"), [(json.dumps({"format": 4}), "newer ReliefRoute"), ("[", "damaged")]
)
def test_a_description_that_cannot_be_read_is_left_alone(dock, project, tmp_path, saved, complaint):
    project.writeEntry("reliefroute", "description", saved)
    project.write(str(tmp_path / "project.qgs"))
    project.read()
    assert complaint in driver.said(dock)
    assert project.readEntry("reliefroute", "description")[0] == saved
