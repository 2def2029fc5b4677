"""A roof in section and in plan. The zones are schematic: the notice's own outlines are not to hand."""

import math

from calculations.drawing import FULL_WIDTH, INK, PALE, SHADE, Drawing, Point
from calculations.sheet import plain_number
from calculations.wind.roof_shapes import ROOF_ZONE, Roof, RoofShape, RoofZone
from calculations.wind.wall_drawings import metres

_LEFT, _SPAN, _GROUND, _EAVES = 70, 150, 150, 92
_FILLS = {RoofZone.GENERAL: "#fff", RoofZone.PERIMETER: SHADE, RoofZone.CORNER: "#8a8a8a", RoofZone.RIDGE_END: "#444"}
# Each outline, as (share of the span, share of the rise), and the share of the span that one slope covers.
_OUTLINES: dict[RoofShape, tuple[tuple[Point, ...], float]] = {
    RoofShape.GABLE: (((0, 0), (0.5, 1), (1, 0)), 0.5),
    RoofShape.MONOPITCH: (((0, 0), (1, 1)), 1),
    RoofShape.SAWTOOTH: (((0, 0), (0.5, 1), (0.5, 0), (1, 1)), 0.5),
    RoofShape.MULTI_GABLE: (((0, 0), (0.25, 1), (0.5, 0), (0.75, 1), (1, 0)), 0.25),
    RoofShape.CANOPY_GABLE: (((0, 0), (0.5, 1), (1, 0)), 0.5),
    RoofShape.CANOPY_WING: (((0, 1), (0.5, 0), (1, 1)), 0.5),
}


def roof_zones(roof: Roof, slope_deg: float, mean_height_m: float, strips: tuple[str, str] | None) -> Drawing:
    """`strips` are 0.1a′ and 0.3a′ as printed, where they are known."""
    drawing = Drawing(FULL_WIDTH, 186)
    _section(drawing, roof, slope_deg, mean_height_m)
    _plan(drawing, roof, slope_deg, strips)
    for index, zone in enumerate(roof.roof.zones):
        y = 40 + 18 * index
        drawing.rect(556, y, 14, 10, fill=_FILLS[zone], weight=0.6)
        drawing.text((576, y + 9), ROOF_ZONE.options[zone], anchor="start")
    y = 48 + 18 * len(roof.roof.zones)
    _marker(drawing, (563, y + 5))
    drawing.text((576, y + 9), "検討部位", anchor="start")
    return drawing


def _section(drawing: Drawing, roof: Roof, slope_deg: float, mean_height_m: float) -> None:
    right = _LEFT + _SPAN
    if roof.roof is RoofShape.ARCH:
        rise = min(max((roof.rise_ratio or 0) * _SPAN, 6), 62)
        outline = _arc(rise)
        label = f"f/d = {plain_number(roof.rise_ratio or 0)}、h/d = {plain_number(roof.eaves_ratio or 0)}"
    else:
        shares, run = _OUTLINES[roof.roof]
        rise = min(run * _SPAN * math.tan(math.radians(min(slope_deg, 89))), 62)
        outline = [(_LEFT + across * _SPAN, _EAVES - up * rise) for across, up in shares]
        label = f"θ = {plain_number(round(slope_deg, 2))}°"
    if roof.roof.is_canopy:
        for x in (_LEFT + _SPAN / 4, right - _SPAN / 4):
            drawing.line((x, _EAVES - rise / 2), (x, _GROUND), weight=1.4)
    else:
        drawing.path([(_LEFT, _GROUND), *outline, (right, _GROUND)], fill=PALE)
    drawing.path(outline, weight=2.4)
    drawing.text((_LEFT + _SPAN / 2, _EAVES - rise - 9), label)
    mean = _EAVES - rise / 2
    drawing.dimension_up(mean, _GROUND, _LEFT - 24, f"H = {metres(mean_height_m)}", origin=_LEFT)
    if roof.roof is RoofShape.ARCH:
        drawing.dimension_up(_EAVES, _GROUND, right + 20, "h", origin=right)
        drawing.dimension_up(_EAVES - rise, _EAVES, right + 20, "f", origin=_LEFT + _SPAN / 2)
        drawing.dimension_across(_LEFT, right, _GROUND - 10, "d")
    drawing.ground(_LEFT - 40, right + 40, _GROUND)
    drawing.text((_LEFT + _SPAN / 2, 182), "断面（模式図）", size=11)


def _arc(rise: float) -> list[Point]:
    radius = (rise**2 + (_SPAN / 2) ** 2) / (2 * rise)
    offsets = [_SPAN * (step / 24 - 0.5) for step in range(25)]
    return [(_LEFT + _SPAN / 2 + x, _EAVES - rise + radius - math.sqrt(radius**2 - x**2)) for x in offsets]


def _plan(drawing: Drawing, roof: Roof, slope_deg: float, strips: tuple[str, str] | None) -> None:
    """Ridges run across the page."""
    left, top, width, depth, strip, reach = 340, 26, 190, 116, 11, 30
    right, bottom, middle = left + width, top + depth, top + depth / 2
    gabled = roof.roof in (RoofShape.GABLE, RoofShape.MULTI_GABLE) and slope_deg > 10
    drawing.rect(left, top, width, depth, fill=_FILLS[RoofZone.PERIMETER], stroke="none")
    drawing.rect(left + strip, top + strip, width - 2 * strip, depth - 2 * strip, fill="#fff", weight=0.5)
    if gabled:
        drawing.rect(left + strip, middle - strip, width - 2 * strip, 2 * strip, fill=SHADE, weight=0.5)
    has_corners = RoofZone.CORNER in roof.roof.zones
    if has_corners:
        for x, inward_x in ((left, 1), (right, -1)):
            for y, inward_y in ((top, 1), (bottom, -1)):
                ell = ((0, 0), (reach, 0), (reach, strip), (strip, strip), (strip, reach), (0, reach))
                corner = [(x + inward_x * dx, y + inward_y * dy) for dx, dy in ell]
                drawing.path(corner, closed=True, fill=_FILLS[RoofZone.CORNER], weight=0.5)
            if gabled or roof.zone is RoofZone.RIDGE_END:
                fill = _FILLS[RoofZone.RIDGE_END]
                drawing.rect(x, middle - strip, inward_x * strip, 2 * strip, fill=fill, weight=0.5)
    if roof.roof not in (RoofShape.MONOPITCH, RoofShape.ARCH):
        drawing.line((left, middle), (right, middle), weight=0.8)
    drawing.rect(left, top, width, depth)
    edge, corner_length = (f" = {length}" for length in strips) if strips else ("", "")
    drawing.dimension_across(left, left + strip, bottom + 20, "", origin=bottom)
    drawing.text((left + strip + 5, bottom + 23), f"0.1a′{edge}", anchor="start")
    if has_corners:
        drawing.dimension_across(left, left + reach, top - 10, "", origin=top)
        drawing.text((left + reach + 5, top - 7), f"0.3a′{corner_length}", anchor="start")
    spots = {
        RoofZone.GENERAL: (left + width / 2, top + 29),
        RoofZone.PERIMETER: (left + width / 2, bottom - strip / 2),
        RoofZone.CORNER: (right - strip / 2, bottom - strip / 2),
        RoofZone.RIDGE_END: (right - strip / 2, middle),
    }
    _marker(drawing, spots[roof.zone])
    extent = "、1 山分" if roof.roof is RoofShape.MULTI_GABLE else ""
    drawing.text((left + width / 2, 182), f"屋根伏図（模式図{extent}）", size=11)


def _marker(drawing: Drawing, at: Point) -> None:
    drawing.circle(at, 5, fill="#fff", stroke=INK)
    drawing.circle(at, 2)
