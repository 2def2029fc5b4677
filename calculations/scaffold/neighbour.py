"""The faster wind near a tall building, and the height at which a scaffold feels the most."""

import math
from dataclasses import dataclass

from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.options import Neighbour
from calculations.scaffold.wind import GUIDE, GUST_FACTOR, HEIGHT, NEIGHBOUR_FACTOR, gust_factor
from calculations.sheet import Quantity, Sheet, Symbol, Table, denoise

TALL_FROM_M = 50

NEIGHBOUR_HEIGHT = Symbol("H_B", "高層建築物の高さ", "m")
DISTANCE = Symbol("L", "高層建築物からの至近距離", "m")
CHART_DISTANCE = Symbol("L", "図から読み取った距離", "m")
REACH = Symbol("Z_B", "割り増す範囲の上端", "m", 3)
SPEED_RATIO = Symbol("k", "風速の倍率", decimals=2)

_RANGES = {1.0: "L1 < L", 1.1: "L2 < L ≤ L1", 1.2: "L3 < L ≤ L2", 1.3: "L4 ≤ L ≤ L3"}
NEIGHBOUR_TABLE = Table(
    "足場の近接高層建築物による割増係数 EB",
    GUIDE,
    ("高層建築物からの至近距離 L", "EB"),
    tuple((wording + ("、または高層建築物がない" if eb == 1 else ""), f"{eb}") for eb, wording in _RANGES.items()),
    f"高さ {TALL_FROM_M} m 以上の建築物について、その高さの 1/2 以下の範囲に適用する。L1〜L4 は指針の図から読み取る。",
)


@dataclass(frozen=True)
class Increase:
    """EB, and the height up to which it holds. Above that it is 1."""

    factor: Quantity
    reach: Quantity | None = None

    @property
    def reach_m(self) -> float:
        return self.reach.value if self.reach else math.inf


def neighbour_increase(sheet: Sheet, scaffold: Scaffold) -> Increase | None:
    """None where the scaffold stands closer than the charts go."""
    if scaffold.entered_eb is not None:
        return Increase(sheet.entered(NEIGHBOUR_FACTOR, scaffold.entered_eb, "足場の全高に用いる"))
    if scaffold.neighbour is Neighbour.NONE:
        return Increase(_listed(sheet, 1.0, "近接する高層建築物なし"))
    if scaffold.neighbour is Neighbour.PICKED:
        sheet.cite(NEIGHBOUR_TABLE, [list(_RANGES).index(scaffold.eb)])
        return Increase(sheet.entered(NEIGHBOUR_FACTOR, scaffold.eb, "表から選んだ値を足場の全高に用いる"))
    return _by_distance(sheet, scaffold)


def _listed(sheet: Sheet, factor: float, remark: str) -> Quantity:
    sheet.cite(NEIGHBOUR_TABLE, [list(_RANGES).index(factor)])
    return sheet.given(NEIGHBOUR_FACTOR, factor, remark, GUIDE)


def _by_distance(sheet: Sheet, scaffold: Scaffold) -> Increase | None:
    # `Scaffold` has refused blanks in these fields.
    height = sheet.given(NEIGHBOUR_HEIGHT, scaffold.neighbour_height_m or 0)
    if height.value < TALL_FROM_M:
        return Increase(_listed(sheet, 1.0, f"高さが {TALL_FROM_M} m 未満"))
    distance = sheet.given(DISTANCE, scaffold.neighbour_distance_m or 0).value
    l1, l2, l3, l4 = (
        sheet.entered(CHART_DISTANCE.variant(number), getattr(scaffold, f"neighbour_l{number}_m")).value
        for number in "1234"
    )
    if distance < l4:
        sheet.cite(NEIGHBOUR_TABLE, [])
        sheet.out_of_scope("高層建築物からの至近距離 L が L4 より近く、指針は割増係数 EB を定めていない。")
        return None
    factor = 1.0 if distance > l1 else 1.1 if distance > l2 else 1.2 if distance > l3 else 1.3
    eb = _listed(sheet, factor, _RANGES[factor])
    return Increase(eb, sheet.step(REACH, height / 2, GUIDE) if factor > 1 else None)


def governing_factors(sheet: Sheet, scaffold: Scaffold, increase: Increase) -> tuple[Quantity, Quantity]:
    """S and EB. A scaffold that rises past the increase may feel more wind lower down than at Z."""
    z_m = scaffold.design_height_m
    if scaffold.z_m is None:
        sheet.given(HEIGHT, z_m, "足場の最上端")
    else:
        sheet.entered(HEIGHT, z_m)
    if z_m <= increase.reach_m:
        return gust_factor(sheet, scaffold.terrain, z_m, scaffold.entered_s), sheet.recall(increase.factor)
    for quantity in filter(None, (increase.reach, increase.factor)):
        sheet.recall(quantity)
    upper, lower = (
        gust_factor(sheet, scaffold.terrain, at_m, scaffold.entered_s, GUST_FACTOR.variant(mark, name))
        for at_m, mark, name in ((z_m, "1", "Z"), (increase.reach_m, "2", "ZB"))
    )
    at_top = sheet.step(SPEED_RATIO.variant("1", "Z"), upper, remark="ZB より上は割り増さない。")
    at_reach = sheet.step(SPEED_RATIO.variant("2", "ZB"), lower * increase.factor)
    if denoise(at_reach.value) > denoise(at_top.value):
        s, eb, remark = lower.value, increase.factor.value, "k2 > k1 のため、高さ ZB の値を足場の全高に用いる"
    else:
        s, eb, remark = upper.value, 1.0, "k1 ≥ k2 のため、高さ Z の値を足場の全高に用いる"
    return sheet.given(GUST_FACTOR, s, remark), sheet.given(NEIGHBOUR_FACTOR, eb, "同上")
