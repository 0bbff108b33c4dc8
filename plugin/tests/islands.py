"""An analyst's raw files: the OpenStreetMap lines of a coast and an island, and its villages."""

import json

import driver
from qgis.core import QgsGeometry

YARD, QUAY, LANDING = (10.1, 50), (10.0, 50.04), (10.0, 50.09)
ON_THE_STEPS = QgsGeometry.fromWkt("Point(10.1 50.015)")
LINES = [
    ({"highway": "primary", "name": "Coast Road"}, [(10.1, 50), (10.05, 50), (10.05, 50.03), QUAY]),
    ({"highway": "tertiary", "other_tags": '"maxspeed"=>"30"'}, [(10.05, 50.03), (10.1, 50.03)]),
    ({"highway": "steps"}, [YARD, (10.1, 50.03)]),
    ({"waterway": "stream"}, [(10.05, 50), (10.02, 50.02), QUAY]),
    ({"highway": "residential"}, [LANDING, (10.02, 50.095), (10.06, 50.1)]),
]
HEADER = ("Locality", "Lat", "Long", "Abitanti", "Remarks")
KNOWN_HEADER = ("Village", "Lat", "Long", "Population", "Remarks")
VILLAGES = [
    ("Hill", 50.03, 10.1, 120, "Gate on the left"),
    ("Ford", 50, 10.05, 60, "Ask for the teacher"),
    ("Cove", 50.095, 10.02, 100, ""),
    ("Cape", 50.1, 10.06, 60, ""),
]


def write_roads(folder, lines=LINES):
    features = [
        {
            "type": "Feature",
            "properties": tags,
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for tags, line in lines
    ]
    path = folder / "osm_lines.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def write_files(folder, header=HEADER, villages=VILLAGES):
    book = driver.write_workbook(folder / "Assessment.xlsx", Sheet1=[header, *villages])
    return write_roads(folder), book


def add_yard(dock):
    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.look_at(9.98, 49.98, 10.12, 50.12)
    driver.press(dock, "Yard")
    driver.click_map(*YARD)


def add_boat_link(dock):
    driver.go_to(dock, dock.describe, dock.describe.layers)
    driver.press(dock, "Boat link")
    driver.click_map(*QUAY)
    driver.click_map(*LANDING)


def begin(dock, folder):
    """Describe all but the boat link, with a head count that the plugin recognises."""
    files = write_files(folder, KNOWN_HEADER)
    driver.open_files(dock, *files)
    add_yard(dock)
    return files
