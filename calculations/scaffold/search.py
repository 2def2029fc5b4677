"""The widest spacing and the longest overhang that pass, found with the formulas of the checks themselves."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from calculations.scaffold import ties, top
from calculations.scaffold.conditions import Conditions
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.legal import legal_spacing
from calculations.scaffold.options import metres
from calculations.scaffold.ties import Loading, Spacing
from calculations.sheet import Quantity, Rounding, Sheet, Verdict, denoise

OVERHANG_STEPS_PER_M = 10

T = TypeVar("T")


class Layout(NamedTuple):
    """Ties at every so many lifts and bays."""

    lifts: int
    bays: int
    vertical_m: float
    horizontal_m: float

    @property
    def wording(self) -> str:
        return f"{self.lifts}層 × {self.bays}スパン（{metres(self.vertical_m)} × {metres(self.horizontal_m)}）"

    @property
    def spacing(self) -> Spacing:
        vertical = Quantity(ties.VERTICAL, self.vertical_m)
        return Spacing(vertical, vertical, Quantity(ties.HORIZONTAL, self.horizontal_m))


class LayoutTrial(NamedTuple):
    passes: bool
    layout: Layout
    area: Quantity
    compression: Quantity
    tension: Quantity


class OverhangTrial(NamedTuple):
    passes: bool
    length_m: float
    shape: top.Top
    compression: Quantity
    tension: Quantity
    joint_force: Quantity | None


def last_passing(candidates: Sequence[T], passes: Callable[[T], bool]) -> T | None:
    """By bisection, so candidates run from the mildest to the harshest."""
    count = bisect_left(candidates, True, key=lambda each: not passes(each))
    return candidates[count - 1] if count else None


def multiples(unit_m: float, up_to_m: float) -> list[tuple[int, float]]:
    return [(count, denoise(count * unit_m)) for count in range(1, math.floor(denoise(up_to_m / unit_m)) + 1)]


def legal_layouts(scaffold: Scaffold) -> list[Layout]:
    """By rising area. Of equal areas the squarest comes last, and then the one with fewer lifts."""
    legal = legal_spacing(scaffold.scaffold_type, scaffold.rows)
    layouts = [
        Layout(lifts, bays, vertical_m, horizontal_m)
        for lifts, vertical_m in multiples(scaffold.lift_height_m, min(legal.vertical_m, scaffold.height_m))
        for bays, horizontal_m in multiples(scaffold.bay_m, legal.horizontal_m)
    ]
    return sorted(layouts, key=lambda each: (each.lifts * each.bays, -abs(each.lifts - each.bays), -each.lifts))


def widest_layout(rounding: Rounding, loading: Loading, layouts: Sequence[Layout]) -> LayoutTrial | None:
    def trial(layout: Layout) -> LayoutTrial:
        sheet, spacing, qz = Sheet(rounding), layout.spacing, loading.qz
        area = ties.tributary_area(sheet, spacing.vertical, spacing.horizontal)
        pushed = ties.judge_tie(sheet, ties.COMPRESSION, "", qz, loading.c_pressure, area, loading.compression_limit)
        pulled = ties.judge_tie(sheet, ties.TENSION, "", qz, loading.c_suction, area, loading.tension_limit)
        return LayoutTrial(sheet.verdict is Verdict.OK, layout, area, pushed, pulled)

    widest = last_passing(layouts, lambda layout: trial(layout).passes)
    return trial(widest) if widest else None


def longest_overhang(
    rounding: Rounding, given: Conditions, loading: Loading, spacing: Spacing, top_spacing_m: float, up_to_m: float
) -> OverhangTrial | None:
    """In steps of 0.1 m and no longer than `up_to_m`. None if the top fails even with no overhang."""
    scratch = Sheet(rounding)
    w1 = top.line_load(scratch, top.UPPER_LOAD, loading.qz, loading.c_top, spacing.horizontal)
    w2 = top.line_load(scratch, top.LOWER_LOAD, loading.qz, loading.c_lower, spacing.horizontal)
    lv = Quantity(top.TOP_SPACING, top_spacing_m)

    def trial(steps: int) -> OverhangTrial:
        sheet, length_m = Sheet(rounding), steps / OVERHANG_STEPS_PER_M
        # With the second tie inside the top two lifts, only the part above it loads the beam.
        h1 = Quantity(top.TOP_LIFTS, min(given.scaffold.top_lifts_m, denoise(length_m + top_spacing_m)))
        h2 = Quantity(top.BELOW_TOP_LIFTS, max(round(length_m + top_spacing_m - h1.value, 11), 0.0) + 0.0)
        shape = top.Top(h1, h2, lv, given.bay, given.frame_width)
        pushed = top.judge_top_compression(sheet, shape, spacing, w1, w2, loading.compression_limit)
        pulled = top.judge_top_tension(sheet, shape, spacing, loading)
        cases = [(loading.c_top, loading.c_lower)]
        if top.suction_governs_joint(loading):
            cases.append((loading.c_suction, loading.c_suction))
        couples = [top.judge_joint(sheet, shape, loading.qz, *case, loading.joint_limit)[1] for case in cases]
        couple = max(filter(None, couples), key=lambda force: force.value, default=None)
        return OverhangTrial(sheet.verdict is Verdict.OK, length_m, shape, pushed, pulled, couple)

    most = math.floor(round(up_to_m * OVERHANG_STEPS_PER_M, 9))
    longest = last_passing(range(most + 1), lambda steps: trial(steps).passes)
    return None if longest is None else trial(longest)
