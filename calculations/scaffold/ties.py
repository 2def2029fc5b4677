"""What fittings may carry, and the force on a wall tie in the standard part."""

from dataclasses import dataclass

from calculations.scaffold.options import FITTING_NAMES, Fitting
from calculations.scaffold.wind import GUIDE
from calculations.sheet import DOWN, UP, Expr, Quantity, Sheet, Symbol, Table, smallest

WIND_INCREASE = 1.3

VERTICAL = Symbol("h", "壁つなぎの垂直間隔", "m", 3)
MEAN_VERTICAL = Symbol("h", "負担高さ（間隔の平均）", "m", 3)
HORIZONTAL = Symbol("L_H", "壁つなぎの水平間隔", "m", 3)
AREA = Symbol("A", "作用面積", "m²", 3, UP)
COMPRESSION = Symbol("P", "壁つなぎの圧縮力", "N", 3, UP)
TENSION = Symbol("T", "壁つなぎの引張力", "N", 3, UP)
TIE_RATING = Symbol("P_0", "壁つなぎの許容荷重", "N", 3)
TIE_LIMIT = Symbol("P_a", "風荷重時の許容荷重", "N", 3, DOWN)
JOINT_RATING = Symbol("N_0", "ジョイントの許容荷重", "N", 3)
JOINT_LIMIT = Symbol("N_a", "風荷重時のジョイント許容荷重", "N", 3, DOWN)
ANCHOR_LIMIT = Symbol("T_0", "アンカー等の許容引張力", "N", 3)
TENSION_LIMIT = Symbol("T_a", "許容引張力", "N", 3, DOWN)

_RATINGS_N = {
    Fitting.WALL_TIE: 4410,
    Fitting.PIN_LOCK: 4900,
    Fitting.RIGHT_ANGLE_CLAMP: 4900,
    Fitting.SWIVEL_CLAMP: 3430,
}
RATING_TABLE = Table(
    "足場の部材の許容荷重",
    GUIDE,
    ("部材", "許容荷重 (N)"),
    tuple(
        (FITTING_NAMES[fitting] + ("の脚柱ジョイント" if fitting is Fitting.PIN_LOCK else ""), f"{rating}")
        for fitting, rating in _RATINGS_N.items()
    ),
    "風荷重に対しては 3割増とすることができる。",
)


@dataclass(frozen=True)
class Spacing:
    """The standard part's ties. Where two vertical spacings alternate, `vertical` is their mean."""

    vertical: Quantity
    widest_vertical: Quantity
    horizontal: Quantity


@dataclass(frozen=True)
class Loading:
    """The wind on a scaffold and what its fittings may carry: all that a layout of ties is judged by."""

    qz: Quantity
    c_top: Quantity  # the top two lifts, in pressure
    c_lower: Quantity
    c_suction: Quantity  # of the worst zone
    compression_limit: Quantity
    tension_limit: Quantity
    joint_limit: Quantity | None  # one row of standards has no couple to take

    @property
    def c_pressure(self) -> Quantity:
        return max(self.c_lower, self.c_top, key=lambda c: c.value)


def magnitude(c: Quantity) -> Expr:
    return abs(c) if c.value < 0 else c


def rating(sheet: Sheet, symbol: Symbol, fitting: Fitting, entered: float | None = None) -> Quantity:
    if entered is not None:
        return sheet.entered(symbol, entered, f"{FITTING_NAMES[fitting]}の表の値は {_RATINGS_N[fitting]} N")
    sheet.cite(RATING_TABLE, [list(_RATINGS_N).index(fitting)])
    return sheet.given(symbol, _RATINGS_N[fitting], FITTING_NAMES[fitting], GUIDE)


def wind_limit(sheet: Sheet, symbol: Symbol, rated: Quantity, increased: bool = True) -> Quantity:
    if increased:
        return sheet.step(symbol, WIND_INCREASE * rated, GUIDE, "1本当たりの許容荷重の 3割増")
    return sheet.step(symbol, rated, remark="割り増さない。")


def tension_limit(sheet: Sheet, tie_limit: Quantity, anchor: Quantity | None) -> Quantity:
    """The weaker of the tie and its anchor. The 30 % is for scaffold fittings, so an anchor gets none."""
    if anchor:
        return sheet.step(TENSION_LIMIT, smallest(tie_limit, anchor), remark="壁つなぎとアンカー等の小さい方")
    return sheet.step(TENSION_LIMIT, tie_limit, remark="壁つなぎ自体の値")


def tributary_area(sheet: Sheet, vertical: Quantity, horizontal: Quantity) -> Quantity:
    return sheet.step(AREA, vertical * horizontal)


def judge_tie(
    sheet: Sheet, symbol: Symbol, label: str, qz: Quantity, c: Quantity, area: Quantity, limit: Quantity
) -> Quantity:
    force = sheet.step(symbol, qz * magnitude(c) * area, GUIDE)
    sheet.compare(label, force, limit)
    return force
