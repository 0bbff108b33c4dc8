"""Laying what the project holds, its amendments and overrulings, over the sites of an export."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from .. import client
from ..notes import WARNING, Note
from ..text import tr
from .description import ANY_ROLE, GIVE, NOT_BEFORE, SITE_ROLES, Description, Overruling, SiteRef
from .identity import recognise
from .naming import Site

NO_WAY = ("off_network", "hazard", "no_port", "unreachable")  # reasons of a shortage


def listed(value: object) -> list[str]:
    """Return the names in a field such as networks."""
    return [name.strip() for name in re.findall(r"[^,;\s][^,;]*", str(value or ""))]


def apply(description: Description, sites: Sequence[Site]) -> list[Note]:
    """Change the sites' values, and return a warning for each change whose site is gone."""
    about_sites = [o for o in description.overrulings if o.site is not None]
    refs = [amendment.site for amendment in description.amendments]
    refs += [overruling.site for overruling in about_sites if overruling.site]
    present = [site.ref for site in sites]
    found = {ref: sites[i] for ref in {*refs} for i in _positions(ref, present)[:1]}
    for amendment in description.amendments:
        if amendment.site in found:
            found[amendment.site].values[amendment.key] = amendment.value
    depots = {site.id: site for site in sites if site.role == "depots"}
    lapsed = [o for o in about_sites if o.kind == GIVE and not _is_in_fleet(description, o, depots)]
    given: dict[str, tuple[Site, list[Overruling]]] = {}
    for overruling in about_sites:
        site = found.get(overruling.site) if overruling.site else None
        if site is not None and overruling.kind == NOT_BEFORE:
            site.values["opens"] = overruling.opens
        elif site is not None and overruling not in lapsed:
            given.setdefault(site.id, (site, []))[1].append(overruling)
    for site, overrulings in given.values():
        site.values["vehicles"] = _permitted(description, site, overrulings)
    no_vehicle = tr("The fleet no longer has this vehicle. Undo that under Read > Overruled.")
    return [
        *(_gone(ref) for ref in dict.fromkeys(refs) if ref not in found),
        *(Note(WARNING, no_vehicle, overruling.words) for overruling in lapsed),
    ]


def reach_the_cut_off(
    description: Description, sites: Sequence[Site], shortages: Collection[client.Unserved]
) -> None:
    """List the networks for that at each node without a way, and where its cargo begins or ends.

    A node that the dispatcher gives to one of their vehicles is flown to all the same.
    """
    flown = [network.id for network in description.networks if network.only_where_cut_off]
    open_to_all = [network.id for network in description.networks if not network.listed_only]
    reasons = {s.site: s.reason for s in shortages if s.reason in NO_WAY}
    flying = {t.id for t in description.vehicle_types if {*t.networks} & {*flown}}
    for overruling in description.overrulings:
        if overruling.kind == GIVE and overruling.site and overruling.vehicle_type in flying:
            reasons.setdefault(overruling.site.id, GIVE)
    for site in sites if reasons else []:
        if site.id in reasons or site.role in ("warehouses", "relief_centres"):
            usual = [] if reasons.get(site.id) == "off_network" else open_to_all
            own = listed(site.values.get("networks")) or usual
            site.values["networks"] = ",".join(dict.fromkeys([*own, *flown]))


def _is_in_fleet(description: Description, overruling: Overruling, depots: dict[str, Site]) -> bool:
    depot, _, number = overruling.vehicle.rpartition(f" {overruling.vehicle_type} ")
    count = depots[depot].values.get(overruling.vehicle_type) if depot in depots else 0
    times = description.layers["depots"].times.get(overruling.vehicle_type, 1)
    try:
        return float(count or 0) * times >= int(number)
    except ValueError:  # which the helper judges
        return True


def _positions(ref: SiteRef, present: list[SiteRef]) -> list[int]:
    roles = (
        [role for role in SITE_ROLES if role != "depots"] if ref.role == ANY_ROLE else [ref.role]
    )
    return [i for role in roles for i in recognise([replace(ref, role=role)], present).values()]


def _permitted(description: Description, site: Site, given: list[Overruling]) -> list[str]:
    """A village that is given to a water truck still needs a bus for its people."""
    carried = {t.id: {*t.handling} for t in description.vehicle_types}
    covered = {cargo for o in given for cargo in carried.get(o.vehicle_type, ())}
    others: list[str] = []
    for cargo in description.cargo:
        if cargo.id not in covered and site.values.get(cargo.id):
            carriers = [name for name in carried if cargo.id in carried[name]]
            others += [name for name in carriers if not carried[name] & covered] or carriers
    own = listed(site.values.get("vehicles"))
    if own:  # which may name types, or labels that end in a type and a number
        of_others = rf"(^| )({'|'.join(map(re.escape, others))})( \d+)?$"
        others = [name for name in own if others and re.search(of_others, name, re.IGNORECASE)]
    return list(dict.fromkeys([*(overruling.vehicle for overruling in given), *others]))


def _gone(site: SiteRef) -> Note:
    message = tr(
        "No layer has this site, so what you decided for it has no effect. Put the site back, or "
        "undo that under Sites and hazards or Overruled."
    )
    return Note(WARNING, message, site.name or site.id)
