"""The Tarn valleys after an earthquake: a week of trucks, helicopters and mule trains."""

import math
from bisect import bisect
from collections import Counter
from itertools import accumulate
from random import Random
from typing import Any

from .shapes import Blob, Curve, Line, box, noise, ribbon, smooth, winding
from .sheet import Sheet

SEED = 5
STEPS = 80  # along each valley
GOODS = ("food", "tents", "medicine")

SCENARIO: dict[str, Any] = {
    "name": "Tarn valleys after an earthquake",
    "description": (
        "A week of mountain relief, with daylight flying, fuel and urgent casualties. Landslides "
        "have cut the road, so trucks hand over to helicopters at Stonebridge, where there is "
        "fuel, and to mule trains at two trailheads. Most tents land at the airfield on "
        "day 2. Casualties are due at once, and medicine by the second evening. Every place is "
        "invented."
    ),
    "start_time": "2026-04-20T06:00",
    "cargo": [
        {"id": "food", "kind": "delivery", "unit": "sacks", "weight": 25, "volume": 0.04},
        {"id": "tents", "kind": "delivery", "weight": 22, "volume": 0.07},
        {
            "id": "medicine",
            "kind": "delivery",
            "unit": "boxes",
            "weight": 15,
            "volume": 0.06,
            "due": "2026-04-21T18:00",
        },
        {"id": "casualties", "kind": "pickup", "weight": 100, "volume": 1.5, "due": 0},
    ],
    "vehicle_types": [
        {
            "id": "truck",
            "networks": ["roads"],
            "speed": 45,
            "max_weight": 6000,
            "max_volume": 20,
            "handling": dict.fromkeys(GOODS, 0.15),
            "stop_time": 10,
            "hours": "06:00-19:00",
        },
        {
            "id": "ambulance",
            "networks": ["roads"],
            "speed": 60,
            "max_weight": 500,
            "max_volume": 4.5,
            "handling": {"casualties": 4, "medicine": 0.5},
            "stop_time": 5,
            "hours": "06:00-22:00",
        },
        {
            "id": "helicopter",
            "networks": ["air"],
            "speed": 170,
            "max_weight": 1100,
            "max_volume": 9,
            "handling": {**dict.fromkeys(GOODS, 0.2), "casualties": 2},
            "stop_time": 6,
            "hours": "06:30-17:30",
            "endurance": 130,
            "refuel_time": 20,
        },
        {
            "id": "mules",
            "name": "Mule train",
            "networks": ["trails"],
            "speed": 3.5,
            "max_weight": 1500,
            "handling": dict.fromkeys(GOODS, 0.6),
            "stop_time": 15,
            "hours": "06:00-18:00",
            "overnight": "anywhere",
        },
    ],
    "networks": [
        {"id": "roads", "lines": "roads.geojson", "speed_field": "speed"},
        {"id": "trails", "lines": "trails.geojson", "listed_only": True},
        {"id": "air", "direct": True, "listed_only": True},
    ],
}

# By name: the valley that it joins, the step at which it does, and its bends from there.
BRANCHES = {
    "Alder": ("Tarn", 19, [7 + 3j, 14 + 3.5j, 22 + 7j]),
    "Juniper": ("Tarn", 27, [-6 + 1j, -12 + 4j, -20 + 5j]),
    "Slate": ("Tarn", 36, [5 + 2j, 10 + 6j, 17 + 8j]),
    "Ibex": ("Tarn", 48, [-7 + 3j, -14 + 5j, -22 + 11j]),
    "Glacier": ("Tarn", 57, [7 + 3j, 13 + 8j, 21 + 11j]),
    "Raven": ("Ibex", 30, [-1 + 4j, -1 + 8j, -4 + 13j]),
}
# These are only scenery.
OTHER_VALLEYS = (
    [-36 - 37j, -31 - 22j, -37 - 8j, -33 + 4j, -40 + 18j],
    [37 - 34j, 32 - 22j, 37 - 9j, 31 + 3j, 38 + 16j],
)
PEAKS = (-22 + 4j, -29 + 25j, -13 + 31j, 16 + 32j, 19 + 13j, 33 + 27j, -49 + 2j, 48 + 4j, 1 + 42j)
# Name, valley, step, households, casualties and networks. The gorges have no ground to land on.
VILLAGES = (
    ("Walnut Ford", "Tarn", 15, 505, 3, "roads"),
    ("Millrace", "Tarn", 23, 370, 4, "roads"),
    ("Long Terrace", "Tarn", 31, 330, 5, "roads"),
    ("Alderfoot", "Alder", 20, 295, 0, "roads"),
    ("Apricot Bank", "Alder", 42, 355, 3, "roads"),
    ("Alderhead", "Alder", 64, 215, 2, "roads"),
    ("Juniper Steps", "Juniper", 26, 165, 0, "trails"),
    ("Ropeway", "Juniper", 42, 135, 0, "trails"),
    ("Hanging Field", "Juniper", 62, 115, 2, "trails,air"),
    ("Quarry", "Slate", 24, 175, 0, "trails"),
    ("Slatefall", "Slate", 42, 130, 0, "trails"),
    ("Goat Ledge", "Slate", 63, 85, 3, "trails,air"),
    ("Twin Waters", "Tarn", 49, 450, 11, "roads,air"),
    ("Barley Flat", "Tarn", 59, 330, 9, "roads,air"),
    ("Last Bridge", "Tarn", 70, 185, 6, "air"),
    ("Ibex Gate", "Ibex", 22, 275, 7, "air"),
    ("Salt Lick", "Ibex", 44, 205, 4, "air"),
    ("Windgap", "Ibex", 66, 115, 2, "air"),
    ("Raven Crag", "Raven", 50, 145, 5, "air"),
    ("Moraine", "Glacier", 26, 230, 6, "air"),
    ("Blue Ice", "Glacier", 47, 160, 3, "air"),
    ("Summer Pasture", "Glacier", 68, 80, 0, "air"),
)


class _Valley:
    """A valley from its mouth, at step 0, to its head."""

    def __init__(self, rng: Random, corners: list[complex], breadth: float) -> None:
        self.breadth = breadth
        self.axis = _spaced(smooth(corners, 5))
        bends, meander = noise(rng, range(5, 16), 2), noise(rng, range(7, 20), 2)
        self.way = self._beside(lambda t: 0.3 * bends(t) * math.sin(math.pi * t) ** 0.3)
        self.river = self._beside(lambda t: (0.55 + 0.2 * meander(t)) * min(1, 12 * t))

    def _beside(self, offset: Curve) -> Line:
        headings = [b - a for a, b in zip(self.axis, self.axis[1:])]
        return [
            point + 1j * heading / abs(heading) * offset(i / STEPS)
            for i, (point, heading) in enumerate(zip(self.axis, headings))
        ]

    def banks(self) -> Line:
        """Return the river, which thins towards its source."""
        return ribbon(self.river, lambda t: 0.25 * self.breadth * (1.1 - t))

    def contour(self, rng: Random, width: float) -> Line:
        """Return the ground below some height, which narrows to the head, with ragged spurs."""

        def side() -> Line:
            spurs = noise(rng, range(3, 26), 1.3)
            return ribbon(
                axis, lambda t: width * self.breadth * (1 + 0.4 * spurs(t)) * (1.001 - t**3) ** 0.5
            )

        beyond = (self.axis[-1] - self.axis[-2]) * width / 6
        axis = self.axis + [self.axis[-1] + i * beyond for i in range(1, 9)]
        return side()[: len(axis)] + side()[len(axis) :]


def _spaced(line: Line) -> Line:
    """Return points at equal steps along a line."""
    lengths = [0.0, *accumulate(abs(b - a) for a, b in zip(line, line[1:]))]
    points = []
    for step in range(STEPS + 1):
        along = lengths[-1] * step / STEPS
        i = min(bisect(lengths, along), len(line) - 1)
        share = (along - lengths[i - 1]) / (lengths[i] - lengths[i - 1])
        points.append(line[i - 1] + share * (line[i] - line[i - 1]))
    return points


def build() -> Sheet:
    """Draw the sample."""
    rng, sheet = Random(SEED), Sheet(-128, 29, SCENARIO)
    valleys = {"Tarn": _Valley(rng, [-2 - 32j, 2 - 18j, -4 - 5j, 3 + 8j, -2 + 20j, 3 + 30j], 1.25)}
    for name, (parent, step, bends) in BRANCHES.items():
        mouth = valleys[parent].way[step]
        valleys[name] = _Valley(rng, [mouth, *(mouth + bend for bend in bends)], 0.8)
    _scenery(rng, sheet, valleys)
    _ways(rng, sheet, valleys)
    _bases(rng, sheet, valleys["Tarn"].way, _villages(sheet, valleys))
    return sheet


def _villages(sheet: Sheet, valleys: dict[str, _Valley]) -> dict[str, int]:
    """Give each household two sacks of food and a tent, and return the needs in all."""
    needs: Counter[str] = Counter()
    for name, valley, step, households, casualties, networks in VILLAGES:
        need = {
            "food": 2 * households,
            "tents": households,
            "medicine": math.ceil(households / 40),
            "casualties": casualties,
        }
        needs.update(need)
        # Cloud closes in on the highest landing grounds by early afternoon.
        hours = "06:00-13:00" if networks == "air" and step > 65 else ""
        sheet.site("nodes", name, valleys[valley].way[step], networks, **need, hours=hours)
    return needs


def _bases(rng: Random, sheet: Sheet, road: Line, needs: dict[str, int]) -> None:
    town = road[6]
    airfield, store, hospital, yard = town + 9 - 1j, town - 6 + 0.5j, town + 3 + 2.5j, town - 2 - 2j
    hangar = airfield + 2 - 1.2j
    for end in (airfield, store, hospital, yard):
        sheet.line("roads", winding(rng, town, end), kind="main", speed=45)
    sheet.site("depots", "Tarnmouth yard", yard, truck=3, ambulance=2)
    sheet.site("depots", "Helicopter base", hangar, "air", helicopter=2)
    sheet.site(
        "warehouses",
        "District store",
        store,
        food=round(needs["food"] + 300, -2),
        tents=900,
        medicine=60,
        hours="06:00-20:00",
    )
    sheet.site(
        "warehouses",
        "Airlift",
        airfield,
        "roads,air",
        tents=round(needs["tents"] - 800, -2),
        medicine=100,
        opens="2026-04-21T10:00",
    )
    sheet.site("relief_centres", "District hospital", hospital, "roads,air", casualties=90)
    goods = dict.fromkeys(GOODS, 1)
    sheet.site(
        "ports",
        "Stonebridge fuel point",
        road[41],
        "roads,air",
        **goods,
        refuel="helicopter",
        overnight="helicopter,truck",
    )
    for name in ("Juniper", "Slate"):
        trailhead = road[BRANCHES[name][1]]
        sheet.site("ports", f"{name} trailhead", trailhead, "roads,trails", **goods)


def _ways(rng: Random, sheet: Sheet, valleys: dict[str, _Valley]) -> None:
    road = valleys["Tarn"].way
    sheet.line("roads", road[6:20], kind="main", speed=45)
    sheet.line("roads", road[19:42], kind="main", speed=28)
    sheet.line("roads", road[41:60], kind="main", speed=18)
    sheet.line("roads", valleys["Alder"].way[:65], kind="main", speed=20)
    for name in ("Juniper", "Slate"):
        trail = valleys[name].way
        sheet.line("trails", trail[:64])
        sheet.site("depots", f"{name} stables", trail[8], "trails", mules=2)
    for name, step in (("Stonebridge slide", 44), ("Barley slide", 54)):
        slide = Blob(rng, road[step] + 0.5, (1.7, 0.7), 15).ring(points=40)
        sheet.area("hazards", slide, name=name, kind="landslide", networks="roads", speed_factor=0)


def _scenery(rng: Random, sheet: Sheet, inhabited: dict[str, _Valley]) -> None:
    """Carve the valleys out of the mountains, from the highest ground down."""
    valleys = [*inhabited.values(), *(_Valley(rng, bends, 0.9) for bends in OTHER_VALLEYS)]
    sheet.backdrop("rock", box(-90 - 70j, 90 + 70j))
    for peak in PEAKS:
        sheet.backdrop("snow", Blob(rng, peak, (8, 5), rng.uniform(-40, 40)).ring(points=90))
    for kind, width, foot in (("summit", 8, -12), ("upland", 4.8, -18), ("floor", 2, -22)):
        spurs = noise(rng, range(5, 50), 1.1)
        edge = [complex(east / 2, foot + 3 * spurs(east / 360)) for east in range(-180, 181)]
        sheet.backdrop(kind, [*edge, 90 - 70j, -90 - 70j])
        for valley in valleys:
            sheet.backdrop(kind, valley.contour(rng, width))
    sheet.backdrop("town", Blob(rng, valleys[0].way[6], (3.2, 2.2)).ring(points=40))
    for valley in valleys:
        sheet.backdrop("river", valley.banks())
    tarn = valleys[0].river[0]
    plain = [-90 - 41j, *(bends[0] for bends in OTHER_VALLEYS), tarn, 90 - 36j]
    plain.sort(key=lambda point: point.real)
    course = [point for a, b in zip(plain, plain[1:]) for point in winding(rng, a, b)[:-1]]
    sheet.backdrop("river", ribbon([*course, plain[-1]], lambda _: 0.45))
