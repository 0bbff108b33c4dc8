"""Three camps along a road, which one slow truck cannot give all their water."""

import driver
from village import POINTS

START = "2026-03-14T06:00"


def add_layers():
    road = "LineString(10 50, 10.2 50, 10.4 50, 10.6 50)"
    driver.memory_layer("Roads", "LineString?crs=EPSG:4326", (road,))
    driver.memory_layer(
        "Yards",
        f"{POINTS}&field=truck:int&field=water:int",
        ("Point(10 50)", "D1", "Yard", 1, 10**9),
    )
    driver.memory_layer(
        "Villages",
        f"{POINTS}&field=Residents:int&field=district_name:string",
        ("Point(10.2 50)", "N1", "Near", 2000, "West"),
        ("Point(10.4 50)", "N2", "Middle", 2000, "East"),
        ("Point(10.6 50)", "N3", "Far", 2000, "East"),
    )


def begin(dock, days=3):
    add_layers()
    driver.press(dock, "Use my layers")
    driver.settle()
    dock.session.description.start_time = START
    driver.choose(water(dock).unit, "litres a head a day")
    water(dock).days.setValue(days)


def water(dock):
    driver.go_to(dock, dock.describe, dock.describe.layers)
    return dock.describe.layers.editors["nodes"].quantities["water"]


def set_limit(dock, column, text, row=0):
    driver.go_to(dock, dock.describe, dock.describe.vehicles)
    limits = dock.describe.vehicles.limits
    limits.unfold.setChecked(True)
    keys = [cell.key for cell in limits.grid.records.cells]
    driver.type_into(limits.grid, row, keys.index(column), text)
