"""Peak coefficients of a free-standing canopy (独立上家), by 告示1458号 第2項第三号."""

from calculations.sheet import Quantity, Sheet, Symbol, Table, denoise, largest, smallest
from calculations.sources import NOTICE_1454, NOTICE_1458
from calculations.wind.pressure import PEAK_NEGATIVE, PEAK_POSITIVE, Signed
from calculations.wind.roof_shapes import ROOF_ZONE, RoofShape, RoofZone
from calculations.wind.velocity import Exposure, gust_factor

FLAT_DEG, STEEPEST_DEG = 10, 30

FORCE_COEFFICIENT = Symbol("C_f", "風力係数", decimals=1)
SUCTION_GUST_FACTOR = Symbol("G_pe−", "負圧部のガスト影響係数", decimals=1)

_FACES = ("風上・正", "風上・負", "風下・正", "風下・負")
_FLAT = (0.6, -1.0, 0.2, -0.8)
_STEEP = {RoofShape.CANOPY_GABLE: (0.9, -0.5, 0.0, -1.5), RoofShape.CANOPY_WING: (0.4, -1.2, 0.8, -0.3)}
_SUCTION_GUSTS = {RoofZone.GENERAL: 3.0, RoofZone.PERIMETER: 4.0}
FORCE_TABLE = Table(
    "独立上家の風力係数 Cf",
    NOTICE_1454.at("第3"),
    ("形式と勾配", *_FACES),
    tuple(
        (name, *(str(cf).replace("-", "−") for cf in row))
        for name, row in zip(("10° 以下", "切妻 30°", "翼型 30°"), (_FLAT, *_STEEP.values()), strict=True)
    ),
    "中間は直線補間。けた行方向の風には 10° 以下の値を用いる。数値はメーカー資料に転載された告示の表による。",
)
SUCTION_GUST_TABLE = Table(
    "独立上家の Gpe（風力係数が負の場合）",
    NOTICE_1458.at("表7"),
    ("部位", "Gpe"),
    tuple((ROOF_ZONE.options[zone], str(gust)) for zone, gust in _SUCTION_GUSTS.items()),
)


def canopy_peaks(sheet: Sheet, wind: Exposure, shape: RoofShape, zone: RoofZone, slope: Quantity) -> Signed | None:
    if denoise(slope.value) > STEEPEST_DEG:
        sheet.out_of_scope(
            f"独立上家の勾配 {slope.printed()}° は {STEEPEST_DEG}° を超え、告示の表に風力係数がない。"
            "風洞試験などによるピーク風力係数が必要である。"
        )
        return None
    most, least = _force_coefficients(sheet, shape, slope)
    gust = gust_factor(sheet, wind.roughness, wind.mean_height, "表2")
    sheet.cite(SUCTION_GUST_TABLE, [list(_SUCTION_GUSTS).index(zone)])
    suction = sheet.given(SUCTION_GUST_FACTOR, _SUCTION_GUSTS[zone], ROOF_ZONE.options[zone], SUCTION_GUST_TABLE.source)
    clause = NOTICE_1458.at("第2項第三号")
    peaks = Signed(sheet.step(PEAK_POSITIVE, most * gust, clause), sheet.step(PEAK_NEGATIVE, least * suction, clause))
    sheet.note("独立上家には内圧がないため、閉鎖型・開放型の別は結果に影響しない。")
    return peaks


def _force_coefficients(sheet: Sheet, shape: RoofShape, slope: Quantity) -> Signed:
    """The extremes for wind from any side. The flat row serves for wind along the ridge."""
    clause = FORCE_TABLE.source
    most, least = FORCE_COEFFICIENT.variant("+", "最大"), FORCE_COEFFICIENT.variant("−", "最小")
    sheet.cite(FORCE_TABLE, [0])
    if slope.value <= FLAT_DEG:
        remark = f"θ ≤ {FLAT_DEG}°"
        return Signed(sheet.given(most, max(_FLAT), remark, clause), sheet.given(least, min(_FLAT), remark, clause))
    sheet.cite(FORCE_TABLE, [1 + list(_STEEP).index(shape)])
    faces = [
        sheet.interpolate(
            FORCE_COEFFICIENT.variant(str(number), face), slope, ((FLAT_DEG, flat), (STEEPEST_DEG, steep)), clause
        )
        for number, (face, flat, steep) in enumerate(zip(_FACES, _FLAT, _STEEP[shape], strict=True), 1)
    ]
    remark = "末尾の数値は、けた行方向の風に対する値（10° 以下の欄）。"
    return Signed(
        sheet.step(most, largest(*faces[0::2], max(_FLAT)), clause, remark),
        sheet.step(least, smallest(*faces[1::2], min(_FLAT)), clause, remark),
    )
