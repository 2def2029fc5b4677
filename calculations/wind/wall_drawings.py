"""Drawings of a building's walls, their corner strips, and the pressure on them."""

import math
from collections.abc import Sequence

from calculations.drawing import FAINT, FULL_WIDTH, INK, PALE, SHADE, SIDE_WIDTH, Drawing, Point, fit
from calculations.sheet import plain_number


def metres(value: float) -> str:
    return f"{plain_number(round(value, 3))} m"


def wall_position(mean_height_m: float, z_m: float, corner: bool) -> Drawing:
    """An opening on a wall whose width is not known."""
    drawing = Drawing(SIDE_WIDTH, 135)
    left, right, ground, strip = 80, 190, 118, 16
    scale = 104 / max(mean_height_m, z_m)
    top, level = ground - mean_height_m * scale, ground - z_m * scale
    drawing.rect(left, min(top, level), right - left, ground - min(top, level), fill=PALE)
    for x in (left, right - strip):
        drawing.rect(x, min(top, level), strip, ground - min(top, level), fill=SHADE, weight=0.5)
    opening = right - strip + 2 if corner else (left + right) / 2
    drawing.rect(opening, level, 12, min(12, ground - level), fill=INK)
    drawing.dimension_up(top, ground, left - 20, f"H = {metres(mean_height_m)}", origin=left)
    drawing.dimension_up(level, ground, right + 34, f"Z = {metres(z_m)}", origin=opening)
    drawing.text((left + strip / 2, ground + 12), "隅角部", size=9)
    drawing.text(((left + right) / 2, ground + 12), "一般部", size=9)
    drawing.ground(40, 250, ground)
    return drawing


def building_outline(
    height_m: float, eaves_m: float, plan_m: tuple[float, float] | None, strip_m: float | None
) -> Drawing:
    """An elevation with its heights and, where the plan (east-west, north-south) is known, the plan beside it."""
    drawing = Drawing(FULL_WIDTH, 250)
    width_m = plan_m[0] if plan_m else max(height_m * 0.8, 8)
    scale = fit(width_m, height_m, 190, 180)
    width, ground = max(width_m * scale, 24), 205
    left = (190 if plan_m else FULL_WIDTH / 2) - width / 2
    right, top, eaves = left + width, ground - height_m * scale, ground - eaves_m * scale
    strip = width * (strip_m / width_m if strip_m else 0.1)
    drawing.path(((left, ground), (left, eaves), (left + width / 2, top), (right, eaves), (right, ground)), fill=PALE)
    for x in (left, right - strip):
        drawing.rect(x, eaves, strip, ground - eaves, fill=SHADE, weight=0.5)
    drawing.dimension_up(top, ground, left - 44, f"高さ {metres(height_m)}", origin=left + width / 2)
    drawing.dimension_up(eaves, ground, left - 18, f"軒高 {metres(eaves_m)}", origin=left)
    mean = (top + eaves) / 2
    drawing.line((left, mean), (right, mean), weight=0.5, dashed=True)
    drawing.dimension_up(mean, ground, right + 30, f"H = {metres((height_m + eaves_m) / 2)}", origin=right)
    drawing.ground(left - 60, right + 55, ground)
    drawing.dimension_across(left, left + strip, ground + 20, metres(strip_m) if strip_m else "0.1a′", origin=ground)
    drawing.text((left + width / 2, 244), "南立面" if plan_m else "立面（幅は模式）", size=11)
    if plan_m and strip_m:
        _plan(drawing, plan_m, strip_m)
    return drawing


def _plan(drawing: Drawing, plan_m: tuple[float, float], strip_m: float) -> None:
    scale = fit(*plan_m, 180, 150)
    width, depth, strip = plan_m[0] * scale, plan_m[1] * scale, strip_m * scale
    left, top = 490 - width / 2, 118 - depth / 2
    right, bottom = left + width, top + depth
    drawing.rect(left, top, width, depth, fill=PALE)
    for x, inward_x in ((left, strip), (right, -strip)):
        for y, inward_y in ((top, strip), (bottom, -strip)):
            drawing.path(((x + inward_x, y), (x, y), (x, y + inward_y)), stroke="#666", weight=5)
    drawing.dimension_across(left, right, top - 16, metres(plan_m[0]), origin=top)
    drawing.dimension_up(top, bottom, left - 16, metres(plan_m[1]), origin=left)
    drawing.dimension_across(right - strip, right, bottom + 22, f"隅角部 {metres(strip_m)}", origin=bottom)
    drawing.arrow((618, 60), (618, 32), head=7)
    drawing.text((618, 26), "北")
    drawing.text((490, 244), "平面", size=11)


def pressure_profile(positive: Sequence[tuple[float, float]], general: float, corner: float) -> Drawing:
    """Pressure against height. `positive` holds (Z, W); the two suctions do not vary with Z."""
    drawing = Drawing(440, 280)
    left, right, top, bottom = 44, 428, 34, 240
    top_m = positive[-1][0]
    step = _tick(max(pressure for _, pressure in positive) - corner)
    low = math.floor(corner / step) * step
    high = math.ceil(max(pressure for _, pressure in positive) / step) * step

    def at(pressure: float, z_m: float) -> Point:
        return left + (pressure - low) / (high - low) * (right - left), bottom - z_m / top_m * (bottom - top)

    for index in range(round((high - low) / step) + 1):
        pressure = low + index * step
        drawing.line(at(pressure, 0), at(pressure, top_m), stroke=SHADE if pressure else INK, weight=0.6)
        drawing.text((at(pressure, 0)[0], bottom + 14), plain_number(pressure).replace("-", "−"))
    rise = _tick(top_m)
    for index in range(int(top_m / rise) + 1):
        drawing.line(at(low, index * rise), at(high, index * rise), stroke=SHADE, weight=0.6)
        drawing.text((left - 6, at(low, index * rise)[1] + 3), plain_number(index * rise), anchor="end")
    drawing.rect(left, top, right - left, bottom - top, stroke=FAINT)
    drawing.path([at(pressure, z_m) for z_m, pressure in positive], weight=2)
    drawing.line(at(general, 0), at(general, top_m), weight=1.2)
    drawing.line(at(corner, 0), at(corner, top_m), weight=1.6, dashed=True)
    drawing.text((at(positive[-1][1], top_m)[0], top - 6), f"正圧 {positive[-1][1]:.0f}", anchor="end")
    drawing.text((at(general, 0)[0] + 5, top + 16), f"一般部 −{-general:.0f}", anchor="start")
    drawing.text((at(corner, 0)[0], top - 6), f"隅角部 −{-corner:.0f}", anchor="start")
    drawing.text(((left + right) / 2, bottom + 32), "風圧力 W (N/m²)")
    drawing.text((12, (top + bottom) / 2), "地上高さ Z (m)", upright=False)
    return drawing


def _tick(span: float) -> float:
    """1, 2 or 5 times a power of ten, giving at most eight divisions."""
    unit = 10.0 ** math.floor(math.log10(span / 8))
    return next(unit * factor for factor in (1, 2, 5, 10) if span / (unit * factor) <= 8)
