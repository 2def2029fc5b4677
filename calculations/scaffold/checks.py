"""The parts of a scaffold's report that give verdicts, in the order in which they print."""

from dataclasses import dataclass, field, replace

from calculations.places import Place
from calculations.scaffold import coefficient, ties, top
from calculations.scaffold.coefficient import Screen, Zone
from calculations.scaffold.conditions import Conditions, state_conditions
from calculations.scaffold.diagrams import joint_couple, top_section
from calculations.scaffold.elevations import position_zones, tie_elevation
from calculations.scaffold.inputs import Scaffold
from calculations.scaffold.legal import judge_legal_spacing
from calculations.scaffold.neighbour import Increase, governing_factors
from calculations.scaffold.options import Placement
from calculations.scaffold.ties import Loading, Spacing
from calculations.scaffold.wind import velocity_pressure
from calculations.sheet import Quantity, Rounding, Sheet, Verdict, denoise, worst

STANDARD_RESULTS = ("s", "vz", "qz", "c0", "r", "c", "tie_force")
TOP_RESULTS = ("w1", "w2", "top_tie_force", "joint_moment", "joint_force")
_SUCTION_ZONES = {Zone.C: "開口部付近・突出部", Zone.D: "隅角部から 2スパン", Zone.E: "その他の部分"}
_FROM_A = "a) より"


@dataclass(frozen=True)
class Part:
    title: str
    sheet: Sheet


@dataclass
class Checks:
    """The parts written so far, and what they found."""

    rounding: Rounding
    conditions: Conditions
    parts: list[Part]
    results: dict[str, Quantity | str | None] = field(default_factory=dict)
    loading: Loading | None = None  # None where the method gives no wind

    def begin(self, title: str) -> Sheet:
        self.parts.append(Part(title, Sheet(self.rounding)))
        self.parts[-1].sheet.heading("計算条件")
        return self.parts[-1].sheet

    @property
    def verdict(self) -> Verdict:
        return worst(part.sheet.verdict for part in self.parts) or Verdict.OUT_OF_SCOPE


@dataclass(frozen=True)
class _Standard:
    """What the later parts take from a)."""

    qz: Quantity
    screen: Screen
    c: Quantity
    area: Quantity
    limit: Quantity
    spacing: Spacing


def run_checks(scaffold: Scaffold, place: Place | None, rounding: Rounding) -> Checks:
    first = Sheet(rounding)
    conditions = state_conditions(first, scaffold, place)
    checks = Checks(rounding, conditions, [Part("条件", first)])
    checks.results = dict.fromkeys(STANDARD_RESULTS + (TOP_RESULTS if scaffold.check_top else ()))
    checks.results["c0"] = conditions.c0
    if conditions.increase:
        standard = _standard_part(checks, conditions.increase)
        # The table of overhangs needs these two even where the top is not checked.
        scratch = Sheet(rounding)
        c_top, joint_limit = _coefficient(scratch, scaffold, standard.screen, Zone.A), _joint_limit(scratch, conditions)
        loading = Loading(standard.qz, c_top, standard.c, c_top, standard.limit, standard.limit, joint_limit)
        shape = _top_parts(checks, standard) if scaffold.check_top else None
        checks.loading = _suction_part(checks, standard, loading, shape)
    _legal_part(checks)
    return checks


def state_spacing(sheet: Sheet, scaffold: Scaffold) -> Spacing:
    horizontal = sheet.given(ties.HORIZONTAL, scaffold.tie_horizontal_m)
    if scaffold.tie_vertical_other_m is None:
        vertical = sheet.given(ties.VERTICAL, scaffold.tie_vertical_m)
        return Spacing(vertical, vertical, horizontal)
    one = sheet.given(ties.VERTICAL.variant("i"), scaffold.tie_vertical_m)
    other = sheet.given(ties.VERTICAL.variant("j"), scaffold.tie_vertical_other_m)
    mean = sheet.step(ties.MEAN_VERTICAL, (one + other) / 2)
    return Spacing(mean, max(one, other, key=lambda each: each.value), horizontal)


def _coefficient(sheet: Sheet, scaffold: Scaffold, screen: Screen, zone: Zone) -> Quantity:
    return coefficient.force_coefficient(sheet, screen, zone, getattr(scaffold, f"entered_f_{zone.lower()}"))


def _joint_limit(sheet: Sheet, conditions: Conditions) -> Quantity | None:
    rated, increased = conditions.joint_rating, conditions.scaffold.wind_increase
    return ties.wind_limit(sheet, ties.JOINT_LIMIT, rated, increased) if rated else None


def _recall(sheet: Sheet, *quantities: Quantity | None, remark: str = "") -> None:
    for quantity in filter(None, quantities):
        sheet.recall(quantity, remark)


def _standard_part(checks: Checks, increase: Increase) -> _Standard:
    given, scaffold = checks.conditions, checks.conditions.scaffold
    sheet = checks.begin("a) 標準部の壁つなぎの検討")
    _recall(sheet, given.v0, given.ke)
    s, eb = governing_factors(sheet, scaffold, increase)
    _recall(sheet, given.sheet_width, given.sheet_height, given.solidity, given.c0)
    spacing = state_spacing(sheet, scaffold)
    sheet.figure("壁つなぎの配置と作用面積", lambda: tie_elevation(scaffold))
    vz, qz = velocity_pressure(sheet, given.v0, given.ke, s, eb, scaffold.pressure_form)

    sheet.heading("風力係数")
    if scaffold.entered_r is None:
        r = coefficient.shape_factor(sheet, given.sheet_height, given.sheet_width, scaffold.grounded)
    else:
        r = sheet.entered(coefficient.SHAPE_FACTOR, scaffold.entered_r)
    screen = Screen(given.solidity, given.c0, coefficient.shielding(sheet, given.solidity, scaffold.rows), r)
    zone = Zone.B if scaffold.placement is Placement.ALONG_BUILDING else Zone.A
    c = _coefficient(sheet, scaffold, screen, zone)
    if scaffold.placement is Placement.PARTLY_SHEETED:
        sheet.assume("シートは足場の一部分だけに張るものとし、設置位置 B に代えて A の値を用いる。")

    sheet.heading("足場に作用する風圧力")
    limit = ties.wind_limit(sheet, ties.TIE_LIMIT, given.tie_rating, scaffold.wind_increase)
    area = ties.tributary_area(sheet, spacing.vertical, spacing.horizontal)
    force = ties.judge_tie(sheet, ties.COMPRESSION, "標準部の壁つなぎの圧縮", qz, c, area, limit)
    # Only an entered F can make the top two lifts the worse part.
    if _coefficient(Sheet(checks.rounding), scaffold, screen, Zone.A).value > c.value:
        c_top = _coefficient(sheet, scaffold, screen, Zone.A)
        ties.judge_tie(sheet, ties.COMPRESSION.variant("A"), "上層2層の壁つなぎの圧縮", qz, c_top, area, limit)
    checks.results |= {"s": s, "vz": vz, "qz": qz, "r": r, "c": c, "tie_force": force}
    return _Standard(qz, screen, c, area, limit, spacing)


def _top_parts(checks: Checks, standard: _Standard) -> top.Top:
    given, scaffold = checks.conditions, checks.conditions.scaffold
    qz, screen, spacing = standard.qz, standard.screen, standard.spacing

    sheet = checks.begin("b-1) 最上部の風荷重（上層2層部分）")
    _recall(sheet, qz, screen.c0, screen.shape, screen.shielding, spacing.horizontal, remark=_FROM_A)
    h1 = sheet.given(top.TOP_LIFTS, scaffold.top_lifts_m, "" if scaffold.top_h1_m else "1層の高さ × 2")
    h2 = sheet.given(top.BELOW_TOP_LIFTS, scaffold.top_h2_m, "2段目の壁つなぎまで")
    lv = sheet.given(top.TOP_SPACING, scaffold.top_spacing_m, "" if scaffold.top_tie_vertical_m else "標準部と同じ")
    shape = top.Top(h1, h2, lv, given.bay, given.frame_width)
    sheet.figure("最上部の断面と分布荷重", lambda: top_section(h1.value, h2.value, lv.value, scaffold.rows))
    sheet.heading("風力係数")
    c_top = _coefficient(sheet, scaffold, screen, Zone.A)
    sheet.heading("上層2層部分の分布荷重")
    w1 = top.line_load(sheet, top.UPPER_LOAD, qz, c_top, spacing.horizontal)
    sheet.note("上層2層部分は、建築物の高さに関係なく、足場の最上端から数えた 2層をいう。")
    if h1.value > denoise(2 * scaffold.lift_height_m):
        sheet.warn("h1 が 1層の高さの 2 倍を超えている。h1 を大きくとると荷重は小さく求まるため、寸法を確認すること。")

    sheet = checks.begin("b-2) 最上部の風荷重（上層2層より下の部分）")
    _recall(sheet, qz, standard.c, spacing.horizontal, remark=_FROM_A)
    sheet.heading("上層2層より下の分布荷重")
    w2 = top.line_load(sheet, top.LOWER_LOAD, qz, standard.c, spacing.horizontal)

    sheet = checks.begin("b-3) 最上部の壁つなぎの検討")
    sheet.recall(w1, "b-1) より")
    sheet.recall(w2, "b-2) より")
    _recall(sheet, h1, h2, lv)
    _recall(sheet, spacing.widest_vertical, standard.limit, remark=_FROM_A)
    sheet.heading("壁つなぎの検討")
    force = top.judge_top_compression(sheet, shape, spacing, w1, w2, standard.limit)

    sheet = checks.begin("b-4) 脚柱ジョイントの検討")
    _recall(sheet, qz, c_top, None if standard.c.symbol == c_top.symbol else standard.c)
    _recall(sheet, h1, h2, lv, given.bay, given.frame_width, given.joint_rating)
    if scaffold.rows == 2 and scaffold.overhang_m:
        sheet.figure(
            "脚柱ジョイントに働く偶力", lambda: joint_couple(scaffold.overhang_m, h1.value, scaffold.frame_width_m)
        )
    sheet.heading("脚柱ジョイントの検討")
    moment, couple = top.judge_joint(sheet, shape, qz, c_top, standard.c, _joint_limit(sheet, given))
    checks.results |= {"w1": w1, "w2": w2, "top_tie_force": force, "joint_moment": moment, "joint_force": couple}
    return shape


def _suction_part(checks: Checks, standard: _Standard, pressure: Loading, shape: top.Top | None) -> Loading:
    """Completes the loading with the worst suction and the limit in tension."""
    given, scaffold = checks.conditions, checks.conditions.scaffold
    qz, screen, area = standard.qz, standard.screen, standard.area
    sheet = checks.begin("c) 負圧に対する壁つなぎの検討")
    _recall(sheet, qz, screen.solidity, screen.c0, screen.shape, screen.shielding, area, standard.limit, remark=_FROM_A)
    _recall(sheet, given.anchor)
    limit = ties.tension_limit(sheet, standard.limit, given.anchor)
    sheet.figure("設置位置の区分（補正係数 F）", lambda: position_zones(scaffold))
    zones = {Zone.A: "独立した足場の全部分"} if scaffold.placement is Placement.FREE_STANDING else _SUCTION_ZONES
    coefficients = []
    for zone, where in zones.items():
        sheet.heading(f"設置位置 {zone}：{where}")
        coefficients.append(c := _coefficient(sheet, scaffold, screen, zone))
        ties.judge_tie(sheet, ties.TENSION.variant(zone), f"壁つなぎの引張（設置位置 {zone}）", qz, c, area, limit)
    worst_c = max(coefficients, key=lambda each: abs(each.value))
    loading = replace(pressure, c_suction=worst_c, tension_limit=limit)
    if shape:
        sheet.heading("最上部")
        _recall(sheet, shape.h1, shape.h2, shape.spacing, standard.spacing.widest_vertical, standard.spacing.horizontal)
        sheet.assume("2段目の壁つなぎより上の全体に、上記のうち絶対値が最大の風力係数を用いる。")
        top.judge_top_tension(sheet, shape, standard.spacing, loading)
        if loading.joint_limit and top.suction_governs_joint(loading):
            sheet.heading("負圧時の脚柱ジョイント")
            top.judge_joint(sheet, shape, qz, worst_c, worst_c, loading.joint_limit)
    return loading


def _legal_part(checks: Checks) -> None:
    scaffold = checks.conditions.scaffold
    sheet = checks.begin("d) 壁つなぎの法定間隔")
    subscript, remark = ("", "") if scaffold.tie_vertical_other_m is None else ("max", "二つの間隔の大きい方")
    verticals = [sheet.given(ties.VERTICAL.variant(subscript), scaffold.widest_vertical_m, remark)]
    if scaffold.check_top:
        verticals.append(sheet.given(top.TOP_SPACING, scaffold.top_spacing_m))
    horizontal = sheet.given(ties.HORIZONTAL, scaffold.tie_horizontal_m)
    judge_legal_spacing(sheet, scaffold.scaffold_type, scaffold.rows, scaffold.height_m, verticals, horizontal)
