"""docs/tutorial.md, step by step."""

import driver
from qgis.core import QgsExpression, QgsFeatureRequest


def site(layer, name):
    request = QgsFeatureRequest(QgsExpression(f"name = '{name}'"))
    return next(driver.layer_named(layer).getFeatures(request))


def set_networks(layer_name, name, networks):
    layer = driver.layer_named(layer_name)
    layer.startEditing()
    layer.changeAttributeValue(
        site(layer_name, name).id(), layer.fields().indexOf("networks"), networks
    )


def test_a_landslide_cuts_a_village_off_and_a_helicopter_reaches_it(dock):
    driver.press_and_wait(dock, "River flood")
    fernlea = site("Nodes", "Fernlea").geometry()
    driver.add_feature(
        driver.layer_named("Hazards"), fernlea.buffer(0.02, 2).asWkt(), name="Landslide"
    )
    notes = driver.check(dock)
    assert [note.place for note in notes] == ["Fernlea (N7): 4 water", "Fernlea (N7): 3 food"]
    assert "Landslide" in notes[0].message

    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    driver.pick(dock, "Add vehicle type", "helicopter")
    driver.press(dock, "Add fields")
    depots = driver.layer_named("Depots")
    depots.reload()
    driver.add_feature(depots, fernlea.asWkt(), helicopter=1, networks="air")
    set_networks("Nodes", "Fernlea", "air")
    set_networks("Warehouses", "Upwend goods yard", "rail,air")
    plan = driver.solve(dock)

    assert not plan.unserved
    assert "helicopter" in [route.vehicle_type for route in plan.routes]
