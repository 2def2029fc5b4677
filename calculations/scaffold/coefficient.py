"""The force coefficient C of a sheeted scaffold. Positive is towards the building."""

from dataclasses import dataclass
from enum import StrEnum

from calculations.drawing import Drawing
from calculations.scaffold.diagrams import c0_curve
from calculations.scaffold.wind import GUIDE
from calculations.sheet import UP, Quantity, Rounding, Sheet, Symbol, Table, denoise, log10, smallest

SOLIDITY = Symbol("φ", "充実率", decimals=2)
SHEET_HEIGHT = Symbol("H", "シートの高さ", "m", 3)
SHEET_WIDTH = Symbol("B", "シートの幅", "m", 3)
RESISTANCE = Symbol("K", "抵抗係数")
BASIC_COEFFICIENT = Symbol("C_0", "基本風力係数", "", 2, UP)
SHIELDING = Symbol("γ", "第2構面の風力低減係数", "", 2, UP)
ASPECT = Symbol("x", "シートの縦横比")
SHAPE_FACTOR = Symbol("R", "形状補正係数", "", 2, UP)
POSITION_FACTOR = Symbol("F", "設置位置による補正係数", "", 2, UP)
COEFFICIENT = Symbol("C", "風力係数", "", 2, UP)

_OPEN_UP_TO_K = 0.73


class Zone(StrEnum):
    A = "A"
    B = "B"
    C = "C"
    D = "D"
    E = "E"


# F = base + slope × φ
_POSITION_FACTORS = {
    Zone.A: (1, 0, "独立した足場の全部分（正・負）、正圧時の上層2層部分"),
    Zone.B: (1, 0.31, "正圧時のその他の部分"),
    Zone.C: (-1, 0, "負圧時の開口部付近と突出部"),
    Zone.D: (-1, 0.23, "負圧時の隅角部から 2スパンの部分"),
    Zone.E: (-1, 0.38, "負圧時のその他の部分"),
}
POSITION_TABLE = Table(
    "足場の設置位置による補正係数 F",
    GUIDE,
    ("設置位置", "適用する部分", "F"),
    tuple(
        (zone.value, where, f"{base:.1f}".replace("-", "−") + (f" + {slope}φ" if slope else ""))
        for zone, (base, slope, where) in _POSITION_FACTORS.items()
    ),
    "正圧はシートが建築物に向かって押される場合。開口部付近はシートの開口から 2スパンの範囲、"
    "突出部は建築物の頂部より上の部分。一部分だけにシートを張るときは、B に代えて A を用いてよい。",
)


@dataclass(frozen=True)
class Screen:
    """What C takes from the sheeting, wherever on the scaffold it is."""

    solidity: Quantity
    c0: Quantity
    shielding: Quantity
    shape: Quantity


def basic_coefficient(sheet: Sheet, solidity: Quantity, entered: float | None) -> Quantity:
    """C0, with its curve."""
    if entered is None:
        c0 = _from_solidity(sheet, solidity)
    else:
        c0 = sheet.entered(BASIC_COEFFICIENT, entered, "メーカーの値など")
    sheet.figure("充実率 φ と基本風力係数 C0", lambda: _curve(solidity, c0, entered is not None))
    return c0


def _from_solidity(sheet: Sheet, phi: Quantity) -> Quantity:
    # K has a pole at φ = 1, and long before that it only picks the formula.
    if phi.value < 0.99:
        k = sheet.step(RESISTANCE, 1.2 * phi / (1 - phi) ** 2, GUIDE)
        if denoise(k.value) <= _OPEN_UP_TO_K:
            return sheet.step(BASIC_COEFFICIENT, k / (1 + k / 4) ** 2, GUIDE, f"K ≤ {_OPEN_UP_TO_K} の式")
    return sheet.step(BASIC_COEFFICIENT, 2 + 2.8 * log10(phi), GUIDE, f"K > {_OPEN_UP_TO_K} の式")


def _curve(solidity: Quantity, c0: Quantity, entered: bool) -> Drawing:
    scratch = Sheet(Rounding.NONE)
    points = [(step / 50, _from_solidity(scratch, Quantity(SOLIDITY, step / 50)).value) for step in range(51)]
    label = f"φ = {solidity.printed()}、C0 = {c0.printed()}" + ("（入力値）" if entered else "")
    return c0_curve(points, (solidity.value, c0.value), label)


def shielding(sheet: Sheet, solidity: Quantity, rows: int) -> Quantity:
    if rows == 1:
        return sheet.given(SHIELDING, 0, "一側足場", GUIDE)
    return sheet.step(SHIELDING, 1 - solidity, GUIDE)


def shape_factor(sheet: Sheet, height: Quantity, width: Quantity, grounded: bool) -> Quantity:
    if grounded:
        x = sheet.step(ASPECT, 2 * height / width, GUIDE, "地面から張るシート")
    else:
        slender = height / width if height.value > width.value else width / height
        x = sheet.step(ASPECT, slender, GUIDE, "空中に張るシート（長辺 / 短辺）")
    if denoise(x.value) <= 1.5:
        return sheet.given(SHAPE_FACTOR, 0.6, "x ≤ 1.5", GUIDE)
    if denoise(x.value) >= 59:
        return sheet.given(SHAPE_FACTOR, 1.0, "x ≥ 59", GUIDE)
    curve = 0.5813 + 0.013 * x - 0.0001 * x**2
    return sheet.step(SHAPE_FACTOR, curve if curve.value <= 1 else smallest(curve, 1), GUIDE, "1.5 < x < 59")


def force_coefficient(sheet: Sheet, screen: Screen, zone: Zone, entered_f: float | None = None) -> Quantity:
    base, slope, _ = _POSITION_FACTORS[zone]
    symbol, where = POSITION_FACTOR.variant(zone), f"設置位置 {zone}"
    if entered_f is not None:
        f = sheet.entered(symbol, entered_f, where)
    else:
        sheet.cite(POSITION_TABLE, [list(Zone).index(zone)])
        if slope:
            f = sheet.step(symbol, base + slope * screen.solidity, GUIDE, where)
        else:
            f = sheet.given(symbol, base, where, GUIDE)
    unplaced = 0.11 + 0.09 * screen.shielding + 0.945 * screen.c0 * screen.shape
    return sheet.step(COEFFICIENT.variant(zone, where), unplaced * f, GUIDE)
