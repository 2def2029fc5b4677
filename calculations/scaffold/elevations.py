"""Elevations of a scaffold: its ties with their tributary area, and the zones of F."""

from collections.abc import Iterator
from itertools import accumulate, cycle, takewhile

from calculations.drawing import FAINT, FULL_WIDTH, PALE, SHADE, Drawing, fit
from calculations.scaffold.diagrams import dimension_on_right
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.options import Placement, metres

_CLOSEST_LINES = 4  # closer lines or ties would print as a smudge


def _marks(start: float, steps: tuple[float, ...], end: float) -> Iterator[float]:
    return takewhile(lambda at: at <= end + 1e-9, accumulate(cycle(steps), initial=start))


def _verticals(scaffold: Scaffold) -> tuple[float, float]:
    return scaffold.tie_vertical_m, scaffold.tie_vertical_other_m or scaffold.tie_vertical_m


def _lattice(
    drawing: Drawing, scaffold: Scaffold, left: float, top: float, width: float, height: float, scale: float
) -> None:
    """Standards and ledgers, from the top left corner."""
    bay, lift = scaffold.bay_m * scale, scaffold.lift_height_m * scale
    if min(bay, lift) >= _CLOSEST_LINES:
        for x in _marks(left, (bay,), left + width):
            drawing.line((x, top), (x, top + height), stroke=FAINT, weight=0.4)
        for y in _marks(top, (lift,), top + height):
            drawing.line((left, y), (left + width, y), stroke=FAINT, weight=0.4)


def tie_elevation(scaffold: Scaffold) -> Drawing:
    drawing = Drawing(FULL_WIDTH, 222)
    _whole_face(drawing, scaffold)
    _one_tie(drawing, scaffold)
    return drawing


def _whole_face(drawing: Drawing, scaffold: Scaffold) -> None:
    height_m, width_m = scaffold.height_m, scaffold.sheet_width_m
    sheet_m = scaffold.sheet_height_m or height_m
    scale = fit(width_m, height_m, 280, 158)
    width, height, ground = max(width_m * scale, 12), max(height_m * scale, 12), 186
    left, top, sheet = 190 - width / 2, ground - height, height * sheet_m / height_m
    sheet_top = ground - sheet if scaffold.grounded else top
    drawing.rect(left, sheet_top, width, sheet, fill=PALE, weight=0.6)
    caption = "立面（網掛けはシート。" + ("" if scaffold.grounded else "シートと") + "壁つなぎの位置は模式）"
    to_scale = min(width_m, height_m) * scale >= 12
    if to_scale:
        _lattice(drawing, scaffold, left, top, width, height, scale)
    drawing.rect(left, top, width, height)
    if to_scale and min(scaffold.tie_horizontal_m, *_verticals(scaffold)) * scale >= _CLOSEST_LINES:
        first_m = scaffold.overhang_m
        depths = [first_m, *_marks(first_m + scaffold.top_spacing_m, _verticals(scaffold), height_m - 0.01)]
        for x_m in (*_marks(0, (scaffold.tie_horizontal_m,), width_m - 0.01), width_m):
            for depth_m in depths:
                drawing.circle((left + x_m * scale, top + depth_m * scale), min(1.8, 0.5 + scale / 6))
    drawing.dimension_across(left, left + width, top - 10, f"B = {metres(width_m)}", origin=top)
    drawing.dimension_up(top, ground, left - 18, f"Hs = {metres(height_m)}", origin=left)
    right = left + width
    dimension_on_right(drawing, sheet_top, sheet_top + sheet, right + 16, f"H = {metres(sheet_m)}", right)
    drawing.ground(left - 30, right + 44, ground)
    drawing.text((190, 217), caption)


def _one_tie(drawing: Drawing, scaffold: Scaffold) -> None:
    (above_m, below_m), across_m = _verticals(scaffold), scaffold.tie_horizontal_m
    scale = fit(2 * across_m, above_m + below_m, 150, 150)
    above, below, across = (max(length_m * scale, 14) for length_m in (above_m, below_m, across_m))
    x, top = 512, 108 - (above + below) / 2
    y, bottom, left, right = top + above, top + above + below, x - across, x + across
    drawing.rect(x - across / 2, y - above / 2, across, (above + below) / 2, fill=SHADE, weight=0.8, dashed=True)
    for row in (top, y, bottom):
        drawing.line((left, row), (right, row), stroke=FAINT, weight=0.5)
    for column in (left, x, right):
        drawing.line((column, top), (column, bottom), stroke=FAINT, weight=0.5)
        for row in (top, y, bottom):
            drawing.circle((column, row), 2.8)
    drawing.dimension_across(x - across / 2, x + across / 2, top - 12, f"LH = {metres(across_m)}", origin=y - above / 2)
    mean = f"h = {metres((above_m + below_m) / 2)}"
    dimension_on_right(drawing, y - above / 2, y + below / 2, right + 16, mean, x + across / 2)
    if above_m != below_m:
        drawing.dimension_up(top, y, left - 12, f"hi = {metres(above_m)}", origin=left)
        drawing.dimension_up(y, bottom, left - 30, f"hj = {metres(below_m)}", origin=left)
    drawing.text((x, 217), "壁つなぎ（●）と 1本の作用面積 A")


def position_zones(scaffold: Scaffold) -> Drawing:
    """Each face fills its box, so the two axes have their own scales and a zone stays wide enough to name."""
    drawing = Drawing(FULL_WIDTH, 172)
    width, height, top = 250, 116, 24
    ground = top + height
    free = scaffold.placement is Placement.FREE_STANDING

    def share(length_m: float, whole_m: float, box: float, most: float) -> float:
        return min(max(length_m / whole_m * box, 16), most * box)

    def zone(name: str, x: float, y: float, across: float, down: float, fill: str) -> None:
        drawing.rect(x, y, across, down, fill=fill, weight=0.7)
        drawing.text((x + across / 2, y + down / 2 + 4), name, size=12)

    left = 50
    if scaffold.placement is Placement.ALONG_BUILDING and scaffold.top_lifts_m < scaffold.height_m:
        lifts = share(scaffold.top_lifts_m, scaffold.height_m, height, 0.85)
        zone(f"A（上層2層 {metres(scaffold.top_lifts_m)}）", left, top, width, lifts, PALE)
        zone("B", left, top + lifts, width, height - lifts, SHADE)
    else:
        zone("A", left, top, width, height, PALE)
    drawing.dimension_up(top, ground, left - 14, f"Hs = {metres(scaffold.height_m)}", origin=left)
    drawing.dimension_across(left, left + width, top - 9, f"B = {metres(scaffold.sheet_width_m)}", origin=top)
    drawing.ground(left - 20, left + width + 14, ground)
    drawing.text((left + width / 2, 166), "正圧" if free else "正圧（建築物に向かって押される）")

    left = 360
    if free:
        zone("A", left, top, width, height, PALE)
    else:
        above = share(scaffold.overhang_m, scaffold.height_m, height, 0.4)
        bays = share(2 * scaffold.bay_m, scaffold.sheet_width_m, width, 0.2)
        zone("C（建築物より上の突出部）", left, top, width, above, SHADE)
        for x in (left, left + width - bays):
            zone("D", x, top + above, bays, height - above, PALE)
        middle, near = left + width / 2, 15 + bays
        drawing.text((middle, top + above + (height - above - 40) / 2 + 4), "E", size=12)
        drawing.rect(middle - near, ground - 40, 2 * near, 40, fill=SHADE, weight=0.7)
        drawing.rect(middle - 15, ground - 20, 30, 20, fill="#fff", weight=0.7)
        drawing.text((middle, ground - 25), "C", size=12)
        drawing.text((middle, ground - 6), "開口", size=9)
        drawing.dimension_across(left, left + bays, top - 9, f"2スパン {metres(2 * scaffold.bay_m)}", origin=top)
    drawing.ground(left - 14, left + width + 14, ground)
    drawing.text((left + width / 2, 166), "負圧" if free else "負圧（開口と突出部の位置・大きさは模式）")
    return drawing
