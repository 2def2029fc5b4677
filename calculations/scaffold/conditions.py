"""条件: the first part of a scaffold's report, which states what the later parts work from."""

from dataclasses import dataclass

from calculations.inputs import InputError
from calculations.places import Place
from calculations.scaffold import coefficient, ties, top, wind
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.neighbour import Increase, neighbour_increase
from calculations.scaffold.options import PLACEMENT, ROWS, SCAFFOLD_TYPE, TERRAIN, Placement, metres
from calculations.sheet import Quantity, Sheet, Symbol

SCAFFOLD_HEIGHT = Symbol("H_s", "足場の高さ", "m", 3)
LIFT = Symbol("h_0", "1層の高さ", "m", 3)


@dataclass(frozen=True)
class Conditions:
    scaffold: Scaffold
    v0: Quantity
    ke: Quantity
    increase: Increase | None  # None: too close to a tall building for the method
    sheet_height: Quantity
    sheet_width: Quantity
    solidity: Quantity
    c0: Quantity
    bay: Quantity
    frame_width: Quantity | None
    tie_rating: Quantity
    joint_rating: Quantity | None
    anchor: Quantity | None


def state_conditions(sheet: Sheet, scaffold: Scaffold, place: Place | None) -> Conditions:
    two_rows = scaffold.rows == 2
    sheet.heading("足場")
    sheet.fact("名称", scaffold.name)
    sheet.fact("種類", f"{SCAFFOLD_TYPE.options[scaffold.scaffold_type]}、建地 {ROWS.options[scaffold.rows]}")
    sheet.fact(PLACEMENT.label, PLACEMENT.options[scaffold.placement])
    sheet.given(SCAFFOLD_HEIGHT, scaffold.height_m)
    sheet.given(LIFT, scaffold.lift_height_m)
    bay = sheet.given(top.BAY, scaffold.bay_m)
    frame_width = sheet.given(top.FRAME_WIDTH, scaffold.frame_width_m) if two_rows else None

    sheet.heading("風")
    sheet.fact(TERRAIN.label, TERRAIN.options[scaffold.terrain])
    v0, ke = _speed(sheet, scaffold, place), _typhoon_factor(sheet, scaffold, place)
    increase = neighbour_increase(sheet, scaffold)
    _warn_of_wind(sheet, scaffold, place)

    sheet.heading("シート・ネット")
    sheet.fact("張り方", "地面から張る" if scaffold.grounded else "空中に張る")
    width = sheet.given(coefficient.SHEET_WIDTH, scaffold.sheet_width_m)
    height = sheet.given(coefficient.SHEET_HEIGHT, scaffold.sheet_height_m or scaffold.height_m)
    solidity = sheet.given(coefficient.SOLIDITY, scaffold.solidity)
    c0 = coefficient.basic_coefficient(sheet, solidity, scaffold.entered_c0)

    sheet.heading("許容荷重（1本当たり）")
    tie = ties.rating(sheet, ties.TIE_RATING, scaffold.tie_type, scaffold.entered_tie_capacity_n)
    joint = anchor = None
    if two_rows:
        joint = ties.rating(sheet, ties.JOINT_RATING, scaffold.joint_type, scaffold.entered_joint_capacity_n)
    if scaffold.tension_capacity_n is not None:
        anchor = sheet.entered(ties.ANCHOR_LIMIT, scaffold.tension_capacity_n, "風荷重時の値")
    _state_scope(sheet, scaffold)
    return Conditions(scaffold, v0, ke, increase, height, width, solidity, c0, bay, frame_width, tie, joint, anchor)


def _speed(sheet: Sheet, scaffold: Scaffold, place: Place | None) -> Quantity:
    if scaffold.v0 is not None:
        return sheet.entered(wind.V0, scaffold.v0, f"{place.full_name}の値は {place.scaffold_v0} m/s" if place else "")
    if place is None:
        raise InputError("v0", "案件の住所から基準風速を求められません。足場用の基準風速 V0 を入力してください。")
    return wind.listed_speed(sheet, place)


def _typhoon_factor(sheet: Sheet, scaffold: Scaffold, place: Place | None) -> Quantity:
    if scaffold.ke is not None:
        return sheet.entered(wind.TYPHOON_FACTOR, scaffold.ke, f"{place.prefecture}の値は {place.ke}" if place else "")
    if place:
        return wind.listed_typhoon_factor(sheet, place)
    sheet.cite(wind.TYPHOON_TABLE, [len(wind.TYPHOON_TABLE.rows) - 1])
    return sheet.given(wind.TYPHOON_FACTOR, 1.0, "建設地が未定のため仮定")


def _warn_of_wind(sheet: Sheet, scaffold: Scaffold, place: Place | None) -> None:
    if scaffold.v0 is not None:
        if scaffold.v0 < (listed := place.scaffold_v0 if place else wind.LOWEST_V0):
            sheet.warn(f"入力された基準風速 V0 は、指針の値（{listed} m/s）より小さい。")
    elif place and place.scaffold_v0_inferred:
        if scaffold.v0_confirmed:
            sheet.note("基準風速 V0 は一覧からの推定値であり、作成者が指針の表で確認した。")
        else:
            sheet.warn(
                f"{place.full_name}の基準風速 V0 は、一覧の記載が不明確なため推定した値である。指針の表で確認すること。"
            )
    if scaffold.ke is None and place is None:
        sheet.warn("建設地が未定のため Ke = 1.0 とした。山口県・九州・沖縄県では割増が必要である。")
    if scaffold.ke is not None and place and scaffold.ke < place.ke:
        sheet.warn(f"入力された台風時割増係数 Ke は、指針の値（{place.ke}）より小さい。")
    if scaffold.design_height_m < scaffold.height_m:
        sheet.warn(
            f"地上高さ Z（{metres(scaffold.design_height_m)}）が足場の高さより低い。"
            "この計算書の判定は、最上部も含めて Z の風速によるもので、Z より上の風速に対する安全を示さない。"
        )


def _state_scope(sheet: Sheet, scaffold: Scaffold) -> None:
    sheet.heading("検討の範囲")
    sheet.note("シート面に直角な風荷重だけを扱う。鉛直荷重、建地の座屈、シートの緊結、取付先の躯体は検討していない。")
    if scaffold.tension_capacity_n is None:
        sheet.assume("アンカー等の取付部は、壁つなぎと同等以上の引張耐力をもつものとする。")
    if scaffold.placement is Placement.FREE_STANDING:
        sheet.assume("独立した足場の控えを壁つなぎとして検討する。足場全体の転倒・滑動と控えの座屈は別に検討すること。")
    if not scaffold.check_top:
        sheet.warn("最上部の突き出しは検討していない。最上段の壁つなぎより上に足場があるときは検討すること。")
