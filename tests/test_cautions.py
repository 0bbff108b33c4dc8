"""What the map knows of a road is on the driver's sheet."""

import json

import pytest

from support import QUICK, run, solve, text_of

# One road to the east, in stretches of 1.1 km.
STRETCHES = [
    {},
    {"ford": "yes"},
    {"surface": "mud"},
    {"surface": "mud"},
    {"maxheight": "3.8"},
    {"ford": "yes"},
    {},
]


@pytest.fixture
def valley(tmp_path):
    roads = [
        {
            "type": "Feature",
            "properties": {"highway": "unclassified", **tags},
            "geometry": {
                "type": "LineString",
                "coordinates": [[30 + i / 100, 0], [30 + (i + 1) / 100, 0]],
            },
        }
        for i, tags in enumerate(STRETCHES)
    ]
    (tmp_path / "roads.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": roads})
    )
    (tmp_path / "yard.csv").write_text("name,lat,lon,truck,water\nYard,0,30,1,10\n")
    (tmp_path / "camp.csv").write_text("name,lat,lon,water\nCamp,0,30.07,10\n")
    truck = {
        "id": "truck",
        "networks": ["roads"],
        "speed": 40,
        "max_weight": 99,
        "handling": {"water": 1},
    }
    scenario = {
        "format": 3,
        "cargo": [{"id": "water", "kind": "delivery", "weight": 1}],
        "vehicle_types": [{**truck, "returns": False}],
        "networks": [{"id": "roads", "lines": "roads.geojson"}],
        "layers": {"depots": "yard.csv", "warehouses": "yard.csv", "nodes": "camp.csv"},
    }
    (tmp_path / "scenario.json").write_text(json.dumps(scenario))
    solve(tmp_path, tmp_path / "plan", *QUICK)
    return tmp_path


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        (
            "en",
            [
                "Ford, at km 1.1; 5.6",
                "Rough road for 2.2 km, from km 2.2 on",
                "Height limit 3.8 m, at km 4.5",
            ],
        ),
        ("fr", ["Gué, au km 1,1; 5,6", "Mauvaise route sur 2,2 km", "Hauteur limitée à 3,8 m"]),
    ],
)
def test_fords_rough_stretches_and_limits_are_on_the_sheet(valley, out, language, lines):
    run("handouts", valley, valley / "plan", "--out", out, "--language", language)
    sheet = text_of(out / "day-1.html")
    assert [line for line in lines if line not in sheet] == []
    (gpx,) = out.glob("gpx/*")
    assert gpx.read_text(encoding="utf-8").count("<type>caution</type>") == 3
