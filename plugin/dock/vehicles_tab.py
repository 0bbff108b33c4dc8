"""Describe: the fleet, and its types with their working days, sizes and handling times."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QWidget

from ..notes import Control
from ..scenario import presets
from ..scenario.description import ANYWHERE, DEPOT, ROAD, VehicleType
from ..text import tr
from . import parsing, widgets
from .fleet_table import FleetTable
from .grid import Cell, Grid, amount_cell, flag_cell
from .session import Session
from .type_limits import TypeLimits

OTHER = "vehicle"


class VehiclesTab(QWidget):
    """What moves it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.grid = Grid(session)
        self.days = Grid(session)
        self.handling = Grid(session)
        self.fleet, self.sizes = FleetTable(session), Grid(session)
        self.limits = TypeLimits(session)
        self._sizes_hint = widgets.hint(
            tr("Size: it keeps off roads and bridges with lower limits.")
        )
        self._days_hint = widgets.hint(tr("Working day: when it works, and how far it gets."))
        choices = {**{name: name for name in presets.VEHICLE_TYPES}, OTHER: tr("Other…")}
        adding = [(title, partial(self._add, key)) for key, title in choices.items()]
        self._area = widgets.scrolling(
            self.fleet,
            widgets.row(
                widgets.label(tr("Types"), bold=True, wrap=False),
                widgets.STRETCH,
                widgets.menu_button(tr("Add vehicle type"), adding),
                widgets.button(tr("Remove"), self._remove, "symbologyRemove"),
            ),
            self.grid,
            self._days_hint,
            self.days,
            widgets.hint(tr("Handling: minutes to load or unload a unit. Empty: cannot carry.")),
            self.handling,
            self._sizes_hint,
            self.sizes,
            self.limits,
            widgets.STRETCH,
        )
        widgets.column(self, self._area, margin=0)

    def refresh(self) -> None:
        """Show the description."""
        description = self._session.description
        self.grid.fill(description.vehicle_types, self._type_cells())
        type_cell = Cell(tr("Type"), tr("The vehicle type"), lambda vehicle_type: vehicle_type.id)
        cells = [type_cell, *(_handling_cell(cargo.id) for cargo in description.cargo)]
        self.handling.fill(description.vehicle_types, cells)
        self.days.fill(description.vehicle_types, [type_cell, *self._day_cells()])
        self.sizes.fill(description.vehicle_types, [type_cell, *self._size_cells()])
        self.fleet.refresh()
        self.limits.refresh()
        for grid in (self.grid, self.days, self.handling, self.sizes):
            grid.fit_rows()
        for widget in (self._days_hint, self.days, self._sizes_hint, self.sizes):
            widget.setHidden(description.is_format_1)

    def show_control(self, control: Control) -> None:
        """Go to a type's cell."""
        grids = (self.grid, self.days, self.handling, self.sizes, self.limits.grid)
        found = next((grid for grid in grids if grid.show_control(control)), self.grid)
        self._area.ensureWidgetVisible(found)

    def _size_cells(self) -> list[Cell]:
        gross = tr("Its weight when full, which keeps it off weaker bridges and roads")
        cells = [amount_cell(tr("Weight\nfull (t)"), gross, "gross_weight", "–")]
        if not self._session.description.has_format_3:
            return cells
        return [
            *cells,
            amount_cell(tr("Axle\n(t)"), tr("The load on its heaviest axle"), "axle_load", "–"),
            amount_cell(tr("Height\n(m)"), tr("For tunnels and low bridges"), "height", "–"),
            amount_cell(tr("Width\n(m)"), tr("For narrow roads and gates"), "width", "–"),
            flag_cell(tr("4×4"), tr("Whether it has four-wheel drive"), "four_wheel_drive"),
            flag_cell(tr("Fords"), tr("Whether it may drive through a ford"), "fords"),
        ]

    def _day_cells(self) -> list[Cell]:
        hours = tr("When it works each day: 06:00-18:00, or 06:00-12:00,13:00-18:00")
        nights = [(DEPOT, tr("depot")), (ANYWHERE, tr("anywhere"))]
        if self._session.description.has_format_3:
            hours += tr(", or Mo-Fr 08:00-17:00; Sa 08:00-12:00")
            nights.append((ROAD, tr("on the road")))
        stop = tr("Minutes that a stop takes before any cargo moves: parking, mooring, landing")
        tank = tr("Endurance: minutes of travel on a full tank. Empty: no limit.")
        refuel = tr("Minutes to fill the tank, at its depot or at a site whose refuel field allows")
        return [
            Cell(tr("Hours"), hours, lambda t: t.hours, self._set_hours, (), tr("always"), "hours"),
            Cell(
                tr("Nights"),
                tr("Where it spends its off hours. A site's overnight field allows that site too."),
                lambda vehicle_type: vehicle_type.overnight or DEPOT,
                lambda vehicle_type, place: setattr(vehicle_type, "overnight", place),
                nights,
                key="overnight",
            ),
            amount_cell(tr("Stop\n(min)"), stop, "stop_time", "–"),
            amount_cell(tr("Tank\n(min)"), tank, "endurance", "∞"),
            amount_cell(tr("Refuel\n(min)"), refuel, "refuel_time", "–"),
        ]

    def _set_hours(self, vehicle_type: VehicleType, text: str) -> None:
        vehicle_type.hours = text.strip()
        self._session.give_start_time()

    def _type_cells(self) -> list[Cell]:
        load = tr("The most that one vehicle carries. Empty: no limit.")
        return [
            Cell(
                tr("Type"),
                tr("Also the name of its field in the depots"),
                lambda t: t.id,
                self._rename,
            ),
            Cell(
                tr("Networks"),
                tr("Where it travels"),
                lambda vehicle_type: vehicle_type.networks,
                lambda vehicle_type, networks: setattr(vehicle_type, "networks", networks),
                [(network.id, network.id) for network in self._session.description.networks],
                key="networks",
            ),
            amount_cell(
                tr("Speed\n(km/h)"),
                tr("It goes at the lower of this and the line's speed"),
                "speed",
                "–",
            ),
            amount_cell(tr("Load\n(kg)"), load, "max_weight", "∞"),
            amount_cell(tr("Load\n(m³)"), load, "max_volume", "∞"),
            amount_cell(tr("Start\n(min)"), tr("Minutes until it can leave its depot"), "start"),
            Cell(
                tr("Returns"),
                tr("Whether its route ends back at its depot"),
                lambda vehicle_type: vehicle_type.returns,
                lambda vehicle_type, returns: setattr(vehicle_type, "returns", returns),
            ),
        ]

    def _add(self, name: str) -> None:
        description = self._session.description
        known = len(description.networks)
        presets.add_vehicle_type(description, name)
        self._session.save()
        self.refresh()
        self.grid.choose_last(rename=name == OTHER)
        for network in description.networks[known:]:
            if network.listed_only:
                message = tr(
                    'Added the network "{id}", for the sites that name it in their networks field. '
                    "Boat link and Helicopter link, under Sites and hazards, fill that in for you."
                )
                self._session.told.emit(message.format(id=network.id))

    def _remove(self) -> None:
        if self.grid.chosen() is not None:
            self._session.description.remove_vehicle_type(self.grid.chosen())
            self._session.save()
            self.refresh()

    def _rename(self, vehicle_type: VehicleType, text: str) -> None:
        others = (t.id for t in self._session.description.vehicle_types if t is not vehicle_type)
        name = parsing.new_id(text, others)
        self._session.carry_fields_over(vehicle_type.id, name)
        vehicle_type.id = name
        for grid in (self.days, self.handling, self.sizes, self.limits.grid):
            grid.viewport().update()
        self.fleet.refresh()


def _handling_cell(cargo: str) -> Cell:
    def write(vehicle_type: VehicleType, text: str) -> None:
        minutes = parsing.amount(text)
        if minutes is None:
            vehicle_type.handling.pop(cargo, None)
        else:
            vehicle_type.handling[cargo] = minutes

    tip = tr("Minutes to load or unload one unit of {cargo}").format(cargo=cargo)
    return Cell(
        cargo, tip, lambda t: parsing.shown(t.handling.get(cargo)), write, (), "–", "handling"
    )
