"""What one unit of a cargo is, and the weight, volume and handling times that follow from it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..text import tr
from . import presets
from .description import Binding, Cargo, Description


@dataclass(frozen=True)
class Unit:
    """One answer to what a field counts."""

    printed: str  # as the results show it
    weight: float
    volume: float
    words: tuple[str, ...] = ()  # by which a field's name tells it
    a_head: float = 0  # if the field counts people: the units that each gets, to begin from
    daily: bool = False


UNITS = {
    "litres": Unit("L", 1, 0.001, ("l", "ltr", "litre", "litres", "liter", "liters")),
    "kilograms": Unit("kg", 1, 0.002, ("kg", "kgs", "kilo", "kilos", "kilogram", "kilograms")),
    "tonnes": Unit("t", 1000, 1.5, ("t", "mt", "ton", "tons", "tonne", "tonnes", "m3")),
    "pallets": Unit("pallets", presets.PALLET, 1, ("pallet", "pallets")),
    "boxes": Unit("boxes", 20, 0.1, ("box", "boxes", "carton", "cartons", "crate", "crates")),
    "people": Unit("people", 90, 1),
    "litres a head": Unit("L", 1, 0.001, a_head=15),
    "kilograms a head": Unit("kg", 1, 0.002, a_head=0.6),
    "litres a head a day": Unit("L", 1, 0.001, a_head=15, daily=True),
    "kilograms a head a day": Unit("kg", 1, 0.002, a_head=0.6, daily=True),
    "litres a day": Unit("L", 1, 0.001, daily=True),
    "kilograms a day": Unit("kg", 1, 0.002, daily=True),
}
HEAD_WORDS = frozenset(
    [
        "people",
        "persons",
        "population",
        "pop",
        "inhabitants",
        "residents",
        "heads",
        "headcount",
        "individuals",
        "idps",
        "beneficiaries",
        "affected",
        "personnes",
        "personas",
        "habitants",
        "habitantes",
    ]
)
# As the helper tells a need per head by its field's name, which an export does not keep.
_PEOPLE = re.compile(
    r"\b(tot)?(pop|pax|inds?|idps?|pdis?|heads?|people|persons?|personn?[ae]s|pessoas)\d*\b"
    r"|einwohner|popula|poblaci|individu|habitant|resident|beneficiar|bénéficiair|affected|inneed"
    r"|displaced|déplacé|refugee|evacuee|headcount"
)
_HOUSEHOLDS = re.compile(r"\b(hhs?|percent|density)\b|household|famil|famíl|m[eé]nage|hogar")


def titles(description: Description) -> dict[str, str]:
    """Return what a field of deliveries may count. So much a head needs format 2, and a day 3."""
    plain = {
        "litres": tr("litres"),
        "kilograms": tr("kilograms"),
        "tonnes": tr("tonnes"),
        "pallets": tr("pallets"),
        "boxes": tr("boxes"),
    }
    a_head = {"litres a head": tr("litres a head"), "kilograms a head": tr("kg a head")}
    daily = {
        "litres a head a day": tr("litres a head a day"),
        "kilograms a head a day": tr("kg a head a day"),
        "litres a day": tr("litres a day"),
        "kilograms a day": tr("kg a day"),
    }
    if description.is_format_1:
        return plain
    return {**plain, **a_head, **(daily if description.has_format_3 else {})}


def counts_people(binding: Binding, key: str, field: str) -> bool:
    """Say whether a field that is multiplied gives a need per head."""
    name = " ".join([*words(field), field.casefold()])
    return binding.per_head.get(key, bool(_PEOPLE.search(name)) and not _HOUSEHOLDS.search(name))


def words(name: str) -> list[str]:
    """Return the words of a field's name: Water_L, waterLitres and "Water (L)" have two."""
    return re.findall(r"m3|[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())


def named_in(name: str) -> str:
    """Return the unit that a name states, if any."""
    return next((key for key, unit in UNITS.items() if set(unit.words) & set(words(name))), "")


def told_by(description: Description, field: str, cargo: Cargo) -> str:
    """Return what a field of demand counts, if its name says so. A daily need stays daily."""
    counted = _counted_in(field, cargo)
    says_daily = re.search(r"\b(daily|per day|l day|kg day)\b", " ".join(words(field)))
    daily = f"{counted} a day"
    return daily if (says_daily or cargo.daily) and daily in titles(description) else counted


def _counted_in(field: str, cargo: Cargo) -> str:
    if named_in(field) or not HEAD_WORDS & set(words(field)):
        return named_in(field)
    return (
        "litres a head" if "water" in words(cargo.id) or cargo.unit == "L" else "kilograms a head"
    )


def current(description: Description, cargo: Cargo) -> str:
    """Return the key in UNITS of what a cargo's demand counts, or nothing if it is none of them."""
    a_head = cargo.id in description.layers["nodes"].times
    is_daily = bool(cargo.daily) and _has_daily_form(cargo.unit)
    alike = {k: u for k, u in UNITS.items() if (u.printed, u.daily) == (cargo.unit, is_daily)}
    exact = [key for key, unit in alike.items() if bool(unit.a_head) == a_head]
    return next(iter([*exact, *alike]), "")


def choose(description: Description, cargo: Cargo, key: str) -> None:
    """Say what a cargo's demand counts, and whether that is needed every day."""
    unit, nodes = UNITS[key], description.layers["nodes"]
    if unit.a_head:
        nodes.per_head[cargo.id] = True
        if unit.printed != cargo.unit or cargo.id not in nodes.times:
            nodes.times[cargo.id] = unit.a_head
    else:
        nodes.per_head.pop(cargo.id, None)
        nodes.times.pop(cargo.id, None)
    if _has_daily_form(unit.printed):  # of pallets, the choice says nothing either way
        description.set_daily(cargo, unit.daily)
    _measure_in(description, cargo, unit)


def _has_daily_form(printed: str) -> bool:
    return any(unit.daily for unit in UNITS.values() if unit.printed == printed)


def _measure_in(description: Description, cargo: Cargo, unit: Unit) -> None:
    """Loading a tonne takes as long as it did."""
    if unit.printed != cargo.unit:
        preset = presets.CARGO.get(cargo.id)
        size: Cargo | Unit = preset if preset and preset.unit == unit.printed else unit
        _reweigh(description, cargo, size.weight, all_types=True)
        cargo.unit, cargo.volume = unit.printed, size.volume
    cargo.is_guess = False


def set_name(description: Description, cargo: Cargo, name: str) -> None:
    """Name a cargo's unit. The figures follow from one that we know."""
    keys = [k for k, u in UNITS.items() if name.casefold() in (u.printed.casefold(), *u.words)]
    if keys:
        _measure_in(description, cargo, UNITS[keys[0]])
    else:
        cargo.unit = name


def set_weight(description: Description, cargo: Cargo, weight: float) -> None:
    """Change the weight of a unit. The handling times that nobody has typed follow it."""
    _reweigh(description, cargo, weight, all_types=False)
    cargo.is_guess = False


def _reweigh(description: Description, cargo: Cargo, weight: float, *, all_types: bool) -> None:
    before = cargo.weight or presets.PALLET
    types = [t for t in description.vehicle_types if cargo.id in t.handling]
    derived = [t for t in types if t.handling[cargo.id] == _preset_minutes(t.id, cargo)]
    cargo.weight = weight
    for vehicle_type in types:
        minutes = vehicle_type.handling[cargo.id]
        if vehicle_type in derived:
            minutes = _preset_minutes(vehicle_type.id, cargo) or minutes
        elif all_types:
            minutes = presets.rounded(minutes * weight / before)
        vehicle_type.handling[cargo.id] = minutes


def _preset_minutes(type_id: str, cargo: Cargo) -> float | None:
    preset = presets.VEHICLE_TYPES.get(type_id)
    return presets.handling(preset, [cargo]).get(cargo.id) if preset else None
