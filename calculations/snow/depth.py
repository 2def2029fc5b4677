"""An estimate of the snow depth, by 告示1455号 第2. The user brings the region's coefficients."""

from typing import Annotated

from calculations.inputs import CheckInputs, Number
from calculations.outcome import Outcome
from calculations.sheet import UP, Sheet, Source, Symbol
from calculations.snow.drawings import site_and_sea

NOTICE_1455 = Source("告示1455号", "平成12年建設省告示第1455号")

ELEVATION_FACTOR = Symbol("α", "標高の係数")
SEA_FACTOR = Symbol("β", "海率の係数")
BASE_DEPTH = Symbol("γ", "定数")
ELEVATION = Symbol("l_s", "標準的な標高", "m")
SEA_RATIO = Symbol("r_s", "標準的な海率")
ESTIMATE = Symbol("d", "垂直積雪量（目安）", "m", 2, UP)
ESTIMATE_CM = Symbol("d_cm", "同上（cm 単位）", "cm")

_FROM_THE_NOTICE = "告示1455号 別表の、その区域の値。"


class SnowDepth(CheckInputs):
    alpha: Annotated[float, Number("標高の係数 α", "", -0.2, 0.2, help=_FROM_THE_NOTICE)]
    beta: Annotated[float, Number("海率の係数 β", "", -30, 30, help=_FROM_THE_NOTICE)]
    gamma: Annotated[float, Number("定数 γ", "", -30, 30, help=_FROM_THE_NOTICE)]
    elevation_m: Annotated[float, Number("標準的な標高 ls", "m", -10, 3800)]
    sea_ratio: Annotated[float, Number("標準的な海率 rs", "", 0, 1, help="別表の半径 R の円に占める海の面積の割合。")]


def check_snow_depth(inputs: SnowDepth) -> Outcome:
    sheet = Sheet(inputs.rounding)
    sheet.heading("計算条件")
    alpha = sheet.entered(ELEVATION_FACTOR, inputs.alpha)
    beta = sheet.entered(SEA_FACTOR, inputs.beta)
    gamma = sheet.entered(BASE_DEPTH, inputs.gamma)
    elevation, sea = sheet.given(ELEVATION, inputs.elevation_m), sheet.given(SEA_RATIO, inputs.sea_ratio)
    sheet.figure("区域の標高と海率", lambda: site_and_sea(inputs.elevation_m, inputs.sea_ratio))
    sheet.heading("垂直積雪量")
    estimate = alpha * elevation + beta * sea + gamma
    if estimate.value < 0:
        sheet.out_of_scope("式の値が負になるため、積雪量を求められない。係数と標高・海率を確かめること。")
        return Outcome(sheet, dict.fromkeys(("depth_m", "depth_cm")))
    depth = sheet.step(ESTIMATE, estimate, NOTICE_1455.at("第2"))
    depth_cm = sheet.step(ESTIMATE_CM, 100 * depth)
    sheet.warn("この値は目安である。設計には、特定行政庁が規則で定める垂直積雪量を用いる（令第86条第3項）。")
    return Outcome(sheet, {"depth_m": depth, "depth_cm": depth_cm})
