"""The Aller rises through a day: buses race the water, and a lent helicopter takes what it can."""

import math
from random import Random
from typing import Any

from .roads import Roads
from .shapes import Blob, Line, box, nearest, noise, ribbon
from .sheet import Sheet

SEED = 5
VALLEY = 36  # the river is drawn this many kilometres to either side of the centre
DAY = "2026-02-09"
# By the time of day from which it holds: the flood's width in kilometres.
FORECAST = {"06:00": 2.2, "08:00": 5.0, "09:30": 8.0, "11:00": 11.0}

SCENARIO: dict[str, Any] = {
    "name": "Aller plain as the river rises",
    "description": (
        "A flood rises, and buses and a lent helicopter race to bring people out. The forecast "
        "has four extents, each with its time. Villages close as the water nears them, and the "
        "way over the causeway goes at 08:00. Two hamlets are cut off already. The helicopter "
        "must be back by 11:00 and may fly for 100 minutes. There is not the time for everyone. "
        "Every place is invented."
    ),
    "start_time": f"{DAY}T06:00",
    "cargo": [{"id": "people", "kind": "pickup", "weight": 85, "volume": 1}],
    "vehicle_types": [
        {
            "id": "bus",
            "networks": ["roads"],
            "speed": 45,
            "max_volume": 30,
            "handling": {"people": 0.4},
            "stop_time": 5,
        },
        {
            "id": "helicopter",
            "networks": ["air"],
            "speed": 160,
            "max_volume": 9,
            "handling": {"people": 0.6},
            "stop_time": 3,
            "until": f"{DAY}T11:00",
            "max_travel": 100,
        },
    ],
    "networks": [
        {
            "id": "roads",
            "lines": "roads.geojson",
            "speed_field": "speed",
            "hazard_exempt_field": "raised",
        },
        {"id": "air", "direct": True, "listed_only": True},
    ],
}

# Name, kilometres east, kilometres north of the valley's middle, people, and when it closes.
VILLAGES = (
    ("Withy Holm", -5, 0.75, 42, "10:00"),
    ("Heron Ait", 9, -0.7, 35, "10:30"),
    ("Allerfoot", -12, 1.9, 64, "08:00"),
    ("Marsh Green", 3, 1.9, 78, "08:00"),
    ("Southwade", -2, -2.0, 52, "08:00"),
    ("Rushmere", 13, 3.3, 86, "09:30"),
    ("Nether Stow", -7, 3.4, 58, "09:30"),
    ("Dunnock End", 5, -3.4, 47, "09:30"),
    ("Long Drove", -15, 4.8, 72, "11:00"),
    ("Cold Harbour", 7, 4.8, 66, "11:00"),
)
BRIDGE_EAST = 0.5


def _valley(east: float) -> complex:
    return complex(east, 0.08 * east + 1.2 * math.sin(east / 6.5))


def build() -> Sheet:
    """Draw the sample."""
    rng, sheet = Random(SEED), Sheet(-26, -34, SCENARIO)
    course = [_valley(VALLEY * (i / 100 - 1)) for i in range(201)]
    bridge = (_valley(BRIDGE_EAST) + 1.6j, _valley(BRIDGE_EAST) - 1.6j)
    _forecast(rng, sheet, course)
    towns = _high_ground(sheet)
    marooned: list[complex] = []
    for name, east, north, people, closes in VILLAGES:
        point = _valley(east) + north * 1j
        is_marooned = abs(north) < FORECAST["06:00"] / 2
        fields = {"people": people, "closes": f"{DAY}T{closes}"}
        sheet.site("nodes", name, point, "air" if is_marooned else "roads,air", **fields)
        (marooned if is_marooned else towns).append(point)
    _scenery(rng, sheet, course, towns + marooned)
    roads = Roads(rng, lambda p: abs(p - nearest(p, course)) > 0.5, [*towns, *bridge])
    for town in towns:
        roads.scatter(town, 0.7, 0.5)
    for east in (-10, 8):
        roads.scatter(complex(east, 3), 11, 2)
    roads.draw(sheet, towns, [bridge])
    sheet.line("roads", bridge, kind="main", speed=60, name="Aller causeway", raised=1)
    return sheet


def _forecast(rng: Random, sheet: Sheet, course: Line) -> None:
    """Draw the widest extent first, so that the earlier ones show on top of it."""
    ragged = noise(rng, range(5, 40), 0.9)

    def extent(width: float) -> Line:
        return ribbon(course, lambda t: width + 1.2 * ragged(t))

    for time, width in reversed(FORECAST.items()):
        fields = {"name": f"Flood at {time}", "from": f"{DAY}T{time}"}
        sheet.area("hazards", extent(width), **fields)


def _high_ground(sheet: Sheet) -> list[complex]:
    sheet.site("depots", "Beacon airfield", 2 + 17j, "air", helicopter=1)
    return [
        sheet.site("depots", "Overton garage", -3 + 9.5j, "roads", bus=3),
        sheet.site("relief_centres", "Overton school", -6 + 10j, "roads,air", people=400),
        sheet.site("relief_centres", "Beacon sports hall", 10 + 11.5j, "roads,air", people=300),
    ]


def _scenery(rng: Random, sheet: Sheet, course: Line, towns: list[complex]) -> None:
    sheet.backdrop("land", box(-90 - 60j, 90 + 60j))
    for centre, name in ((-9 + 14j, "Overton Down"), (11 + 16j, "Beacon Hill"), (-4 - 13j, "")):
        hill = Blob(rng, centre, (10, 4), 5)
        sheet.backdrop("upland", hill.ring(points=120), name)
        sheet.backdrop("summit", hill.ring(0.5, points=60))
    for town in towns:
        sheet.backdrop("town", Blob(rng, town, (0.7, 0.5)).ring(points=24))
    sheet.backdrop("river", ribbon(course, lambda _: 0.35))
