"""Small drawings that stand beside a scaffold's conditions: the top's section, the joint's couple, and C0."""

import math
from collections.abc import Sequence

from calculations.drawing import FAINT, PALE, SHADE, SIDE_WIDTH, Drawing, Point, text_width
from calculations.scaffold.options import metres


def dimension_on_right(drawing: Drawing, top: float, bottom: float, x: float, label: str, origin: float) -> None:
    """Labelled on its far side, so that a label longer than the dimension crosses no witness line."""
    drawing.dimension_up(top, bottom, x, "", origin=origin)
    half = text_width(label) / 2
    drawing.text((x + 12, max(min((top + bottom) / 2, bottom - half), half)), label, upright=False)


def c0_curve(curve: Sequence[Point], job: Point, label: str) -> Drawing:
    drawing = Drawing(SIDE_WIDTH, 170)
    left, right, top, bottom = 40, 258, 20, 140
    step = 0.5 if job[1] <= 2.5 else 1
    highest = max(2, math.ceil(job[1] / step) * step)

    def at(solidity: float, c0: float) -> Point:
        return left + solidity * (right - left), bottom - c0 / highest * (bottom - top)

    for fifth in range(6):
        drawing.line(at(fifth / 5, 0), at(fifth / 5, highest), stroke=SHADE, weight=0.6)
        drawing.text((at(fifth / 5, 0)[0], bottom + 12), f"{fifth / 5:.1f}", size=9)
    for index in range(round(highest / step) + 1):
        drawing.line(at(0, index * step), at(1, index * step), stroke=SHADE, weight=0.6)
        drawing.text((left - 6, at(0, index * step)[1] + 3), f"{index * step:.1f}", anchor="end", size=9)
    drawing.rect(left, top, right - left, bottom - top, stroke=FAINT)
    drawing.path([at(*point) for point in curve], weight=1.4)
    drawing.path((at(job[0], 0), at(*job), at(0, job[1])), weight=0.7, dashed=True)
    drawing.circle(at(*job), 3.2)
    drawing.text((right, 11), f"● {label}", anchor="end")
    drawing.text(((left + right) / 2, bottom + 26), "充実率 φ")
    drawing.text((13, (top + bottom) / 2), "基本風力係数 C0", upright=False)
    return drawing


def _line_load(drawing: Drawing, left: float, right: float, top: float, bottom: float, label: str) -> None:
    drawing.rect(left, top, right - left, bottom - top, fill=PALE, weight=0.6)
    count = int((bottom - top) // 12)
    for index in range(count):
        y = top + (index + 0.5) * (bottom - top) / count
        drawing.arrow((left, y), (right, y), weight=0.6, head=4)
    drawing.text((left - 3, (top + bottom) / 2 + 3), label, anchor="end")


def top_section(h1_m: float, h2_m: float, spacing_m: float, rows: int) -> Drawing:
    """Heights are to scale; widths are not."""
    drawing = Drawing(SIDE_WIDTH, 215)
    top, second, outer, wall = 14, 190, 118, 178
    inner = outer + 26 if rows == 2 else outer
    scale = (second - top) / (h1_m + h2_m)
    change, first = top + h1_m * scale, second - spacing_m * scale
    drawing.rect(wall, first - 8, 16, second - first + 28, fill=SHADE, weight=0.6)
    for x in {outer, inner}:
        drawing.line((x, top), (x, second + 20), weight=1.6)
    lift = max(h1_m * scale / 2, 6)
    for index in range(int((second + 18 - top) / lift) + 1):
        drawing.line((outer, top + index * lift), (max(inner, outer + 12), top + index * lift), weight=0.7)
    for y, force in ((first, "P1"), (second, "P2")):
        drawing.line((inner, y), (wall, y), weight=2.4)
        drawing.circle((inner, y), 2.6)
        drawing.text((wall - 14, y - 4 if y == first else y + 12), force)
    h1_x, h2_x = (48, 22) if h1_m > h2_m else (22, 48)  # the shorter goes outside, where its label has room
    # Witness lines stop short of the name of a load that is too thin to hold it between them.
    gap = 26 if change - top < 14 or (h2_m and second - change < 14) else 0
    _line_load(drawing, outer - 28, outer - 3, top, change, "W1")
    drawing.dimension_up(top, change, h1_x, f"h1 = {metres(h1_m)}", origin=outer - 28 - gap)
    if h2_m:
        _line_load(drawing, outer - 34, outer - 3, change, second, "W2")
        drawing.dimension_up(change, second, h2_x, f"h2 = {metres(h2_m)}", origin=outer - 34 - gap)
    dimension_on_right(drawing, first, second, 210, f"LV = {metres(spacing_m)}", wall + 16)
    if (overhang_m := round(h1_m + h2_m - spacing_m, 4)) > 0:
        drawing.line((inner, top), (240, top), stroke=FAINT, weight=0.5)
        dimension_on_right(drawing, top, first, 240, f"L = {metres(overhang_m)}", wall + 16)
    return drawing


def joint_couple(overhang_m: float, h1_m: float, frame_width_m: float) -> Drawing:
    """The overhang as a free body, cut at the joints beside the top tie."""
    drawing = Drawing(SIDE_WIDTH, 190)
    scale = min(110 / overhang_m, 90 / frame_width_m)
    height, width = max(overhang_m * scale, 24), max(frame_width_m * scale, 30)
    base, outer = 122, 140 - width / 2
    top, inner = base - height, outer + width
    change = top + height * min(h1_m / overhang_m, 1)
    drawing.path(((outer, base), (outer, top), (inner, top), (inner, base)), weight=1.6)
    drawing.path(((outer, top), (inner, base), (outer, base)), weight=0.6)
    _line_load(drawing, outer - 28, outer - 4, top, change, "W3")
    if overhang_m > h1_m:
        _line_load(drawing, outer - 34, outer - 4, change, base, "W4")
    for x in (outer, inner):
        drawing.circle((x, base), 3, fill="#fff")
    # The forces on the free body: the windward joint holds it down.
    drawing.arrow((outer, base + 5), (outer, base + 34), weight=1.6, head=7)
    drawing.arrow((inner, base + 34), (inner, base + 5), weight=1.6, head=7)
    drawing.text((outer - 7, base + 26), "Nj（引張）", anchor="end")
    drawing.text((inner + 8, base + 26), "Nj（圧縮）", anchor="start")
    drawing.dimension_across(outer, inner, base + 54, f"b = {metres(frame_width_m)}")
    dimension_on_right(drawing, top, base, inner + 24, f"L = {metres(overhang_m)}", inner + 4)
    drawing.text((140, 188), "M = Nj × b", size=9)
    return drawing
