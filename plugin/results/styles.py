"""How each result layer is drawn."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsProperty,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .. import client, compat, labels
from ..text import tr
from . import places, rations
from .clock import DAY, Clock
from .packing import LABELS

CHOSEN = "reliefroute_vehicle"  # the layer variable that names the highlighted vehicle
CHOSEN_DAY = "reliefroute_day"  # the one with the number of the day that is shown alone
DIMMED = "#c9ced6"
RED = "#d7191c"  # kept for what is unserved or closed
PALETTE = (
    "#0072b2", "#e67e00", "#009e73", "#8e44ad", "#00a6c7", "#8c564b",
    "#d45fa5", "#6b8e00", "#283593", "#b8960c", "#00695c", "#5f6b7a",
)  # fmt: skip


def vehicle_colours(plan: client.Plan) -> dict[str, QColor]:
    """Return each vehicle's colour: the plan's, which the report has too. Old plans have none."""
    colours = {}
    for i, route in enumerate(plan.routes):
        turn, place = divmod(i, len(PALETTE))
        by_order = QColor(PALETTE[place]).darker((100, 145, 80)[turn % 3])
        colours[route.vehicle] = QColor(route.colour) if route.colour else by_order
    return colours


def faded(colour: QColor) -> QColor:
    """Return a colour for what is done. It is opaque, or a road driven ten times would be dark."""
    return QColor(*(round(255 - 0.35 * (255 - part)) for part in colour.getRgb()[:3]))


def routes(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw lines by vehicle, with arrows, a little to the right so that both ways show."""
    line = QgsLineSymbol.createSimple(
        {"width": "0.5", "offset": "0.4", "capstyle": "round", "joinstyle": "round"}
    )
    arrows = QgsMarkerLineSymbolLayer(True, 22)
    arrows.setOffset(0.4)
    arrows.setOffsetAlongLine(6)
    arrows.setSubSymbol(_marker("filled_arrowhead", 3, outline_style="no"))
    is_drawn = f"""{_is_chosen('"vehicle"')} AND NOT {_is_done(plan)}"""
    arrows.setDataDefinedProperty(compat.IS_DRAWN, QgsProperty.fromExpression(is_drawn))
    line.appendSymbolLayer(arrows)
    _by_vehicle(layer, plan, line, _is_done(plan))
    labels.set_map_tip(layer, '"vehicle_name"', """"from_name" || ' → ' || "to_name\"""", '"load"')


def stops(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw points by vehicle, labelled with the first arrival and the number of visits."""
    _by_vehicle(layer, plan, _marker("circle", 2), _is_done(plan))

    def label(by_vehicle: bool) -> str:
        of_day, of_all = (labels.column(LABELS[by_vehicle, by_day]) for by_day in (True, False))
        return f"if(coalesce(@{CHOSEN_DAY}, '') <> '', {of_day}, {of_all})"

    text = f"""CASE
        WHEN @map_start_time IS NOT NULL THEN NULL
        WHEN coalesce(@{CHOSEN}, '') = '' THEN {label(False)}
        WHEN @{CHOSEN} = "vehicle" THEN {label(True)} END"""
    # The names of places come first, unless one vehicle is being followed.
    priority = f"if(coalesce(@{CHOSEN}, '') = '', 0, 7)"
    labels.show(layer, text, "#10405a", priority=priority, distance=2.6)
    labels.set_map_tip(
        layer,
        """"vehicle_name" || ', ' || "name\"""",
        f"{_clock(plan, 'arrive')} || ' – ' || {_clock(plan, 'depart')}",
        """'+ ' || nullif("loaded", '')""",
        """'− ' || nullif("unloaded", '')""",
    )


def transfers(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Ring the ports at which cargo changes vehicle."""
    ring = _marker("diamond", 6.5, color="0,0,0,0", outline_color="#1d4ed8", outline_width="0.6")
    is_chosen = _is_chosen('"from_vehicle", "to_vehicle"')
    _colour(ring, compat.STROKE_COLOUR, f"if({is_chosen}, '#1d4ed8', '{DIMMED}')")
    layer.setRenderer(QgsSingleSymbolRenderer(ring))
    _draw_last(layer, is_chosen)
    labels.set_map_tip(
        layer,
        """"name" || ': ' || concat("quantity", ' ', nullif("unit", '') || ' ', "cargo")""",
        """"from_vehicle_name" || ' → ' || "to_vehicle_name\"""",
        f"{_clock(plan, 'deposited')} || ' – ' || {_clock(plan, 'collected')}",
    )


def village_symbol(state: str) -> QgsMarkerSymbol:
    """Return a state's sign. They differ in shape too, for a printer without colours."""
    if state == places.CUT_OFF:
        sign = _marker("octagon", 6, color=RED, outline_width="0.5")
        sign.appendSymbolLayer(_marker("cross2", 2.3, outline_width="0.7").takeSymbolLayer(0))
    elif state == places.SHORT:
        sign = _marker("circle", 5, color="white", outline_color=RED, outline_width="0.6")
        half = _marker("semi_circle", 5, color=RED, outline_style="no", angle="180")
        sign.appendSymbolLayer(half.takeSymbolLayer(0))
    elif state == places.LATE:
        sign = _marker("circle", 4.6, color="#f5b800", outline_color="#5c4400", outline_width="0.3")
        hands = _marker("quarter_circle", 4.6, color="#5c4400", outline_style="no", angle="90")
        sign.appendSymbolLayer(hands.takeSymbolLayer(0))
    else:
        sign = _marker("circle", 3.4, color="#3fbf5f", outline_color="#0b3d1a", outline_width="0.3")
    return sign


def villages(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw each village by its state over the whole plan."""
    categories = [
        QgsRendererCategory(state, village_symbol(state), title)
        for state, title in places.state_titles().items()
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("state", categories))
    _draw_last(layer, f"state <> '{places.SERVED}'")
    labels.set_map_tip(layer, '"name"', '"visits"')


def share_symbol(band: rations.Band) -> QgsMarkerSymbol:
    """Return the sign of a class of shares."""
    return _marker("circle", 3.6, color=band.colour, outline_color="#333333", outline_width="0.2")


def shares(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Colour each daily need by the share of it that is met. The worst off lie on top."""
    cases = " ".join(
        f'WHEN "share" >= {band.least} THEN {n}'
        for n, band in reversed([*enumerate(rations.BANDS)])
    )
    categories = [
        QgsRendererCategory(number, share_symbol(band), rations.band_title(band))
        for number, band in enumerate(rations.BANDS)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(f"CASE {cases} END", categories))
    _draw_last(layer, '-"share"')
    labels.set_map_tip(layer, '"name"', '"summary"')


def rests(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Pitch a tent where a vehicle spends off hours on the road."""
    tent = _marker("triangle", 4.6, color="#283578", outline_width="0.4")
    is_chosen = _is_chosen('"vehicle"')
    _colour(tent, compat.FILL_COLOUR, f"if({is_chosen}, '#283578', '{DIMMED}')")
    layer.setRenderer(QgsSingleSymbolRenderer(tent))
    night, day = labels.literal(tr("Night")), labels.literal(tr("Break"))
    word = f'if("night", {night}, {day})'
    text = f"if({is_chosen}, {word}, NULL)"
    labels.show(layer, text, "#283578", priority=5, distance=3)
    times = f"{_clock(plan, 'begin')} || ' – ' || {_clock(plan, 'finish')}"
    labels.set_map_tip(layer, '"vehicle_name"', times)


def closing(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Box the sites that close for good, with the time. Playback fills the box once they have."""
    has_closed = f'coalesce({_now(plan)} >= "closes", false)'
    box = _marker("square", 6.5, color="0,0,0,0", outline_color="#333333", outline_width="0.3")
    _colour(box, compat.FILL_COLOUR, f"if({has_closed}, '51,51,51,220', '0,0,0,0')")
    layer.setRenderer(QgsSingleSymbolRenderer(box))
    closed = labels.literal(tr("closed"))
    closes = labels.literal(tr("closes")) + """ || ' ' || "time\""""
    text = f"if({has_closed}, {closed}, {closes})"
    labels.show(layer, text, "#333333", priority=6, bold=True, distance=3.5)
    labels.set_map_tip(layer, '"name"', closes)


def hazards(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw the hazards that come and go: all of them faintly, or those of a moment."""
    area = QgsFillSymbol.createSimple({"color": "70,130,200,70", "outline_color": "70,130,200,160"})
    faint = max(round(120 / len(plan.hazards or [1])), 6)  # since they lie on one another
    colour = f"if(@map_start_time IS NULL, '70,130,200,{min(faint, 70)}', '70,130,200,110')"
    _colour(area, compat.FILL_COLOUR, colour)
    _while_in_force(area, plan)
    layer.setRenderer(QgsSingleSymbolRenderer(area))
    labels.set_map_tip(layer, '"hazard"', *_spell(plan))


def unserved(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Ring unserved demand in red, with a label that outranks all others."""
    ring = _marker("circle", 7.5, color="0,0,0,0", outline_color=RED, outline_width="0.25")
    layer.setRenderer(QgsSingleSymbolRenderer(ring))
    text = f"""{labels.literal(tr("Unserved"))} || '\\n' || "shortfall\""""
    labels.show(layer, text, RED, priority=10, bold=True, distance=4)
    labels.set_map_tip(layer, """"name" || ': ' || "shortfall\"""", '"message"', '"remedy"')


def closed(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw closed lines red, and slowed ones dotted."""
    categories = []
    for value, style, title in ((1, "solid", tr("Closed")), (0, "dot", tr("Slowed"))):
        line = QgsLineSymbol.createSimple({"color": RED, "width": "0.4", "line_style": style})
        _while_in_force(line, plan)
        categories.append(QgsRendererCategory(value, line, title))
    layer.setRenderer(QgsCategorizedSymbolRenderer('if("speed_factor" > 0, 0, 1)', categories))
    labels.set_map_tip(layer, '"hazard"', *(_spell(plan) if plan.hazards else ()))


def vehicles(layer: QgsVectorLayer, plan: client.Plan) -> None:
    """Draw, from the routes, where each vehicle is at the Temporal Controller's time."""
    now = _now(plan)
    has_rests = "share_to" in layer.fields().names()
    first, last = ('"share_from"', '"share_to"') if has_rests else ("0", "1")
    share = f"""if(@now >= "arrive", {last},
        {first} + ({last} - {first}) * (@now - "depart") / ("arrive" - "depart"))"""
    position = f"""with_variable('now', {now}, if(
        @now >= "depart" AND ("next_depart" IS NULL OR @now < "next_depart"),
        if({share} >= 1, end_point($geometry),
            line_interpolate_point($geometry, length($geometry) * {share})),
        NULL))"""
    generator = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": position})
    generator.setSymbolType(compat.SymbolType.Marker)
    generator.setSubSymbol(_marker("circle", 4.5, outline_width="0.7"))
    symbol = QgsLineSymbol()
    symbol.changeSymbolLayer(0, generator)
    _by_vehicle(layer, plan, symbol, "false")
    # One that has finished goes unnamed, or the depots would be buried in names.
    name = f"""with_variable('now', {now}, if({_is_chosen('"vehicle"')}
        AND @now >= "depart" AND @now < coalesce("next_depart", "arrive"), "vehicle_name", NULL))"""
    labels.show(layer, name, "#000000", priority=10, bold=True, distance=3, point=position)
    labels.set_map_tip(layer, '"vehicle_name"')


def _now(plan: client.Plan) -> str:
    """Return the expression for the minute that is played, which is NULL at other times."""
    if not plan.start_time:
        return "NULL"
    # Going through text drops the time zones, which QGIS sets differently on the two.
    # The language is named, since others have digits that to_datetime cannot read.
    return f"""minute(to_datetime(format_date(@map_start_time, 'yyyy-MM-dd HH:mm:ss', 'en'))
        - to_datetime({labels.literal(plan.start_time)}))"""


def _while_in_force(symbol: QgsSymbol, plan: client.Plan) -> None:
    """Draw only what is in force at the moment that is played, or else on the chosen day."""
    if not plan.hazards:
        return

    def touches(begin: str, end: str) -> str:
        within = f"@element[0] <= {end} AND @element[1] > {begin}"
        return f"""array_length(array_filter(from_json("spans"), {within})) > 0"""

    midnight = f"(to_int(@{CHOSEN_DAY}) * {DAY} - {Clock.of(plan).since_midnight})"
    is_drawn = f"""CASE
        WHEN @map_start_time IS NOT NULL
            THEN with_variable('now', {_now(plan)}, {touches("@now", "@now")})
        WHEN coalesce(@{CHOSEN_DAY}, '') = '' THEN true
        ELSE {touches(f"{midnight} - {DAY}", f"{midnight} - 1")} END"""
    symbol.symbolLayer(0).setDataDefinedProperty(
        compat.IS_DRAWN, QgsProperty.fromExpression(is_drawn)
    )


def _spell(plan: client.Plan) -> list[str]:
    """Return the lines of a map tip that say when a hazard is in force."""
    ends = (("from", tr("from")), ("until", tr("until")))
    lines = [
        f"""if("{key}" IS NULL, '', {labels.literal(word + " ")} || {_clock(plan, key)})"""
        for key, word in ends
    ]
    daily = labels.literal(tr("at certain hours"))
    return [*lines, f"""if("daily", {daily}, '')"""]


def _marker(shape: str, size: float, **properties: str) -> QgsMarkerSymbol:
    basics = {"name": shape, "size": str(size), "outline_color": "white"}
    return QgsMarkerSymbol.createSimple({**basics, **properties})


def _by_vehicle(layer: QgsVectorLayer, plan: client.Plan, symbol: QgsSymbol, is_done: str) -> None:
    """Colour by vehicle: pale for what is done, and grey while another vehicle is chosen."""
    categories, is_chosen = [], _is_chosen('"vehicle"')
    is_line = symbol.symbolLayer(0).layerType() == "SimpleLine"
    for route, colour in zip(plan.routes, vehicle_colours(plan).values()):
        coloured = symbol.clone()
        coloured.setColor(colour)
        own = f"if({is_done}, '{faded(colour).name()}', '{colour.name()}')"
        part = compat.STROKE_COLOUR if is_line else compat.FILL_COLOUR
        _colour(coloured, part, f"if({is_chosen}, {own}, '{DIMMED}')")
        categories.append(QgsRendererCategory(route.vehicle, coloured, route.vehicle_name))
    layer.setRenderer(QgsCategorizedSymbolRenderer("vehicle", categories))
    _draw_last(layer, f"if({is_chosen}, 2, 0) + if({is_done}, 0, 1)")


def _is_chosen(columns: str) -> str:
    return f"(coalesce(@{CHOSEN}, '') IN ('', {columns}))"


def _is_done(plan: client.Plan) -> str:
    return '"done"' if plan.continuation else "false"


def _colour(symbol: QgsSymbol, part: object, expression: str) -> None:
    first = symbol.symbolLayer(0)
    if first.subSymbol() is not None:
        first = first.subSymbol().symbolLayer(0)
    first.setDataDefinedProperty(part, QgsProperty.fromExpression(expression))


def _draw_last(layer: QgsVectorLayer, rank: str) -> None:
    layer.renderer().setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(rank)]))
    layer.renderer().setOrderByEnabled(True)


def _clock(plan: client.Plan, name: str) -> str:
    """Return the expression for a time: on the clock, or else in hours and minutes from 0."""
    if plan.start_time:
        pattern = "ddd d MMM HH:mm" if Clock.of(plan).days > 1 else "HH:mm"
        return f"""format_date("{name}_at" + to_interval('30 seconds'), '{pattern}')"""
    return f"""((round("{name}") // 60) || ':' || lpad(round("{name}") % 60, 2, '0'))"""
