"""Two plans side by side: their ends, who is served when, and how hard each fleet works."""

from __future__ import annotations

import json
import math
import os
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from .plan import Plan, Route, read_plan

_NODE = ("node", None)  # a scenario's layer of nodes has no kind


@dataclass(frozen=True)
class NodeComparison:
    """When a node has had all that it gets in each plan: None where it gets nothing."""

    site: str
    name: str
    first: float | None
    second: float | None
    unserved: tuple[float, float]  # units of all cargo

    @property
    def later_by(self) -> float | None:
        """The minutes by which the second plan is later, if both serve the node."""
        return None if self.first is None or self.second is None else self.second - self.first


@dataclass(frozen=True)
class FleetWork:
    """What a fleet does in one plan. `share` is how much of the makespan its vehicles are busy."""

    vehicles: int = 0  # in use
    stops: int = 0
    busy: float = 0.0  # minutes of travel and work, of all its vehicles
    end: float = 0.0
    share: float = 0.0


@dataclass(frozen=True)
class FleetComparison:
    """The vehicles of one type at one depot."""

    depot: str
    vehicle_type: str
    name: str
    first: FleetWork
    second: FleetWork


@dataclass(frozen=True)
class Comparison:
    """Times are minutes from the first plan's start, after which the second's lies by `shift`."""

    first: Plan
    second: Plan
    shift: float
    ends: tuple[float, float]
    nodes: list[NodeComparison]  # the greatest difference first
    fleets: list[FleetComparison]


def compare_plans(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> Comparison:
    """Compare two plans, each a plan.json or its folder. Sites and fleets are matched by id."""
    a, b = read_plan(first), read_plan(second)
    shift = _minutes_between(a.start_time, b.start_time)
    names = {**_nodes(Path(first), a), **_nodes(Path(second), b)}
    served_a, served_b = _served_at(a, 0), _served_at(b, shift)
    short_a, short_b = _unserved(a), _unserved(b)
    nodes = [
        NodeComparison(
            site, name, served_a.get(site), served_b.get(site), (short_a[site], short_b[site])
        )
        for site, name in names.items()
    ]
    routes_a, routes_b = _by_fleet(a), _by_fleet(b)
    fleets = [
        FleetComparison(
            *fleet,
            name=_fleet_name((routes_a[fleet] + routes_b[fleet])[0]),
            first=_work(routes_a[fleet], a.makespan, 0),
            second=_work(routes_b[fleet], b.makespan, shift),
        )
        for fleet in {**routes_a, **routes_b}
    ]
    ends = (a.makespan, b.makespan + shift)
    return Comparison(a, b, shift, ends, sorted(nodes, key=_difference, reverse=True), fleets)


def _minutes_between(first: str | None, second: str | None) -> float:
    if not first or not second:
        return 0.0
    return (datetime.fromisoformat(second) - datetime.fromisoformat(first)).total_seconds() / 60


def _nodes(path: Path, plan: Plan) -> dict[str, str]:
    """Names by id. A plan does not say which sites are nodes, but the layers beside it do."""
    folder = path if path.is_dir() else path.parent
    nodes = {entry.site: entry.name for entry in plan.unserved}
    for layer, key in (("stops.geojson", "site"), ("nodes.geojson", "id")):
        try:
            features = json.loads((folder / layer).read_bytes())["features"]
            sites = [feature["properties"] for feature in features]
            named = {s[key]: s.get("name") or s[key] for s in sites if s.get("kind") in _NODE}
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            continue
        return {**nodes, **named}
    return {**{site: site for site in _ends_of_cargo(plan)}, **nodes}


def _ends_of_cargo(plan: Plan) -> list[str]:
    """The sites that keep or give up cargo: the nodes, and with them the stores."""
    net: dict[tuple[str, str], float] = defaultdict(float)
    for route in plan.routes:
        for stop in route.stops:
            for cargo, quantity in stop.load.items():
                net[stop.site, cargo] += quantity
    return [site for (site, _), quantity in net.items() if abs(quantity) > 1e-6]


def _served_at(plan: Plan, shift: float) -> dict[str, float]:
    finishes = sorted((s.finish, s.site) for r in plan.routes for s in r.stops if s.load)
    return {site: finish + shift for finish, site in finishes}


def _unserved(plan: Plan) -> dict[str, float]:
    short: dict[str, float] = defaultdict(float)
    for entry in plan.unserved:
        short[entry.site] += entry.quantity
    return short


def _difference(node: NodeComparison) -> tuple[float, float]:
    in_one_only = (node.first is None) != (node.second is None)
    minutes = math.inf if in_one_only else abs(node.later_by or 0)
    return abs(node.unserved[0] - node.unserved[1]), minutes


def _by_fleet(plan: Plan) -> dict[tuple[str, str], list[Route]]:
    routes = defaultdict(list)
    for route in plan.routes:
        routes[route.depot, route.vehicle_type].append(route)
    return routes


def _fleet_name(route: Route) -> str:
    return route.vehicle_name.removesuffix(f" {route.number}")


def _work(routes: list[Route], makespan: float, shift: float) -> FleetWork:
    if not routes:
        return FleetWork()
    busy = sum(r.duration - r.start - sum(stop.wait for stop in r.stops) for r in routes)
    busy -= sum(rest.finish - rest.begin for route in routes for rest in route.rests)
    return FleetWork(
        vehicles=len(routes),
        stops=sum(bool(stop.load) for route in routes for stop in route.stops),
        busy=busy,
        end=max(route.duration for route in routes) + shift,
        share=busy / (len(routes) * makespan) if makespan else 0.0,
    )
