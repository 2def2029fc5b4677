"""The increase for rain that falls on lying snow, by 平成30年国土交通省告示第80号."""

from calculations.interpolation import interpolate_both_ways, neighbours
from calculations.sheet import Grid, Quantity, Sheet, Source, Symbol, Table, denoise, largest, sqrt

NOTICE_80 = Source("平30告示80号", "平成30年国土交通省告示第80号")

SHALLOWEST_CM = 15
SHORTEST_M = 10
_SLOPES_DEG = (2, 15)
_RAIN_DEPTHS_M = {SHORTEST_M: (0.05, 0.01), 50: (0.14, 0.03)}

RAIN_DEPTH = Symbol("d_r", "降雨の換算値", "m")
RAIN_FACTOR = Symbol("α_r", "降雨による割増係数", decimals=1)

RAIN_TABLE = Table(
    "積雪後の降雨を考慮する dr (m)",
    NOTICE_80,
    ("屋根の水平投影長さ", "勾配 2° 以下", "勾配 15°"),
    tuple((name, *map(str, row)) for name, row in zip(("10 m", "50 m 以上"), _RAIN_DEPTHS_M.values(), strict=True)),
    "中間は長さ、勾配のそれぞれについて直線補間。",
)


def rain_factor(
    sheet: Sheet,
    depth: Quantity,
    slope: Quantity,
    length: Quantity,
    mu_b: Quantity,
    *,
    heavy_snow_area: bool,
    light_roof: bool,
) -> Quantity:
    """The factor, after a table of its five conditions. `depth` is in cm."""
    # (condition, this roof, met, the reason if it is not)
    conditions = (
        ("多雪区域以外", "多雪区域" if heavy_snow_area else "多雪区域以外", not heavy_snow_area, "多雪区域"),
        ("積雪量 15 cm 以上", f"{depth.printed()} cm", depth.value >= SHALLOWEST_CM, "積雪量が 15 cm 未満"),
        ("勾配 15° 以下", f"{slope.printed()}°", denoise(slope.value) <= _SLOPES_DEG[-1], "勾配が 15° 超"),
        ("長さ 10 m 以上", f"{length.printed()} m", length.value >= SHORTEST_M, "屋根の長さが 10 m 未満"),
        ("RC・SRC 造以外", "RC・SRC 造以外" if light_roof else "RC・SRC 造", light_roof, "屋根版が RC・SRC 造"),
    )
    names, values = [each[0] for each in conditions], [each[1] for each in conditions]
    rows = (("この屋根", *values), ("該当", *("する" if met else "しない" for _, _, met, _ in conditions)))
    sheet.grid(Grid("積雪後の降雨による割増（すべての条件に該当するとき適用する）", ("条件", *names), rows))
    if unmet := [reason for _, _, holds, reason in conditions if not holds]:
        factor = sheet.given(RAIN_FACTOR, 1, f"適用しない（{'、'.join(unmet)}）", NOTICE_80)
        if len(unmet) == 1 and length.value == 0:
            sheet.warn(
                "屋根の水平投影長さが未入力（0 m）のため、割り増していない。10 m 以上の屋根では割増が必要である。"
            )
        return factor
    columns = [1 + column for column in neighbours(slope.value, _SLOPES_DEG)]
    sheet.cite(RAIN_TABLE, neighbours(length.value, list(_RAIN_DEPTHS_M)), columns)
    curves = [(at, list(zip(_SLOPES_DEG, row, strict=True))) for at, row in _RAIN_DEPTHS_M.items()]
    rain = interpolate_both_ways(sheet, RAIN_DEPTH, slope, length, curves, NOTICE_80)
    remark = "すべての条件に該当するため適用する。100 は m を cm に直す数。"
    return sheet.step(RAIN_FACTOR, largest(1, 0.7 + sqrt(100 * rain / (mu_b * depth))), NOTICE_80, remark)
