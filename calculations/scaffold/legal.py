"""The widest spacing of wall ties that the law allows, whatever the wind."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.scaffold.options import SCAFFOLD_TYPE, ScaffoldType
from calculations.sheet import Quantity, Sheet, Source, Symbol, Table

ORDINANCE = Source("安衛則", "労働安全衛生規則").at("第570条")
FRAME_EXEMPT_BELOW_M = 5

VERTICAL_LIMIT = Symbol("h_a", "垂直方向の法定間隔", "m", 1)
HORIZONTAL_LIMIT = Symbol("L_Ha", "水平方向の法定間隔", "m", 1)


class LegalSpacing(NamedTuple):
    wording: str
    vertical_m: float
    horizontal_m: float


TUBE_SPACING = LegalSpacing("単管足場、くさび緊結式足場", 5, 5.5)
FRAME_SPACING = LegalSpacing(f"枠組足場（高さ {FRAME_EXEMPT_BELOW_M} m 未満のものを除く）", 9, 8)
_ROWS = (TUBE_SPACING, FRAME_SPACING)
LEGAL_TABLE = Table(
    "壁つなぎの法定間隔",
    ORDINANCE,
    ("足場の種類", "垂直方向", "水平方向"),
    tuple((each.wording, f"{each.vertical_m:g} m 以下", f"{each.horizontal_m:g} m 以下") for each in _ROWS),
)


def legal_spacing(kind: ScaffoldType, rows: int) -> LegalSpacing:
    """A frame has two legs, so a single row is built of tubes whatever it was called."""
    return FRAME_SPACING if kind is ScaffoldType.FRAME and rows == 2 else TUBE_SPACING


def judge_legal_spacing(
    sheet: Sheet, kind: ScaffoldType, rows: int, height_m: float, verticals: Sequence[Quantity], horizontal: Quantity
) -> None:
    legal = legal_spacing(kind, rows)
    sheet.cite(LEGAL_TABLE, [_ROWS.index(legal)])
    if legal is FRAME_SPACING and height_m < FRAME_EXEMPT_BELOW_M:
        sheet.rule(True, f"高さ {FRAME_EXEMPT_BELOW_M} m 未満の枠組足場には、間隔の定めがない。", ORDINANCE)
        return
    remark = "一側足場は単管足場の値による" if rows == 1 else SCAFFOLD_TYPE.options[kind]
    vertical_limit = sheet.given(VERTICAL_LIMIT, legal.vertical_m, remark, ORDINANCE)
    horizontal_limit = sheet.given(HORIZONTAL_LIMIT, legal.horizontal_m, remark, ORDINANCE)
    for vertical in verticals:
        sheet.compare(vertical.symbol.name, vertical, vertical_limit)
    sheet.compare(horizontal.symbol.name, horizontal, horizontal_limit)
