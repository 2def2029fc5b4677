"""Drawings of snow on a roof, and of the ground that sets its depth."""

import math

from calculations.drawing import FAINT, PALE, SHADE, SIDE_WIDTH, Drawing
from calculations.sheet import plain_number
from calculations.wind.wall_drawings import metres


def snowy_roof(slope_deg: float, depth_cm: float, roof_length_m: float, snow_guard: bool) -> Drawing:
    """One slope from eaves to ridge. The depth is not to scale."""
    tangent = math.tan(math.radians(min(slope_deg, 85)))
    run = min(160, 60 / max(tangent, 0.01))
    rise, depth = run * tangent, 24 if depth_cm else 0
    left, eaves = 125 - run / 2, 42 + rise
    right, ridge = left + run, eaves - rise
    drawing = Drawing(SIDE_WIDTH, eaves + 44)
    snow = ((left, eaves), (left, eaves - depth), (right, ridge - depth), (right, ridge))
    drawing.path(snow, closed=True, fill=PALE, weight=0.6)
    drawing.line((left, eaves), (right, eaves), stroke=FAINT, weight=0.6, dashed=True)
    drawing.line((left, eaves), (right, ridge), weight=2.5)
    drawing.dimension_up(ridge - depth, ridge, right + 8, "", origin=right)
    drawing.text((right + 12, ridge - depth / 2 + 3), f"{plain_number(round(depth_cm, 1))} cm", anchor="start")
    drawing.text((right + 6, eaves + 13), f"θ = {plain_number(round(slope_deg, 2))}°", anchor="start")
    if snow_guard:
        x, y = left + run * 0.1, eaves - rise * 0.1
        drawing.line((x, y), (x, y - 11), weight=3)
        drawing.text((left - 4, eaves - 6), "雪止め", anchor="end")
    if roof_length_m:
        drawing.dimension_across(left, right, eaves + 32, f"L = {metres(roof_length_m)}", origin=eaves)
    return drawing


def site_and_sea(elevation_m: float, sea_ratio: float) -> Drawing:
    """The site's height above the sea, and the share of the circle round it that is sea."""
    drawing = Drawing(SIDE_WIDTH, 120)
    drawing.path(((44, 88), (84, 36), (130, 36), (130, 88)), fill=PALE)
    drawing.line((8, 88), (130, 88), weight=0.6, dashed=True)
    drawing.dimension_up(36, 88, 30, metres(elevation_m), origin=84)
    drawing.text((76, 108), "標高 ls（模式図）")
    turns = [2 * math.pi * sea_ratio * step / 48 for step in range(49)]
    rim = [(206 + 38 * math.sin(turn), 52 - 38 * math.cos(turn)) for turn in turns]
    drawing.path([(206, 52), *rim], closed=True, fill=SHADE, stroke="none")
    drawing.circle((206, 52), 38, fill="none")
    drawing.circle((206, 52), 1.5)
    drawing.text((206, 108), f"海率 rs = {plain_number(round(sea_ratio, 4))}")
    return drawing
