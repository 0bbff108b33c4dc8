"""The Casuarina coast before a cyclone: there is too little shelter, so priorities decide."""

from random import Random
from typing import Any

from .roads import Roads
from .shapes import Blob, Line, box, nearest, noise, smooth
from .sheet import Sheet

SEED = 11
COAST = 60  # the coast is drawn this many kilometres to either side of the centre

SCENARIO: dict[str, Any] = {
    "name": "Casuarina coast before a cyclone",
    "description": (
        "An evacuation with too little shelter, in which priorities decide. The cays (priority 3) "
        "and the shore (priority 2) are cleared in full, the cays by launch and then by bus. The "
        "inland villages (priority 1) share the places that are left, and the rest is listed as "
        "unserved. Patients go to the hospital and cattle to high ground. Every place is "
        "invented."
    ),
    "start_time": "2026-11-18T21:00",
    "cargo": [
        {"id": "people", "kind": "pickup", "weight": 80, "volume": 1},
        {"id": "patients", "kind": "pickup", "weight": 110, "volume": 3},
        {"id": "cattle", "kind": "pickup", "weight": 350, "volume": 2.5},
    ],
    "vehicle_types": [
        {
            "id": "bus",
            "networks": ["roads"],
            "speed": 50,
            "max_weight": 4800,
            "max_volume": 55,
            "returns": False,
            "handling": {"people": 0.2},
        },
        {
            "id": "ambulance",
            "networks": ["roads"],
            "speed": 70,
            "max_weight": 500,
            "max_volume": 6,
            "returns": False,
            "handling": {"patients": 4},
        },
        {
            "id": "truck",
            "networks": ["roads"],
            "speed": 45,
            "max_weight": 5000,
            "max_volume": 30,
            "returns": False,
            "handling": {"cattle": 2},
        },
        {
            "id": "launch",
            "networks": ["lagoon"],
            "speed": 20,
            "max_weight": 3500,
            "max_volume": 40,
            "returns": False,
            "handling": {"people": 0.3, "patients": 4},
        },
    ],
    "networks": [
        {"id": "roads", "lines": "roads.geojson", "speed_field": "speed"},
        {"id": "lagoon", "lines": "sea_lanes.geojson", "listed_only": True},
    ],
}


class _Coast:
    """A shore that runs from south-west to north-east, with the land to its north."""

    def __init__(self, rng: Random) -> None:
        self._bays, self._coves = noise(rng, range(4, 14), 2), noise(rng, range(14, 120))

    def at(self, east: float, inland: float = 0) -> complex:
        """Return the point some kilometres north of the shore."""
        t = east / (2 * COAST)
        return complex(east, 0.25 * east - 2 + 1.3 * self._bays(t) + 0.8 * self._coves(t) + inland)

    def line(self, inland: float = 0) -> Line:
        """Return the shore, or a line parallel to it."""
        return [self.at(i / 4, inland) for i in range(-4 * COAST, 4 * COAST + 1)]

    def is_land(self, point: complex) -> bool:
        """Say whether a point is well ashore."""
        return point.imag > self.at(point.real, 0.2).imag


def build() -> Sheet:
    """Draw the sample."""
    rng, sheet = Random(SEED), Sheet(82, -19, SCENARIO)
    coast = _Coast(rng)
    cays = {
        "Turtle Cay": Blob(rng, coast.at(-10, -5.5), (3.2, 0.8), 12),
        "Long Cay": Blob(rng, coast.at(2, -6), (4, 0.8), 16),
        "Pandanus Cay": Blob(rng, coast.at(13, -5.5), (2.6, 0.9), 25),
    }
    towns = _lagoon(rng, sheet, coast, cays) + _mainland(rng, sheet, coast)
    _scenery(rng, sheet, coast, cays, towns)
    roads = Roads(rng, coast.is_land, towns)
    for town in towns:
        roads.scatter(town, 0.8, 0.5)
    for east in (-13, 0, 13):
        roads.scatter(coast.at(east, 3), 11, 1.7)
    roads.draw(sheet, towns)
    return sheet


def _lagoon(rng: Random, sheet: Sheet, coast: _Coast, cays: dict[str, Blob]) -> list[complex]:
    """Link the cays to the mainland, and return the jetties there."""
    jetties = [
        sheet.site("ports", name, coast.at(east), "roads,lagoon", people=1, patients=1)
        for name, east in (("Salt jetty", -5), ("Fishers' jetty", 9))
    ]
    landings = [
        sheet.site(
            "nodes",
            name,
            cay.at(90),
            "lagoon",
            people=rng.randint(45, 75),
            patients=i % 2,
            priority=3,
        )
        for i, (name, cay) in enumerate(cays.items())
    ]
    fairway = smooth([coast.at(east, -2.8) for east in (-10, -6, 0, 6, 10, 12)])
    sheet.line("sea_lanes", fairway)
    for point in jetties + landings:
        sheet.line("sea_lanes", [nearest(point, fairway), point])
    sheet.site("depots", "Lagoon moorings", nearest(coast.at(5), fairway), "lagoon", launch=3)
    return jetties


def _mainland(rng: Random, sheet: Sheet, coast: _Coast) -> list[complex]:
    towns = [
        sheet.site("depots", "Bus station", coast.at(-3, 4.5), bus=4, ambulance=1),
        sheet.site("depots", "Market yard", coast.at(11, 4.5), bus=2, ambulance=1, truck=3),
        sheet.site("relief_centres", "Ridge school", coast.at(-11, 11), people=220),
        sheet.site("relief_centres", "Cyclone shelter", coast.at(7, 9.5), people=300),
        sheet.site("relief_centres", "District hospital", coast.at(-1, 9.5), patients=10),
        sheet.site("relief_centres", "High pasture", coast.at(16, 8.5), cattle=45),
    ]
    shore = {
        "Saltpan": -17,
        "Coir Beach": -10,
        "Lantern Point": 0,
        "Netmakers": 5,
        "Shell Bank": 16,
    }
    for i, (name, east) in enumerate(shore.items()):
        need = {
            "people": rng.randint(30, 60),
            "patients": i % 2 * 2,
            "cattle": rng.choice((0, 4, 6)),
        }
        towns.append(sheet.site("nodes", name, coast.at(east, 0.8), "", **need, priority=2))
    for name, east in {"Tamarind": -16, "Paddy Cross": -8, "Banyan": 3, "Two Wells": 18}.items():
        need = {"people": rng.randint(40, 80), "cattle": rng.choice((0, 5))}
        towns.append(sheet.site("nodes", name, coast.at(east, 5), "", **need, priority=1))
    return towns


def _scenery(
    rng: Random, sheet: Sheet, coast: _Coast, cays: dict[str, Blob], towns: list[complex]
) -> None:
    inland = [COAST + 60j, -COAST + 60j]
    sheet.backdrop("sea", box(-COAST - 60j, COAST + 60j))
    sheet.backdrop("shallows", smooth(coast.line(-7.8)[::8], 2) + inland)
    sheet.backdrop("land", coast.line() + inland)
    sheet.backdrop("surge", coast.line() + smooth(coast.line(2.6)[::6], 2)[::-1])
    for cay in cays.values():
        sheet.backdrop("land", cay.ring(points=120))
        sheet.backdrop("surge", cay.ring(points=120))
    for east in (-27, -11, 5, 21):
        hill = Blob(rng, coast.at(east, 12.5), (9, 4), 14)
        sheet.backdrop("upland", hill.ring(points=120))
        sheet.backdrop("summit", hill.ring(0.5, points=60))
    for town in towns[2:]:
        sheet.backdrop("town", Blob(rng, town + 0.2j, (0.8, 0.6)).ring(points=24))
    arrow = [0, 2 - 1.5j, 2 - 0.7j, 11 - 0.7j, 11 + 0.7j, 2 + 0.7j, 2 + 1.5j]
    sheet.backdrop(
        "forecast",
        [12.5 - 7j + corner * (0.94 - 0.34j) for corner in arrow],
        "Cyclone, due at 09:00",
    )
