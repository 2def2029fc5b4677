"""The stand-alone `scaffold` check: a scaffold along a building, with standard ties and pin-lock joints."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.inputs import CheckInputs, Inputs, Number
from calculations.outcome import Outcome
from calculations.scaffold import coefficient, options, ties, top, wind
from calculations.scaffold.coefficient import Screen, Zone
from calculations.scaffold.diagrams import top_section
from calculations.scaffold.legal import FRAME_EXEMPT_BELOW_M, FRAME_SPACING, ORDINANCE, TUBE_SPACING, LegalSpacing
from calculations.scaffold.options import TALLEST_M, Fitting, PressureForm, Terrain
from calculations.scaffold.ties import Loading, Spacing
from calculations.sheet import Quantity, Sheet


class ScaffoldTop(Inputs):
    h1_m: Annotated[float, Number("上層2層の高さ h1", "m", 0.1, TALLEST_M)]
    h2_m: Annotated[float, Number("上層2層より下の高さ h2", "m", 0, TALLEST_M)]
    tie_vertical_m: Annotated[float, Number("最上部の壁つなぎの間隔 LV", "m", 0.1, TALLEST_M)]
    bay_m: Annotated[float, Number("1スパンの長さ", "m", 0.1, 20)]
    frame_width_m: Annotated[float, Number("枠幅 b", "m", 0.05, 20)]

    @model_validator(mode="after")
    def _reaches_its_tie(self) -> Self:
        options.require_top_reaches_its_tie("tie_vertical_m", self.h1_m, self.h2_m, self.tie_vertical_m)
        return self


class ScaffoldWind(CheckInputs):
    v0: Annotated[float, Number("基準風速 V0", "m/s", 1, 100)]
    ke: Annotated[float, Number("台風時割増係数 Ke", "", 1, 2)] = 1
    eb: Annotated[float, Number("割増係数 EB", "", 1, 3)] = 1
    terrain: Annotated[Terrain, options.TERRAIN]
    z_m: Annotated[float, Number("地上高さ Z", "m", 0, TALLEST_M)]
    solidity: Annotated[float, options.SOLIDITY]
    c0: Annotated[float | None, options.MAKERS_C0] = None
    rows: Annotated[int, options.ROWS] = 2
    sheet_height_m: Annotated[float, Number("シートの高さ H", "m", 0.1, TALLEST_M)]
    sheet_width_m: Annotated[float, options.SHEET_WIDTH]
    grounded: Annotated[bool, options.GROUNDED] = True
    tie_vertical_m: Annotated[float, options.TIE_VERTICAL]
    tie_horizontal_m: Annotated[float, options.TIE_HORIZONTAL]
    pressure_form: Annotated[PressureForm, options.PRESSURE_FORM] = PressureForm.SI
    top: ScaffoldTop | None = None


def check_scaffold(inputs: ScaffoldWind) -> Outcome:
    sheet = Sheet(inputs.rounding)
    sheet.heading("計算条件")
    v0, ke = sheet.given(wind.V0, inputs.v0), sheet.given(wind.TYPHOON_FACTOR, inputs.ke)
    sheet.given(wind.HEIGHT, inputs.z_m)
    s, eb = wind.gust_factor(sheet, inputs.terrain, inputs.z_m), sheet.given(wind.NEIGHBOUR_FACTOR, inputs.eb)
    vertical = sheet.given(ties.VERTICAL, inputs.tie_vertical_m)
    spacing = Spacing(vertical, vertical, sheet.given(ties.HORIZONTAL, inputs.tie_horizontal_m))
    rated = ties.rating(sheet, ties.TIE_RATING, Fitting.WALL_TIE)
    vz, qz = wind.velocity_pressure(sheet, v0, ke, s, eb, inputs.pressure_form)
    screen = _screen(sheet, inputs)
    c, c_suction = (coefficient.force_coefficient(sheet, screen, zone) for zone in (Zone.B, Zone.C))

    sheet.heading("標準部の壁つなぎ")
    limit = ties.wind_limit(sheet, ties.TIE_LIMIT, rated)
    area = ties.tributary_area(sheet, vertical, spacing.horizontal)
    force = ties.judge_tie(sheet, ties.COMPRESSION, "標準部の壁つなぎの圧縮", qz, c, area, limit)
    ties.judge_tie(sheet, ties.TENSION, "壁つなぎの引張（負圧が最大の設置位置 C）", qz, c_suction, area, limit)
    results: dict[str, Quantity | str | None] = {"s": s, "vz": vz, "qz": qz, "c0": screen.c0, "r": screen.shape}
    results |= {"c": c, "tie_force": force}

    if inputs.top:
        sheet.heading("最上部")
        c_top = coefficient.force_coefficient(sheet, screen, Zone.A)
        joint_limit = None
        if inputs.rows == 2:
            joint_limit = ties.wind_limit(
                sheet, ties.JOINT_LIMIT, ties.rating(sheet, ties.JOINT_RATING, Fitting.PIN_LOCK)
            )
        loading = Loading(qz, c_top, c, c_suction, limit, limit, joint_limit)
        results |= _judge_top(sheet, inputs.top, inputs.rows, spacing, loading)
    _state_scope(sheet, inputs)
    return Outcome(sheet, results)


def _screen(sheet: Sheet, inputs: ScaffoldWind) -> Screen:
    sheet.heading("風力係数")
    width = sheet.given(coefficient.SHEET_WIDTH, inputs.sheet_width_m)
    height = sheet.given(coefficient.SHEET_HEIGHT, inputs.sheet_height_m)
    solidity = sheet.given(coefficient.SOLIDITY, inputs.solidity)
    c0 = coefficient.basic_coefficient(sheet, solidity, inputs.c0)
    r = coefficient.shape_factor(sheet, height, width, inputs.grounded)
    return Screen(solidity, c0, coefficient.shielding(sheet, solidity, inputs.rows), r)


def _judge_top(
    sheet: Sheet, sizes: ScaffoldTop, rows: int, spacing: Spacing, loading: Loading
) -> dict[str, Quantity | None]:
    shape = top.Top(
        sheet.given(top.TOP_LIFTS, sizes.h1_m),
        sheet.given(top.BELOW_TOP_LIFTS, sizes.h2_m),
        sheet.given(top.TOP_SPACING, sizes.tie_vertical_m),
        sheet.given(top.BAY, sizes.bay_m),
        sheet.given(top.FRAME_WIDTH, sizes.frame_width_m),
    )
    sheet.figure("最上部の断面と分布荷重", lambda: top_section(sizes.h1_m, sizes.h2_m, sizes.tie_vertical_m, rows))
    w1 = top.line_load(sheet, top.UPPER_LOAD, loading.qz, loading.c_top, spacing.horizontal)
    w2 = top.line_load(sheet, top.LOWER_LOAD, loading.qz, loading.c_lower, spacing.horizontal)
    force = top.judge_top_compression(sheet, shape, spacing, w1, w2, loading.compression_limit)
    top.judge_top_tension(sheet, shape, spacing, loading)
    moment, couple = top.judge_joint(sheet, shape, loading.qz, loading.c_top, loading.c_lower, loading.joint_limit)
    return {"w1": w1, "w2": w2, "top_tie_force": force, "joint_moment": moment, "joint_force": couple}


def _state_scope(sheet: Sheet, inputs: ScaffoldWind) -> None:
    sheet.heading("検討の範囲")
    vertical_m = max(inputs.tie_vertical_m, inputs.top.tie_vertical_m if inputs.top else 0)

    def exceeds(legal: LegalSpacing) -> bool:
        return vertical_m > legal.vertical_m or inputs.tie_horizontal_m > legal.horizontal_m

    # The type is not known, so only a spacing that no type may have is judged.
    if exceeds(FRAME_SPACING) and max(inputs.z_m, inputs.sheet_height_m, vertical_m) >= FRAME_EXEMPT_BELOW_M:
        sheet.rule(False, "壁つなぎの間隔が、最も広い枠組足場の法定間隔（垂直 9 m、水平 8 m）を超える。", ORDINANCE)
    elif exceeds(TUBE_SPACING):
        sheet.warn("壁つなぎの間隔が、単管足場・くさび緊結式足場の法定間隔（垂直 5 m、水平 5.5 m）を超える。")
    if inputs.v0 < wind.LOWEST_V0:
        sheet.warn(f"基準風速 V0 が、指針の最小値（{wind.LOWEST_V0} m/s）より小さい。")
    if inputs.z_m < inputs.sheet_height_m:
        sheet.warn("地上高さ Z がシートの高さ H より低い。判定は Z より上の風速に対する安全を示さない。")
    sheet.assume("足場は建築物の外壁に沿って設置し、壁つなぎ用金具とピンロック方式の脚柱ジョイントを用いるものとする。")
    unchecked = "アンカー等の取付部の引張耐力、足場の種類ごとの法定間隔" + ("" if inputs.top else "、最上部の突き出し")
    sheet.note(f"判定に含まないもの：{unchecked}、風荷重以外の荷重。")
