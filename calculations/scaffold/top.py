"""The top of a scaffold: a beam on its two highest ties, with an overhang."""

from dataclasses import dataclass

from calculations.scaffold.ties import Loading, Spacing, magnitude
from calculations.scaffold.wind import GUIDE
from calculations.sheet import UP, Quantity, Sheet, Symbol, denoise

TOP_LIFTS = Symbol("h_1", "上層2層の高さ", "m", 3)
BELOW_TOP_LIFTS = Symbol("h_2", "上層2層より下の高さ", "m", 3)
TOP_SPACING = Symbol("L_V", "最上部の壁つなぎ間隔", "m", 3)
BAY = Symbol("@", "1スパンの長さ", "m", 3)
FRAME_WIDTH = Symbol("b", "枠幅", "m", 3)
UPPER_LOAD = Symbol("W_1", "上層2層の分布荷重", "N/m", 3, UP)
LOWER_LOAD = Symbol("W_2", "上層2層より下の分布荷重", "N/m", 3, UP)
UPPER_FRAME_LOAD = Symbol("W_3", "1枠当たりの分布荷重", "N/m", 3, UP)
LOWER_FRAME_LOAD = Symbol("W_4", "同（上層2層より下）", "N/m", 3, UP)
SUCTION_LOAD = Symbol("W_5", "負圧の分布荷重", "N/m", 3, UP)
TOP_COMPRESSION = Symbol("P_1", "最上段の壁つなぎの圧縮力", "N", 3, UP)
SECOND_COMPRESSION = Symbol("P_2", "2段目の壁つなぎの圧縮力", "N", 3, UP)
TOP_TENSION = Symbol("T_1", "最上段の壁つなぎの引張力", "N", 3, UP)
SECOND_TENSION = Symbol("T_2", "2段目の壁つなぎの引張力", "N", 3, UP)
OVERHANG = Symbol("L", "突き出し長さ", "m", 3)
MOMENT = Symbol("M", "曲げモーメント", "N·m", 3, UP)
JOINT_FORCE = Symbol("N_j", "ジョイントの引張力", "N", 3, UP)

_SECOND_TIE = "標準部より負担高さが大きいため検討する。突き出しによる軽減は見込まない。"


@dataclass(frozen=True)
class Top:
    h1: Quantity
    h2: Quantity
    spacing: Quantity
    bay: Quantity
    frame_width: Quantity | None


def line_load(sheet: Sheet, symbol: Symbol, qz: Quantity, c: Quantity, width: Quantity) -> Quantity:
    return sheet.step(symbol, qz * magnitude(c) * width, GUIDE)


def judge_top_compression(
    sheet: Sheet, top: Top, spacing: Spacing, w1: Quantity, w2: Quantity, limit: Quantity
) -> Quantity:
    h1, h2 = top.h1, top.h2
    force = sheet.step(TOP_COMPRESSION, (w1 * h1 * (h2 + h1 / 2) + w2 * h2**2 / 2) / top.spacing, GUIDE)
    sheet.compare("最上段の壁つなぎの圧縮", force, limit)
    if _second_tie_takes_more(top, spacing):
        w = max(w2, w1, key=lambda load: load.value)
        second = sheet.step(SECOND_COMPRESSION, w * ((top.spacing + spacing.widest_vertical) / 2), remark=_SECOND_TIE)
        sheet.compare("2段目の壁つなぎの圧縮", second, limit)
    return force


def judge_top_tension(sheet: Sheet, top: Top, spacing: Spacing, loading: Loading) -> Quantity:
    """The building's height is not known, so all of the top takes the suction of the part above it."""
    w = line_load(sheet, SUCTION_LOAD, loading.qz, loading.c_suction, spacing.horizontal)
    force = sheet.step(TOP_TENSION, w * (top.h1 + top.h2) ** 2 / (2 * top.spacing))
    sheet.compare("最上段の壁つなぎの引張", force, loading.tension_limit)
    if _second_tie_takes_more(top, spacing):
        second = sheet.step(SECOND_TENSION, w * ((top.spacing + spacing.widest_vertical) / 2), remark=_SECOND_TIE)
        sheet.compare("2段目の壁つなぎの引張", second, loading.tension_limit)
    return force


def _second_tie_takes_more(top: Top, spacing: Spacing) -> bool:
    """Under a wide LV and a short overhang, neither the top tie nor a standard one is the worst."""
    return denoise((top.spacing.value + spacing.widest_vertical.value) / 2) > denoise(spacing.vertical.value)


def judge_joint(
    sheet: Sheet, top: Top, qz: Quantity, c_top: Quantity, c_lower: Quantity, limit: Quantity | None
) -> tuple[Quantity, Quantity | None]:
    """The moment at the top tie, and the couple that it puts on the joints of one frame."""
    w3 = line_load(sheet, UPPER_FRAME_LOAD, qz, c_top, top.bay)
    if denoise(top.h1.value + top.h2.value) == denoise(top.spacing.value):
        length = sheet.given(OVERHANG, 0, "h1 + h2 = LV")  # the subtraction would print its own noise
    else:
        length = sheet.step(OVERHANG, top.h1 + top.h2 - top.spacing)
    if denoise(length.value) <= denoise(top.h1.value):
        moment = sheet.step(MOMENT, w3 * length**2 / 2, GUIDE)
    else:
        w4 = line_load(sheet, LOWER_FRAME_LOAD, qz, c_lower, top.bay)
        both = w3 * top.h1 * (length - top.h1 / 2) + w4 * (length - top.h1) ** 2 / 2
        moment = sheet.step(MOMENT, both, remark="L > h1 のため、上層2層より下の部分は W4 による。")
    force = sheet.step(JOINT_FORCE, moment / top.frame_width, GUIDE) if top.frame_width else None
    if force and limit:
        sheet.compare("脚柱ジョイントの引張", force, limit)
    elif length.value:
        sheet.out_of_scope("一側足場は突き出し部の曲げを前後の建地の偶力で受けられない。建地の曲げを別に検討すること。")
    else:
        sheet.rule(True, "突き出しがなく、脚柱ジョイントに突き出しによる力は生じない。")
    return moment, force


def suction_governs_joint(loading: Loading) -> bool:
    """Only entered values of F can make it so."""
    return abs(loading.c_suction.value) > min(loading.c_top.value, loading.c_lower.value)
